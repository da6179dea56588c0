// The command with the answers that Windows gives; see faults.cjs.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const SCENARIO = join(root, 'scenarios/private-upgrade-lost.yaml');
const COMMAND = ['-r', join(import.meta.dirname, 'faults.cjs'), join(root, 'bin/mcptt-bench.mjs')];

const bench = (env, ...args) =>
  spawnSync(process.execPath, [...COMMAND, ...args], { encoding: 'utf8', env: { ...process.env, ...env } });

function exportOver(PLATFORM, RENAME_ERROR, RENAME_FAILURES) {
  const { folder, path } = workspace({ 'chart.puml': 'old' });
  const env = { PLATFORM, RENAME_ERROR, RENAME_FAILURES };
  const { status, stderr } = bench(env, 'export', SCENARIO, '-o', path('chart.puml'));
  return { status, stderr, files: readdirSync(folder), content: readFileSync(path('chart.puml'), 'utf8') };
}

test('a console shows the same ladder as a pipe gets', () => {
  const { stdout } = bench({}, 'run', SCENARIO);
  expect(stdout).toContain('─');
  expect(bench({ CONSOLE: '1' }, 'run', SCENARIO).stdout).toBe(stdout);
});

test.each(['EPIPE', 'EOF'])('a reader that has gone (%s) is no error', (WRITE_ERROR) => {
  expect(bench({ WRITE_ERROR }, 'run', SCENARIO)).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

test.each(['EPERM', 'EACCES', 'EBUSY'])('saving outlasts a short hold (%s)', (code) => {
  expect(exportOver('win32', code, 3)).toEqual({
    status: 0,
    stderr: '',
    files: ['chart.puml'],
    content: expect.stringContaining('@startuml'),
  });
});

test.each([
  ['win32', 'EPERM', /cannot write .*chart\.puml: another program, such as Word, has it open/],
  ['linux', 'EBUSY', /such as Word/],
  ['linux', 'EPERM', /permission is denied/],
])('on %s, a lasting %s is told, and the old file stays whole', (platform, code, cause) => {
  expect(exportOver(platform, code, Infinity)).toEqual({
    status: 2,
    stderr: expect.stringMatching(cause),
    files: ['chart.puml'],
    content: 'old',
  });
});
