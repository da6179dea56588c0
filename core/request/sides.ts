// The text before a change and after it, and the built-in revision that both stand on.
import { both, type Both, type Text } from '../analysis/change/index.ts';
import { definitionsBehind, loadRevision, readingsOf, statedBase } from '../document/index.ts';
import { changeFile, NO_FILES, REVISIONS, UNTITLED, type ChangeFile, type ChangeOf, type Spec } from '../spec/index.ts';
import { parseSource, shape } from '../text/index.ts';

export interface Revision extends Text {
  readonly spec: Spec;
}

export interface Sides extends Both<Revision> {
  readonly root: Revision;
  readonly title: string | undefined;
  /** What the files of the chain teach the reader of their documents. */
  readonly phrases: readonly ChangeOf<'phrase'>[];
}

const place = { file: 'the change' };

function load(target: string | ChangeFile): Revision {
  const spec = loadRevision({ target, place }, NO_FILES);
  return { name: spec.name, spec, definitions: definitionsBehind(spec), readings: readingsOf(spec) };
}

function rootOf({ base, document }: ChangeFile): string {
  if (!base) return (document && 'name' in document && statedBase(document.paragraphs)) || 'published';
  return typeof base.target === 'string' ? REVISIONS.get(base.target) : rootOf(base.target);
}

const phrasesIn = ({ base, changes = [] }: ChangeFile): ChangeOf<'phrase'>[] => [
  ...changes.filter((change) => change.kind === 'phrase'),
  ...(typeof base?.target === 'object' ? phrasesIn(base.target) : []),
];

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
  const file = shape.readShape(parseSource(place.file, source), changeFile);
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
