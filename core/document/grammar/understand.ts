// Reads one sentence by one rule: every word must be accounted for, and only one meaning may be left.
import { quote } from '../../text/index.ts';
import type { Lexicon } from './lexicon.ts';
import type { Rule } from './parsing.ts';
import { Scene, Unread, type Frame, type Note, type Sense } from './scene.ts';
import { between, tokenize, type Token } from './tokens.ts';
import { STRUCTURAL } from './words.ts';

export interface Understood<Meaning> {
  readonly meaning: Meaning;
  readonly scene: Scene;
}

export interface NotUnderstood {
  readonly meaning?: undefined;
  readonly why: string;
  readonly notes: readonly Note[];
}

/** No step is nearly this long, and the cost of parsing grows faster than the length. */
const LONGEST_SENTENCE = 3000;

const PRESENT = new Map(
  'start stop restart send generate set store enter remain increment initialize release clear establish terminate notify discard create check'
    .split(' ')
    .map((verb) => [verb + (verb.endsWith('sh') ? 'es' : 's'), verb] as const),
).set('notifies', 'notify');

/** What ends a step and joins it to the next. */
export const withoutEnding = (text: string): string =>
  text.replace(/(?:[\s;.,:]|(?<=[;,.])\s*(?:and|or|and\/or)\b)+$/, '').replace(/\s+and$/, '');

interface Parsed<Meaning> {
  readonly senses: readonly Sense<Meaning>[];
  /** Where the furthest attempt stopped. */
  readonly stop: number;
  readonly words: readonly Pick<Token, 'kind' | 'text' | 'raw'>[];
}

function parse<Meaning>(rule: Rule<Sense<Meaning>>, first: Token): Parsed<Meaning> {
  const parsed = rule.parse(first);
  const whole = parsed.successful ? parsed.candidates.filter(({ nextToken }) => nextToken?.kind === 'end') : [];
  const words = between(first, undefined);
  for (const { memo } of words) memo.clear();
  return { senses: whole.map(({ result }) => result), stop: parsed.error?.pos?.index ?? 0, words };
}

const MOST_REMEMBERED = 10_000;

/** A specification says the same again and again, and how a sentence parses does not depend on where it stands. */
function remembered<Meaning>(rule: Rule<Sense<Meaning>>, text: string, lexicon: Lexicon): Parsed<Meaning> {
  const known = lexicon.parses.get(rule) ?? lexicon.parses.set(rule, new Map()).get(rule)!;
  if (known.size >= MOST_REMEMBERED) known.clear();
  if (!known.has(text)) known.set(text, parse(rule, tokenize(text, lexicon)));
  return known.get(text) as Parsed<Meaning>;
}

function attempt<Meaning>(
  { senses, stop, words }: Parsed<Meaning>,
  text: string,
  lexicon: Lexicon,
  frame: Frame,
): Understood<Meaning> | NotUnderstood {
  const readings: Understood<Meaning>[] = [];
  let failure: { readonly unread: Unread; readonly cost: number } | undefined;
  for (const result of senses) {
    const scene = new Scene(lexicon, frame);
    try {
      readings.push({ meaning: result(scene), scene });
    } catch (error) {
      if (!(error instanceof Unread)) throw error;
      // The reading that assumed least tells best what is wrong.
      const cost = scene.cost - (error.note ? 3 : 0);
      if (!failure || cost < failure.cost) failure = { unread: error, cost };
    }
  }
  const least = Math.min(...readings.map(({ scene }) => scene.cost));
  const best = readings.filter(({ scene }) => scene.cost < least + 0.005);
  if (best.length > 1 && new Set(best.map(({ meaning }) => JSON.stringify(meaning))).size > 1) {
    return {
      why: 'it can be read in two ways',
      notes: [{ rule: 'ambiguous', detail: 'The sentence can be read in two ways.' }],
    };
  }
  if (best[0]) return best[0];
  if (failure) return { why: failure.unread.why, notes: failure.unread.note ? [failure.unread.note] : [] };
  const rest = text.slice(stop).trim();
  // The last words were taken for the start of a name.
  const strange = words.findLast(
    ({ kind, text: word }) => kind === 'word' && !/\d/.test(word) && !STRUCTURAL.has(word),
  );
  const ending =
    strange && !lexicon.knows(strange.text) ? `the word ${quote(strange.raw)} is not known` : 'it breaks off';
  return { why: rest ? `the reader stops at ${quote(rest.split(/\s+/, 8).join(' '))}` : ending, notes: [] };
}

export function understand<Meaning>(
  rule: Rule<Sense<Meaning>>,
  sentence: string,
  lexicon: Lexicon,
  frame: Frame,
): Understood<Meaning> | NotUnderstood {
  if (sentence.length > LONGEST_SENTENCE) return { why: 'it is too long', notes: [] };
  const text = withoutEnding(sentence);
  const parsed = remembered(rule, text, lexicon);
  const respelt = (words: ReadonlyMap<string, string>): Understood<Meaning> | NotUnderstood =>
    attempt(parse(rule, tokenize(text, lexicon, words)), text, lexicon, frame);
  const outcome = attempt(parsed, text, lexicon, frame);
  const tokens = parsed.words;
  if ('scene' in outcome) return outcome;
  // Some authors write what the client does, and not what it shall do.
  const plain = tokens.some(({ text: word }) => PRESENT.has(word)) ? respelt(PRESENT) : outcome;
  if ('scene' in plain) return plain;
  if (!frame.machine) return outcome;

  // One misspelt word is a remark. Never the verb, on which everything hangs.
  const isVerb = (index: number): boolean => index === 0 || STRUCTURAL.has(tokens[index - 1]!.text);
  const strange = tokens.filter(
    ({ kind, text: word }, index) =>
      kind === 'word' && !isVerb(index) && !/\d/.test(word) && !STRUCTURAL.has(word) && !lexicon.knows(word),
  );
  for (const { text: word, raw } of strange.slice(0, 8)) {
    const meant = lexicon.spelt(word);
    const again = meant === undefined ? undefined : respelt(new Map([[word, meant]]));
    if (!again || !('scene' in again)) continue;
    again.scene.remark('misspelling', `${quote(raw)} is read as ${quote(meant!)}.`);
    return again;
  }
  return outcome;
}
