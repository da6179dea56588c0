import { CannotEncode, type Value } from './types.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const HEX = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, '0'));

export function toHex(octets: Uint8Array): string {
  let hex = '';
  for (let i = 0; i < octets.length; i++) hex += HEX[octets[i]!]!;
  return hex;
}

/** Accepts `0b12`, `0B 12`, `0b:12` and `0x0b, 0x12`; anything else gives undefined. */
export function fromHex(text: string): Uint8Array | undefined {
  const digits = text.replace(/\b0x/gi, '').replace(/[\s:,]/g, '');
  if (digits.length % 2 !== 0 || /[^0-9a-f]/i.test(digits)) return undefined;
  return Uint8Array.from({ length: digits.length / 2 }, (_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
}

/** Remembers results, forgetting them all when there are many: a run repeats a few IDs and SDP bodies endlessly. */
export function memoize<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined) {
      if (known.size >= 20_000) known.clear();
      known.set(key, (result = compute(key)));
    }
    return result;
  };
}

export const utf8: (text: string) => Uint8Array = memoize((text: string) => encoder.encode(text));

interface Known {
  readonly octets: Uint8Array;
  readonly text: string;
}

const SLOTS = 1024;
const byLength = Array.from<Known | undefined>({ length: SLOTS });
const byStart = Array.from<Known | undefined>({ length: SLOTS });

function isAt({ octets: known }: Known, octets: Uint8Array, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let i = 0; i < known.length; i++) if (known[i] !== octets[start + i]) return false;
  return true;
}

/** The text in `octets[start, end)`, or undefined if it is not UTF-8. */
export function readText(octets: Uint8Array, start: number, end: number): string | undefined {
  // Comparing with a text seen before costs a fraction of a TextDecoder call. Most are the last of their length again.
  const length = (end - start) & (SLOTS - 1);
  let known = byLength[length];
  if (known && isAt(known, octets, start, end)) return known.text;
  let slot = length;
  for (let i = start; i < end && i < start + 40; i++) slot = (slot * 31 + octets[i]!) & (SLOTS - 1);
  known = byStart[slot];
  try {
    if (!known || !isAt(known, octets, start, end)) {
      const own = octets.slice(start, end);
      known = { octets: own, text: decoder.decode(own) };
    }
  } catch {
    return undefined;
  }
  return (byStart[slot] = byLength[length] = known).text;
}

export function readUnsigned(octets: Uint8Array, start: number, size: number): number {
  let value = 0;
  for (let i = 0; i < size; i++) value = value * 256 + octets[start + i]!;
  return value;
}

const RANGES = Array.from({ length: 7 }, (_, size) => 256 ** size);
export const MAX_DATAGRAM = 65_507;

/** Builds one datagram, big-endian. It gathers the parts first, so that one buffer of the right size is made. */
export class Writer {
  length = 0;
  /** Each part after its size. */
  private readonly parts: (number | Uint8Array)[] = [];

  unsigned(value: Value | undefined, size: number, name = 'a length'): this {
    if (!Number.isInteger(value) || (value as number) < 0 || (value as number) >= RANGES[size]!)
      refuseNumber(value, size, name);
    this.parts.push(size, value as number);
    this.length += size;
    return this;
  }

  octets(value: Uint8Array): this {
    if (this.length + value.length > MAX_DATAGRAM) throw new CannotEncode('the message does not fit a UDP datagram');
    this.parts.push(value.length, value);
    this.length += value.length;
    return this;
  }

  finish(): Uint8Array {
    const { parts } = this;
    const datagram = new Uint8Array(this.length);
    for (let i = 0, at = 0; i < parts.length; i += 2) {
      const end = at + (parts[i] as number);
      let part = parts[i + 1]!;
      if (typeof part !== 'number') datagram.set(part, at);
      else for (let place = end - 1; place >= at; place--, part = Math.floor(part / 256)) datagram[place] = part;
      at = end;
    }
    return datagram;
  }
}

function refuseNumber(value: Value | undefined, size: number, name: string): never {
  throw new CannotEncode(`${name} must be a whole number from 0 to ${256 ** size - 1}, not ${show(value)}`);
}

export function textOctets(value: Value | undefined, name: string): Uint8Array {
  if (typeof value !== 'string' || value === '') throw new CannotEncode(`${name} must be text, not ${show(value)}`);
  return utf8(value);
}

export function show(value: Value | undefined): string {
  return value === undefined || value === null ? 'none' : JSON.stringify(value);
}
