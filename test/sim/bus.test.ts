import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Bench } from '../../core/sim/index.ts';
import { builtInRevision, REVISIONS } from '../../core/spec/index.ts';
import { errorOf, fire, load, pair, play, run, script } from '../helpers.ts';
import { holds } from '../seeded.ts';

const SETUP = 'PRIVATE CALL SETUP REQUEST';
const calling = (more) => run({ ...pair, script: script('0s alice private.call to=bob'), ...more });
const times = (lines, message) => lines.filter((line) => line.message === message).map(({ t }) => t);

test('a delay adds to the link, and a duplicate arrives right behind', () => {
  const { lines } = calling({ faults: [{ delay: SETUP, by: '10ms' }, { duplicate: SETUP }] });
  expect(times(lines('receive'), SETUP)).toEqual([15, 15]);
  expect(lines('discard')[0]).toMatchObject({
    ue: 'bob',
    message: SETUP,
    clause: '11.2.2.4.6',
    reason: expect.stringContaining('in P5'),
  });
});

test('after is inclusive, before is exclusive, and each rule counts for itself', () => {
  const lost = (...faults) =>
    times(calling({ faults: [...faults, { drop: 'any', from: 'bob' }] }).lines('drop'), SETUP);
  expect(lost({ drop: SETUP, after: 40, before: 80 })).toEqual([40]);
  expect(lost({ drop: SETUP, nth: 1 }, { drop: SETUP, after: 40, nth: [2] })).toEqual([0, 80]);
});

test('a multicast is one transmission, and "to" picks who loses it', () => {
  const { lines, sent } = run({
    ...fire(),
    faults: [{ drop: 'GROUP CALL ANNOUNCEMENT', to: 'carol' }],
    script: script('0s alice group.call'),
  });
  expect(sent('alice', 'GROUP CALL ANNOUNCEMENT')).toMatchObject([{ to: 'fire', priority: 5 }]);
  expect(lines('drop')).toMatchObject([{ ue: 'carol', from: 'alice' }]);
  expect(lines('state', 'bob').map(({ to }) => to)).toContain('S3');
});

test('a corrupt message is a discard with its reason, and changes nothing', () => {
  const { lines, states } = calling({ faults: [{ corrupt: 'any' }] });
  expect(lines('discard', 'bob').map(({ reason }) => reason)).toEqual(
    Array(3).fill(expect.stringContaining('malformed')),
  );
  expect(states('bob', 'P')).toEqual([]);
});

test('jitter stays within its bounds, and loss is near its rate', () => {
  const { lines } = run({
    ...fire({ floorControl: true }),
    until: '25s',
    link: { jitter: '4ms', loss: 0.2 },
    script: script('0s alice group.call'),
  });
  const sentAt = new Map(lines('send').map(({ id, t }) => [id, t]));
  expect(new Set(lines('receive').map(({ id, t }) => t - sentAt.get(id)))).toEqual(new Set([5, 6, 7, 8, 9]));
  expect(lines('drop').length / (2 * sentAt.size)).toBeCloseTo(0.2, 1);
});

test('values carry the names that each UE gives them', () => {
  const { lines } = calling({
    ues: { alice: {}, bob: { revision: 'draft', timers: { TFP2: '1s' } } },
    script: script('0s alice private.call to=bob mode=manual'),
  });
  const rejects = [...lines('send'), ...lines('receive')].filter(({ message }) => message === 'PRIVATE CALL REJECT');
  expect(rejects.map(({ ies }) => ies.reason)).toEqual(['NO ANSWER', 'MEDIA FAILURE']);
});

test('an ignored indication says why, and changes nothing', () => {
  const { trace } = calling({ script: script('0s alice private.call to=bob', '1s alice private.downgrade') });
  expect(trace.filter(({ t }) => t === 1000)).toMatchObject([
    { kind: 'indication' },
    { kind: 'ignored', reason: 'no procedure in Q1; it needs Q2' },
  ]);
});

