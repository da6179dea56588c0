// Draws one item of a sequence chart, in its own band. An item has the band to itself, so its label may use the full width.
import { formatTime } from '../text/duration.ts';
import type { Item, Layer, Mood, TimerMark } from './item.ts';
import { shorten, textWidth, wrap } from './measure.ts';
import { arrowhead, box, circle, cross, polygon, polyline, type Ink, type Shape } from './shapes.ts';

export const ROW_HEIGHT = 28;
const SIZE = 12;
const SMALL = 10.5;
const LINE = 15;
const MARGIN = 8;

export interface Geometry {
  readonly width: number;
  /** Where the lanes begin, right of the times and clause numbers. */
  readonly left: number;
  readonly laneWidth: number;
  readonly timeWidth: number;
  readonly clauses: boolean;
  /** The window keeps every row one line high, and shortens what an export wraps. */
  readonly oneLine: boolean;
}

export interface Band {
  readonly height: number;
  readonly shapes: readonly Shape[];
}

export function geometryOf(
  lanes: number,
  layers: readonly Layer[],
  {
    lastTime,
    longestClause = '11.2.2.4.2.1',
    width = 0,
    narrowest,
    oneLine,
  }: { lastTime: number; longestClause?: string; width?: number; narrowest: number; oneLine: boolean },
): Geometry {
  const timeWidth = layers.includes('times') ? textWidth(formatTime(lastTime), SMALL) + MARGIN : 0;
  const clauses = layers.includes('clauses');
  const left = timeWidth + (clauses ? textWidth(longestClause, SMALL) + MARGIN : 0) + MARGIN;
  const laneWidth = Math.max(narrowest, Math.floor((width - left) / Math.max(1, lanes)));
  return { width: left + laneWidth * Math.max(1, lanes), left, laneWidth, timeWidth, clauses, oneLine };
}

export const laneX = ({ left, laneWidth }: Geometry, lane: number): number =>
  left + Math.round(laneWidth * (lane + 0.5));

/** The left edge of something this wide, as near to centred on `x` as the chart allows. */
const place = ({ left, width }: Geometry, x: number, wide: number): number =>
  Math.max(left, Math.min(x - wide / 2, width - 4 - wide));

function linesOf(text: string, room: number, geometry: Geometry, size = SIZE): string[] {
  return geometry.oneLine ? [shorten(text, room, size)] : wrap(text, room, size);
}

export function drawItem(item: Item, geometry: Geometry): Band {
  const band = drawBody(item, geometry);
  const y = item.kind === 'arrow' ? band.height - 10 : 18;
  const gutter: Shape[] = [];
  if (geometry.timeWidth > 0) {
    gutter.push({
      kind: 'text',
      x: geometry.timeWidth,
      y,
      text: formatTime(item.t),
      size: SMALL,
      ink: 'muted',
      anchor: 'end',
    });
  }
  if (geometry.clauses && item.clause) {
    const text = shorten(item.clause, geometry.left - geometry.timeWidth - MARGIN, SMALL);
    gutter.push({ kind: 'text', x: geometry.timeWidth + MARGIN, y, text, size: SMALL, ink: 'muted' });
  }
  return { height: band.height, shapes: [...gutter, ...band.shapes] };
}

function drawBody(item: Item, geometry: Geometry): Band {
  switch (item.kind) {
    case 'arrow':
      return drawArrow(item, geometry);
    case 'timers':
      return drawTimers(item.marks, laneX(geometry, item.at), geometry);
    case 'state': {
      const full = `${item.label} ${item.title}`.trim();
      const text = textWidth(full, SIZE) + 28 <= Math.max(geometry.laneWidth * 1.55, 180) ? full : item.label;
      return drawLabel(
        text,
        item.at,
        geometry,
        'hexagon',
        item.tone ?? 'text',
        item.tone ? `${item.tone}-fill` : 'paper',
      );
    }
    case 'user':
      return drawLabel(item.label, item.at, geometry, 'pill', 'paper', 'text');
    case 'note': {
      const [sign, ink, fill] = MOODS[item.mood];
      return drawLabel(`${sign}${item.label}`, item.at, geometry, 'note', ink, fill);
    }
  }
}

