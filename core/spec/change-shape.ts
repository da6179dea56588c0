// What a change file may say.
import { Mistake, shape, unknown, type Place, type Read, type Shape } from '../text/index.ts';
import { BASES, TONES, type Phrase, type Step } from './definitions.ts';
import { FAMILIES } from './indications.ts';

const { boolean, convert, described, duration, entry, isMapping, list, number, oneOf, text } = shape;

const placeOf = (reader: shape.Reader): Place => reader.source.place(reader.path);
const spaced = (words: string): string => words.trim().replace(/\s+/g, ' ');
const phrase: Shape<Phrase> = convert(text, (words, reader) => ({ text: spaced(words), place: placeOf(reader) }));
const word = convert(text, spaced);

const step: Shape<Step> = {
  schema: { type: ['string', 'object'] },
  read(node, reader) {
    if (!isMapping(node)) return phrase.read(node, reader);
    const [head, ...others] = Object.keys(node);
    if (head === undefined || others.length > 0 || !/^(if\s|else\b)/i.test(head)) {
      throw new Mistake('a step is a line of text, or "if CONDITION:", "else if CONDITION:" or "else:" above a list');
    }
    return { text: spaced(head), place: placeOf(reader), body: reader.child(head, node[head] ?? [], steps) ?? [] };
  },
};
const steps = list(step);
const common = { title: text, delete: described('Take it out of the revision', boolean) };

const FORMS = {
  clause: entry(
    {
      clause: described('The clause number', word),
      part: described('Which record of a clause that has several', word),
      ...common,
      basis: oneOf('basis', BASES),
      unconfirmed: described('The clause number is recalled, not confirmed', boolean),
      note: text,
      machine: described('The machine of a procedure that others follow', phrase),
      in: described('The states in which it applies', list(phrase)),
      on: described('Its triggers', list(phrase)),
      if: described('Its guard; "always" removes one', phrase),
      steps: described('All its steps', steps),
      after: described('Insert after each step that starts with these words', phrase),
      before: described('Insert before each step that starts with these words', phrase),
      insert: steps,
      remove: described('Remove each step that starts with these words', list(phrase)),
      replace: described('Replace each step that starts with these words', phrase),
      with: steps,
      renumber: described('Its new clause number', word),
    },
    ['clause'],
  ),
  timer: entry(
    {
      timer: word,
      ...common,
      default: duration,
      formula: phrase,
      maximum: duration,
      counter: word,
      role: oneOf('role', ['hidden', 'sip']),
    },
    ['timer'],
  ),
  counter: entry({ counter: word, ...common, limit: number(1, 1e6) }, ['counter']),
  state: entry(
    { state: word, machine: phrase, ...common, type: oneOf('type', TONES), call: oneOf('value', ['up', 'none']) },
    ['state'],
  ),
  machine: entry(
    {
      machine: word,
      ...common,
      families: list(oneOf('family', FAMILIES)),
      per: oneOf('value', ['peer', 'ue']),
      created: boolean,
      unexpected: word,
      stores: described('Stored values to add to it', list(word)),
    },
    ['machine'],
  ),
  profile: entry({ profile: word, ...common, default: text }, ['profile']),
  term: entry({ term: word, means: phrase, delete: boolean }, ['term']),
  dialect: entry({ dialect: oneOf('dialect', ['published', 'draft']) }, ['dialect']),
};

type Forms = typeof FORMS;
export type ChangeOf<Kind extends keyof Forms> = Read<Forms[Kind]> & { readonly kind: Kind; readonly place: Place };
export type Change = { [Kind in keyof Forms]: ChangeOf<Kind> }[keyof Forms];

const KINDS = Object.keys(FORMS) as (keyof Forms)[];

export const change: Shape<Change> = {
  get schema() {
    return { anyOf: Object.values(FORMS).map((form) => form.schema) };
  },
  read(node, reader) {
    const keys = isMapping(node) ? Object.keys(node).map((key) => key.trim().toLowerCase()) : [];
    const kind = KINDS.find((candidate) => keys.includes(candidate));
    if (!kind) {
      const cause = keys[0] ? `${unknown('kind of change', keys[0], KINDS)}. ` : '';
      throw new Mistake(`${cause}A change names one of: ${KINDS.join(', ')}`);
    }
    return { ...FORMS[kind].read(node, reader), kind, place: placeOf(reader) } as Change;
  },
};

export interface ChangeFile {
  readonly title?: string;
  readonly base?: RevisionRef;
  readonly changes?: readonly Change[];
}

/** A built-in revision's name, the path of a change file, or a change file written in place. */
export interface RevisionRef {
  readonly target: string | ChangeFile;
  readonly place: Place;
}

export const revisionRef: Shape<RevisionRef> = {
  schema: {
    description: 'A built-in revision, the path of a change file, or a change file written in place',
    anyOf: [
      { type: 'string', examples: ['published', 'draft', 'implicit-downgrade', 'stored-call-type'] },
      { type: 'object' },
    ],
  },
  read: (node, reader) => ({
    target: isMapping(node) ? changeFile.read(node, reader) : text.read(node, reader).trim(),
    place: placeOf(reader),
  }),
};

export const changeFile: Shape<ChangeFile> = entry({
  format: shape.format,
  title: text,
  base: revisionRef,
  changes: list(change),
});
