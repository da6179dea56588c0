// Which clauses of two revisions do not behave alike.
import type { Meanings } from '../document/wording/index.ts';
import { procedureId, type ProcedureRecord } from '../spec/index.ts';

export const recordsOf = ({ definitions }: Meanings, number: string | undefined): ProcedureRecord[] =>
  definitions.procedures.filter(({ clause }) => clause === number);

/** One record then means the same in both. */
function haveSameWords({ definitions: a }: Meanings, { definitions: b }: Meanings): boolean {
  return (['terms', 'ies', 'messages'] as const).every((table) =>
    [...a[table]].every(([name, record]) => b[table].get(name) === record),
  );
}

export function differingClauses(a: Meanings, b: Meanings): string[] {
  const isShared = haveSameWords(a, b);
  const others = new Map(b.definitions.procedures.map((record) => [procedureId(record), record]));
  const differing = a.definitions.procedures.filter((record) => {
    const other = others.get(procedureId(record));
    others.delete(procedureId(record));
    return !other || (!(isShared && other === record) && a.of(record) !== b.of(other));
  });
  return [...new Set([...differing, ...others.values()].map(({ clause }) => clause))];
}

/** Pairs of procedures that may claim one event, of which the first wins in `a`, and the second in `b`. */
export function reorderedPairs(a: Meanings, b: Meanings): (readonly [ProcedureRecord, ProcedureRecord])[] {
  const places = new Map(b.definitions.procedures.map((record, index) => [procedureId(record), index]));
  const records = a.definitions.procedures.filter((record) => places.has(procedureId(record)));
  const order = records.map((record) => places.get(procedureId(record))!);
  return records.flatMap((first, i) =>
    records.flatMap((second, j) =>
      i < j && order[i]! > order[j]! && a.areRivals(first, second) ? [[first, second] as const] : [],
    ),
  );
}
