// Runs one job: as a thread of the command line, or as a utility process of the desktop app.
import { parentPort } from 'node:worker_threads';
import { runJob, type Job } from '../core/session/jobs/jobs.ts';
import type { WorkerMessage } from '../core/session/jobs/workers.ts';
import { systemFonts } from './fonts.ts';

const gauges = { milliseconds: () => performance.now(), megabytes: () => process.memoryUsage.rss() / 2 ** 20 };
const post = (message: WorkerMessage): void => (parentPort ?? process.parentPort).postMessage(message);

function work(job: Job): void {
  runJob(job, gauges, (progress) => post({ progress }), systemFonts).then(
    (reply) => post({ reply }),
    (error: Error) => post({ reply: { error: `internal error: ${error.message}` } }),
  );
}

if (parentPort) parentPort.on('message', work);
else process.parentPort.on('message', ({ data }) => work(data as Job));
