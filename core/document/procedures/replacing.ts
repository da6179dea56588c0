// Which of the base's records a document does away with.
import {
  parseExpression,
  procedureId,
  type Definitions,
  type Expression,
  type ProcedureRecord,
} from '../../spec/index.ts';
import { Mistake } from '../../text/index.ts';
import { isVoid, isWithin, parentOf, type Clause } from '../outline/clauses.ts';
import type { Ledger } from './ledger.ts';
import { fillsGap, type Settings } from './machines.ts';
import type { ReadClause, ReadProcedure } from './read-clause.ts';

/** The conditions that a guard joins with "and", with its terms written out. A repeat yields to the limit anyway. */
function conjuncts(guard: string | undefined, { terms }: Definitions): string {
  const expand = (expression: Expression, depth: number): string[] => {
    const term = expression.kind === 'name' && depth < 20 ? terms.get(expression.name) : undefined;
    if (term) return expand(parseExpression(term.text), depth + 1);
    if (expression.kind === 'binary' && expression.operator === 'and')
      return [expression.left, expression.right].flatMap((side) => expand(side, depth));
    const isIdle =
      (expression.kind === 'literal' && expression.value === true) ||
      (expression.kind === 'call' && expression.name === 'belowLimit');
    return isIdle ? [] : [JSON.stringify(expression)];
  };
  try {
    return [...new Set(expand(parseExpression(guard ?? 'true'), 0))].sort().join();
  } catch (error) {
    if (error instanceof Mistake) return guard!;
    throw error;
  }
}

/** It claims just the events that the record does, so the two are one procedure. */
function isRenumbered(record: ProcedureRecord, procedure: ReadProcedure, base: Definitions): boolean {
  const same = (a: readonly { text: string }[], b: readonly string[]): boolean =>
    a.length === b.length && a.every(({ text }) => b.includes(text));
  return (
    record.on.length > 0 &&
    same(record.on, procedure.on) &&
    same(record.in, procedure.in) &&
    conjuncts(record.if?.text, base) === conjuncts(procedure.if, base)
  );
}

const lastNumber = (number: string): number => parseInt(number.slice(number.lastIndexOf('.') + 1));

/** The sections that the document has from their first subclause to their last, with no change cut out of them. */
function wholeSections(clauses: readonly Clause[]): string[] {
  const sections: string[] = [];
  const open: { clause: Clause; children: Clause[]; isWhole: boolean }[] = [];
  const close = (next: Clause | undefined): void => {
    while (
      open.length > 0 &&
      !(next && next.number !== open.at(-1)!.clause.number && isWithin(next.number, open.at(-1)!.clause.number))
    ) {
      const { clause, children, isWhole } = open.pop()!;
      const isOrdered = children.every((child, index) =>
        [0, 1].includes(lastNumber(child.number) - (index === 0 ? 0 : lastNumber(children[index - 1]!.number))),
      );
      // Its end is seen where the next section follows at once; and "Error handling" always comes last.
      const depth = next?.number.split('.').length ?? 0;
      const ancestor = clause.number.split('.', depth).join('.');
      const isFollowed =
        next?.change === clause.change &&
        parentOf(next.number) === parentOf(ancestor) &&
        lastNumber(next.number) === lastNumber(ancestor) + 1;
      const isClosed = isFollowed || /^Error handling/i.test(children.at(-1)?.title ?? '');
      if (children.length > 0 && isWhole && isOrdered && isClosed) sections.push(clause.number);
      if (open.length > 0 && (!isWhole || !isOrdered)) open.at(-1)!.isWhole = false;
    }
  };
  for (const clause of clauses.filter(({ number }) => number)) {
    close(clause);
    const parent = open.at(-1);
    if (parent && (parent.clause.number !== parentOf(clause.number) || parent.clause.change !== clause.change))
      parent.isWhole = false;
    parent?.children.push(clause);
    open.push({ clause, children: [], isWhole: true });
  }
  close(undefined);
  return sections;
}

export interface Replacing {
  readonly read: readonly ReadClause[];
  readonly procedures: readonly ReadProcedure[];
  /** The numbers of the clauses that the tracked changes delete or renumber. */
  readonly gone: readonly string[];
  /** The numbers of the clauses that the bench has written out with all their records, whatever their machine. */
  readonly spelt: ReadonlySet<string>;
  readonly base: Definitions;
  readonly settings: Settings;
  readonly ledger: Ledger;
}

/** Entries that delete them. */
export function deletions({ read, procedures, gone, spelt, base, settings, ledger }: Replacing): object[] {
  const byNumber = new Map(read.map((one) => [one.clause.number, one]));
  const parents = new Set(read.map(({ clause }) => parentOf(clause.number)));
  const machines = new Set(procedures.map(({ machine }) => machine));
  const sections = wholeSections(read.map(({ clause }) => clause));
  const doomed = new Map<string, object>();
  for (const record of base.procedures) {
    const { clause, part } = record;
    if (spelt.has(clause)) {
      doomed.set(clause, { clause, delete: true });
      continue;
    }
    const { machine } = settings.records.find((one) => one.clause === clause) ?? {};
    if (!machine) continue;
    const own = byNumber.get(clause);
    const isTouched = machines.has(machine);
    const isReplaced = own && (isVoid(own.clause) || own.kind === 'procedure' || (isTouched && parents.has(clause)));
    const heir = own ? undefined : procedures.find((one) => one.machine === machine && isRenumbered(record, one, base));
    const section = own || !isTouched ? undefined : sections.find((number) => isWithin(clause, number));
    // A part that fills a gap of the text stays, since the new text has that gap too.
    const staysBeside = own?.procedures.length && base.procedures.some((one) => one.clause === clause && fillsGap(one));
    if (staysBeside) {
      if (part && !fillsGap(record)) doomed.set(procedureId(record), { clause, part, delete: true });
    } else if (isReplaced || gone.includes(clause) || (section && !heir)) doomed.set(clause, { clause, delete: true });
    else if (heir) doomed.set(procedureId(record), { clause, part, delete: true });
    if (heir && !gone.includes(clause))
      ledger.remark(
        'renumbered',
        heir.spot,
        `It takes the place of the base's ${procedureId(record)}, which handles the same events.`,
      );
    else if (section)
      ledger.remark(
        'renumbered',
        { clause: section, label: '' },
        `The document has the whole of ${section}, and no ${clause}; the base's "${record.title}" is dropped.`,
      );
  }
  // A record that is written anew keeps its place, since the first procedure that matches wins.
  const renewed = new Set(procedures.map(procedureId));
  const isRenewed = (record: ProcedureRecord): boolean => renewed.has(procedureId(record));
  return [...doomed].flatMap(([id, entry]): object[] => {
    if (id.includes(' (')) return doomed.has(id.split(' (')[0]!) || renewed.has(id) ? [] : [entry];
    const records = base.procedures.filter(({ clause }) => clause === id);
    const stale = records.filter((record) => !isRenewed(record));
    const isPiecemeal = stale.length < records.length && stale.every(({ part }) => part);
    return isPiecemeal ? stale.map(({ clause, part }) => ({ clause, part, delete: true })) : [entry];
  });
}
