// Seats a machine's states in a few rows, so that straight edges between them cross little and pass behind no state.
// A layered layout has one shape, and can only shrink into a pane; a seating stretches to fill it, with its type unchanged.
import { CARD, cardHeight, crosses, distance, leastWidth, wrapTitle, type Point, type Size } from './graph-geometry.ts';
import type { StateGraph } from './state-graph.ts';

/** Its size is the least that it needs, in ems. */
export interface Seating extends Size {
  readonly columns: number;
  readonly rows: number;
  /** Each state's column, which may be a half, and its row. */
  readonly seats: readonly Point[];
  /** The least size of a state's box, and the least room between two. */
  readonly card: Size;
  readonly gap: number;
  /** How tangled it is. */
  readonly cost: number;
}

export const MARGIN = 0.5;
/** In ems. The wider is offered too where it saves a line. */
const CARD_WIDTHS = [10.6, 12.2];
/** Up to so many seats, every symmetrical pattern of rows is tried. */
const MOST_SEATS = 12;
/** Comparisons of two lines that one pattern may spend, so that a huge machine costs no more than a large one. */
const BUDGET = 400_000;

type Pair = readonly [number, number];

/** The columns that a row of so many may take: close together in the middle, or from side to side. */
function rowChoices(count: number, columns: number): number[][] {
  const close = Array.from({ length: count }, (_, index) => (columns - count) / 2 + index);
  const wide = close.map((_, index) => (index * (columns - 1)) / (count - 1));
  return count > 1 && count < columns ? [close, wide] : [close];
}

function patterns(count: number, columns: number, rows: number, row = 0): Point[][] {
  if (row === rows) return count === 0 ? [[]] : [];
  const even = Math.ceil(count / (rows - row));
  const few = rows * columns <= MOST_SEATS;
  const sizes = few ? Array.from({ length: Math.min(columns, count) }, (_, index) => index + 1) : [even];
  return sizes.flatMap((size) =>
    rowChoices(size, columns)
      .slice(few ? 0 : -1)
      .flatMap((choice) =>
        patterns(count - size, columns, rows, row + 1).map((rest) => [...choice.map((x): Point => [x, row]), ...rest]),
      ),
  );
}

/** Whether the line passes behind a box whose half-sizes, in seats, are `reach`. */
function passes([ax, ay]: Point, [bx, by]: Point, [x, y]: Point, [across, down]: Pair): boolean {
  const apart =
    Math.min(ax, bx) > x + across ||
    Math.max(ax, bx) < x - across ||
    Math.min(ay, by) > y + down ||
    Math.max(ay, by) < y - down;
  const [dx, dy] = [bx - ax, by - ay];
  return !apart && Math.abs(dx * (y - ay) - dy * (x - ax)) < Math.abs(dx) * down + Math.abs(dy) * across;
}

function costOf(seats: readonly Point[], links: readonly Pair[], reach: Pair): number {
  // The start state belongs at the top left, and the others read best in their order.
  let cost = 2.5 * seats[0]![1] + 0.6 * seats[0]![0];
  seats.forEach(([x, y], index) => (cost -= (0.05 * index * (x + 2 * y)) / seats.length));
  links.forEach(([from, to], index) => {
    const [a, b] = [seats[from]!, seats[to]!];
    cost += 0.5 * distance(a, b);
    for (const seat of seats) if (seat !== a && seat !== b && passes(a, b, seat, reach)) cost += 7;
    for (let other = 0; other < index; other++)
      if (crosses(a, b, seats[links[other]![0]]!, seats[links[other]![1]]!)) cost += 1.5;
  });
  return cost;
}

