// Every name that a sentence may use: the revision's vocabulary with its synonyms, what the document itself defines,
// the idioms of phrases.yaml, and the phrases that the user has taught.
import { distance } from 'fastest-levenshtein';
import { camelCase, STEP_FORMS, TRIGGER_KINDS } from '../../spec/index.ts';
import type { BareStep, ChangeOf, Definitions, Vocabulary } from '../../spec/index.ts';
import { literal, parsePattern, PhraseBook, wordsIn, type Pattern } from './patterns.ts';
import phrases from './phrases.yaml';
import { INERT, steps, type Draft } from './drafts.ts';
import { not } from './logic.ts';
import { sayingOf, SAYINGS } from './sayings.ts';
import { wordsOf } from './tokens.ts';
import { COMMON, stemsOf } from './words.ts';

type Table<Meaning> = Readonly<Record<string, Meaning>>;

interface Idioms {
  readonly parts: Table<string>;
  readonly inert: readonly string[];
  readonly steps: Table<readonly unknown[]>;
  readonly triggers: Table<string | string[]>;
  readonly values: Table<string>;
  readonly leaves: Table<string>;
  readonly parties: Table<string>;
  readonly priorities: Table<string>;
  readonly conditions: Table<string>;
  readonly decisions: Table<string>;
  readonly outcomes: Table<string>;
}

const IDIOMS = phrases as Idioms;
const patterns = new Map<string, Pattern[]>();
export const patternOf = (text: string): Pattern[] =>
  patterns.get(text) ?? patterns.set(text, parsePattern(text)).get(text)!;
export const partPattern = (name: string): Pattern[] => patternOf(IDIOMS.parts[name]!);

function bookOf<Given, Item>(table: Table<Given>, itemOf: (given: Given) => Item): PhraseBook<Item> {
  const book = new PhraseBook<Item>();
  for (const [pattern, given] of Object.entries(table)) book.add(patternOf(pattern), itemOf(given));
  return book;
}

const stepOf = (tree: unknown): Draft => {
  if (typeof tree === 'string') return { text: tree };
  const [[text, body]] = Object.entries(tree as Table<unknown[]>) as [[string, unknown[]]];
  return { text, body: body.map(stepOf) };
};
const bare = ({ text, body }: BareStep): Draft => (text === 'nothing' ? INERT : { text, body: body?.map(bare) });
const same = (code: string): string => code;

/** `callerId` gives "caller id". */
export const inWords = (key: string): string =>
  key.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => ` ${capital}`).toLowerCase();

const sentences = new Map<string, Pattern[]>();
const saying = (words: string): Pattern[] => sentences.get(words) ?? sentences.set(words, literal(words)).get(words)!;

function bookOfSayings<Item>(pairs: readonly (readonly [Item, string])[]): PhraseBook<Item> {
  const book = new PhraseBook<Item>();
  for (const [item, words] of pairs) book.add(saying(words), item);
  return book;
}

export interface Triggered {
  readonly on: readonly string[];
  readonly if?: string | undefined;
}

