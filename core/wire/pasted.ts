// A message as people bring it: in hexadecimal, as SIP text or as raw octets, with or without the frame around it.
import type { Coding } from './coding.ts';
import { fromDump } from './dump.ts';
import { startsLikeRtcp } from './floor/decode.ts';
import { readUnsigned, utf8 } from './octets.ts';
import { decodeSip, startsLikeSip } from './sip/decode.ts';
import { toBinary } from './sip/syntax.ts';
import type { Protocol } from './types.ts';

export interface Pasted {
  readonly octets: Uint8Array;
  /** What it looks like. RTP looks like nothing in particular. */
  readonly protocol: Protocol;
  /** How many octets of link, IP and transport headers were taken off. */
  readonly framing: number;
}

export const NOT_PASTED = 'expected pairs of hexadecimal digits, one whole hex dump, or SIP as text';

/** Undefined for text that is neither SIP nor hexadecimal. */
export function readPasted(given: string | Uint8Array, { monp }: Coding): Pasted | undefined {
  const isText = typeof given === 'string';
  const frame = !isText ? given : startsLikeSip(given.trimStart()) ? withLineEnds(given.trimStart()) : fromDump(given);
  if (!frame) return undefined;
  const [framing, end] = payloadOf(frame) ?? [0, frame.length];
  const octets = frame.subarray(framing, end);
  const isFloor = startsLikeRtcp(octets) && !monp.byType.has(octets[0]!);
  const protocol = startsLikeSip(toBinary(octets.subarray(0, 4096))) ? 'sip' : isFloor ? 'floor' : 'monp';
  return { octets, protocol, framing };
}

/** Shells, editors and YAML trim the line ends that close a message. */
function withLineEnds(text: string): Uint8Array {
  const ends = text.endsWith('\r') ? ['\n', '\n\r\n'] : text.includes('\r') ? ['\r\n', '\r\n\r\n'] : ['\n', '\n\n'];
  const candidates = ['', ...ends].map((end) => utf8(text + end));
  return candidates.find((octets) => decodeSip(octets).error === undefined) ?? candidates[0]!;
}

/** Raw IP, loopback, Ethernet, Linux cooked, Ethernet with a VLAN, and Linux cooked version 2. */
const LINK_HEADERS = [0, 4, 14, 16, 18, 20];
const [TCP, UDP] = [6, 17];
const SHORTEST_ETHERNET = 64;

/** Where the payload lies, if the lengths in an IP header and a transport header account for all the octets. */
function payloadOf(frame: Uint8Array): [number, number] | undefined {
  for (const ip of LINK_HEADERS) {
    const version = (frame[ip] ?? 0) >> 4;
    if (version !== 4 && version !== 6) continue;
    const transport = ip + (version === 4 ? (frame[ip]! & 15) * 4 : 40);
    const end = version === 4 ? ip + readUnsigned(frame, ip + 2, 2) : transport + readUnsigned(frame, ip + 4, 2);
    const fits = end === frame.length || (ip > 0 && end < frame.length && frame.length <= SHORTEST_ETHERNET);
    if (!fits || transport < ip + 20) continue;
    const kind = frame[ip + (version === 4 ? 9 : 6)];
    if (kind === UDP && transport + readUnsigned(frame, transport + 4, 2) === end) return [transport + 8, end];
    if (kind === TCP && transport + 20 <= end) return [transport + (frame[transport + 12]! >> 4) * 4, end];
  }
  return undefined;
}
