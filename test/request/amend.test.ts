// An author's own request, with edits made part of it.
import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readPaper } from '../../core/document/index.ts';
import { runs } from '../document/make-docx.ts';
import { converted } from '../document/papers.ts';
import { docxOf } from '../document/readings.ts';
import { testWith, workspace } from '../tools.ts';
import { amended, drafted, redlineOf, textOn } from './requests.ts';

const TIME_UP = '11.2.2.4.5.6';
const COVER = {
  spec: '24.379',
  cr: '0812',
  version: '17.1.0',
  title: 'Leave quietly',
  reason: 'Users dislike it.\nSo do operators.',
  summary: 'Less is done.',
  clausesAffected: '4.9, 11.2.2.4.5.6',
};
const PROSE = ['4.9\tGeneral', 'A call {-never-}{+seldom+} lasts\u00A0long.'];
const PROCEDURE = [
  `${TIME_UP}\tTime is up`,
  'In the "P4: part of ongoing call" state{- or the "P5: pending" state-}, on expiry of TFP5, the MCPTT client:',
  ['B1', '1)\tshall end the media session;'],
  ['B1', '{-2)\tshall stop the TFP3 timer;-}'],
  ['B1', '{-3-}{+2+})\tshall start TFP7; and'],
  ['B1', '{-4-}{+3+})\tshall move to state P1.'],
];
const requestOf = (changes, options = { cover: COVER }) =>
  docxOf(
    [
      ...changes.flatMap((lines, index) => [`** ${index ? 'Next' : 'First'} change **`, ...lines]),
      '** End of changes **',
    ],
    options,
  );
const THEIRS = requestOf([PROSE, PROCEDURE]);
const STOP_TFP1 = { clause: TIME_UP, before: 'enter', insert: ['stop TFP1'] };
const RESTORE_STEP = { clause: TIME_UP, after: 'end media', insert: ['stop TFP3'] };
const RESTORE_STATE = { clause: TIME_UP, in: ['P4', 'P5'] };

const paperOf = (bytes) => readPaper(bytes, 'theirs.docx');
const coverText = ({ paragraphs, cover }) =>
  paragraphs
    .slice(0, cover.end)
    .flatMap(({ spans }) => spans.map(({ text }) => text).join('') || [])
    .join('|');

