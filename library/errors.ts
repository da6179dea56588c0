import { BadInput, formatProblem, Mistake } from '../core/text/index.ts';
import type * as Api from './api.d.cts';

export class InputError extends Error implements Api.InputError {
  override readonly name = 'InputError';
  readonly problems: readonly Api.Problem[];

  constructor(problems: readonly Api.Problem[]) {
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}

/** The caller's mistakes leave as one class. A mistake that has no place is given this file. */
export function withInputErrors<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadInput) throw new InputError(error.problems);
    throw error instanceof Mistake ? new InputError([{ file, cause: error.message }]) : error;
  }
}
