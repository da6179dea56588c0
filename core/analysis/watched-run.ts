import { Bench, directDispatcher, type BenchOptions, type Scenario } from '../sim/index.ts';
import type { Finding } from './findings.ts';
import { noticingRivals } from './rivals.ts';
import { Watcher } from './watcher.ts';

export interface WatchOptions extends BenchOptions {
  readonly onFinding: (finding: Finding) => void;
}

/** An ordinary run with the properties watching it. */
export class WatchedRun {
  readonly bench: Bench;
  private readonly watcher = new Watcher();
  private readonly onFinding: WatchOptions['onFinding'];

  constructor(scenario: Scenario, { sink, dispatcher = directDispatcher, onFinding }: WatchOptions) {
    this.onFinding = onFinding;
    this.bench = new Bench(scenario, {
      dispatcher: noticingRivals(dispatcher, (pair) => this.watcher.noteRivals(pair)),
      sink: (event, site) => {
        this.watcher.hear(event, site);
        sink?.(event, site);
      },
    });
  }

  step(): void {
    this.bench.step();
    this.watcher.afterStep(this.bench, (_, describe) => this.onFinding(describe()));
  }

  runUntil(time: number): this {
    while (this.bench.nextTime() <= time) this.step();
    return this;
  }
}
