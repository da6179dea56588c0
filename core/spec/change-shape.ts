// What a change file may say.
import { Mistake, shape, unknown, type Place, type Read, type Shape } from '../text/index.ts';
import { IE_FORMATS } from '../wire/index.ts';
import { BASES, TONES, type Phrase, type Step } from './definitions.ts';
import { FAMILY_ROLES, INDICATION_ROLES, STORED_ROLES, type Argument } from './vocabulary-records.ts';

const { boolean, convert, described, duration, entry, isMapping, list, named, number, oneOf, text } = shape;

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

const octet = number(0, 255);

/** A list counts its codes from 0; a mapping gives each its code. */
const codes: Shape<string[] | Map<number, string>> = {
  schema: { type: ['array', 'object'] },
  read(node, reader) {
    if (!isMapping(node)) return list(word).read(node, reader);
    return new Map(
      [...named(word).read(node, reader)].map(([code, name]) => [number(0, 65_535).read(code, reader), name]),
    );
  },
};

const argument: Shape<Argument> = {
  schema: { anyOf: [{ const: 'flag' }, { type: 'array' }] },
  read(node, reader) {
    if (Array.isArray(node) && node.length > 0) return list(word).read(node, reader);
    if (node === 'flag') return node;
    throw new Mistake('an argument is "flag", or a list of words whose first is the default');
  },
};

const heals: Shape<number | 'refresh'> = {
  schema: { type: ['string', 'number'] },
  read: (node, reader) => (node === 'refresh' ? node : duration.read(node, reader)),
};

// An entry is of the first kind here whose key it has.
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
    {
      state: word,
      machine: phrase,
      ...common,
      type: oneOf('type', TONES),
      call: oneOf('value', ['up', 'none']),
      role: oneOf('role', ['talking']),
    },
    ['state'],
  ),
  machine: entry(
    {
      machine: word,
      ...common,
      families: list(phrase),
      per: described('Sets "per" of its family', oneOf('value', ['peer', 'ue'])),
      role: oneOf('role', ['floor', 'emergency']),
      created: boolean,
      unexpected: word,
      stores: described('Stored values to add to it', list(word)),
    },
    ['machine'],
  ),
  profile: entry({ profile: word, ...common, default: text }, ['profile']),
  term: entry({ term: word, means: phrase, delete: boolean }, ['term']),
  dialect: entry({ dialect: oneOf('dialect', ['published', 'draft']) }, ['dialect']),
  ie: entry(
    {
      ie: described('Its name; its key is the same in camel case', word),
      delete: common.delete,
      format: oneOf('format', IE_FORMATS),
      size: described('Of a number or a code, in octets', number(1, 6)),
      values: described('The names of its codes', codes),
      add: described('Values that take the next free codes', list(word)),
      former: described('Values of other revisions, which steps may name', list(word)),
      iei: described('Makes it optional', octet),
      field: described('Its field ID in floor control', octet),
      spare: described('Octets that follow it in its field', number(0, 6)),
      stored: described('The stored value that it carries, if that has another name', word),
      default: described('What it carries unless a step says otherwise', phrase),
      role: oneOf('role', ['group', 'reason']),
    },
    ['ie'],
  ),
  message: entry(
    {
      message: word,
      delete: common.delete,
      protocol: oneOf('protocol', ['monp', 'floor']),
      type: described('The MONP message type, or the RTCP subtype', octet),
      family: phrase,
      role: oneOf('role', ['alert']),
      mandatory: described('Its IEs, in order', list(phrase)),
      optional: list(phrase),
      add: described('IEs to add: optional if they have an IEI, else mandatory', list(phrase)),
      remove: list(phrase),
      former: described('IEs of other revisions, which steps may name and which are not sent', list(phrase)),
    },
    ['message'],
  ),
  indication: entry(
    {
      indication: described('FAMILY.VERB', word),
      delete: common.delete,
      label: described('The words on its button', text),
      family: described('By default, the first part of its name', phrase),
      role: oneOf('role', INDICATION_ROLES),
      button: described('What it does to the push-to-talk button', oneOf('value', ['down', 'up'])),
      args: described('Arguments to add to it', named(argument)),
      searched: described('The arguments that a search varies; by default all', list(word)),
    },
    ['indication'],
  ),
  family: entry(
    {
      family: word,
      ...common,
      per: described('For what a UE has one context', oneOf('value', ['peer', 'group', 'ue'])),
      role: oneOf('role', FAMILY_ROLES),
      heals: described('How long periodic messages may take to mend a disagreement', heals),
    },
    ['family'],
  ),
  stored: entry({ stored: word, delete: common.delete, role: oneOf('role', STORED_ROLES) }, ['stored']),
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
      { type: 'string', examples: ['published', 'draft', 'implicit-downgrade', 'stored-call-type', 'stage-2'] },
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
