import { Bench, directDispatcher, type BenchOptions, type Scenario, type Site, type TraceEvent } from '../sim/index.ts';
import { formatDuration } from '../text/index.ts';
import { findingOf, type Finding } from './findings.ts';
import { noticingRivals } from './rivals.ts';
import { NoteTaker } from './step-notes.ts';
import { Watcher } from './watcher.ts';

export interface WatchOptions extends BenchOptions {
  /** `sites` are the sides of the call that it concerns. */
  readonly onFinding?: (finding: Finding, sites: readonly Site[]) => void;
}

/** An ordinary run with the properties watching it. It also decides the expectations that a property holds. */
export class WatchedRun {
  readonly bench: Bench;
  private readonly watcher = new Watcher();
  private notes = new NoteTaker();
  private arrival = 0;
  private readonly onFinding: WatchOptions['onFinding'];
  /** The first of each kind. */
  private readonly findings = new Map<string, Finding>();

  constructor(scenario: Scenario, { sink, dispatcher = directDispatcher, onFinding }: WatchOptions = {}) {
    this.onFinding = onFinding;
    this.bench = new Bench(scenario, {
      dispatcher: noticingRivals(dispatcher, (pair) => this.notes.rivals.push(pair)),
      sink: (heard, site) => {
        const event = heard.kind === 'expect' ? this.decide(heard) : heard;
        if (event.kind === 'drop') this.watcher.lose(event);
        else if (event.kind === 'receive') this.arrival = event.id;
        this.notes.hear(this.bench.world, event, site);
        sink?.(event, site);
      },
    });
  }

  private decide(event: TraceEvent & { kind: 'expect' }): TraceEvent {
    const { bench } = this;
    const holds = bench.scenario.expectations.find(({ index }) => index === event.index)?.holds;
    if (!holds) return event;
    const { property, ue, timer } = holds;
    const broken = [...this.findings.values()].find(
      (one) => one.property === property && (!ue || one.ue === ue) && (!timer || one.subject === timer),
    );
    const claim = `${property}${timer ? ` for ${timer}` : ''}${ue ? ` at ${ue}` : ''}`;
    const detail = broken
      ? `expected no finding of ${claim}, but at ${formatDuration(broken.t)}: ${broken.detail}`
      : `no finding of ${claim} by ${formatDuration(event.t)}`;
    bench.failures = [...bench.failures.filter((failure) => failure !== event.detail), ...(broken ? [detail] : [])];
    return { ...event, ok: !broken, detail };
  }

  step(): void {
    const { bench } = this;
    const notes = (this.notes = new NoteTaker());
    bench.step();
    this.watcher.afterStep(bench, notes.close(bench), this.arrival, (charge) => {
      const finding = findingOf(charge, bench.world);
      const kind = [finding.property, finding.subject, finding.ue].join('|');
      if (!this.findings.has(kind)) this.findings.set(kind, finding);
      this.onFinding?.(finding, charge.sites);
    });
  }

  runUntil(time: number): this {
    while (this.bench.nextTime() <= time) this.step();
    return this;
  }
}

/** Runs a scenario to its end, and watches it only if an expectation needs that. */
export function runChecked(scenario: Scenario, options?: BenchOptions): Bench {
  const { expectations, until } = scenario;
  return expectations.some(({ holds }) => holds)
    ? new WatchedRun(scenario, options).runUntil(until).bench
    : new Bench(scenario, options).runUntil(until);
}
