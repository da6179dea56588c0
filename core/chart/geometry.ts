// The sizes that every drawing of a sequence chart shares.
import { formatTime } from '../text/duration.ts';
import type { Frame } from './figure.ts';
import { textWidth } from './measure.ts';
import type { Shape } from './shapes.ts';

/** The type of messages, states and indications; and the smallest, of everything else. */
export const SIZE = 12;
export const SMALL = 11;
export const LEADING = 15;

export interface Geometry {
  readonly width: number;
  /** Where the lanes begin, right of the times. */
  readonly left: number;
  readonly lanes: number;
  readonly laneWidth: number;
  readonly clauses: boolean;
  readonly flow: boolean;
  /** The stretch that a window shows of a chart wider than itself. Heights do not depend on it. */
  readonly view?: readonly [low: number, high: number] | undefined;
}

export interface Band {
  readonly height: number;
  readonly shapes: readonly Shape[];
}

/** Where a row is drawn: to select it, or to mark it. */
export interface Spot {
  readonly row: number;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Several UEs share these words: which of how many it stands for. Each has a stretch of them to be clicked. */
  readonly share?: readonly [index: number, count: number];
}

/** A block, an arrow or a bar, in its place within its line. */
export interface Piece {
  readonly shapes: readonly Shape[];
  readonly spots: readonly Spot[];
}

export const moved = ({ shapes, spots }: Piece, x: number, y: number): Piece => ({
  shapes: [{ kind: 'group', x, y, shapes }],
  spots: spots.map((spot) => ({ ...spot, x: spot.x + x, y: spot.y + y })),
});

/** Fills `width`, unless that would make a lane narrower than `narrowest`. */
export function geometryOf(
  { lanes: { length }, layers, flow }: Frame,
  { lastTime, width, narrowest }: { lastTime: number; width: number; narrowest: number },
): Geometry {
  const lanes = Math.max(1, length);
  const left = layers.includes('times') ? textWidth(formatTime(lastTime), SMALL) + 10 : 0;
  const laneWidth = Math.max(narrowest, Math.floor((width - left) / lanes));
  return { width: left + laneWidth * lanes, left, lanes, laneWidth, clauses: layers.includes('clauses'), flow };
}

export const laneX = ({ left, laneWidth }: Geometry, lane: number): number =>
  left + Math.round(laneWidth * (lane + 0.5));

/** The left edge of something this wide, as near to centred on `x` as `low` and `high` allow. */
export const centred = (x: number, width: number, low: number, high: number): number =>
  Math.max(low, Math.min(x - width / 2, high - width));

/** Scrolling goes this far beyond `view` before that is renewed. */
export const VIEW_STRIDE = 120;

export const isInView = ({ view }: Geometry, low: number, high: number): boolean =>
  !view || (high > view[0] - 2 * VIEW_STRIDE && low < view[1] + 2 * VIEW_STRIDE);

/** Where words this wide are centred in a box from `low` to `high`: in the part of it that is in sight. */
export function middleOf({ view }: Geometry, low: number, high: number, width: number): number {
  const seen = view ? (Math.max(low, view[0]) + Math.min(high, view[1])) / 2 : (low + high) / 2;
  return centred(seen, Math.min(width, high - low), low, high) + Math.min(width, high - low) / 2;
}
