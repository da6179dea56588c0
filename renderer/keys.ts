// The keyboard, and the items of the native menu that are the window's to carry out.
import { toggleTheme } from './preferences.ts';
import { get, send, set, showDialog } from './store.ts';

export const togglePlay = (): void => send({ type: get().clock.playing ? 'pause' : 'play' });

export function present(on: boolean): void {
  set({ presenting: on, dialog: undefined });
  // A browser may refuse; the presentation then fills the window.
  (on ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => undefined);
}

interface Shortcut {
  readonly keys: readonly string[];
  readonly does: string;
  readonly run: () => void;
  /** The desktop app's menu has this key already. */
  readonly inMenu?: boolean;
}

export const SHORTCUTS: readonly Shortcut[] = [
  { keys: ['Space'], does: 'Play or pause', run: togglePlay },
  { keys: ['ArrowRight', 'PageDown'], does: 'One step on', run: () => send({ type: 'step' }) },
  { keys: ['ArrowLeft', 'PageUp'], does: 'One step back', run: () => send({ type: 'back' }) },
  { keys: ['N'], does: 'Skip to the next event', run: () => send({ type: 'skip' }) },
  { keys: ['Home'], does: 'Reset to the start', run: () => send({ type: 'reset' }) },
  { keys: ['End'], does: 'Run to the end', run: () => send({ type: 'end' }) },
  {
    keys: ['ArrowDown'],
    does: 'Select the next row',
    run: () => send(get().presenting ? { type: 'step' } : { type: 'move', by: 1 }),
  },
  {
    keys: ['ArrowUp'],
    does: 'Select the row before',
    run: () => send(get().presenting ? { type: 'back' } : { type: 'move', by: -1 }),
  },
  { keys: ['D'], does: 'Drop the next message', run: () => send({ type: 'dropNext', message: 'any' }) },
  { keys: ['/', 'Ctrl+F'], does: 'Search the chart', run: () => document.getElementById('chart-search')?.focus() },
  { keys: ['P'], does: 'Present, or stop presenting', run: () => present(!get().presenting) },
  { keys: ['Ctrl+Z'], does: 'Undo', run: () => send({ type: 'undo' }) },
  { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], does: 'Redo', run: () => send({ type: 'redo' }) },
  { keys: ['Ctrl+O'], does: 'Open', run: () => send({ type: 'open' }), inMenu: true },
  { keys: ['Ctrl+S'], does: 'Save', run: () => send({ type: 'save' }), inMenu: true },
  { keys: ['Ctrl+E'], does: 'Export', run: () => showDialog({ kind: 'export' }), inMenu: true },
  { keys: ['?'], does: 'This list', run: () => showDialog({ kind: 'shortcuts' }) },
];

const TYPING = 'input:not([type=checkbox], [type=range]), textarea, select, [contenteditable]';

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const plain = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? 'Shift+' : ''}${plain}` : plain;
}

function belongsToControl(target: Element, name: string): boolean {
  if (target.closest(`${TYPING}, [role=dialog], [role=menu]`)) return true;
  // A button that was clicked keeps the focus, but Space should still play; only one reached by Tab takes the key.
  if (name === 'Space')
    return target.matches('.ptt, input[type=checkbox]') || (target.matches('button') && target !== clicked);
  return /^(Arrow|Home|End)/.test(name) && target.matches('[role=tab], [role=separator]') && target !== clicked;
}

let clicked: Element | null = null;

export function listenForKeys(): void {
  addEventListener('pointerdown', ({ target }) => (clicked = (target as Element).closest('button')));
  addEventListener('keydown', (event) => {
    const name = nameOf(event);
    if (name === 'Tab') clicked = null;
    if (name === 'Escape' && get().presenting && !event.defaultPrevented) return present(false);
    const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(name));
    if (!shortcut || event.altKey || event.defaultPrevented) return;
    if (shortcut.inMenu ? get().host.nativeMenu : belongsToControl(event.target as Element, name)) return;
    event.preventDefault();
    shortcut.run();
  });
  document.addEventListener('fullscreenchange', () => !document.fullscreenElement && set({ presenting: false }));
}

export function runMenuItem(item: string): void {
  const { activeElement } = document;
  if (item === 'present') present(!get().presenting);
  else if (item === 'explore') set({ exploring: true, mending: false, dialog: undefined });
  else if (item === 'theme') toggleTheme();
  else if (item !== 'undo' && item !== 'redo') showDialog({ kind: item as 'gallery' });
  // The menu has taken the key, and a text field has no other way to its own history.
  else if (activeElement?.matches('input[type=text], input[type=search], textarea')) document.execCommand(item);
  else send({ type: item });
}
