// A scenario's revision as a thing of its own, that can be compared, repaired and carried to another scenario.
import { isMap, isNode, type Node } from 'yaml';
import type { Repair } from '../../analysis/mend/index.ts';
import { UNNAMED } from '../views/scenario-view.ts';
import { changeAt, entryNode, revisionPath } from './procedure-edits.ts';
import { pairOf, ScenarioDocument, textOf } from './scenario-document.ts';

const revisionIn = (document: ScenarioDocument): Node => {
  const node = document.get(revisionPath(document, undefined));
  return isNode(node) ? node : document.node('published');
};

/** The same for two texts that have the same revision, whatever they call it. */
export function revisionKey(text: string): string {
  const revision = revisionIn(new ScenarioDocument(text));
  return JSON.stringify(isMap(revision) ? { ...revision.toJSON(), title: undefined } : textOf(revision));
}

export function withRevisionOf(text: string, other: string): string {
  const document = new ScenarioDocument(text);
  return document.set(revisionPath(document, undefined), revisionIn(new ScenarioDocument(other))).toString();
}

/**
 * As `withRevisionOf`, but the files that `text` names stay named, as far as `revised` has left them as they are in
 * `source`. That is `text` with its files written in.
 */
export function withRevisionOver(text: string, source: string, revised: string): string {
  const [document, was, now] = [text, source, revised].map((one) => new ScenarioDocument(one)) as [
    ScenarioDocument,
    ScenarioDocument,
    ScenarioDocument,
  ];
  const [own, old, next] = [document, was, now].map(revisionIn) as [Node, Node, Node];
  const path = revisionPath(document, undefined);
  const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  const isKept = (key: string): boolean => isSame(pairOf(old, key)?.value, pairOf(next, key)?.value);
  if (!isMap(old) || !isMap(next)) return document.set(path, next).toString();
  if (isMap(own)) {
    for (const key of ['base', 'document'].filter(isKept)) {
      const pair = pairOf(next, key);
      if (pair) pair.value = pairOf(own, key)?.value;
    }
    return document.set(path, next).toString();
  }
  const [before, after] = [was, now].map((one) => one.entries([...revisionPath(one, undefined), 'changes'])) as [
    unknown[],
    unknown[],
  ];
  const added = after.slice(before.length);
  // A phrase is taught only in the change file that has the document.
  const isOnTop =
    isKept('base') &&
    isKept('document') &&
    isSame(before, after.slice(0, before.length)) &&
    !added.some((entry) => pairOf(entry, 'phrase'));
  if (!isOnTop) return document.set(path, next).toString();
  changeAt(document, undefined);
  const title = textOf(pairOf(next, 'title')?.value);
  if (title && !isKept('title')) document.set([...path, 'title'], title);
  return document.append([...path, 'changes'], ...added).toString();
}

export const withoutRevision = (text: string): string =>
  new ScenarioDocument(text).delete(['defaults', 'revision']).delete(['revision']).toString();

/** The repair joins the scenario's own change, and names it if its author has not. */
export function withRepair(text: string, { title, changes }: Repair): string {
  const document = new ScenarioDocument(text);
  const path = changeAt(document, undefined);
  if (textOf(document.get([...path, 'title']))?.endsWith(UNNAMED) ?? true) document.set([...path, 'title'], title);
  return document.append([...path, 'changes'], ...changes.map((entry) => entryNode(document, entry))).toString();
}
