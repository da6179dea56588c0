import { expect, test } from 'vitest';
import { compare } from '../../core/analysis/index.ts';
import { makeComparison } from '../../core/chart/index.ts';
import { fire, load, pair, script } from '../helpers.ts';

const UPGRADE = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.upgrade') };
const both = (scenario, a, b) => [a, b].map((revision) => load({ ...scenario, revision }));
const edit = (...changes) => ({ changes });

test('the two change requests part at the stored call type', () => {
  expect(compare(...both(UPGRADE, 'implicit-downgrade', 'stored-call-type'))).toMatchObject([
    {
      t: 1000,
      ue: 'alice',
      what: 'stored',
      subject: 'callType',
      a: { value: 'PRIVATE CALL', clause: '11.2.3.4.5.1' },
      b: { value: 'EMERGENCY PRIVATE CALL', clause: '11.2.3.4.5.1' },
    },
    {
      t: 1005,
      ue: 'bob',
      what: 'stored',
      subject: 'callType',
      a: { clause: '11.2.3.4.5.6' },
      b: { clause: '11.2.3.4.5.6' },
    },
  ]);
});

test('renumbering a clause, or reordering its steps, is no difference', () => {
  const moved = edit(
    { clause: '11.2.3.4.5.1', remove: 'start TFP1' },
    { clause: '11.2.3.4.5.1', before: 'set callerId', insert: 'start TFP1', renumber: '99.1' },
  );
  expect(compare(...both(UPGRADE, 'published', moved))).toEqual([]);
});

test('an unrelated random draw shifts no other', () => {
  const lossy = {
    ...fire(),
    until: '60s',
    link: { loss: 0.2, jitter: 3 },
    script: script('0s alice group.call', '1s bob private.call to=carol'),
  };
  const drawing = edit(
    { machine: 'S', stores: 'spare' },
    { clause: '10.2.2.4.2.1', before: 'create T', insert: 'set spare = random()' },
  );
  expect(compare(...both(lossy, 'published', drawing))).toEqual([]);
});

test('messages, states and timers that differ are all listed, and the charts stay aligned', () => {
  const scenarios = both(UPGRADE, 'published', edit({ clause: '11.2.3.4.5.6', delete: true }));
  const differences = compare(...scenarios);
  expect(differences[0]).toMatchObject({ t: 1005, ue: 'bob', a: { clause: '11.2.3.4.5.6' } });
  expect(new Set(differences.map(({ what }) => what))).toEqual(new Set(['message', 'state', 'timer', 'stored']));
  const { pairs } = makeComparison(...scenarios, { layers: ['states', 'timers'] });
  expect(pairs.filter(({ a, b }) => a && b && a.t !== b.t)).toEqual([]);
  expect(pairs.find(({ differs }) => differs).a.t).toBe(1005);
});

test('within one instant, the cause comes before its effect, from either side', () => {
  const steps = script('0s bob private.call to=alice floorControl=true', '1s alice private.upgrade implicitFloor=true');
  const runs = ['implicit-downgrade', 'stored-call-type'].map((revision) => load({ ...pair, revision, script: steps }));
  for (const [a, b] of [runs, runs.toReversed()])
    expect(
      compare(a, b)
        .slice(0, 2)
        .map(({ subject }) => subject),
    ).toEqual(['callType', 'FLOOR REQUEST']);
});
