// Shares a pane among graphs. Type never falls below its least size; rather, fewer graphs are shown.
import type { Box, Size } from '../../core/chart/graph-geometry.ts';
import type { Seating } from '../../core/chart/seat-states.ts';

export interface Place extends Box {
  readonly seating: Seating;
  /** The height of its heading, in ems. */
  readonly head: number;
}

export interface Arrangement {
  readonly type: number;
  readonly places: readonly Place[];
}

/** In ems: between two tiles, what a tile's border takes, and what its heading needs. */
const [GAP, BORDER, NARROWEST] = [0.4, 0.2, 22];
const GROWTHS = [1.4, 1.3, 1.2, 1.15, 1.1, 1.05, 1];
const WORTH_OF_CLARITY = 0.03;
export const WIDE = 47;

/** The title and the words of the edge last taken share a line in a wide tile, and need three in a narrow one. */
const headHeight = (width: number): number => (width >= WIDE ? 2.1 : width >= 33 ? 3.2 : 4.4);

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Every way to cut a list into runs. */
const cuts = <Item>(items: readonly Item[]): Item[][][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((_, end) => cuts(items.slice(end + 1)).map((rest) => [items.slice(0, end + 1), ...rest]));

/** Every way to take one of each. */
const picks = <Item>([first, ...rest]: readonly (readonly Item[])[]): Item[][] =>
  first ? picks(rest).flatMap((others) => first.map((item) => [item, ...others])) : [[]];

/** Stretches lengths to fill the room, and gives the start and length of each. Undefined if they are too long. */
function share(lengths: readonly number[], room: number): [start: number, length: number][] | undefined {
  const stretch = (room - GAP * (lengths.length - 1)) / sum(lengths);
  if (!(stretch >= 1)) return undefined;
  return lengths.map((length, index) => [sum(lengths.slice(0, index)) * stretch + index * GAP, length * stretch]);
}

const tangle = (choice: readonly Seating[]): number => sum(choice.map(({ cost }) => cost));
const widthOf = ({ width }: Seating): number => Math.max(NARROWEST, width + BORDER);
const heightOf = ({ height }: Seating, width: number): number => height + BORDER + headHeight(width);

const placeOf = (seating: Seating, [x, width]: [number, number], [y, height]: [number, number]): Place => ({
  seating,
  head: headHeight(width),
  x,
  y,
  width,
  height,
});

function inRows(rows: readonly Seating[][], room: Size): Place[] | undefined {
  const across = rows.map((row) => share(row.map(widthOf), room.width));
  if (across.includes(undefined)) return undefined;
  const heights = rows.map((row, r) => Math.max(...row.map((seating, c) => heightOf(seating, across[r]![c]![1]))));
  const down = share(heights, room.height);
  return down && rows.flatMap((row, r) => row.map((seating, c) => placeOf(seating, across[r]![c]!, down[r]!)));
}

function inColumns(columns: readonly Seating[][], room: Size): Place[] | undefined {
  const across = share(
    columns.map((column) => Math.max(...column.map(widthOf))),
    room.width,
  );
  if (!across) return undefined;
  const down = columns.map((column, c) =>
    share(
      column.map((seating) => heightOf(seating, across[c]![1])),
      room.height,
    ),
  );
  if (down.includes(undefined)) return undefined;
  return columns.flatMap((column, c) => column.map((seating, r) => placeOf(seating, across[c]!, down[c]![r]!)));
}

/** The clearest way to place these graphs, in their order, with type of this size. Places are in ems. */
export function pack(graphs: readonly (readonly Seating[])[], pane: Size, type: number): Place[] | undefined {
  const room = { width: pane.width / type, height: pane.height / type };
  for (const choice of picks(graphs).sort((a, b) => tangle(a) - tangle(b))) {
    const area = sum(choice.map((seating) => widthOf(seating) * heightOf(seating, Infinity)));
    for (const runs of area > room.width * room.height ? [] : cuts(choice)) {
      const places = inRows(runs, room) ?? inColumns(runs, room);
      if (places) return places;
    }
  }
  return undefined;
}

/** With the best bargain of large type and clear edges. A single graph that is too large for the pane overflows it. */
export function arrange(graphs: readonly (readonly Seating[])[], pane: Size, least: number): Arrangement {
  const worth = ({ type, places }: Arrangement): number =>
    type / least - WORTH_OF_CLARITY * tangle(places.map(({ seating }) => seating));
  const [best] = GROWTHS.flatMap((growth) => {
    const type = least * growth;
    // Type grows only where it leaves the edges some air.
    const airy = pack(graphs, pane, growth > 1 ? 1.07 * type : type)?.map(({ seating }) => [seating]);
    const places = airy && pack(airy, pane, type);
    return places ? { type, places } : [];
  }).sort((a, b) => worth(b) - worth(a));
  if (best) return best;
  const [width, height] = [pane.width / least, pane.height / least];
  const overflowing = (seating: Seating): Place => {
    const wide = Math.max(width, widthOf(seating));
    return placeOf(seating, [0, wide], [0, Math.max(height, heightOf(seating, wide))]);
  };
  const places = (graphs[0] ?? []).map(overflowing).sort((a, b) => a.width * a.height - b.width * b.height);
  return { type: least, places: places.slice(0, 1) };
}
