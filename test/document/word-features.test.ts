import { expect, test } from 'vitest';
import { readPaper } from '../../core/document/file/index.ts';
import { testWith } from '../tools.ts';
import { FEATURES } from './features.ts';
import { makeDocx } from './make-docx.ts';
import { converted, outline } from './papers.ts';

function check(paper, { after, before = after, warnings = [], comments = [], stresses }) {
  expect(outline(paper, 'after')).toEqual(after);
  expect(outline(paper, 'before')).toEqual(before);
  expect(paper.warnings).toEqual(warnings);
  expect(paper.paragraphs.flatMap((paragraph) => paragraph.comments ?? [])).toEqual(comments);
  if (stresses) expect(paper.paragraphs.map((paragraph) => paragraph.stresses)).toEqual(stresses);
  if (before !== after) expect(paper.tracked).toBe(true);
  expect(JSON.parse(JSON.stringify(paper))).toStrictEqual(paper);
}

const features = Object.entries(FEATURES);
const docxOf = (feature) => makeDocx(feature.lines, feature);

test.each(features)('a .docx with %s', (_, feature) => check(readPaper(docxOf(feature), 'cr.docx'), feature));

let docs;
for (const [index, [name, feature]] of features.entries()) {
  if (feature.lostInDoc) continue;
  testWith('soffice')(`a .doc with ${name}`, () => {
    docs ??= converted(Object.fromEntries(features.map(([, one], number) => [`${number}.docx`, docxOf(one)])), 'doc');
    const paper = readPaper(docs[index], 'cr.doc');
    expect(paper.format).toBe('doc');
    check(paper, feature);
  });
}
