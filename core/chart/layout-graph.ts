// Lays a state graph out for an export, with every trigger written on it. ELK keeps room for each label.
import ELK, { type ElkNode } from 'elkjs/lib/elk.bundled.js';
import {
  CARD,
  cardHeight,
  HANG,
  leastWidth,
  triggerLines,
  wrapTitle,
  type Box,
  type PlacedGraph,
  type PlacedState,
  type Size,
  type TriggerLine,
} from './graph-geometry.ts';
import { textWidth } from './measure.ts';
import type { GraphState, StateGraph } from './state-graph.ts';

const TYPE = 12;
/** In ems, the widths at which a label and a state's text wrap. */
const [LABEL_ROOM, STATE_ROOM] = [10.5, 19];

const sizeOf = (lines: readonly TriggerLine[]): Size => ({
  width: Math.max(0, ...lines.map(({ text }) => textWidth(text, TYPE) + HANG * TYPE)),
  height: lines.length * CARD.line * TYPE,
});

function measure(state: GraphState): Omit<PlacedState, 'x' | 'y'> {
  const titleLines = wrapTitle(state.title, STATE_ROOM);
  const loopLines = triggerLines(state.loops, STATE_ROOM, '↻');
  const loops = sizeOf(loopLines);
  const text = Math.max(loops.width, ...titleLines.map((line) => textWidth(line, TYPE)));
  const width = Math.max((leastWidth(state) + 1) * TYPE, text + 2 * CARD.padding * TYPE);
  return { ...state, titleLines, loopLines, width, height: cardHeight(titleLines.length) * TYPE + loops.height };
}

let elk: InstanceType<typeof ELK> | undefined;

export async function layoutGraph(graph: StateGraph): Promise<PlacedGraph> {
  const states = graph.states.map(measure);
  const labels = graph.edges.map(({ triggers }) => triggerLines(triggers, LABEL_ROOM, '•'));
  const input: ElkNode = {
    id: 'graph',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': 'DOWN',
      'elk.edgeRouting': 'ORTHOGONAL',
      'elk.layered.cycleBreaking.strategy': 'DEPTH_FIRST',
      'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
      'elk.layered.thoroughness': '30',
      'elk.layered.spacing.nodeNodeBetweenLayers': '16',
      'elk.layered.spacing.edgeNodeBetweenLayers': '15',
      'elk.layered.spacing.edgeEdgeBetweenLayers': '7',
      'elk.spacing.nodeNode': '14',
      'elk.spacing.edgeNode': '10',
      'elk.spacing.edgeEdge': '8',
      'elk.spacing.edgeLabel': '0',
      'elk.padding': '[top=6,left=6,bottom=6,right=6]',
    },
    children: states.map(({ name, width, height }) => ({ id: name, width, height })),
    edges: graph.edges.map(({ from, to }, index) => {
      const { width, height } = sizeOf(labels[index]!);
      const layoutOptions = { 'elk.edgeLabels.inline': 'true' };
      return {
        id: `edge ${index}`,
        sources: [from],
        targets: [to],
        labels: [{ text: 'triggers', width: width + 4, height: height + 4, layoutOptions }],
      };
    }),
  };
  const placed = await (elk ??= new ELK()).layout(input);
  const boxOf = ({ x = 0, y = 0, width = 0, height = 0 }: Partial<Box> = {}): Box => ({ x, y, width, height });
  return {
    ...graph,
    type: TYPE,
    width: Math.ceil(placed.width ?? 0),
    height: Math.ceil(placed.height ?? 0),
    states: states.map((state, index) => ({ ...state, ...boxOf(placed.children?.[index]) })),
    edges: graph.edges.map((edge, index) => {
      const { sections = [], labels: [label] = [] } = placed.edges![index]!;
      const points = sections.flatMap(({ startPoint, bendPoints = [], endPoint }) => [
        startPoint,
        ...bendPoints,
        endPoint,
      ]);
      return {
        ...edge,
        points: points.map(({ x, y }) => [x, y] as const),
        label: { ...boxOf(label), lines: labels[index]! },
      };
    }),
  };
}
