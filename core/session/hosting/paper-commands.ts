// Opening an author's document: it is read by a worker, run at once, and read again at each save.
import { Mistake } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { withPaper } from '../editing/paper-edits.ts';
import { changeFileOf, hasChangeFile } from '../editing/procedure-edits.ts';
import { nameOf, stemOf } from '../files/disk.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { gather } from '../jobs/studies.ts';
import type { PaperCommand } from '../protocol/commands.ts';
import type { HostCommand, KeptPaper, Snapshot } from '../protocol/host-commands.ts';
import type { PaperStatus } from '../protocol/paper-views.ts';
import { valueOf } from '../protocol/reply.ts';
import type { Reply } from '../protocol/views.ts';
import { blankScenario } from './casts.ts';
import { ChangeCommands, type Opening } from './change-commands.ts';
import type { FileWatch } from './file-watch.ts';
import type { OpenedFile, Platform } from './platform.ts';

/** What a paper needs of the scenario's files. */
interface Scenarios {
  readonly watch: FileWatch;
  /** The bench chose the scenario, and not the user. */
  readonly isStandIn: () => boolean;
  readonly standIn: (name: string, opening: Opening) => Promise<void>;
  readonly noteRecent: (file: string) => Promise<void>;
  readonly noteEdit: () => Promise<void>;
}

export class PaperCommands {
  readonly changes: ChangeCommands;
  private readonly platform: Platform;
  private readonly scenarios: Scenarios;
  private readonly dropped = new Set<string>();
  private readonly jobs = new Map<string, JobHandle<unknown>>();
  private status: Omit<PaperStatus, 'followed'> = {};

  constructor(platform: Platform, scenarios: Scenarios) {
    this.platform = platform;
    this.scenarios = scenarios;
    this.changes = new ChangeCommands(platform);
  }

  /** A scenario of the user's runs under the paper; any other gives way to a run that reaches its change. */
  async open(opened: OpenedFile, asBase = false): Promise<void> {
    const { scenarios } = this;
    const { name, file, bytes } = opened;
    const paper = await this.read(opened, '');
    if (!paper) return;
    const isFree = scenarios.isStandIn();
    if (isFree && !asBase)
      await scenarios.standIn(`${stemOf(name)}.yaml`, { text: withPaper(await this.emptyStage(name), paper) });
    else await this.ask({ type: 'usePaper', ...paper, as: asBase ? 'base' : 'paper' });
    this.dropped.delete(name);
    scenarios.watch.link(name, file, bytes);
    if (file !== undefined) await scenarios.noteRecent(file);
    await scenarios.noteEdit();
    this.publish({ trouble: undefined });
    this.platform.emit({ opened: name });
    if (isFree) void this.findRun();
  }

  /** It has no path, and the window will send it again at each save. */
  async followDropped(name: string): Promise<void> {
    if (await this.isLoaded(name)) this.dropped.add(name);
    this.publish();
  }

  /** Whatever is wrong with a save, the run stays as it was, and the next save is tried afresh. */
  async takeSave(opened: OpenedFile): Promise<void> {
    const { name, file, bytes } = opened;
    if ((file === undefined && !this.dropped.has(name)) || !(await this.isLoaded(name))) return;
    try {
      const paper = await this.read(opened, name);
      if (!paper || !(await this.isLoaded(name))) return;
      const differs = valueOf<boolean>(await this.alter({ type: 'usePaper', ...paper, as: 'save', file, bytes }));
      await this.scenarios.noteEdit();
      this.publish({ trouble: undefined });
      if (differs) this.platform.emit({ toast: `${name} was saved, and has been run again` });
    } catch (error) {
      this.publish({ trouble: (error as Error).message });
    }
  }

