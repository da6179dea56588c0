// Formatting is stored as lists of modifiers, "sprms", each a code and an operand [MS-DOC] 2.6.
import { AFTER, BEFORE, BOTH, type Sides } from '../draft.ts';
import { withEmphasis, type Emphasis, type EMPHASES } from '../emphasis.ts';
import type { Octets } from '../octets.ts';
import type { Streams } from './streams.ts';

const SPRM = {
  deleted: 0x0800,
  inserted: 0x0801,
  isFormData: 0x0806,
  bold: 0x0835,
  italics: 0x0836,
  struck: 0x0837,
  struckTwice: 0x2a53,
  underline: 0x2a3e,
  offBaseline: 0x2a48,
  hidden: 0x083c,
  characterStyle: 0x4a30,
  font: 0x4a4f,
  dataOffset: 0x6a03,
  symbol: 0x6a09,
  style: 0x4600,
  level: 0x260a,
  list: 0x460b,
  inTable: 0x2416,
  endsRow: 0x2417,
  endsInnerCell: 0x244b,
  endsInnerRow: 0x244c,
  depth: 0x6649,
  deeper: 0x664a,
  /** The modifiers in front of it give the paragraph as it was before a tracked change. */
  wall: 0x2664,
  hugeList: 0x6646,
  tableList: 0x646b,
  tableDefinition: 0xd608,
  tabs: 0xc615,
} as const;

/** The one-octet modifiers that a piece of text can carry in itself, by their short codes. */
export const SHORT_SPRMS = new Map<number, number>([
  [0x0c, SPRM.level],
  [0x18, SPRM.inTable],
  [0x19, SPRM.endsRow],
  [0x41, SPRM.deleted],
  [0x42, SPRM.inserted],
  [0x55, SPRM.bold],
  [0x56, SPRM.italics],
  [0x57, SPRM.struck],
  [0x5c, SPRM.hidden],
]);

/** By the top three bits of the code; 0 where the operand states its own size. */
const OPERAND_SIZES = [1, 1, 2, 4, 2, 2, 0, 3];

function operandSize(list: Octets, code: number, at: number): number {
  if (code === SPRM.tableDefinition) return list.u16(at) + 1;
  if (code !== SPRM.tabs || list.u8(at) < 255) return OPERAND_SIZES[code >> 13] || list.u8(at) + 1;
  const removed = 4 * list.u8(at + 1);
  return 3 + removed + 3 * list.u8(at + 2 + removed);
}

/** Calls `apply` with each code and its operand; the operands that matter here are numbers of up to four octets. */
function eachSprm(list: Octets, apply: (code: number, value: number) => void): void {
  for (let at = 2; at < list.length;) {
    const code = list.u16(at - 2);
    const size = operandSize(list, code, at);
    if (at + size > list.length) return;
    apply(code, size === 4 ? list.u32(at) : size === 2 ? list.u16(at) : list.u8(at));
    at += size + 2;
  }
}

/** A switch is 0 or 1, or else 0x80 for "as the style" and 0x81 for "unlike the style". */
export const switched = (value: number | undefined, inStyle: boolean): boolean =>
  value === undefined || value === 0x80 ? inStyle : value === 0x81 ? !inStyle : value === 1;

export interface CharacterProperties {
  sides: Sides;
  emphasis?: Emphasis;
  hidden?: number;
  style?: number;
  font?: number;
  symbol?: { readonly font: number; readonly code: number };
  dataOffset?: number;
  isFormData?: boolean;
}

function emphasisOf(code: number, value: number): keyof typeof EMPHASES | undefined {
  if (code === SPRM.underline) return value ? 'underline' : undefined;
  if (code === SPRM.offBaseline) return ([undefined, 'raised', 'lowered'] as const)[value];
  if (!switched(value, false)) return undefined;
  if (code === SPRM.struck || code === SPRM.struckTwice) return 'struck';
  return code === SPRM.bold ? 'bold' : code === SPRM.italics ? 'italics' : undefined;
}

export function characterProperties(...lists: readonly (Octets | undefined)[]): CharacterProperties {
  const properties: CharacterProperties = { sides: BOTH };
  const apply = (code: number, value: number): void => {
    const kind = emphasisOf(code, value);
    if (kind) properties.emphasis = withEmphasis(properties.emphasis ?? '', kind);
    else if (code === SPRM.deleted || code === SPRM.inserted) {
      const absent = code === SPRM.deleted ? AFTER : BEFORE;
      properties.sides = switched(value, false) ? properties.sides & ~absent : properties.sides | absent;
    } else if (code === SPRM.hidden) properties.hidden = value;
    else if (code === SPRM.characterStyle) properties.style = value;
    else if (code === SPRM.font) properties.font = value;
    else if (code === SPRM.symbol) properties.symbol = { font: value & 0xffff, code: value >>> 16 };
    else if (code === SPRM.dataOffset) properties.dataOffset = value;
    else if (code === SPRM.isFormData) properties.isFormData = value === 1;
  };
  for (const list of lists) if (list) eachSprm(list, apply);
  return properties;
}

export interface Styling {
  style: number;
  list?: number;
  level?: number;
}

export interface ParagraphProperties {
  after: Styling;
  before?: Styling;
  /** How many tables it is in. */
  depth: number;
  endsRow?: boolean;
  endsInnerCell?: boolean;
}

/** `own` is the number of a style followed by modifiers; `more` are those of the piece of text. */
export function paragraphProperties(streams: Streams, own: Octets | undefined, more?: Octets): ParagraphProperties {
  const properties: ParagraphProperties = { after: { style: own?.u16(0) ?? 0 }, depth: 0 };
  const followed = new Set<number>();
  const apply = (code: number, value: number): void => {
    if (code === SPRM.style) properties.after = { style: value };
    else if (code === SPRM.list) properties.after.list = value;
    else if (code === SPRM.level) properties.after.level = value;
    else if (code === SPRM.wall) properties.before = value ? { ...properties.after } : undefined;
    else if (code === SPRM.inTable) properties.depth = value && (properties.depth || 1);
    else if (code === SPRM.depth) properties.depth = value | 0;
    else if (code === SPRM.deeper) properties.depth += value | 0;
    else if (code === SPRM.endsRow || code === SPRM.endsInnerRow) properties.endsRow = value === 1;
    else if (code === SPRM.endsInnerCell) properties.endsInnerCell = value === 1;
    // A list too long for its page goes on in the data stream.
    else if ((code === SPRM.hugeList || code === SPRM.tableList) && followed.size < 8 && !followed.has(value)) {
      followed.add(value);
      eachSprm(streams.data.part(value + 2, streams.data.u16(value)), apply);
    }
  };
  if (own) eachSprm(own.part(2), apply);
  if (more) eachSprm(more, apply);
  return properties;
}
