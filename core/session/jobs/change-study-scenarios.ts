// The scenarios of a change's study, which leave the revision out, since a kept document is large.
import { both, knownTo, type Both, type ScenarioTree } from '../../analysis/change/index.ts';
import { readScenario, type Scenario } from '../../sim/index.ts';
import type { Spec } from '../../spec/index.ts';
import { BadInput, shape, treeSource } from '../../text/index.ts';
import { ScenarioDocument } from '../editing/scenario-document.ts';

export const loadTree = (tree: ScenarioTree, revision: Spec): Scenario =>
  readScenario(treeSource('the change', tree), { revision });

/** Whole where the revision can load it, so that the chart shows an indication being ignored. */
export function treeFor(revision: Spec, tree: ScenarioTree): ScenarioTree {
  try {
    loadTree(tree, revision);
    return tree;
  } catch (error) {
    if (error instanceof BadInput) return knownTo(revision, tree);
    throw error;
  }
}

function print(tree: ScenarioTree): string {
  const document = new ScenarioDocument(`format: ${shape.FORMAT}\n`);
  for (const [key, value] of Object.entries(tree)) {
    if (Array.isArray(value)) document.append([key], ...(value as unknown[]));
    else document.set([key], value);
  }
  return document.toString();
}

export const scenarioTexts = (specs: Both<Spec>, tree: Both<ScenarioTree>): Both<string> =>
  both((side) => print(treeFor(specs[side], tree[side])));
