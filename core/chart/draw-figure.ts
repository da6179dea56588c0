// A whole figure as pictures: one, or a page each with the UE names repeated.
import { drawItem, geometryOf, laneX, type Band, type Geometry } from './draw-item.ts';
import type { Figure } from './figure.ts';
import { textWidth, wrap } from './measure.ts';
import { box, polyline, type Picture, type Shape } from './shapes.ts';

export const PADDING = 16;

export function figureGeometry({ lanes, layers, items }: Figure): Geometry {
  const longestClause = items.reduce(
    (longest, { clause = '' }) => (textWidth(clause, 10) > textWidth(longest, 10) ? clause : longest),
    '',
  );
  const lastTime = items.reduce(
    (latest, { t }) => (Number.isInteger(t) && Number.isInteger(latest) ? t : Math.floor(t) + 0.001),
    0,
  );
  const narrowest = lanes.length <= 2 ? 600 / Math.max(1, lanes.length) : lanes.length === 3 ? 220 : 180;
  return geometryOf(lanes.length, layers, { lastTime, longestClause, narrowest, oneLine: false });
}

export function drawHeading(title: string, subtitle: string, width: number): Band {
  const shapes: Shape[] = [];
  let y = 0;
  for (const text of wrap(title, width, 15, true))
    shapes.push({ kind: 'text', x: 0, y: (y += 20) - 5, text, size: 15, ink: 'text', bold: true });
  for (const text of wrap(subtitle, width, 10.5))
    shapes.push({ kind: 'text', x: 0, y: (y += 15) - 3, text, size: 10.5, ink: 'muted' });
  return { height: y > 0 ? y + 12 : 0, shapes };
}

function drawNames(lanes: readonly string[], geometry: Geometry): Band {
  const names = lanes.map((name) => wrap(name, geometry.laneWidth - 32, 13, true));
  const height = names.reduce((most, lines) => Math.max(most, lines.length), 1) * 16 + 12;
  const shapes = names.flatMap((lines, lane): Shape[] => {
    const x = laneX(geometry, lane);
    const width = Math.max(70, ...lines.map((line) => textWidth(line, 13, true))) + 20;
    const top = (height - lines.length * 16) / 2 + 12.5;
    return [
      { kind: 'path', d: box(x - width / 2, 0, width, height, 4), stroke: 'text', fill: 'panel' },
      ...lines.map((text, i): Shape => ({
        kind: 'text',
        x,
        y: top + i * 16,
        text,
        size: 13,
        ink: 'text',
        bold: true,
        anchor: 'middle',
      })),
    ];
  });
  if (geometry.timeWidth > 0)
    shapes.push({
      kind: 'text',
      x: geometry.timeWidth,
      y: height - 4,
      text: 't / s',
      size: 10.5,
      ink: 'muted',
      anchor: 'end',
    });
  return { height: height + 6, shapes };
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
  const { height, shapes } = stack([names, ...bands, { height: 10, shapes: [] }]);
  const lifelines = lanes.map((_, lane): Shape => {
    const x = laneX(geometry, lane);
    return { kind: 'path', d: polyline([x, names.height - 6], [x, height]), stroke: 'line', width: 1.2 };
  });
  return { height, shapes: [...lifelines, ...shapes] };
}

export function framed(width: number, { height, shapes }: Band): Picture {
  return {
    width: width + 2 * PADDING,
    height: Math.ceil(height) + 2 * PADDING,
    shapes: [{ kind: 'group', x: PADDING, y: PADDING, shapes }],
  };
}

/** `aspect` is a page's height over its width; without one, the figure is a single picture. */
export function drawFigure(figure: Figure, aspect = Infinity): Picture[] {
  const geometry = figureGeometry(figure);
  const heading = drawHeading(figure.title, figure.subtitle, geometry.width);
  const room = (geometry.width + 2 * PADDING) * aspect - 2 * PADDING - drawSheet(figure.lanes, geometry, []).height;
  const pages: Band[][] = [[]];
  let used = heading.height;
  for (const item of figure.items) {
    const band = drawItem(item, geometry);
    if (used + band.height > room && pages.at(-1)!.length > 0) {
      pages.push([]);
      used = 0;
    }
    pages.at(-1)!.push(band);
    used += band.height;
  }
  return pages.map((bands, page) =>
    framed(geometry.width, stack([...(page === 0 ? [heading] : []), drawSheet(figure.lanes, geometry, bands)])),
  );
}
