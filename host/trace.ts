import { WatchedRun } from '../core/analysis/index.ts';
import { traceLine, type BenchOptions, type Scenario } from '../core/sim/index.ts';

/** Runs a scenario, and hands over each line of its trace, findings included. Returns the expectations that failed. */
export function traceRun(
  scenario: Scenario,
  onLine: (line: object) => void,
  dispatcher?: BenchOptions['dispatcher'],
): readonly string[] {
  const run = new WatchedRun(scenario, {
    dispatcher,
    sink: (event, site) => onLine(traceLine(event, site)),
    onFinding: ({ t, ue, property, detail, clauses }) => onLine({ t, kind: 'finding', ue, property, detail, clauses }),
  });
  return run.runUntil(scenario.until).bench.failures;
}
