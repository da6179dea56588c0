// The host's side of a window. It checks every message, and passes it to the files, the long jobs or the session.
import { fromBase64 } from '../../chart/index.ts';
import { isDocument, isDocumentName, type Side } from '../../document/index.ts';
import { Mistake } from '../../text/index.ts';
import { withOverrides } from '../editing/derived-scenarios.ts';
import { changeFileOf } from '../editing/procedure-edits.ts';
import { nameOf, stemOf } from '../files/disk.ts';
import { isEdit, isForGateway, isPlayback, isQuery, parseCommand, type GatewayCommand } from '../protocol/commands.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import { asReply, valueOf } from '../protocol/reply.ts';
import type { Reply } from '../protocol/views.ts';
import { blankScenario, castScenario, CASTS } from './casts.ts';
import { DefectCommands } from './defect-commands.ts';
import { examplePaper, exampleText, FIRST_EXAMPLE, listExamples } from './examples.ts';
import { FileCommands } from './file-commands.ts';
import { JobCommands } from './job-commands.ts';
import { MendCommands } from './mend-commands.ts';
import type { Platform } from './platform.ts';
import { RequestCommands } from './request-commands.ts';
import { waitingBehindDialogs } from './waiting.ts';

export class Gateway {
  readonly files: FileCommands;
  private readonly platform: Platform;
  private readonly jobs: JobCommands;
  private readonly defects: DefectCommands;
  private readonly mending: MendCommands;
  private readonly requests: RequestCommands;
  private readonly examples = listExamples();

  constructor(host: Platform) {
    const platform = (this.platform = waitingBehindDialogs(host));
    this.files = new FileCommands(platform, () => this.publish(), {
      noteEdit: () => this.defects.noteEdit(),
      goBack: () => this.defects.goBack(),
    });
    this.jobs = new JobCommands(platform);
    this.defects = new DefectCommands(platform, this.files, this.jobs);
    this.mending = new MendCommands(platform, this.files);
    this.requests = new RequestCommands(platform, this.mending);
  }

  /** Anything may arrive here; only a well-formed command is carried out. */
  async request(message: unknown): Promise<Reply> {
    const command = parseCommand(message);
    if (!command) return { error: 'the window sent a message that is not a command' };
    try {
      if (isForGateway(command)) {
        const value = await this.handle(command);
        await this.mending.noteEdit();
        return { value };
      }
      if (command.type === 'hello') this.publish();
      const isOfPaper = command.type === 'paperSide' || command.type === 'paperBase';
      const reply = await (isOfPaper ? this.files.papers.alter(command) : this.platform.session(command));
      if (reply.error === undefined && (isEdit(command) || command.type === 'text')) this.files.isStandIn = false;
      if (command.type === 'undo' || command.type === 'redo') await this.files.noteTravel();
      if (isPlayback(command) || isQuery(command) || command.type === 'wait') return reply;
      await this.files.noteEdit();
      await this.mending.noteEdit();
      return reply;
    } catch (error) {
      return asReply(error);
    }
  }

  openFirstExample(): Promise<void> {
    return this.files.standIn(`${FIRST_EXAMPLE}.yaml`, { text: exampleText(FIRST_EXAMPLE) });
  }

  /** The scenario that a page carries. One that is a document and little else gets a run that reaches its change. */
  async openCarried(text: string): Promise<void> {
    const { files } = this;
    if (/^script:/m.test(text) || !/^\s+paragraphs:/m.test(text)) return files.load('scenario.yaml', text);
    await files.standIn('scenario.yaml', { text });
    void files.papers.findRun();
  }

  private publish(): void {
    const { platform, examples } = this;
    const { nativeMenu } = platform;
    platform.emit({
      host: { recent: platform.recentFiles(), examples, casts: CASTS, staleFiles: this.files.watch.stale, nativeMenu },
    });
    this.files.papers.publish();
  }

  private async replace(name: string, text: string, toEnd = false): Promise<boolean> {
    const may = await this.files.mayDiscard();
    if (may) await this.files.load(`${name}.yaml`, text, toEnd);
    return may;
  }

  private async snapshot(): Promise<Snapshot> {
    return valueOf(await this.platform.session({ type: 'snapshot' }));
  }

  private async openExample(name: string, underPaper: boolean | undefined): Promise<boolean> {
    if (isDocumentName(name)) {
      if (!(await this.files.mayDiscard())) return false;
      await this.files.standIn('untitled.yaml', { text: blankScenario(name) });
      await this.files.open(examplePaper(name));
      return true;
    }
    if (!underPaper) return this.replace(name, exampleText(name));
    const { source, paper } = await this.snapshot();
    return this.replace(
      name,
      withOverrides(exampleText(name), { revision: { text: changeFileOf(source, paper?.ue) } }),
    );
  }

