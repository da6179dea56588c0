// The knobs of the bus. Each one writes to the scenario's link, script or faults.
import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { send, showDialog, useBench, useVocabulary } from '../store.ts';
import { Check, CommitInput, IconButton, Menu, MenuItem, MenuLine, Pop } from '../ui/controls.tsx';

function HeldMessages(): ReactElement | null {
  const held = useBench(({ moment }) => JSON.stringify(moment.held));
  const messages = JSON.parse(held) as { row: number; to: string; text: string }[];
  if (messages.length === 0) return null;
  return (
    <ul className="held" aria-label="Held messages">
      {messages.map(({ row, to, text }) => (
        <li key={`${row} ${to}`}>
          <span>{text}</span>
          <button onClick={() => send({ type: 'arrow', row, to, action: 'deliver' })}>Deliver</button>
          <button onClick={() => send({ type: 'arrow', row, to, action: 'drop' })}>Drop</button>
        </li>
      ))}
    </ul>
  );
}

function FaultList(): ReactElement {
  const faults = useBench(({ document }) => document.faults);
  const trigger = (
    <button className="quiet push" disabled={faults.length === 0}>
      {faults.length} fault {faults.length === 1 ? 'rule' : 'rules'}
    </button>
  );
  return (
    <Pop label="Fault rules" trigger={trigger}>
      {() => (
        <ul className="rules">
          {faults.map(({ index, text }) => (
            <li key={index}>
              {text}
              <IconButton
                className="push"
                label={`Remove the rule: ${text}`}
                icon={X}
                onClick={() => send({ type: 'set', path: ['faults', index], value: null })}
              />
            </li>
          ))}
        </ul>
      )}
    </Pop>
  );
}

export function NetworkPanel(): ReactElement {
  const { loss, delay, jitter } = useBench(useShallow(({ moment }) => moment.link));
  const holdMode = useBench(({ moment }) => moment.holdMode);
  const messages = useVocabulary()?.messages ?? [];
  const knob = (
    label: string,
    key: 'loss' | 'delay' | 'jitter',
    value: number,
    convert: (typed: string) => string | number,
  ): ReactElement => (
    <label>
      <span>{label}</span>
      <CommitInput
        inputMode="decimal"
        value={String(value)}
        onCommit={(typed) => send({ type: 'link', key, value: convert(typed) })}
      />
    </label>
  );
  const percent = (typed: string): string | number =>
    Number.isNaN(Number(typed.replace('%', ''))) ? typed : Math.min(100, Number(typed.replace('%', ''))) / 100;
  const milliseconds = (typed: string): string => (/^[\d.]+$/.test(typed) ? `${typed}ms` : typed);
  return (
    <section className="network" aria-label="Network">
      <div className="pane-head">
        <h2>Network</h2>
        <FaultList />
      </div>
      <div className="knobs">
        {knob('Loss, %', 'loss', Number((100 * loss).toFixed(4)), percent)}
        {knob('Delay, ms', 'delay', delay, milliseconds)}
        {knob('Jitter, ms', 'jitter', jitter, milliseconds)}
      </div>
      <div className="actions">
        <Menu trigger={<button>Drop next…</button>}>
          <MenuItem onSelect={() => send({ type: 'dropNext', message: 'any' })}>
            The next message, whatever it is
          </MenuItem>
          <MenuLine />
          {messages.map((message) => (
            <MenuItem key={message} onSelect={() => send({ type: 'dropNext', message })}>
              {message}
            </MenuItem>
          ))}
        </Menu>
        <button onClick={() => showDialog({ kind: 'inject' })}>Inject…</button>
        <Check label="Hold" checked={holdMode} onChange={(on) => send({ type: 'holdMode', on })} />
      </div>
      <HeldMessages />
    </section>
  );
}
