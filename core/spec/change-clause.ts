// A change to a clause: a whole procedure, or edits to the steps of one.
import { Mistake, Names, quote, refuse, unknown, type Place } from '../text/index.ts';
import type { ChangeOf } from './change-shape.ts';
import {
  compareClauses,
  procedureId,
  type Definitions,
  type Phrase,
  type ProcedureRecord,
  type Step,
} from './definitions.ts';
import { stepLines } from './print.ts';

const RECORD_KEYS = [
  'title',
  'basis',
  'unconfirmed',
  'note',
  'machine',
  'in',
  'on',
  'if',
  'steps',
  'departs',
  'sentence',
] as const;
const EDIT_KEYS = ['after', 'before', 'insert', 'remove', 'replace', 'with', 'renumber'] as const;

export function changeClause(definitions: Definitions, change: ChangeOf<'clause'>, builtIn: boolean): void {
  const { procedures } = definitions;
  const same = (a = '', b = ''): boolean => a.length === b.length && a.toLowerCase() === b.toLowerCase();
  const fields = Object.fromEntries(RECORD_KEYS.flatMap((key) => (key in change ? [[key, change[key]]] : [])));
  const finish = (record: ProcedureRecord): ProcedureRecord => ({
    ...record,
    if: same(record.if?.text, 'always') ? undefined : record.if,
    // Nobody has checked a user's edit against a text.
    ...(builtIn ? {} : { basis: change.basis ?? 'inferred', edited: true, place: change.place }),
  });

  if (change.unread !== undefined) return void definitions.unread.set(procedureId(change), change.unread);
  const whole = change.steps && !change.delete && (change.machine || (change.in && change.on));
  if (whole) {
    const edit = EDIT_KEYS.find((key) => key in change);
    if (edit) throw new Mistake(`a whole procedure cannot also have ${quote(edit)}`);
    const index = procedures.findIndex((old) => same(old.clause, change.clause) && same(old.part, change.part));
    const { clause = change.clause, title = '', unconfirmed } = procedures[index] ?? {};
    const blank = { title, basis: 'inferred', in: [], on: [], steps: [], place: change.place } as const;
    // The first procedure that matches wins, so one from a text stands where that text has it.
    const isText = change.basis === 'text';
    const listed = [...definitions.implied.values()].flatMap(({ name, clauses = [] }) =>
      isText && builtIn && clauses.some((start) => `${clause}.`.startsWith(`${start}.`)) ? name : [],
    );
    const kept = builtIn || isText ? {} : { unconfirmed };
    const departs = [...(change.departs ?? []), ...listed];
    const position =
      index >= 0 ? index : isText && !builtIn ? positionInText(procedures, change.clause) : procedures.length;
    definitions.unread.delete(procedureId(change));
    procedures.splice(
      position,
      index < 0 ? 0 : 1,
      finish({
        clause,
        part: change.part,
        ...blank,
        ...kept,
        ...fields,
        ...(departs.length > 0 && { departs }),
      }),
    );
    return;
  }

  const ofClause = procedures.filter((old) => same(old.clause, change.clause));
  if (ofClause.length === 0) {
    const hint = change.steps ? '. A new procedure needs "in", "on" and "steps"' : '';
    throw new Mistake(unknown('clause', change.clause, new Set(procedures.map(({ clause }) => clause))) + hint);
  }
  const parts = new Names(
    'part',
    ofClause.map((record) => [record.part ?? '', record] as const),
  );
  const targets = change.part ? [parts.get(change.part)] : ofClause;
  if (change.delete) {
    definitions.procedures = procedures.filter((old) => !targets.includes(old));
    definitions.deleted.set(targets[0]!.clause, change.place);
    return;
  }
  if (targets.length > 1 && (change.steps || change.in || change.on || change.if)) {
    throw new Mistake(`say which part is meant: ${targets.map(procedureId).join(', ')}`);
  }
  if (change.renumber && procedures.some((old) => !targets.includes(old) && same(old.clause, change.renumber))) {
    throw new Mistake(`clause ${change.renumber} exists already; delete or renumber it first`);
  }
  if (Object.keys(fields).length === 0 && !EDIT_KEYS.some((key) => key in change)) {
    throw new Mistake('this entry changes nothing; add "after", "before", "remove", "replace", "if" or "delete"');
  }

  let records = targets.map((old): ProcedureRecord => ({ ...old, ...fields, clause: change.renumber ?? old.clause }));
  for (const [words, rewrite] of stepEdits(change)) records = editSteps(records, words, rewrite, change.place);
  targets.forEach((old, index) => {
    const record = records[index]!;
    const touched = record.steps !== old.steps || record.clause !== old.clause || Object.keys(fields).length > 0;
    if (touched) procedures[procedures.indexOf(old)] = finish(record);
  });
}

