// An upgrade on a good link takes effect. It is held to that only if nothing else is going on in the call.
import type { Site, TraceEvent, World } from '../sim/index.ts';
import { TONES, type Tone } from '../spec/index.ts';
import { spellStates } from './call-properties.ts';
import type { Lapse } from './lasting.ts';
import { QUIET_MS } from './settling.ts';

export interface Upgrade {
  readonly site: Site;
  readonly tone: Tone;
}

const isUp = (world: World, site: Site): boolean =>
  site.family.control !== undefined && world.stateOf(site, site.family.control).call === 'up';

/** What the indication that has just been handled may be held to. `moved`: it changed the call type at its own UE. */
export function upgradeOf(
  world: World,
  [site, event]: readonly [Site, TraceEvent & { kind: 'indication' }],
  moved: boolean,
): Upgrade | undefined {
  const indication = site.node.spec.indications.find(event.do);
  if (indication?.role !== 'upgrade' || !site.family.typed) return undefined;
  if (world.scenario.faults.length > 0 || world.link.loss > 0) return undefined;
  const flying = world
    .pending()
    .flatMap((entry) => (entry.kind === 'delivery' && entry.packet.protocol === 'monp' ? entry.packet : []));
  const isAlone = flying.every(({ from, sentAt }) => from === site.node && sentAt === world.now);
  // A text may refuse a user who is not authorised, and a peer may refuse the media.
  const isRefused = !moved && flying.length === 0;
  const isAble = world.sidesOf(site).every(({ node }) => !world.read(world.sites.home(node)).profile.mediaFails);
  const asked = event.args.type ?? indication.defaults.type;
  return isAlone && !isRefused && isAble
    ? { site, tone: TONES.find((tone) => tone === asked) ?? 'emergency' }
    : undefined;
}

/** Undefined once it has taken effect, or the call has ended. */
export function upgradeLapse(world: World, { site, tone }: Upgrade): Lapse | undefined {
  const rankAt = (side: Site): number => TONES.indexOf(world.stateOf(side, side.family.typed!).type!);
  const behind = world
    .sidesOf(site)
    .find((side) => isUp(world, side) && side.family.typed && rankAt(side) < TONES.indexOf(tone));
  if (!behind || !isUp(world, site)) return undefined;
  const sentence = `${site.node.name} has upgraded the call and no message was lost, but ${behind.node.name} stays in ${spellStates(world, behind)}.`;
  return {
    violation: { property: 'upgrade-without-effect', subject: tone, ue: site.node.name, detail: () => sentence },
    sites: [site],
    patience: QUIET_MS + 4 * (world.link.delay + world.link.jitter),
  };
}
