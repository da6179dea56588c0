// A check that cannot fail is worse than none.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { errorOf, load, loadFile, root, run } from '../helpers.ts';

const scenario = (check, more = '') => `ues: { alice: {}, bob: {}, dave: {} }
groups: { fire: { members: [alice, bob], floorControl: true } }
script:
  - { at: 0s, ue: alice, do: private.call, to: bob, type: emergency }
  - { at: 0s, ue: alice, do: group.call }
  - { at: 0s, ue: bob, do: sip.call }
expect: [{ ${check} }]
until: 1s
${more}`;
const never = (message, ies, ue = 'alice') => `ue: ${ue}, sent: ${message}, with: { ${ies} }, count: 0`;
const SETUP = 'PRIVATE CALL SETUP REQUEST';

test('a misspelt value is refused, with its line and the nearest one', () => {
  expect(errorOf(() => loadFile(join(root, 'test/fixtures/input/misspelt-ie-value.yaml')))).toMatch(
    /:5: unknown value of Call type "EMERGENCY PRIVAT CALL"; the nearest known one is "EMERGENCY PRIVATE CALL"$/,
  );
});

test.each([
  [never(SETUP, 'callerId: alcie'), 'the nearest known one is "alice"'],
  [never(SETUP, 'callerId: "sip:alice@example"'), '"sip:alice@mcptt.example"'],
  [never(SETUP, 'callerId: fire'), 'unknown UE'],
  [never(SETUP, 'callerId: none'), 'every PRIVATE CALL SETUP REQUEST has'],
  [never(SETUP, 'callerId: alice, mcpttUserIdOfTheCaller: bob'), 'given twice'],
  [never(SETUP, 'callIdentifier: 65536'), 'from 0 to 65535'],
  [never(SETUP, 'userLocation: here'), 'hexadecimal'],
  [never(SETUP, 'sdpOffer: AMR'), 'compared as a whole'],
  [never(SETUP, 'reason: BUSY'), 'unknown IE "reason"'],
  [never('GROUP CALL PROBE', 'groupId: fier'), '"fire"'],
  [never('GROUP CALL ANNOUNCEMENT', 'probeResponse: ture'), 'true or false'],
  [never('FLOOR GRANTED', 'floorIndicator: emergency'), 'a whole number'],
  [never('FLOOR GRANTED', 'queue: "bob, eve"'), 'unknown UE "eve"'],
  [never('RTP', 'marker: 2'), 'true or false'],
  [never('SIP INVITE', 'emergencyInd: ture'), 'true or false'],
  [never('SIP INVITE', 'resourcePriority: mcptt.15'), '"mcpttp.15"'],
  [never('SIP INVITE', 'sessionType: prearanged'), '"prearranged"'],
  [never('SIP INVITE', 'mcpttRequestUri: fir'), '"fire"'],
  [never('SIP INVITE', 'status: 200'), 'never has the status'],
  [never('SIP INVITE', 'method: BYE'), 'never has the method'],
  [never('SIP 200', 'method: re-INVITE'), '"INVITE"'],
  [never('SIP 200', 'withdraw: emergency'), 'is not sent'],
  ['ue: alice, stored: { callType: EMERGENCY }', 'unknown value of Call type'],
  ['ue: alice, state: []', 'needs one of'],
  ['ue: alice, stored: {}, stopped: []', 'needs one of'],
  ['ue: alice, peer: alice, state: [P0]', 'has none with alice'],
  ['ue: alice, peer: bob, group: fire, stopped: [TFP1]', 'both a peer and a group'],
  ['ue: alice, peer: bob, state: [S1]', 'no call with a peer'],
  ['ue: alice, peer: bob, stopped: [TFG2]', 'no call with a peer'],
  ['ue: alice, peer: bob, sent: GROUP CALL PROBE, count: 0', 'no call with a peer'],
  [`ue: alice, group: fire, sent: ${SETUP}, count: 0`, 'no call of a group'],
  ['ue: alice, group: fire, stored: { calleeId: none }', 'no call of a group'],
  ['ue: alice, state: ["CF:idle"]', "the server's"],
  ['ue: server, state: [MEG1, "MES:clear"]', "a UE's"],
  ['ue: server, sent: RTP, count: 0', "a UE's"],
])('{ %s } is refused', (check, cause) => {
  const error = errorOf(() => load(scenario(check)));
  expect(error).toContain(cause);
  expect(error).toMatch(/^test.yaml:7: /);
});

test.each([
  ['ue: dave, state: [S1]', 'dave is in no group'],
  ['ue: dave, group: fire, sent: GROUP CALL ACCEPT, count: 0', 'not a member of fire'],
  ['ue: alice, peer: bob, state: [P4, S1]', 'S1 belongs to no call with a peer'],
  [never(SETUP, 'alertIndicator: true'), 'has no alertIndicator'],
  [never('PRIVATE CALL REJECT', 'reason: NO ANSWER'), 'has no Reason NO ANSWER'],
])('{ %s } draws a warning', (check, cause) => {
  expect(load(scenario(check)).warnings).toMatchObject([{ line: 7, cause: expect.stringContaining(cause) }]);
});

test.each([
  never(SETUP, 'callType: emergency  private call, callerId: ALICE, calleeId: "sip:bob@mcptt.example"'),
  never('GROUP CALL ANNOUNCEMENT', 'confirmModeIndication: no'),
  never('FLOOR GRANTED', 'floorIndicator: 0x8000'),
  never('SIP INVITE', 'leave: false, location: none, featureTags: yes', 'bob'),
])('{ %s } fails, however its values are spelt', (check) => {
  expect(load(scenario(check)).warnings).toEqual([]);
  expect(run(scenario(check)).failures).toHaveLength(1);
});

test("a value that a change file's own step spells out is known", () => {
  const revision = 'revision: { base: published, changes: [{ term: emergencyPriority, means: \'"ets.0"\' }] }';
  expect(run(scenario(never('SIP INVITE', 'resourcePriority: ets.0'), revision)).failures).toEqual([]);
});
