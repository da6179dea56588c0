// Procedure records back as text: for the editor, the redline and saved changes.
import { stringify } from 'yaml';
import type { ProcedureRecord, Step } from './definitions.ts';

export interface StepLine {
  readonly text: string;
  readonly depth: number;
}

export function stepLines(steps: readonly Step[], depth = 0): StepLine[] {
  return steps.flatMap(({ text, body }) => [
    { text: body ? `${text}:` : text, depth },
    ...stepLines(body ?? [], depth + 1),
  ]);
}

const stepTree = ({ text, body }: Step): unknown => (body ? { [text]: body.map(stepTree) } : text);

/** The record as a whole-procedure entry of a change file. */
export function printProcedure(record: ProcedureRecord): string {
  const on = record.on.map(({ text }) => text);
  const yaml = (tree: object): string => stringify(tree, { lineWidth: 0 });
  const trigger = record.machine
    ? yaml({ machine: record.machine.text })
    : `in: [${record.in.map(({ text }) => text).join(', ')}]\n${yaml({ on: on.length === 1 ? on[0] : on })}`;
  const head = yaml({ clause: record.clause, part: record.part, title: record.title });
  return head + trigger + yaml({ if: record.if?.text, steps: record.steps.map(stepTree) });
}
