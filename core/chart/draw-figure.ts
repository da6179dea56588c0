// A whole figure as pictures: one, or a page each with the UE names repeated.
import { lineBand } from './draw-line.ts';
import type { Figure, Frame } from './figure.ts';
import { geometryOf, laneX, SIZE, SMALL, type Band, type Geometry } from './geometry.ts';
import type { Line } from './item.ts';
import { textLines, textWidth, widest, wrap } from './measure.ts';
import { box, polyline, type Picture, type Shape } from './shapes.ts';

export const PADDING = 16;
/** Sequence charts have less, since they must fit a page. */
export const CHART_PADDING = 8;
/** At 96 dpi these fit between the margins of an A4 page, upright and on its side, so that no type shrinks. */
export const [UPRIGHT, SIDEWAYS] = [620, 960];
export const NARROWEST_LANE = 88;
const ROOMY_LANE = 150;

/** The time that is widest in print. */
export const widestTime = (lines: readonly { t: number }[]): number =>
  lines.reduce((latest, { t }) => (Number.isInteger(t) && Number.isInteger(latest) ? t : Math.floor(t) + 0.001), 0);

/** As wide as an upright page if the lifelines fit on one. */
export function figureGeometry(frame: Frame, lines: readonly Pick<Line, 't'>[], narrowest = NARROWEST_LANE): Geometry {
  const sizes = { lastTime: widestTime(lines), narrowest };
  for (const page of [UPRIGHT, SIDEWAYS]) {
    const width = page - 2 * CHART_PADDING;
    const geometry = geometryOf(frame, { ...sizes, width });
    if (geometry.width <= width) return geometry;
  }
  return geometryOf(frame, { ...sizes, width: 0, narrowest: frame.lanes.length > 20 ? ROOMY_LANE : NARROWEST_LANE });
}

export function drawHeading(title: string, subtitle: string, width: number, size = 15): Band {
  const shapes: Shape[] = [];
  let y = 0;
  for (const text of wrap(title, width, size, true))
    shapes.push({ kind: 'text', x: 0, y: (y += size + 5) - 5, text, size, ink: 'text', bold: true });
  for (const text of wrap(subtitle, width, SMALL))
    shapes.push({ kind: 'text', x: 0, y: (y += 15) - 3, text, size: SMALL, ink: 'muted' });
  return { height: y > 0 ? y + 8 : 0, shapes };
}

function drawNames(lanes: readonly string[], geometry: Geometry): Band {
  const { laneWidth, left, flow } = geometry;
  const names = lanes.map((name) => wrap(name, laneWidth - 12, 13, true));
  const height = names.reduce((most, lines) => Math.max(most, lines.length), 1) * 16 + 10;
  const shapes = names.flatMap((lines, lane): Shape[] => {
    const x = laneX(geometry, lane);
    const width = Math.min(laneWidth - 4, Math.max(60, widest(lines, 13, true)) + 20);
    return [
      { kind: 'path', d: box(x - width / 2, 0, width, height, flow ? 0 : 4), stroke: 'text', fill: 'panel' },
      ...textLines(lines, x, (height - lines.length * 16) / 2, 13, 'text', true),
    ];
  });
  if (left > 0)
    shapes.push({ kind: 'text', x: left - 6, y: height - 4, text: 't / s', size: SMALL, ink: 'muted', anchor: 'end' });
  return { height: height + 4, shapes };
}

export function stack(bands: readonly Band[]): Band {
  let y = 0;
  const shapes = bands.map((band): Shape => ({
    kind: 'group',
    x: 0,
    y: (y += band.height) - band.height,
    shapes: band.shapes,
  }));
  return { height: y, shapes };
}

/** The names, the lifelines, and these bands over them. */
export function drawSheet(lanes: readonly string[], geometry: Geometry, bands: readonly Band[]): Band {
  const names = drawNames(lanes, geometry);
  const { height, shapes } = stack([names, ...bands, { height: 6, shapes: [] }]);
  const lifelines = lanes.map((_, lane): Shape => {
    const x = laneX(geometry, lane);
    return { kind: 'path', d: polyline([x, names.height - 4], [x, height]), stroke: 'line', width: 1.2 };
  });
  return { height, shapes: [...lifelines, ...shapes] };
}

export function framed(width: number, { height, shapes }: Band, padding = PADDING): Picture {
  return {
    width: width + 2 * padding,
    height: Math.ceil(height) + 2 * padding,
    shapes: [{ kind: 'group', x: padding, y: padding, shapes }],
  };
}

/** Bands that may be parted between pages, and what makes a sheet of those on one page. */
export interface Section {
  readonly bands: readonly Band[];
  sheet(bands: readonly Band[]): Band;
  /** It rather starts a new page than is parted. */
  readonly together?: boolean;
}

/** Something to export as a picture, or on pages. */
export interface Drawn {
  readonly width: number;
  readonly heading: Band;
  readonly sections: readonly Section[];
}

/** One picture, or as many as it takes to keep each within `tallest`. */
export function picturesOf({ width, heading, sections }: Drawn, tallest = Infinity): Picture[] {
  const room = tallest - 2 * CHART_PADDING;
  const pages: Band[][] = [[heading]];
  let used = heading.height;
  let isBlank = true;
  for (const section of sections) {
    const overhead = section.sheet([]).height;
    let bands: Band[] = [];
    const whole = section.bands.reduce((sum, { height }) => sum + height, overhead);
    if (section.together && !isBlank && used + whole > room && whole <= room) {
      pages.push([]);
      used = 0;
    }
    used += overhead;
    for (const band of section.bands) {
      if (used + band.height > room && !isBlank) {
        if (bands.length > 0) pages.at(-1)!.push(section.sheet(bands));
        pages.push([]);
        [bands, used] = [[], overhead];
      }
      bands.push(band);
      used += band.height;
      isBlank = false;
    }
    pages.at(-1)!.push(section.sheet(bands));
  }
  return pages.map((bands) => framed(width, stack(bands), CHART_PADDING));
}

function stepsSection(steps: readonly string[], width: number): Section {
  const indent = textWidth(`${steps.length}.`, SIZE) + 10;
  const bands = steps.map((step, index): Band => {
    const lines = wrap(step, width - indent, SIZE);
    const text = (x: number, line: number, words: string): Shape => {
      return { kind: 'text', x, y: 18 + line * 16, text: words, size: SIZE, ink: 'text' };
    };
    const shapes = [text(0, 0, `${index + 1}.`), ...lines.map((words, line) => text(indent, line, words))];
    return { height: lines.length * 16 + 6, shapes };
  });
  return { bands, sheet: (own) => stack([{ height: 6, shapes: [] }, ...own]) };
}

export function drawFigure(figure: Figure): Drawn {
  const { title, subtitle, lanes, lines, steps } = figure;
  const geometry = figureGeometry(figure, lines);
  const { width } = geometry;
  const chart: Section = {
    bands: lines.map((line) => lineBand(line, geometry)),
    sheet: (bands) => drawSheet(lanes, geometry, bands),
  };
  const sections = steps.length > 0 ? [chart, stepsSection(steps, width)] : [chart];
  return { width, heading: drawHeading(title, subtitle, width), sections };
}
