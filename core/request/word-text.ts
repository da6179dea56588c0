// Paragraphs and tables with their tracked changes, in Word.
import {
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
  type IRunOptions,
} from 'docx';
import { EMPHASES, emphasisedSpans, type Emphasis, type Emphasised } from '../document/file/emphasis.ts';
import type { Span } from '../document/index.ts';
import type { Marked } from './redline.ts';
import { STYLES } from './word-styles.ts';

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

/** An author's style that we lack gives way to the plain one. */
function styleId(name = 'Normal'): string {
  const id = name.replace(/^Heading ([1-6])$/, 'Heading$1').replace(/^(Heading \d|H[7-9])$/, 'H6');
  return id.startsWith('Heading') || STYLES.paragraphStyles!.some((style) => style.id === id) ? id : 'Normal';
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

export class WordText {
  private readonly author: string;
  private readonly date: string;
  private readonly earlier: string;
  private changes = 0;

  constructor(author: string, date: string) {
    this.author = author;
    this.date = date;
    this.earlier = new Date(Date.parse(date) - 120_000).toISOString().replace('.000', '');
  }

  blocks(paragraphs: readonly Marked[]): (Paragraph | Table)[] {
    return paragraphs.flatMap((paragraph, index) => {
      const { cell } = paragraph;
      if (!cell) return this.paragraph(paragraph);
      if (paragraphs[index - 1]?.cell?.table === cell.table) return [];
      const cells = paragraphs.filter((one) => one.cell?.table === cell.table);
      const isTracked = cells.every(({ mark }) => mark === paragraph.mark);
      return [this.table(cells), this.paragraph({ spans: [], ...(isTracked && { mark: paragraph.mark }) })];
    });
  }

  /** LibreOffice joins changes of the same minute across a paragraph's end, and then rejects that end with them. */
  private change(isWhole = true): { id: number; author: string; date: string } {
    // Drawings count from 1, and Word wants no two things to have one number.
    return { id: 1000 + this.changes++, author: this.author, date: isWhole ? this.date : this.earlier };
  }

  private marking(mark: Marked['mark']): object {
    return mark ? { [mark === 'inserted' ? 'insertion' : 'deletion']: this.change() } : {};
  }

  private runs(
    { text, change }: Span,
    emphasis: Emphasis,
    isWhole: boolean,
  ): (TextRun | InsertedTextRun | DeletedTextRun)[] {
    return text.split('\n').map((line, index) => {
      const run = { ...formatOf(emphasis), children: textChildren(line), ...(index > 0 && { break: 1 }) };
      return !change
        ? new TextRun(run)
        : new (change === 'inserted' ? InsertedTextRun : DeletedTextRun)({ ...run, ...this.change(isWhole) });
    });
  }

  private paragraph(paragraph: Marked): Paragraph {
    const { spans, style, styleBefore, mark } = paragraph;
    return new Paragraph({
      style: styleId(style),
      ...(spans.at(-1)?.text.endsWith(':') && { keepNext: true }),
      ...(styleBefore && { revision: { ...this.change(), style: styleId(styleBefore) } }),
      ...(mark && { run: this.marking(mark) }),
      children: emphasisedSpans(paragraph).flatMap((span, index) =>
        stretchesOf(span).flatMap(([text, emphasis]) =>
          this.runs({ ...spans[index], text }, emphasis, mark !== undefined),
        ),
      ),
    });
  }

  private table(cells: readonly Marked[]): Table {
    const rows = [...new Set(cells.map(({ cell }) => cell!.row))].map((row) =>
      cells.filter(({ cell }) => cell!.row === row),
    );
    const heads = rows[0]!.map(({ spans }) => spans.map(({ text }) => text).join(''));
    const known = SHARES[heads.slice(0, 2).join()];
    const shares = known?.length === heads.length ? known : heads.map(() => 100 / heads.length);
    return new Table({
      width: { size: PAGE_WIDTH, type: WidthType.DXA },
      layout: TableLayoutType.FIXED,
      columnWidths: shares.map((share) => Math.floor((PAGE_WIDTH * share) / 100)),
      margins: { left: 60, right: 60, top: 20, bottom: 20 },
      rows: rows.map(
        (row, index) =>
          new TableRow({
            cantSplit: true,
            ...(index === 0 && { tableHeader: true }),
            ...this.marking(row[0]!.mark),
            children: row.map((cell) => new TableCell({ children: [this.paragraph(cell)] })),
          }),
      ),
    });
  }
}
