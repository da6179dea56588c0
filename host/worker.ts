// Runs one job: as a thread of the command line, or as a utility process of the desktop app. Or it helps a search.
import { parentPort, workerData } from 'node:worker_threads';
import type { Job } from '../core/session/jobs/jobs.ts';
import type { WorkerMessage } from '../core/session/jobs/workers.ts';
import { help, type Assignment } from './crew.ts';
import { work } from './work.ts';

const post = (message: WorkerMessage): void => (parentPort ?? process.parentPort).postMessage(message);

if (workerData) help(workerData as Assignment);
else if (parentPort) parentPort.on('message', (job: Job) => work(job, post));
else process.parentPort.on('message', ({ data }) => work(data as Job, post));
