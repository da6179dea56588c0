// The graphs of every machine in use, machine by machine, as large as the pane allows.
import { Maximize2 } from 'lucide-react';
import { memo, useEffect, useState, type ReactElement } from 'react';
import type { PlacedGraph } from '../../core/chart/layout-graph.ts';
import { showDialog, useBench } from '../store.ts';
import { Empty, IconButton } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { useVisible } from '../ui/use-visible.ts';
import { arrange, tileWidth } from './arrange.ts';
import { MachineGraph } from './machine-graph.tsx';
import { graphKey, useGraphs } from './use-graphs.ts';

interface Tile {
  readonly ue: string;
  readonly call: number;
  readonly machine: string;
}

/** More graphs than this never fit at once. */
const MOST_ARRANGED = 40;

const GraphTile = memo(function GraphTile({
  ue,
  call,
  machine,
  graph,
  zoom,
}: Tile & { graph: PlacedGraph; zoom: number }): ReactElement {
  const owner = useBench(({ ues }) => ues.get(ue)?.calls.find(({ id }) => id === call));
  const view = owner?.machines.find(({ name }) => name === machine);
  const [ref, visible] = useVisible();
  const { trigger, from, to, fresh } = view?.taken ?? {};
  const heading = `${graph.title}: ${owner?.label}`;
  return (
    <figure
      ref={ref}
      className={`tile ${fresh ? 'fresh' : ''}`}
      style={{ minWidth: tileWidth(graph, zoom) }}
      aria-label={`${ue}, machine ${machine}`}
    >
      <figcaption>
        <b className="clip">{ue}</b>
        <span className="clip muted" title={heading}>
          {machine}
          {owner?.label.match(/ · .*/)}
        </span>
        <IconButton
          className="push"
          label={`Enlarge ${machine} of ${ue}`}
          icon={Maximize2}
          onClick={() => showDialog({ kind: 'graph', ue, call, machine })}
        />
      </figcaption>
      <div style={{ width: graph.width * zoom, height: graph.height * zoom, margin: 'auto' }}>
        {visible && view && (
          <MachineGraph
            id={`graph-${call}-${machine}`}
            graph={graph}
            state={view.state}
            trigger={trigger}
            from={from}
            to={to}
            zoom={zoom}
          />
        )}
      </div>
    </figure>
  );
});

export function GraphPane({ heading }: { heading?: ReactElement }): ReactElement {
  const listed = useBench(({ moment, ues }) =>
    JSON.stringify(
      moment.lanes.flatMap(
        (ue) =>
          ues
            .get(ue)
            ?.calls.flatMap(({ id, machines }) =>
              machines.map(({ name }): Tile => ({ ue, call: id, machine: name })),
            ) ?? [],
      ),
    ),
  );
  const [picked, setPicked] = useState('');
  const all = JSON.parse(listed) as Tile[];
  const machines = [...new Set(all.map(({ machine }) => machine))];
  const only = machines.includes(picked) ? picked : '';
  const graphs = useGraphs(all.map(({ ue, machine }) => [ue, machine]));
  const tiles = (only ? [only] : machines)
    .flatMap((name) => all.filter(({ machine }) => machine === name))
    .flatMap((tile) => {
      const graph = graphs.get(graphKey(tile.ue, tile.machine));
      return graph ? { ...tile, graph } : [];
    });
  const [ref, width, height, pane] = useSize<HTMLDivElement>();
  const { zoom, columns } = arrange(
    tiles.slice(0, MOST_ARRANGED).map(({ graph }) => graph),
    { width, height },
  );

  useEffect(
    () =>
      useBench.subscribe(({ moment, clock }, before) => {
        // Following every UE of a busy group would make the pane jump about, so there it follows only a cursor at rest.
        if ((clock.playing && moment.lanes.length > 2) || moment.step === before.moment.step) return;
        const behavior = clock.playing ? 'smooth' : 'auto';
        requestAnimationFrame(() => pane?.querySelector('.tile.fresh')?.scrollIntoView({ block: 'nearest', behavior }));
      }),
    [pane],
  );

  return (
    <section className="graph-pane" aria-label="State graphs">
      <div className="pane-head">
        {heading ?? <h2>State graphs</h2>}
        <div className="actions push" role="group" aria-label="Machines to show">
          {['', ...machines].map((name) => (
            <button
              key={name}
              className="quiet"
              aria-pressed={name === only}
              title={tiles.find(({ machine }) => machine === name)?.graph.title}
              onClick={() => setPicked(name)}
            >
              {name || 'All'}
            </button>
          ))}
        </div>
      </div>
      <div ref={ref} className={`tiles ${columns ? 'down' : ''}`}>
        {all.length === 0 && <Empty>The graphs of a UE appear once it has a call. Add a second UE to make one.</Empty>}
        {width > 0 && tiles.map((tile) => <GraphTile key={`${tile.call} ${tile.machine}`} {...tile} zoom={zoom} />)}
      </div>
    </section>
  );
}
