// A search that keeps within a time and a size.
import { explore, exploring, type Exploration, type ExploreOptions } from '../../analysis/index.ts';
import type { Scenario } from '../../sim/index.ts';

/** What the core has none of. */
export interface Gauges {
  milliseconds(): number;
  megabytes(): number;
  /** Where a search shares its thread, it awaits this now and then. False ends it. */
  breathe?(): Promise<boolean>;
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

/** Likewise, for a job. Undefined once it is ended. */
export async function searchAsJob(
  scenario: Scenario,
  search: LimitedSearch,
  gauges: Gauges,
  progress: (soFar: Exploration) => void,
): Promise<Exploration | undefined> {
  const work = exploring(scenario, { ...search, interrupt: interruptAt(search, gauges, progress) });
  const isTimeToBreathe = metronome(gauges);
  for (let step; ;) {
    if ((step = work.next()).done) return step.value;
    if (gauges.breathe && isTimeToBreathe() && !(await gauges.breathe())) return undefined;
  }
}
