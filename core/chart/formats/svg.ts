// SVG that Word keeps: plain paths and text, literal colours, no markers, no styles, no foreignObject.
import { round, type Palette, type Picture, type Shape } from '../shapes.ts';

const FONT_FAMILY = "Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD')
    .replace(/[&<>"]/g, (sign) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[sign] ?? '&quot;');
}

/** The attributes of a shape's SVG element; the window uses them too. */
export function svgAttributes(
  shape: Shape,
  colourOf: (ink: keyof Palette) => string,
): Record<string, string | number | undefined> {
  if (shape.kind === 'group') return { transform: `translate(${round(shape.x)} ${round(shape.y)})` };
  if (shape.kind === 'text') {
    const { x, y, size, ink, bold, anchor } = shape;
    return {
      x: round(x),
      y: round(y),
      fontSize: size,
      fill: colourOf(ink),
      fontWeight: bold ? 'bold' : undefined,
      textAnchor: anchor,
    };
  }
  const { d, fill, stroke, width, dashed } = shape;
  return {
    d,
    fill: fill ? colourOf(fill) : 'none',
    stroke: stroke && colourOf(stroke),
    strokeWidth: width,
    strokeDasharray: dashed ? '5 3' : undefined,
  };
}

function element(shape: Shape, palette: Palette): string {
  const attributes = Object.entries(svgAttributes(shape, (ink) => palette[ink]))
    .flatMap(([name, value]) =>
      value === undefined ? [] : ` ${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}="${value}"`,
    )
    .join('');
  if (shape.kind === 'path') return `<path${attributes}/>`;
  if (shape.kind === 'text') return `<text${attributes}>${escapeXml(shape.text)}</text>`;
  return `<g${attributes}>${shape.shapes.map((inner) => element(inner, palette)).join('')}</g>\n`;
}

export function toSvg(
  { width, height, shapes }: Picture,
  palette: Palette,
  metadata = '',
  fontFamily = FONT_FAMILY,
): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${fontFamily}">\n`,
    metadata,
    `<rect width="${width}" height="${height}" fill="${palette.paper}"/>\n`,
    ...shapes.map((shape) => element(shape, palette)),
    '</svg>\n',
  ].join('');
}
