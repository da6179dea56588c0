// The main process hosts the UEs. The window only draws what it is sent, so its crash loses nothing.
import { app, dialog, ipcMain, type BrowserWindow } from 'electron';
import { Gateway, type Command, type Reply, type Update } from '../core/session/index.ts';
import { CHANNELS } from './channels.ts';
import { setMenu } from './menu.ts';
import { OpenRequests } from './open-requests.ts';
import { desktopPlatform } from './platform.ts';
import { Recovery } from './recovery.ts';
import { smokeTest } from './smoke.ts';
import { createWindow } from './window.ts';

async function start(requests: OpenRequests): Promise<void> {
  let window: BrowserWindow | undefined;
  let closing = false;
  const recovery = new Recovery();

  const emit = (update: Update): void => {
    if (update.document) recovery.note(gateway);
    if (update.host)
      setMenu(
        update.host,
        (command) => void run(command),
        (menu) => void show(menu),
      );
    if (window && !window.isDestroyed() && !window.webContents.isCrashed())
      window.webContents.send(CHANNELS.update, update);
  };
  // A page may go full screen only in answer to its user, and it does not hear of a click in the native menu.
  const show = async (menu: string): Promise<void> => {
    if (menu === 'present') await window?.webContents.executeJavaScript('0', true).catch(() => undefined);
    emit({ menu });
  };
  const platform = desktopPlatform(() => window!, emit);
  const gateway = new Gateway(platform);

  const request = (message: unknown): Promise<Reply> =>
    gateway.request(message).catch((error: Error) => ({ error: `internal error: ${error.message}` }));
  const warn = (detail: string): void =>
    void dialog.showMessageBox(window!, { type: 'warning', message: 'That did not work.', detail });
  const run = async (command: Command): Promise<void> => {
    const { error } = await request(command);
    if (error !== undefined) warn(error);
  };
  const open = async (file: string | undefined, ask: boolean): Promise<void> => {
    try {
      if (file) await gateway.files.open(platform.readFile(file), ask);
    } catch (error) {
      warn((error as Error).message);
    }
  };

  ipcMain.handle(CHANNELS.request, ({ sender, senderFrame }, message: unknown) => {
    const trusted = sender === window?.webContents && senderFrame === sender.mainFrame;
    return trusted ? request(message) : { error: 'this is not the bench’s window' };
  });
  await gateway.openFirstExample();
  const own = (window = createWindow());

  own.on('close', (event) => {
    if (closing) return;
    event.preventDefault();
    const closeIf = (may: boolean): void => {
      closing = may;
      if (may) recovery.clear();
      if (may) own.close();
    };
    gateway.files.mayDiscard().then(closeIf, (error: Error) => warn(error.message));
  });
  own.webContents.on('render-process-gone', () => {
    if (closing) return;
    own.webContents.once('did-finish-load', () =>
      emit({ toast: 'The window crashed and has been restored, with your work.' }),
    );
    setTimeout(() => own.reload());
  });

  await open(requests.takeFirst(), false);
  if (process.argv.includes('--smoke')) await smokeTest(own, request);
  else await recovery.offer(own, gateway);
  requests.serve(async (file) => {
    if (own.isDestroyed()) return;
    if (own.isMinimized()) own.restore();
    own.show();
    await open(file, true);
  });
}

// Two copies would share one recovery file.
if (app.requestSingleInstanceLock()) {
  const requests = new OpenRequests();
  void app.whenReady().then(() => start(requests));
} else app.quit();
app.on('window-all-closed', () => app.quit());
