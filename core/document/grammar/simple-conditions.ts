// Single conditions: on states, timers, counters, messages, the call and the user's request.
import { toneOf } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { SIP_KEY_KINDS } from '../../wire/index.ts';
import { compare, comparison, relation, type Condition } from './comparisons.ts';
import { bit, hasBit } from './floor-indicator.ts';
import { gloss, isNameWord, requireGloss, requireKnown, runOf } from './free-words.ts';
import { inWords } from './lexicon.ts';
import { any, not, operand } from './logic.ts';
import { counter, states, timer } from './machine-names.ts';
import { bareIe, ieOf, markedIe } from './message-names.ts';
import {
  anyOf,
  choice,
  map,
  maybe,
  named,
  notation,
  phraseOf,
  rule,
  sayingIn,
  several,
  words,
  type Rule,
} from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { sipContent, sipHolder } from './sip-names.ts';
import { stored, storedList } from './stored-names.ts';
import { sourceOf } from './tokens.ts';
import { checked, fitted, ieValue, literal, requestedValue, storedValue, value } from './values.ts';

const LIMIT = '[its|value [of]] [configured] (upper limit|maximum [value]|limit) [value]';

const isNot = named(() =>
  choice([
    ['(is|are|was|has been) [still|already|currently]', false],
    ['(is|are|was|has) (not|no longer) [yet|already|been]', true],
  ]),
);

const truth = (code: string, negated: boolean): string => (negated ? not(code) : code);

function presence(scene: Scene, keys: readonly string[], negated: boolean): string {
  const key =
    scene.heard.map((name) => ieOf(scene, keys, name)).find(Boolean) ?? (scene.isForeign ? keys[0] : undefined);
  if (!key) unread(`this procedure receives no message with ${inWords(keys[0]!)}`, 'unknown-ie');
  scene.target = { name: key, code: `msg.${key}` };
  return `msg.${scene.lexicon.vocabulary.ies.find(key)?.stored ?? key} ${negated ? '==' : '!='} none`;
}

/** The message's IE holds what is stored under its name. */
export function isStoredOne(scene: Scene, keys: readonly string[]): string {
  const key = /msg\.(\w+)/.exec(presence(scene, keys, false))![1]!;
  if (!scene.lexicon.vocabulary.slots.find(key) && !scene.isForeign) unread(`no ${inWords(key)} is stored`);
  return `msg.${key} == ${key}`;
}

const kindOfCall = named(() =>
  choice([
    ['(normal|basic) [group|private] [call]', 'rank(X) == 0'],
    ['imminent peril [group] [call]', 'rank(X) == 1'],
    ['emergency [group|private] [call]', 'rank(X) == 2'],
    ['broadcast [group] call', 'family == "broadcast"'],
    ['private call', 'family == "private"'],
    ['group call', 'family == "group"'],
    // The bench has none.
    ['system call | temporary group session', 'false'],
  ]),
);

/** What the user asks for, by the call type that the text names. */
export function askedType(scene: Scene, types: readonly Value[]): string {
  const indication = scene.frame.triggers.flatMap(
    (trigger) => scene.lexicon.vocabulary.indications.find(trigger.slice('user '.length)) ?? [],
  )[0];
  const offered = indication?.args.type;
  const tones = types.map((type) => toneOf(JSON.parse(fitted(scene, type, 'callType')) as string));
  if (typeof offered !== 'object') return 'true';
  return any(
    tones.map(
      (tone) =>
        `user.type == "${offered.includes(tone) ? tone : tone === 'basic' ? offered[0]! : unread(`the user cannot ask for ${tone} here`)}"`,
    ),
  );
}

export const callType: Rule<Sense<Value>> = named(() =>
  anyOf(
    literal,
    map(
      choice([
        ['emergency [group|private] [call]', 'EMERGENCY GROUP CALL'],
        ['imminent peril [group] [call]', 'IMMINENT PERIL GROUP CALL'],
        ['basic [group] call | private call', 'BASIC GROUP CALL'],
        [
          'group call which is not emergency [group] call and which is not imminent peril [group] call',
          'BASIC GROUP CALL',
        ],
      ]),
      (text) => () => ({ code: '', literal: text }),
    ),
  ),
);

