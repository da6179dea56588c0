// Private and group calls, where the reference scenarios leave off. Each expectation is worked out from the text.
import { fire, pair } from '../helpers.ts';
import { dropping, sent, stored, story, withProfile } from './story.ts';

const CALL = '0s alice private.call to=bob';
const RING = `${CALL} mode=manual`;
const UPGRADE = '1s alice private.upgrade';
const [SETUP, REJECT] = ['PRIVATE CALL SETUP REQUEST', 'PRIVATE CALL REJECT'];
const trio = { ues: { alice: {}, bob: {}, carol: {} } };
const both = (alice, bob) => ({ ues: { alice, bob } });
const draft = (more = {}) => ({ revision: 'draft', ...more });
const implicit = (more = {}) => ({ revision: 'implicit-downgrade', ...more });
const storedType = (more = {}) => ({ revision: 'stored-call-type', ...more });

export const PRIVATE_STORIES = [
  story(
    'a late RELEASE of the call before moves neither machine',
    pair,
    [CALL, '1s alice private.release', '3s alice private.call to=bob'],
    ['5s bob P4 Q1'],
    { faults: [{ delay: 'PRIVATE CALL RELEASE', nth: 1, by: '3s' }] },
  ),
  story(
    'a third user meets a machine of its own',
    trio,
    [CALL, '1s carol private.call to=bob', '2s bob private.release peer=alice'],
    [
      { at: '1.5s', ue: 'bob', peer: 'carol', state: 'P4' },
      { at: '2.5s', ue: 'bob', peer: 'alice', state: 'P1' },
      '2.5s carol P4',
    ],
  ),
  story(
    'an indication that fits two calls is ignored',
    trio,
    [CALL, '1s carol private.call to=bob', '2s bob private.release'],
    ['3s alice P4', '3s carol P4'],
  ),
  story(
    'a UE at its cap answers BUSY',
    { ues: { ...trio.ues, bob: withProfile({ maxPrivateCalls: 1 }) } },
    [CALL, '1s carol private.call to=bob'],
    ['1.1s carol P1', sent('bob', REJECT, 1, { reason: 'BUSY' })],
  ),
  story(
    'a manual accept that is never acknowledged fails',
    pair,
    [RING, '1s bob private.accept'],
    ['1119ms bob P5', '1120ms bob P1', sent('bob', 'PRIVATE CALL ACCEPT', 3)],
    dropping('PRIVATE CALL ACCEPT'),
  ),
  story(
    'the caller gives up when TFP9 expires',
    pair,
    [RING],
    ['30119ms alice P2 +TFP9', '30120ms alice P1'],
    dropping(REJECT),
  ),
  story(
    'a rejection may hide its reason',
    pair,
    [RING, '1s bob private.reject restrict=true'],
    [sent('bob', REJECT, 1, { reason: 'FAILED' })],
  ),
  story(
    'but only with FailRestrict',
    both({}, withProfile({ failRestrict: false })),
    [RING, '1s bob private.reject restrict=true'],
    [sent('bob', REJECT, 1, { reason: 'REJECT' })],
  ),
  story(
    'an unauthorised user cannot upgrade',
    both(withProfile({ emergencyPrivateCall: false }), {}),
    [`${CALL} type=emergency`, UPGRADE],
    ['2s alice Q1', sent('alice', SETUP, 1, { callType: 'PRIVATE CALL' })],
  ),
  story(
    'automatic mode falls back to manual',
    both(withProfile({ autoCommence: false }), {}),
    [CALL],
    ['1s bob P5 +TFP2'],
  ),
  story(
    'the priority stays raised until the cancel is confirmed',
    pair,
    [CALL, UPGRADE, '2s alice private.downgrade'],
    [stored('2005ms', 'alice', { priority: 1 }), stored('2010ms', 'alice', { priority: 5 })],
  ),
  story(
    'a release stops the emergency timers at both ends',
    pair,
    [CALL, UPGRADE, '2s bob private.release'],
    ['2.1s alice P1 Q0 -TFP8', '2.1s bob P1 Q0 -TFP8'],
  ),
  story('a corrupt request is discarded and repeated', pair, [CALL], ['44ms bob P0', '60ms bob P4'], {
    faults: [{ corrupt: SETUP, nth: 1 }],
  }),

  story(
    'implicit-downgrade: a release leaves TFP8 running',
    pair,
    [CALL, UPGRADE, '2s bob private.release'],
    ['2.1s alice P1 +TFP8'],
    implicit(),
  ),
  story(
    'implicit-downgrade: only the caller cancels',
    pair,
    [CALL, UPGRADE, '2s bob private.downgrade'],
    ['3s bob Q2'],
    implicit(),
  ),
  story(
    'implicit-downgrade: a failed upgrade says REJECT',
    pair,
    [CALL, { at: 500, ue: 'bob', set: { mediaFails: true } }, UPGRADE],
    ['2s alice Q1', sent('bob', REJECT, 1, { reason: 'REJECT' })],
    implicit(),
  ),
  story(
    'implicit-downgrade: an emergency call keeps its stored type after a cancel',
    pair,
    [`${CALL} type=emergency`, '1s alice private.downgrade'],
    ['2s bob Q1', stored('2s', 'bob', { callType: 'EMERGENCY PRIVATE CALL' })],
    implicit(),
  ),
  story(
    'stored-call-type: a cancel leaves TFP1 running',
    pair,
    [CALL, UPGRADE, '1001ms alice private.downgrade'],
    ['1002ms alice Q1 +TFP1'],
    storedType(),
  ),
  story(
    'stored-call-type: an upgrade leaves TFP6 running',
    pair,
    [CALL, UPGRADE, '2s alice private.downgrade', '2001ms alice private.upgrade'],
    ['2002ms alice Q2 +TFP6'],
    storedType(),
  ),

  story(
    'draft: NO ANSWER is discarded, and the caller waits on TFP2',
    pair,
    [RING],
    [sent('bob', REJECT, 1, { reason: 'NO ANSWER' }), '30.1s alice P2 +TFP2', '30120ms alice P1'],
    draft(),
  ),
  story(
    'draft: a manual call to a busy UE is refused',
    trio,
    [CALL, '1s carol private.call to=bob mode=manual'],
    ['2s carol P2', sent('bob', REJECT, 3, { reason: 'BUSY', callerId: 'carol' })],
    draft(),
  ),
  story(
    "draft: a third user's RELEASE ends the call",
    trio,
    [CALL, '1s carol private.call to=bob', '1020ms carol private.release'],
    ['1.1s bob P1', '1.1s alice P4'],
    draft(),
  ),
  story(
    'draft: a cancelled request leaves TFP1 running',
    pair,
    [RING, '20ms alice private.release'],
    ['21ms alice P3 +TFP1', '100ms bob P1 +TFP2'],
    draft(),
  ),
  story(
    'draft: both ends start floor control as terminating',
    pair,
    [`${CALL} floorControl=true`],
    ['1s alice O:has-no-permission', '1s bob O:has-no-permission'],
    draft(),
  ),
  story(
    'draft: once the floor is idle, the peer grants it',
    pair,
    [`${CALL} floorControl=true`, '5s bob floor.press'],
    ['4.9s alice O:silence', '5010ms bob O:has-permission'],
    draft(),
  ),
  story(
    'draft: the callee may decline floor control',
    both({}, withProfile({ declineFloorControl: true })),
    [`${CALL} floorControl=true`],
    ['1s alice P4 O:start-stop', sent('bob', 'PRIVATE CALL ACCEPT', 1, { useFloorControlIndication: false })],
    draft(),
  ),
  story(
    'draft: an emergency has no time limit',
    pair,
    [CALL, UPGRADE],
    ['200s alice Q2 -TFP8', stored('2s', 'alice', { callType: 'PRIVATE CALL' })],
    draft(),
  ),
  story(
    'draft: an unanswered upgrade is sent three times',
    pair,
    [CALL, UPGRADE],
    ['1120ms alice P1 +TFP5', sent('alice', SETUP, 4)],
    draft(dropping({ drop: SETUP, after: '1s' })),
  ),
  story(
    'draft: the emergency state forces an emergency call',
    fire({}, { alice: withProfile({ emergencyPrivateCall: false }) }),
    ['0s alice alert.send', '1s alice private.call to=bob'],
    ['2s bob Q2'],
    draft(),
  ),
];

