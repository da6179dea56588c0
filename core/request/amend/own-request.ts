// An author's whole request, with the bench's sections made part of it.
import { both, type Both } from '../../analysis/change/index.ts';
import type { Paper, Reading } from '../../document/index.ts';
import type { Clause } from '../../document/outline/clauses.ts';
import { compareClauses } from '../../spec/index.ts';
import { bodyOf, FIGURE_CAPTION, inOrder, separator, type Body } from '../body.ts';
import { gistOf, redline, type Marked } from '../redline.ts';
import { isChanged, isTable, numberOf, type Piece, type Row, type Section, type Table } from '../section.ts';
import { asTheirs, Merger } from './merge.ts';
import { endOf, indicesOf, OwnText, startOf, type Range } from './own-text.ts';
import { Undoing } from './undoing.ts';

/** What the edits do to a clause, from the author's text to the mended one. */
export interface Edit extends Section {
  /** Where it stands in their document, if it does. */
  readonly range?: Range;
  /** Only this table of theirs is altered. */
  readonly table?: number;
}

export const isOurCaption = ({ spans }: Marked): boolean => spans[0]?.text.startsWith(FIGURE_CAPTION) ?? false;

export class OwnRequest {
  readonly text: OwnText;
  readonly reading: Reading;
  private readonly merger: Merger;

  constructor(reading: Reading) {
    this.reading = reading;
    this.text = new OwnText(reading.paper);
    this.merger = new Merger(this.text);
  }

  /** The sections that change anything, in the author's own paragraphs where their document has the clause. */
  edits(clauses: readonly Section[], tables: readonly Section[]): Edit[] {
    return [
      ...clauses.filter(isChanged).map((section) => this.clauseEdit(section)),
      ...tables.filter(isChanged).map((section) => this.tableEdit(section)),
    ].sort(inOrder);
  }

  /** With the former words wherever `isRight` allows them. */
  restored(edits: readonly Edit[], isRight: (edits: readonly Edit[]) => boolean): readonly Edit[] {
    return edits.reduce((soFar, edit, index) => {
      const having = (after: readonly Piece[]): Edit[] => soFar.with(index, { ...edit, after });
      return edit.range
        ? having(new Undoing(this.text, edit.range).restored(edit.after, (after) => isRight(having(after))))
        : soFar;
    }, edits);
  }

  bodyOf(edits: readonly Edit[], definitions: Both<readonly Row[]>): Body {
    const { text, merger } = this;
    let tables = text.paragraphs.reduce((most, { cell }) => Math.max(most, (cell?.table ?? 0) + 1), 0);
    // Their separators get the look of ours, which may stand among them.
    const slots = text.paragraphs.map((one, at): Marked[] =>
      isOurCaption(one) ? [] : [asTheirs(text.separators.has(at) ? { ...one, style: 'CRSeparator' } : one)],
    );
    const ahead = new Map<number, Marked[]>();
    const put = (range: Range, paragraphs: Marked[]): void => {
      for (const at of indicesOf(range)) slots[at] = at === range[0] ? paragraphs : [];
    };
    const emptied: Range[] = [];
    for (const edit of edits) {
      const { range, table, after } = edit;
      const merged = !range
        ? redline(edit, () => tables++)
        : table === undefined
          ? merger.clause(range, after)
          : merger.table(table, (after.find((one) => isTable(one) && one.own === table) as Table).rows);
      const isInPlace = range && (table !== undefined || range[0] < text.main[1]);
      if (range) put(table === undefined ? range : merger.rangeOfTable(table), isInPlace ? merged : []);
      if (range && (!isInPlace || merged.length === 0)) emptied.push(range);
      if (isInPlace) continue;
      const [at, paragraphs] = this.placed(edit, merged);
      ahead.set(at, [...(ahead.get(at) ?? []), ...paragraphs]);
    }
    const within = (range: Range): Marked[] =>
      indicesOf(range).flatMap((at) => [...((range === text.main && ahead.get(at)) || []), ...slots[at]!]);
    const main = trimmed([...within(text.main), ...(ahead.get(text.main[1]) ?? [])]);
    const ended = main.length > 0 && isSeparator(main.at(-1)!) ? main : [...main, separator('End of changes')];
    const appendix = trimmed(within(text.appendix));
    return {
      changes: edits,
      main: emptied.length > 0 ? withoutIdle(ended) : ended,
      appendix: [
        ...(emptied.length > 0 ? withoutIdleEnd(withoutIdle(appendix)) : appendix),
        ...bodyOf([], definitions, tables).appendix,
      ],
    };
  }

  private clauseEdit(section: Section): Edit {
    const { text } = this;
    const number = section.numbers.before ?? section.numbers.after;
    const range = text.rangeOf(number);
    const kinds = this.reading.clauses.flatMap((one) => (one.number === number ? one.kind : []));
    // Text that the bench does not run may have the number of one of its records. That text stays as it is.
    const isTheirs =
      section.numbers.before === undefined ? kinds.every((kind) => kind === 'void') : kinds.includes('procedure');
    if (!range || !isTheirs) return section;
    const [former, before] = [text.piecesOn('before', range), text.piecesOn('after', range)];
    const [title, ...rest] = section.after;
    const isWithdrawn = former.length === 0 && section.numbers.after === undefined;
    const pieces = title && !isWithdrawn ? [title, ...rest.slice(section.isReconstructed ? 1 : 0)] : [];
    const after = pieces.flatMap((piece, index): Piece[] =>
      isTable(piece)
        ? before.filter((one) => isTable(one) && one.own === piece.own)
        : text.asTyped(piece, range, index === 0),
    );
    return { ...section, before, after, former, range, isReconstructed: false };
  }