const mode = named(() =>
  choice([
    ['automatic commencement mode', 'automatic'],
    ['manual commencement mode', 'manual'],
  ]),
);

let event: Rule<Sense<{ readonly on: readonly string[] }>>;

/** An event may have conditions, and a condition may ask for the event. */
export const defineEvent = (rule: typeof event): unknown => (event = rule);

function triggeredBy(scene: Scene, sense: Sense<{ readonly on: readonly string[] }>): string {
  const { triggers } = scene.frame;
  const { on } = sense(scene);
  scene.frame.triggers = triggers;
  return any(
    on.map((one) => (one.startsWith('user ') ? `indication == "${one.slice('user '.length)}"` : `trigger == "${one}"`)),
  );
}

const truthValue = named(() =>
  choice([
    ['"true"', 'true'],
    ['"false"', 'false'],
  ]),
);

export const test: Condition = named(() =>
  anyOf<Sense<string>>(
    sayingIn(({ conditions }) => conditions),
    map(notation, (code) => () => code),
    rule`procedure ${isNot} triggered by ${event}`((scene, negated, sense) =>
      truth(triggeredBy(scene, sense), negated),
    ),
    rule`${value} ${isNot} among ${value}`((scene, item, negated, list) =>
      truth(`has(${list(scene).code}, ${item(scene).code})`, negated),
    ),
    rule`${value} ${isNot} explicitly set to ${truthValue}`((scene, sense, negated, word) =>
      truth(`${operand(sense(scene).code)} == ${word}`, negated),
    ),
    rule`${sipHolder} ${choice([
      ['contains', false],
      ['does not contain', true],
    ])} ${sipContent} ${maybe(rule`set to ${truthValue}`((_, word) => word))}`(
      (scene, holder, negated, sense, word) => {
        const key = sense(scene);
        const tail = word ? ` == ${word(scene)}` : SIP_KEY_KINDS[key] === 'flag' ? '' : ' != none';
        return truth(`${holder}.${key}${tail}`, negated);
      },
    ),
    map(
      phraseOf(({ taught }) => taught.expressions),
      (code) => (scene) => ((scene.cost -= 5), code(scene)),
    ),
    map(
      phraseOf(({ conditions }) => conditions),
      (code) => (scene) => ((scene.cost -= 0.5), checked(scene, code(scene))),
    ),
    comparison,
    rule`(same|matching) ${anyOf(markedIe, bareIe)} [as [that of] [stored] [one] [CALL]]`((scene, sense) =>
      isStoredOne(scene, sense(scene)),
    ),
    rule`different ${anyOf(markedIe, bareIe)}`((scene, sense) => not(isStoredOne(scene, sense(scene)))),
    rule`${choice([
      ['same', '=='],
      ['different', '!='],
    ])} ${anyOf(markedIe, bareIe)} (as|than|from) ${value}`((scene, operator, keys, other) => {
      scene.cost += 0.1;
      return compare(scene, ieValue(scene, keys(scene)), operator, other(scene));
    }),
    rule`${timer} [has] expired in ${states}`((scene, name, names) =>
      scene.frame.triggers.includes(`expiry ${name(scene)}`)
        ? `in(${names(scene).join(', ')})`
        : unread('this procedure is not for the expiry of that timer'),
    ),
    rule`HEARD (is|was) received in ${states}`(
      (scene, names) => ((scene.cost += 0.1), `in(${names(scene).join(', ')})`),
    ),
    rule`${runOf(isNameWord, 5)} ${isNot} (supported|negotiated|requested|required)`((scene, tokens, negated) => {
      scene.cost += 2;
      requireKnown(scene, sourceOf(tokens));
      return scene.isForeign
        ? truth(`profile.${scene.lexicon.keyFor(sourceOf(tokens))}`, negated)
        : unread(`the bench has no setting for ${quote(sourceOf(tokens))}`);
    }),
    rule`[[current] value of] ${counter} ${maybe(rule`associated with ${timer}`((scene, sense) => sense(scene)))} ${relation} ${words(LIMIT)}`(
      (scene, sense, of, operator) => {
        const name = sense(scene);
        of?.(scene);
        return (
          {
            '==': `atLimit(${name})`,
            '>=': `atLimit(${name})`,
            '<': `belowLimit(${name})`,
            '!=': `belowLimit(${name})`,
          }[operator] ?? `${name} ${operator} limit.${name}`
        );
      },
    ),
    rule`${words(LIMIT)} of ${counter} ${isNot} reached`((scene, _, name, negated) =>
      truth(`atLimit(${name(scene)})`, negated),
    ),
    rule`${timer} ${isNot} running [already]`((scene, name, negated) => truth(`running(${name(scene)})`, negated)),
    rule`${timer} ${choice([
      ['[still] running', false],
      ['not running', true],
    ])}`((scene, name, negated) => truth(`running(${name(scene)})`, negated)),
    rule`[current] state ${isNot} ${states}`((scene, negated, names) =>
      truth(`in(${names(scene).join(', ')})`, negated),
    ),
    rule`(ACTOR|it|state machine) ${isNot} in ${states}`(
      (scene, negated, names) => ((scene.cost += 0.1), truth(`in(${names(scene).join(', ')})`, negated)),
    ),
    // After a trigger, these words are rather the procedure's own states.
    rule`[currently|still|already] in ${states}`(
      (scene, names) => ((scene.cost += 0.1), `in(${names(scene).join(', ')})`),
    ),
    rule`not [already|yet|currently] in ${states}`((scene, names) => `not in(${names(scene).join(', ')})`),
    rule`(USER|ACTOR) ${isNot} in emergency state`((_, negated) => truth('in(ES:set)', negated)),
    rule`(USER|ACTOR|it) ${isNot} (originator|originating user|initiator) [of CALL]`((scene, negated) =>
      truth(`${scene.frame.family?.per === 'group' ? 'originatingUserId' : 'callerId'} == self`, negated),
    ),
    rule`(USER|ACTOR|it) ${isNot} (caller|calling (user|party)) [of CALL]`((_, negated) =>
      truth('callerId == self', negated),
    ),
    rule`(USER|ACTOR|it) ${isNot} (callee|recipient|called (user|party)) [of CALL]`((_, negated) =>
      truth('callerId != self', negated),
    ),
    rule`media session [declared] [in (SDP [body|offer [IE]]) [of HEARD]] ${choice([
      ['can', false],
      ['(cannot|can not)', true],
    ])} be established`((scene, negated) => {
      const key = scene.heard.map((name) => ieOf(scene, ['sdp', 'sdpOffer', 'sdpAnswer'], name)).find(Boolean);
      return truth(
        `mediaPossible(${key ? `msg.${key}` : scene.frame.family?.per === 'group' ? 'sdp' : 'sdpOffer'})`,
        negated,
      );
    }),
    rule`there is no ${stored}`((scene, name) => `${storedValue(scene, name(scene)).code} == none`),
    rule`there is ${stored}`((scene, name) => `${storedValue(scene, name(scene)).code} != none`),
    rule`no ${stored} (is stored|exists)`((scene, name) => `${storedValue(scene, name(scene)).code} == none`),
    rule`${stored} ${isNot} (stored|available)`((scene, name, negated) =>
      truth(`${storedValue(scene, name(scene)).code} != none`, negated),
    ),
    rule`${storedList} ${isNot} empty`((scene, name, negated) =>
      truth(`count(${storedValue(scene, name(scene)).code}) == 0`, negated),
    ),
    rule`${markedIe} ${isNot} (included|present) [in HEARD]`((scene, keys, negated) =>
      presence(scene, keys(scene), negated),
    ),
    rule`${markedIe} is (absent|missing) [(from|in) HEARD]`((scene, keys) => presence(scene, keys(scene), true)),
    rule`[HEARD|it] ${choice([
      ['(contains|includes|carries|containing|including|contained|included|has)', false],
      [
        '((does|did) not (contain|contains|include|carry)|not (containing|including)|(contains|includes|carries) no|without)',
        true,
      ],
    ])} ${markedIe}`((scene, negated, keys) => presence(scene, keys(scene), negated)),
    rule`${value} ${choice([
      ['[is] [already] [included|present|contained|listed|stored] in', false],
      ['[is] not [yet|already] [included|present|contained|listed|stored] in', true],
    ])} ${storedList}`((scene, item, negated, list) => {
      const name = list(scene);
      if (!/list|users/i.test(name)) unread(`${inWords(name)} is not a list`);
      return truth(`has(${name}, ${item(scene).code})`, negated);
    }),
    rule`${bit} bit [(in|of) Floor Indicator field] ${choice([
      ['[is] set to "1"', '1'],
      ['[is] set to "0"', '0'],
    ])} ${maybe(gloss)} [in HEARD]`((scene, mask, digit, title) => {
      if (!scene.isForeign) requireGloss(scene, title ?? '');
      return truth(checked(scene, hasBit('msg.floorIndicator', mask)), digit === '0');
    }),
    rule`${choice([
      ['[current] type of call | [group|ongoing|current] call | floor request | session', 'callType'],
      ['type of call indicated by Floor Indicator field', 'msg.floorIndicator'],
    ])} ${isNot} [for] ${several(kindOfCall, '(,|[,] or)')}`((scene, subject, negated, kinds) =>
      truth(any(kinds.map((kind) => kind.replace('X', checked(scene, subject)))), negated),
    ),
    rule`(user request is [to (upgrade CALL to|initiate|originate)|for]|user (initiates|requests|requested|has requested|asks for) [to (upgrade CALL to|initiate|originate)]) ${several(callType, '(,|[,] or)')}`(
      (scene, types) =>
        askedType(
          scene,
          types.map((type) => type(scene)),
        ),
    ),
    rule`${callType} (is|was|has been) requested [by USER]`((scene, type) => askedType(scene, [type(scene)])),
    rule`${mode} ${isNot} requested [by USER]`((_, word, negated) => truth(`user.mode == "${word}"`, negated)),
    rule`user (requests|requested|has requested) ${mode}`((_, word) => `user.mode == "${word}"`),
  ),
);

