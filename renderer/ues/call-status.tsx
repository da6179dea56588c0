// The states and running timers of one call.
import { Mic, Siren, WifiOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { timerWords } from '../../core/chart/wording.ts';
import type { CallView, MachineView, TimerView, UeView } from '../../core/session/protocol/views.ts';
import { useBench } from '../store.ts';

function spellLeft(ms: number): string {
  if (ms < 1000) return `${Math.ceil(ms)} ms`;
  return ms < 100_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.ceil(ms / 1000)} s`;
}

function Timer({ timer: { name, title, duration, deadline, counter, fresh } }: { timer: TimerView }): ReactElement {
  const left = useBench(({ clock }) => spellLeft(Math.max(0, deadline - clock.time)));
  const share = useBench(({ clock }) => Math.round((100 * Math.max(0, deadline - clock.time)) / (duration || 1)));
  return (
    <li className={`timer ${fresh ? 'fresh' : ''}`} title={[title, counter, left].filter(Boolean).join(' · ')}>
      <b>{timerWords(name)}</b>
      <span className="bar" aria-hidden>
        <span style={{ width: `${share}%` }} />
      </span>
      {counter && <span className="muted clip">{counter}</span>}
      <span className="left">{left}</span>
    </li>
  );
}

function StateLine({ machine: { state, label, title, tone, taken } }: { machine: MachineView }): ReactElement {
  const changed = taken?.fresh && taken.from !== taken.to;
  return (
    <li className={`state-line ${changed ? 'fresh' : ''}`}>
      <span className={`chip ${tone ?? ''}`} title={title}>
        {label}
      </span>{' '}
      {!state.includes(':') && <span className="state-title">{title}</span>}
    </li>
  );
}

export function CallStatus({ call: { label, machines, timers } }: { call: CallView }): ReactElement {
  const telling = machines.filter((machine) => machine.telling);
  return (
    <div className="call-status">
      <h3 className="clip" title={label}>
        {label}
      </h3>
      <ul className="states">
        {telling.map((machine) => (
          <StateLine key={machine.name} machine={machine} />
        ))}
      </ul>
      {timers.length > 0 && (
        <ul className="timers" aria-label="Running timers">
          {timers.map((timer, index) => (
            <Timer key={`${timer.name} ${index}`} timer={timer} />
          ))}
        </ul>
      )}
    </div>
  );
}

export function UeBadges({
  ue: { talking, inEmergency, inRange, usersInEmergency },
}: {
  ue: UeView;
}): ReactElement | null {
  if (!talking && !inEmergency && inRange && usersInEmergency.length === 0) return null;
  return (
    <div className="badges">
      {talking && (
        <span className="badge talking" title="Talking">
          <Mic size="1em" aria-hidden /> <span className="words">Talking</span>
        </span>
      )}
      {inEmergency && (
        <span className="badge emergency" title="Emergency state">
          <Siren size="1em" aria-hidden /> <span className="words">Emergency state</span>
        </span>
      )}
      {!inRange && (
        <span className="badge" title="Out of range">
          <WifiOff size="1em" aria-hidden /> <span className="words">Out of range</span>
        </span>
      )}
      {usersInEmergency.length > 0 && (
        <span className="badge emergency" title={`In emergency: ${usersInEmergency.join(', ')}`}>
          <span className="words">In emergency: {usersInEmergency.join(', ')}</span>
          <span className="sign" aria-hidden>
            !{usersInEmergency.length > 1 && usersInEmergency.length}
          </span>
        </span>
      )}
    </div>
  );
}
