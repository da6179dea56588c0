// The names in a sentence: states, timers, counters, messages, IEs, stored values, and the call itself.
import { KEYWORDS, type Machine } from '../../spec/index.ts';
import { quote } from '../../text/index.ts';
import { inWords, nearMiss } from './lexicon.ts';
import {
  anyOf,
  definePart,
  foundBy,
  lexiconOf,
  map,
  maybe,
  named,
  nameOf,
  one,
  phraseOf,
  rule,
  scan,
  several,
  words,
} from './parsing.ts';
import type { Found, Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { between, sourceOf, wordsOf, type Token } from './tokens.ts';
import { STRUCTURAL } from './words.ts';

/** Every run of words from here that `fits`, shortest first. */
export const runOf = (fits: (token: Token) => boolean, most = 40): Rule<Token[]> =>
  scan((first) => {
    const found: Found<Token[]>[] = [];
    for (let token = first; token.next && fits(token) && found.length < most; token = token.next) {
      found.push({ next: token.next, result: between(first, token.next) });
    }
    return found;
  });

export function requireKnown({ lexicon }: Scene, text: string): void {
  const strange = wordsOf(text).find((word) => !/^\d+$/.test(word) && !lexicon.knows(word));
  if (strange) unread(`the word ${quote(strange)} is not known`);
}

/** Words in round brackets. */
export const gloss: Rule<string> = scan((open) => {
  if (open.text !== '(' || open.kind !== 'mark') return [];
  const inner: Token[] = [];
  let token = open.next!;
  for (; token.next && token.text !== ')'; token = token.next) inner.push(token);
  const isCondition = /^(if|unless|when|or|and|only|except)$/.test(inner[0]?.text ?? '');
  return token.next && inner.length > 0 && !isCondition ? [{ next: token.next, result: sourceOf(inner) }] : [];
});

/** "(i.e. …)" says the same again. */
export const aside: Rule<Sense<void>> = map(gloss, (text) => (scene) => {
  if (!/^(i\.e|e\.g)\./i.test(text)) unread(`${quote(`(${text})`)} is not read`);
  requireKnown(scene, text.slice(4));
});

/** A new name may have any title, so long as it keeps it. */
function entitle(
  scene: Scene,
  kind: 'state' | 'timer' | 'counter',
  name: string,
  title: string | undefined,
  isNew: boolean,
): string {
  const { titles } = scene.lexicon;
  if (title && isNew && !titles.has(name)) titles.set(name, title);
  if (title && !scene.isForeign && titles.get(name) !== title) requireKnown(scene, title);
  scene.uses.push({ kind, name, about: title });
  return name;
}

const slug = (title: string): string => wordsOf(title).join('-');

/** `P4: part of ongoing call` is P4, `O: has permission` is O:has-permission, and a title alone is the state that has it. */
export function stateName(
  text: string,
  machines: readonly Machine[],
): { name: string; title?: string; machine?: Machine } | undefined {
  const [, letters, number, title = ''] = /^([A-Z]{1,4}) ?(\d{0,2}[A-Za-z]?)\s*(?::\s*(.*))?$/.exec(text) ?? [];
  if (!letters || !(number || title)) {
    const titled = machines.flatMap(({ states }) =>
      states.filter((state) => state.name.includes(':') && slug(state.title) === slug(text)),
    );
    return titled.length === 1 ? { name: titled[0]!.name, machine: titled[0]!.machine } : undefined;
  }
  const name = number ? letters + number : `${letters}:${slug(title)}`;
  const prefix = new RegExp(`^${letters}${number ? '\\d' : ':'}`);
  return {
    name,
    title: title || undefined,
    machine: machines.find(({ states }) => states.some((state) => prefix.test(state.name))),
  };
}

function stateIn(scene: Scene, text: string): string {
  const { vocabulary } = scene.lexicon;
  const { machine: own } = scene.frame;
  // Many machines have a state called Start-stop.
  const others = scene.isForeign ? [] : vocabulary.machines.all;
  const found = (own && stateName(text, [own])?.machine && stateName(text, [own])) || stateName(text, others);
  if (!found || !found.machine)
    return scene.isForeign
      ? (found?.name ?? (slug(text) || unread('it names no state')))
      : unread(`${quote(text)} is not a state of the bench`, 'unknown-state');
  const { name, title, machine } = found;
  if (vocabulary.states.find(name) || scene.isForeign)
    return entitle(scene, 'state', name, name.includes(':') ? undefined : title, false);
  const near =
    name.includes(':') &&
    nearMiss(
      title!,
      machine.states.map((state) => state.title),
      (word) => scene.lexicon.knows(word),
    );
  if (!near) {
    if (name.includes(':')) requireKnown(scene, title!);
    return entitle(scene, 'state', name, title, true);
  }
  const meant = machine.states.find((state) => state.title === near)!.name;
  scene.remark('two-names', `${quote(text)} is read as the state ${meant}.`);
  return entitle(scene, 'state', meant, undefined, false);
}

const stateText: Rule<string> = anyOf(
  one(({ kind, text }) => (kind === 'quoted' && !text.includes('/') ? text : undefined)),
  one(({ kind, raw }) => (kind === 'word' && /^[A-Z]{1,4}\d{1,2}$/.test(raw) ? raw : undefined)),
);

export const state: Rule<Sense<string>> = named(() =>
  anyOf(
    ...[rule`${stateText} [state]`, rule`state [of] ${stateText}`].map((form) =>
      form((scene, text) => (scene.state = stateIn(scene, text))),
    ),
  ),
);

export const states: Rule<Sense<string[]>> = named(() =>
  rule`[either] [any of|one of] [following] [states] [:] ${several(state, '(,|[,] or) [[when] in]')} [states]`(
    (scene, all) => all.map((sense) => sense(scene)),
  ),
);

function counted(kind: 'timer' | 'counter', form: RegExp): Rule<Sense<string>> {
  const code = one((token) => {
    const table = lexiconOf(token).vocabulary[`${kind}s`];
    return token.kind === 'word' && (form.test(token.raw) || (/\d/.test(token.raw) && table.find(token.raw)))
      ? token.raw
      : undefined;
  });
  const mean = (scene: Scene, typed: string, title: string | undefined): string => {
    const table = scene.lexicon.vocabulary[`${kind}s`];
    const sorted = (name: string): string =>
      Array.from(name.replace(/\d/g, '')).sort().join('') + name.replace(/\D/g, '');
    const known = table.find(typed)?.name ?? table.names.find((name) => sorted(name) === sorted(typed));
    if (known && !table.find(typed)) scene.remark('two-names', `${typed} is read as the ${kind} ${known}.`);
    if (kind === 'timer' && scene.lexicon.vocabulary.states.find(typed) && !known && !scene.isForeign)
      unread(`${typed} is a state`);
    const name = entitle(scene, kind, known ?? typed, title, !known);
    if (kind === 'timer') scene.frame.timer = (scene.timer ?? name) === name ? name : undefined;
    return (scene[kind] = name);
  };
  const marker = words(`[optional|associated] [${kind}|${kind}s]`);
  return named(() =>
    rule`${marker} ${code} ${maybe(gloss)} ${words(`[${kind}]`)}`((scene, _, typed, title) =>
      mean(scene, typed, title),
    ),
  );
}

const namedTimer = counted('timer', /^T[A-Z]{0,3}\d+[A-Za-z]?$/);
export const timer: Rule<Sense<string>> = named(() =>
  anyOf(
    namedTimer,
    rule`[this|that] timer`((scene) => {
      scene.cost += 0.5;
      return (scene.timer ??= scene.earlierTimer ?? unread('it is not clear which timer is meant'));
    }),
  ),
);
export const counter = counted('counter', /^C[A-Z]{0,3}\d+[A-Za-z]?$/);

const isCapitals = ({ kind, raw }: Token): boolean => kind === 'word' && /^[A-Z][A-Z\d]+$/.test(raw);
const isCapitalised = ({ kind, raw }: Token): boolean => kind === 'word' && /^[A-Z]/.test(raw);
export const capitals: Rule<Token[]> = runOf(isCapitals, 10);

function unknownMessage(scene: Scene, tokens: Token[]): string {
  const typed = sourceOf(tokens);
  if (scene.isForeign) return typed.toUpperCase();
  const { lexicon } = scene;
  const near = nearMiss(typed, lexicon.definitions.messages.keys(), (word) => lexicon.knows(word));
  if (!near && scene.frame.formula) {
    // A formula takes its IE from whichever message is at hand.
    scene.remark('unknown-message', `There is no message ${quote(typed)}.`, 1);
    return typed;
  }
  if (!near) unread(`there is no message ${quote(typed)}, and no table defines one`, 'unknown-message');
  scene.remark('unknown-message', `There is no message ${quote(typed)}; it is read as ${near}.`, 1);
  return near;
}

const knownMessage = nameOf(({ messages }) => messages);

/** Without the word "message", a name counts only in capitals, and only whole. */
export const messageName: Rule<Sense<string>> = named(() =>
  scan((first) => {
    const known = foundBy(knownMessage, first);
    const isMarked = (next: Token): boolean => /^messages?$/.test(next.text);
    const found = known.flatMap(({ next, result }): Found<Sense<string>>[] =>
      isMarked(next) || (between(first, next).every(isCapitalised) && !isCapitalised(next))
        ? [{ next, result: () => result[0]! }]
        : [],
    );
    const run = foundBy(runOf(isCapitals(first) || first.text !== 'floor' ? isCapitals : isCapitalised, 10), first).at(
      -1,
    );
    const isOther =
      run &&
      run.result.length > 1 &&
      !known.some(({ next }) => next === run.next) &&
      (isMarked(run.next) || (run.result.length > 2 && isCapitals(first)));
    return isOther ? [...found, { next: run.next, result: (scene) => unknownMessage(scene, run.result) }] : found;
  }),
);

export const message: Rule<Sense<string>> = named(() =>
  map(
    rule`${messageName} [message|messages]`((scene, name) => name(scene)),
    (sense, tokens) => (scene) => {
      const name = sense(scene);
      for (const about of tokens.at(-1)!.cites) if (about) scene.uses.push({ kind: 'cites', name, about });
      return name;
    },
  ),
);

/** The message that the procedure is for. */
export const heard: Rule<Sense<void>> = named(() =>
  anyOf(
    rule`[received|incoming|that|this] ${message} [received]`((scene, sense) => {
      const name = sense(scene);
      if (!scene.heard.includes(name) && !scene.isForeign)
        unread(`${name} is not the message that this procedure receives`);
    }),
    rule`[received|incoming|that|this] (message|request message|[RTP] media (packet|packets)|RTP (packet|packets)) [received]`(
      (scene) => {
        if (scene.heard.length === 0 && !scene.isForeign) unread('this procedure receives no message');
      },
    ),
  ),
);

const knownIe = nameOf(({ ies }) => ies);
const IE_MARKERS = /^(ie|field|information)$/;
const NOT_IN_NAMES =
  /^(ie|field|information|message|stored|received|set|is|are|with|in|into|as|from|value|that|which|it|its|own|by|on|at|back|again|now|also|too|accordingly|immediately|instead|respectively|no|not)$/;
export const isNameWord = ({ kind, text }: Token): boolean =>
  kind === 'word' && !STRUCTURAL.has(text) && !NOT_IN_NAMES.test(text);

function unknownIe(scene: Scene, tokens: Token[]): readonly string[] {
  const typed = sourceOf(tokens);
  const { lexicon } = scene;
  scene.cost += 2;
  if (scene.isForeign) return [lexicon.keyFor(typed)];
  const ies = [...lexicon.definitions.ies.values()];
  // "Of the call" is short of both "of the caller" and "of the callee"; what the step goes on to say tells them apart.
  const near = ies.filter(({ name }) => nearMiss(typed, [name], (word) => lexicon.knows(word)));
  if (near.length === 0) unread(`there is no IE ${quote(typed)}`, 'unknown-ie');
  scene.remark(
    'unknown-ie',
    `There is no IE ${quote(typed)}; the nearest is ${near.map(({ name }) => name).join(' or ')}.`,
  );
  return near.map(({ key }) => key);
}

/** The keys of the IEs that go by this name. */
export const bareIe: Rule<Sense<readonly string[]>> = named(() =>
  anyOf(
    map(knownIe, (keys) => () => keys),
    one((token) => {
      const { ies } = lexiconOf(token).definitions;
      const key = token.kind === 'quoted' ? lexiconOf(token).keyFor(token.text) : '';
      return ies.has(key) ? () => [key] : undefined;
    }),
  ),
);

export const markedIe: Rule<Sense<readonly string[]>> = named(() => {
  const unknown = scan((first) => {
    const run = foundBy(runOf(isNameWord, 8), first).at(-1);
    const isNew =
      run && IE_MARKERS.test(run.next.text) && !foundBy(knownIe, first).some(({ next }) => next === run.next);
    return isNew ? [{ next: run.next, result: (scene: Scene) => unknownIe(scene, run.result) }] : [];
  });
  return rule`${anyOf(bareIe, unknown)} (IE|field|information element)`((scene, keys) => keys(scene));
});

/** Of the IEs that go by one name, the one that this message has. */
export function ieOf(scene: Scene, keys: readonly string[], name: string): string | undefined {
  const { mandatory = [], optional = [] } = scene.lexicon.vocabulary.messages.find(name) ?? {};
  const fitting = keys.filter((key) => mandatory.includes(key) || optional.includes(key));
  if (fitting.length > 1) unread(`it may mean ${fitting.join(' or ')}`);
  const [key] = fitting;
  const record = scene.lexicon.definitions.messages.get(name);
  if (key && record?.former.includes(key) && !record.optional.includes(key))
    scene.uses.push({ kind: 'ie', name: key, about: name });
  return key ?? (scene.isForeign ? keys[0] : undefined);
}

export const machine: Rule<Sense<Machine>> = named(() =>
  rule`[new] [instance of] ${nameOf(({ machines }) => machines)} state machine [(for|of) CALL]`((scene, names) => {
    const all = names.map((name) => scene.lexicon.vocabulary.machines.get(name));
    const own = all.find(({ families }) => families[0] === scene.frame.family?.name);
    return (
      own ?? (all.length === 1 || scene.isForeign ? all[0]! : unread('this kind of call has no such state machine'))
    );
  }),
);

const storedTail = named(() =>
  rule`[value|parameter] [(of|for) CALL] ${maybe(rule`(associated with|of) ${machine}`((scene, sense) => sense(scene)))}`(
    (scene, sense) => void sense?.(scene),
  ),
);

function storedIn(scene: Scene, names: readonly string[]): string {
  const { machines, slots } = scene.lexicon.vocabulary;
  const { family, machine: own } = scene.frame;
  const near = machines.all.filter(
    (other) =>
      other === own || other.families.includes(family?.name ?? '') || own?.families.includes(other.families[0]!),
  );
  const fitting = names.filter((name) => near.some(({ stores }) => stores.some((slot) => slot.name === name)));
  const [name = names[0]!, second] = fitting.length > 0 ? fitting : names;
  if (second && !scene.isForeign) unread(`it may mean ${inWords(name)} or ${inWords(second)}`);
  if (fitting.length === 0) scene.cost += 0.25;
  if (!slots.find(name)) scene.uses.push({ kind: 'stored', name });
  return name;
}

export const stored: Rule<Sense<string>> = named(() =>
  rule`[stored|cached|store|currently stored|previously stored|its stored] ${nameOf((lexicon) => lexicon.stored)} ${storedTail}`(
    (scene, names, tail) => (tail(scene), storedIn(scene, names)),
  ),
);

/** A list of a machine that the bench lacks needs no earlier step to bring it into being. */
export const storedList: Rule<Sense<string>> = named(() =>
  anyOf(
    stored,
    rule`[stored] list of ${runOf(isNameWord, 4)}`((scene, tokens) => {
      scene.cost += 1;
      requireKnown(scene, sourceOf(tokens));
      const name = `list of ${sourceOf(tokens)}`;
      return scene.isForeign ? scene.lexicon.keyFor(name) : unread(`no step stores a ${name}`);
    }),
  ),
);

const idiom = phraseOf(({ values }) => values);

/** A stored value that comes into being by being written. */
function newStored(scene: Scene, tokens: Token[]): string {
  const { lexicon } = scene;
  const typed = sourceOf(tokens);
  scene.cost += 3 + tokens.length / 10;
  const known = lexicon.stored.entries.map(({ item }) => item);
  const near = nearMiss(typed, new Set(known.map(inWords)), (word) => lexicon.knows(word));
  if (near && wordsOf(near).length === wordsOf(typed).length) {
    scene.remark('near-miss', `${quote(typed)} is read as the stored ${near}.`);
    return storedIn(scene, [known.find((name) => inWords(name) === near)!]);
  }
  // "The location of the user" is the user location.
  const turned = lexicon.keyFor(typed.replace(/^(.*) of (.*)$/, '$2 $1'));
  if (known.includes(turned)) return storedIn(scene, [turned]);
  const after = tokens.at(-1)!.next;
  if (foundBy(idiom, tokens[0]!).some(({ next }) => next === after))
    unread(`the bench works out ${quote(typed)} by itself, so a step cannot set it in this way`);
  if (!scene.isForeign) requireKnown(scene, typed);
  const name = lexicon.keyFor(typed);
  if (!/^[a-z]/.test(name) || KEYWORDS.includes(name) || lexicon.vocabulary.terms.has(name))
    unread(`${quote(typed)} cannot name a stored value`);
  if (tokens.some(({ raw }) => /^[TC][A-Z]*\d/.test(raw)) || /^(to|of|for|timer|counter)$/.test(tokens.at(-1)!.text))
    unread(`${quote(typed)} is not a stored value`);
  scene.uses.push({ kind: 'stored', name, about: typed });
  return name;
}

export const target: Rule<Sense<string>> = named(() =>
  anyOf(
    stored,
    rule`[stored] ${runOf((token) => isNameWord(token) && token.text !== 'to', 7)} ${storedTail}`(
      (scene, tokens, tail) => (tail(scene), newStored(scene, tokens)),
    ),
  ),
);

/** The call that the procedure is about. Where it says what kind that is, it must be right. */
const call: Rule<Sense<void>> = named(() =>
  map(
    words(
      '[this|that|new|its] [ongoing|in-progress|incoming|outgoing|current|established|existing|pending|offered|held|parked|paused|suspended|same] [off-network] [basic|emergency|imminent peril] [private|group|broadcast [group]] call',
    ),
    (_, tokens) => (scene) => {
      const { family, machine: own } = scene.frame;
      const kind = tokens.find(({ text }) => scene.lexicon.vocabulary.families.find(text))?.text;
      const fits = !kind || !family || own?.families.includes(kind) || (kind === 'group' && family.per === 'group');
      if (!fits) unread(`this is not a ${kind} call`);
    },
  ),
);

definePart('CALL', call);
definePart('HEARD', heard);
definePart(
  'MESSAGE',
  map(message, (sense) => (scene) => void sense(scene)),
);

/** Someone whom a step is about, as the name of their user ID. */
export const party: Rule<Sense<string>> = named(() =>
  anyOf(
    phraseOf(({ parties }) => parties),
    rule`[MEMBER] for which ${timer} [has] expired`((scene, sense) => (sense(scene), 'expired')),
  ),
);

export interface Reference {
  readonly clause: string;
  /** Each range of steps, if it is not the whole clause. */
  readonly ranges: readonly (readonly [first: string, last: string])[];
}

export const reference: Rule<Reference> = one(({ kind, raw }) => {
  const [, steps = '', clause] = (kind === 'reference' && /^(.*?)(?:sub-?)?clause (\S+)$/is.exec(raw)) || [];
  const ranges = Array.from(
    steps.matchAll(/(\d+[A-Za-z]?)\)?(?:\s*(?:to|through|[-–])\s*(\d+[A-Za-z]?))?/g),
    ([, first, last]) => [first!, last ?? first!] as const,
  );
  return clause ? { clause, ranges } : undefined;
});
