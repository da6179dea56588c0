// An edited procedure as the few entries that make it from the old one, as a change request marks only what it changes.
// An entry acts on every step that starts with its words, so each is tried before it is taken.
import { diffArrays } from 'diff';
import { BadInput, shape, treeSource } from '../text/index.ts';
import { applyChanges } from './apply-changes.ts';
import { change, type ChangeOf } from './change-shape.ts';
import { procedureId, type Definitions, type ProcedureRecord, type Step } from './definitions.ts';
import { printProcedure, stepTree } from './print.ts';

export type Entry = Readonly<Record<string, unknown>>;

/** One place where two lists of steps differ: the ways to say it, and the steps once it is done. */
interface Hunk {
  readonly ways: readonly Entry[];
  readonly result: readonly Step[];
  readonly onlyRemoves: boolean;
}

const trees = (steps: readonly Step[]): unknown[] => steps.map((step) => stepTree(step));
const spelt = (steps: readonly Step[]): string => JSON.stringify(trees(steps));
const headOf = (step: Step): string => JSON.stringify(stepTree({ ...step, body: step.body && [] }));
const oneOrAll = (texts: readonly string[]): unknown => (texts.length === 1 ? texts[0] : texts);

function hunkAt(steps: readonly Step[], start: number, count: number, put: readonly Step[]): Hunk {
  const gone = steps.slice(start, start + count).map(({ text }) => text);
  const [previous, next] = [steps[start - 1], steps[start + count]];
  const remove = gone.length > 0 && { remove: oneOrAll(gone) };
  const others = gone.length > 1 && { remove: oneOrAll(gone.slice(1)) };
  const insert = trees(put);
  const ways =
    put.length === 0
      ? [remove]
      : [
          gone.length > 0 && { replace: gone[0], with: insert, ...others },
          previous && { after: previous.text, insert, ...remove },
          next && { before: next.text, insert, ...remove },
        ];
  return {
    ways: ways.flatMap((way) => way || []),
    result: steps.toSpliced(start, count, ...put),
    onlyRemoves: !put[0],
  };
}

/** The smallest first; a block as a whole comes after the places within it. */
function hunksOf(steps: readonly Step[], wanted: readonly Step[]): Hunk[] {
  const parts = diffArrays(steps.map(headOf), wanted.map(headOf));
  const hunks: Hunk[] = [];
  let [old, fresh] = [0, 0];
  for (const [index, { added, removed, count }] of parts.entries()) {
    const following = parts[index + 1];
    if (removed)
      hunks.push(hunkAt(steps, old, count, wanted.slice(fresh, fresh + (following?.added ? following.count : 0))));
    else if (added && !parts[index - 1]?.removed) hunks.push(hunkAt(steps, old, 0, wanted.slice(fresh, fresh + count)));
    else if (!added)
      for (let at = 0; at < count; at++) hunks.push(...hunksWithin(steps, old + at, wanted[fresh + at]!));
    if (!added) old += count;
    if (!removed) fresh += count;
  }
  return hunks;
}

function hunksWithin(steps: readonly Step[], index: number, wanted: Step): Hunk[] {
  const block = steps[index]!;
  const inner = hunksOf(block.body ?? [], wanted.body ?? []).map((hunk) => ({
    ...hunk,
    result: steps.with(index, { ...block, body: hunk.result }),
  }));
  return inner.length > 0 ? [...inner, hunkAt(steps, index, 1, [wanted])] : [];
}

/** Undefined if the entries do not fit. */
export function applied(definitions: Definitions, entries: readonly Entry[]): Definitions | undefined {
  try {
    return applyChanges(definitions, shape.readShape(treeSource('edit', entries), shape.list(change)), false);
  } catch (error) {
    if (error instanceof BadInput) return undefined;
    throw error;
  }
}

export const isSameProcedure = (a: ProcedureRecord, b: ProcedureRecord | undefined): boolean =>
  a === b || (b !== undefined && printProcedure(a) === printProcedure(b));

function stepEntries(base: Definitions, position: number, wanted: readonly Step[], name: Entry): Entry[] | undefined {
  const entries: Entry[] = [];
  for (let now = base; spelt(now.procedures[position]!.steps) !== spelt(wanted);) {
    const before = now;
    // A step that moves has to go before it comes again, or its words would match both.
    const hunks = hunksOf(now.procedures[position]!.steps, wanted).sort((a, b) => +b.onlyRemoves - +a.onlyRemoves);
    for (const [way, result] of hunks.flatMap((hunk) => hunk.ways.map((one) => [one, hunk.result] as const))) {
      const next = applied(now, [{ ...name, ...way }]);
      const fits = (record: ProcedureRecord, index: number): boolean =>
        index === position ? spelt(record.steps) === spelt(result) : record === before.procedures[index];
      if (!next?.procedures.every(fits)) continue;
      entries.push({ ...name, ...way });
      now = next;
      break;
    }
    if (now === before) return undefined;
  }
  return entries;
}

/** Empty if nothing has changed; undefined if it is a new procedure, or only the whole can say it. */
export function shortForm(base: Definitions, whole: ChangeOf<'clause'>): Entry[] | undefined {
  const isMeant = (record: ProcedureRecord): boolean =>
    procedureId(record).toLowerCase() === procedureId(whole).toLowerCase();
  const position = base.procedures.findIndex(isMeant);
  const old = base.procedures[position];
  if (!old || !whole.steps || whole.basis || whole.note || whole.unconfirmed || whole.departs) return undefined;
  const wanted = applyChanges(base, [whole], false).procedures;
  const record = wanted[position]!;
  const name = { clause: old.clause, ...(old.part && { part: old.part }) };
  const fieldsOf = ({ title, in: states, on, if: guard }: ProcedureRecord): Entry => ({
    title,
    in: states.map(({ text }) => text),
    on: oneOrAll(on.map(({ text }) => text)),
    if: guard?.text ?? 'always',
  });
  const fields = Object.entries(fieldsOf(record)).filter(
    ([key, value]) => String(value) !== String(fieldsOf(old)[key]),
  );
  const entries = [
    ...(fields.length > 0 ? [{ ...name, ...Object.fromEntries(fields) }] : []),
    ...(stepEntries(base, position, record.steps, name) ?? [{ ...name, steps: trees(record.steps) }]),
  ];
  const made = applied(base, entries)?.procedures;
  return made?.every((one, index) => isSameProcedure(one, wanted[index])) ? entries : undefined;
}
