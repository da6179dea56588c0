// UEs that a scenario treats alike from the end of its script, so that two states which differ only in who is who are one.
import type { Node, Scenario } from '../../sim/index.ts';
import { hasPeer } from '../../spec/index.ts';

/** The same for UEs with the same revision, settings and groups. */
export function settingsOf({ nodes }: Scenario, { spec, timers, limits, profile, groups }: Node): string {
  const revision = nodes.findIndex((other) => other.spec === spec);
  return JSON.stringify([revision, [...timers], [...limits], profile, groups.map(({ name }) => name)]);
}

/** Each set has two UEs or more, in the scenario's order. */
export function likeUes(scenario: Scenario, families: readonly string[], among = scenario.nodes): Node[][] {
  const { nodes, faults, script, properties, server } = scenario;
  // Rules and properties name UEs, and the server tells its clients apart.
  if (faults.length + properties.length > 0 || server) return [];
  // In a group each member's long timers run in a phase of their own, and merging members was seen to lose findings.
  const isPrivate = (name: string): boolean =>
    nodes.some(({ spec }) => spec.families.all.some((one) => one.name === name && hasPeer(one)));
  if (!families.every(isPrivate)) return [];
  const singled = new Set(script.flatMap((entry) => (entry.kind === 'set' ? entry.node : [])));
  const sets = new Map<string, Node[]>();
  for (const node of among.filter((one) => !singled.has(one))) {
    const settings = settingsOf(scenario, node);
    sets.set(settings, [...(sets.get(settings) ?? []), node]);
  }
  return [...sets.values()].filter((members) => members.length > 1);
}
