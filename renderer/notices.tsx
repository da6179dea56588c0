import { X } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { usePreferences } from './preferences.ts';
import { send, set, useBench } from './store.ts';
import { IconButton } from './ui/controls.tsx';

export function Notices(): ReactElement | null {
  const changedOnDisk = useBench(({ host }) => host.changedOnDisk);
  const name = useBench(({ document }) => document.name);
  if (!changedOnDisk) return null;
  return (
    <div className="banner" role="status">
      {name} has changed on disk.
      <button onClick={() => send({ type: 'reload' })}>Reload it</button>
      <IconButton
        label="Keep this version"
        icon={X}
        onClick={() => set(({ host }) => ({ host: { ...host, changedOnDisk: false } }))}
      />
    </div>
  );
}

/** Fills the chart while it is empty. On the first run it also says what there is to do. */
export function StartHint(): ReactElement {
  const story = useBench(({ document }) => document.story);
  const scripted = useBench(({ document }) => document.scripted);
  const hinted = usePreferences((preferences) => preferences.hinted);
  useEffect(() => () => void usePreferences.setState({ hinted: true }), []);
  return (
    <div className="start-hint">
      {story && <p className="story">{story}</p>}
      {scripted ? (
        <button className="primary large" onClick={() => send({ type: 'play' })}>
          Play this scenario
        </button>
      ) : (
        <p className="story">Press one of a UE’s buttons, on the left, to begin.</p>
      )}
      {!hinted && (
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

export function Toast(): ReactElement {
  const toast = useBench((state) => state.toast);
  useEffect(() => {
    const timer = toast && setTimeout(() => set({ toast: undefined }), toast.isError ? 5 * TOAST_MS : TOAST_MS);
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
