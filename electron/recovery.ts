// Keeps a copy of unsaved work on disk, and offers it back if the app did not close in good order.
import { dialog, type BrowserWindow } from 'electron';
import * as z from 'zod/mini';
import type { Gateway, DocumentView } from '../core/session/index.ts';
import { Store } from './store.ts';

const DELAY_MS = 300;

export class Recovery {
  private readonly store = new Store(
    'recovery',
    z.object({ name: z.string(), file: z.optional(z.string()), text: z.string(), runs: z.string() }),
  );
  private readonly left = this.store.read();
  /** The copy from last time stays until the user has answered. */
  private offered = this.left === undefined;
  private timer: NodeJS.Timeout | undefined;
  private runs = '';

  note({ name, file, text, dirty, problems }: DocumentView): void {
    // Text with a mistake in it cannot be loaded, so the last text that ran is kept beside it.
    if (problems.length === 0) this.runs = text;
    if (!this.offered) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.store.write(dirty ? { name, file, text, runs: this.runs } : undefined),
      DELAY_MS,
    );
  }

  async offer(window: BrowserWindow, gateway: Gateway): Promise<void> {
    if (!this.left) return;
    const { name, file, text, runs } = this.left;
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: `Restore your unsaved work on ${name}?`,
      detail: 'mcptt-bench did not close normally last time.',
      buttons: ['Restore', 'Discard'],
      cancelId: 0,
    });
    this.offered = true;
    if (response !== 0) return this.clear();
    // If even that no longer loads, as when its change file has gone, the text still comes back to be mended.
    await gateway.load({ name, file, text: runs, unsaved: true }).catch(() => undefined);
    await gateway.request({ type: 'text', text });
  }

  clear(): void {
    clearTimeout(this.timer);
    if (this.offered) this.store.write(undefined);
  }
}
