// What a host provides: dialogs, files, a clipboard and workers.
import type { Files } from '../../spec/index.ts';
import type { SessionCommand } from '../protocol/commands.ts';
import type { StartJob } from '../jobs/jobs.ts';
import { Session, type HostCommand } from '../session.ts';
import type { Reply, Update } from '../protocol/views.ts';

export interface OpenedFile {
  readonly name: string;
  /** Absent where the host has no paths. */
  readonly file?: string | undefined;
  readonly bytes: Uint8Array;
}

export interface SavedFile {
  readonly name: string;
  readonly file?: string | undefined;
}

export interface Platform {
  readonly nativeMenu: boolean;
  readonly cores: number;
  readonly files: Files;
  readonly startJob: StartJob;
  /** The session, which may be in a worker. */
  session(command: SessionCommand | HostCommand): Promise<Reply>;
  emit(update: Update): void;

  /** These resolve to undefined if the user backs out, and throw a `Mistake` with the reason if they fail. */
  chooseFile(): Promise<OpenedFile | undefined>;
  readFile(file: string): OpenedFile;
  chooseTarget(suggestedName: string): Promise<SavedFile | undefined>;
  write(target: SavedFile, bytes: Uint8Array): void;
  askAboutUnsaved(name: string): Promise<'save' | 'discard' | 'cancel'>;
  copy(content: string | Uint8Array): Promise<void>;
  /** Hands a page to the user's own browser. */
  showPage(name: string, html: string): Promise<void>;
  /** The one-file bench. */
  page(): string;

  recentFiles(): readonly string[];
  /** The scenario now comes from this file, or from none. */
  useFile(file: string | undefined, text: string): void;
}

export interface Clock {
  milliseconds(): number;
  after(ms: number, work: () => void): void;
}

const TICK_MS = 33;
/** After a stall, playback goes on from where it was rather than leaping. */
const LONGEST_TICK_MS = 200;

/** A session that plays by the host's clock. */
export function hostSession(
  files: Files,
  clock: Clock,
  emit: (update: Update) => void,
): (command: SessionCommand | HostCommand) => Reply {
  const session = new Session(files, emit);
  let ticking = false;
  const schedule = (): void => {
    if (ticking || !session.playing) return;
    const since = clock.milliseconds();
    ticking = true;
    clock.after(TICK_MS, () => {
      ticking = false;
      if (session.playing) session.tick(Math.min(LONGEST_TICK_MS, clock.milliseconds() - since));
      schedule();
    });
  };
  return (command) => {
    const reply = session.request(command);
    schedule();
    return reply;
  };
}
