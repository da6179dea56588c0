// An author's document as the paragraphs of a request, and where each of its clauses stands.
import { diffArrays } from 'diff';
import { both, SIDES, type Both } from '../../analysis/change/index.ts';
import { emphasisedOn } from '../../document/file/emphasis.ts';
import { sameCell, textOf } from '../../document/file/lines.ts';
import { linesOf, type Paper, type Paragraph, type Side } from '../../document/index.ts';
import { plainly, type Block, type Clause } from '../../document/outline/clauses.ts';
import { clausesOfSide } from '../../document/read-document.ts';
import type { Para } from '../../document/wording/index.ts';
import { withTables } from '../own-tables.ts';
import type { Piece } from '../section.ts';

/** From one paragraph up to another. */
export type Range = readonly [start: number, end: number];

export const startOf = ({ heading, body }: Clause): number => heading.paragraphs[0] ?? body[0]!.paragraphs[0]!;
export const endOf = ({ heading, body }: Clause): number => (body.at(-1) ?? heading).paragraphs.at(-1)! + 1;
export const indicesOf = ([start, end]: Range): number[] => Array.from({ length: end - start }, (_, at) => start + at);

/**
 * Whoever presses Enter at the end of a paragraph and types on has inserted the mark of the old one, and not that of the
 * new. Here the two change places, which leaves both texts as they were, and lets each paragraph be altered by itself.
 */
function withOwnMarks(given: readonly Paragraph[]): Paragraph[] {
  const paragraphs = [...given];
  for (const side of SIDES) {
    const absent = side === 'before' ? 'inserted' : 'deleted';
    for (const [first, one] of paragraphs.entries()) {
      if (one.mark !== absent || !textOf(one, side)) continue;
      const isVoid = (at: number): boolean =>
        at < paragraphs.length && sameCell(one.cell, paragraphs[at]!.cell) && !textOf(paragraphs[at]!, side);
      let last = first + 1;
      while (isVoid(last) && paragraphs[last]!.mark === absent) last++;
      if (!isVoid(last) || paragraphs[last]!.mark) continue;
      paragraphs[first] = { ...one, mark: undefined };
      paragraphs[last] = { ...paragraphs[last]!, mark: absent };
    }
  }
  return paragraphs;
}

/** The text with the line breaks, no-break spaces and soft hyphens of the one that it was made from. */
function retyped(text: string, typed: string): string {
  const tokensOf = (one: string): string[] => one.match(/[\p{L}\d\u00AD]+|[^]/gu) ?? [];
  const old = tokensOf(typed);
  return diffArrays(old.map(plainly), tokensOf(plainly(text)))
    .flatMap(({ added, removed, value, count }) => (added ? value : old.splice(0, count).filter(() => !removed)))
    .join('');
}

export class OwnText {
  readonly paragraphs: readonly Paragraph[];
  readonly clauses: Both<readonly Clause[]>;
  /** Their changes; and what follows those in a request that the bench has written. */
  readonly main: Range;
  readonly appendix: Range;
  /** Such lines as "* * * Next change * * *". */
  readonly separators: ReadonlySet<number>;

  constructor(paper: Paper) {
    const paragraphs = (this.paragraphs = withOwnMarks(paper.paragraphs));
    this.clauses = both((side) => clausesOfSide({ ...paper, paragraphs }, side));
    const start = Math.min(paper.cover?.end ?? 0, paragraphs.length);
    const heading = paragraphs.findIndex(({ style }, at) => at >= start && /^CR ?Heading$/.test(style ?? ''));
    const end = heading < 0 ? paragraphs.length : heading;
    [this.main, this.appendix] = [
      [start, end],
      [end, paragraphs.length],
    ];
    const taken = new Set(this.clauses.after.flatMap((clause) => indicesOf([startOf(clause), endOf(clause)])));
    this.separators = new Set(
      this.linesOn('after', [start, paragraphs.length]).flatMap(({ source, style }) =>
        source!.paragraphs.filter((at) => !taken.has(at) && !style.startsWith('TOC')),
      ),
    );
  }

  /** The paragraphs of a clause, with those that the author has deleted from its end. */
  rangeOf(number: string | undefined): Range | undefined {
    const [clause] = (['after', 'before'] as const).flatMap((side) =>
      this.clauses[side]
        .filter((one) => one.number === number && (side === 'after' || this.isGone(one)))
        .sort((a, b) => Number(b.body.length > 0) - Number(a.body.length > 0)),
    );
    if (!clause) return undefined;
    const bounds = [...SIDES.flatMap((side) => this.clauses[side].map(startOf)), ...this.separators, this.main[1]];
    const limit = Math.min(this.paragraphs.length, ...bounds.filter((at) => at >= endOf(clause)));
    const last = this.paragraphs.findLastIndex(({ spans, cell }, at) => at < limit && (cell ?? spans.length > 0));
    return [startOf(clause), last + 1];
  }

  /** As they were typed, each with its paragraphs as its source. */
  linesOn(side: Side, [start, end]: Range): Para[] {
    return linesOf(this.paragraphs.slice(start, end), side).map((line) => {
      const source = { ...line, paragraphs: line.paragraphs.map((at) => start + at) };
      const typed = emphasisedOn(this.at(source), side);
      return { style: line.style ?? 'Normal', text: line.text, cell: line.cell, source, typed };
    });
  }

  piecesOn(side: Side, range: Range): Piece[] {
    return withTables(this.linesOn(side, range));
  }

  at({ paragraphs }: Pick<Block, 'paragraphs'>): Paragraph[] {
    return paragraphs.map((at) => this.paragraphs[at]!);
  }

  /** A paragraph that the bench has worded, as the author typed it as far as it is theirs. */
  asTyped(para: Para, range: Range, isHeading: boolean): Para[] {
    const clause = this.clauses.after.find((one) => startOf(one) === range[0]);
    const block = isHeading
      ? clause?.heading
      : clause?.body.find(
          ({ text, paragraphs }) => text === para.source?.text && paragraphs[0] === para.source.paragraphs[0],
        );
    if (!block) return [{ ...para, source: undefined }];
    const lines = this.linesOn('after', [block.paragraphs[0]!, block.paragraphs.at(-1)! + 1]);
    if (plainly(para.text) === block.text) return lines;
    const { style, text, source } = lines[0]!;
    // Only a step in 3GPP's styles has one that follows its depth.
    return [{ ...para, style: /^B\d/.test(style) ? para.style : style, text: retyped(para.text, text), source }];
  }

  private isGone({ heading }: Clause): boolean {
    return this.at(heading).every((one) => !textOf(one, 'after').trim());
  }
}