export class Lexicon {
  readonly definitions: Definitions;
  readonly vocabulary: Vocabulary;
  readonly messages = new PhraseBook<string>();
  readonly ies = new PhraseBook<string>();
  readonly stored = new PhraseBook<string>();
  readonly machines = new PhraseBook<string>();
  readonly indications = new PhraseBook<string>();
  readonly steps = bookOf(IDIOMS.steps, (steps): readonly Draft[] => steps.map(stepOf));
  readonly triggers = bookOf(IDIOMS.triggers, (on): Triggered => ({ on: [on].flat() }));
  readonly values = bookOf(IDIOMS.values, same);
  readonly conditions = bookOf(IDIOMS.conditions, same);
  readonly parties = bookOf(IDIOMS.parties, same);
  readonly priorities = bookOf(IDIOMS.priorities, same);
  readonly decisions = bookOf(IDIOMS.decisions, same);
  readonly outcomes = bookOf(IDIOMS.outcomes, same);
  /** The words that the bench itself writes. */
  readonly sayings = {
    values: bookOfSayings(Object.entries(SAYINGS.values)),
    conditions: bookOfSayings(
      Object.entries(SAYINGS.conditions).flatMap(([code, [holds, fails]]) => [
        [code, holds],
        [not(code), fails],
      ]),
    ),
    steps: bookOfSayings(Object.entries(SAYINGS.steps).map(([codes, words]) => [steps(...codes.split('; ')), words])),
    triggers: bookOfSayings(Object.entries(SAYINGS.triggers)),
    requests: bookOfSayings(Object.entries(SAYINGS.requests)),
    sip: bookOfSayings(Object.entries(SAYINGS.sip)),
  };
  /** What the user has taught goes before any other reading of the same words. */
  readonly taught = {
    steps: new PhraseBook<readonly Draft[]>(),
    triggers: new PhraseBook<Triggered>(),
    expressions: new PhraseBook<string>(),
  };
  /** The title under which the document first has each name that is new. */
  readonly titles = new Map<string, string>();
  /** The value that the document gives a timer: in a table, or else in brackets where it first has a new one. */
  readonly lengths = new Map<string, number>();
  /** By rule and sentence. */
  readonly parses = new Map<object, Map<string, unknown>>();
  private readonly leaves: [tail: string, code: string][];
  private readonly words = new Set<string>();

  /** `spoken` is the words of the document's headings and prose, which its steps may use freely. */
  constructor(
    definitions: Definitions,
    vocabulary: Vocabulary,
    taught: readonly ChangeOf<'phrase'>[],
    spoken: Iterable<string>,
  ) {
    this.definitions = definitions;
    this.vocabulary = vocabulary;
    const named = <Item>(book: PhraseBook<Item>, item: Item, name: string, also: readonly string[] = []): void => {
      for (const pattern of [literal(name), ...also.map(patternOf)]) book.add(pattern, item);
    };
    for (const name of definitions.messages.keys()) named(this.messages, name, name);
    for (const { key, name, also } of definitions.ies.values()) named(this.ies, key, name, also);
    named(this.ies, 'senderSsrc', 'SSRC of floor participant');
    for (const name of new Set([
      ...vocabulary.slots.all.flatMap((slot) => (slot.counter || slot.hidden ? [] : slot.name)),
      ...definitions.stored.keys(),
    ]))
      this.addStored(name, definitions.stored.get(name)?.also);
    for (const { name, title, also } of definitions.machines.values()) named(this.machines, name, title || name, also);
    for (const { name, also = [] } of definitions.indications.values()) {
      for (const pattern of also.length > 0 ? also : [`${inWords(name.split('.')[1]!)} [CALL]`])
        this.indications.add(patternOf(pattern), name);
    }
    for (const pattern of IDIOMS.inert) this.steps.add(patternOf(pattern), [INERT]);
    for (const record of taught) this.teach(record);
    this.leaves = [
      ...Object.entries(IDIOMS.leaves),
      ...[...definitions.profile.values()].flatMap(({ name, leaves = [name] }) =>
        leaves.map((leaf): [string, string] => [leaf, `profile.${name}`]),
      ),
      ...vocabulary.timers.all.flatMap(({ name, formula }): [string, string][] =>
        formula ? [] : [[`Timers/${name}`, `duration(${name})`]],
      ),
      ...vocabulary.counters.names.map((name): [string, string] => [`Counters/${name}`, `limit.${name}`]),
    ].sort(([a], [b]) => b.length - a.length);

    const books = [this.messages, this.ies, this.stored, this.machines, this.indications];
    for (const { pattern } of books.flatMap(({ entries }) => entries))
      for (const word of wordsIn(pattern)) this.words.add(word);
    const titles = [...vocabulary.states.all, ...vocabulary.timers.all, ...vocabulary.counters.all].map(
      ({ title }) => title,
    );
    const values = [...definitions.ies.values()].flatMap((ie) => ie.values.filter((value) => value !== null));
    for (const word of [...spoken, ...wordsOf([...titles, ...values].join(' '))])
      for (const stem of stemsOf(word)) this.words.add(stem);
  }

