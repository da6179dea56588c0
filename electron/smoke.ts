import { app, type BrowserWindow } from 'electron';
import type { Command, Reply } from '../core/session/index.ts';

/** How many elements match, once there are any. */
async function waitFor(window: BrowserWindow, selector: string): Promise<number> {
  const script = `new Promise((resolve) => {
    const count = () => document.querySelectorAll(${JSON.stringify(selector)}).length;
    const look = () => (count() ? resolve(count()) : setTimeout(look, 10));
    look();
  })`;
  return Number(await window.webContents.executeJavaScript(script));
}

/** `--smoke`: a packaged app cannot be driven from outside, so it tries its window and a worker itself, and quits. */
export async function smokeTest(window: BrowserWindow, request: (command: Command) => Promise<Reply>): Promise<void> {
  await waitFor(window, '.react-flow__node');
  const ready = Math.round(1000 * process.uptime());
  const replies = [
    await request({ type: 'end' }),
    await request({ type: 'compare', revisions: ['draft', 'published'] }),
  ];
  const rows = await waitFor(window, '.chart-row');
  const failure = replies.find(({ error }) => error !== undefined)?.error;
  process.stdout.write(
    failure
      ? `smoke failed: ${failure}\n`
      : `smoke ok: ready in ${ready} ms, ${rows} chart rows, Electron ${process.versions.electron}\n`,
  );
  app.exit(failure ? 1 : 0);
}
