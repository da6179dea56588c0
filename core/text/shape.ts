// The shapes that scenario and change files are made of. One description both reads a file and gives its JSON Schema.
// Keys match in any letter case, and scalars arrive as typed, so each shape does its own conversion.
import { parseDuration, refuseDecimalComma } from './duration.ts';
import { BadInput, Mistake, Names, quote, type Problem } from './problem.ts';
import { keysOf, type Path, type Source } from './source.ts';

export type JsonSchema = Readonly<Record<string, unknown>>;

export interface Shape<Result> {
  readonly schema: JsonSchema;
  read(node: unknown, reader: Reader): Result;
}

export type Read<Of> = Of extends Shape<infer Result> ? Result : never;

const MOST_PROBLEMS = 20;

/** Walks a tree, and gathers every mistake with its line rather than stopping at the first. */
export class Reader {
  readonly source: Source;
  readonly path: PropertyKey[] = [];
  readonly problems: Problem[] = [];

  constructor(source: Source) {
    this.source = source;
  }

  child<Result>(key: PropertyKey, node: unknown, shape: Pick<Shape<Result>, 'read'>): Result | undefined {
    this.path.push(key);
    try {
      return shape.read(node, this);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.report(this.path, error.message);
      return undefined;
    } finally {
      this.path.pop();
    }
  }

  report(path: Path, cause: string): void {
    this.problems.push({ ...this.source.place(path), cause });
    if (this.problems.length >= MOST_PROBLEMS) this.finish();
  }

  /** Runs a check that spans entries, and reports its `Mistake` at `path`. */
  check<Result>(path: Path, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.report(path, error.message);
      return undefined;
    }
  }

  /** Throws `BadInput` if anything was reported. */
  finish(): void {
    if (this.problems.length > 0) throw new BadInput(this.problems);
  }
}

export function readShape<Result>(source: Source, shape: Shape<Result>): Result {
  const reader = new Reader(source);
  const result = reader.check([], () => {
    if (source.tree === null) throw new Mistake('the file is empty');
    return shape.read(source.tree, reader);
  });
  reader.finish();
  return result!;
}

export const isMapping = (node: unknown): node is Record<string, unknown> =>
  typeof node === 'object' && node !== null && !Array.isArray(node);

function expected(what: string, node: unknown, reader: Reader): Mistake {
  const found = Array.isArray(node) ? 'a list' : isMapping(node) ? 'keys and values' : quote(String(node));
  const key = reader.path.findLast((segment) => typeof segment === 'string');
  return new Mistake(`${key ? `${key}: ` : ''}expected ${what}, found ${found}`);
}

/** Text, kept as typed. */
export const text: Shape<string> = {
  schema: { type: ['string', 'number', 'boolean'] },
  read(node, reader) {
    if (typeof node === 'string') return node;
    if (typeof node === 'number' || typeof node === 'boolean') return String(node);
    throw expected('text', node, reader);
  },
};

export function convert<From, To>(
  shape: Shape<From>,
  change: (value: From, reader: Reader) => To,
  schema: JsonSchema = shape.schema,
): Shape<To> {
  return { schema, read: (node, reader) => change(shape.read(node, reader), reader) };
}

export const described = <Result>(description: string, shape: Shape<Result>): Shape<Result> => ({
  ...shape,
  schema: { description, ...shape.schema },
});

export const boolean: Shape<boolean> = convert(
  text,
  (word, reader) => {
    if (/^\s*(true|yes|on)\s*$/i.test(word)) return true;
    if (/^\s*(false|no|off)\s*$/i.test(word)) return false;
    throw expected('true or false', word, reader);
  },
  { type: 'boolean' },
);

export function number(minimum: number, maximum: number, type: 'number' | 'integer' = 'integer'): Shape<number> {
  const read = (digits: string, reader: Reader): number => {
    refuseDecimalComma(digits);
    const value = digits.trim() === '' ? NaN : Number(digits);
    if (value >= minimum && value <= maximum && (type === 'number' || Number.isInteger(value))) return value;
    throw expected(`a ${type === 'integer' ? 'whole ' : ''}number from ${minimum} to ${maximum}`, digits, reader);
  };
  return convert(text, read, { type, minimum, maximum });
}

