// One machine's graph at full size, with every trigger listed beside it.
import { useState, type ReactElement } from 'react';
import { showDialog, useBench } from '../store.ts';
import { Transport } from '../transport.tsx';
import { Modal } from '../ui/controls.tsx';
import { useChosenUe } from './choice.ts';
import { FittedGraph } from './fitted-graph.tsx';
import { LastTaken } from './graph-tile.tsx';
import type { Lit } from './machine-graph.tsx';
import { latestOn, useSheets, type Sheet } from './sheets.ts';

/** Each row of the list lights its edge. */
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
                    <b>{to === from ? '↻ stays' : `→ ${labels.get(to)!.replace(/^\w+: /, '')}`}</b>
                    <span>{triggers.map(({ text }) => text).join('; ')}</span>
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
      {sheet && <ListedGraph sheet={sheet} />}
    </Modal>
  );
}