describe('the changes', () => {
  test("the author's and the edit are both tracked, against the text before the author's", async () => {
    const { redline, paper, readsBack, warnings, clauses } = await amended(THEIRS, [STOP_TFP1]);
    expect(redline).toEqual([
      '** First change **',
      ...PROSE,
      '** Next change **',
      ...PROCEDURE.slice(0, 2),
      '1)\tshall end the media session;',
      '{-2)\tshall stop the TFP3 timer;-}',
      '{-3-}{+2+})\tshall start TFP7;{- and-}',
      '{+3)\tshall stop timer TFP1 (request retransmission); and+}',
      '4)\tshall move to state P1.',
      '** End of changes **',
    ]);
    expect(textOn(paper, 'before')).toEqual(textOn(paperOf(THEIRS), 'before'));
    expect([readsBack, warnings, clauses]).toEqual([true, [], ['4.9', TIME_UP]]);
  });

  test('each is tracked in the name of whoever made it', async () => {
    const { bytes } = await amended(THEIRS, [STOP_TFP1]);
    const xml = strFromU8(unzipSync(bytes)['word/document.xml']);
    const by = (author) =>
      [...xml.matchAll(/<w:(ins|del) [^>]*author="([^"]*)"[^>]*[^/]>(.*?)<\/w:\1>/g)]
        .flatMap(([, , name, content]) => (name === author ? content.replace(/<[^>]*>/g, '') : []))
        .join('|');
    expect(by('mcptt-bench')).toBe(' and|3)shall stop timer TFP1 (request retransmission); and');
    expect(by('Author')).toMatch(/^never\|seldom\|.*\|2\)shall stop the TFP3 timer;\|3\|2$/);
  });

  test('what an edit undoes has no mark, and has the words that it had', async () => {
    const { redline, cover, warnings } = await amended(THEIRS, [RESTORE_STEP]);
    expect(redline.slice(5, -1)).toEqual([
      PROCEDURE[1],
      '1)\tshall end the media session;',
      '2)\tshall stop the TFP3 timer;',
      '3)\tshall start TFP7; and',
      '4)\tshall move to state P1.',
    ]);
    expect(cover.summary).toMatch(/^Less is done\.\n.*step 2\), “shall stop the TFP3 timer”, is kept after all\.$/);
    expect(warnings).toEqual([
      expect.stringMatching(/take back.* in 11\.2\.2\.4\.5\.6; check that your title, reason/),
    ]);
  });

  test('of two changes in one sentence, only the one that is undone loses its mark', async () => {
    const opening = (states) =>
      `In the "P4: part of ongoing call" state${states}, {-on-}{+upon+} expiry of TFP5, the MCPTT client:`;
    const theirs = requestOf([PROCEDURE.with(1, opening('{- or the "P5: pending" state-}'))]);
    expect((await amended(theirs, [RESTORE_STATE])).redline[2]).toBe(opening(' or the "P5: pending" state'));
  });

  test('a condition that they gave a second step is one sentence again without it', async () => {
    const steps = [
      ['B1', '1)\tif timer TFP1 is running{-, shall stop TFP1; and-}{+:+}'],
      ['B2', '{+a)\tshall stop TFP1; and+}'],
      ['B2', '{+b)\tshall stop TFP3; and+}'],
      ['B1', '2)\tshall move to state P1.'],
    ];
    const theirs = requestOf([[...PROCEDURE.slice(0, 2), ...steps]]);
    const { redline } = await amended(theirs, [{ clause: TIME_UP, remove: 'stop TFP3' }]);
    expect(redline.slice(3, -1)).toEqual(['1)\tif timer TFP1 is running, shall stop TFP1; and', steps[3][1]]);
  });

  test('a chain of repairs that undoes all that runs says so, and one that leaves no mark is refused', async () => {
    const files = { 'first.yaml': JSON.stringify({ title: 'First', base: 'theirs.docx', changes: [RESTORE_STEP] }) };
    const second = { title: 'Second', base: 'first.yaml', changes: [RESTORE_STATE] };
    const { redline, cover, warnings } = await amended(THEIRS, second, { files });
    expect(redline.filter((line) => line.includes('{'))).toEqual([PROSE[1]]);
    expect(cover).toMatchObject({ title: COVER.title, clausesAffected: '4.9' });
    expect(warnings[0]).toMatch(/undo all that theirs\.docx changes in what the bench can run.* marked in 4\.9/);
    await expect(amended(requestOf([PROCEDURE]), second, { files })).rejects.toThrow(/undo every tracked change/);
  });

  test('a clause that they lack goes in its place, as a reconstruction', async () => {
    const { redline, cover, readsBack } = await amended(THEIRS, [
      { clause: '11.2.2.4.5.7', after: 'enter', insert: ['stop TFP8'] },
      { clause: '11.2.2.4.5.1', before: 'enter', insert: ['stop TFP5'] },
    ]);
    const outline = redline.flatMap(
      (line) => /^(\d+\.[\d.]+|\*[* ]*\w+|Editor)/.exec(line)?.[1].replace(/^[* ]+/, '') ?? [],
    );
    expect(outline.join(' ')).toBe('First 4.9 Next 11.2.2.4.5.1 Editor Next 11.2.2.4.5.6 Next 11.2.2.4.5.7 Editor End');
    expect([cover.clausesAffected, readsBack]).toEqual(['4.9, 11.2.2.4.5.1, 11.2.2.4.5.6, 11.2.2.4.5.7', true]);
  });

  test('a clause that only the document beneath has comes in the words of that', async () => {
    const opening = 'In the "P1: ignoring same call id" state, on expiry of TFP7, the MCPTT client:';
    const files = { 'spec.docx': docxOf(['11.2.2.4.5.7\tForget', opening, ['B1', '1)\tshall move to state P0.']]) };
    const changes = [{ clause: '11.2.2.4.5.7', before: 'enter', insert: ['stop TFP8'] }];
    const written = await amended(THEIRS, { base: 'spec.docx', document: 'theirs.docx', changes }, { files });
    expect(written.redline.slice(-5, -3)).toEqual(['11.2.2.4.5.7\tForget', opening]);
    expect(written).toMatchObject({
      readsBack: true,
      warnings: [expect.stringContaining('with spec.docx as its base')],
    });
  });

  test('their "or" stays between the steps that it joins', async () => {
    const steps = [
      '1)\tshall end the media session; and',
      '2)\tshall move to state P1{+; or+}',
      '{+3)\tshall start TFP7.+}',
    ];
    const theirs = requestOf([[...PROCEDURE.slice(0, 2), ...steps.map((step) => ['B1', step])]]);
    const { paper, warnings } = await amended(theirs, [{ clause: TIME_UP, after: 'end media', insert: ['stop TFP1'] }]);
    expect(textOn(paper, 'after').slice(3, -1)).toEqual([
      steps[0],
      '2)\tshall stop timer TFP1 (request retransmission); and',
      '3)\tshall move to state P1; or',
      '4)\tshall start TFP7.',
    ]);
    expect(warnings).toEqual([]);
  });

  test('steps keep their numbers where the author has put in a 1A', async () => {
    const steps = [
      '1)\tshall end the media session;',
      '{+1A)\tshall stop TFP3;+}',
      '2)\tshall start TFP7; and',
      '3)\tshall move to state P1.',
    ];
    const theirs = requestOf([[...PROCEDURE.slice(0, 2), ...steps.map((step) => ['B1', step])]]);
    const { redline } = await amended(theirs, [{ clause: TIME_UP, before: 'stop TFP3', insert: ['stop TFP1'] }]);
    expect(redline.slice(3, -1).map((line) => line.split('\t')[0])).toEqual(['1)', '{+1A)', '{+1B)', '2)', '3)']);
  });

  describe('a new clause, typed on from the end of the one before', () => {
    const theirs = requestOf([
      [
        ...PROCEDURE.slice(0, -1),
        ['B1', PROCEDURE.at(-1)[1], { mark: 'inserted' }],
        '{+11.2.2.4.5.6A\tPause+}',
        '{+In the "P4: part of ongoing call" state, on expiry of TFP7, the MCPTT client:+}',
        ['B1', '{+1)\tshall stop TFP5.+}', { mark: null }],
      ],
    ]);
    test.each([
      ['is altered', { after: 'stop', insert: ['stop TFP1'] }, true],
      ['is withdrawn', { delete: true }, false],
    ])('%s', async (_, edit, stays) => {
      const { paper, redline, readsBack } = await amended(theirs, [{ clause: '11.2.2.4.5.6A', ...edit }]);
      expect(textOn(paper, 'before')).toEqual(textOn(paperOf(theirs), 'before'));
      expect([redline.join().includes('Pause'), readsBack]).toEqual([stays, true]);
    });
  });

  test('a clause that they have voided comes back in its own words', async () => {
    const lines = [
      'In the "P4: part of ongoing call" state, on expiry of TFP5, the MCPTT client:',
      '1)\tshall move to state P1.',
    ];
    const theirs = requestOf([PROSE, [`${TIME_UP}\t{-Time is up-}{+Void+}`, ...lines.map((line) => `{-${line}-}`)]]);
    const { redline } = await amended(theirs, [
      { clause: TIME_UP, in: ['P4'], on: 'expiry TFP5', steps: ['enter P1'] },
    ]);
    expect(redline.slice(4, -1)).toEqual([`${TIME_UP}\tTime is up`, ...lines]);
  });
});

