// The streams of a Word 97 file, and its header, which says where everything lies in them [MS-DOC] 2.5.
import { saveAsDocx } from '../kinds.ts';
import { damaged, encrypted, notWord } from '../mistakes.ts';
import { Octets } from '../octets.ts';
import { Compound } from './compound.ts';

/** Positions among the header's pairs of offset and length. */
const TABLES = {
  styles: 1,
  footnoteReferences: 2,
  footnoteTexts: 3,
  commentReferences: 4,
  commentTexts: 5,
  sections: 6,
  characterPages: 12,
  paragraphPages: 13,
  fonts: 15,
  pieces: 33,
  commentAuthors: 36,
  shapes: 40,
  endnoteReferences: 46,
  endnoteTexts: 47,
  boxTexts: 56,
  lists: 73,
  listOverrides: 74,
} as const;

export type Table = keyof typeof TABLES;

/** The texts of a document, in the order in which they follow one another. */
const STORIES = ['body', 'footnotes', 'headers', 'macros', 'comments', 'endnotes', 'boxes'] as const;
export type StoryName = (typeof STORIES)[number];

const OTHER_FILES = [
  ['Workbook', 'an Excel workbook'],
  ['Book', 'an Excel workbook'],
  ['PowerPoint Document', 'a PowerPoint presentation'],
  ['VisioDocument', 'a Visio drawing'],
  ['__properties_version1.0', 'an Outlook message'],
] as const;

const [WORD_97, WORD_6, FIRST_VERSION] = [0xa5ec, 0xa5dc, 0xc0];
const [ENCRYPTED, SECOND_TABLE] = [0x100, 0x200];

/** A stretch of characters or octets, and what a table says of it. */
export interface Range {
  readonly start: number;
  readonly end: number;
  readonly data: Octets;
}

/** The format's usual table, a "PLC": positions, and then a record of `size` octets for each gap between them. */
export function rangesOf(table: Octets, size: number): Range[] {
  const count = Math.max(0, Math.floor((table.length - 4) / (4 + size)));
  return Array.from({ length: count }, (_, index) => ({
    start: table.u32(4 * index),
    end: table.u32(4 * index + 4),
    data: table.part(4 * (count + 1) + size * index, size),
  }));
}

/** The index of the first of these ordered ranges that ends after `position`. */
export function rangeAfter(ranges: readonly { readonly end: number }[], position: number): number {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle]!.end > position) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class Streams {
  readonly main: Octets;
  private readonly compound: Compound;
  private readonly tables: Octets;
  private readonly lengths: Octets;
  private readonly places: Octets;
  private dataStream: Octets | undefined;

  constructor(bytes: Uint8Array) {
    const compound = (this.compound = new Compound(bytes));
    // An encrypted .docx is not a zip, but lies in this container.
    if (compound.has('EncryptedPackage') || compound.has('\tDRMContent')) encrypted();
    if (!compound.has('WordDocument')) {
      notWord(OTHER_FILES.find(([stream]) => compound.has(stream))?.[1] ?? 'some other Office file, or a damaged one');
    }
    const main = (this.main = compound.stream('WordDocument'));
    if (main.u16(0) !== WORD_97 && main.u16(0) !== WORD_6) damaged('its header is broken');
    if (main.u16(10) & ENCRYPTED) encrypted();
    if (main.u16(2) < FIRST_VERSION) saveAsDocx('a document of Word 6 or Word 95');
    this.tables = compound.stream(main.u16(10) & SECOND_TABLE ? '1Table' : '0Table');
    const longs = 34 + 2 * main.u16(32);
    const pairs = longs + 2 + 4 * main.u16(longs);
    this.lengths = main.part(longs + 2 + 12, 4 * STORIES.length);
    this.places = main.part(pairs + 2, 8 * main.u16(pairs));
  }

  /** Mostly pictures, so it is only gathered when a property points into it. */
  get data(): Octets {
    return (this.dataStream ??= this.compound.stream('Data'));
  }

  /** `open` takes in all that follows too, for a table whose stated length leaves out its tail. */
  table(name: Table, open: boolean = false): Octets {
    const [at, length] = [this.places.u32(8 * TABLES[name]), this.places.u32(8 * TABLES[name] + 4)];
    const table = length ? this.tables.part(at, open ? undefined : length) : this.tables.part(0, 0);
    return new Octets(table.bytes, `its table of ${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`);
  }

  story(name: StoryName): { start: number; end: number } {
    let [start, end] = [0, 0];
    for (let index = 0; index <= STORIES.indexOf(name); index++)
      [start, end] = [end, end + this.lengths.u32(4 * index)];
    return { start, end };
  }
}
