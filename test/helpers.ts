import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { loadScenario, runScenario, traceLine } from '../core/sim/index.ts';
import { Mistake } from '../core/text/index.ts';

export const root = resolve(import.meta.dirname, '..');

export const diskFiles = {
  resolve: (path, from) => resolve(dirname(from), path),
  read: (file) => readFileSync(file, 'utf8'),
};

export const memoryFiles = (texts) => ({
  resolve: (path) => path,
  read(file) {
    if (!(file in texts)) throw new Mistake('there is no such file');
    return texts[file];
  },
});

export const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder))
    .filter((name) => pattern.test(name))
    .map((name) => join(root, folder, name));

/** The YAML examples of a page of the manual, whatever the checkout's line ends. */
export function yamlIn(page) {
  const text = readFileSync(join(root, 'docs', page), 'utf8').replaceAll('\r\n', '\n');
  return [...text.matchAll(/```yaml\n([^]*?)```/g)].map(([, block]) => block);
}

export const loadFile = (file, options = {}) =>
  loadScenario(file, readFileSync(file, 'utf8'), { files: diskFiles, ...options });

export const load = (scenario, options = {}) =>
  loadScenario('test.yaml', typeof scenario === 'string' ? scenario : stringify(scenario), options);

/** Runs a loaded scenario, and returns its trace with a few ways to read it. */
export function play(scenario, options = {}) {
  const trace = [];
  const bench = runScenario(scenario, { ...options, sink: (event, site) => trace.push(traceLine(event, site)) });
  const lines = (kind, ue) => trace.filter((line) => line.kind === kind && (!ue || line.ue === ue));
  return {
    trace,
    bench,
    lines,
    failures: bench.failures,
    sent: (ue, message) => lines('send', ue).filter((line) => !message || line.message === message),
    states: (ue, machine) => lines('state', ue).flatMap((line) => (line.machine === machine ? line.to : [])),
  };
}

export const run = (scenario, options) => play(load(scenario, options));

/** A script from lines such as `1s alice private.call to=bob`. */
export const script = (...lines) =>
  lines.map((line) => {
    if (typeof line !== 'string') return line;
    const [at, ue, indication, ...args] = line.split(' ');
    return { at, ue, do: indication, ...Object.fromEntries(args.map((arg) => arg.split('='))) };
  });

export const pair = { ues: { alice: {}, bob: {} } };
export const fire = (settings = {}, ues = {}) => ({
  ues: { alice: {}, bob: {}, carol: {}, ...ues },
  groups: { fire: { members: [...new Set(['alice', 'bob', 'carol', ...Object.keys(ues)])], ...settings } },
});

/** The message of the error that `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    if (!error.problems) throw error;
    return error.message;
  }
  throw new Error('nothing was refused');
}
