import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { explore, runChecked, WatchedRun } from '../../core/analysis/index.ts';
import { defectTest } from '../../core/session/editing/derived-scenarios.ts';
import { builtInRevision } from '../../core/spec/index.ts';
import { fire, load, pair, script } from '../helpers.ts';

const search = (scenario, options) => explore(load(scenario), { indications: 1, drops: 0, ...options });
const properties = (scenario, options) => search(scenario, options).findings.map(({ property }) => property);
const without = (scenario, ...changes) => ({ ...scenario, revision: { changes } });

function watch(tree) {
  const [scenario, seen] = [load(tree), []];
  new WatchedRun(scenario, { onFinding: ({ property }) => seen.push(property) }).runUntil(scenario.until);
  return seen;
}

function expectToFail(scenario, options, property) {
  const defect = search(scenario, options).defects.find(({ witness }) => witness.property === property);
  expect(defect).toMatchObject({ severity: 'harmful', blame: { clause: expect.any(String) } });
  expect(runChecked(load(defectTest(stringify(scenario), defect))).failures).toHaveLength(1);
  return defect;
}

describe('floor control', () => {
  const TALKING = { ...fire({ floorControl: true }), script: script('0s alice group.call', '1s alice floor.release') };
  const FLOOR = { families: ['floor'] };

  test('is searched only when asked for, and where there is any', () => {
    expect(search(TALKING, { indications: 0 }).families).not.toContain('floor');
    expect(search(TALKING, FLOOR)).toMatchObject({ findings: [], complete: true });
    expect(() => search(fire(), FLOOR)).toThrow(/floorControl: true/);
  });

  test('has two lasting talkers if a FLOOR TAKEN is lost, and blames no step if they cannot hear each other', () => {
    const presses = script('2s bob floor.press', '2.001s carol floor.press');
    const contended = { ...TALKING, script: [...TALKING.script, ...presses] };
    const faults = [{ drop: 'FLOOR REQUEST' }, { drop: 'FLOOR TAKEN' }];
    const defect = expectToFail({ ...contended, faults }, { ...FLOOR, indications: 0 }, 'two-talkers');
    expect(defect.detail).toMatch(/FLOOR TAKEN is lost.*bob and carol have the floor at once/);
    const deaf = search({ ...contended, faults: [...faults, { drop: 'RTP' }] }, { ...FLOOR, indications: 0 });
    expect(deaf.defects.map(({ severity }) => severity)).toEqual(['unavoidable']);
  });

  test('is kept by a user who has let go, if the release leads nowhere', () => {
    const kept = without(TALKING, { clause: '7.2.3.5.5', remove: 'enter O:silence' });
    expect(watch(TALKING)).toEqual([]);
    expect(expectToFail(kept, { ...FLOOR, indications: 0 }, 'floor-kept').clauses).toEqual(['7.2.3.5.5']);
  });

  test('blames a talker that takes a request and says nothing', () => {
    const mute = without(
      { ...TALKING, script: script('0s alice group.call', '1s bob floor.press') },
      { clause: '7.2.3.5.4', steps: ['nothing'] },
    );
    expect(expectToFail(mute, { ...FLOOR, indications: 0 }, 'unanswered-request').clauses).toEqual(['7.2.3.5.4']);
  });

  test('leaves a request unanswered if nothing ends its wait', () => {
    const clauses = builtInRevision('published').procedures.flatMap(({ triggers, record }) =>
      triggers.includes('expiry T201') ? record.clause : [],
    );
    const scenario = without(TALKING, ...[...new Set(clauses)].map((clause) => ({ clause, delete: true })));
    expect(expectToFail(scenario, FLOOR, 'unanswered-request').witness.length).toBe(1);
  });
});

