// Where an edit takes back a change of the author's, the bench's words would leave a mark that changes nothing. These
// are the ways in which the former words might stand there instead. Only reading one back tells whether it may.
import { both, type Both } from '../../analysis/change/index.ts';
import { isOnSide } from '../../document/file/lines.ts';
import { withoutEnding } from '../../document/grammar/understand.ts';
import type { Span } from '../../document/index.ts';
import { isAside } from '../../document/outline/clauses.ts';
import { splitLabel } from '../../document/outline/labels.ts';
import type { Para } from '../../document/wording/index.ts';
import { isAbout } from '../own-tables.ts';
import { gistOf, likeness } from '../redline.ts';
import { isTable, type Piece, type Table } from '../section.ts';
import type { OwnText, Range } from './own-text.ts';

/** Of the changes in one paragraph, every choice among so many is tried. */
const MOST_HUNKS = 3;
/** So many of the paragraphs that the author has taken away are tried for a new one. */
const MOST_FORMER = 3;

const labelOf = (text: string): string => text.slice(0, text.length - (splitLabel(text)?.rest ?? text).length);
const endingOf = (text: string): string => text.slice(withoutEnding(text).length);

/** `words`, with the label of one paragraph and the ending of another. */
const framed = (words: string, first: string | undefined, last: string | undefined): string =>
  labelOf(first ?? words) + withoutEnding(words.slice(labelOf(words).length)) + endingOf(last ?? words);

/** The paragraph with some of its changes rejected, the fewest first. */
function rejections(spans: readonly Span[]): string[] {
  let count = 0;
  const hunks = spans.map(({ change }, index) => (!change ? -1 : spans[index - 1]?.change ? count - 1 : count++));
  const all = Array.from({ length: count }, (_, hunk) => hunk);
  const choices =
    count > MOST_HUNKS
      ? [...all.map((hunk) => [hunk]), all]
      : all.reduce<number[][]>((some, hunk) => [...some, [hunk], ...some.map((one) => [...one, hunk])], []);
  return choices
    .sort((a, b) => a.length - b.length)
    .map((chosen) =>
      spans
        .map((span, at) => (isOnSide(span, chosen.includes(hunks[at]!) ? 'before' : 'after') ? span.text : ''))
        .join(''),
    );
}

/** A step with all that stands below it. */
function subtreeAt(pieces: readonly Piece[], start: number): Para[] {
  const depthOf = (piece: Piece | undefined): number =>
    piece && !isTable(piece) ? Number(/^B(\d)/.exec(piece.style)?.[1] ?? 0) : 0;
  let end = start + 1;
  while (depthOf(pieces[end]) > depthOf(pieces[start])) end++;
  return pieces.slice(start, end) as Para[];
}

export class Undoing {
  private readonly own: OwnText;
  private readonly theirs: Both<readonly Piece[]>;

  constructor(own: OwnText, range: Range) {
    this.own = own;
    this.theirs = both((side) => own.piecesOn(side, range));
  }

  /** `mended`, with as many of the former words as leave it right. */
  restored(mended: readonly Piece[], isRight: (pieces: readonly Piece[]) => boolean): readonly Piece[] {
    const { before, after } = this.theirs;
    const isIdle = (one: Piece): boolean => !isTable(one) && (isAside(one.source!) || /^void$/i.test(gistOf(one)));
    const isVoided = after.slice(1).every(isIdle) && !before.slice(1).every(isIdle);
    if (isVoided && mended.length > 1 && isRight(before)) return before;
    let best = mended;
    for (let at = 0; at < best.length; at++) best = this.waysAt(best, at).find(isRight) ?? best;
    return best;
  }

  private waysAt(mended: readonly Piece[], at: number): (readonly Piece[])[] {
    const piece = mended[at]!;
    if (isTable(piece)) return this.tablesFor(piece).map((table) => mended.with(at, table));
    const { before, after } = this.theirs;
    const isIn = (pieces: readonly Piece[], one: Piece): boolean => pieces.some((any) => gistOf(any) === gistOf(one));
    const isTheirs = piece.source ? isIn([...before, ...after], piece) : false;
    // Where only a table is altered, the text around it is not in the range.
    if (at === 0 || (after.length > 0 && after.every(isTable))) return [];
    const ours = subtreeAt(mended, at);
    if (isTheirs) return this.rejoined(ours).map((one) => mended.toSpliced(at, ours.length, one));
    const spans = piece.source ? this.own.at(piece.source).flatMap((paragraph) => paragraph.spans) : [];
    const reworded = rejections(spans)
      .filter((text) => text.trim())
      .map((text) => ({ ...piece, text: framed(text, piece.text, piece.text) }))
      .filter((one) => !isIn(after, one));
    const former = before
      .flatMap((one, index) => (isTable(one) || index === 0 || isIn(mended, one) ? [] : [subtreeAt(before, index)]))
      .filter(([one]) => !labelOf(one!.text) === !labelOf(piece.text))
      .sort(([a], [b]) => likeness(b!, piece) - likeness(a!, piece))
      .slice(0, MOST_FORMER);
    // A block may come back whole only in place of words that are all the bench's.
    const isAllOurs = ours.every(({ source }) => !source);
    const ways = [
      ...reworded.map((one) => mended.with(at, one)),
      ...former.flatMap((block) => {
        const [head] = block as [Para];
        const whole = block.map((one, index) => ({
          ...one,
          text: framed(
            one.text,
            index === 0 ? piece.text : undefined,
            index === block.length - 1 ? ours.at(-1)!.text : undefined,
          ),
        }));
        return [
          ...(isAllOurs ? [mended.toSpliced(at, ours.length, ...whole)] : []),
          mended.with(at, { ...head, text: framed(head.text, piece.text, piece.text) }),
        ];
      }),
    ];
    const keyOf = (pieces: readonly Piece[]): string => pieces.map((one) => (isTable(one) ? '' : one.text)).join('\n');
    return [...new Map(ways.toReversed().map((way) => [keyOf(way), way])).values()].reverse();
  }

  /** A condition that the author gave a list of steps, as the one sentence that it was, if the edits leave one step. */
  private rejoined([head, ...steps]: readonly Para[]): Para[] {
    const isHead = (one: Piece): boolean => !isTable(one) && one.source!.paragraphs[0] === head!.source!.paragraphs[0];
    const old = this.theirs.before.find(isHead) as Para | undefined;
    const theirs = subtreeAt(this.theirs.after, this.theirs.after.findIndex(isHead)).slice(1);
    if (!old || old.text.endsWith(':') || steps.length !== 1 || theirs.map(gistOf).join() === gistOf(steps[0]!))
      return [];
    return [{ ...old, text: framed(old.text, head!.text, steps[0]!.text) }];
  }

  /** With the rows that the author has deleted in place of new ones about the same. */
  private tablesFor(table: Table): Table[] {
    const [former, present] = [this.theirs.before, this.theirs.after].map((pieces) =>
      pieces.flatMap((one) => (isTable(one) && one.own === table.own ? one.rows : [])),
    );
    const isNew = ({ key }: { key: string }): boolean => !present!.some((one) => one.key === key);
    const rows = table.rows.map((row) => (isNew(row) && former!.find((old) => isNew(old) && isAbout(old, row))) || row);
    return rows.some((row, index) => row !== table.rows[index]) ? [{ ...table, rows }] : [];
  }
}
