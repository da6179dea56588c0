// The browser's side of the gateway: a file picker, downloads and Web Workers.
import {
  jobStarter,
  NO_DISK,
  runJob,
  type OpenedFile,
  type Platform,
  type Reply,
  type Update,
} from '../core/session/index.ts';
import { Mistake } from '../core/text/index.ts';
import BenchWorker from './worker.ts?worker&inline';

const inWorker = jobStarter((onMessage, onFailure) => {
  const worker = new BenchWorker();
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', ({ message }) => onFailure(message));
  return { post: (job) => worker.postMessage({ job }), end: () => worker.terminate() };
});

// ELK takes any worker that loads it for its own, so exports stay on the page's thread.
const onPage = jobStarter((onMessage, onFailure) => ({
  post: (job) =>
    void runJob(job, { milliseconds: () => performance.now(), megabytes: () => 0 }, () => undefined).then(
      (reply) => onMessage({ reply }),
      (error: Error) => onFailure(error.message),
    ),
  end: () => undefined,
}));

function download(name: string, content: BlobPart): void {
  const url = URL.createObjectURL(new Blob([content]));
  Object.assign(document.createElement('a'), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

function chooseFile(): Promise<OpenedFile | undefined> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.docx,.doc,.zip,.txt,.yaml,.yml,.json,.svg,.png,.html',
  });
  return new Promise((resolve, reject) => {
    input.addEventListener('cancel', () => resolve(undefined));
    input.addEventListener('change', () => {
      const file = input.files?.[0];
      if (!file) return resolve(undefined);
      file.arrayBuffer().then(
        (buffer) => resolve({ name: file.name, bytes: new Uint8Array(buffer) }),
        () => reject(new Mistake(`${file.name} could not be read`)),
      );
    });
    input.click();
  });
}

export function browserPlatform(page: string, emit: (update: Update) => void): Platform {
  const host = new BenchWorker();
  const waiting = new Map<number, (reply: Reply) => void>();
  let requests = 0;
  host.addEventListener('message', ({ data }: MessageEvent<{ update: Update } | { id: number; reply: Reply }>) => {
    if ('update' in data) return emit(data.update);
    waiting.get(data.id)?.(data.reply);
    waiting.delete(data.id);
  });

  return {
    nativeMenu: false,
    cores: navigator.hardwareConcurrency,
    disk: NO_DISK,
    startJob: (job, progress) => (job.kind === 'export' || job.kind === 'request' ? onPage : inWorker)(job, progress),
    session: (command) =>
      new Promise((resolve) => {
        waiting.set(++requests, resolve);
        host.postMessage({ id: requests, command });
      }),
    emit,
    chooseFile,
    readFile: (file) => {
      throw new Mistake(`a browser cannot open ${file} by its path`);
    },
    chooseTarget: async (name) => ({ name }),
    write: ({ name }, bytes) => download(name, bytes as BlobPart),
    askAboutUnsaved: async (name) => (confirm(`Discard your unsaved changes to ${name}?`) ? 'discard' : 'cancel'),
    async copy(content) {
      const type = typeof content === 'string' ? 'text/plain' : 'image/png';
      await navigator.clipboard
        .write([new ClipboardItem({ [type]: new Blob([content as BlobPart], { type }) })])
        .catch(() => {
          throw new Mistake('the browser does not let this page use the clipboard');
        });
    },
    async showPage(name, html) {
      // A page opened from this one would inherit its ban on connections.
      download(name, html);
      emit({ toast: `Open the downloaded ${name} to see the machine in Stately's viewer` });
    },
    page: () => page,
    recentFiles: () => [],
    useFile: () => undefined,
    watch: () => undefined,
  };
}
