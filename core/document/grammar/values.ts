// Noun phrases that stand for a value.
import { GROUP_FIELDS } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { gloss, requireGloss, requireKnown } from './free-words.ts';
import { inWords, nearMiss } from './lexicon.ts';
import { operand } from './logic.ts';
import { counter, timer } from './machine-names.ts';
import { bareIe, capitals, ieOf, markedIe, message } from './message-names.ts';
import { party } from './names.ts';
import {
  anyOf,
  choice,
  map,
  maybe,
  named,
  notation,
  one,
  phraseOf,
  quoted,
  rule,
  sayingIn,
  type Rule,
} from './parsing.ts';
import { unread, type Scene, type Sense, type Value } from './scene.ts';
import { sipValue } from './sip-names.ts';
import { stored } from './stored-names.ts';
import { sourceOf } from './tokens.ts';

/** An idiom may name an IE, so it fits only a procedure whose message has that. */
export function checked(scene: Scene, code: string): string {
  if (scene.isForeign || scene.frame.formula) return code;
  for (const [, key] of code.matchAll(/\bmsg\.(\w+)/g)) {
    const { key: own = key! } = scene.lexicon.vocabulary.ies.find(key!) ?? {};
    if (!scene.heard.some((name) => ieOf(scene, [own], name)))
      unread(`this procedure receives no message with ${inWords(own)}`);
  }
  return code;
}

const isDuration = (code: string): boolean =>
  code.startsWith('duration(') ||
  GROUP_FIELDS[code.slice('group.'.length) as keyof typeof GROUP_FIELDS]?.schema.pattern !== undefined;

/** An IE of the message received, of one that this procedure has generated, or of the one that began the call. */
export function ieValue(scene: Scene, keys: readonly string[], from?: string): Value {
  const { vocabulary, definitions } = scene.lexicon;
  const { formula, generated } = scene.frame;
  scene.cost += 0.1;
  if (formula) {
    const { key, stored: name = key } = vocabulary.ies.get(keys[0]!);
    const latest = `latest${key[0]!.toUpperCase()}${key.slice(1)}`;
    return {
      code: vocabulary.terms.has(latest)
        ? latest
        : vocabulary.slots.find(name)
          ? `${name} if msg.${key} == none else msg.${key}`
          : `msg.${key}`,
      name: key,
    };
  }
  const isSent = from !== undefined && !scene.heard.includes(from) && generated.includes(from);
  const sources = from ? [from] : scene.heard;
  const key = sources.map((name) => ieOf(scene, keys, name)).find(Boolean) ?? (scene.isForeign ? keys[0] : undefined);
  if (!key) {
    const name = vocabulary.ies.find(keys[0]!)?.name ?? keys[0]!;
    return sources.length === 0
      ? unread('this procedure receives no message')
      : unread(`${sources.join(' or ')} has no ${name} IE`, 'unknown-ie');
  }
  const { stored: name = key, format } = vocabulary.ies.find(key) ?? {};
  if (isSent || !from || scene.heard.includes(from) || scene.isForeign) {
    return { code: `${isSent ? 'included' : 'msg'}.${name}`, name: key, isIe: !isSent, isFlag: format === 'flag' };
  }
  // An earlier message is gone, unless the machine has kept this IE of it.
  const keeping = [...definitions.implied.values()]
    .filter(({ on }) => on.includes(`receive ${from}`))
    .flatMap(({ first }) => first);
  const kept = keeping
    .map(({ text }) => (text === `store ${name}` ? name : new RegExp(`^set (\\w+) = msg\\.${name}$`).exec(text)?.[1]))
    .find(Boolean);
  if (!kept) unread(`${from} is not the message that this procedure receives`);
  return storedValue(scene, kept, key);
}

export function storedValue(scene: Scene, name: string, holds = name): Value {
  if (!scene.lexicon.vocabulary.slots.find(name)) scene.uses.push({ kind: 'stored', name });
  return { code: name, name: holds };
}

export function requestedValue(scene: Scene, name: string): Value {
  const code =
    scene.lexicon.definitions.stored.get(name)?.requested ?? unread(`the user cannot request the ${inWords(name)}`);
  return scene.lexicon.definitions.stored.has(code) ? storedValue(scene, code, name) : { code, name };
}

export const source: Rule<Sense<string | undefined>> = named(() =>
  anyOf<Sense<string | undefined>>(
    rule`[[as] received|[as] (included|contained|carried)] (of|in|from) [received|incoming|that|this] ${message} [received]`(
      (scene, name) => name(scene),
    ),
    rule`[[as] received|[as] (included|contained|carried)] (of|in|from) [received|incoming|that|this] (message|request [message]) [received]`(
      () => undefined,
    ),
  ),
);

