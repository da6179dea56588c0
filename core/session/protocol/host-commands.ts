// What only the host may ask of a session, since it names files; and the answers.
import type { Finding } from '../../analysis/index.ts';
import type { Side } from '../../document/index.ts';
import type { FileContents } from '../files/held-files.ts';

/** A scenario's text that loads, with all that it takes to load it again. */
export interface Loadable {
  readonly text: string;
  /** The file that its paths are relative to, if it has had one. */
  readonly origin: string | undefined;
  readonly files: FileContents;
}

/** The answer to `work`: all that would be lost in a crash. */
export interface Work {
  readonly name: string;
  readonly file: string | undefined;
  /** As the user sees it, mistakes and all. */
  readonly text: string;
  readonly dirty: boolean;
  readonly running: Loadable;
}

/** The answer to `works`. Each `id` stays with its scenario through edits and saves. */
export interface Works {
  readonly shown: Work & { readonly id: number };
  /** The scenario that waits behind it, to be gone back to. */
  readonly behind?: (Work & { readonly id: number }) | undefined;
}

/** A change of the user's. `name` stands wherever a built-in revision's may; `text` is its change file. */
export interface ShelvedChange {
  readonly name: string;
  readonly title: string;
  readonly text: string;
}

/** The user's last repair or edit to the procedures. Choosing a revision to look at is neither. */
export interface Revised {
  /** The scenario as it was then, with its change files written in. */
  readonly source: string;
  /** The `revisionKey` of what the work began from. */
  readonly from: string;
}

/** The answer to `snapshot`. */
export interface Snapshot {
  readonly name: string;
  /** What the window calls its revision. */
  readonly revision: string;
  /** The run's text with its change files written in; and the same, lasting as long as the run has been played. */
  readonly source: string;
  readonly played: string;
  readonly changes: readonly ShelvedChange[];
  /** `ue` is the one that runs it, unless all do. `runs`: it has a sentence that the bench can run. */
  readonly paper?:
    | {
        readonly name: string;
        readonly side: Side;
        readonly tracked: boolean;
        readonly runs: boolean;
        readonly ue?: string | undefined;
      }
    | undefined;
}

/** A document as a scenario keeps it. */
export interface KeptPaper {
  readonly name: string;
  readonly paragraphs: string;
}

/** Where a run is to stand: at one of these sentences, from this time on. */
export interface Focus {
  readonly time: number;
  readonly sentences: readonly number[];
}

/** The answer to `textToSave`: what to write, and the user's text that it stands for. */
export interface TextToSave {
  readonly text: string;
  readonly typed: string;
}

/** What the run of a defect is to show. */
export interface Accused {
  readonly finding: Pick<Finding, 't' | 'property' | 'subject' | 'cause'>;
  /** The clause to blame and the leading words of its step; when and where that runs, if it is known. */
  readonly blame?:
    | {
        readonly clause: string;
        readonly sentence: string;
        readonly step?: string | undefined;
        readonly at?: number | undefined;
        readonly ue?: string | undefined;
      }
    | undefined;
}

export type DefectPart = 'provocation' | 'blame' | 'harm';

interface Named {
  readonly name: string;
  readonly file?: string | undefined;
}

export type HostCommand =
  | (Named & {
      readonly type: 'load';
      readonly text: string;
      readonly toEnd?: boolean;
      readonly focus?: Focus | undefined;
      /** It carries on the user's unsaved edits to the revision. */
      readonly unsaved?: boolean;
      /** Undo leads back to the scenario before. */
      readonly undoable?: boolean;
      /** Undo leads where it did. */
      readonly keepsUndo?: boolean;
      /** The user's scenario waits behind it. Otherwise any that waits is given up. */
      readonly inFront?: boolean;
    })
  | (Named &
      KeptPaper & {
        readonly type: 'usePaper';
        readonly as: 'paper' | 'base' | 'save';
        readonly bytes?: Uint8Array;
        /** What was on top of the paper before is left out: the edits, or the taught phrases too. */
        readonly without?: 'edits' | 'all' | undefined;
      })
  | (Named & { readonly type: 'recover'; readonly running: Loadable; readonly inFront?: boolean })
  | (Named & { readonly type: 'useRevision'; readonly bytes: Uint8Array })
  | (Named & { readonly type: 'textToSave'; readonly isBehind?: boolean })
  | (Named & TextToSave & { readonly type: 'saved' })
  | { readonly type: 'hostWait'; readonly on: boolean }
  /** One step of undo. `isChange`: it is the user's work on the revision, which began `from` this one or another. */
  | { readonly type: 'rewrite'; readonly text: string; readonly isChange?: boolean; readonly from?: string }
  /** False if the run has no row for that part. */
  | (Accused & { readonly type: 'showPart'; readonly part: DefectPart })
  | { readonly type: 'reloadFiles' | 'goBack' | 'work' | 'works' | 'revised' | 'snapshot' | 'paperNames' }
  | { readonly type: 'statelyPage'; readonly ue: string; readonly call: number; readonly machine: string };
