// What the user does with a search's results. A defect's run stands in front of the user's scenario, which waits with
// all that is unsaved in it: a new search starts from it, and it is there that a defect is marked as known.
// A repair or an edit to the procedures comes along to the next run and back; a revision that is only chosen does not.
import { listWords } from '../../chart/index.ts';
import { Mistake } from '../../text/index.ts';
import { defectScenario, defectTest, withKnown } from '../editing/derived-scenarios.ts';
import { revisionKey, withoutRevision, withRevisionOf, withRevisionOver } from '../editing/revision-edits.ts';
import { nameOf } from '../files/disk.ts';
import { accusedOf } from '../playback/defect-rows.ts';
import type { DefectKey, GatewayCommand } from '../protocol/commands.ts';
import type { DefectPart, Revised, Snapshot, Works } from '../protocol/host-commands.ts';
import { valueOf } from '../protocol/reply.ts';
import type { SearchedView } from '../protocol/views.ts';
import type { FileCommands } from './file-commands.ts';
import type { JobCommands } from './job-commands.ts';
import type { Platform } from './platform.ts';
import { marksOf, Searched, type Subject } from './searched.ts';
import { linkedTest, type LinkedTest } from './test-files.ts';

/** The run that stands in front. */
interface Visit {
  readonly id: number;
  /** As the search gave it. */
  readonly text: string;
  readonly defect: DefectKey | undefined;
  readonly behind: Subject;
}

function describeTest(name: string, { files, hasCopy }: LinkedTest): string {
  const how = `mcptt-bench run ${/\s/.test(name) ? `"${name}"` : name} --revision FILE`;
  if (files.length === 0)
    return `Saved ${name}, which fails until the text is mended.${hasCopy ? ' It carries its own copy of your text.' : ''}\nTo run it under the mended text: ${how}`;
  const rest = hasCopy ? `\nIt carries its own copy of your other changes. To run it under another text: ${how}` : '';
  return `Saved ${name}, which runs under ${listWords(files)} and fails until the text is mended there.${rest}`;
}

export class DefectCommands {
  private readonly platform: Platform;
  private readonly files: FileCommands;
  private readonly jobs: JobCommands;
  private searched: Searched | undefined;
  /** The documents' files at the time of the search. */
  private papers: readonly string[] = [];
  private visit: Visit | undefined;
  /** The `revisionKey` of the change that last came back from a run. */
  private carried: string | undefined;
  /** What was open when the list was last held against it. */
  private seen: Works['shown'] | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private isBusy = false;

  constructor(platform: Platform, files: FileCommands, jobs: JobCommands) {
    this.platform = platform;
    this.files = files;
    this.jobs = jobs;
  }

  async search(command: GatewayCommand & { type: 'explore' }): Promise<unknown> {
    const begun = await this.inTurn(async () => {
      if (!(await this.leave())) return undefined;
      const snapshot = await this.snapshot();
      this.searched = new Searched({ ...snapshot, work: (await this.files.works()).shown });
      this.papers = this.files.watch.papers;
      this.carried = undefined;
      const ended = this.jobs.handle(command, snapshot);
      // It is awaited below, once the turn is over.
      ended.catch(() => undefined);
      return { ended };
    });
    return begun?.ended;
  }

  /** Its run, at the moment at which it goes wrong. To see another `part`, a run that is shown stays as it is. */
  open(key: DefectKey, part?: DefectPart): Promise<boolean> {
    return this.inTurn(async () => {
      const { defect, source } = this.jobs.defect(key);
      const shown = (await this.present())?.defect;
      const stays = part && shown?.id === key.id && shown.change === key.change;
      if (!stays && !(await this.show(`defect-${defect.id}.yaml`, defectScenario(source, defect), key))) return false;
      const accused = accusedOf(defect);
      const isFound = valueOf(await this.platform.session({ type: 'showPart', ...accused, part: part ?? 'harm' }));
      if (!isFound && part === 'provocation')
        throw new Mistake('this run no longer has the provocation as it was found');
      return true;
    });
  }

  openFinding(index: number): Promise<boolean> {
    return this.inTurn(() => this.show('finding.yaml', this.jobs.findingText(index), undefined));
  }

  async saveTest(key: DefectKey): Promise<void> {
    const { platform, papers } = this;
    const { defect, source } = this.jobs.defect(key);
    const own = key.change === 'mends' ? undefined : this.searched?.subject.work;
    const text = defectTest(source, defect);
    const target = await platform.chooseTarget(`${defect.id}.test.yaml`);
    if (!target) return;
    const test = linkedTest(text, { disk: platform.disk, target: target.file, own, papers });
    platform.write(target, new TextEncoder().encode(test.text));
    platform.emit({ toast: describeTest(target.name, test) });
  }

