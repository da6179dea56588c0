// YAML or JSON text as a plain tree that can say on which line each part stands.
// Scalars stay as typed (`007` is text until a schema asks for a number), and empty entries are dropped.
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, type Document, type YAMLError } from 'yaml';
import { LIMITS } from './limits.ts';
import { quote, refuse, type Place } from './problem.ts';

export type Path = readonly PropertyKey[];

export interface Source {
  readonly file: string;
  readonly tree: unknown;
  /** The line of the entry at `path`, or of the nearest entry around it. */
  place(path: Path): Place;
}

// JavaScript lists keys such as "7" first, but lifelines follow the file's order.
const keyOrder = new WeakMap<object, string[]>();
export const keysOf = (map: object): string[] => keyOrder.get(map) ?? Object.keys(map);

/** Mends what a word processor does to a file: no-break spaces, and curly quotes around a whole value. */
export function tidy(text: string): string {
  return text
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/[\u00A0\u2007\u202F]/g, ' ')
    .replace(
      /"(?:[^"\\\n]|\\.)*"|(?<=^|[:,[{-] ?|^ +)[“„‘]([^“”‘"\n]*?)[”“’](?= *(?:$|[:,\]}#]))/gm,
      (whole, inner?: string) => (inner === undefined ? whole : `"${inner}"`),
    );
}

export function treeSource(file: string, tree: unknown): Source {
  return { file, tree, place: () => ({ file }) };
}

/** For a document that the bench has edited, which has no lines yet. */
export const documentSource = (file: string, document: Document): Source =>
  treeSource(file, toTree(file, { document, line: () => undefined }));

export function parseSource(file: string, raw: string): Source {
  const text = /[\uFEFF\r\u00A0\u2007\u202F“„‘]/.test(raw) ? tidy(raw) : raw;
  let parsed: Parsed | undefined;
  const yaml = (): Parsed => (parsed ??= parseYaml(file, text));
  return {
    file,
    tree: plainJson(text) ?? toTree(file, yaml()),
    place: (path) => ({ file, line: parsed || text.length <= LIMITS.yamlBytes ? lineOf(yaml(), path) : undefined }),
  };
}

/** Neither out of its order, nor one that an object has of itself. */
const isPlainKey = (key: string): boolean => (key >= ':' ? key !== '__proto__' : !/^\d+$/.test(key));

/** Generated scenarios are large and are JSON, which the built-in parser reads a hundred times faster. */
function plainJson(text: string): unknown {
  if (text.length < 4096 || !/^\s*\{/.test(text)) return undefined;
  const countKeys = (node: unknown, depth: number): number => {
    if (typeof node !== 'object' || node === null) return 0;
    if (depth > LIMITS.nesting) return NaN;
    let count = 0;
    if (Array.isArray(node)) for (let i = 0; i < node.length; i++) count += countKeys(node[i], depth + 1);
    else
      for (const key in node)
        count += isPlainKey(key) ? 1 + countKeys((node as Record<string, unknown>)[key], depth + 1) : NaN;
    return count;
  };
  try {
    const tree: unknown = JSON.parse(text);
    const keys = countKeys(tree, 0);
    let colons = 0;
    for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) colons++;
    // Fewer keys than were written: one may be repeated, and only the YAML parser can say where.
    return keys === colons || keys === text.match(/"\s*:/g)?.length ? tree : undefined;
  } catch {
    return undefined;
  }
}

interface Parsed {
  readonly document: Document;
  readonly line: (node: unknown) => number | undefined;
}

function parseYaml(file: string, text: string): Parsed {
  if (text.length > LIMITS.yamlBytes) {
    refuse({ file }, `a file above ${LIMITS.yamlBytes / 2 ** 20} MB must be valid JSON without repeated keys`);
  }
  refuseDeepNesting(file, text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) {
    const { line } = lineCounter.linePos(error.pos[0]);
    refuse({ file, line }, explain(error, text.split('\n')[line - 1] ?? ''));
  }
  const line = (node: unknown): number | undefined => {
    const offset = (node as { range?: number[] } | null)?.range?.[0];
    return offset === undefined ? undefined : lineCounter.linePos(offset).line;
  };
  return { document, line };
}

/** The parser recurses, so absurd depth has to be caught before it runs. */
function refuseDeepNesting(file: string, text: string): void {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/"[^"\n]*"|#.*|[[\]{}]|(?:[-?] ){200}| {1000}/g)) {
    if (mark === '[' || mark === '{') depth++;
    else if (mark === ']' || mark === '}') depth = Math.max(0, depth - 1);
    if (depth > 8 * LIMITS.nesting || /^[-? ]/.test(mark)) {
      refuse({ file, line: text.slice(0, index).split('\n').length }, TOO_DEEP);
    }
  }
}

