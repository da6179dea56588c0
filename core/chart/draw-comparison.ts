// Before and after at the width of a page: side by side where the lifelines leave room, or else one above the other.
import { foldCommon, lineOf, type Common } from './common.ts';
import type { Comparison, Pair } from './comparison.ts';
import { CHART_PADDING, drawHeading, drawSheet, figureGeometry, NARROWEST_LANE, stack } from './draw-figure.ts';
import { picturesOf, UPRIGHT, widestTime, type Drawn, type Section } from './draw-figure.ts';
import { lineBand } from './draw-line.ts';
import { geometryOf, type Band, type Geometry } from './geometry.ts';
import { box, polyline, type Picture, type Shape } from './shapes.ts';

const GAP = 16;
/** Eight lifelines still fit an upright page. */
const NARROWEST_STACKED = 68;
const SIDES = ['Before', 'After'] as const;

/** The change bar of a contribution. */
const changeBar = (x: number, height: number): Shape => ({
  kind: 'path',
  d: box(x - 1.5, 0, 3, height),
  fill: 'finding',
});

const shifted = (x: number, shapes: readonly Shape[]): Shape => ({ kind: 'group', x, y: 0, shapes });

/** The two sides of a chart this wide. Only the left one has the times. */
export function halves(
  { frame, pairs }: Comparison,
  width: number,
  narrowest: number,
): [Geometry, Geometry, offset: number] {
  const lastTime = widestTime(pairs.map(lineOf));
  const { left } = geometryOf(frame, { lastTime, width, narrowest });
  const before = geometryOf(frame, { lastTime, width: (width + left - GAP) / 2, narrowest });
  return [before, { ...before, left: 0, width: before.width - left }, before.width + GAP];
}

export function pairBand(part: Pair | Common, [before, after, offset]: ReturnType<typeof halves>): Band {
  if ('bar' in part) return lineBand(part.bar, { ...before, width: offset + after.width });
  const { t } = lineOf(part);
  const [a, b] = [lineBand(part.a ?? { t, items: [] }, before), lineBand(part.b ?? { t, items: [] }, after)];
  const height = Math.max(a.height, b.height);
  const bar = part.differs ? [changeBar(offset - GAP / 2, height)] : [];
  return { height, shapes: [...a.shapes, ...bar, shifted(offset, b.shapes)] };
}

function sideBySide(
  comparison: Comparison,
  parts: readonly (Pair | Common)[],
  both: ReturnType<typeof halves>,
): Section {
  const { names, frame } = comparison;
  const [before, after, offset] = both;
  const [left, right] = SIDES.map((side, i) => drawHeading(`${side}: ${names[i]}`, '', after.width, 12)) as [
    Band,
    Band,
  ];
  const headings = {
    height: Math.max(left.height, right.height),
    shapes: [shifted(before.left, left.shapes), shifted(offset, right.shapes)],
  };
  return {
    bands: parts.map((part) => pairBand(part, both)),
    sheet(bands) {
      const own = drawSheet(frame.lanes, before, bands);
      const blank = { height: bands.reduce((sum, { height }) => sum + height, 0), shapes: [] };
      const x = offset - GAP / 2;
      const divide: Shape = {
        kind: 'path',
        d: polyline([x, 0], [x, own.height]),
        stroke: 'line',
        width: 0.6,
        dashed: true,
      };
      const shapes = [divide, shifted(offset, drawSheet(frame.lanes, after, [blank]).shapes), ...own.shapes];
      return stack([headings, { height: own.height, shapes }]);
    },
  };
}

function oneSide(
  { names, frame }: Comparison,
  parts: readonly (Pair | Common)[],
  side: 0 | 1,
  geometry: Geometry,
): Section {
  const heading = drawHeading(`${SIDES[side]}: ${names[side]}`, '', geometry.width, 12);
  const bands = parts.flatMap((part) => {
    const line = 'bar' in part ? part.bar : side === 0 ? part.a : part.b;
    if (!line) return [];
    const { height, shapes } = lineBand(line, geometry);
    return {
      height,
      shapes: 'bar' in part || !part.differs ? shapes : [...shapes, changeBar(geometry.width + 4, height)],
    };
  });
  const gap = { height: side * 10, shapes: [] };
  return { bands, together: true, sheet: (own) => stack([gap, heading, drawSheet(frame.lanes, geometry, own)]) };
}

export function layComparison(comparison: Comparison): Drawn {
  const { title, frame, pairs } = comparison;
  const key = pairs.some(({ differs }) => differs) ? ' What differs is in bold, beside a change bar.' : '';
  const summary = comparison.summary + key;
  const parts = foldCommon(comparison);
  const page = UPRIGHT - 2 * CHART_PADDING;
  const both = halves(comparison, page, NARROWEST_LANE);
  const across = both[2] + both[1].width;
  if (across <= page)
    return {
      width: across,
      heading: drawHeading(title, summary, across),
      sections: [sideBySide(comparison, parts, both)],
    };
  const geometry = figureGeometry(frame, pairs.map(lineOf), NARROWEST_STACKED);
  const sections = ([0, 1] as const).map((side) => oneSide(comparison, parts, side, geometry));
  return { width: geometry.width, heading: drawHeading(title, summary, geometry.width), sections };
}

export const drawComparison = (comparison: Comparison): Picture => picturesOf(layComparison(comparison))[0]!;
