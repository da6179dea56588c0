// The partial-order reduction. The steps of two calls commute unless one can affect the other, and each property concerns
// one call. So one order of them does for all: each call is searched alone, at the sum of their costs and not the product.
// That they cannot affect each other is checked at every new step. If it fails, they are searched together after all.
import { Bench, type Group, type Node, type Scenario, type Site } from '../../sim/index.ts';
import type { Family } from '../../spec/index.ts';
import type { Move } from './choices.ts';
import type { Novelty } from './stepper.ts';
import { settingsOf } from './symmetry.ts';

/** The UEs of one call, with its group if it has one. */
export interface Cast {
  readonly nodes: readonly Node[];
  readonly group: Group | undefined;
  /** The script has had to do with it. */
  readonly isScripted: boolean;
}

export class Dependent extends Error {}

/** Undefined if there are no calls to take apart. Of calls between like UEs, to which nothing has happened, one is enough. */
export function castsOf(scenario: Scenario, [family, ...others]: readonly Family[]): Cast[] | undefined {
  const { nodes, groups, script, faults, properties, server } = scenario;
  // Rules count the messages of all calls, and an author's properties may look at them all.
  if (!family?.searched || others.length + faults.length + properties.length > 0 || server) return undefined;
  const calls =
    family.per === 'group'
      ? groups.map((group) => ({ nodes: group.members, group }))
      : nodes.flatMap((a, i) => nodes.slice(i + 1).map((b) => ({ nodes: [a, b], group: undefined })));
  if (family.per === 'ue' || calls.length < 2) return undefined;

  const { world } = new Bench(scenario).runUntil(script.at(-1)?.at ?? 0);
  const likeness = (node: Node): string => {
    const { states, values, profile } = world.read(world.sites.home(node));
    return JSON.stringify([settingsOf(scenario, node), states.map((state) => state?.name), values, profile]);
  };
  const seen = new Set<string>();
  const casts = calls.flatMap((call): Cast | [] => {
    const isIts = (site: Site): boolean =>
      site.family.name === family.name && (site.peer ? call.nodes.includes(site.peer) : site.group === call.group);
    const isScripted = call.nodes.some((node) => world.sitesOf(node).some(isIts));
    if (isScripted || call.group) return { ...call, isScripted };
    const kind = call.nodes.map(likeness).sort().join();
    return seen.size < seen.add(kind).size ? { ...call, isScripted } : [];
  });
  return casts.sort((a, b) => Number(b.isScripted) - Number(a.isScripted));
}

/** What the step does while the UE is in this many other calls of the family. */
function outcomeWith(count: number, others: readonly Site[], { before, act }: Novelty): string {
  const events: object[] = [];
  // Its IEs say all that a message's octets do.
  const bench = before.fork({
    sink: (event) => events.push('octets' in event ? { ...event, octets: undefined } : event),
  });
  others.forEach((other, index) => {
    const { states, index: machine } = other.family.control!;
    const state = states.find(({ call }) => (call !== 'none') === index < count);
    if (state) bench.world.write(other).states[machine] = state;
  });
  const result = act(bench);
  return JSON.stringify([
    events,
    Array.isArray(result) && result.map(({ indication, args }: Move) => [indication.name, args]),
  ]);
}

/** Throws `Dependent` if another call of the family can tell from this step, or it from another. */
export function checkIndependence(family: string, novelty: Novelty): void {
  const { site, before, looks, changesHome } = novelty;
  // What a user does outside any call is tried beside each of them.
  if (site.family.role === 'user') return;
  const isSeen = looks.some((look) => look.at === 'anywhere' && look.state.machine.families.includes(family));
  if (changesHome || isSeen) throw new Dependent();
  if (site.family.name !== family || !site.family.control || !looks.some(({ at }) => at === 'other-calls')) return;
  const others = before.world.sites.of(site.node).filter((other) => other !== site && other.family === site.family);
  const alone = outcomeWith(0, others, novelty);
  if (others.some((_, index) => outcomeWith(index + 1, others, novelty) !== alone)) throw new Dependent();
}
