// A clause of a change request, as it stands on each side.
import type { Both } from '../analysis/change/index.ts';
import type { Emphasised } from '../document/file/emphasis.ts';
import type { Para } from '../document/wording/index.ts';

export interface Row {
  /** Says which row of the other side it is. */
  readonly key: string;
  readonly cells: readonly string[];
  /** An author's cells as they were typed, where they have any emphasis. */
  readonly typed?: readonly (Emphasised | undefined)[];
}

export interface Table {
  /** Its head first. */
  readonly rows: readonly Row[];
  /** Its number in the author's document, if it comes from there. The keys of their rows are then the rows' numbers. */
  readonly own?: number;
}

export type Piece = Para | Table;
export const isTable = (piece: Piece): piece is Table => 'rows' in piece;

export interface Section extends Both<readonly Piece[]> {
  readonly numbers: Partial<Both<string>>;
  /** The specification that has it, if that is known. */
  readonly spec: string | undefined;
  /** Its unchanged words are the bench's, and not the specification's. */
  readonly isReconstructed: boolean;
  /** The author has words for it, and these would not have been read back. */
  readonly isReworded?: boolean;
  /** Where `before` is an author's draft, the text before their own changes. */
  readonly former?: readonly Piece[];
}

export const numberOf = ({ numbers }: Section): string => numbers.after ?? numbers.before!;

export const heading = (number: string, title: string): Para => ({
  style: `Heading ${Math.max(2, Math.min(6, number.split('.').length))}`,
  text: `${number}\t${title}`,
});

export const editorsNote = (text: string): Para => ({ style: 'EditorsNote', text: `Editor's note: ${text}` });
export const prose = (text: string): Para => ({ style: 'Normal', text });
export const caption = (text: string): Para => ({ style: 'TH', text });
export const row = (key: string, ...cells: string[]): Row => ({ key, cells });
export const headRow = (...cells: string[]): Row => ({ key: '', cells });

const wordsOf = (pieces: readonly Piece[]): string =>
  JSON.stringify(pieces.map((piece) => (isTable(piece) ? piece.rows : piece.text)));

export const isChanged = ({ before, after }: Section): boolean => wordsOf(before) !== wordsOf(after);
