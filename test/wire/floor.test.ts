import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInRevision } from '../../core/spec/index.ts';
import { CODECS, fromHex, toHex } from '../../core/wire/index.ts';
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

test('an unknown field is skipped', () => {
  const octets = fromHex(`${toHex(REQUEST).replace('000a', '000b')} 63 01 ff 00`);
  expect(decode(octets)).toEqual(decode(REQUEST));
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
