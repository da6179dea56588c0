// The host's side of a window. It checks every message, and passes it to the files, the long jobs or the session.
import { fromBase64 } from '../../chart/index.ts';
import { Mistake, shape } from '../../text/index.ts';
import { nameOf } from '../files/disk.ts';
import { isForGateway, isPlayback, isQuery, parseCommand, type GatewayCommand } from '../protocol/commands.ts';
import { asReply, valueOf } from '../protocol/reply.ts';
import type { Reply } from '../protocol/views.ts';
import { exampleText, FIRST_EXAMPLE, listExamples } from './examples.ts';
import { FileCommands } from './file-commands.ts';
import { JobCommands } from './job-commands.ts';
import type { Platform } from './platform.ts';

const BLANK = `format: ${shape.FORMAT}
title: New scenario
ues:
  alice: {}
  bob: {}
  carol: {}
groups:
  fire: { members: [alice, bob, carol] }
`;

export class Gateway {
  readonly files: FileCommands;
  private readonly platform: Platform;
  private readonly jobs: JobCommands;
  private readonly examples = listExamples();

  constructor(platform: Platform) {
    this.platform = platform;
    this.files = new FileCommands(platform, () => this.publish());
    this.jobs = new JobCommands(platform);
  }

  /** Anything may arrive here; only a well-formed command is carried out. */
  async request(message: unknown): Promise<Reply> {
    const command = parseCommand(message);
    if (!command) return { error: 'the window sent a message that is not a command' };
    try {
      if (isForGateway(command)) return { value: await this.handle(command) };
      if (command.type === 'hello') this.publish();
      const reply = await this.platform.session(command);
      if (!isPlayback(command) && !isQuery(command)) await this.files.noteEdit();
      return reply;
    } catch (error) {
      return asReply(error);
    }
  }

  openFirstExample(): Promise<void> {
    return this.files.load(`${FIRST_EXAMPLE}.yaml`, exampleText(FIRST_EXAMPLE));
  }

  private publish(): void {
    const { platform, examples } = this;
    const { nativeMenu } = platform;
    platform.emit({
      host: { recent: platform.recentFiles(), examples, staleFiles: this.files.watch.stale, nativeMenu },
    });
  }

  private async replace(name: string, text: string, toEnd = false): Promise<boolean> {
    const may = await this.files.mayDiscard();
    if (may) await this.files.load(`${name}.yaml`, text, toEnd);
    return may;
  }

  private async handle(command: GatewayCommand): Promise<unknown> {
    const { platform, files, jobs } = this;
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
        return chosen && files.open(chosen);
      }
      case 'openRecent': {
        const file = platform.recentFiles()[command.index];
        return file && files.open(platform.readFile(file));
      }
      case 'openDropped':
        return files.open({ name: nameOf(command.name), bytes: droppedBytes(command.base64) });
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
        return jobs.handle(command, valueOf(await platform.session({ type: 'snapshot' })));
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
