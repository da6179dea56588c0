import { expect, test } from 'vitest';
import { sample, summarise } from '../../core/analysis/index.ts';
import { load, pair, script } from '../helpers.ts';

const scenario = load({
  ...pair,
  until: '100ms',
  script: script('0s alice private.call to=bob'),
  expect: [{ at: '85ms', ue: 'bob', state: 'P5' }],
  faults: [{ drop: 'any', from: 'bob' }],
});
const sweep = (of, loss, runs) =>
  summarise(
    loss,
    Array.from({ length: runs }, (_, seed) => sample(of, loss, seed)),
  );

test.each([0.3, 0.5, 0.8])('at loss %s, the callee hears one of three requests with probability 1 − loss³', (loss) => {
  const { low, high, failingSeeds } = sweep(scenario, loss, 4000);
  expect(1 - loss ** 3).toBeGreaterThan(low);
  expect(1 - loss ** 3).toBeLessThan(high);
  expect(high - low).toBeLessThan(0.035);
  expect(sample(scenario, loss, failingSeeds[0]).passed).toBe(false);
});

test('without loss, set-up takes three link delays and an upgrade one', () => {
  const point = sweep(
    load({ ...pair, script: script('0s alice private.call to=bob', '1s bob private.upgrade') }),
    0,
    10,
  );
  expect(point).toMatchObject({ runs: 10, passed: 10, setUp: { mean: 15, low: 15, high: 15 }, upgrade: { mean: 5 } });
});