/** Each mood has a sign of its own, so that colour is never the only one. */
export const MOODS: Readonly<Record<Mood, readonly [sign: string, ink: Ink, fill: Ink]>> = {
  plain: ['', 'muted', 'panel'],
  notice: ['To user: ', 'text', 'panel'],
  warning: ['⊘ ', 'text', 'panel'],
  pass: ['✓ ', 'pass', 'pass-fill'],
  fail: ['✗ ', 'finding', 'finding-fill'],
  finding: ['⚠ ', 'finding', 'finding-fill'],
};

function drawLabel(
  text: string,
  lane: number | null,
  geometry: Geometry,
  outline: 'hexagon' | 'pill' | 'note',
  ink: Ink,
  fill: Ink,
): Band {
  const padding = outline === 'note' ? 8 : 12;
  const size = outline === 'note' ? 11 : SIZE;
  const room = geometry.width - geometry.left - 4 - 2 * padding;
  const lines = linesOf(
    text,
    geometry.oneLine ? room : Math.min(room, Math.max(380, geometry.laneWidth * 2)),
    geometry,
    size,
  );
  const width = Math.max(0, ...lines.map((line) => textWidth(line, size))) + 2 * padding;
  const height = Math.max(1, lines.length) * LINE + 6;
  const x = place(geometry, lane === null ? (geometry.left + geometry.width) / 2 : laneX(geometry, lane), width);
  const [top, middle, bottom, right] = [3.5, 3.5 + height / 2, 3.5 + height, x + width];
  const d =
    outline === 'hexagon'
      ? polygon([x, middle], [x + 8, top], [right - 8, top], [right, middle], [right - 8, bottom], [x + 8, bottom])
      : box(x, top, width, height, outline === 'pill' ? 10 : 3);
  const stroke = outline === 'pill' ? fill : outline === 'note' && fill === 'panel' ? 'line' : ink;
  return {
    height: height + 7,
    shapes: [
      { kind: 'path', d, stroke, fill },
      ...lines.map((line, i): Shape => ({
        kind: 'text',
        x: x + width / 2,
        y: 18 + i * LINE,
        text: line,
        size,
        ink,
        anchor: 'middle',
      })),
    ],
  };
}

/** The signs of ITU-T Z.120: an hourglass starts, a cross stops, and an hourglass with an arrow expires. */
function drawTimers(marks: readonly TimerMark[], x: number, geometry: Geometry): Band {
  const space = Math.max(geometry.width - x, x - geometry.left) - 18;
  const labels = marks.map(({ label }) =>
    shorten(label, geometry.oneLine ? space / marks.length - 20 : Infinity, SMALL),
  );
  const total = labels.reduce((sum, label) => sum + textWidth(label, SMALL) + 20, 0);
  const side = x + 14 + total <= geometry.width || geometry.width - x > x - geometry.left ? 1 : -1;
  if (!geometry.oneLine && total > space)
    return drawLabel(
      marks.map(({ action, label }) => `${action} ${label}`).join(', '),
      null,
      geometry,
      'note',
      'muted',
      'panel',
    );
  const y = 14;
  const expired = marks[0]?.action === 'expire';
  const ink: Ink = expired ? 'text' : 'muted';
  const shapes: Shape[] = [
    { kind: 'path', d: box(side > 0 ? x + 14 : x - 14 - total, 6, total, 16), fill: 'paper' },
    { kind: 'path', d: polyline([x, y], [x + side * 19, y]), stroke: ink },
  ];
  if (expired) shapes.push({ kind: 'path', d: arrowhead(x, y, -side, 0, 7), fill: ink });
  let at = x + side * 19;
  marks.forEach(({ action }, index) => {
    const text = labels[index]!;
    const d =
      action === 'stop' ? cross(at, y, 4) : polygon([at - 4, y - 6], [at + 4, y - 6], [at - 4, y + 6], [at + 4, y + 6]);
    shapes.push({ kind: 'path', d, stroke: ink, fill: expired ? ink : undefined });
    shapes.push({
      kind: 'text',
      x: at + side * 8,
      y: y + 4,
      text,
      size: SMALL,
      ink,
      anchor: side > 0 ? undefined : 'end',
    });
    at += side * (textWidth(text, SMALL) + 20);
  });
  return { height: geometry.oneLine ? ROW_HEIGHT : 22, shapes };
}

