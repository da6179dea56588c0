import { BadInput, Mistake, type Problem } from '../../text/index.ts';
import type { Reply } from './views.ts';

/** A user's mistake becomes a reply; ours stays an exception. */
export function asReply(error: unknown): Reply {
  if (error instanceof BadInput || error instanceof Mistake) return { error: error.message };
  throw error;
}

/** The reverse, for whoever has asked. */
export function valueOf<Value>(reply: Reply): Value {
  if (reply.error !== undefined) throw new Mistake(reply.error);
  return reply.value as Value;
}

/** Empty if the work succeeds. */
export function problemsOf(work: () => void): readonly Problem[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof BadInput) return error.problems;
    throw error;
  }
}
