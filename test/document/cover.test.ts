import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { linesOf, readPaper } from '../../core/document/file/index.ts';
import { testWith } from '../tools.ts';
import { makeDocx, runs } from './make-docx.ts';
import { converted, paperOf } from './papers.ts';

const COVER = {
  spec: '24.379',
  cr: '0042',
  version: '18.1.0',
  title: 'Waving back',
  reason: 'Nobody waves back.\nIt is rude.',
  summary: 'A wave is added.',
  clausesAffected: '11.9.1, 11.9.2 (new)',
};
const TEXT = ['* * * First change * * *', ['Heading 3', '11.9.1\tWaving'], { row: ['Title:', 'not the cover'] }, ''];
const firstAfter = ({ paragraphs, cover }) => linesOf(paragraphs.slice(cover.end), 'after')[0].text;
const HEAD = [{ row: ['CHANGE REQUEST'] }, { row: ['24.379', 'CR', '0042', 'rev', '1'] }, ''];

test('the form gives its fields, and ends after its last cell', () => {
  const paper = paperOf(TEXT, { cover: COVER });
  expect(paper.cover).toStrictEqual({
    ...COVER,
    end: paper.paragraphs.findLastIndex(({ cell }) => cell?.table === 1) + 1,
  });
  expect(firstAfter(paper)).toBe(TEXT[0]);
});

testWith('soffice')('so does the form in a .doc, and in plain text', () => {
  for (const format of ['doc', 'txt']) {
    const paper = readPaper(converted({ 'cr.docx': makeDocx(TEXT, { cover: COVER }) }, format).cr, 'cr');
    expect(paper.cover).toMatchObject(COVER);
    expect(firstAfter(paper)).toBe(TEXT[0]);
  }
});

test('an empty field is left out, and does not take the next label for its value', () => {
  const { cover } = paperOf(TEXT, { cover: { spec: '24.380', title: '{-Bowing-}{+Waving+}' } });
  expect(cover).toStrictEqual({ spec: '24.380', title: 'Waving', end: expect.any(Number) });
});

test('an older form has help symbols beside its labels, and form fields for its values', () => {
  const mark = (type) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
  const field = `${mark('begin')}<w:r><w:instrText>FORMTEXT</w:instrText></w:r>${mark('separate')}${runs('Waving')}${mark('end')}`;
  const { cover } = paperOf([
    { row: ['CHANGE REQUEST'] },
    { row: ['⌘', 'TS 23.379', 'CR', '7', '\uF07A rev', '-', '⌘', 'Current version:', '5.0.0', '⌘'] },
    { row: ['Title:\t⌘', [{ xml: `<w:p>${field}</w:p>` }]] },
  ]);
  expect(cover).toMatchObject({ spec: '23.379', cr: '7', version: '5.0.0', title: 'Waving' });
});

test('a table inside a field is part of its value', () => {
  const { cover } = paperOf([
    ...HEAD,
    { row: ['Reason for change:', [{ row: ['Flag', 'Hand'] }, 'So it goes.']] },
    { row: ['Summary of change:', ['Thus:', { row: ['left'] }, '']] },
  ]);
  expect(cover).toMatchObject({ reason: 'Flag\nHand\nSo it goes.', summary: 'Thus:\nleft' });
});

test('a table of the text that follows the form at once is not taken into it', () => {
  const paper = paperOf([...HEAD, { row: ['Title:', 'Waving'] }, '', { row: ['Release', 'Date'] }]);
  expect(firstAfter(paper)).toBe('Release');
});

test('the header lines of a pseudo change request give its title and specification', () => {
  const lines = [
    'Meeting #1\tC1-000001',
    'Source:\tExample',
    'Title:\tPseudo-CR on waving',
    'Spec:\t3GPP TS 24.379 v1.2.0',
    'Agenda item:\t9.1',
    '1. Introduction',
  ];
  const cover = { spec: '24.379', version: '1.2.0', title: 'Pseudo-CR on waving', end: 5 };
  expect(paperOf(lines).cover).toStrictEqual(cover);
  expect(readPaper(strToU8(lines.join('\n')), 'pcr.txt').cover).toStrictEqual(cover);
  expect(paperOf([{ row: ['Source:', 'Example'] }, { row: ['Title:', 'Waving'] }]).cover).toStrictEqual({
    title: 'Waving',
    end: 4,
  });
});

test('other documents have no cover sheet', () => {
  expect(paperOf(TEXT).cover).toBeUndefined();
  expect(paperOf(['Change request', 'A word on what one is.']).cover).toBeUndefined();
});
