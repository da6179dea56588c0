// In a browser, a Web Worker hosts the UEs as the main process does on the desktop. Others of its kind run the jobs.
import {
  hostSession,
  NO_DISK,
  runJob,
  type HostCommand,
  type Job,
  type SessionCommand,
} from '../core/session/index.ts';

export type ToWorker = { readonly id: number; readonly command: SessionCommand | HostCommand } | { readonly job: Job };

const milliseconds = (): number => performance.now();
const session = hostSession(NO_DISK, { milliseconds, after: (ms, work) => void setTimeout(work, ms) }, (update) =>
  postMessage({ update }),
);

async function handle(message: ToWorker): Promise<object> {
  // A browser does not say how much memory a worker has, so only the time limit holds.
  if ('job' in message)
    return runJob(message.job, { milliseconds, megabytes: () => 0 }, (progress) => postMessage({ progress }));
  return session(message.command);
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  void handle(data)
    .catch((error: Error) => ({ error: `internal error: ${error.message}` }))
    .then((reply) => postMessage({ id: 'id' in data ? data.id : undefined, reply }));
});
