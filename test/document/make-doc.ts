// Word 97 files written octet by octet, for what Word writes and LibreOffice does not.
import CFB from 'cfb';

const u16 = (value) => [value & 0xff, (value >> 8) & 0xff];
const u32 = (value) => [...u16(value), ...u16(value >>> 16)];
const utf16 = (text) => [...Buffer.from(text, 'utf16le')];
const sprm = (code, ...operand) => [...u16(code), ...operand];

export const DELETED = sprm(0x0800, 1);
export const INSERTED = sprm(0x0801, 0x81);
export const IN_TABLE = sprm(0x2416, 1);
export const ROW_END = [...IN_TABLE, ...sprm(0x2417, 1)];
export const IN_LIST = (number) => sprm(0x460b, ...u16(number));
/** What comes after it is the paragraph's new formatting. */
export const WALL = sprm(0x2664, 1);
export const STYLE = (index) => sprm(0x4600, ...u16(index));

/** A compound file with these streams, written by an independent library. */
export function makeCompound(streams) {
  const container = CFB.utils.cfb_new();
  for (const [name, bytes] of Object.entries(streams)) CFB.utils.cfb_add(container, `/${name}`, Buffer.from(bytes));
  return new Uint8Array(CFB.write(container, { type: 'buffer' }));
}

/** Styles 0 to 2, as a German Word names them. */
const STYLES = [
  [0, 'Standard'],
  [3, 'Überschrift 3'],
  [0xffe, 'B1'],
].flatMap(([identifier, name]) => {
  const style = [...u16(identifier), ...u16(0xfff1), ...Array(6).fill(0), ...u16(name.length), ...utf16(name), 0, 0];
  return [...u16(style.length), ...style];
});

/** One list, "1)", and two ways to use it: as it is, and restarted at 7. */
const LISTS = [
  ...u16(1),
  ...u32(9),
  ...Array(22).fill(0),
  1,
  0,
  ...u32(1),
  ...Array(24).fill(0),
  ...u16(2),
  ...utf16('\0)'),
];
const override = (levels) => [...u32(9), ...Array(8).fill(0), levels, 0, 0, 0];
const OVERRIDES = [...u32(2), ...override(0), ...override(1), ...u32(0), ...u32(0), ...u32(7), ...u32(0x10)];

function page(start, end, modifiers) {
  const bytes = new Uint8Array(512);
  bytes.set([...u32(start), ...u32(end), 16]);
  bytes.set(modifiers, 32);
  bytes[511] = 1;
  return [...bytes];
}

/**
 * Each piece is `{ text, narrow, character, paragraph, short }`: the last three are modifiers, `short` being the
 * piece's own. As after a fast save, the pieces lie in the file in another order than in the text.
 */
export function makeDoc(pieces, { flags = 0, version = 0xc1 } = {}) {
  const main = Array(1024).fill(0);
  const stored = pieces.toReversed().map(({ text, narrow, character = [], paragraph = [] }) => {
    const start = main.length;
    main.push(...(narrow ? Buffer.from(text, 'latin1') : utf16(text)));
    return { start, end: main.length, narrow, character, paragraph };
  });
  while (main.length % 512) main.push(0);
  const pages = (modifiersOf) => [
    ...[1024, ...stored.map(({ end }) => end)].flatMap(u32),
    ...stored.flatMap((piece) => u32(main.push(...page(piece.start, piece.end, modifiersOf(piece))) / 512 - 1)),
  ];
  let length = 0;
  const pieceTable = [
    ...[0, ...pieces.map(({ text }) => (length += text.length))].flatMap(u32),
    ...stored
      .toReversed()
      .flatMap(({ start, narrow }, index) => [
        0,
        0,
        ...u32(narrow ? 2 ** 30 + 2 * start : start),
        ...u16(pieces[index].short ?? 0),
      ]),
  ];
  const tables = {
    1: [...u16(4), ...u16(3), ...u16(10), ...STYLES],
    12: pages(({ character }) => [character.length, ...character]),
    13: pages(({ paragraph }) => [0, Math.ceil(paragraph.length / 2) + 1, 0, 0, ...paragraph]),
    33: [2, ...u32(pieceTable.length), ...pieceTable],
    73: LISTS,
    74: OVERRIDES,
  };
  const put = (at, bytes) => main.splice(at, bytes.length, ...bytes);
  const table = [];
  for (const [index, bytes] of Object.entries(tables)) {
    put(154 + 8 * Number(index), [...u32(table.length), ...u32(bytes.length)]);
    table.push(...bytes);
  }
  for (const [at, value] of [
    [0, 0xa5ec],
    [2, version],
    [10, flags],
    [32, 14],
    [62, 22],
    [76, length],
    [152, 93],
  ])
    put(at, u16(value));
  // An embedded document has streams of the same names.
  return makeCompound({ 'ObjectPool/_1/WordDocument': [1, 2, 3], WordDocument: main, '0Table': table });
}
