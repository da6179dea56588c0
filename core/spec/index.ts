// The procedures as data: their vocabulary, the revisions, and the compiler.
export * from './change-shape.ts';
export * from './definitions.ts';
export * from './indications.ts';
export * from './messages.ts';
export * from './print.ts';
export * from './revisions.ts';
export * from './settings.ts';
export type * from './spec.ts';
export * from './vocabulary-records.ts';
export { buildVocabulary, familyWith } from './vocabulary.ts';
export * from './xstate.ts';
export { applyChanges, EARLIER } from './apply-changes.ts';
export { KEYWORDS, parseExpression, type Expression } from './expression.ts';
export { compile, DIALOG_LOST, TRIGGER_KINDS } from './compile.ts';
export { TESTS } from './compile-expression.ts';
export { STEP_FORMS } from './compile-steps.ts';
export { BUILT_INS, EPOCH_SECONDS, OPERATIONS, speechPort, toneOf } from './operations.ts';
