// Traces a finding back to its root. No rule knows a clause: a procedure counts by its machine and what set it off.
//  - Left-over state goes back to the step that first left it. One kind of omission is one root, in however many places.
//  - A harm that follows from an earlier finding, such as a stray timer that expires, has that finding's root.
//  - Any other harm has its root in the procedure that put the two sides out of step.
import type { Procedure } from '../../spec/index.ts';
import { namesIn } from '../own-lapses.ts';
import { ignoredAnswer, inherited, outOfStep, returned, serverOutOfStep, unfollowed } from './agreement-roots.ts';
import { keptFloor, silentTalker, stillListening, talkerUnheard } from './floor-roots.ts';
import { mediaLeftUp, missingTimer, nothingToRepeat, storedType, strayTimer, stuck } from './omission-roots.ts';
import { accuse, entered, idOf, moves, occasion, signature, type Root } from './root.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';
import { slug } from './words.ts';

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

function cannotCancel({ sites: [site], world }: Seen): Root | undefined {
  const { node, family } = site!;
  const { procedures } = world.stateOf(site!, family.typed!);
  const [procedure] = node.spec.indications.all.flatMap(({ role, trigger }): Procedure[] =>
    role === 'cancel' ? (procedures.get(trigger) ?? []) : [],
  );
  const fault = 'sets a condition for cancelling that no user meets here';
  return procedure && { id: idOf(site!, 'cannot cancel'), accused: { procedure, fault } };
}

function unanswered(story: Story, seen: Seen): Root | undefined {
  const {
    finding: { subject },
    sites: [site],
    moment,
  } = seen;
  const turn = story.turns.findLast(
    (one) => one.site === site && one.moment <= moment && did(one, 'state').some(({ to }) => to === subject),
  );
  const fault = `enters ${subject}, out of which nothing leads when the request ends this way`;
  if (!turn) return undefined;
  return (
    silentTalker(story, turn, seen) ?? {
      id: idOf(site!, 'unanswered', subject),
      accused: accuse(turn, fault, `enter ${subject}`),
    }
  );
}

const OUTCOMES: Readonly<Record<string, string>> = {
  'two-talkers': ' although another user has the floor',
  'upgrade-without-effect': ' although the others do not take the upgrade',
};

/** For a property that names its culprit itself. */
function citedTurn(story: Story, { finding, moment, sites }: Seen): Turn | undefined {
  const turns = story.turns.filter((one) => one.moment <= moment && one.procedure.record.clause === finding.clauses[0]);
  return turns.findLast((one) => sites.includes(one.site) && entered(one)) ?? turns.findLast(entered) ?? turns.at(-1);
}

function cited(story: Story, seen: Seen): Root {
  const { property, family } = seen.finding;
  const turn = citedTurn(story, seen);
  if (!turn) return { id: slug(family, property) };
  const accused = accuse(turn, `${moves(turn)} ${occasion(turn)}${OUTCOMES[property] ?? ''}`);
  const behind = property === 'upgrade-without-effect' ? seen.world.sidesOf(turn.site) : [];
  return (
    inherited(story, turn) ??
    story.turns
      .filter(
        (one) => behind.includes(one.site) && one.moment > turn.moment && one.moment <= seen.moment && entered(one),
      )
      .map((one) => inherited(story, one))
      .find(Boolean) ??
    behind.map((other) => unfollowed(story, turn, other, seen)).find(Boolean) ?? {
      id: idOf(turn.site, property, signature(turn)),
      accused,
    }
  );
}

/** Of the procedures that one event sets off, the blame is with one that changes something which the condition names. */
function ownRoot(story: Story, seen: Seen, condition: string): Root {
  const names = namesIn(condition);
  const isNamed = (name: string): boolean => names.includes(name.toLowerCase());
  const touches = (one: Turn): boolean =>
    did(one, 'state').some(({ from, to }) => isNamed(from) || isNamed(to)) ||
    did(one, 'timer').some(({ timer }) => isNamed(timer)) ||
    did(one, 'stored').some(({ name }) => isNamed(name));
  const prime = citedTurn(story, seen);
  const turn = prime && !touches(prime) ? (story.turnsAt(prime.moment).find(touches) ?? prime) : prime;
  const accused = turn && accuse(turn, `${moves(turn)} ${occasion(turn)}`);
  return { id: slug('own', seen.finding.property), place: turn && signature(turn), accused };
}

function byProperty(story: Story, seen: Seen): Root | undefined {
  switch (seen.finding.property) {
    case 'stray-timer':
      return strayTimer(story, seen);
    case 'media-left-up':
      return mediaLeftUp(story, seen);
    case 'stored-type':
      return storedType(story, seen);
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
    case 'floor-kept':
      return keptFloor(story, seen);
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
  const own = story.scenario.properties.find(({ name }) => name === seen.finding.property);
  return own ? ownRoot(story, seen, own.condition) : (byProperty(story, seen) ?? cited(story, seen));
}

export function unpresentedRoot(turn: Turn): Root {
  const fault = 'does not say that it applies only to a call that waits for its user';
  return { id: idOf(turn.site, 'answer never presented'), accused: { procedure: turn.procedure, turn, fault } };
}
