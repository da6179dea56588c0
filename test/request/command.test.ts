import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { linesOf, readPaper } from '../../core/document/index.ts';
import { writeChangeRequest } from '../../core/request/index.ts';
import { converted } from '../document/papers.ts';
import { root, yamlIn } from '../helpers.ts';
import { testWith, workspace } from '../tools.ts';

const CHANGE = readFileSync(join(root, 'scenarios/changes/cancel-stops-tfp1.yaml'), 'utf8');
const SCENARIO = `revision: stored-call-type
ues: { alice: {}, bob: {} }
faults: [{ drop: PRIVATE CALL SETUP REQUEST, nth: 2 }]
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 1.01s, ue: alice, do: private.downgrade }
`;
const STEP = 'shall stop timer TFP1 (request retransmission);';
/** A clock that stands still never cuts a search short. */
const host = { milliseconds: () => 0 };

describe('the request for a change that mends a defect', () => {
  const { bench, path, exec } = workspace({ 'change.yaml': CHANGE, 'run.yaml': SCENARIO });
  let written, bytes;
  beforeAll(() => {
    written = bench('cr', 'change.yaml', '--scenario', 'run.yaml', '-o', 'cr.docx');
    bytes = readFileSync(path('cr.docx'));
  });

  test('is written, checked, and has a figure', () => {
    expect(written).toMatchObject({ status: 0, stderr: '' });
    expect(written.stdout).toMatch(/mends 1 defect\.\nRead back, it behaves as the change file does/);
    expect(Object.keys(unzipSync(bytes)).filter((name) => /media\/.*\.(png|svg)$/.test(name))).toHaveLength(2);
  });

  test('has a cover sheet that is drafted from the defect', () => {
    expect(readPaper(bytes, 'cr.docx').cover).toMatchObject({
      spec: '24.379',
      title: "Cancelling also stops the upgrade's retransmission",
      reason: expect.stringContaining('TFP1 is running at MCPTT client 1 in P4 and Q1'),
      summary: expect.stringContaining('In 11.2.3.4.6.1 (User cancels the emergency), a new step 3) is added'),
      clausesAffected: '11.2.3.4.6.1',
      base: 'stored-call-type',
    });
    const { status, json } = bench('read', 'cr.docx', '--json');
    expect([status, json.filter(({ kind }) => kind === 'remark')]).toEqual([0, []]);
  });

  test.each([
    ['cr.docx', 'change.yaml', 0],
    ['cr.docx#before', 'stored-call-type', 0],
    ['cr.docx#before', 'change.yaml', 1],
  ])('%s against %s', (a, b, status) => {
    expect(bench('compare', 'run.yaml', '--revision', a, '--revision', b).status).toBe(status);
  });

  testWith('pandoc')('has tracked changes that pandoc sees', () => {
    const [before, after] = ['reject', 'accept'].map(
      (how) => exec('pandoc', `--track-changes=${how}`, '--wrap=none', '-t', 'plain', 'cr.docx').stdout,
    );
    expect(after).toContain(`3) ${STEP}`);
    expect(before).not.toContain(STEP);
    expect([before, after].map((text) => /(\d)\) shall enter/.exec(text)[1])).toEqual(['7', '8']);
  });
});

testWith('soffice')('LibreOffice keeps the tracked words, paragraphs and rows', async () => {
  const source = `${yamlIn('vocabulary.md')[0]}  - { clause: 11.2.2.4.5.6, remove: end media }\n  - { clause: 11.2.2.4.5.7, after: enter, insert: [stop TFP8] }`;
  const { bytes } = await writeChangeRequest({ source, scenario: 'ues: { alice: {} }', mends: [] }, host);
  const [ours, theirs] = [bytes, converted({ 'cr.docx': bytes }, 'docx').cr].map((file) => {
    const { paragraphs, cover } = readPaper(file, 'cr.docx');
    return ['before', 'after'].map((side) => linesOf(paragraphs.slice(cover.end), side).map(({ text }) => text));
  });
  expect(ours[0]).not.toEqual(ours[1]);
  expect(theirs).toEqual(ours);
});

test('without a scenario, the defect and its run are found', async () => {
  const { mends, warnings } = await writeChangeRequest({ source: CHANGE }, host);
  expect(mends.map(({ clauses }) => clauses)).toEqual([['11.2.3.4.6.1']]);
  expect(warnings).toEqual([]);
});

test("a user's text stays text, and one input gives one file", async () => {
  const text = '</w:t><w:br/> & "x" ]]>';
  const step = `notify ${text}`;
  const changes = [{ clause: '11.9.x', title: text, in: ['P4'], on: 'expiry TFP7', steps: [step] }];
  const job = {
    source: JSON.stringify({ title: `${text}\u0001`, changes }),
    scenario: 'ues: { "<a&>": {} }',
    mends: [],
  };
  const { bytes, readsBack } = await writeChangeRequest(job, host);
  const { cover, paragraphs } = readPaper(bytes, 'cr.docx');
  expect([cover.title, readsBack]).toEqual([text, true]);
  expect(linesOf(paragraphs, 'after').map((line) => line.text)).toContain(`11.9.x\t${text}`);
  expect(strFromU8(unzipSync(bytes)['word/document.xml'])).not.toContain('\u0001');
  expect((await writeChangeRequest(job, host)).bytes).toEqual(bytes);
});

test('a request that does not read back says so, and so does the command', () => {
  const early = 'changes: [{ clause: 11.2.2.4.5.0, in: [P4], on: user private.release, steps: [stop TFP5] }]';
  const { bench, path } = workspace({ 'change.yaml': early });
  const { status, stdout, stderr } = bench('cr', 'change.yaml', '-o', 'cr.docx', '--time-limit', '0.01');
  expect([status, stdout.includes('Read back')]).toEqual([1, false]);
  expect(stderr).toContain('the request does not read back as the change file');
  const lines = linesOf(readPaper(readFileSync(path('cr.docx')), 'cr.docx').paragraphs, 'after');
  expect(lines.map(({ text }) => text).join()).toContain('This text does not say exactly what the change file does');
});

test.each([
  [['bad.yaml', '-o', 'cr.docx'], /bad\.yaml:2.*unknown timer/],
  [['idle.yaml', '-o', 'cr.docx'], /nothing to request/],
  [['run.yaml', '-o', 'cr.docx'], /this is a scenario, not a change file/],
  [['none.yaml', '-o', 'cr.docx'], /no such file/],
  [['change.yaml', '-o', 'cr.pdf'], /end the name .* in \.docx/],
  [['change.yaml', '--scenario', 'bad.yaml', '-o', 'cr.docx'], /bad\.yaml:\d/],
  [['mine.yaml', '-o', 'mine.docx'], /would replace mine\.docx/],
])('bad input is refused: %j', (args, cause) => {
  const { bench, path } = workspace({
    'change.yaml': CHANGE,
    'run.yaml': SCENARIO,
    'bad.yaml': 'changes:\n  - { clause: 11.2.2.4.5.6, after: end media, insert: [stop TFQ1] }',
    'idle.yaml': 'title: Nothing',
    'mine.yaml': 'base: mine.docx\nchanges: [{ timer: TFP1, default: 1s }]',
  });
  writeFileSync(path('mine.docx'), readFileSync(join(root, 'scenarios/example-cr.docx')));
  const { status, stderr } = bench('cr', ...args);
  expect([status, existsSync(path('cr.docx'))]).toEqual([2, false]);
  expect(stderr).toMatch(cause);
});
