// Run by the build. Seating the larger machines would delay the window's start, so it is given the built-in ones seated.
import { outlineOf, seatings, type Seating } from '../core/chart/seat-states.ts';
import { stateGraph } from '../core/chart/state-graph.ts';
import { builtInRevision } from '../core/spec/index.ts';

const spec = builtInRevision('published');

export const layouts: readonly (readonly [outline: string, seatings: Seating[]])[] = spec.machines.all.map(
  (machine) => {
    const graph = stateGraph(spec, machine);
    return [outlineOf(graph), seatings(graph)];
  },
);
