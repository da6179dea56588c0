// Traces a finding back to its root. No rule knows a clause: a procedure counts by its machine and what set it off.
//  - Left-over state goes back to the step that first left it. One kind of omission is one root, in however many places.
//  - A harm that follows from an earlier finding, such as a stray timer that expires, has that finding's root.
//  - Any other harm has its root in the procedure that put the two sides out of step.
import type { Site } from '../../sim/index.ts';
import type { Procedure } from '../../spec/index.ts';
import { spellStates } from '../call-properties.ts';
import { stillListening, talkerUnheard } from './floor-roots.ts';
import { accuse, byProcedure, entered, idOf, moves, occasion, signature, turnOf, type Root } from './root.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';
import { slug } from './words.ts';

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

const lastStart = (story: Story, site: Site, timer: string, before: number): Turn | undefined =>
  story.turns.findLast(
    (turn) =>
      turn.site === site &&
      turn.moment <= before &&
      did(turn, 'timer').some((event) => event.timer === timer && event.action === 'start'),
  );

function strayTimer(story: Story, latest: Seen): Root | undefined {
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
  what: string,
): Root | undefined {
  const seen = firstSince(story, latest, since) ?? latest;
  const turn = turnOf(story, seen, ({ procedure, site }) => procedure.machine === site.family[machine]);
  return (
    turn && {
      id: idOf(turn.site, seen.finding.property),
      place: signature(turn),
      accused: accuse(turn, `${moves(turn)} without ${what}`),
    }
  );
}

function mediaLeftUp(story: Story, seen: Seen): Root | undefined {
  const sets = ({ procedure, site, moment }: Turn): boolean =>
    site === seen.sites[0] && moment <= seen.moment && procedure.effects.writes.has(site.family.slots.media!.index);
  return omission(story, seen, story.turns.findLast(sets)?.moment ?? 0, 'control', 'ending the media session');
}

function ambiguity(story: Story, { finding, sites: [site], moment }: Seen): Root | undefined {
  const [chosen, other] = finding.clauses;
  const turn = story.turnsAt(moment, site).find(({ procedure }) => procedure.record.clause === chosen);
  if (!turn) return undefined;
  const rivals = site!.node.spec.states.get(turn.from).procedures.get(turn.trigger) ?? [];
  const rival = rivals.find((one) => one !== turn.procedure && one.record.clause === (other ?? chosen));
  if (!rival) return undefined;
  const place = signature(turn);
  return turn.procedure.atLimit && !rival.atLimit
    ? {
        id: idOf(site!, 'repeat overlaps limit'),
        place,
        accused: { procedure: rival, fault: "does not say that it applies only below the counter's limit" },
      }
    : {
        id: idOf(site!, 'ambiguous', place),
        accused: { procedure: rival, fault: `does not rule out the case of ${turn.procedure.id}` },
      };
}

