// A machine's state graph as a picture to export, with every trigger, in type that can be read at a page's width.
import type { Scenario } from '../sim/index.ts';
import { drawHeading, framed, stack } from './draw-figure.ts';
import { drawGraph, drawKey, drawNumberedGraph } from './draw-graph.ts';
import { revisionLabel } from './figure.ts';
import { comparedGraph, graphDifferences } from './graph-change.ts';
import { layoutGraph } from './layout-graph.ts';
import { seatings } from './seat-states.ts';
import type { Picture } from './shapes.ts';
import { stateGraph, type StateGraph } from './state-graph.ts';
import { stretchGraph } from './stretch-graph.ts';

/** At this width, type of 12 is 8 pt across the 17 cm of a page's text. */
const [WIDEST, NARROWEST] = [690, 420];
const LEGEND =
  'Thick edges have changed, and dashed ones are gone. What is added is underlined (+); what is removed, struck out (−).';

/** Edges in the order of their states, so that the key can be searched by eye. */
function sorted(graph: StateGraph): StateGraph {
  const order = (name: string): number => graph.states.findIndex((state) => state.name === name);
  return {
    ...graph,
    edges: graph.edges.toSorted((a, b) => order(a.from) - order(b.from) || order(a.to) - order(b.to)),
  };
}

async function draw(graph: StateGraph, subtitle: string): Promise<Picture> {
  const title = `${graph.machine}: ${graph.title}`;
  const labelled = await layoutGraph(graph);
  if (labelled.width <= WIDEST) {
    const width = Math.max(labelled.width, NARROWEST);
    const { height, shapes } = drawGraph(labelled);
    const centred = { kind: 'group', x: (width - labelled.width) / 2, y: 0, shapes } as const;
    return framed(width, stack([drawHeading(title, subtitle, width), { height, shapes: [centred] }]));
  }
  const { type } = labelled;
  const choices = seatings(graph);
  const seating = choices.find(({ width }) => width * type <= WIDEST) ?? choices[0]!;
  const room = { width: WIDEST, height: (seating.height + 3 * (seating.rows - 1)) * type };
  const placed = stretchGraph(sorted(graph), seating, room, type);
  const { width } = placed;
  return framed(width, stack([drawHeading(title, subtitle, width), drawNumberedGraph(placed), drawKey(placed)]));
}

/** With `against`, it is the graph of both revisions, with what the second adds and removes marked. */
export function graphPicture(machine: string, scenario: Scenario, against?: Scenario): Promise<Picture> {
  const { spec } = scenario;
  if (!against) return draw(stateGraph(spec, spec.machines.get(machine)), `Revision: ${revisionLabel(scenario)}`);
  const graph = comparedGraph(spec, against.spec, machine);
  const legend = graphDifferences(graph).length > 0 ? LEGEND : 'No state, edge or trigger is added or removed.';
  return draw(graph, `Before: ${revisionLabel(scenario)}. After: ${revisionLabel(against)}. ${legend}`);
}
