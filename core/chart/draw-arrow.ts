// Draws a message, with its label above it.
import { centred, laneX, LEADING, SIZE, type Geometry, type Piece } from './geometry.ts';
import { wordsOf, type ItemOf } from './item.ts';
import { textLines, textWidth, widest, wrap } from './measure.ts';
import { arrowhead, box, circle, cross, polyline, type Ink, type Shape } from './shapes.ts';

type Arrow = ItemOf<'arrow'>;

/** Its line is at y = 0, and its label rises `above` that. */
export interface DrawnArrow extends Piece {
  readonly low: number;
  readonly high: number;
  readonly above: number;
}

/** A label may be wider than a short arrow, up to this. */
const OVERHANG = 345;

/** On one line if it fits; otherwise the name is kept whole, above its details. */
function labelLines(name: string, detail: string, room: number, bold?: boolean): string[] {
  const whole = detail ? `${name} · ${detail}` : name;
  return textWidth(whole, SIZE, bold) <= room
    ? [whole]
    : [...wrap(name, room, SIZE, bold), ...wrap(detail, room, SIZE, bold)];
}

const stopOf = (from: number, end: number, fate: string, { laneWidth }: Geometry): number =>
  fate === 'delivered' ? end : end - Math.sign(end - from) * Math.min(30, laneWidth / 4);

function strokes(item: Arrow, from: number, xs: readonly number[], ink: Ink, geometry: Geometry): Shape[] {
  const shapes: Shape[] = [];
  const width = item.style === 'talk' ? 5 : item.tone === 'emergency' && !geometry.flow ? 2 : 1.3;
  const stops = item.ends.map(({ fate }, i) => stopOf(from, xs[i]!, fate, geometry));
  for (const side of [-1, 1]) {
    const furthest = stops.reduce((far, stop) => (side * stop > side * far ? stop : far), from);
    if (furthest === from) continue;
    const dashed = item.style === 'arrival';
    const start = dashed ? from + side * Math.min(30, geometry.laneWidth / 4) : from;
    shapes.push({ kind: 'path', d: polyline([start, 0], [furthest - side * 4, 0]), stroke: ink, width, dashed });
    if (dashed) shapes.push({ kind: 'path', d: circle(start, 0, 4), stroke: ink, fill: 'paper', width: 1.3 });
  }
  if (xs.length > 1) shapes.push({ kind: 'path', d: circle(from, 0, 3), fill: ink });
  let heads = '';
  item.ends.forEach(({ fate }, i) => {
    const stop = stops[i]!;
    if (fate === 'delivered') {
      heads += arrowhead(stop, 0, Math.sign(stop - from), 0, item.style === 'talk' ? 13 : 9);
    } else if (fate === 'lost') {
      shapes.push({ kind: 'path', d: cross(stop, 0, 4.5), stroke: 'text', width: 2.2 });
    } else {
      const d = fate === 'held' ? box(stop - 4, -4, 8, 8) : circle(stop, 0, 4);
      shapes.push({ kind: 'path', d, stroke: ink, fill: 'paper', width: 1.3 });
    }
  });
  return heads ? [...shapes, { kind: 'path', d: heads, fill: ink }] : shapes;
}

/**
 * `cited`: its clause is in its sender's block. With `beside`, the edges of that block, the label goes between the
 * block and the arrow's end; the result is undefined if there is no room for it there.
 */
export function drawArrow(
  item: Arrow,
  geometry: Geometry,
  cited: boolean,
  beside?: { readonly low: number; readonly high: number },
): DrawnArrow | undefined {
  const { left, width: right, laneWidth } = geometry;
  const from = laneX(geometry, item.from);
  const xs = item.ends.map(({ to }) => laneX(geometry, to));
  const [low, high] = xs.reduce(([min, max], x) => [Math.min(min, x), Math.max(max, x)], [from, from]);
  const side = high - from >= from - low ? 1 : -1;
  const name = wordsOf(item);
  const detail = [item.detail, geometry.clauses && !cited && item.clause].filter(Boolean).join(' · ');

  const [start, end] = !beside ? [low, high] : side > 0 ? [beside.high, high] : [low, beside.low];
  const room = beside ? end - start - 14 : Math.min(right - left - 8, Math.max(end - start - 12, OVERHANG));
  if (beside && textWidth(name, SIZE, item.differs) > room) return undefined;
  const lines = labelLines(name, detail, room, item.differs);
  const width = widest(lines, SIZE, item.differs) + 4;
  // On a long multicast the label stays by the sender, where the eye is.
  const edge = beside ? (side > 0 ? start : end) : from;
  const centre = xs.length > 1 && high - low > 3 * laneWidth ? edge + side * (width / 2 + 8) : (start + end) / 2;
  const x = centred(centre, width, left, right - 2);
  const above = lines.length * LEADING + 5;
  const ink = item.tone ?? 'text';
  // Only heads may meet; anything else would make two arrows look like one.
  const clear = (end: number): number => (xs.length > 1 || end === from ? 1 : 0);
  const [first, last] = [Math.min(low - clear(low), x - 3), Math.max(high + clear(high), x + width + 3)];
  const [near, far] = beside ? [start, end] : [first, last];
  return {
    low: first,
    high: last,
    above,
    shapes: [
      { kind: 'path', d: box(x, -above, width, lines.length * LEADING + 1), fill: 'paper' },
      ...textLines(lines, x + width / 2, -above, SIZE, ink, item.differs),
      ...strokes(item, from, xs, ink, geometry),
    ],
    spots: [{ row: item.row, x: near, y: -above, width: far - near, height: above + 6 }],
  };
}
