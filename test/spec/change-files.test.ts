import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { builtInRevision, printProcedure, REVISIONS, STEP_FORMS, stepLines } from '../../core/spec/index.ts';
import { BadInput } from '../../core/text/index.ts';
import { errorOf, load, memoryFiles, pair, play, script } from '../helpers.ts';
import { holds } from '../seeded.ts';

const UPGRADE = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.upgrade') };
const under = (text, more = {}) =>
  load({ ...UPGRADE, revision: 'mine.yaml' }, { files: memoryFiles({ 'mine.yaml': text, ...more }) });
const changed = (...changes) =>
  under(`format: 1\nbase: published\nchanges:\n${changes.map((change) => `  - ${change}\n`).join('')}`);
const stepsOf = ({ spec }, clause) =>
  stepLines(spec.procedures.find(({ id }) => id === clause).record.steps).map(({ text }) => text);

test('steps are matched by their leading words, at any depth', () => {
  const scenario = changed('{ clause: 11.2.3.4.6.5, remove: stop tfp8, after: set callType, insert: [stop TFP1] }');
  expect(stepsOf(scenario, '11.2.3.4.6.5').slice(3)).toEqual([
    'if in(Q2):',
    'set callType = "PRIVATE CALL"',
    'stop TFP1',
    'enter Q1',
  ]);
  expect(scenario.spec.procedures.find(({ id }) => id === '11.2.3.4.6.5').record).toMatchObject({
    basis: 'inferred',
    edited: true,
  });
  expect(stepsOf({ spec: builtInRevision('published') }, '11.2.3.4.6.5')).toContain('stop TFP8');
});

test('an author can add a state, a timer, a counter, a stored value and procedures', () => {
  const { states, lines } = play(
    changed(
      '{ state: Q3, machine: Q, title: waiting for the ACK, type: emergency }',
      '{ timer: TFP10, default: 100ms, counter: CFP10 }',
      '{ counter: CFP10, limit: 2 }',
      '{ machine: Q, stores: [upgradedAt] }',
      '{ clause: 11.2.3.4.5.6, replace: enter Q2, with: [set upgradedAt = now, set CFP10 = 1, start TFP10, enter Q3] }',
      '{ clause: N.1, in: Q3, on: expiry TFP10, steps: [increment CFP10, start TFP10] }',
      '{ clause: N.2, in: Q3, on: expiry TFP10, if: atLimit(CFP10), steps: [enter Q2] }',
    ),
  );
  expect(states('bob', 'Q')).toEqual(['Q1', 'Q3', 'Q2']);
  expect(lines('state', 'bob').at(-1)).toMatchObject({ t: 1205, clause: 'N.2' });
  expect(lines('stored', 'bob')).toContainEqual(expect.objectContaining({ name: 'upgradedAt', value: 1_700_000_001 }));
});

test('guards and procedures can be replaced and deleted', () => {
  expect(play(changed('{ clause: 11.2.3.4.5.1, if: "false" }')).states('alice', 'Q')).toEqual(['Q1']);
  expect(play(changed('{ clause: 11.2.3.4.5.6, delete: true }')).states('bob', 'Q')).toEqual(['Q1']);
});

test('a change file may build on another', () => {
  const scenario = under('base: other.yaml\nchanges: [{ timer: TFP8, default: 1s }]', {
    'other.yaml': 'base: stored-call-type\nchanges: [{ clause: 11.2.3.4.6A, remove: set callType }]',
  });
  expect(play(scenario).lines('state', 'bob').at(-1)).toMatchObject({ t: 2005, to: 'Q1' });
});

test('a message that an edit leaves without a value is reported, not sent', () => {
  const { lines, sent } = play(changed('{ clause: 11.2.2.4.2.1, remove: set sdpOffer }'));
  expect(sent('alice')).toEqual([]);
  expect(lines('ignored')[0].reason).toBe('cannot be sent: SDP offer must be text, not none');
});

test.each(REVISIONS.names)('every procedure of %s reads back as it is printed', (name) => {
  const { procedures } = builtInRevision(name);
  const { spec } = load({
    ...pair,
    revision: { base: name, changes: procedures.map(({ record }) => parse(printProcedure(record))) },
  });
  expect(spec.procedures.map(({ record }) => printProcedure(record))).toEqual(
    procedures.map(({ record }) => printProcedure(record)),
  );
});

