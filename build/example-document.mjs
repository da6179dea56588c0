// Writes the example change request, which is invented. Run it with `npx node build/example-document.mjs`.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { makeDocx } from '../test/document/make-docx.ts';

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
  title: 'Tell the peer when an upgrade to an emergency goes unanswered',
  reason:
    'A client whose upgrade is never answered leaves the call without a word. Its peer stays in the call, alone, for up to five minutes.',
  summary: 'The client releases the call as it gives up. This is an invented example, in words of our own.',
  clausesAffected: '11.2.3.4.5.5',
};

const lines = [
  '* * * First change * * *',
  ['Heading 6', '11.2.3.4.5.5\tThe upgrade goes unanswered'],
  'While in the "Q2: in-progress emergency private call" state, on expiry of timer TFP1 (repeat of the request), if counter CFP1 (requests sent) has reached its upper limit, the MCPTT client:',
  ['B1', '{+1)\tshall generate a PRIVATE CALL RELEASE message:+}'],
  ['B2', '{+a)\tshall copy the stored call identifier into the Call identifier IE;+}'],
  ['B2', '{+b)\tshall copy the stored caller ID into the MCPTT user ID of the caller IE; and+}'],
  ['B2', '{+c)\tshall copy the stored callee ID into the MCPTT user ID of the callee IE;+}'],
  [
    'B1',
    '{+2)\tshall send the PRIVATE CALL RELEASE message to the peer;+}',
    { comment: 'It is sent only once. Is that enough?' },
  ],
  ['B1', '{+3)\tif timer TFP8 (end of the emergency) is running, shall stop timer TFP8;+}'],
  ['B1', '{-1-}{+4+})\tshall clear the stored current call type and the stored ProSe per-packet priority; and'],
  ['B1', '{-2-}{+5+})\tshall move to the "Q0: waiting for the call to be established" state.'],
  ['NO', 'NOTE:\tThe call ends here{-, and the peer is not told-}{+ for both users+}.'],
  '* * * End of changes * * *',
];

export const exampleDocument = () => makeDocx(lines, { cover, styles });

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL('../scenarios/example-cr.docx', import.meta.url), exampleDocument());
