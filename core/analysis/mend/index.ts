// Repairs for a defect: the smallest edits to the clauses on its path that a search finds no fault with.
export { mend } from './mend.ts';
export type * from './repair.ts';
