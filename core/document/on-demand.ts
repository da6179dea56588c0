// Most runs need no document, and the reader is a third of the code. The Node build loads it at the first call.
import * as parts from './reader.ts';

export const reader = (): typeof parts => parts;
