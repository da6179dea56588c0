import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { app } from 'electron';
import * as z from 'zod/mini';
import { Store } from './store.ts';

/** Where the dialogs start: the folder of the last file that was opened, saved or exported, in this start or before. */
export class LastFolder {
  private readonly store = new Store('folder', z.string());
  private folder = this.store.read();

  get path(): string {
    return this.folder !== undefined && existsSync(this.folder) ? this.folder : app.getPath('documents');
  }

  note(file: string | undefined): void {
    if (!file || dirname(file) === this.folder) return;
    this.folder = dirname(file);
    this.store.write(this.folder);
  }
}
