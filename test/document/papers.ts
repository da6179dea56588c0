import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { linesOf, readPaper } from '../../core/document/file/index.ts';
import { workspace } from '../tools.ts';
import { makeDocx } from './make-docx.ts';

export const paperOf = (lines, options) => readPaper(makeDocx(lines, options), 'cr.docx');
export const texts = (paper, side = 'after') => linesOf(paper.paragraphs, side).map(({ text }) => text);
export const sides = (paper) => ({ before: texts(paper, 'before'), after: texts(paper, 'after') });

/** Each line as `style|text`, or `table.row.column|text` in a table. */
export const outline = (paper, side = 'after') =>
  linesOf(paper.paragraphs, side).map(
    ({ text, style, cell }) => `${cell ? `${cell.table}.${cell.row}.${cell.column}` : style}|${text}`,
  );

/** These files as LibreOffice saves them in another format, by their names without the ending. */
export function converted(files, format) {
  const { exec, path } = workspace(files);
  // With a profile of its own, it does not hand the job to a copy that is already running.
  const profile = `-env:UserInstallation=${pathToFileURL(path('profile'))}`;
  exec('soffice', profile, '--headless', '--convert-to', format, '--outdir', 'out', ...Object.keys(files));
  const stems = Object.keys(files).map((name) => name.replace(/\.\w+$/, ''));
  return Object.fromEntries(stems.map((stem) => [stem, readFileSync(path(`out/${stem}.${format}`))]));
}
