import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { test } from 'vitest';
import { root } from './helpers.ts';

export const isInstalled = (tool) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, tool)));

/** The folder beside the clone, with the texts that may not be committed. Most clones have none. */
export const shared = join(root, '../shared');
export const hasShared = existsSync(join(shared, 'spec'));

function skipped(what) {
  // The default reporter does not show the reason of a skip.
  console.warn(`Skipping the tests that need ${what}.`);
  if (process.env.MCPTT_LEFT_OUT) appendFileSync(process.env.MCPTT_LEFT_OUT, `the tests that need ${what}\n`);
  return test.skip;
}

/** For what CI installs, so that there the test is never skipped. Elsewhere, a test that lacks something says what. */
export const testNeeding = (what, present) => (present || process.env.CI ? test : skipped(what));

/** For what CI can count on only where it has `shared`. */
export const testNeedingOutside = (what, present) => (present || (process.env.CI && hasShared) ? test : skipped(what));

export const testWith = (...tools) => testNeeding(tools.join(' and '), tools.every(isInstalled));

const withShared = (...tools) => (hasShared ? testWith(...tools) : skipped('the texts in ../shared'));

/**
 * `test`, for one that reads from `shared`; `testWithShared.and('pandoc')` if it needs a tool too.
 * Read inside the test, since its file is loaded even where it is skipped.
 */
export const testWithShared = Object.assign((...args) => withShared()(...args), {
  each: (cases) => withShared().each(cases),
  and: withShared,
});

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
