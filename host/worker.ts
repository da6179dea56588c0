// Runs one job: as a thread of the command line, or as a utility process of the desktop app. Or it helps a search.
import { parentPort, workerData } from 'node:worker_threads';
import { runJob, type Job } from '../core/session/jobs/jobs.ts';
import type { WorkerMessage } from '../core/session/jobs/workers.ts';
import { crewFor, help, type Assignment } from './crew.ts';
import { systemFonts } from './fonts.ts';

const gauges = { milliseconds: () => performance.now(), megabytes: () => process.memoryUsage.rss() / 2 ** 20 };
const post = (message: WorkerMessage): void => (parentPort ?? process.parentPort).postMessage(message);

function work(job: Job): void {
  const crew = job.kind === 'explore' ? crewFor(job) : undefined;
  runJob({ ...job, ...(crew && { crew }) }, gauges, (progress) => post({ progress }), systemFonts)
    .finally(crew?.dismiss)
    .then(
      (reply) => post({ reply }),
      (error: Error) => post({ reply: { error: `internal error: ${error.message}` } }),
    );
}

if (workerData) help(workerData as Assignment);
else if (parentPort) parentPort.on('message', work);
else process.parentPort.on('message', ({ data }) => work(data as Job));
