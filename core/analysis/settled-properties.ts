// The properties that concern all the UEs of a call, and hold or fail once its exchange has settled.
import type { Bench, Site, World } from '../sim/index.ts';
import { INDICATIONS } from '../spec/index.ts';
import { spellStates } from './call-properties.ts';
import type { Violation } from './findings.ts';

export interface Verdict {
  readonly violation: Violation;
  readonly sites: readonly Site[];
}

/** Every UE's side of the call that this site belongs to. */
export function sidesOf(world: World, site: Site): Site[] {
  const { node, family, group } = site;
  if (group) return group.members.map((member) => world.sites.get(member, family, undefined, group));
  const peer = peerOf(world, site);
  return peer ? [site, world.sites.private(peer, node)] : [site];
}

export const peerOf = (world: World, site: Site): Site['peer'] =>
  site.peer ?? world.scenario.nodesById.get(world.stored(site, 'peer') as string);

const phaseOf = (world: World, site: Site): string | undefined =>
  site.control && world.stateOf(site, site.control).call;
const typeOf = (world: World, site: Site): string | undefined => site.typed && world.stateOf(site, site.typed).type;
const callOf = (world: World, site: Site): unknown => world.stored(site, 'callIdentifier');

function verdict(world: World, a: Site, b: Site, about: string, kind: string): Verdict {
  const [first, second] = [spellStates(world, a), spellStates(world, b)];
  const where =
    first === second
      ? `${a.node.name} and ${b.node.name} are both in ${first}, but`
      : `${a.node.name} is in ${first} while ${b.node.name} is in ${second}:`;
  const detail = (): string => `After the exchange has settled, ${where} they disagree on ${about}.`;
  return {
    violation: { property: 'agreement', subject: `${a.family} ${kind}`, ue: a.node.name, detail },
    sites: [a, b],
  };
}

export function disagreement(world: World, sides: readonly Site[]): Verdict | undefined {
  const family = sides[0]?.family;
  if (family === 'alert') return alertDisagreement(world, sides);
  const up = sides.filter((site) => phaseOf(world, site) === 'up');
  const [first] = up;
  if (!first) return undefined;
  if (family === 'broadcast') {
    for (const site of up) {
      const originator = sides.find(({ node }) => node.id === world.stored(site, 'originatingUserId'));
      if (originator && (!up.includes(originator) || callOf(world, originator) !== callOf(world, site))) {
        return verdict(world, site, originator, 'whether the broadcast goes on', 'existence');
      }
    }
  }
  // A group's member may have left on purpose; only one that has never heard of the call is out of step.
  const outside = sides.find((site) =>
    family === 'private'
      ? phaseOf(world, site) === 'none'
      : world.stateOf(site, site.control!) === site.control!.states[0],
  );
  if (outside) return verdict(world, first, outside, 'whether the call exists', 'existence');
  const elsewhere = up.find((site) => callOf(world, site) !== callOf(world, first));
  if (elsewhere) return verdict(world, first, elsewhere, 'which call they are in', 'identity');
  const differing = up.find((site) => typeOf(world, site) !== typeOf(world, first));
  return differing && verdict(world, first, differing, 'the call type', 'type');
}

function alertDisagreement(world: World, sides: readonly Site[]): Verdict | undefined {
  const alerting = sides.filter((site) => typeOf(world, site) === 'emergency');
  for (const site of sides) {
    const listed = (world.stored(site, 'usersInEmergency') ?? []) as readonly string[];
    const wrong =
      alerting.find((other) => other !== site && !listed.includes(other.node.id)) ??
      (listed.length > 0
        ? sides.find((other) => listed.includes(other.node.id) && !alerting.includes(other))
        : undefined);
    if (wrong) return verdict(world, site, wrong, `whether ${wrong.node.name} is in emergency`, 'list');
  }
  return undefined;
}

export function cannotCancel(bench: Bench, sides: readonly Site[]): Verdict | undefined {
  const { world } = bench;
  const inEmergency = sides.filter((site) => typeOf(world, site) === 'emergency' && phaseOf(world, site) !== 'none');
  const family = inEmergency[0]?.family;
  if (!family) return undefined;
  const indication = INDICATIONS.get(family === 'alert' ? 'alert.cancel' : `${family}.downgrade`);
  const able = (site: Site): boolean => bench.users.accepts(site, { indication, args: indication.defaults });
  // Each alert is its own user's; a call's emergency can be ended by anyone in it.
  const stuck = family === 'alert' ? inEmergency.filter((site) => !able(site)) : sides.some(able) ? [] : inEmergency;
  if (stuck.length === 0) return undefined;
  const names = stuck.slice(0, 4).map((site) => `${site.node.name} is in ${spellStates(world, site)}`);
  const detail = (): string => `${names.join(', and ')}, but no user's ${indication.name} would be accepted.`;
  return { violation: { property: 'cannot-cancel', subject: family, ue: stuck[0]!.node.name, detail }, sites: stuck };
}
