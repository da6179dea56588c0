// The tables of timers and counters.
import { parseDuration, spellDuration } from '../../text/index.ts';
import type { Spot } from './ledger.ts';
import { spotOf, type Tabled } from './tabled.ts';

export interface TabledSetting {
  readonly name: string;
  readonly title: string | undefined;
  /** The keys of its entry in a change file. */
  readonly fields: Readonly<Record<string, string | number>> | undefined;
  readonly timer?: string | undefined;
  readonly spot: Spot;
}

const LENGTH = String.raw`(\d+(?:\.\d+|,\d{1,2})?)\s*(ms|milli-?seconds?|s|sec|seconds?|min|minutes?|hours?)\b`;

function durationIn(cell: string, lead: string): string | undefined {
  const [, amount, unit = ''] = new RegExp(`${lead}\\s*${LENGTH}`, 'i').exec(cell) ?? [];
  return (
    amount &&
    spellDuration(
      parseDuration(amount.replace(',', '.') + (/^(ms|mil)/i.test(unit) ? 'ms' : /^m/i.test(unit) ? 'min' : unit[0]!)),
    )
  );
}

/** The rows of the tables of timers, or of counters. `fields` is undefined where a value is given and cannot be read. */
export function settingsIn(tables: readonly Tabled[], kind: 'timer' | 'counter'): TabledSetting[] {
  const key = new RegExp(`^(${kind === 'timer' ? 'T' : 'C'}[A-Z]{0,3}\\d+[A-Za-z]?)\\s*(?:\\((.*)\\))?$`, 's');
  return tables.flatMap(({ clause, table }) =>
    table.rows.flatMap((row) => {
      const [, name, title] = key.exec(row.cells[0]?.trim() ?? '') ?? [];
      const cell = row.cells[1];
      if (!name || cell === undefined) return [];
      const given =
        kind === 'timer'
          ? {
              default: durationIn(cell, '(?:^|default(?: value)?(?: is)?\\s*:?)'),
              maximum: durationIn(cell, 'maximum(?: value)?(?: is)?\\s*:?'),
            }
          : { limit: /(?:^|default(?: value)?(?: is)?\s*:?)\s*([1-9]\d{0,5})\b(?![.,]\d)/i.exec(cell)?.[1] };
      const fields = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) as Record<
        string,
        string
      >;
      const isLost = /default/i.test(cell) && !('default' in fields || 'limit' in fields);
      const timer = /\bT[A-Z]{0,3}\d+\b/.exec(row.cells[2] ?? '')?.[0];
      return {
        name,
        title: title?.replace(/\s+/g, ' '),
        fields: isLost ? undefined : fields,
        timer,
        spot: spotOf(clause, row),
      };
    }),
  );
}
