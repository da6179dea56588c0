// The two sides of a section as one text with tracked changes: whole paragraphs and rows, and within them single words.
import { diffArrays } from 'diff';
import { both, type Both } from '../analysis/change/index.ts';
import type { Paragraph, Span } from '../document/index.ts';
import { withoutEnding } from '../document/grammar/understand.ts';
import { splitLabel } from '../document/outline/labels.ts';
import type { Para } from '../document/wording/index.ts';
import { stressed } from './emphasis.ts';
import { isTable, type Piece, type Row } from './section.ts';

/** A paragraph's words, which stay when it gets another label or another place in its list. */
export const gistOf = (piece: Piece): string =>
  isTable(piece)
    ? `table ${piece.rows[0]!.cells.join()}`
    : withoutEnding(splitLabel(piece.text)?.rest ?? piece.text).trim();

const wordsOf = (text: string): string[] => text.match(/[\p{L}\d]+(?:[.'’-][\p{L}\d]+)*|[^]/gu) ?? [];

const bareWords = (piece: Piece): string[] =>
  gistOf(piece)
    .toLowerCase()
    .match(/[\p{L}\d]+/gu) ?? [];

/** The share of the shorter one's words that the longer has too, lessened if it is much shorter. */
export function likeness(a: Piece, b: Piece): number {
  if (isTable(a) || isTable(b)) return 0;
  if (a.style.startsWith('Heading') || b.style.startsWith('Heading'))
    return Number(a.style.slice(0, 7) === b.style.slice(0, 7));
  if (a.source && a.source === b.source) return 1;
  const [first, second] = [bareWords(a), bareWords(b)];
  const shared = diffArrays(first, second).reduce(
    (sum, { added, removed, count }) => sum + (added || removed ? 0 : count),
    0,
  );
  const [shorter, longer] = [Math.min(first.length, second.length), Math.max(first.length, second.length, 1)];
  return Math.max(shared / longer, shared === shorter && shorter > 2 ? 0.6 : 0);
}

const ALIKE = 0.55;

/** Of pieces that all differ, the most alike are one piece altered. */
function pairAlike<Item>(
  before: readonly Item[],
  after: readonly Item[],
  measure: (a: Item, b: Item) => number,
): Partial<Both<Item>>[] {
  let best = { score: ALIKE, i: -1, j: -1 };
  for (const [i, a] of before.entries())
    for (const [j, b] of after.entries()) {
      const score = measure(a, b);
      if (score > best.score) best = { score, i, j };
    }
  const { i, j } = best;
  if (i < 0) return [...before.map((one) => ({ before: one })), ...after.map((one) => ({ after: one }))];
  return [
    ...pairAlike(before.slice(0, i), after.slice(0, j), measure),
    { before: before[i], after: after[j] },
    ...pairAlike(before.slice(i + 1), after.slice(j + 1), measure),
  ];
}

export function pair<Item>(
  sides: Both<readonly Item[]>,
  keyOf: (item: Item) => string,
  measure: (a: Item, b: Item) => number,
): Partial<Both<Item>>[] {
  const [before, after] = [[...sides.before], [...sides.after]];
  const pairs: Partial<Both<Item>>[] = [];
  let only: Both<Item[]> = { before: [], after: [] };
  const settle = (): void => {
    pairs.push(...pairAlike(only.before, only.after, measure));
    only = { before: [], after: [] };
  };
  for (const { added, removed, count } of diffArrays(before.map(keyOf), after.map(keyOf))) {
    if (removed) only.before.push(...before.splice(0, count));
    else if (added) only.after.push(...after.splice(0, count));
    else for (let n = (settle(), 0); n < count; n++) pairs.push({ before: before.shift(), after: after.shift() });
  }
  settle();
  return pairs;
}

export const pairPieces = (sides: Both<readonly Piece[]>): Partial<Both<Piece>>[] => pair(sides, gistOf, likeness);
export const pairRows = (sides: Both<readonly Row[]>): Partial<Both<Row>>[] =>
  pair(
    sides,
    ({ key }) => key,
    () => 0,
  );

/** What stands between two changes is marked with them if it is only a space or a short word, since that reads better. */
function wordSpans(before: string, after: string): Span[] {
  const [old, fresh] = [wordsOf(before), wordsOf(after)];
  let [start, end] = [0, 0];
  while (start < old.length && old[start] === fresh[start]) start++;
  while (end < Math.min(old.length, fresh.length) - start && old.at(-1 - end) === fresh.at(-1 - end)) end++;
  const parts = diffArrays(old.slice(start, old.length - end), fresh.slice(start, fresh.length - end));
  const spans: Span[] = [{ text: old.slice(0, start).join('') }];
  let [deleted, inserted] = ['', ''];
  const settle = (): void => {
    spans.push({ text: deleted, change: 'deleted' }, { text: inserted, change: 'inserted' });
    [deleted, inserted] = ['', ''];
  };
  parts.forEach(({ added, removed, value }, index) => {
    const text = value.join('');
    const isIsland = index > 0 && index < parts.length - 1 && text.trim().length < 4 && !text.includes('\t');
    if (!added && (removed || isIsland)) deleted += text;
    if (!removed && (added || isIsland)) inserted += text;
    if (!added && !removed && !isIsland) spans.push((settle(), { text }));
  });
  settle();
  return [...spans, { text: old.slice(old.length - end).join('') }];
}

/** The label, the words and the ending are marked apart. */
export function spansOf(before: string | undefined, after: string | undefined): Span[] {
  const thirds = (text: string): string[] => {
    const start = text.indexOf('\t') + 1;
    const words = withoutEnding(text.slice(start));
    return [text.slice(0, start), words, text.slice(start + words.length)];
  };
  const spans: Span[] =
    before === undefined || after === undefined
      ? [{ text: before ?? after!, change: before === undefined ? 'inserted' : 'deleted' }]
      : thirds(before).flatMap((third, index) => wordSpans(third, thirds(after)[index]!));
  return spans.reduce<Span[]>((all, span) => {
    const last = all.at(-1);
    if (last && last.change === span.change) return all.with(-1, { ...last, text: last.text + span.text });
    return span.text ? [...all, span] : all;
  }, []);
}

const markOf = ({ before, after }: Partial<Both<unknown>>): Pick<Paragraph, 'mark'> =>
  before && after ? {} : { mark: before ? 'deleted' : 'inserted' };

export interface MarkedSpan extends Span {
  /** Where it is not that of its paragraph. */
  readonly isTheirs?: boolean;
}

/** A paragraph, with what it is on each side. */
export interface Marked extends Paragraph {
  readonly spans: readonly MarkedSpan[];
  readonly from?: Partial<Both<Para>>;
  /** Its changes are the author's, and not the bench's. */
  readonly isTheirs?: boolean;
}

export function markedPara(from: Partial<Both<Para>>): Marked {
  const { style } = from.after ?? from.before!;
  const styleBefore = from.before && from.before.style !== style ? { styleBefore: from.before.style } : {};
  const words = stressed(
    spansOf(from.before?.text, from.after?.text),
    both((side) => from[side]?.typed),
  );
  return { ...words, style, ...styleBefore, ...markOf(from), from };
}

/** `nextTable` numbers the tables of the whole document. */
export function redline(sides: Both<readonly Piece[]>, nextTable: () => number): Marked[] {
  return pairPieces(sides).flatMap((one): Marked[] => {
    const { before, after } = one;
    if (!isTable(after ?? before!)) return [markedPara(one as Partial<Both<Para>>)];
    const rowsOf = (piece: Piece | undefined): readonly Row[] => (piece && isTable(piece) ? piece.rows : []);
    const table = nextTable();
    return pairRows({ before: rowsOf(before), after: rowsOf(after) }).flatMap((rows, row) =>
      (rows.after ?? rows.before!).cells.map((_, column) => ({
        ...stressed(
          spansOf(rows.before?.cells[column], rows.after?.cells[column]),
          both((side) => rows[side]?.typed?.[column]),
        ),
        style: row === 0 ? 'TAH' : 'TAL',
        cell: { table, row, column },
        ...markOf(rows),
      })),
    );
  });
}