const TOO_DEEP = `entries are nested deeper than the limit of ${LIMITS.nesting} levels`;

function explain(error: YAMLError, line: string): string {
  if (error.code === 'TAB_AS_INDENT' || /^ *\t/.test(line)) return 'a tab indents this line; YAML needs spaces';
  if (/^\s*```/.test(line)) return 'this line is a Markdown code fence; delete it, and the one at the end';
  if (error.code === 'MULTIPLE_DOCS') return 'a second YAML document starts here; a file holds one';
  const cause = `not valid YAML: ${error.message.split('\n')[0]}`;
  if (/[“”‘’]/.test(line)) return `${cause} (the line has curly quotes; use straight ones)`;
  if (/^Implicit (map )?keys/.test(error.message) && !/:(\s|$)/.test(line))
    return 'expected "key: value", or an entry of a list, which starts with "- " and is indented like the others';
  return error.code === 'BLOCK_AS_IMPLICIT_KEY' ? `${cause} (put text that contains ": " in quotes)` : cause;
}

function scalarText(node: { value: unknown; source?: string }): string {
  return typeof node.value === 'string' ? node.value : (node.source ?? String(node.value));
}

function toTree(file: string, { document, line }: Parsed): unknown {
  let aliased = 0;
  const anchors = new Map<string, unknown>();
  const convert = (node: unknown, depth: number, alias?: unknown): unknown => {
    const fail = (cause: string, where: unknown = alias ?? node): never => refuse({ file, line: line(where) }, cause);
    if (depth > LIMITS.nesting) fail(TOO_DEEP);
    if (alias && ++aliased > LIMITS.aliasedNodes)
      fail(`aliases expand past the limit of ${LIMITS.aliasedNodes} entries`);
    if (isAlias(node)) {
      const target = anchors.get(node.source) ?? fail(`no anchor is named ${quote(node.source)}`);
      return convert(target, depth + 1, alias ?? node);
    }
    const anchor = (node as { anchor?: string } | null)?.anchor;
    if (anchor && !alias) anchors.set(anchor, node);
    if (isScalar(node)) return node.value === null ? null : scalarText(node);
    if (isSeq(node)) return node.items.map((item) => convert(item, depth + 1, alias));
    if (!isMap(node)) return null;
    const map: Record<string, unknown> = Object.create(null);
    const keys: string[] = [];
    node.items.forEach(({ key, value }, index) => {
      const name = isScalar(key) ? scalarText(key) : fail('a key must be plain text', key);
      const before = node.items[index - 1]?.value;
      if (node.flow && !value && /^\d/.test(name) && isScalar(before) && /^\d+$/.test(scalarText(before))) {
        fail(`"${scalarText(before)},${name}" has a decimal comma; write a decimal point`, key);
      }
      if (name in map) fail(`the key ${quote(name)} is repeated`, key);
      map[name] = convert(value, depth + 1, alias);
      keys.push(name);
    });
    keyOrder.set(map, keys);
    return map;
  };
  return convert(document.contents, 0);
}

function lineOf({ document, line }: Parsed, path: Path): number {
  let node: unknown = document.contents;
  let found = line(node) ?? 1;
  for (const segment of path) {
    if (isSeq(node) && typeof segment === 'number') {
      node = node.items[segment];
      found = line(node) ?? found;
    } else if (isMap(node)) {
      const named = node.items.map((pair) => ({ pair, name: isScalar(pair.key) ? scalarText(pair.key) : '' }));
      const wanted = String(segment);
      const { pair } =
        named.find(({ name }) => name === wanted) ??
        named.find(({ name }) => name.trim().toLowerCase() === wanted.toLowerCase()) ??
        {};
      if (!pair) break;
      node = pair.value;
      found = line(pair.key) ?? found;
    }
  }
  return found;
}
