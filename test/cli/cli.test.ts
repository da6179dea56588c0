import { spawn } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import examples from '../fixtures/monp-examples.json';
import { filesIn, pair, root, script } from '../helpers.ts';
import { workspace } from '../tools.ts';

const call = { ...pair, script: script('0s alice private.call to=bob') };
const { folder, path, bench, exec } = workspace({
  'good.yaml': stringify({ ...call, expect: [{ at: '1s', ue: 'bob', state: ['P4'] }] }),
  'failing.yaml': stringify({ ...call, expect: [{ at: '1s', ue: 'bob', state: ['Q2'] }] }),
  'bad.yaml': 'ues: { alice: {} }\nscirpt: []',
  'call.yaml': stringify(call),
});
const UPGRADE = join(root, 'scenarios/private-upgrade-lost.yaml');

test('run prints a ladder and a verdict; the exit status says how it went', () => {
  expect(bench('run', 'good.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/─ PRIVATE CALL ACCEPT ─[^]*PASS good.yaml/),
  });
  expect(bench('run', '--quiet', 'failing.yaml')).toMatchObject({
    status: 1,
    stdout: 'FAIL failing.yaml (1 of 1 expectation failed)\n  bob at 1 s: expected Q2, but it is in Q1\n',
  });
  expect(bench('run', '--quiet', 'bad.yaml', 'good.yaml')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('PASS'),
    stderr: 'bad.yaml:2: unknown key "scirpt"; the nearest known one is "script"\n',
  });
});

test('the trace has the fields of its contract, and depends on the seed alone', () => {
  const { json, stdout } = bench('run', 'good.yaml', '--json');
  const first = (kind) => json.find((line) => line.kind === kind);
  expect(first('indication')).toMatchObject({ t: 0, ue: 'alice', do: 'private.call' });
  expect(first('procedure')).toMatchObject({ machine: 'P', clause: '11.2.2.4.2.1', title: 'User starts a call' });
  expect(first('send')).toMatchObject({
    message: 'PRIVATE CALL SETUP REQUEST',
    from: 'alice',
    to: 'bob',
    ies: { callType: 'PRIVATE CALL' },
    hex: expect.stringMatching(/^08/),
  });
  expect(first('timer')).toMatchObject({ timer: 'TFP1', action: 'start', duration: 40 });
  expect(first('state')).toMatchObject({ machine: 'P', from: 'P0', to: 'P2' });
  expect(first('expect')).toMatchObject({ t: 1000, ok: true });
  expect(bench('run', 'good.yaml', '--json', '--engine', 'direct').stdout).toBe(stdout);
  expect(bench('run', 'good.yaml', '--json', '--seed', '2').stdout).not.toBe(stdout);
});

test('a finding marks the chart without changing the exit status', () => {
  expect(bench('run', join(root, 'scenarios/private-defect-late-upgrade.yaml'))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('⚠ agreement'),
  });
});

