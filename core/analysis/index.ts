// Questions about runs: which properties fail, where two revisions part, what a search finds, how loss tells.
export { statesOf } from './call-properties.ts';
export { searchedFamilies, type Recipe } from './choices.ts';
export * from './compare.ts';
export * from './explore.ts';
export { PROPERTIES, type Finding, type Property } from './findings.ts';
export * from './provenance.ts';
export type { Discovery } from './search.ts';
export * from './sweep.ts';
export * from './trace-run.ts';
export * from './watched-run.ts';
export { spellTiming, type Timing } from './timing.ts';
