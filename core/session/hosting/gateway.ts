// The host's side of a window. It checks every message, keeps files and long jobs to itself, and passes the rest on.
import { fromBase64 } from '../../chart/index.ts';
import { changeFile, loadRevision } from '../../spec/index.ts';
import { Mistake, parseSource, shape } from '../../text/index.ts';
import { isForGateway, parseCommand, type GatewayCommand, type SessionCommand } from '../protocol/commands.ts';
import { selfContained } from '../editing/scenario-document.ts';
import { exampleText, FIRST_EXAMPLE, listExamples } from './examples.ts';
import { JobCommands } from '../jobs/job-commands.ts';
import type { OpenedFile, Platform, SavedFile } from './platform.ts';
import { changeFileOf } from '../editing/procedure-edits.ts';
import { readScenarioText } from './read-file.ts';
import { asReply } from '../protocol/reply.ts';
import type { HostCommand, Snapshot } from '../session.ts';
import type { Reply } from '../protocol/views.ts';

const BLANK = `format: ${shape.FORMAT}
title: New scenario
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
`;

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
const stem = (name: string): string => name.replace(/\.[^.]*$/, '');
const folderOf = (file: string | undefined): string | undefined => file?.replace(/[^\\/]*$/, '');

export class Gateway {
  private readonly platform: Platform;
  private readonly jobs: JobCommands;
  private readonly examples = listExamples();
  private changedOnDisk = false;

  constructor(platform: Platform) {
    this.platform = platform;
    this.jobs = new JobCommands(platform);
  }

  /** Anything may arrive here; only a well-formed command is carried out. */
  async request(message: unknown): Promise<Reply> {
    const command = parseCommand(message);
    if (!command) return { error: 'the window sent a message that is not a command' };
    try {
      if (command.type === 'hello') this.publish();
      return { value: await (isForGateway(command) ? this.handle(command) : this.session(command)) };
    } catch (error) {
      return asReply(error);
    }
  }

  async openFirstExample(): Promise<void> {
    await this.load({ name: `${FIRST_EXAMPLE}.yaml`, text: exampleText(FIRST_EXAMPLE) });
  }

  async load(what: Omit<HostCommand & { type: 'load' }, 'type'>): Promise<void> {
    await this.session({ type: 'load', ...what });
    this.follow(what.file, what.text);
  }

  /** A scenario, an export that carries one, or a change file to run the present scenario under. */
  async open({ name, file, bytes }: OpenedFile, ask = true): Promise<void> {
    const { text, embedded } = readScenarioText(bytes, file ?? name);
    const source = parseSource(file ?? name, text);
    const keys = shape.isMapping(source.tree) ? Object.keys(source.tree).map((key) => key.toLowerCase()) : [];
    if (ask && keys.includes('changes') && !keys.includes('ues')) {
      const { files } = this.platform;
      loadRevision({ target: shape.readShape(source, changeFile), place: { file: source.file } }, files);
      await this.session({ type: 'useRevision', text: selfContained(text, source.file, files) });
      return this.platform.emit({ toast: `The scenario now runs under ${name}` });
    }
    if (ask && !(await this.mayDiscard())) return;
    await this.load(embedded ? { name: `${stem(name)}.yaml`, text, toEnd: true } : { name, file, text });
  }

  /** Asks about unsaved work, and saves it if the user wants. False if they would rather stay. */
  async mayDiscard(): Promise<boolean> {
    const { dirty, name } = await this.snapshot();
    const answer = dirty ? await this.platform.askAboutUnsaved(name) : 'discard';
    return answer === 'save' ? this.save(false) : answer === 'discard';
  }

  noteChangeOnDisk(): void {
    this.changedOnDisk = true;
    this.publish();
  }

  private async session<Value>(command: SessionCommand | HostCommand): Promise<Value> {
    const reply = await this.platform.session(command);
    if (reply.error !== undefined) throw new Mistake(reply.error);
    return reply.value as Value;
  }

  private snapshot(): Promise<Snapshot> {
    return this.session({ type: 'snapshot' });
  }

  private follow(file: string | undefined, text: string): void {
    this.changedOnDisk = false;
    this.platform.useFile(file, text);
    this.publish();
  }

  private publish(): void {
    const { platform, examples, changedOnDisk } = this;
    platform.emit({
      host: { recent: platform.recentFiles(), examples, changedOnDisk, nativeMenu: platform.nativeMenu },
    });
  }

  private async replace(name: string, text: string, toEnd = false): Promise<boolean> {
    const may = await this.mayDiscard();
    if (may) await this.load({ name: `${name}.yaml`, text, toEnd });
    return may;
  }

  private async handle(command: GatewayCommand): Promise<unknown> {
    const { platform, jobs } = this;
    switch (command.type) {
      case 'new':
        return this.replace('untitled', BLANK);
      case 'openExample':
        return this.replace(command.name, exampleText(command.name));
      case 'openFinding':
        return this.replace('finding', jobs.findingText(command.index), true);
      case 'openSeed':
        return this.replace(`seed-${command.seed}`, jobs.seedText(command.seed, command.loss), true);
      case 'open': {
        const chosen = await platform.chooseFile();
        return chosen && this.open(chosen);
      }
      case 'openRecent': {
        const file = platform.recentFiles()[command.index];
        return file && this.open(platform.readFile(file));
      }
      case 'openDropped':
        return this.open({ name: command.name.replace(/^.*[\\/]/, ''), bytes: droppedBytes(command.base64) });
      case 'reload': {
        const { file } = await this.snapshot();
        return file && this.open(platform.readFile(file));
      }
      case 'save':
      case 'saveAs':
        return this.save(command.type === 'saveAs');
      case 'saveChanges': {
        const { source, name } = await this.snapshot();
        const text = changeFileOf(source, command.ue);
        return this.writeTo(await platform.chooseTarget(`${stem(name)}-change.yaml`), text);
      }
      case 'stately':
        return platform.showPage('inspector.html', await this.session({ ...command, type: 'statelyPage' }));
      default:
        return jobs.handle(command, await this.snapshot());
    }
  }

  private async save(elsewhere: boolean): Promise<boolean> {
    const { name, file, text, source } = await this.snapshot();
    const target = file && !elsewhere ? { name, file } : await this.platform.chooseTarget(name);
    if (!target) return false;
    // Paths are relative to the file, so in another folder its change files have to come along inside it.
    const moved = file !== undefined && folderOf(file) !== folderOf(target.file);
    const content = moved && (await this.session<unknown[]>({ type: 'text', text })).length === 0 ? source : text;
    this.writeTo(target, content);
    await this.session({ type: 'saved', text: content, ...target });
    this.follow(target.file, content);
    return true;
  }

  private writeTo(target: SavedFile | undefined, text: string): void {
    if (!target) return;
    this.platform.write(target, encode(text));
    this.platform.emit({ toast: `Saved ${target.name}` });
  }
}

function droppedBytes(base64: string): Uint8Array {
  try {
    return fromBase64(base64);
  } catch {
    throw new Mistake('the dropped file could not be read');
  }
}
