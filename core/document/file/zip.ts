// fflate inflates, but the directory is read here: its unzip believes the sizes in the headers, checks no checksum and
// cannot hand out a part in pieces.
import CRC32 from 'crc-32';
import { Inflate, strFromU8 } from 'fflate';
import { LIMITS, Mistake, quote } from '../../text/index.ts';
import { damaged, megabytes } from './mistakes.ts';
import { Octets } from './octets.ts';

export interface Entry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly flags: number;
  readonly checksum: number;
}

/** What may still be unpacked. Zips inside one another share it. */
export interface Allowance {
  bytes: number;
}

const [LOCAL, CENTRAL, END, END_64_LOCATOR] = [0x04034b50, 0x02014b50, 0x06054b50, 0x07064b50];
const [STORED, DEFLATED] = [0, 8];
const IN_ZIP_64 = 0xffffffff;
/** Small enough that the worst a piece can unpack to, 1,032 times as much, does no harm. */
const PIECE = 2 ** 14;
/** Of those that are stored as they are, and yield nothing until they are whole. */
const LONGEST_BLOCK = 2 ** 16;
const TOO_SMALL_FOR_A_BOMB = 8 * 2 ** 20;

function directoryOf(zip: Octets): { start: number; count: number } {
  const lowest = Math.max(0, zip.length - 22 - 0xffff);
  for (let at = zip.length - 22; at >= lowest; at--) {
    if (zip.u32(at) !== END) continue;
    if (at < 20 || zip.u32(at - 20) !== END_64_LOCATOR) return { start: zip.u32(at + 16), count: zip.u16(at + 10) };
    const end = zip.u64(at - 12);
    return { start: zip.u64(end + 48), count: zip.u64(end + 32) };
  }
  damaged('the end of the zip is missing');
}

function entryAt(zip: Octets, at: number): Entry {
  if (zip.u32(at) !== CENTRAL) damaged('the directory of the zip is broken');
  const [flags, name] = [zip.u16(at + 8), zip.part(at + 46, zip.u16(at + 28))];
  const extra = zip.part(at + 46 + name.length, zip.u16(at + 30));
  let wide = 0;
  while (wide + 4 <= extra.length && extra.u16(wide) !== 1) wide += 4 + extra.u16(wide + 2);
  const widened = (value: number): number => (value === IN_ZIP_64 ? extra.u64((wide += 8) - 4) : value);
  return {
    name: strFromU8(name.bytes, !(flags & 0x800)).replaceAll('\\', '/'),
    size: widened(zip.u32(at + 24)),
    packedSize: widened(zip.u32(at + 20)),
    offset: widened(zip.u32(at + 42)),
    method: zip.u16(at + 10),
    checksum: zip.u32(at + 16),
    flags,
  };
}

function bomb(detail: string): never {
  throw new Mistake(`the file looks like a zip bomb: ${detail}`);
}

export class Zip {
  readonly entries: Entry[] = [];
  private readonly zip: Octets;
  private readonly allowance: Allowance;
  private readonly named = new Map<string, Entry>();

  constructor(bytes: Uint8Array, allowance: Allowance) {
    this.zip = new Octets(bytes, 'the zip');
    this.allowance = allowance;
    const { start, count } = directoryOf(this.zip);
    for (let at = start; this.entries.length < count;) {
      const entry = entryAt(this.zip, at);
      this.entries.push(entry);
      this.named.set(entry.name.toLowerCase(), entry);
      at += 46 + this.zip.u16(at + 28) + this.zip.u16(at + 30) + this.zip.u16(at + 32);
    }
  }

  /** The names of a package's parts match in any letter case. */
  find(name: string): Entry | undefined {
    return this.named.get(name.toLowerCase());
  }

  /** Hands out the entry in pieces, and never more of it than its header announced. */
  stream(entry: Entry, take: (piece: Uint8Array, share: number) => void): void {
    const packed = this.admit(entry);
    const name = quote(entry.name);
    let pieces: Uint8Array[] = [];
    const inflate = entry.method === DEFLATED ? new Inflate((piece) => pieces.push(piece)) : undefined;
    let [size, checksum, lastFruitful] = [0, 0, 0];
    for (let at = 0; at < packed.length; at += PIECE) {
      const input = packed.subarray(at, at + PIECE);
      pieces = inflate ? [] : [input];
      try {
        inflate?.push(input, at + PIECE >= packed.length);
      } catch {
        damaged(`${name} cannot be unpacked`);
      }
      for (const piece of pieces) {
        size += piece.length;
        if (size > entry.size) {
          throw new Mistake(`the file is damaged, or a zip bomb: ${name} unpacks to more than its header says`);
        }
        checksum = CRC32.buf(piece, checksum);
        if (piece.length) take(piece, size / entry.size);
      }
      // fflate would pile up whatever follows the end of the stream, copying it all at each push.
      if (pieces.some((piece) => piece.length)) lastFruitful = at;
      else if (at - lastFruitful > 2 * LONGEST_BLOCK) break;
    }
    if (size !== entry.size || checksum >>> 0 !== entry.checksum) damaged(`${name} fails its checksum`);
  }

  read(entry: Entry): Uint8Array {
    let bytes: Uint8Array | undefined;
    let filled = 0;
    this.stream(entry, (piece) => {
      (bytes ??= new Uint8Array(entry.size)).set(piece, filled);
      filled += piece.length;
    });
    return bytes ?? new Uint8Array();
  }

  private admit({ name, size, packedSize, offset, method, flags }: Entry): Uint8Array {
    if (flags & 1) throw new Mistake('the zip is encrypted; unpack it with its password, and open the document');
    if (method !== STORED && method !== DEFLATED) {
      throw new Mistake(`${quote(name)} is packed by a method other than deflate; unpack it, and open the document`);
    }
    this.allowance.bytes -= size;
    if (this.allowance.bytes < 0) bomb(`it unpacks to more than the limit of ${megabytes(LIMITS.unpackedBytes)}`);
    if (size > TOO_SMALL_FOR_A_BOMB && size > packedSize * LIMITS.packingRatio) {
      bomb(`${quote(name)} unpacks to more than the limit of ${LIMITS.packingRatio} times its size`);
    }
    const { zip } = this;
    if (zip.u32(offset) !== LOCAL) damaged(`${quote(name)} is not where the directory of the zip says`);
    return zip.part(offset + 30 + zip.u16(offset + 26) + zip.u16(offset + 28), packedSize).bytes;
  }
}
