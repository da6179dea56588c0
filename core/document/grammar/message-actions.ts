// Steps that generate, fill in and send a message.
import { hasPeer } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { HOLE, INERT, type Draft } from './drafts.ts';
import { bit, hasBit } from './floor-indicator.ts';
import { gloss, isNameWord, requireGloss, requireKnown, runOf } from './free-words.ts';
import { inWords } from './lexicon.ts';
import { bareIe, ieOf, markedIe, message } from './message-names.ts';
import { reference, type Reference } from './names.ts';
import { anyOf, choice, map, maybe, named, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { sourceOf } from './tokens.ts';
import { checked, fitted, value } from './values.ts';

export type Action = Rule<Sense<readonly Draft[]>>;

const draftOf = ({ frame, isForeign }: Scene): string =>
  frame.draft ?? (isForeign ? '' : unread('no message has been generated for this IE'));

export function generate(scene: Scene, name: string): Draft {
  const { frame } = scene;
  [frame.draft, frame.generated] = [name, [...frame.generated, name]];
  scene.uses.push({ kind: 'message', name });
  return { text: `generate ${name}` };
}

export function include(scene: Scene, keys: readonly string[], given: (key: string) => string): Draft {
  const name = draftOf(scene);
  const key = ieOf(scene, keys, name);
  const { ies } = scene.lexicon.vocabulary;
  if (key) {
    scene.target = { name: key, isIe: true };
    return { text: `include ${ies.find(key)?.stored ?? key} = ${given(key)}` };
  }
  given(keys[0]!);
  scene.remark('unknown-ie', `${name} has no ${ies.find(keys[0]!)?.name ?? keys[0]} IE, so this step sets nothing.`, 1);
  return INERT;
}

export function setIe(scene: Scene, keys: readonly string[], given: Value): Draft {
  const draft = include(scene, keys, (key) => fitted(scene, given, key));
  // "If requested" and "if any" are about the value.
  if (scene.target)
    scene.target = {
      ...scene.target,
      code: given.literal === undefined ? given.code : fitted(scene, given, scene.target.name),
    };
  return draft;
}

/** An IE that is included with no value named: a flag, or what the IE usually carries. */
function usual(scene: Scene, key: string): string {
  const { ies, slots, terms } = scene.lexicon.vocabulary;
  const { format, stored = key, default: own } = ies.find(key) ?? {};
  if (format === 'flag' || scene.isForeign) return 'true';
  return (
    own?.text ??
    (slots.find(stored) || terms.has(stored) ? stored : unread(`it does not say what ${inWords(key)} is to hold`))
  );
}

function send(scene: Scene, name: string, again: boolean, to: readonly string[]): Draft[] {
  const { family, generated } = scene.frame;
  const isNew = !generated.includes(name);
  const head = isNew ? [generate(scene, name), HOLE] : [];
  // Where one context serves every peer, an answer has to be addressed.
  const isAnswer = to.includes('answer') && scene.heard.length > 0 && family?.per === 'ue' && hasPeer(family);
  return [...head, { text: `${again && isNew ? 'resend' : 'send'} ${name}${isAnswer ? ' to sender' : ''}` }];
}

const manner: Rule<string[]> = named(() =>
  several(
    choice([
      ['(to|towards) OTHERS', 'others'],
      [
        '(in response to|as response to|in reply to) (request message|request|HEARD|MESSAGE) | (in|as) (response|reply)',
        'answer',
      ],
      ['[back] to sender [of HEARD]', 'answer'],
      ['again | once (more|again)', 'again'],
      ['with same (contents|content|IE [values]|values) [as before] | unchanged', 'again'],
      ['for next pending request in queue', 'next'],
    ]),
    '[,]',
  ),
);

export const anyIe: Rule<Sense<readonly string[]>> = named(() =>
  anyOf(
    markedIe,
    rule`${bareIe} (value|element) (of|in) ${markedIe}`((scene, _, keys) => keys(scene)),
    rule`${bareIe} (value|element)`((scene, keys) => keys(scene)),
  ),
);

const inMessage = named(() =>
  rule`(in|of|into|to) [generated] ${message}`((scene, sense) => {
    const name = sense(scene);
    if (name !== scene.frame.draft && !scene.isForeign) unread(`${name} is not the message that was generated last`);
  }),
);

/** In a list of the floor queue's entries, which the codec writes by itself. */
const entryField = named(() =>
  choice([
    ['ID of MEMBER in Queued User ID field', 'queuedUserId'],
    ['SSRC of MEMBER in SSRC of queued floor participant field', 'ssrc'],
    ['[queue] position of MEMBER in Queue Info field', 'queuePosition'],
    ['[floor] priority of MEMBER in Queue Info field', 'queuePriority'],
  ]),
);

const queueInfo = named(() =>
  choice([
    ['[queue] position [in floor request queue]', ['queuePosition', 'position(queue, msg.userId)']],
    ['[floor] priority', ['queuePriority', 'queuedPriority(queue, msg.userId)']],
  ]),
);

const SET = '(set|fill [in]|populate|encode)';
const TO = '[to|with|as|equal to|with value set to]';

/** A field of floor control has one value, which goes by its own name. */
const holding = named(() =>
  anyOf<Sense<void>>(
    words('(with [value [set to|of]]|set (to|with|as)|containing|indicating)'),
    rule`with ${runOf(isNameWord, 6)} value [set to]`((scene, tokens) => requireKnown(scene, sourceOf(tokens))),
  ),
);

export const setsIe: Rule<Sense<Draft>> = named(() =>
  anyOf(
    rule`${anyIe} ${words('([is] set (to|with|as)|containing|with|equal to)')} ${value}`((scene, keys, _, given) =>
      setIe(scene, keys(scene), given(scene)),
    ),
    rule`${value} in ${anyIe}`((scene, given, keys) => ((scene.cost += 0.2), setIe(scene, keys(scene), given(scene)))),
  ),
);

/** Another clause's steps, or all of it. */
export function borrowed(scene: Scene, { clause, ranges }: Reference): Draft[] {
  scene.uses.push({ kind: 'cites', name: 'follow', about: clause });
  const ends = ranges.map(([first, last]) => ` steps ${first} to ${last}`);
  return (ends.length > 0 ? ends : ['']).map((end) => ({ text: `follow ${clause}${end}` }));
}

/** The verb before "by sending" says why, and the sending is all that it does. */
const purpose: Rule<Sense<void>> = named(() =>
  rule`(acknowledge|respond [to]|reply [to]|answer|reject|accept|confirm|withdraw|cancel|announce|inform|notify|indicate|request|refuse|decline) ${maybe(runOf(isNameWord, 6))} by (sending|generating and sending|transmitting)`(
    (scene, tokens = []) => requireKnown(scene, sourceOf(tokens)),
  ),
);

/** `contents` reads a list of IEs after a message's name. */
export const messageActionWith = (contents: Rule<Sense<Draft[]>>): Action => {
  const withIes = maybe(
    anyOf(
      rule`[,] (with|including|containing|in which|which (includes|contains)) ${several(setsIe, '(,|[,] and [with])')}`(
        (scene, all) => all.map((sense) => sense(scene)),
      ),
      rule`[,] (with|including|containing|using|in which) ${contents}`(
        (scene, sense) => ((scene.cost += 0.2), sense(scene)),
      ),
    ),
  );
  const fillIn = (drafts: readonly Draft[], ies: readonly Draft[] = []): Draft[] =>
    ies.length === 0
      ? [...drafts]
      : drafts.includes(HOLE)
        ? drafts.flatMap((draft) => (draft === HOLE ? [...ies, HOLE] : draft))
        : [...ies, ...drafts];
  const sends = anyOf<Sense<boolean>>(
    map(words('[generate and] (send|transmit|broadcast) | (respond|reply|answer) with'), () => () => false),
    map(words('(send again|re-send|resend|retransmit|re-transmit|repeat)'), () => () => true),
    map(purpose, (check) => (scene) => (check(scene), false)),
  );
  const ways = maybe(rule`[,] ${manner}`((_, how) => how));
  return anyOf<Sense<readonly Draft[]>>(
    rule`(generate|create|construct|prepare|build) [new] ${message} ${withIes}`((scene, name, ies) =>
      fillIn([generate(scene, name(scene)), HOLE], ies?.(scene)),
    ),
    rule`${sends} [generated|new|further|another|previously generated|previously sent|same] ${message} ${ways} ${withIes} ${ways}`(
      (scene, again, sense, first, ies, second) => {
        const how = [first, second].flatMap((one) => one?.(scene) ?? []);
        return fillIn(send(scene, sense(scene), again(scene) || how.includes('again'), how), ies?.(scene));
      },
    ),
    rule`${sends} ${message} addressed to ${value}`((scene, again, sense, user) =>
      send(scene, sense(scene), again(scene), []).map((draft) =>
        /^(re)?send /.test(draft.text) ? { text: `${draft.text} to ${user(scene).code}` } : draft,
      ),
    ),
    rule`generate [and send] ${message} [as] (specified|described|defined|in) [in] ${reference}`(
      (scene, sense, steps) => {
        if (steps.ranges.length === 0) unread('it names no steps');
        generate(scene, sense(scene));
        return borrowed(scene, steps);
      },
    ),
    rule`(send|transmit) (it|[generated|this|that] message) ${maybe(manner)}`((scene, how = []) =>
      send(scene, draftOf(scene), false, how),
    ),
    rule`${words(SET)} [value of] ${anyIe} ${maybe(inMessage)} ${words(TO)} ${value}`(
      (scene, _, keys, where, __, given) => (where?.(scene), [setIe(scene, keys(scene), given(scene))]),
    ),
    rule`set ${several(
      rule`${anyIe} (to|with|as) ${value}`((scene, keys, given) => setIe(scene, keys(scene), given(scene))),
      '(,|[,] and)',
    )}`((scene, all) => all.map((sense) => sense(scene))),
    rule`${anyIe} ${maybe(inMessage)} ((is|shall be) set (to|with|as)|shall contain|contains) ${value}`(
      (scene, keys, where, given) => (where?.(scene), [setIe(scene, keys(scene), given(scene))]),
    ),
    rule`${value} in ${anyIe}`(
      (scene, given, keys) => ((scene.cost += 0.5), [setIe(scene, keys(scene), given(scene))]),
    ),
    rule`(include|set) Floor Indicator [field] with ${bit} bit set to "1" ${maybe(gloss)}`((scene, mask, title) => {
      requireGloss(scene, title ?? '');
      return [
        include(
          scene,
          ['floorIndicator'],
          () => `floorIndicator + (0 if ${hasBit('floorIndicator', mask)} else ${mask})`,
        ),
      ];
    }),
    rule`set first bit in subtype of ${message} to "1" ${maybe(gloss)}`((scene, name) =>
      scene.isForeign
        ? (name(scene), [{ text: 'include ackRequired = true' }])
        : unread('off-network, no floor control message is acknowledged'),
    ),
    rule`include ${markedIe} with ${runOf(isNameWord, 6)} value (increased|incremented) (with|by) 1`((scene, keys) => [
      include(scene, keys(scene), (key) => `${key} + 1`),
    ]),
    rule`include received ${markedIe}`((scene, keys) => [
      include(scene, keys(scene), (key) => checked(scene, `msg.${key}`)),
    ]),
    // Without the word "IE" it may as well be a stored value, which a step would rather mean.
    rule`set ${bareIe} ${words(TO)} ${value}`((scene, sense, _, given) => {
      const keys = sense(scene);
      scene.cost += 1;
      return ieOf(scene, keys, draftOf(scene))
        ? [setIe(scene, keys, given(scene))]
        : unread(`${quote(inWords(keys[0]!))} is not an IE of this message`);
    }),
    rule`(include|add|insert|contain|have|carry) ${anyOf(anyIe, bareIe)} ${maybe(inMessage)} [,] ${holding} ${value} ${maybe(
      anyOf(
        rule`in ${anyIe}`(() => undefined),
        inMessage,
      ),
    )}`((scene, keys, where, holds, sense, place) => {
      holds(scene);
      where?.(scene);
      place?.(scene);
      return [setIe(scene, keys(scene), sense(scene))];
    }),
    rule`(include|add|insert|put|place|copy) ${value} (in|into|to) ${anyIe} ${maybe(inMessage)}`(
      (scene, given, keys, where) => {
        where?.(scene);
        if (scene.frame.each) unread('this is not a field of an entry of the queue');
        return [setIe(scene, keys(scene), given(scene))];
      },
    ),
    rule`include [own] [user] ID in User ID value`(
      (scene) => ((scene.cost -= 0.5), [include(scene, ['userId'], () => 'self')]),
    ),
    rule`include in ${markedIe} ${maybe(rule`${bareIe} value`(() => undefined))} ${value}`((scene, keys, _, given) => [
      setIe(scene, keys(scene), given(scene)),
    ]),
    rule`(include|copy) ${markedIe} [as] (received in|from) HEARD`((scene, keys) => [
      include(scene, keys(scene), (key) => checked(scene, `msg.${key}`)),
    ]),
    rule`(include|add|insert|contain) ${markedIe} ${maybe(inMessage)}`(
      (scene, keys, where) => (where?.(scene), [include(scene, keys(scene), (key) => usual(scene, key))]),
    ),
    rule`(not include|omit) ${markedIe} ${maybe(inMessage)}`(
      (scene, keys, where) => (where?.(scene), [include(scene, keys(scene), () => 'none')]),
    ),
    rule`include ${several(queueInfo, 'and')} in Queue Info field`((scene, parts) =>
      parts.map(([key, code]) => include(scene, [key], () => checked(scene, code))),
    ),
    map(
      rule`include ${entryField}`((_, key) => key),
      () => (scene) =>
        scene.frame.each ? [{ text: 'nothing' }] : unread('it is not clear which participant is meant'),
    ),
  );
};

/** "For each participant in the queue", above the fields of its entry. */
export const eachQueued: Action = named(() =>
  rule`for (each|remaining) (MEMBER|floor participants|participants) in queue [,] [MESSAGE]`((scene) => {
    scene.frame.each = true;
    return [include(scene, ['queue'], () => 'queue'), HOLE];
  }),
);

/** "In the PRIVATE CALL ACCEPT message, the MCPTT client:" */
export const introduction: Rule<Sense<void>> = named(() => {
  const mean = (scene: Scene, sense: Sense<string> | undefined): void => {
    const name = sense?.(scene) ?? draftOf(scene);
    if (name !== scene.frame.draft && !scene.isForeign)
      unread(`${name} is not the message that was generated`, 'unknown-message');
  };
  return anyOf(
    rule`[in] ${message} [,] [ACTOR] [shall]`(mean),
    rule`in (this message|message|which|it) [,] [ACTOR|it] [shall] | (this|that) message [shall]`((scene) =>
      mean(scene, undefined),
    ),
  );
});

export const announcement: Rule<Sense<void>> = named(() =>
  rule`[,] ((with|containing|including) [following [IE|contents|content|values]] | [with IE set] as follows | in which [ACTOR|it] [shall])`(
    (scene) => void draftOf(scene),
  ),
);
