// Floor control, where the reference scenarios leave off.
import { CODECS, toHex } from '../../core/wire/index.ts';
import { fire, load, run, script } from '../helpers.ts';
import { dropping, sent, stored, story, withProfile } from './story.ts';

const CALL = '0s alice group.call';
const QUIET = [CALL, '500ms alice floor.release'];
const plain = (ues) => fire({ floorControl: true }, ues);
const queueing = (ues, more) => fire({ floorControl: true, queueing: true, ...more }, ues);
const idle = { ...plain(), defaults: { timers: { T230: '1s' } } };
const slow = withProfile({ takesGrant: false });
const QUEUED = [CALL, '1s bob floor.press'];
const TWO_QUEUED = [...QUEUED, '1.2s carol floor.press'];
const HAND_OVER = '2s alice floor.release';

const { nodes, spec } = load(plain());
const asking = run({ ...plain(), script: script(CALL, '1s bob floor.press', '1s carol floor.press') });
const node = (name) => ({
  id: nodes.find((one) => one.name === name).id,
  ssrc: asking.sent(name).find(({ protocol }) => protocol === 'floor').ies.senderSsrc,
});
const ANY = {
  duration: 30,
  floorPriority: 1,
  floorIndicator: 0x8400,
  queue: [],
  rejectCause: 1,
  queuePosition: 1,
  queuePriority: 1,
};

/** Bob hears this from `from`, about `whom`. */
function heard(at, from, message, whom = 'bob') {
  const { id, ssrc } = node(whom);
  const protocol = message === 'RTP' ? 'rtp' : 'floor';
  const all = { ...ANY, sequenceNumber: 1, timestamp: 0, userId: id, queuedUserId: id, ssrc };
  const own = spec.messages
    .get(message)
    .mandatory.filter((key) => key in all)
    .map((key) => [key, all[key]]);
  const ies = { ...Object.fromEntries(own), senderSsrc: node(from).ssrc };
  return {
    at,
    ue: 'bob',
    from,
    group: 'fire',
    protocol,
    inject: toHex(CODECS[protocol].encode(message, ies, spec.coding)),
  };
}

const cutOff = (after) => dropping({ drop: 'any', to: 'bob', after }, { drop: 'any', from: 'bob', after });
const NO_ARBITRATOR = [...QUIET, '1.3s bob floor.press'];
const CANDIDATE = [CALL, heard('1.2s', 'alice', 'FLOOR GRANTED', 'carol'), '1.3s bob floor.press'];
const QUEUED_CANDIDATE = [...QUEUED, heard('1.2s', 'alice', 'FLOOR GRANTED', 'carol')];
const [ALICE, BOB, CAROL] = ['alice', 'bob', 'carol'].map((name) => node(name).ssrc);

// Each clause has one case for a known arbitrator, one for none and one for the candidate.
const FROM_CAROL = [
  ['no arbitrator', NO_ARBITRATOR, 'RTP', 'bob', 'O:pending-request', { arbitrator: CAROL }],
  ['no arbitrator', NO_ARBITRATOR, 'FLOOR QUEUE POSITION INFO', 'bob', 'O:queued', { arbitrator: CAROL }],
  ['no arbitrator', NO_ARBITRATOR, 'FLOOR DENY', 'bob', 'O:has-no-permission', { arbitrator: CAROL }],
  ['no arbitrator', NO_ARBITRATOR, 'FLOOR GRANTED', 'alice', 'O:pending-request', { candidate: ALICE }],
  ['a candidate', CANDIDATE, 'FLOOR QUEUE POSITION INFO', 'bob', 'O:queued', { arbitrator: CAROL }],
  ['a candidate', CANDIDATE, 'FLOOR DENY', 'bob', 'O:has-no-permission', { arbitrator: CAROL }],
  ['a candidate', CANDIDATE, 'FLOOR GRANTED', 'bob', 'O:has-permission', { arbitrator: BOB }],
  ['a candidate', CANDIDATE, 'FLOOR GRANTED', 'alice', 'O:pending-request', { candidate: ALICE }],
  ['a place in the queue', QUEUED_CANDIDATE, 'FLOOR QUEUE POSITION INFO', 'bob', 'O:queued', { arbitrator: CAROL }],
  ['a place in the queue', QUEUED_CANDIDATE, 'FLOOR DENY', 'bob', 'O:has-no-permission', { arbitrator: CAROL }],
  ['a place in the queue', QUEUED_CANDIDATE, 'FLOOR GRANTED', 'bob', 'O:has-permission', { arbitrator: BOB }],
  ['a place in the queue', QUEUED_CANDIDATE, 'FLOOR GRANTED', 'alice', 'O:queued', { candidate: ALICE }],
].map(([having, steps, message, whom, state, values]) =>
  story(
    `with ${having}, a requester hears ${message} about ${whom}`,
    queueing(),
    [steps, heard('1310ms', 'carol', message, whom)].flat(),
    [`1311ms bob ${state}`, stored('1311ms', 'bob', values)],
    cutOff('1.1s'),
  ),
);

