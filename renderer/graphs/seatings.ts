import { outlineOf, seatings, type Seating } from '../../core/chart/seat-states.ts';
import type { StateGraph } from '../../core/chart/state-graph.ts';

/** From build/layouts.ts, as JSON. */
declare const BUILT_LAYOUTS: string;

/** By the graph's outline, so that an edit to a procedure can never find a stale one. */
const known = new Map<string, Seating[]>(JSON.parse(BUILT_LAYOUTS));

export function seatingsOf(graph: StateGraph): Seating[] {
  const outline = outlineOf(graph);
  if (!known.has(outline)) known.set(outline, seatings(graph));
  return known.get(outline)!;
}
