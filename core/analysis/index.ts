// Questions about runs: which properties fail, where two revisions part, what a search finds, how loss tells.
export { statesOf } from './call-properties.ts';
export * from './compare.ts';
export * from './defects/defects.ts';
export { PROVOCATION } from './defects/provocation.ts';
export { slug } from './defects/words.ts';
export * from './explore.ts';
export { searchableFamilies, searchedFamilies } from './families.ts';
export type { Finding, Property } from './findings.ts';
export * from './provenance.ts';
export { Board, type Crew } from './search/board.ts';
export type { Recipe } from './search/replay.ts';
export * from './sweep.ts';
export * from './trace-run.ts';
export * from './watched-run.ts';
export { spellTiming, type Timing } from './timing.ts';
