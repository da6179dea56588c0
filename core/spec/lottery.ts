// Tells which timers run for a time drawn by lot. A search can then repeat the step that starts one, with another draw.
import { LIMITS, roundTime } from '../text/index.ts';
import type { Value } from '../wire/index.ts';
import type { Expression } from './expression.ts';
import type { Evaluate, Lottery, Runtime, Vocabulary } from './spec.ts';

const ARITHMETIC = ['floor', 'min', 'max', 'modulo'];

/** The text does not provide for a negative result; such a timer expires at once. */
export const asDuration = (wanted: Value | undefined): number =>
  roundTime(Math.min(Math.max(0, Number(wanted) || 0), LIMITS.durationMs));

/** Undefined unless the formula is arithmetic with exactly one `random()`. */
export function lotteryOf(formula: Expression, evaluate: Evaluate, { slots }: Vocabulary): Lottery | undefined {
  const reads: number[] = [];
  let draws = 0;
  const isPlain = (part: Expression): boolean => {
    switch (part.kind) {
      case 'literal':
        return true;
      case 'name': {
        const slot = slots.find(part.name);
        if (slot) reads.push(slot.index);
        return slot !== undefined || part.name.startsWith('group.');
      }
      case 'call':
        return part.name === 'random' ? ++draws === 1 : ARITHMETIC.includes(part.name) && part.args.every(isPlain);
      case 'binary':
        // `and` and `or` may pass over a draw.
        return '+-*/'.includes(part.operator) && isPlain(part.left) && isPlain(part.right);
      default:
        return false;
    }
  };
  if (!isPlain(formula) || draws === 0) return undefined;
  return {
    reads,
    duration(values, group, drawn) {
      const inputs: Pick<Runtime, 'values' | 'group' | 'draw'> = { values, group, draw: () => drawn };
      return asDuration(evaluate(inputs as Runtime));
    },
  };
}
