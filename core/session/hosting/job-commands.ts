// The window's long jobs: exports, comparisons, explorations and sweeps. It keeps their results, to be opened as runs.
import { defectsOf, PROVOCATION, type Defect, type Exploration, type SweepPoint } from '../../analysis/index.ts';
import { drawSweep, pageWith, type Exported, type Format } from '../../chart/index.ts';
import { loadScenario, type KnownDefect, type Scenario } from '../../sim/index.ts';
import { REVISIONS } from '../../spec/index.ts';
import { Mistake, parseDuration } from '../../text/index.ts';
import type { DefectKey, GatewayCommand, ExportRequest } from '../protocol/commands.ts';
import { findingScenario, withOverrides } from '../editing/derived-scenarios.ts';
import { asShown } from '../editing/faulty-run.ts';
import { withSide } from '../editing/paper-edits.ts';
import { isShelved, shelvedText } from '../editing/shelf.ts';
import { stemOf } from '../files/disk.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import type { Platform } from './platform.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import {
  describeExploration,
  EXPLORE_LIMITS,
  gather,
  listDefects,
  listFindings,
  sweep,
  type Study,
} from '../jobs/studies.ts';
import type { Answers, DefectView, JobView } from '../protocol/views.ts';
import { revisionName } from '../views/scenario-view.ts';
import { worded } from '../views/words.ts';

type JobCommand = GatewayCommand & { type: 'export' | 'compare' | 'explore' | 'sweep' | 'cancel' };

const TEXT_FORMATS: readonly string[] = ['puml', 'mmd', 'signalling', 'csv', 'lua', 'json'];
const LONGEST_PREVIEW = 40_000;
/** In the window the user can cancel, so a search may take longer than on the command line. */
const WINDOW_SECONDS = 600;

