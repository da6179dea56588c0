import { runScenario, traceLine, type Scenario } from '../../sim/index.ts';
import type { FigureOptions } from '../figure.ts';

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
];

/** A spreadsheet runs a cell that starts like a formula, so such text gets an apostrophe in front. */
function cell(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const text = (typeof value === 'string' ? value : JSON.stringify(value)).replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The trace, a line for each event (RFC 4180). */
export function toCsv(scenario: Scenario, { ues, from = 0, to = Infinity }: FigureOptions): string {
  const lines = [COLUMNS.join(',')];
  runScenario(scenario, {
    sink(event, site) {
      if (event.t < from || event.t > to || (ues && event.ue !== undefined && !ues.includes(event.ue))) return;
      const line = traceLine(event, site) as Record<string, unknown>;
      const args = event.kind === 'indication' && Object.keys(event.args).length > 0 ? event.args : undefined;
      line.detail ??= line.text ?? args ?? ([line.what, line.reason].filter(Boolean).join(': ') || undefined);
      // Spaces between the octets keep a spreadsheet from reading them as one number.
      if (typeof line.hex === 'string') line.hex = line.hex.replace(/..(?!$)/g, '$& ');
      lines.push(COLUMNS.map((column) => cell(line[column])).join(','));
    },
  });
  const text = `${lines.join('\r\n')}\r\n`;
  // Excel reads UTF-8 only after a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