export const duration: Shape<number> = {
  schema: { type: ['string', 'number'], pattern: '^[0-9.]+ ?(ms|s|min|h)?$', minimum: 0 },
  read: (node, reader) => parseDuration(typeof node === 'number' ? node : text.read(node, reader)),
};

export function oneOf<const Word extends string>(kind: string, words: readonly Word[]): Shape<Word> {
  const names = Names.words(kind, words);
  return convert(text, (word) => names.get(word), { enum: words });
}

export interface Item<Result> {
  readonly value: Result;
  /** Its position in the file, where empty entries count too. */
  readonly index: number;
}

/** A list, or a single entry in its place. */
export function items<Result>(shape: Shape<Result>): Shape<Item<Result>[]> {
  return {
    schema: { anyOf: [{ type: 'array', items: shape.schema }, shape.schema] },
    read(node, reader) {
      if (!Array.isArray(node)) return [{ value: shape.read(node, reader), index: 0 }];
      const read: Item<Result>[] = [];
      node.forEach((entry: unknown, index) => {
        const empty = entry === null || entry === '' || (isMapping(entry) && isEmpty(entry));
        const value = empty ? undefined : reader.child(index, entry, shape);
        if (value !== undefined) read.push({ value, index });
      });
      return read;
    },
  };
}

function isEmpty(mapping: object): boolean {
  for (const _ in mapping) return false;
  return true;
}

export const list = <Result>(shape: Shape<Result>): Shape<Result[]> =>
  convert(items(shape), (read) => read.map((item) => item.value));

/** Entries under names of the user's choosing, in the file's order. `blank` stands in for a name with no value. */
export function named<Result>(shape: Shape<Result>, blank?: unknown): Shape<Map<string, Result>> {
  return {
    schema: { type: 'object', additionalProperties: { anyOf: [shape.schema, { type: 'null' }] } },
    read(node, reader) {
      if (!isMapping(node)) throw expected('names, each followed by a colon', node, reader);
      const read = new Map<string, Result>();
      for (const name of keysOf(node)) {
        const entry = node[name] ?? blank;
        const value = entry === undefined ? undefined : reader.child(name, entry, shape);
        if (value !== undefined) read.set(name, value);
      }
      return read;
    },
  };
}

type Fields = Readonly<Record<string, Shape<unknown>>>;
export type Entry<Of extends Fields, Needed extends keyof Of = never> = { [Key in keyof Of]?: Read<Of[Key]> } & {
  [Key in Needed]: Read<Of[Key]>;
};

/** Known keys, each with its own shape. A key without a value counts as absent. */
export function entry<Of extends Fields, const Needed extends keyof Of & string = never>(
  fields: Of,
  required: readonly Needed[] = [],
): Shape<Entry<Of, Needed>> {
  const keys = Names.words('key', Object.keys(fields));
  return {
    get schema() {
      const properties = Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, shape.schema]));
      return { type: 'object', properties, required, additionalProperties: false };
    },
    read(node, reader) {
      if (!isMapping(node)) throw expected(`keys such as ${keys.names.slice(0, 3).join(', ')}`, node, reader);
      const read: Record<string, unknown> = {};
      const problemsBefore = reader.problems.length;
      for (const typed in node) {
        const key = keys.find(typed) ?? reader.check([...reader.path, typed], () => keys.get(typed));
        if (key === undefined || node[typed] === null) continue;
        if (read[key] !== undefined) reader.report([...reader.path, typed], `the key ${quote(key)} is repeated`);
        const value = reader.child(typed, node[typed], fields[key]!);
        if (value !== undefined) read[key] = value;
      }
      const missing = reader.problems.length === problemsBefore && required.find((key) => read[key] === undefined);
      if (missing) throw new Mistake(`the key ${quote(missing)} is missing`);
      return read as Entry<Of, Needed>;
    },
  };
}

/** The version of the scenario and change file formats that this program writes. */
export const FORMAT = 1;

export const format: Shape<number> = convert(number(1, 1000), (version) => {
  if (version > FORMAT)
    throw new Mistake(`format ${version} needs a newer mcptt-bench; this one reads format ${FORMAT}`);
  return version;
});
