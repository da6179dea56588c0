// Patterns of words: `[optional]`, `(one|other)`, and parts in capitals that are parsed as such, like CALL.
import { spellingsOf, type Token } from './tokens.ts';

export type Pattern =
  { readonly word: string } | { readonly part: string } | { readonly choices: readonly (readonly Pattern[])[] };

/** Parts are told from the capitals of IE names, such as SDP, by this list. */
const PARTS = ['CALL', 'HEARD', 'MESSAGE', 'MEMBER', 'OTHERS', 'ACTOR', 'USER'] as const;
export type Part = (typeof PARTS)[number];

/** Verbs that many patterns share. */
const SHORTHANDS: Readonly<Record<string, string>> = {
  START: '(initiate|originate|start|make|place|establish|set up)',
  END: '(release|end|terminate|leave)',
};

export function parsePattern(text: string): Pattern[] {
  const expanded = text.replace(/\b(START|END)\b/g, (name) => SHORTHANDS[name]!);
  const pieces = expanded
    .split(/([[\]()|]|\b(?:CALL|HEARD|MESSAGE|MEMBER|OTHERS|ACTOR|USER)\b)/)
    .filter((piece) => piece.trim());
  let at = 0;
  const choices = (): Pattern[][] => {
    const all: Pattern[][] = [[]];
    for (let piece; (piece = pieces[at++]) !== undefined && piece !== ')' && piece !== ']';) {
      if (piece === '|') all.push([]);
      else if (piece === '(' || piece === '[')
        all.at(-1)!.push({ choices: [...choices(), ...(piece === '[' ? [[]] : [])] });
      else if (PARTS.includes(piece as Part)) all.at(-1)!.push({ part: piece });
      // Round brackets of the text itself are written as braces.
      else all.at(-1)!.push(...literal(piece.replace('{', '(').replace('}', ')')));
    }
    return all;
  };
  const all = choices();
  return all.length === 1 ? all[0]! : [{ choices: all }];
}

/** Just these words. */
export const literal = (text: string): Pattern[] => spellingsOf(text).map((word) => ({ word }));

/** Where a match ends, and what its parts came to. */
export interface Match<Found> {
  readonly next: Token;
  readonly parts: readonly Found[];
}

export interface Matcher<Found> {
  part(name: string, token: Token): readonly { readonly next: Token; readonly result: Found }[];
  /** Is told of each token at which a word was wanted in vain. */
  missed(token: Token): void;
}

export const spelling = (token: Token): string =>
  token.kind === 'quoted' ? `"${token.text.toLowerCase()}"` : token.text;

const NONE: readonly never[] = [];

export function match<Found>(
  pattern: readonly Pattern[],
  from: readonly Match<Found>[],
  matcher: Matcher<Found>,
): readonly Match<Found>[] {
  const head = pattern[0];
  // Most choices fail at their first word.
  if (from.length === 1 && head && 'word' in head && spelling(from[0]!.next) !== head.word)
    return (matcher.missed(from[0]!.next), NONE);
  let matches = from;
  for (let index = 0; index < pattern.length && matches.length > 0; index++) {
    const element = pattern[index]!;
    const further: Match<Found>[] = [];
    if ('choices' in element) {
      for (const choice of element.choices) for (const one of match(choice, matches, matcher)) further.push(one);
    } else {
      for (const { next, parts } of matches) {
        if ('part' in element) {
          for (const found of matcher.part(element.part, next))
            further.push({ next: found.next, parts: [...parts, found.result] });
        } else if (next.next && spelling(next) === element.word) further.push({ next: next.next, parts });
        else matcher.missed(next);
      }
    }
    matches = further;
  }
  return matches;
}

/** The words that a pattern can begin with; `undefined` among them if it may begin with a part, or be empty. */
export function firstWords(pattern: readonly Pattern[]): (string | undefined)[] {
  const [head, ...rest] = pattern;
  if (!head || 'part' in head) return [undefined];
  return 'word' in head ? [head.word] : head.choices.flatMap((choice) => firstWords([...choice, ...rest]));
}

export const wordsIn = (pattern: readonly Pattern[]): string[] =>
  pattern.flatMap((element) =>
    'word' in element ? element.word : 'choices' in element ? element.choices.flatMap(wordsIn) : [],
  );

/** Patterns with what each stands for, found by their first word. */
export class PhraseBook<Item> {
  readonly entries: { readonly pattern: readonly Pattern[]; readonly item: Item }[] = [];
  private readonly byWord = new Map<string | undefined, this['entries']>();
  private readonly merged = new Map<string, this['entries']>();

  add(pattern: readonly Pattern[], item: Item): void {
    if (pattern.length === 0) return;
    const entry = { pattern, item };
    this.entries.push(entry);
    this.merged.clear();
    for (const word of new Set(firstWords(pattern))) this.byWord.set(word, [...(this.byWord.get(word) ?? []), entry]);
  }

  /** Those that may match here. */
  at(token: Token): this['entries'] {
    const word = spelling(token);
    const [own, any] = [this.byWord.get(word), this.byWord.get(undefined)];
    if (!own || !any) return own ?? any ?? [];
    return this.merged.get(word) ?? this.merged.set(word, [...new Set([...own, ...any])]).get(word)!;
  }
}
