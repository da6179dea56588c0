// Present mode: the chart and the states in large type, with a caption for each step.
import { Network, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { ChartFilter } from './chart/chart-tools.tsx';
import { LiveChart } from './chart/live-chart.tsx';
import { GraphPane } from './graphs/graph-pane.tsx';
import { present } from './keys.ts';
import { useBench } from './store.ts';
import { Transport } from './transport.tsx';
import { CallStatus, UeBadges } from './ues/call-status.tsx';
import { IconButton } from './ui/controls.tsx';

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

export function Presenter(): ReactElement {
  const { title, name, revision } = useBench((state) => state.document);
  const caption = useBench(({ moment }) => moment.caption);
  const lanes = useBench(({ moment }) => JSON.stringify(moment.lanes));
  const [graphs, setGraphs] = useState(false);
  const names = JSON.parse(lanes) as string[];
  return (
    <div className="presenter">
      <header>
        <h1>{title || name}</h1>
        <span className="muted clip">{revision}</span>
        <Transport />
        <ChartFilter />
        <IconButton label="State graphs" icon={Network} aria-pressed={graphs} onClick={() => setGraphs(!graphs)} />
        <IconButton label="Stop presenting" icon={X} onClick={() => present(false)} />
      </header>
      <main className={graphs ? 'with-graphs' : ''}>
        {graphs ? (
          <GraphPane />
        ) : (
          <div className={`statuses ${names.length > 3 ? 'many' : ''}`} tabIndex={0} role="group" aria-label="States">
            {names.map((ue) => (
              <UeStatus key={ue} name={ue} />
            ))}
          </div>
        )}
        <LiveChart large />
      </main>
      <footer className="big-caption" aria-live="polite">
        {caption}
      </footer>
    </div>
  );
}
