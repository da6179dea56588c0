// Which states a machine can be in at a step, judged from the `in(…)` tests around it. This gives a graph its edges.
import type { ExpressionCompiler } from './compile-expression.ts';
import type { Expression } from './expression.ts';
import type { Machine, State } from './spec.ts';

/** A machine that is not listed may be in any state. */
export type Possible = ReadonlyMap<Machine, readonly State[]>;

/** What is still possible once `condition` is known to have this truth value. */
export function narrow(possible: Possible, condition: Expression, truth: boolean, names: ExpressionCompiler): Possible {
  if (condition.kind === 'not') return narrow(possible, condition.operand, !truth, names);
  if (condition.kind === 'binary' && condition.operator === (truth ? 'and' : 'or')) {
    return narrow(narrow(possible, condition.left, truth, names), condition.right, truth, names);
  }
  if (condition.kind !== 'call' || condition.name.toLowerCase() !== 'in') return possible;
  const named = names.statesOf(condition.args);
  const machine = named[0]?.machine;
  if (!machine || named.some((state) => state.machine !== machine)) return possible;
  const left = (possible.get(machine) ?? machine.states).filter((state) => named.includes(state) === truth);
  return new Map(possible).set(machine, left);
}

/** Whether a guard holds only when a counter is at its limit. */
export function needsLimit(guard: Expression): boolean {
  if (guard.kind === 'call') return guard.name.toLowerCase() === 'atlimit';
  return guard.kind === 'binary' && guard.operator === 'and' && (needsLimit(guard.left) || needsLimit(guard.right));
}
