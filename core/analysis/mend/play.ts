// One run, watched, and cut down to what a repair is judged by.
import type { Bench, Dispatcher, Scenario, Sink, Site, World } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import { statesOf } from '../call-properties.ts';
import type { Finding } from '../findings.ts';
import { WatchedRun } from '../watched-run.ts';
import { unlessRefused } from './workbench.ts';

export interface Seen {
  /** Its cause, at its UE. */
  readonly key: string;
  readonly finding: Finding;
  readonly sites: readonly Site[];
}

/** How all the calls stand, by `UE|family|peer or group|what`. What is as at the start is left out. */
export type Stand = ReadonlyMap<string, string>;

export interface Act {
  readonly t: number;
  readonly ue: string;
  /** The state of its user's call just before. */
  readonly from: string | undefined;
  accepted: boolean;
}

/** What it took to get from one mark to the next. */
export interface Pace {
  /** By `UE|state`, when it was last entered. */
  readonly entered: Map<string, number>;
  /** How many were sent, media aside. One that is discarded counts again. */
  messages: number;
  /** By `UE|message`. */
  readonly sent: Set<string>;
  /** How many could not be sent, for want of an IE. */
  unsent: number;
  /** By `UE|timer`. */
  readonly expired: Set<string>;
  /** The UEs whose media session was ended. */
  readonly silenced: Set<string>;
}

const newPace = (): Pace => ({
  entered: new Map(),
  messages: 0,
  sent: new Set(),
  unsent: 0,
  expired: new Set(),
  silenced: new Set(),
});

export interface Outcome {
  readonly seen: readonly Seen[];
  /** By the index of each expectation that fails, what it says. */
  readonly failed: ReadonlyMap<number, string>;
  readonly acts: readonly Act[];
  /** One for each of the run's marks. */
  readonly stands: readonly Stand[];
  readonly paces: readonly Pace[];
  /** The procedures that ran. */
  readonly ran: ReadonlySet<string>;
  readonly bench: Bench;
}

export interface Run {
  readonly scenario: Scenario;
  /** The times at which to note how things stand; the last is the end of the run. */
  readonly marks: readonly number[];
}

export interface PlayOptions {
  readonly mostSteps?: number;
  /** The run is given up as soon as it has this finding. */
  readonly giveUpAt?: string;
  readonly sink?: Sink;
  readonly dispatcher?: Dispatcher;
}

/** The core has no clock, so effort is counted, in steps of an off-network run. That also makes the result repeatable. */
export class Effort {
  spent = 0;
  /** Throws if the work is to stop. */
  readonly tick: () => void;

  constructor(tick: () => void) {
    this.tick = tick;
  }

  /** A SIP message costs this much more to write and read. */
  static weightOf({ server }: Scenario): number {
    return server ? 8 : 1;
  }
}

const SETTING_UP = 10;
const STEPS_PER_TICK = 2048;

export function standOf(world: World): Stand {
  const stand = new Map<string, string>();
  for (const node of world.scenario.nodes)
    for (const site of world.sitesOf(node)) {
      const put = (what: string, value: string): unknown =>
        stand.set(`${node.name}|${site.family.name}|${site.key}|${what}`, value);
      const { states, timers } = world.read(site);
      for (const state of states)
        if (state && state.call !== 'none' && state !== state.machine.states[0]) put(state.machine.name, state.name);
      for (const { timer } of timers) if (!timer.role) put(`timer ${timer.name}`, 'running');
      if (world.valueFor(site, 'media') !== null) put('media', 'up');
      const listed = world.valueFor(site, 'users-in-emergency');
      if (Array.isArray(listed) && listed.length > 0) put('list', (listed as string[]).toSorted().join());
    }
  return stand;
}

/** Undefined if the run is given up, runs away, or stops the clock. */
export function play({ scenario, marks }: Run, effort: Effort, options: PlayOptions = {}): Outcome | undefined {
  const { mostSteps = Infinity, giveUpAt, sink, dispatcher } = options;
  effort.tick();
  const seen = new Map<string, Seen>();
  const failed = new Map<number, string>();
  const acts: Act[] = [];
  let asking: Act | undefined;
  let pace = newPace();
  const ran = new Set<string>();
  const stateAt = (site: Site | undefined): string | undefined =>
    site &&
    statesOf(run.bench.world, site)
      .map(({ name }) => name)
      .join();
  const run: WatchedRun = new WatchedRun(scenario, {
    dispatcher,
    sink(event, site) {
      if (event.kind === 'indication' && !event.clause)
        acts.push((asking = { t: event.t, ue: event.ue, from: stateAt(site), accepted: false }));
      else if (event.kind === 'procedure') {
        ran.add(procedureId(event));
        if (asking) asking.accepted = true;
      } else if (event.kind === 'discard') pace.messages++;
      else if (event.kind === 'expect' && !event.ok) failed.set(event.index, event.detail);
      else if (event.kind === 'state') pace.entered.set(`${event.ue}|${event.to}`, event.t);
      else if (event.kind === 'send' && event.protocol !== 'rtp') {
        pace.messages++;
        if (event.clause) pace.sent.add(`${event.ue}|${event.message}`);
      } else if (event.kind === 'timer' && event.action === 'expire') pace.expired.add(`${event.ue}|${event.timer}`);
      else if (event.kind === 'stored' && event.value === null && event.name === site?.family.slots.media?.name)
        pace.silenced.add(event.ue);
      else if (event.kind === 'ignored' && site?.node.spec.messages.find(event.what)) pace.unsent++;
      sink?.(event, site);
    },
    onFinding(finding, sites) {
      const key = `${finding.cause}|${finding.ue}`;
      if (!seen.has(key)) seen.set(key, { key, finding, sites });
    },
  });
  const { bench } = run;
  const outcome = unlessRefused(() => {
    const stands: Stand[] = [];
    const paces: Pace[] = [];
    for (const mark of marks) {
      while (bench.nextTime() <= mark) {
        run.step();
        asking = undefined;
        if (bench.steps % STEPS_PER_TICK === 0) effort.tick();
        if (bench.steps > mostSteps || (giveUpAt !== undefined && seen.has(giveUpAt))) return undefined;
      }
      stands.push(standOf(bench.world));
      paces.push(pace);
      pace = newPace();
    }
    return { seen: [...seen.values()], failed, acts, stands, paces, ran, bench };
  });
  effort.spent += SETTING_UP + scenario.nodes.length + bench.steps * Effort.weightOf(scenario);
  return outcome;
}
