import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { explore, WatchedRun } from '../../core/analysis/index.ts';
import { findingScenario } from '../../core/session/editing/derived-scenarios.ts';
import { listFindings } from '../../core/session/jobs/studies.ts';
import { filesIn, fire, load, loadFile, pair, script } from '../helpers.ts';

const PRIVATE = { ...pair, script: script('0s alice private.call to=bob') };
const GROUP = { ...fire(), script: script('0s alice group.call') };
const search = (scenario, options) =>
  explore(load(scenario), { indications: 2, drops: 1, followUp: false, ...options });
const of = ({ findings }, property) => findings.filter((finding) => finding.property === property);

function watch(scenario) {
  const findings = [];
  const { bench } = new WatchedRun(scenario, { onFinding: (finding) => findings.push(finding) }).runUntil(
    scenario.until,
  );
  return { findings, failures: bench.failures };
}

function expectAllToReplay(scenario, { findings }) {
  expect(findings.length).toBeGreaterThan(0);
  for (const finding of findings) {
    const replay = watch(load(findingScenario(stringify(scenario), finding)));
    expect(replay.failures).toEqual([]);
    expect(
      replay.findings.map(({ detail }) => detail),
      JSON.stringify(finding),
    ).toContain(finding.detail);
  }
}

describe('the search finds, unaided', () => {
  test('the forgotten stored call type, which the next change request mends', () => {
    const [before, after] = ['implicit-downgrade', 'stored-call-type'].map((revision) =>
      search({ ...PRIVATE, revision }),
    );
    expect(of(before, 'stored-type')[0]).toMatchObject({ length: 1, clauses: ['11.2.3.4.5.1'] });
    expect(of(after, 'stored-type')).toEqual([]);
    expect(after.complete).toBe(true);
    const changes = listFindings([before, after]);
    expect(new Set(changes.filter(({ property }) => property === 'stored-type').map(({ change }) => change))).toEqual(
      new Set(['mends']),
    );
    expect(changes.filter(({ change }) => change === 'keeps').length).toBeGreaterThan(10);
  });

  test('that the draft discards BUSY', () => {
    const scenario = { ...PRIVATE, ues: fire().ues, revision: 'draft' };
    const exploration = search(scenario, { indications: 1 });
    expect(of(exploration, 'ignored-answer')).toContainEqual(
      expect.objectContaining({ length: 1, detail: expect.stringContaining('(BUSY)'), clauses: ['11.2.2.4.2.7'] }),
    );
    expectAllToReplay(scenario, exploration);
  });

  test('a disagreement after a delayed upgrade request', () => {
    const exploration = search(PRIVATE);
    const delayed = of(exploration, 'agreement').filter(
      ({ recipe }) => recipe.faults[0]?.delay === 'PRIVATE CALL SETUP REQUEST',
    );
    expect(delayed.map(({ recipe }) => recipe.script.map((entry) => entry.do))).toContainEqual([
      'private.upgrade',
      'private.downgrade',
    ]);
    expect(exploration.unreached).toContain('11.2.2.4.3.1');
    expectAllToReplay(PRIVATE, exploration);
  });

  test('an emergency that returns to a group of three', () => {
    const exploration = search(GROUP, { indications: 1 });
    expect(of(exploration, 'unrequested-upgrade')[0].clauses).toEqual(['10.2.3.4.7.2']);
    expect(exploration.families).toEqual(['group', 'private', 'broadcast', 'alert']);
    expectAllToReplay(GROUP, exploration);
  });

  test('what a lost END or CANCEL does to broadcasts and alerts, and sets it apart', () => {
    const exploration = search(fire(), { families: ['broadcast', 'alert'] });
    const details = of(exploration, 'agreement')
      .filter(({ unavoidable }) => unavoidable)
      .map(({ detail }) => detail)
      .join();
    expect(details).toMatch(/whether the broadcast goes on/);
    expect(details).toMatch(/is in emergency/);
    expect(exploration.findings.map(({ unavoidable }) => unavoidable)).toEqual(
      exploration.findings.map(({ unavoidable }) => unavoidable).sort((a, b) => a - b),
    );
    expectAllToReplay(fire(), exploration);
  });

  test('that nobody may cancel after crossed upgrades', () => {
    expect(of(search({ ...PRIVATE, revision: 'implicit-downgrade' }, { drops: 0 }), 'cannot-cancel')[0].length).toBe(2);
  });
});

describe('an emergency that a user has asked for is no unrequested one', () => {
  const returns = (scenario) =>
    watch(load(scenario)).findings.filter(({ property }) => property === 'unrequested-upgrade');
  const CALL = '0s alice private.call to=bob type=emergency';

  test.each([
    ["just before the peer's own timer ends the earlier one", [CALL, '180.011s alice private.upgrade'], []],
    [
      'even if only its repeat arrives',
      [CALL, '180.011s alice private.upgrade'],
      [{ drop: 'PRIVATE CALL SETUP REQUEST', nth: 2 }],
    ],
    [
      "across the peer's cancel of the earlier one",
      [CALL, '1s alice private.downgrade', '1.001s alice private.upgrade', '1.002s bob private.downgrade'],
      [],
    ],
    [
      'and has cancelled again before it arrives',
      [CALL, '1s alice private.downgrade', '1.001s alice private.upgrade', '1.002s alice private.downgrade'],
      [],
    ],
  ])('%s', (_, lines, faults) => {
    expect(returns({ ...pair, script: script(...lines), faults })).toEqual([]);
  });

  test('but one request does not excuse two returns', () => {
    const lines = ['0s alice private.call to=bob', '1s alice private.upgrade', '1.1s bob private.downgrade'];
    const faults = [{ delay: 'PRIVATE CALL SETUP REQUEST', nth: 2, by: '200ms' }];
    expect(returns({ ...pair, script: script(...lines), faults })).toMatchObject([{ ue: 'bob', t: 1205 }]);
  });

  test('so the search needs a fault to bring one back', () => {
    expect(of(search(PRIVATE, { drops: 0 }), 'unrequested-upgrade')).toEqual([]);
  });
});

test('a call is judged again once the script has taken away the right to cancel', () => {
  const denied = { at: '20s', ue: 'bob', set: { cancelGroupEmergency: false } };
  const lines = ['0s alice group.call', '1s alice group.upgrade', '5s alice group.release', denied];
  const groups = { fire: { members: ['alice', 'bob'] } };
  const { findings } = watch(load({ ...pair, groups, until: '60s', script: script(...lines) }));
  expect(findings.filter(({ property }) => property === 'cannot-cancel').map(({ t }) => t > 20_000)).toEqual([true]);
});

test('an interrupted search says that it is incomplete', () => {
  expect(search(PRIVATE, { interrupt: () => 'a limit' })).toMatchObject({ complete: false, stopped: 'a limit' });
});

test('the properties watch an ordinary run, and leave a healthy one alone', () => {
  const properties = (name) =>
    watch(loadFile(filesIn('scenarios', new RegExp(`^${name}.yaml`))[0])).findings.map(({ property }) => property);
  for (const name of [
    'private-upgrade-lost',
    'private-manual-answer',
    'group-emergency',
    'emergency-upgrade-override',
    'broadcast-one-way',
    'emergency-private-call',
  ]) {
    expect(properties(name), name).toEqual([]);
  }
  expect(properties('private-defect-late-upgrade')).toEqual(
    expect.arrayContaining(['stray-timer', 'unrequested-upgrade', 'agreement']),
  );
  expect(properties('private-defect-releases-cross')).toContain('ambiguous');
  expect(properties('private-defect-media-left-up')).toContain('media-left-up');
});
