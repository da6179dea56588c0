// What a window is told of the author's document, which is called the paper here, and of the study of its change.
import type { Cover, Paragraph, Remark, Sentence, Side, Span, Tally } from '../../document/index.ts';

export interface SentenceView extends Pick<
  Sentence,
  'id' | 'clause' | 'label' | 'text' | 'status' | 'as' | 'why' | 'runs'
> {
  /** The sentence that a run reports when this one runs: itself, or the one whose list it is part of. */
  readonly runsAs: number | undefined;
  readonly may: boolean;
  /** For an opening: the steps that the bench adds to its procedure. */
  readonly ours: readonly string[];
}

/** A heading, a sentence, a paragraph of prose, or a row of a table. */
export interface Block {
  readonly kind: 'heading' | 'text' | 'note' | 'row';
  readonly depth: number;
  readonly label: readonly Span[];
  /** One list of spans, unless it is a row. */
  readonly cells: readonly (readonly Span[])[];
  readonly comments: NonNullable<Paragraph['comments']>;
  readonly remarks: readonly string[];
  readonly sentence?: SentenceView | undefined;
  /** The opening sentence of the procedure in which it stands. */
  readonly opening?: number | undefined;
  /** For a heading: why its clause does not run as it is written. */
  readonly aside?: string | undefined;
}

/** An unread sentence or a remark. `block` is its position in `blocks`. */
export interface Flag extends Pick<Remark, 'clause' | 'label' | 'detail'> {
  readonly kind: 'unread' | 'remark';
  readonly block: number | undefined;
}

export interface PaperView {
  readonly cover: Cover | undefined;
  readonly warnings: readonly string[];
  readonly blocks: readonly Block[];
  readonly flags: readonly Flag[];
}

/** What is always known of the paper. Its text is asked for whenever `version` changes. */
export interface PaperSummary {
  readonly name: string;
  readonly version: number;
  readonly side: Side;
  readonly tracked: boolean;
  /** It does something to its base. */
  readonly changes: boolean;
  readonly base: string;
  /** Of the sentences that the bench can run. */
  readonly tally: Tally;
  /** How many clauses are procedures of a machine that the bench lacks. */
  readonly foreign: number;
  readonly remarks: number;
  readonly taught: readonly { readonly phrase: string; readonly means: string }[];
}

/** The sentences that one UE ran at one moment. */
export interface Lit {
  readonly ue: string;
  readonly t: number;
  readonly ran: readonly number[];
  /** The one that made the selected row. */
  readonly sentence?: number | undefined;
}

/** What the host is doing with papers. */
export interface PaperStatus {
  readonly reading?: { readonly name: string; readonly share: number } | undefined;
  /** It is looking for a run that reaches the change, or has looked in vain. */
  readonly search?: 'running' | 'failed' | undefined;
  /** Those whose saves rerun the bench; the window itself watches the ones that were dropped on it. */
  readonly followed: readonly { readonly name: string; readonly dropped: boolean }[];
  /** Why the last save could not be taken. */
  readonly trouble?: string | undefined;
}

/** A run or a defect of a study. Its `id` holds while the lists grow. */
export interface StudyCase {
  readonly id: number;
  readonly kind: 'run' | 'mends' | 'introduces' | 'keeps';
  readonly title: string;
  readonly about: string;
  /** It is a defect of the new text that an edit could mend. */
  readonly canMend?: boolean;
  /** Positions in the study's `steps`. */
  readonly reaches: readonly number[];
}

export interface StudyView {
  readonly kind: 'change';
  readonly running: boolean;
  readonly progress: number;
  readonly phase: 'runs' | 'defects' | 'done';
  readonly verdict: string;
  readonly steps: readonly {
    readonly clause: string;
    readonly label: string;
    readonly words: readonly Span[];
    readonly change: 'inserted' | 'deleted' | 'altered';
    /** It is a heading or a paragraph beside the steps, which no run can reach. */
    readonly isProse?: boolean | undefined;
    readonly reached: boolean;
    readonly differs: boolean;
    readonly why?: string | undefined;
  }[];
  readonly cases: readonly StudyCase[];
}
