// The scenario's change as a change request in Word.
import { FileText } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { capitalised, listWords } from '../../core/chart/wording.ts';
import type { SavedRequest } from '../../core/session/protocol/views.ts';
import { request, send, showDialog, useBench } from '../store.ts';
import { Empty, Field, Modal, Select, TextField } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';

export function RequestButton(): ReactElement {
  return (
    <button onClick={() => showDialog({ kind: 'request' })}>
      <FileText size={14} aria-hidden /> Change request…
    </button>
  );
}

/** Today where the user is, which need not be today in UTC. */
const now = (): string => new Date(Date.now() - new Date().getTimezoneOffset() * 60_000).toISOString();

function Saved({ saved: { name, clauses, mends, warnings } }: { saved: SavedRequest }): ReactElement {
  return (
    <div className="modal-body stack" role="status">
      <p>
        <b>{name}</b> changes {listWords(clauses)}
        {mends > 0 && `, and its cover sheet tells of ${counted(mends, 'defect')}`}. Fill in your name and the meeting
        in Word.
      </p>
      {warnings.map((warning) => (
        <p key={warning} className="problem">
          {capitalised(warning).replace(/\.?$/, '.')}
        </p>
      ))}
      <button className="primary push" autoFocus onClick={() => showDialog(undefined)}>
        Done
      </button>
    </div>
  );
}

function RequestForm({ onSaved }: { onSaved: (saved: SavedRequest | undefined) => void }): ReactElement {
  const { change = '', paper, scripted } = useBench((state) => state.document);
  const job = useBench(({ jobs }) => jobs.request);
  // A document has a title of its own.
  const [title, setTitle] = useState(paper && change.startsWith(paper.name) ? '' : change);
  const [figure, setFigure] = useState<'run' | 'found'>(scripted ? 'run' : 'found');
  const [error, setError] = useState<string>();
  useEffect(() => () => void request({ type: 'cancelRequest' }), []);
  const save = async (): Promise<void> => {
    const outcome = await request({ type: 'saveRequest', title, figure, date: now() });
    if (outcome.value && title.trim() && !change && !paper) send({ type: 'nameChange', title });
    setError(outcome.error);
    onSaved(outcome.value);
  };
  return (
    <form className="modal-body stack form" onSubmit={(event) => (event.preventDefault(), void save())}>
      <TextField label="Title" data-first placeholder="What the change does" value={title} onChange={setTitle} />
      <Field label="Before-and-after figure">
        <Select
          value={figure}
          options={[
            ['run', 'This run'],
            ['found', 'A short run that the bench finds'],
          ]}
          onChange={(chosen) => setFigure(chosen as 'run')}
        />
      </Field>
      <p className="muted">
        A Word document with a cover sheet, the changed clauses with tracked changes, and the figure.{' '}
        {paper
          ? `The clauses of ${paper.name} keep your own words; any other is a reconstruction, and says so.`
          : 'The unchanged text is the bench’s reconstruction, and says so. Open the specification first to keep its own words.'}
      </p>
      {error !== undefined && (
        <p className="problem" role="alert">
          {capitalised(error)}
        </p>
      )}
      <div className="actions">
        {job?.running ? (
          <>
            <progress className="push" aria-label="Progress" value={job.progress || undefined} />
            <button key="cancel" type="button" onClick={() => send({ type: 'cancelRequest' })}>
              Cancel
            </button>
          </>
        ) : (
          <button key="save" className="primary push">
            Save…
          </button>
        )}
      </div>
    </form>
  );
}

export function RequestDialog(): ReactElement {
  const hasChange = useBench(({ document }) => document.edited || document.paper !== undefined);
  const [saved, setSaved] = useState<SavedRequest>();
  return (
    <Modal title="Change request" size="medium">
      {saved ? (
        <Saved saved={saved} />
      ) : hasChange ? (
        <RequestForm onSaved={setSaved} />
      ) : (
        <Empty>
          There is no change to request yet. Mend a defect in Explore, edit a procedure, or open a change file.
        </Empty>
      )}
    </Modal>
  );
}
