import { expect, test } from 'vitest';
import { workspace } from '../tools.ts';

test('run expands wildcards where no shell has', () => {
  const scenario = 'ues: { alice: {} }';
  const { bench } = workspace({ 'a (1).yaml': scenario, 'B.YAML': scenario, ayaml: scenario });
  expect(bench('run', '--quiet', '*.yaml').stdout.match(/(?<=PASS ).*(?= \(0)/g)).toEqual(['B.YAML', 'a (1).yaml']);
  expect(bench('run', 'none*.yaml')).toMatchObject({ status: 2, stderr: expect.stringContaining('none*.yaml') });
});