/** An empty name is the scenario's own revision, and `#before` or `#after` a side of its paper. */
function under(source: string, name: string, { paper, changes }: Snapshot): string {
  if (isShelved(name)) return withOverrides(source, { revision: { text: shelvedText(changes, name) } });
  if (paper && /^#(before|after)$/.test(name))
    return withSide(source, paper.name, name === '#before' ? 'before' : 'after');
  return withOverrides(source, { revision: name ? { name: REVISIONS.get(name) } : undefined });
}

interface Explored {
  readonly sources: readonly string[];
  /** For its names. */
  readonly scenario: Scenario;
  /** As far as each side has got; empty until all have reported. */
  all: readonly Exploration[];
  running: boolean;
  /** The scenario's marks, if they have changed since the search began. */
  known?: readonly KnownDefect[];
  listed?: Defect[] | undefined;
  readonly before: string | undefined;
  standing: Standing;
}

/** How a search stands to what is open. */
export type Standing = Pick<JobView & { kind: 'explore' }, 'searched' | 'shown'>;

/** Doubtful runs are tried on the other side, which takes time: so only once the search is over, and only once. */
function defectsIn(explored: Explored): Defect[] {
  const { all, known, running, sources } = explored;
  return (explored.listed ??= listDefects(
    known ? all.map((one) => ({ ...one, known, defects: defectsOf(one.findings, known, one.harms) })) : all,
    running ? [] : sources,
  ));
}

function defectView({ witness, detail, ...defect }: Defect, scenario: Scenario): DefectView {
  const { property, harm, marks } = witness;
  const sentences = [defect.trigger, harm, detail.slice(`${defect.trigger} ${harm} `.length)];
  const [trigger, wrong, blame] = sentences.map((text) => worded(scenario, text)) as [string, string, string];
  const isProvoked = marks.some(({ text }) => text.startsWith(PROVOCATION));
  return { ...defect, property, trigger, harm: wrong, blame, isProvoked, isBlamed: defect.blame !== undefined };
}

export class JobCommands {
  private readonly platform: Platform;
  private study: Study<unknown> | undefined;
  private previewing: JobHandle<unknown> | undefined;
  private explored: Explored | undefined;
  private swept: { source: string; points: readonly SweepPoint[] } | undefined;

  constructor(platform: Platform) {
    this.platform = platform;
  }

  async handle(command: JobCommand, snapshot: Snapshot): Promise<unknown> {
    switch (command.type) {
      case 'cancel':
        return this.study?.cancel();
      case 'compare': {
        const [source, against] = command.revisions.map((name) => under(snapshot.played, name, snapshot)) as [
          string,
          string,
        ];
        return (await gather([this.platform.startJob({ kind: 'compare', source, against })]).result)?.[0];
      }
      case 'explore':
        return this.explore(command, snapshot);
      case 'sweep':
        return this.sweep(command, snapshot.source);
      case 'export':
        return this.export(command, snapshot);
    }
  }

  findingText(index: number): string {
    const finding = listFindings(this.explored?.all ?? [])[index];
    if (!finding) throw new Mistake('that finding is gone; explore again');
    const source = this.explored!.sources.at(finding.change === 'mends' ? 0 : -1)!;
    return asShown(findingScenario(source, finding), finding.detail);
  }

  /** With the scenario that was searched, under the revision that has it. */
  defect({ id, change }: DefectKey): { defect: Defect; source: string; harm: string } {
    const defect = this.explored && defectsIn(this.explored).find((one) => one.id === id && one.change === change);
    if (!defect) throw new Mistake('that defect is gone; explore again');
    return {
      defect,
      source: this.explored!.sources.at(change === 'mends' ? 0 : -1)!,
      harm: worded(this.explored!.scenario, defect.witness.harm),
    };
  }

  /** `known` are the marks of the scenario that is open. */
  noteStanding(standing: Standing, known: readonly KnownDefect[]): void {
    const { explored } = this;
    if (!explored) return;
    const isMarkedAlike = JSON.stringify(known) === JSON.stringify(explored.known ?? explored.scenario.known);
    if (isMarkedAlike && JSON.stringify(standing) === JSON.stringify(explored.standing)) return;
    Object.assign(explored, { standing }, !isMarkedAlike && { known, listed: undefined });
    this.showExplored();
  }

  private showExplored(): void {
    if (!this.explored) return;
    const { all, running, before, standing, scenario } = this.explored;
    this.platform.emit({
      job: {
        kind: 'explore',
        running,
        progress: all.length > 0 ? Math.min(...all.map(({ progress }) => progress)) : 0,
        unreached: all.at(-1)?.unreached ?? [],
        summary: all.map(describeExploration),
        findings: listFindings(all).map((finding) => ({ ...finding, detail: worded(scenario, finding.detail) })),
        defects: defectsIn(this.explored).map((defect) => defectView(defect, scenario)),
        before,
        ...standing,
      },
    });
  }

  seedText(seed: number, loss: number): string {
    if (!this.swept) throw new Mistake('there has been no sweep');
    return withOverrides(this.swept.source, { seed, loss });
  }

  private async explore(
    { indications, drops, families, before }: GatewayCommand & { type: 'explore' },
    snapshot: Snapshot,
  ): Promise<void> {
    const own = snapshot.source;
    const sources = before ? [under(own, before, snapshot), own] : [own];
    const soFar: (Exploration | undefined)[] = sources.map(() => undefined);
    const explored: Explored = (this.explored = {
      sources,
      scenario: loadScenario('scenario', own),
      before: before && revisionName(loadScenario('scenario', sources[0]!)),
      standing: { searched: { name: snapshot.name, revision: snapshot.revision, isOpen: true } },
      all: [],
      running: true,
    });
    const show = (running: boolean, stopped?: string): void => {
      Object.assign(explored, { running, listed: undefined });
      if (soFar.every((one) => one !== undefined))
        explored.all = soFar.map((one) => ({ ...one, stopped: one.stopped ?? stopped }));
      this.showExplored();
    };
    const limits = { seconds: WINDOW_SECONDS, megabytes: EXPLORE_LIMITS.megabytes };
    const handles = sources.map((source, side) =>
      this.platform.startJob({ kind: 'explore', source, indications, drops, families, ...limits }, (exploration) => {
        soFar[side] = exploration;
        show(true);
      }),
    );
    show(true);
    await this.follow(gather(handles), (results) => {
      soFar.splice(0, results?.length ?? 0, ...(results ?? []));
      show(false, 'your request');
    });
  }

  private async sweep({ losses, runs }: GatewayCommand & { type: 'sweep' }, source: string): Promise<void> {
    const { platform } = this;
    const { title, expectations } = loadScenario('scenario', source);
    const note = expectations.length === 0 ? 'This scenario has no expectations, so every run passes.' : undefined;
    const running = (progress: number): void =>
      platform.emit({ job: { kind: 'sweep', running: true, progress, points: [] } });
    running(0);
    await this.follow(sweep(platform.startJob, platform.cores, source, losses, runs, running), (points = []) => {
      this.swept = { source, points };
      platform.emit({
        job: { kind: 'sweep', running: false, progress: 1, points, note, plot: points[0] && drawSweep(title, points) },
      });
    });
  }

  /** One study runs at a time. `end` is called however it ends, unless another has taken its place. */
  private async follow<Result>(study: Study<Result>, end: (result: Result | undefined) => void): Promise<void> {
    this.study?.cancel();
    this.study = study;
    let result: Result | undefined;
    try {
      result = await study.result;
    } finally {
      if (this.study === study) end(result);
    }
  }

  private async export(
    { options, to }: GatewayCommand & { type: 'export' },
    snapshot: Snapshot,
  ): Promise<Answers['export']> {
    const { name, played } = snapshot;
    const { platform } = this;
    const isText = TEXT_FORMATS.includes(options.format);
    const decode = ({ bytes }: Exported): string => new TextDecoder().decode(bytes);
    if (to === 'preview') {
      const shown = await this.render(options, isText ? (options.format as Format) : 'svg', snapshot, true);
      return { preview: shown && decode(shown).slice(0, isText ? LONGEST_PREVIEW : Infinity), warnings: [] };
    }
    if (to === 'clipboard') {
      const copied = (await this.render(options, isText ? (options.format as Format) : 'png', snapshot))!;
      await platform.copy(isText ? decode(copied) : copied.bytes);
      platform.emit({ toast: isText ? 'Copied as text' : 'Copied as a picture' });
      return { warnings: copied.warnings };
    }
    const { format } = options;
    const exported =
      format === 'html'
        ? { bytes: new TextEncoder().encode(pageWith(platform.page(), played)), warnings: [] }
        : (await this.render(options, format, snapshot))!;
    const what = options.graph ?? (options.compare ? 'comparison' : options.sweep ? 'sweep' : undefined);
    const target = await platform.chooseTarget(`${stemOf(name)}${what ? `-${what}` : ''}.${format}`);
    if (target) platform.write(target, exported.bytes);
    if (target) platform.emit({ toast: `Exported ${target.name}` });
    return { warnings: exported.warnings };
  }

  private async render(
    request: ExportRequest,
    format: Format,
    snapshot: Snapshot,
    isPreview = false,
  ): Promise<Exported | undefined> {
    const { compare, graph, bare } = request;
    const { played } = snapshot;
    const [from, to] = [request.from, request.to].map((time) => (time ? parseDuration(time) : undefined));
    if (request.sweep && !this.swept?.points.length) throw new Mistake('there has been no sweep');
    const [source, against] = compare
      ? compare.map((name) => under(played, name, snapshot))
      : [request.sweep ? this.swept!.source : played];
    const points = request.sweep ? this.swept!.points : undefined;
    const handle = this.platform.startJob({
      kind: 'export',
      source: source!,
      against,
      graph,
      bare,
      sweep: points,
      options: { ...request, format, from, to },
    });
    if (isPreview) {
      this.previewing?.cancel();
      this.previewing = handle;
    }
    return (await gather([handle]).result)?.[0];
  }
}
