// What saves a search work must not change what it finds.
import { describe, expect, test } from 'vitest';
import { assist, Board, explore } from '../../core/analysis/index.ts';
import { fire, load, pair, script } from '../helpers.ts';
import { workspace } from '../tools.ts';

const PRIVATE = { ...pair, script: script('0s alice private.call to=bob') };
const THREE = { ...PRIVATE, ues: fire().ues };
const duo = (settings) => ({
  ...pair,
  groups: { fire: { members: ['alice', 'bob'], ...settings } },
  script: script('0s alice group.call'),
});
const TWO_GROUPS = { ...duo(), groups: { fire: { members: ['alice', 'bob'] }, police: { members: ['alice', 'bob'] } } };

const search = (scenario, options) =>
  explore(load(scenario), { indications: 2, drops: 0, followUp: false, ...options });
const causes = ({ findings }) => findings.map(({ cause }) => cause).sort();
const NONE = { symmetry: false, independence: false, memory: false };

test.each([
  ['a private call', PRIVATE, { drops: 1 }],
  ['a private call with a third UE', THREE, {}],
  ['three UEs on a link with a fault', THREE, { indications: 1, drops: 1 }],
  ['mixed revisions', { ...THREE, ues: { ...THREE.ues, carol: { revision: 'draft' } } }, {}],
  ['a group call', duo(), { indications: 1, drops: 1, families: ['group'] }],
  ['broadcasts in two groups', { ...TWO_GROUPS, script: [] }, { families: ['broadcast'] }],
  ['floor control', duo({ floorControl: true, queueing: true }), { families: ['floor'] }],
  ['a lossy link', { ...PRIVATE, link: { loss: 0.2, jitter: 3 }, faults: [{ corrupt: 'any', nth: 4 }] }, {}],
])(
  'the reductions lose no finding in %s',
  (_, scenario, options) => {
    const [reduced, plain] = [search(scenario, options), search(scenario, { ...options, ...NONE })];
    expect(causes(plain)).not.toEqual([]);
    expect(causes(reduced)).toEqual(causes(plain));
    expect(reduced.unreached).toEqual(plain.unreached);
    expect(reduced.states).toBeLessThanOrEqual(plain.states);
  },
  120_000,
);

test.each([
  ['the published formula', undefined],
  ['a formula that reads a setting', 'floor(group.refreshInterval / 2 + refreshInterval * random())'],
  ['two draws', 'floor(refreshInterval * (1 + random() + random()) / 2)'],
  ['a draw that may be passed over', 'refreshInterval if now == 0 else floor(refreshInterval * (0.5 + random()))'],
])('a remembered step draws its timer anew, with %s', (_, formula) => {
  const scenario = { ...duo(), revision: { changes: formula ? [{ timer: 'TFG2', formula }] : [] } };
  const options = { indications: 1, drops: 1, families: ['group'] };
  const [remembered, run] = [true, false].map((memory) => search(scenario, { ...options, memory }));
  expect([remembered.findings, remembered.states]).toEqual([run.findings, run.states]);
});

test('like UEs change places', () => {
  expect(search(PRIVATE).states).toBeLessThan(search(PRIVATE, { symmetry: false }).states);
});

describe('calls are searched one at a time', () => {
  test('where they are independent', () => {
    expect(search(THREE).states * 5).toBeLessThan(search(THREE, { independence: false }).states);
  });

  test.each([
    ['a UE has room for one call only', { maxPrivateCalls: 1 }],
    ['a call puts its user in the emergency state', { emergencyStateFromCall: true }],
  ])(
    'but not where %s',
    (_, profile) => {
      const scenario = { ...THREE, defaults: { profile } };
      expect(search(scenario)).toEqual(search(scenario, { independence: false }));
    },
    60_000,
  );
});

describe('the result is the same however the work is shared', () => {
  const options = { indications: 3, drops: 1, followUp: false };
  const scenario = load({ ...PRIVATE, defaults: { profile: { emergencyPrivateCall: false } } });
  const alone = explore(scenario, options);

  test.each([
    ['all of it', Infinity, 20],
    ['a part, and then fails', 100, 20],
    ['more than it has room to post', Infinity, 0],
  ])(
    'when another thread does %s',
    (_, shares, megabytes) => {
      const board = Board.create(megabytes);
      let taken = 0;
      const muster = () => {
        if (++taken > shares) throw new RangeError('gone');
      };
      const help = () => assist(scenario, { ...options, crew: { board, muster } });
      if (shares < Infinity) expect(help).toThrow('gone');
      else help();
      expect(taken).toBeGreaterThan(100);
      expect(explore(scenario, { ...options, crew: { board, muster() {} } })).toEqual(alone);
    },
    120_000,
  );

  test('on one core and on three', () => {
    const { bench } = workspace({ 'call.yaml': JSON.stringify(PRIVATE) });
    const [one, three] = ['1', '3'].map((cores) =>
      bench(
        'explore',
        'call.yaml',
        '--indications',
        '3',
        '--json',
        '--out',
        'out',
        '--time-limit',
        '600',
        '--cores',
        cores,
      ).stdout.replace(/"seconds":[\d.]+/, ''),
    );
    expect(one).toContain('"complete":true');
    expect(three).toBe(one);
  }, 300_000);
});
