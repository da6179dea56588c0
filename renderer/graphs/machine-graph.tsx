// One machine in React Flow, with its UEs as markers and the edge last taken lit. A click opens the procedures.
import {
  EdgeLabelRenderer,
  Handle,
  Position,
  ReactFlow,
  ViewportPortal,
  type Edge,
  type EdgeProps,
  type Node,
  type NodeProps,
} from '@xyflow/react';
import { createContext, use, useId, useMemo, useState, type MouseEvent, type ReactElement } from 'react';
import { markOf } from '../../core/chart/graph-change.ts';
import { CHANGE_SIGNS, edgePaths, headOf, nameSize } from '../../core/chart/graph-geometry.ts';
import type { PlacedEdge, PlacedGraph, PlacedState } from '../../core/chart/graph-geometry.ts';
import { Markers, Traveller, useTrips } from './markers.tsx';
import type { Marker, Variant } from './sheets.ts';
import { TriggerPop, type Opened } from './trigger-pop.tsx';

/** An edge; or, where both ends are the same, what a state does within itself. */
export interface Lit {
  readonly from: string;
  readonly to: string;
  readonly fresh: boolean;
}

interface Live {
  readonly type: number;
  readonly markers: readonly Marker[];
  readonly travelling: ReadonlySet<string>;
  readonly lit: Lit | undefined;
  readonly opened: Opened | undefined;
  readonly open: (event: MouseEvent, from: string, to?: string) => void;
}

// What changes at every step goes round React Flow, which would otherwise take in all its nodes anew.
const LiveContext = createContext<Live>(undefined!);

type StateNode = Node<{ state: PlacedState }>;
type RoutedEdge = Edge<{ edge: PlacedEdge }>;

const lightOf = (lit: Lit | undefined, from: string, to: string): string =>
  lit?.from === from && lit.to === to ? (lit.fresh ? 'lit fresh' : 'lit') : '';

function StateBox({ data: { state } }: NodeProps<StateNode>): ReactElement {
  const { type, markers, travelling, lit, open } = use(LiveContext);
  const { name, title, tone = '', change, titleLines, loops } = state;
  const here = markers.filter((marker) => marker.state === name);
  const light = lightOf(lit, name, name);
  const resting = here.filter(({ key }) => !travelling.has(key));
  return (
    <>
      <Handle type="target" position={Position.Top} isConnectable={false} />
      <button
        className={`graph-state ${tone} ${title ? 'titled' : ''} ${here[0] ? 'current' : ''} ${change ?? ''} ${light}`}
        aria-haspopup="dialog"
        onClick={(event) => open(event, name)}
      >
        <b style={{ fontSize: `${nameSize(state)}em` }}>
          {change && `${CHANGE_SIGNS[change]} `}
          {headOf(state)}
        </b>
        <Markers state={state} type={type} markers={resting} />
        {titleLines.map((line, index) => (
          <span key={index}>{line}</span>
        ))}
        {(light || loops.some((loop) => loop.change)) && (
          <i className="loop" aria-hidden>
            ↻{!light && CHANGE_SIGNS.changed}
          </i>
        )}
      </button>
      <Handle type="source" position={Position.Bottom} isConnectable={false} />
    </>
  );
}

function Transition({ data }: EdgeProps<RoutedEdge>): ReactElement {
  const { type, lit, opened, open } = use(LiveContext);
  const { edge } = data!;
  const { from, to, points, triggers } = edge;
  const mark = markOf(edge);
  const light = lightOf(lit, from, to);
  const look = `${mark ?? ''} ${light} ${opened?.from === from && opened.to === to ? 'opened' : ''}`;
  const { line, head } = edgePaths(points, (light || mark ? 0.95 : 0.62) * type);
  const [x, y] = points[Math.floor(0.4 * points.length)]!;
  const onClick = (event: MouseEvent): void => open(event, from, to);
  return (
    <g className={`graph-edge ${look}`} data-edge={`${from} ${to}`} onClick={onClick}>
      <title>{triggers.map(({ text }) => text).join('\n')}</title>
      <path className="target" d={line} />
      <path className="line" d={line} />
      <path className="head" d={head} />
      {mark && (
        <EdgeLabelRenderer>
          <div className={`graph-sign ${look}`} style={{ left: x, top: y }}>
            {CHANGE_SIGNS[mark]}
          </div>
        </EdgeLabelRenderer>
      )}
    </g>
  );
}

const NODE_TYPES = { state: StateBox };
const EDGE_TYPES = { transition: Transition };
const FIXED = { x: 0, y: 0, zoom: 1 };
const NOBODY: readonly Marker[] = [];

export function MachineGraph({
  graph,
  variants,
  markers = NOBODY,
  lit,
}: {
  graph: PlacedGraph;
  variants: readonly Variant[];
  markers?: readonly Marker[];
  lit: Lit | undefined;
}): ReactElement {
  const id = useId();
  const [opened, setOpened] = useState<Opened>();
  const [trips, arrive] = useTrips(markers);
  const flow = useMemo(() => {
    const nodes = graph.states.map((state): StateNode => {
      const { name, x, y, width, height } = state;
      // Saying that a node is measured keeps its edges drawn while the node is replaced.
      return {
        id: name,
        type: 'state',
        position: { x, y },
        width,
        height,
        measured: { width, height },
        data: { state },
      };
    });
    const edges = graph.edges.map((edge): RoutedEdge => {
      const { from: source, to: target } = edge;
      return { id: `${source} ${target}`, type: 'transition', source, target, data: { edge } };
    });
    return { nodes, edges };
  }, [graph]);
  const live: Live = {
    type: graph.type,
    markers,
    travelling: new Set(trips.flatMap((trip) => trip.markers.map(({ key }) => key))),
    lit,
    opened,
    open({ currentTarget, clientX, clientY }, from, to) {
      const box = to === undefined ? currentTarget.getBoundingClientRect() : new DOMRect(clientX, clientY, 0, 0);
      setOpened({ from, to, box, opener: currentTarget });
    },
  };
  return (
    <LiveContext value={live}>
      <ReactFlow
        id={id}
        {...flow}
        viewport={FIXED}
        style={{ fontSize: graph.type }}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        panOnDrag={false}
        zoomOnScroll={false}
        zoomOnPinch={false}
        zoomOnDoubleClick={false}
        preventScrolling={false}
        panActivationKeyCode={null}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        edgesFocusable={false}
        elementsSelectable={false}
        proOptions={{ hideAttribution: true }}
        aria-label={graph.title}
      >
        <ViewportPortal>
          {trips.map((trip) => (
            <Traveller key={trip.id} trip={trip} graph={graph} onArrival={() => arrive(trip)} />
          ))}
        </ViewportPortal>
      </ReactFlow>
      {opened && (
        <TriggerPop opened={opened} variants={variants} markers={markers} close={() => setOpened(undefined)} />
      )}
    </LiveContext>
  );
}
