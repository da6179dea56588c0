// Two changes as one: from the text before the author's tracked changes to the mended text. A paragraph that the edits
// have left alone keeps the author's very marks; any other is marked anew, so that what is undone has no mark.
import type { Both } from '../../analysis/change/index.ts';
import { isOnSide, textOf } from '../../document/file/lines.ts';
import type { Paragraph, Side, Span } from '../../document/index.ts';
import type { Para } from '../../document/wording/index.ts';
import { gistOf, likeness, markedPara, pair, spansOf, type Marked, type MarkedSpan } from '../redline.ts';
import { isTable, type Piece, type Row, type Table } from '../section.ts';
import { indicesOf, type OwnText, type Range } from './own-text.ts';

export const asTheirs = (paragraph: Paragraph): Marked => ({ ...paragraph, isTheirs: true });

/** For each unit of one side's text, whether it is changed. */
const changedOn = (spans: readonly Span[], side: Side): boolean[] =>
  spans.flatMap((span) => (isOnSide(span, side) ? Array<boolean>(span.text.length).fill(Boolean(span.change)) : []));

const placeOf = (para: Para | undefined): number | undefined => para?.source?.paragraphs[0];

export class Merger {
  private readonly own: OwnText;

  constructor(own: OwnText) {
    this.own = own;
  }

  /** These paragraphs of theirs, changed into `mended`. */
  clause(range: Range, mended: readonly Piece[]): Marked[] {
    const pairs = this.paired({ before: this.own.piecesOn('before', range), after: mended });
    const merged = pairs.flatMap(({ before, after }) => {
      const piece = after ?? before!;
      return isTable(piece)
        ? this.table(piece.own!, after ? piece.rows : [])
        : this.para({ before, after } as Partial<Both<Para>>);
    });
    // A comment outlives the paragraph that it was on.
    const orphans = new Set(this.own.paragraphs.slice(...range).flatMap(({ comments = [] }) => comments));
    const kept = merged.map((one) => ({ ...one, comments: one.comments?.filter((note) => orphans.delete(note)) }));
    return kept.map((one, index) => (index > 0 ? one : { ...one, comments: [...(one.comments ?? []), ...orphans] }));
  }

  rangeOfTable(table: number): Range {
    const isIn = ({ cell }: Paragraph): boolean => cell?.table === table;
    return [this.own.paragraphs.findIndex(isIn), this.own.paragraphs.findLastIndex(isIn) + 1];
  }

  /** A table of theirs, changed so that it has these rows. */
  table(table: number, mended: readonly Row[]): Marked[] {
    const { own } = this;
    const range = this.rangeOfTable(table);
    const rows = new Map<string, number[]>();
    let key = '';
    for (const at of indicesOf(range)) {
      const { cell } = own.paragraphs[at]!;
      if (cell?.table === table) key = String(cell.row);
      rows.set(key, [...(rows.get(key) ?? []), at]);
    }
    const theirs = own.piecesOn('after', range).flatMap((piece) => (isTable(piece) ? piece.rows : []));
    const fresh = mended.filter((one) => !rows.has(one.key));
    const added = (row: Row, index: number): Marked[] =>
      row.cells.map((text, column) => ({
        ...markedPara({ after: { style: 'TAL', text } }),
        cell: { table, row: range[1] + index, column },
      }));
    const addedAfter = (last: string | undefined): Marked[] =>
      fresh.flatMap((row, index) =>
        mended.slice(0, mended.indexOf(row)).findLast((one) => rows.has(one.key))?.key === last
          ? added(row, index)
          : [],
      );
    const merged = [...rows].flatMap(([number, indices]) => {
      const [old, row] = [theirs, mended].map((some) => some.find((one) => one.key === number));
      const isAsItWas = old ? old.cells.join('\0') === row?.cells.join('\0') : !row;
      const paragraphs = isAsItWas ? own.at({ paragraphs: indices }).map(asTheirs) : this.row(indices, old, row);
      return [...paragraphs, ...addedAfter(number)];
    });
    return [...addedAfter(undefined), ...merged];
  }

