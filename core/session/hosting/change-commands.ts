// "What does this change do?": the study of the scenario's revision, whose runs and defects can be compared and opened.
import type { Side } from '../../document/index.ts';
import { Mistake } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { withSide } from '../editing/paper-edits.ts';
import { changeFileOf } from '../editing/procedure-edits.ts';
import { scenarioOf, type ChangeStudy, type StudiedFinding, type StudiedRun } from '../jobs/change-study.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { EXPLORE_LIMITS, gather } from '../jobs/studies.ts';
import type { Focus, Snapshot } from '../protocol/host-commands.ts';
import type { StudyCase, StudyView } from '../protocol/paper-views.ts';
import type { Answers } from '../protocol/views.ts';
import type { Platform } from './platform.ts';

export interface Opening {
  readonly text: string;
  readonly focus?: Focus | undefined;
}

type Case = StudiedRun | StudiedFinding;

/** Nobody has asked for this search, so it is kept short. */
const FIRST_RUN_SECONDS = 20;
/** The user can cancel. */
const STUDY_SECONDS = 300;

function revisionOf({ source, paper }: Snapshot): string {
  const text = changeFileOf(paper ? withSide(source, paper.name, 'after') : source, paper?.ue);
  return text.replace(/^format: .*\n/, '');
}

/** Where it can, a run keeps the revision as the user has it, so that its paper is still theirs to save and teach. */
function openingOf(study: ChangeStudy, one: Case, side: Side, snapshot: Snapshot): Opening {
  const { paper } = snapshot;
  const own = (): string => withOverrides(one.scenario[side], { revision: { text: revisionOf(snapshot) } });
  const text = paper?.tracked
    ? withSide(own(), paper.name, side)
    : side === 'after'
      ? own()
      : scenarioOf(study, one, side);
  if (!('reaches' in one)) return { text };
  const steps = one.reaches.map((position) => study.steps[position]!);
  const sentences = steps.flatMap((step) => (step.side === side ? (step.sentence ?? []) : []));
  return { text, focus: { time: one.differences[0]?.t ?? 0, sentences } };
}

/** Several defects may end alike, and differ only in how they come about. */
function storyOf({ recipe: { script, faults } }: StudiedFinding): string {
  const acts = script.flatMap((entry) =>
    'do' in entry && 'ue' in entry ? `${String(entry.ue)} ${String(entry.do)}` : [],
  );
  const mishaps = faults.flatMap((fault) =>
    Object.entries(fault)
      .slice(0, 1)
      .map((rule) => rule.join(' ')),
  );
  return [...acts, ...mishaps].join(', ');
}

function caseView(one: Case, id: number): StudyCase {
  if (!('reaches' in one)) {
    const about = [storyOf(one), one.clauses.join(', '), one.inferred && 'rests on an inferred procedure'];
    return { id, kind: one.change, title: one.detail, about: about.filter(Boolean).join(' · '), reaches: [] };
  }
  const { title, reaches, differenceCount: count } = one;
  const about = count === 0 ? 'Before and after are alike' : `${count} ${count === 1 ? 'difference' : 'differences'}`;
  return { id, kind: 'run', title, about, reaches };
}

export class ChangeCommands {
  private readonly platform: Platform;
  private search: JobHandle<ChangeStudy> | undefined;
  private job: JobHandle<ChangeStudy> | undefined;
  private studied:
    { readonly snapshot: Snapshot; readonly source: string; study?: ChangeStudy; cancelled?: boolean } | undefined;
  private readonly ids = new Map<string, number>();
  private lastId = 0;
  private cases = new Map<number, Case>();

  constructor(platform: Platform) {
    this.platform = platform;
  }

  /** The first run that tells before from after, or failing that one that reaches the change. */
  async firstRun(snapshot: Snapshot): Promise<Opening | 'cancelled' | undefined> {
    this.stopSearch();
    let study: ChangeStudy | undefined;
    const job = this.start(revisionOf(snapshot), FIRST_RUN_SECONDS, (soFar) => {
      study = soFar;
      if (soFar.phase !== 'runs' || soFar.runs.some(({ differenceCount }) => differenceCount > 0)) job.cancel();
    });
    this.search = job;
    study = (await gather([job]).result)?.[0] ?? study;
    if (this.search !== job) return 'cancelled';
    return study?.runs[0] && openingOf(study, study.runs[0], snapshot.paper?.side ?? 'after', snapshot);
  }

  stopSearch(): void {
    this.search?.cancel();
    this.search = undefined;
  }

  /** A revision that has been studied, or is being, is not studied again. */
  async study(snapshot: Snapshot): Promise<void> {
    const source = revisionOf(snapshot);
    if (this.studied?.source === source && !this.studied.cancelled) return this.show();
    this.cancel();
    this.ids.clear();
    const studied: typeof this.studied = (this.studied = { snapshot, source });
    const job = (this.job = this.start(source, STUDY_SECONDS, (soFar) => {
      studied.study = soFar;
      this.show();
    }));
    this.show();
    let ended: ChangeStudy | undefined;
    try {
      [ended] = (await gather([job]).result) ?? [];
    } finally {
      Object.assign(studied, { study: ended ?? studied.study, cancelled: !ended });
      if (this.job === job) this.job = undefined;
      this.show();
    }
  }

  cancel(): void {
    this.job?.cancel();
  }

  async compare(id: number): Promise<Answers['compare'] | undefined> {
    const [source, against] = (['before', 'after'] as const).map((side) => this.opening(id, side).text);
    return (
      await gather([this.platform.startJob({ kind: 'compare', source: source!, against: against! })]).result
    )?.[0];
  }

  opening(id: number, side: Side): Opening {
    const one = this.cases.get(id);
    if (!one) throw new Mistake('that run is gone; ask again what the change does');
    return openingOf(this.studied!.study!, one, side, this.studied!.snapshot);
  }

  private start(source: string, seconds: number, progress: (soFar: ChangeStudy) => void): JobHandle<ChangeStudy> {
    return this.platform.startJob({ kind: 'change', source, seconds, megabytes: EXPLORE_LIMITS.megabytes }, progress);
  }

  private show(): void {
    const { study, cancelled } = this.studied!;
    const { runs = [], findings = [], steps = [], phase = 'runs', progress = 0, verdict = '' } = study ?? {};
    const idOf = (one: Case): number => {
      const key = JSON.stringify([one.scenario, 'cause' in one && one.cause]);
      return this.ids.get(key) ?? this.ids.set(key, ++this.lastId).get(key)!;
    };
    this.cases = new Map([...runs, ...findings].map((one) => [idOf(one), one]));
    const job: StudyView = {
      kind: 'change',
      running: this.job !== undefined,
      progress,
      phase,
      verdict: cancelled ? `${verdict} The study was stopped before its end.`.trim() : verdict,
      steps,
      cases: [...this.cases].map(([id, one]) => caseView(one, id)),
    };
    this.platform.emit({ job });
  }
}
