import type { ReactElement } from 'react';
import { useBench } from '../store.ts';
import { ChartFilter, ChartSearch } from './chart-tools.tsx';
import { LiveChart } from './live-chart.tsx';
import { Provenance } from './provenance.tsx';

export function ChartPane(): ReactElement {
  const title = useBench(({ document }) => document.title || document.name);
  return (
    <section className="chart-pane" aria-label="Chart">
      <div className="pane-head">
        <h1 className="clip" title={title}>
          {title}
        </h1>
        <ChartSearch />
        <ChartFilter />
      </div>
      <LiveChart />
      <Provenance />
    </section>
  );
}
