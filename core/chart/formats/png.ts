import { initWasm, Resvg } from '@resvg/resvg-wasm';
import wasmUrl from '@resvg/resvg-wasm/index_bg.wasm?url&inline';
import { Mistake } from '../../text/index.ts';
import type { Palette, Picture } from '../shapes.ts';
import { annotatePng } from './embedded.ts';
import { FONTS, fromDataUrl, type Fallback } from './fonts.ts';
import { toSvg } from './svg.ts';

const SCREEN_DPI = 96;
export const PRINT_DPI = 300;
const LOWEST_DPI = 150;
/** What Word and browsers still open. */
const [MOST_PIXELS, LONGEST_SIDE] = [64e6, 32_000];

let ready: Promise<void> | undefined;

/** Print resolution, or as near to it as the picture's size allows. */
export function resolutionFor({ width, height }: Picture): number {
  const scale = Math.min(Math.sqrt(MOST_PIXELS / (width * height)), LONGEST_SIDE / Math.max(width, height));
  const dpi = Math.min(PRINT_DPI, Math.floor(scale * SCREEN_DPI));
  if (dpi >= LOWEST_DPI) return dpi;
  throw new Mistake(
    `the chart (${width} × ${height} points) is too large for one PNG; choose fewer UEs or a shorter range, or export SVG, PDF or DOCX`,
  );
}

export async function toPng(
  picture: Picture,
  palette: Palette,
  dpi: number,
  fallbacks: readonly Fallback[],
  source?: string,
): Promise<Uint8Array> {
  await (ready ??= initWasm(fromDataUrl(wasmUrl) as BufferSource));
  const renderer = new Resvg(toSvg(picture, palette, '', 'DejaVu Sans'), {
    fitTo: { mode: 'zoom', value: dpi / SCREEN_DPI },
    font: {
      fontBuffers: [...Object.values(FONTS), ...fallbacks.map(({ bytes }) => bytes)],
      defaultFontFamily: 'DejaVu Sans',
    },
  });
  const image = renderer.render();
  try {
    return annotatePng(image.asPng(), dpi, source);
  } finally {
    image.free();
    renderer.free();
  }
}
