import { damaged } from './mistakes.ts';

/** Little-endian numbers from a file whose offsets cannot be trusted: reading past the end refuses the file. */
export class Octets {
  readonly bytes: Uint8Array;
  private readonly what: string;

  constructor(bytes: Uint8Array, what: string) {
    this.bytes = bytes;
    this.what = what;
  }

  get length(): number {
    return this.bytes.length;
  }

  u8(at: number): number {
    return this.bytes[at] ?? this.cutShort();
  }

  u16(at: number): number {
    return this.u8(at) | (this.u8(at + 1) << 8);
  }

  u32(at: number): number {
    return this.u16(at) + this.u16(at + 2) * 2 ** 16;
  }

  u64(at: number): number {
    return this.u32(at) + this.u32(at + 4) * 2 ** 32;
  }

  part(at: number, length: number = this.length - at): Octets {
    if (at < 0 || length < 0 || at + length > this.length) this.cutShort();
    return new Octets(this.bytes.subarray(at, at + length), this.what);
  }

  utf16(at: number, characters: number): string {
    return UTF_16.decode(this.part(at, 2 * characters).bytes);
  }

  private cutShort(): never {
    damaged(`${this.what} is cut short`);
  }
}

// A byte order mark that was dropped would shift every later position.
const UTF_16 = new TextDecoder('utf-16le', { ignoreBOM: true });
