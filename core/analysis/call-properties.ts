// The properties that one UE's side of a call can break on its own.
import type { Bench, MessageEvent, RunningTimer, Site, World } from '../sim/index.ts';
import { isReason, toneOf, type Family, type Machine, type Procedure, type State } from '../spec/index.ts';
import { show } from '../wire/index.ts';
import type { Violation } from './findings.ts';
import { leadingTo, once, proceduresIn } from './habits.ts';
import { missingTimers } from './timer-properties.ts';

function machinesOf({ family: { control, typed } }: Site): Machine[] {
  return control && typed && typed !== control ? [control, typed] : control ? [control] : [];
}

export const statesOf = (world: World, site: Site): State[] =>
  machinesOf(site).map((machine) => world.stateOf(site, machine));

export const spellStates = (world: World, site: Site): string =>
  statesOf(world, site)
    .map(({ name }) => name)
    .join(' and ');

const FAR_PAST = 10;

/** A counter that gets this far is being heeded by nothing. */
export const isEndless = ({ node: { limits, spec } }: Site, counter: string, count: number): boolean =>
  count > FAR_PAST && count >= (limits.get(counter) ?? spec.counters.get(counter).limit) + FAR_PAST;

/** What is wrong with this call as it stands. */
export function callViolations(bench: Bench, site: Site): Violation[] {
  const { world } = bench;
  const { name: ue } = site.node;
  const violations: Violation[] = [];
  const ended = !world.isEngaged(site);

  const { typed, role, slots } = site.family;
  const storesType = machinesOf(site).some((machine) => machine.stores.includes(slots['call-type']!));
  const state = typed && role !== 'alert' && storesType ? world.stateOf(site, typed) : undefined;
  const callType = state?.type && world.valueFor(site, 'call-type');
  if (state?.type && (callType === null || toneOf(callType) !== state.type)) {
    const detail = (): string =>
      `${ue} is in ${state.name} (${state.title}), but its stored call type is ${show(callType)}.`;
    violations.push({ property: 'stored-type', subject: state.name, ue, detail });
  }
  if (ended && world.valueFor(site, 'media') !== null) {
    const detail = (): string =>
      `${ue} has left the call for ${spellStates(world, site)}, but its media session is still up.`;
    violations.push({ property: 'media-left-up', subject: 'media', ue, detail });
  }
  for (const running of world.read(site).timers) {
    if (isStray(bench, running, ended)) violations.push(strayTimer(world, running, ended));
    const { counter, name } = running.timer;
    if (counter && isEndless(site, counter, Number(world.stored(site, counter)))) {
      const detail = (): string =>
        `${ue} keeps restarting ${name} in ${spellStates(world, site)}, although ${counter} is far past its limit.`;
      violations.push({ property: 'stuck', subject: name, ue, detail });
    }
  }
  for (const machine of machinesOf(site)) violations.push(...missingTimers(world, site, machine));
  return violations;
}

function strayTimer(world: World, { site, timer }: RunningTimer, ended: boolean): Violation {
  const { name: ue } = site.node;
  const why = ended ? 'after the call has ended' : 'where no procedure takes its expiry';
  const detail = (): string => `${timer.name} is running at ${ue} in ${spellStates(world, site)}, ${why}.`;
  return { property: 'stray-timer', subject: timer.name, ue, detail };
}

function isStray(bench: Bench, running: RunningTimer, ended: boolean): boolean {
  const { site, timer } = running;
  if (timer.role) return false;
  const procedures = bench.proceduresFor(running);
  if (ended) return !procedures.some(({ machine }) => machine === site.family.control);
  if (procedures.length > 0) return false;
  // Floor control has a rule of its own.
  const users = site.family.listeners.get(timer.trigger) ?? [];
  return !users.some(({ role }) => role === 'floor');
}

/** By message, the requests to which a revision answers with it in this family. */
const requestsAnswered = once((family: Family, spec): ReadonlyMap<string, string[]> => {
  const table = new Map<string, string[]>();
  for (const procedure of proceduresIn(family.name, spec)) {
    const requests = procedure.triggers.flatMap((trigger) => /^receive (.*)/.exec(trigger)?.[1] ?? []);
    for (const sent of requests.length > 0 ? procedure.effects.sends : [])
      table.set(sent, [...new Set([...(table.get(sent) ?? []), ...requests])]);
  }
  return table;
});

/** The procedure that made a request for which the UE is still waiting: it repeats it, or is in the state that it led to. */
function pending(world: World, site: Site, request: string): Procedure | undefined {
  const states = statesOf(world, site);
  const sends = ({ effects }: Procedure): boolean => effects.sends.has(request);
  const [control] = states;
  if (control && control.call === undefined) {
    const opener = leadingTo(control, site.node.spec).find(sends);
    if (opener) return opener;
  }
  const repeats = world.read(site).timers.filter(({ timer }) => timer.counter);
  return repeats
    .flatMap(({ timer }) => states.flatMap((state) => state.procedures.get(timer.trigger) ?? []))
    .find(sends);
}

export function ignoredAnswer(world: World, site: Site, event: MessageEvent): [Violation, Procedure[]] | undefined {
  const { message, from, ies, ue } = event;
  const { spec } = site.node;
  const identifier = spec.ies.find(site.family.slots['call-identifier']?.name ?? '')?.key ?? '';
  const isOtherCall = identifier in ies ? ies[identifier] !== world.valueFor(site, 'call-identifier') : site.group;
  if (event.protocol !== 'monp' || isOtherCall) return undefined;
  const sender = world.scenario.nodes.find(({ name }) => name === from)!;
  const trigger = spec.messages.find(message)?.trigger ?? '';
  const family = sender.spec.families.find(site.family.name);
  for (const request of (family && requestsAnswered(family, sender.spec).get(message)) ?? []) {
    const asking = pending(world, site, request);
    if (!asking) continue;
    // A provisional answer, such as ringing, settles nothing wherever it is heard.
    const handlers = spec.procedures.filter(({ triggers }) => triggers.includes(trigger));
    if (handlers.length > 0 && handlers.every(({ effects }) => effects.stops.size + effects.moves.length === 0))
      continue;
    const codes = Object.keys(ies).flatMap((key) => (isReason(spec, key) ? (ies[key] as string) : []));
    const subject = codes.length > 0 ? `${message} (${codes.join(', ')})` : message;
    const detail = (): string =>
      `${ue} discards ${from}'s ${subject} in ${spellStates(world, site)}, although its ${request} is still waiting for an answer.`;
    const nearMisses = statesOf(world, site).flatMap((state) => state.procedures.get(trigger) ?? []);
    return [{ property: 'ignored-answer', subject, ue, detail }, nearMisses.length > 0 ? nearMisses : [asking]];
  }
  return undefined;
}
