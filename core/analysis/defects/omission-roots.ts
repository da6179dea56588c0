// The roots of what is left over or left undone at one side: timers, media and stored values.
import type { Site } from '../../sim/index.ts';
import { spellStates } from '../call-properties.ts';
import { accuse, entered, idOf, moves, signature, turnOf, type Root } from './root.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';

/** The first finding of this kind here, since the moment at which the thing was last set up. */
function firstSince(
  story: Story,
  { finding: { property, subject }, sites: [site] }: Seen,
  since: number,
): Seen | undefined {
  return story.seen.find(
    ({ finding, sites, moment }) =>
      moment >= since && sites[0] === site && finding.property === property && finding.subject === subject,
  );
}

export const lastStart = (story: Story, site: Site, timer: string, before: number): Turn | undefined =>
  story.turns.findLast(
    (turn) =>
      turn.site === site &&
      turn.moment <= before &&
      did(turn, 'timer').some((event) => event.timer === timer && event.action === 'start'),
  );

export function strayTimer(story: Story, latest: Seen): Root | undefined {
  const [site, timer] = [latest.sites[0]!, latest.finding.subject];
  const start = lastStart(story, site, timer, latest.moment);
  const seen = firstSince(story, latest, start?.moment ?? 0) ?? latest;
  if (start?.moment === seen.moment) {
    const { machine } = start.procedure;
    const where = machine.role === 'floor' ? seen.world.stateOf(site, machine).name : spellStates(seen.world, site);
    const fault = `starts ${timer} in ${where} too, where nothing takes its expiry`;
    return {
      id: idOf(site, timer, 'started in vain'),
      place: signature(start),
      accused: accuse(start, fault, `start ${timer}`),
    };
  }
  const ended = !seen.world.isEngaged(site);
  const users = site.family.listeners.get(site.node.spec.timers.get(timer).trigger) ?? [];
  const turn = turnOf(story, seen, ({ procedure: { machine } }) =>
    ended ? machine === site.family.control : users.includes(machine),
  );
  return (
    turn && {
      id: ended ? idOf(site, 'timers outlive call') : idOf(site, turn.procedure.machine.name, 'leaves timers running'),
      place: `${timer} ${signature(turn)}`,
      accused: accuse(turn, `${moves(turn)} without stopping ${timer}`),
    }
  );
}

function omission(
  story: Story,
  latest: Seen,
  since: number,
  machine: 'control' | 'typed',
  fault: (turn: Turn) => string,
): Root | undefined {
  const seen = firstSince(story, latest, since) ?? latest;
  const turn = turnOf(story, seen, ({ procedure, site }) => procedure.machine === site.family[machine]);
  return (
    turn && {
      id: idOf(turn.site, seen.finding.property),
      place: signature(turn),
      accused: accuse(turn, fault(turn)),
    }
  );
}

export function mediaLeftUp(story: Story, seen: Seen): Root | undefined {
  const sets = ({ procedure, site, moment }: Turn): boolean =>
    site === seen.sites[0] && moment <= seen.moment && procedure.effects.writes.has(site.family.slots.media!.index);
  return omission(
    story,
    seen,
    story.turns.findLast(sets)?.moment ?? 0,
    'control',
    (turn) => `${moves(turn)} without ending the media session`,
  );
}

export const storedType = (story: Story, seen: Seen): Root | undefined =>
  omission(story, seen, seen.moment, 'typed', (turn) =>
    entered(turn)
      ? `${moves(turn)} without storing the call type that goes with it`
      : `leaves a stored call type that does not go with ${seen.finding.subject}`,
  );

export function stuck(story: Story, { finding: { property, subject }, sites: [site], moment }: Seen): Root | undefined {
  const own = story.turns.filter((one) => one.site === site && one.moment <= moment);
  const entry = own.findLast((one) => did(one, 'state').some(({ to }) => to === subject));
  const missing = story.seen.findLast(
    (one) =>
      one.finding.property === 'missing-timer' &&
      one.sites[0] === site &&
      one.moment >= (entry?.moment ?? Infinity) &&
      one.moment <= moment,
  );
  if (missing) return missingTimer(story, missing);
  const last = own.findLast((one) => one.events.some(({ kind }) => kind === 'state' || kind === 'timer'));
  // The call type's machine may follow the call's own in the same step.
  const turn = entry?.moment === last?.moment ? entry : last;
  if (!turn) return undefined;
  const accused = site!.node.spec.timers.find(subject)
    ? accuse(turn, `restarts ${subject} whatever its counter says`, `start ${subject}`)
    : accuse(turn, `leaves the call in ${subject} with no timer running`);
  return { id: idOf(site!, property, subject), place: signature(turn), accused };
}

export function nothingToRepeat(
  story: Story,
  { finding: { property, subject }, sites: [site], moment }: Seen,
): Root | undefined {
  const turn = lastStart(story, site!, subject, moment);
  const fault = `starts ${subject} without sending the message that it repeats`;
  return (
    turn && { id: idOf(site!, property), place: signature(turn), accused: accuse(turn, fault, `start ${subject}`) }
  );
}

/** The last thing that the turn does to the timer. */
export const actionOn = (turn: Turn, timer: string): string | undefined =>
  did(turn, 'timer').findLast((event) => event.timer === timer)?.action;

export const stoppedBy = (turn: Turn, timer: string): Root => ({
  id: idOf(turn.site, timer, 'not running'),
  place: signature(turn),
  accused: accuse(turn, `stops ${timer} and does not start it again`, `stop ${timer}`),
});

export function missingTimer(story: Story, seen: Seen): Root | undefined {
  const {
    sites: [site],
    finding: { subject: timer },
  } = seen;
  const takers = site!.family.listeners.get(site!.node.spec.timers.get(timer).trigger) ?? [];
  const own = story.turns.filter((one) => one.site === site && one.moment <= seen.moment);
  const last = own.findLast((one) => actionOn(one, timer));
  const movesLater = (one: Turn): boolean =>
    one.moment > last!.moment && did(one, 'state').some(({ machine }) => takers.some(({ name }) => name === machine));
  // It is not missed while a request is being repeated, so it may have been stopped some steps ago.
  const stopper = last && actionOn(last, timer) === 'stop' && !own.some(movesLater) ? last : undefined;
  if (stopper) return stoppedBy(stopper, timer);
  const turn = turnOf(story, seen, ({ procedure }) => takers.includes(procedure.machine));
  return (
    turn && {
      id: idOf(site!, timer, 'not running'),
      place: signature(turn),
      accused: accuse(turn, `${moves(turn)} without starting ${timer}`),
    }
  );
}
