// The styles, fonts and lists of a Word 97 file [MS-DOC] 2.9.271, 2.9.286.
import { LIMITS } from '../../../text/index.ts';
import type { Look } from '../draft.ts';
import type { List } from '../numbering.ts';
import type { Octets } from '../octets.ts';
import type { Omissions } from '../omissions.ts';
import { styleName } from '../style-names.ts';
import { listsOf } from './lists.ts';
import {
  type CharacterProperties,
  characterProperties,
  paragraphProperties,
  type Styling,
  switched,
} from './properties.ts';
import type { Streams } from './streams.ts';

interface Style {
  readonly name: string;
  readonly base: number;
  readonly list: number | undefined;
  readonly level: number | undefined;
  readonly hidden: number | undefined;
}

const [PARAGRAPH_STYLE, CHARACTER_STYLE] = [1, 2];
const FONT_NAME = 40;
/** The list of a paragraph that still has the numbering of Word 6. */
const OLD_LIST = 0x7ff;

/** Word translates the names of its own styles in this format, so they are told by their identifiers. */
function builtInName(identifier: number): string | undefined {
  if (identifier <= 9) return identifier ? `Heading ${identifier}` : 'Normal';
  return identifier >= 19 && identifier <= 27 ? `TOC ${identifier - 18}` : undefined;
}

function styleOf(streams: Streams, style: Octets, nameAt: number): Style {
  const kind = style.u16(2) & 0x0f;
  let at = nameAt + 4 + 2 * style.u16(nameAt);
  const nextList = (): Octets | undefined => {
    const list = at + 2 < style.length ? style.part(at + 2, style.u16(at)) : undefined;
    if (list) at += 2 + list.length + (list.length % 2);
    return list?.length ? list : undefined;
  };
  const { list, level } = paragraphProperties(streams, kind === PARAGRAPH_STYLE ? nextList() : undefined).after;
  const { hidden } = characterProperties(kind <= CHARACTER_STYLE ? nextList() : undefined);
  const name = builtInName(style.u16(0) & 0x0fff) ?? styleName(style.utf16(nameAt + 2, style.u16(nameAt)));
  return { name, base: style.u16(2) >> 4, list, level, hidden };
}

function stylesOf(streams: Streams): (Style | undefined)[] {
  const table = streams.table('styles');
  const styles: (Style | undefined)[] = [];
  for (let at = 2 + table.u16(0); styles.length < table.u16(2); at += 2 + table.u16(at)) {
    styles.push(table.u16(at) ? styleOf(streams, table.part(at + 2, table.u16(at)), table.u16(4)) : undefined);
  }
  return styles;
}

function fontsOf(table: Octets): string[] {
  const fonts: string[] = [];
  for (let at = 4; at < table.length && fonts.length < table.u16(0); at += 1 + table.u8(at)) {
    const length = (table.u8(at) + 1 - FONT_NAME) >> 1;
    fonts.push(length > 0 ? table.utf16(at + FONT_NAME, length).split('\0', 1)[0]! : '');
  }
  return fonts;
}

export class Looks {
  readonly fonts: readonly string[];
  private readonly styles: readonly (Style | undefined)[];
  private readonly lists: readonly List[];
  private readonly omissions: Omissions;

  constructor(streams: Streams, omissions: Omissions) {
    this.fonts = fontsOf(streams.table('fonts'));
    this.styles = stylesOf(streams);
    this.lists = listsOf(streams, this.fonts);
    this.omissions = omissions;
  }

  lookOf(styling: Styling): Look {
    const style = this.styles[styling.style]?.name ?? 'Normal';
    const number = styling.list ?? this.inherited(styling.style, 'list') ?? 0;
    if (number === OLD_LIST) this.omissions.note('automatic numbers in the manner of Word 6 were left out');
    // A negative number is the same list, with the paragraph's own indent.
    const list = this.lists[Math.min(number, 2 ** 16 - number) - 1];
    const level = styling.level ?? this.inherited(styling.style, 'level') ?? 0;
    return { style, numbered: list && { list, level } };
  }

  hides({ hidden, style = -1 }: CharacterProperties, paragraphStyle: number): boolean {
    const inParagraph = switched(this.inherited(paragraphStyle, 'hidden'), false);
    return switched(hidden, switched(this.inherited(style, 'hidden'), inParagraph));
  }

  private inherited(index: number, key: 'list' | 'level' | 'hidden'): number | undefined {
    let style = this.styles[index];
    for (let steps = 0; style && style[key] === undefined && steps < LIMITS.nesting; steps++) {
      style = this.styles[style.base];
    }
    return style?.[key];
  }
}
