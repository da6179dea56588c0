// The scenario's change as a change request in Word.
import { FileText } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { capitalised, listWords } from '../../core/chart/wording.ts';
import type { OwnRequestView } from '../../core/session/protocol/repair-views.ts';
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

interface Done extends SavedRequest {
  /** The author's document that it is made from. */
  readonly own: string | undefined;
}

function Saved({ saved: { name, clauses, mends, warnings, own } }: { saved: Done }): ReactElement {
  return (
    <div className="modal-body stack" role="status">
      {own === undefined ? (
        <p>
          <b>{name}</b> changes {listWords(clauses)}
          {mends > 0 && `, and its cover sheet tells of ${counted(mends, 'defect')}`}. Fill in your name and the meeting
          in Word.
        </p>
      ) : (
        <p>
          <b>{name}</b> is made from your request {own}, and changes {listWords(clauses)}. In Word, what the bench has
          marked is tracked under the name mcptt-bench.
        </p>
      )}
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

function Forms({
  own: { name, isEdited },
  amends,
  onChange,
}: {
  own: OwnRequestView;
  amends: boolean;
  onChange: (amends: boolean) => void;
}): ReactElement {
  const forms = isEdited
    ? ([
        [
          true,
          'Your request, mended',
          `${name} with its cover sheet. Your changes and the edits made here are all tracked.`,
        ],
        [
          false,
          'A further request, with only the edits made here',
          `It has a new cover sheet, and takes the changes of ${name} as already approved.`,
        ],
      ] as const)
    : ([
        [
          true,
          'Your request, with a figure',
          `${name} with its cover sheet and all its tracked changes. Nothing has been edited here.`,
        ],
        [
          false,
          'A new request, drafted by the bench',
          `It has a new cover sheet, and only those changes of ${name} that the bench can run.`,
        ],
      ] as const);
  return (
    <fieldset className="request-forms">
      <legend>What to write</legend>
      {forms.map(([value, label, detail]) => (
        <label key={label}>
          <input type="radio" name="form" checked={amends === value} onChange={() => onChange(value)} />
          <b>{label}</b>
          <span className="muted">{detail}</span>
        </label>
      ))}
    </fieldset>
  );
}

function RequestForm({
  own,
  onSaved,
}: {
  own: OwnRequestView | undefined;
  onSaved: (saved: Done | undefined) => void;
}): ReactElement {
  const { change = '', paper, scripted } = useBench((state) => state.document);
  const job = useBench(({ jobs }) => jobs.request);
  const [amends, setAmends] = useState(own !== undefined);
  const [typed, setTitle] = useState<string>();
  const [chosen, setFigure] = useState<'run' | 'found'>();
  // A document has a title of its own.
  const title = typed ?? (amends ? own!.title : paper && change.startsWith(paper.name) ? '' : change);
  // The run of a defect that has been mended need not show what the request does.
  const figure = chosen ?? (scripted && !(amends && own!.isEdited) ? 'run' : 'found');
  const [error, setError] = useState<string>();
  useEffect(() => () => void request({ type: 'cancelRequest' }), []);
  const save = async (): Promise<void> => {
    const outcome = await request({ type: 'saveRequest', title, figure, amends, date: now() });
    if (outcome.value && title.trim() && !change && !paper) send({ type: 'nameChange', title });
    setError(outcome.error);
    onSaved(outcome.value && { ...outcome.value, own: amends ? own!.name : undefined });
  };
  return (
    <form className="modal-body stack form" onSubmit={(event) => (event.preventDefault(), void save())}>
      {own && <Forms own={own} amends={amends} onChange={setAmends} />}
      <TextField label="Title" autoFocus placeholder="What the change does" value={title} onChange={setTitle} />
      <Field label="Before-and-after figure">
        <Select
          value={figure}
          options={[
            ['run', 'This run'],
            ['found', 'A short run that the bench finds'],
          ]}
          onChange={(value) => setFigure(value as 'run')}
        />
      </Field>
      <p className="muted">
        A Word document with a cover sheet, the changed clauses with tracked changes, and the figure.{' '}
        {paper
          ? `The clauses of ${paper.name} keep your own words; any other is a reconstruction, and says so.`
          : 'The unchanged text is the bench’s reconstruction, and says so. Open the specification first to keep its own words.'}
      </p>
      {paper?.tracked && paper.side === 'before' && (
        <p className="problem">
          {paper.name} is running as it was before its tracked changes, so this request will have none of them. Switch
          it to After to get your own request, mended.
        </p>
      )}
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
  const [saved, setSaved] = useState<Done>();
  const [asked, setAsked] = useState<{ value?: OwnRequestView | undefined; error?: string }>();
  useEffect(() => void request({ type: 'ownRequest' }).then(setAsked), []);
  return (
    <Modal title="Change request" size="medium">
      {saved ? (
        <Saved saved={saved} />
      ) : asked?.error !== undefined ? (
        <Empty>{capitalised(asked.error)}</Empty>
      ) : hasChange ? (
        asked && <RequestForm own={asked.value} onSaved={setSaved} />
      ) : (
        <Empty>
          There is no change to request yet. Mend a defect in Explore, edit a procedure, or open a change file.
        </Empty>
      )}
    </Modal>
  );
}
