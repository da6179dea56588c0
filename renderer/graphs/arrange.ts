// How large the graphs can be drawn. The sums here follow the style sheet's two arrangements.

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Arrangement {
  readonly zoom: number;
  /** Tiles run down in columns; otherwise across in rows. */
  readonly columns: boolean;
}

const [TILE_HEAD, BORDERS, GAP, PADDING, NARROWEST] = [26, 2, 8, 8, 130];
/** Below the smallest the text cannot be read, so the pane scrolls at a comfortable size instead. */
const [SMALLEST, SCROLLING, LARGEST] = [0.6, 0.85, 1.3];

export const tileWidth = ({ width }: Size, zoom: number): number => Math.max(NARROWEST, Math.ceil(width * zoom));

/** How far boxes reach across when they are set one after another, and wrap at `room`. */
function wrapped(boxes: readonly (readonly [along: number, across: number])[], room: number): number {
  let [total, used, deepest] = [0, 0, 0];
  for (const [along, across] of boxes) {
    if (along > room) return Infinity;
    if (used + along > room) [total, used, deepest] = [total + deepest, 0, 0];
    used += along + GAP;
    deepest = Math.max(deepest, across + GAP);
  }
  return total + deepest;
}

export function arrange(graphs: readonly Size[], pane: Size): Arrangement {
  const [width, height] = [pane.width - 2 * PADDING, pane.height - 2 * PADDING];
  const boxes = (zoom: number): [number, number][] =>
    graphs.map((graph) => [tileWidth(graph, zoom) + BORDERS, Math.ceil(graph.height * zoom) + TILE_HEAD + BORDERS]);
  for (let zoom = LARGEST; zoom >= SMALLEST; zoom -= 0.01) {
    if (wrapped(boxes(zoom), width) <= height + GAP) return { zoom, columns: false };
    if (
      wrapped(
        boxes(zoom).map(([wide, tall]) => [tall, wide]),
        height,
      ) <=
      width + GAP
    )
      return { zoom, columns: true };
  }
  // The pane has to scroll. Each graph should still be seen whole, and two UEs side by side if that can be read.
  const [widest, tallest] = [
    Math.max(...graphs.map((graph) => graph.width)),
    Math.max(...graphs.map((graph) => graph.height)),
  ];
  const across = (count: number, natural: number): number => ((width + GAP) / count - GAP - BORDERS - 1) / natural;
  const paired = across(2, graphs[0]?.width ?? 1);
  const whole = Math.max(SMALLEST, (height - TILE_HEAD - BORDERS) / tallest);
  return {
    zoom: Math.min(SCROLLING, whole, paired >= SMALLEST ? paired : Infinity, across(1, widest)),
    columns: false,
  };
}
