// The cover sheet is found by its labels and not by position, since every version of the form has another layout.
import { linesOf, sameCell } from './lines.ts';
import type { Cover, Line, Paragraph } from './paper.ts';

type Field = Exclude<keyof Cover, 'end'>;
type Values = Partial<Record<Field, string>>;

/** A form begins within this many lines, and ends within this many paragraphs. */
const [LATEST_START, LATEST_END] = [30, 2000];

const FIELDS = new Map<string, Field>([
  ['cr', 'cr'],
  ['current version', 'version'],
  ['title', 'title'],
  ['subject', 'title'],
  ['reason for change', 'reason'],
  ['summary of change', 'summary'],
  ['clauses affected', 'clausesAffected'],
  ['test bench revision', 'base'],
]);

/** The form's other labels: each ends the value before it, and shows that its table belongs to the form. */
const OTHER_LABELS =
  /^(rev|source( to \w+)?|work item( code)?|date|category|release|consequences if not approved|proposed change affects|other specs( affected)?|other comments|this cr.s revision history)$/;

/** The labels at the head of a pseudo change request, or of any other contribution. */
const HEADER =
  /^(source|title|(?:3gpp )?spec(?:ification)?|document for|agenda(?: item)?|work item(?: ?\/ ?release)?|contact) ?:(.*)/is;

const SPEC = /(?<![\d.])\d\d\.\d{3}(?:-\d+)?(?!\d)/;
const VERSION = /(?<![\d.])\d{1,2}\.\d{1,2}\.\d{1,2}(?!\d)/;

/** Older forms put a help symbol beside each label, in the private use area or as ⌘. */
const tidy = (text: string): string =>
  text
    .replace(/[\uE000-\uF8FF⌘\u00AD]/g, '')
    .replaceAll('\u2011', '-')
    .replace(/\s+/g, ' ')
    .trim();

const labelOf = (text: string): string => tidy(text).replace(/ ?:$/, '').toLowerCase();
const isLabel = (text: string): boolean => FIELDS.has(labelOf(text)) || OTHER_LABELS.test(labelOf(text));
const endOf = (line: Line): number => line.paragraphs.at(-1)! + 1;
const isTitle = ({ text }: Line): boolean => /^(3g |draft |pseudo[ -]?)?change request$/.test(labelOf(text));

/** Where the text itself begins: a heading, a numbered clause or a line such as "* * * First change * * *". */
const beginsText = ({ text, style }: Line): boolean =>
  Boolean(style?.startsWith('Heading')) ||
  /^\W*(first|1st|next|start of( \w+)?) changes?\W*$/i.test(tidy(text).slice(0, 200));

function withEnd(values: Values, end: number): Cover {
  return { ...Object.fromEntries(Object.entries(values).filter(([, value]) => value)), end };
}

/** The cells that are not empty, row by row. */
function rowsOf(lines: readonly Line[]): string[][] {
  const rows: string[][] = [];
  for (const [index, { cell, text }] of lines.entries()) {
    const previous = lines[index - 1]?.cell;
    if (!previous || previous.table !== cell?.table || previous.row !== cell.row) rows.push([]);
    const row = rows.at(-1)!;
    if (row.length && sameCell(previous, cell)) row.push(`${row.pop()}\n${tidy(text)}`);
    else if (tidy(text)) row.push(tidy(text));
  }
  return rows;
}

