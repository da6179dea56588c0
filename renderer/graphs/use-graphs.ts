import { useEffect, useState } from 'react';
import type { PlacedGraph } from '../../core/chart/layout-graph.ts';
import { get, request, useBench } from '../store.ts';

const layouts = new Map<string, Promise<PlacedGraph>>();

/** UEs without a revision of their own share the scenario's graphs. */
export function graphKey(ue: string, machine: string): string {
  const own = get().document.nodes.find(({ name }) => name === ue)?.revision !== undefined;
  return JSON.stringify([own ? ue : null, machine]);
}

async function place(ue: string, machine: string): Promise<PlacedGraph | undefined> {
  const [{ value: graph }, { layoutGraph }] = await Promise.all([
    request({ type: 'graph', ue, machine }),
    import('../../core/chart/layout-graph.ts'),
  ]);
  if (!graph) return undefined;
  const content = JSON.stringify(graph);
  if (!layouts.has(content)) layouts.set(content, layoutGraph(graph));
  return layouts.get(content);
}

/** The laid-out graphs of these machines, by `graphKey`. They are fetched again whenever the procedures may have changed. */
export function useGraphs(
  wanted: readonly (readonly [ue: string, machine: string])[],
): ReadonlyMap<string, PlacedGraph | undefined> {
  const specVersion = useBench(({ document }) => document.specVersion);
  const [graphs, setGraphs] = useState<ReadonlyMap<string, PlacedGraph | undefined>>(new Map());
  const distinct = JSON.stringify([...new Map(wanted.map((pair) => [graphKey(...pair), pair]))]);
  useEffect(() => {
    let current = true;
    const pairs = JSON.parse(distinct) as [string, [string, string]][];
    void Promise.all(pairs.map(async ([key, pair]) => [key, await place(...pair)] as const)).then(
      (placed) => current && setGraphs(new Map(placed)),
    );
    return () => void (current = false);
  }, [distinct, specVersion]);
  return graphs;
}
