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

const TAGS = / §(?<label>(?!may\b|ours\b)[\w.-]+)? ?(?<mark>may|ours)?(?: ?#(?<sentence>\d+))?$/;

/** A step may end in its label and its mark: `start TFP1 §1.a may`. */
function tagged(typed: string, reader: shape.Reader): Step {
  const words = spaced(typed);
  const tags = words.includes('§') ? TAGS.exec(words) : null;
  if (!tags || tags[0] === ' §') return { text: words, place: placeOf(reader) };
  const { label, mark, sentence } = tags.groups!;
  return {
    text: words.slice(0, tags.index),
    place: placeOf(reader),
    ...(label && { label: label.replaceAll('.', ' ') }),
    ...(mark && { mark: mark as Step['mark'] }),
    ...(sentence && { sentence: Number(sentence) }),
  };
}

const step: Shape<Step> = {
  schema: { type: ['string', 'object'] },
  read(node, reader) {
    if (!isMapping(node)) return tagged(text.read(node, reader), reader);
    const [head, ...others] = Object.keys(node);
    if (head === undefined || others.length > 0 || !/^(if\s|else\b)/i.test(head)) {
      throw new Mistake('a step is a line of text, or "if CONDITION:", "else if CONDITION:" or "else:" above a list');
    }
    return { ...tagged(head, reader), body: reader.child(head, node[head] ?? [], steps) ?? [] };
  },
};
const steps = list(step);
const also = described('What texts call it, as patterns', list(word));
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
      unread: described('An opening, or a sentence beside the steps, that could not be read', text),
      departs: described('The implied records by which it departs from its text', list(word)),
      sentence: described('Ties it to a loaded document', number(0, 2 ** 40)),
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
      cited: described('By clause, its value where a text cites that clause for it', named(word)),
      for: described('Whom a text means, if it runs once per user', word),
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
      spec: described('The specification that has its clauses', word),
      also,
      unexpected: word,
      stores: described('Stored values to add to it', list(word)),
    },
    ['machine'],
  ),
  profile: entry(
    {
      profile: word,
      ...common,
      default: text,
      leaves: described('The ends of the paths of its leaf nodes', list(word)),
    },
    ['profile'],
  ),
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
      also,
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
      defined: described('The clause that defines it', word),
      awaited: described('The states in which what is received responds to it', list(word)),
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
      also,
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
  stored: entry(
    {
      stored: word,
      delete: common.delete,
      role: oneOf('role', STORED_ROLES),
      also,
      generated: described('Its value when a text generates it', word),
      requested: described('The value that the user has asked for', word),
    },
    ['stored'],
  ),
  implied: entry(
    {
      implied: described('A name for what every text takes for granted', word),
      delete: common.delete,
      in: list(word),
      on: list(word),
      reason: described('Why the bench departs from the text here', text),
      using: described('It also fits a procedure whose guard or steps have one of these', list(word)),
      clauses: described('It also fits the records of a text within these clauses', list(word)),
      beside: described('It fits only where this value is stored', word),
      unless: described('It does not fit a procedure with this condition', word),
      also: described('Further triggers', list(word)),
      if: described('A further guard', word),
      first: steps,
      last: steps,
    },
    ['implied'],
  ),
  phrase: entry(
    {
      phrase: described('Words of a document that the reader does not know', phrase),
      means: described('Steps, a trigger, a condition or a value, in the procedure language', steps),
      if: described('The guard that goes with a trigger', word),
    },
    ['phrase', 'means'],
  ),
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

/** The paragraphs of a document, kept in a change file so that it opens without the document. */
export interface KeptDocument {
  readonly name: string;
  readonly side?: 'before' | 'after';
  readonly paragraphs: string;
}

const kept = entry({ name: text, side: oneOf('side', ['before', 'after']), paragraphs: text }, ['name', 'paragraphs']);

const documentRef: Shape<Phrase | KeptDocument> = {
  schema: { description: 'The path of a Word document, or its kept paragraphs', anyOf: [text.schema, kept.schema] },
  read: (node, reader) =>
    isMapping(node) ? kept.read(node, reader) : { text: text.read(node, reader).trim(), place: placeOf(reader) },
};

export interface ChangeFile {
  readonly title?: string;
  readonly base?: RevisionRef;
  /** Applied to the base, before the changes. */
  readonly document?: Phrase | KeptDocument;
  readonly changes?: readonly Change[];
}

/** A built-in revision's name, the path of a change file or of a document, or a change file written in place. */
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
  document: documentRef,
  changes: list(change),
});
