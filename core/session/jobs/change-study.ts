// What a change does, with no scenario from its author: runs that reach it, and the defects that it mends and brings.
import { both, changedSteps, RunFinder, SIDES, Texts, titleOf, treeOf } from '../../analysis/change/index.ts';
import type { Both, ChangedStep, FoundRun, Target } from '../../analysis/change/index.ts';
import type { Difference } from '../../analysis/index.ts';
import type { Side } from '../../document/index.ts';
import { REVISIONS } from '../../spec/index.ts';
import { BadInput, spellDuration } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { DefectFinder, startsFor, type Defects, type StudiedFinding } from './change-study-defects.ts';
import { scenarioTexts } from './change-study-scenarios.ts';
import { loadSides, type LoadedText } from './change-study-sides.ts';
import { unreadIn, verdictOf } from './change-study-verdict.ts';
import { metronome, type Gauges } from './limits.ts';

export type { StudiedFinding };

export interface ChangeJob {
  /** A built-in name, or the text of a change file that stands alone. */
  readonly source: string;
  /** Likewise; it replaces the text before the change. */
  readonly against?: string | undefined;
  readonly seconds: number;
  readonly megabytes: number;
}

export interface StudiedStep extends ChangedStep {
  readonly reached: boolean;
  /** Before and after differ in some run, at an event that reaches it. */
  readonly differs: boolean;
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

export interface ChangeStudy extends Defects {
  readonly names: Readonly<Record<Side, string>>;
  /** Each a built-in name, or the text of a change file that stands alone. */
  readonly revisions: Readonly<Record<Side, string>>;
  readonly steps: readonly StudiedStep[];
  /** Those that differ come first. */
  readonly runs: readonly StudiedRun[];
  /** No run and no finding tells before from after. */
  readonly same: boolean;
  /** Some text that bears on the change could not be read, so `same` proves nothing. */
  readonly hasUnread: boolean;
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

const MOST_DIFFERENCES = 50;
/** The share of the time by which the runs must be found, and by which an early search for defects gives way to them. */
const SHARES = { runs: 0.6, early: 0.2 };
/** The last steps may take thousands of plans to show. After this many in vain, the defects are not kept waiting. */
const DRY_PLANS = 300;

/** Reports the runs through `progress` and the defects as they are found. Throws `BadInput` or a `Mistake`. */
export function studyChange(job: ChangeJob, gauges: Gauges, progress?: (soFar: ChangeStudy) => void): ChangeStudy {
  const started = gauges.milliseconds();
  const study = new Study(loadSides(job.source, job.against));
  const isTimeToReport = metronome(gauges);
  const interrupt = (share: number): string | undefined => {
    if (gauges.milliseconds() - started > share * job.seconds * 1000)
      return `the time limit of ${job.seconds} s${share < 1 ? `, of which finding runs may take ${Math.round(100 * share)} %` : ''}`;
    if (!isTimeToReport()) return undefined;
    progress?.(study.result());
    return gauges.megabytes() > job.megabytes ? `the memory limit of ${job.megabytes} MB` : undefined;
  };
  const report = (): void => progress?.(study.result());
  study.findRuns(interrupt, report);
  study.findDefects(interrupt, report);
  return study.result();
}

/** Gives a reason to stop, such as that this share of the time is up. */
type Interrupt = (share: number) => string | undefined;

class Study {
  private readonly sides: Both<LoadedText>;
  private readonly texts: Texts;
  private readonly targets: readonly Target[];
  private readonly finder: RunFinder;
  private readonly defects: DefectFinder;
  private readonly written = new Map<FoundRun, StudiedRun>();
  private runs: readonly FoundRun[] = [];
  private found: Defects = { defects: [], findings: [], causes: [] };
  private phase: ChangeStudy['phase'] = 'runs';
  private searches = { done: 0, all: 1 };
  private progress = 0;
  private stopped: string | undefined;

  constructor(sides: Both<LoadedText>) {
    this.sides = sides;
    this.texts = new Texts(sides);
    this.targets = changedSteps(this.texts);
    this.finder = new RunFinder(this.texts, this.targets);
    this.defects = new DefectFinder(both((side) => sides[side].spec));
  }