  private tableEdit(section: Section): Edit {
    const altered = section.after.filter(isTable).find((one) => !section.before.includes(one));
    if (altered?.own === undefined) return section;
    const range = this.merger.rangeOfTable(altered.own);
    return { ...section, range, table: altered.own, former: this.text.piecesOn('before', range) };
  }

  /** Where a clause goes that their changes do not have, and it with its separator. */
  private placed(edit: Edit, paragraphs: readonly Marked[]): [at: number, paragraphs: Marked[]] {
    const { clauses, main, separators } = this.text;
    const all = [...clauses.after, ...clauses.before]
      .filter((one) => one.number && startOf(one) < main[1])
      .sort((a, b) => startOf(a) - startOf(b));
    // The clauses of a contribution's own introduction stand before its first change.
    const listed = all.some(({ change }) => change > 0) ? all.filter(({ change }) => change > 0) : all;
    const next = listed.find(
      ({ number }) => compareClauses(number, numberOf(edit)) > 0 && !this.isWithinOne(number, all),
    );
    const line = separator('Next change');
    if (!next) return [Math.max(main[0], ...listed.map((one) => this.endOf(one))), [line, ...paragraphs]];
    const previous = all.findLast((one) => startOf(one) < startOf(next));
    const opens = !previous || [...separators].some((at) => at >= endOf(previous) && at < startOf(next));
    const follows = !opens && edit.before.length === 0;
    return [startOf(next), follows ? [...paragraphs] : [...(opens ? [] : [line]), ...paragraphs, line]];
  }

  /** A heading that the author has deleted may stand in the middle of a clause. */
  private isWithinOne(number: string, all: readonly Clause[]): boolean {
    const start = startOf(all.find((one) => one.number === number)!);
    return all.some((one) => startOf(one) < start && start < endOf(one));
  }

  private endOf(clause: Clause): number {
    const { paragraphs } = this.text;
    let end = Math.max(endOf(clause), this.text.rangeOf(clause.number)?.[1] ?? 0);
    while (paragraphs[end]?.cell) end++;
    return end;
  }
}

const isSeparator = ({ style }: Marked): boolean => style === 'CRSeparator';
const isEmpty = ({ spans, cell, comments }: Marked): boolean => spans.length === 0 && !cell && !comments;

function trimmed(paragraphs: readonly Marked[]): Marked[] {
  const start = paragraphs.findIndex((one) => !isEmpty(one));
  return paragraphs.slice(start, paragraphs.findLastIndex((one) => !isEmpty(one)) + 1);
}

/** Of two separators with nothing left between them, the first stays, unless the second is the last of all. */
function withoutIdle(paragraphs: readonly Marked[]): Marked[] {
  const kept: Marked[] = [];
  for (const one of paragraphs) {
    const last = kept.findLastIndex((any) => !isEmpty(any));
    if (last < 0 || !isSeparator(one) || !isSeparator(kept[last]!)) kept.push(one);
    else if (one === paragraphs.at(-1)) kept[last] = one;
  }
  return kept;
}

/** An appendix ends with its last table, or with the last clause on which the request still builds. */
function withoutIdleEnd(appendix: readonly Marked[]): Marked[] {
  const kept = appendix.slice(0, appendix.findLastIndex((one) => !isEmpty(one) && !isSeparator(one)) + 1);
  return kept.some(isSeparator) ? kept : kept.slice(0, kept.findLastIndex(({ cell }) => cell) + 1);
}

/** The clauses that have a mark, each as it stands on both sides. */
export function markedClauses(paper: Paper): Section[] {
  const text = new OwnText(paper);
  const sideOf = (clause: Clause | undefined, side: 'before' | 'after'): Piece[] =>
    clause ? text.piecesOn(side, [startOf(clause), endOf(clause)]) : [];
  const numbered = both((side) => text.clauses[side].filter((one) => one.number && startOf(one) < text.main[1]));
  const starts = [...new Set([...numbered.before, ...numbered.after].map(startOf))].sort((a, b) => a - b);
  return starts
    .map((start): Section => {
      const clause = both((side) => numbered[side].find((one) => startOf(one) === start));
      const numbers = both((side) => clause[side]?.number);
      return { ...both((side) => sideOf(clause[side], side)), numbers, spec: undefined, isReconstructed: false };
    })
    .filter(isChanged);
}

/** The edit takes back something that the author had changed. */
export function isUndoing({ before, after, former }: Edit): boolean {
  const wordsOf = (pieces: readonly Piece[]): string[] =>
    pieces.flatMap((one) => (isTable(one) ? one.rows.map(({ cells }) => cells.join()) : gistOf(one)));
  if (!former) return false;
  const [old, theirs, mended] = [former, before, after].map(wordsOf) as [string[], string[], string[]];
  return (
    old.some((one) => !theirs.includes(one) && mended.includes(one)) ||
    theirs.some((one) => !old.includes(one) && !mended.includes(one))
  );
}
