import { useEffect, useState } from 'react';
import type { PlacedGraph } from '../../core/chart/layout-graph.ts';
import type { StateGraph } from '../../core/chart/state-graph.ts';
import { get, request, useBench } from '../store.ts';

/** From build/layouts.ts, as JSON. */
declare const BUILT_LAYOUTS: string;

/** By the graph itself, so that an edit to a procedure can never find a stale one. */
const layouts = new Map<string, PlacedGraph | Promise<PlacedGraph>>(JSON.parse(BUILT_LAYOUTS));

const layOut = async (graph: StateGraph): Promise<PlacedGraph> =>
  (await import('../../core/chart/layout-graph.ts')).layoutGraph(graph);

/** UEs without a revision of their own share the scenario's graphs. */
export function graphKey(ue: string, machine: string): string {
  const own = get().document.nodes.find(({ name }) => name === ue)?.revision !== undefined;
  return JSON.stringify([own ? ue : null, machine]);
}

async function place(ue: string, machine: string): Promise<PlacedGraph | undefined> {
  const { value: graph } = await request({ type: 'graph', ue, machine });
  if (!graph) return undefined;
  const content = JSON.stringify(graph);
  if (!layouts.has(content)) layouts.set(content, layOut(graph));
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
