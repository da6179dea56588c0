// The container of Word 97 files [MS-CFB]. The package cfb is not used for it: on a damaged file it follows looping
// chains of sectors until the memory runs out, and checking the chains for it is all that this file does.
import { damaged } from '../mistakes.ts';
import { Octets } from '../octets.ts';

const LAST_SECTOR = 0xfffffffa;
const NO_ENTRY = 0xffffffff;
const [ENTRY, MINI_SECTOR, MINI_STREAM_LIMIT, FAT_IN_HEADER] = [128, 64, 4096, 109];
const WHAT = 'its container';

/** An area cut into sectors, and the table that links them into chains. */
interface Sectors {
  readonly area: Octets;
  readonly size: number;
  readonly next: Octets;
}

function gathered({ area, size }: Omit<Sectors, 'next'>, sectors: readonly number[], length: number): Octets {
  if (length > sectors.length * size) damaged('a part of it ends early');
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at += size) {
    bytes.set(area.part(sectors[at / size]! * size, Math.min(size, length - at)).bytes, at);
  }
  return new Octets(bytes, 'a part of it');
}

function chain(sectors: Sectors, start: number, length?: number): Octets {
  const links: number[] = [];
  const most = Math.ceil(sectors.area.length / sectors.size);
  for (let sector = start; sector <= LAST_SECTOR && links.length * sectors.size < (length ?? Infinity);) {
    if (links.push(sector) > most) damaged('its sectors are linked in a loop');
    sector = sectors.next.u32(4 * sector);
  }
  return gathered(sectors, links, length ?? links.length * sectors.size);
}

function sectorsOf(file: Octets): Sectors {
  const size = 2 ** file.u16(0x1e);
  if (size !== 512 && size !== 4096) damaged(`the header of ${WHAT} is broken`);
  const area = file.part(size);
  const count = file.u32(0x2c);
  if (count * size > area.length) damaged(`${WHAT} is cut short`);
  const table: number[] = [];
  let [list, more] = [file.part(0x4c, 4 * FAT_IN_HEADER), file.u32(0x44)];
  for (let at = 0; table.length < count; at += 4) {
    if (at === list.length) [list, more, at] = [area.part(more * size, size - 4), area.u32((more + 1) * size - 4), 0];
    table.push(list.u32(at));
  }
  return { area, size, next: gathered({ area, size }, table, count * size) };
}

export class Compound {
  private readonly file: Octets;
  private readonly sectors: Sectors;
  private readonly root: Octets;
  /** Only those at the top: an embedded document has streams of the same names further down. */
  private readonly entries = new Map<string, Octets>();

  constructor(bytes: Uint8Array) {
    this.file = new Octets(bytes, WHAT);
    this.sectors = sectorsOf(this.file);
    const directory = chain(this.sectors, this.file.u32(0x30));
    this.root = directory.part(0, ENTRY);
    const siblings = new Set([this.root.u32(0x4c)]);
    for (const index of siblings) {
      if (index === NO_ENTRY) continue;
      const entry = directory.part(index * ENTRY, ENTRY);
      this.entries.set(entry.utf16(0, 32).split('\0', 1)[0]!.toLowerCase(), entry);
      siblings.add(entry.u32(0x44)).add(entry.u32(0x48));
    }
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  stream(name: string): Octets {
    const entry = this.entries.get(name.toLowerCase()) ?? damaged(`its part "${name}" is missing`);
    const [start, length] = [entry.u32(0x74), entry.u32(0x78)];
    if (length >= MINI_STREAM_LIMIT) return chain(this.sectors, start, length);
    const area = chain(this.sectors, this.root.u32(0x74), this.root.u32(0x78));
    return chain({ area, size: MINI_SECTOR, next: chain(this.sectors, this.file.u32(0x3c)) }, start, length);
  }
}
