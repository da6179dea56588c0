import { BadInput, Mistake } from '../../text/index.ts';
import type { Reply } from './views.ts';

/** A user's mistake becomes a reply; ours stays an exception. */
export function asReply(error: unknown): Reply {
  if (error instanceof BadInput || error instanceof Mistake) return { error: error.message };
  throw error;
}