describe('a mistake gets its file, line, cause and the nearest known name', () => {
  const step = (text) => `clause: 11.2.3.4.6.1\n    after: stop TFP8\n    insert:\n      - ${text}`;
  test.each([
    [
      '{ clause: 11.2.3.4.6.11, delete: true }',
      'mine.yaml:4: unknown clause "11.2.3.4.6.11"; the nearest known one is "11.2.3.4.6.1"',
    ],
    [
      '{ clause: 11.2.3.4.6.1, remove: stop TFP }',
      'mine.yaml:4: in 11.2.3.4.6.1: unknown step "stop TFP"; the nearest known one is "stop TFP1"',
    ],
    ['{ clause: 11.2.3.4.6.1, after: enter }', 'mine.yaml:4: "insert" goes together with "after" or "before"'],
    ['{ claus: 1 }', 'mine.yaml:4: unknown kind of change "claus"; the nearest known one is "clause"'],
    ['{ timer: TFP8, delete: true }', 'mine.yaml:4: TFP8 is deleted here, but 11.2.3.4.7 still uses it'],
    ['{ state: Q2, delete: true }', 'mine.yaml:4: Q2 is deleted here'],
    ['{ term: sameCall, means: not sameCall }', 'mine.yaml:4: the term sameCall is defined by itself'],
    ['{ clause: X, in: [P4, Q1], on: expiry TFP1, steps: [] }', 'mine.yaml:4: Q1 is not a state of P'],
    ['{ clause: X, in: P4, on: signal flor.stop, steps: [] }', 'the nearest known one is "floor.stop"'],
    ['{ clause: X, machine: P, steps: [follow X] }', 'mine.yaml:4: X ends up following itself'],
    [step('stpo TFP1'), 'mine.yaml:7: unknown step "stpo"; the nearest known one is "stop"'],
    [step('start TFP88'), 'mine.yaml:7: unknown timer "TFP88"; the nearest known one is "TFP8"'],
    [step('enter Q22'), 'mine.yaml:7: unknown state "Q22"; the nearest known one is "Q2"'],
    [step('send PRIVATE CALL RELASE'), 'the nearest known one is "PRIVATE CALL RELEASE"'],
    [step('set calType = none'), 'the nearest known one is "callType"'],
    [step('set callType = "EMERGNCY PRIVATE CALL"'), 'the nearest known one is "EMERGENCY PRIVATE CALL"'],
    [step('send PRIVATE CALL REJECT'), 'mine.yaml:7: this step must give reason'],
    [step('if callerId = self: [skip]'), 'mine.yaml:7: compare with "==", not "="'],
    [step('if profile.cancelPrio: [skip]'), 'the nearest known one is "cancelPriority"'],
    [step('else: [skip]'), 'mine.yaml:7: this "else" has no "if"'],
  ])('%s', (change, message) => expect(errorOf(() => changed(change))).toContain(message));

  test('a cycle of bases', () => {
    expect(errorOf(() => under('base: other.yaml', { 'other.yaml': 'title: x\nbase: mine.yaml' }))).toBe(
      'other.yaml:2: the bases form a cycle: mine.yaml → other.yaml → mine.yaml',
    );
  });
});

test('any text as a step or a guard either runs or is refused', () => {
  const words =
    'TFP1 Q Q2 P4 CFP1 callType media queue self msg.callType profile.userAck = == + / ( ) ( ) , not and if else with to for from " "x" 0 1s random() none plus enqueue count in running constructor __proto__ { } RTP private.release floor.stop'.split(
      ' ',
    );
  const phrase = fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 }).map((list) => list.join(' '));
  const step = fc
    .tuple(
      fc.constantFrom(
        ...Object.keys(STEP_FORMS),
        'set callType =',
        'set callerId =',
        'start TFP1 =',
        'send PRIVATE CALL RELEASE to',
        'notify {',
      ),
      phrase,
    )
    .map((parts) => parts.join(' '));
  let ran = 0;
  holds(
    300,
    fc.oneof(
      step,
      phrase.map((condition) => ({ [`if ${condition}`]: ['skip'] })),
    ),
    (inserted) => {
      try {
        play(
          load({
            ...UPGRADE,
            revision: { changes: [{ clause: '11.2.3.4.5.1', after: 'set calleeId', insert: [inserted] }] },
          }),
        );
        ran++;
      } catch (error) {
        expect(error).toBeInstanceOf(BadInput);
      }
    },
  );
  expect(ran).toBeGreaterThan(10);
});

test('a very long chain of branches does not exhaust the stack', () => {
  const steps = [
    { 'if false': ['skip'] },
    ...Array(20_000).fill({ 'else if false': ['skip'] }),
    { else: ['enter P3'] },
  ];
  const revision = { changes: [{ clause: '11.2.2.4.2.1', steps }] };
  expect(play(load({ ...UPGRADE, revision })).states('alice', 'P')).toEqual(['P3']);
});
