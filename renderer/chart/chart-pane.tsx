import type { ReactElement } from 'react';
import { ChartFilter, ChartSearch } from './chart-tools.tsx';
import { LiveChart } from './live-chart.tsx';
import { Provenance } from './provenance.tsx';
import { RunTitle } from './run-title.tsx';

export function ChartPane(): ReactElement {
  return (
    <section className="chart-pane" aria-label="Chart">
      <div className="pane-head">
        <RunTitle />
        <ChartSearch />
        <ChartFilter />
      </div>
      <LiveChart />
      <Provenance />
    </section>
  );
}
