// The desktop's side of the gateway: native dialogs, the disk, the clipboard and utility processes.
import { availableParallelism } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import {
  clipboard,
  ClipboardItem,
  dialog,
  nativeImage,
  shell,
  utilityProcess,
  type BrowserWindow,
  type NativeImage,
} from 'electron';
import * as z from 'zod/mini';
import {
  hostSession,
  jobStarter,
  type Disk,
  type OpenedFile,
  type Platform,
  type Update,
} from '../core/session/index.ts';
import { Mistake } from '../core/text/index.ts';
import { disk as anyDisk, readBytes, writeAtomically } from '../host/files.ts';
import { writePage } from '../host/pages.ts';
import { readPage, WORKER } from '../host/paths.ts';
import { watchFiles } from '../host/watch.ts';
import { FILTERS } from './file-kinds.ts';
import { LastFolder } from './last-folder.ts';
import { Store } from './store.ts';

const MOST_RECENT = 10;

/** By its whole path, a file is the same one wherever the scenario is saved, and after a crash. */
const disk: Disk = { ...anyDisk, resolve: (path, from) => resolve(anyDisk.resolve(path, from)) };

const startJob = jobStarter((onMessage, onFailure) => {
  const child = utilityProcess
    .fork(WORKER)
    .on('message', onMessage)
    .on('exit', (code) => onFailure(`exit status ${code}`));
  // A process that has not started yet cannot be ended.
  return {
    post: (job) => child.postMessage(job),
    end: () => {
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
});

const readFile = (file: string): OpenedFile => ({ name: basename(file), file, bytes: readBytes(file) });

/** Electron has replaced its clipboard interface between the oldest version that is tested and the newest. */
async function copyPicture(png: Uint8Array): Promise<void> {
  const older = clipboard as { writeImage?: (image: NativeImage) => void };
  if (older.writeImage) older.writeImage(nativeImage.createFromBuffer(Buffer.from(png)));
  else await clipboard.write([new ClipboardItem({ 'image/png': new Blob([png as BlobPart], { type: 'image/png' }) })]);
}

export function desktopPlatform(window: () => BrowserWindow, emit: (update: Update) => void): Platform {
  const recent = new Store('recent', z.array(z.string()));
  const session = hostSession(
    disk,
    { milliseconds: () => performance.now(), after: (ms, work) => void setTimeout(work, ms) },
    emit,
  );
  const lastFolder = new LastFolder();
  let stopWatching: (() => void) | undefined;

  return {
    nativeMenu: true,
    cores: availableParallelism(),
    disk,
    startJob,
    session: async (command) => session(command),
    emit,
    readFile,
    page: readPage,
    recentFiles: () => recent.read() ?? [],

    async chooseFile() {
      const { filePaths } = await dialog.showOpenDialog(window(), {
        defaultPath: lastFolder.path,
        properties: ['openFile'],
        filters: FILTERS,
      });
      lastFolder.note(filePaths[0]);
      return filePaths[0] === undefined ? undefined : readFile(filePaths[0]);
    },

    async chooseTarget(name) {
      const extension = extname(name).slice(1);
      const { filePath } = await dialog.showSaveDialog(window(), {
        defaultPath: join(lastFolder.path, name),
        filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      lastFolder.note(filePath);
      return filePath ? { name: basename(filePath), file: filePath } : undefined;
    },

    write: ({ file }, bytes) => writeAtomically(file!, bytes),

    async askAboutUnsaved(name) {
      const { response } = await dialog.showMessageBox(window(), {
        type: 'question',
        message: `Save your changes to ${name}?`,
        buttons: ['Save', "Don't save", 'Cancel'],
        cancelId: 2,
      });
      return (['save', 'discard', 'cancel'] as const)[response] ?? 'cancel';
    },

    async copy(content) {
      if (typeof content === 'string') await clipboard.writeText(content);
      else await copyPicture(content);
    },

    async showPage(name, html) {
      const file = writePage(name, html);
      if (await shell.openPath(file)) throw new Mistake(`no browser could be started; open ${file} in one`);
    },

    useFile(file) {
      lastFolder.note(file);
      if (file) recent.write([...new Set([file, ...(recent.read() ?? [])])].slice(0, MOST_RECENT));
    },

    watch(files, onChange) {
      stopWatching?.();
      stopWatching = watchFiles(files, onChange);
    },
  };
}
