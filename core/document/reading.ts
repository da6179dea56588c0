// What the reader makes of a document: plain data, for the command line and the window alike.
import type { Paper, Side } from './file/index.ts';

export type Status = 'read' | 'inert' | 'unread';

/** An opening sentence, a step, a row of a table that defines something, or prose that may bear on a procedure. */
export interface Sentence {
  /** What the `step` lines of a trace call it. */
  readonly id: number;
  readonly clause: string;
  /** `1 a ii`; empty for an opening sentence. */
  readonly label: string;
  readonly text: string;
  readonly status: Status;
  /** What it became, in the procedure language. */
  readonly as: string;
  /** Why it is unread. */
  readonly why?: string | undefined;
  /** False in a clause of a machine that the bench lacks. */
  readonly runs: boolean;
  /** It stands in a procedure's clause, and is no opening and no step. */
  readonly isProse?: boolean | undefined;
  readonly paragraphs: readonly number[];
}

export interface Remark {
  readonly rule: string;
  readonly clause: string;
  readonly label: string;
  readonly detail: string;
  /** The sentence that it is about, if any. */
  readonly sentence?: number | undefined;
}

/** `foreign`: a procedure of a machine that the bench lacks. Such clauses, and prose, are listed and left. */
export type ClauseKind = 'procedure' | 'vocabulary' | 'void' | 'foreign' | 'prose';

export interface ClauseSummary {
  readonly number: string;
  readonly title: string;
  readonly kind: ClauseKind;
  /** It is a heading alone. */
  readonly isEmpty: boolean;
  /** Its heading's paragraphs first. */
  readonly paragraphs: readonly number[];
}

export interface Reading {
  readonly name: string;
  readonly side: Side;
  readonly paper: Paper;
  readonly clauses: readonly ClauseSummary[];
  readonly sentences: readonly Sentence[];
  /** What else the clauses of procedures have, NOTEs apart: harmless prose, captions, and titles, labelled `heading`. */
  readonly left: readonly Sentence[];
  readonly remarks: readonly Remark[];
  /** The entries of a change file that does to the base what the document does. */
  readonly changes: readonly object[];
}

export interface Tally {
  readonly clauses: number;
  readonly steps: number;
  readonly read: number;
  readonly inert: number;
  readonly unread: number;
}

export function tallyOf(sentences: readonly Sentence[]): Tally {
  const count = (wanted: Status): number => sentences.filter(({ status }) => status === wanted).length;
  const clauses = new Set(sentences.map(({ clause }) => clause)).size;
  return { clauses, steps: sentences.length, read: count('read'), inert: count('inert'), unread: count('unread') };
}
