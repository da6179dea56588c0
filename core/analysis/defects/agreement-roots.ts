// The roots of two sides' being out of step.
import type { Site } from '../../sim/index.ts';
import type { Machine, State } from '../../spec/index.ts';
import { spellStates } from '../call-properties.ts';
import { actionOn, lastStart, stoppedBy, strayTimer } from './omission-roots.ts';
import { accuse, byProcedure, entered, idOf, moves, occasion, signature, turnOf, type Root } from './root.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';

const firstRoot = <Item>(items: readonly Item[], read: (item: Item) => Root | undefined): Root | undefined =>
  items.reduce((found: Root | undefined, item) => found ?? read(item), undefined);

export function ignoredAnswer({ finding: { subject, clauses }, sites: [site] }: Seen): Root {
  const message = subject.replace(/ \(.*/, '');
  const cited = site!.node.spec.procedures.filter(({ record }) => record.clause === clauses[0]);
  const taker = cited.find(({ triggers }) => triggers.includes(`receive ${message}`));
  const procedure = taker ?? cited[0];
  const fault = taker ? 'does not apply to this answer' : 'makes a request whose answer no procedure takes';
  return { id: idOf(site!, 'discards', message), place: subject, accused: procedure && { procedure, fault } };
}

export function returned(story: Story, seen: Seen): Root | undefined {
  const turn = turnOf(story, seen, ({ procedure, site }) => procedure.machine === site.family.typed);
  const fault = turn && `${moves(turn)} ${occasion(turn)} without asking whether that emergency has been ended since`;
  return turn && byProcedure(turn, accuse(turn, fault!));
}

/** The last turn at each side that changed whether it is in the call, or the call's type; the latest comes last. */
function lastMoves(story: Story, { sites, moment, finding }: Seen): Turn[] {
  const aboutType = finding.subject.endsWith(' type');
  const isMove = (turn: Turn): boolean => {
    const { family, node } = turn.site;
    if (did(turn, 'stored').some(({ name }) => name === family.slots['users-in-emergency']?.name)) return true;
    return did(turn, 'state').some(({ machine, from, to }) =>
      aboutType || family.role === 'alert'
        ? machine === family.typed?.name
        : machine === family.control?.name && node.spec.states.get(from).call !== node.spec.states.get(to).call,
    );
  };
  const turns = story.turns.filter((turn) => sites.includes(turn.site) && turn.moment <= moment);
  const isUp = ({ site }: Turn, name: string): boolean => site.node.spec.states.get(name).call === 'up';
  const joined = turns.findLastIndex((turn) =>
    did(turn, 'state').some(({ from, to }) => isUp(turn, to) && !isUp(turn, from)),
  );
  // What a side tries after it has left the call only draws the disagreement out.
  const left = finding.subject.endsWith(' existence')
    ? turns.slice(joined + 1).find((turn) => isMove(turn) && did(turn, 'state').some(({ from }) => isUp(turn, from)))
    : undefined;
  return sites
    .flatMap((site) =>
      left?.site === site ? left : (turns.findLast((turn) => turn.site === site && isMove(turn)) ?? []),
    )
    .sort((a, b) => a.moment - b.moment);
}

/** Of the timer whose expiry this turn takes. One that restarts itself is still the same. */
function firstStart(story: Story, { site, moment, trigger }: Turn, timer: string): Turn | undefined {
  let start = lastStart(story, site, timer, moment - 1);
  while (start?.trigger === trigger) start = lastStart(story, site, timer, start.moment - 1);
  return start;
}

/** The root of an earlier finding that this turn is the outcome of. */
export function inherited(story: Story, turn: Turn): Root | undefined {
  const { site, moment, trigger } = turn;
  const here = story.seen.filter((seen) => seen.sites[0] === site && seen.moment <= moment);
  const back = here.find((seen) => seen.moment === moment && seen.finding.property === 'unrequested-upgrade');
  if (back) return returned(story, back);
  const timer = /^expiry (.*)/.exec(trigger)?.[1];
  const since = timer && firstStart(story, turn, timer)?.moment;
  const stray = here.find(
    ({ finding, moment: when }) =>
      finding.property === 'stray-timer' && finding.subject === timer && when >= (since || 0) && when < moment,
  );
  const root = stray && strayTimer(story, stray);
  return root && { ...root, link: `${timer}, left over from before, expires at ${site.node.name}` };
}

/** The other side discards what this turn sent, and never acts on a repeat of it. */
function unheard(story: Story, turn: Turn, { sites, moment, world }: Seen): Root | undefined {
  const other = sites.find((site) => site !== turn.site);
  const sent = story.messages('send').filter((one) => one.moment === turn.moment && one.site === turn.site);
  for (const { message, from } of sent.map(({ event }) => event)) {
    const copies = (kind: 'receive' | 'discard'): number =>
      story
        .messages(kind)
        .filter((one) => one.site === other && one.moment > turn.moment && one.moment <= moment)
        .filter(({ event }) => event.message === message && event.from === from && event.id >= sent[0]!.event.id)
        .length;
    if (!other || copies('discard') === 0 || copies('discard') < copies('receive')) continue;
    const link = `${other.node.name} discards the ${message}`;
    const repeats = did(turn, 'timer').find(
      ({ timer, action }) => action === 'start' && turn.site.node.spec.timers.get(timer).counter,
    )?.timer;
    const stops = (one: Turn): boolean =>
      did(one, 'timer').some(({ timer, action }) => timer === repeats && action === 'stop');
    const quitter = story.turns.find((one) => one.site === turn.site && one.moment > turn.moment && stops(one));
    if (quitter && quitter.moment <= moment) {
      const fault = `stops ${repeats} ${occasion(quitter)}, although the ${message} has had no answer`;
      return { ...byProcedure(quitter, accuse(quitter, fault, `stop ${repeats}`)), link };
    }
    const fault = `${moves(turn)} although the ${message} may not move the other side from ${spellStates(world, other)}`;
    return { ...byProcedure(turn, accuse(turn, fault)), link };
  }
  return undefined;
}

/** The other side has a procedure for what this turn sent, which runs, and leaves it where it was. */
export function unfollowed(story: Story, turn: Turn, other: Site, { moment, world }: Seen): Root | undefined {
  const { machine } = turn.procedure;
  const sent = did(turn, 'send').map(({ message }) => `receive ${message}`);
  const isFromIt = ({ moment: when }: Turn): boolean =>
    story.messages('receive').some((one) => one.moment === when && one.event.from === turn.site.node.name);
  const later = story.turns.filter(
    (one) =>
      one.site === other &&
      one.moment > turn.moment &&
      one.moment <= moment &&
      one.procedure.machine.name === machine.name,
  );
  const idle = later.find((one) => sent.includes(one.trigger) && isFromIt(one));
  if (!idle || other === turn.site || turn.trigger.startsWith('receive')) return undefined;
  const stays = world.stateOf(other, idle.procedure.machine).name;
  if (stays === entered(turn) || later.some((one) => one.moment >= idle.moment && entered(one))) return undefined;
  const fault = `stays in ${stays} ${occasion(idle)}, although its sender has entered ${entered(turn)}`;
  return { id: idOf(other, signature(idle), 'not followed'), accused: accuse(idle, fault) };
}

/** This turn gives a request up, which the other side has discarded in a state that has no procedure for it. */
function givenUp(story: Story, turn: Turn, { sites }: Seen): Root | undefined {
  const { site, trigger } = turn;
  const timer = site.node.spec.timers.find(/^expiry (.*)/.exec(trigger)?.[1] ?? '');
  const first = timer?.counter ? firstStart(story, turn, timer.name) : undefined;
  const message = first && did(first, 'send')[0]?.message;
  const other = sites.find((one) => one !== site);
  const { typed, control } = other?.family ?? {};
  if (!first || !message || !other || !typed || !control) return undefined;
  const lastCopy = (kind: 'receive' | 'discard'): number | undefined =>
    story
      .messages(kind)
      .filter((one) => one.site === other && one.moment > first.moment && one.moment < turn.moment)
      .findLast(({ event }) => event.message === message && event.from === site.node.name)?.moment;
  const moment = lastCopy('discard');
  if (moment === undefined || moment !== lastCopy('receive')) return undefined;
  const [state, receipt] = [story.stateAt(other, typed, moment), `receive ${message}`];
  const [procedure] = typed.states.flatMap(({ procedures }) => procedures.get(receipt) ?? []);
  // A UE that has left the call owes no answer.
  const isInCall = state.type !== undefined && story.stateAt(other, control, moment).call === 'up';
  if (!procedure || !isInCall || state.procedures.has(receipt)) return undefined;
  return {
    id: idOf(site, 'discards', message),
    place: state.name,
    accused: { procedure, fault: `does not apply in ${state.name}, so that the ${message} gets no answer there` },
    link: `${other.node.name} discards the ${message} until ${site.node.name} gives up`,
  };
}

export const unansweredRepeats = (story: Story, seen: Seen): Root | undefined =>
  firstRoot(seen.finding.property === 'agreement' ? lastMoves(story, seen) : [], (turn) => givenUp(story, turn, seen));

/** This turn leaves a state when a timer expires, which the other side has stopped while it stays in that state. */
function unmatchedExpiry(story: Story, turn: Turn, { sites }: Seen): Root | undefined {
  const [timer, other] = [/^expiry (.*)/.exec(turn.trigger)?.[1], sites.find((site) => site !== turn.site)];
  const { machine } = turn.procedure;
  if (!timer || !other || machine !== other.family.control || turn.site.node.spec.timers.get(timer).counter)
    return undefined;
  const last = story.turns.findLast((one) => one.site === other && one.moment < turn.moment && actionOn(one, timer));
  const stays = (moment: number): boolean => story.stateAt(other, machine, moment).name === turn.from;
  if (!last || actionOn(last, timer) !== 'stop' || ![last.moment, last.moment + 1, turn.moment].every(stays))
    return undefined;
  return { ...stoppedBy(last, timer), link: `${timer} expires only at ${turn.site.node.name}` };
}

export function outOfStep(story: Story, seen: Seen): Root | undefined {
  const turns = lastMoves(story, seen).reverse();
  const [last] = turns;
  if (!last) return undefined;
  const ignored = story.seen.filter(
    ({ finding, sites, moment }) =>
      finding.property === 'ignored-answer' &&
      seen.sites.includes(sites[0]!) &&
      moment >= turns.at(-1)!.moment &&
      moment <= seen.moment,
  );
  const stale = (turn: Turn): Root | undefined => {
    const arrival = story.messages('receive').find(({ moment }) => moment === turn.moment);
    const isStale = arrival && story.faultOf(arrival);
    const fault = `${moves(turn)} ${occasion(turn)} without asking whether it is out of date`;
    return isStale ? byProcedure(turn, accuse(turn, fault)) : undefined;
  };
  const isSilent = !story.messages('send').some(({ moment }) => moment === last.moment);
  const how =
    isSilent && !last.trigger.startsWith('receive')
      ? 'without telling the other side'
      : 'although the other side does not follow';
  return (
    firstRoot(turns, (turn) => inherited(story, turn)) ??
    firstRoot(ignored, ignoredAnswer) ??
    unansweredRepeats(story, seen) ??
    firstRoot(turns, (turn) => unmatchedExpiry(story, turn, seen)) ??
    firstRoot([last], stale) ??
    firstRoot(turns, (turn) => unheard(story, turn, seen)) ??
    firstRoot(turns, (turn) => firstRoot(seen.sites, (other) => unfollowed(story, turn, other, seen))) ??
    byProcedure(last, accuse(last, `${moves(last)} ${occasion(last)} ${how}`))
  );
}

export function serverOutOfStep(story: Story, { finding: { subject }, sites, moment, world }: Seen): Root | undefined {
  const [client, server] = sites as [Site, Site];
  const { machines, states } = client.node.spec;
  const typesAt = (site: Site): State['type'][] =>
    machines.all.flatMap(
      (one) => (!one.shared && one.families.includes(site.family.name) && world.stateOf(site, one).type) || [],
    );
  const [ours, theirs] = [typesAt(client), typesAt(server)];
  const isDisputed = ({ type }: State): boolean => type !== 'basic' && ours.includes(type) !== theirs.includes(type);
  // Whether there is a call is the control machine's matter, and its type that of the machines that have that type.
  const matters = (machine: Machine | undefined, { family }: Site): boolean =>
    machine === family.control ||
    (subject === 'type' && !!machine && !machine.shared && machine.states.some(isDisputed));
  const moveOf = (turn: Turn): string | undefined =>
    did(turn, 'state').findLast(({ to }) => matters(states.find(to)?.machine, turn.site))?.to;
  const turn = story.turns.findLast((one) => sites.includes(one.site) && one.moment <= moment && moveOf(one));
  if (!turn) return undefined;
  const other = turn.site === server ? client.node.name : 'the server';
  const fault = `enters ${moveOf(turn)} ${occasion(turn)} and is then out of step with ${other}`;
  return { id: idOf(client, signature(turn)), accused: accuse(turn, fault, `enter ${moveOf(turn)}`) };
}
