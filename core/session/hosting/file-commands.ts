// Opening, saving and reloading, with the questions that go with them.
import { isDocument } from '../../document/index.ts';
import { encodingWarning, formatProblem, parseSource, shape } from '../../text/index.ts';
import { changeFileOf } from '../editing/procedure-edits.ts';
import { readIfThere, stemOf } from '../files/disk.ts';
import { readScenarioText } from '../files/scenario-text.ts';
import type { HostCommand, Snapshot, TextToSave, Work } from '../protocol/host-commands.ts';
import { valueOf } from '../protocol/reply.ts';
import type { Opening } from './change-commands.ts';
import { FileWatch } from './file-watch.ts';
import { PaperCommands } from './paper-commands.ts';
import type { OpenedFile, Platform, SavedFile } from './platform.ts';

function isChangeFile(file: string, text: string): boolean {
  const { tree } = parseSource(file, text);
  const keys = shape.isMapping(tree) ? Object.keys(tree).map((key) => key.toLowerCase()) : [];
  return (keys.includes('changes') || keys.includes('document')) && !keys.includes('ues');
}

interface StandIn {
  /** It has the present revision, with whatever is unsaved in that. */
  readonly carriesOn?: boolean;
  readonly toEnd?: boolean;
  readonly undoable?: boolean;
}

export class FileCommands {
  readonly watch: FileWatch;
  readonly papers: PaperCommands;
  /** The bench chose the scenario, and the user has edited nothing but its revision. */
  isStandIn = false;
  private readonly platform: Platform;

  /** `onChange` is called when the stale files or the recent ones may have changed. */
  constructor(platform: Platform, onChange: () => void) {
    this.platform = platform;
    this.watch = new FileWatch(platform, onChange, (paper) => void this.papers.takeSave(paper));
    this.papers = new PaperCommands(platform, {
      watch: this.watch,
      isStandIn: () => this.isStandIn,
      standIn: (name, opening) => this.standIn(name, opening, { carriesOn: true }),
      noteRecent: async (file) => {
        const own = (await this.work()).file;
        for (const used of [file, own]) platform.useFile(used);
        onChange();
      },
      noteEdit: () => this.noteEdit(),
    });
  }

  work(): Promise<Work> {
    return this.ask({ type: 'work' });
  }

  /** A scenario that is in no file. */
  async load(name: string, text: string, toEnd = false): Promise<void> {
    await this.ask({ type: 'load', name, text, toEnd });
    await this.follow(undefined, undefined);
  }

  /** A scenario that the bench has chosen. It gives way to a run of the next document, unless the user makes it theirs. */
  async standIn(name: string, { text, focus }: Opening, how: StandIn = {}): Promise<void> {
    const { carriesOn, ...rest } = how;
    const unsaved = carriesOn === true && this.isStandIn && (await this.work()).dirty;
    await this.ask({ type: 'load', name, text, focus, toEnd: focus !== undefined, unsaved, ...rest });
    await this.follow(undefined, undefined);
    this.isStandIn = true;
  }

  /** A scenario, an export that carries one, or a document or a change file to run the present scenario under. */
  async open(opened: OpenedFile, ask = true): Promise<void> {
    const { name, file, bytes } = opened;
    if (isDocument(name, bytes)) return this.papers.open(opened);
    const { text, embedded } = readScenarioText(bytes, file ?? name);
    const warning = encodingWarning(bytes, name);
    const assumed = warning && formatProblem(warning);
    if (isChangeFile(file ?? name, text) && ask) {
      await this.ask({ type: 'useRevision', name, file, bytes });
      this.isStandIn = false;
      await this.noteEdit();
      return this.platform.emit({ toast: `The scenario now runs under ${name}${assumed ? `. ${assumed}` : ''}` });
    }
    if (ask && !(await this.mayDiscard())) return;
    if (embedded) await this.load(`${stemOf(name)}.yaml`, text, true);
    else {
      await this.ask({ type: 'load', name, file, text });
      await this.follow(file, bytes);
    }
    this.papers.forget();
    if (assumed) this.platform.emit({ toast: assumed });
  }

  /** For `recover`. As in a saved file, the captions that no longer hold are set aside. */
  async workToKeep(): Promise<Work> {
    const work = await this.work();
    if (!work.dirty || work.text !== work.running.text) return work;
    const { text, typed } = await this.ask<TextToSave>({ type: 'textToSave', name: work.name, file: undefined });
    return typed === work.text ? { ...work, text, running: { ...work.running, text } } : work;
  }

  /** Brings back unsaved work, with the change files as they were then. */
  async recover({ name, file, text, running }: Omit<Work, 'dirty'>): Promise<void> {
    const { platform } = this;
    const { error } = await platform.session({ type: 'recover', name, file, running });
    // If even that no longer loads, the text still comes back to be mended.
    await platform.session({ type: 'text', text });
    if (error === undefined) await this.follow(file, file === undefined ? undefined : readIfThere(platform.disk, file));
  }

  /** Asks about unsaved work, and saves it if the user wants. False if they would rather stay. */
  async mayDiscard(): Promise<boolean> {
    const { dirty, name } = await this.work();
    const answer = dirty ? await this.platform.askAboutUnsaved(name) : 'discard';
    return answer === 'save' ? this.save(false) : answer === 'discard';
  }

  /** False if the user backs out. */
  async save(elsewhere: boolean): Promise<boolean> {
    const { name, file } = await this.work();
    const target = file && !elsewhere ? { name, file } : await this.platform.chooseTarget(name);
    if (!target) return false;
    const content = await this.ask<TextToSave>({ type: 'textToSave', ...target });
    const bytes = this.write(target, content.text);
    await this.ask({ type: 'saved', ...target, ...content });
    await this.follow(target.file, bytes);
    return true;
  }

  async saveChanges(ue: string | undefined): Promise<void> {
    const { name, source } = await this.ask<Snapshot>({ type: 'snapshot' });
    const text = changeFileOf(source, ue);
    const target = await this.platform.chooseTarget(`${stemOf(name)}-change.yaml`);
    if (target) this.write(target, text);
  }

  /** Takes what has changed on the disk. Only a change to the scenario's own file can cost unsaved edits, so only that asks. */
  async reload(): Promise<void> {
    this.watch.look();
    const changed = this.watch.stale.filter(({ gone }) => !gone);
    const scenario = changed.find(({ own }) => own);
    if (scenario) return this.open(this.platform.readFile(scenario.file));
    if (changed.length > 0) await this.ask({ type: 'reloadFiles' });
    await this.noteEdit();
  }

  async noteEdit(): Promise<void> {
    this.watch.followChanges((await this.work()).running.files);
  }

  private async ask<Value>(command: HostCommand): Promise<Value> {
    return valueOf(await this.platform.session(command));
  }

  private async follow(file: string | undefined, bytes: Uint8Array | undefined): Promise<void> {
    this.isStandIn = false;
    this.papers.stopSearch();
    this.platform.useFile(file);
    this.watch.followScenario(file, bytes, (await this.work()).running.files);
  }

  private write(target: SavedFile, text: string): Uint8Array {
    const bytes = new TextEncoder().encode(text);
    this.platform.write(target, bytes);
    this.platform.emit({ toast: `Saved ${target.name}` });
    return bytes;
  }
}
