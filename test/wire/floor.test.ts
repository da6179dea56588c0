import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInRevision } from '../../core/spec/index.ts';
import { CODECS, fromHex, toHex } from '../../core/wire/index.ts';
import { fire, run, script } from '../helpers.ts';
import { damaged, holds } from '../seeded.ts';

const { coding } = builtInRevision('published');
const encode = (message, ies) => CODECS.floor.encode(message, ies, coding);
const decode = (octets) => CODECS.floor.decode(octets, coding);
const ALICE = '06 13 73 69 70 3a 61 6c 69 63 65 40 78 2e 65 78 61 6d 70 6c 65 00 00 00';
const CAROL = '09 13 73 69 70 3a 63 61 72 6f 6c 40 78 2e 65 78 61 6d 70 6c 65 00 00 00';
const REQUEST = fromHex(`80cc000a 0000a11c 4d435054 00020500 ${ALICE} 0d021000`);
const GRANTED = fromHex(
  `81cc0017 00000b0b 4d435054 0102001e 0e060000a11c0000 00020500 ${ALICE} 07020001 0e060000ca010000 ${CAROL} 03020102 0d021400`,
);
const alice = { userId: 'sip:alice@x.example', floorPriority: 5 };
const queue = [{ ssrc: 0xca01, queuedUserId: 'sip:carol@x.example', queuePosition: 1, queuePriority: 2 }];

test.each([
  ['FLOOR REQUEST', REQUEST, { ...alice, senderSsrc: 0xa11c, floorIndicator: 0x1000 }],
  [
    'FLOOR GRANTED',
    GRANTED,
    { ...alice, senderSsrc: 0x0b0b, duration: 30, ssrc: 0xa11c, queueSize: undefined, queue, floorIndicator: 0x1400 },
  ],
])('the worked example of %s decodes and encodes', (message, octets, ies) => {
  expect(decode(octets)).toEqual({ message, ies });
  expect(toHex(encode(message, ies))).toBe(toHex(octets));
});

const packet = (subtype, fields) => {
  const body = fromHex(fields);
  return `${(0x80 + subtype).toString(16)}cc${(2 + body.length / 4).toString(16).padStart(4, '0')}000000014d435054${toHex(body)}`;
};
const read = (subtype, fields) => decode(fromHex(packet(subtype, fields)));

test.each([
  [5, 'FLOOR IDLE', '08020007', { messageSequenceNumber: 7 }],
  [0x15, 'FLOOR IDLE', '', { ackRequired: true }],
  [6, 'FLOOR REVOKE', '02060002 6c6f6e67', { rejectCause: 2, rejectPhrase: 'long' }],
  [7, 'FLOOR REVOKE REQUEST', '19026162', { floorRevokeRequestUserIdentity: 'ab' }],
  [10, 'FLOOR ACK', '0a020002 0c020400', { source: 2, messageType: 4 }],
  [11, 'UNICAST MEDIA FLOW CONTROL', '18028000', { mediaFlowControlIndicator: 0x80 }],
  [
    14,
    'QUEUED FLOOR REQUESTS',
    '15020001 16050201 61016200 17020003',
    { queuedFloorRequestsPurpose: 1, listOfQueuedUsers: ['a', 'b'], queuedFloorRequestsResult: 3 },
  ],
  [14, 'QUEUED FLOOR REQUESTS', '16000501 00026162', { listOfQueuedUsers: ['ab'] }],
  [15, 'FLOOR RELEASE MULTI TALKER', '06026162', { userId: 'ab' }],
  [
    2,
    'FLOOR TAKEN',
    '04026162 05020001 0f050201 61016200 100a0200 00000005 00000006 11026661 12030101 66000000',
    {
      grantedPartysIdentity: 'ab',
      permissionToRequestTheFloor: 1,
      listOfGrantedUsers: ['a', 'b'],
      listOfSsrcs: [5, 6],
      functionalAlias: 'fa',
      listOfFunctionalAliases: ['f'],
    },
  ],
  [2, 'FLOOR TAKEN', '14060200 0300f110', { listOfLocations: ['Not provided', 'PLMN ID 00f110'] }],
  [
    0,
    'FLOOR REQUEST',
    '0b0a0103 61626300 00000009 13070601 02030405 06000000',
    {
      queueingCapability: 1,
      participantType: 'abc',
      floorParticipantReferences: [9],
      location: 'Geographic coordinates 010203040506',
    },
  ],
  [
    1,
    'FLOOR GRANTED',
    '07020001 0e060000 00020000 09026162 03020100 0e060000 00030000',
    { queue: [{ ssrc: 2, queuedUserId: 'ab', queuePosition: 1, queuePriority: 0 }], ssrc: 3 },
  ],
])('subtype %i is %s, with the fields %s', (subtype, message, fields, ies) => {
  expect(read(subtype, fields)).toEqual({ message, ies: { senderSsrc: 1, ...ies } });
});

