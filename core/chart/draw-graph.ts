// A state graph as a picture.
import { drawHeading, framed, stack } from './draw-figure.ts';
import { GRAPH_TEXT, spellLoops, type PlacedGraph, type PlacedState } from './layout-graph.ts';
import { box, routePaths, type Picture, type Shape } from './shapes.ts';

function drawState({ x, y, width, height, name, tone, titleLines, loopLines }: PlacedState): Shape[] {
  const lines = [...titleLines, ...loopLines.map(spellLoops)];
  const centred = { kind: 'text', x: x + width / 2, anchor: 'middle' } as const;
  return [
    {
      kind: 'path',
      d: box(x, y, width, height, 7),
      stroke: tone ?? 'text',
      fill: tone ? `${tone}-fill` : 'panel',
      width: 1.3,
    },
    { ...centred, y: y + 18, text: name, size: GRAPH_TEXT.name, ink: tone ?? 'text', bold: true },
    ...lines.map((text, index): Shape => {
      const isLoop = index >= titleLines.length;
      const size = isLoop ? GRAPH_TEXT.label - 1 : GRAPH_TEXT.title;
      return {
        ...centred,
        y: y + 33 + index * GRAPH_TEXT.line + (isLoop ? 3 : 0),
        text,
        size,
        ink: isLoop ? 'muted' : 'text',
      };
    }),
  ];
}

export function drawGraph(graph: PlacedGraph, subtitle: string): Picture {
  const shapes: Shape[] = [
    ...graph.edges
      .map(({ points }) => routePaths(points))
      .flatMap(({ line, head }): Shape[] => [
        { kind: 'path', d: line, stroke: 'muted' },
        { kind: 'path', d: head, fill: 'muted' },
      ]),
    ...graph.edges.flatMap(({ label: { x, y, width, height }, text }): Shape[] => [
      { kind: 'path', d: box(x, y, width, height), fill: 'paper' },
      { kind: 'text', x: x + width / 2, y: y + 11, text, size: GRAPH_TEXT.label, ink: 'text', anchor: 'middle' },
    ]),
    ...graph.states.flatMap(drawState),
  ];
  const width = Math.max(graph.width, 340);
  const centred: Shape = { kind: 'group', x: (width - graph.width) / 2, y: 0, shapes };
  return framed(
    width,
    stack([
      drawHeading(`${graph.machine}: ${graph.title}`, subtitle, width),
      { height: graph.height, shapes: [centred] },
    ]),
  );
}
