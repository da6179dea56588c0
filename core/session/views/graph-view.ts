// A machine's state graph, as one UE runs it.
import { stateGraph, type StateGraph } from '../../chart/index.ts';
import type { Scenario } from '../../sim/index.ts';
import { Names } from '../../text/index.ts';
import type { GraphQuery } from '../protocol/graph-query.ts';

export function graphView({ nodes }: Scenario, { ue, machine }: GraphQuery): StateGraph {
  const { spec } = Names.of('UE', nodes).get(ue);
  return stateGraph(spec, spec.machines.get(machine));
}
