// The speed of `run --quiet`, against NIST's ns-3 implementation, and how it grows.
import { bareNode, countDeliveries, measure, median, round, scenarioFile, slowness, table } from './measure.mjs';
import { groupCall, privateCalls } from './workloads.mjs';

const WORKLOADS = [
  ['10,000 private calls', privateCalls(10), 5.8],
  ['100 UEs for 6000 s', groupCall(100, 6000), 2.8],
  ['1000 UEs for 600 s', groupCall(1000, 600), 3.5],
];
const GROWTH = [
  ['script', privateCalls(5), privateCalls(50)],
  ['length', groupCall(100, 3000), groupCall(100, 30_000)],
  ['UEs', groupCall(200, 600), groupCall(2000, 600)],
];

async function cost(scenario, runs) {
  const file = scenarioFile('load', scenario);
  return { delivered: await countDeliveries(file), ...measure(['run', '--quiet', file], runs) };
}

const ROUNDS = 15;

/** The machine's speed wanders, so each round times the workload, the start-up and the yardstick one after another. */
async function speedOf(scenario, baseline, idleFile) {
  const file = scenarioFile('load', scenario);
  const delivered = await countDeliveries(file);
  const rounds = Array.from({ length: ROUNDS }, () => {
    const [idle, busy] = [idleFile, file].map((one) => measure(['run', '--quiet', one], 1));
    const [cpu, wall] = ['cpu', 'wall'].map((key) => (1000 * (busy[key] - idle[key])) / delivered);
    return { cpu, wall, ratio: cpu / (baseline * slowness()) };
  });
  const of = (key) => round(median(rounds.map((one) => one[key])), 2);
  const ahead = `${rounds.filter(({ ratio }) => ratio < 1).length} of ${ROUNDS}`;
  return {
    delivered,
    'CPU µs': of('cpu'),
    'wall µs': of('wall'),
    "of ns-3's CPU, scaled": of('ratio'),
    'rounds ahead': ahead,
  };
}

export async function benchRun() {
  const idleFile = scenarioFile('idle', { until: '1s', ues: { alice: {} } });
  const idle = measure(['run', '--quiet', idleFile], 11);
  table('Start-up, ms', [{ 'a run with nothing to do': round(idle.wall), 'Node alone': round(bareNode()) }]);

  const speeds = {};
  for (const [name, scenario, baseline] of WORKLOADS) speeds[name] = await speedOf(scenario, baseline, idleFile);
  table('Per delivered message, start-up aside', speeds);

  const growth = {};
  for (const [name, ...sizes] of GROWTH) {
    const [small, large] = [await cost(sizes[0], 3), await cost(sizes[1], 3)];
    const factor = (key) => round((large[key] - idle[key]) / (small[key] - idle[key]), 1);
    growth[name] = {
      delivered: round(large.delivered / small.delivered, 1),
      time: factor('cpu'),
      memory: factor('megabytes'),
      'largest MB': round(large.megabytes),
    };
  }
  table('Growth at ten times the…', growth);
}
