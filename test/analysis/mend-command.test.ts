import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { pair, root, script, yamlIn } from '../helpers.ts';
import { workspace } from '../tools.ts';

const SLOW = 120_000;
const PLANT = { clause: '12.2.3.5', remove: 'stop TFE2' };
const scenario = (more = {}) =>
  stringify({
    ...pair,
    groups: { fire: { members: ['alice', 'bob'] } },
    script: script('0s alice alert.send', '1s alice alert.cancel'),
    expect: [{ holds: 'stray-timer' }],
    ...more,
  });

test.each([
  ['the option', scenario(), ['--revision', 'planted.yaml'], '../../planted.yaml'],
  ['a path in the scenario', scenario({ revision: 'planted.yaml' }), [], '../../planted.yaml'],
  [
    'a change in the scenario',
    scenario({ defaults: { revision: { base: 'planted.yaml' } } }),
    [],
    { base: '../../planted.yaml' },
  ],
  [
    'a document under a change',
    scenario({ revision: { base: 'cr.docx#before', changes: [PLANT] } }),
    [],
    { base: '../../cr.docx#before', changes: [PLANT] },
  ],
])(
  'a repair of the revision from %s loads from where it lies, and passes the test',
  (_, text, options, base) => {
    const { bench, path } = workspace({ 'alert.yaml': text, 'planted.yaml': stringify({ changes: [PLANT] }) });
    copyFileSync(join(root, 'scenarios/example-cr.docx'), path('cr.docx'));
    const { status, json } = bench('mend', 'alert.yaml', ...options, '--out', 'a/b', '--json');
    expect(status).toBe(0);
    expect(json[0]).toMatchObject({
      kind: 'repair',
      edits: [expect.stringContaining('shall stop timer TFE2')],
      mends: 1,
      introduces: 0,
    });
    expect(json.at(-1)).toMatchObject({ kind: 'summary', defects: ['alert-e-leaves-timers-running'] });
    expect(parse(readFileSync(json[0].file, 'utf8'))).toMatchObject({
      base,
      changes: [{ clause: PLANT.clause, insert: [PLANT.remove] }],
    });
    expect(bench('run', 'alert.yaml', '--quiet', ...options).status).toBe(1);
    expect(bench('run', 'alert.yaml', '--quiet', '--revision', json[0].file).status).toBe(0);
  },
  SLOW,
);

test(
  'a repair never takes the place of the file that it builds on',
  () => {
    const { bench } = workspace({ 'alert.yaml': scenario(), 'repair-1.yaml': stringify({ changes: [PLANT] }) });
    const [{ file }] = bench('mend', 'alert.yaml', '--revision', 'repair-1.yaml', '--out', '.', '--json').json;
    expect(file).toMatch(/repair-2-1\.yaml$/);
    expect(bench('run', 'alert.yaml', '--quiet', '--revision', file).status).toBe(0);
  },
  SLOW,
);

test(
  "it mends a family of a revision's own",
  () => {
    const [change, check] = yamlIn('adding-a-machine.md');
    const { bench } = workspace({ 'radio-check.yaml': change, 'check.yaml': check });
    const { test: failing } = bench(
      'explore',
      'check.yaml',
      '--families',
      'check',
      '--out',
      'found',
      '--json',
    ).json.find(({ kind }) => kind === 'defect');
    const [{ file, changes }] = bench('mend', failing, '--out', 'found', '--json').json;
    expect(changes).toMatchObject([{ clause: '20.4', insert: ['stop TR1'] }]);
    expect(bench('run', failing, '--quiet', '--revision', file).status).toBe(0);
  },
  SLOW,
);

test(
  'it exits with 1 where there is no repair, and with 2 on bad input',
  () => {
    const { bench, path } = workspace({ 'sound.yaml': scenario(), 'bad.yaml': scenario({ revision: 'publishd' }) });
    mkdirSync(path('out'));
    expect(bench('mend', 'sound.yaml', '--out', 'out')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('nothing to mend'),
    });
    expect(bench('mend', 'bad.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^bad\.yaml:\d+.*published/),
    });
    expect(bench('mend', 'sound.yaml', '--out', 'out', '--defect', 'x')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('does not have'),
    });
    expect(bench('mend', 'sound.yaml', '--out', 'sound.yaml/x')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('cannot make the folder'),
    });
  },
  SLOW,
);