const GROUP = '0s alice group.call';
const asking = withProfile({ userAck: true });

export const GROUP_STORIES = [
  story(
    'cancelling the emergency state ends an alert in any group',
    { ...pair, groups: { fire: { members: ['alice'] }, police: { members: ['alice'] } } },
    [
      '0s alice alert.send group=fire',
      '0s alice alert.send group=police',
      '1s alice alert.cancel group=fire',
      '2s alice emergency.cancel',
    ],
    ['1s alice E2 ES:clear', '2s alice E1'],
  ),
  story(
    'accepting in confirm mode sends ACCEPT',
    fire({}, { alice: withProfile({ confirmMode: true }), bob: asking }),
    [GROUP, '1s bob group.accept'],
    ['500ms bob S5 +TFG4', '2s bob S3 T2 -TFG4', sent('bob', 'GROUP CALL ACCEPT', 1)],
  ),
  story(
    'a user who gave up probing may probe again',
    fire(),
    [GROUP, '50ms alice group.release', '100ms alice group.call'],
    ['60ms alice S7', '249ms alice S2', '250ms alice S3 T2'],
  ),
  story('with no late answer the group is forgotten', fire(), [GROUP, '50ms alice group.release'], ['150ms alice S1']),
  story(
    'a late answer is ignored',
    fire(),
    [GROUP, '1s carol group.call', '1001ms carol group.release'],
    ['1.2s carol S6 +TFG5'],
    dropping({ drop: 'any', to: 'carol', before: '1s' }),
  ),
  story(
    'an imminent peril times out',
    fire({ imminentPerilCallCancel: '3s' }),
    [GROUP, '1s bob group.upgrade type=imminent-peril'],
    ['3.9s carol T3', '4.1s carol T2', stored('4.1s', 'carol', { lastUserToChangeCallType: 'alice' })],
  ),
  story(
    'whoever upgraded may always end it',
    { ...fire(), defaults: withProfile({ cancelGroupEmergency: false }) },
    [GROUP, '1s bob group.upgrade', '2s carol group.downgrade', '3s bob group.downgrade'],
    ['2.5s alice T1', '3.5s alice T2'],
  ),
  story(
    'implicit-downgrade: anyone may upgrade and downgrade',
    { ...fire(), defaults: withProfile({ cancelGroupEmergency: false, emergencyGroupCall: false }) },
    [GROUP, '1s bob group.upgrade', '2s carol group.downgrade'],
    ['1.5s alice T1', '2.5s alice T2'],
    implicit(),
  ),
  story(
    'each group has a machine of its own',
    { ues: fire().ues, groups: { fire: { members: ['alice', 'bob'] }, police: { members: ['bob', 'carol'] } } },
    [GROUP, '0s carol group.call type=emergency'],
    [
      { at: '1s', ue: 'bob', group: 'fire', state: 'T2' },
      { at: '1s', ue: 'bob', group: 'police', state: 'T1' },
    ],
  ),
  story(
    'an alert needs the profile and the group',
    fire({ allowAlert: false }),
    ['0s alice alert.send'],
    ['1s alice E1 ES:clear'],
  ),
  story(
    'a user who may not cancel an alert stays in E2',
    fire({}, { alice: withProfile({ cancelAlert: false }) }),
    ['0s alice alert.send', '1s alice alert.cancel'],
    ['2s alice E2'],
  ),
  story(
    'a broadcast receiver cannot ask for the floor',
    fire({ floorControl: true }),
    ['0s alice broadcast.call', '1s bob floor.press'],
    ['2s bob B2 O:has-no-permission', sent('bob', 'FLOOR REQUEST', 0)],
  ),
];
