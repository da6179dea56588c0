// What a change touches, and the runs that show it.
export { changedSteps, type ChangedStep, type Target } from './changed-steps.ts';
export { RunFinder, type FoundRun } from './find-runs.ts';
export { chosen, knownTo, treeOf, type Cast, type Plan, type ScenarioTree } from './plan.ts';
export { both, SIDES, Texts, type Both, type Text } from './texts.ts';
export { titleOf } from './titles.ts';
