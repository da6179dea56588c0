// Finds a revision by name or path, follows its bases, and reads the documents among them.
import {
  applyChanges,
  builtInRevision,
  changeFile,
  compile,
  definitionsOf,
  REVISIONS,
  UNTITLED,
} from '../spec/index.ts';
import type { ChangeFile, ChangeOf, Definitions, Files, KeptDocument, RevisionRef, Spec } from '../spec/index.ts';
import { at, LIMITS, Mistake, parseSource, quote, refuse, shape, unknown, type Place } from '../text/index.ts';
import { isDocumentName } from './file/index.ts';
import { parsePaper, splitSide, statedBase } from './kept.ts';
import { reader } from './on-demand.ts';
import type { readDocument } from './read-document.ts';
import type { Reading } from './reading.ts';

type Taught = readonly ChangeOf<'phrase'>[];

interface Resolved {
  readonly definitions: Definitions;
  readonly readings: readonly Reading[];
}

/** What is the same throughout one loading. */
interface Loading {
  readonly files: Files;
  /** Every document is read on its other side of the tracked changes. */
  readonly flipped: boolean;
}

const loaded = new WeakMap<Spec, Resolved & { readonly flip: () => Spec }>();

/** How the documents in a revision were read, the base's first. */
export const readingsOf = (spec: Spec): readonly Reading[] => loaded.get(spec)?.readings ?? [];

/** What a revision that `loadRevision` has given was compiled from. */
export const definitionsBehind = (spec: Spec): Definitions => loaded.get(spec)?.definitions ?? definitionsOf(spec.name);

const origins = new WeakMap<Reading, Definitions>();

/** The revision as that document left it, before any later edit. */
export const definitionsAfter = (reading: Reading): Definitions => origins.get(reading)!;

/** The same revision on the other side of its documents' tracked changes, if it has any. */
export const otherSideOf = (spec: Spec): Spec | undefined =>
  readingsOf(spec).some(({ paper }) => paper.tracked) ? loaded.get(spec)!.flip() : undefined;

/** Throws `BadInput` for every mistake in the revision or in a base of it. */
export function loadRevision(ref: RevisionRef, files: Files, flipped = false): Spec {
  const { target } = ref;
  const builtIn = typeof target === 'string' ? REVISIONS.find(target) : undefined;
  if (builtIn) return builtInRevision(builtIn);
  const { definitions, readings } = resolve(ref, { files, flipped }, [], []);
  const spec = compile(typeof target === 'string' ? target : definitions.title, definitions);
  let other: Spec | undefined;
  loaded.set(spec, { definitions, readings, flip: () => (other ??= loadRevision(ref, files, !flipped)) });
  return spec;
}

function resolve({ target, place }: RevisionRef, loading: Loading, chain: readonly string[], taught: Taught): Resolved {
  if (chain.length > LIMITS.bases) refuse(place, `more than ${LIMITS.bases} change files build on one another`);
  if (typeof target !== 'string') return applyFile(target, place, loading, [...chain, ''], taught);
  const builtIn = REVISIONS.find(target);
  if (builtIn) return { definitions: definitionsOf(builtIn), readings: [] };
  const file = loading.files.resolve(target, place.file);
  if (chain.includes(file)) refuse(place, `the bases form a cycle: ${[...chain, file].filter(Boolean).join(' → ')}`);
  return applyFile(readChangeFile(file, target, place, loading.files), { file }, loading, [...chain, file], taught);
}

function readChangeFile(file: string, typed: string, place: Place, files: Files): ChangeFile {
  const text = at(place, () => {
    try {
      return files.read(file);
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      const kind = isDocumentName(splitSide(typed)[0]) ? 'document' : 'change file';
      throw new Mistake(
        /[./\\]/.test(typed)
          ? `cannot read the ${kind} ${quote(typed)}: ${error.message}`
          : unknown('revision', typed, REVISIONS.names),
      );
    }
  });
  const source = parseSource(file, text);
  if (shape.isMapping(source.tree) && 'ues' in source.tree)
    refuse(source.place(['ues']), 'this is a scenario, not a change file');
  return shape.readShape(source, changeFile);
}

function applyFile(
  { base, title, document, changes = [] }: ChangeFile,
  place: Place,
  loading: Loading,
  chain: string[],
  later: Taught,
): Resolved {
  // A phrase is taught to every document that the file builds on.
  const taught = [...changes.filter((change) => change.kind === 'phrase'), ...later];
  const { files, flipped } = loading;
  const kept =
    !document || 'name' in document
      ? document
      : readChangeFile(files.resolve(document.text, document.place.file), document.text, document.place, files)
          .document;
  if (document && !(kept && 'name' in kept))
    refuse(place, '"document" names a Word document or a plain text, not a change file');
  const stated = (): string | undefined =>
    kept && 'name' in kept ? at(place, () => statedBase(kept.paragraphs)) : undefined;
  let { definitions, readings } = resolve(base ?? { target: stated() ?? 'published', place }, loading, chain, taught);
  if (kept && 'name' in kept) {
    const side = (kept.side === 'before') === flipped ? 'after' : 'before';
    const read = at(place, () => remembered({ ...kept, side }, definitions, taught, readings.length));
    [definitions, readings] = [read.definitions, [...readings, read.reading]];
  }
  const changed = reader().withEnglishRead(applyChanges(definitions, changes, false), taught);
  return { definitions: { ...changed, title: title ?? readings.at(-1)?.name ?? UNTITLED }, readings };
}

const SENTENCES_PER_DOCUMENT = 10_000_000;
const MOST_REMEMBERED = 6;
const recent: {
  readonly kept: KeptDocument;
  readonly base: Definitions;
  readonly key: string;
  readonly read: ReturnType<typeof readDocument>;
}[] = [];

/** Every click in the window loads the scenario anew, and its document with it. */
function remembered(
  kept: Required<KeptDocument>,
  base: Definitions,
  taught: Taught,
  depth: number,
): ReturnType<typeof readDocument> {
  const { name, side, paragraphs } = kept;
  const key = JSON.stringify([name, side, depth, taught], (field, value: unknown) =>
    field === 'place' ? undefined : value,
  );
  const known = recent.find((one) => one.base === base && one.key === key && one.kept.paragraphs === paragraphs);
  if (known) return known.read;
  const read = reader().readDocument(parsePaper(paragraphs), {
    name,
    side,
    base,
    taught,
    firstId: 1 + depth * SENTENCES_PER_DOCUMENT,
  });
  origins.set(read.reading, read.definitions);
  recent.unshift({ kept, base, key, read });
  recent.length = Math.min(recent.length, MOST_REMEMBERED);
  return read;
}

/** The definitions of a revision, for reading a document on it. */
export const definitionsAt = (ref: RevisionRef, files: Files): Definitions =>
  resolve(ref, { files, flipped: false }, [], []).definitions;
