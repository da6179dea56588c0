// Procedure records back as text: for the editor, the redline and saved changes.
import { stringify } from 'yaml';
import type { ProcedureRecord, Step } from './definitions.ts';

/** A step that no file has had yet. */
export interface BareStep extends Omit<Step, 'place' | 'body'> {
  readonly body?: readonly BareStep[] | undefined;
}

export interface StepLine extends Pick<Step, 'label' | 'mark' | 'sentence'> {
  readonly text: string;
  readonly depth: number;
}

export function stepLines(steps: readonly BareStep[], depth = 0): StepLine[] {
  return steps.flatMap(({ text, body, label, mark, sentence }) => [
    { text: body ? `${text}:` : text, depth, label, mark, sentence },
    ...stepLines(body ?? [], depth + 1),
  ]);
}

/** A step as a change file has it. `tied` keeps the number of its sentence, which means nothing without the document. */
export function stepTree({ text, body, label, mark, sentence }: BareStep, tied = false): unknown {
  const tags = [label?.replaceAll(' ', '.'), mark, tied && sentence !== undefined && `#${sentence}`]
    .filter(Boolean)
    .join(' ');
  const line = tags ? `${text} §${tags}` : text;
  return body ? { [line]: body.map((step) => stepTree(step, tied)) } : line;
}

/** The record as a whole-procedure entry of a change file. */
export function printProcedure(record: ProcedureRecord): string {
  const on = record.on.map(({ text }) => text);
  const yaml = (tree: object): string => stringify(tree, { lineWidth: 0 });
  const trigger = record.machine
    ? yaml({ machine: record.machine.text })
    : `in: [${record.in.map(({ text }) => text).join(', ')}]\n${yaml({ on: on.length === 1 ? on[0] : on })}`;
  const head = yaml({ clause: record.clause, part: record.part, title: record.title });
  return head + trigger + yaml({ if: record.if?.text, steps: record.steps.map((step) => stepTree(step)) });
}
