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

export function searchWithin(
  scenario: Scenario,
  search: LimitedSearch,
  gauges: Gauges,
  progress?: (soFar: Exploration) => void,
): Exploration {
  const started = gauges.milliseconds();
  const isTimeToReport = metronome(gauges);
  const interrupt = (soFar: () => Exploration): string | undefined => {
    if (gauges.milliseconds() - started > search.seconds * 1000) return `the time limit of ${search.seconds} s`;
    if (!isTimeToReport()) return undefined;
    progress?.(soFar());
    return gauges.megabytes() > search.megabytes ? `the memory limit of ${search.megabytes} MB` : undefined;
  };
  return explore(scenario, { ...search, interrupt });
}
