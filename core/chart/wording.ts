// The window may run the wording, but nothing else of core/spec.
import { stateWords } from '../spec/wording.ts';

export * from '../spec/wording.ts';

type Vocabulary = Parameters<typeof stateWords>[0];

/** Where room is short: "P4". A state without a number has only its words, "C: in no call", and keeps them. */
export const stateLabel = (spec: Vocabulary, name: string): string => stateWords(spec, name, !name.includes(':'));

/** A title or a caption may have the identifier of such a state, `C:idle`. The rest stays as it was written. */
export const withStatesWorded = (spec: Vocabulary, text: string): string =>
  text.replace(/\b[A-Za-z]\w*:[a-z][\w-]*/g, (word) => (spec.states.find(word) ? stateWords(spec, word) : word));
