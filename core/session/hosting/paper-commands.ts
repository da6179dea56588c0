// Opening an author's document: it is read by a worker, run at once, and read again at each save.
import { Mistake } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { withoutEdits, withPaper } from '../editing/paper-edits.ts';
import { changeFileOf, hasChangeFile } from '../editing/procedure-edits.ts';
import { nameOf, stemOf } from '../files/disk.ts';
import type { JobHandle } from '../jobs/jobs.ts';
import { gather } from '../jobs/studies.ts';
import type { PaperCommand } from '../protocol/commands.ts';
import type { HostCommand, KeptPaper, Snapshot, Work } from '../protocol/host-commands.ts';
import type { PaperStatus } from '../protocol/paper-views.ts';
import { valueOf } from '../protocol/reply.ts';
import type { Reply } from '../protocol/views.ts';
import { blankScenario } from './casts.ts';
import { ChangeCommands, type Opening } from './change-commands.ts';
import type { FileWatch } from './file-watch.ts';
import type { OpenedFile, Platform } from './platform.ts';

export interface StandIn {
  /** It has the present revision, with whatever is unsaved in that. */
  readonly carriesOn?: boolean;
  readonly toEnd?: boolean;
  readonly undoable?: boolean;
  readonly keepsUndo?: boolean;
}

type Without = (HostCommand & { type: 'usePaper' })['without'];

const EDITS_LEFT = 'Your earlier repairs and edits are left out. Undo brings them back.';

/** What a paper needs of the scenario's files. */
interface Scenarios {
  readonly watch: FileWatch;
  /** The bench chose the scenario, and not the user. */
  readonly isStandIn: () => boolean;
  readonly standIn: (name: string, opening: Opening, how?: StandIn) => Promise<void>;
  /** From a defect's run to the user's scenario. Each is false if the user backs out. */
  readonly goBack: () => Promise<boolean>;
  readonly mayDiscard: () => Promise<boolean>;
  readonly work: () => Promise<Work>;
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
    if (!paper || (!asBase && !(await scenarios.goBack()))) return;
    const word = asBase
      ? await this.ask({ type: 'usePaper', ...paper, as: 'base' }).then(() => '')
      : await this.take(paper);
    if (word === undefined) return;
    this.dropped.delete(name);
    scenarios.watch.link(name, file, bytes);
    if (file !== undefined) await scenarios.noteRecent(file);
    await scenarios.noteEdit();
    this.publish({ trouble: undefined });
    this.platform.emit({ opened: name });
    if (word) this.platform.emit({ toast: word });
    if (scenarios.isStandIn()) void this.findRun();
  }

  /**
   * What was done to another paper stays behind, and so do edits that do not fit this one. A scenario that does not fit
   * gives way. Gives what the user has to be told of that; undefined if they back out.
   */
  private async take(paper: KeptPaper): Promise<string | undefined> {
    const { scenarios } = this;
    const { name, source, paper: present } = await this.ask<Snapshot>({ type: 'snapshot' });
    const { text, running } = await scenarios.work();
    const isAnother = present !== undefined && present.name !== paper.name;
    const last: Without = isAnother ? 'all' : 'edits';
    const hasEdits = withoutEdits(source, present?.name, isAnother) !== source;
    const ways: Without[] = !hasEdits ? [undefined] : isAnother ? [last] : [undefined, last];
    const isFree = scenarios.isStandIn();
    const stage = async (without: Without): Promise<void> => {
      const empty = await this.emptyStage(paper.name);
      const bare = without ? withoutEdits(empty, present?.name, isAnother) : empty;
      const how = without && { carriesOn: false, undoable: true };
      await scenarios.standIn(`${stemOf(paper.name)}.yaml`, { text: withPaper(bare, paper) }, how);
    };
    let refusal: Mistake | undefined;
    for (const without of ways) {
      // Undo would bring them back, but only until the window closes.
      if (without && !(await scenarios.mayDiscard())) return undefined;
      try {
        await (isFree ? stage(without) : this.ask({ type: 'usePaper', ...paper, as: 'paper', without }));
        return without ? EDITS_LEFT : '';
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        refusal = error;
      }
    }
    if (isFree || text !== running.text) throw refusal!;
    if (!hasEdits && !(await scenarios.mayDiscard())) return undefined;
    await stage(ways.at(-1));
    return `${refusal!.message}. So ${name} has given way to a run that the bench finds.`;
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
      const save = { type: 'usePaper', ...paper, as: 'save', file, bytes } as const;
      let reply = await this.alter(save);
      // The author may have rewritten the very step that a repair was made to.
      const bare = reply.error === undefined ? undefined : await this.alter({ ...save, without: 'edits' });
      const isBare = bare !== undefined && bare.error === undefined;
      if (isBare) reply = bare;
      const differs = valueOf<boolean>(reply);
      await this.scenarios.noteEdit();
      this.publish({ trouble: undefined });
      if (differs)
        this.platform.emit({ toast: `${name} was saved, and has been run again${isBare ? `. ${EDITS_LEFT}` : ''}` });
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
