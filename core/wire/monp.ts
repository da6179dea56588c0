// MONP coding: TS 24.379 clause 15 and annex I.
import { CARRIERS, lengthSizeOf, type Coding, type IeLayout, type MessageLayout } from './coding.ts';
import { isFixed, isGiven, numberOf, octetsOf, readValue } from './ie-values.ts';
import { readUnsigned, toHex, Writer } from './octets.ts';
import { CannotEncode, type Decoding, type Ies, type Value } from './types.ts';

export function encodeMonp(name: string, ies: Ies, coding: Coding): Uint8Array {
  const message = coding.monp.byName.get(name);
  if (!message) throw new CannotEncode(`${name} is not a MONP message`);
  const writer = new Writer().unsigned(message.type, 1);
  for (let i = 0; i < message.mandatory.length; i++) {
    const ie = message.mandatory[i]!;
    writeValue(writer, ie, ies[ie.key], isFixed(ie) ? 0 : 2);
  }
  for (let i = 0; i < message.optional.length; i++) {
    const ie = message.optional[i]!;
    const value = ies[ie.key];
    if (!isGiven(value) || (ie.format === 'flag' && !value)) continue;
    writer.unsigned(ie.iei, 1);
    if (ie.format !== 'flag') writeValue(writer, ie, value, lengthSizeOf(ie.iei!));
  }
  return writer.finish();
}

function writeValue(writer: Writer, ie: IeLayout, value: Value | undefined, lengthSize: number): void {
  if (isFixed(ie)) {
    if (lengthSize > 0) writer.unsigned(ie.size, lengthSize);
    writer.unsigned(numberOf(ie, value), ie.size, ie.name);
  } else {
    const octets = octetsOf(ie, value);
    writer.unsigned(octets.length, lengthSize).octets(octets);
  }
}

/** Never throws: whatever is wrong with the octets comes back as `error`. */
export function decodeMonp(octets: Uint8Array, coding: Coding): Decoding {
  const type = octets[0];
  if (type === undefined) return { error: 'empty message' };
  const message = coding.monp.byType.get(type);
  if (!message) {
    const carrier = CARRIERS[type];
    if (carrier) return { message: carrier, ies: { payload: toHex(octets.subarray(1)) } };
    return { error: `reserved message type 0x${toHex(octets.subarray(0, 1))}` };
  }
  const ies: Record<string, Value> = {};
  let at = 1;
  for (let i = 0; i < message.mandatory.length; i++) {
    const ie = message.mandatory[i]!;
    const start = isFixed(ie) ? at : at + 2;
    at = isFixed(ie) ? at + ie.size : start > octets.length ? start : start + readUnsigned(octets, at, 2);
    if (at > octets.length) return { error: `imperative message part error: ${message.name} ends in ${ie.name}` };
    const error = readValue(ie, octets, start, at, ies);
    if (error) return { error };
  }
  if (at === octets.length) return { message: message.name, ies };
  const warnings: string[] = [];
  const error = decodeOptional(octets, at, message, ies, warnings);
  return error ? { error } : { message: message.name, ies, ...(warnings.length > 0 && { warnings }) };
}

/** Unknown IEs are skipped, and of a repeated one the first counts. A warning gives the octets of each. */
function decodeOptional(
  octets: Uint8Array,
  start: number,
  message: MessageLayout,
  ies: Record<string, Value>,
  warnings: string[],
): string | undefined {
  for (let at = start; at < octets.length;) {
    const iei = octets[at]!;
    const lengthSize = lengthSizeOf(iei);
    const valueAt = at + 1 + lengthSize;
    const end = valueAt > octets.length ? valueAt : valueAt + readUnsigned(octets, at + 1, lengthSize);
    if (end > octets.length) return `IE 0x${toHex(octets.subarray(at, at + 1))} overruns the message`;
    const ie = message.optional.find((known) => known.iei === iei);
    if (!ie || ies[ie.key] !== undefined) {
      const what = ie ? `a second ${ie.name}` : `the unknown IE 0x${toHex(octets.subarray(at, at + 1))}`;
      warnings.push(`${what} is ignored${end > valueAt ? `: ${toHex(octets.subarray(valueAt, end))}` : ''}`);
    } else {
      const error = readValue(ie, octets, valueAt, end, ies);
      if (error) return error;
      const used = valueAt + (isFixed(ie) ? ie.size : 0);
      if (used < end && (isFixed(ie) || ie.format === 'flag'))
        warnings.push(`octets beyond the value of ${ie.name} are ignored: ${toHex(octets.subarray(used, end))}`);
    }
    at = end;
  }
  return undefined;
}
