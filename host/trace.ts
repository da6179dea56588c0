import { ProvenanceMeter, WatchedRun, type Provenance } from '../core/analysis/index.ts';
import { traceLine, type BenchOptions, type Scenario } from '../core/sim/index.ts';

export interface Outcome extends Provenance {
  /** The details of the expectations that failed. */
  readonly failures: readonly string[];
}

/** Runs a scenario, and hands over each line of its trace, findings included. */
export function traceRun(
  scenario: Scenario,
  onLine: (line: object) => void,
  dispatcher?: BenchOptions['dispatcher'],
): Outcome {
  const meter = new ProvenanceMeter(scenario);
  const run = new WatchedRun(scenario, {
    dispatcher,
    sink: (event, site) => (meter.hear(event), onLine(traceLine(event, site))),
    onFinding: ({ t, ue, property, detail, clauses }) => onLine({ t, kind: 'finding', ue, property, detail, clauses }),
  });
  const { failures } = run.runUntil(scenario.until).bench;
  return { failures, ...meter.result };
}
