import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { selfContained } from '../../core/session/editing/change-paths.ts';
import { errorOf, load, pair, play, run, script } from '../helpers.ts';
import { workspace } from '../tools.ts';
import { docxOf, filesOf, numbered, readingOf, runWith } from './readings.ts';

const CALL = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.release') };
const RELEASES = 'In state P4, on a request from the user to release the call, the MCPTT client:';
const releasing = (...steps) => ['11.2.2.4.5.1\tHanging up', RELEASES, ...numbered(...steps)];
const TRACKED = releasing('shall enter state {-P1-}{+P0+}');
const last = (played) => played.states('alice', 'P').at(-1);
const clausesRun = (played) => played.lines('procedure', 'alice').map(({ clause }) => clause);

test('a clause replaces the record of its number, on either side of its tracked changes', () => {
  const after = runWith(TRACKED, CALL);
  expect([last(after), after.sent('alice', 'PRIVATE CALL RELEASE')]).toEqual(['P0', []]);
  expect(runWith(TRACKED, { ...CALL, revision: 'cr.docx#before' }).states('alice', 'P')).toContain('P1');
});

test('a void clause deletes the record', () => {
  expect(last(runWith(['11.2.2.4.5.1\tVoid'], CALL))).toBe('P4');
});

test('a renumbered clause does not survive under its old number', () => {
  const played = runWith(['11.2.2.4.5.{-1-}{+20+}\tHanging up', RELEASES, ...numbered('shall enter state P0')], CALL);
  expect(clausesRun(played)).toContain('11.2.2.4.5.20');
  expect(played.bench.scenario.spec.procedures.map(({ id }) => id)).not.toContain('11.2.2.4.5.1');
});

test('tables give a message, a timer and a counter, and use gives a state and an indication', () => {
  const lines = [
    '11.2.2.4.9.1\tMuting',
    'In state P4, on a request from the user to mute the call, the MCPTT client:',
    ...numbered(
      'shall send a PRIVATE CALL MUTE message',
      'shall set CFP21 to 1 and start TFP21',
      'shall enter "P9: muted"',
    ),
    '11.2.2.4.9.2\tMuting again',
    'In state P9, when TFP21 expires and CFP21 is below its limit, the MCPTT client:',
    ...numbered('shall repeat step 1) of clause 11.2.2.4.9.1', 'shall increment CFP21 and restart TFP21'),
    '15.1.40\tPRIVATE CALL MUTE message',
    'Table 15.1.40-1: PRIVATE CALL MUTE message content',
    { row: ['IEI', 'Information Element', 'Type/Reference', 'Presence', 'Format', 'Length'] },
    { row: ['', 'Call identifier', 'Call identifier', 'M', 'V', '2'] },
    'B.3.9\tTimers',
    { row: ['Timer', 'Timer value'] },
    { row: ['TFP21 (mute again)', 'Default value: 250 milliseconds.'] },
    'C.2.9\tCounters',
    { row: ['Counter', 'Upper limit'] },
    { row: ['CFP21 (mute again)', 'Default value: 2.'] },
  ];
  const played = runWith(lines, { ...pair, script: script('0s alice private.call to=bob', '1s alice private.mute') });
  expect(played.sent('alice', 'PRIVATE CALL MUTE').map(({ t }) => t)).toEqual([1000, 1250]);
  expect(last(played)).toBe('P9');
  expect(readingOf(lines).remarks.map(({ detail }) => detail)).toContainEqual(expect.stringContaining('type code'));
});

test('the trace names the steps that ran, and not the branches that did not', () => {
  const lines = releasing('if TFP1 is running, shall stop TFP5', 'may stop TFP5', 'shall enter state P0');
  expect(
    runWith(lines, CALL)
      .lines('step')
      .map(({ label }) => label),
  ).toEqual(['2', '3']);
});

const STRANGE = releasing('shall put the handset to bed', 'shall enter state P0');

test('a run that reaches an unread step says so, and goes on', () => {
  const played = runWith(STRANGE, CALL);
  expect(played.lines('unread')).toMatchObject([{ clause: '11.2.2.4.5.1', label: '1' }]);
  expect(last(played)).toBe('P0');
});

test('a procedure with an unread opening does not run, and nor does the record that it replaces', () => {
  const played = runWith(
    ['11.2.2.4.5.1\tHanging up', 'In state P4, at dusk, the MCPTT client:', '1)\tshall enter state P0.'],
    CALL,
  );
  expect([last(played), played.bench.scenario.spec.unread]).toEqual(['P4', ['11.2.2.4.5.1']]);
});

test('a phrase is taught once, for steps, conditions and triggers', () => {
  const lines = [
    '11.2.2.4.5.1\tHanging up',
    'In state P4, at dusk, the MCPTT client:',
    ...numbered(
      'if the night is young, shall put the handset to bed',
      'shall put the handset to bed and enter state P0',
    ),
  ];
  const changes = [
    { phrase: 'put the handset to bed', means: 'stop TFP5' },
    { phrase: 'the night is young', means: 'running(TFP5)' },
    { phrase: 'dusk', means: 'user private.release' },
  ];
  const played = runWith(lines, { ...CALL, revision: { base: 'cr.docx', changes } });
  expect(played.lines('unread')).toEqual([]);
  expect(played.lines('timer', 'alice').at(-1)).toMatchObject({ timer: 'TFP5', action: 'stop', t: 1000 });
});

