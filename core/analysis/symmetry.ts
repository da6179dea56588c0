// UEs that a scenario treats alike from the end of its script, so that two states which differ only in who is who are one.
import type { Node, Scenario } from '../sim/index.ts';
import { hasPeer } from '../spec/index.ts';

/** Each set has two UEs or more, in the scenario's order. */
export function likeUes(
  { nodes, faults, script, properties, server }: Scenario,
  families: readonly string[],
): Node[][] {
  // Rules and properties name UEs, and the server tells its clients apart.
  if (faults.length + properties.length > 0 || server) return [];
  // In a group each member's long timers run in a phase of their own, and merging members was seen to lose findings.
  const isPrivate = (name: string): boolean =>
    nodes.some(({ spec }) => spec.families.all.some((one) => one.name === name && hasPeer(one)));
  if (!families.every(isPrivate)) return [];
  const singled = new Set(script.flatMap((entry) => (entry.kind === 'set' ? entry.node : [])));
  const sets: { readonly first: Node; readonly settings: string; readonly members: Node[] }[] = [];
  for (const node of nodes.filter((one) => !singled.has(one))) {
    const { spec, timers, limits, profile, groups } = node;
    const settings = JSON.stringify([[...timers], [...limits], profile, groups.map(({ name }) => name)]);
    const set = sets.find((one) => one.first.spec === spec && one.settings === settings);
    if (set) set.members.push(node);
    else sets.push({ first: node, settings, members: [node] });
  }
  return sets.flatMap(({ members }) => (members.length > 1 ? [members] : []));
}
