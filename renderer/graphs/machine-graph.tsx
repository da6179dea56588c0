// One machine in React Flow, where ELK has put it, with the present state and the transition just taken lit.
import {
  Controls,
  EdgeLabelRenderer,
  Handle,
  Position,
  ReactFlow,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { Fragment, memo, type ReactElement } from 'react';
import type { PlacedEdge, PlacedGraph, PlacedState } from '../../core/chart/layout-graph.ts';
import { routePaths } from '../../core/chart/shapes.ts';
import type { MachineView } from '../../core/session/protocol/views.ts';

type StateNode = Node<{ state: PlacedState; current: boolean; loop: string | undefined }>;
type RoutedEdge = Edge<{ edge: PlacedEdge; taken: string | undefined }>;

function StateBox({ data: { state, current, loop } }: NodeProps<StateNode>): ReactElement {
  return (
    <div className={`graph-state ${state.tone ?? ''} ${current ? 'current' : ''}`} aria-current={current || undefined}>
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <b>{state.name}</b>
      {state.titleLines.map((line) => (
        <span key={line}>{line}</span>
      ))}
      {state.loopLines.map((line, row) => (
        <small key={row}>
          ↻{' '}
          {line.map(({ text, procedures }, index) => (
            <Fragment key={index}>
              {index > 0 && ', '}
              <span className={text === loop ? 'lit' : ''} title={procedures.join('\n')}>
                {text}
              </span>
            </Fragment>
          ))}
        </small>
      ))}
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
    </div>
  );
}

function Transition({ data }: EdgeProps<RoutedEdge>): ReactElement {
  const { edge, taken } = data!;
  const lit = taken !== undefined;
  const { line, head } = routePaths(edge.points);
  const { x, y, width, height } = edge.label;
  return (
    <g className={`graph-edge ${lit ? 'lit' : ''}`}>
      <path className="line" d={line} />
      <path className="head" d={head} />
      <EdgeLabelRenderer>
        <div
          className={`graph-label ${lit ? 'lit' : ''}`}
          title={edge.full}
          style={{ transform: `translate(${x}px, ${y}px)`, width, height }}
        >
          <span>{taken ?? edge.text}</span>
        </div>
      </EdgeLabelRenderer>
    </g>
  );
}

const NODE_TYPES = { state: StateBox };
const EDGE_TYPES = { transition: Transition };

/** Without a `zoom`, the graph fills its box and can be panned and zoomed. */
export const MachineGraph = memo(function MachineGraph({
  id,
  graph,
  state: present,
  trigger,
  from,
  to,
  zoom,
}: { id: string; graph: PlacedGraph; state: string; zoom?: number } & Partial<MachineView['taken']>): ReactElement {
  const nodes = graph.states.map((state): StateNode => {
    const { name, x, y, width, height } = state;
    const data = { state, current: name === present, loop: from === name && to === name ? trigger : undefined };
    // Saying that a node is measured keeps its edges drawn while the node is replaced.
    return { id: name, type: 'state', position: { x, y }, width, height, measured: { width, height }, data };
  });
  const edges = graph.edges.map((edge): RoutedEdge => ({
    id: `${edge.from} ${edge.to}`,
    type: 'transition',
    source: edge.from,
    target: edge.to,
    data: { edge, taken: edge.from === from && edge.to === to ? trigger : undefined },
  }));
  const free = zoom === undefined;
  return (
    <ReactFlow
      id={id}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      edgeTypes={EDGE_TYPES}
      {...(free ? { fitView: true } : { viewport: { x: 0, y: 0, zoom } })}
      minZoom={0.2}
      panOnDrag={free}
      zoomOnScroll={free}
      zoomOnPinch={free}
      zoomOnDoubleClick={false}
      preventScrolling={free}
      panActivationKeyCode={null}
      nodesDraggable={false}
      nodesConnectable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      proOptions={{ hideAttribution: true }}
      aria-label={`${graph.title}, in ${present}`}
    >
      {free && <Controls showInteractive={false} />}
    </ReactFlow>
  );
});
