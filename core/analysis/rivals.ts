// Events that two procedures of one machine claim.
import type { Dispatcher } from '../sim/index.ts';
import { stepLines, type Procedure } from '../spec/index.ts';
import { memoize } from '../wire/index.ts';

export type Rivals = readonly [chosen: Procedure, rival: Procedure];

const stepsText = memoize(({ record }: Procedure) =>
  stepLines(record.steps)
    .map(({ text, depth }) => `${depth} ${text}`)
    .join('\n'),
);

/** Wraps a dispatcher, and tells of each event that a second procedure, with other steps, claims too. */
export function noticingRivals(inner: Dispatcher, tell: (rivals: Rivals) => void): Dispatcher {
  return {
    enter: (from, to) => inner.enter(from, to),
    select: (state, trigger, runtime) => {
      const chosen = inner.select(state, trigger, runtime);
      const candidates = chosen && state.procedures.get(trigger)!;
      if (candidates && candidates.length > 1) {
        const rival = candidates.find((other) => other !== chosen && (!other.guard || other.guard(runtime)));
        if (rival && stepsText(chosen) !== stepsText(rival)) tell([chosen, rival]);
      }
      return chosen;
    },
  };
}
