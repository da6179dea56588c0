// A procedure's opening sentence: the states, the trigger and the conditions, and whom it addresses.
import { quote } from '../../text/index.ts';
import { askedType, callType, condition, isStoredOne, listOf } from './conditions.ts';
import { all, any } from './logic.ts';
import { counter, ieOf, message, messageName, requireKnown, runOf, states, stored, timer } from './names.ts';
import { anyOf, choice, map, maybe, named, phraseOf, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { sourceOf, type Token } from './tokens.ts';
import { COMMON, STRUCTURAL } from './words.ts';

/** One way in which a procedure is set off. */
export interface Occasion {
  readonly states?: readonly string[] | undefined;
  readonly on: readonly string[];
  readonly if: string;
}

export interface Opening {
  readonly occasions: readonly Occasion[];
  /** It goes on from the opening before it, for the case that that one's condition fails. */
  readonly otherwise?: boolean;
  /** It says what happens where no procedure does, which is what the bench does anyway. */
  readonly unexpected?: boolean;
}

type Event = Rule<Sense<Occasion>>;

function on(scene: Scene, triggers: readonly string[], ...guards: (string | undefined)[]): Occasion {
  scene.frame.triggers = triggers;
  return { on: triggers, if: all(guards) };
}

const and = (occasion: Occasion, ...guards: (string | undefined)[]): Occasion => ({
  ...occasion,
  if: all([occasion.if, ...guards]),
});

/** The states of the family's first machine in which some procedure does this. */
function statesThatSend({ lexicon, frame }: Scene, name: string, trigger: string): string {
  const own = frame.family?.control?.states.map((state) => state.name) ?? [];
  const sending = lexicon.definitions.procedures.filter(
    ({ on: triggers, steps }) =>
      triggers.some(({ text }) => text === trigger) && JSON.stringify(steps).includes(`"send ${name}`),
  );
  const found = sending.flatMap((record) => record.in.flatMap(({ text }) => (own.includes(text) ? text : [])));
  return found.length > 0 ? `in(${found.join(', ')})` : unread(`no procedure sends ${name} on that`);
}

const qualifier: Rule<Sense<string>> = named(() =>
  anyOf<Sense<string>>(
    rule`[[sent] (in|as) response|response|in reply] to [own|its|sent] ${message}`((scene, sense) => {
      const awaited = scene.lexicon.definitions.messages.get(sense(scene))?.awaited;
      return awaited ? `in(${awaited.join(', ')})` : 'true';
    }),
    rule`from (originating (user|client)|caller)`((scene) =>
      scene.frame.family?.per === 'group' ? 'sender == originatingUserId' : 'sender == callerId',
    ),
    rule`from (other|another|different|third) (client|user|UE)`((scene) => {
      if (scene.frame.family?.per === 'group' || scene.frame.machine?.role === 'floor') return 'true';
      // A call's own messages come from the other client too; only one that could start a call can be a stranger's.
      const [first] = scene.frame.family?.control?.states ?? [];
      const opens = scene.lexicon.definitions.procedures.some(
        (record) =>
          record.in.some(({ text }) => text === first?.name) &&
          record.on.some(({ text }) => scene.frame.triggers.includes(text)),
      );
      if (opens) scene.uses.push({ kind: 'single', name: scene.frame.family!.name });
      return opens ? 'sender != peer' : 'true';
    }),
    rule`from (peer [client|user]|remote (client|user|party)|callee|called (user|party)|[other|another] (floor participant|group member|member of group))`(
      () => 'true',
    ),
    rule`(for|of) group`(() => 'true'),
    rule`(for|of|belonging to|related to) CALL`((scene) =>
      scene.heard.every((name) => ieOf(scene, ['callIdentifier'], name)) && !scene.isForeign
        ? isStoredOne(scene, ['callIdentifier'])
        : 'true',
    ),
    rule`(for|with|carrying|containing) ${stored}`((scene, sense) => {
      const name = sense(scene);
      scene.cost += 0.3;
      return isStoredOne(scene, [scene.lexicon.vocabulary.ies.find(name)?.key ?? name]);
    }),
    rule`by idle client`((scene) => `in(${scene.frame.family?.control?.states[0]?.name ?? 'idle'})`),
  ),
);

const RTP = '[first] RTP [media] [packet|packets]';
const arrival = named(() =>
  several(
    anyOf(
      rule`${messageName} [message|messages]`((scene, sense) => sense(scene)),
      map(words(RTP), () => () => 'RTP'),
    ),
    '(,|[,] or)',
  ),
);

const qualified = (scene: Scene, names: Sense<string>[], qualifiers: Sense<string>[] = []): Occasion =>
  and(
    on(
      scene,
      names.map((name) => `receive ${name(scene)}`),
    ),
    ...qualifiers.map((sense) => sense(scene)),
  );

const reception: Event = named(() => {
  const qualifiers = maybe(several(qualifier, '[,]'));
  return anyOf(
    rule`(receiving|receipt of|reception of|ACTOR receives) [either] ${arrival} ${qualifiers}`(qualified),
    rule`${arrival} (is received|are received|arrives|has been received) ${qualifiers}`(qualified),
    rule`${arrival} ${several(qualifier, '[,]')} (is received|arrives|has been received)`(qualified),
    rule`${arrival} ${guard} (is received|arrives|has been received) ${qualifiers}`((scene, names, test, more) =>
      and(qualified(scene, names, more), test(scene)),
    ),
  );
});

/** A text without counters says "a configurable number of times"; the timer's own counter stands for that. */
const times: Rule<Sense<string>> = named(() =>
  anyOf<Sense<string>>(
    rule`for (configurable|configured|preconfigured|pre-configured) number of times`((scene) => {
      const name = scene.lexicon.vocabulary.timers.find(scene.timer!)?.counter ?? scene.timer!.replace(/^T/, 'C');
      scene.uses.push({ kind: 'repeats', name: scene.timer!, about: name }, { kind: 'counter', name });
      return `atLimit(${name})`;
    }),
    rule`for [configured] upper limit of ${counter}`((scene, sense) => `atLimit(${sense(scene)})`),
  ),
);

const expiry: Event = named(() => {
  const timers = several(timer, '(,|[,] or)');
  const mean = (scene: Scene, all: Sense<string>[], limit: Sense<string> | undefined): Occasion =>
    on(
      scene,
      all.map((sense) => `expiry ${sense(scene)}`),
      limit?.(scene),
    );
  return anyOf(
    rule`(expiry|expiration) of ${timers} [(for|associated with) (user [in emergency]|[stored] user ID)] [associated with basic call control state machine] ${maybe(times)}`(
      mean,
    ),
    rule`[either] ${timers} (expires|has expired|expiry|expired|runs out|elapses) ${maybe(times)}`(mean),
    rule`ACTOR sends ${message} (on|upon) (expiry|expiration) of ${timer} [associated with basic call control state machine]`(
      (scene, name, sense) => {
        const trigger = `expiry ${sense(scene)}`;
        return on(scene, [trigger], statesThatSend(scene, name(scene), trigger));
      },
    ),
  );
});

function ownIndication(scene: Scene, name: string): string {
  const { family } = scene.lexicon.vocabulary.indications.get(name);
  const { machine, family: own } = scene.frame;
  const fits =
    !machine || (machine.role === 'floor' ? family.role === 'floor' : family === own || family.role === 'user');
  return fits ? name : unread(`${name} is not an indication of this machine`);
}

/** "To hold the call" gives private.hold, and so does "to put the call on hold". */
function newIndication(scene: Scene, tokens: readonly Token[]): string {
  const [verb, ...object] = tokens.map(({ text }) => text) as [string, ...string[]];
  const { machine, family } = scene.frame;
  const { lexicon } = scene;
  if (!scene.isForeign) requireKnown(scene, object.join(' '));
  if (!lexicon.knows(verb) && !scene.isForeign && COMMON.has(lexicon.spelt(verb) ?? ''))
    unread(`the word ${quote(verb)} is not known`);
  scene.cost += 3 - tokens.length / 100;
  const prefix =
    machine?.role === 'floor'
      ? (lexicon.vocabulary.families.all.find(({ role }) => role === 'floor')?.name ?? 'floor')
      : (family?.name ?? 'user');
  const word = /^(put|place)$/.test(verb) && object.at(-2) === 'on' ? object.at(-1)! : verb;
  const isTaken = (name: string): boolean => (lexicon.definitions.indications.get(name)?.also?.length ?? 0) > 0;
  const telling = object.filter((other) => !/^(call|private|group|of|for|to|from|ongoing)$/.test(other));
  const name = `${prefix}.${isTaken(`${prefix}.${word}`) ? lexicon.keyFor([word, ...telling].join(' ')) : word}`;
  if (isTaken(name) || !/^\w+\.[a-z]\w*$/i.test(name))
    unread(`it is not clear whether ${quote(sourceOf(tokens))} means ${name}`);
  scene.uses.push({ kind: 'indication', name });
  return name;
}

const wish: Event = named(() => {
  const known = phraseOf(({ indications }) => indications);
  const types = several(callType, '(,|[,] or [to])');
  return anyOf(
    map(
      rule`${known} [(for|on|to) (group ID|group) [(matching|same as|equal to) [stored] group ID [of CALL]] | (with|to|towards) OTHERS]`(
        (scene, sense) => on(scene, [`user ${ownIndication(scene, sense(scene))}`]),
      ),
      (sense, tokens) => (scene) => {
        // "To initiate an emergency group call" is narrower than "to initiate a group call".
        const occasion = sense(scene);
        const kind = /\b(emergency|imminent peril)\b/.exec(tokens.map(({ text }) => text).join(' '))?.[1];
        return kind ? and(occasion, askedType(scene, [{ code: '', literal: `${kind} group call` }])) : occasion;
      },
    ),
    rule`${choice([
      ['upgrade [CALL] to', 'upgrade'],
      ['(downgrade|cancel|end)', 'cancel'],
      ['START', 'start'],
    ])} ${types}`((scene, role, all) => {
      const name =
        scene.lexicon.vocabulary.indications.all.find((one) => one.family === scene.frame.family && one.role === role)
          ?.name ?? unread(`this machine has no indication to ${role}`);
      scene.cost += 0.1;
      return and(
        on(scene, [`user ${name}`]),
        askedType(
          scene,
          all.map((type) => type(scene)),
        ),
      );
    }),
    map(
      runOf(
        ({ kind, text }) =>
          kind === 'word' && !STRUCTURAL.has(text) && !/^(is|with|which|client|floor participant)$/.test(text),
        12,
      ),
      (tokens) => (scene) => on(scene, [`user ${newIndication(scene, tokens)}`]),
    ),
  );
});

/** Whoever asks to start a call is its originator. */
function side(scene: Scene, which: string): string {
  const { triggers, family, machine } = scene.frame;
  const starts = triggers.some(
    (trigger) => scene.lexicon.vocabulary.indications.find(trigger.slice('user '.length))?.role === 'start',
  );
  const name = family?.per === 'group' ? 'originatingUserId' : 'callerId';
  const isStored = family?.control?.stores.some((slot) => slot.name === name) === true;
  if (starts || !isStored || machine?.role === 'floor') return 'true';
  scene.remark(
    'interpretation',
    `The ${which} user is read as ${which === 'originating' ? 'the' : 'any but the'} one who started the call.`,
  );
  return `${name} ${which === 'originating' ? '==' : '!='} self`;
}

const asker: Rule<Sense<string>> = named(() => {
  const person = rule`${choice([
    ['[own|local] user | client', 'true'],
    ['(originating|calling) user', 'originating'],
    ['(terminating|called) user', 'terminating'],
    ['authorised user', 'authorised'],
    ['caller [of CALL]', 'callerId == self'],
    ['(recipient|callee) [of CALL]', 'callerId != self'],
    ['(originator|initiator) of CALL', 'originatingUserId == self'],
    ['user who upgraded CALL', 'lastUserToChangeCallType == self'],
  ])} ${maybe(rule`[,] (with|if|when|for whom) ${condition}`((scene, sense) => sense(scene)))}`((scene, code, more) =>
    code === 'authorised'
      ? (more?.(scene) ?? unread('it does not say what authorises the user'))
      : all([code.endsWith('ating') ? side(scene, code) : code, more?.(scene)]),
  );
  return anyOf(
    map(several(person, '[,] or [from]'), (people) => (scene) => any(people.map((sense) => sense(scene)))),
    rule`[:] ${listOf(person)}`((scene, { items }) => any(items.map((sense) => sense(scene)))),
  );
});

const indication: Event = named(() => {
  const TO = '[,] (to|that user (wants|wishes) to)';
  const mean = (scene: Scene, who: Sense<string> | undefined, _: unknown, wishes: Sense<Occasion>[]): Occasion => {
    const each = wishes.map((sense) => sense(scene));
    if (each.length > 1 && each.some((occasion) => occasion.if !== 'true'))
      unread('each of these requests has a condition of its own');
    const triggers = each.flatMap((occasion) => occasion.on);
    return and(on(scene, triggers, each[0]!.if), who?.(scene));
  };
  const wishes = several(wish, '[,] or to');
  return anyOf(
    rule`[receiving|receipt of|reception of|ACTOR receives] (indication|request) ${maybe(rule`(from|by) ${asker}`((scene, sense) => sense(scene)))} ${words(TO)} ${wishes} [is received]`(
      mean,
    ),
    rule`${asker} ${words('(requests|asks|indicates|wants|wishes|decides) to')} ${wishes}`(mean),
    rule`user ${choice([
      ['accepts', 'accept'],
      ['rejects', 'reject'],
      ['releases', 'release'],
    ])} CALL`((scene, verb) =>
      on(scene, [
        `user ${ownIndication(scene, scene.lexicon.vocabulary.indications.find(`${scene.frame.family?.name}.${verb}`)?.name ?? unread(`this machine has no indication to ${verb}`))}`,
      ]),
    ),
  );
});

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

const guard: Rule<Sense<string>> = named(() =>
  anyOf(
    rule`[,] (and [only] [if|when|while|with|provided [that]]|[only] if|when|while|with|where|in which|in session where|which|whose|but|provided [that]) ${condition}`(
      (scene, sense) => sense(scene),
    ),
    rule`[,] ${condition}`((scene, sense) => ((scene.cost += 0.3), sense(scene))),
  ),
);

export const guardedEvent: Event = named(() =>
  rule`${event} ${maybe(guard)}`((scene, sense, test) => and(sense(scene), test?.(scene))),
);

const inStates = named(() =>
  rule`[when|while|whilst|if] [ACTOR is|it is|being] in ${states}`((scene, sense) => sense(scene)),
);
const UPON = '[and] (upon|on|when|if|whenever|after|at|each time|every time|as soon as)';

const occasion: Rule<Sense<Occasion[]>> = named(() => {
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

/** All of an opening but whom it addresses, which is cut off first. */
export const opening: Rule<Sense<Opening>> = named(() => {
  const scope = rule`(this|transition|procedure|this procedure|this transition) (is used|applies) (in|to|for) ${choice([
    ['private (call|calls)', 'private'],
    ['group (call|calls)', 'group'],
    ['broadcast [group] (call|calls)', 'broadcast'],
  ])} only .`((_, name) => `family == "${name}"`);
  const decides = phraseOf(({ decisions }) => decisions);
  return anyOf<Sense<Opening>>(
    rule`${maybe(scope)} ${several(
      occasion,
      '[,] or',
      anyOf(
        occasion,
        map(guardedEvent, (sense) => (scene: Scene) => ((scene.cost += 0.2), [sense(scene)])),
      ),
    )}`((scene, only, senses) => ({
      occasions: together(scene, senses).map((one) => and(one, only?.(scene))),
    })),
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
