import { describe, expect, test } from 'vitest';
import { compare, explore } from '../../core/analysis/index.ts';
import { builtInRevision } from '../../core/spec/index.ts';
import { CODECS, fromHex, toHex } from '../../core/wire/index.ts';
import { errorOf, fire, load, memoryFiles, pair, play, run, script } from '../helpers.ts';

const filesOf = (changes) => memoryFiles({ 'mine.yaml': `changes:\n${changes.map((one) => `  - ${one}\n`).join('')}` });
const under = (changes, scenario = pair) => load({ revision: 'mine.yaml', ...scenario }, { files: filesOf(changes) });

const HOLD = [
  '{ ie: Hold reason, format: code, values: [OTHER CALL, OTHER] }',
  '{ ie: Urgent, format: flag, iei: 0x8a }',
  '{ message: PRIVATE CALL HOLD, type: 0x30, family: private, mandatory: [callIdentifier, holdReason], optional: [urgent] }',
  '{ indication: private.hold, label: Hold, args: { urgent: flag } }',
  '{ state: P6, machine: P, title: held, call: up }',
  `{ clause: N.1, in: P4, on: user private.hold, steps: ['send PRIVATE CALL HOLD with holdReason = "other", urgent = user.urgent', enter P6] }`,
  '{ clause: N.2, in: P4, on: receive PRIVATE CALL HOLD, if: sameCall, steps: [enter P6] }',
];
const HOLDING = script('0s alice private.call to=bob', '1s alice private.hold urgent=true');

describe('a new message', () => {
  test('crosses the bus as octets', () => {
    const { sent, states } = play(under(HOLD, { ...pair, script: HOLDING }));
    const [{ hex, ies }] = sent('alice', 'PRIVATE CALL HOLD');
    expect(hex).toBe(`30${ies.callIdentifier.toString(16).padStart(4, '0')}018a`);
    expect(ies).toMatchObject({ holdReason: 'OTHER', urgent: true });
    expect(states('bob', 'P').at(-1)).toBe('P6');
  });

  test('is discarded by an old UE, which ignores the new indication too', () => {
    const ues = { alice: {}, bob: { revision: 'published' } };
    const { lines } = play(under(HOLD, { ues, script: [...HOLDING, ...script('2s bob private.hold')] }));
    expect(lines('discard', 'bob')).toMatchObject([{ reason: 'unknown in this revision: reserved message type 0x30' }]);
    expect(lines('ignored', 'bob')).toMatchObject([{ reason: 'this revision has no procedure for it' }]);
  });

  test('can be dropped, expected and compared', () => {
    const scenario = {
      ...pair,
      script: HOLDING,
      faults: [{ drop: 'private call hold' }],
      expect: [{ ue: 'alice', sent: 'PRIVATE CALL HOLD', with: { holdReason: 'OTHER' }, count: 1 }],
    };
    const mine = under(HOLD, scenario);
    expect([play(mine).failures, play(mine).states('bob', 'P').at(-1)]).toEqual([[], 'P4']);
    const [first] = compare(load(scenario, { alongside: [mine.spec] }), mine);
    expect(first).toMatchObject({ t: 1000, subject: 'PRIVATE CALL HOLD', a: { value: 'not sent' } });
  });

  test('is tried by the search, with each choice of its arguments', () => {
    const { findings, unreached } = explore(under(HOLD), { indications: 2, drops: 1, families: ['private'] });
    expect(unreached.filter((id) => id.startsWith('N.'))).toEqual([]);
    expect(findings.find(({ clauses }) => clauses.includes('N.1')).detail).toContain('TFP5 is running');
  });

  test('may have "to" in its name', () => {
    const changes = [
      '{ message: INVITATION TO TALK, type: 0x31, family: private }',
      '{ clause: 11.2.2.4.2.1, before: enter P2, insert: [send INVITATION TO TALK to peer] }',
    ];
    expect(
      play(under(changes, { ...pair, script: HOLDING.slice(0, 1) }))
        .sent('alice')
        .at(1).hex,
    ).toBe('31');
  });
});

