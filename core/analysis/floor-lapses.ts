// The properties of floor control. No clause or state is named: a state counts by its role, and by what leads to it.
import type { Site, World } from '../sim/index.ts';
import type { Spec, State } from '../spec/index.ts';
import { formatDuration } from '../text/index.ts';
import { memoize } from '../wire/index.ts';
import { listOf } from './defects/words.ts';
import type { Lapse } from './lasting.ts';
import { QUIET_MS } from './settling.ts';

/** The states in which a user who has pressed the button waits for an answer. */
const askingStates = memoize(({ indications, procedures }: Spec): ReadonlySet<State> => {
  const presses = indications.all.filter(({ family, button }) => family.role === 'floor' && button === 'down');
  return new Set(
    procedures
      .filter(
        ({ machine, triggers }) => machine.role === 'floor' && presses.some((one) => triggers.includes(one.trigger)),
      )
      .flatMap(({ effects }) => effects.moves.flatMap(({ from, to }) => (from === to || to.role ? [] : to))),
  );
});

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

export function floorLapses(world: World, call: Site): Lapse[] {
  const stateOf = (site: Site): State => world.stateOf(site, site.family.floor!);
  const sides = world.sidesOf(call).filter(({ family }) => family.floor);
  const talkers = sides.filter((site) => stateOf(site).role === 'talking');
  const lapses = sides.flatMap((site): Lapse[] => {
    const [state, ue] = [stateOf(site), site.node.name];
    if (!askingStates(site.node.spec).has(state)) return [];
    const patience = patienceOf(world, site);
    const detail = (): string =>
      `${ue} has asked for the floor, and after ${formatDuration(patience)} still waits in ${state.name} for an answer.`;
    return [
      { violation: { property: 'unanswered-request', subject: state.name, ue, detail }, sites: [site], patience },
    ];
  });
  if (talkers.length < 2) return lapses;
  const names = talkers.map(({ node }) => node.name);
  const detail = (): string =>
    `${listOf(names)} have the floor at once, and still do after ${formatDuration(QUIET_MS)}.`;
  const violation = { property: 'two-talkers', subject: '', ue: names.at(-1)!, detail };
  return [...lapses, { violation, sites: talkers, patience: QUIET_MS, needsDelivery: 'media' }];
}
