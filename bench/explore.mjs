// The speed of `explore`. MCPTT_AGAINST names another built checkout, which is then timed in turn with this one.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { folder, median, NODE, round, table } from './measure.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const SEARCHES = [
  // With nothing to choose, so that no search can be quicker.
  ['private-call', '--indications', '0', '--drops', '0'],
  ['private-call'],
  ['third-caller'],
  ['group-of-three'],
  ['private-call', '--indications', '3', '--drops', '2'],
];
const ROUNDS = 3;

function timed(checkout, [name, ...flags]) {
  const file = join(root, 'scenarios/searches', `${name}.yaml`);
  const command = [join(checkout, 'bin/mcptt-bench.mjs'), 'explore', file, '--json', '--out', folder, ...flags];
  const started = performance.now();
  const { stdout } = spawnSync(NODE, command, { encoding: 'utf8' });
  return { ...JSON.parse(stdout.trim().split('\n').at(-1)), seconds: (performance.now() - started) / 1000 };
}

export function benchExplore() {
  const { MCPTT_AGAINST: other } = process.env;
  const rows = SEARCHES.map((search) => {
    const rounds = Array.from({ length: ROUNDS }, () => [timed(root, search), other && timed(other, search)]);
    const seconds = (side) => median(rounds.map((both) => both[side].seconds));
    const [[{ complete, transitions }]] = rounds;
    const against = other && { 'the other': round(seconds(1), 2), 'times as fast': round(seconds(1) / seconds(0), 1) };
    return [search.join(' '), { complete, transitions, seconds: round(seconds(0), 2), ...against }];
  });
  table('explore', Object.fromEntries(rows));
}
