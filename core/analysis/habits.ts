// What a revision expects of its timers, as far as its own procedures show. No state or timer is named here,
// so the same holds for a machine that a change adds.
import { stepLines } from '../spec/index.ts';
import type { Family, Indication, Machine, Procedure, Spec, State, Timer } from '../spec/index.ts';

export function once<Key extends object, Result>(
  compute: (key: Key, spec: Spec) => Result,
): (key: Key, spec: Spec) => Result {
  const known = new WeakMap<Key, Result>();
  return (key, spec) => known.get(key) ?? known.set(key, compute(key, spec)).get(key)!;
}

const proceduresOf = once((machine: Machine, spec): Procedure[] =>
  spec.procedures.filter((one) => one.machine === machine),
);

const starting = (procedures: readonly Procedure[], { name }: Timer): Procedure[] =>
  procedures.filter(({ effects }) => effects.starts.has(name));

/** By counter, the timer whose repeats it counts. */
export const countedTimers = once(
  (spec: Spec): ReadonlyMap<string | undefined, Timer> =>
    new Map(spec.timers.all.toReversed().map((timer) => [timer.counter, timer])),
);

/** The indications by which a user ends an emergency in a call of this family. */
export const cancelsOf = once((family: Family, spec): Indication[] =>
  spec.indications.all.filter((known) => known.family === family && known.role === 'cancel'),
);

/** Those that can run in a call of this family. Asking what any other does would have it compiled for nothing. */
export const proceduresIn = (family: string, spec: Spec): Procedure[] =>
  spec.procedures.filter(({ machine }) => machine.shared || machine.families.includes(family));

const leadsTo = ({ effects }: Procedure, state: State): boolean =>
  effects.moves.some(({ from, to }) => to === state && from !== to);

const waysInto = (state: State, spec: Spec): Procedure[] =>
  proceduresOf(state.machine, spec).filter((one) => leadsTo(one, state));

/** Of any machine. */
export const leadingTo = once((state: State, spec): Procedure[] =>
  proceduresIn(state.machine.families[0]!, spec).filter((one) => leadsTo(one, state)),
);

/** The timers whose expiry this state has a procedure for. */
export const timersTaken = once((state: State, spec): Timer[] =>
  spec.timers.all.filter(({ role, trigger }) => !role && state.procedures.has(trigger)),
);

/** Of those, the ones that at least half the ways into the state start, or that nothing starts at all. */
export const timersNeeded = once((state: State, spec): Timer[] => {
  const ways = state === state.machine.states[0] ? [] : waysInto(state, spec);
  const nearestFirst = [
    proceduresOf(state.machine, spec),
    proceduresIn(state.machine.families[0]!, spec),
    spec.procedures,
  ].flat();
  const isNeverStarted = ({ name }: Timer): boolean => !nearestFirst.some(({ effects }) => effects.starts.has(name));
  return timersTaken(state, spec).filter(
    (timer) => ways.length > 0 && (2 * starting(ways, timer).length >= ways.length || isNeverStarted(timer)),
  );
});

/** The timers that the text knows may run in this state, since it starts them there, or stops them on leaving. */
export const timersKept = once((state: State): ReadonlySet<string> => {
  const own = [...state.procedures.values()].flat().filter(({ states }) => states.length === 1);
  const stays = ({ effects }: Procedure): boolean => effects.moves.some(({ from, to }) => from === to);
  return new Set(own.flatMap((one) => [...one.effects.stops, ...(stays(one) ? one.effects.starts : [])]));
});

/** Its expiry sends a message and starts it again; and it has a counter, or mostly starts with a message. */
export const isRepeater = once((timer: Timer, spec): boolean => {
  const repeats = spec.procedures.filter(({ triggers }) => triggers.includes(timer.trigger));
  const repeat = starting(repeats, timer).find(({ effects }) => effects.sends.size > 0);
  if (!repeat || timer.role || timer.counter) return repeat !== undefined && !timer.role;
  const starters = starting(proceduresOf(repeat.machine, spec), timer);
  return 2 * starters.filter(({ effects }) => effects.sends.size > 0).length > starters.length;
});

/** The first ways of starting it come with a message, and its expiry tells the user nothing, so that is there to send the message again. */
export const isForMessage = once((timer: Timer, spec): boolean => {
  const [taker] = spec.procedures.filter(({ triggers }) => triggers.includes(timer.trigger));
  const tells = taker && stepLines(taker.record.steps).some(({ text }) => text.startsWith('notify '));
  const starters = taker && !timer.role && !tells ? starting(proceduresOf(taker.machine, spec), timer) : [];
  const first = starters.filter(({ triggers }) => !triggers.includes(timer.trigger));
  return first.length > 0 && first.length < starters.length && first.every(({ effects }) => effects.sends.size > 0);
});

/** The timers that media restart, and whose expiry therefore means that the media have ended. */
export const mediaTimers = once((machine: Machine, spec): ReadonlySet<string> => {
  const onMedia = proceduresOf(machine, spec).filter(({ triggers }) => triggers.includes('receive RTP'));
  return new Set(onMedia.flatMap(({ effects }) => [...effects.starts]));
});

/** The states in which a user who has pressed the button waits for an answer. */
export const askingStates = once((machine: Machine, spec): ReadonlySet<State> => {
  const presses = spec.indications.all.filter(({ family, button }) => family.role === 'floor' && button === 'down');
  return new Set(
    proceduresOf(machine, spec)
      .filter(({ triggers }) => presses.some((one) => triggers.includes(one.trigger)))
      .flatMap(({ effects }) => effects.moves.flatMap(({ from, to }) => (from === to || to.role ? [] : to))),
  );
});
