// The user's buttons. The host says which exist, and why one would be ignored.
import { ChevronDown, Ellipsis, Mic, MicOff } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { argumentWords, capitalised, choiceWords } from '../../core/chart/wording.ts';
import type { ActionView, CallView } from '../../core/session/protocol/views.ts';
import { send } from '../store.ts';
import { Check, Field, IconButton, Menu, MenuItem, MenuLabel, Pop, Select } from '../ui/controls.tsx';

const act = (entry: ActionView['entry']): void => send({ type: 'act', entry });
const inWords = (key: string): string => capitalised(argumentWords(key));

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
            <Select
              value={String(chosen[key] ?? kind[0])}
              options={kind.map((word) => [word, key === 'to' || key === 'group' ? word : choiceWords(word)])}
              onChange={(value) => choose(key, value)}
            />
          </Field>
        ),
      )}
      <button className="primary">{label}</button>
    </form>
  );
}

function ActionButton({ action, onAct }: { action: ActionView; onAct?: (() => void) | undefined }): ReactElement {
  const { label, about, entry, fields } = action;
  return (
    <span className="split">
      <button title={about} onClick={() => (act(entry), onAct?.())}>
        {label}
      </button>
      {Object.keys(fields).length > 0 && (
        <Pop label={`${label} options`} trigger={<IconButton label={`Options: ${label}`} icon={ChevronDown} />}>
          {(close) => <ActionForm action={action} close={() => (close(), onAct?.())} />}
        </Pop>
      )}
    </span>
  );
}

export function Actions({
  actions,
  onAct,
}: {
  actions: readonly ActionView[];
  onAct?: () => void;
}): ReactElement | null {
  if (actions.length === 0) return null;
  const ignored = actions.filter(({ refusal }) => refusal);
  return (
    <div className="actions">
      {actions.map((action) => !action.refusal && <ActionButton key={action.label} action={action} onAct={onAct} />)}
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
  small = false,
}: {
  floor: NonNullable<CallView['floor']>;
  small?: boolean;
}): ReactElement {
  const holding = useRef(false);
  const down = (latch: boolean): void => {
    holding.current = !latch || held;
    if (!held) send({ type: 'act', entry: press.entry, latched: latch });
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
      {!small && <span className="muted">{talker === undefined ? 'Nobody is talking' : `${talker} is talking`}</span>}
    </div>
  );
}

export function FloorSwitch({
  path,
  small = false,
}: {
  path: readonly (string | number)[];
  small?: boolean;
}): ReactElement {
  return (
    <button
      className="link floor-off"
      title="Floor control is off in this call. Switch it on, from the call’s start."
      onClick={() => send({ type: 'set', path: [...path], value: true })}
    >
      <MicOff size={13} aria-hidden /> {small ? 'Floor: switch on' : 'Floor control is off. Switch it on'}
    </button>
  );
}