/** Swaps two states for as long as that helps, from each rotation of the pattern. */
function untangled(pattern: readonly Point[], links: readonly Pair[], reach: Pair): { seats: Point[]; cost: number } {
  let left = BUDGET / (1 + links.length * (pattern.length + links.length / 2));
  let best = { seats: [...pattern], cost: Infinity };
  for (let turn = 0; turn < pattern.length && (left > 0 || turn === 0); turn++) {
    let seats = [...pattern.slice(turn), ...pattern.slice(0, turn)];
    let cost = costOf(seats, links, reach);
    for (let before = Infinity; cost < before;) {
      before = cost;
      for (let a = 0; a < seats.length; a++) {
        for (let b = 0; b < a && left-- > 0; b++) {
          const swapped = seats.with(a, seats[b]!).with(b, seats[a]!);
          const tried = costOf(swapped, links, reach);
          if (tried < cost - 1e-9) [seats, cost] = [swapped, tried];
        }
      }
    }
    if (cost < best.cost) best = { seats, cost };
  }
  return best;
}

/** The pairs of states that an edge joins in either direction, by their positions in the graph. */
function linksOf({ states, edges }: StateGraph): Pair[] {
  const indices = new Map(states.map(({ name }, index) => [name, index]));
  const pairs = edges.map(({ from, to }) => [indices.get(from)!, indices.get(to)!].sort((a, b) => a - b));
  return [...new Map(pairs.map(([a, b]) => [`${a} ${b}`, [a!, b!] as const])).values()];
}

/** The seatings of different shapes that are nearly as clear as the clearest, which comes first. */
export function seatings(graph: StateGraph): Seating[] {
  const { states } = graph;
  const count = states.length;
  const links = linksOf(graph);
  const cards = CARD_WIDTHS.map((least): Size => {
    const width = Math.max(least, ...states.map(leastWidth));
    const lines = Math.max(...states.map(({ title }) => wrapTitle(title, width - 2 * CARD.padding).length));
    return { width, height: Math.max(...states.map(({ title }) => cardHeight(title ? lines : 0))) };
  }).filter(({ height }, index, all) => index === 0 || height < all[0]!.height);
  const gap = links.length > 2 * count ? 4 : 2.4;
  const share = (size: number): number => (size / 2 + 0.5) / (size + gap);
  const reach = [share(cards[0]!.width), share(cards[0]!.height)] as const;
  const side = Math.ceil(Math.sqrt(count));
  const shapes = [side - 1, side, side + 1].flatMap((columns): Pair[] => {
    if (columns < (count > 3 ? 2 : 1) || columns > count) return [];
    const rows = Math.ceil(count / columns);
    // A spare row makes room for a diamond or a ring.
    const spare = count > 3 && columns <= 3 && (rows + 1) * columns <= MOST_SEATS;
    return (spare ? [rows, rows + 1] : [rows]).map((height) => [columns, height]);
  });
  const all = shapes.flatMap(([columns, rows]): Seating[] => {
    const full = patterns(count, columns, rows).filter((pattern) => pattern.some(([x]) => x === 0));
    const tried = full.map((pattern) => untangled(pattern, links, reach));
    const [best] = tried.sort((a, b) => a.cost - b.cost);
    const span = (seats: number, size: number): number => seats * (size + gap) - gap + 2 * MARGIN;
    return (best ? cards : []).map((card) => {
      const size = { width: span(columns, card.width), height: span(rows, card.height) };
      return { ...best!, ...size, columns, rows, card, gap };
    });
  });
  all.sort((a, b) => a.cost - b.cost);
  // A seating that is larger both ways than a clearer one is never needed.
  const needed = all.filter(
    (one, index) => !all.slice(0, index).some(({ width, height }) => width <= one.width && height <= one.height),
  );
  const [{ cost: least }] = all as [Seating];
  return needed.filter(({ cost }) => cost - least <= Math.min(7.5 + 0.1 * Math.abs(least), 2 + Math.abs(least)));
}

/** All that a seating depends on. Graphs that agree in it can be drawn as one. */
export const outlineOf = ({ states, edges }: StateGraph): string =>
  JSON.stringify([
    states.map(({ name, title, tone, change }) => [name, title, tone, change]),
    edges.map(({ from, to }) => `${from} ${to}`).sort(),
  ]);
