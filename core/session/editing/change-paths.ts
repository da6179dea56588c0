// The places where a scenario or a change file names a change file by its path.
import { isAlias, isMap, type Pair } from 'yaml';
import { REVISIONS, type Files } from '../../spec/index.ts';
import { LIMITS } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import { pairOf, ScenarioDocument, textOf } from './scenario-document.ts';

interface Reference {
  readonly pair: Pair;
  readonly path: string;
  /** It is a change file's `document`, and not a revision. */
  readonly isDocument?: boolean;
}

/** The path that this revision comes down to, through any change files that are written in place. */
function referenceAt(document: ScenarioDocument, pair: Pair | undefined): Reference[] {
  if (!pair) return [];
  const path = textOf(isAlias(pair.value) ? document.resolve(pair.value) : pair.value)?.trim();
  if (!path) return referencesWithin(document, pair.value);
  return REVISIONS.find(path) ? [] : [{ pair, path }];
}

function referencesWithin(document: ScenarioDocument, changeFile: unknown): Reference[] {
  const pair = pairOf(changeFile, 'document');
  const path = textOf(pair?.value)?.trim();
  return [
    ...referenceAt(document, pairOf(changeFile, 'base')),
    ...(pair && path ? [{ pair, path, isDocument: true }] : []),
  ];
}

function referencesIn(document: ScenarioDocument): Reference[] {
  const [top, ues] = [document.get([]), document.get(['ues'])];
  const holders = [top, document.get(['defaults']), ...(isMap(ues) ? ues.items.map(({ value }) => value) : [])];
  // A change file has a base in place of a revision.
  return [
    ...holders.flatMap((holder) => referenceAt(document, pairOf(holder, 'revision'))),
    ...referencesWithin(document, top),
  ];
}

/** The text with each change file written into it, so that it stands alone. */
export function selfContained(text: string, file: string, files: Files): string {
  // Most texts name none, and a generated one may be too large to parse here.
  const named = [...text.matchAll(/\b(?:revision|base|document)["']?\s*:\s*["']?([^\n"',}#]*)/gi)];
  if (named.every(([, name = '']) => REVISIONS.find(name))) return text;
  const document = new ScenarioDocument(text);
  const inline = ({ pair, path, isDocument }: Reference, from: string, depth: number): void => {
    const source = files.resolve(path, from);
    const contents = (pair.value = document.foreign(files.read(source)));
    if (isDocument) return void (pair.value = pairOf(contents, 'document')?.value);
    // Its path was all that named it in a chart.
    if (depth === 0 && isMap(contents) && !pairOf(contents, 'title')) contents.set('title', nameOf(path));
    if (depth < LIMITS.bases) for (const base of referenceAt(document, pair)) inline(base, source, depth + 1);
  };
  for (const reference of referencesIn(document)) inline(reference, file, 0);
  return document.toString();
}

export function withPaths(text: string, respell: (path: string) => string): string {
  const document = new ScenarioDocument(text);
  for (const { pair, path } of referencesIn(document)) document.put(pair, respell(path));
  return document.toString();
}
