// Procedures for reading: in the clause panel, in the browser, and redlined against another revision.
import { diffArrays } from 'diff';
import { printProcedure, stepLines, type Procedure, type Spec } from '../../spec/index.ts';
import type { ProcedureView } from '../protocol/views.ts';
import { wordsOf } from './paper-view.ts';
import { englishOf } from './words.ts';

type Lines = ProcedureView['lines'];

function linesOf({ record }: Procedure): Lines {
  const head = (word: string, phrases: readonly { text: string }[], joint: string): Lines =>
    phrases.length > 0
      ? [{ text: `${word} ${phrases.map(({ text }) => text).join(joint)}`, depth: 0, head: true }]
      : [];
  return [
    ...head('in', record.in, ', '),
    ...head('on', record.on, ' or '),
    ...head('if', record.if ? [record.if] : [], ''),
    ...stepLines(record.steps),
  ];
}

export function procedureView(procedure: Procedure, spec: Spec, covered: boolean): ProcedureView {
  const { id, record, machine } = procedure;
  const { clause, title, basis, unconfirmed = false, edited = false, note = '' } = record;
  return {
    id,
    clause,
    title,
    machine: machine.name,
    basis,
    unconfirmed,
    edited,
    note,
    departures: [...new Set(record.departs?.flatMap((name) => spec.reasons.get(name) ?? []))],
    lines: linesOf(procedure),
    words: record.sentence === undefined ? undefined : wordsOf(procedure, spec),
    source: printProcedure(record),
    covered,
  };
}

/** A step's last words depend on its place in the list. */
const bare = (text: string): string => text.replace(/(; (and|or)|[;.])$/, '');

function redlined(before: Lines, after: Lines): Lines {
  const changes = diffArrays([...before], [...after], {
    comparator: (a, b) => bare(a.text) === bare(b.text) && a.depth === b.depth,
  });
  return changes.flatMap(({ value, added, removed }) =>
    value.map((line) => (added || removed ? { ...line, change: added ? 'added' : 'removed' } : line)),
  );
}

/** Clause numbers move between revisions, so a procedure's counterpart is first sought by what it does. */
function counterparts(spec: Spec, against: Spec): Map<Procedure, Procedure> {
  const pairs = new Map<Procedure, Procedure>();
  const free = new Set(against.procedures);
  const sameTrigger = (a: Procedure, b: Procedure): boolean =>
    a.machine.name === b.machine.name && a.triggers.join() === b.triggers.join();
  const tests: ((a: Procedure, b: Procedure) => boolean)[] = [
    (a, b) => a.id === b.id && sameTrigger(a, b),
    (a, b) => a.record.title === b.record.title && a.machine.name === b.machine.name,
    (a, b) => sameTrigger(a, b) && a.states.some(({ name }) => b.states.some((state) => state.name === name)),
    (a, b) => a.id === b.id,
  ];
  for (const test of tests) {
    for (const procedure of spec.procedures) {
      const match = pairs.has(procedure) ? undefined : [...free].find((other) => test(procedure, other));
      if (match) free.delete(pairs.set(procedure, match).get(procedure)!);
    }
  }
  return pairs;
}

export function procedureViews(spec: Spec, covered: (id: string) => boolean, against?: Spec): ProcedureView[] {
  const pairs = against && counterparts(spec, against);
  const views = spec.procedures.map((procedure): ProcedureView => {
    const view = procedureView(procedure, spec, covered(procedure.id));
    if (!pairs) return view;
    const old = pairs.get(procedure);
    const lines = redlined(old ? linesOf(old) : [], view.lines);
    const redline = !old ? 'added' : lines.some(({ change }) => change) ? 'changed' : 'same';
    const english =
      redline === 'same' ? undefined : redlined(old ? englishOf(old, against!) : [], englishOf(procedure, spec));
    return {
      ...view,
      words: undefined,
      lines,
      english,
      redline,
      formerly: old && old.id !== procedure.id ? old.id : undefined,
    };
  });
  const kept = new Set(pairs?.values());
  for (const old of against?.procedures.filter((procedure) => !kept.has(procedure)) ?? []) {
    views.push({
      ...procedureView(old, against!, false),
      words: undefined,
      lines: redlined(linesOf(old), []),
      english: redlined(englishOf(old, against!), []),
      redline: 'removed',
    });
  }
  const order = (view: ProcedureView): number => spec.machines.find(view.machine)?.index ?? Infinity;
  return views.sort((a, b) => order(a) - order(b) || a.clause.localeCompare(b.clause, 'en', { numeric: true }));
}

/** Of each procedure that differs, only the sentences that do. */
export const editedSentences = (spec: Spec, against: Spec): Pick<ProcedureView, 'id' | 'lines'>[] =>
  procedureViews(spec, () => false, against).flatMap(({ id, english = [] }) => {
    const lines = english.flatMap((line) => (line.change ? { ...line, text: bare(line.text) } : []));
    return lines.length > 0 ? { id, lines } : [];
  });
