// One run of a scenario. At any instant the script goes first, then the agenda, then the expectations.
import type { Procedure } from '../spec/index.ts';
import { formatDuration, LIMITS, refuse } from '../text/index.ts';
import { CODECS } from '../wire/index.ts';
import type { RunningTimer } from './agenda.ts';
import { makePacket } from './bus.ts';
import { unexpectedClause } from './sites.ts';
import { directDispatcher, type Dispatcher } from './dispatcher.ts';
import { Executor, makeEvent } from './executor.ts';
import { checkExpectation } from './expectations.ts';
import { MALFORMED, receive } from './receiver.ts';
import type { Scenario, ScriptEntry } from './scenario.ts';
import { SipLayer } from './sip/layer.ts';
import type { Sink } from './trace.ts';
import { Users } from './users.ts';
import { World } from './world.ts';

export interface BenchOptions {
  readonly sink?: Sink;
  readonly dispatcher?: Dispatcher;
}

/** What acts on a world. Many forks of a search never need it. */
class Ues {
  readonly executor: Executor;
  readonly users: Users;
  readonly sip: () => SipLayer;

  constructor(world: World, dispatcher: Dispatcher) {
    let layer: SipLayer | undefined;
    this.sip = () => (layer ??= new SipLayer(world, this.executor));
    this.executor = new Executor(world, dispatcher, {
      sendSip: (...sending) => this.sip().send(...sending),
      ask: (...request) => this.users.ask(...request),
    });
    this.users = new Users(world, this.executor);
  }
}

export class Bench {
  readonly scenario: Scenario;
  readonly world: World;
  /** How many script entries, deliveries, expiries and checks have run. */
  steps = 0;
  /** The detail of each expectation that has failed. */
  failures: readonly string[] = [];

  private readonly dispatcher: Dispatcher;
  private ues: Ues | undefined = undefined;
  private scripted = 0;
  private checked = 0;

  constructor(scenario: Scenario, { sink, dispatcher = directDispatcher }: BenchOptions = {}, original?: Bench) {
    this.scenario = scenario;
    this.world = new World(scenario, original?.world);
    this.world.sink = sink;
    this.dispatcher = dispatcher;
    if (!original) return;
    this.steps = original.steps;
    this.failures = original.failures;
    this.scripted = original.scripted;
    this.checked = original.checked;
  }

  /** An independent run that goes on from here. */
  fork(options?: BenchOptions): Bench {
    return new Bench(this.scenario, options, this);
  }

  get users(): Users {
    return this.acting.users;
  }

  private get acting(): Ues {
    return (this.ues ??= new Ues(this.world, this.dispatcher));
  }

  get scriptDone(): boolean {
    return this.scripted === this.scenario.script.length;
  }

  /** When the next step is due; Infinity if nothing is left. */
  nextTime(): number {
    const { script, expectations } = this.scenario;
    const due = this.world.next()?.t ?? Infinity;
    const scripted = this.scripted < script.length ? script[this.scripted]!.at : Infinity;
    return Math.min(due, scripted, this.checked < expectations.length ? expectations[this.checked]!.at : Infinity);
  }

  /** Runs every step due by `time`. Throws `BadInput` if the run can never get there. */
  runUntil(time: number): this {
    for (let t = this.nextTime(); t <= time && t !== Infinity; t = this.nextTime()) this.stepAt(t);
    return this;
  }

  /** Runs the next step, if there is one. */
  step(): void {
    const t = this.nextTime();
    if (t !== Infinity) this.stepAt(t);
  }

  private stepAt(t: number): void {
    const { world, scenario } = this;
    if (++this.steps > LIMITS.events) {
      refuse(scenario, `at ${formatDuration(t)} the run passes the limit of ${LIMITS.events} events; shorten "until"`);
    }
    if (this.scripted < scenario.script.length && scenario.script[this.scripted]!.at === t) {
      return this.perform(scenario.script[this.scripted++]!);
    }
    world.now = t;
    const due = world.agenda.first;
    if (due?.t !== t) return this.check();
    world.agenda.removeFirst();
    world.chain = due.chain;
    const { executor, sip } = this.acting;
    if (due.kind === 'timer') this.expire(due);
    else receive(world, executor, sip, due.packet, due.to);
    executor.drain();
  }

  /** Carries out a script entry at its own time, which must not be later than the next step's. */
  perform(entry: ScriptEntry): void {
    const { world } = this;
    const { executor, users, sip } = this.acting;
    const t = (world.now = entry.at);
    world.chain = 0;
    const settings = (values: object): string =>
      Object.entries(values)
        .map((pair) => pair.join(' = '))
        .join(', ');
    if (entry.kind === 'do') {
      users.indicate(entry.node, entry);
    } else if (entry.kind === 'set') {
      const home = world.write(world.sites.home(entry.node));
      home.profile = { ...home.profile, ...entry.profile };
      world.sink?.({ t, kind: 'setting', ue: entry.node.name, detail: settings(entry.profile) });
    } else if (entry.kind === 'link') {
      world.link = { ...world.link, ...entry.link };
      world.sink?.({ t, kind: 'setting', detail: `link: ${settings(entry.link)}` });
    } else if (entry.kind === 'answer') {
      sip().answerNext(entry.node, entry.status);
      world.sink?.({
        t,
        kind: 'setting',
        ue: entry.node.name,
        detail: `answers the next request with ${entry.status}`,
      });
    } else {
      const { octets, protocol, from, group, family } = entry.injection;
      const decoding = CODECS[protocol].decode(octets, entry.node.spec.coding);
      const name = decoding.error === undefined ? decoding.message : MALFORMED;
      receive(world, executor, sip, makePacket(world, name, protocol, octets, from, group, family), entry.node, true);
    }
    executor.drain();
  }

  /** The procedures that this timer would run if it expired now. */
  proceduresFor({ site, timer, key }: RunningTimer): readonly Procedure[] {
    return this.acting.executor.select(site, makeEvent(timer.trigger, key || null));
  }

  private expire(running: RunningTimer): void {
    const { world } = this;
    const { site, timer, key } = running;
    world.expireTimer(running);
    if (timer.role === 'sip') return this.acting.sip().expire(running);
    if (this.acting.executor.handle(site, makeEvent(timer.trigger, key || null)) || timer.role === 'hidden') return;
    const clause = unexpectedClause(site, timer.trigger);
    const reason = 'no procedure applies to its expiry';
    world.sink?.({ t: world.now, kind: 'ignored', ue: site.node.name, clause, what: timer.name, reason }, site);
  }

  private check(): void {
    const { world } = this;
    const { node, index } = this.scenario.expectations[this.checked]!;
    const { ok, detail } = checkExpectation(world, this.checked++);
    if (!ok) this.failures = [...this.failures, detail];
    world.sink?.({ t: world.now, kind: 'expect', ue: node.name, ok, detail, index });
  }
}

/** Runs the scenario to its end. */
export function runScenario(scenario: Scenario, options?: BenchOptions): Bench {
  return new Bench(scenario, options).runUntil(scenario.until);
}
