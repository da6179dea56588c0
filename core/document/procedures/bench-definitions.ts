// A table at the end of a request that the bench has written: what it must know of the new names, and no clause says.
// Each row is an entry of a change file, of any kind but a procedure.
import { change, type ChangeOf } from '../../spec/index.ts';
import { BadInput, Mistake, parseSource, shape, treeSource } from '../../text/index.ts';
import type { Ledger } from './ledger.ts';
import { spotOf, type Tabled } from './tabled.ts';

export const DEFINITIONS_CAPTION = 'Definitions for the test bench';

/** Each may build on those before it. */
export const DEFINED_KINDS = [
  'family',
  'machine',
  'state',
  'stored',
  'profile',
  'counter',
  'timer',
  'term',
  'indication',
  'ie',
  'message',
] as const;
export type DefinedKind = (typeof DEFINED_KINDS)[number];

interface BenchDefinitions {
  /** What the clauses are read with. */
  readonly first: readonly object[];
  /** What has the last word over the clauses and their tables. */
  readonly last: readonly object[];
  readonly taught: readonly ChangeOf<'phrase'>[];
}

/** `check` throws `BadInput` for entries that the base cannot take. */
export function benchDefinitions(
  tables: readonly Tabled[],
  ledger: Ledger,
  check: (entries: readonly object[]) => unknown,
): BenchDefinitions {
  const [first, last]: [object[], object[]] = [[], []];
  const taught: ChangeOf<'phrase'>[] = [];
  for (const { clause, table } of tables.filter((one) => one.table.caption.endsWith(DEFINITIONS_CAPTION))) {
    for (const row of table.rows.slice(1)) {
      const [typed = '', name = '', properties = ''] = row.cells;
      const kind = [...DEFINED_KINDS, 'phrase'].find((one) => one === typed.toLowerCase());
      try {
        if (!kind) throw new Mistake(`it defines no phrase, ${DEFINED_KINDS.join(', ')}`);
        const { tree } = parseSource(DEFINITIONS_CAPTION, `{ ${properties.split('\n').join(', ')} }`);
        const entry: Record<string, unknown> = { [kind]: name, ...(shape.isMapping(tree) && tree) };
        if ('clause' in entry) throw new Mistake('a procedure stands in a clause, and not here');
        const read = shape.readShape(treeSource(DEFINITIONS_CAPTION, entry), change);
        if (read.kind === 'phrase') taught.push(read);
        // A message's IEs may come from the clauses' own tables.
        else if (kind === 'message' || 'delete' in entry) last.push(entry);
        else {
          check([...first, entry]);
          first.push(entry);
          // Its stored values would be added twice.
          if (kind !== 'machine') last.push(entry);
        }
        ledger.note(spotOf(clause, row), 'read', `${kind} ${name}`);
      } catch (error) {
        if (!(error instanceof BadInput || error instanceof Mistake)) throw error;
        ledger.note(
          spotOf(clause, row),
          'unread',
          '',
          error instanceof BadInput ? error.problems[0]!.cause : error.message,
        );
      }
    }
  }
  return { first, last, taught };
}
