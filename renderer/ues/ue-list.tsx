import { PhoneCall, Plus, Settings2, Users, Wifi, WifiOff } from 'lucide-react';
import { memo, useEffect, useRef, useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import type { UeView } from '../../core/session/protocol/views.ts';
import { ask, send, showDialog, useBench } from '../store.ts';
import { Field, IconButton, Pop, Select, TextField } from '../ui/controls.tsx';
import { useVisible } from '../ui/use-visible.ts';
import { Actions, PushToTalk } from './actions.tsx';
import { CallStatus, UeBadges } from './call-status.tsx';

const NAMES = {
  ues: ['alice', 'bob', 'carol', 'dave', 'erin', 'frank', 'grace', 'heidi'],
  groups: ['fire', 'police', 'rescue'],
};
const MANY = 12;
const FAILURES = ['400', '403', '404', '408', '480', '486', '488', '491', '500', '503', '600', '603'];

function ServerKnob({ name }: { name: string }): ReactElement {
  return (
    <Field label="Answer the next request with">
      <Select
        value=""
        options={[['', '…'], ...FAILURES]}
        onChange={(answer) => send({ type: 'act', entry: { ue: name, answer } })}
      />
    </Field>
  );
}

const UeCard = memo(function UeCard({ name, oneOfMany }: { name: string; oneOfMany: boolean }): ReactElement | null {
  const [ref, visible] = useVisible();
  // Out of sight, a card keeps what it last showed, and with that its height.
  const last = useRef<UeView>(undefined);
  const ue = useBench(({ ues }) => (oneOfMany && !visible && last.current) || ues.get(name));
  useEffect(() => void (last.current = ue));
  const acting = useBench(({ moment }) => moment.actor === name);
  const revision = useBench(({ document }) => document.nodes.find((node) => node.name === name)?.revision);
  if (!ue) return null;
  const { inRange, isServer } = ue;
  const active = ue.calls.filter((call) => call.active);
  // While a call is on, what would start another waits behind one button, so that more UEs fit.
  const folded = active.some(({ isCall }) => isCall);
  return (
    <section ref={ref} className={`ue-card ${acting ? 'acting' : ''}`} aria-label={name}>
      <div className="ue-head">
        <h2 className="ue-name clip" title={name}>
          {name}
        </h2>
        {revision && <span className="badge clip">{revision}</span>}
        <span className="push" />
        {folded && !isServer && (
          <Pop
            label="Start something else"
            trigger={<IconButton label={`Another call or an alert from ${name}`} icon={PhoneCall} />}
          >
            {() => <Actions actions={ue.actions} />}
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
      <UeBadges ue={ue} />
      {active.map((call) => (
        <div key={call.id} className="call">
          <CallStatus call={call} />
          {call.floor && <PushToTalk floor={call.floor} />}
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
  return (
    <form
      className="stack"
      onSubmit={(event) => (
        event.preventDefault(),
        void ask({ type: 'add', cast, name }).then(({ error }) => error ?? close())
      )}
    >
      <TextField label="Name" value={name} onChange={setName} />
      <button className="primary">Add</button>
    </form>
  );
}

export function UeList(): ReactElement {
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  const { groups, nodes } = useBench((state) => state.document);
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
                aria-label={`Settings of group ${name}`}
                onClick={() => showDialog({ kind: 'group', name })}
              >
                <Users size={13} aria-hidden /> <span className="clip">{name}</span>{' '}
                <span className="muted">{members.length}</span>
              </button>
            ))}
          </div>
        )}
        {lanes.map((name) => (
          <UeCard key={name} name={name} oneOfMany={lanes.length > MANY} />
        ))}
        {nodes.length > lanes.length && (
          <p className="empty">{nodes.length - lanes.length} more are hidden; the chart's filter shows them.</p>
        )}
      </div>
    </>
  );
}
