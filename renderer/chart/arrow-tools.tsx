import { Undo2, Zap } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { DetailView } from '../../core/session/protocol/views.ts';
import { send, useAnswer, useMomentVersion } from '../store.ts';
import { Field, Pop, Select, TextField } from '../ui/controls.tsx';

type Ends = NonNullable<DetailView['message']>['ends'];

function FaultForm({ row, ends, close }: { row: number; ends: Ends; close: () => void }): ReactElement {
  const [to, setTo] = useState('');
  const [by, setBy] = useState('100ms');
  const fates = ends.filter((end) => !to || end.to === to).map(({ fate }) => fate);
  const apply = (action: 'drop' | 'delay' | 'duplicate' | 'restore') => (): void => {
    send({ type: 'arrow', row, action, by, to: to || undefined });
    close();
  };
  return (
    <div className="stack">
      {ends.length > 1 && (
        <Field label="For">
          <Select value={to} options={[['', 'every receiver'], ...ends.map((end) => end.to)]} onChange={setTo} />
        </Field>
      )}
      {fates.includes('lost') && <button onClick={apply('restore')}>Deliver it after all</button>}
      {fates.some((fate) => fate !== 'lost') && (
        <>
          <div className="actions">
            <button onClick={apply('drop')}>Drop</button>
            <button onClick={apply('duplicate')}>Duplicate</button>
            <button onClick={apply('delay')}>Delay</button>
          </div>
          <TextField label="Delay by" value={by} onChange={setBy} />
        </>
      )}
      <small className="muted">The run replays from this message.</small>
    </div>
  );
}

/** Sits on the selected arrow, over its time. */
export function ArrowTools({ row, top }: { row: number; top: number }): ReactElement | null {
  const detail = useAnswer({ type: 'detail', row }, useMomentVersion()).value;
  const ends = detail?.row === row ? detail.message?.ends : undefined;
  if (!ends) return null;
  const placed = { className: 'arrow-tools', style: { top: top + 2 } };
  if (ends.length === 1 && ends[0]!.fate === 'lost')
    return (
      <button
        {...placed}
        className="arrow-tools restore"
        onClick={() => send({ type: 'arrow', row, action: 'restore' })}
      >
        <Undo2 size={13} aria-hidden /> Deliver it after all
      </button>
    );
  const trigger = (
    <button {...placed} title="Drop, delay or duplicate this message">
      <Zap size={13} aria-hidden /> {ends.some(({ fate }) => fate === 'lost') ? 'Deliver, drop…' : 'Drop, delay…'}
    </button>
  );
  return (
    <Pop label="Drop, delay or duplicate" trigger={trigger}>
      {(close) => <FaultForm row={row} ends={ends} close={close} />}
    </Pop>
  );
}
