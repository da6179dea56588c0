// The tables of a clause: Word's own, and the two forms that they take in plain text.
import type { Block } from './clauses.ts';

export interface TableRow {
  /** Each cell's paragraphs, a line each. */
  readonly cells: readonly string[];
  readonly paragraphs: readonly number[];
}

export interface Table {
  readonly caption: string;
  readonly rows: readonly TableRow[];
}

interface OpenRow {
  cells: string[];
  paragraphs: number[];
}

/** A text extraction gives one cell to a line, after a tab. The row ends where the head's width says, or a key begins one. */
function fromTabbed(blocks: readonly Block[], isKey: (cell: string) => boolean): OpenRow[] {
  const cells: OpenRow[] = [];
  for (const { text, paragraphs } of blocks) {
    if (text.startsWith('\t')) cells.push({ cells: [text.trim()], paragraphs: [...paragraphs] });
    else {
      cells.at(-1)!.cells.push(text.trim());
      cells.at(-1)!.paragraphs.push(...paragraphs);
    }
  }
  const rows: OpenRow[] = [];
  for (const cell of cells) {
    const text = cell.cells.join('\n');
    if (rows.length === 0 || isKey(text)) rows.push({ cells: [], paragraphs: [] });
    rows.at(-1)!.cells.push(text);
    rows.at(-1)!.paragraphs.push(...cell.paragraphs);
  }
  return rows;
}

const KEY = /^[TC][A-Z]*\d+[A-Za-z]?\s*(\([^)]*\))?\s*$/;

export function tablesOf(body: readonly Block[]): Table[] {
  const tables: Table[] = [];
  const formOf = ({ cell, text }: Block): string | undefined =>
    cell
      ? `table ${cell.table}`
      : text.includes('|')
        ? 'bars'
        : text.startsWith('\t') && !/\S\t/.test(text)
          ? 'tabbed'
          : /\t.*\t/.test(text)
            ? 'tabs'
            : undefined;
  for (let start = 0, end = 1; start < body.length; start = end++) {
    const form = formOf(body[start]!);
    if (!form) continue;
    const goesOn = (block: Block): boolean =>
      formOf(block) === form || (form === 'tabbed' && !/^(Table|NOTE)\b/.test(block.text));
    while (end < body.length && goesOn(body[end]!)) end++;
    const blocks = body.slice(start, end);
    const caption = body.slice(Math.max(0, start - 2), start).findLast(({ text }) => /^Table\b/.test(text))?.text ?? '';
    if (form === 'tabbed') tables.push({ caption, rows: fromTabbed(blocks, (cell) => KEY.test(cell)) });
    else if (form === 'bars' || form === 'tabs') {
      const split = (text: string): string[] => text.split(form === 'bars' ? '|' : '\t').map((cell) => cell.trim());
      tables.push({ caption, rows: blocks.map(({ text, paragraphs }) => ({ cells: split(text), paragraphs })) });
    } else {
      const rows = new Map<number, OpenRow>();
      for (const { cell, text, paragraphs } of blocks) {
        const row = rows.get(cell!.row) ?? rows.set(cell!.row, { cells: [], paragraphs: [] }).get(cell!.row)!;
        row.cells[cell!.column] = [row.cells[cell!.column], text.trim()].filter(Boolean).join('\n');
        row.paragraphs.push(...paragraphs);
      }
      tables.push({
        caption,
        rows: [...rows.values()].map((row) => ({ ...row, cells: Array.from(row.cells, (cell) => cell ?? '') })),
      });
    }
  }
  return tables;
}
