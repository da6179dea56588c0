// Runs a search on the command's own thread, which spares a worker's start and leaves the code warm for writing its files.
import { setImmediate } from 'node:timers/promises';
import { getHeapStatistics } from 'node:v8';
import { jobStarter } from '../core/session/jobs/workers.ts';
import { work } from '../host/work.ts';
import { tuneForSearch } from './v8.ts';

/** A worker that runs out of memory can be reported; this thread would take the command with it. */
export const hasRoomFor = (megabytes: number): boolean =>
  1.5 * megabytes < getHeapStatistics().heap_size_limit / 2 ** 20;

export const startJobHere = jobStarter((onMessage) => {
  let isWanted = true;
  // Signals are heard only between turns of the event loop.
  const breathe = (): Promise<boolean> => setImmediate().then(() => isWanted);
  tuneForSearch();
  return { post: (job) => queueMicrotask(() => work(job, onMessage, breathe)), end: () => (isWanted = false) };
});
