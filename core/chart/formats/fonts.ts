// The font that PNG and PDF are drawn in. It is bundled, so that the same run gives the same bytes on every machine.
import boldUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf?inline';
import regularUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?inline';
import { create, type Font } from 'fontkit';
import { textsOf, type Picture } from '../shapes.ts';
import { fromBase64 } from './embedded.ts';

export const fromDataUrl = (url: string): Uint8Array => fromBase64(url.slice(url.indexOf(',') + 1));

export const FONTS = { regular: fromDataUrl(regularUrl), bold: fromDataUrl(boldUrl) };

/** A warning that names each character which the font lacks, if there is any. */
export function missingCharacters(pictures: readonly Picture[]): string[] {
  const fonts = Object.values(FONTS).map((bytes) => create(bytes) as Font);
  const used = new Set(pictures.flatMap(({ shapes }) => Array.from(textsOf(shapes).join(''))));
  const missing = [...used].filter((character) =>
    fonts.some((font) => !font.hasGlyphForCodePoint(character.codePointAt(0)!)),
  );
  if (missing.length === 0) return [];
  const named = missing.map(
    (character) => `${character} (U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`,
  );
  return [
    `the bundled font lacks ${named.join(', ')}, so a box stands for each; an SVG draws them from the reader's fonts`,
  ];
}
