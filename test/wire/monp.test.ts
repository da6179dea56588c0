import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { builtInRevision } from '../../core/spec/index.ts';
import { CannotEncode, CODECS, fromHex, readSdp, toHex } from '../../core/wire/index.ts';
import examples from '../fixtures/monp-examples.json';
import { damaged, holds } from '../seeded.ts';

const encode = (message, ies, revision = 'published') =>
  CODECS.monp.encode(message, ies, builtInRevision(revision).coding);
const decode = (octets, revision = 'published') => CODECS.monp.decode(octets, builtInRevision(revision).coding);
const [ALICE, BOB, FIRE] = ['sip:alice@x.org', 'sip:bob@x.org', 'sip:fire@x.org'];
const sdp = (connection) =>
  `v=0|o=- 1 1 IN IP4 192.0.2.1|s=-|c=IN IP4 ${connection}|t=0 0|m=audio 5000 RTP/AVP 97|i=speech|a=rtpmap:97 AMR-WB/16000|m=application 5002 udp MCPTT|a=fmtp:MCPTT mc_queueing|`.replaceAll(
    '|',
    '\r\n',
  );
const ids = { callIdentifier: 4660, mcpttUserIdOfTheCaller: ALICE, mcpttUserIdOfTheCallee: BOB };
const call = { callIdentifier: 48879, mcpttGroupId: FIRE, originatingMcpttUserId: ALICE };

const WORKED = [
  ['GROUP CALL PROBE', { mcpttGroupId: FIRE }],
  ['PRIVATE CALL REJECT', { ...ids, reason: 'MEDIA FAILURE' }],
  [
    'PRIVATE CALL SETUP REQUEST',
    {
      ...ids,
      commencementMode: 'AUTOMATIC COMMENCEMENT MODE',
      callType: 'EMERGENCY PRIVATE CALL',
      sdpOffer: sdp('192.0.2.1'),
      userLocation: '01020304',
    },
  ],
  [
    'GROUP CALL ANNOUNCEMENT',
    {
      ...call,
      callType: 'BASIC GROUP CALL',
      refreshInterval: 10000,
      callStartTime: 1700000000,
      lastCallTypeChangeTime: 1700000000,
      sdp: sdp('233.252.0.1/255'),
      lastUserToChangeCallType: ALICE,
      confirmModeIndication: true,
      probeResponse: true,
    },
  ],
  ['GROUP CALL EMERGENCY END', { ...call, lastCallTypeChangeTime: 1700000060, lastUserToChangeCallType: BOB }],
  [
    'GROUP EMERGENCY ALERT',
    { mcpttGroupId: FIRE, originatingMcpttUserId: ALICE, organizationName: 'Fire', userLocation: '01020304' },
  ],
];
const UNKNOWN_IES = '952102aabb7a0001cc';

describe('the worked examples', () => {
  WORKED.forEach(([message, ies], index) => {
    test(`${message} decodes and encodes`, () => {
      expect({ ...decode(fromHex(examples[index])), warnings: undefined }).toEqual({ message, ies });
      expect(toHex(encode(message, ies))).toBe(examples[index].replace(UNKNOWN_IES, ''));
    });
  });

  test('the SDP in them offers speech and queueing', () => {
    expect(readSdp(sdp('192.0.2.1'))).toEqual({ speech: true, floor: ['mc_queueing'] });
  });
});

test.each([
  ['', 'empty message'],
  ['17', 'reserved message type 0x17'],
  ['0b1234', 'imperative message part error'],
  ['0b123409000161000162', 'reserved value 9 in Reason'],
  ['010000', 'MCPTT group ID is empty'],
  ['010001ff', 'not UTF-8'],
  ['010001617a0005', 'overruns'],
])('%s is refused: %s', (hex, cause) => expect(decode(fromHex(hex)).error).toContain(cause));

test('the draft names reason 1 differently, and a published receiver skips its extra IE', () => {
  expect(decode(fromHex(examples[1]), 'draft').ies.reason).toBe('NO ANSWER');
  const octets = encode('PRIVATE CALL ACCEPT', { ...ids, sdpAnswer: 'v=0', useFloorControlIndication: true }, 'draft');
  expect(decode(octets, 'draft').ies.useFloorControlIndication).toBe(true);
  expect(decode(octets).ies).toEqual({ ...ids, sdpAnswer: 'v=0' });
});

test('an IE that is passed over is named, with its octets', () => {
  expect(decode(fromHex('01000161 2102abcd 8f')).warnings).toEqual([
    'the unknown IE 0x21 is ignored: abcd',
    'the unknown IE 0x8f is ignored',
  ]);
  expect(decode(fromHex('11 000161 000162 000163 780001aa 780001bb'))).toMatchObject({
    ies: { userLocation: 'aa' },
    warnings: ['a second User location is ignored: bb'],
  });
});

test('a value that does not fit its IE is refused', () => {
  expect(() => encode('PRIVATE CALL RELEASE', { ...ids, callIdentifier: 65536 })).toThrow(CannotEncode);
});

function valuesOf(ie) {
  if (ie.format === 'number') return fc.integer({ min: 0, max: 256 ** ie.size - 1 });
  if (ie.format === 'code') return fc.constantFrom(...ie.values.filter(Boolean));
  if (ie.format === 'text') return fc.string({ unit: 'binary', minLength: 1 });
  return ie.format === 'flag' ? fc.constant(true) : fc.uint8Array({ minLength: 1 }).map(toHex);
}

test('every message survives a round trip', () => {
  const messages = builtInRevision('published').coding.monp.all.map(({ name, mandatory, optional }) => {
    const ies = Object.fromEntries([...mandatory, ...optional].map((ie) => [ie.key, valuesOf(ie)]));
    return fc.record({
      message: fc.constant(name),
      ies: fc.record(ies, { requiredKeys: mandatory.map(({ key }) => key) }),
    });
  });
  holds(1000, fc.oneof(...messages), ({ message, ies }) => {
    expect(decode(encode(message, ies))).toEqual({ message, ies });
  });
});

test('damaged octets give a cause, or a message that can be encoded again', () => {
  holds(3000, fc.oneof(damaged(examples.map(fromHex)), fc.uint8Array()), (octets) => {
    const { error, message, ies } = decode(octets);
    if (error === undefined && !message.endsWith('CARRIER')) expect(decode(encode(message, ies)).message).toBe(message);
    else expect(error ?? message).toBeTruthy();
  });
});
