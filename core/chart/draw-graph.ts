// A state graph as shapes: with its triggers on its edges, or with numbers there and a key below.
import { markOf } from './graph-change.ts';
import {
  CARD,
  CHANGE_SIGNS,
  headOf,
  distance,
  edgePaths,
  grown,
  HANG,
  nameSize,
  overlap,
  triggerLines,
  type Box,
  type PlacedEdge,
  type PlacedGraph,
  type PlacedState,
  type Point,
  type TriggerLine,
} from './graph-geometry.ts';
import { textWidth, wrap } from './measure.ts';
import { box, polyline, type Ink, type Shape } from './shapes.ts';

interface Drawing {
  readonly height: number;
  readonly shapes: Shape[];
}

const INKS = { added: 'pass', removed: 'finding', changed: 'text' } as const;

/** A change is told by its sign, and by underlining or striking out as in Word, so that it shows without colour. */
function drawLines(lines: readonly TriggerLine[], x: number, top: number, size: number, plain: Ink): Shape[] {
  return lines.flatMap(({ text, sign, change }, index): Shape[] => {
    const [left, y] = [x + HANG * size, top + (index * CARD.line + 0.9) * size];
    const ink = change ? INKS[change] : plain;
    const rule = y + (change === 'added' ? 0.16 : -0.3) * size;
    const end = left + 0.98 * textWidth(text, size);
    return [
      ...(sign ? [{ kind: 'text', x, y, text: sign, size, ink: change ? ink : 'muted' } as const] : []),
      { kind: 'text', x: left, y, text, size, ink },
      ...(change ? [{ kind: 'path', d: polyline([left, rule], [end, rule]), stroke: ink, width: 0.6 } as const] : []),
    ];
  });
}

function drawState(state: PlacedState, size: number): Shape[] {
  const { x, y, width, height, tone, change, titleLines, loopLines } = state;
  const ink = change ? INKS[change] : (tone ?? 'text');
  const left = x + CARD.padding * size;
  // On paper there are no markers, so the text takes the middle of their room.
  const top = y + (height - (CARD.row + (titleLines.length + loopLines.length) * CARD.line + 0.2) * size) / 2;
  const below = top + CARD.row * size;
  const centred = { kind: 'text', x: x + width / 2, anchor: 'middle' } as const;
  const name = change ? `${CHANGE_SIGNS[change]} ${headOf(state)}` : headOf(state);
  return [
    {
      kind: 'path',
      d: box(x, y, width, height, 7),
      stroke: ink,
      fill: tone ? `${tone}-fill` : 'panel',
      width: change ? 2.4 : 1.3,
      dashed: change === 'removed',
    },
    {
      ...centred,
      y: top + 1.2 * size,
      text: name,
      size: (titleLines[0] ? nameSize(state) : 1) * size,
      ink,
      bold: true,
    },
    ...titleLines.map((text, index): Shape => ({
      ...centred,
      y: below + (index * CARD.line + 0.8) * size,
      text,
      size,
      ink: 'text',
    })),
    ...drawLines(loopLines, left, below + (titleLines.length * CARD.line + 0.1) * size, size, 'muted'),
  ];
}

function drawEdge(edge: PlacedEdge): Shape[] {
  const mark = markOf(edge);
  const { line, head } = edgePaths(edge.points, mark ? 11 : 8);
  const ink = mark ? INKS[mark] : 'muted';
  return [
    { kind: 'path', d: line, stroke: ink, width: mark ? 2.4 : 1, dashed: mark === 'removed' },
    { kind: 'path', d: head, fill: ink },
  ];
}

export function drawGraph({ states, edges, type, height }: PlacedGraph): Drawing {
  const labels = edges.flatMap(({ label }): Shape[] =>
    label
      ? [
          { kind: 'path', d: box(label.x, label.y, label.width, label.height), fill: 'paper' },
          ...drawLines(label.lines, label.x + 2, label.y + 2, type, 'text'),
        ]
      : [],
  );
  return { height, shapes: [...edges.flatMap(drawEdge), ...labels, ...states.flatMap((one) => drawState(one, type))] };
}

