// How a scenario fares under loss, over many seeds. Hosts split the seeds between workers and add up the samples.
import { Bench, type Scenario, type Site, type TraceEvent } from '../sim/index.ts';
import type { Indication } from '../spec/index.ts';
import { round, timing, Z, type Timing } from './timing.ts';
import { WatchedRun } from './watched-run.ts';

export interface Sample {
  readonly seed: number;
  readonly passed: boolean;
  /** From the script's first call, or first upgrade, until every UE of that call has it; null if that never happens. */
  readonly setUp: number | null;
  readonly upgrade: number | null;
}

export interface SweepPoint {
  readonly loss: number;
  readonly runs: number;
  readonly passed: number;
  readonly share: number;
  /** The 95 % Wilson interval of the share. */
  readonly low: number;
  readonly high: number;
  readonly setUp: Timing | null;
  readonly upgrade: Timing | null;
  readonly failingSeeds: readonly number[];
}

interface Stopwatch {
  readonly role: Indication['role'];
  readonly reached: (bench: Bench, site: Site) => boolean;
  started?: { readonly t: number; readonly site: Site };
  elapsed: number | null;
}

export function sample(scenario: Scenario, loss: number, seed: number): Sample {
  const isUp = ({ world }: Bench, site: Site): boolean => world.stateOf(site, site.family.control!).call === 'up';
  const isRaised = ({ world }: Bench, site: Site): boolean =>
    site.node.spec.machines.all.some(
      (machine) =>
        machine.families[0] === site.family.name && (world.stateOf(site, machine).type ?? 'basic') !== 'basic',
    );
  const watches: Stopwatch[] = [
    { role: 'start', reached: isUp, elapsed: null },
    { role: 'upgrade', reached: isRaised, elapsed: null },
  ];
  let moved = false;
  const sink = (event: TraceEvent, site?: Site): void => {
    if (event.kind === 'state') moved = true;
    if (event.kind !== 'indication' || !site?.family.control?.states.some(({ call }) => call === 'up')) return;
    const { role } = site.node.spec.indications.find(event.do) ?? {};
    for (const watch of watches) if (role === watch.role) watch.started ??= { t: event.t, site };
  };
  const varied = { ...scenario, seed, link: { ...scenario.link, loss } };
  const watched = scenario.expectations.some(({ holds }) => holds) ? new WatchedRun(varied, { sink }) : undefined;
  const bench = watched?.bench ?? new Bench(varied, { sink });
  while (bench.nextTime() <= scenario.until) {
    (watched ?? bench).step();
    for (const watch of moved ? watches : []) {
      if (!watch.started || watch.elapsed !== null) continue;
      const everyone = bench.world.sidesOf(watch.started.site).every((site) => watch.reached(bench, site));
      if (everyone) watch.elapsed = bench.world.now - watch.started.t;
    }
    moved = false;
  }
  return { seed, passed: bench.failures.length === 0, setUp: watches[0]!.elapsed, upgrade: watches[1]!.elapsed };
}

export function summarise(loss: number, samples: readonly Sample[]): SweepPoint {
  const runs = samples.length;
  const failing = samples.filter(({ passed }) => !passed).map(({ seed }) => seed);
  const passed = runs - failing.length;
  const centre = (passed + Z ** 2 / 2) / (runs + Z ** 2);
  const margin = (Z * Math.sqrt((passed * failing.length) / runs + Z ** 2 / 4)) / (runs + Z ** 2);
  return {
    loss,
    runs,
    passed,
    share: round(passed / runs),
    low: round(Math.max(0, centre - margin)),
    high: round(Math.min(1, centre + margin)),
    setUp: timing(samples.map(({ setUp }) => setUp)),
    upgrade: timing(samples.map(({ upgrade }) => upgrade)),
    failingSeeds: failing.sort((a, b) => a - b).slice(0, 10),
  };
}