test.each([
  [0, '6301ff00', { field99: 'ff' }, 'field 99 is unknown'],
  [0, 'c80001ff', { field200: 'ff' }, 'field 200 is unknown'],
  [2, '0f020509', { field15: '0509' }, 'field 15 is malformed'],
  [0, '06026162 06026364', { userId: 'ab' }, 'a second userId is ignored: "cd"'],
  [0, '0d048000 abcd0000', { floorIndicator: 0x8000 }, 'ignored: abcd'],
  [1, '07020002', { queue: [] }, 'Queue Size is 2, and 0 entries follow'],
  [12, '06026162', { userId: 'ab' }, 'the subtype 12 is unknown'],
])('subtype %i with %s is shown, with a warning', (subtype, fields, ies, warning) => {
  expect(read(subtype, fields)).toMatchObject({ ies, warnings: [expect.stringContaining(warning)] });
});

test('every packet of a datagram is read, and what is none is named', () => {
  const first = decode(
    fromHex(`80c9000100000001 ${packet(4, '')} a0cc0003000000014d43505400000004 80cc0002000000014d435043 abcd`),
  );
  expect([first, ...first.more].map(({ message, error }) => message ?? error)).toEqual([
    'RTCP RR',
    'FLOOR RELEASE',
    'FLOOR REQUEST',
    'RTCP APP MCPC',
    expect.stringContaining('abcd'),
  ]);
});

test('a UE acts on both messages of a datagram, in order', () => {
  const inject = packet(5, '') + packet(0, '06026162 0d028000 6301ff00');
  const { trace } = run({
    ...fire({ floorControl: true }),
    script: script('0s alice group.call', { at: '1s', ue: 'alice', from: 'bob', group: 'fire', inject }),
  });
  const then = trace.filter(
    ({ t, kind, message }) => t === 1000 && message !== 'RTP' && /receive|send|discard/.test(kind),
  );
  expect(then.map(({ kind, message }) => `${kind} ${message}`)).toEqual([
    'receive FLOOR IDLE',
    'discard FLOOR IDLE',
    'receive FLOOR REQUEST',
    'send FLOOR DENY',
  ]);
  expect(then[2].warnings).toEqual([expect.stringContaining('field 99')]);
});

test("an RTP packet's sources, extension and speech are shown", () => {
  expect(
    CODECS.rtp.decode(fromHex('b1610001 00000002 00000003 00000004 bede0001 10aa0000 f4aabb 0002')).ies,
  ).toMatchObject({
    csrcs: [4],
    extension: 'bede000110aa0000',
    payload: 'f4aabb',
  });
});

test('an RTP header survives a round trip', () => {
  const ies = { marker: true, payloadType: 97, sequenceNumber: 65535, timestamp: 2 ** 32 - 1, senderSsrc: 7 };
  expect(CODECS.rtp.decode(CODECS.rtp.encode('RTP', ies))).toEqual({ message: 'RTP', ies });
});

test('damaged floor control and RTP packets give a cause or a message', () => {
  holds(3000, fc.oneof(damaged([REQUEST, GRANTED]), fc.uint8Array()), (octets) => {
    for (const { error, message } of [decode(octets), CODECS.rtp.decode(octets)]) expect(error ?? message).toBeTruthy();
  });
});
