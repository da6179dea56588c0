// The one window, shut off from Node, from navigation and from the network.
import { join } from 'node:path';
import { BrowserWindow, session } from 'electron';
import * as z from 'zod/mini';
import { DIST } from '../host/paths.ts';
import { Store } from './store.ts';

export function createWindow(): BrowserWindow {
  const size = new Store('window', z.object({ width: z.int(), height: z.int() }));
  const window = new BrowserWindow({
    ...(size.read() ?? { width: 1440, height: 900 }),
    minWidth: 1000,
    minHeight: 600,
    title: 'mcptt-bench',
    icon: join(DIST, 'icon.png'),
    webPreferences: {
      preload: join(DIST, 'preload', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      // The spelling checker would download its dictionaries.
      spellcheck: false,
    },
  });
  const { defaultSession } = session;
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !/^(file:\/\/\/|data:|blob:|devtools:)/.test(url) }),
  );
  defaultSession.setPermissionRequestHandler((_, permission, answer) => answer(permission === 'fullscreen'));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.on('close', () => size.write(window.getNormalBounds()));
  void window.loadFile(join(DIST, 'renderer', 'index.html'));
  return window;
}