function ignoredAnswer({ finding: { subject, clauses }, sites: [site] }: Seen): Root {
  const message = subject.replace(/ \(.*/, '');
  const cited = site!.node.spec.procedures.filter(({ record }) => record.clause === clauses[0]);
  const taker = cited.find(({ triggers }) => triggers.includes(`receive ${message}`));
  const procedure = taker ?? cited[0];
  const fault = taker ? 'does not apply to this answer' : 'makes a request whose answer no procedure takes';
  return { id: idOf(site!, 'discards', message), place: subject, accused: procedure && { procedure, fault } };
}

function cannotCancel({ sites: [site], world }: Seen): Root | undefined {
  const { node, family } = site!;
  const { procedures } = world.stateOf(site!, family.typed!);
  const [procedure] = node.spec.indications.all.flatMap(({ role, trigger }): Procedure[] =>
    role === 'cancel' ? (procedures.get(trigger) ?? []) : [],
  );
  const fault = 'sets a condition for cancelling that no user meets here';
  return procedure && { id: idOf(site!, 'cannot cancel'), accused: { procedure, fault } };
}

function stuck(story: Story, { finding: { property, subject }, sites: [site], moment }: Seen): Root | undefined {
  const turn = story.turns.findLast(
    (one) =>
      one.site === site && one.moment <= moment && one.events.some(({ kind }) => kind === 'state' || kind === 'timer'),
  );
  if (!turn) return undefined;
  const accused = site!.node.spec.timers.find(subject)
    ? accuse(turn, `restarts ${subject} whatever its counter says`, `start ${subject}`)
    : accuse(turn, `leaves the call in ${subject} with no timer running`);
  return { id: idOf(site!, property, subject), place: signature(turn), accused };
}

function nothingToRepeat(
  story: Story,
  { finding: { property, subject }, sites: [site], moment }: Seen,
): Root | undefined {
  const turn = lastStart(story, site!, subject, moment);
  const fault = `starts ${subject} without sending the message that it repeats`;
  return (
    turn && { id: idOf(site!, property), place: signature(turn), accused: accuse(turn, fault, `start ${subject}`) }
  );
}

function missingTimer(story: Story, seen: Seen): Root | undefined {
  const {
    sites: [site],
    finding: { subject: timer },
  } = seen;
  const takers = site!.family.listeners.get(site!.node.spec.timers.get(timer).trigger) ?? [];
  const stops = (one: Turn): boolean =>
    did(one, 'timer').some((event) => event.timer === timer && event.action === 'stop');
  const stopper = story.turnsAt(seen.moment, site).find(stops);
  const turn = stopper ?? turnOf(story, seen, ({ procedure }) => takers.includes(procedure.machine));
  return (
    turn && {
      id: idOf(site!, timer, 'not running'),
      place: signature(turn),
      accused: stopper
        ? accuse(turn, `stops ${timer} and does not start it again`, `stop ${timer}`)
        : accuse(turn, `${moves(turn)} without starting ${timer}`),
    }
  );
}

function returned(story: Story, seen: Seen): Root | undefined {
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
  return sites
    .flatMap(
      (site) => story.turns.findLast((turn) => turn.site === site && turn.moment <= moment && isMove(turn)) ?? [],
    )
    .sort((a, b) => a.moment - b.moment);
}

/** The root of an earlier finding that this turn is the outcome of. */
function inherited(story: Story, turn: Turn): Root | undefined {
  const { site, moment, trigger } = turn;
  const here = story.seen.filter((seen) => seen.sites[0] === site && seen.moment <= moment);
  const back = here.find((seen) => seen.moment === moment && seen.finding.property === 'unrequested-upgrade');
  if (back) return returned(story, back);
  const timer = /^expiry (.*)/.exec(trigger)?.[1];
  const since = timer && lastStart(story, site, timer, moment - 1)?.moment;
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

function outOfStep(story: Story, seen: Seen): Root | undefined {
  const turns = lastMoves(story, seen).reverse();
  const [last] = turns;
  if (!last) return undefined;
  const first = <Item>(items: readonly Item[], read: (item: Item) => Root | undefined): Root | undefined =>
    items.reduce((found: Root | undefined, item) => found ?? read(item), undefined);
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
    first(turns, (turn) => inherited(story, turn)) ??
    first(ignored, ignoredAnswer) ??
    first([last], stale) ??
    first(turns, (turn) => unheard(story, turn, seen)) ??
    byProcedure(last, accuse(last, `${moves(last)} ${occasion(last)} ${how}`))
  );
}

function unanswered(story: Story, { finding: { subject }, sites: [site], moment }: Seen): Root | undefined {
  const turn = story.turns.findLast(
    (one) => one.site === site && one.moment <= moment && did(one, 'state').some(({ to }) => to === subject),
  );
  const fault = `enters ${subject}, out of which nothing leads when the request ends this way`;
  return turn && { id: idOf(site!, 'unanswered', subject), accused: accuse(turn, fault, `enter ${subject}`) };
}

function serverOutOfStep(story: Story, { finding: { subject }, sites, moment }: Seen): Root | undefined {
  const [client, server] = sites;
  // Whether there is a call is the control machine's matter, and its type that of the others.
  const isMove = (turn: Turn): boolean =>
    did(turn, 'state').some(
      ({ machine }) =>
        machine === turn.site.family.control?.name ||
        (subject === 'type' && !client!.node.spec.machines.find(machine)?.shared),
    );
  const turn = story.turns.findLast((one) => sites.includes(one.site) && one.moment <= moment && isMove(one));
  if (!turn) return undefined;
  const other = turn.site === server ? client!.node.name : 'the server';
  const fault = `${moves(turn)} ${occasion(turn)} and is then out of step with ${other}`;
  return { id: idOf(client!, signature(turn)), accused: accuse(turn, fault) };
}

const OUTCOMES: Readonly<Record<string, string>> = {
  'two-talkers': ' although another user has the floor',
  'upgrade-without-effect': ' although the others do not take the upgrade',
};

/** For a property that names its culprit itself. */
function cited(story: Story, { finding, moment, sites }: Seen, isOwn: boolean): Root {
  const { property, clauses } = finding;
  const turns = story.turns.filter((one) => one.moment <= moment && one.procedure.record.clause === clauses[0]);
  const turn =
    turns.findLast((one) => sites.includes(one.site) && entered(one)) ?? turns.findLast(entered) ?? turns.at(-1);
  const accused = turn && accuse(turn, `${moves(turn)} ${occasion(turn)}${isOwn ? '' : (OUTCOMES[property] ?? '')}`);
  if (isOwn) return { id: slug('own', property), place: turn && signature(turn), accused };
  if (!turn) return { id: slug(finding.family, property) };
  return inherited(story, turn) ?? { id: idOf(turn.site, property, signature(turn)), accused };
}

function byProperty(story: Story, seen: Seen): Root | undefined {
  switch (seen.finding.property) {
    case 'stray-timer':
      return strayTimer(story, seen);
    case 'media-left-up':
      return mediaLeftUp(story, seen);
    case 'stored-type':
      return omission(story, seen, seen.moment, 'typed', 'storing the call type that goes with it');
    case 'ambiguous':
      return ambiguity(story, seen);
    case 'ignored-answer':
      return ignoredAnswer(seen);
    case 'cannot-cancel':
      return cannotCancel(seen);
    case 'unrequested-upgrade':
      return returned(story, seen);
    case 'unanswered-request':
      return unanswered(story, seen);
    case 'server-agreement':
      return serverOutOfStep(story, seen);
    case 'nothing-to-repeat':
      return nothingToRepeat(story, seen);
    case 'missing-timer':
      return missingTimer(story, seen);
    case 'floor-agreement':
      return stillListening(story, seen);
    case 'talker-unheard':
      return talkerUnheard(story, seen);
    case 'never-forgotten':
    case 'stuck':
      return stuck(story, seen);
    case 'agreement':
      return outOfStep(story, seen);
    default:
      return undefined;
  }
}

export function rootOf(story: Story, seen: Seen): Root {
  const isOwn = story.scenario.properties.some(({ name }) => name === seen.finding.property);
  return byProperty(story, seen) ?? cited(story, seen, isOwn);
}

export function unpresentedRoot(turn: Turn): Root {
  const fault = 'does not say that it applies only to a call that waits for its user';
  return { id: idOf(turn.site, 'answer never presented'), accused: { procedure: turn.procedure, fault } };
}
