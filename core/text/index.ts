// Users' files as text: decoding, parsing with line numbers, shapes, and the errors that name them.
export * from './decode.ts';
export * from './duration.ts';
export * from './limits.ts';
export * from './problem.ts';
export * from './source.ts';
export * as shape from './shape.ts';
export type { JsonSchema, Read, Shape } from './shape.ts';
