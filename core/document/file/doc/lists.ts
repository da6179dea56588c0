// The lists of a Word 97 file: their definitions, and the overrides through which paragraphs use them [MS-DOC] 2.4.6.3.
import { LEVELS, type Level, type List } from '../numbering.ts';
import type { Octets } from '../octets.ts';
import { inFont } from '../symbols.ts';
import { characterProperties } from './properties.ts';
import type { Streams } from './streams.ts';

const FORMATS = new Map([
  [0, 'decimal'],
  [1, 'upperRoman'],
  [2, 'lowerRoman'],
  [3, 'upperLetter'],
  [4, 'lowerLetter'],
  [5, 'ordinal'],
  [22, 'decimalZero'],
  [23, 'bullet'],
  [255, 'none'],
]);

const [DEFINITION, LEVEL, OVERRIDE] = [28, 28, 16];
const [LEGAL, OWN_RESTART] = [0x04, 0x08];
const [NEW_START, NEW_LEVEL] = [0x10, 0x20];

/** The level at this place, and the place after it. */
function levelAt(table: Octets, at: number, fonts: readonly string[]): [Level, number] {
  const [code, flags] = [table.u8(at + 4), table.u8(at + 5)];
  const modifiers = at + LEVEL + table.u8(at + 25);
  const words = modifiers + table.u8(at + 24);
  const format = FORMATS.get(code) ?? `number ${code}`;
  const { font = -1 } = characterProperties(table.part(modifiers, words - modifiers));
  // The characters 0 to 8 stand for the counts of the levels.
  const text = Array.from(table.utf16(words + 2, table.u16(words)), (character) =>
    character.charCodeAt(0) < LEVELS ? `%${character.charCodeAt(0) + 1}` : character,
  ).join('');
  const level = {
    start: table.u32(at),
    format,
    text: format === 'bullet' ? inFont(text, fonts[font]) : text,
    restartedBy: flags & OWN_RESTART ? table.u8(at + 26) : undefined,
    legal: Boolean(flags & LEGAL),
  };
  return [level, words + 2 + 2 * table.u16(words)];
}

function definitionsOf(table: Octets, fonts: readonly string[]): Map<number, Level[]> {
  const definitions = new Map<number, Level[]>();
  const count = table.length && table.u16(0);
  let at = 2 + DEFINITION * count;
  for (let index = 0; index < count; index++) {
    const definition = table.part(2 + DEFINITION * index, DEFINITION);
    const levels: Level[] = [];
    const wanted = definition.u8(26) & 1 ? 1 : LEVELS;
    while (levels.length < wanted) [levels[levels.length], at] = levelAt(table, at, fonts);
    definitions.set(definition.u32(0), levels);
  }
  return definitions;
}

/** In the order in which paragraphs number them, from 1. */
export function listsOf(streams: Streams, fonts: readonly string[]): List[] {
  const definitions = definitionsOf(streams.table('lists', true), fonts);
  const table = streams.table('listOverrides');
  const count = table.length && table.u32(0);
  const lists: List[] = [];
  let at = 4 + OVERRIDE * count;
  for (let index = 0; index < count; index++) {
    const override = table.part(4 + OVERRIDE * index, OVERRIDE);
    const levels = [...(definitions.get(override.u32(0)) ?? [])];
    const restarts: number[] = [];
    at += 4;
    for (let left = override.u8(12); left > 0; left--) {
      let start = table.u32(at);
      const flags = table.u8(at + 4);
      const level = flags & 0x0f;
      at += 8;
      if (flags & NEW_LEVEL) {
        [levels[level], at] = levelAt(table, at, fonts);
        start = levels[level].start;
      }
      if (flags & NEW_START) restarts[level] = start;
    }
    lists.push({ definition: String(override.u32(0)), levels, restarts });
  }
  return lists;
}
