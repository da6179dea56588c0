// A gateway with a real session and real jobs, whose files and dialogs are in memory.
import { posix } from 'node:path';
import { Gateway, jobStarter, runJob } from '../../core/session/index.ts';
import { Session } from '../../core/session/control/session.ts';
import { Mistake } from '../../core/text/index.ts';

export async function openBench(text, disk = {}) {
  const view = { ues: {} };
  const user = { target: 'saved.yaml', unsaved: 'discard', asked: 0 };
  const emit = ({ ues = [], ...rest }) =>
    Object.assign(view, rest, { ues: { ...view.ues, ...Object.fromEntries(ues.map((ue) => [ue.name, ue])) } });
  const files = {
    resolve: (path, from) => (posix.isAbsolute(path) ? path : posix.join(posix.dirname(from), path)),
    pathTo: (file, from) => posix.relative(posix.dirname(from), file),
    read(file) {
      if (!(file in disk)) throw new Mistake('there is no such file');
      return Buffer.from(disk[file]);
    },
  };
  let watch = { files: [] };
  const session = new Session(files, emit);
  const readFile = (file) => ({ name: posix.basename(file), file, bytes: files.read(file) });
  const gateway = new Gateway({
    cores: 2,
    disk: files,
    emit,
    readFile,
    session: async (command) => session.request(command),
    startJob: jobStarter((onMessage) => {
      let ended = false;
      // A job that is cancelled in answer to its progress stops there, as a worker would.
      const tell = (progress) => {
        onMessage({ progress });
        if (ended) throw new Mistake('ended');
      };
      const run = (job) => runJob(job, { milliseconds: () => 0, megabytes: () => 0 }, tell);
      return {
        post: (job) =>
          void Promise.resolve(job)
            .then(run)
            .then((reply) => onMessage({ reply })),
        end: () => (ended = true),
      };
    }),
    chooseFile: async () => readFile(user.target),
    chooseTarget: async () => ({ name: posix.basename(user.target), file: user.target }),
    write: ({ file }, bytes) => (disk[file] = file.endsWith('.docx') ? bytes : Buffer.from(bytes).toString()),
    askAboutUnsaved: async () => (user.asked++, user.unsaved),
    showPage: async (name, html) => void (disk[name] = html),
    recentFiles: () => [],
    useFile: () => {},
    watch: (watched, onChange) => (watch = { files: watched, onChange }),
  });
  await (text ? gateway.files.load('test.yaml', text) : gateway.openFirstExample());

  const send = async (type, fields) => {
    const { value, error } = await gateway.request({ type, ...fields });
    if (error !== undefined) throw new Error(error);
    return value;
  };
  const rows = () => send('rows', { start: 0, count: 500 });
  return {
    gateway,
    disk,
    view,
    user,
    send,
    rows,
    /** Another program writes the file, or without a text deletes it. */
    alter(file, content) {
      if (content === undefined) delete disk[file];
      else disk[file] = content;
      if (watch.files.includes(file)) watch.onChange();
    },
    rowOf: async (label, nth = 0) => (await rows()).filter((item) => item.label.includes(label))[nth].row,
    states: (ue) => view.ues[ue].calls.flatMap(({ machines }) => machines.map(({ state }) => state)).join(' '),
    /** Plays for this much real time, and returns how much of it was used. */
    play(realMs) {
      let used = 0;
      for (; used < realMs && session.playing; used += 20) session.tick(20);
      return used;
    },
  };
}
