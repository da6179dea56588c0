// One scenario being worked on. It passes each command to its part, and makes the run anew whenever the text changes.
import type { Scenario } from '../../sim/index.ts';
import type { Spec } from '../../spec/index.ts';
import { Mistake, type Problem } from '../../text/index.ts';
import { Cursor } from './cursor.ts';
import { Captions } from '../editing/captions.ts';
import { lasting } from '../editing/derived-scenarios.ts';
import { applyEdit, mayMoveFaults, type Outcome } from '../editing/edits.ts';
import { History, type Version } from '../editing/history.ts';
import { revisionsAlone, withoutEdits, withPaperEdit } from '../editing/paper-edits.ts';
import { PinnedFaults } from '../editing/pinned-faults.ts';
import { changeFileOf, hasChangeFile, withChangeNamed } from '../editing/procedure-edits.ts';
import { revisionKey } from '../editing/revision-edits.ts';
import { ScenarioDocument } from '../editing/scenario-document.ts';
import { Shelf } from '../editing/shelf.ts';
import { WorkingCopy, type Loaded } from '../editing/working-copy.ts';
import type { Disk } from '../files/disk.ts';
import { Timeline } from '../playback/timeline.ts';
import {
  isEdit,
  isPaperEdit,
  isPlayback,
  type EditCommand,
  type PaperCommand,
  type PlaybackCommand,
  type SessionCommand,
} from '../protocol/commands.ts';
import type { HostCommand, Loadable, Revised, Snapshot, TextToSave, Works } from '../protocol/host-commands.ts';
import { asReply, problemsOf } from '../protocol/reply.ts';
import type { Answers, Reply, Update } from '../protocol/views.ts';
import { Publisher } from './publisher.ts';
import { answer } from './queries.ts';
import { statelyPage } from '../views/inspection.ts';
import { paperFacts, paperNames, paperOf, unreadIn } from '../views/paper-view.ts';
import { editedSentences } from '../views/procedure-views.ts';
import { revisionName } from '../views/scenario-view.ts';
import { clickTime } from '../views/ue-view.ts';

/** All that it takes to go on with a scenario where it was left. */
interface State {
  readonly id: number;
  readonly copy: WorkingCopy;
  readonly scenario: Scenario;
  readonly history: History;
  readonly captions: Captions;
  readonly position: Version;
  readonly isWorkedOn: boolean;
}

export class Session {
  private readonly disk: Disk;
  private readonly cursor = new Cursor();
  private readonly publisher: Publisher;
  private readonly shelf = new Shelf();
  private captions = new Captions();
  /** As the text has it; the timeline's has only the captions that still hold. */
  private scenario!: Scenario;
  private copy!: WorkingCopy;
  private history = new History();
  private id = 0;
  private opened = 0;
  /** The user's scenario, while a defect's run stands in front of it. */
  private behind: State | undefined;
  /** Kept only for such a run, from which it goes back to that scenario. */
  private revised: Revised | undefined;

  constructor(disk: Disk, emit: (update: Update) => void) {
    this.disk = disk;
    this.publisher = new Publisher(this.cursor, emit);
  }

  get playing(): boolean {
    return this.cursor.player.playing;
  }

  /** The host calls this while playing, with the real time that has passed. */
  tick(realMs: number): void {
    this.cursor.player.tick(this.timeline, realMs);
    this.publisher.tick();
  }

  request(command: SessionCommand | HostCommand): Reply {
    try {
      return { value: this.handle(command) };
    } catch (error) {
      return asReply(error);
    }
  }

  private get timeline(): Timeline {
    return this.cursor.timeline;
  }

