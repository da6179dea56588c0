// Run by the build. ELK takes over half a second to start, so the window is given the default revision's graphs laid out.
import { layoutGraph, type PlacedGraph } from '../core/chart/layout-graph.ts';
import { stateGraph } from '../core/chart/state-graph.ts';
import { builtInRevision } from '../core/spec/index.ts';

const spec = builtInRevision('published');

export const layouts: readonly (readonly [graph: string, placed: PlacedGraph])[] = await Promise.all(
  spec.machines.all.map(async (machine) => {
    const graph = stateGraph(spec, machine);
    return [JSON.stringify(graph), await layoutGraph(graph)] as const;
  }),
);
