// Below the graphs in Present: a line for each UE, with what the graphs in view do not show.
import { memo, type ReactElement } from 'react';
import type { TimerView } from '../../core/session/protocol/views.ts';
import { useBench } from '../store.ts';
import { UeBadges } from '../ues/call-status.tsx';
import { useChoice } from './choice.ts';

const MOST_LINES = 6;

function Countdown({ timer: { name, title, duration, deadline, fresh } }: { timer: TimerView }): ReactElement {
  const left = useBench(({ clock }) => {
    const ms = Math.max(0, deadline - clock.time);
    return ms < 1000 ? Math.ceil(ms) : 1000 * Math.ceil(ms / 1000);
  });
  const share = Math.min(100, Math.round((100 * left) / (duration || 1)));
  return (
    <span className={`countdown ${fresh ? 'fresh' : ''}`} title={title} style={{ backgroundSize: `${share}% 0.16em` }}>
      <b>{name}</b> {left < 1000 ? `${left} ms` : `${left / 1000} s`}
    </span>
  );
}

const UeLine = memo(function UeLine({ name }: { name: string }): ReactElement | null {
  const ue = useBench(({ ues }) => ues.get(name));
  const acting = useBench(({ moment }) => moment.actor === name);
  const inView = useChoice((choice) => choice.inView);
  if (!ue) return null;
  const unseen = ue.calls.flatMap(({ machines }) => machines).filter((one) => one.taken && !inView.includes(one.name));
  // SIP's transaction timers, which have only a letter, run around every message and tell no story.
  const timers = ue.calls
    .flatMap((call) => call.timers.filter((timer) => timer.name.length > 1))
    .sort((a, b) => a.deadline - b.deadline);
  return (
    <li className={acting ? 'acting' : ''}>
      <b className="clip">{name}</b>
      {/* What does not fit wraps out of sight, so the most pressing comes first. */}
      <div>
        <UeBadges ue={ue} />
        {unseen.map(({ taken, tone = '' }, index) => (
          <span key={index} className={`chip ${tone} ${taken!.fresh && taken!.from !== taken!.to ? 'fresh' : ''}`}>
            {taken!.label}
          </span>
        ))}
        {timers.map((timer, index) => (
          <Countdown key={index} timer={timer} />
        ))}
      </div>
    </li>
  );
});

/** Of a larger cast, it has the one that is acting. */
export function UeStrip({ lanes }: { lanes: readonly string[] }): ReactElement {
  const actor = useBench(({ moment }) => (lanes.length > MOST_LINES ? lanes.find((ue) => ue === moment.actor) : ''));
  const names = lanes.length > MOST_LINES ? [actor ?? lanes[0]!] : lanes;
  return (
    <ul className={`ue-strip ${names.length > 4 ? 'paired' : ''}`} aria-label="UEs">
      {names.map((name) => (
        <UeLine key={name} name={name} />
      ))}
    </ul>
  );
}
