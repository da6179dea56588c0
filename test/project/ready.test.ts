// What `npm start` does first, in a small checkout whose npm only says what it was asked.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const INSTALLED = { 'node_modules/vite': { version: '1.0.0' }, 'node_modules/yaml': { version: '2.0.0' } };

function npmCommandsFor(locked, installed) {
  const { path, exec } = workspace({
    'package-lock.json': JSON.stringify({ packages: { '': { version: '0.1.0' }, ...locked } }),
    'npm.cjs': 'console.error(process.argv[2]);',
  });
  for (const folder of 'core cli host library electron renderer browser scenarios build dist'.split(' '))
    mkdirSync(path(folder));
  copyFileSync(join(root, 'build/ready.mjs'), path('build/ready.mjs'));
  writeFileSync(path('dist/.built'), '');
  if (installed) {
    mkdirSync(path('node_modules/vite'), { recursive: true });
    writeFileSync(path('node_modules/.package-lock.json'), JSON.stringify({ packages: installed }));
  }
  vi.stubEnv('npm_node_execpath', process.execPath).stubEnv('npm_execpath', path('npm.cjs'));
  return exec(process.execPath, 'build/ready.mjs').stderr.trim();
}

afterEach(() => vi.unstubAllEnvs());

test('a fresh clone installs', () => expect(npmCommandsFor(INSTALLED, undefined)).toBe('ci'));

test.each([
  ['is as installed', {}, ''],
  ["has another system's package", { 'node_modules/fsevents': { version: '1.0.0', optional: true } }, ''],
  ['has a new package', { 'node_modules/zod': { version: '4.0.0' } }, 'install'],
  ['has another version', { 'node_modules/yaml': { version: '2.1.0' } }, 'install'],
  ['has lost a package', { 'node_modules/yaml': undefined }, 'install'],
])('a lock file that %s', (_, change, command) => {
  expect(npmCommandsFor({ ...INSTALLED, ...change }, INSTALLED)).toBe(command);
});