describe('the on-network procedures', () => {
  const CALL = { ...pair, groups: { fire: { members: ['alice', 'bob'] } } };
  const UP = { ...CALL, script: script('0s alice sip.call', '1s bob sip.upgrade') };

  test('are searched only where there is a server, and agree on a good link', () => {
    expect(search(UP, { families: ['sip'], indications: 0, drops: 1 })).toMatchObject({ findings: [], complete: true });
    expect(() => search(CALL, { families: ['sip'] })).toThrow(/no server/);
  });

  test('leave no request unanswered while its user waits to repeat it after a 491', () => {
    const crossing = script(
      '0s alice sip.call',
      '1ms bob sip.call type=emergency',
      '255005ms bob sip.upgrade type=imminent-peril',
    );
    const [scenario, seen, waits] = [load({ ...CALL, script: crossing, until: '270s' }), [], []];
    new WatchedRun(scenario, {
      sink: ({ timer, action, duration }) => timer === 'GLARE' && action === 'start' && waits.push(duration),
      onFinding: ({ property }) => seen.push(property),
    }).runUntil(scenario.until);
    expect(Math.max(...waits)).toBeGreaterThan(2000);
    expect(seen).toEqual([]);
  });

  test('disagree if the server never tells a member of the emergency', () => {
    const { procedures } = builtInRevision('published');
    const told = procedures.filter(
      ({ machine, triggers }) => machine.name === 'C' && triggers.includes('receive SIP re-INVITE'),
    );
    const deaf = told.map(({ record: { clause, part } }) => ({
      clause,
      part,
      title: 'Deaf',
      in: ['C:in-call'],
      on: 'receive SIP re-INVITE',
      steps: ['send SIP 200'],
    }));
    const defect = expectToFail(without(UP, ...deaf), { families: ['sip'], indications: 0 }, 'server-agreement');
    expect(defect.detail).toMatch(/alice takes the call to be an ordinary one, while the server/);
  });
});

test('an alert is tried beside a call', () => {
  const scenario = {
    ...pair,
    groups: { fire: { members: ['alice', 'bob'] } },
    script: script('0s alice group.call', '1s alice group.upgrade'),
  };
  const properties = [{ name: 'apart', holds: 'not (in(E2) and in(T1))' }];
  const found = (families) => search({ ...scenario, properties }, { families, indications: 1 }).findings;
  expect(found(['group']).map(({ property }) => property)).not.toContain('apart');
  expect(found(['group+alert']).map(({ property }) => property)).toContain('apart');
});

describe('a private call', () => {
  const PRIVATE = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.release') };
  const DEAF = { ...PRIVATE, faults: [{ drop: 'PRIVATE CALL RELEASE ACK' }] };

  test('is stuck if nothing ends its wait, or its repeats', () => {
    expect(watch(DEAF)).not.toContain('stuck');
    expectToFail(without(DEAF, { clause: '11.2.2.4.5.1', remove: 'start TFP3' }), { indications: 0 }, 'stuck');
    const endless = without(DEAF, { clause: '11.2.2.4.5.3', delete: true });
    expect(expectToFail(endless, { indications: 0 }, 'stuck').clauses).toEqual(['11.2.2.4.5.2']);
  });

  test('may have a timer that only reminds its user', () => {
    const reminding = without(
      { ...pair, until: '10s', script: script('0s alice private.call to=bob', '1s alice private.upgrade') },
      { timer: 'TFP10', default: '2s' },
      { clause: '11.2.3.4.5.1', after: 'start TFP1', insert: ['start TFP10'] },
      {
        clause: '11.2.3.4.5.7',
        title: 'Reminder',
        in: ['Q2'],
        on: 'expiry TFP10',
        steps: ['notify Still an emergency', 'start TFP10'],
      },
    );
    expect(watch(reminding)).not.toContain('nothing-to-repeat');
  });

  test('takes an upgrade on a good link, unless the peer cannot', () => {
    const upgraded = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.upgrade') };
    const idle = { clause: '11.2.3.4.5.6', remove: 'enter Q2' };
    expect(properties(without(upgraded, idle), { indications: 0 })).toContain('upgrade-without-effect');
    const unable = { at: '0.5s', ue: 'bob', set: { mediaFails: true } };
    expect(watch({ ...upgraded, script: [...upgraded.script, unable] })).toEqual([]);
  });
});
