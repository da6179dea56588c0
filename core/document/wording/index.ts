// Records as the sentences of a specification, and what it takes to tell that these are read back the same.
export { ClauseWriter, STRICTNESS, type Strictness } from './clauses.ts';
export { procedureInWords, type WordedLine } from './in-words.ts';
export { Meanings } from './meaning.ts';
export { asTyped } from './own-clause.ts';
export { asItWas, type Para } from './outline.ts';
export { Truths } from './truth.ts';
export { lengthInWords, listOf } from './voice.ts';