test('a change file takes steps in English, and refuses those that it cannot read', () => {
  const under = (step) => ({ ...CALL, revision: { changes: [{ clause: '11.2.2.4.5.1', steps: [step] }] } });
  expect(last(run(under('shall stop timer TFP5 and return to state P0')))).toBe('P0');
  expect(errorOf(() => run(under('shall stop timer TFP5 gently')))).toMatch(
    /^test.yaml:\d+: this step cannot be read.*gently/,
  );
});

test.each(['cr.docx', 'cr.docx#before', { document: 'cr.docx' }, { base: 'cr.docx#before', changes: [] }])(
  'a scenario on %j keeps the clauses, and opens without the file',
  (revision) => {
    const [text, files] = [stringify({ ...CALL, revision }), filesOf({ 'cr.docx': docxOf(TRACKED) })];
    expect(play(load(selfContained(text, 'test.yaml', files))).trace).toEqual(play(load(text, { files })).trace);
  },
);

test('the command line reads, writes a change file, and tells an incomplete run', () => {
  const { bench } = workspace({
    'cr.docx': docxOf(TRACKED),
    'odd.docx': docxOf(STRANGE),
    'call.yaml': stringify(CALL),
  });
  const read = bench('read', 'cr.docx', '--json', '-o', 'cr.yaml');
  expect([read.status, read.json.at(-1)]).toEqual([
    0,
    { kind: 'summary', clauses: 1, steps: 2, read: 2, inert: 0, unread: 0 },
  ]);
  expect(bench('compare', 'call.yaml', '--revision', 'cr.docx', '--revision', 'cr.yaml').stdout).toContain(
    'behave alike',
  );
  expect(bench('read', 'cr.docx', '--text', 'before').stdout).toContain('1)\tshall enter state P1;');
  expect(bench('run', 'call.yaml', '--revision', 'cr.docx').stdout).toMatch(
    /clauses ran: 1 from your document, \d+ from the bench's/,
  );

  expect(bench('read', 'odd.docx')).toMatchObject({ status: 1, stdout: expect.stringContaining('UNREAD') });
  for (const flags of [[], ['--quiet']])
    expect(bench('run', 'call.yaml', '--revision', 'odd.docx', ...flags).stdout).toMatch(
      /^INCOMPLETE .*\n.*11.2.2.4.5.1 1/m,
    );
  expect(bench('run', 'call.yaml', '--revision', 'odd.docx', '--json').json.at(-1)).toMatchObject({
    kind: 'verdict',
    incomplete: true,
  });
});

test('--base says what a document applies on', () => {
  const busy = {
    ues: { alice: {}, bob: {}, carol: {} },
    script: script('0s alice private.call to=bob', '1s carol private.call to=bob'),
  };
  const { bench } = workspace({ 'cr.docx': docxOf(TRACKED), 'busy.yaml': stringify(busy) });
  const isRefused = (...flags) =>
    bench('run', 'busy.yaml', '--json', '--revision', 'cr.docx', ...flags).stdout.includes('"BUSY"');
  expect([isRefused(), isRefused('--base', 'draft')]).toEqual([false, true]);
});

test('of a long specification, the clauses about other machines are not kept', () => {
  const other = (index) => [
    `30.1.${index}\tElse`,
    'In the "X1: far" state, on expiry of TX1, the MCPTT client:',
    ...numbered('shall enter "X2: near"'),
  ];
  const lines = [...Array.from({ length: 700 }, (_, index) => other(index + 1)).flat(), ...TRACKED];
  const kept = selfContained(
    stringify({ ...CALL, revision: 'cr.docx' }),
    'test.yaml',
    filesOf({ 'cr.docx': docxOf(lines) }),
  );
  expect([kept.includes('X1: far'), last(run(kept))]).toEqual([false, 'P0']);
});

test('a table adds an IE with its values to a message that exists', () => {
  const lines = [
    ...releasing(
      'shall send a PRIVATE CALL RELEASE message, as defined in clause 15.1.9, with the Parting mood IE set to "CALM"',
    ),
    '15.1.9.1\tDefinition',
    'Table 15.1.9.1-1: PRIVATE CALL RELEASE message content',
    { row: ['IEI', 'Information Element', 'Type/Reference', 'Presence', 'Format', 'Length'] },
    ...['Call identifier', 'MCPTT user ID of the caller', 'MCPTT user ID of the callee'].map((name) => ({
      row: ['', name, name, 'M', 'V', ''],
    })),
    { row: ['xx', 'Parting mood', 'Parting mood', 'O', 'TV', '2'] },
    '15.2.40\tParting mood',
    { row: ['00000000', 'CALM'] },
    { row: ['00000001', 'CROSS'] },
  ];
  expect(runWith(lines, CALL).lines('receive', 'bob').at(-1).ies.partingMood).toBe('CALM');
  expect(readingOf(lines).remarks.map(({ rule }) => rule)).not.toContain('wrong-reference');
});

test('read says what the bench adds to a procedure', () => {
  const opening = 'In state P2, on receipt of a PRIVATE CALL ACCEPT message, the MCPTT client:';
  const { bench } = workspace({ 'cr.docx': docxOf(['11.2.2.4.2.8\tAnswered', opening, '1)\tshall enter state P4.']) });
  expect(bench('read', 'cr.docx').stdout).toMatch(/Not in the text\n {2}11.2.2.4.2.8: .*stored answer/);
  expect(bench('read', 'cr.docx', '--json').json.at(-2)).toMatchObject({
    kind: 'departure',
    clauses: ['11.2.2.4.2.8'],
  });
});
