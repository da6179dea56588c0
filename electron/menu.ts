import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { Command, HostView } from '../core/session/index.ts';

/** `run` is for what the host does; `show` asks the window to do something of its own. */
export function setMenu(
  { recent, casts }: HostView,
  run: (command: Command) => void,
  show: (item: string) => void,
): void {
  const item = (label: string, action: Command | string, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    id: typeof action === 'string' ? action : action.type,
    click: () => (typeof action === 'string' ? show(action) : run(action)),
  });
  const line = { type: 'separator' } as const;
  const isMac = process.platform === 'darwin';
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New', { type: 'new' }, 'CmdOrCtrl+N'),
        { label: 'New with a Cast', submenu: casts.map(({ name, title }) => item(title, { type: 'new', cast: name })) },
        item('Open…', { type: 'open' }, 'CmdOrCtrl+O'),
        {
          label: 'Open Recent',
          enabled: recent.length > 0,
          submenu: recent.map((file, index) => item(file.replaceAll('&', '&&'), { type: 'openRecent', index })),
        },
        item('Examples…', 'gallery'),
        line,
        item('Save', { type: 'save' }, 'CmdOrCtrl+S'),
        item('Save As…', { type: 'saveAs' }, 'CmdOrCtrl+Shift+S'),
        item('Save Edits as a Change File…', { type: 'saveChanges' }),
        item('Write a Change Request…', 'request'),
        item('Export…', 'export', 'CmdOrCtrl+E'),
        line,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('Undo', 'undo', 'CmdOrCtrl+Z'),
        item('Redo', 'redo', 'CmdOrCtrl+Shift+Z'),
        line,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&Run',
      submenu: [
        item('Play', { type: 'play' }),
        item('Pause', { type: 'pause' }),
        item('Reset', { type: 'reset' }),
        item('Run to the End', { type: 'end' }),
        line,
        item('What Does This Change Do?', 'change'),
        item('Compare Revisions…', 'compare'),
        item('Explore…', 'explore'),
        item('Sweep…', 'sweep'),
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Procedures…', 'procedures'),
        item('Present', 'present', 'F5'),
        item('Light or Dark', 'theme'),
        line,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
      ],
    },
    ...(isMac ? [{ role: 'windowMenu' } as const] : []),
    { label: '&Help', submenu: [item('Keyboard Shortcuts', 'shortcuts')] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
