// What a host provides: dialogs, files, a clipboard and workers.
import type { Disk } from '../files/disk.ts';
import type { SessionCommand } from '../protocol/commands.ts';
import type { StartJob } from '../jobs/jobs.ts';
import type { HostCommand } from '../protocol/host-commands.ts';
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
  readonly disk: Disk;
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
  useFile(file: string | undefined): void;
  /** Watches these files, in place of those before. It may report a change where there is none. */
  watch(files: readonly string[], onChange: () => void): void;
}