/** A box on each edge that covers no state and no other box, and as few other edges as it can. */
export function numberBoxes({ states, edges, type }: PlacedGraph): Box[] {
  const [width, height] = [1.75 * type, 1.25 * type];
  const taken: Box[] = [];
  for (const edge of edges) {
    const others = edges.flatMap((other) => (other === edge ? [] : other.points));
    const around = ([x, y]: Point): Box => ({ x: x - width / 2, y: y - height / 2, width, height });
    const costs = edge.points.map((point, index) => {
      const covered = [...states, ...taken].filter((other) => overlap(grown(other, 2), around(point))).length;
      const nearest = others.reduce((least, other) => Math.min(least, distance(point, other)), width);
      const onHead = distance(point, edge.points.at(-1)!) < 1.6 * type;
      return 100 * covered + 50 * Number(onHead) - nearest + 6 * Math.abs(index / edge.points.length - 0.35);
    });
    taken.push(around(edge.points[costs.indexOf(Math.min(...costs))]!));
  }
  return taken;
}

/** Each edge bears a number, and `drawKey` lists its triggers. */
export function drawNumberedGraph(graph: PlacedGraph): Drawing {
  const { height, shapes } = drawGraph(graph);
  const numbers = numberBoxes(graph).flatMap(({ x, y, width, height: tall }, index): Shape[] => {
    const mark = markOf(graph.edges[index]!);
    const ink = mark ? INKS[mark] : 'text';
    const text = String(index + 1);
    return [
      { kind: 'path', d: box(x, y, width, tall, 5), fill: 'paper', stroke: mark ? ink : 'line' },
      { kind: 'text', x: x + width / 2, y: y + 0.79 * tall, text, size: graph.type, ink, anchor: 'middle' },
    ];
  });
  return { height, shapes: [...shapes, ...numbers] };
}

/** A row for each edge, and then for what each state handles within itself. */
export function drawKey({ machine, states, edges, type: size, width }: PlacedGraph): Drawing {
  const labels = new Map(states.map(({ name, label }) => [name, label.replace(`${machine}: `, '')]));
  const rows = [
    ...edges.map((edge, index) => ({
      number: String(index + 1),
      what: `${labels.get(edge.from)} → ${labels.get(edge.to)}`,
      mark: markOf(edge),
      triggers: edge.triggers,
    })),
    ...states.flatMap(({ name, loops }) =>
      loops.length > 0 ? { number: '↻', what: `within ${labels.get(name)}`, mark: undefined, triggers: loops } : [],
    ),
  ];
  const left = 3.4 * size;
  const middle = left + Math.min(0.42 * width, Math.max(...rows.map(({ what }) => textWidth(what, size)))) + size;
  const shapes: Shape[] = [];
  let y = size;
  for (const { number, what, mark, triggers } of rows) {
    const ink = mark ? INKS[mark] : 'text';
    const names = wrap(what, middle - left - size + 1, size);
    const top = y + 0.2 * size;
    const baseline = (line: number): number => top + (line * CARD.line + 0.9) * size;
    const text = mark ? `${CHANGE_SIGNS[mark]} ${number}` : number;
    shapes.push(
      { kind: 'path', d: polyline([0, y], [width, y]), stroke: 'line', width: 0.5 },
      { kind: 'text', x: left - 0.7 * size, y: baseline(0), text, size, ink, bold: true, anchor: 'end' },
      ...names.map((name, line): Shape => ({ kind: 'text', x: left, y: baseline(line), text: name, size, ink })),
    );
    // Triggers run on in a line for as long as they fit.
    let [x, line] = [middle, 0];
    for (const trigger of triggers) {
      const lines = triggerLines([trigger], (width - middle) / size - HANG, '•');
      const wide = textWidth(trigger.text, size) + HANG * size;
      if (x > middle && x + wide > width) [x, line] = [middle, line + 1];
      shapes.push(...drawLines(lines, x, top + line * CARD.line * size, size, 'text'));
      [x, line] = [x + wide + 0.6 * size, line + lines.length - 1];
    }
    y += (Math.max(names.length, line + 1) * CARD.line + 0.4) * size;
  }
  return { height: y, shapes };
}