/** A condition that leans on the step that it follows: "if running", "if requested". */
export const elliptical: Condition = named(() => {
  const of = <Thing>(thing: Thing | undefined): Thing =>
    thing ?? unread('it is not clear what this condition is about');
  const target = (scene: Scene): string => of(scene.target).name;
  const IT = '[it is|they are|it has been]';
  return anyOf<Sense<string>>(
    rule`${words(`${IT} [still|already] running`)}`((scene) => `running(${of(scene.timer)})`),
    rule`${words(`${IT} not [already|yet] (running|started) [already|yet]`)}`(
      (scene) => `not running(${of(scene.timer)})`,
    ),
    rule`${words(`${IT} (any|stored|available|present)`)}`((scene) => `${scene.target?.code ?? target(scene)} != none`),
    rule`${words(`${IT} not [already|yet] (generated|stored) [already|yet]`)}`((scene) => `${target(scene)} == none`),
    rule`${words(`${IT} [already] established`)}`(() => 'media != none'),
    rule`${words(`${IT} not [already|yet] established [already|yet]`)}`(() => 'media == none'),
    rule`${words(`${IT} not [already|yet] in (that|this) state`)}`((scene) => `not in(${of(scene.state)})`),
    rule`[it is] set to ${literal}`((scene, given) =>
      compare(scene, storedValue(scene, target(scene)), '==', given(scene)),
    ),
    rule`[so] requested [by USER]`((scene) => {
      const { name, code } = of(scene.target);
      if (code === 'currentLocation')
        return (scene.remark('interpretation', "The bench's users always ask for their location to be sent."), 'true');
      const { code: asked } = requestedValue(scene, name);
      // What the user asks for is often a choice between two literals.
      const [, first, test, second] = /^("[^"]*") if (.*) else ("[^"]*")$/.exec(asked) ?? [];
      if (test && (code === first || code === second)) return truth(test, code === second);
      return code === 'true' ? asked : `${operand(asked)} == ${of(code)}`;
    }),
  );
});
