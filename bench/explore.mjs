import { folder, measure, round, scenarioFile, table } from './measure.mjs';

const ues = (...names) => Object.fromEntries(names.map((name) => [name, {}]));
const SEARCHES = [
  ['a private call, 3 indications, 2 drops', { ues: ues('alice', 'bob') }, 'private', 3, 2],
  [
    'a group of three, 2 indications, 1 drop',
    {
      ues: ues('alice', 'bob', 'carol'),
      groups: { fire: { members: ['alice', 'bob', 'carol'] } },
      script: [{ at: 0, ue: 'alice', do: 'group.call' }],
    },
    'group',
    2,
    1,
  ],
];

export function benchExplore() {
  const rows = SEARCHES.map(([name, scenario, family, indications, drops]) => {
    const file = scenarioFile('search', {
      until: '1s',
      script: [{ at: 0, ue: 'alice', do: 'private.call', to: 'bob' }],
      ...scenario,
    });
    const bounds = ['--families', family, '--indications', `${indications}`, '--drops', `${drops}`];
    const { wall, megabytes, stdout } = measure(['explore', '--json', file, '--out', folder, ...bounds], 3);
    const { transitions, complete } = JSON.parse(stdout.trim().split('\n').at(-1));
    const rate = round((1000 * transitions) / wall);
    return [name, { complete, transitions, seconds: round(wall / 1000, 1), 'per second': rate, MB: round(megabytes) }];
  });
  table('explore', Object.fromEntries(rows));
}
