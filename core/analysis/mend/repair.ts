// What `mend` takes and gives. All of it is plain data, so that it can cross to and from a worker.
import type { Severity } from '../../sim/index.ts';
import type { Entry } from './entries.ts';

export interface MendOptions {
  /** The identifier of the defect to mend; by default, what the scenario is about, or else all that its run has. */
  readonly defect?: string | undefined;
  /** Also mend the defect's other places. The same edit in several clauses then counts once. */
  readonly everywhere?: boolean | undefined;
  /** Try many more edits, and check each repair by searches of the full depth, however long they take. */
  readonly thorough?: boolean | undefined;
  /** Called many times a second; a reason stops the work, and the repairs so far are returned. */
  readonly interrupt?: ((progress: () => Mending) => string | undefined) | undefined;
}

export interface DefectNote {
  readonly id: string;
  readonly severity: Severity;
  /** What provokes it, what goes wrong, and which step is to blame. */
  readonly detail: string;
  /** The first and the second of those sentences. */
  readonly trigger: string;
  readonly harm: string;
  readonly clauses: readonly string[];
  /** It is mended, or introduced, in some places, and kept in others. */
  readonly partly: boolean;
}

export interface SearchNote {
  readonly family: string;
  /** It goes on from this many entries of the script. */
  readonly entries: number;
  readonly indications: number;
  readonly drops: number;
  readonly states: number;
}

export interface Repair {
  /** Fit for the title of a change file. */
  readonly title: string;
  /** The entries of a change file whose base is the scenario's revision. */
  readonly changes: readonly Entry[];
  /** A sentence for each edit. */
  readonly edits: readonly string[];
  readonly clauses: readonly string[];
  readonly mends: readonly DefectNote[];
  readonly introduces: readonly DefectNote[];
  /** What the scenario's run still has. */
  readonly leaves: readonly DefectNote[];
  /** The expectations that described the faulty run, and no longer hold. */
  readonly outdates: readonly string[];
  readonly searches: readonly SearchNote[];
}

export interface Mending {
  /** What is being mended. */
  readonly defects: readonly DefectNote[];
  /** Best first. */
  readonly repairs: readonly Repair[];
  /** How many edits, alone or together, have been tried. */
  readonly tried: number;
  /** Roughly how much is done, from 0 to 1. */
  readonly progress: number;
  readonly complete: boolean;
  readonly stopped?: string | undefined;
  /** How it came out, in a sentence or two; if there is no repair, why. Empty while it runs. */
  readonly summary: string;
}
