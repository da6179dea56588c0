import { app, type BrowserWindow } from 'electron';
import type { Command, Reply } from '../core/session/index.ts';

const WAIT_FOR_CHART = `new Promise((resolve) => {
  const look = () => (document.querySelector('.chart-row') ? resolve(document.querySelectorAll('.chart-row').length) : setTimeout(look, 50));
  look();
})`;

/** `--smoke`: a packaged app cannot be driven from outside, so it tries its window and a worker itself, and quits. */
export async function smokeTest(window: BrowserWindow, request: (command: Command) => Promise<Reply>): Promise<void> {
  const replies = [
    await request({ type: 'end' }),
    await request({ type: 'compare', revisions: ['draft', 'published'] }),
  ];
  const rows = Number(await window.webContents.executeJavaScript(WAIT_FOR_CHART));
  const failure = replies.find(({ error }) => error !== undefined)?.error;
  process.stdout.write(
    failure ? `smoke failed: ${failure}\n` : `smoke ok: ${rows} chart rows, Electron ${process.versions.electron}\n`,
  );
  app.exit(failure ? 1 : 0);
}
