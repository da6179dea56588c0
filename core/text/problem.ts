import { distance } from 'fastest-levenshtein';

/** Where in a user's file something stands. Built-in revisions have no lines. */
export interface Place {
  readonly file: string;
  readonly line?: number;
}

/** Words from a file, with their place for error messages. */
export interface Phrase {
  readonly text: string;
  readonly place: Place;
}

export interface Problem extends Place {
  readonly cause: string;
}

export function formatProblem({ file, line, cause }: Problem): string {
  return `${file}${line ? `:${line}` : ''}: ${cause}`;
}

/** The user's mistake, as opposed to ours: hosts show it without a stack trace. */
export class BadInput extends Error {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

/** A mistake found where its place is not known; whoever knows the place turns it into a `Problem`. */
export class Mistake extends Error {}

export function refuse(place: Place, cause: string): never {
  throw new BadInput([{ file: place.file, line: place.line, cause }]);
}

/** Runs `work`, and gives any `Mistake` in it this place. */
export function at<Result>(place: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Mistake) refuse(place, error.message);
    throw error;
  }
}

export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

export function unknown(kind: string, name: string, known: Iterable<string>): string {
  const wanted = name.slice(0, 100).toLowerCase();
  let nearest: string | undefined;
  let best = Infinity;
  for (const candidate of known) {
    const folded = candidate.toLowerCase();
    // A shortened name, such as ACCEPT ACK, is nearer to its full form than edit distance says.
    const shortened = folded.endsWith(` ${wanted}`) || (wanted.length > 4 && folded.startsWith(wanted));
    const score = shortened ? folded.length / 100 : distance(wanted, folded);
    if (score < best) [nearest, best] = [candidate, score];
  }
  const hint = nearest === undefined ? '' : `; the nearest known one is ${quote(nearest)}`;
  return `unknown ${kind} ${quote(name)}${hint}`;
}

const fold = (name: string): string => name.trim().replace(/\s+/g, ' ').toLowerCase();

/** Things that are found by name in any letter case; an exact match wins. */
export class Names<Item> {
  readonly all: readonly Item[];
  private readonly kind: string;
  private readonly exact: Map<string, Item>;
  private folded: Map<string, Item> | undefined;

  constructor(kind: string, entries: Iterable<readonly [string, Item]>) {
    this.kind = kind;
    this.exact = new Map(entries);
    this.all = [...this.exact.values()];
  }

  static of<Item extends { readonly name: string }>(kind: string, items: Iterable<Item>): Names<Item> {
    return new Names(
      kind,
      Array.from(items, (item) => [item.name, item] as const),
    );
  }

  static words<Word extends string>(kind: string, words: Iterable<Word>): Names<Word> {
    return new Names(
      kind,
      Array.from(words, (word) => [word, word] as const),
    );
  }

  find(name: string): Item | undefined {
    const item = this.exact.get(name);
    if (item !== undefined) return item;
    this.folded ??= new Map([...this.exact].reverse().map(([known, one]) => [fold(known), one]));
    return this.folded.get(fold(name));
  }

  /** Throws a `Mistake` that names the nearest known name. */
  get(name: string): Item {
    const item = this.find(name);
    if (item === undefined) throw new Mistake(unknown(this.kind, name, this.exact.keys()));
    return item;
  }

  get names(): string[] {
    return [...this.exact.keys()];
  }
}
