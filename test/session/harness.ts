// A gateway with a real session and real jobs, whose files and dialogs are in memory.
import { Gateway, jobStarter, runJob } from '../../core/session/index.ts';
import { Session } from '../../core/session/session.ts';
import { memoryFiles } from '../helpers.ts';

export async function openBench(text) {
  const disk = {};
  const view = { ues: {} };
  const user = { target: 'saved.yaml', unsaved: 'discard', asked: 0 };
  const emit = ({ ues = [], ...rest }) =>
    Object.assign(view, rest, { ues: { ...view.ues, ...Object.fromEntries(ues.map((ue) => [ue.name, ue])) } });
  const files = memoryFiles(disk);
  const session = new Session(files, emit);
  const readFile = (file) => ({ name: file, file, bytes: Buffer.from(disk[file]) });
  const gateway = new Gateway({
    cores: 2,
    files,
    emit,
    readFile,
    session: async (command) => session.request(command),
    startJob: jobStarter((onMessage) => ({
      post: (job) =>
        void runJob(job, { milliseconds: () => 0, megabytes: () => 0 }, () => {}).then((reply) => onMessage({ reply })),
      end: () => {},
    })),
    chooseFile: async () => readFile(user.target),
    chooseTarget: async () => ({ name: user.target, file: user.target }),
    write: ({ file }, bytes) => (disk[file] = Buffer.from(bytes).toString()),
    askAboutUnsaved: async () => (user.asked++, user.unsaved),
    showPage: async (name, html) => void (disk[name] = html),
    recentFiles: () => [],
    useFile: () => {},
  });
  await (text ? gateway.load({ name: 'test.yaml', text }) : gateway.openFirstExample());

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
