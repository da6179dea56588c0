import { FileText, X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import type { StaleFile } from '../core/session/protocol/views.ts';
import { usePreferences } from './preferences.ts';
import { send, set, useBench } from './store.ts';
import { IconButton } from './ui/controls.tsx';

const listed = (files: readonly StaleFile[]): string => new Intl.ListFormat('en').format(files.map(({ name }) => name));

/** Says which of the run's files are no longer on the disk as it has them. */
export function Notices(): ReactElement | null {
  const stale = useBench(({ host }) => host.staleFiles);
  if (stale.length === 0) return null;
  const changed = stale.filter(({ gone }) => !gone);
  const missing = stale.filter(({ gone }) => gone);
  return (
    <div className="banner" role="status" title={stale.map(({ file }) => file).join('\n')}>
      {changed.length > 0 && (
        <>
          <span>{`${listed(changed)} ${changed.length > 1 ? 'have' : 'has'} changed on disk.`}</span>
          <button onClick={() => send({ type: 'reload' })}>{changed.length > 1 ? 'Reload them' : 'Reload it'}</button>
        </>
      )}
      {missing.length > 0 && (
        <span>{`${listed(missing)} ${missing.length > 1 ? 'are' : 'is'} no longer on disk. The run keeps its own copy.`}</span>
      )}
      {missing.some(({ own }) => !own) && (
        <button onClick={() => send({ type: 'writeInChanges' })}>Copy into the scenario</button>
      )}
      <IconButton label="Keep this version" icon={X} onClick={() => send({ type: 'keepFiles' })} />
    </div>
  );
}

export const EXAMPLE_PAPER = 'example-cr.docx';

export function DropZone(): ReactElement | null {
  return useBench(({ dragging }) => dragging) ? (
    <div className="drop-zone">Drop a change request, a specification or a scenario to run it</div>
  ) : null;
}

export function Reading(): ReactElement | null {
  const reading = useBench(({ paperStatus }) => paperStatus.reading);
  if (!reading) return null;
  return (
    <div className="toast reading">
      <span>Reading {reading.name}</span>
      <progress aria-label="Progress of the reading" value={reading.share || undefined} />
      <IconButton label="Stop reading" icon={X} onClick={() => send({ type: 'cancelReading' })} />
    </div>
  );
}

function Invitation(): ReactElement {
  return (
    <div className="invitation">
      <FileText size={26} aria-hidden />
      <p>
        <b>Drop your change request on this window</b>, and see it run in your own words.
      </p>
      <div className="actions">
        <button onClick={() => send({ type: 'open' })}>Open a Word document…</button>
        <button onClick={() => send({ type: 'openExample', name: EXAMPLE_PAPER })}>Try an example</button>
      </div>
    </div>
  );
}

/** Fills the chart while it is empty. On the first run it also says what there is to do. */
export function StartHint(): ReactElement {
  const story = useBench(({ document }) => document.story);
  const scripted = useBench(({ document }) => document.scripted);
  const hinted = usePreferences((preferences) => preferences.hinted);
  const hasPaper = useBench(({ document }) => document.paper !== undefined);
  const isInert = useBench(({ document }) => document.paper?.changes === false);
  const search = useBench(({ paperStatus }) => paperStatus.search);
  useEffect(() => () => void usePreferences.setState({ hinted: true }), []);
  return (
    <div className="start-hint">
      {story && <p className="story">{story}</p>}
      {scripted ? (
        <button className="primary large" onClick={() => send({ type: 'play' })}>
          Play this scenario
        </button>
      ) : search === 'running' ? (
        <p className="story">Looking for a run that reaches the change…</p>
      ) : (
        <p className="story">
          {isInert && 'The document has no procedure that the bench can run, so the UEs follow its base. '}
          {search === 'failed' && 'No run was found that reaches the change. '}Press one of a UE’s buttons, on the left,
          to begin.
        </p>
      )}
      {!hasPaper && <Invitation />}
      {!hinted && !hasPaper && (
        <ul aria-label="First steps">
          <li>Select any row to go back to that moment and read its clause.</li>
          <li>The buttons of each UE are its user. Use them at any time.</li>
          <li>
            <b>Scenario</b> has more examples, and <kbd>?</kbd> lists the keys.
          </li>
        </ul>
      )}
    </div>
  );
}

const TOAST_MS = 3000;
const READING_MS_A_LETTER = 70;

export function Toast(): ReactElement {
  const toast = useBench((state) => state.toast);
  useEffect(() => {
    if (!toast) return undefined;
    const time = Math.max(toast.isError ? 5 * TOAST_MS : TOAST_MS, READING_MS_A_LETTER * toast.text.length);
    const timer = setTimeout(() => set({ toast: undefined }), time);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <div role="status" aria-live="polite">
      {toast && (
        <div className={`toast ${toast.isError ? 'error' : ''}`}>
          <span>{toast.text}</span>
          <IconButton label="Dismiss" icon={X} onClick={() => set({ toast: undefined })} />
        </div>
      )}
    </div>
  );
}
