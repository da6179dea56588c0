import { expect, test } from 'vitest';
import { runs } from '../document/make-docx.ts';
import { docxOf } from '../document/readings.ts';
import { drafted } from './requests.ts';

const TAGS = { '*': '<w:b/>', '/': '<w:i/>' };

/** A paragraph with `*bold*` and `/italic/` words. */
function stressed(style, text, properties = '') {
  const content = text
    .split(/(\*.*?\*|\/.*?\/)/)
    .map((piece, index) =>
      index % 2 ? runs(piece.slice(1, -1)).replace('<w:r>', `<w:r><w:rPr>${TAGS[piece[0]]}</w:rPr>`) : runs(piece),
    );
  return { xml: `<w:p><w:pPr><w:pStyle w:val="${style}"/>${properties}</w:pPr>${content.join('')}</w:p>` };
}

const files = {
  'mine.docx': docxOf([
    '11.2.2.4.5.6\tTime is up',
    stressed('Normal', 'In the /"P4: part of ongoing call"/ state, on expiry of TFP5, the MCPTT client:'),
    stressed('B1', '1)\tshall end the *media* session;'),
    stressed('NO', 'NOTE:\t/Nobody is\u00A0told/.'),
    stressed('B1', '2)\t*shall stop TFP3; and*'),
    stressed('B1', '3)\tshall move to state *P1*.'),
    'B.3.2\tMy timers',
    { row: ['Timer', 'Value', 'Start', 'Stop', 'Expiry'], style: 'TAH' },
    { row: ['TFP7 (my pause)', ['Default value: 2 s.', stressed('TAL', '/Our choice./')], 'Then', 'Never', 'Forget'] },
  ]),
};

async function stressesAfter(...changes) {
  const { paragraphs, differences } = await drafted({ base: 'mine.docx', changes }, files);
  expect(differences).toEqual([]);
  return paragraphs.flatMap(({ spans, stresses = [] }) => {
    const text = spans.map((span) => span.text).join('');
    return stresses.map(([from, to, emphasis]) => `${emphasis} ${text.slice(from, to)}`);
  });
}

test("an author's words keep their emphasis, whether they stay, are renumbered or are deleted", async () => {
  const clause = '11.2.2.4.5.6';
  expect(
    await stressesAfter(
      { clause, before: 'end media', insert: ['stop TFP8'] },
      { clause, remove: 'enter P1' },
      { clause, if: 'not running(TFP8)' },
    ),
  ).toEqual([
    'i "P4: part of ongoing call"',
    'b media',
    'i Nobody is\u00A0told',
    'b shall stop TFP3; and.',
    'b P1',
    'i Our choice.',
  ]);
});

test('so does a cell whose value is changed', async () => {
  expect((await stressesAfter({ timer: 'TFP7', default: '30s' }))[0]).toBe('i Our choice.');
});
