// What the user does with a search's results. A defect's run takes the place of the scenario that was searched, so
// that scenario is kept, to go back to: a new search starts from it, and it is there that a defect is marked as known.
// What the user does to the revision meanwhile, such as a repair, comes along to the next run and back.
import { Mistake } from '../../text/index.ts';
import { loadScenario } from '../../sim/index.ts';
import { defectScenario, defectTest, withKnown } from '../editing/derived-scenarios.ts';
import { revisionKey, withoutRevision, withRevisionOf } from '../editing/revision-edits.ts';
import { ScenarioDocument } from '../editing/scenario-document.ts';
import type { DefectKey } from '../protocol/commands.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import { valueOf } from '../protocol/reply.ts';
import type { FileCommands } from './file-commands.ts';
import type { JobCommands } from './job-commands.ts';
import type { Platform } from './platform.ts';

interface Left {
  readonly name: string;
  readonly file: string | undefined;
  readonly source: string;
  /** The name of the run that has taken its place. */
  readonly shown: string;
  /** That run's text, as the search gave it. */
  readonly text: string;
}

const unmarked = (source: string): string => new ScenarioDocument(source).delete(['known']).toString();

export class DefectCommands {
  private readonly platform: Platform;
  private readonly files: FileCommands;
  private readonly jobs: JobCommands;
  private searched: { readonly name: string; readonly source: string } | undefined;
  private left: Left | undefined;
  /** The text whose marks were last looked at. */
  private marked: string | undefined;

  constructor(platform: Platform, files: FileCommands, jobs: JobCommands) {
    this.platform = platform;
    this.files = files;
    this.jobs = jobs;
  }

  /** What a new search starts from; undefined if the user backs out. */
  async beginSearch(): Promise<Snapshot | undefined> {
    if (!(await this.goBack())) return undefined;
    const snapshot = await this.snapshot();
    this.searched = snapshot;
    return snapshot;
  }

  open(key: DefectKey): Promise<boolean> {
    const { defect, source } = this.jobs.defect(key);
    return this.show(`defect-${defect.id}.yaml`, defectScenario(source, defect), false);
  }

  openFinding(index: number): Promise<boolean> {
    return this.show('finding.yaml', this.jobs.findingText(index), true);
  }

  async saveTest(key: DefectKey): Promise<void> {
    const { platform } = this;
    const { defect, source } = this.jobs.defect(key);
    const text = defectTest(source, defect);
    const target = await platform.chooseTarget(`${defect.id}.test.yaml`);
    if (!target) return;
    platform.write(target, new TextEncoder().encode(text));
    platform.emit({ toast: `Saved ${target.name}, which fails until the text is mended` });
  }

  async mark(key: DefectKey, isKnown: boolean): Promise<void> {
    const { platform, files, searched } = this;
    const { defect } = this.jobs.defect(key);
    if (!searched || !(await this.goBack())) return;
    const { name, text, running } = await files.work();
    if (text !== running.text) throw new Mistake("mend the mistake in the scenario's text first");
    if (!(await this.isSearched()))
      throw new Mistake(`this search was of ${searched.name}; open that, or search again`);
    valueOf(await platform.session({ type: 'rewrite', text: withKnown(text, defect, isKnown) }));
    files.isStandIn = false;
    await files.noteEdit();
    await this.refreshMarks();
    platform.emit({ toast: `${isKnown ? 'Marked as known' : 'No longer known'} in ${name}` });
  }

  /** Undo, typing and reloading can all change the marks of the scenario that was searched. */
  async noteEdit(): Promise<void> {
    if (!this.searched) return;
    const { text } = (await this.files.work()).running;
    if (text === this.marked) return;
    this.marked = text;
    if (await this.isSearched()) await this.refreshMarks();
  }

  /** False if the user backs out. */
  async goBack(): Promise<boolean> {
    const { files, platform } = this;
    const left = await this.stillLeft();
    if (left) {
      const changed = await this.changedSince(left);
      if (!(await this.mayLeave(left))) return false;
      if (left.file === undefined) await files.load(left.name, left.source);
      else await files.open(platform.readFile(left.file), false);
      await this.carry(changed);
      if (changed) platform.emit({ toast: `${left.name} now runs with your change` });
      await this.refreshMarks();
    }
    this.left = undefined;
    return true;
  }

  private async show(shown: string, text: string, toEnd: boolean): Promise<boolean> {
    const { files } = this;
    const before = await this.stillLeft();
    const changed = before && (await this.changedSince(before));
    if (!(await this.mayLeave(before))) return false;
    const { name, file } = await files.work();
    const left = before ?? { name, file, source: (await this.snapshot()).source };
    await files.load(shown, text, toEnd);
    await this.carry(changed);
    this.left = { ...left, shown, text };
    this.jobs.noteShown({ run: shown, instead: left.name });
    return true;
  }

  /** The present scenario, if its revision is no longer the one that its run came with. */
  private async changedSince({ text }: Left): Promise<string | undefined> {
    const { source } = await this.snapshot();
    return revisionKey(source) === revisionKey(text) ? undefined : source;
  }

  private async mayLeave(left: Left | undefined): Promise<boolean> {
    const { text, running } = await this.files.work();
    const isAsGiven = left && text === running.text && withoutRevision(text) === withoutRevision(left.text);
    return isAsGiven || this.files.mayDiscard();
  }

  private async carry(changed: string | undefined): Promise<void> {
    if (changed === undefined) return;
    const text = withRevisionOf((await this.files.work()).text, changed);
    valueOf(await this.platform.session({ type: 'rewrite', text, isChange: true }));
    await this.files.noteEdit();
  }

  /** The user may have gone on to something else since. */
  private async stillLeft(): Promise<Left | undefined> {
    const { name, file } = await this.files.work();
    return name === this.left?.shown && file === undefined ? this.left : undefined;
  }

  private async isSearched(): Promise<boolean> {
    const { name, source } = await this.snapshot();
    return name === this.searched!.name || unmarked(source) === unmarked(this.searched!.source);
  }

  private async refreshMarks(): Promise<void> {
    const document = new ScenarioDocument((await this.snapshot()).source);
    // Only the marks are wanted, and a kept document takes long to read.
    const marks = new ScenarioDocument('ues: { anyone: {} }').append(['known'], ...document.entries(['known']));
    this.jobs.noteKnown(loadScenario('scenario', marks.toString()).known);
  }

  private async snapshot(): Promise<Snapshot> {
    return valueOf(await this.platform.session({ type: 'snapshot' }));
  }
}
