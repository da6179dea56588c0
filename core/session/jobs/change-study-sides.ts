// What "before" and "after" are, for each kind of change.
import { isMap } from 'yaml';
import { both, type Both, type Text } from '../../analysis/change/index.ts';
import { definitionsAt, loadRevision, readingsOf } from '../../document/index.ts';
import { changeFile, NO_FILES, REVISIONS, type ChangeFile, type RevisionRef, type Spec } from '../../spec/index.ts';
import { Mistake, parseSource, shape } from '../../text/index.ts';
import { pairOf, ScenarioDocument } from '../editing/scenario-document.ts';

export interface LoadedText extends Text {
  /** A built-in name, or the text of a change file that stands alone. */
  readonly source: string;
  readonly spec: Spec;
}

const FILE = 'the change';
const readChange = (text: string): ChangeFile => shape.readShape(parseSource(FILE, text), changeFile);
const refTo = (source: string): RevisionRef => ({
  target: REVISIONS.find(source) ?? readChange(source),
  place: { file: FILE },
});

function sourcesOf(source: string): Both<string> {
  const builtIn = REVISIONS.find(source);
  if (builtIn) {
    const before = REVISIONS.names[REVISIONS.names.indexOf(builtIn) - 1];
    if (!before) throw new Mistake(`${builtIn} is the oldest revision, so nothing stands before it`);
    return { before, after: builtIn };
  }
  // A file that only teaches phrases to its base is no change of its own.
  const path: string[] = [];
  let file = readChange(source);
  const edits = ({ changes = [] }: ChangeFile): boolean => changes.some(({ kind }) => kind !== 'phrase');
  for (; !file.document && !edits(file) && typeof file.base?.target === 'object'; file = file.base.target)
    path.push('base');

  const { document: kept, base } = file;
  const isTracked = kept && readingsOf(loadRevision(refTo(source), NO_FILES)).at(-1)!.paper.tracked;
  const isReversed = isTracked && 'name' in kept && kept.side === 'before';
  const document = new ScenarioDocument(source);
  const titled = (title: string): string => document.set(['title'], title).toString();
  if (isReversed) document.set([...path, 'document', 'side'], 'after');
  const after = isReversed ? titled(kept.name) : source;

  const baseName = base?.target ?? 'published';
  if (!isTracked && typeof baseName === 'string') return { before: REVISIONS.find(baseName) ?? baseName, after };
  document.prune([...path, 'changes'], (entry) => !isMap(entry) || !pairOf(entry, 'phrase'));
  if (isTracked && 'name' in kept) {
    document.set([...path, 'document', 'side'], 'before');
    return { before: titled(`${kept.name}, before`), after };
  }
  document.delete([...path, 'document']);
  return { before: titled((baseName as ChangeFile).title ?? 'the base'), after };
}

/** Throws `BadInput` or a `Mistake`. */
export function loadSides(source: string, against: string | undefined): Both<LoadedText> {
  const sources = against === undefined ? sourcesOf(source) : { before: against, after: source };
  return both((side) => {
    const ref = refTo(sources[side]);
    const spec = loadRevision(ref, NO_FILES);
    const definitions = definitionsAt(ref, NO_FILES);
    return { source: sources[side], name: spec.name, spec, definitions, readings: readingsOf(spec) };
  });
}
