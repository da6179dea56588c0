// Draws one line of a sequence chart: what arrives, then the blocks, then what they send.
import { formatTime } from '../text/duration.ts';
import { drawArrow, type DrawnArrow } from './draw-arrow.ts';
import { drawBlocks, MOOD_INKS } from './draw-block.ts';
import {
  centred,
  middleOf,
  laneX,
  LEADING,
  moved,
  SIZE,
  SMALL,
  type Band,
  type Geometry,
  type Piece,
} from './geometry.ts';
import { isWide, lanesOf, wordsOf, type Item, type ItemOf, type Line } from './item.ts';
import { textLines, widest, wrap } from './measure.ts';
import { box, polygon, type Shape } from './shapes.ts';

export interface DrawnLine {
  readonly height: number;
  readonly time: readonly Shape[];
  readonly pieces: readonly Piece[];
}

const EDGE = 3;
const WIDEST_BAR_TEXT = 900;
/** An arrowhead reaches this far below its line. */
const BELOW = 6;

type Sized = Piece & { readonly height: number };

function drawBar(item: ItemOf<'fold'>, geometry: Geometry): Sized {
  const { left, width: right, laneWidth, flow } = geometry;
  const inset = flow ? Math.max(1, laneWidth / 2 - 50) : 1;
  const [x, width] = [left + inset, right - left - 2 * inset];
  const room = Math.min(width, WIDEST_BAR_TEXT) - (item.open === undefined ? 12 : 44);
  const [label, detail] = [wrap(wordsOf(item), room, SIZE, !flow), item.open ? [] : wrap(item.detail, room, SMALL)];
  const middle = middleOf(geometry, x, x + width, Math.max(widest(label, SIZE, true), widest(detail, SMALL)) + 44);
  const padding = flow ? 6 : 4;
  const height = label.length * LEADING + detail.length * (SMALL + 3) + 2 * padding;
  const shapes: Shape[] = [
    {
      kind: 'path',
      d: box(x, 0, width, height, flow ? 0 : 4),
      stroke: flow ? 'text' : 'muted',
      fill: 'panel',
      dashed: !flow,
    },
    ...textLines(label, middle, padding, SIZE, 'text', !flow),
    ...textLines(detail, middle, padding + label.length * LEADING, SMALL, 'muted'),
  ];
  const [at, y] = [x + 12, padding + 8];
  if (item.open !== undefined) {
    const d = item.open
      ? polygon([at - 5, y - 3], [at + 5, y - 3], [at, y + 4])
      : polygon([at - 3, y - 5], [at + 4, y], [at - 3, y + 5]);
    shapes.push({ kind: 'path', d, fill: 'text' });
  }
  return { height, shapes, spots: [{ row: item.row, x, y: 0, width, height }] };
}

function drawWideNote(item: ItemOf<'note'>, geometry: Geometry): Sized {
  const { left, width: right } = geometry;
  const [ink, fill] = MOOD_INKS[item.mood];
  const lines = wrap(wordsOf(item), Math.min(right - left - 18, 540), SMALL);
  const [width, height] = [widest(lines, SMALL) + 16, lines.length * (SMALL + 3) + 8];
  const x = centred(item.at === null ? (left + right) / 2 : laneX(geometry, item.at), width, left + 1, right - 1);
  const shapes: Shape[] = [
    { kind: 'path', d: box(x, 0, width, height, geometry.flow ? 0 : 4), stroke: ink === 'text' ? 'line' : ink, fill },
    ...textLines(lines, x + width / 2, 4, SMALL, ink),
  ];
  return { height, shapes, spots: [{ row: item.row, x, y: 0, width, height }] };
}

/** Arrows share a level where they do not overlap, and are otherwise kept in their order. */
function levelsOf(arrows: readonly DrawnArrow[]): DrawnArrow[][] {
  const levels: DrawnArrow[][] = [];
  for (const arrow of arrows) {
    const level = levels.at(-1);
    if (level?.every(({ low, high }) => high <= arrow.low || arrow.high <= low)) level.push(arrow);
    else levels.push([arrow]);
  }
  return levels;
}

/** In a flow, each step has a box to itself. */
function oneToALane(items: readonly Item[]): Item[][] {
  const rounds: Item[][] = [];
  const taken = new Map<number, number>();
  for (const item of items) {
    const lanes = lanesOf(item);
    if (lanes.length === 0) continue;
    const round = Math.max(...lanes.map((lane) => taken.get(lane) ?? 0));
    (rounds[round] ??= []).push(item);
    for (const lane of lanes) taken.set(lane, round + 1);
  }
  return rounds;
}

export function drawLine({ t, items }: Line, geometry: Geometry): DrawnLine {
  const pieces: Piece[] = [];
  const air = geometry.flow ? 3 : 0;
  let y = EDGE;
  const add = (all: readonly Sized[]): void => {
    pieces.push(...all.map((piece) => moved(piece, 0, y)));
    y += Math.max(...all.map(({ height }) => height)) + EDGE + air;
  };
  const narrow = items.filter((item) => !isWide(item));
  const blocked = new Set(narrow.flatMap(lanesOf));
  const isCited = (item: ItemOf<'arrow'>): boolean =>
    blocked.has(item.style === 'arrival' ? item.ends[0]!.to : item.from);
  const addArrows = (arrows: readonly ItemOf<'arrow'>[]): void => {
    for (const level of levelsOf(arrows.map((item) => drawArrow(item, geometry, isCited(item))!))) {
      y += Math.max(...level.map(({ above }) => above)) - 1;
      pieces.push(...level.map((arrow) => moved(arrow, 0, y)));
      y += BELOW + 1 + air;
    }
  };

  for (const item of items) {
    if (item.kind === 'fold') add([drawBar(item, geometry)]);
    else if (item.kind === 'note' && isWide(item)) add([drawWideNote(item, geometry)]);
  }
  const arrows = items.filter((item) => item.kind === 'arrow');
  addArrows(arrows.filter(({ style }) => style === 'arrival'));
  const sends = arrows.filter(({ style }) => style !== 'arrival');
  const tiers = (geometry.flow ? oneToALane(narrow) : [narrow]).flatMap((own) => drawBlocks(own, geometry));
  // The first message of a lone block leaves from its side, if the label has room there.
  const lone =
    blocked.size === 1 && !geometry.flow && sends[0] && blocked.has(sends[0].from) ? tiers[0]![0] : undefined;
  const beside = lone && drawArrow(sends[0]!, geometry, true, lone);
  if (
    beside &&
    sends[0]!.ends.every(
      ({ to }) => Math.abs(laneX(geometry, to) - (lone.low + lone.high) / 2) > (lone.high - lone.low) / 2 + 30,
    )
  ) {
    sends.shift();
    const level = Math.max(beside.above, lone.height - 8);
    pieces.push(moved(beside, 0, y + level));
    y += level + 8 - lone.height;
  }
  tiers.forEach(add);
  addArrows(sends);

  const time: Shape[] =
    geometry.left > 0
      ? [
          {
            kind: 'text',
            x: geometry.left - 6,
            y: EDGE + 14,
            text: formatTime(t),
            size: SMALL,
            ink: 'muted',
            anchor: 'end',
          },
        ]
      : [];
  return { height: Math.max(y, 20), time, pieces };
}

export function lineBand(line: Line, geometry: Geometry): Band {
  const { height, time, pieces } = drawLine(line, geometry);
  return { height, shapes: [...time, ...pieces.flatMap(({ shapes }) => shapes)] };
}
