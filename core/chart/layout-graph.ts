// Lays a state graph out with ELK, which keeps room for every label. Users add transitions, so nothing is placed by hand.
import ELK, { type ElkNode } from 'elkjs/lib/elk.bundled.js';
import { textWidth, wrap } from './measure.ts';
import type { GraphEdge, GraphLabel, GraphState, StateGraph } from './state-graph.ts';

export const GRAPH_TEXT = { name: 15, title: 12, label: 11.5, line: 14 } as const;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface PlacedState extends GraphState, Box {
  readonly titleLines: readonly string[];
  readonly loopLines: readonly (readonly GraphLabel[])[];
}

export interface PlacedEdge extends GraphEdge {
  readonly points: readonly (readonly [number, number])[];
  readonly label: Box;
}

export interface PlacedGraph extends Omit<StateGraph, 'states' | 'edges'> {
  readonly width: number;
  readonly height: number;
  readonly states: readonly PlacedState[];
  readonly edges: readonly PlacedEdge[];
}

const TEXT_ROOM = 136;
export const spellLoops = (loops: readonly GraphLabel[]): string => `↻ ${loops.map(({ text }) => text).join(', ')}`;

function measure(state: GraphState): Omit<PlacedState, 'x' | 'y'> {
  const repeatsName = state.name.replace(/-/g, ' ').endsWith(`:${state.title.replace(/-/g, ' ')}`);
  const titleLines = repeatsName
    ? []
    : wrap(state.title, state.title.includes(' ') ? TEXT_ROOM : 2 * TEXT_ROOM, GRAPH_TEXT.title);
  const loopLines: GraphLabel[][] = [];
  for (const loop of state.loops) {
    const line = loopLines.at(-1);
    if (line && textWidth(spellLoops([...line, loop]), GRAPH_TEXT.label - 1) <= TEXT_ROOM) line.push(loop);
    else loopLines.push([loop]);
  }
  const widths = [
    textWidth(state.name, GRAPH_TEXT.name, true),
    ...titleLines.map((line) => textWidth(line, GRAPH_TEXT.title)),
    ...loopLines.map((line) => textWidth(spellLoops(line), GRAPH_TEXT.label - 1)),
  ];
  const height = 26 + (titleLines.length + loopLines.length) * GRAPH_TEXT.line + (loopLines.length > 0 ? 4 : 0);
  return { ...state, titleLines, loopLines, width: Math.max(...widths) + 12, height };
}

let elk: InstanceType<typeof ELK> | undefined;

export async function layoutGraph(graph: StateGraph): Promise<PlacedGraph> {
  const states = graph.states.map(measure);
  const input: ElkNode = {
    id: 'graph',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.edgeRouting': 'ORTHOGONAL',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
      'elk.layered.thoroughness': '30',
      'elk.layered.spacing.nodeNodeBetweenLayers': '6',
      'elk.layered.spacing.edgeNodeBetweenLayers': '9',
      'elk.layered.spacing.edgeEdgeBetweenLayers': '5',
      'elk.spacing.nodeNode': '14',
      'elk.spacing.edgeNode': '8',
      'elk.spacing.edgeEdge': '6',
      'elk.spacing.edgeLabel': '0',
      'elk.padding': '[top=6,left=6,bottom=6,right=6]',
    },
    children: states.map(({ name, width, height }) => ({ id: name, width, height })),
    edges: graph.edges.map(({ from, to, text, triggers }, index) => ({
      id: `edge ${index}`,
      sources: [from],
      targets: [to],
      labels: [
        {
          text,
          width: Math.max(...[text, ...triggers].map((label) => textWidth(label, GRAPH_TEXT.label))) + 2,
          height: 14,
          layoutOptions: { 'elk.edgeLabels.inline': 'true' },
        },
      ],
    })),
  };
  const placed = await (elk ??= new ELK()).layout(input);
  const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Box> = {}): Box => ({ x, y, width, height });
  return {
    ...graph,
    width: Math.ceil(placed.width ?? 0),
    height: Math.ceil(placed.height ?? 0),
    states: states.map((state, index) => ({ ...state, ...boxOf(placed.children?.[index]) })),
    edges: graph.edges.map((edge, index) => {
      const { sections = [], labels = [] } = placed.edges![index]!;
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      return { ...edge, points: points.map(({ x, y }) => [x, y] as const), label: boxOf(labels[0]) };
    }),
  };
}
