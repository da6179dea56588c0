import PDFDocument from 'pdfkit';
import { EPOCH_SECONDS } from '../../spec/index.ts';
import type { Palette, Shape } from '../shapes.ts';
import { concat } from './embedded.ts';
import { FONTS, type Fallback } from './fonts.ts';
import { PAGE_MARGIN, type Pages } from './pages.ts';

/** The text in stretches of one font each. */
function runsOf(text: string, own: string, fallbacks: readonly Fallback[]): { font: string; text: string }[] {
  const runs: { font: string; text: string }[] = [];
  for (const character of text) {
    const index = fallbacks.findIndex(({ characters }) => characters.has(character));
    const font = index < 0 ? own : `fallback ${index}`;
    if (runs.at(-1)?.font === font) runs.at(-1)!.text += character;
    else runs.push({ font, text: character });
  }
  return runs;
}

function draw(pdf: PDFKit.PDFDocument, shape: Shape, palette: Palette, fallbacks: readonly Fallback[]): void {
  pdf.save();
  if (shape.kind === 'group') {
    pdf.translate(shape.x, shape.y);
    for (const inner of shape.shapes) draw(pdf, inner, palette, fallbacks);
  } else if (shape.kind === 'text') {
    pdf.fontSize(shape.size).fillColor(palette[shape.ink]);
    // Without ligatures, a search for "fire" finds it.
    const options = { lineBreak: false, baseline: 'alphabetic', features: { liga: false } as never } as const;
    const runs = runsOf(shape.text, shape.bold ? 'bold' : 'regular', fallbacks);
    const widths = runs.map(({ font, text }) => pdf.font(font).widthOfString(text, options));
    let x = shape.x - widths.reduce((sum, one) => sum + one, 0) * (shape.anchor === 'end' ? 1 : shape.anchor ? 0.5 : 0);
    runs.forEach(({ font, text }, at) => {
      pdf.font(font).text(text, x, shape.y, options);
      x += widths[at]!;
    });
  } else {
    const { stroke, fill } = shape;
    pdf.lineWidth(shape.width ?? 1);
    if (shape.dashed) pdf.dash(5, { space: 3 });
    if (stroke) pdf.strokeColor(palette[stroke]);
    if (fill) pdf.fillColor(palette[fill]);
    pdf.path(shape.d)[stroke && fill ? 'fillAndStroke' : fill ? 'fill' : 'stroke']();
  }
  pdf.restore();
}

export async function toPdf(
  { pictures, size, scale }: Pages,
  palette: Palette,
  title: string,
  fallbacks: readonly Fallback[],
): Promise<Uint8Array> {
  // A fixed date keeps the bytes the same from one export to the next.
  const info = { Title: title, Creator: 'mcptt-bench', CreationDate: new Date(EPOCH_SECONDS * 1000) };
  const pdf = new PDFDocument({ autoFirstPage: false, font: null as never, info });
  pdf.registerFont('regular', FONTS.regular as never).registerFont('bold', FONTS.bold as never);
  fallbacks.forEach(({ bytes, face }, index) => pdf.registerFont(`fallback ${index}`, bytes as never, face));
  const chunks: Uint8Array[] = [];
  pdf.on('data', (chunk: Uint8Array) => chunks.push(chunk));
  const ended = new Promise((resolve) => pdf.on('end', resolve));
  pictures.forEach(({ width, shapes }, page) => {
    pdf.addPage({ size: [...size], margin: 0 });
    const text = `${page + 1} / ${pictures.length}`;
    draw(
      pdf,
      { kind: 'text', x: size[0] / 2, y: size[1] - PAGE_MARGIN / 2, text, size: 8, ink: 'muted', anchor: 'middle' },
      palette,
      [],
    );
    pdf.translate((size[0] - width * scale) / 2, PAGE_MARGIN).scale(scale);
    for (const shape of shapes) draw(pdf, shape, palette, fallbacks);
  });
  pdf.end();
  await ended;
  return concat(chunks);
}
