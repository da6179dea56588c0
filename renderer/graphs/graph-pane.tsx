// The graphs of every machine in use, UE by UE, as large as the pane allows.
import { Maximize2 } from 'lucide-react';
import { memo, useEffect, useRef, useState, type ReactElement } from 'react';
import type { PlacedGraph } from '../../core/chart/layout-graph.ts';
import { showDialog, useBench } from '../store.ts';
import { Empty, IconButton } from '../ui/controls.tsx';
import { useSize } from '../ui/use-size.ts';
import { MachineGraph } from './machine-graph.tsx';
import { graphKey, useGraphs } from './use-graphs.ts';

interface Tile {
  readonly ue: string;
  readonly call: number;
  readonly machine: string;
}

const [TILE_HEAD, TILE_GAP, PANE_PADDING, NARROWEST_TILE] = [26, 8, 16, 130];
/** Below the smallest the text cannot be read, so the pane scrolls at a comfortable size instead. */
const [SMALLEST, SCROLLING, LARGEST] = [0.6, 0.8, 1.3];

const tileWidth = (graph: PlacedGraph, zoom: number): number => Math.max(NARROWEST_TILE, Math.ceil(graph.width * zoom));

/** How tall the tiles are when each UE starts a row and its tiles wrap, as the style sheet lays them out. */
function heightAt(zoom: number, rows: readonly (readonly PlacedGraph[])[], width: number): number {
  let total = 0;
  for (const graphs of rows) {
    let [x, tallest] = [0, 0];
    for (const graph of graphs) {
      const wide = tileWidth(graph, zoom) + 2;
      if (wide > width) return Infinity;
      if (x + wide > width) [total, x, tallest] = [total + tallest, 0, 0];
      x += wide + TILE_GAP;
      tallest = Math.max(tallest, graph.height * zoom + TILE_HEAD + TILE_GAP + 2);
    }
    total += tallest;
  }
  return total;
}

function bestZoom(rows: readonly (readonly PlacedGraph[])[], width: number, height: number): number {
  const largest = (test: (zoom: number) => boolean, from: number): number | undefined => {
    for (let zoom = from; zoom >= SMALLEST; zoom -= 0.01) if (test(zoom)) return zoom;
    return undefined;
  };
  const first = rows.slice(0, 1);
  return largest((zoom) => heightAt(zoom, rows, width) <= height, LARGEST) ?? largest((zoom) => heightAt(zoom, first, width) <= height, SCROLLING) ?? Math.min(SCROLLING, ...rows.flat().map((graph) => (width - 2) / graph.width));
}

const GraphTile = memo(function GraphTile({ ue, call, machine, graph, zoom }: Tile & { graph: PlacedGraph; zoom: number }): ReactElement {
  const owner = useBench(({ ues }) => ues.get(ue)?.calls.find(({ id }) => id === call));
  const view = owner?.machines.find(({ name }) => name === machine);
  const element = useRef<HTMLElement>(null);
  // With many UEs, only the graphs that can be seen are drawn.
  const [visible, setVisible] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => setVisible(entries.at(-1)!.isIntersecting));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  const { procedure, from, to, fresh } = view?.taken ?? {};
  const heading = `${graph.title}: ${owner?.label}`;
  return (
    <figure ref={element} className={`tile ${fresh ? 'fresh' : ''}`} style={{ width: tileWidth(graph, zoom) }} aria-label={`${ue}, machine ${machine}`}>
      <figcaption>
        <b className="clip">{ue}</b>
        <span className="clip muted" title={heading}>{machine} · {owner?.label.split(' · ')[1] ?? graph.title}</span>
        <IconButton className="push" label={`Enlarge ${machine} of ${ue}`} icon={Maximize2} onClick={() => showDialog({ kind: 'graph', ue, call, machine })} />
      </figcaption>
      <div style={{ width: graph.width * zoom, height: graph.height * zoom, margin: '0 auto' }}>
        {visible && view && <MachineGraph id={`graph-${call}-${machine}`} graph={graph} state={view.state} procedure={procedure} from={from} to={to} zoom={zoom} />}
      </div>
    </figure>
  );
});

export function GraphPane(): ReactElement {
  const listed = useBench(({ moment, ues }) =>
    JSON.stringify(moment.lanes.map((ue) => ues.get(ue)?.calls.flatMap(({ id, machines }) => machines.map(({ name }): Tile => ({ ue, call: id, machine: name }))) ?? [])),
  );
  const rows = (JSON.parse(listed) as Tile[][]).filter((tiles) => tiles.length > 0);
  const graphs = useGraphs(rows.flat().map(({ ue, machine }) => [ue, machine]));
  const graphOf = ({ ue, machine }: Tile): PlacedGraph | undefined => graphs.get(graphKey(ue, machine));
  const [ref, width, height, pane] = useSize<HTMLDivElement>();
  const zoom = bestZoom(rows.slice(0, 8).map((tiles) => tiles.flatMap((tile) => graphOf(tile) ?? [])), width - PANE_PADDING, height - PANE_PADDING + TILE_GAP);

  useEffect(
    () =>
      useBench.subscribe(({ moment, clock }, before) => {
        // Following every UE of a busy group would make the pane jump about, so it follows only a cursor at rest.
        if (clock.playing || moment.step === before.moment.step) return;
        requestAnimationFrame(() => pane?.querySelector('.tile.fresh')?.scrollIntoView({ block: 'nearest' }));
      }),
    [pane],
  );

  return (
    <div ref={ref} className="graph-pane" role="region" aria-label="State graphs">
      {rows.length === 0 && <Empty>The graphs of a UE appear once it has a call. Add a second UE to make one.</Empty>}
      {width > 0 &&
        rows.map((tiles) => (
          <div key={tiles[0]!.ue} className="graph-row">
            {tiles.map((tile) => {
              const graph = graphOf(tile);
              return graph && <GraphTile key={`${tile.call} ${tile.machine}`} {...tile} graph={graph} zoom={zoom} />;
            })}
          </div>
        ))}
    </div>
  );
}
