// A document's tables, each with its clause.
import type { Clause } from '../outline/clauses.ts';
import { tablesOf, type Table, type TableRow } from '../outline/tables.ts';
import type { Spot } from './ledger.ts';

export interface Tabled {
  readonly clause: Clause;
  readonly table: Table;
}

export const tablesIn = (clauses: readonly Clause[]): Tabled[] =>
  clauses.flatMap((clause) => tablesOf(clause.body).map((table) => ({ clause, table })));

export const spotOf = ({ number }: Clause, { cells, paragraphs }: TableRow): Spot => ({
  clause: number,
  label: 'table',
  text: cells
    .map((cell) => cell.replaceAll('\n', ' '))
    .filter(Boolean)
    .join(' | '),
  paragraphs,
  runs: true,
});
