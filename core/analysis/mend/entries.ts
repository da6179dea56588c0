// A repair as the entries of a change file.
import {
  change,
  procedureId,
  stepTree,
  type ChangeOf,
  type Definitions,
  type ProcedureRecord,
} from '../../spec/index.ts';
import { applied, shortForm, type Entry } from '../../spec/short-form.ts';
import { shape, treeSource } from '../../text/index.ts';
import type { EditedText } from './edits.ts';

function wholeOf(record: ProcedureRecord): Entry {
  const texts = (phrases: ProcedureRecord['in']): string[] => phrases.map(({ text }) => text);
  return {
    clause: record.clause,
    ...(record.part && { part: record.part }),
    ...(record.machine ? { machine: record.machine.text } : { in: texts(record.in), on: texts(record.on) }),
    ...(record.if && { if: record.if.text }),
    steps: record.steps.map((step) => stepTree(step)),
  };
}

/** In the order of the text. Each procedure has the short form of its edits, if there is one. */
export function entriesOf(base: Definitions, text: EditedText): Entry[] {
  return base.procedures.flatMap((old) => {
    const record = text.get(procedureId(old));
    if (!record) return [];
    const whole = wholeOf(record);
    return shortForm(base, shape.readShape(treeSource('repair', whole), change) as ChangeOf<'clause'>) ?? [whole];
  });
}

export { applied, type Entry };
