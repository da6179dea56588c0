// The user's buttons. The host says which exist, and why one would be ignored.
import { ChevronDown, Ellipsis, Mic } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import type { ActionView, CallView } from '../../core/session/protocol/views.ts';
import { send } from '../store.ts';
import { Check, Field, IconButton, Menu, MenuItem, MenuLabel, Pop, Select } from '../ui/controls.tsx';

const act = (entry: ActionView['entry']): void => send({ type: 'act', entry });
const inWords = (key: string): string =>
  key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());

function ActionForm({
  action: { label, entry, fields },
  close,
}: {
  action: ActionView;
  close: () => void;
}): ReactElement {
  const [chosen, setChosen] = useState(entry);
  const choose = (key: string, value: string | boolean): void => setChosen({ ...chosen, [key]: value });
  return (
    <form className="stack" onSubmit={(event) => (event.preventDefault(), act(chosen), close())}>
      {Object.entries(fields).map(([key, kind]) =>
        kind === 'flag' ? (
          <Check key={key} label={inWords(key)} checked={chosen[key] === true} onChange={(on) => choose(key, on)} />
        ) : (
          <Field key={key} label={inWords(key)}>
            <Select value={String(chosen[key] ?? kind[0])} options={kind} onChange={(value) => choose(key, value)} />
          </Field>
        ),
      )}
      <button className="primary">{label}</button>
    </form>
  );
}

function ActionButton({ action }: { action: ActionView }): ReactElement {
  const { label, entry, fields } = action;
  const { ue: _, do: indication, ...args } = entry;
  const title = [indication, ...Object.entries(args).map((pair) => pair.join(' '))].join(', ');
  return (
    <span className="split">
      <button title={title} onClick={() => act(entry)}>
        {label}
      </button>
      {Object.keys(fields).length > 0 && (
        <Pop label={`${label} options`} trigger={<IconButton label={`Options: ${label}`} icon={ChevronDown} />}>
          {(close) => <ActionForm action={action} close={close} />}
        </Pop>
      )}
    </span>
  );
}

export function Actions({ actions }: { actions: readonly ActionView[] }): ReactElement | null {
  if (actions.length === 0) return null;
  const ignored = actions.filter(({ refusal }) => refusal);
  return (
    <div className="actions">
      {actions.map((action) => !action.refusal && <ActionButton key={action.label} action={action} />)}
      {ignored.length > 0 && (
        <Menu trigger={<IconButton label="Indications that would be ignored" icon={Ellipsis} />}>
          <MenuLabel>These would be ignored</MenuLabel>
          {ignored.map(({ label, refusal, entry }) => (
            <MenuItem key={label} hint={refusal} onSelect={() => act(entry)}>
              {label}
            </MenuItem>
          ))}
        </Menu>
      )}
    </div>
  );
}

/** Held with the pointer or with Space. Shift leaves it down, so that one person can play two talkers. */
export function PushToTalk({
  floor: { press, release, held, talker },
}: {
  floor: NonNullable<CallView['floor']>;
}): ReactElement {
  const holding = useRef(false);
  const down = (latch: boolean): void => {
    holding.current = !latch || held;
    if (!held) act(press.entry);
  };
  const up = (): void => {
    if (holding.current) act(release.entry);
    holding.current = false;
  };
  const isKey = (key: string): boolean => key === ' ' || key === 'Enter';
  return (
    <div className="floor">
      <button
        className="ptt"
        aria-pressed={held}
        title={(!held && press.refusal) || 'Hold to talk. Shift-click to leave it pressed.'}
        onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), down(event.shiftKey))}
        onPointerUp={up}
        onPointerCancel={up}
        onKeyDown={({ key, repeat, shiftKey }) => isKey(key) && !repeat && down(shiftKey)}
        onKeyUp={({ key }) => isKey(key) && up()}
        onBlur={up}
      >
        <Mic size={14} aria-hidden /> {held ? 'Pressed' : 'Push to talk'}
      </button>
      <span className="muted">{talker === undefined ? 'Nobody is talking' : `${talker} is talking`}</span>
    </div>
  );
}
