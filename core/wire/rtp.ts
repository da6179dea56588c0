// RTP (RFC 3550) without speech: the payload is one AMR-WB NO_DATA frame (RFC 4867).
import { readUnsigned, Writer } from './octets.ts';
import type { Decoding, Ies } from './types.ts';

export const SPEECH_PAYLOAD_TYPE = 97;
const NO_DATA = 0xf7c0;

export function encodeRtp(ies: Ies): Uint8Array {
  return new Writer()
    .unsigned(0x80, 1)
    .unsigned((ies.marker ? 0x80 : 0) | SPEECH_PAYLOAD_TYPE, 1)
    .unsigned(ies.sequenceNumber, 2, 'sequenceNumber')
    .unsigned(ies.timestamp, 4, 'timestamp')
    .unsigned(ies.senderSsrc, 4, 'senderSsrc')
    .unsigned(NO_DATA, 2)
    .finish();
}

export function decodeRtp(octets: Uint8Array): Decoding {
  if (octets.length < 12) return { error: 'shorter than an RTP header' };
  if (octets[0]! >> 6 !== 2) return { error: 'RTP version is not 2' };
  return {
    message: 'RTP',
    ies: {
      marker: octets[1]! >= 0x80,
      payloadType: octets[1]! & 0x7f,
      sequenceNumber: readUnsigned(octets, 2, 2),
      timestamp: readUnsigned(octets, 4, 4),
      senderSsrc: readUnsigned(octets, 8, 4),
    },
  };
}
