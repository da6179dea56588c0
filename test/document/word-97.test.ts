import { expect, test } from 'vitest';
import { readPaper } from '../../core/document/file/index.ts';
import { Compound } from '../../core/document/file/doc/compound.ts';
import { DELETED, IN_LIST, IN_TABLE, INSERTED, makeCompound, makeDoc, ROW_END, STYLE, WALL } from './make-doc.ts';
import { outline, sides, texts } from './papers.ts';

const read = (...pieces) => readPaper(makeDoc(pieces), 'cr.doc');

test('pieces are put in the order of the text, whichever their encoding', () => {
  const paper = read({ text: 'the \x93flag\x94 ', narrow: true }, { text: '旗 ' }, { text: 'is red\r', narrow: true });
  expect(paper).toMatchObject({ format: 'doc', tracked: false, warnings: [] });
  expect(texts(paper)).toEqual(['the “flag” 旗 is red']);
});

test('words inserted and then deleted are on neither side, and a piece can carry its own change', () => {
  const paper = read(
    { text: 'wave ' },
    { text: 'never ', character: [...INSERTED, ...DELETED] },
    { text: 'once', short: 0x0100 | (0x41 << 1) },
    { text: 'twice', character: INSERTED },
    { text: '\r' },
  );
  expect(sides(paper)).toEqual({ before: ['wave once'], after: ['wave twice'] });
});

test('a paragraph keeps the style that it had before, and translated headings get their usual name', () => {
  const paper = read({ text: 'Waving\r', paragraph: [...STYLE(2), ...WALL, ...STYLE(1)] });
  expect(paper.paragraphs).toEqual([{ spans: [{ text: 'Waving' }], style: 'Heading 3', styleBefore: 'B1' }]);
});

test('lists are counted for each side, and restart where an override says', () => {
  const paper = read(
    { text: 'a\r', paragraph: IN_LIST(1), character: DELETED },
    { text: 'b\r', paragraph: IN_LIST(1) },
    { text: 'c\r', paragraph: IN_LIST(2) },
    { text: 'd\r', paragraph: IN_LIST(2) },
  );
  expect(sides(paper)).toEqual({ before: ['1)\ta', '2)\tb', '7)\tc', '8)\td'], after: ['1)\tb', '7)\tc', '8)\td'] });
});

test('a tracked row marks each of its paragraphs', () => {
  const paper = read(
    { text: 'new', character: INSERTED },
    { text: '\x07\x07', paragraph: IN_TABLE },
    { text: '\x07', paragraph: ROW_END, character: INSERTED },
    { text: 'old\x07', paragraph: IN_TABLE },
    { text: '\x07', paragraph: ROW_END },
    { text: '\r' },
  );
  expect(paper.paragraphs.map(({ mark }) => mark)).toEqual(['inserted', 'inserted', undefined, undefined]);
  expect(outline(paper, 'before')).toEqual(['0.1.0|old']);
});

test.each([0, 63, 4095, 4096, 70_000, 8_000_000])('a stream of %i octets comes out of its container whole', (size) => {
  const bytes = new Uint8Array(size).map((_, index) => index % 251);
  const stream = new Compound(makeCompound({ Other: [1], Stream: bytes })).stream('stream');
  expect(Buffer.compare(stream.bytes, bytes)).toBe(0);
});
