// Bytes in, bytes out: the codings of everything that crosses the bus.
import type { Coding } from './coding.ts';
import { decodeFloor } from './floor/decode.ts';
import { encodeFloor } from './floor/encode.ts';
import { decodeMonp, encodeMonp } from './monp.ts';
import { decodeRtp, encodeRtp } from './rtp.ts';
import { decodeSip } from './sip/decode.ts';
import { encodeSip } from './sip/encode.ts';
import type { Decoding, Ies, Protocol } from './types.ts';

export * from './types.ts';
export * from './coding.ts';
export * from './sdp.ts';
export { FLOOR_INDICATOR } from './floor/encode.ts';
export { NOT_PASTED, readPasted, type Pasted } from './pasted.ts';
export { encodeSip } from './sip/encode.ts';
export { plainUri, withParameters } from './sip/syntax.ts';
export { fromHex, MAX_DATAGRAM, memoize, readText, show, toHex, utf8 } from './octets.ts';
export { DOMAIN, PARTICIPATING_URI, PRE_ESTABLISHED_URI, sessionUri } from './sip/names.ts';
export {
  SESSION_SECONDS,
  SIP_CONTENT_KEYS,
  SIP_KEY_KINDS,
  SIP_METHODS,
  SIP_READ_ONLY_KEYS,
  type SipKeyKind,
} from './sip/names.ts';

interface Codec {
  /** Throws `CannotEncode` if the IEs do not fit the message. */
  encode(message: string, ies: Ies, coding: Coding): Uint8Array;
  /** Never throws. */
  decode(octets: Uint8Array, coding: Coding): Decoding;
}

export const CODECS: Readonly<Record<Protocol, Codec>> = {
  monp: { encode: encodeMonp, decode: decodeMonp },
  floor: { encode: encodeFloor, decode: decodeFloor },
  rtp: { encode: (_, ies) => encodeRtp(ies), decode: decodeRtp },
  sip: { encode: encodeSip, decode: decodeSip },
};
