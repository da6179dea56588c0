// A state graph with a place for everything, and the plane geometry that its two layouts share.
import { textWidth, wrap } from './measure.ts';
import { arrowhead, polyline } from './shapes.ts';
import type { GraphChange, GraphEdge, GraphState, GraphTrigger, StateGraph } from './state-graph.ts';

export type Point = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** One line of a list of triggers. */
export interface TriggerLine {
  readonly text: string;
  readonly change: GraphChange | undefined;
  /** Empty where it goes on from the line before. */
  readonly sign: string;
}

export interface PlacedState extends GraphState, Box {
  readonly titleLines: readonly string[];
  readonly loopLines: readonly TriggerLine[];
}

export interface PlacedEdge extends GraphEdge {
  readonly points: readonly Point[];
  readonly label?: Box & { readonly lines: readonly TriggerLine[] };
}

export interface PlacedGraph extends Omit<StateGraph, 'states' | 'edges'>, Size {
  /** The size of its smallest type, which is the em of every measure here. */
  readonly type: number;
  readonly states: readonly PlacedState[];
  readonly edges: readonly PlacedEdge[];
}

/** A state's box, in ems. Its name is at the top left; the UEs' markers stand beside a number, and below words. */
export const CARD = { padding: 0.5, inset: 0.3, row: 1.55, line: 1.15, number: 1.3, words: 1.05, markers: 7 } as const;

/** What stands above the title: "P4", or "C:" where the title is the rest of the label. */
export const headOf = ({ label, title }: GraphState): string =>
  title && label.endsWith(`: ${title}`) ? label.slice(0, -title.length - 1) : label;

export const nameSize = ({ title }: GraphState): number => (title ? CARD.number : CARD.words);

/** The width of a text in ems. The window's font is narrower than the one that `textWidth` allows for. */
export const emsOf = (text: string, bold = false): number => textWidth(text, bold ? 89 : 94, bold) / 100;

/** Breaks after a hyphen too, since the on-network states have titles such as "emergency-alert-initiated". */
export function wrapTitle(title: string, ems: number): string[] {
  const lines: string[] = [];
  for (const word of title.match(/[^\s-]*-+\s*|[^\s-]+\s*/g) ?? []) {
    if (lines.length > 0 && emsOf((lines.at(-1)! + word).trimEnd()) <= ems) lines.push(lines.pop()! + word);
    else if (emsOf(word.trimEnd()) <= ems) lines.push(word);
    else lines.push(...wrap(word, ems * 100, 94).map((part) => `${part} `));
  }
  return lines.map((line) => line.trimEnd());
}

/** The least width of a state's box in ems, whatever its title. */
export function leastWidth(state: GraphState): number {
  const name = emsOf(headOf(state), true) * nameSize(state) + (state.change ? 1.2 : 0);
  return 2 * CARD.padding + (state.title ? name + CARD.markers : Math.max(name, CARD.markers));
}

export const cardHeight = (titleLines: number): number =>
  2 * CARD.inset + CARD.row + (titleLines > 0 ? titleLines * CARD.line : CARD.row);

/** In ems, the room for the sign before each trigger. */
export const HANG = 1.1;

export const CHANGE_SIGNS = { added: '+', removed: '−', changed: '±' } as const;

/** Each trigger starts a line with `sign`, or with that of its change, and wraps at `ems`. */
export function triggerLines(triggers: readonly GraphTrigger[], ems: number, sign: string): TriggerLine[] {
  return triggers.flatMap(({ text: whole, change }) =>
    wrap(whole, ems * 100, 100).map((text, index) => ({
      text,
      change,
      sign: index > 0 ? '' : change ? CHANGE_SIGNS[change] : sign,
    })),
  );
}

export const centreOf = ({ x, y, width, height }: Box): Point => [x + width / 2, y + height / 2];

export const grown = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const contains = ({ x, y, width, height }: Box, [px, py]: Point): boolean =>
  px > x && px < x + width && py > y && py < y + height;

export const overlap = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const distance = ([ax, ay]: Point, [bx, by]: Point): number => Math.hypot(bx - ax, by - ay);

/** Whether two lines cross, and do not merely meet. */
export function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  const side = (p: Point, q: Point, r: Point): number => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
  return side(a, b, c) * side(a, b, d) < -1e-6 && side(c, d, a) * side(c, d, b) < -1e-6;
}

/** An edge's line, which stops inside its arrowhead so that a thick one does not blunt it; and that arrowhead. */
export function edgePaths(points: readonly Point[], length: number): { line: string; head: string } {
  const tip = points.at(-1)!;
  const kept = points.slice(
    0,
    1 +
      Math.max(
        0,
        points.findLastIndex((point) => distance(point, tip) > 0.8 * length),
      ),
  );
  const from = points.findLast((point) => distance(point, tip) > 0.3 * length) ?? points[0]!;
  const reach = distance(from, tip) || 1;
  const [dx, dy] = [(tip[0] - from[0]) / reach, (tip[1] - from[1]) / reach];
  return {
    line: polyline(...kept, [tip[0] - 0.7 * length * dx, tip[1] - 0.7 * length * dy]),
    head: arrowhead(tip[0], tip[1], dx, dy, length),
  };
}
