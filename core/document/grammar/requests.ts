// Triggers that come from the user.
import { seq } from 'typescript-parsec';
import { quote } from '../../text/index.ts';
import { condition, listOf } from './conditions.ts';
import { requireKnown, runOf } from './free-words.ts';
import { all, any } from './logic.ts';
import { and, on, type Event, type Occasion } from './occasion.ts';
import { anyOf, choice, map, maybe, named, phraseOf, rule, sayingIn, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { askedType, callType } from './simple-conditions.ts';
import { sourceOf, type Token } from './tokens.ts';
import { COMMON, STRUCTURAL } from './words.ts';

function ownIndication(scene: Scene, name: string): string {
  const { family } = scene.lexicon.vocabulary.indications.get(name);
  const { machine, family: own } = scene.frame;
  const fits =
    !machine || (machine.role === 'floor' ? family.role === 'floor' : family === own || family.role === 'user');
  return fits ? name : unread(`${name} is not an indication of this machine`);
}

const ofFamily = (scene: Scene, verb: string): string =>
  scene.lexicon.vocabulary.indications.find(`${scene.frame.family?.name}.${verb}`)?.name ??
  unread(`this machine has no indication to ${verb}`);

/** "To hold the call" gives private.hold, and so does "to put the call on hold". */
function newIndication(scene: Scene, tokens: readonly Token[]): string {
  const [verb, ...object] = tokens.map(({ text }) => text) as [string, ...string[]];
  const { machine, family } = scene.frame;
  const { lexicon } = scene;
  if (!scene.isForeign) requireKnown(scene, object.join(' '));
  if (!lexicon.knows(verb) && !scene.isForeign && COMMON.has(lexicon.spelt(verb) ?? ''))
    unread(`the word ${quote(verb)} is not known`);
  if (
    /^(initiate|originate|start|release|end|terminate)$/.test(verb) &&
    object[0] !== undefined &&
    /^(call|private|group|broadcast)$/.test(object[0])
  )
    unread(`it is not clear whether ${quote(sourceOf(tokens))} is a new request, or one that the bench knows`);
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
      sayingIn(({ requests }) => requests),
      (sense) => (scene) => {
        const name = sense(scene);
        // These machines of the bench's own hear the user of every kind of call.
        const isHeard = scene.frame.machine?.shared || scene.isOnNetwork;
        if (!scene.lexicon.vocabulary.indications.find(name)) unread(`there is no indication ${name}`);
        return on(scene, [`user ${isHeard ? name : ownIndication(scene, name)}`]);
      },
    ),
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

export const indication: Event = named(() => {
  const TO = '[,] (to|that user (wants|wishes) to)';
  const mean = (scene: Scene, who: Sense<string> | undefined, _: unknown, wishes: Sense<Occasion>[]): Occasion => {
    const each = wishes.map((sense) => sense(scene));
    if (each.length > 1 && each.some((occasion) => occasion.if !== 'true'))
      unread('each of these requests has a condition of its own');
    const triggers = each.flatMap((occasion) => occasion.on);
    return and(on(scene, triggers, each[0]!.if), who?.(scene));
  };
  const wishes = several(wish, '[,] or to');
  const verb = choice(['accept', 'reject', 'release'].map((word) => [word, word] as const));
  // "To release or reject the call".
  const either = map(seq(verb, words('or [to]'), verb, words('CALL')), ([first, , second]) =>
    [first, second].map((word) => (scene: Scene) => on(scene, [`user ${ofFamily(scene, word)}`])),
  );
  return anyOf(
    rule`[receiving|receipt of|reception of|ACTOR receives] (indication|request) ${maybe(rule`(from|by) ${asker}`((scene, sense) => sense(scene)))} ${words(TO)} ${anyOf(wishes, either)} [is received]`(
      mean,
    ),
    rule`${asker} ${words('(requests|asks|indicates|wants|wishes|decides) to')} ${wishes}`(mean),
    rule`user ${choice([
      ['accepts', 'accept'],
      ['rejects', 'reject'],
      ['releases', 'release'],
    ])} CALL`((scene, word) => on(scene, [`user ${ofFamily(scene, word)}`])),
  );
});
