// Opening, saving and reloading, with the questions that go with them.
import { isDocument } from '../../document/index.ts';
import { encodingWarning, formatProblem, parseSource, shape } from '../../text/index.ts';
import { changeFileOf } from '../editing/procedure-edits.ts';
import { withoutRevision } from '../editing/revision-edits.ts';
import { readIfThere, stemOf } from '../files/disk.ts';
import { readScenarioText } from '../files/scenario-text.ts';
import type { HostCommand, Snapshot, TextToSave, Work, Works } from '../protocol/host-commands.ts';
import { valueOf } from '../protocol/reply.ts';
import type { Opening } from './change-commands.ts';
import { FileWatch } from './file-watch.ts';
import { PaperCommands, type StandIn } from './paper-commands.ts';
import type { OpenedFile, Platform, SavedFile } from './platform.ts';

function isChangeFile(file: string, text: string): boolean {
  const { tree } = parseSource(file, text);
  const keys = shape.isMapping(tree) ? Object.keys(tree).map((key) => key.toLowerCase()) : [];
  return (keys.includes('changes') || keys.includes('document')) && !keys.includes('ues');
}

/** Unsaved work, as it is kept against a crash. */
export type KeptWork = Omit<Work, 'dirty'>;

/** The runs of a search's defects, which stand in front of the user's scenario. */
interface DefectRuns {
  /** The scenario may have changed. */
  readonly noteEdit: () => Promise<void>;
  /** False if the user backs out. */
  readonly goBack: () => Promise<boolean>;
}

export class FileCommands {
  readonly watch: FileWatch;
  readonly papers: PaperCommands;
  /** The bench chose the scenario, and the user has edited nothing but its revision. */
  isStandIn = false;
  private readonly platform: Platform;
  private readonly runs: DefectRuns;
  /** The stand-ins as the bench chose them, without their revisions. */
  private readonly chosen = new Set<string>();
  /** The scenario's file, and each that it has had as that was last read or written. */
  private file: string | undefined;
  private readonly bytes = new Map<string | undefined, Uint8Array | undefined>();
  /** Of the scenario that waits behind the one that is shown. */
  private behind: { readonly bytes: Uint8Array | undefined; readonly isStandIn: boolean } | undefined;

  /** `onChange` is called when the stale files or the recent ones may have changed. */
  constructor(platform: Platform, onChange: () => void, runs: DefectRuns) {
    this.platform = platform;
    this.runs = runs;
    this.watch = new FileWatch(platform, onChange, (paper) => void this.papers.takeSave(paper));
    this.papers = new PaperCommands(platform, {
      watch: this.watch,
      isStandIn: () => this.isStandIn,
      standIn: (name, opening, how) =>
        this.standIn(name, opening, { carriesOn: true, keepsUndo: this.isStandIn, ...how }),
      goBack: runs.goBack,
      mayDiscard: () => this.mayDiscard(),
      work: () => this.work(),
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

  works(): Promise<Works> {
    return this.ask({ type: 'works' });
  }

  /** As `load`, but the user's scenario waits behind it, with whatever is unsaved in that. */
  async loadInFront(name: string, text: string, toEnd: boolean): Promise<void> {
    await this.noteBehind();
    await this.ask({ type: 'load', name, text, toEnd, inFront: true });
    await this.follow(undefined, undefined);
  }

  /** To the scenario that waits. Its files may have changed meanwhile, which the watch then reports. */
  async goBack(): Promise<void> {
    const { behind } = await this.works();
    if (!behind) return;
    await this.ask({ type: 'goBack' });
    await this.follow(behind.file, this.behind!.bytes);
    this.isStandIn = this.behind!.isStandIn;
  }

  /** A scenario that is in no file. */
  async load(name: string, text: string, toEnd = false): Promise<void> {
    this.chosen.clear();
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
    this.chosen.add(withoutRevision(text));
  }

  /** Undo and redo may lead to another file, away from a scenario that the bench chose, or back to one. */
  async noteTravel(): Promise<void> {
    const { file, running } = await this.work();
    if (file !== this.file) await this.follow(file, this.bytes.get(file));
    this.isStandIn = file === undefined && this.chosen.has(withoutRevision(running.text));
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

  /** For `recover`: what is unsaved, the scenario that waits first. */
  async workToKeep(): Promise<KeptWork[]> {
    const { shown, behind } = await this.works();
    // As in a saved file, the captions that no longer hold are set aside.
    const keep = async (work: Work): Promise<KeptWork> => {
      if (work.text !== work.running.text) return work;
      const { name } = work;
      const { text, typed } = await this.ask<TextToSave>({ type: 'textToSave', name, isBehind: work === behind });
      return typed === work.text ? { ...work, text, running: { ...work.running, text } } : work;
    };
    return Promise.all([behind, shown].flatMap((work) => (work?.dirty ? keep(work) : [])));
  }

  /** Brings back unsaved work, with the change files as they were then. */
  async recover({ name, file, text, running }: KeptWork, inFront = false): Promise<void> {
    const { platform } = this;
    await this.noteBehind();
    const { error } = await platform.session({ type: 'recover', name, file, running, inFront });
    if (error !== undefined && inFront) return;
    // If even that no longer loads, the text still comes back to be mended.
    await platform.session({ type: 'text', text });
    if (error === undefined) await this.follow(file, file === undefined ? undefined : readIfThere(platform.disk, file));
  }

  /** Asks about all unsaved work, and saves it if the user wants. False if they would rather stay. */
  async mayDiscard(): Promise<boolean> {
    if (!(await this.mayDiscardShown())) return false;
    const { behind } = await this.works();
    const answer = behind?.dirty ? await this.platform.askAboutUnsaved(behind.name) : 'discard';
    if (answer !== 'save') return answer === 'discard';
    await this.goBack();
    return this.save(false);
  }

  /** Likewise, but not about a scenario that waits behind it. */
  async mayDiscardShown(): Promise<boolean> {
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
    await this.runs.noteEdit();
  }

  private async noteBehind(): Promise<void> {
    if (!(await this.works()).behind) this.behind = { bytes: this.watch.ownBytes, isStandIn: this.isStandIn };
  }

  private async ask<Value>(command: HostCommand): Promise<Value> {
    return valueOf(await this.platform.session(command));
  }

  private async follow(file: string | undefined, bytes: Uint8Array | undefined): Promise<void> {
    this.isStandIn = false;
    this.file = file;
    this.bytes.set(file, bytes);
    this.papers.stopSearch();
    this.platform.useFile(file);
    this.watch.followScenario(file, bytes, (await this.work()).running.files);
    await this.runs.noteEdit();
  }

  private write(target: SavedFile, text: string): Uint8Array {
    const bytes = new TextEncoder().encode(text);
    this.platform.write(target, bytes);
    this.platform.emit({ toast: `Saved ${target.name}` });
    return bytes;
  }
}
