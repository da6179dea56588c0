import { Worker } from 'node:worker_threads';
import { jobStarter } from '../core/session/workers.ts';
import { WORKER } from '../host/paths.ts';

export const startJob = jobStarter((onMessage, onFailure) => {
  // A search makes much short-lived garbage, and spends a quarter of its time collecting it in the default space.
  const worker = new Worker(WORKER, { resourceLimits: { maxYoungGenerationSizeMb: 192 } })
    .on('message', onMessage)
    .on('error', (error) => onFailure(error.message));
  return { post: (job) => worker.postMessage(job), end: () => void worker.terminate() };
});
