// The places where a scenario or a change file names a change file by its path.
import { isAlias, isMap, type Pair } from 'yaml';
import { REVISIONS, type Files } from '../../spec/index.ts';
import { LIMITS } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import { pairOf, ScenarioDocument, textOf } from './scenario-document.ts';

interface Reference {
  readonly pair: Pair;
  readonly path: string;
}

/** The path that this revision comes down to, through any change files that are written in place. */
function referenceAt(document: ScenarioDocument, pair: Pair | undefined): Reference[] {
  if (!pair) return [];
  const path = textOf(isAlias(pair.value) ? document.resolve(pair.value) : pair.value)?.trim();
  if (!path) return referenceAt(document, pairOf(pair.value, 'base'));
  return REVISIONS.find(path) ? [] : [{ pair, path }];
}

function referencesIn(document: ScenarioDocument): Reference[] {
  const [top, ues] = [document.get([]), document.get(['ues'])];
  const holders = [top, document.get(['defaults']), ...(isMap(ues) ? ues.items.map(({ value }) => value) : [])];
  // A change file has a base in place of a revision.
  const pairs = [...holders.map((holder) => pairOf(holder, 'revision')), pairOf(top, 'base')];
  return pairs.flatMap((pair) => referenceAt(document, pair));
}

/** The text with each change file written into it, so that it stands alone. */
export function selfContained(text: string, file: string, files: Files): string {
  // Most texts name none, and a generated one may be too large to parse here.
  const named = [...text.matchAll(/\b(?:revision|base)["']?\s*:\s*["']?([^\n"',}#]*)/gi)];
  if (named.every(([, name = '']) => REVISIONS.find(name))) return text;
  const document = new ScenarioDocument(text);
  const inline = ({ pair, path }: Reference, from: string, depth: number): void => {
    const source = files.resolve(path, from);
    const contents = (pair.value = document.foreign(files.read(source)));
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