  private async openCase(id: number, side: Side): Promise<boolean> {
    const { files } = this;
    const opening = files.papers.changes.opening(id, side);
    const accused = files.papers.changes.accused(id, side);
    const { paper } = await this.snapshot();
    // Before a change that is not tracked there is only the base, without the user's text.
    const carriesOn = side === 'after' || paper?.tracked === true;
    const may = (carriesOn && files.isStandIn) || (await files.mayDiscard());
    const name = `${stemOf(paper?.name ?? 'change')}.yaml`;
    if (may) await files.standIn(name, opening, { carriesOn, toEnd: true, undoable: true });
    if (may && accused) valueOf(await this.platform.session({ type: 'showPart', ...accused, part: 'harm' }));
    if (may && !carriesOn)
      this.platform.emit({ toast: 'This is the run without the change. Undo brings the change back.' });
    return may;
  }

  private async handle(command: GatewayCommand): Promise<unknown> {
    const { platform, files, jobs } = this;
    const { papers } = files;
    switch (command.type) {
      case 'new':
        return this.replace('untitled', command.cast ? castScenario(command.cast) : blankScenario('New scenario'));
      case 'openExample':
        return this.openExample(command.name, command.underPaper);
      case 'saveExample': {
        const { name, bytes } = examplePaper(command.name);
        const target = await platform.chooseTarget(name);
        if (!target) return undefined;
        platform.write(target, bytes);
        if (target.file !== undefined) await files.open({ ...target, bytes });
        return platform.emit({ toast: `Saved ${target.name}` });
      }
      case 'findRun':
        if (!files.isStandIn && !(await files.mayDiscard())) return undefined;
        await papers.clearStage();
        return papers.findRun();
      case 'studyChange':
        return papers.changes.study(await this.snapshot());
      case 'cancelStudy':
        return papers.changes.cancel();
      case 'compareCase':
        return papers.changes.compare(command.id);
      case 'openCase':
        return this.openCase(command.id, command.side);
      case 'mendCase': {
        const { t, detail } = papers.changes.finding(command.id);
        return (await this.openCase(command.id, 'after')) && this.mending.mendSeen({ t, detail, words: detail });
      }
      case 'cancelReading':
        return papers.cancelReading();
      case 'openBase': {
        const chosen = await platform.chooseFile();
        if (chosen && !isDocument(chosen.name, chosen.bytes)) throw new Mistake(`${chosen.name} is not a document`);
        return chosen && papers.open(chosen, true);
      }
      case 'droppedSaved':
        return papers.takeSave({ name: nameOf(command.name), bytes: droppedBytes(command.base64) });
      case 'openFinding':
        return this.defects.openFinding(command.index);
      case 'openDefect':
        return this.defects.open(command.defect, command.part);
      case 'saveDefectTest':
        return this.defects.saveTest(command.defect);
      case 'markDefect':
        return this.defects.mark(command.defect, command.known);
      case 'mendDefect':
        return (
          (await this.defects.open(command.defect)) &&
          this.mending.mendDefect(command.defect.id, jobs.defect(command.defect).harm)
        );
      case 'mendFinding':
        return this.mending.mendFinding(command.row);
      case 'mendEverywhere':
        return this.mending.mendEverywhere();
      case 'cancelMend':
        return this.mending.cancel();
      case 'applyRepair':
        return this.mending.apply(command.id);
      case 'ownRequest':
        return this.requests.own(await this.snapshot());
      case 'saveRequest':
        return this.requests.save(command, await this.snapshot());
      case 'cancelRequest':
        return this.requests.cancel();
      case 'openSearched':
        return this.defects.goBack();
      case 'explore':
        return this.defects.search(command);
      case 'openSeed':
        return this.replace(`seed-${command.seed}`, jobs.seedText(command.seed, command.loss), true);
      case 'open': {
        const chosen = await platform.chooseFile();
        return chosen && files.open(chosen);
      }
      case 'openRecent': {
        const file = platform.recentFiles()[command.index];
        return file && files.open(platform.readFile(file));
      }
      case 'openDropped':
        return files.open({ name: nameOf(command.name), bytes: droppedBytes(command.base64) });
      case 'followDropped':
        return papers.followDropped(nameOf(command.name));
      case 'reload':
        return files.reload();
      case 'keepFiles':
        return files.watch.dismiss();
      case 'save':
      case 'saveAs':
        return files.save(command.type === 'saveAs');
      case 'saveChanges':
        return files.saveChanges(command.ue);
      case 'stately':
        return platform.showPage(
          'inspector.html',
          valueOf(await platform.session({ ...command, type: 'statelyPage' })),
        );
      default:
        return jobs.handle(command, await this.snapshot());
    }
  }
}

function droppedBytes(base64: string): Uint8Array {
  try {
    return fromBase64(base64);
  } catch {
    throw new Mistake('the dropped file could not be read');
  }
}
