// A procedure's opening sentence: the states, the trigger and the conditions, and whom it addresses.
import { expiry, reception } from './arrivals.ts';
import { condition, listOf } from './conditions.ts';
import { machine, states } from './machine-names.ts';
import { and, guard, on, type Event, type Occasion } from './occasion.ts';
import {
  anyOf,
  choice,
  map,
  maybe,
  named,
  notation,
  phraseOf,
  quoted,
  rule,
  sayingIn,
  several,
  words,
  type Rule,
} from './parsing.ts';
import { indication } from './requests.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { defineEvent } from './simple-conditions.ts';
import { sipMessage } from './sip-names.ts';

export interface Opening {
  readonly occasions: readonly Occasion[];
  /** It goes on from the opening before it, for the case that that one's condition fails. */
  readonly otherwise?: boolean;
  /** It says what happens where no procedure does, which is what the bench does anyway. */
  readonly unexpected?: boolean;
}

/** Floor control is started by call control, in the role that the opening addresses. */
const established: Event = named(() =>
  rule`${choice([
    ['call', 'true'],
    ['private call', 'family == "private"'],
    ['group call', 'family == "group"'],
    ['broadcast [group] call', 'family == "broadcast"'],
  ])} [is] established [with session announcement including explicit floor request]`((scene, code) => {
    const role = /originating|terminating/.exec(scene.frame.actor)?.[0];
    return role && scene.frame.machine?.role === 'floor'
      ? on(scene, [`signal floor.${role}`], code)
      : unread('it does not say whether this is the originating or the terminating side');
  }),
);

const event: Event = named(() =>
  anyOf(
    map(
      phraseOf(({ taught }) => taught.triggers),
      (sense) => (scene) => ((scene.cost -= 5), on(scene, sense(scene).on, sense(scene).if)),
    ),
    map(
      phraseOf(({ triggers }) => triggers),
      (sense) => (scene) =>
        on(
          scene,
          sense(scene).on.map((trigger) =>
            trigger === 'signal created' ? `${trigger}.${scene.frame.machine?.name}` : trigger,
          ),
        ),
    ),
    map(
      sayingIn(({ triggers }) => triggers),
      (sense) => (scene) => on(scene, [sense(scene)]),
    ),
    map(notation, (trigger) => (scene) => on(scene, [trigger])),
    rule`internal event ${quoted}`((scene, name) => on(scene, [`signal ${name}`])),
    rule`receiving ${sipMessage}`((scene, name) => on(scene, [`receive ${name(scene)}`])),
    reception,
    expiry,
    indication,
    established,
    rule`entering this state`((scene) =>
      on(scene, [`entered ${scene.frame.here ?? unread('no heading names this state')}`]),
    ),
    rule`entering ${states}`((scene, names) =>
      on(
        scene,
        names(scene).map((name) => `entered ${name}`),
      ),
    ),
  ),
);

defineEvent(event);

export const guardedEvent: Event = named(() =>
  rule`${event} ${maybe(guard)}`((scene, sense, test) => and(sense(scene), test?.(scene))),
);

const inStates = named(() =>
  rule`[when|while|whilst|if] [ACTOR is|it is|being] in ${states}`((scene, sense) => sense(scene)),
);

const UPON = '[and] (upon|on|when|if|whenever|after|at|each time|every time|as soon as)';

export const occasion: Rule<Sense<Occasion[]>> = named(() => {
  const upon = rule`${words(UPON)} ${guardedEvent}`((scene, _, sense) => sense(scene));
  const listed =
    rule`${words(UPON)} [:] ${listOf(rule`[upon|on|when|if] ${guardedEvent}`((scene, sense) => sense(scene)))}`(
      (scene, _, { items, operator }) =>
        operator === 'or' || items.length === 1
          ? items.map((sense) => sense(scene))
          : unread('two events never happen at once'),
    );
  const events = anyOf(
    map(upon, (sense) => (scene: Scene) => [sense(scene)]),
    listed,
  );
  const within = (scene: Scene, names: Sense<string[]> | undefined, sense: Sense<Occasion[]>): Occasion[] => {
    const own = names?.(scene);
    return sense(scene).map((one) => ({ ...one, states: own }));
  };
  return anyOf(
    rule`${maybe(inStates)} [,] ${events}`(within),
    rule`${events} [,] ${inStates}`((scene, sense, names) => within(scene, names, sense)),
    rule`${events} [,] ${inStates} ${guard}`((scene, sense, names, test) =>
      within(scene, names, sense).map((one) => and(one, test(scene))),
    ),
    rule`${inStates} [,] (and [if]|with|if|while) ${condition} [,] ${events}`((scene, names, test, sense) =>
      within(scene, names, sense).map((one) => and(one, test(scene))),
    ),
  );
});

