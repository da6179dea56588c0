// A built copy of the bench whose Electron is not downloaded yet, and a way to run `open` in it.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { zipSync } from 'fflate';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const { version } = JSON.parse(readFileSync(join(root, 'node_modules/electron/package.json'), 'utf8'));
const executable = (script) => [Buffer.from(`#!/bin/sh\n${script}\n`), { os: 3, attrs: 0o100755 << 16 }];

export const ZIP_NAME = `electron-v${version}-${process.platform}-${process.arch}.zip`;
export const ZIP = zipSync(
  {
    electron: executable('echo "the app got $*"'),
    version: Buffer.from(version),
    'resources/filling': new Uint8Array(4e6),
  },
  { level: 0 },
);

export function clone({ withElectron = true } = {}) {
  const { folder, path } = workspace({ 'package.json': '{}', 'plain.yaml': 'ues: { alice: {}, bob: {} }\n' });
  for (const name of ['bin', 'dist/node', 'dist/page']) cpSync(join(root, name), path(name), { recursive: true });
  for (const name of ['home', 'tools', 'node_modules']) mkdirSync(path(name));
  if (withElectron) {
    for (const name of ['@electron', '@electron-internal', 'undici'])
      symlinkSync(join(root, 'node_modules', name), path(`node_modules/${name}`));
    for (const name of ['package.json', 'install.js'])
      cpSync(join(root, 'node_modules/electron', name), path(`node_modules/electron/${name}`));
    const sum = createHash('sha256').update(ZIP).digest('hex');
    const checksums = { [ZIP_NAME]: sum, [ZIP_NAME.replace(process.platform, 'win32')]: sum };
    writeFileSync(path('node_modules/electron/checksums.json'), JSON.stringify(checksums));
  }

  /** Of the caller's environment it gets nothing: no proxy, no mirror, and no browser to start. */
  async function open(env, ...args) {
    const child = spawn(process.env.MCPTT_TEST_NODE ?? process.execPath, ['bin/mcptt-bench.mjs', 'open', ...args], {
      cwd: folder,
      env: { PATH: path('tools'), HOME: path('home'), DISPLAY: ':none', ...env },
    });
    const ended = new Promise((resolve) => child.on('close', resolve));
    const [stdout, stderr, status] = await Promise.all([text(child.stdout), text(child.stderr), ended]);
    return { stdout, stderr, status };
  }
  return { path, open };
}
