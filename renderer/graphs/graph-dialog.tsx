// One machine's graph at full size, with every trigger written on it.
import { useEffect, useState, type ReactElement } from 'react';
import type { PlacedGraph } from '../../core/chart/graph-geometry.ts';
import { showDialog, useBench } from '../store.ts';
import { Transport } from '../transport.tsx';
import { Empty, Modal } from '../ui/controls.tsx';
import { useChosenUe } from './choice.ts';
import { LastTaken } from './graph-tile.tsx';
import { MachineGraph } from './machine-graph.tsx';
import { latestOn, useSheets } from './sheets.ts';

export function GraphDialog({ ue, machine }: { ue: string; machine: string }): ReactElement {
  const sheet = useSheets(useChosenUe())?.find(
    ({ graph, markers }) => graph.machine === machine && markers.some((marker) => marker.ue === ue),
  );
  const own = useBench(({ document }) => document.nodes.find(({ name }) => name === ue)?.revision !== undefined);
  const graph = sheet?.graph;
  const [placed, setPlaced] = useState<PlacedGraph>();
  useEffect(() => {
    let current = true;
    // ELK is large, and slow to start.
    if (graph)
      void import('../../core/chart/layout-graph.ts')
        .then(({ layoutGraph }) => layoutGraph(graph))
        .then((result) => current && setPlaced(result));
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
      <div className="whole-graph">
        {sheet && placed ? (
          <MachineGraph
            free
            graph={placed}
            variants={sheet.variants}
            markers={sheet.markers}
            lit={latestOn(sheet.markers)?.taken}
          />
        ) : (
          <Empty>Laying it out…</Empty>
        )}
      </div>
    </Modal>
  );
}
