import { Zap } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { send } from '../store.ts';
import { Field, Pop, Select, TextField } from '../ui/controls.tsx';

function FaultForm({
  row,
  receivers,
  close,
}: {
  row: number;
  receivers: readonly string[];
  close: () => void;
}): ReactElement {
  const [to, setTo] = useState('');
  const [by, setBy] = useState('100ms');
  const apply = (action: 'drop' | 'delay' | 'duplicate') => (): void => {
    send({ type: 'arrow', row, action, by, to: to || undefined });
    close();
  };
  return (
    <div className="stack">
      {receivers.length > 1 && (
        <Field label="For">
          <Select value={to} options={[['', 'every receiver'], ...receivers]} onChange={setTo} />
        </Field>
      )}
      <div className="actions">
        <button onClick={apply('drop')}>Drop</button>
        <button onClick={apply('duplicate')}>Duplicate</button>
        <button onClick={apply('delay')}>Delay</button>
      </div>
      <TextField label="Delay by" value={by} onChange={setBy} />
      <small className="muted">The run replays from this message.</small>
    </div>
  );
}

/** Sits on the selected arrow, over its time. */
export function ArrowTools({
  row,
  receivers,
  top,
}: {
  row: number;
  receivers: readonly string[];
  top: number;
}): ReactElement {
  const trigger = (
    <button className="arrow-tools" style={{ top: top + 2 }} title="Drop, delay or duplicate this message">
      <Zap size={13} aria-hidden /> Drop, delay…
    </button>
  );
  return (
    <Pop label="Drop, delay or duplicate" trigger={trigger}>
      {(close) => <FaultForm row={row} receivers={receivers} close={close} />}
    </Pop>
  );
}
