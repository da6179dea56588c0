// Present mode: the graphs and the chart in large type, with a caption for each step.
import { Network, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { ChartFilter } from './chart/chart-tools.tsx';
import { RunTitle } from './chart/run-title.tsx';
import { LiveChart } from './chart/live-chart.tsx';
import { GraphPane } from './graphs/graph-pane.tsx';
import { UeStrip } from './graphs/ue-strip.tsx';
import { present } from './keys.ts';
import { useBench } from './store.ts';
import { Transport } from './transport.tsx';
import { CallStatus, UeBadges } from './ues/call-status.tsx';
import { IconButton } from './ui/controls.tsx';

/** A longer caption is set smaller, and has a third line. */
const TWO_LINES = 220;

function UeStatus({ name }: { name: string }): ReactElement | null {
  const ue = useBench(({ ues }) => ues.get(name));
  const acting = useBench(({ moment }) => moment.actor === name);
  if (!ue) return null;
  const active = ue.calls.filter((call) => call.active);
  return (
    <section className={`ue-card ${acting ? 'acting' : ''}`} aria-label={name}>
      <h2 className="ue-name">{name}</h2>
      <UeBadges ue={ue} />
      {(active.length > 0 ? active : ue.calls.slice(0, 1)).map((call) => (
        <CallStatus key={call.id} call={call} />
      ))}
    </section>
  );
}

function Caption(): ReactElement {
  const caption = useBench(({ moment }) => moment.caption);
  return (
    <footer className="big-caption" aria-live="polite">
      <p className={caption.length > TWO_LINES ? 'long' : ''}>{caption}</p>
    </footer>
  );
}

export function Presenter(): ReactElement {
  const { revision } = useBench((state) => state.document);
  const lanes = useBench(useShallow(({ moment }) => moment.lanes));
  const [graphs, setGraphs] = useState(true);
  return (
    <div className="presenter">
      <header>
        <RunTitle />
        <span className="muted clip">{revision}</span>
        <Transport />
        <ChartFilter />
        <IconButton label="State graphs" icon={Network} aria-pressed={graphs} onClick={() => setGraphs(!graphs)} />
        <IconButton label="Stop presenting" icon={X} onClick={() => present(false)} />
      </header>
      <main className={graphs ? `with-graphs ${lanes.length > 4 ? 'many' : ''}` : ''}>
        {graphs ? (
          <div>
            <GraphPane />
            <UeStrip lanes={lanes} />
          </div>
        ) : (
          <div className={`statuses ${lanes.length > 3 ? 'many' : ''}`} tabIndex={0} role="group" aria-label="States">
            {lanes.map((ue) => (
              <UeStatus key={ue} name={ue} />
            ))}
          </div>
        )}
        <LiveChart large />
      </main>
      <Caption />
    </div>
  );
}