/** The lines of the tables that make the form, and its end. A table nested in a cell counts as text of that cell. */
function formTables(paragraphs: readonly Paragraph[], lines: readonly Line[], title: number): [Line[], number] {
  // The last cells of a table are often empty, and so have no lines.
  const ends = new Map(paragraphs.map(({ cell }, index) => [cell?.table, index + 1]));
  const form: Line[] = [];
  let end = 0;
  for (let start = title; start < lines.length;) {
    const first = lines[start]!;
    if (!first.cell) {
      if (start > title && beginsText(first)) break;
      start++;
      continue;
    }
    const { table } = first.cell;
    const all = lines.slice(start).filter((line) => line.paragraphs[0]! < ends.get(table)!);
    const own = all.filter(({ cell }) => cell?.table === table);
    if (start > title && !own.some(({ text }) => isLabel(text) && (text.includes(':') || text.trim() === 'CR'))) break;
    let host = first.cell;
    for (const line of all) {
      // A nested table that opens its cell comes straight after the label's cell.
      if (line.cell?.table === table) host = line.cell;
      else if (isLabel(form.at(-1)!.text)) host = { ...host, column: host.column + 1 };
      form.push({ ...line, cell: host });
    }
    start += all.length;
    end = ends.get(table)!;
  }
  return [form, end];
}

function valuesOf(rows: readonly (readonly string[])[]): Values {
  const values: Values = {};
  for (const row of rows) {
    for (const [index, text] of row.entries()) {
      const field = FIELDS.get(labelOf(text));
      const next = row[index + 1];
      if (field) values[field] ??= next === undefined || isLabel(next) ? '' : next;
      if (field === 'cr') values.spec ??= row[index - 1]?.match(new RegExp(SPEC, 'g'))?.join(', ');
    }
  }
  return values;
}

function formCover(paragraphs: readonly Paragraph[], lines: readonly Line[], title: number): Cover | undefined {
  const [form, end] = formTables(paragraphs, lines, title);
  const values = valuesOf(rowsOf(form));
  return Object.keys(values).length ? withEnd(values, end) : undefined;
}

/** A form saved as plain text: cells are parted by tabs or by line ends. */
function flatCover(lines: readonly Line[], title: number): Cover | undefined {
  const start = lines.findIndex((line, index) => index > title && beginsText(line));
  const sheet = lines.slice(title, start < 0 ? undefined : start);
  const cellsOf = ({ text }: Line): string[] => text.split('\t').map(tidy).filter(Boolean);
  const last = sheet.findLastIndex((line) => cellsOf(line).some((text) => text.endsWith(':') && isLabel(text)));
  if (last < 0) return undefined;
  const row: string[] = [];
  let inLongValue = false;
  for (const text of sheet.slice(0, last + 1).flatMap(cellsOf)) {
    if (isLabel(text)) inLongValue = /^(reason|summary)/.test(labelOf(text));
    row.push(inLongValue && !isLabel(text) && !isLabel(row.at(-1)!) ? `${row.pop()}\n${text}` : text);
  }
  return withEnd(valuesOf([row]), endOf(sheet[last]!));
}

function headerCover(lines: readonly Line[]): Cover | undefined {
  const found = new Map<string, string>();
  let end = 0;
  for (const [index, line] of lines.entries()) {
    if (beginsText(line)) break;
    const [, label, rest = ''] = HEADER.exec(tidy(line.text)) ?? [];
    if (!label) continue;
    const next = lines[index + 1];
    const inNextCell = !rest && line.cell && next?.cell?.table === line.cell.table && next.cell.row === line.cell.row;
    found.set(/spec/i.test(label) ? 'spec' : label.toLowerCase(), inNextCell ? tidy(next.text) : rest.trim());
    end = endOf(inNextCell ? next : line);
  }
  const [title, spec = ''] = [found.get('title'), found.get('spec')];
  if (found.size < 2 || !(title || spec)) return undefined;
  return withEnd({ spec: SPEC.exec(spec)?.[0], version: VERSION.exec(spec)?.[0], title }, end);
}

export function coverOf(all: readonly Paragraph[]): Cover | undefined {
  const paragraphs = all.slice(0, LATEST_END);
  const lines = linesOf(paragraphs, 'after');
  const head = lines.slice(0, LATEST_START);
  const title = head.findIndex(isTitle);
  return (
    (title < 0 ? undefined : (formCover(paragraphs, lines, title) ?? flatCover(lines, title))) ?? headerCover(head)
  );
}
