// All that the window gets of Electron: two named operations.
import { contextBridge, ipcRenderer } from 'electron';
import type { Bridge, Update } from '../core/session/protocol/views.ts';
import { CHANNELS } from './channels.ts';

const bridge: Bridge = {
  request: (command) => ipcRenderer.invoke(CHANNELS.request, command),
  subscribe(listener) {
    const forward = (_: unknown, update: Update): void => listener(update);
    ipcRenderer.on(CHANNELS.update, forward);
    return () => void ipcRenderer.off(CHANNELS.update, forward);
  },
};

contextBridge.exposeInMainWorld('bench', bridge);
