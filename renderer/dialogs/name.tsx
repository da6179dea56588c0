import { useState, type ReactElement } from 'react';
import { ask, showDialog } from '../store.ts';
import { Modal } from '../ui/controls.tsx';
import { useChangeName } from '../ui/revisions.ts';

export function NameDialog({ ue }: { ue: string | undefined }): ReactElement {
  const [title, setTitle] = useState(useChangeName(ue) ?? '');
  const name = (): void =>
    void ask({ type: 'nameChange', ue, title }).then(({ error }) => error ?? showDialog(undefined));
  return (
    <Modal title="Name this change" size="small">
      <form className="modal-body stack" onSubmit={(event) => (event.preventDefault(), name())}>
        <input
          type="text"
          data-first
          aria-label="Name of the change"
          placeholder="What it does, in a few words"
          value={title}
          onChange={(event) => setTitle(event.target.value)}
        />
        <small className="muted">It goes by this name among the revisions, in figures and on a change request.</small>
        <div className="actions">
          <button type="button" className="push" onClick={() => showDialog(undefined)}>
            Later
          </button>
          <button className="primary" disabled={!title.trim()}>
            Name it
          </button>
        </div>
      </form>
    </Modal>
  );
}
