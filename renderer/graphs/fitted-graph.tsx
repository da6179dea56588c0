// One graph, stretched over all the room that it is given.
import { useMemo, type ComponentProps, type ReactElement } from 'react';
import type { StateGraph } from '../../core/chart/state-graph.ts';
import { stretchGraph } from '../../core/chart/stretch-graph.ts';
import { useSize } from '../ui/use-size.ts';
import { arrange } from './arrange.ts';
import { MachineGraph } from './machine-graph.tsx';
import { seatingsOf } from './seatings.ts';

const LEAST_TYPE = 12;

export function FittedGraph({
  graph,
  ...live
}: { graph: StateGraph } & Omit<ComponentProps<typeof MachineGraph>, 'graph'>): ReactElement {
  const [ref, width, height] = useSize<HTMLDivElement>();
  const placed = useMemo(() => {
    const { type, places } = arrange([seatingsOf(graph)], { width, height }, LEAST_TYPE);
    return stretchGraph(graph, places[0]!.seating, { width, height }, type);
  }, [graph, width, height]);
  return (
    <div ref={ref} className="fitted-graph">
      {width > 0 && (
        <div style={{ width: placed.width, height: placed.height }}>
          <MachineGraph graph={placed} {...live} />
        </div>
      )}
    </div>
  );
}
