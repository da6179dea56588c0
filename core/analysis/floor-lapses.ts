// The properties of floor control. No clause or state is named: a state counts by its role, and by what leads to it.
import type { Site, World } from '../sim/index.ts';
import type { State } from '../spec/index.ts';
import { formatDuration } from '../text/index.ts';
import { listOf } from './defects/words.ts';
import type { Violation } from './findings.ts';
import { askingStates, mediaTimers, timersTaken } from './habits.ts';
import type { Lapse } from './lasting.ts';
import { QUIET_MS } from './settling.ts';
import type { StepNotes } from './step-notes.ts';

/** Twice what the request's own repeats can take. */
function patienceOf(world: World, site: Site): number {
  const { limits, spec } = site.node;
  const repeats = world
    .read(site)
    .timers.map(({ timer: { counter }, duration }) =>
      counter ? duration * (limits.get(counter) ?? spec.counters.get(counter).limit) : 0,
    );
  return Math.max(QUIET_MS, 2 * Math.max(0, ...repeats));
}

/** Of a timer that has expired, this long after media last arrived. */
export function talkerUnheard(
  { site, timer, duration }: NonNullable<StepNotes['expired']>,
  since: number,
): Violation | undefined {
  const { name: ue, spec } = site.node;
  if (since >= duration / 2 || !mediaTimers(site.family.floor!, spec).has(timer)) return undefined;
  const detail = (): string => `${timer} expires at ${ue} as if nobody were talking, although media are arriving.`;
  return { property: 'talker-unheard', subject: timer, ue, detail };
}

/** Nobody talks, but this side waits for the media to end. */
function stillListening(site: Site, state: State): Lapse[] {
  const { name: ue, spec } = site.node;
  const media = mediaTimers(state.machine, spec);
  if (!timersTaken(state, spec).some(({ name }) => media.has(name))) return [];
  const detail = (): string =>
    `The floor is free and no message was lost, but after ${formatDuration(QUIET_MS)} ${ue} is still in ${state.name}.`;
  return [
    { violation: { property: 'floor-agreement', subject: state.name, ue, detail }, sites: [site], patience: QUIET_MS },
  ];
}

function keptFloor(site: Site, state: State): Lapse {
  const { name: ue } = site.node;
  const detail = (): string =>
    `${ue} has let go of the talk button, but after ${formatDuration(QUIET_MS)} still has the floor, in ${state.name}.`;
  return { violation: { property: 'floor-kept', subject: '', ue, detail }, sites: [site], patience: QUIET_MS };
}

/** `isGood`: no message has been lost or tampered with. */
export function floorLapses(world: World, call: Site, isGood: boolean): Lapse[] {
  const stateOf = (site: Site): State => world.stateOf(site, site.family.floor!);
  const sides = world.sidesOf(call).filter(({ family }) => family.floor);
  const talkers = sides.filter((site) => stateOf(site).role === 'talking');
  const lapses = sides.flatMap((site): Lapse[] => {
    const [state, ue] = [stateOf(site), site.node.name];
    if (talkers.includes(site) && !world.read(site).pressed) return [keptFloor(site, state)];
    if (!askingStates(state.machine, site.node.spec).has(state)) return [];
    const patience = patienceOf(world, site);
    const detail = (): string =>
      `${ue} has asked for the floor, and after ${formatDuration(patience)} still waits in ${state.name} for an answer.`;
    return [
      { violation: { property: 'unanswered-request', subject: state.name, ue, detail }, sites: [site], patience },
    ];
  });
  if (talkers.length === 0 && isGood && sides.every((site) => world.isEngaged(site)))
    return [...lapses, ...sides.flatMap((site) => stillListening(site, stateOf(site)))];
  if (talkers.length < 2) return lapses;
  const names = talkers.map(({ node }) => node.name);
  const detail = (): string =>
    `${listOf(names)} have the floor at once, and still do after ${formatDuration(QUIET_MS)}.`;
  const violation = { property: 'two-talkers', subject: '', ue: names.at(-1)!, detail };
  return [...lapses, { violation, sites: talkers, patience: QUIET_MS, needsDelivery: 'media' }];
}