  mark(key: DefectKey, isKnown: boolean): Promise<void> {
    return this.inTurn(async () => {
      const { platform, files } = this;
      const { defect } = this.jobs.defect(key);
      const { searched } = await this.standing();
      if (!searched.isOpen) throw new Mistake(`this search was of ${searched.name}; open that, or search again`);
      if (!(await this.leave())) return;
      const { name, text, running } = await files.work();
      if (text !== running.text) throw new Mistake("mend the mistake in the scenario's text first");
      valueOf(await platform.session({ type: 'rewrite', text: withKnown(text, defect, isKnown) }));
      files.isStandIn = false;
      await files.noteEdit();
      const what = isKnown ? 'Marked as known' : 'No longer known';
      platform.emit({ toast: (await files.work()).dirty ? `${what}. Save ${name} to keep that.` : what });
    });
  }

  /** False if the user backs out. */
  goBack(): Promise<boolean> {
    return this.inTurn(() => this.leave());
  }

  /** Any edit, and any scenario that is opened, may change the marks or outdate the search. */
  async noteEdit(): Promise<void> {
    if (!this.searched || this.isBusy) return;
    const [was, now] = [this.seen, (await this.files.works()).shown];
    if (was?.id === now.id && was.name === now.name && was.file === now.file && was.running === now.running) return;
    this.seen = now;
    const { open, searched } = await this.standing();
    this.jobs.noteStanding({ searched, shown: (await this.present())?.defect }, marksOf(open.source));
  }

  /** One move at a time, since a session may be in a worker. The list hears only of where the move ends. */
  private inTurn<Result>(move: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => {
      this.isBusy = true;
      try {
        return await move();
      } finally {
        this.isBusy = false;
        await this.noteEdit();
      }
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async standing(): Promise<{ open: Subject; searched: SearchedView }> {
    const [visit, shown] = [await this.present(), await this.subject()];
    const open = visit?.behind ?? shown;
    const changed = await this.change();
    const isShown = changed && revisionKey(changed.source) === revisionKey(shown.source);
    const revised = !changed ? open : isShown ? shown : { ...open, source: changed.source };
    return { open, searched: this.searched!.standing(open, revised) };
  }

  private async leave(): Promise<boolean> {
    const { files, platform } = this;
    const { behind } = await files.works();
    if (!behind) return true;
    const changed = await this.change();
    if (!(await this.mayLeave())) return false;
    await files.goBack();
    const { source, revision } = await this.snapshot();
    if (changed === undefined || revisionKey(changed.source) === revisionKey(source)) return true;
    if (behind.text !== behind.running.text)
      throw new Mistake(`your change waits in the revision menu, since the text of ${behind.name} has a mistake`);
    await this.carry(withRevisionOver(behind.text, source, changed.source), changed);
    this.carried = revisionKey((await this.snapshot()).source);
    const held = (await files.work()).running.files;
    const cut = [...behind.running.files.keys()].filter((file) => !held.has(file)).map(nameOf);
    const losses = [
      changed.from !== revisionKey(source) && `, in place of ${revision}`,
      cut.length > 0 && `, and no longer follows ${listWords(cut)}`,
    ].filter(Boolean);
    const instead = losses.length > 0 ? `${losses.join('')}. Undo brings that back.` : '';
    platform.emit({ toast: `${behind.name} now runs with your change${instead}` });
    return true;
  }

  private async show(name: string, text: string, defect: DefectKey | undefined): Promise<boolean> {
    const { files } = this;
    const visit = await this.present();
    const behind = visit?.behind ?? (await this.subject());
    const from = revisionKey(behind.source);
    const earlier = from === this.carried && !visit ? { source: behind.source, from } : undefined;
    const changed = (await this.change()) ?? earlier;
    if (visit && !(await this.mayLeave())) return false;
    await files.loadInFront(name, text, defect === undefined);
    this.visit = { id: (await files.works()).shown.id, text, defect, behind };
    if (changed !== undefined) await this.carry(withRevisionOf(text, changed.source), changed);
    return true;
  }

  /** The user's work on the procedures of the run that is shown, unless it has come to nothing. */
  private async change(): Promise<Revised | undefined> {
    const visit = await this.present();
    const revised = visit && valueOf<Revised | undefined>(await this.platform.session({ type: 'revised' }));
    if (!revised) return undefined;
    const key = revisionKey(revised.source);
    return key !== revised.from || key === this.carried ? revised : undefined;
  }

  /** A change to its revision comes along, so only other edits to the run are asked about. */
  private async mayLeave(): Promise<boolean> {
    const [visit, { text, running }] = [await this.present(), await this.files.work()];
    const isAsGiven = visit && text === running.text && withoutRevision(text) === withoutRevision(visit.text);
    return isAsGiven || this.files.mayDiscardShown();
  }

  private async carry(text: string, { from }: Revised): Promise<void> {
    valueOf(await this.platform.session({ type: 'rewrite', text, isChange: true, from }));
    await this.files.noteEdit();
  }

  /** The user may have gone on to something else since. */
  private async present(): Promise<Visit | undefined> {
    return (await this.files.works()).shown.id === this.visit?.id ? this.visit : undefined;
  }

  private async subject(): Promise<Subject> {
    return { ...(await this.snapshot()), work: (await this.files.works()).shown };
  }

  private async snapshot(): Promise<Snapshot> {
    return valueOf(await this.platform.session({ type: 'snapshot' }));
  }
}
