// One run that can be looked at at any moment. The head has gone furthest and makes the chart's rows;
// the cursor is a second bench, which gets to the past from the nearest checkpoint.
import { ProvenanceMeter, WatchedRun } from '../../analysis/index.ts';
import { RowBuilder, type Row } from '../../chart/index.ts';
import {
  directDispatcher,
  XStateDispatcher,
  type Bench,
  type Dispatcher,
  type Scenario,
  type Site,
  type TraceEvent,
} from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import { BadInput } from '../../text/index.ts';
import { Passages } from './passages.ts';

export type Heard = readonly (readonly [TraceEvent, Site | undefined])[];

/** One thing that a machine did. */
export interface Taken {
  readonly step: number;
  readonly t: number;
  readonly procedure: string;
  readonly trigger: string;
  /** The indication or SIP message that set the step off, which says more than its trigger. */
  readonly event: TraceEvent | undefined;
  /** False where another machine's procedure moved this one. */
  readonly own: boolean;
  from?: string;
  to?: string;
}

const MOST_CHECKPOINTS = 2000;

/** The index of the last item for which `test` holds, in a list where all those come first. */
export function lastWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export class Timeline {
  readonly scenario: Scenario;
  readonly rows: readonly Row[];
  /** The procedures that have run. */
  readonly covered = new Set<string>();
  /** By procedure, each step with a row in which it ran. */
  readonly ran = new Map<string, { readonly step: number; readonly t: number; readonly ue: string }[]>();
  readonly passages = new Passages();
  readonly provenance: ProvenanceMeter;
  /** Why the run cannot go on, if it cannot. */
  failure: string | undefined;
  /** The cursor's clock, which may stand between two steps; and the furthest that it has been. */
  time = 0;
  reached = 0;
  cursor: Bench;
  /** What the cursor's last step did. */
  heard: Heard = [];

  private readonly head: WatchedRun;
  private readonly builder: RowBuilder;
  private readonly history = new Map<string, Taken[]>();
  private checkpoints: Bench[];
  private interval: number;
  private live = false;
  private hearing: [TraceEvent, Site | undefined][] = [];

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.provenance = new ProvenanceMeter(scenario);
    this.builder = new RowBuilder(scenario);
    this.rows = this.builder.rows;
    // What is played is run by the XState machines; catching up in bulk takes the direct road to the same trace.
    const xstate = new XStateDispatcher();
    const current = (): Dispatcher => (this.live ? xstate : directDispatcher);
    const dispatcher: Dispatcher = {
      select: (...event) => current().select(...event),
      enter: (...move) => current().enter(...move),
    };
    this.head = new WatchedRun(scenario, { sink: this.builder.sink, onFinding: this.builder.onFinding, dispatcher });
    this.checkpoints = [this.head.bench.fork()];
    this.interval = Math.max(200, 4 * scenario.nodes.length);
    this.cursor = this.cursorFrom(this.checkpoints[0]!);
  }

  get step(): number {
    return this.cursor.steps;
  }

  get isInPast(): boolean {
    return (this.rows.at(-1)?.step ?? 0) > this.step;
  }

  /** When the cursor's next step is due. */
  nextTime(): number {
    return this.failure && this.step >= this.goodSteps ? Infinity : this.cursor.nextTime();
  }

  /** One step on. False if there is none. */
  advance(): boolean {
    if (this.nextTime() === Infinity) return false;
    this.live = true;
    const possible = this.step < this.head.bench.steps || this.extend();
    this.live = false;
    if (possible) this.stepCursor();
    return possible;
  }

  /** Lets the clock run on to a time before the next step. */
  wait(time: number): void {
    this.time = time;
    this.reached = Math.max(this.reached, time);
  }

  /** To just after every step that is due by then. */
  seekTime(time: number): void {
    this.extendTo(time);
    this.seek(
      (bench) => bench.world.now <= time,
      () => this.nextTime() <= time,
    );
    this.wait(this.failure && this.step >= this.goodSteps ? this.cursor.world.now : time);
  }

  seekStep(step: number): void {
    while (this.head.bench.steps < step && this.head.bench.nextTime() !== Infinity && this.extend());
    this.seek(
      (bench) => bench.steps <= step,
      () => this.step < step && this.nextTime() !== Infinity,
    );
    this.wait(this.cursor.world.now);
  }

  extendTo(time: number): void {
    while (this.head.bench.nextTime() <= time && this.extend());
    this.reached = Math.max(this.reached, this.failure ? 0 : time);
  }

  /** Everything that a machine has done, up to the head. */
  historyOf(site: Site, machine: string): readonly Taken[] {
    return this.history.get(this.keyOf(site, machine)) ?? [];
  }

  private get goodSteps(): number {
    return this.head.bench.steps - 1;
  }

  private keyOf(site: Site, machine: string): string {
    const shared = site.node.spec.machines.find(machine)?.shared;
    return `${shared ? this.head.bench.world.sites.home(site.node).index : site.index} ${machine}`;
  }

  /** A checkpoint short of the goal is used, so that the last step is heard again. */
  private seek(isNotPast: (bench: Bench) => boolean, hasFurther: () => boolean): void {
    const start = this.checkpoints[Math.max(0, lastWhere(this.checkpoints, isNotPast) - 1)]!;
    if (!isNotPast(this.cursor) || start.steps > this.step) {
      this.cursor = this.cursorFrom(start);
      this.heard = [];
    }
    while (hasFurther()) this.stepCursor();
  }

  private cursorFrom(checkpoint: Bench): Bench {
    return checkpoint.fork({ sink: (event, site) => void this.hearing.push([event, site]) });
  }

  private stepCursor(): void {
    this.hearing = [];
    this.cursor.step();
    this.heard = this.hearing;
    this.wait(this.cursor.world.now);
  }

  private extend(): boolean {
    if (this.failure) return false;
    const { bench } = this.head;
    try {
      this.head.step();
      const heard = this.builder.endStep(bench.steps);
      this.remember(bench.steps, heard);
      for (const [event] of heard) this.provenance.hear(event);
      // A step without a row, as in the steady flow of RTP, cannot be selected.
      if (this.rows.at(-1)?.step === bench.steps) this.noteSelectable(bench.steps, heard);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      this.failure = error.problems[0]!.cause;
      return false;
    }
    if (bench.steps % this.interval === 0) this.checkpoints.push(bench.fork());
    if (this.checkpoints.length > MOST_CHECKPOINTS) {
      this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0);
      this.interval *= 2;
    }
    return true;
  }

  private noteSelectable(step: number, heard: Heard): void {
    this.passages.hear(step, heard);
    for (const [event] of heard) {
      if (event.kind !== 'procedure') continue;
      const id = procedureId(event);
      if (!this.ran.has(id)) this.ran.set(id, []);
      this.ran.get(id)!.push({ step, t: event.t, ue: event.ue });
    }
  }

  private remember(step: number, heard: Heard): void {
    let [running, trigger] = ['', ''];
    const first = heard[0]?.[0];
    const cause =
      first?.kind === 'indication' || (first?.kind === 'receive' && first.protocol === 'sip') ? first : undefined;
    for (const [event, site] of heard) {
      if (!site || (event.kind !== 'procedure' && event.kind !== 'state')) continue;
      if (event.kind === 'procedure') this.covered.add(procedureId(event));
      if (event.kind === 'procedure' && !event.trigger) continue;
      const key = this.keyOf(site, event.machine);
      if (!this.history.has(key)) this.history.set(key, []);
      const taken = this.history.get(key)!;
      const last = taken.at(-1);
      if (event.kind === 'procedure') {
        [running, trigger] = [procedureId(event), event.trigger!];
        // Fifty packets a second take the same transition; once is enough to remember.
        const steady =
          (trigger === 'receive RTP' ||
            site.node.spec.timers.find(trigger.slice('expiry '.length))?.role === 'hidden') &&
          last?.procedure === running &&
          !last.to &&
          !heard.some(([other]) => other.kind === 'state');
        if (!steady) taken.push({ step, t: event.t, procedure: running, trigger, event: cause, own: true });
      } else if (last?.step === step && !last.to) {
        [last.from, last.to] = [event.from, event.to];
      } else {
        taken.push({
          step,
          t: event.t,
          procedure: running,
          trigger,
          event: cause,
          own: false,
          from: event.from,
          to: event.to,
        });
      }
    }
  }
}