  private handle(command: SessionCommand | HostCommand): unknown {
    if (isPlayback(command)) return this.move(command);
    if (isEdit(command)) return this.click(command);
    if (isPaperEdit(command))
      return 'phrase' in command || command.type === 'dropEdits'
        ? this.revise(() => this.editPaper(command))
        : this.editPaper(command);
    const { copy } = this;
    switch (command.type) {
      case 'load':
      case 'recover':
        return this.open(command);
      case 'work':
        return copy.work;
      case 'works':
        return this.works();
      case 'revised':
        return this.revised;
      case 'goBack':
        return this.goBack();
      case 'showPart': {
        const isFound = this.cursor.showPart(command, command.part);
        this.publisher.moment();
        return isFound;
      }
      case 'paperNames':
        return paperNames(this.timeline.scenario);
      case 'paperEdits':
        return this.paperEdits();
      case 'textToSave':
        return this.textToSave(command.file, (command.isBehind && this.behind) || this.state());
      case 'saved':
        return this.noteSaved(command);
      case 'reloadFiles':
        return this.reloadFiles();
      case 'useRevision':
        copy.refuseDraft();
        this.shelve(true);
        return this.change(copy.withRevision(command));
      case 'usePaper':
        return this.usePaper(command);
      case 'writeInChanges':
        copy.refuseDraft();
        return this.edit(copy.selfContained());
      case 'text':
        return this.revise(() => this.type(command.text), { isTyped: true });
      case 'rewrite':
        copy.refuseDraft();
        this.shelf.isWorkedOn ||= Boolean(command.isChange);
        return command.isChange ? this.revise(() => this.edit(command.text), command) : this.edit(command.text);
      case 'nameChange':
        return this.revise(() => this.nameChange(command));
      case 'editProcedure': {
        copy.refuseDraft();
        this.shelf.isWorkedOn = true;
        // Each keystroke gives the whole edit again, so all start from the same text.
        const editor = `procedure ${command.editor}`;
        const base = this.history.baseOf(editor) ?? copy.running.text;
        const edit = (): void => this.edit(copy.withProcedureEdit(base, command.ue, command.text), {}, editor);
        return problemsOf(() => this.revise(edit));
      }
      case 'undo':
      case 'redo':
        return this.travel(command.type);
      case 'snapshot':
        return this.snapshot();
      case 'statelyPage':
        return statelyPage(this.timeline, command);
      case 'keepCaptions':
        copy.refuseDraft();
        this.captions.forget();
        this.rerun({ scenario: this.scenario, running: copy.running }, this.version());
        return this.publish();
      case 'wait':
      case 'hostWait':
        this.cursor.player.wait(command.type, command.on);
        return this.publisher.tick();
      case 'hello':
        this.cursor.player.wait('wait', false);
        this.publisher.forgetSent();
        return this.publish();
      default:
        return answer(command, this.cursor, this.shelf);
    }
  }

  /** Notes what `edit` does to the revision as the user's work. To type a revision's name is only to choose it. */
  private revise<Result>(edit: () => Result, how: { from?: string; isTyped?: boolean } = {}): Result {
    if (!this.behind) return edit();
    const was = revisionKey(this.copy.selfContained());
    const result = edit();
    const { revised, copy } = this;
    if (how.isTyped && !hasChangeFile(copy.running.text, undefined)) return result;
    const source = copy.selfContained();
    const goesOn = revised && revisionKey(revised.source) === was;
    if (goesOn || revisionKey(source) !== was)
      this.revised = { source, from: how.from ?? (goesOn ? revised.from : was) };
    return result;
  }

  private move(command: PlaybackCommand): void {
    // Reset also forgets what was played beyond the scenario's end, which an export would include.
    const { scenario } = this;
    const { reached } = this.timeline;
    const { running, draft } = this.copy;
    const forget = command.type === 'reset' && reached > scenario.until && !draft;
    if (forget) this.rerun({ scenario, running }, { time: -1, reached: scenario.until });
    this.cursor.handle(command);
    if (forget) this.publish();
    else this.publisher.moment();
  }

  private click(command: EditCommand): void {
    const { copy, timeline } = this;
    copy.refuseDraft();
    const document = new ScenarioDocument(copy.running.text);
    const pins = new PinnedFaults(document, this.scenario, clickTime(timeline), timeline.reached);
    const outcome = applyEdit(command, document, timeline, this.shelf, pins);
    if (command.type === 'set' && command.path.at(-1) === 'revision')
      this.shelve(true, command.path[0] === 'ues' ? String(command.path[1]) : undefined);
    else if (mayMoveFaults(command, timeline)) pins.keep((text) => copy.load({ ...copy.running, text }).scenario);
    const [problem] = problemsOf(() => this.edit(document.toString(), outcome));
    // A knob's mistake has no line that its user has seen.
    if (problem) throw new Mistake(problem.cause);
  }

  private nameChange({ ue, title }: SessionCommand & { type: 'nameChange' }): void {
    this.copy.refuseDraft();
    const text = withChangeNamed(this.copy.running.text, ue, title);
    this.shelf.forget(this.specOf(ue).title);
    this.shelf.isWorkedOn = true;
    this.edit(text);
  }

  /** Before the revision gives way. One that came with the scenario is kept only if the user turns from it by choice. */
  private shelve(isByChoice: boolean, ue?: string): void {
    const { shelf, copy } = this;
    if (!shelf.isWorkedOn && (!isByChoice || paperOf(this.timeline.scenario))) return;
    const source = copy.selfContained();
    if (hasChangeFile(source, ue))
      shelf.put(this.specOf(ue).title, changeFileOf(source, ue).replace(/^format: .*\n/, ''));
  }

