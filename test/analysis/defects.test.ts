import { describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { compareDefects, explore, runChecked, WatchedRun } from '../../core/analysis/index.ts';
import { defectScenario, defectTest, withKnown } from '../../core/session/editing/derived-scenarios.ts';
import { listDefects } from '../../core/session/jobs/studies.ts';
import { runScenario } from '../../core/sim/index.ts';
import { load, pair, script } from '../helpers.ts';

const PRIVATE = { ...pair, script: script('0s alice private.call to=bob') };
const SOURCE = stringify(PRIVATE);
const search = (scenario, options) => explore(load(scenario), { indications: 1, drops: 0, ...options });
const changed = (...changes) => ({ ...PRIVATE, revision: { changes } });
const END_MEDIA = { clause: '11.2.2.4.4.8', after: 'send PRIVATE CALL RELEASE ACK', insert: ['end media'] };
const DEAF = { clause: '11.2.3.4.5.6', remove: 'enter Q2' };

describe('the default search of a private call', () => {
  const { defects, findings } = search(PRIVATE, { indications: 2, drops: 1 });
  const named = (id) => defects.find((defect) => defect.id === id);

  test('boils its findings down to a few defects, the most serious first', () => {
    expect(defects.length).toBeLessThanOrEqual(15);
    expect(defects.reduce((sum, defect) => sum + defect.findings, 0)).toBe(findings.length);
    expect([...new Set(defects.map(({ severity }) => severity))]).toEqual(['harmful', 'latent', 'editorial']);
    expect(defects[0]).toMatchObject({ clauses: ['11.2.3.4.5.6'], witness: { property: 'unrequested-upgrade' } });
    expect(defects[0].trigger).toMatch(/first upgrade request .* is delayed until after bob cancels the emergency/);
    expect(defects[0].detail).toMatch(/the bench's reconstruction/);
  });

  test('blames the step that first left something over, and not those that inherit it', () => {
    expect(named('private-media-left-up')).toMatchObject({ severity: 'latent' });
    expect(named('private-media-left-up').clauses).toContain('11.2.2.4.4.8');
    expect(named('private-media-left-up').clauses).not.toContain('11.2.2.4.2.7');
  });

  test('calls a stray timer harmful once it harms a later call', () => {
    expect(named('private-timers-outlive-call').severity).toBe('harmful');
    // TFP1 restarts itself several times in the next call, and is still the one that was left over.
    expect(named('private-timers-outlive-call').detail).toMatch(/TFP1, left over from before, expires.*11.2.2.4.5.6/);
    expect(named('private-q-leaves-timers-running').detail).toMatch(/TFP8, left over from before, expires/);
    expect(search(PRIVATE).defects.find(({ id }) => id === 'private-timers-outlive-call').severity).toBe('latent');
  });

  test('sets apart the runs in which a user answers a call that was never presented', () => {
    const answers = ({ witness }) => witness.recipe.script.some((entry) => /accept|reject/.test(entry.do));
    expect(defects.filter(answers)).toMatchObject([{ unpresented: true, severity: 'editorial' }]);
  });

  test('gives each a scenario that opens where it goes wrong, and a test that fails', () => {
    for (const defect of defects) {
      const scenario = load(defectScenario(SOURCE, defect));
      const seen = [];
      new WatchedRun(scenario, { onFinding: (one) => seen.push(one) }).runUntil(scenario.until);
      expect(seen).toContainEqual(expect.objectContaining({ t: scenario.opensAt, detail: defect.witness.detail }));
      expect(scenario.notes[0].text).toMatch(/^Provocation: /);
      expect(runChecked(load(defectTest(SOURCE, defect))).failures, defect.id).toHaveLength(1);
    }
  });
});

test("a defect's scenario lasts until the finding is made, although another call goes on beside it", () => {
  const groups = { fire: { members: ['alice', 'bob'] } };
  const source = { ...pair, groups, script: script('0s alice group.call', '1s alice group.upgrade') };
  const { defects } = search(source, { families: ['alert', 'broadcast'], indications: 2, drops: 1 });
  expect(defects.length).toBeGreaterThan(2);
  for (const defect of defects) {
    const scenario = load(defectScenario(stringify(source), defect));
    const seen = [];
    new WatchedRun(scenario, { onFinding: ({ cause }) => seen.push(cause) }).runUntil(scenario.until);
    expect(seen, defect.id).toContain(defect.witness.cause);
  }
});

test("a defect's test passes once the text is mended, and never in a run that nothing watches", () => {
  const defect = search(PRIVATE).defects.find(({ id }) => id === 'private-media-left-up');
  const mended = load({ ...parse(defectTest(SOURCE, defect)), revision: { changes: [END_MEDIA] } });
  expect(runChecked(mended).failures).toEqual([]);
  expect(runScenario(mended).failures).toHaveLength(1);
});

test('the step to blame is named by its label, and a changed clause as the user’s own', () => {
  const steps = ['send PRIVATE CALL RELEASE ACK §1', 'stop TFP5 §2', 'start TFP7 §3', 'release Q §4', 'enter P1 §5.a'];
  const clause = { clause: '11.2.2.4.5.4', title: 'Released', in: ['P4'], on: 'receive PRIVATE CALL RELEASE', steps };
  const { defects } = search(
    { ...changed(clause), script: script('0s alice private.call to=bob', '1s bob private.release') },
    { indications: 0 },
  );
  expect(defects).toMatchObject([{ blame: { clause: '11.2.2.4.5.4', label: '5 a', trust: 'change' } }]);
  expect(defects[0].detail).toContain('step 5 a of 11.2.2.4.5.4');
});

describe('the blame goes to the root', () => {
  const harmful = (scenario, options) =>
    search(scenario, options).defects.filter(
      ({ severity, blame }) => severity === 'harmful' && blame.trust === 'change',
    );

  test('of a call that is stuck, which is the timer that was not started', () => {
    expect(harmful(changed({ clause: '11.2.2.4.5.1', remove: 'start TFP3' }), { drops: 1 })).toMatchObject([
      { id: 'private-tfp3-not-running', clauses: ['11.2.2.4.5.1'], witness: { property: 'stuck' } },
    ]);
  });

  test('of a request that is given up, which is the state in which its repeats are discarded', () => {
    const scenario = {
      ...changed({ clause: '11.2.3.4.6.5', in: ['Q2'] }),
      script: script('0s alice private.call to=bob type=emergency'),
    };
    const { defects } = search(scenario, { drops: 1 });
    expect(defects.filter(({ id }) => /discards|every-copy/.test(id))).toMatchObject([
      { severity: 'harmful', clauses: ['11.2.3.4.6.5'], detail: expect.stringContaining('does not apply in Q1') },
    ]);
  });

  test('of a call that times out at one end only, whatever that end tries next', () => {
    const scenario = changed({ clause: '11.2.3.4.5.1', after: 'start TFP1', insert: ['stop TFP5'] });
    const { defects } = search(scenario, { indications: 2, followUp: false });
    expect(defects.filter(({ id }) => /tfp5|expiry/.test(id))).toMatchObject([
      { severity: 'harmful', clauses: ['11.2.3.4.5.1'], detail: expect.stringContaining('TFP5 expires only at bob') },
    ]);
  });

  test('of an upgrade that is heard and not followed, whatever else is lost', () => {
    const { defects } = search(changed(DEAF), { drops: 1 });
    expect(harmful(changed(DEAF), { drops: 1 })).toMatchObject([{ clauses: ['11.2.3.4.5.6'], findings: 3 }]);
    expect(defects.filter(({ severity }) => severity === 'unavoidable')).toEqual([]);
  });
});

test('a run is set apart as unavoidable only if it is sound without its loss', () => {
  const source = { ...pair, groups: { fire: { members: ['alice', 'bob'] } }, script: script('0s alice group.call') };
  const lossy = search(source, { families: ['group', 'alert'], indications: 2, drops: 1 }).findings.filter(
    ({ cause }) => cause.includes('|true|'),
  );
  expect(new Set(lossy.map(({ unavoidable }) => unavoidable))).toEqual(new Set([true, false]));
  for (const { recipe, t, ue, subject, unavoidable, severity } of lossy) {
    const seen = [];
    const scenario = load({ ...source, script: [...source.script, ...recipe.script] });
    new WatchedRun(scenario, { onFinding: (one) => seen.push(`${one.ue} ${one.subject}`) }).runUntil(t + 5000);
    expect([unavoidable, severity === 'unavoidable']).toEqual(Array(2).fill(!seen.includes(`${ue} ${subject}`)));
  }
});

describe('a change', () => {
  const BREAK = { clause: '11.2.2.4.5.4', remove: 'end media' };
  const outcome = (...changes) =>
    compareDefects(search(PRIVATE), search(changed(...changes))).filter(({ change }) => change !== 'keeps');

  test('that repeats an old omission in another clause introduces it there', () => {
    expect(outcome(BREAK)).toMatchObject([
      { id: 'private-media-left-up', change: 'introduces', partly: true, clauses: ['11.2.2.4.5.4'] },
    ]);
  });

  test('is not said to keep a defect whose harm the old text has only from another root', () => {
    const scenarios = [PRIVATE, changed(DEAF)];
    const defects = listDefects(
      scenarios.map((one) => search(one, { drops: 1 })),
      scenarios.map((one) => stringify(one)),
    );
    expect(defects.filter(({ id }) => id.endsWith('not-followed'))).toMatchObject([
      { change: 'introduces', findings: 3 },
    ]);
  });

  test('introduces what its shortest run shows, although a longer one has the like under the old text', () => {
    const start = { script: script('0s alice private.call to=bob type=emergency') };
    const [before, after] = [PRIVATE, changed({ clause: '11.2.3.4.6.5', remove: 'stop TFP8' })].map((one) =>
      search({ ...one, ...start }, { indications: 2 }),
    );
    const isLonger = ({ length }) => length > 1;
    expect(after.findings.filter(({ blame }) => blame?.clause === '11.2.3.4.6.5').some(isLonger)).toBe(true);
    expect(compareDefects(before, after, isLonger)[0]).toMatchObject({
      change: 'introduces',
      clauses: ['11.2.3.4.6.5'],
    });
  });

  test('that mends a defect is told so', () => {
    expect(outcome(END_MEDIA)).toMatchObject([{ id: 'private-media-left-up', change: 'mends' }]);
  });

  test('makes a known defect new again if it spreads it', () => {
    const marked = parse(search(PRIVATE).defects.reduce((text, defect) => withKnown(text, defect), SOURCE));
    const fresh = (scenario) => search(scenario).defects.flatMap(({ id, known }) => (known ? [] : id));
    expect(fresh(marked)).toEqual([]);
    expect(fresh({ ...marked, revision: { changes: [BREAK] } })).toEqual(['private-media-left-up']);
    expect(fresh({ ...changed(BREAK), known: ['private-media-left-up'] })).not.toContain('private-media-left-up');
  });
});

describe("an author's own property", () => {
  const UPGRADED = { ...pair, script: script('0s alice private.call to=bob', '1s alice private.upgrade') };
  const broken = (property) => {
    const seen = [];
    const scenario = load({ ...UPGRADED, properties: [{ name: 'mine', ...property }] });
    new WatchedRun(scenario, { onFinding: ({ t, ue }) => seen.push(`${t} ${ue}`) }).runUntil(scenario.until);
    return seen;
  };

  test.each([
    [{ holds: 'not in(Q2)' }, ['1000 alice', '1005 bob']],
    [{ holds: 'number(in(Q2)) < 2' }, ['1005 bob']],
    [{ holds: 'not some(in(Q2)) or every(in(Q2))' }, ['1000 alice']],
    [{ holds: 'at(bob, callType) != "EMERGENCY PRIVATE CALL"' }, ['1005 bob']],
    [{ holds: 'alike(callType)', within: '6ms' }, []],
    [{ holds: 'running(TFP8) or not in(Q2)', within: '9ms' }, ['1005 alice']],
    [{ holds: 'running(TFP8) or not in(Q2)', within: '10ms' }, []],
  ])('watches a run: %j', (property, expected) => expect(broken(property)).toEqual(expected));

  test('may be called floor-kept, as a saved scenario may have it', () => {
    const scenario = {
      ...UPGRADED,
      properties: [{ name: 'Floor-kept', holds: 'not in(Q2)' }],
      expect: [{ holds: 'floor-kept' }],
    };
    expect(runChecked(load(scenario)).failures).toEqual([expect.stringContaining('not in(Q2) is false')]);
  });

  test('is searched, and can be expected to hold', () => {
    const scenario = { ...PRIVATE, properties: [{ name: 'Same type', holds: 'alike(in(Q2))', within: '1s' }] };
    const own = (options) => search(scenario, options).defects.find(({ id }) => id === 'own-same-type');
    expect(own({ indications: 0 })).toBeUndefined();
    const defect = own({ drops: 1 });
    expect(defect.severity).toBe('harmful');
    expect(runChecked(load(defectTest(stringify(scenario), defect))).failures[0]).toMatch(/no finding of Same type/);
  });

  test('tells the values that it names, and blames the procedure that changes them', () => {
    const properties = [{ name: 'mine', holds: 'not in(Q2) or callType == "PRIVATE CALL"' }];
    const emergency = { ...pair, properties, script: script('0s alice private.call to=bob type=emergency') };
    const [defect] = search(emergency, { indications: 0 }).defects;
    expect(defect.detail).toContain('alice is in P4 and Q2 (callType "EMERGENCY PRIVATE CALL")');
    expect(defect.clauses).toEqual(['11.2.3.4.4']);
  });

  test.each([
    [{ properties: [{ name: 'a', holds: 'in(Q9)' }] }, /unknown state/],
    [{ properties: [{ name: 'a', holds: 'msg.callType == none' }] }, /tells of an event/],
    [{ properties: [{ name: 'a', holds: 'at(dave, in(Q2))' }] }, /unknown UE/],
    [{ properties: [{ name: 'a', holds: 'every()' }] }, /write "every\(condition\)"/],
    [{ properties: [{ name: 'agreement', holds: 'true' }] }, /already/],
    [{ expect: [{ holds: 'agrement' }] }, /agreement/],
    [{ expect: [{ holds: 'agreement', state: 'P4' }] }, /does not go together/],
    [{ expect: [{ state: 'P4' }] }, /"ue" is missing/],
  ])('is refused if it cannot be read: %j', (keys, cause) => expect(() => load({ ...pair, ...keys })).toThrow(cause));
});
