// A search that keeps within a time and a size.
import { explore, type Exploration, type ExploreOptions } from '../../analysis/index.ts';
import type { Scenario } from '../../sim/index.ts';

/** What the core has none of. */
export interface Gauges {
  milliseconds(): number;
  megabytes(): number;
}

export interface LimitedSearch extends Omit<ExploreOptions, 'interrupt'> {
  readonly seconds: number;
  readonly megabytes: number;
}

const PROGRESS_EVERY_MS = 200;

/** Gives a function that is true a few times a second, however often it is asked. */
export function metronome(gauges: Gauges): () => boolean {
  let last = gauges.milliseconds();
  return () => {
    const isDue = gauges.milliseconds() - last >= PROGRESS_EVERY_MS;
    if (isDue) last = gauges.milliseconds();
    return isDue;
  };
}

export type Limits = Pick<LimitedSearch, 'seconds' | 'megabytes'>;

/** For any work that asks, many times a second, whether to stop. */
export function interruptAt<SoFar>(
  { seconds, megabytes }: Limits,
  gauges: Gauges,
  progress?: (soFar: SoFar) => void,
): (soFar: () => SoFar) => string | undefined {
  const started = gauges.milliseconds();
  const isTimeToReport = metronome(gauges);
  return (soFar) => {
    if (gauges.milliseconds() - started > seconds * 1000) return `the time limit of ${seconds} s`;
    if (!isTimeToReport()) return undefined;
    progress?.(soFar());
    return gauges.megabytes() > megabytes ? `the memory limit of ${megabytes} MB` : undefined;
  };
}

export function searchWithin(
  scenario: Scenario,
  search: LimitedSearch,
  gauges: Gauges,
  progress?: (soFar: Exploration) => void,
): Exploration {
  return explore(scenario, { ...search, interrupt: interruptAt(search, gauges, progress) });
}
