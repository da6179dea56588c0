// The roots of a listener's being wrong about who talks.
import { accuse, entered, idOf, moves, occasion, signature, type Root } from './root.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';

/** The fault is with what took the last of the media, or else with what should have. */
export function talkerUnheard(story: Story, { finding: { subject }, sites: [site], moment }: Seen): Root | undefined {
  const last = story
    .messages('receive')
    .findLast((one) => one.site === site && one.moment < moment && one.event.protocol === 'rtp');
  const [taker] = last ? story.turnsAt(last.moment, site) : [];
  if (taker)
    return {
      id: idOf(site!, subject, 'not restarted'),
      place: signature(taker),
      accused: accuse(taker, `does not restart ${subject}`),
    };
  const [expiry] = story.turnsAt(moment, site);
  const [procedure] = (expiry && site!.node.spec.states.get(expiry.from).procedures.get('receive RTP')) ?? [];
  const fault = "does not apply to this talker's media";
  return procedure && { id: idOf(site!, 'discards media'), place: expiry!.from, accused: { procedure, fault } };
}

export function stillListening(
  story: Story,
  { finding: { property, clauses }, sites: [site], moment }: Seen,
): Root | undefined {
  const moved = story.turns.filter((one) => one.moment <= moment && entered(one));
  const quitter = moved.findLast((one) => one.site.node.spec.states.get(one.from).role === 'talking');
  const isSilent = quitter && did(quitter, 'send').length === 0;
  const turn = isSilent ? quitter : moved.findLast(({ procedure }) => procedure.record.clause === clauses[0]);
  if (!turn) return undefined;
  const outcome =
    turn.site === site
      ? ', and waits there for media that nobody sends'
      : ' although the others are not told that the floor is free';
  return {
    id: idOf(site!, property),
    place: signature(turn),
    accused: accuse(turn, `${moves(turn)} ${occasion(turn)}${outcome}`),
  };
}

/** The fault is with what took the release of the button, or with what gave the floor after it. */
export function keptFloor(story: Story, { finding: { property }, sites: [site], moment }: Seen): Root | undefined {
  const isRelease = ({ trigger }: Turn): boolean =>
    site!.node.spec.indications.find(trigger.replace(/^user /, ''))?.button === 'up';
  const turn = story.turns.findLast(
    (one) =>
      one.site === site &&
      one.moment <= moment &&
      one.procedure.machine.role === 'floor' &&
      (entered(one) ?? isRelease(one)),
  );
  if (!turn) return undefined;
  const fault = entered(turn)
    ? `${moves(turn)} ${occasion(turn)} although the button is not pressed`
    : `stays in ${turn.from} when the button is let go`;
  return { id: idOf(site!, property), place: signature(turn), accused: accuse(turn, fault) };
}

/** The user who has the floor takes the request that this turn sent, and says nothing. */
export function silentTalker(story: Story, asking: Turn, { moment }: Seen): Root | undefined {
  const requests = did(asking, 'send').map(({ message }) => `receive ${message}`);
  const takers = story.turns.filter(
    ({ site, from, trigger, moment: when }) =>
      when > asking.moment &&
      when <= moment &&
      requests.includes(trigger) &&
      site.node.spec.states.get(from).role === 'talking',
  );
  const [turn] = takers;
  if (!turn || takers.some((one) => story.turnsAt(one.moment).some((any) => did(any, 'send').length > 0)))
    return undefined;
  return {
    id: idOf(turn.site, signature(turn), 'not answered'),
    accused: accuse(turn, `sends no answer ${occasion(turn)}`),
  };
}