/** The triggers of all of them count for the steps that follow. */
function together(scene: Scene, senses: Sense<Occasion[]>[]): Occasion[] {
  let last: readonly string[] | undefined;
  const found = senses.flatMap((sense) => sense(scene)).map((one) => ({ ...one, states: (last = one.states ?? last) }));
  scene.frame.triggers = [...new Set(found.flatMap((one) => one.on))];
  return found;
}

const alternatives: Rule<Sense<Occasion[]>> = named(() => {
  const withTail = (inner: Rule<Sense<Occasion[]>>): Rule<readonly [Sense<Occasion[]>, hasTail: boolean]> =>
    map(inner, (sense, tokens) => [
      sense,
      / , (and )?if /.test(
        tokens
          .map(({ text }) => text)
          .join(' ')
          .replace(/^.*?\b(upon|on) /, ''),
      ),
    ]);
  const bare = map(guardedEvent, (sense) => (scene: Scene) => ((scene.cost += 0.2), [sense(scene)]));
  return map(several(withTail(occasion), '[,] or', withTail(anyOf(occasion, bare))), (all) => (scene) => {
    if (all.length > 1 && all.findIndex(([, hasTail]) => hasTail) === all.length - 1)
      unread(
        'it is not clear whether the last condition holds for every alternative, or for the last alone',
        'ambiguous',
      );
    return together(
      scene,
      all.map(([sense]) => sense),
    );
  });
});

/** All of an opening but whom it addresses, which is cut off first. */
export const opening: Rule<Sense<Opening>> = named(() => {
  const scope = rule`(this|transition|procedure|this procedure|this transition) (is used|applies) (in|to|for) ${choice([
    ['private (call|calls)', 'private'],
    ['group (call|calls)', 'group'],
    ['broadcast [group] (call|calls)', 'broadcast'],
  ])} only .`((_, name) => `family == "${name}"`);
  const decides = phraseOf(({ decisions }) => decisions);
  return anyOf<Sense<Opening>>(
    rule`${maybe(scope)} ${alternatives}`((scene, only, sense) => ({
      occasions: sense(scene).map((one) => and(one, only?.(scene))),
    })),
    rule`${inStates} , upon ${several(event, 'or upon')} , in either case if ${condition}`(
      (scene, names, events, test) => {
        const own = names(scene);
        const each = together(scene, [() => events.map((sense) => ({ ...sense(scene), states: own }))]);
        const code = test(scene);
        return { occasions: each.map((one) => and(one, code)) };
      },
    ),
    rule`when invoked by another procedure of ${machine}`((scene, sense) => {
      sense(scene);
      // It runs on whatever message that other one has received.
      scene.frame.triggers = [...scene.lexicon.definitions.messages.keys()].map((name) => `receive ${name}`);
      return { occasions: [] };
    }),
    rule`(otherwise|else) [,] ${maybe(rule`(if|when) ${condition}`((scene, sense) => sense(scene)))}`((scene, test) =>
      scene.frame.triggers.length > 0 || scene.isForeign
        ? { otherwise: true, occasions: [{ on: scene.frame.triggers, if: test?.(scene) ?? 'true' }] }
        : unread('this "otherwise" follows no opening that was read'),
    ),
    rule`(upon|on|if|when) [receiving|receipt of|expiration of|expiry of] (MONP message|indication from user|timer|RTP media packet or floor control message arrives) in state where there is no (handling|specific procedure) specified for (MONP message|message|indication|(expiration|expiry) of timer|RTP media packet or received floor control message)`(
      () => ({ occasions: [], unexpected: true }),
    ),
    rule`${anyOf<Sense<unknown>>(
      rule`upon ${reception}`((scene, sense) => sense(scene)),
      rule`once ${decides} is determined`((scene, sense) => sense(scene)),
    )} , to determine ${decides}`((scene, before, sense) => {
      before(scene);
      scene.frame.decides = sense(scene);
      return { occasions: [] };
    }),
  );
});