  private specOf(ue: string | undefined): Spec {
    const { nodes, spec } = this.timeline.scenario;
    return nodes.find(({ name }) => name === ue)?.spec ?? spec;
  }

  private editPaper(command: PaperCommand): void {
    const { copy } = this;
    copy.refuseDraft();
    const name = paperOf(this.timeline.scenario)?.reading.name;
    if (name === undefined) throw new Mistake('no document is open');
    const next = { ...copy.running, text: withPaperEdit(copy.naming(name), name, command) };
    const [problem] = problemsOf(() => {
      const why = command.type === 'teach' && unreadIn(copy.load(next).scenario, command.sentence);
      if (why) throw new Mistake(`the sentence would still be unread, since ${why}`);
      this.changePaper(next, !('phrase' in command) && command.type !== 'dropEdits');
    });
    if (problem) throw new Mistake(problem.cause);
  }

  private paperEdits(): Answers['paperEdits'] {
    const { copy } = this;
    const paper = paperOf(this.scenario);
    if (!paper) return undefined;
    const named = copy.naming(paper.reading.name);
    const text = withoutEdits(named, paper.reading.name);
    if (text === named) return undefined;
    // The script may need what the edits declare.
    const bare = paperOf(copy.load({ ...copy.running, text: revisionsAlone(text) }).scenario)!;
    return editedSentences(paper.spec, bare.spec);
  }

  /** False if the paper is as it was. */
  private usePaper(command: HostCommand & { type: 'usePaper' }): boolean {
    const { copy } = this;
    copy.refuseDraft();
    const next = copy.withPaper(command, paperOf(this.timeline.scenario)?.reading.name);
    if (next.text === copy.running.text && next.files === copy.running.files) return false;
    const [problem] = problemsOf(() => this.changePaper(next, !command.without));
    if (problem) throw new Mistake(`${command.name} cannot be run with this scenario: ${problem.cause}`);
    if (command.as === 'paper') {
      this.cursor.showPaper();
      this.publisher.moment();
    }
    return true;
  }

  /** A scenario that is in no file, and has nothing of the user's in it, has nothing to save when its paper changes. */
  private changePaper(next: Loadable, isNoWork: boolean): void {
    const { file, work } = this.copy;
    const { time } = this.timeline;
    const lit = this.cursor.moment().lit;
    this.change(next, { clean: isNoWork && file === undefined && !work.dirty });
    // Several steps may share a time, and the one to come back to is the one whose words were lit.
    if (lit?.t !== time || this.playing) return;
    this.cursor.returnTo(lit);
    this.publisher.moment();
  }

  private open(command: HostCommand & { type: 'load' | 'recover' }): void {
    const copy = new WorkingCopy(this.disk, command.name, command.file);
    const isLoad = command.type === 'load';
    const loaded = copy.load(isLoad ? { text: command.text, origin: command.file, files: new Map() } : command.running);
    this.shelve(false);
    this.behind = command.inFront ? (this.behind ?? this.state()) : undefined;
    this.id = ++this.opened;
    this.shelf.isWorkedOn = false;
    if (isLoad && !command.unsaved) copy.savedText = command.text;
    if (isLoad && command.undoable) this.history.record(this.version(), undefined);
    else if (!isLoad || !command.keepsUndo) this.history = new History();
    this.copy = copy;
    this.captions = new Captions();
    this.revised = undefined;
    this.rerun(loaded);
    const { until, opensAt } = loaded.scenario;
    if (isLoad && (command.toEnd || opensAt !== undefined)) this.timeline.seekTime(until);
    if (isLoad && opensAt !== undefined && !command.toEnd) this.standAt(Math.min(opensAt, until));
    if (isLoad && command.focus) this.cursor.focus(command.focus);
    this.publish();
  }

  private state(): State {
    const { id, copy, scenario, history, captions } = this;
    return { id, copy, scenario, history, captions, position: this.version(), isWorkedOn: this.shelf.isWorkedOn };
  }

  private works(): Works {
    const { id, copy, behind } = this;
    return { shown: { ...copy.work, id }, behind: behind && { ...behind.copy.work, id: behind.id } };
  }

  private goBack(): void {
    if (!this.behind) return;
    const { id, copy, scenario, history, captions, position, isWorkedOn } = this.behind;
    const { running, draft } = copy;
    this.shelve(false);
    this.shelf.isWorkedOn = isWorkedOn;
    history.endStreak();
    Object.assign(this, { id, copy, history, captions, behind: undefined, revised: undefined });
    this.rerun({ scenario, running });
    copy.draft = draft;
    this.returnTo(position);
    this.publish();
  }