describe('what the bench cannot run', () => {
  const FOREIGN = [
    '6.3.4.9\tRevoking',
    'In the "G: Floor Taken" state, upon expiry of timer T2, the floor control server:',
    ['B1', '1.\tshall {+politely +}revoke the floor.', { comment: 'Is that so?' }],
    ['Our style', '{+Words in a style of our own.+}'],
    { row: ['Name', 'Use'], style: 'TAH' },
    { row: ['T2', ['Two {-lines-}{+paragraphs+}', 'in one cell']] },
    { row: ['T9', [{ row: ['nested', '{+cell+}'] }, 'below it']] },
    { row: ['T3', 'Gone'], change: 'deleted' },
    { row: ['NOTE: A merged row.'], style: 'TAN' },
  ];
  const UNREAD = PROCEDURE.toSpliced(3, 0, ['B1', '{+1A)\tshall hum a little tune;+}'], ['NO', '{+NOTE:\tQuietly.+}']);
  const theirs = requestOf([PROSE, FOREIGN, UNREAD]);

  test('is kept with its marks, styles, cells and comments', async () => {
    const { paper, redline, readsBack, warnings } = await amended(theirs, [STOP_TFP1]);
    const upToProcedure = ({ paragraphs, cover }) =>
      paragraphs
        .slice(
          cover.end,
          paragraphs.findIndex(({ spans }) => spans[0]?.text.startsWith(TIME_UP)),
        )
        .filter(({ spans }) => /^[^*]/.test(spans[0]?.text ?? ''))
        .map(({ cell, ...rest }) => ({ ...rest, row: cell?.row, column: cell?.column }));
    expect(upToProcedure(paper)).toEqual(upToProcedure(paperOf(theirs)));
    expect(redline).toEqual(expect.arrayContaining(['{+1A)\tshall hum a little tune;+}', '{+NOTE:\tQuietly.+}']));
    expect([readsBack, warnings]).toEqual([true, []]);
  });

  testWith('soffice')('and LibreOffice sees the same two texts', async () => {
    const { bytes } = await amended(theirs, [STOP_TFP1, RESTORE_STATE]);
    const [ours, seen] = [bytes, converted({ 'cr.docx': bytes }, 'docx').cr].map((file) =>
      ['before', 'after'].map((side) => textOn(paperOf(file), side)),
    );
    expect(seen).toEqual(ours);
  });

  test('stays beside a record of the same number that is edited', async () => {
    const text = [`${TIME_UP}\tTime is up`, 'This is {+still +}for further study.'];
    const { redline } = await amended(requestOf([text]), [STOP_TFP1]);
    expect(redline).toEqual(expect.arrayContaining([text[1], expect.stringMatching(/^\{\+.*stop timer TFP1/)]));
  });

  test('of a document too long to be kept whole, the clauses that have lost their text are named', async () => {
    const long = ['5.1\tFiller', ...Array(2000).fill('Words.')];
    const { warnings, readsBack } = await amended(requestOf([long, PROCEDURE]), [STOP_TFP1]);
    expect([readsBack, warnings]).toEqual([true, [expect.stringMatching(/too long to be kept whole.*: 5\.1$/)]]);
  });

  test('a phrase that they have taught is taught by the request', async () => {
    const phrase = { phrase: 'hum a little tune', means: 'stop TFP8' };
    const { redline, readsBack } = await amended(theirs, [phrase, RESTORE_STATE]);
    expect([readsBack, redline.slice(-3)]).toEqual([true, ['phrase', phrase.phrase, 'means: [ stop TFP8 ]']]);
  });

  test('a picture and hidden text are warned of by name', async () => {
    const picture = { xml: '<w:p><w:r><w:pict/></w:r></w:p>' };
    const hidden = { xml: `<w:p>${runs('Not for print').replace('<w:r>', '<w:r><w:rPr><w:vanish/></w:rPr>')}</w:p>` };
    const figured = requestOf([[...PROSE, picture, ['TF', 'Figure 4.9-1: A call'], hidden], PROCEDURE]);
    const { warnings, paper } = await amended(figured, [STOP_TFP1]);
    expect(warnings).toEqual([
      expect.stringMatching(/a picture .* cannot be carried over; copy Figure 4\.9-1 from there/),
      expect.stringMatching(/hidden text was left out.*Not for print/),
    ]);
    expect(paper.paragraphs.find(({ style }) => style === 'TF').comments[0].text).toMatch(/copy it here/);
  });
});

test('of a request that the bench wrote, a clause on which it builds becomes a change when it is edited', async () => {
  const base = { changes: [{ clause: '11.2.2.4.5.7', after: 'enter', insert: ['stop TFP8'] }] };
  const { bytes } = await drafted({ base, changes: [STOP_TFP1] });
  const { redline, readsBack } = await amended(bytes, [{ clause: '11.2.2.4.5.7', remove: 'stop TFP8' }]);
  const outline = redline.flatMap(
    (line) => /^(?:\* \* \* )?(11\.[\d.]+|First|Next|End|No change|Text on)/.exec(line)?.[1] ?? [],
  );
  expect([outline, readsBack]).toEqual([['First', TIME_UP, 'Next', '11.2.2.4.5.7', 'End'], true]);
});

test('their tables take the edits in their own rows', async () => {
  const timers = [
    'B.3.2\tMy timers',
    { row: ['Timer', 'Value', 'Start', 'Stop', 'Expiry'], style: 'TAH' },
    { row: ['TFP7 (pause)', ['Default value: {-1-}{+2+} s.', 'Our choice.'], 'Then', '{+Never+}', 'Forget'] },
    { row: ['TFP3 (bye)', 'Default value: 40 ms.', 'Then', 'Later', 'Repeat'] },
  ];
  const theirs = requestOf([PROCEDURE, timers]);
  const edits = Object.entries({ TFP7: '1s', TFP3: '50ms', TFP1: '45ms' }).map(([timer, value]) => ({
    timer,
    default: value,
  }));
  const { redline, readsBack, paper } = await amended(theirs, edits);
  const marked = redline.slice(redline.indexOf(timers[0])).filter((line) => line.includes('{'));
  expect(marked).toEqual(['{+Never+}', 'Default value: {-40-}{+50+} ms.', expect.stringContaining('{-40-}{+45+}')]);
  expect([readsBack, textOn(paper, 'after').includes('Our choice.')]).toEqual([true, true]);
});

test('the figure is of another run if the mended request changes nothing in the one given', async () => {
  // Each look at this clock takes a little time, so the search ends at the same place on any machine.
  let now = 0;
  const edit = { clause: '11.2.2.4.2.1', remove: 'start TFP1' };
  const { warnings, paper } = await amended(THEIRS, [edit], { mends: undefined, milliseconds: () => (now += 100) });
  expect(warnings).toContainEqual(expect.stringContaining('the figure shows another'));
  expect(coverText(paper)).toMatch(/Other comments:.*Figure 1, which follows the changes/s);
});

describe('the cover sheet', () => {
  test('keeps what the reader reads, and its summary gains the edit', async () => {
    const { cover } = await amended(THEIRS, [STOP_TFP1]);
    expect(cover).toEqual({
      ...COVER,
      summary: `Less is done.\nIn ${TIME_UP} (Time is up), a new step 3) is added: “shall stop timer TFP1 (request retransmission)”.`,
      end: expect.any(Number),
    });
    expect((await amended(THEIRS, [STOP_TFP1], { title: 'Anew' })).cover.title).toBe('Anew');
  });

  test('keeps the rest of the form, and what the form has no field for', async () => {
    const row = (...cells) => ({ row: cells });
    const form = [
      'Meeting #7\tC1-990001',
      row('CHANGE REQUEST'),
      row('24.379', 'CR', '0812', 'rev', '2', 'Current version:', '17.1.0'),
      '',
      row('Proposed change affects:', 'UICC apps', '', 'ME', 'X', 'Core Network', 'x'),
      row('Title:', 'Leave quietly'),
      row('Source to WG:', 'Example Ltd'),
      row('Work item code:', 'TEI17', '', 'Date:', '2030-01-02'),
      row('Category:', 'A', '', 'Release:', 'Rel-18'),
      row('', 'Use one of the following categories: F, A'),
      row('Consequences if not approved:', 'Noise.'),
      row('Other specs', 'X', '', 'Other core specifications', 'TS 24.380 CR 0001'),
      row('affected:', '', 'X', 'Test specifications', 'TS/TR ... CR ...'),
      row('Other comments:', 'Mirror.'),
      row("This CR's revision history:", 'Rev 2: shorter.'),
      row('Reviewed by:', 'Nobody'),
    ];
    const theirs = docxOf([...form, '** First change **', ...PROCEDURE]);
    const { paper, bytes } = await amended(theirs, [STOP_TFP1]);
    const kept = [
      'Meeting #7\tC1-990001|CHANGE REQUEST|TS|24.379|CR|0812|rev|2|Current version:|17.1.0',
      'Source to WG:|Example Ltd',
      'Work item code:|TEI17|Date:|2030-01-02|Category:|A|Release:|Rel-18|Proposed change affects:|ME, Core Network',
      'Consequences if not approved:|Noise.',
      'Other specs affected:|Other core specifications: TS 24.380 CR 0001|Other comments:|Mirror.',
      "This CR's revision history:|Rev 2: shorter.|Reviewed by:|Nobody",
    ];
    for (const part of kept) expect(coverText(paper)).toContain(part);
    expect(coverText(paper)).not.toContain('Use one of');

    const again = await amended(bytes, []);
    expect([coverText(again.paper), again.redline, again.warnings]).toEqual([coverText(paper), redlineOf(paper), []]);
  });

  test('of a pseudo change request stays that of one', async () => {
    const head = [
      'Source:\tExample Ltd',
      'Title:\tLeave quietly',
      'Spec:\t3GPP TS 24.379 v17.1.0',
      'Agenda item:\t9.1',
    ];
    const { paper, redline } = await amended(
      docxOf([...head, 'We propose this.', '** First change **', ...PROCEDURE]),
      [STOP_TFP1],
    );
    expect(paper.cover).toMatchObject({ spec: '24.379', version: '17.1.0', title: 'Leave quietly' });
    expect(coverText(paper)).toMatch(/PSEUDO CHANGE REQUEST.*Source to WG:\|Example Ltd.*Agenda item:\|9\.1/s);
    expect(redline[0]).toBe('We propose this.');
  });

  test('names the revision beneath, or else the command does', async () => {
    const on = (base) => amended(THEIRS, { base, document: 'theirs.docx', changes: [STOP_TFP1] });
    expect(await on('draft')).toMatchObject({ cover: { base: 'draft' }, readsBack: true, warnings: [] });
    const { warnings, readsBack } = await on({ title: 'Ours', changes: [{ timer: 'TFP7', default: '3s' }] });
    expect([readsBack, warnings]).toEqual([true, [expect.stringContaining('read it with Ours as its base')]]);
  });
});

describe('the command', () => {
  const { bench, path } = workspace({
    'repair.yaml': JSON.stringify({ base: 'theirs.docx', changes: [STOP_TFP1] }),
    'plain.yaml': JSON.stringify({ changes: [STOP_TFP1] }),
    'run.yaml': `defaults: { timers: { TFP5: 2s } }\nues: { alice: {}, bob: {} }\nscript: [{ at: 0s, ue: alice, do: private.call, to: bob }]`,
  });
  const cr = (...args) => {
    writeFileSync(path('theirs.docx'), THEIRS);
    return bench('cr', ...args, '--scenario', 'run.yaml', '--time-limit', '0.01', '-o', 'cr.docx');
  };

  test('with --amend writes their request, whose two sides are theirs before and the mended change', () => {
    const { status, stdout, stderr } = cr('repair.yaml', '--amend');
    expect([status, stderr.includes('--amend')]).toEqual([0, false]);
    expect(stdout).toContain('it behaves as theirs.docx does before its changes');
    const differs = (a, b) => bench('compare', 'run.yaml', '--revision', a, '--revision', b).status;
    expect([differs('cr.docx#before', 'theirs.docx#before'), differs('cr.docx', 'repair.yaml')]).toEqual([0, 0]);
  });

  test('without it marks only the last file, and warns', () => {
    const { status, stderr } = cr('repair.yaml');
    expect([status, stderr]).toEqual([0, expect.stringMatching(/rests on theirs\.docx, which has tracked.*--amend/)]);
    expect(textOn(paperOf(readFileSync(path('cr.docx'))), 'before').join()).not.toContain('TFP3');
  });

  test('refuses --amend where there is no request to amend', () => {
    expect(cr('plain.yaml', '--amend')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no request to amend'),
    });
  });
});
