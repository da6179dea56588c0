// Edits a scenario's text in place, so that the user's comments and layout survive every click.
import { isAlias, isCollection, isMap, isScalar, isSeq, parseDocument, visit, YAMLMap, YAMLSeq } from 'yaml';
import type { Alias, Document, Node, Pair } from 'yaml';
import { documentSource, LIMITS, Mistake, tidy, type Source } from '../../text/index.ts';

export type Path = readonly (string | number)[];

// Scalars stay text, so that a UE named 007 is not rewritten as 7.
const parse = (text: string): Document =>
  parseDocument(tidy(text), { schema: 'failsafe', customTags: ['null'], uniqueKeys: false });

let latest: { readonly text: string; readonly document: Document } | undefined;

/** A search derives a file for each finding from one text, and a copy costs a fraction of parsing it. */
function parseAgain(text: string): Document {
  if (latest?.text !== text) latest = { text, document: parse(text) };
  return latest.document.clone();
}

export const textOf = (node: unknown): string | undefined =>
  isScalar(node) ? (typeof node.value === 'string' ? node.value : node.source) : undefined;

function asText(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return value.map(asText);
  return new Map(Object.entries(value).flatMap(([key, inner]) => (inner === undefined ? [] : [[key, asText(inner)]])));
}

export function pairOf(map: unknown, key: string): Pair | undefined {
  if (!isMap(map)) return undefined;
  const named = (same: (name: string) => boolean): Pair | undefined =>
    map.items.find((pair) => same(textOf(pair.key) ?? ''));
  return named((name) => name === key) ?? named((name) => name.trim().toLowerCase() === key.toLowerCase());
}

export class ScenarioDocument {
  private readonly document: Document;
  private readonly isJson: boolean;

  constructor(text: string) {
    if (text.length > LIMITS.yamlBytes) throw new Mistake('this scenario is too large to edit here');
    this.document = parseAgain(text);
    this.isJson = /^\s*\{\s*"/.test(text);
  }

  toString(): string {
    const strings = this.isJson ? ({ defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'QUOTE_DOUBLE' } as const) : {};
    return this.document.toString({ lineWidth: 0, ...strings }).replace(/([:-]) \[ (.*) \]$/gm, '$1 [$2]');
  }

  /** For reading it as it stands, without printing and parsing it again. */
  asSource(file: string): Source {
    return documentSource(file, this.document);
  }

  get(path: Path): unknown {
    return path.reduce((node: unknown, key) => {
      const child = typeof key === 'number' ? isSeq(node) && node.items[key] : pairOf(node, key)?.value;
      return isAlias(child) ? child.resolve(this.document) : child || undefined;
    }, this.document.contents);
  }

  /** The entries of a list, or the single entry that stands in its place. */
  entries(path: Path): unknown[] {
    const node = this.get(path);
    return isSeq(node) ? node.items : isMap(node) || textOf(node) ? [node] : [];
  }

  node(value: unknown, flow = true): Node {
    return isCollection(value) || isScalar(value)
      ? value
      : this.document.createNode(asText(value), { flow, aliasDuplicateObjects: false });
  }

  set(path: Path, value: unknown): this {
    const parent = this.open(path.slice(0, -1), typeof path.at(-1) === 'number');
    const key = path.at(-1)!;
    const node = this.node(value);
    const pair = typeof key === 'string' ? this.exactly(parent, key, path) : undefined;
    if (pair) this.put(pair, node);
    else if (isSeq(parent)) parent.items[Number(key)] = node;
    else parent.items.push(this.document.createPair(key, node));
    return this;
  }

  delete(path: Path): this {
    if (this.get(path.slice(0, -1)) === undefined) return this;
    const key = path.at(-1)!;
    const parent = this.open(path.slice(0, -1), typeof key === 'number');
    const index = isSeq(parent) ? Number(key) : parent.items.indexOf(this.exactly(parent, String(key), path)!);
    if (index >= 0) parent.items.splice(index, 1);
    const keepsEmpty = path.length === 1 || (path.length === 3 && (path[0] === 'ues' || path[0] === 'groups'));
    return parent.items.length === 0 && !keepsEmpty ? this.delete(path.slice(0, -1)) : this;
  }

  append(path: Path, ...values: unknown[]): this {
    if (values.length > 0) this.open(path, true).items.push(...(values.map((value) => this.node(value)) as never[]));
    return this;
  }

  /** Removes the entries of a list for which `test` holds. */
  prune(path: Path, test: (entry: unknown, index: number) => boolean): this {
    const doomed = this.entries(path).flatMap((entry, index) => (test(entry, index) ? index : []));
    for (const index of doomed.reverse()) this.delete([...path, index]);
    return this;
  }

  /** Adds comments at the end. JSON has none. */
  remark(lines: readonly string[]): this {
    const added = lines.map((line) => ` ${line.replace(/\s+/g, ' ')}`);
    if (!this.isJson)
      this.document.comment = [...(this.document.comment ? [this.document.comment] : []), ...added].join('\n');
    return this;
  }

  /** Gives a pair another value, which keeps the old one's comment. */
  put(pair: Pair, value: unknown): void {
    const node = this.node(value);
    if (isScalar(pair.value) && isScalar(node)) node.comment = pair.value.comment;
    pair.value = node;
  }

  resolve(alias: Alias): unknown {
    return alias.resolve(this.document);
  }

  /** The contents of another file, with its aliases written out so that they cannot meet this file's anchors. */
  foreign(text: string): Node {
    const other = parse(text);
    visit(other, { Alias: (_, alias) => alias.resolve(other)?.clone() as Node });
    visit(other, { Value: (_, node) => void (node.anchor = undefined) });
    return other.contents ?? new YAMLMap();
  }

  /** A part of this file as a file of its own. */
  extract(path: Path): ScenarioDocument {
    const part = new ScenarioDocument('');
    // As a block, so that a line can be put in front of it.
    part.document.contents = Object.assign((this.get(path) as Node).clone() as Node, { flow: false });
    return part;
  }

  /** UE and group names differ by letter case; other keys do not. */
  private exactly(map: unknown, key: string, path: Path): Pair | undefined {
    const pair = pairOf(map, key);
    const isName = path.length === 2 && (path[0] === 'ues' || path[0] === 'groups');
    return isName && textOf(pair?.key) !== key ? undefined : pair;
  }

  /** The collection at `path`, made if it is missing, and made its own if it is an alias. */
  private open(path: Path, list: boolean): YAMLMap | YAMLSeq {
    if (path.length === 0) return this.document.contents as YAMLMap;
    const key = path.at(-1)!;
    const parent = this.open(path.slice(0, -1), typeof key === 'number');
    const own = isSeq(parent) ? parent.items[Number(key)] : pairOf(parent, String(key))?.value;
    const found = isAlias(own) ? Object.assign(own.resolve(this.document)!.clone(), { anchor: undefined }) : own;
    const fits = list ? isSeq(found) : isMap(found);
    const collection = (fits ? found : list ? new YAMLSeq() : new YAMLMap()) as YAMLMap | YAMLSeq;
    if (!fits && list && (isMap(found) || textOf(found))) collection.items.push(found as never);
    if (collection.items.length === 0)
      collection.flow = this.isJson || (path.length > 1 && path[0] !== 'revision' && key !== 'changes');
    if (collection !== own) this.set(path, collection);
    return collection;
  }
}
