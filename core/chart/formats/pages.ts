import { Mistake } from '../../text/index.ts';
import { drawFigure, figureGeometry, PADDING } from '../draw-figure.ts';
import type { Figure } from '../figure.ts';
import type { Picture } from '../shapes.ts';

export interface Pages {
  readonly pictures: readonly Picture[];
  readonly landscape: boolean;
  /** The sheet, in points. */
  readonly size: readonly [width: number, height: number];
  /** Points per unit of the pictures. */
  readonly scale: number;
}

const A4 = [595, 842] as const;
/** 2 cm, as in a 3GPP document. */
export const PAGE_MARGIN = 57;
const SMALLEST_SCALE = 0.33;
const MOST_PAGES = 500;

/** Breaks a figure into A4 pages, leaving `below` points free on each. */
export function paginate(figure: Figure, below: number): Pages {
  const width = figureGeometry(figure).width + 2 * PADDING;
  const landscape = (A4[0] - 2 * PAGE_MARGIN) / width < 0.48;
  const size = landscape ? ([A4[1], A4[0]] as const) : A4;
  const scale = Math.min(0.75, (size[0] - 2 * PAGE_MARGIN) / width);
  if (scale < SMALLEST_SCALE) {
    throw new Mistake(
      `${figure.lanes.length} lifelines would be too small to read on a page; choose fewer UEs, or export SVG`,
    );
  }
  const pictures = drawFigure(figure, (size[1] - 2 * PAGE_MARGIN - below) / (width * scale));
  if (pictures.length > MOST_PAGES) {
    throw new Mistake(
      `the chart would take ${pictures.length} pages, and the limit is ${MOST_PAGES}; choose a shorter range`,
    );
  }
  return { pictures, landscape, size, scale };
}
