// The names of machines, and of their states, timers and counters.
import type { Machine, State } from '../../spec/index.ts';
import { parseDuration, quote, spellDuration } from '../../text/index.ts';
import { gloss, requireIdle, requireKnown } from './free-words.ts';
import { nearMiss } from './lexicon.ts';
import { anyOf, lexiconOf, maybe, named, nameOf, one, rule, several, words, type Rule } from './parsing.ts';
import { unread, type Scene, type Sense } from './scene.ts';
import { wordsOf } from './tokens.ts';

const UNIT = String.raw`(?:ms|milli-?seconds?|s|secs?|seconds?|min|minutes?)`;
const LENGTH = new RegExp(String.raw`^(\d{1,6}(?:\.\d+|,\d{1,2})?)\s*(${UNIT})$`, 'i');
const AMOUNT = new RegExp(
  String.raw`^[\d.,\s]+$|\d\s*(?:${UNIT}|hours?|times)\b|\b(?:seconds|minutes|hours|times|twice)\b`,
  'i',
);

/** Takes "(30 seconds)" after a timer. False for any other words. */
function measure(scene: Scene, name: string, words: string): boolean {
  const [, amount, unit = ''] = LENGTH.exec(words) ?? [];
  if (!amount) return false;
  const { lengths, vocabulary } = scene.lexicon;
  const length = parseDuration(
    amount.replace(',', '.') + (/^(ms|mil)/i.test(unit) ? 'ms' : /^m/i.test(unit) ? 'min' : 's'),
  );
  const known = vocabulary.timers.find(name);
  if (!known && !lengths.has(name) && !scene.isForeign) lengths.set(name, length);
  const own = lengths.get(name) ?? (known?.formula ? undefined : known?.default);
  if (own === length) return true;
  scene.length = spellDuration(length);
  const its = own === undefined ? 'is worked out by a formula' : `is ${spellDuration(own)}`;
  scene.remark(
    'wrong-value',
    `The value of ${name} ${its}, not ${quote(words)}, which counts only where a step starts it so.`,
  );
  return true;
}

/** A new name may have any title, so long as it keeps it. */
function entitle(
  scene: Scene,
  kind: 'state' | 'timer' | 'counter',
  name: string,
  title: string | undefined,
  isNew: boolean,
): string {
  const { titles, vocabulary } = scene.lexicon;
  if (title && !scene.isForeign && title !== vocabulary[`${kind}s`].find(name)?.title) {
    for (const words of title.split(/[()]/)) requireIdle(words.trim());
    if (AMOUNT.test(title) || (!isNew && /\b\d+\b/.test(title) && titles.get(name) !== title))
      unread(`it is not clear what ${quote(title)} says of ${name}`);
  }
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
    // A change file may give a state any name.
    const [own, ...rest] = text.split(': ');
    const free = machines
      .flatMap(({ states }) => states)
      .find(({ name }) => name === own || name === text.replace(': ', ':'));
    if (free) return { name: free.name, title: rest.join(': ') || undefined, machine: free.machine };
    const titled = machines.flatMap(({ states }) =>
      states.filter((state) => state.name.includes(':') && slug(state.title) === slug(text)),
    );
    return titled.length === 1 ? { name: titled[0]!.name, machine: titled[0]!.machine } : undefined;
  }
  // The window calls a state without a number by its title, which may say more than its name.
  const isTitled = (state: State): boolean => state.name.startsWith(`${letters}:`) && slug(state.title) === slug(title);
  const titled = number ? undefined : machines.flatMap(({ states }) => states).find(isTitled);
  const name = number ? letters + number : (titled?.name ?? `${letters}:${slug(title)}`);
  const prefix = new RegExp(`^${letters}${number ? '\\d' : ':'}`);
  return {
    name,
    title: title || undefined,
    machine:
      machines.find(({ states }) => states.some((state) => state.name === name)) ??
      machines.find(({ states }) => states.some((state) => prefix.test(state.name))),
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
    const known = lexiconOf(token).vocabulary[`${kind}s`].find(token.raw);
    return token.kind === 'word' &&
      (form.test(token.raw) || (known && (/\d/.test(token.raw) || known.name === token.raw)))
      ? token.raw
      : undefined;
  });
  const mean = (scene: Scene, typed: string, title: string | undefined): string => {
    const table = scene.lexicon.vocabulary[`${kind}s`];
    const sorted = (name: string): string =>
      Array.from(name.replace(/\d/g, '')).sort().join('') + name.replace(/\D/g, '');
    const near = (): string | undefined =>
      table.names.find((name) => name.length === typed.length && sorted(name) === sorted(typed));
    const known = table.find(typed)?.name ?? (scene.isForeign ? undefined : near());
    if (known && !table.find(typed)) scene.remark('two-names', `${typed} is read as the ${kind} ${known}.`);
    if (kind === 'timer' && scene.lexicon.vocabulary.states.find(typed) && !known && !scene.isForeign)
      unread(`${typed} is a state`);
    scene.length = undefined;
    const isLength = kind === 'timer' && title !== undefined && measure(scene, known ?? typed, title);
    const name = entitle(scene, kind, known ?? typed, isLength ? undefined : title, !known);
    if (kind === 'timer') scene.frame.timer = (scene.timer ?? name) === name ? name : undefined;
    return (scene[kind] = name);
  };
  return named(() =>
    rule`${words(`[optional|associated] [${kind}|${kind}s]`)} ${code} ${maybe(gloss)} ${words(`[${kind}]`)}`(
      (scene, _, typed, title) => mean(scene, typed, title),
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

export const machine: Rule<Sense<Machine>> = named(() =>
  rule`[new|its] [instance of] ${nameOf(({ machines }) => machines)} state machine [(for|of) CALL]`((scene, names) => {
    const all = names.map((name) => scene.lexicon.vocabulary.machines.get(name));
    const own = all.find(({ families }) => families[0] === scene.frame.family?.name);
    return (
      own ?? (all.length === 1 || scene.isForeign ? all[0]! : unread('this kind of call has no such state machine'))
    );
  }),
);
