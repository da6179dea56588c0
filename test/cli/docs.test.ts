import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, root } from '../helpers.ts';
import { workspace } from '../tools.ts';

const yamlIn = (page) =>
  [...readFileSync(join(root, 'docs', page), 'utf8').matchAll(/```yaml\n([^]*?)```/g)].map(([, block]) => block);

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

test('the example procedure and the example machine work as changes', () => {
  const { bench } = workspace({
    'a.yaml': 'until: 25s\nues: { alice: {}, bob: {} }\nscript: [{ at: 0, ue: alice, do: private.call, to: bob }]',
    'machine.yaml': yamlIn('adding-a-machine.md')[0],
    'procedure.yaml': `base: machine.yaml\nchanges:\n${yamlIn('procedure-language.md')[0]}`,
  });
  const { json } = bench('run', 'a.yaml', '--json', '--revision', 'procedure.yaml');
  expect(json.filter(({ kind }) => kind === 'notice').map(({ t }) => t)).toEqual([10_010, 10_015, 20_010, 20_015]);
});

test.each([join(root, 'README.md'), ...filesIn('docs', /\.md$/)])('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\(([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
