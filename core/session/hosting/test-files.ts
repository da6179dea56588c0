// A defect's test is to pass once its author has mended their file, so it names that file and carries no copy of it.
import { isMap, isSeq } from 'yaml';
import { splitSide } from '../../document/index.ts';
import { REVISIONS } from '../../spec/index.ts';
import { withPaths } from '../editing/change-paths.ts';
import { ScenarioDocument, textOf, type Path } from '../editing/scenario-document.ts';
import { nameOf, readIfThere, type Disk } from '../files/disk.ts';
import type { Work } from '../protocol/host-commands.ts';

export interface LinkedTest {
  readonly text: string;
  /** The names of the author's files that it runs under. */
  readonly files: readonly string[];
  /** It has a document or edits written into it. */
  readonly hasCopy: boolean;
}

export interface Whereabouts {
  readonly disk: Disk;
  /** The test's own file, if the host has paths. */
  readonly target: string | undefined;
  /** The scenario as its author wrote it, if the test is of that one's revision. */
  readonly own: Work | undefined;
  /** The files of the documents that are open. */
  readonly papers: readonly string[];
}

function revisionPlaces(document: ScenarioDocument): Path[] {
  const ues = document.get(['ues']);
  const own = isMap(ues) ? ues.items.map(({ key }) => ['ues', textOf(key) ?? '', 'revision']) : [];
  return [['revision'], ['defaults', 'revision'], ...own].filter((path) => document.get(path));
}

const withBases = (document: ScenarioDocument, path: Path): Path[] =>
  isMap(document.get(path)) ? [path, ...withBases(document, [...path, 'base'])] : [];

/** `test` needs no other file. One of the author's that is no longer on the disk stays written in. */
export function linkedTest(test: string, { disk, target, own, papers }: Whereabouts): LinkedTest {
  const document = new ScenarioDocument(test);
  const files = new Set<string>();
  const isThere = (file: string): boolean => target !== undefined && readIfThere(disk, file) !== undefined;
  const pathTo = (file: string): string => {
    const path = disk.pathTo(file, target!);
    files.add(nameOf(splitSide(file)[0]));
    return REVISIONS.find(path) ? `./${path}` : path;
  };
  if (own && own.running.files.size > 0 && [...own.running.files.keys()].every(isThere)) {
    const { text, origin = own.name } = own.running;
    const written = new ScenarioDocument(withPaths(text, (path) => pathTo(disk.resolve(path, origin))));
    for (const place of revisionPlaces(written)) document.set(place, written.get(place));
  }
  let hasCopy = false;
  for (const change of revisionPlaces(document).flatMap((place) => withBases(document, place))) {
    const kept = [...change, 'document'];
    const [name, side] = ['name', 'side'].map((key) => textOf(document.get([...kept, key])));
    const file = papers.find((paper) => nameOf(paper) === name && isThere(paper));
    if (file !== undefined) document.set(kept, pathTo(file) + (side === 'before' ? '#before' : ''));
    const edits = document.get([...change, 'changes']);
    hasCopy ||= isMap(document.get(kept)) || (isSeq(edits) ? edits.items.length > 0 : isMap(edits));
  }
  return { text: document.toString(), files: [...files], hasCopy };
}
