// Two revisions' graphs of one machine as one, with what the later adds and removes marked.
import type { Spec } from '../spec/index.ts';
import { stateGraph, type GraphChange, type GraphEdge, type GraphTrigger, type StateGraph } from './state-graph.ts';

/** All of `after`, then what only `before` has. `join` makes one of an item's two versions, of which one may be absent. */
function union<Item extends { readonly change?: GraphChange | undefined }>(
  before: readonly Item[] = [],
  after: readonly Item[] = [],
  keyOf: (item: Item) => string,
  join: (old: Item | undefined, now: Item | undefined) => Partial<Item> = () => ({}),
): Item[] {
  const [olds, nows] = [before, after].map((items) => new Map(items.map((item) => [keyOf(item), item])));
  return [...new Set([...nows!.keys(), ...olds!.keys()])].map((key) => {
    const [old, now] = [olds!.get(key), nows!.get(key)];
    return { ...(now ?? old)!, ...join(old, now), change: !old ? 'added' : !now ? 'removed' : undefined };
  });
}

const triggers = (before?: readonly GraphTrigger[], after?: readonly GraphTrigger[]): GraphTrigger[] =>
  union(before, after, ({ text }) => text);

/** Throws a `Mistake` if neither revision has the machine. */
export function comparedGraph(before: Spec, after: Spec, name: string): StateGraph {
  const [old, now] = [before, after].map((spec) => {
    const machine = spec.machines.find(name);
    return machine && stateGraph(spec, machine);
  });
  return {
    ...(now ?? old ?? stateGraph(after, after.machines.get(name))),
    states: union(
      old?.states,
      now?.states,
      (state) => state.name,
      (a, b) => ({ loops: triggers(a?.loops, b?.loops) }),
    ),
    edges: union(
      old?.edges,
      now?.edges,
      ({ from, to }) => `${from} ${to}`,
      (a, b) => ({ triggers: triggers(a?.triggers, b?.triggers) }),
    ),
  };
}

/** `changed`: both revisions have the edge, but not with the same triggers. */
export const markOf = (edge: GraphEdge): GraphChange | 'changed' | undefined =>
  edge.change ?? (edge.triggers.some(({ change }) => change) ? 'changed' : undefined);

export interface GraphDifference {
  readonly from: string;
  /** The same as `from` for a trigger that stays in its state; absent where the state itself comes or goes. */
  readonly to?: string;
  readonly change: GraphChange;
  /** "Adds the edge from Q1 to Q0: TFP6 expires". */
  readonly text: string;
}

/** What a compared graph marks, in words. */
export function graphDifferences({ states, edges }: StateGraph): GraphDifference[] {
  const labels = new Map(states.map(({ name, label }) => [name, label]));
  const verb = { added: 'Adds', removed: 'Removes' } as const;
  const listed = (from: string, to: string, all: readonly GraphTrigger[], whole: boolean): GraphDifference[] =>
    (['added', 'removed'] as const).flatMap((change) => {
      const words = all.flatMap((trigger) => (trigger.change === change ? trigger.text : []));
      const edge = `the edge ${labels.get(from)} → ${labels.get(to)}`;
      const what = whole ? ` ${edge}` : from === to ? `, within ${labels.get(from)}` : `, on ${edge}`;
      return words.length > 0 ? { from, to, change, text: `${verb[change]}${what}: ${words.join('; ')}` } : [];
    });
  return [
    ...states.flatMap(({ name, label, change }) =>
      change ? { from: name, change, text: `${verb[change]} the state ${label}` } : [],
    ),
    ...edges.flatMap((edge) => listed(edge.from, edge.to, edge.triggers, edge.change !== undefined)),
    ...states.flatMap(({ name, loops }) => listed(name, name, loops, false)),
  ];
}

/** The compared graphs of the machines in which something is marked. */
export function changedGraphs(before: Spec, after: Spec): StateGraph[] {
  return [...new Set([...after.machines.names, ...before.machines.names])]
    .map((name) => comparedGraph(before, after, name))
    .filter((graph) => graphDifferences(graph).length > 0);
}
