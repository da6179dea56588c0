// A machine's state graph as a picture to export.
import type { Scenario } from '../sim/index.ts';
import { drawGraph } from './draw-graph.ts';
import { revisionLabel } from './figure.ts';
import { layoutGraph } from './layout-graph.ts';
import type { Picture } from './shapes.ts';
import { stateGraph } from './state-graph.ts';

export async function graphPicture(machine: string, scenario: Scenario, against?: Scenario): Promise<Picture> {
  const shown = against ?? scenario;
  const placed = await layoutGraph(stateGraph(shown.spec, shown.spec.machines.get(machine)));
  return drawGraph(placed, `Revision: ${revisionLabel(shown)}`);
}
