// The built package, used from another project by its name. .ci/check-packages does the same with installed copies.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const { compare, explore, InputError, run } = createRequire(import.meta.url)('mcptt-bench');
const CALL = 'ues: { alice: {}, bob: {} }\nscript: [{ at: 0, ue: alice, do: private.call, to: bob }]\n';
const example = (name) => join(root, `scenarios/${name}.yaml`);

function project(files) {
  const made = workspace(files);
  mkdirSync(made.path('node_modules'));
  symlinkSync(root, made.path('node_modules/mcptt-bench'), 'junction');
  return made;
}

test('the examples of the manual print what they say', () => {
  const page = readFileSync(join(root, 'docs/library.md'), 'utf8');
  const code = [...page.matchAll(/```js([^]*?)```/g)].map(([, block]) => block).join('');
  const promised = [...code.matchAll(/console\.log.* \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  expect(promised).toHaveLength(4);
  const { exec } = project({ 'a.mjs': code });
  expect(exec(process.execPath, 'a.mjs')).toMatchObject({ stdout: promised.join(''), stderr: '' });
});

test('the types serve both import and require', () => {
  const { exec, folder } = project();
  cpSync(join(import.meta.dirname, 'consumer'), folder, { recursive: true });
  expect(exec(process.execPath, join(root, 'node_modules/typescript/bin/tsc'))).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(exec(process.execPath, 'out/imports.mjs').stdout).toBe('PRIVATE CALL SETUP REQUEST true\noptions\n');
  expect(exec(process.execPath, 'out/requires.cjs').stdout).toBe('true 1\n');
});

test.each(['revision-own-change', 'private-defect-late-upgrade', 'sip-glare', 'floor-queue'])(
  'the trace of %s is that of run --json',
  (name) => {
    const file = example(name);
    const { ok, trace } = run(readFileSync(file, 'utf8'), { file, seed: 3 });
    const { status, json } = workspace().bench('run', file, '--json', '--seed', '3');
    expect({ ok, trace }).toStrictEqual({ ok: status === 0, trace: json });
  },
);

test('a failed expectation is a result, and an oddity a warning', () => {
  expect(run(`${CALL}expect: [{ at: 1s, ue: bob, state: P0 }]`).ok).toBe(false);
  expect(run(CALL.replace('at: 0', 'at: 2s') + 'until: 1s')).toMatchObject({ ok: true, warnings: [{ line: 2 }] });
});

test('explore finds what the command does, under a change file too, and stops at its limit', () => {
  const revision = example('changes/cancel-stops-tfp1');
  const { defects, findings, states } = explore(CALL, { revision, indications: 2, drops: 0 });
  const { json } = workspace({ 'a.yaml': CALL }).bench(
    'explore',
    'a.yaml',
    '--json',
    '--drops=0',
    '--revision',
    revision,
  );
  expect(findings.length).toBeGreaterThan(0);
  expect([[...findings, ...defects].map(({ scenario }) => scenario), states]).toEqual([
    json.slice(0, -1).map(({ scenario }) => readFileSync(scenario, 'utf8')),
    json.at(-1).states,
  ]);
  expect(explore(CALL, { indications: 9, drops: 9, timeLimit: 0.01 })).toMatchObject({
    complete: false,
    stopped: 'the time limit of 0.01 s',
  });
});

test.each([
  [() => run(Buffer.from(CALL)), "scenario: expected the scenario's text"],
  [() => run(CALL, 'draft'), 'options: expected keys'],
  [() => run(CALL, { revison: 'draft' }), 'the nearest known one is "revision"'],
  [() => run(CALL, { revision: 'drafts' }), 'unknown revision "drafts"'],
  [() => run(`${CALL}revision: gone.yaml`, { file: 'a.yaml' }), 'a.yaml:3: cannot read the change file'],
  [() => explore(CALL, { drops: -1 }), 'from 0 to 9'],
  [() => explore(CALL, { families: ['privat'] }), 'unknown family "privat"'],
  [() => compare(CALL, 'draft'), 'expected two revisions'],
  [() => compare(CALL, ['draft', 'published']), 'expected two revisions'],
])('a mistake is an InputError (%#)', (work, message) => {
  expect(work).toThrow(InputError);
  expect(work).toThrow(message);
});
