import { Worker } from 'node:worker_threads';
import { jobStarter } from '../core/session/jobs/workers.ts';
import { WORKER } from '../host/paths.ts';
import { tuneForSearch } from './v8.ts';

export const startJob = jobStarter((onMessage, onFailure) => {
  tuneForSearch();
  const worker = new Worker(WORKER).on('message', onMessage).on('error', (error) => onFailure(error.message));
  return { post: (job) => worker.postMessage(job), end: () => void worker.terminate() };
});
