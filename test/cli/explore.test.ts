import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { fire, pair, script } from '../helpers.ts';
import { workspace } from '../tools.ts';

const CALL = { ...pair, script: script('0s alice private.call to=bob') };
const BREAK = stringify({ changes: [{ clause: '11.2.2.4.5.1', remove: 'start TFP3' }] });

test.each([
  ['its scenario', { revision: 'mine.yaml' }, []],
  ['the command', {}, ['--revision', 'mine.yaml']],
])("a defect's test passes once the change file that %s names is mended", (_, keys, flags) => {
  const { bench, path } = workspace({ 'call.yaml': stringify({ ...CALL, ...keys }), 'mine.yaml': BREAK });
  const { json } = bench('explore', 'call.yaml', '--indications', '1', '--out', 'deep/out', '--json', ...flags);
  const defect = json.find(({ id }) => id === 'private-tfp3-not-running');
  expect(bench('run', '--quiet', defect.test).status).toBe(1);
  writeFileSync(path('mine.yaml'), 'changes: []');
  expect(bench('run', '--quiet', defect.test).status).toBe(0);
  // Its scenario goes on showing what was found.
  expect(bench('run', defect.scenario).stdout).toContain('stays in P3');
});

test('output that is not for a terminal begins with the defects, and says why a known one is new again', () => {
  const known = [{ defect: 'private-media-left-up', severity: 'editorial' }];
  const { bench } = workspace({ 'call.yaml': stringify({ ...CALL, known }) });
  const { stdout } = bench('explore', 'call.yaml', '--indications', '1', '--drops', '0', '--out', 'out');
  expect(stdout).toMatch(/^Defects, most serious first:[^]*It is marked as known, but[^]*Findings, shortest first:/);
});

test('it says what it has not searched', () => {
  const talking = { ...fire({ floorControl: true }), script: script('0s alice group.call') };
  const { bench } = workspace({ 'call.yaml': stringify(CALL), 'talk.yaml': stringify(talking) });
  const explore = (...args) => bench('explore', '--indications', '0', '--drops', '0', '--out', 'out', ...args).stdout;
  expect(explore('talk.yaml')).toContain('To search floor too, give --families floor.');
  expect(explore('call.yaml', '--families', 'group')).toContain('The scenario has no group');
  expect(explore('call.yaml')).not.toMatch(/To search|no group/);
});
