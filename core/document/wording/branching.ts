// A choice within a step is a branch to a text: "if …, shall set …; otherwise, shall set …".
import type { Expression } from '../../spec/index.ts';
import { areTooMany, firstChoice, isLiteral, literal, type Naming } from './expressions.ts';
import { mapValues, type Instruction } from './instructions.ts';

export interface Fork {
  readonly test: Expression;
  readonly yes: Instruction;
  readonly no: Instruction;
}

/** Undefined if it has no choice, outside the parts that are closed. */
export function forkOf(
  instruction: Instruction,
  naming: Naming,
  isClosed?: (part: Expression) => boolean,
): Fork | undefined {
  if ('value' in instruction && instruction.value.kind !== 'literal' && instruction.value.kind !== 'choice') {
    const { verb, key, value } = instruction;
    const isFlag = verb === 'include' && naming.isFlag(key);
    const [yes, no] = [true, isFlag ? null : false].map((truth) => ({ ...instruction, value: literal(truth) }));
    if (isFlag || naming.isTest(value)) return { test: value, yes: yes!, no: no! };
  }
  const values: Expression[] = [];
  mapValues(instruction, (value) => (values.push(value), value));
  for (const value of areTooMany(values) ? [] : values) {
    const choice = firstChoice(value, isClosed);
    const taking = (taken: Expression): Instruction => mapValues(instruction, (one) => (one === value ? taken : one));
    if (choice) return { test: choice.test, yes: taking(choice.yes), no: taking(choice.no) };
  }
  return undefined;
}

export const leavesOut = (instruction: Instruction, naming: Naming): boolean =>
  instruction.verb === 'include' &&
  (isLiteral(instruction.value, null) || (isLiteral(instruction.value, false) && naming.isFlag(instruction.key)));
