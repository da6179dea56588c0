import type { Line, Paragraph, Side, Span } from './paper.ts';

const ABSENT = { before: 'inserted', after: 'deleted' } as const;

export const isOnSide = ({ change }: Span, side: Side): boolean => change !== ABSENT[side];

export function textOf({ spans }: Paragraph, side: Side): string {
  let text = '';
  for (const span of spans) if (isOnSide(span, side)) text += span.text;
  return text;
}

export const sameCell = (one: Paragraph['cell'], other: Paragraph['cell']): boolean =>
  one?.table === other?.table && one?.row === other?.row && one?.column === other?.column;

/** Paragraphs that make one on a side. */
export interface Joined {
  readonly text: string;
  /** The first and last that give it text. The last lends its style and number, as the surviving mark does in Word. */
  readonly first: number;
  readonly last: number;
}

/** Each paragraph of a side, empty ones too. One whose mark is absent runs on, but never out of its cell. */
export function* joined(paragraphs: readonly Paragraph[], side: Side): Generator<Joined> {
  let [text, first, last] = ['', -1, -1];
  for (const [index, paragraph] of paragraphs.entries()) {
    const own = textOf(paragraph, side);
    if (own) {
      if (!text) first = last = index;
      else if (own.trim()) last = index;
      text += own;
    }
    const marked = paragraph.mark !== ABSENT[side];
    const next = paragraphs[index + 1];
    if (!marked && next && sameCell(paragraph.cell, next.cell)) continue;
    if (text) yield { text, first, last };
    else if (marked) yield { text, first: index, last: index };
    text = '';
  }
}

/** The text of one side, without its empty lines, in the characters that the author typed. */
export function linesOf(paragraphs: readonly Paragraph[], side: Side): Line[] {
  const lines: Line[] = [];
  for (const { text, first, last } of joined(paragraphs, side)) {
    if (!text.trim()) continue;
    const { style: styleAfter, styleBefore, cell } = paragraphs[last]!;
    const style = (side === 'before' && styleBefore) || styleAfter;
    const indices = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
    lines.push({ text, ...(style && { style }), ...(cell && { cell }), paragraphs: indices });
  }
  return lines;
}
