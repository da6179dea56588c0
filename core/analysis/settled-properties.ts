// The properties that concern all the UEs of a call, and hold or fail once its exchange has settled.
import type { Bench, Site, World } from '../sim/index.ts';
import type { Indication } from '../spec/index.ts';
import { spellStates } from './call-properties.ts';
import type { Violation } from './findings.ts';
import { cancelsOf } from './habits.ts';

export interface Verdict {
  readonly violation: Violation;
  readonly sites: readonly Site[];
}

const phaseOf = (world: World, site: Site): string | undefined =>
  site.family.control && world.stateOf(site, site.family.control).call;
const typeOf = (world: World, site: Site): string | undefined =>
  site.family.typed && world.stateOf(site, site.family.typed).type;
const callOf = (world: World, site: Site): unknown => world.valueFor(site, 'call-identifier');

function verdict(world: World, a: Site, b: Site, about: string, kind: string): Verdict {
  const [first, second] = [spellStates(world, a), spellStates(world, b)];
  const where =
    first === second
      ? `${a.node.name} and ${b.node.name} are both in ${first}, but`
      : `${a.node.name} is in ${first} while ${b.node.name} is in ${second}:`;
  const detail = (): string => `After the exchange has settled, ${where} they disagree on ${about}.`;
  return {
    violation: { property: 'agreement', subject: `${a.family.name} ${kind}`, ue: a.node.name, detail },
    sites: [a, b],
  };
}

export function disagreement(world: World, sides: readonly Site[]): Verdict | undefined {
  const family = sides[0]?.family;
  if (family?.role === 'alert') return alertDisagreement(world, sides);
  const up = sides.filter((site) => phaseOf(world, site) === 'up');
  const [first] = up;
  if (!first) return undefined;
  if (family?.role === 'broadcast') {
    for (const site of up) {
      const originator = sides.find(({ node }) => node.id === world.valueFor(site, 'originator'));
      if (originator && (!up.includes(originator) || callOf(world, originator) !== callOf(world, site))) {
        return verdict(world, site, originator, 'whether the broadcast goes on', 'existence');
      }
    }
  }
  // A group's member may have left on purpose; only one that has never heard of the call is out of step.
  const outside = sides.find((site) =>
    !site.group
      ? phaseOf(world, site) === 'none'
      : world.stateOf(site, site.family.control!) === site.family.control!.states[0],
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
    const listed = (world.valueFor(site, 'users-in-emergency') ?? []) as readonly string[];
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
  const cancels = (site: Site): Indication[] => cancelsOf(site.family, site.node.spec);
  const [indication] = cancels(inEmergency[0]!);
  if (!indication) return undefined;
  const able = (site: Site): boolean =>
    cancels(site).some((cancel) => bench.users.accepts(site, { indication: cancel, args: cancel.defaults }));
  // Each alert is its own user's; a call's emergency can be ended by anyone in it.
  const stuck =
    family.role === 'alert' ? inEmergency.filter((site) => !able(site)) : sides.some(able) ? [] : inEmergency;
  if (stuck.length === 0) return undefined;
  const names = stuck.slice(0, 4).map((site) => `${site.node.name} is in ${spellStates(world, site)}`);
  const detail = (): string => `${names.join(', and ')}, but no user's ${indication.name} would be accepted.`;
  return {
    violation: { property: 'cannot-cancel', subject: family.name, ue: stuck[0]!.node.name, detail },
    sites: stuck,
  };
}

/** In a state that should pass, with no timer that could end it: on its way into or out of a call, or after one. */
export function stuck(bench: Bench, sides: readonly Site[]): Verdict[] {
  const { world } = bench;
  return sides.flatMap((site) => {
    const { control } = site.family;
    const state = control && world.stateOf(site, control);
    if (!state || state === control.states[0] || state.call === 'up') return [];
    if (!control.states.some(({ call }) => call === 'up')) return [];
    if (world.read(site).timers.some((running) => bench.proceduresFor(running).length > 0)) return [];
    const { name: ue } = site.node;
    const detail = (): string =>
      `${ue} stays in ${state.name} (${state.title}) for ever, since no timer is running that could end it.`;
    const property = state.call === 'none' ? 'never-forgotten' : 'stuck';
    return { violation: { property, subject: state.name, ue, detail }, sites: [site] };
  });
}
