import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { linesOf, loadRevision, readPaper } from '../../core/document/index.ts';
import { Drafter } from '../../core/request/drafter.ts';
import { writeChangeRequest } from '../../core/request/index.ts';
import { sidesOf } from '../../core/request/sides.ts';
import { toWord } from '../../core/request/word.ts';
import { selfContained } from '../../core/session/editing/change-paths.ts';
import { filesOf } from '../document/readings.ts';
import { root } from '../helpers.ts';

export const example = readFileSync(join(root, 'scenarios/example-cr.docx'));

/** A change file's text that stands alone; `files` are those that it names. */
export const sourceOf = (change, files = {}) =>
  selfContained(typeof change === 'string' ? change : stringify(change), 'change.yaml', filesOf(files));

/** The changes of a request as a Word file, with a bare cover sheet and without the search for its reason. */
export async function drafted(change, files) {
  const sides = sidesOf(sourceOf(change, files));
  const drafter = new Drafter(sides);
  const { body, differences } = drafter.draft();
  const fields = 'spec version release title date category affects reason summary consequences clauses comments';
  const cover = { ...Object.fromEntries(fields.split(' ').map((field) => [field, ''])), base: sides.root.name };
  const bytes = await toWord(cover, body, undefined);
  const paper = readPaper(bytes, 'cr.docx');
  const paragraphs = paper.paragraphs.slice(paper.cover.end);
  const redline = redlineOf(paper).filter((line) => !line.startsWith('* * *'));
  const read = (side) => {
    const held = filesOf({ ...files, 'cr.docx': bytes, 'change.yaml': stringify(change) });
    const document = { name: 'cr.docx', side };
    const target = drafter.standsAlone
      ? `cr.docx#${side}`
      : { base: { target: change.base, place: {} }, document: { text: `${document.name}#${side}`, place: {} } };
    return loadRevision({ target, place: { file: 'test' } }, held);
  };
  const text = (side) => linesOf(paragraphs, side).map((line) => line.text);
  return { sides, body, bytes, paragraphs, differences, redline, read, text };
}

const MARKS = { inserted: '+', deleted: '-' };
const bodyIn = ({ paragraphs, cover }) => paragraphs.slice(cover?.end);
export const textOn = (paper, side) => linesOf(bodyIn(paper), side).map(({ text }) => text);
export const redlineOf = (paper) =>
  bodyIn(paper)
    .map(({ spans }) =>
      spans.map(({ text, change }) => (change ? `{${MARKS[change]}${text}${MARKS[change]}}` : text)).join(''),
    )
    .filter(Boolean);

/** The request `theirs`, with these entries or this change file made part of it. Its figure is of an empty run. */
export async function amended(theirs, change, { files, milliseconds = () => 0, ...job } = {}) {
  const source = sourceOf(Array.isArray(change) ? { base: 'theirs.docx', changes: change } : change, {
    'theirs.docx': theirs,
    ...files,
  });
  const written = await writeChangeRequest(
    { source, amends: true, scenario: 'ues: { alice: {} }', mends: [], ...job },
    { milliseconds },
  );
  const whole = readPaper(written.bytes, 'cr.docx');
  const paper = {
    ...whole,
    paragraphs: whole.paragraphs.filter(({ spans }) => !spans[0]?.text.startsWith('Figure 1:')),
  };
  const warnings = written.warnings.filter((warning) => !/figure's run|no defect was found/.test(warning));
  return { ...written, warnings, source, paper, cover: paper.cover, redline: redlineOf(paper) };
}
