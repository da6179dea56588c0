// One machine's graph at full size, with every trigger on it or beside it.
import { useEffect, useState, type ReactElement } from 'react';
import type { PlacedGraph } from '../../core/chart/graph-geometry.ts';
import type { StateGraph } from '../../core/chart/state-graph.ts';
import { showDialog, useBench } from '../store.ts';
import { Transport } from '../transport.tsx';
import { Empty, Modal } from '../ui/controls.tsx';
import { useChosenUe } from './choice.ts';
import { FittedGraph } from './fitted-graph.tsx';
import { LastTaken } from './graph-tile.tsx';
import { MachineGraph, type Lit } from './machine-graph.tsx';
import { latestOn, useSheets, type Sheet } from './sheets.ts';

/** Of the window, what the dialog has for the graph; and how far its type may shrink. */
const [SHARE, LEAST_ZOOM] = [0.88, 0.9];

/** Downwards or across, whichever fills the window better; null if neither can be read. ELK is loaded only now. */
async function layOut(graph: StateGraph): Promise<PlacedGraph | null> {
  const { layoutGraph } = await import('../../core/chart/layout-graph.ts');
  const [down, across] = [await layoutGraph(graph, 'DOWN'), await layoutGraph(graph, 'RIGHT')];
  const zoom = ({ width, height }: PlacedGraph): number => SHARE * Math.min(innerWidth / width, innerHeight / height);
  const better = zoom(across) > zoom(down) ? across : down;
  return zoom(better) >= LEAST_ZOOM ? better : null;
}

/** For a graph whose triggers do not fit on its edges: they are listed beside it, and each row lights its edge. */
function ListedGraph({ sheet: { graph, variants, markers } }: { sheet: Sheet }): ReactElement {
  const [pointed, point] = useState<Lit>();
  const lit = pointed ?? latestOn(markers)?.taken;
  const labels = new Map(graph.states.map(({ name, label }) => [name, label]));
  return (
    <div className="listed-graph">
      <div role="group" aria-label="Triggers" onMouseLeave={() => point(undefined)} onBlur={() => point(undefined)}>
        {graph.states.map(({ name: from, label, loops }) => (
          <section key={from}>
            <h3>From {label}</h3>
            {[...graph.edges.filter((edge) => edge.from === from), { to: from, triggers: loops }]
              .filter(({ triggers }) => triggers.length > 0)
              .map(({ to, triggers }) => {
                const light = (): void => point({ from, to, fresh: true });
                const current = lit?.from === from && lit.to === to;
                return (
                  <button key={to} className="row-button" aria-current={current} onFocus={light} onMouseEnter={light}>
                    <span>
                      <b>{to === from ? '↻ stays' : `→ ${labels.get(to)}`}</b>{' '}
                      {triggers.map(({ text }) => text).join('; ')}
                    </span>
                  </button>
                );
              })}
          </section>
        ))}
      </div>
      <figure>
        <FittedGraph graph={graph} variants={variants} markers={markers} lit={lit} />
      </figure>
    </div>
  );
}

export function GraphDialog({ ue, machine }: { ue: string; machine: string }): ReactElement {
  const sheet = useSheets(useChosenUe())?.find(
    ({ graph, markers }) => graph.machine === machine && markers.some((marker) => marker.ue === ue),
  );
  const own = useBench(({ document }) => document.nodes.find(({ name }) => name === ue)?.revision !== undefined);
  const graph = sheet?.graph;
  const [placed, setPlaced] = useState<PlacedGraph | null>();
  useEffect(() => {
    let current = true;
    if (graph) void layOut(graph).then((result) => current && setPlaced(result));
    return () => void (current = false);
  }, [graph]);
  const tools = (
    <>
      <Transport />
      {/* An export draws the scenario's revision. */}
      {!own && <button onClick={() => showDialog({ kind: 'export', graph: machine })}>Export…</button>}
      {sheet && <LastTaken markers={sheet.markers} />}
    </>
  );
  const revision = graph && (own || sheet.variants.length > 1) ? `, in ${graph.revision}` : '';
  return (
    <Modal title={graph ? `${machine}: ${graph.title}${revision}` : machine} tools={tools}>
      {!sheet || placed === undefined ? (
        <Empty>Laying it out…</Empty>
      ) : placed ? (
        <div className="whole-graph">
          <MachineGraph
            free
            graph={placed}
            variants={sheet.variants}
            markers={sheet.markers}
            lit={latestOn(sheet.markers)?.taken}
          />
        </div>
      ) : (
        <ListedGraph sheet={sheet} />
      )}
    </Modal>
  );
}