function drawArrow(item: Item & { kind: 'arrow' }, geometry: Geometry): Band {
  const ink: Ink = item.tone ?? 'text';
  const from = laneX(geometry, item.from);
  const xs = item.ends.map(({ to }) => laneX(geometry, to));
  const nearest = xs.reduce((best, x) => (Math.abs(x - from) < Math.abs(best - from) ? x : best));
  const [low, high] = xs.reduce(([min, max], x) => [Math.min(min, x), Math.max(max, x)], [from, from]);

  const room = geometry.width - geometry.left - 12;
  const lines = linesOf(
    item.detail ? `${item.label} · ${item.detail}` : item.label,
    geometry.oneLine ? room : Math.min(room, Math.max(high - low - 16, 330)),
    geometry,
  );
  const width = Math.max(...lines.map((line) => textWidth(line, SIZE))) + 6;
  // In a wide chart the label stays by the sender, where the eye is.
  const centre =
    high - low > 3 * geometry.laneWidth && xs.length > 1
      ? from + Math.sign(nearest - from) * (width / 2 + 8)
      : (low + high) / 2;
  const x = place(geometry, centre, width);
  const y = lines.length * LINE + 7;
  const shapes: Shape[] = [
    { kind: 'path', d: box(x, 1, width, lines.length * LINE + 1), fill: 'paper' },
    ...lines.map((text, i): Shape => ({
      kind: 'text',
      x: x + width / 2,
      y: 13 + i * LINE,
      text,
      size: SIZE,
      ink,
      anchor: 'middle',
    })),
  ];

  const lineWidth = item.style === 'talk' ? 5 : item.tone === 'emergency' ? 2 : 1.3;
  const stopOf = (end: number, fate: string): number =>
    fate === 'delivered' ? end : end - Math.sign(end - from) * Math.min(36, geometry.laneWidth / 4);
  for (const side of [-1, 1]) {
    const stops = item.ends.flatMap(({ fate }, i) =>
      Math.sign(xs[i]! - from) === side ? side * stopOf(xs[i]!, fate) : [],
    );
    if (stops.length === 0) continue;
    const furthest = side * stops.reduce((a, b) => Math.max(a, b));
    const start = item.style === 'arrival' ? from + side * Math.min(36, geometry.laneWidth / 4) : from;
    shapes.push({
      kind: 'path',
      d: polyline([start, y], [furthest - side * 4, y]),
      stroke: ink,
      width: lineWidth,
      dashed: item.style === 'arrival',
    });
    if (item.style === 'arrival')
      shapes.push({ kind: 'path', d: circle(start, y, 4), stroke: ink, fill: 'paper', width: 1.3 });
  }
  if (xs.length > 1) shapes.push({ kind: 'path', d: circle(from, y, 3), fill: ink });
  item.ends.forEach(({ fate }, i) => {
    const stop = stopOf(xs[i]!, fate);
    if (fate === 'delivered')
      shapes.push({
        kind: 'path',
        d: arrowhead(stop, y, Math.sign(stop - from), 0, item.style === 'talk' ? 13 : 9),
        fill: ink,
      });
    else if (fate === 'lost') shapes.push({ kind: 'path', d: cross(stop, y, 4.5), stroke: 'text', width: 2.2 });
    else
      shapes.push({
        kind: 'path',
        d: fate === 'held' ? box(stop - 4, y - 4, 8, 8) : circle(stop, y, 4),
        stroke: ink,
        fill: 'paper',
        width: 1.3,
      });
  });
  return { height: y + 6, shapes };
}
