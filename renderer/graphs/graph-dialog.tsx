// One machine's graph at full size.
import type { ReactElement } from 'react';
import { showDialog, useBench } from '../store.ts';
import { Transport } from '../transport.tsx';
import { Modal } from '../ui/controls.tsx';
import { MachineGraph } from './machine-graph.tsx';
import { graphKey, useGraphs } from './use-graphs.ts';

export function GraphDialog({ ue, call, machine }: { ue: string; call: number; machine: string }): ReactElement {
  const view = useBench(({ ues }) =>
    ues
      .get(ue)
      ?.calls.find(({ id }) => id === call)
      ?.machines.find(({ name }) => name === machine),
  );
  const graph = useGraphs([[ue, machine]]).get(graphKey(ue, machine));
  const tools = (
    <>
      <Transport />
      <button onClick={() => showDialog({ kind: 'export', graph: machine })}>Export…</button>
    </>
  );
  return (
    <Modal title={`${ue}: ${graph?.title ?? machine}`} tools={tools}>
      <div className="large-graph">
        {graph && view && <MachineGraph id="enlarged" graph={graph} state={view.state} {...view.taken} />}
      </div>
    </Modal>
  );
}
