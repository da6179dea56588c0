// "What does this change do?": the study of the scenario's revision, whose runs and defects can be compared and opened.
import type { Side } from '../../document/index.ts';
import { Mistake } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { asShown } from '../editing/faulty-run.ts';
import { withSide } from '../editing/paper-edits.ts';
import { changeFileOf, hasChangeFile } from '../editing/procedure-edits.ts';
import { ScenarioDocument } from '../editing/scenario-document.ts';
import { scenarioOf, type ChangeStudy, type StudiedFinding, type StudiedStep } from '../jobs/change-study.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { EXPLORE_LIMITS, gather } from '../jobs/studies.ts';
import { caseView, stepView, type Case } from '../jobs/study-views.ts';
import { accusedOf } from '../playback/defect-rows.ts';
import type { Accused, Focus, Snapshot } from '../protocol/host-commands.ts';
import type { StudyCase, StudyView } from '../protocol/paper-views.ts';
import type { Answers } from '../protocol/views.ts';
import { declarationWords } from '../views/declaration-words.ts';
import { plainExamples } from './examples.ts';
import type { Platform } from './platform.ts';

export interface Opening {
  readonly text: string;
  readonly focus?: Focus | undefined;
}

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
  if (!('reaches' in one)) return { text: asShown(text, one.detail) };
  const steps = one.reaches.map((position) => study.steps[position]!);
  const sentences = steps.flatMap((step) => (step.side === side ? (step.sentence ?? []) : []));
  return { text, focus: { time: one.differences[0]?.t ?? 0, sentences } };
}

/** A file's name makes a poor word in the sentences that tell the differences. */
function titled(text: string, side: Side): string {
  const document = new ScenarioDocument(text);
  if (!hasChangeFile(text, undefined)) return text;
  return document.set(['revision', 'title'], side === 'before' ? 'the old text' : 'the new text').toString();
}

/** A row that is no sentence of a document comes in the bench's notation. */
const worded = (step: StudiedStep): StudiedStep =>
  step.what === 'row' && step.sentence === undefined
    ? { ...step, text: declarationWords(step.text), was: step.was && declarationWords(step.was) }
    : step;

export class ChangeCommands {
  private readonly platform: Platform;
  private search: JobHandle<unknown> | undefined;
  private job: JobHandle<ChangeStudy> | undefined;
  private studied:
    { readonly snapshot: Snapshot; readonly source: string; study?: ChangeStudy; cancelled?: boolean } | undefined;
  private readonly views = new Map<string, StudyCase>();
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
    // A study that fails says why when it is asked for. Here an example may still serve.
    const reply = await job.result;
    if (reply && reply.error === undefined) study = reply.value;
    if (this.search !== job) return 'cancelled';
    if (!study?.runs[0]) return this.fittingRun(snapshot);
    return openingOf(study, study.runs[0], snapshot.paper?.side ?? 'after', snapshot);
  }

  private async fittingRun({ source, paper }: Snapshot): Promise<Opening | 'cancelled' | undefined> {
    const revision = changeFileOf(source, paper?.ue);
    const job = (this.search = this.platform.startJob({ kind: 'fitting', revision, scenarios: plainExamples() }));
    const [fitting] = (await gather([job]).result) ?? [];
    if (this.search !== job) return 'cancelled';
    if (!fitting) return undefined;
    const titled = `title: ${JSON.stringify(`A run through ${paper?.name}`)}\n${fitting.scenario}`;
    return {
      text: withOverrides(titled, { revision: { text: revision } }),
      focus: { time: 0, sentences: fitting.sentences },
    };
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
    this.views.clear();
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
    const [source, against] = (['before', 'after'] as const).map((side) => titled(this.opening(id, side).text, side));
    return (
      await gather([this.platform.startJob({ kind: 'compare', source: source!, against: against! })]).result
    )?.[0];
  }

  finding(id: number): StudiedFinding {
    const one = this.cases.get(id);
    if (!one || 'reaches' in one) throw new Mistake('that defect is gone; ask again what the change does');
    return one;
  }

  /** Undefined for a run, and on the side that does not have the defect. */
  accused(id: number, side: Side): Accused | undefined {
    const one = this.cases.get(id);
    if (!one || 'reaches' in one || one.side !== side) return undefined;
    const { defects, findings } = this.studied!.study!;
    return accusedOf(defects[findings.indexOf(one)]!);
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
    const viewOf = (one: Case): StudyCase => {
      const key = JSON.stringify([one.scenario, 'cause' in one ? [one.cause, one.change] : one.reaches]);
      const canMend = 'cause' in one && one.change !== 'mends' && one.severity !== 'unavoidable';
      return this.views.get(key) ?? this.views.set(key, { ...caseView(one, ++this.lastId), canMend }).get(key)!;
    };
    const all = [...runs, ...findings];
    const cases = all.map(viewOf);
    this.cases = new Map(cases.map(({ id }, index) => [id, all[index]!]));
    const job: StudyView = {
      kind: 'change',
      running: this.job !== undefined,
      progress,
      phase,
      verdict: cancelled ? `${verdict} The study was stopped before its end.`.trim() : verdict,
      steps: steps.map((step) => ({ ...stepView(worded(step)), isProse: step.isProse })),
      cases,
    };
    this.platform.emit({ job });
  }
}
