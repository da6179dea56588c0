import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const COMMAND = here('../bin/mcptt-bench.mjs');

/** The Node that runs npm is the one that an installed command gets; scripts get a newer one. */
export const NODE = process.env.npm_node_execpath ?? process.execPath;

export const folder = mkdtempSync(join(tmpdir(), 'mcptt-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function scenarioFile(name, scenario) {
  const file = join(folder, `${name}.json`);
  writeFileSync(file, JSON.stringify({ format: 1, seed: 1, ...scenario }));
  return file;
}

/** Medians over `runs` fresh processes. CPU time includes the compiler's and the collector's threads. */
export function measure(args, runs = 5) {
  const samples = Array.from({ length: runs }, () => {
    const started = performance.now();
    const { status, output } = spawnSync(NODE, ['-r', here('report-usage.cjs'), COMMAND, ...args], {
      stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    if (status !== 0 && status !== 1) throw new Error(`mcptt-bench ${args.join(' ')} failed`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
    const wall = performance.now() - started;
    return { wall, cpu: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024, stdout: output[1] };
  });
  const of = (key) => median(samples.map((sample) => sample[key]));
  return { wall: of('wall'), cpu: of('cpu'), megabytes: of('megabytes'), stdout: samples[0].stdout };
}

export async function countDeliveries(file) {
  const { stdout } = spawn(NODE, [COMMAND, 'run', '--json', '--engine', 'direct', file]);
  let count = 0;
  for await (const line of createInterface({ input: stdout })) if (line.includes('"kind":"receive"')) count++;
  return count;
}

function wallTime(program, args, runs) {
  const once = () => {
    const started = performance.now();
    spawnSync(program, args);
    return performance.now() - started;
  };
  return median(Array.from({ length: runs }, once));
}

// The interpreter itself, since a version manager's shim can add a third.
const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)']).stdout?.toString().trim();

/** How much slower this machine is, right now, than the one that the baseline was taken on. */
export const slowness = () =>
  python ? wallTime(python, ['-c', 'sum(i * i for i in range(10_000_000))'], 1) / 460 : NaN;

export const bareNode = () => wallTime(NODE, ['-e', '0'], 11);

export const table = (title, rows) => {
  console.log(`\n${title}`);
  console.table(rows);
};
export const round = (value, digits = 0) => Number(value.toFixed(digits));
