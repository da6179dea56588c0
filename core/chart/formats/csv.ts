import { closingLines, traceRun } from '../../analysis/index.ts';
import type { Scenario } from '../../sim/index.ts';
import type { FigureOptions } from '../framer.ts';

const COLUMNS = [
  't',
  'kind',
  'ue',
  'clause',
  'peer',
  'group',
  'do',
  'machine',
  'title',
  'message',
  'from',
  'to',
  'priority',
  'timer',
  'action',
  'duration',
  'name',
  'value',
  'ok',
  'detail',
  'ies',
  'hex',
  'property',
  'clauses',
  'label',
  'more',
];

/** A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe in front. */
function cell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = (typeof value === 'string' ? value : JSON.stringify(value)).replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The cells of a line of the trace. `more` takes the fields that have no column, so that none is lost. */
function cellsOf({ text, args, what, reason, ...line }: Record<string, unknown>): unknown[] {
  const given = args && Object.keys(args).length > 0 ? args : undefined;
  line.detail ??= text ?? given ?? ([what, reason].filter(Boolean).join(': ') || undefined);
  // Spaces between the octets keep a spreadsheet from reading them as one number.
  if (typeof line.hex === 'string') line.hex = line.hex.replace(/..(?!$)/g, '$& ');
  if (Array.isArray(line.clauses)) line.clauses = line.clauses.join(', ');
  const more = Object.entries(line).filter(([key, value]) => value !== undefined && !COLUMNS.includes(key));
  if (more.length > 0) line.more = Object.fromEntries(more);
  return COLUMNS.map((column) => line[column]);
}

/** The lines of `run --json`, a row for each (RFC 4180). */
export function toCsv(scenario: Scenario, { ues, from = 0, to = Infinity }: FigureOptions): string {
  const lines = [COLUMNS.join(',')];
  const add = (line: object): void => {
    const { t, ue } = line as { t: number; ue?: string };
    if (t < from || t > to || (ues && ue !== undefined && !ues.includes(ue))) return;
    lines.push(
      cellsOf({ ...line })
        .map(cell)
        .join(','),
    );
  };
  closingLines(scenario, traceRun(scenario, add)).forEach(add);
  const text = `${lines.join('\r\n')}\r\n`;
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