  findRuns(interrupt: Interrupt, report: () => void): void {
    let dry = 0;
    for (const gained of this.finder.search()) {
      const isFirst = gained && this.runs.length === 0;
      if (gained) this.runs = this.finder.runs;
      if (isFirst) report();
      dry = gained ? 0 : dry + 1;
      // What goes wrong here is met again, and told, in the last search.
      if (dry === DRY_PLANS) this.searchOn(() => interrupt(SHARES.early), report, new Set());
      if ((this.stopped = interrupt(SHARES.runs))) break;
    }
    this.phase = 'defects';
  }

  findDefects(interrupt: Interrupt, report: () => void): void {
    const stopped = this.searchOn(() => interrupt(1), report, this.finder.failures);
    this.stopped ??= stopped;
    this.phase = 'done';
  }

  /** From the runs found so far. Gives the reason, if it was interrupted. */
  private searchOn(interrupt: () => string | undefined, report: () => void, failures: Set<string>): string | undefined {
    const { finder, defects } = this;
    const starts = finder.isEditorial ? [] : startsFor(this.sides.after.spec, finder.casts, this.runs);
    const takeStock = (): void => {
      this.found = defects.resultOf(starts);
      this.searches = { done: starts.filter((start) => defects.hasSearched(start)).length, all: starts.length };
      report();
    };
    takeStock();
    for (const start of starts.filter((one) => !defects.hasSearched(one))) {
      try {
        const stopped = interrupt() ?? defects.search(start, interrupt);
        if (stopped) return stopped;
        takeStock();
      } catch (error) {
        if (!(error instanceof BadInput)) throw error;
        defects.forget(start);
        failures.add(error.problems[0]!.cause);
      }
    }
    return undefined;
  }

  private write(run: FoundRun): StudiedRun {
    if (!this.written.has(run)) {
      const { plan, until, reaches, differences } = run;
      const title = titleOf(this.texts, plan, until);
      const tree = { title, until: spellDuration(until), ...treeOf(plan) };
      const scenario = scenarioTexts(
        both((side) => this.sides[side].spec),
        both(() => tree),
      );
      const shown = differences.slice(0, MOST_DIFFERENCES);
      this.written.set(run, { title, reaches, scenario, differences: shown, differenceCount: differences.length });
    }
    return this.written.get(run)!;
  }

  result(): ChangeStudy {
    const { sides, finder, found, phase, searches, stopped } = this;
    const [reached, differs] = (['reaches', 'differsAt'] as const).map(
      (key) => new Set(this.runs.flatMap((run) => run[key])),
    );
    const steps = this.targets.map(({ step }, index) => ({
      ...step,
      reached: reached!.has(index),
      differs: differs!.has(index),
    }));
    const runs = this.runs.map((run) => this.write(run));
    const [failure] = finder.failures;
    const [before, after] = SIDES.map((side) => sides[side].readings.at(-1));
    const reading = before?.name === after?.name && before?.side === after?.side ? undefined : after;
    const verdict = verdictOf(
      { steps, runs, findings: found.findings, phase, stopped },
      {
        reading,
        searched: searches.done > 0,
        unsearched: finder.touchesUnsearched,
        isEditorial: finder.isEditorial,
        failure,
      },
    );
    const searched = searches.done / Math.max(1, searches.all);
    // Each run that is found gives the finder new patience, and that is no step back.
    this.progress = Math.max(this.progress, { runs: finder.progress / 2, defects: (1 + searched) / 2, done: 1 }[phase]);
    return {
      names: both((side) => sides[side].name),
      revisions: both((side) => sides[side].source),
      steps,
      runs,
      ...found,
      same:
        !failure &&
        runs.every(({ differenceCount }) => differenceCount === 0) &&
        found.causes.every(({ change }) => change === 'keeps'),
      hasUnread: unreadIn(steps, reading) !== undefined,
      verdict,
      phase,
      progress: this.progress,
      complete: phase === 'done' && !stopped && !failure,
      stopped,
    };
  }
}
