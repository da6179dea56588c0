import { Mistake } from '../../text/index.ts';
import type { Comparison } from '../comparison.ts';
import { layComparison } from '../draw-comparison.ts';
import { CHART_PADDING, picturesOf, UPRIGHT, type Drawn } from '../draw-figure.ts';
import { SMALL } from '../geometry.ts';
import type { Picture } from '../shapes.ts';

export interface Pages {
  readonly pictures: readonly Picture[];
  readonly landscape: boolean;
  /** The sheet, in points. */
  readonly size: readonly [width: number, height: number];
  /** Points per unit of the pictures. */
  readonly scale: number;
  readonly warnings: readonly string[];
}

const A4 = [595, 842] as const;
/** 2 cm, as in a 3GPP document. */
export const PAGE_MARGIN = 57;
const LEGIBLE_POINTS = 8;
const SMALLEST_SCALE = 0.33;
const MOST_PAGES = 500;

/** A warning, if a picture this wide has type too small to read between the margins of such a page. */
export function tooSmall(width: number, landscape = false): string[] {
  const points = (SMALL * (A4[landscape ? 1 : 0] - 2 * PAGE_MARGIN)) / width;
  if (points >= LEGIBLE_POINTS) return [];
  return [`at the width of a page, the smallest type has ${points.toFixed(1)} pt; fewer UEs would make it larger`];
}

/** Breaks a drawing into A4 pages, leaving `below` points free on each. */
export function paginate(drawn: Drawn, below: number): Pages {
  const width = drawn.width + 2 * CHART_PADDING;
  const landscape = width > UPRIGHT;
  const size = landscape ? ([A4[1], A4[0]] as const) : A4;
  const scale = Math.min(0.75, (size[0] - 2 * PAGE_MARGIN) / width);
  if (scale < SMALLEST_SCALE)
    throw new Mistake('so many lifelines would be too small to read on a page; choose fewer UEs, or export SVG');
  const pictures = picturesOf(drawn, (size[1] - 2 * PAGE_MARGIN - below) / scale);
  if (pictures.length > MOST_PAGES) {
    throw new Mistake(
      `the chart would take ${pictures.length} pages, and the limit is ${MOST_PAGES}; choose a shorter range`,
    );
  }
  return { pictures, landscape, size, scale, warnings: tooSmall(width, landscape) };
}

export const comparisonPages = (comparison: Comparison, below: number): Pages =>
  paginate(layComparison(comparison), below);
