// A seating stretched over a box: the states spread out, and each edge runs straight, or bends round what is in its way.
import {
  CARD,
  cardHeight,
  centreOf,
  contains,
  distance,
  grown,
  wrapTitle,
  type Box,
  type PlacedGraph,
  type PlacedState,
  type Point,
  type Size,
} from './graph-geometry.ts';
import { MARGIN, type Seating } from './seat-states.ts';
import type { StateGraph } from './state-graph.ts';

const SAMPLES = 40;
/** In ems: half the room between the two directions of a pair, and how far a state's box and a gap may grow. */
const [LANE, WIDEST_CARD, WIDEST_GAP] = [0.5, 14, 11];

/** In ems: how far a line bulges to its right, and how much more so late than early. */
type Bend = readonly [bulge: number, skew: number];

const steps = (count: number, size: number): number[] =>
  Array.from({ length: 2 * count + 1 }, (_, index) => (index - count) * size);
const effort = ([bulge, skew]: Bend): number => Math.abs(bulge) + 0.8 * Math.abs(skew);
const BENDS = steps(20, 0.5)
  .flatMap((bulge) => steps(6, 2).map((skew): Bend => [bulge, skew]))
  .sort((a, b) => effort(a) - effort(b));

/** From the edge of one box to the edge of the other, keeping `lane` to its right. */
function curve(from: Box, to: Box, lane: number, [bulge, skew]: Bend, type: number): Point[] {
  const [[ax, ay], [bx, by]] = [centreOf(from), centreOf(to)];
  const length = distance([ax, ay], [bx, by]);
  const [nx, ny] = [(ay - by) / length, (bx - ax) / length];
  const at = (t: number): Point => {
    const aside = (lane + 4 * t * (1 - t) * (bulge + skew * (2 * t - 1))) * type;
    return [ax + (bx - ax) * t + nx * aside, ay + (by - ay) * t + ny * aside];
  };
  const leaving = (box: Box, inside: number): number => {
    let outside = 0.5;
    for (let turn = 0; turn < 12; turn++) {
      const middle = (inside + outside) / 2;
      if (contains(box, at(middle))) inside = middle;
      else outside = middle;
    }
    return outside;
  };
  const [start, end] = [leaving(from, 0), leaving(grown(to, 0.12 * type), 1)];
  return Array.from({ length: SAMPLES + 1 }, (_, index) => at(start + ((end - start) * index) / SAMPLES));
}

/** Of a coarse grid, to tell where lines run together. */
const cellOf = ([x, y]: Point, type: number): number => 4096 * Math.round(x / type) + Math.round(y / type);

/** A small bend that keeps the line between two states clear of the others, inside the frame, and out of `busy` cells. */
function bendBetween(
  from: Box,
  to: Box,
  states: readonly Box[],
  frame: Box,
  busy: ReadonlySet<number>,
  type: number,
): Bend {
  const others = states.filter((state) => state !== from && state !== to);
  const near = others.map((state) => grown(state, (LANE + 0.45) * type));
  const harmAt = (point: Point): number => {
    if (!contains(frame, point)) return 100;
    const index = near.findIndex((box) => contains(box, point));
    return index < 0 ? 0 : contains(grown(others[index]!, LANE * type), point) ? 10 : 1;
  };
  let best = { bend: BENDS[0]!, harm: Infinity };
  // In a crowd of states, a long search would find nothing better than a short one.
  for (const bend of BENDS.slice(0, 6000 / states.length)) {
    if (effort(bend) >= best.harm) break;
    const points = curve(from, to, 0, bend, type);
    const hidden = points.reduce((sum, point) => sum + harmAt(point), 0);
    if (hidden === 0 && bend === BENDS[0]) break;
    const harm = 5 * hidden + effort(bend) + 0.7 * points.filter((point) => busy.has(cellOf(point, type))).length;
    if (harm < best.harm) best = { bend, harm };
  }
  return best.bend;
}

/** `type` is the size of the text. The result is larger than `room` only if the seating needs more. */
export function stretchGraph(graph: StateGraph, seating: Seating, room: Size, type: number): PlacedGraph {
  const { columns, rows, card, gap, seats } = seating;
  const [wide, tall] = [Math.max(room.width / type, seating.width), Math.max(room.height / type, seating.height)];
  const width = Math.max(card.width, Math.min(WIDEST_CARD, card.width + (0.55 * (wide - seating.width)) / columns));
  const titles = graph.states.map(({ title }) => wrapTitle(title, width - 2 * CARD.padding));
  const height = Math.max(...titles.map((lines) => cardHeight(lines.length)));
  const along = (seat: number, count: number, size: number, whole: number): number => {
    const pitch = Math.min(size + Math.max(gap, WIDEST_GAP), (whole - 2 * MARGIN - size) / Math.max(1, count - 1));
    return Math.round((whole / 2 + (seat - (count - 1) / 2) * pitch - size / 2) * type);
  };
  const states = graph.states.map((state, index): PlacedState => ({
    ...state,
    x: along(seats[index]![0], columns, width, wide),
    y: along(seats[index]![1], rows, height, tall),
    width: Math.round(width * type),
    height: Math.round(height * type),
    titleLines: titles[index]!,
    loopLines: [],
  }));

  const size = { width: Math.floor(wide * type), height: Math.floor(tall * type) };
  const frame = grown({ x: 0, y: 0, ...size }, -MARGIN * type);
  const byName = new Map(states.map((state) => [state.name, state]));
  const bends = new Map<string, Bend>();
  const joined = new Set(graph.edges.map(({ from, to }) => `${from} ${to}`));
  const straight = graph.edges.flatMap(({ from, to }) => curve(byName.get(from)!, byName.get(to)!, 0, BENDS[0]!, type));
  const busy = new Set(straight.map((point) => cellOf(point, type)));
  const edges = graph.edges.map((edge) => {
    const [from, to] = [byName.get(edge.from)!, byName.get(edge.to)!];
    const back = `${edge.to} ${edge.from}`;
    const twin = bends.get(back);
    const bend: Bend = twin ? [-twin[0], twin[1]] : bendBetween(from, to, states, frame, busy, type);
    bends.set(`${edge.from} ${edge.to}`, bend);
    return { ...edge, points: curve(from, to, joined.has(back) ? LANE : 0, bend, type) };
  });
  return { ...graph, ...size, type, states, edges };
}
