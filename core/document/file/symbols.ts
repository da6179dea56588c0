import { codePoint } from 'dingbat-to-unicode';

export const isSymbolFont = (font: string | undefined): font is string =>
  font !== undefined && /^(symbol|webdings|wingdings( [23])?)$/i.test(font);

/** The character that a font draws for a code. Word files hold symbols either as they are or moved up to U+F000. */
export function symbol(font: string | undefined, code: number): string {
  if (!(code >= 0x20 && code <= 0xffff)) return '\uFFFD';
  const low = code >> 8 === 0xf0 ? code & 0xff : code;
  return (isSymbolFont(font) && codePoint(font, low)?.string) || String.fromCharCode(code);
}

/** Text as a reader sees it in that font. */
export function inFont(text: string, font: string | undefined): string {
  if (!isSymbolFont(font)) return text;
  return text.replace(/[!-~\u00A1-\u00FF\uF020-\uF0FF]/g, (character) => symbol(font, character.charCodeAt(0)));
}
