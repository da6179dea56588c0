// The properties that hold a machine's timers to the habits of its own text.
import type { Site, World } from '../sim/index.ts';
import type { Machine, Timer } from '../spec/index.ts';
import type { Violation } from './findings.ts';
import { isForMessage, isRepeater, timersKept, timersNeeded, timersTaken } from './habits.ts';

const isRunning = (world: World, site: Site, timer: Timer): boolean =>
  world.read(site).timers.some((running) => running.timer === timer);

/** None is missed while a request is being repeated, and a retransmission timer may hand over to any other. */
export function missingTimers(world: World, site: Site, machine: Machine): Violation[] {
  const { name: ue, spec } = site.node;
  const state = world.stateOf(site, machine);
  const runs = (timer: Timer): boolean => isRunning(world, site, timer);
  const taken = timersTaken(state, spec);
  if (taken.every(runs) || taken.some((timer) => timer.counter && runs(timer))) return [];
  return timersNeeded(state, spec).flatMap((timer) => {
    if (timer.counter ? taken.some(runs) : runs(timer)) return [];
    const detail = (): string => `${ue} is in ${state.name}, which waits for ${timer.name}, but that is not running.`;
    return { property: 'missing-timer', subject: timer.name, ue, detail };
  });
}

/** Floor control keeps some timers running across states on purpose, to pick them up again later. */
export function strayFloorTimers(world: World, site: Site, machine: Machine): Violation[] {
  const { name: ue, spec } = site.node;
  const state = world.stateOf(site, machine);
  return world.read(site).timers.flatMap(({ timer: { name, trigger, role } }) => {
    if (role || state.procedures.has(trigger) || !site.family.listeners.get(trigger)?.includes(machine)) return [];
    if (!world.isEngaged(site) || timersKept(state, spec).has(name)) return [];
    const detail = (): string => `${name} is running at ${ue} in ${state.name}, where no procedure takes its expiry.`;
    return { property: 'stray-timer', subject: name, ue, detail };
  });
}

/** Of a timer that a step has started without sending anything; `isAgain` if on its own expiry. */
export function nothingToRepeat({ node }: Site, timer: Timer, isAgain: boolean): Violation | undefined {
  if (!(isAgain ? isForMessage : isRepeater)(timer, node.spec)) return undefined;
  const detail = (): string => `${node.name} starts ${timer.name}, which repeats a message, but has sent none.`;
  return { property: 'nothing-to-repeat', subject: timer.name, ue: node.name, detail };
}

/** Of a step that has sent a message and counted it, with no change of state. */
export function repeatsCutShort(world: World, site: Site, timer: Timer): Violation | undefined {
  const { name: ue, limits, spec } = site.node;
  const { name, counter } = timer;
  if (!counter || isRunning(world, site, timer)) return undefined;
  const [count, limit] = [Number(world.stored(site, counter)), limits.get(counter) ?? spec.counters.get(counter).limit];
  const detail = (): string => `${ue} does not start ${name}, although ${counter} is only at ${count} of ${limit}.`;
  return count < limit ? { property: 'missing-timer', subject: name, ue, detail } : undefined;
}
