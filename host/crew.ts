// The threads that help a search. They are started only once it looks long enough to repay their start.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { assist, Board, type Crew } from '../core/analysis/index.ts';
import type { Job } from '../core/session/jobs/jobs.ts';
import { loadScenario } from '../core/sim/index.ts';
import { WORKER } from './paths.ts';

/** By default a search may use every core. */
export type SearchJob = Job & { readonly kind: 'explore'; readonly cores?: number | undefined };

export interface Assignment {
  readonly job: SearchJob;
  readonly buffer: SharedArrayBuffer;
}

/** How much of a search must be left. Of two cores, V8's compiler and collector already take much of the second. */
const worthItMs = (cores: number): number => (cores > 2 ? 1000 : 4000);
const THREAD_MB = 150;
const MOST_BOARD_MB = 1000;

export function crewFor(job: SearchJob): (Crew & { readonly dismiss: () => void }) | undefined {
  const most = Math.min(job.cores ?? availableParallelism(), Math.floor(job.megabytes / THREAD_MB));
  if (most < 2) return undefined;
  const board = Board.create(Math.min(MOST_BOARD_MB, job.megabytes / 4));
  const helpers: Worker[] = [];
  let isDismissed = false;
  let begun = 0;
  const dismiss = (): void => {
    isDismissed = true;
    board.close();
    for (const helper of helpers.splice(0)) void helper.terminate();
  };
  const muster = (threads: number, done: number): void => {
    if (done === 0) begun = performance.now();
    // Each helper has its own copy of the states. Sent home in time, they cost the search nothing of its memory.
    if (helpers.length > 0 && process.memoryUsage.rss() / 2 ** 20 > 0.8 * job.megabytes) dismiss();
    const left = done < 0.03 ? 0 : ((performance.now() - begun) * (1 - done)) / done;
    // A helper that fails is not missed, since its shares are done again.
    while (!isDismissed && left > worthItMs(most) && helpers.length + 1 < Math.min(most, threads))
      helpers.push(
        new Worker(WORKER, { workerData: { job, buffer: board.buffer } satisfies Assignment }).on('error', () => {}),
      );
  };
  return { board, muster, dismiss };
}

export function help({ job, buffer }: Assignment): void {
  assist(loadScenario('scenario', job.source), { ...job, crew: { board: new Board(buffer), muster: () => {} } });
}
