// The last two levels of a search are nearly all of its work, and are done in shares that threads can take side by side.
// How they are cut, and what each may know of the others, depends on the search alone. So the result is the same on any
// number of cores: share n knows the states of the shares up to n - lanes, and a tie goes to the earlier branch.
import type { Crew } from './board.ts';
import type { Tally } from './tally.ts';
import type { Visited } from './visited.ts';

const MOST_LANES = 16;
const SHARES_PER_LANE = 32;
const LEAST_SO_FAR = 1500;

export interface Shared<Branch> {
  /** The transitions of the levels before, which show whether the work is worth sharing. */
  readonly soFar: number;
  readonly visited: Visited;
  readonly tally: Tally;
  readonly crew: Crew | undefined;
  readonly tryBranch: (branch: Branch) => void;
  /** Called between shares with the part that is done, and while waiting. It may throw. */
  readonly tell: (done: number) => void;
}

/** Yields between shares. */
export function* shareOut<Branch>(
  branches: readonly Branch[],
  { soFar, visited, tally, crew, tryBranch, tell }: Shared<Branch>,
): Generator<void> {
  const widest = soFar < LEAST_SO_FAR ? 1 : MOST_LANES;
  const lanes = Math.max(1, Math.min(widest, Math.floor(branches.length / SHARES_PER_LANE)));
  const count = lanes * SHARES_PER_LANE;
  const first = tally.reserveShares(count);
  const board = lanes > 1 ? crew?.board : undefined;
  const done = new Set<number>();

  const work = (share: number, added?: number[]): void => {
    // Neighbouring branches have most in common, so each lane takes a stretch of them, and works through it in order.
    const piece = (share % lanes) * SHARES_PER_LANE + Math.floor(share / lanes);
    const [from, to] = [piece, piece + 1].map((edge) => Math.floor((edge * branches.length) / count));
    visited.begin(share + 1, Math.max(0, share + 1 - lanes), added);
    tally.begin(first + piece);
    branches.slice(from, to).forEach(tryBranch);
    done.add(share);
  };
  let known = 0;
  const catchUp = function* (end: number): Generator<void> {
    for (; known < end; known++) {
      if (done.has(known)) continue;
      const posting = board?.collect(first + known, () => tell(done.size / count));
      if (posting) {
        visited.addAll(posting.entries);
        tally.merge(posting.text);
        done.add(known);
      } else work(known);
      tell(done.size / count);
      yield;
    }
  };

  for (let taken; (taken = board?.take(first, first + count)) !== undefined;) {
    const entries: number[] = [];
    try {
      crew!.muster(lanes, done.size / count);
      yield* catchUp(taken - first + 1 - lanes);
      work(taken - first, entries);
    } finally {
      board!.post(taken, done.has(taken - first) ? { entries, text: tally.news() } : undefined);
    }
    tell(done.size / count);
    yield;
  }
  yield* catchUp(count);
  tally.begin(first + count);
}
