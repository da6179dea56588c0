// The fonts that PNG and PDF are drawn in. One is bundled, so that the same run gives the same bytes on every machine;
// the system's serve only for the characters that it lacks.
import boldUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf?inline';
import regularUrl from 'dejavu-fonts-ttf/ttf/DejaVuSans.ttf?inline';
import { create, type Font } from 'fontkit';
import { textsOf, type Picture } from '../shapes.ts';
import { fromBase64 } from './embedded.ts';

export const fromDataUrl = (url: string): Uint8Array => fromBase64(url.slice(url.indexOf(',') + 1));

export const FONTS = { regular: fromDataUrl(regularUrl), bold: fromDataUrl(boldUrl) };

/** The contents of the system's font files, the likeliest first. Each is read only when its turn comes. */
export type SystemFonts = () => Iterable<Uint8Array>;

export interface Fallback {
  readonly bytes: Uint8Array;
  /** Picks the font, where the file is a collection. */
  readonly face: string | undefined;
  readonly characters: ReadonlySet<string>;
}

export interface FontChoice {
  readonly fallbacks: readonly Fallback[];
  readonly warnings: readonly string[];
}

/** A font of coloured pictures has no outlines, and a damaged one is as good as none. */
function fallbackFrom(bytes: Uint8Array, wanted: readonly string[]): Fallback | undefined {
  try {
    const opened = create(bytes);
    const font = 'fonts' in opened ? opened.fonts[0]! : opened;
    if (font['OS/2']?.fsType.noEmbedding) return undefined;
    const draws = (character: string): boolean => {
      const code = character.codePointAt(0)!;
      return (
        font.hasGlyphForCodePoint(code) &&
        (/\s/.test(character) || font.glyphForCodePoint(code).path.commands.length > 0)
      );
    };
    const characters = new Set(wanted.filter(draws));
    return characters.size > 0
      ? { bytes, face: font === opened ? undefined : (font.postscriptName ?? undefined), characters }
      : undefined;
  } catch {
    return undefined;
  }
}

/** The warning names each character that no font has, if there is any. */
export function chooseFonts(pictures: readonly Picture[], system: SystemFonts | undefined): FontChoice {
  const fonts = Object.values(FONTS).map((bytes) => create(bytes) as Font);
  const used = new Set(pictures.flatMap(({ shapes }) => Array.from(textsOf(shapes).join(''))));
  let missing = [...used].filter((character) =>
    fonts.some((font) => !font.hasGlyphForCodePoint(character.codePointAt(0)!)),
  );
  const fallbacks: Fallback[] = [];
  for (const bytes of missing.length > 0 && system ? system() : []) {
    const fallback = fallbackFrom(bytes, missing);
    if (!fallback) continue;
    fallbacks.push(fallback);
    missing = missing.filter((character) => !fallback.characters.has(character));
    if (missing.length === 0) break;
  }
  if (missing.length === 0) return { fallbacks, warnings: [] };
  const named = missing.map(
    (character) => `${character} (U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')})`,
  );
  const lacks = system ? 'no font of this system has' : 'the bundled font lacks';
  return {
    fallbacks,
    warnings: [`${lacks} ${named.join(', ')}, so a box stands for each; an SVG draws them from the reader's fonts`],
  };
}
