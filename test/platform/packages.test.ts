import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { buildDeb } from '../../build/deb.mjs';
import forge from '../../forge.config.ts';
import { testWith, workspace } from '../tools.ts';

const { platform } = process;

afterEach(() => {
  vi.unstubAllEnvs();
  Object.defineProperty(process, 'platform', { value: platform });
});

/** Puts a shell script in the place of a system's tool. */
function standIn(name, script) {
  const { folder, path } = workspace();
  writeFileSync(path(name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
}

function deb() {
  const { folder, path, exec } = workspace();
  mkdirSync(path('app'), { mode: 0o700 });
  for (const name of ['mcptt-bench', 'chrome-sandbox']) writeFileSync(path(`app/${name}`), '', { mode: 0o700 });
  writeFileSync(path('app/resources.pak'), '', { mode: 0o600 });
  buildDeb(path('app'), folder);
  return { file: readdirSync(folder).find((name) => name.endsWith('.deb')), path, exec };
}

testWith('dpkg-deb')("the .deb is for every user, and its sandbox's helper is setuid root", () => {
  const { file, exec } = deb();
  const { stdout } = exec('dpkg-deb', '--contents', file);
  expect(stdout).toMatch(/^-rwsr-xr-x root\/root .*\/opt\/mcptt-bench\/chrome-sandbox$/m);
  expect(stdout).toMatch(/^-rwxr-xr-x root\/root .*\/opt\/mcptt-bench\/mcptt-bench$/m);
  expect(stdout).toMatch(/^-rw-r--r-- root\/root .*\/resources\.pak$/m);
  expect(stdout).not.toMatch(/^d(?!rwxr-xr-x)/m);
});

testWith('dpkg-deb').each([
  ['accepts', 0],
  ['refuses', 1],
])('the .deb keeps a profile only while installed, under an AppArmor that %s it', (_, status) => {
  const { file, path, exec } = deb();
  exec('dpkg-deb', '--raw-extract', file, 'root');
  standIn('apparmor_parser', `exit ${status}`);
  vi.stubEnv('DPKG_ROOT', path('root'));
  const after = (script, action) => {
    expect(exec(path(`root/DEBIAN/${script}`), action)).toMatchObject({ status: 0, stderr: '' });
    return existsSync(path('root/etc/apparmor.d/mcptt-bench'));
  };
  expect([after('postinst', 'configure'), after('postrm', 'upgrade'), after('postrm', 'remove')]).toEqual([
    status === 0,
    status === 0,
    false,
  ]);
});

test.skipIf(platform === 'win32')(
  'a finished macOS package is signed ad hoc, and a bad signature stops it',
  async () => {
    const { folder, path } = workspace();
    const finish = async () => forge.hooks.postPackage(forge, { platform: 'darwin', outputPaths: [folder] });
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    standIn('codesign', `echo "$*" >>${path('calls')}`);
    await finish();
    const app = join(folder, 'mcptt-bench.app');
    expect(readFileSync(path('calls'), 'utf8')).toBe(
      `--force --deep --sign - ${app}\n--verify --deep --strict ${app}\n`,
    );
    standIn('codesign', '[ "$1" != --verify ]');
    await expect(finish()).rejects.toThrow('--verify');
  },
);
