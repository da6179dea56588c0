// An unread sentence says why, and its words can be taught on the spot.
import { useId, useState, type FormEvent, type ReactElement } from 'react';
import type { SentenceView } from '../../core/session/protocol/paper-views.ts';
import { request, toast, useVocabulary } from '../store.ts';
import { TextField } from '../ui/controls.tsx';

function TeachForm({ sentence, close }: { sentence: SentenceView; close: () => void }): ReactElement {
  const [form, setForm] = useState({
    phrase: sentence.text.replace(/[\s,;:.]*(\b(and|or))?[\s,;:.]*$/, ''),
    means: '',
    if: '',
  });
  const [error, setError] = useState<string>();
  const { timers = [], states = [], messages = [], indications = [] } = useVocabulary() ?? {};
  const list = useId();
  const isOpening = sentence.label === '';
  const forms = isOpening
    ? { user: indications, receive: messages, expiry: timers }
    : { start: timers, stop: timers, enter: states, send: messages };
  const teach = (means: string): void =>
    void request({ type: 'teach', sentence: sentence.id, ...form, means }).then((outcome) => {
      setError(outcome.error);
      if (outcome.error === undefined) toast('Taught. It serves wherever these words recur.');
    });
  const submit = (event: FormEvent): void => (event.preventDefault(), teach(form.means));
  return (
    <form className="teach stack" aria-label="Teach a phrase" onSubmit={submit}>
      <TextField label="The words" value={form.phrase} onChange={(phrase) => setForm({ ...form, phrase })} />
      <TextField
        label="mean"
        autoFocus
        list={list}
        placeholder={
          isOpening ? 'a trigger or a condition: expiry TFP1' : 'steps, a condition or a value: stop TFP5; enter P1'
        }
        value={form.means}
        onChange={(means) => setForm({ ...form, means })}
      />
      {isOpening && (
        <TextField
          label="if"
          placeholder="a trigger’s guard, if any"
          value={form.if}
          onChange={(guard) => setForm({ ...form, if: guard })}
        />
      )}
      <datalist id={list}>
        {Object.entries(forms).flatMap(([verb, names]: [string, readonly string[]]) =>
          names.map((name) => <option key={`${verb} ${name}`} value={`${verb} ${name}`} />),
        )}
      </datalist>
      {error !== undefined && (
        <p className="problem" role="alert">
          Not taught: {error}
        </p>
      )}
      <div className="actions">
        <small className="muted">Keep only the words that the bench does not know.</small>
        <button type="button" className="push" onClick={close}>
          Cancel
        </button>
        {!isOpening && (
          <button type="button" disabled={!form.phrase.trim()} onClick={() => teach('nothing')}>
            Nothing to act on
          </button>
        )}
        <button className="primary" disabled={!form.phrase.trim() || !form.means.trim()}>
          Teach
        </button>
      </div>
    </form>
  );
}

export function Teach({ sentence }: { sentence: SentenceView }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <p className="aside remark">
        <span>
          <b>Unread</b>, since {sentence.why}.
        </span>
        {!isOpen && <button onClick={() => setOpen(true)}>Teach…</button>}
      </p>
      {isOpen && <TeachForm sentence={sentence} close={() => setOpen(false)} />}
    </>
  );
}
