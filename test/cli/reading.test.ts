import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root } from '../helpers.ts';
import { testWith, workspace } from '../tools.ts';

// A pipe gives its text once, so a second reading would find an empty change file.
testWith('sh')('a command reads a change file once, so an export carries the text that it drew', () => {
  const { exec, bench, path } = workspace({
    'a.yaml': 'ues: { alice: {}, bob: {} }\nscript: [{ at: 0, ue: alice, do: private.call, to: bob }]',
    'cr.yaml': 'changes: [{ clause: 11.2.2.4.2.8, after: stop TFP1, insert: [notify piped] }]',
  });
  const command = 'cat cr.yaml | "$0" "$1" export a.yaml --revision /dev/stdin --layers notices -o a.svg';
  expect(exec('sh', '-c', command, process.execPath, join(root, 'bin/mcptt-bench.mjs')).stderr).toBe('');
  expect(readFileSync(path('a.svg'), 'utf8')).toContain('piped');
  expect(bench('run', 'a.svg', '--json').json).toContainEqual(expect.objectContaining({ text: 'piped' }));
});
