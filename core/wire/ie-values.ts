// The value part of an IE, which MONP and floor control code alike.
import type { IeLayout } from './coding.ts';
import { fromHex, memoize, readText, readUnsigned, show, textOctets, toHex } from './octets.ts';
import { CannotEncode, type Value } from './types.ts';

const hexOctets = memoize(fromHex);

export const isFixed = ({ format }: IeLayout): boolean => format === 'number' || format === 'code';

/** What is written for a number or a code. */
export function numberOf(ie: IeLayout, value: Value | undefined): Value | undefined {
  if (ie.format !== 'code') return value;
  const code = typeof value === 'string' ? ie.values.indexOf(value) : -1;
  if (code < 0) throw new CannotEncode(`${ie.name} has no code for ${show(value)}`);
  return code;
}

/** What is written for a text or for octets. */
export function octetsOf(ie: IeLayout, value: Value | undefined, name = ie.name): Uint8Array {
  if (ie.format === 'text') return textOctets(value, name);
  const octets = typeof value === 'string' ? hexOctets(value) : undefined;
  if (!octets) throw new CannotEncode(`${name} must be hexadecimal octets, not ${show(value)}`);
  return octets;
}

/** Zero is a value like any other; only `none`, and false, leave an optional IE out. */
export const isGiven = (value: Value | undefined): boolean =>
  value !== undefined && value !== null && value !== false && value !== '';

/** Puts the value in `octets[start, end)` into `ies`, or returns what is wrong with it. */
export function readValue(
  ie: IeLayout,
  octets: Uint8Array,
  start: number,
  end: number,
  ies: Record<string, Value>,
): string | undefined {
  if (isFixed(ie)) {
    if (end - start < ie.size) return `${ie.name} is too short`;
    const number = readUnsigned(octets, start, ie.size);
    if (ie.format === 'code' && !ie.values[number]) return `reserved value ${number} in ${ie.name}`;
    ies[ie.key] = ie.format === 'code' ? ie.values[number]! : number;
  } else if (ie.format === 'text') {
    const text = readText(octets, start, end);
    if (!text) return `${ie.name} is ${text === '' ? 'empty' : 'not UTF-8 text'}`;
    ies[ie.key] = text;
  } else {
    ies[ie.key] = ie.format === 'flag' ? true : toHex(octets.subarray(start, end));
  }
  return undefined;
}
