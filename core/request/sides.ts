// The text before a change and after it, and the built-in revision that both stand on.
import { both, type Both, type Text } from '../analysis/change/index.ts';
import { definitionsBehind, loadRevision, readingsOf, statedBase, type Reading } from '../document/index.ts';
import { NO_FILES, REVISIONS, UNTITLED, type ChangeFile, type ChangeOf, type Spec } from '../spec/index.ts';
import { changeFileIn, hasEdits, holderIn, phrasesIn, PLACE as place } from './chain.ts';

export interface Revision extends Text {
  readonly spec: Spec;
}

export interface Sides extends Both<Revision> {
  readonly root: Revision;
  readonly title: string | undefined;
  /** What the files of the chain teach the reader of their documents. */
  readonly phrases: readonly ChangeOf<'phrase'>[];
}

function load(target: string | ChangeFile): Revision {
  const spec = loadRevision({ target, place }, NO_FILES);
  return { name: spec.name, spec, definitions: definitionsBehind(spec), readings: readingsOf(spec) };
}

function rootOf({ base, document }: ChangeFile): string {
  if (!base) return (document && 'name' in document && statedBase(document.paragraphs)) || 'published';
  return typeof base.target === 'string' ? REVISIONS.get(base.target) : rootOf(base.target);
}

/** A file's own entries are its change. One that has none stands for its document, or else for its base. */
function withoutChange(file: ChangeFile): ChangeFile {
  const { base, document, changes = [] } = file;
  const phrases = changes.filter(({ kind }) => kind === 'phrase');
  const untitled = { base, document, changes: phrases };
  if (phrases.length < changes.length) return untitled;
  if (document && 'name' in document) {
    const isTracked = load(file).readings.at(-1)!.paper.tracked && document.side !== 'before';
    return isTracked
      ? { ...untitled, document: { ...document, side: 'before' } }
      : { ...untitled, base: base ?? { target: rootOf(file), place }, document: undefined };
  }
  return typeof base?.target === 'object'
    ? { ...untitled, base: { ...base, target: withoutChange(base.target) } }
    : untitled;
}

/** `source` is a change file that stands alone. Throws `BadInput`. */
export function sidesOf(source: string): Sides {
  const file = changeFileIn(source);
  const sides = both((side) => load(side === 'before' ? withoutChange(file) : file));
  const root = load(rootOf(file));
  const base = typeof file.base?.target === 'object' ? file.base.target.title : undefined;
  const name = sides.before.name === UNTITLED ? (base ?? root.name) : sides.before.name;
  const reading = sides.after.readings.at(-1);
  const title = file.title === undefined || file.title === reading?.name ? reading?.paper.cover?.title : file.title;
  return {
    ...sides,
    before: { ...sides.before, name },
    root,
    phrases: phrasesIn(file),
    title: title === UNTITLED ? undefined : title,
  };
}

/** An author's request with tracked changes, and the edits that rest on it. */
export interface Amendment {
  /** Their document, after its tracked changes. */
  readonly reading: Reading;
  /** What it is read on. */
  readonly ground: Revision;
  /** From their text to the mended one. */
  readonly edits: Sides;
  /** From the text before their changes to the mended one. */
  readonly whole: Sides;
  readonly isEdited: boolean;
}

/** The topmost document of a revision, if that runs with its tracked changes. */
export function trackedIn({ readings }: Revision): Reading | undefined {
  const reading = readings.at(-1);
  return reading?.paper.tracked && reading.side === 'after' ? reading : undefined;
}

/** Undefined unless the change rests on a document with tracked changes. Throws `BadInput`. */
export function amendmentOf(source: string): Amendment | undefined {
  const file = changeFileIn(source);
  const [after, holder] = [load(file), holderIn(file)];
  const [reading, document] = [trackedIn(after), holder?.document];
  if (!reading || !holder || !document || !('name' in document)) return undefined;
  const [phrases, root] = [phrasesIn(file), load(rootOf(file))];
  const base = holder.base ?? { target: root.name, place };
  const theirs = both((side) => load({ base, document: { ...document, side }, changes: phrases }));
  const ground = load({ base, changes: phrases });
  const name = typeof base.target === 'string' ? root.name : (base.target.title ?? ground.name);
  const shared = { after, root, phrases, title: reading.paper.cover?.title };
  return {
    reading,
    ground: { ...ground, name: name === UNTITLED ? `the base of ${reading.name}` : name },
    edits: { ...shared, before: theirs.after },
    whole: { ...shared, before: theirs.before },
    isEdited: hasEdits(file),
  };
}
