// A sweep as three plots over the loss rate, each point with its 95 % confidence interval.
import type { SweepPoint, Timing } from '../analysis/index.ts';
import { drawHeading, framed, stack } from './draw-figure.ts';
import { circle, polyline, type Picture, type Shape } from './shapes.ts';

interface Estimate {
  readonly loss: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

const [WIDTH, HEIGHT, LEFT, TOP, BOTTOM] = [310, 250, 50, 34, 42];

/** Four or five steps of 1, 2 or 5 times a power of ten that reach `most`. */
function ticks(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((most || 1) / 5));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((candidate) => candidate * 5 >= most)!;
  return Array.from({ length: Math.max(1, Math.ceil(most / step - 1e-9)) + 1 }, (_, i) =>
    Number((i * step).toPrecision(6)),
  );
}

function plot(title: string, estimates: readonly Estimate[], xTicks: readonly number[], top?: number): Shape[] {
  const yTicks = ticks(top ?? Math.max(...estimates.map(({ high }) => high)));
  const x = (loss: number): number => LEFT + 8 + ((WIDTH - LEFT - 30) * loss * 100) / xTicks.at(-1)!;
  const y = (value: number): number => HEIGHT - BOTTOM - ((HEIGHT - BOTTOM - TOP) * value) / yTicks.at(-1)!;
  const label = (at: number, down: number, text: string | number, anchor: 'middle' | 'end'): Shape => ({
    kind: 'text',
    x: at,
    y: down,
    text: String(text),
    size: 11,
    ink: 'muted',
    anchor,
  });
  return [
    { kind: 'text', x: LEFT, y: 16, text: title, size: 12, ink: 'text', bold: true },
    ...yTicks.flatMap((tick): Shape[] => [
      {
        kind: 'path',
        d: polyline([LEFT, y(tick)], [WIDTH - 14, y(tick)]),
        stroke: 'line',
        width: tick === 0 ? 1 : 0.4,
      },
      label(LEFT - 6, y(tick) + 4, tick, 'end'),
    ]),
    ...xTicks.map((tick) => label(x(tick / 100), HEIGHT - BOTTOM + 16, tick, 'middle')),
    label((LEFT + WIDTH) / 2, HEIGHT - 8, 'Loss (%)', 'middle'),
    {
      kind: 'path',
      d: polyline(...estimates.map(({ loss, value }) => [x(loss), y(value)] as const)),
      stroke: 'text',
      width: 1.4,
    },
    ...estimates.flatMap(({ loss, value, low, high }): Shape[] => {
      const cap = (at: number): string => polyline([x(loss) - 4, y(at)], [x(loss) + 4, y(at)]);
      return [
        { kind: 'path', d: polyline([x(loss), y(low)], [x(loss), y(high)]) + cap(low) + cap(high), stroke: 'text' },
        { kind: 'path', d: circle(x(loss), y(value), 3), fill: 'text' },
      ];
    }),
  ];
}

export function drawSweep(title: string, unsorted: readonly SweepPoint[]): Picture {
  const points = unsorted.toSorted((a, b) => a.loss - b.loss);
  const xTicks = ticks(100 * (points.at(-1)?.loss || 0.1));
  const times = (pick: (point: SweepPoint) => Timing | null): Estimate[] =>
    points.flatMap((point) => {
      const timing = pick(point);
      return timing ? { loss: point.loss, value: timing.mean, low: timing.low, high: timing.high } : [];
    });
  const shares = points.map(({ loss, share, low, high }) => ({
    loss,
    value: 100 * share,
    low: 100 * low,
    high: 100 * high,
  }));
  const panels = [
    plot('Runs that pass (%)', shares, xTicks, 100),
    ...(
      [
        ['Mean set-up time (ms)', times(({ setUp }) => setUp)],
        ['Mean upgrade time (ms)', times(({ upgrade }) => upgrade)],
      ] as const
    )
      .filter(([, estimates]) => estimates.length > 0)
      .map(([name, estimates]) => plot(name, estimates, xTicks)),
  ];
  const width = WIDTH * panels.length;
  const shapes = panels.map((panel, index): Shape => ({ kind: 'group', x: index * WIDTH, y: 0, shapes: panel }));
  const subtitle = `${points[0]?.runs ?? 0} runs for each loss rate; bars are 95 % confidence intervals`;
  return framed(width, stack([drawHeading(title, subtitle, width), { height: HEIGHT, shapes }]));
}
