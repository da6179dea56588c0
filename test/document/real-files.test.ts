// Files as their authors saved them, against two independent readers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { linesOf, readPaper } from '../../core/document/file/index.ts';
import { shared, testWithShared, workspace } from '../tools.ts';
import { converted, outline } from './papers.ts';

const DOC = 'real/S2-1812368.doc';
const COVERS = {
  'real/S2-2209002.docx': { spec: '23.501', version: '17.6.0' },
  'real/S2-2209667.DOCX': { spec: '23.502', cr: '3598' },
  'real/S2-2210570.docx': { spec: '23.502', cr: '3627' },
  'real/S2-1900429.docx': { spec: '23.501', cr: '0836', version: '15.4.0' },
  'real/S2-1812372.docx': {},
  [DOC]: { spec: '23.401', cr: '3485', version: '15.5.0' },
  'made/add-a-condition.docx': { spec: '24.379' },
  'made/insert-a-step.docx': { spec: '24.379' },
  'made/new-message.docx': { spec: '24.379' },
};

const BULLET = '(bullet) ';
const pathOf = (name) => join(shared, 'documents', name);
const read = (name) => readPaper(readFileSync(pathOf(name)), name);
const spaced = (text) => text.replace(/[ \t\n]+/g, ' ').trim();

/** The text of each paragraph of pandoc's tree. */
function paragraphsOf(node) {
  if (Array.isArray(node)) return node.flatMap(paragraphsOf);
  if (!node?.c) return [];
  if (node.t === 'BulletList') return paragraphsOf(node.c).map((text) => BULLET + text);
  return ['Para', 'Plain', 'Header'].includes(node.t) ? [spaced(wordsOf(node.c))] : paragraphsOf(node.c);
}

function wordsOf(node) {
  if (Array.isArray(node)) return node.map(wordsOf).join('');
  if (node?.t === 'Str') return node.c;
  if (['Space', 'SoftBreak', 'LineBreak'].includes(node?.t)) return ' ';
  return node?.c && node.t !== 'Image' ? wordsOf(node.c) : '';
}

for (const name of Object.keys(COVERS).filter((one) => one !== DOC)) {
  testWithShared.and('pandoc')(`${name} has pandoc's words in pandoc's paragraphs, before and after`, () => {
    const { paragraphs } = read(name);
    for (const [side, changes] of Object.entries({ before: 'reject', after: 'accept' })) {
      const [tree] = workspace().exec(
        'pandoc',
        '-f',
        'docx',
        '-t',
        'json',
        `--track-changes=${changes}`,
        pathOf(name),
      ).json;
      const theirs = paragraphsOf(tree.blocks).filter((text) => text.replace(BULLET, ''));
      const ours = linesOf(paragraphs, side).map((line, index) => {
        // Where two paragraphs are joined, pandoc puts in a space; Word does not.
        const parts = line.paragraphs.flatMap((one) => linesOf([paragraphs[one]], side).map(({ text }) => text));
        expect(spaced(parts.join(''))).toBe(spaced(line.text));
        const text = spaced(parts.join(' '));
        // pandoc keeps that an item has an automatic bullet, but not which.
        return theirs[index]?.startsWith(BULLET) ? text.replace(/^\W /, BULLET) : text;
      });
      expect(ours).toEqual(theirs);
    }
  });
}

testWithShared.and('soffice')('the Word 97 file reads as its conversion by LibreOffice does', () => {
  const doc = read(DOC);
  const docx = readPaper(converted({ 'cr.doc': readFileSync(pathOf(DOC)) }, 'docx').cr, 'cr.docx');
  expect(outline(doc, 'before')).not.toEqual(outline(doc, 'after'));
  expect(outline(doc, 'after')).toEqual(outline(docx, 'after'));
  // LibreOffice forgets what style a paragraph had before a tracked change, and this file has one such.
  expect(doc.paragraphs.filter(({ styleBefore }) => styleBefore)).toMatchObject([
    { style: 'B1', styleBefore: 'Normal' },
  ]);
  const forgetful = { paragraphs: doc.paragraphs.map((paragraph) => ({ ...paragraph, styleBefore: undefined })) };
  expect(outline(forgetful, 'before')).toEqual(outline(docx, 'before'));
  expect(doc.cover).toEqual({ ...docx.cover, end: expect.any(Number) });
});

testWithShared.each(Object.entries(COVERS))(
  'the cover sheet of %s is read, and ends before the text',
  (name, known) => {
    const { cover, paragraphs, tracked } = read(name);
    expect(tracked).toBe(true);
    expect(cover).toMatchObject({ ...known, title: expect.any(String) });
    expect(paragraphs[cover.end].cell).toBeUndefined();
    expect(paragraphs.slice(0, cover.end).filter(({ style }) => style.startsWith('Heading'))).toEqual([]);
    if (!known.spec) expect(cover.cr).toBeUndefined();
    else if (name.startsWith('real')) expect(cover.clausesAffected).toMatch(/^\d[\d.,a-z ]+$/);
  },
);
