import { readDocument, readPaper } from '../../core/document/index.ts';
import { HeldFiles } from '../../core/session/files/held-files.ts';
import { definitionsOf } from '../../core/spec/index.ts';
import { Mistake } from '../../core/text/index.ts';
import { load, play } from '../helpers.ts';
import { makeDocx } from './make-docx.ts';

/** A line with a clause number and a tab is a heading. Steps get no style, so only their labels tell their depth. */
export const docxOf = (lines, options) =>
  makeDocx(
    lines.map((line) =>
      typeof line === 'string' && /^(\{[-+])?[A-Z\d]+(\.\S+)+\t/.test(line) ? ['Heading 5', line] : line,
    ),
    options,
  );

export const readingOf = (lines, { side = 'after', cover } = {}) =>
  readDocument(readPaper(docxOf(lines, { cover }), 'cr.docx'), {
    name: 'cr.docx',
    side,
    base: definitionsOf('published'),
  }).reading;

export const numbered = (...steps) => steps.map((step, index) => `${index + 1})\t${step};`);

export const filesOf = (contents) =>
  new HeldFiles({
    resolve: (path) => path,
    read(file) {
      if (!(file in contents)) throw new Mistake('there is no such file');
      return typeof contents[file] === 'string' ? new TextEncoder().encode(contents[file]) : contents[file];
    },
  });

export const runWith = (lines, scenario, more = {}) =>
  play(load({ revision: 'cr.docx', ...scenario }, { files: filesOf({ 'cr.docx': docxOf(lines), ...more }) }));
