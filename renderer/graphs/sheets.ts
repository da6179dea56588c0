// A sheet is one machine's graph with every UE that runs it. Revisions that differ in states or edges get one each.
import { useEffect, useMemo, useState } from 'react';
import { useShallow } from 'zustand/shallow';
import { outlineOf } from '../../core/chart/seat-states.ts';
import type { StateGraph } from '../../core/chart/state-graph.ts';
import type { TakenView } from '../../core/session/protocol/graph-query.ts';
import { request, useBench } from '../store.ts';

/** One UE in one of its calls. */
export interface Marker {
  readonly key: string;
  readonly ue: string;
  readonly call: number;
  /** The UE's name; with the peer or group, if it has several calls on the sheet. */
  readonly name: string;
  readonly state: string;
  readonly taken: TakenView | undefined;
}

/** A revision's graph, and a UE that runs it. A compared graph has none. */
export interface Variant {
  readonly graph: StateGraph;
  readonly ue?: string;
}

export interface Sheet {
  readonly key: string;
  readonly graph: StateGraph;
  readonly variants: readonly Variant[];
  readonly markers: readonly Marker[];
  /** Another sheet has the same machine. */
  readonly twinned: boolean;
}

type Fetched = ReadonlyMap<string, Required<Variant> & { readonly outline: string }>;

/** The graphs of these machines, each as that UE runs it. They are fetched again whenever the procedures may have changed. */
function useGraphs(wanted: ReadonlyMap<string, readonly [ue: string, machine: string]>): Fetched {
  const specVersion = useBench(({ document }) => document.specVersion);
  const [fetched, setFetched] = useState<Fetched>(new Map());
  const listed = JSON.stringify([...wanted]);
  useEffect(() => {
    let current = true;
    const answers = (JSON.parse(listed) as [string, [string, string]][]).map(async ([key, [ue, machine]]) => {
      const { value: graph } = await request({ type: 'graph', ue, machine });
      return graph ? [[key, { graph, ue, outline: outlineOf(graph) }] as const] : [];
    });
    void Promise.all(answers).then((all) => current && setFetched(new Map(all.flat())));
    return () => void (current = false);
  }, [listed, specVersion]);
  return fetched;
}

/** The sheets of the chart's UEs, or of one. Undefined until their graphs have come. */
export function useSheets(only?: string): Sheet[] | undefined {
  const ues = useBench((state) => state.ues);
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  const nodes = useBench(({ document }) => document.nodes);
  const running = useMemo(() => {
    // UEs without a revision of their own share the scenario's graphs.
    const own = new Set(nodes.flatMap(({ name, revision }) => (revision === undefined ? [] : name)));
    return (only === undefined ? lanes : [only]).flatMap((ue) => {
      const calls = ues.get(ue)?.calls ?? [];
      const all = calls.flatMap(({ id, label, machines }) => machines.map((machine) => ({ id, label, machine })));
      return all.map(({ id, label, machine: { name: machine, state, taken } }) => {
        const several = all.some((other) => other.id !== id && other.machine.name === machine);
        const name = several ? ue + (label.match(/ · .*/)?.[0] ?? '') : ue;
        const marker: Marker = { key: `${id} ${ue}`, ue, call: id, name, state, taken };
        return { source: JSON.stringify([own.has(ue) ? ue : null, machine]), machine, marker };
      });
    });
  }, [ues, lanes, nodes, only]);
  const graphs = useGraphs(new Map(running.map(({ source, machine, marker }) => [source, [marker.ue, machine]])));

  return useMemo(() => {
    const sheets = new Map<string, { graph: StateGraph; variants: Variant[]; markers: Marker[] }>();
    for (const { source, machine, marker } of running) {
      const variant = graphs.get(source);
      if (!variant) continue;
      const key = `${machine} ${variant.outline}`;
      if (!sheets.has(key)) sheets.set(key, { graph: variant.graph, variants: [], markers: [] });
      const { variants, markers } = sheets.get(key)!;
      if (!variants.includes(variant)) variants.push(variant);
      markers.push(marker);
    }
    if (sheets.size === 0 && running.length > 0) return undefined;
    const machines = [...sheets.values()].map(({ graph }) => graph.machine);
    return [...sheets]
      .map(([key, sheet]): Sheet => {
        const twinned = machines.indexOf(sheet.graph.machine) !== machines.lastIndexOf(sheet.graph.machine);
        return { ...sheet, key, twinned };
      })
      .sort((a, b) => machines.indexOf(a.graph.machine) - machines.indexOf(b.graph.machine));
  }, [running, graphs]);
}

/** What was last done on a sheet, and all who did the same at that instant. */
export function latestOn(markers: readonly Marker[]): { taken: TakenView; by: Marker[] } | undefined {
  const taken = markers.reduce<TakenView | undefined>(
    (latest, marker) => ((marker.taken?.step ?? 0) > (latest?.step ?? 0) ? marker.taken : latest),
    undefined,
  );
  const same = ({ taken: own }: Marker): boolean =>
    own?.time === taken!.time && own.trigger === taken!.trigger && own.from === taken!.from && own.to === taken!.to;
  return taken && { taken, by: markers.filter(same) };
}

/** "5 UEs", or "3 calls" where a UE counts more than once. */
export const countOf = (markers: readonly Marker[]): string =>
  `${markers.length} ${new Set(markers.map(({ ue }) => ue)).size < markers.length ? 'calls' : 'UEs'}`;
