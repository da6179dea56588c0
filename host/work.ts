// Does one job on this thread, with helpers if it is a search.
import { runJob, type Job } from '../core/session/jobs/jobs.ts';
import type { Gauges } from '../core/session/jobs/limits.ts';
import type { WorkerMessage } from '../core/session/jobs/workers.ts';
import { crewFor } from './crew.ts';
import { systemFonts } from './fonts.ts';

const gauges = { milliseconds: () => performance.now(), megabytes: () => process.memoryUsage.rss() / 2 ** 20 };

export function work(job: Job, post: (message: WorkerMessage) => void, breathe?: Gauges['breathe']): void {
  const crew = job.kind === 'explore' ? crewFor(job) : undefined;
  runJob({ ...job, ...(crew && { crew }) }, { ...gauges, breathe }, (progress) => post({ progress }), systemFonts)
    .finally(crew?.dismiss)
    .then(
      (reply) => post({ reply }),
      (error: Error) => post({ reply: { error: `internal error: ${error.message}` } }),
    );
}
