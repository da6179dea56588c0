import { CannotEncode, type Value } from './types.ts';

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const HEX = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, '0'));

export function toHex(octets: Uint8Array): string {
  let hex = '';
  for (const octet of octets) hex += HEX[octet]!;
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

const recentTexts = Array.from<{ octets: Uint8Array; text: string } | undefined>({ length: 1024 });

/** The text in `octets[start, end)`, or undefined if it is not UTF-8. */
export function readText(octets: Uint8Array, start: number, end: number): string | undefined {
  // Comparing with a text seen before costs a fraction of a TextDecoder call.
  const length = end - start;
  let slot = length;
  for (let i = start; i < end && i < start + 40; i++) slot = (slot * 31 + octets[i]!) & 1023;
  const recent = recentTexts[slot];
  if (recent?.octets.length === length) {
    let same = 0;
    while (same < length && recent.octets[same] === octets[start + same]) same++;
    if (same === length) return recent.text;
  }
  try {
    const own = octets.slice(start, end);
    const text = decoder.decode(own);
    recentTexts[slot] = { octets: own, text };
    return text;
  } catch {
    return undefined;
  }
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
  private readonly parts: (number | Uint8Array)[] = [];

  unsigned(value: Value | undefined, size: number, name = 'a length'): this {
    if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value >= RANGES[size]!) {
      throw new CannotEncode(`${name} must be a whole number from 0 to ${256 ** size - 1}, not ${show(value)}`);
    }
    for (let i = size - 1; i >= 0; i--) this.parts.push(Math.floor(value / RANGES[i]!) & 0xff);
    this.length += size;
    return this;
  }

  octets(value: Uint8Array): this {
    if (this.length + value.length > MAX_DATAGRAM) throw new CannotEncode('the message does not fit a UDP datagram');
    this.parts.push(value);
    this.length += value.length;
    return this;
  }

  finish(): Uint8Array {
    const { parts } = this;
    const datagram = new Uint8Array(this.length);
    for (let i = 0, at = 0; i < parts.length; i++) {
      const part = parts[i]!;
      if (typeof part === 'number') {
        datagram[at++] = part;
      } else {
        datagram.set(part, at);
        at += part.length;
      }
    }
    return datagram;
  }
}

export function textOctets(value: Value | undefined, name: string): Uint8Array {
  if (typeof value !== 'string' || value === '') throw new CannotEncode(`${name} must be text, not ${show(value)}`);
  return utf8(value);
}

export function show(value: Value | undefined): string {
  return value === undefined || value === null ? 'none' : JSON.stringify(value);
}