  /** A run that the bench chose may use what the altered text lacks, such as a new indication. It then finds another. */
  async alter(command: HostCommand | PaperCommand): Promise<Reply> {
    const { platform, scenarios } = this;
    const reply = await platform.session(command);
    if (!scenarios.isStandIn()) return reply;
    if (reply.error === undefined) {
      if (this.status.search && reply.value !== false) void this.findRun();
      return reply;
    }
    await this.clearStage();
    const again = await platform.session(command);
    void this.findRun();
    return again;
  }

  /** Keeps the paper, and nothing of the scenario. */
  async clearStage(): Promise<void> {
    const { paper } = await this.ask<Snapshot>({ type: 'snapshot' });
    if (!paper) throw new Mistake('no document is open');
    await this.scenarios.standIn(`${stemOf(paper.name)}.yaml`, { text: await this.emptyStage(paper.name) });
  }

  /** Another scenario has been opened. */
  forget(): void {
    this.dropped.clear();
    this.scenarios.watch.unlink();
    this.publish({ trouble: undefined });
  }

  stopSearch(): void {
    this.changes.stopSearch();
    if (this.status.search) this.publish({ search: undefined });
  }

  cancelReading(): void {
    for (const job of this.jobs.values()) job.cancel();
  }

  publish(status: Omit<PaperStatus, 'followed'> = {}): void {
    this.status = { ...this.status, ...status };
    const followed = [
      ...[...this.dropped].map((name) => ({ name, dropped: true })),
      ...this.scenarios.watch.papers.map((file) => ({ name: nameOf(file), dropped: false })),
    ];
    this.platform.emit({ paperStatus: { ...this.status, followed } });
  }

  /** Puts a run that reaches the change in the place of a stand-in. */
  async findRun(): Promise<void> {
    const snapshot = await this.ask<Snapshot>({ type: 'snapshot' });
    if (!snapshot.paper?.runs) return this.stopSearch();
    this.publish({ search: 'running' });
    try {
      const opening = await this.changes.firstRun(snapshot);
      if (opening === 'cancelled') return;
      const isWanted =
        this.scenarios.isStandIn() && (await this.ask<Snapshot>({ type: 'snapshot' })).source === snapshot.source;
      if (opening && isWanted) await this.scenarios.standIn(snapshot.name, opening);
      this.publish({ search: opening ? undefined : 'failed' });
      // A phrase was taught meanwhile, or a procedure edited.
      if (!isWanted && this.scenarios.isStandIn()) await this.findRun();
    } catch (error) {
      if (!(error instanceof Mistake)) throw error;
      this.publish({ search: 'failed' });
    }
  }

  /** A scenario in which nothing happens, under the present revision. */
  private async emptyStage(title: string): Promise<string> {
    const { source, paper } = await this.ask<Snapshot>({ type: 'snapshot' });
    const revision = hasChangeFile(source, paper?.ue) ? { text: changeFileOf(source, paper?.ue) } : undefined;
    return withOverrides(blankScenario(title), { revision });
  }

  /** Undefined if it is cancelled, as it is by a later reading in the same `turn`. */
  private async read({ name, bytes }: OpenedFile, turn: string): Promise<KeptPaper | undefined> {
    const show = (share: number): void => this.publish({ reading: { name, share } });
    this.jobs.get(turn)?.cancel();
    const job = this.platform.startJob({ kind: 'read', name, bytes }, show);
    this.jobs.set(turn, job);
    show(0);
    try {
      const [paragraphs] = (await gather([job]).result) ?? [];
      return paragraphs === undefined ? undefined : { name, paragraphs };
    } finally {
      if (this.jobs.get(turn) === job) this.jobs.delete(turn);
      if (this.jobs.size === 0) this.publish({ reading: undefined });
    }
  }

  private async isLoaded(name: string): Promise<boolean> {
    return (await this.ask<string[]>({ type: 'paperNames' })).includes(name);
  }

  private async ask<Value>(command: HostCommand): Promise<Value> {
    return valueOf(await this.platform.session(command));
  }
}
