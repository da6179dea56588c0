// A change file and the files on which it builds. Nothing here loads a revision, so it is quick.
import { parsePaper } from '../document/kept.ts';
import { changeFile, type ChangeFile, type ChangeOf } from '../spec/index.ts';
import { parseSource, shape } from '../text/index.ts';

export const PLACE = { file: 'the change' };

/** `source` is a change file that stands alone. Throws `BadInput`. */
export const changeFileIn = (source: string): ChangeFile =>
  shape.readShape(parseSource(PLACE.file, source), changeFile);

/** From the top down. */
const chainOf = (file: ChangeFile): ChangeFile[] => [
  file,
  ...(typeof file.base?.target === 'object' ? chainOf(file.base.target) : []),
];

export const phrasesIn = (file: ChangeFile): ChangeOf<'phrase'>[] =>
  chainOf(file).flatMap(({ changes = [] }) => changes.filter((change) => change.kind === 'phrase'));

/** The file that keeps the topmost document. */
export const holderIn = (file: ChangeFile): ChangeFile | undefined => chainOf(file).find(({ document }) => document);

/** Something is changed on top of that document. */
export function hasEdits(file: ChangeFile): boolean {
  const chain = chainOf(file);
  const above = chain.slice(0, chain.findIndex(({ document }) => document) + 1);
  return above.some(({ changes = [] }) => changes.some(({ kind }) => kind !== 'phrase'));
}

/** The title on that document's cover sheet, which is the first of its kept lines. */
export function titleIn(file: ChangeFile): string | undefined {
  const document = holderIn(file)?.document;
  return document && 'name' in document
    ? parsePaper(document.paragraphs.trimStart().split('\n', 1)[0]!).cover?.title
    : undefined;
}