test('every format codes as mandatory and as optional, and an old UE skips what it does not know', () => {
  const { coding } = under([
    '{ ie: Level, format: number, size: 3, iei: 0x21 }',
    '{ ie: Colour, format: code, values: { 2: RED }, iei: 0x22 }',
    '{ ie: Remark, format: text, iei: 0x7a }',
    '{ ie: Blob, format: octets, iei: 0x23 }',
    '{ message: ALL, type: 0x50, family: private, mandatory: [level, colour, remark, blob] }',
    '{ message: GROUP CALL PROBE, add: [level, colour, remark, blob] }',
  ]).spec;
  const { encode, decode } = CODECS.monp;
  const ies = { level: 0, colour: 'RED', remark: 'é', blob: 'ff' };
  expect(toHex(encode('ALL', ies, coding))).toBe('50000000020002c3a90001ff');
  expect(decode(encode('ALL', ies, coding), coding).ies).toEqual(ies);
  const probe = encode('GROUP CALL PROBE', { mcpttGroupId: 'g', ...ies }, coding);
  expect(toHex(probe)).toBe('0100016721030000002201027a0002c3a92301ff');
  expect(decode(probe, coding).ies).toEqual({ mcpttGroupId: 'g', ...ies });
  expect(decode(probe, builtInRevision('published').coding).ies).toEqual({ mcpttGroupId: 'g' });
  expect(decode(fromHex('010001672101ff'), coding).error).toBe('Level is too short');
});

test('an added value takes the next code', () => {
  expect(under(['{ ie: Reason, add: [ON HOLD] }']).spec.ies.get('reason').values.indexOf('ON HOLD')).toBe(5);
});

test('floor control takes a new message and a new field', () => {
  const changes = [
    '{ ie: Mood, format: code, values: [CALM, URGENT], field: 30, spare: 1 }',
    '{ message: FLOOR NUDGE, protocol: floor, type: 12, mandatory: [userId, mood] }',
    '{ indication: floor.nudge }',
    `{ clause: N.1, in: "O:has-no-permission", on: user floor.nudge, steps: ['send FLOOR NUDGE with mood = "URGENT"'] }`,
    `{ clause: N.2, in: "O:has-permission", on: receive FLOOR NUDGE, steps: ['notify {msg.userId} is {msg.mood}'] }`,
  ];
  const steps = script('0s alice private.call to=bob floorControl=true', '1s bob floor.nudge');
  expect(play(under(changes, { ...pair, script: steps })).lines('notice')).toMatchObject([{ text: 'bob is URGENT' }]);
});

describe('a new family', () => {
  const counting = (per, send) => [
    `{ family: ping, per: ${per} }`,
    '{ message: PING, type: 0x40, family: ping }',
    '{ indication: ping.send, role: start }',
    `{ machine: K, families: [ping], stores: [pings${per === 'ue' ? ', peer' : ''}] }`,
    '{ state: K0, machine: K, call: none }',
    `{ clause: N.1, in: K0, on: user ping.send, steps: [${send}] }`,
    '{ clause: N.2, in: K0, on: receive PING, steps: [increment pings] }',
  ];
  const counts = (scenario) =>
    play(scenario)
      .lines('stored', 'carol')
      .map(({ value }) => value);
  const toCarol = { ...fire(), script: script('0s alice ping.send to=carol', '1s bob ping.send to=carol') };

  test('has a context for each peer', () =>
    expect(counts(under(counting('peer', 'send PING'), toCarol))).toEqual([1, 1]));

  test('or one for all', () => expect(counts(under(counting('ue', 'send PING to user.to'), toCarol))).toEqual([1, 2]));

  test('or one for each group', () => {
    const groups = { fire: { members: ['alice', 'bob', 'carol'] }, police: { members: ['bob', 'carol'] } };
    const steps = script('0s alice ping.send', '1s bob ping.send group=police', '2s bob ping.send group=fire');
    expect(counts(under(counting('group', 'send PING'), { ...fire(), groups, script: steps }))).toEqual([1, 1, 2]);
  });

  test('can be searched in a fleet where one UE lacks it', () => {
    const ues = { alice: {}, bob: {}, carol: { revision: 'published' } };
    const mixed = under(counting('group', 'send PING'), { ...fire(), ues });
    expect(explore(mixed, { indications: 1, drops: 1, families: ['ping'] })).toMatchObject({
      complete: true,
      unreached: [],
    });
  });
});

test('a dialect is edits like any other, and the names of both stay known', () => {
  const reasonOf = (...changes) => under(changes).spec.ies.get('reason').values[1];
  expect(reasonOf('{ dialect: draft }', '{ dialect: draft }')).toBe('NO ANSWER');
  expect(reasonOf('{ dialect: draft }', '{ dialect: published }', '{ dialect: published }')).toBe('MEDIA FAILURE');
  const named = `{ clause: 11.2.2.4.2.7, if: 'msg.reason != "NO ANSWER"' }`;
  const sent =
    '{ clause: 11.2.2.4.3.2, replace: send, with: [send PRIVATE CALL ACCEPT with useFloorControlIndication = true] }';
  const { ies } = play(under([named, sent], { ...pair, script: HOLDING.slice(0, 1) })).sent('bob')[0];
  expect(ies).not.toHaveProperty('useFloorControlIndication');
  expect(under(['{ machine: P, per: ue }']).spec.families.get('private').per).toBe('ue');
});

