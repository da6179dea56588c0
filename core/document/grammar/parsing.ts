// The grammar's own combinators, on top of typescript-parsec, which keeps every way in which a sentence parses.
import { alt, apply, betterError, seq, type ParseError, type Parser, type ParserOutput } from 'typescript-parsec';
import { partPattern, patternOf, type Lexicon } from './lexicon.ts';
import { firstWords, match, spelling, type Pattern, type PhraseBook } from './patterns.ts';
import type { Scene, Sense } from './scene.ts';
import { between, type Kind, type Token } from './tokens.ts';

/** `first` lists the words that it can begin with, where that is known. */
export type Rule<Meaning> = Parser<Kind, Meaning> & {
  readonly first?: readonly (string | undefined)[] | undefined;
  /** A rule that must fit first, and whose answer is remembered, so that asking it is the quickest way to fail. */
  readonly gate?: Rule<unknown> | undefined;
};

export interface Found<Meaning> {
  readonly next: Token;
  readonly result: Meaning;
}

export const lexiconOf = ({ sentence }: Token): Lexicon => sentence.names as Lexicon;

function output<Meaning>(
  token: Token,
  found: readonly Found<Meaning>[],
  error: ParseError = token.error,
): ParserOutput<Kind, Meaning> {
  if (found.length === 0) return { successful: false, error };
  return {
    successful: true,
    error,
    candidates: found.map(({ next, result }) => ({ firstToken: token, nextToken: next, result })),
  };
}

export function foundBy<Meaning>(rule: Rule<Meaning>, token: Token): Found<Meaning>[] {
  const parsed = rule.parse(token);
  return parsed.successful
    ? parsed.candidates.map(({ nextToken, result }) => ({ next: nextToken as Token, result }))
    : [];
}

/** A rule that looks at the tokens itself. */
export const scan = <Meaning>(find: (token: Token) => readonly Found<Meaning>[]): Rule<Meaning> => ({
  parse: (token) => output(token as Token, find(token as Token)),
});

/** One token, if `take` makes something of it. */
export const one = <Meaning>(take: (token: Token) => Meaning | undefined): Rule<Meaning> =>
  scan((token) => {
    const result = token.next && take(token);
    return result === undefined ? [] : [{ next: token.next!, result }];
  });

/** Built when first used, so that rules may refer to one another; and parsed once for each place in a sentence. */
export function named<Meaning>(build: () => Rule<Meaning>): Rule<Meaning> {
  let rule: Rule<Meaning> | undefined;
  return {
    get gate(): Rule<Meaning> {
      return this;
    },
    parse(token) {
      const { memo } = token as Token;
      let parsed = memo.get(build) as ParserOutput<Kind, Meaning> | undefined;
      if (!parsed) memo.set(build, (parsed = (rule ??= build()).parse(token)));
      return parsed;
    },
  };
}

export type Check = Sense<void>;

const parts = new Map<string, Rule<Check>>();

/** Gives a part of patterns, such as CALL, its rule. */
export const definePart = (name: string, rule: Rule<Check>): unknown => parts.set(name, rule);

function matchAt(
  patterns: readonly { readonly pattern: readonly Pattern[] }[],
  token: Token,
): [Found<[number, readonly Check[]]>[], ParseError] {
  let { error } = token;
  const matcher = {
    missed: (at: Token): void => void (error = betterError(error, at.error)!),
    part(name: string, at: Token): readonly Found<Check>[] {
      if (!parts.has(name))
        definePart(
          name,
          named(() => matching(partPattern(name))),
        );
      const rule = parts.get(name)!;
      error = betterError(error, rule.parse(at).error)!;
      return foundBy(rule, at);
    },
  };
  const found = patterns.flatMap(({ pattern }, index) =>
    match<Check>(pattern, [{ next: token, parts: [] }], matcher).map(
      ({ next, parts: checks }): Found<[number, readonly Check[]]> => ({ next, result: [index, checks] }),
    ),
  );
  return [found, error];
}