  private row(indices: readonly number[], old: Row | undefined, row: Row | undefined): Marked[] {
    const { own } = this;
    const paragraphs = own.at({ paragraphs: indices });
    const wasThere = paragraphs.some(({ mark }) => mark !== 'inserted');
    if (!row && !wasThere) return [];
    return [...new Set(paragraphs.map(({ cell }) => cell?.column ?? 0))].flatMap((column): Marked[] => {
      const within = indices.filter((at) => own.paragraphs[at]!.cell?.column === column);
      const range: Range = [within[0]!, within.at(-1)! + 1];
      const { cell, style = 'TAL' } = own.paragraphs[range[0]]!;
      if (row && old?.cells[column] === row.cells[column]) return own.at({ paragraphs: within }).map(asTheirs);
      const lines = own.linesOn('after', range);
      const after = (row?.cells[column]?.split('\n').filter(Boolean) ?? []).map(
        (text, index): Para => lines.find((line) => line.text === text) ?? { ...lines[index], style, text },
      );
      const merged = this.paired({ before: own.linesOn('before', range), after }, 1).flatMap((one) => this.para(one));
      const mark = !row ? 'deleted' : wasThere ? undefined : 'inserted';
      // The mark of a cell's last paragraph is that of its row.
      return [...merged.slice(0, -1), { spans: [], style, ...merged.at(-1), mark }].map((one) => ({
        ...one,
        cell,
      })) as Marked[];
    });
  }

  private paired<One extends Piece>(sides: Both<readonly One[]>, least = 0): Partial<Both<One>>[] {
    return pair(
      sides,
      (piece) => (isTable(piece) ? `\0${(piece as Table).own!}` : gistOf(piece)),
      (a, b) => {
        if (isTable(a) || isTable(b)) return 0;
        if (a.source!.paragraphs.some((at) => b.source?.paragraphs.includes(at))) return 2;
        // What the author has deleted and typed anew stays so.
        return this.isUntouched(b) ? 0 : Math.max(least, likeness(a, b));
      },
    );
  }

  private theirText({ source }: Para): string {
    return source ? this.own.at(source).reduce((text, one) => text + textOf(one, 'after'), '') : '';
  }

  private isUntouched(para: Para): boolean {
    return para.text === this.theirText(para);
  }

  private para(from: Partial<Both<Para>>): Marked[] {
    const { before, after } = from;
    const theirs = this.own.paragraphs[placeOf(after) ?? placeOf(before) ?? -1];
    const mark = before && after ? undefined : before ? 'deleted' : 'inserted';
    const isSame =
      theirs &&
      theirs.mark === mark &&
      (!after || after.style === theirs.style) &&
      textOf(theirs, 'before') === (before?.text ?? '') &&
      textOf(theirs, 'after') === (after?.text ?? '');
    if (isSame) return [{ ...asTheirs(theirs), from }];
    const [old, kept] = [before, after].map((one) => (one?.source ? this.own.at(one.source) : []));
    const marked = markedPara(from);
    const isOwn = {
      before: changedOn(
        old!.flatMap(({ spans }) => spans),
        'before',
      ),
      after: after ? changedOn(spansOf(this.theirText(after), after.text), 'after').map((isNew) => !isNew) : [],
    };
    return [
      {
        ...marked,
        spans: withOwners(marked.spans, isOwn),
        isTheirs: mark !== undefined && theirs?.mark === mark,
        comments: [...new Set([...old!, ...kept!].flatMap(({ comments = [] }) => comments))],
      },
    ];
  }
}

/** `isOwn` says of each unit of each side whether a change there is the author's. The blanks go with their words. */
function withOwners(spans: readonly Span[], isOwn: Both<boolean[]>): MarkedSpan[] {
  return spans.flatMap((span): MarkedSpan[] => {
    const [before, after] = (['before', 'after'] as const).map((side) =>
      isOwn[side].splice(0, isOnSide(span, side) ? span.text.length : 0),
    );
    if (!span.change) return [span];
    const flags = span.change === 'deleted' ? before! : after!;
    const parts: MarkedSpan[] = [];
    for (const { 0: text, index } of span.text.matchAll(/[\p{L}\d]+\s*|[^]\s*/gu)) {
      const [last, isTheirs] = [parts.at(-1), flags[index] ?? false];
      if (last?.isTheirs === isTheirs) parts[parts.length - 1] = { ...last, text: last.text + text };
      else parts.push({ ...span, text, isTheirs });
    }
    return parts;
  });
}