export const FLOOR_STORIES = [
  ...FROM_CAROL,
  story(
    'after a grant has lapsed, the old arbitrator is still listened to',
    queueing({ bob: slow }),
    [...QUEUED, HAND_OVER, heard('5.1s', 'alice', 'RTP')],
    ['5.05s bob O:silence', '5.2s bob O:has-no-permission'],
  ),
  story(
    'whoever is handing over the floor cannot have it back',
    queueing({ bob: slow }),
    [...QUEUED, HAND_OVER, '2.1s alice floor.press'],
    ['2.2s alice O:pending-granted', sent('alice', 'FLOOR REQUEST', 0)],
  ),
  story(
    'a call that is left after inactivity has no floor control any more',
    idle,
    [...QUIET, '2s bob group.release'],
    [stored('1.9s', 'bob', { floorSession: true }), stored('2.1s', 'bob', { floorSession: 'none' })],
  ),
  story(
    'after inactivity a press starts afresh',
    idle,
    [...QUIET, '2s bob floor.press'],
    ['1.9s bob O:start-stop', '2120ms bob O:has-permission', '2.2s carol O:has-no-permission'],
  ),
  story(
    'after inactivity media alone wakes a listener',
    idle,
    [...QUIET, '2s bob floor.press'],
    ['2.2s carol O:has-no-permission'],
    dropping('FLOOR TAKEN'),
  ),
  story(
    'after inactivity a grant alone wakes a listener',
    { ...plain({ alice: withProfile({ floorPriority: 9 }) }), defaults: idle.defaults },
    [...QUIET, '2s bob floor.press', '3s alice floor.press'],
    ['3011ms carol O:has-no-permission'],
    dropping({ drop: 'any', to: 'carol', after: '1s', before: '3005ms' }, { drop: 'RTP', to: 'carol' }),
  ),
  story(
    'the greater priority wins a contention',
    plain({ carol: withProfile({ floorPriority: 5 }) }),
    [...QUIET, '1s bob floor.press', '1s carol floor.press'],
    ['2s carol O:has-permission', '2s bob O:has-no-permission'],
  ),
  story(
    'a requester may give up',
    plain(),
    [...QUIET, '1s bob floor.press', '1050ms bob floor.release'],
    ['1.2s bob O:silence -T201', sent('bob', 'FLOOR TAKEN', 0)],
  ),
  story(
    'media keeps an unanswered requester asking',
    plain(),
    [CALL, '1s bob floor.press'],
    ['2s bob O:pending-request'],
    dropping('FLOOR REQUEST'),
  ),
  story(
    'a grant to another restarts a request',
    plain({ carol: withProfile({ floorPriority: 5 }) }),
    [CALL, '1s bob floor.press', '1010ms carol floor.press'],
    ['1021ms bob O:pending-request', '1021ms carol O:has-permission'],
    dropping({ drop: 'FLOOR REQUEST', from: 'bob' }),
  ),
  story('a full queue denies with cause 7', queueing({}, { queueSize: 1 }), TWO_QUEUED, [
    '2s carol O:has-no-permission',
    sent('alice', 'FLOOR DENY', 1, { rejectCause: 7 }),
  ]),
  story(
    'a greater priority queues ahead',
    queueing({ alice: withProfile({ floorPriority: 9 }), carol: withProfile({ floorPriority: 5 }) }),
    TWO_QUEUED,
    [stored('1.5s', 'alice', { queue: 'carol, bob' })],
  ),
  story(
    'a queued user may withdraw',
    queueing(),
    [...QUEUED, '1.5s bob floor.release', HAND_OVER],
    ['1.6s bob O:has-no-permission', '2.1s alice O:silence'],
  ),
  story(
    'a queued user may ask for the position',
    queueing(),
    [...TWO_QUEUED, '1.5s carol floor.position'],
    ['1.6s carol O:queued -T204', sent('alice', 'FLOOR QUEUE POSITION INFO', 2, { queuePosition: 2 })],
  ),
  story(
    'an unanswered position request ends the wait',
    queueing(),
    [...QUEUED, '1.5s bob floor.position'],
    ['1739ms bob O:queued', '1740ms bob O:silence', sent('bob', 'FLOOR QUEUE POSITION REQUEST', 3)],
    dropping('FLOOR QUEUE POSITION REQUEST'),
  ),
  story(
    'a queued user asks again when the media stops',
    queueing(),
    QUEUED,
    ['6s bob O:has-permission'],
    dropping({ drop: 'any', from: 'alice', after: '1.5s' }),
  ),
  story(
    'a grant that is not taken up lapses',
    queueing({ bob: slow }),
    [...QUEUED, HAND_OVER],
    [
      '2320ms alice O:silence',
      sent('alice', 'FLOOR GRANTED', 4, { userId: 'bob' }),
      '5004ms bob O:queued +T233',
      '5005ms bob O:silence',
    ],
  ),
  story(
    'the next in the queue then gets the floor',
    queueing({ bob: slow, carol: { timers: { T203: '9s' } } }),
    [...TWO_QUEUED, HAND_OVER],
    ['5s alice O:pending-granted +T233', '5.4s carol O:has-permission'],
  ),
  story(
    'unless it has withdrawn',
    queueing({ bob: slow }),
    [...TWO_QUEUED, HAND_OVER, '3s carol floor.release'],
    ['5320ms alice O:silence', sent('alice', 'FLOOR RELEASE', 1)],
  ),
  story(
    'a request during a hand-over is denied',
    queueing({ bob: slow }),
    [...QUEUED, HAND_OVER, '2.1s carol floor.press'],
    ['2.2s carol O:has-no-permission', sent('alice', 'FLOOR DENY', 1, { userId: 'carol' })],
  ),
  story(
    'a denial takes a user out of the queue',
    queueing({ bob: slow }),
    [...TWO_QUEUED, HAND_OVER],
    ['1.5s carol O:queued', '2.3s carol O:has-no-permission'],
    { faults: [{ delay: 'FLOOR REQUEST', from: 'carol', nth: 1, by: '1s' }] },
  ),
  story(
    'the talk limit hands the floor to the queue',
    queueing({ alice: { timers: { T206: '1s', T207: '1s' } } }),
    QUEUED,
    ['2149ms alice O:has-permission', '2.2s bob O:has-permission'],
  ),
  story(
    'leaving the call ends floor control',
    plain(),
    [CALL, '1s alice group.release'],
    ['1s alice O:start-stop -T206', '6s bob O:silence'],
  ),
  story(
    'a button released before the call is up gives the floor back',
    plain(),
    [CALL, '100ms alice floor.release'],
    ['200ms alice O:silence'],
  ),
];