const UNITS = named(() =>
  choice([
    ['(ms|millisecond|milliseconds)', 'ms'],
    ['(s|second|seconds)', 's'],
    ['(min|minute|minutes)', 'min'],
  ]),
);
const SMALL = ['zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

export const number: Rule<string> = one(({ kind, text }) =>
  kind === 'number' ? text : kind === 'word' && SMALL.includes(text) ? String(SMALL.indexOf(text)) : undefined,
);

const literalOf = (text: string): Value => ({ code: JSON.stringify(text), literal: text });

export const literal: Rule<Sense<Value>> = named(() =>
  anyOf<Sense<Value>>(
    rule`${one(({ kind, text }) => (kind === 'quoted' && !text.includes('/') ? text : undefined))} ${maybe(gloss)}`(
      (scene, text, title) => {
        if (title && !scene.isForeign) requireGloss(scene, title);
        return literalOf(text);
      },
    ),
    map(capitals, (tokens) => (scene) => ((scene.cost += 0.5), { ...literalOf(sourceOf(tokens)), isBare: true })),
    map(
      choice([
        ['true', 'true'],
        ['false', 'false'],
      ]),
      (text) => () => literalOf(text),
    ),
    rule`${number} ${maybe(UNITS)}`((_, digits, unit) => ({
      code: digits + (unit ?? ''),
      isDuration: unit !== undefined,
    })),
    rule`[cause] # ${number} ${maybe(gloss)}`(
      (scene, digits, title) => (scene.isForeign || requireGloss(scene, title ?? ''), { code: digits }),
    ),
  ),
);

const path = one(({ kind, text }) => (kind === 'quoted' && text.includes('/') ? text : undefined));

const simple: Rule<Sense<Value>> = named(() =>
  anyOf<Sense<Value>>(
    literal,
    map(
      phraseOf(({ taught }) => taught.expressions),
      (code) => (scene) => ((scene.cost -= 5), { code: code(scene) }),
    ),
    map(
      phraseOf(({ values }) => values),
      (code) => (scene) => ({ code: checked(scene, code(scene)), isFlag: code(scene).startsWith('in(') }),
    ),
    rule`${stored}`((scene, name) => ((scene.cost += 0.05), storedValue(scene, name(scene)))),
    rule`[received|incoming|its] ${markedIe} [value] ${maybe(source)}`((scene, keys, from) =>
      ieValue(scene, keys(scene), from?.(scene)),
    ),
    rule`[received] ${bareIe} [value] ${source}`((scene, keys, from) => ieValue(scene, keys(scene), from(scene))),
    rule`received ${bareIe} [value]`((scene, keys) => ieValue(scene, keys(scene))),
    // A field of floor control has one value, which goes by its own name.
    rule`${bareIe} (value|element) (in|of) ${markedIe} ${maybe(source)}`((scene, _, keys, from) =>
      ieValue(scene, keys(scene), from?.(scene)),
    ),
    rule`SSRC of user to whom floor was granted [in Floor Granted message]`((scene) =>
      ieValue(scene, ['ssrc'], 'FLOOR GRANTED'),
    ),
    rule`SSRC of granted floor participant field ${message}`((scene, from) => ieValue(scene, ['ssrc'], from(scene))),
    rule`${choice([
      ['SSRC', 'ssrc'],
      ['[user] (ID|identity)', 'userId'],
    ])} [of] ${party}`((scene, what, sense) => {
      const who = sense(scene);
      scene.cost += 0.3;
      if (who === 'sender') return { code: what === 'ssrc' ? checked(scene, 'msg.senderSsrc') : who };
      return scene.isForeign ? { code: `${who}.${what}` } : unread('the bench does not know who that is');
    }),
    rule`it`((scene) => {
      const { name, code } = scene.target ?? {};
      return code?.startsWith('msg.') ? { code, name, isIe: true } : unread('it is not clear what "it" is');
    }),
    rule`${counter}`((scene, name) => ({ code: name(scene) })),
    rule`[configured|default] (value|duration) of ${timer}`((scene, sense) => {
      const name = sense(scene);
      if (scene.lexicon.vocabulary.timers.find(name)?.formula) unread(`${name} is computed, so it has no fixed value`);
      return { code: `duration(${name})`, isDuration: true };
    }),
    rule`(requested|indicated) ${stored}`((scene, name) => requestedValue(scene, name(scene))),
    rule`${stored} (requested|indicated|given) by USER`((scene, name) => requestedValue(scene, name(scene))),
    rule`${path} [[leaf] node] [of sender of HEARD] [,] [present] [in ((user|UE) profile|(group|service|UE [initial]) configuration)]`(
      (scene, text) => {
        const code =
          scene.lexicon.leaf(text) ??
          (scene.isForeign
            ? `profile.${scene.lexicon.keyFor(text.replace(/.*\//, ''))}`
            : unread(`the bench has no setting for the leaf node ${quote(text)}`, 'unknown-leaf'));
        return { code: checked(scene, code), isDuration: isDuration(code) };
      },
    ),
    rule`[ProSe per-packet priority] [value] (corresponding to|for|configured for) [off-network] ${phraseOf(({ priorities }) => priorities)}`(
      (scene, code) => ({ code: code(scene) }),
    ),
    map(
      sayingIn(({ values }) => values),
      (sense) => (scene) => ({ code: sense(scene), isDuration: isDuration(sense(scene)) }),
    ),
    map(notation, (code) => () => ({ code, isDuration: true })),
    sipValue,
    rule`string ${quoted}`((_, text) => ({ code: `"${text}"` })),
    rule`${quoted} parameter of user request`((_, key) => ({ code: `user.${key}` })),
    rule`upper limit of ${counter}`((scene, name) => ({ code: `limit.${name(scene)}` })),
    rule`number of entries in ${value}`((scene, list) => ({ code: `count(${list(scene).code})` })),
    rule`${path} leaf node present in user profile of sender`((scene, text) => {
      const code = scene.lexicon.leaf(text);
      return code?.startsWith('profile.') && scene.isOnNetwork
        ? { code: code.replace('profile', 'sender') }
        : unread("the bench does not know the sender's value of this leaf node");
    }),
    rule`SDP body of ${stored}`((scene, name) => storedValue(scene, name(scene))),
  ),
);

export const value: Rule<Sense<Value>> = named(() => {
  const term =
    rule`[[current] value of|value [in|contained in|received in|carried in|indicated in]|content of|contents of] ${simple}`(
      (scene, sense) => sense(scene),
    );
  const operator = choice([
    ['plus', '+'],
    ['minus', '-'],
    ['(multiplied by|times)', '*'],
    ['divided by', '/'],
  ]);
  return anyOf(
    term,
    rule`${term} ${choice([
      ['together with', 'plus'],
      ['apart from', 'minus'],
    ])} ${value}`((scene, first, name, second): Value => {
      const { code } = first(scene);
      return code.startsWith('count(')
        ? unread('a number is no list')
        : { code: `${name}(${code}, ${second(scene).code})` };
    }),
    rule`${term} ${operator} ${term}`((scene, left, sign, right): Value => {
      const [a, b] = [left(scene), right(scene)];
      if (a.literal !== undefined || b.literal !== undefined) unread('only numbers can be reckoned with');
      return { code: `${operand(a.code)} ${sign} ${operand(b.code)}`, isDuration: a.isDuration };
    }),
  );
});

/** The code of a value that goes into, or is compared with, the IE or stored value of this name. */
export function fitted(scene: Scene, given: Value, name: string | undefined): string {
  const { code, literal: text, isFlag, isIe, isBare } = given;
  if (text === undefined) return isFlag && isIe ? `${code} == true` : code;
  if (/^(true|false)$/i.test(text)) return text.toLowerCase();
  if (/^\d+$/.test(text)) return text;
  const { lexicon } = scene;
  const { ies } = lexicon.vocabulary;
  const requested = [...lexicon.definitions.stored.values()].find((record) => record.requested === name)?.name;
  const ie = ies.find(name ?? '') ?? ies.find(requested ?? '');
  const own = ie?.format === 'code' ? [...ie.values.filter((known) => known !== null), ...ie.former] : undefined;
  if (ie && !own && ie.format !== 'text' && !scene.isForeign) unread(`${ie.name} cannot hold ${quote(text)}`);
  const known = own ?? ies.all.flatMap(({ values }) => values.filter((other) => other !== null));
  const fold = (words: string): string => words.toUpperCase().replace(/[\s-]+/g, ' ');
  let meant = known.find((other) => fold(other) === fold(text));
  if (!meant && (meant = nearMiss(text, known, (word) => lexicon.knows(word))))
    scene.remark('misspelt-value', `${quote(text)} is read as ${quote(meant)}.`);
  if (!meant && own && !scene.isForeign) unread(`${ie!.name} has no value ${quote(text)}`, 'misspelt-value');
  if (!meant && isBare && (text.length < 5 || /\b(ID|IE|SDP|SSRC|UE|UTC|RTP)\b/.test(text)))
    unread(`${quote(text)} is not a value`);
  if (!meant && !scene.isForeign) requireKnown(scene, text);
  if (meant && own && !ie!.values.includes(meant)) scene.uses.push({ kind: 'value', name: meant, about: ie!.key });
  return `"${meant ?? text.toUpperCase().replaceAll('"', '')}"`;
}
