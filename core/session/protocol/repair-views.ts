// Repairs, and the change request that is written from one.
import type { DefectNote } from '../../analysis/mend/index.ts';

export interface RepairView {
  readonly id: number;
  readonly title: string;
  readonly edits: readonly string[];
  readonly mends: readonly DefectNote[];
  readonly introduces: readonly DefectNote[];
  readonly leaves: readonly DefectNote[];
  readonly outdates: readonly string[];
  /** How far it was checked. */
  readonly checked: string;
  readonly isApplied: boolean;
}

export interface MendView {
  readonly kind: 'mend';
  readonly running: boolean;
  readonly progress: number;
  readonly tried: number;
  /** What goes wrong. */
  readonly subject: string;
  readonly everywhere: boolean;
  readonly repairs: readonly RepairView[];
  readonly summary: string;
  /** The procedures are no longer those that the repairs were made for. */
  readonly isOutdated: boolean;
}

export interface RequestView {
  readonly kind: 'request';
  readonly running: boolean;
  readonly progress: number;
}

/** The author's document with tracked changes, on which the scenario's change rests. */
export interface OwnRequestView {
  readonly name: string;
  readonly title: string;
  /** Something is changed on top of it. */
  readonly isEdited: boolean;
}

export interface SavedRequest {
  readonly name: string;
  readonly clauses: readonly string[];
  readonly mends: number;
  readonly warnings: readonly string[];
}
