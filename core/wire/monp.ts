// MONP coding: TS 24.379 clause 15 and annex I.
import { CARRIERS, MONP_MESSAGES, type MonpMessage } from './monp-tables.ts';
import { fromHex, memoize, readText, readUnsigned, show, textOctets, toHex, Writer } from './octets.ts';
import { CannotEncode, type Decoding, type Dialect, type Ies, type Value } from './types.ts';

const hexOctets = memoize(fromHex);
const BY_NAME = new Map(MONP_MESSAGES.map((message) => [message.name, message]));

export function encodeMonp(name: string, ies: Ies, dialect: Dialect = 'published'): Uint8Array {
  const message = BY_NAME.get(name);
  if (!message) throw new CannotEncode(`${name} is not a MONP message`);
  const writer = new Writer().unsigned(message.type, 1);
  for (let i = 0; i < message.mandatory.length; i++) {
    const ie = message.mandatory[i]!;
    const value = ies[ie.key];
    if (ie.format === 'number') {
      writer.unsigned(value, ie.size, ie.name);
    } else if (ie.format === 'code') {
      const index = typeof value === 'string' ? ie.names[dialect].indexOf(value) : -1;
      if (index < 0) throw new CannotEncode(`${ie.name} has no code for ${show(value)}`);
      writer.unsigned(index, 1);
    } else {
      const octets = textOctets(value, ie.name);
      writer.unsigned(octets.length, 2).octets(octets);
    }
  }
  for (let i = 0; i < message.optional.length; i++) {
    const ie = message.optional[i]!;
    const value = ies[ie.key];
    if (!value || (ie.only && ie.only !== dialect)) continue;
    writer.unsigned(ie.iei, 1);
    if (ie.format === 'flag') continue;
    const octets = typeof value === 'string' ? hexOctets(value) : undefined;
    if (!octets) throw new CannotEncode(`${ie.name} must be hexadecimal octets, not ${show(value)}`);
    writer.unsigned(octets.length, 2).octets(octets);
  }
  return writer.finish();
}

/** Never throws: whatever is wrong with the octets comes back as `error`. */
export function decodeMonp(octets: Uint8Array, dialect: Dialect = 'published'): Decoding {
  const type = octets[0];
  if (type === undefined) return { error: 'empty message' };
  const message = MONP_MESSAGES[type - 1];
  if (!message) {
    const carrier = CARRIERS[type];
    if (carrier) return { message: carrier, ies: { payload: toHex(octets.subarray(1)) } };
    return { error: `reserved message type 0x${toHex(octets.subarray(0, 1))}` };
  }
  const ies: Record<string, Value> = {};
  let at = 1;
  for (let i = 0; i < message.mandatory.length; i++) {
    const ie = message.mandatory[i]!;
    const fixed = ie.format === 'number' ? ie.size : ie.format === 'code' ? 1 : 2;
    const head = at + fixed <= octets.length ? readUnsigned(octets, at, fixed) : 0;
    at += fixed;
    const end = ie.format === 'text' ? at + head : at;
    if (end > octets.length) return { error: `imperative message part error: ${message.name} ends in ${ie.name}` };
    if (ie.format === 'number') {
      ies[ie.key] = head;
    } else if (ie.format === 'code') {
      const name = ie.names[dialect][head];
      if (!name) return { error: `reserved value ${head} in ${ie.name}` };
      ies[ie.key] = name;
    } else {
      const text = readText(octets, at, end);
      if (!text) return { error: `${ie.name} is ${text === '' ? 'empty' : 'not UTF-8 text'}` };
      ies[ie.key] = text;
    }
    at = end;
  }
  const error = at < octets.length && decodeOptional(octets, at, message, dialect, ies);
  return error ? { error } : { message: message.name, ies };
}

// I.2.2.7 to I.2.2.9: the IEI alone tells how long an IE is, so unknown ones can be skipped.
function decodeOptional(
  octets: Uint8Array,
  start: number,
  message: MonpMessage,
  dialect: Dialect,
  ies: Record<string, Value>,
): string | undefined {
  for (let at = start; at < octets.length;) {
    const iei = octets[at]!;
    const lengthSize = iei >= 0x80 ? 0 : iei >= 0x78 ? 2 : 1;
    const valueAt = at + 1 + lengthSize;
    const end = valueAt > octets.length ? valueAt : valueAt + readUnsigned(octets, at + 1, lengthSize);
    if (end > octets.length) return `IE 0x${toHex(octets.subarray(at, at + 1))} overruns the message`;
    const ie = message.optional.find((known) => known.iei === iei && (!known.only || known.only === dialect));
    if (ie) ies[ie.key] ??= ie.format === 'flag' ? true : toHex(octets.subarray(valueAt, end));
    at = end;
  }
  return undefined;
}
