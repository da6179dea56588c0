// Writes the example change request, which is invented. Run it with `npx node build/example-document.mjs`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { docxParts, makeZip } from '../test/document/make-docx.ts';

const style = (name, paragraph, run = '') =>
  `<w:style w:type="paragraph" w:styleId="${name.replace(/\W/g, '')}"><w:name w:val="${name.replace('Heading', 'heading')}"/>` +
  `<w:pPr>${paragraph}</w:pPr><w:rPr>${run}</w:rPr></w:style>`;
const SPACED = '<w:spacing w:after="180"/>';
const hanging = (left, by) => `${SPACED}<w:ind w:left="${left}" w:hanging="${by}"/>`;
const ARIAL = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial"/>';

const styles = [
  style('Normal', SPACED),
  style('Heading 6', `<w:keepNext/>${hanging(1700, 1700)}<w:outlineLvl w:val="5"/>`, `${ARIAL}<w:sz w:val="22"/>`),
  style('B1', hanging(568, 284)),
  style('B2', hanging(852, 284)),
  style('NO', hanging(1135, 851)),
  style('CRCoverPage', '<w:spacing w:after="60"/>', ARIAL),
].join('');

const cover = {
  spec: '24.379',
  cr: '0000',
  version: '16.14.0',
  title: 'End the call when a rejection follows the answer',
  reason:
    'A called user can reject a call that their client has just answered. The caller discards that rejection, and stays in the call alone.',
  summary: 'The caller now leaves the call too. This is an invented example, in words of our own.',
  clausesAffected: '11.2.2.4.2.7',
};

const lines = [
  '* * * First change * * *',
  ['Heading 6', '11.2.2.4.2.7\tThe called user says no'],
  'While in the "P2: waiting for call response" state, on receiving a PRIVATE CALL REJECT message whose Call identifier IE matches the stored call identifier{+, or while in the "P4: part of ongoing call" state, on receiving a PRIVATE CALL REJECT message whose Call identifier IE matches the stored call identifier and with the Reason IE set to "REJECT"+}, the MCPTT client:',
  ['B1', '1)\t{+if in the "P2: waiting for call response" state, +}shall stop timers TFP1 and TFP9;'],
  ['B1', '{+2)\tif in the "P4: part of ongoing call" state:+}'],
  ['B2', '{+a)\tshall end the media session;+}'],
  ['B2', '{+b)\tshall stop timer TFP5; and+}'],
  [
    'B2',
    '{+c)\tif timer TFP8 (end of the emergency) is running, shall stop timer TFP8;+}',
    { comment: 'An emergency call can be rejected late too.' },
  ],
  ['B1', '{-2-}{+3+})\tshall start timer TFP7;'],
  ['B1', '{-3-}{+4+})\tshall destroy the private call type control state machine; and'],
  ['B1', '{-4-}{+5+})\tshall move to the "P1: ignoring same call id" state.'],
  ['NO', 'NOTE:\tA rejection that follows the answer {-is discarded-}{+ends the call for both users+}.'],
  '* * * End of changes * * *',
];

export function exampleDocument() {
  const parts = Object.entries(docxParts(lines, { cover, styles }));
  return makeZip(Object.fromEntries(parts.map(([name, xml]) => [name, xml.replace(/(w:author=")\w+/g, '$1Example')])));
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../scenarios/example-cr.docx', import.meta.url), exampleDocument());