  /** On the finding of that time, if there is one. */
  private standAt(time: number): void {
    this.timeline.seekTime(time);
    const finding = this.timeline.rows.findLast(({ kind, t }) => kind === 'finding' && t === time);
    if (finding) this.cursor.handle({ type: 'select', row: finding.index });
  }

  private textToSave(target: string | undefined, { copy, captions, scenario, position }: State): TextToSave {
    const content = copy.textToSave(target);
    if (copy.draft) return content;
    const text = lasting(captions.forSaving(content.text), scenario.until, position.reached);
    return { ...content, text };
  }

  private noteSaved({ name, file, text, typed }: HostCommand & { type: 'saved' }): void {
    const { copy } = this;
    Object.assign(copy, { name, file, savedText: text });
    if (text !== typed && copy.work.text === typed) {
      this.history.endStreak();
      this.rerun(copy.load({ ...copy.running, text, origin: file }), this.version());
    }
    this.publish();
  }

  /** Text with a mistake is tried first, since the new files may be what it was waiting for. Either way it is kept. */
  private reloadFiles(): void {
    const { draft } = this.copy;
    const reloaded = this.copy.withFilesReadAgain();
    if (draft && problemsOf(() => this.change({ ...reloaded, text: draft.text })).length === 0) return;
    this.change(reloaded, {}, 'reload');
    if (draft) this.type(draft.text);
  }

  private type(text: string): readonly Problem[] {
    const problems = problemsOf(() => this.edit(text, {}, 'typing'));
    this.copy.draft = problems.length > 0 ? { text, problems } : undefined;
    this.publish();
    return problems;
  }

  private edit(text: string, outcome?: Outcome, editor?: string): void {
    const { running } = this.copy;
    if (text !== running.text) this.change({ ...running, text }, outcome, editor);
  }

  private change(next: Loadable, { time, branch, play, clean, inRealTime }: Outcome = {}, editor?: string): void {
    const loaded = this.copy.load(next);
    const before = this.version();
    if (clean) this.copy.savedText = next.text;
    this.history.record(before, editor);
    this.rerun(loaded, { time: time ?? before.time, reached: branch ? 0 : before.reached }, editor === 'typing');
    const { player } = this.cursor;
    player.improvising ||= Boolean(branch);
    player.inRealTime = Boolean(inRealTime);
    if (this.timeline.heard.some(([event]) => event.kind === 'hold')) player.pause('A message is held');
    else if (play) player.start();
    this.publish();
  }

  /** With a mistake in the text, either direction goes back to the text that runs. */
  private travel(direction: 'undo' | 'redo'): void {
    const version = this.copy.draft ? this.version() : this.history.travel(direction, this.version());
    if (!version) return;
    this.history.endStreak();
    this.cursor.player.pause();
    const { copy, captions, revised } = version;
    const loaded = copy.load(version);
    Object.assign(this, { copy, captions, revised });
    this.rerun(loaded, version);
    this.publish();
  }

  private version(): Version {
    const { step, time, reached } = this.timeline;
    const { copy, captions, revised } = this;
    return { ...copy.running, time: step === 0 ? -1 : time, reached, copy, captions, revised };
  }

  /** Without a position to go back to, it is another scenario altogether. */
  private rerun({ scenario, running }: Loaded, position?: Pick<Version, 'time' | 'reached'>, isTyped = false): void {
    this.scenario = scenario;
    this.copy.running = running;
    this.copy.draft = undefined;
    this.publisher.noteRun(scenario, !position);
    this.cursor.attach(new Timeline(this.captions.shown(scenario, isTyped)), !position);
    if (position) this.returnTo(position);
  }

  private returnTo({ time, reached }: Pick<Version, 'time' | 'reached'>): void {
    if (reached > 0) this.timeline.extendTo(reached);
    if (time >= 0) this.timeline.seekTime(time);
  }

  private snapshot(): Snapshot {
    const { reached, scenario } = this.timeline;
    const whole = this.copy.selfContained();
    const source = this.captions.forSaving(whole);
    const played = lasting(this.captions.forExport(whole, scenario.title), scenario.until, reached);
    const revision = revisionName(scenario);
    return { name: this.copy.name, revision, source, played, changes: this.shelf.changes, paper: paperFacts(scenario) };
  }

  private publish(): void {
    this.publisher.document(this.copy, this.history, this.shelf, this.captions.stale.length, this.behind?.copy);
  }
}
