import { PhoneCall, Plus, Settings2, Users, Wifi, WifiOff } from 'lucide-react';
import { memo, useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { messageWords } from '../../core/chart/wording.ts';
import type { CallView, UeView } from '../../core/session/protocol/views.ts';
import { ask, send, showDialog, useBench } from '../store.ts';
import { CheckList, IconButton, Menu, MenuItem, Pop, TextField } from '../ui/controls.tsx';
import { counted } from '../ui/count.ts';
import { useVisible } from '../ui/use-visible.ts';
import { Actions, FloorSwitch, PushToTalk } from './actions.tsx';
import { CallStatus, UeBadges } from './call-status.tsx';

const NAMES = {
  ues: ['alice', 'bob', 'carol', 'dave', 'erin', 'frank', 'grace', 'heidi'],
  groups: ['fire', 'police', 'rescue'],
};
/** With more UEs than this, the cards keep to what fits six of them on a laptop's screen. */
const FEW = 3;
const MANY = 12;
const FAILURES = ['400', '403', '404', '408', '480', '486', '488', '491', '500', '503', '600', '603'];

function ServerKnob({ name }: { name: string }): ReactElement {
  return (
    <div className="actions">
      <Menu trigger={<button>Answer the next request with…</button>}>
        {FAILURES.map((answer) => (
          <MenuItem key={answer} onSelect={() => send({ type: 'act', entry: { ue: name, answer } })}>
            {messageWords(`SIP ${answer}`)}
          </MenuItem>
        ))}
      </Menu>
    </div>
  );
}

function FloorControls({ call: { floor, floorSwitch }, small }: { call: CallView; small: boolean }): ReactNode {
  return floor ? (
    <PushToTalk floor={floor} small={small} />
  ) : (
    floorSwitch && <FloorSwitch path={floorSwitch} small={small} />
  );
}

/** On a small card, an alert and the user's own state share the lines of the one call. */
function joined(all: readonly CallView[]): readonly CallView[] {
  const calls = all.filter(({ isCall }) => isCall);
  const first = calls[0] ?? all[0];
  const rest = all.filter((one) => one !== first);
  const actions = [first, ...rest].flatMap((one) => one?.actions ?? []);
  // Two buttons with one label could not be told apart.
  if (!first || calls.length > 1 || new Set(actions.map(({ label }) => label)).size < actions.length) return all;
  const raised = rest.flatMap(({ machines }) => machines).filter(({ tone }) => tone && tone !== 'basic');
  const timers = [first, ...rest].flatMap((one) => one.timers);
  return [{ ...first, machines: [...first.machines, ...raised], timers, actions }];
}

const UeCard = memo(function UeCard({ name, count }: { name: string; count: number }): ReactElement | null {
  const [small, oneOfMany] = [count > FEW, count > MANY];
  const [ref, visible] = useVisible();
  // Out of sight, a card keeps what it last showed, and with that its height.
  const last = useRef<UeView>(undefined);
  const ue = useBench(({ ues }) => (oneOfMany && !visible && last.current) || ues.get(name));
  useEffect(() => void (last.current = ue));
  const acting = useBench(({ moment }) => moment.actor === name);
  const revision = useBench(({ document }) => document.nodes.find((node) => node.name === name)?.revision);
  if (!ue) return null;
  const { inRange, isServer } = ue;
  const going = ue.calls.filter((call) => call.active);
  const active = small ? joined(going) : going;
  // While a call is on, what would start another waits behind one button, so that more UEs fit.
  const folded = active.some(({ isCall }) => isCall);
  const calls = active.filter(({ isCall }) => isCall);
  const inHead = small && calls.length === 1 && calls[0];
  return (
    <section ref={ref} className={`ue-card ${acting ? 'acting' : ''} ${small ? 'small' : ''}`} aria-label={name}>
      <div className="ue-head">
        <h2 className="ue-name clip" title={name}>
          {name}
        </h2>
        {small && <UeBadges ue={ue} />}
        {revision && <span className="badge clip">{revision}</span>}
        <span className="push" />
        {inHead && <FloorControls call={inHead} small />}
        {folded && !isServer && (
          <Pop
            label="Start something else"
            trigger={<IconButton label={`Another call or an alert from ${name}`} icon={PhoneCall} />}
          >
            {(close) => <Actions actions={ue.actions} onAct={close} />}
          </Pop>
        )}
        <IconButton
          label={inRange ? `Take ${name} out of range` : `Bring ${name} back in range`}
          icon={inRange ? Wifi : WifiOff}
          onClick={() => send({ type: 'range', ue: name, inRange: !inRange })}
        />
        {!isServer && (
          <IconButton label={`Settings of ${name}`} icon={Settings2} onClick={() => showDialog({ kind: 'ue', name })} />
        )}
      </div>
      {!small && <UeBadges ue={ue} />}
      {active.map((call) => (
        <div key={call.id} className={`call ${active.length === 1 ? 'alone' : ''}`}>
          <CallStatus call={call} />
          {call !== inHead && <FloorControls call={call} small={small} />}
          <Actions actions={call.actions} />
        </div>
      ))}
      {isServer ? <ServerKnob name={name} /> : !folded && <Actions actions={ue.actions} />}
    </section>
  );
});

function AddForm({ cast, close }: { cast: 'ues' | 'groups'; close: () => void }): ReactElement {
  const taken = useBench(({ document }) => (cast === 'ues' ? document.nodes : document.groups));
  const [name, setName] = useState(NAMES[cast].find((free) => !taken.some((one) => one.name === free)) ?? '');
  const all = useBench(({ document }) => document.groups).map((group) => group.name);
  const [groups, setGroups] = useState(all.slice(0, 1));
  return (
    <form
      className="stack"
      onSubmit={(event) => (
        event.preventDefault(),
        void ask({ type: 'add', cast, name, groups }).then(({ error }) => error ?? close())
      )}
    >
      <TextField label="Name" value={name} onChange={setName} />
      {cast === 'ues' && all.length > 0 && (
        <CheckList legend="A member of" all={all} chosen={groups} onChange={setGroups} />
      )}
      <button className="primary">Add</button>
    </form>
  );
}

export function UeList(): ReactElement {
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  const { groups, nodes } = useBench((state) => state.document);
  const servers = nodes.filter(({ name, isServer }) => isServer && lanes.includes(name)).length;
  const hidden = nodes.length - lanes.length;
  return (
    <>
      <div className="pane-head">
        <h2>UEs</h2>
        {(['ues', 'groups'] as const).map((cast) => {
          const label = cast === 'ues' ? 'UE' : 'Group';
          const trigger = (
            <button className={`quiet ${cast === 'ues' ? 'push' : ''}`} aria-label={`Add ${label}`}>
              <Plus size={14} aria-hidden /> {label}
            </button>
          );
          return (
            <Pop key={cast} label={`Add ${label}`} trigger={trigger}>
              {(close) => <AddForm cast={cast} close={close} />}
            </Pop>
          );
        })}
      </div>
      <div className="ue-list">
        {groups.length > 0 && (
          <div className="actions">
            {groups.slice(0, 50).map(({ name, members }) => (
              <button
                key={name}
                title={`Settings of group ${name}`}
                onClick={() => showDialog({ kind: 'group', name })}
              >
                <Users size={13} aria-hidden /> <span className="clip">{name}</span>{' '}
                <span className="muted">{members.length}</span>
              </button>
            ))}
          </div>
        )}
        {lanes.map((name) => (
          <UeCard key={name} name={name} count={lanes.length - servers} />
        ))}
        {hidden > 0 && <p className="empty">The chart’s filter hides {counted(hidden, 'more UE')}.</p>}
      </div>
    </>
  );
}