const NO_CHECK: Check = () => undefined;
const together = (checks: readonly Check[]): Check =>
  checks.length === 0 ? NO_CHECK : (scene) => checks.forEach((check) => check(scene));

function matching(pattern: readonly Pattern[]): Rule<Check> {
  const entries = [{ pattern }];
  const first = firstWords(pattern);
  const isOpen = first.includes(undefined);
  return {
    first,
    parse(start) {
      const token = start as Token;
      if (!isOpen && !first.includes(spelling(token))) return { successful: false, error: token.error };
      const [found, error] = matchAt(entries, token);
      return output(
        token,
        found.map(({ next, result }) => ({ next, result: together(result[1]) })),
        error,
      );
    },
  };
}

export const words = (pattern: string): Rule<Check> => matching(patternOf(pattern));

type Entry<Item> = Found<{ readonly item: Item; readonly checks: readonly Check[] }>;

function fromBook<Item, Meaning>(
  pick: (lexicon: Lexicon) => PhraseBook<Item>,
  mean: (found: readonly Entry<Item>[]) => Found<Meaning>[],
): Rule<Meaning> {
  return named(() => ({
    parse(start) {
      const token = start as Token;
      const entries = pick(lexiconOf(token)).at(token);
      if (entries.length === 0) return { successful: false, error: token.error };
      const [found, error] = matchAt(entries, token);
      const items = found.map(({ next, result: [index, checks] }) => ({
        next,
        result: { item: entries[index]!.item, checks },
      }));
      return output(token, mean(items), error);
    },
  }));
}

/** Any phrase of one of the lexicon's books. */
export const phraseOf = <Item>(pick: (lexicon: Lexicon) => PhraseBook<Item>): Rule<Sense<Item>> =>
  fromBook(pick, (found) =>
    found.map(({ next, result: { item, checks } }) => ({
      next,
      result: (scene: Scene) => (together(checks)(scene), item),
    })),
  );

/** One of the bench's own sayings. Any other reading of the same words goes first. */
export const sayingIn = <Item>(pick: (sayings: Lexicon['sayings']) => PhraseBook<Item>): Rule<Sense<Item>> =>
  map(
    phraseOf(({ sayings }) => pick(sayings)),
    (sense) => (scene) => ((scene.cost += 0.45), sense(scene)),
  );

export const quoted: Rule<string> = one(({ kind, text }) => (kind === 'quoted' ? text : undefined));

/** A piece of the procedure language, between backticks. */
export const notation: Rule<string> = one(({ kind, raw }) => (kind === 'code' && raw.trim() ? raw.trim() : undefined));

/** The longest name in a book, and the shorter ones too, each with everything that it may stand for. */
export const nameOf = (pick: (lexicon: Lexicon) => PhraseBook<string>): Rule<readonly string[]> =>
  fromBook(pick, (found) => {
    const byEnd = new Map<Token, Set<string>>();
    for (const { next, result } of found) byEnd.set(next, (byEnd.get(next) ?? new Set<string>()).add(result.item));
    return [...byEnd].map(([next, names]) => ({ next, result: [...names] }));
  });

type Rules<Meanings extends unknown[]> = { [Index in keyof Meanings]: Rule<Meanings[Index]> };

/** Patterns with rules between them: rule`stop ${timer}`((scene, timer) => …). What each rule found is handed on unread. */
export function rule<Meanings extends unknown[]>(texts: TemplateStringsArray, ...rules: Rules<Meanings>) {
  return <Meaning>(mean: (scene: Scene, ...found: Meanings) => Meaning): Rule<Sense<Meaning>> => {
    const items: { readonly rule: Rule<unknown>; readonly isCheck: boolean }[] = texts.flatMap((text, index) => [
      ...(text.trim() ? [{ rule: words(text), isCheck: true }] : []),
      ...(index < rules.length ? [{ rule: rules[index]!, isCheck: false }] : []),
    ]);
    const sequence = (seq as (...all: Rule<unknown>[]) => Rule<unknown[]>)(...items.map((item) => item.rule));
    const sensed = apply(sequence, (results): Sense<Meaning> => (scene) => {
      const meaning = mean(scene, ...(results.filter((_, index) => !items[index]!.isCheck) as Meanings));
      // Afterwards, since a trigger is not known until its own words are read.
      results.forEach((check, index) => items[index]!.isCheck && (check as Check)(scene));
      return meaning;
    });
    return { parse: (token) => sensed.parse(token), first: items[0]!.rule.first, gate: items[0]!.rule.gate };
  };
}

