// Text widths without a font engine. They are DejaVu Sans's, which is wider than Arial and Inter, so text fits in all three.
import type { Ink, Shape } from './shapes.ts';

/** Hundredths of an em, for the characters from space to tilde. */
// prettier-ignore
const ASCII = [
  32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84, 84,
  84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40,
  34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60,
  53, 64, 34, 64, 84,
];

function emsOf(character: string): number {
  const code = character.codePointAt(0)!;
  if (code < 127) return ASCII[code - 32] ?? 32;
  if (/\p{M}/u.test(character)) return 0;
  if (character === '·') return 32;
  return ASCII[character.normalize('NFD').charCodeAt(0) - 32] ?? (code > 0xffff ? 130 : code < 0x530 ? 95 : 105);
}

export function textWidth(text: string, size: number, bold = false): number {
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return Math.ceil(((ems * size) / 100) * (bold ? 1.16 : 1));
}

/** The longest start of the text that fits; never less than one character. */
function fitting(text: string, width: number, size: number, bold: boolean): string {
  const room = (width / size / (bold ? 1.16 : 1)) * 100;
  let start = '';
  let ems = 0;
  for (const character of text) {
    ems += emsOf(character);
    if (start && ems > room) break;
    start += character;
  }
  return start;
}

/** Breaks at spaces and after hyphens where it can, and inside a word where it must. Nothing is lost. */
export function wrap(text: string, width: number, size: number, bold = false): string[] {
  const lines: string[] = [];
  for (let rest = text.replace(/\s+/g, ' ').trim(); rest;) {
    const start = fitting(rest, width + 0.01, size, bold);
    const last = start === rest ? -1 : rest.lastIndexOf(' ', start.length);
    // The number of "MCPTT client 1" or "PPPP 5" does not start a line.
    const named = / (client|PPPP)$/.exec(rest.slice(0, Math.max(0, last)));
    const space = named && /\d/.test(rest[last + 1]!) ? named.index : last;
    // A hyphen is the second choice, for where a space would leave the line half empty.
    const hyphen = start === rest || space > start.length / 2 ? -1 : start.search(/(?<=\p{L}{3})-[^-]*$/u) + 1;
    const end = Math.max(space, hyphen);
    const line = end > 0 ? rest.slice(0, end) : start;
    lines.push(line.replace(/(?<=.) ·$/, ''));
    rest = rest.slice(line.length).replace(/^ (· (?=.))?/, '');
  }
  return lines;
}

export const widest = (lines: readonly string[], size: number, bold = false): number =>
  lines.reduce((most, line) => Math.max(most, textWidth(line, size, bold)), 0);

/** The width of the longest stretch that `wrap` would rather not break. */
export const longestWord = (text: string, size: number, bold = false): number =>
  widest(text.split(/ |(?<=\p{L}{3}-)/u), size, bold);

/** Lines of text centred on `x`, from `top` down. */
export function textLines(
  lines: readonly string[],
  x: number,
  top: number,
  size: number,
  ink: Ink,
  bold?: boolean,
): Shape[] {
  const baseline = (line: number): number => top + size + line * (size + 3) - 0.5;
  return lines.map((text, line) => ({ kind: 'text', x, y: baseline(line), text, size, ink, bold, anchor: 'middle' }));
}

/** Leaves out whole details, the last first, before it cuts a word. */
export function shorten(text: string, width: number, size: number, bold = false): string {
  if (textWidth(text, size, bold) <= width) return text;
  const detail = text.lastIndexOf(' · ');
  if (detail > 0) return shorten(text.slice(0, detail), width, size, bold);
  return `${fitting(text, width - size, size, bold).trimEnd()}…`;
}
