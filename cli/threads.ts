import { Worker } from 'node:worker_threads';
import { jobStarter } from '../core/session/jobs/workers.ts';
import { WORKER } from '../host/paths.ts';
import { tuneForSearch } from './v8.ts';

let early: Worker | undefined;

function newThread(): Worker {
  tuneForSearch();
  return new Worker(WORKER);
}

/** The first job's thread then loads its code while this one reads the input. */
export function startThreadEarly(): void {
  early = newThread();
  early.unref();
}

export const startJob = jobStarter((onMessage, onFailure) => {
  const worker = early ?? newThread();
  early = undefined;
  worker
    .on('message', onMessage)
    .on('error', (error) => onFailure(error.message))
    .ref();
  return { post: (job) => worker.postMessage(job), end: () => void worker.terminate() };
});
