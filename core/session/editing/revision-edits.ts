// A scenario's revision as a thing of its own, that can be compared, repaired and carried to another scenario.
import { isMap, isNode, type Node } from 'yaml';
import type { Repair } from '../../analysis/mend/index.ts';
import { UNNAMED } from '../views/scenario-view.ts';
import { changeAt, entryNode, revisionPath } from './procedure-edits.ts';
import { ScenarioDocument, textOf } from './scenario-document.ts';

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

export const withoutRevision = (text: string): string =>
  new ScenarioDocument(text).delete(['defaults', 'revision']).delete(['revision']).toString();

/** The repair joins the scenario's own change, and names it if its author has not. */
export function withRepair(text: string, { title, changes }: Repair): string {
  const document = new ScenarioDocument(text);
  const path = changeAt(document, undefined);
  if (textOf(document.get([...path, 'title']))?.endsWith(UNNAMED) ?? true) document.set([...path, 'title'], title);
  return document.append([...path, 'changes'], ...changes.map((entry) => entryNode(document, entry))).toString();
}