test.each([
  ['{ ie: Mood }', 'A new IE needs "format"'],
  ['{ ie: Mood, format: code }', 'needs "values"'],
  ['{ ie: Mood, format: number }', 'needs "size"'],
  ['{ ie: Mood, format: flag, iei: 0x21 }', 'from 0x80 to 0xff'],
  ['{ ie: Mood, format: text, iei: 0x90 }', 'below 0x80'],
  ['{ ie: Constructor, format: text }', 'reserved word'],
  ['{ ie: Reason, add: [busy] }', 'twice'],
  ['{ ie: Reason, values: [REJECT] }', 'this change breaks 11.2.'],
  ['{ ie: Reason, delete: true }', 'reason is deleted here'],
  ['{ ie: Mood, format: number, size: 1, field: 1 }', 'shares the field ID 1'],
  ['{ message: NEW, family: private }', 'needs "type"'],
  ['{ message: NEW, type: 8, family: private }', 'both have the type 0x08'],
  ['{ message: NEW, type: 0x15, family: private }', 'belongs to MCDATA'],
  ['{ message: NEW, type: 0x30, family: privat }', 'the nearest known one is "private"'],
  ['{ message: NEW, type: 0x30, family: private, mandatory: [calIdentifier] }', '"callIdentifier"'],
  ['{ message: NEW, type: 0x30, family: private, optional: [reason] }', 'needs "iei"'],
  ['{ message: NEW, type: 0x30, family: private, mandatory: [probeResponse] }', 'is a flag'],
  ['{ message: SIP PING, type: 0x30, family: private }', 'cannot name a message'],
  ['{ message: PRIVATE CALL RELEASE, add: [reason] }', 'this change breaks 11.2.'],
  ['{ message: PRIVATE CALL SETUP REQUEST, remove: [userLocation] }', 'this change breaks 11.2.'],
  ['{ message: PRIVATE CALL RINGING, delete: true }', 'is deleted here, but 11.2.2'],
  ['{ indication: hold }', 'a family, a dot and a verb'],
  ['{ indication: privat.hold }', 'unknown family "privat"'],
  ['{ indication: private.hold, args: { at: flag } }', 'cannot name an argument'],
  ['{ indication: private.accept, delete: true }', 'is deleted here'],
  ['{ family: ping }', 'needs "per"'],
  ['{ family: ping, per: ue, role: user }', 'exactly one family'],
  ['{ family: alert, delete: true }', 'alert is deleted here'],
  ['{ stored: nothing, role: media }', 'unknown stored value'],
])('%s is refused on its line', (change, cause) => {
  const error = errorOf(() => under([change]));
  expect(error).toContain(cause);
  expect(error).toMatch(/^mine.yaml:2: /);
});

describe('stage 2', () => {
  const upgrade = (more, ...before) =>
    run({
      ...pair,
      revision: 'stage-2',
      script: script(...before, '1s alice private.upgrade implicitFloor=true'),
      ...more,
    });
  const talking = '0s bob private.call to=alice floorControl=true';

  test('grants an implicit floor request again when the first accept is lost', () => {
    const { states } = upgrade({ faults: [{ drop: 'PRIVATE CALL ACCEPT', from: 'bob', nth: 1 }] }, talking);
    expect([states('alice', 'O').at(-1), states('bob', 'O').at(-1)]).toEqual([
      'O:has-permission',
      'O:has-no-permission',
    ]);
  });

  test('does not override a talker who is in the emergency state too', () => {
    const { lines, states } = upgrade({}, `${talking} type=emergency`, '500ms bob private.downgrade');
    expect(lines('notice', 'alice').at(-1).text).toBe('Floor denied');
    expect(states('bob', 'O')).toEqual(['O:has-permission']);
  });

  test('sends the Alert indicator in place of a group alert, and only when configured', () => {
    const call = (profile) =>
      run({
        ...fire({}, { alice: { profile } }),
        revision: 'stage-2',
        script: script('0s alice private.call to=bob type=emergency'),
      });
    const { sent, lines } = call({ alertWithEmergencyCall: true });
    expect(sent('alice', 'GROUP EMERGENCY ALERT')).toEqual([]);
    expect(lines('notice', 'bob').map(({ text }) => text)).toContain('Emergency alert from alice');
    expect(call({}).sent('alice')[0].ies).not.toHaveProperty('alertIndicator');
  });
});
