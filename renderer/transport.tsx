// Playback: its buttons, the clock, and the timeline.
import { ChevronLast, FastForward, Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { togglePlay } from './keys.ts';
import { send, useBench } from './store.ts';
import { Check, IconButton, Select } from './ui/controls.tsx';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 16, 64];

export function Clock(): ReactElement {
  const time = useBench(({ clock }) => (Math.floor(clock.time) / 1000).toFixed(3));
  return <span className="clock">{time} s</span>;
}

export function Transport(): ReactElement {
  const playing = useBench(({ clock }) => clock.playing);
  return (
    <div className="cluster" role="group" aria-label="Playback">
      <IconButton label="Reset" icon={RotateCcw} onClick={() => send({ type: 'reset' })} />
      <IconButton label="Step back" icon={StepBack} onClick={() => send({ type: 'back' })} />
      <IconButton
        label={playing ? 'Pause' : 'Play'}
        icon={playing ? Pause : Play}
        className="primary play"
        onClick={togglePlay}
      />
      <IconButton label="Step" icon={StepForward} onClick={() => send({ type: 'step' })} />
      <IconButton label="Skip to the next event" icon={FastForward} onClick={() => send({ type: 'skip' })} />
      <IconButton label="Run to the end" icon={ChevronLast} onClick={() => send({ type: 'end' })} />
      <Clock />
    </div>
  );
}

export function TimeBar(): ReactElement {
  const { time, reached, speed, slowing, stop } = useBench((state) => state.clock);
  const until = useBench(({ document }) => document.until);
  const caption = useBench(({ moment }) => moment.caption);
  const end = Math.ceil(Math.max(until, reached));
  return (
    <footer className="timebar">
      <p className="caption" title={caption}>
        {stop && <b>{stop}. </b>}
        {caption}
      </p>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`${(time / 1000).toFixed(3)} seconds`}
        min={0}
        max={end}
        value={Math.floor(time)}
        onChange={(event) => send({ type: 'seek', time: Number(event.target.value) })}
      />
      <span className="muted end">{Number((end / 1000).toFixed(1))} s</span>
      <Select
        aria-label="Speed"
        value={String(speed)}
        options={SPEEDS.map((factor) => [String(factor), `${factor} ×`])}
        onChange={(value) => send({ type: 'speed', speed: Number(value), slowing })}
      />
      <Check
        label="Slow for fast events"
        checked={slowing}
        onChange={(on) => send({ type: 'speed', speed, slowing: on })}
      />
    </footer>
  );
}