/** Every rule that fits. Those that cannot begin with the word at hand are not tried. */
export function anyOf<Meaning>(...rules: Rule<Meaning>[]): Rule<Meaning> {
  const byWord = new Map<string, Rule<Meaning>[]>();
  const known = new Set(rules.flatMap(({ first = [] }) => first));
  return {
    first: rules.every(({ first }) => first) ? [...known] : undefined,
    parse(start) {
      const token = start as Token;
      const typed = spelling(token);
      const word = known.has(typed) ? typed : '';
      let fitting = byWord.get(word);
      if (!fitting) {
        fitting = rules.filter(({ first }) => !first || first.includes(undefined) || first.includes(word));
        byWord.set(word, fitting);
      }
      let { error } = token;
      const open = fitting.filter(({ gate }) => {
        const parsed = gate?.parse(token);
        if (parsed && !parsed.successful) error = betterError(error, parsed.error)!;
        return !parsed || parsed.successful;
      });
      if (open.length === 0) return { successful: false, error };
      const parsed = (
        open.length === 1 ? open[0]! : (alt as (...all: Rule<Meaning>[]) => Rule<Meaning>)(...open)
      ).parse(token);
      return error === token.error ? parsed : { ...parsed, error: betterError(parsed.error, error)! };
    },
  };
}

export const maybe = <Meaning>(inner: Rule<Meaning>): Rule<Meaning | undefined> =>
  anyOf<Meaning | undefined>(
    inner,
    scan((next) => [{ next, result: undefined }]),
  );

export const map = <From, To>(inner: Rule<From>, change: (from: From, tokens: Token[]) => To): Rule<To> => ({
  first: inner.first,
  gate: inner.gate,
  parse: (token) =>
    apply(inner, (from, [first, after]) => change(from, between(first as Token, after as Token | undefined))).parse(
      token,
    ),
});

/** One of these patterns, for what it stands for. */
export const choice = <const Meaning>(
  table: readonly (readonly [pattern: string, meaning: Meaning])[],
): Rule<Meaning> => anyOf(...table.map(([pattern, meaning]) => map(words(pattern), () => meaning)));

/** A sentence this tangled is left unread, rather than tried for ever. */
const MOST_PARSES = 400;

/** One or more, each with the joint before it. */
export function chain<Meaning, Joint>(
  item: Rule<Meaning>,
  joint: Rule<Joint>,
  later = item,
): Rule<[Meaning, ...[Joint, Meaning][]]> {
  const rest: Rule<[Joint, Meaning][]> = named(() => {
    const more = anyOf<[Joint, Meaning][]>(
      scan((next) => [{ next, result: [] }]),
      apply(seq(joint, later, rest), ([first, second, others]): [Joint, Meaning][] => [[first, second], ...others]),
    );
    return {
      parse(token) {
        const parsed = more.parse(token);
        return parsed.successful && parsed.candidates.length > MOST_PARSES
          ? { successful: false, error: (token as Token).error }
          : parsed;
      },
    };
  });
  return apply(seq(item, rest), ([first, others]) => [first, ...others]);
}

export const several = <Meaning>(item: Rule<Meaning>, joint: string, later = item): Rule<Meaning[]> =>
  map(chain(item, words(joint), later), ([first, ...others]) => [first, ...others.map(([, other]) => other)]);
