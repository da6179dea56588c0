import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { test } from 'vitest';
import { root } from './helpers.ts';

export const isInstalled = (tool) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, tool)));

/** In CI nothing is skipped. Elsewhere, a test that lacks something says what. */
export function testNeeding(what, present) {
  if (present || process.env.CI) return test;
  // The default reporter does not show the reason of a skip.
  console.warn(`Skipping the tests that need ${what}.`);
  return (title) => test.skip(title);
}

export const testWith = (...tools) => testNeeding(tools.join(' and '), tools.every(isInstalled));

/** A fresh folder that holds these files, and a way to run programs in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'mcptt-bench-test-'));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);
  const exec = (program, ...args) => {
    const { status, stdout, stderr, error } = spawnSync(program, args, {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (error) throw error;
    return {
      status,
      stdout,
      stderr,
      get json() {
        return stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
      },
    };
  };
  return { folder, path, exec, bench: (...args) => exec(process.execPath, join(root, 'bin/mcptt-bench.mjs'), ...args) };
}
