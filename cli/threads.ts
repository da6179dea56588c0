import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { jobStarter } from '../core/session/workers.ts';
import { WORKER } from '../host/paths.ts';

// A search keeps its first forks, so V8 would put all later ones in the old space too, where they cost a fifth more time.
setFlagsFromString('--no-allocation-site-pretenuring');

export const startJob = jobStarter((onMessage, onFailure) => {
  const worker = new Worker(WORKER).on('message', onMessage).on('error', (error) => onFailure(error.message));
  return { post: (job) => worker.postMessage(job), end: () => void worker.terminate() };
});
