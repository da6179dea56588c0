/** The text before the tracked changes, or after them. */
export type Side = 'before' | 'after';

/** Words that were inserted and then deleted are in neither text, and have no span. */
export interface Span {
  readonly text: string;
  readonly change?: 'inserted' | 'deleted';
}

/** From one character of a paragraph up to another, counted over all its spans, with the letters of its emphasis. */
export type Stress = readonly [from: number, to: number, emphasis: string];

/** Plain JSON data. */
export interface Paragraph {
  /**
   * A tab is `\t`, a line break `\n`, a no-break hyphen U+2011 and a soft hyphen U+00AD.
   * An automatic number is written out as text and a tab, once for each side where they differ.
   */
  readonly spans: readonly Span[];
  readonly stresses?: readonly Stress[];
  /** Its paragraph mark, or its table row, is tracked. On the side that lacks the mark, it runs on into the next. */
  readonly mark?: 'inserted' | 'deleted';
  /** 'Normal', 'Heading 5', 'B1', 'NO', 'EditorsNote', 'TAL', 'TOC 3' and so on. Plain text has none. */
  readonly style?: string;
  /** Only where a tracked change altered the style. */
  readonly styleBefore?: string;
  /** All count from 0, over both sides. A merged cell is one column, and a nested table has a number of its own. */
  readonly cell?: { readonly table: number; readonly row: number; readonly column: number };
  /** Footnotes and endnotes come here too, with 'Footnote' or 'Endnote' as their author. */
  readonly comments?: readonly { readonly author: string; readonly text: string }[];
}

/** The cover sheet of a change request, or the header lines of a pseudo change request, after the tracked changes. */
export interface Cover {
  readonly spec?: string;
  readonly cr?: string;
  readonly version?: string;
  readonly title?: string;
  readonly clausesAffected?: string;
  readonly reason?: string;
  readonly summary?: string;
  /** Where the bench has written it, the revision that it changes. */
  readonly base?: string;
  /** The index of the first paragraph after the cover sheet. */
  readonly end: number;
}

export interface Paper {
  readonly format: 'docx' | 'doc' | 'text';
  readonly paragraphs: readonly Paragraph[];
  readonly cover?: Cover;
  /** It has tracked changes. */
  readonly tracked: boolean;
  /** What could not be read, or what the format has lost. */
  readonly warnings: readonly string[];
}

/** A paragraph as it stands on one side. */
export interface Line {
  readonly text: string;
  readonly style?: string;
  readonly cell?: Paragraph['cell'];
  /** The indices of the paragraphs joined into it on this side. Wholly absent ones around it are not among them. */
  readonly paragraphs: readonly number[];
}

/** Told what share of the work is done, from 0 to 1. */
export type Progress = (share: number) => void;
