// What a change does, with no scenario from its author: runs that reach it, and the defects that it mends and brings.
import type { Difference } from '../../analysis/index.ts';
import type { Side } from '../../document/index.ts';
import { REVISIONS } from '../../spec/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import type { FindingView } from '../protocol/views.ts';
import type { Gauges } from './limits.ts';

export interface ChangeJob {
  /** A built-in name, or the text of a change file that stands alone. */
  readonly source: string;
  readonly seconds: number;
  readonly megabytes: number;
}

export interface StudiedStep {
  /** Empty for a declaration in a change file. */
  readonly clause: string;
  /** `1 a ii`; empty for an opening sentence or a row. */
  readonly label: string;
  /** The author's words. */
  readonly text: string;
  /** The words that an altered step had. */
  readonly was?: string | undefined;
  readonly change: 'inserted' | 'deleted' | 'altered';
  /** `row`: a timer, a counter, a message, an IE or another declaration. */
  readonly what: 'opening' | 'step' | 'row';
  /** The text that has it: `before` for a deleted step. */
  readonly side: Side;
  /** Its `Sentence.id` in that side's reading, if it comes from a document. */
  readonly sentence?: number | undefined;
  readonly reached: boolean;
  /** Before and after differ in some run, at an event that reaches it. */
  readonly differs: boolean;
  /** Why no run can reach it, where that is known. */
  readonly why?: string | undefined;
}

export interface StudiedRun {
  readonly title: string;
  /** Positions in `steps`. */
  readonly reaches: readonly number[];
  /** Without a revision; `scenarioOf` adds it. */
  readonly scenario: Readonly<Record<Side, string>>;
  /** The first few; `a` is before, and `b` after. */
  readonly differences: readonly Difference[];
  readonly differenceCount: number;
}

export interface StudiedFinding extends FindingView {
  readonly change: 'mends' | 'introduces' | 'keeps';
  /** The text in which it is seen: `before` for one that is mended. */
  readonly side: Side;
  /** Without a revision; `scenarioOf` adds it. */
  readonly scenario: Readonly<Record<Side, string>>;
}

export interface ChangeStudy {
  readonly names: Readonly<Record<Side, string>>;
  /** Each a built-in name, or the text of a change file that stands alone. */
  readonly revisions: Readonly<Record<Side, string>>;
  readonly steps: readonly StudiedStep[];
  /** Those that differ come first. */
  readonly runs: readonly StudiedRun[];
  readonly findings: readonly StudiedFinding[];
  /** No run and no finding tells before from after. */
  readonly same: boolean;
  /** The outcome so far, in a sentence or two. */
  readonly verdict: string;
  readonly phase: 'runs' | 'defects' | 'done';
  /** From 0 to 1. */
  readonly progress: number;
  readonly complete: boolean;
  /** The limit at which it stopped. */
  readonly stopped?: string | undefined;
}

/** The scenario of a run or a finding on one side of the change, as a text that stands alone. */
export function scenarioOf({ revisions }: ChangeStudy, { scenario }: StudiedRun | StudiedFinding, side: Side): string {
  const text = revisions[side];
  return withOverrides(scenario[side], { revision: REVISIONS.find(text) ? { name: text } : { text } });
}

/** Reports the runs through `progress` as they are found, and the defects after them. Throws `BadInput`. */
export function studyChange(job: ChangeJob, _gauges: Gauges, _progress?: (soFar: ChangeStudy) => void): ChangeStudy {
  return {
    names: { before: 'before', after: 'after' },
    revisions: { before: job.source, after: job.source },
    steps: [],
    runs: [],
    findings: [],
    same: true,
    verdict: 'The change has not been studied.',
    phase: 'done',
    progress: 0,
    complete: false,
  };
}
