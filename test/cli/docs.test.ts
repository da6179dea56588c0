import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, root, yamlIn } from '../helpers.ts';
import { testWith, workspace } from '../tools.ts';

test('the example scenario passes', () => {
  const { bench } = workspace({ 'a.yaml': yamlIn('scenarios.md')[0] });
  expect(bench('run', 'a.yaml', '--quiet')).toMatchObject({ status: 0, stderr: '' });
});

test('the walk-through shows a stray timer, and mends it', () => {
  const [scenario, change] = yamlIn('writing-a-change.md');
  const { bench } = workspace({ 'a.yaml': scenario, 'change.yaml': change });
  expect(bench('run', 'a.yaml').stdout).toContain('stray-timer: TFP1');
  expect(bench('run', 'a.yaml', '--revision', 'change.yaml').stdout).not.toContain('stray-timer');
});

test('the example procedure and the example vocabulary work as changes', () => {
  const { bench } = workspace({
    'vocabulary.yaml': yamlIn('vocabulary.md')[0],
    'procedure.yaml': `base: vocabulary.yaml\nchanges:\n${yamlIn('procedure-language.md')[0]}`,
  });
  expect(bench('decode', '301234018a', '--json', '--revision', 'procedure.yaml').json).toEqual([
    { message: 'PRIVATE CALL HOLD', ies: { callIdentifier: 0x1234, holdReason: 'OTHER', urgent: true } },
  ]);
  expect(bench('schema', 'scenario', '--revision', 'procedure.yaml').stdout).toContain('"private.hold"');
});

describe('the radio check', () => {
  const [change, scenario] = yamlIn('adding-a-machine.md');
  const files = { 'radio-check.yaml': change, 'check.yaml': scenario };

  test('runs, is charted, and has the one slip that the search finds', () => {
    const mended = change.replace('- notify You are heard', '- stop TR1\n      $&');
    const { bench, path } = workspace({ ...files, 'mended.yaml': mended });
    expect(bench('run', 'check.yaml')).toMatchObject({ status: 0, stdout: expect.stringContaining('heard BROKEN') });
    bench('export', 'check.yaml', '-o', 'check.svg');
    expect(readFileSync(path('check.svg'), 'utf8')).toContain('>RADIO CHECK REPORT<');
    const search = (...flags) => bench('explore', 'check.yaml', '--families', 'check', '--json', ...flags);
    expect(search().json).toMatchObject([
      { property: 'stray-timer', clauses: ['20.4', '20.1'] },
      { kind: 'defect' },
      { complete: true },
    ]);
    expect(search('--revision', 'mended.yaml').status).toBe(0);
  });

  testWith('tshark')('is dissected by Wireshark, whatever its names', () => {
    const { bench, exec } = workspace({
      ...files,
      'radio-check.yaml': change.replace('[CLEAR, BROKEN]', `[CLEAR, BROKEN, 'é\\ ]]']`),
    });
    bench('export', 'check.yaml', '-o', 'check.pcapng');
    const { stdout } = exec('tshark', '-X', 'lua_script:check.lua', '-r', 'check.pcapng', '-O', 'monp');
    expect(stdout).toMatch(/RADIO CHECK REPORT \(0x41\)\s+Readability: BROKEN \(1\)/);
  });
});

test.each(['scenario', 'change'])('the published schema of a %s file is up to date', (kind) =>
  expect(workspace().bench('schema', kind).stdout).toMatchFileSnapshot(join(root, `schema/${kind}.schema.json`)),
);

test.each([join(root, 'README.md'), ...filesIn('docs', /\.md$/)])('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