/** Before the first procedure with a higher number in the same part of the specification. */
function positionInText(procedures: readonly ProcedureRecord[], clause: string): number {
  const part = `${clause.split('.', 3).join('.')}.`;
  const next = procedures.findIndex((old) => old.clause.startsWith(part) && compareClauses(old.clause, clause) > 0);
  return next < 0 ? procedures.length : next;
}

type Rewrite = (step: Step) => readonly Step[];

/** A value that is set just before a message is sent is meant for that message, so the IEs that carry it are set again. */
function refreshed(before: readonly Step[], put: readonly Step[]): readonly Step[] {
  const at = put.findIndex(({ text }) => text.startsWith('send '));
  const written = stepLines(put.slice(0, at)).flatMap(({ text }) => /^(?:set|store|clear) (\w+)/.exec(text)?.[1] ?? []);
  const start = before.findLastIndex(({ text }) => /^(generate|send) /.test(text));
  if (at < 0 || !before[start]?.text.startsWith('generate ')) return put;
  const again = before
    .slice(start)
    .filter(({ text }) => written.includes(/^include \w+ = (\w+)$/.exec(text)?.[1] ?? ''));
  return put.toSpliced(at, 0, ...again);
}

function stepEdits({
  after,
  before,
  insert,
  remove = [],
  replace,
  with: others,
}: ChangeOf<'clause'>): [Phrase, Rewrite][] {
  if (after && before) throw new Mistake('use "after" or "before", not both');
  if (Boolean(after ?? before) !== Boolean(insert))
    throw new Mistake('"insert" goes together with "after" or "before"');
  if (Boolean(replace) !== Boolean(others)) throw new Mistake('"replace" goes together with "with"');
  const edits: [Phrase, Rewrite][] = [];
  if (after && insert) edits.push([after, (step) => [step, ...insert]]);
  if (before && insert) edits.push([before, (step) => [...insert, step]]);
  if (replace && others) edits.push([replace, () => others]);
  return [...edits, ...remove.map((words): [Phrase, Rewrite] => [words, () => []])];
}

/** Rewrites every step, at any depth, that starts with these whole words. */
function editSteps(records: ProcedureRecord[], words: Phrase, rewrite: Rewrite, place: Place): ProcedureRecord[] {
  const seen: string[] = [];
  const walk = (steps: readonly Step[]): readonly Step[] => {
    const edited = steps.flatMap((step, index) => {
      seen.push(step.text);
      if (`${step.text} `.toLowerCase().startsWith(`${words.text} `.toLowerCase()))
        return refreshed(steps.slice(0, index), rewrite(step));
      const body = step.body && walk(step.body);
      return body === step.body ? step : { ...step, body };
    });
    return edited.length === steps.length && edited.every((step, i) => step === steps[i]) ? steps : edited;
  };
  const edited = records.map((record) => ({ ...record, steps: walk(record.steps) }));
  if (edited.every((record, i) => record.steps === records[i]!.steps)) {
    refuse(words.place.line ? words.place : place, `in ${records[0]!.clause}: ${unknown('step', words.text, seen)}`);
  }
  return edited;
}