  addStored(name: string, also: readonly string[] = []): void {
    this.parses.clear();
    const said = [inWords(name), sayingOf(SAYINGS.stored, name) ?? ''].map(saying);
    for (const pattern of [...said, ...also.map(patternOf)]) this.stored.add(pattern, name);
  }

  hasStored(name: string): boolean {
    return this.stored.entries.some(({ item }) => item === name);
  }

  private teach({ phrase, means, if: guard }: ChangeOf<'phrase'>): void {
    const pattern = literal(phrase.text.replace(/^\s*(shall|may|upon|if)\s+|[\s,;:.]*(\b(and|or)\b)?[\s,;:.]*$/gi, ''));
    const [verb = '', ...rest] = means[0]?.text.split(' ') ?? [];
    const isOperand = /^(==|!=|<|>|and|or|if|[-+*/])/.test(rest[0] ?? '');
    if (TRIGGER_KINDS.includes(verb) && rest.length > 0)
      this.taught.triggers.add(pattern, { on: means.map(({ text }) => text), if: guard });
    else if (means[0]?.body || (Object.hasOwn(STEP_FORMS, verb) && !isOperand))
      this.taught.steps.add(pattern, means.map(bare));
    else if (means[0]) this.taught.expressions.add(pattern, means[0].text);
  }

  /** What the leaf node at this path holds. */
  leaf(path: string): string | undefined {
    const folded = `/${path.toLowerCase().replace(/\s/g, '')}`;
    return this.leaves.find(([tail]) => folded.endsWith(`/${tail.toLowerCase()}`))?.[1];
  }

  knows(word: string): boolean {
    return stemsOf(word).some((stem) => COMMON.has(stem) || this.words.has(stem));
  }

  /** The one known word that this is a letter or two away from. */
  spelt(word: string): string | undefined {
    const near = [...new Set([...COMMON, ...this.words])].filter(
      (known) => known.length > 3 && isMisspelt(word, known),
    );
    const best = near.filter(
      (known) => distance(word, known) === Math.min(...near.map((other) => distance(word, other))),
    );
    return best.length === 1 ? best[0] : undefined;
  }

  keyFor(words: string): string {
    return camelCase(wordsOf(words).join(' '));
  }
}

export function isMisspelt(typed: string, known: string): boolean {
  if (typed[0] !== known[0] || typed.length < 5 || Math.abs(typed.length - known.length) > 2) return false;
  const swapped =
    typed.length === known.length && Array.from(typed).sort().join('') === Array.from(known).sort().join('');
  return distance(typed, known) <= (typed.length >= 9 || swapped ? 2 : 1);
}

/** The one name that these words nearly are: one is misspelt or missing, or they are in another order. */
export function nearMiss(
  typed: string,
  names: Iterable<string>,
  isKnown: (word: string) => boolean,
): string | undefined {
  const words = wordsOf(typed);
  const near = [...names].filter((name) => {
    const known = wordsOf(name);
    if (known.length === words.length + 1)
      return words.length > 2 && known.some((_, index) => known.toSpliced(index, 1).join() === words.join());
    if (known.length !== words.length) return false;
    const wrong = words.flatMap((word, index) => (word === known[index] ? [] : [[word, known[index]!] as const]));
    if (wrong.length !== 1) return words.toSorted().join() === known.toSorted().join();
    const [[word, right]] = wrong as [[string, string]];
    return (
      (!isKnown(word) && isMisspelt(word, right)) ||
      (words.length > 3 && right.startsWith(word) && right.length - word.length <= 2)
    );
  });
  return near.length === 1 ? near[0] : undefined;
}
