// The knobs of the bus. Each one writes to the scenario's link, script or faults.
import { X } from 'lucide-react';
import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { messageWords } from '../../core/chart/wording.ts';
import { send, showDialog, useBench, useVocabulary } from '../store.ts';
import { Check, CommitInput, Empty, IconButton, isFound, Pop, SearchBox } from '../ui/controls.tsx';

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

function intoView(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

function DropNext({ close }: { close: () => void }): ReactElement {
  const [search, setSearch] = useState('');
  const [position, setPosition] = useState(0);
  const all = (useVocabulary()?.messages ?? []).map((message) => [message, messageWords(message)] as const);
  const found = [['any', 'The next message, whatever it is'] as const, ...all].filter(([, label]) =>
    isFound(search, label),
  );
  const drop = (message: string): void => (send({ type: 'dropNext', message }), close());
  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (by) setPosition(Math.max(0, Math.min(found.length - 1, position + by)));
    else if (event.key === 'Enter' && found[position]) drop(found[position][0]);
    else return;
    event.preventDefault();
  };
  return (
    <div className="picker">
      <SearchBox
        label="Search the messages"
        placeholder="Search the messages"
        value={search}
        onChange={(typed) => (setSearch(typed), setPosition(0))}
        onKeyDown={onKeyDown}
      />
      <div role="menu" aria-label="Messages">
        {found.map(([message, label], index) => (
          <button
            key={message}
            ref={index === position ? intoView : undefined}
            role="menuitem"
            className="row-button"
            aria-current={index === position}
            onClick={() => drop(message)}
          >
            {label}
          </button>
        ))}
      </div>
      {found.length === 0 && <Empty>No message has that name.</Empty>}
    </div>
  );
}

export function NetworkPanel(): ReactElement {
  const { loss, delay, jitter } = useBench(useShallow(({ moment }) => moment.link));
  const holdMode = useBench(({ moment }) => moment.holdMode);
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
        <Pop label="Drop the next message" trigger={<button>Drop next…</button>}>
          {(close) => <DropNext close={close} />}
        </Pop>
        <button onClick={() => showDialog({ kind: 'inject' })}>Inject…</button>
        <Check label="Hold" checked={holdMode} onChange={(on) => send({ type: 'holdMode', on })} />
      </div>
      <HeldMessages />
    </section>
  );
}
