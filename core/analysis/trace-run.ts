import { readingsOf } from '../document/index.ts';
import { traceLine, type BenchOptions, type Scenario } from '../sim/index.ts';
import { ProvenanceMeter, type Provenance } from './provenance.ts';
import { WatchedRun } from './watched-run.ts';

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

export function verdictLine(
  { until }: Scenario,
  { failures, unread }: Pick<Outcome, 'failures' | 'unread'>,
  file?: string,
): object {
  const incomplete = unread.length > 0 ? { incomplete: true, unread } : undefined;
  return { t: until, kind: 'verdict', file, ok: failures.length === 0, failures, ...incomplete };
}

/** The lines that follow the trace of a run on a document. */
export function closingLines(scenario: Scenario, outcome: Outcome, file?: string): object[] {
  const hasDocument = scenario.nodes.some(({ spec }) => readingsOf(spec).length > 0);
  return [
    ...(hasDocument ? [{ t: scenario.until, kind: 'provenance', file, ...outcome.ran }] : []),
    ...(outcome.unread.length > 0 ? [verdictLine(scenario, outcome, scenario.file)] : []),
  ];
}
