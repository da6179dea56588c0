// A Word document in the styles of a 3GPP contribution: TH holds a figure, TF its caption, B1 a numbered step.
import { AlignmentType, Document, ImageRun, LevelFormat, Packer, PageOrientation, Paragraph } from 'docx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Palette } from '../shapes.ts';
import type { Fallback } from './fonts.ts';
import { PAGE_MARGIN, type Pages } from './pages.ts';
import { toPng } from './png.ts';
import { toSvg } from './svg.ts';

const TWIPS_PER_POINT = 20;
const PIXELS_PER_POINT = 96 / 72;
const FALLBACK_DPI = 192;

const arial = { font: 'Arial', bold: true, size: 20 };
const STYLES = [
  {
    id: 'TH',
    name: 'TH',
    run: arial,
    paragraph: { alignment: AlignmentType.CENTER, keepNext: true, spacing: { before: 60, after: 180 } },
  },
  {
    id: 'TF',
    name: 'TF',
    run: arial,
    paragraph: { alignment: AlignmentType.CENTER, keepLines: true, spacing: { after: 240 } },
  },
  { id: 'B1', name: 'B1', run: { font: 'Times New Roman', size: 20 }, paragraph: { spacing: { after: 180 } } },
];

const clean = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');

/** Each picture in style TH, with its caption in style TF. The pictures' IDs count from `firstId`. */
export async function figureParagraphs(
  { pictures, scale }: Pages,
  palette: Palette,
  caption: string,
  fonts: readonly Fallback[],
  firstId = 1,
): Promise<Paragraph[]> {
  const children: Paragraph[] = [];
  for (const [page, picture] of pictures.entries()) {
    const text = clean(pictures.length > 1 ? `${caption} (sheet ${page + 1} of ${pictures.length})` : caption);
    const image = new ImageRun({
      type: 'svg',
      data: strToU8(toSvg(picture, palette)),
      fallback: { type: 'png', data: await toPng(picture, palette, FALLBACK_DPI, fonts) },
      transformation: {
        width: picture.width * scale * PIXELS_PER_POINT,
        height: picture.height * scale * PIXELS_PER_POINT,
      },
      altText: { id: String(firstId + page), name: `Figure ${firstId + page}`, description: text },
    });
    children.push(new Paragraph({ style: 'TH', children: [image] }), new Paragraph({ style: 'TF', text }));
  }
  return children;
}

export async function toDocx(
  pages: Pages,
  palette: Palette,
  caption: string,
  steps: readonly string[],
  fonts: readonly Fallback[],
): Promise<Uint8Array> {
  const { landscape, size } = pages;
  const children = await figureParagraphs(pages, palette, caption, fonts);
  for (const step of steps)
    children.push(new Paragraph({ style: 'B1', text: clean(step), numbering: { reference: 'steps', level: 0 } }));

  const edge = PAGE_MARGIN * TWIPS_PER_POINT;
  const [width, height] = size.toSorted((a, b) => a - b).map((points) => points * TWIPS_PER_POINT);
  const orientation = landscape ? PageOrientation.LANDSCAPE : PageOrientation.PORTRAIT;
  const level = {
    level: 0,
    format: LevelFormat.DECIMAL,
    text: '%1.',
    style: { paragraph: { indent: { left: 710, hanging: 426 } } },
  };
  const document = new Document({
    creator: 'mcptt-bench',
    lastModifiedBy: 'mcptt-bench',
    title: clean(caption),
    styles: { paragraphStyles: STYLES },
    numbering: { config: [{ reference: 'steps', levels: [level] }] },
    sections: [
      {
        properties: {
          page: { size: { width, height, orientation }, margin: { top: edge, right: edge, bottom: edge, left: edge } },
        },
        children,
      },
    ],
  });
  return withoutClock(new Uint8Array(await Packer.toArrayBuffer(document)));
}

/** The library stamps the present time on the archive and its properties. */
function withoutClock(docx: Uint8Array): Uint8Array {
  const files = unzipSync(docx);
  const properties = strFromU8(files['docProps/core.xml']!).replace(/(W3CDTF">)[^<]*/g, '$12023-11-14T22:13:20Z');
  const entries = Object.entries({ ...files, 'docProps/core.xml': strToU8(properties) }).filter(
    ([name]) => !name.endsWith('/'),
  );
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2023, 10, 14) });
}
