// One worker for each job, so that cancelling is simply ending it.
import type { Job, JobHandle, StartJob } from './jobs.ts';
import type { Reply } from '../protocol/views.ts';

export type WorkerMessage = { readonly progress: unknown } | { readonly reply: Reply };

export interface JobWorker {
  post(job: Job): void;
  end(): void;
}

export type SpawnWorker = (
  onMessage: (message: WorkerMessage) => void,
  onFailure: (cause: string) => void,
) => JobWorker;

export function jobStarter(spawn: SpawnWorker): StartJob {
  return ((job: Job, progress?: (progress: unknown) => void): JobHandle<unknown> => {
    let resolve!: (reply: Reply | undefined) => void;
    const result = new Promise<Reply | undefined>((settle) => (resolve = settle));
    let open = true;
    const finish = (reply?: Reply): void => {
      if (open) worker.end();
      open = false;
      resolve(reply);
    };
    const worker = spawn(
      (message) => ('reply' in message ? finish(message.reply) : open && progress?.(message.progress)),
      (cause) => finish({ error: `the job stopped unexpectedly: ${cause}` }),
    );
    worker.post(job);
    return { result, cancel: () => finish() };
  }) as StartJob;
}
