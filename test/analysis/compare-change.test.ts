import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeDocx } from '../document/make-docx.ts';
import { workspace } from '../tools.ts';
import { REQUESTS, REWORDED } from './change-requests.ts';

const { path, bench } = workspace({
  'change.yaml': 'changes: [{ timer: TFE2, default: 4s }]',
  'broken.yaml': 'changes:\n  - { clause: 99.9, delete: true }',
  'scenario.yaml': 'ues: { alice: {} }',
});
const document = (name, lines) => (writeFileSync(path(name), makeDocx(lines)), name);
const linesOf = ({ stdout }) =>
  stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('compare takes a document alone, and writes scenarios that run', () => {
  const result = bench('compare', document('cr.docx', REQUESTS['B, a new clause']), '--json', '--out', 'out');
  const lines = linesOf(result);
  expect(result.status).toBe(1);
  expect([...new Set(lines.map(({ kind }) => kind))]).toEqual([
    'step',
    'run',
    'difference',
    'finding',
    'defect',
    'summary',
  ]);
  expect(lines.at(-1)).toMatchObject({ same: false, steps: 2, reached: 2, complete: true });
  const { before, after } = lines.find(({ kind }) => kind === 'run');
  const { scenario } = lines.find(({ change }) => change === 'introduces');
  expect(bench('run', '--quiet', before, after, scenario).status).toBe(0);
}, 60_000);

test('a change that alters no behaviour says so, and exits with 0', () => {
  expect(bench('compare', document('words.docx', REWORDED), '--out', 'words')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('alters only words'),
  });
}, 60_000);

test('a change file stands against its base, and a document against --base', () => {
  expect(linesOf(bench('compare', 'change.yaml', '--json', '--out', 'file')).at(-1)).toMatchObject({
    revisions: ['published', 'change.yaml'],
    same: false,
  });
  const prose = document('prose.docx', ['Nothing to run.']);
  expect(linesOf(bench('compare', prose, '--json', '--base', 'draft')).at(-1)).toMatchObject({
    revisions: ['draft', 'prose.docx'],
    detail: 'The document has no procedure that the bench can run.',
  });
}, 60_000);

test.each([
  [['broken.yaml'], /broken.yaml:2.*99\.9/],
  [['missing.docx'], /missing.docx/],
  [['change.yaml', '--revision', 'draft'], /go with a scenario/],
  [['scenario.yaml', '--revision', 'draft', '--out', 'x'], /go with a document/],
  [['draft'], /oldest revision/],
])(
  'compare %j is refused',
  (args, cause) => {
    expect(bench('compare', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  },
  60_000,
);
