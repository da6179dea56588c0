// Keeps a copy of unsaved work on disk, and offers it back if the app did not close in good order.
import { dialog, type BrowserWindow } from 'electron';
import * as z from 'zod/mini';
import type { Gateway, KeptWork } from '../core/session/index.ts';
import { Store } from './store.ts';

const DELAY_MS = 300;

const keptWork = z.object({
  name: z.string(),
  file: z.optional(z.string()),
  text: z.string(),
  /** Text with a mistake in it cannot be loaded, so the last text that ran is kept beside it. */
  runs: z.string(),
  /** The change files of that run, in base 64. Version 0.1 kept none. */
  held: z.optional(z.object({ origin: z.optional(z.string()), files: z.record(z.string(), z.string()) })),
});
/** `inFront` is a defect's run, if that had unsaved edits too. */
const kept = z.extend(keptWork, { inFront: z.optional(keptWork) });
type Kept = z.infer<typeof keptWork>;

function toKept({ name, file, text, running }: KeptWork): Kept {
  const files = [...running.files].map(([path, bytes]) => [path, Buffer.from(bytes).toString('base64')] as const);
  return { name, file, text, runs: running.text, held: { origin: running.origin, files: Object.fromEntries(files) } };
}

function fromKept({ name, file, text, runs, held = { origin: file, files: {} } }: Kept): KeptWork {
  const files = new Map(Object.entries(held.files).map(([path, base64]) => [path, Buffer.from(base64, 'base64')]));
  return { name, file, text, running: { text: runs, origin: held.origin, files } };
}

export class Recovery {
  private readonly store = new Store('recovery', kept);
  private readonly left = this.store.read();
  /** The copy from last time stays until the user has answered. */
  private offered = this.left === undefined;
  private timer: NodeJS.Timeout | undefined;

  /** The scenario has changed. */
  note(gateway: Gateway): void {
    if (!this.offered) return;
    clearTimeout(this.timer);
    const keep = ([own, inFront]: KeptWork[]): boolean =>
      this.store.write(own && { ...toKept(own), inFront: inFront && toKept(inFront) });
    this.timer = setTimeout(() => void gateway.files.workToKeep().then(keep), DELAY_MS);
  }

  async offer(window: BrowserWindow, gateway: Gateway): Promise<void> {
    if (!this.left) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: `Restore your unsaved work on ${this.left.name}?`,
      detail: 'mcptt-bench did not close normally last time.',
      buttons: ['Restore', 'Discard'],
      cancelId: 0,
    });
    this.offered = true;
    if (response !== 0) return this.clear();
    await gateway.files.recover(fromKept(this.left));
    if (this.left.inFront) await gateway.files.recover(fromKept(this.left.inFront), true);
  }

  clear(): void {
    clearTimeout(this.timer);
    if (this.offered) this.store.write(undefined);
  }
}
