// Paragraphs and tables with their tracked changes, in Word.
import {
  CommentRangeEnd,
  CommentRangeStart,
  CommentReference,
  DeletedTextRun,
  InsertedTextRun,
  Paragraph,
  Tab,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type ICommentOptions,
  type IRunOptions,
} from 'docx';
import { EMPHASES, emphasisedSpans, type Emphasis, type Emphasised } from '../document/file/emphasis.ts';
import type { Marked, MarkedSpan } from './redline.ts';
import { Styles } from './word-styles.ts';

/** Between margins of 2 cm on A4, in twentieths of a point. */
export const PAGE_WIDTH = 9639;

/** XML has no place for control characters, or for half a surrogate pair. */
export const clean = (text: string): string => text.replace(/(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');

export const textChildren = (text: string): (string | Tab)[] =>
  clean(text)
    .split(/(\t)/)
    .flatMap((piece) => (piece === '\t' ? new Tab() : piece || []));

/** By the first two heads of a table, the shares of its columns. */
const SHARES: Readonly<Record<string, readonly number[]>> = {
  'IEI,Information Element': [6, 34, 28, 12, 10, 10],
  'Timer,Timer value': [19, 24, 19, 19, 19],
  'Kind,Name': [13, 25, 62],
  'Bits 8 to 1,Message': [25, 75],
  'Bits 8 to 1,Value': [25, 75],
};

/** Other tables give a column room by its longest word and its longest cell. */
function sharesOf(rows: readonly (readonly string[])[]): readonly number[] {
  const columns = Math.max(...rows.map(({ length }) => length));
  const known = SHARES[rows[0]!.slice(0, 2).join()];
  if (known?.length === columns) return known;
  const full = rows.filter(({ length }) => length === columns);
  const need = (text: string): number =>
    2 + Math.sqrt(text.length) + Math.min(20, Math.max(...text.split(/\s/).map(({ length }) => length)));
  const needs = full[0]!.map((_, column) => Math.max(...full.map((row) => need(row[column]!))));
  return needs.map((one) => (100 * one) / needs.reduce((sum, other) => sum + other));
}

/** A table's paragraphs by row and cell. Those of a nested table go with the paragraph that follows them. */
function cellsOf(paragraphs: readonly Marked[]): Marked[][][] {
  const { table } = paragraphs.at(-1)!.cell!;
  const rows: Marked[][][] = [];
  let [start, last]: [number, Marked['cell']] = [0, undefined];
  for (const [index, { cell }] of paragraphs.entries()) {
    if (cell?.table !== table) continue;
    if (cell.row !== last?.row) rows.push([]);
    const row = rows.at(-1)!;
    // An excerpt of a long document lacks its empty cells.
    while (row.length < cell.column) row.push([{ spans: [], mark: paragraphs[index]!.mark }]);
    if (row.length === cell.column) row.push([]);
    const within = paragraphs.slice(start, index + 1);
    row.at(-1)!.push(...within.map((one) => (one.cell?.table === table ? { ...one, cell: undefined } : one)));
    [start, last] = [index + 1, cell];
  }
  return rows;
}

function sharedMark([first, ...rest]: readonly Marked[]): Pick<Marked, 'mark' | 'isTheirs'> {
  return rest.every(({ mark }) => mark === first!.mark) ? { mark: first!.mark, isTheirs: first!.isTheirs } : {};
}

const formatOf = (emphasis: Emphasis): IRunOptions => ({
  ...(emphasis.includes(EMPHASES.bold) && { bold: true }),
  ...(emphasis.includes(EMPHASES.italics) && { italics: true }),
  ...(emphasis.includes(EMPHASES.underline) && { underline: {} }),
  ...(emphasis.includes(EMPHASES.struck) && { strike: true }),
  ...(emphasis.includes(EMPHASES.raised) && { superScript: true }),
  ...(emphasis.includes(EMPHASES.lowered) && { subScript: true }),
});

/** Cut wherever the emphasis changes. */
function stretchesOf({ text, emphases }: Emphasised): [text: string, emphasis: Emphasis][] {
  const starts = emphases.flatMap((emphasis, index) => (emphasis === emphases[index - 1] ? [] : index));
  return starts.map((start, index) => [text.slice(start, starts[index + 1]), emphases[start]!]);
}

/** In whose name the changes are tracked. */
export interface Names {
  readonly bench: string;
  readonly theirs: string;
}

export class WordText {
  readonly styles = new Styles();
  readonly comments: ICommentOptions[] = [];
  private readonly names: Names;
  private readonly date: string;
  private readonly earlier: string;
  private changes = 0;

  constructor(names: Names, date: string) {
    this.names = names;
    this.date = date;
    this.earlier = new Date(Date.parse(date) - 120_000).toISOString().replace('.000', '');
  }

  blocks(paragraphs: readonly Marked[]): (Paragraph | Table)[] {
    const ends = new Map(paragraphs.map(({ cell }, index) => [cell?.table, index + 1]));
    const blocks: (Paragraph | Table)[] = [];
    for (let start = 0, end = 1; start < paragraphs.length; start = end++) {
      const { cell } = paragraphs[start]!;
      if (!cell) {
        blocks.push(this.paragraph(paragraphs[start]!));
        continue;
      }
      end = ends.get(cell.table)!;
      // A table that opens the first cell of another comes before it, and has the higher number.
      while ((paragraphs[end]?.cell?.table ?? Infinity) < paragraphs[end - 1]!.cell!.table)
        end = ends.get(paragraphs[end]!.cell!.table)!;
      const [cells, next] = [paragraphs.slice(start, end), paragraphs[end]];
      const hasGap = next && !next.cell && next.spans.length === 0;
      blocks.push(this.table(cells), ...(hasGap ? [] : [this.paragraph({ spans: [], ...sharedMark(cells) })]));
    }
    return blocks;
  }

  /** LibreOffice joins changes of the same minute across a paragraph's end, and then rejects that end with them. */
  private change(isTheirs = false, isWhole = true): { id: number; author: string; date: string } {
    const author = clean(this.names[isTheirs ? 'theirs' : 'bench']);
    // Drawings count from 1, and Word wants no two things to have one number.
    return { id: 1000 + this.changes++, author, date: isWhole ? this.date : this.earlier };
  }

  private marking({ mark, isTheirs }: Pick<Marked, 'mark' | 'isTheirs'>): object {
    return mark ? { [mark === 'inserted' ? 'insertion' : 'deletion']: this.change(isTheirs) } : {};
  }

  private runs(
    { text, change, isTheirs }: MarkedSpan,
    emphasis: Emphasis,
    isWhole: boolean,
  ): (TextRun | InsertedTextRun | DeletedTextRun)[] {
    return text.split('\n').map((line, index) => {
      const run = { ...formatOf(emphasis), children: textChildren(line), ...(index > 0 && { break: 1 }) };
      const Run = change === 'inserted' ? InsertedTextRun : DeletedTextRun;
      return change ? new Run({ ...run, ...this.change(isTheirs, isWhole) }) : new TextRun(run);
    });
  }

  private comment({ author, text }: NonNullable<Marked['comments']>[number]): number {
    const { id, date } = this.change();
    const children = text
      .split('\n')
      .map((line) => new Paragraph({ children: [new TextRun({ children: textChildren(line) })] }));
    this.comments.push({ id, author: clean(author), date: new Date(date), children });
    return id;
  }

  private paragraph(paragraph: Marked): Paragraph {
    const { spans, style, styleBefore, mark, isTheirs, comments = [] } = paragraph;
    const idOf = (name: string | undefined): string => this.styles.idOf(name && clean(name));
    const notes = comments.map((one) => this.comment(one));
    return new Paragraph({
      style: idOf(style),
      ...(spans.at(-1)?.text.endsWith(':') && { keepNext: true }),
      ...(styleBefore && { revision: { ...this.change(isTheirs), style: idOf(styleBefore) } }),
      ...(mark && { run: this.marking(paragraph) }),
      children: [
        ...notes.map((id) => new CommentRangeStart(id)),
        ...emphasisedSpans(paragraph).flatMap((span, index) =>
          stretchesOf(span).flatMap(([text, emphasis]) =>
            this.runs({ isTheirs, ...spans[index], text }, emphasis, mark !== undefined),
          ),
        ),
        ...notes.flatMap((id) => [new CommentRangeEnd(id), new TextRun({ children: [new CommentReference(id)] })]),
      ],
    });
  }

  private table(paragraphs: readonly Marked[]): Table {
    const rows = cellsOf(paragraphs);
    const textOf = (cell: readonly Marked[]): string =>
      cell.map(({ spans }) => spans.map(({ text }) => text).join('')).join('\n');
    const shares = sharesOf(rows.map((row) => row.map(textOf)));
    return new Table({
      width: { size: PAGE_WIDTH, type: WidthType.DXA },
      layout: TableLayoutType.FIXED,
      columnWidths: shares.map((share) => Math.floor((PAGE_WIDTH * share) / 100)),
      margins: { left: 60, right: 60, top: 20, bottom: 20 },
      rows: rows.map(
        (row, index) =>
          new TableRow({
            cantSplit: row.every((cell) => cell.length < 10),
            ...(index === 0 && rows.length > 1 && { tableHeader: true }),
            ...this.marking(sharedMark(row.flat())),
            // It is not known which cells of a short row were merged.
            children: row.map(
              (cell, column) =>
                new TableCell({
                  children: this.blocks(cell),
                  ...(column === row.length - 1 &&
                    row.length < shares.length && { columnSpan: shares.length - column }),
                }),
            ),
          }),
      ),
    });
  }
}