test('a fork goes its own way', () => {
  const scenario = load({
    ...fire(),
    script: script('0s alice group.call', '0s bob sip.call', '1s bob group.upgrade', '1s carol sip.upgrade'),
    until: '30s',
  });
  const original = new Bench(scenario).runUntil(7);
  const traces = [[], []];
  for (const trace of traces) original.fork({ sink: (event) => trace.push(event) }).runUntil(30_000);
  expect(traces[1]).toEqual(traces[0]);
  expect(traces[0]).toHaveLength(play(scenario).trace.filter(({ t }) => t > 7).length);
});

test.each([
  [
    'a zero timer',
    { ...fire(), defaults: { timers: { TFG3: 0 } }, script: script('0s alice group.call') },
    /clock never advances: alice keeps starting TFG3 with 0 ms in 10.2.2.4.2.2/,
  ],
  [
    'a signal that raises itself',
    {
      ...pair,
      revision: {
        changes: [
          { clause: 'X', in: 'P0', on: ['user private.call', 'signal again'], steps: ['raise again'] },
          { clause: '11.2.2.4.2.1', delete: true },
        ],
      },
      script: script('0s alice private.call to=bob'),
    },
    /clock never advances: alice keeps running X/,
  ],
  [
    'messages that answer each other at once',
    {
      ...pair,
      link: { delay: 0 },
      revision: {
        changes: [
          { clause: 'X', in: 'P4', on: 'receive PRIVATE CALL ACCEPT ACK', steps: ['send PRIVATE CALL ACCEPT'] },
        ],
      },
      script: script('0s alice private.call to=bob', '1s alice private.upgrade'),
    },
    /clock never advances: \w+ keeps sending/,
  ],
])('%s stops the run with its cause', (_, scenario, cause) => expect(errorOf(() => run(scenario))).toMatch(cause));

const NAMES = ['alice', 'bob', 'carol'];
const entries = builtInRevision('published').indications.all.map(({ name, args }) =>
  fc.record({
    at: fc.nat(60).map((step) => step * (step % 2 ? 7 : 150)),
    ue: fc.constantFrom(...NAMES),
    do: fc.constant(name),
    ...Object.fromEntries(
      Object.entries(args).map(([key, kind]) => [key, kind === 'flag' ? fc.boolean() : fc.constantFrom(...kind)]),
    ),
  }),
);
const scenarios = fc.record({
  seed: fc.nat(),
  until: fc.constant('45s'),
  link: fc.record({ loss: fc.constantFrom(0, 0.3), jitter: fc.constantFrom(0, 60) }),
  defaults: fc.record({
    timers: fc.constant({ T206: '1s', TFP8: '2s' }),
    profile: fc.dictionary(
      fc.constantFrom('userAck', 'confirmMode', 'alertWithEmergencyCall', 'cancelPriority', 'queueing'),
      fc.boolean(),
      { noNullPrototype: true },
    ),
  }),
  groups: fc.record({
    fire: fc.record({
      members: fc.constant(NAMES),
      floorControl: fc.boolean(),
      queueing: fc.boolean(),
      kind: fc.constantFrom('chat', 'prearranged'),
    }),
  }),
  faults: fc.array(
    fc.constantFrom('duplicate', 'corrupt').map((kind) => ({ [kind]: 'any', probability: 0.1 })),
    { maxLength: 2 },
  ),
  script: fc
    .array(fc.oneof(...entries), { minLength: 30, maxLength: 60 })
    .map((list) =>
      list.map((entry) =>
        entry.do === 'private.call' ? { ...entry, to: NAMES.at(NAMES.indexOf(entry.ue) - 1) } : entry,
      ),
    ),
});

test.each(REVISIONS.names)('random scenarios on %s never throw, and replay identically', (revision) => {
  holds(20, scenarios, fc.constantFrom(...REVISIONS.names), (scenario, other) => {
    const text = JSON.stringify({ ...scenario, revision, ues: { alice: {}, bob: {}, carol: { revision: other } } });
    const [first, second] = [run(text), run(text)].map(({ trace }) => JSON.stringify(trace));
    expect(first === second && first.length > 0).toBe(true);
  });
});
