import { readFileSync } from 'node:fs';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { longDocument } from '../../bench/long-document.mjs';
import { isDocumentName, linesOf, readPaper } from '../../core/document/file/index.ts';
import { testWith, workspace } from '../tools.ts';
import { docxParts, makeDocx, makeZip, runs, W } from './make-docx.ts';
import { outline, paperOf, sides, texts } from './papers.ts';

const LINES = [['B1', '1)\tshall {-bow-}{+wave+};']];
const SIDES = { before: ['1)\tshall bow;'], after: ['1)\tshall wave;'] };
const edited = (edit) => makeZip(Object.fromEntries(Object.entries(docxParts(LINES)).map(edit)));

test('paragraphs are plain data, with one span for each stretch between changes', () => {
  const paper = paperOf([
    { xml: `<w:p>${runs('wa')}${runs('ve {+tw+}{+ice+}')}</w:p>` },
    ['B2', '{-bow-}', { styleBefore: 'B1' }],
  ]);
  expect(paper).toStrictEqual({
    format: 'docx',
    paragraphs: [
      { spans: [{ text: 'wave ' }, { text: 'twice', change: 'inserted' }], style: 'Normal' },
      { spans: [{ text: 'bow', change: 'deleted' }], style: 'B2', styleBefore: 'B1', mark: 'deleted' },
    ],
    tracked: true,
    warnings: [],
  });
  expect(paperOf(['wave']).tracked).toBe(false);
});

test('a line names the paragraphs that give it its words', () => {
  const { paragraphs } = paperOf([
    '{-gone-}',
    ['B1', 'wave ', { mark: 'deleted' }],
    '{-gone too-}',
    ['B1', 'twice'],
    ' ',
  ]);
  expect(linesOf(paragraphs, 'after')).toStrictEqual([{ text: 'wave twice', style: 'B1', paragraphs: [1, 2, 3] }]);
});

test('a strict file with its own prefixes and part names is read', () => {
  const rewrite = (text) =>
    text
      .replaceAll(W, 'http://purl.oclc.org/ooxml/wordprocessingml/main')
      .replaceAll('schemas.openxmlformats.org/officeDocument/2006', 'purl.oclc.org/ooxml/officeDocument')
      .replace(/(<\/?| )w:/g, '$1x:')
      .replace('xmlns:w=', 'xmlns:x=')
      .replace('word/', 'text/')
      .replace('document.xml', 'main.xml')
      .replace('Target="styles', 'Target="../TEXT/styles');
  expect(
    outline(
      readPaper(
        edited((entry) => entry.map(rewrite)),
        'cr.docx',
      ),
    ),
  ).toEqual(['B1|1)\tshall wave;']);
});

test('parts may be in UTF-16, begin with a byte order mark, or use the default namespace', () => {
  for (const rewrite of [
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => `\uFEFF${text}`,
    (text) => text.replace(/(<\/?)w:/g, '$1').replace('xmlns:w=', `xmlns="${W}" xmlns:w=`),
  ]) {
    expect(
      sides(
        readPaper(
          edited(([name, text]) => [name, rewrite(text)]),
          'cr.docx',
        ),
      ),
    ).toEqual(SIDES);
  }
});

test('characters, entities and tags survive being cut between two pieces of a part', () => {
  const lines = Array.from({ length: 3000 }, (_, index) => `${'旗é🚩&'.repeat(index % 17)} ${index}`);
  const parts = docxParts(lines);
  parts['word/document.xml'] = parts['word/document.xml'].replaceAll('<w:p>', '<w:p w:x="a > b > c > d">');
  expect(texts(readPaper(makeZip(parts, 0), 'cr.docx'))).toEqual(lines);
});

test('a missing part of styles is a warning, and the ids serve as names', () => {
  const { 'word/styles.xml': _, ...parts } = docxParts([['Heading 2', 'Flags']]);
  const paper = readPaper(makeZip(parts), 'cr.docx');
  expect(outline(paper)).toEqual(['Heading 2|Flags']);
  expect(paper.warnings).toEqual(["the part that holds the document's styles is missing"]);
});

test('the content tells the format, not the name', () => {
  expect(readPaper(makeDocx(LINES), 'cr.doc').format).toBe('docx');
  expect(readPaper(makeDocx(LINES), 'cr.txt').format).toBe('docx');
  expect(readPaper(strToU8('wave the flag'), 'cr.doc').format).toBe('text');
});

test('a zip gives its one document, whatever litter lies beside it', () => {
  const docx = makeDocx(LINES);
  const litter = { '__MACOSX/._cr.docx': 'x', 'C1/~$cr.docx': 'x', 'C1/': '', 'logo.png': 'x' };
  const paper = readPaper(makeZip({ ...litter, 'C1/cr.DOCX': docx }), 'C1.zip');
  expect([sides(paper), paper.warnings]).toEqual([SIDES, []]);
  expect(sides(readPaper(makeZip({ 'inner.zip': makeZip({ 'cr.docx': docx }) }), 'C1.zip'))).toEqual(SIDES);
  expect(readPaper(makeZip({ 'cr.pdf': 'x', 'cr.docx': docx }), 'C1.zip').warnings).toEqual([
    'of the zip, "cr.docx" was read, and not "cr.pdf"',
  ]);
});

testWith('zip')('a zip with 64-bit headers is read', () => {
  const { exec, path } = workspace({ 'cr.docx': makeDocx(LINES) });
  exec('zip', '-fz', 'cr.zip', 'cr.docx');
  expect(sides(readPaper(readFileSync(path('cr.zip')), 'cr.zip'))).toEqual(SIDES);
});

test('plain text has a paragraph for each line, in any encoding, and says what it has lost', () => {
  const text = '1)\r\n\r\n\tshall wave à deux;\r\n';
  for (const bytes of [Buffer.from(text), Buffer.from(text, 'latin1'), Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
    expect(readPaper(bytes, 'cr.txt')).toStrictEqual({
      format: 'text',
      paragraphs: [{ spans: [{ text: '1)' }] }, { spans: [] }, { spans: [{ text: '\tshall wave à deux;' }] }],
      tracked: false,
      warnings: [expect.stringContaining('no tracked changes')],
    });
  }
});

test('documents are known by their endings, in any letter case', () => {
  expect(['a.docx', 'a.DOCM', 'a.Doc', 'a.zip', 'a.txt', 'a.pdf', 'a.rtf', 'a.odt'].every(isDocumentName)).toBe(true);
  expect(['a.yaml', 'docx', 'a.docx.json', 'published'].some(isDocumentName)).toBe(false);
});

test('a long document reports rising progress, and ends on 1', () => {
  const shares = [];
  const paper = readPaper(longDocument(40), 'spec.docx', (share) => shares.push(share));
  expect(paper.paragraphs.length).toBeGreaterThanOrEqual(2400);
  expect(paper).toMatchObject({ tracked: true, warnings: [] });
  expect(shares.length).toBeGreaterThan(8);
  expect(shares).toEqual([...new Set(shares)].sort((one, other) => one - other));
  expect(shares.at(-1)).toBe(1);
});
