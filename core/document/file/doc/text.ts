// The text lies in pieces all over the main stream, and its formatting in pages that go by the position in that
// stream and not by the position in the text [MS-DOC] 2.4.1, 2.4.6.
import { decodeFile } from '../../../text/index.ts';
import { damaged } from '../mistakes.ts';
import { Octets } from '../octets.ts';
import {
  type CharacterProperties,
  characterProperties,
  type ParagraphProperties,
  paragraphProperties,
  SHORT_SPRMS,
} from './properties.ts';
import { rangeAfter, rangesOf, type Streams } from './streams.ts';

interface Piece {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
  /** Octets to a character: 1 for Windows-1252, 2 for UTF-16. */
  readonly width: number;
  readonly modifiers: Octets | undefined;
}

interface Formatted {
  readonly end: number;
  readonly modifiers: Octets | undefined;
}

/** Characters that are formatted alike. */
export interface Run {
  readonly start: number;
  readonly text: string;
  readonly properties: CharacterProperties;
}

const PAGE = 512;
const NARROW = 2 ** 30;

/** The upper half of Windows-1252, which `decodeFile` takes these octets for, since they are not UTF-8. */
const UPPER_HALF = decodeFile(
  Uint8Array.from({ length: 128 }, (_, index) => 128 + index),
  '',
);

function narrowText({ bytes }: Octets): string {
  const wide = Uint16Array.from(bytes, (octet) => (octet < 128 ? octet : UPPER_HALF.charCodeAt(octet - 128)));
  return new Octets(new Uint8Array(wide.buffer), '').utf16(0, wide.length);
}

function piecesOf(streams: Streams): Piece[] {
  const table = streams.table('pieces');
  const lists: Octets[] = [];
  let at = 0;
  for (; table.u8(at) === 1; at += 3 + table.u16(at + 1)) lists.push(table.part(at + 3, table.u16(at + 1)));
  const modifiersOf = (packed: number): Octets | undefined => {
    if (packed & 1) return lists[packed >> 1];
    const code = SHORT_SPRMS.get((packed & 0xff) >> 1);
    return code === undefined ? undefined : new Octets(Uint8Array.of(code & 0xff, code >> 8, packed >> 8), '');
  };
  const pieces = rangesOf(table.part(at + 5, table.u32(at + 1)), 8).map(({ start, end, data }) => {
    const [offset, isNarrow] = [data.u32(2) % NARROW, data.u32(2) & NARROW];
    const place = isNarrow ? { offset: Math.floor(offset / 2), width: 1 } : { offset, width: 2 };
    return { start, end, ...place, modifiers: modifiersOf(data.u16(6)) };
  });
  const isSound =
    pieces[0]?.start === 0 && pieces.every(({ start, end }) => start <= end && end <= streams.main.length);
  return isSound ? pieces : damaged('its table of pieces is broken');
}

/** The entries of all pages of one kind. Each begins with the place of its modifiers, which `modifiersAt` reads. */
function formatsOf(
  streams: Streams,
  table: Octets,
  entrySize: number,
  modifiersAt: (page: Octets, at: number) => Octets,
): Formatted[] {
  const formats: Formatted[] = [];
  for (const number of new Set(rangesOf(table, 4).map(({ data }) => data.u32(0) % 2 ** 22))) {
    const page = streams.main.part(number * PAGE, PAGE);
    const count = page.u8(PAGE - 1);
    for (const { start, end, data } of rangesOf(page.part(0, 4 + count * (4 + entrySize)), entrySize)) {
      const reached = formats.at(-1)?.end ?? 0;
      if (end < reached) damaged('its formatting is out of order');
      if (start > reached) formats.push({ end: start, modifiers: undefined });
      formats.push({ end, modifiers: data.u8(0) ? modifiersAt(page, 2 * data.u8(0)) : undefined });
    }
  }
  return formats;
}

export class Text {
  private readonly streams: Streams;
  private readonly pieces: readonly Piece[];
  private readonly characters: readonly Formatted[];
  private readonly paragraphs: readonly Formatted[];

  constructor(streams: Streams) {
    this.streams = streams;
    this.pieces = piecesOf(streams);
    this.characters = formatsOf(streams, streams.table('characterPages'), 1, (page, at) =>
      page.part(at + 1, page.u8(at)),
    );
    this.paragraphs = formatsOf(streams, streams.table('paragraphPages'), 13, (page, at) =>
      page.u8(at) ? page.part(at + 1, 2 * page.u8(at) - 1) : page.part(at + 2, 2 * page.u8(at + 1)),
    );
  }

  *runs(from: number, to: number): Generator<Run> {
    for (let start = from; start < to;) {
      const [piece, offset] = this.placeOf(start);
      const format = this.characters[rangeAfter(this.characters, offset)];
      const length = Math.min(
        Math.min(to, piece.end) - start,
        Math.ceil(((format?.end ?? Infinity) - offset) / piece.width),
      );
      const octets = this.streams.main.part(offset, length * piece.width);
      const text = piece.width === 1 ? narrowText(octets) : octets.utf16(0, length);
      yield { start, text, properties: characterProperties(format?.modifiers, piece.modifiers) };
      start += length;
    }
  }

  /** The properties of the paragraph whose mark is at this position. */
  paragraphAt(mark: number): ParagraphProperties {
    const [piece, offset] = this.placeOf(mark);
    return paragraphProperties(
      this.streams,
      this.paragraphs[rangeAfter(this.paragraphs, offset)]?.modifiers,
      piece.modifiers,
    );
  }

  private placeOf(position: number): [Piece, number] {
    const piece = this.pieces[rangeAfter(this.pieces, position)] ?? damaged('its text is cut short');
    return [piece, piece.offset + (position - piece.start) * piece.width];
  }
}
