import { Check, CircleHelp, Moon, Presentation, Redo2, Sun, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { present } from './keys.ts';
import { toggleTheme, usePreferences } from './preferences.ts';
import { send, set, showDialog, useBench, useVocabulary } from './store.ts';
import { Transport } from './transport.tsx';
import { IconButton, Menu, MenuItem, MenuLabel, MenuLine } from './ui/controls.tsx';
import { revisionLabel } from './ui/revisions.ts';

function ScenarioMenu(): ReactElement {
  const recent = useBench(({ host }) => host.recent);
  const casts = useBench(({ host }) => host.casts);
  return (
    <Menu label="Scenario">
      <MenuItem onSelect={() => showDialog({ kind: 'gallery' })}>Examples…</MenuItem>
      <MenuItem
        onSelect={() => send({ type: 'open' })}
        hint="A Word document, a scenario, a change file or an exported chart"
      >
        Open…
      </MenuItem>
      <MenuLine />
      <MenuItem onSelect={() => send({ type: 'save' })}>Save</MenuItem>
      <MenuItem onSelect={() => send({ type: 'saveAs' })}>Save as…</MenuItem>
      <MenuLine />
      <MenuItem onSelect={() => send({ type: 'new' })}>New</MenuItem>
      {casts.map(({ name, title }) => (
        <MenuItem key={name} onSelect={() => send({ type: 'new', cast: name })}>
          New: {title.replace(/^./, (first) => first.toLowerCase())}
        </MenuItem>
      ))}
      {recent.length > 0 && <MenuLabel>Recent</MenuLabel>}
      {recent.slice(0, 6).map((file, index) => (
        <MenuItem key={file} title={file} onSelect={() => send({ type: 'openRecent', index })}>
          {file.replace(/^.*[\\/]/, '')}
        </MenuItem>
      ))}
    </Menu>
  );
}

function RevisionMenu(): ReactElement {
  const revision = useBench(({ document }) => document.revision);
  const edited = useBench(({ document }) => document.edited);
  const changes = useBench(({ document }) => document.changes);
  const choose = (name: string): void => send({ type: 'set', path: ['revision'], value: name });
  const revisions = useVocabulary()?.revisions ?? [];
  const label = (
    <>
      <span className="muted">Revision</span> <span className="clip">{revision}</span>
    </>
  );
  return (
    <Menu label={label}>
      {(edited || changes.length > 0) && <MenuLabel>Yours</MenuLabel>}
      {edited && (
        <MenuItem>
          <span>
            {revision} <Check size={14} aria-label="(in use)" />
          </span>
        </MenuItem>
      )}
      {changes.map(({ name, title }) => (
        <MenuItem key={name} hint="Set aside; kept until the window closes" onSelect={() => choose(name)}>
          {title}
        </MenuItem>
      ))}
      {(edited || changes.length > 0) && <MenuLabel>Built in</MenuLabel>}
      {revisions.map(({ name, title }) => (
        <MenuItem key={name} hint={title} onSelect={() => choose(name)}>
          <span>
            {revisionLabel(name)}{' '}
            {!edited && revisionLabel(name) === revision && <Check size={14} aria-label="(in use)" />}
          </span>
        </MenuItem>
      ))}
      <MenuLine />
      <MenuItem onSelect={() => send({ type: 'open' })}>Open a document…</MenuItem>
      <MenuItem onSelect={() => send({ type: 'open' })}>Open a change file…</MenuItem>
      <MenuItem disabled={!edited} onSelect={() => showDialog({ kind: 'change' })}>
        What does this change do?
      </MenuItem>
      <MenuItem disabled={!edited} onSelect={() => showDialog({ kind: 'name' })}>
        Name this change…
      </MenuItem>
      <MenuItem disabled={!edited} onSelect={() => send({ type: 'saveChanges' })}>
        Save the edits as a change file…
      </MenuItem>
      <MenuItem disabled={!edited} onSelect={() => showDialog({ kind: 'request' })}>
        Write a change request…
      </MenuItem>
    </Menu>
  );
}

export function Toolbar(): ReactElement {
  const canUndo = useBench(({ document }) => document.canUndo);
  const canRedo = useBench(({ document }) => document.canRedo);
  const dark = usePreferences(({ theme }) => theme === 'dark');
  return (
    <header className="toolbar">
      <div className="cluster">
        <ScenarioMenu />
        <RevisionMenu />
        <IconButton label="Undo" icon={Undo2} disabled={!canUndo} onClick={() => send({ type: 'undo' })} />
        <IconButton label="Redo" icon={Redo2} disabled={!canRedo} onClick={() => send({ type: 'redo' })} />
      </div>
      <Transport />
      <div className="cluster">
        {(['Procedures', 'Compare', 'Explore', 'Sweep', 'Export'] as const).map((name) => (
          <button
            key={name}
            className="quiet"
            onClick={() =>
              name === 'Explore'
                ? set({ exploring: true, mending: false })
                : showDialog({ kind: name.toLowerCase() as Lowercase<typeof name> })
            }
          >
            {name}
          </button>
        ))}
        <button aria-label="Present" onClick={() => present(true)}>
          <Presentation size={15} aria-hidden /> <span className="roomy">Present</span>
        </button>
        <IconButton label={dark ? 'Light theme' : 'Dark theme'} icon={dark ? Sun : Moon} onClick={toggleTheme} />
        <IconButton label="Keyboard shortcuts" icon={CircleHelp} onClick={() => showDialog({ kind: 'shortcuts' })} />
      </div>
    </header>
  );
}