test.each([
  [['run', 'missing.yaml'], 'missing.yaml: there is no such file'],
  [['run', '.'], 'it is a folder'],
  [['run', 'good.yaml', '--revision', 'publised'], 'the nearest known one is "published"'],
  [['run', 'good.yaml', '--seed', 'x'], 'Expected a whole number'],
  [['decode', '0b12'], 'imperative message part error'],
  [['decode', 'xyz'], 'hexadecimal'],
  [['export', 'good.yaml', '-o', 'a.gif'], 'cannot tell the format'],
  [['export', 'good.yaml', '-o', 'no/a.svg'], 'cannot write no/a.svg'],
  [['export', 'good.yaml', '-o', 'a.svg', '--ue', 'rob'], 'the nearest known one is "bob"'],
  [['export', 'good.yaml', '-o', 'a.svg', '--from', 'soon'], 'not a duration'],
  [['compare', 'good.yaml'], 'give --revision twice'],
  [['sweep', 'good.yaml', '--loss', '2'], 'from 0 to 1'],
  [['rnu'], 'unknown command'],
])('%j is bad input', (args, cause) => {
  const { status, stderr } = bench(...args);
  expect(status).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('a failed export leaves no litter', () => {
  mkdirSync(path('taken.svg'));
  expect(bench('export', 'good.yaml', '-o', 'taken.svg').status).toBe(2);
  expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('decode gives the message and its IEs', () => {
  expect(bench('decode', examples[1], '--json').json).toMatchObject([
    { message: 'PRIVATE CALL REJECT', ies: { callIdentifier: 4660, reason: 'MEDIA FAILURE' } },
  ]);
  expect(bench('decode', examples[1], '--revision', 'draft').stdout).toMatch(/reason +NO ANSWER/);
});

test('compare exits with 1 only if the revisions differ', () => {
  const differing = bench(
    'compare',
    UPGRADE,
    '--revision',
    'implicit-downgrade',
    '--revision',
    'stored-call-type',
    '--json',
  );
  expect(differing.status).toBe(1);
  expect(differing.json.map(({ kind, clauses }) => [kind, clauses])).toEqual([
    ['difference', ['11.2.3.4.5.1']],
    ['difference', ['11.2.3.4.5.6']],
    ['summary', undefined],
  ]);
  expect(bench('compare', UPGRADE, '--revision', 'published', '--revision', 'stored-call-type').status).toBe(0);
});

test("explore writes scenarios that replay from anywhere, under the user's own change file", () => {
  writeFileSync(path('mine.yaml'), 'changes: [{ clause: 11.2.3.4.6.1, remove: stop TFP8 }]');
  const { status, json } = bench(
    'explore',
    'call.yaml',
    '--revision',
    'mine.yaml',
    '--drops',
    '0',
    '--out',
    'found',
    '--json',
  );
  expect(status).toBe(1);
  expect(json.at(-1)).toMatchObject({
    kind: 'summary',
    complete: true,
    states: expect.any(Number),
    transitions: expect.any(Number),
  });
  const { scenario, detail } = json.find(
    ({ property, clauses }) => property === 'stray-timer' && clauses[0] === '11.2.3.4.6.1',
  );
  expect(workspace().bench('run', scenario)).toMatchObject({ status: 0, stdout: expect.stringContaining(detail) });
  expect(
    bench('explore', 'call.yaml', '--revision', 'published', '--revision', 'mine.yaml', '--drops', '0').stdout,
  ).toMatch(/introduces:\n +1\. stray-timer: TFP8[^]*keeps:/);
});

test('explore exits with 0 if it finds nothing, and stops cleanly at a limit', () => {
  expect(bench('explore', 'call.yaml', '--indications', '0', '--drops', '0').status).toBe(0);
  for (const limit of [
    ['--time-limit', '0.1'],
    ['--memory-limit', '1'],
  ]) {
    expect(bench('explore', 'call.yaml', '--indications', '6', ...limit, '--json').json.at(-1)).toMatchObject({
      complete: false,
      stopped: expect.stringContaining('limit'),
    });
  }
});

// Windows cannot send a signal.
test.skipIf(process.platform === 'win32')(
  'an interrupted search reports what it has found',
  async () => {
    const command = [join(root, 'bin/mcptt-bench.mjs'), 'explore', 'call.yaml', '--indications', '9', '--json'];
    let output = '';
    // Before its first report, it just exits.
    for (let timeout = 2000; output === '' && timeout < 20_000; timeout *= 2)
      output = await text(spawn(process.execPath, command, { cwd: folder, timeout, killSignal: 'SIGINT' }).stdout);
    expect(JSON.parse(output.trim().split('\n').at(-1))).toMatchObject({ complete: false, stopped: 'your request' });
    expect(output).toContain('"kind":"defect"');
  },
  120_000,
);

test('a search that may need more memory than the command has runs in a worker, to the same result', () => {
  const [here, apart] = ['1000', '1000000'].map((limit) =>
    bench('explore', 'call.yaml', '--indications', '1', '--memory-limit', limit, '--json', '--out', 'found').json.slice(
      0,
      -1,
    ),
  );
  expect(here).not.toEqual([]);
  expect(apart).toEqual(here);
});

test('sweep reports each loss rate, and a failing seed fails alone too', () => {
  const { json } = bench('sweep', 'good.yaml', '--loss', '0,0.5,1', '--runs', '60', '--json', '-o', 'plot.svg');
  expect(json).toMatchObject([
    { loss: 0, runs: 60, passed: 60 },
    { loss: 0.5, runs: 60 },
    { loss: 1, passed: 0 },
  ]);
  writeFileSync(path('lossy.yaml'), `${readFileSync(path('good.yaml'))}link: { loss: 0.5 }`);
  expect(bench('run', 'lossy.yaml', '--quiet', '--seed', String(json[1].failingSeeds[0])).status).toBe(1);
  expect(readFileSync(path('plot.svg'), 'utf8')).toContain('Runs that pass');
});

test.runIf(process.platform === 'linux')('without a display, open says so and offers the page', () => {
  const { status, stdout } = exec(
    'env',
    '-u',
    'DISPLAY',
    '-u',
    'WAYLAND_DISPLAY',
    process.execPath,
    join(root, 'bin/mcptt-bench.mjs'),
    'open',
    'good.yaml',
  );
  expect([status, stdout]).toEqual([0, expect.stringContaining('there is no display')]);
  expect(bench('run', '--quiet', fileURLToPath(/file:\S+/.exec(stdout)[0])).stdout).toContain('(1 expectation)');
});

test.each(filesIn('test/fixtures/saved', /scenario|chart/))(
  '%s, as a released version saved it, still runs',
  (file) => {
    expect(bench('run', file, '--quiet')).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/\([1-9]\d* expectations\)/),
    });
  },
);

test.each(filesIn('test/fixtures/saved', /change/))('%s, as a released version saved it, still applies', (file) => {
  expect(bench('compare', UPGRADE, '--revision', file)).toMatchObject({ status: 1, stderr: '' });
});

test.each([
  [['export', UPGRADE, '-o', 'a.svg', '--from', '1', '--to', '2'], 'a bare number means milliseconds'],
  [['export', UPGRADE, '-o', 'a.svg', '--ies', 'calltyp'], 'the nearest known one is "callType"'],
  [['run', UPGRADE, '--revision', 'stored'], 'the nearest known one is "stored-call-type"'],
  [['run', UPGRADE, '--revision', UPGRADE], 'this is a scenario, not a change file'],
  [['run', filesIn('scenarios/changes', /tfp1/)[0]], 'this is a change file, not a scenario'],
])('%j says what was meant', (args, cause) => {
  expect(bench(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
