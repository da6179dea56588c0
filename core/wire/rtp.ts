// RTP (RFC 3550) without speech: the payload is one AMR-WB NO_DATA frame (RFC 4867).
import { readUnsigned, toHex, Writer } from './octets.ts';
import type { Decoding, Ies, Value } from './types.ts';

export const SPEECH_PAYLOAD_TYPE = 97;
const NO_DATA = 0xf7c0;
const [PADDED, EXTENDED] = [0x20, 0x10];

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
  const sources = octets[0]! & 0x0f;
  const listEnd = 12 + 4 * sources;
  const start = listEnd + (octets[0]! & EXTENDED ? 4 + 4 * readUnsigned(octets, listEnd + 2, 2) : 0);
  const end = octets.length - (octets[0]! & PADDED ? octets.at(-1)! : 0);
  if (!(start <= end)) return { error: 'the RTP header overruns the packet' };
  const ies: Record<string, Value> = {
    marker: octets[1]! >= 0x80,
    payloadType: octets[1]! & 0x7f,
    sequenceNumber: readUnsigned(octets, 2, 2),
    timestamp: readUnsigned(octets, 4, 4),
    senderSsrc: readUnsigned(octets, 8, 4),
  };
  if (sources > 0) ies.csrcs = Array.from({ length: sources }, (_, at) => readUnsigned(octets, 12 + 4 * at, 4));
  if (start > listEnd) ies.extension = toHex(octets.subarray(listEnd, start));
  const isSilence = end - start === 2 && readUnsigned(octets, start, 2) === NO_DATA;
  if (end > start && !isSilence) ies.payload = toHex(octets.subarray(start, end));
  return { message: 'RTP', ies };
}
