// Runs procedures. The rules, for one event at one call:
//  - Every machine tests its guards first, so all see the values from before the event.
//  - The chosen procedures then run in the order of their machines. A machine that a step creates hears the event at once.
//  - A released machine goes only after the event, so that its own procedure still runs.
//  - Signals and requests wait until the event is finished.
import type { CounterRecord, Family, GroupView, Indication, Machine, Message, Procedure } from '../spec/index.ts';
import type { Lottery, Profile, Runtime, Slot, State, Step, Timer } from '../spec/index.ts';
import { LIMITS, refuse } from '../text/index.ts';
import { CannotEncode, CODECS, show, type Ies, type Value } from '../wire/index.ts';
import { makePacket, transmit } from './bus.ts';
import { drawsMade, withDraws, type Call } from './calls.ts';
import type { Dispatcher } from './dispatcher.ts';
import { mix } from './random.ts';
import { withNames, type Node } from './scenario.ts';
import type { Site } from './sites.ts';
import type { World } from './world.ts';

export interface Event {
  readonly trigger: string;
  readonly ies: Ies;
  readonly request: Ies;
  readonly args: Ies;
  readonly indication: string | null;
  readonly sender: string | null;
}

export const NOTHING: Ies = Object.freeze({});

export function makeEvent(trigger: string, sender: string | null = null, ies = NOTHING, request = NOTHING): Event {
  return { trigger, ies, request, args: NOTHING, indication: null, sender };
}

export function userEvent({ trigger, name }: Indication, args: Ies): Event {
  return { trigger, ies: NOTHING, request: NOTHING, args, indication: name, sender: null };
}

/** What a step asks of the layers around the machines. */
export interface Layers {
  sendSip(site: Site, message: string, ies: Ies, to: Node | undefined, clause: string | undefined): void;
  /** Makes an indication on the user's behalf. */
  ask(site: Site, indication: Indication, args: Ies, clause: string | undefined): void;
}

const NONE: readonly Procedure[] = [];

// Loops that run for every event are indexed, since V8 takes far longer to optimise one that uses an iterator.
export class Executor implements Runtime {
  values: readonly Value[] = [];
  included: Ies = NOTHING;

  private readonly world: World;
  private readonly dispatcher: Dispatcher;
  private readonly layers: Layers;
  private readonly mailbox: (() => void)[] = [];
  private site!: Site;
  private call!: Call;
  private home!: Site;
  private event!: Event;
  private clause: string | undefined = undefined;
  private recreated: Machine | undefined = undefined;
  private released: { machine: Machine; clause: string | undefined }[] | undefined = undefined;
  private stepsTaken = 0;
  /** The message that `include` adds to, if one has been generated, and those generated before it. */
  private generated: Message | undefined = undefined;
  private drafts: Map<Message, Ies> | undefined = undefined;

  constructor(world: World, dispatcher: Dispatcher, layers: Layers) {
    this.world = world;
    this.dispatcher = dispatcher;
    this.layers = layers;
  }

  /** The procedures that the event would run here. Changes nothing. */
  select(site: Site, event: Event): readonly Procedure[] {
    const machines = site.family.listeners.get(event.trigger);
    if (!machines) return NONE;
    this.site = site;
    this.home = this.world.sites.home(site.node);
    this.call = this.world.read(site);
    this.values = this.call.values;
    this.event = event;
    this.included = NOTHING;
    this.generated = this.drafts = undefined;
    let chosen = NONE;
    for (let i = 0; i < machines.length; i++) {
      const machine = machines[i]!;
      const state = (machine.shared ? this.world.read(this.home) : this.call).states[machine.index];
      const procedure = state && this.dispatcher.select(state, event.trigger, this);
      // A push onto an empty array would reserve room for 17.
      if (procedure)
        chosen = chosen === NONE ? [procedure] : chosen.length === 1 ? [chosen[0]!, procedure] : [...chosen, procedure];
    }
    return chosen;
  }

  /** False if no procedure fits. */
  handle(site: Site, event: Event): boolean {
    const chosen = this.select(site, event);
    if (chosen.length === 0) return false;
    this.call = this.world.write(site);
    this.values = this.call.values;
    this.recreated = undefined;
    for (let i = 0; i < chosen.length; i++)
      if (chosen[i]!.machine !== this.recreated) this.run(chosen[i]!, event.trigger);
    const { released } = this;
    this.released = undefined;
    released?.forEach(({ machine, clause }) => this.reset(machine, null, clause));
    return true;
  }

  later(work: () => void): void {
    this.mailbox.push(work);
  }

  /** Handles whatever the last event gave rise to. */
  drain(): void {
    const { mailbox } = this;
    for (let i = 0; i < mailbox.length; i++) mailbox[i]!();
    while (mailbox.pop());
    this.stepsTaken = 0;
  }

  private run(procedure: Procedure, trigger?: string): boolean {
    const { clause } = procedure;
    const { world, site } = this;
    const { name: ue } = site.node;
    if (++this.stepsTaken > LIMITS.instantChain) {
      refuse(world.scenario, `at ${world.now} ms the clock never advances: ${ue} keeps running ${procedure.id}`);
    }
    const outer = this.clause;
    this.clause = clause;
    // A message that one machine generated is not there for the next.
    if (trigger && this.generated) [this.generated, this.drafts, this.included] = [undefined, undefined, NOTHING];
    if (world.sink) {
      const { part, title } = procedure.record;
      const machine = procedure.machine.name;
      world.sink({ t: world.now, kind: 'procedure', ue, clause, part, machine, title, trigger }, site);
    }
    const skipped = procedure.run(this) === true;
    this.clause = outer;
    return skipped;
  }

  get ies(): Ies {
    return this.event.ies;
  }
  get request(): Ies {
    return this.event.request;
  }
  get args(): Ies {
    return this.event.args;
  }
  get indication(): string | null {
    return this.event.indication;
  }
  get trigger(): string {
    return this.event.trigger;
  }
  get sender(): string | null {
    return this.event.sender;
  }
  get family(): Family {
    return this.site.family;
  }
  get self(): string {
    return this.site.node.id;
  }
  get address(): string {
    return this.site.node.address;
  }
  get group(): GroupView | undefined {
    return this.site.group;
  }
  get pressed(): boolean {
    return this.call.pressed;
  }
  get time(): number {
    this.world.onLook?.({ at: 'time', site: this.site });
    return this.world.now;
  }
  get second(): number {
    this.world.onLook?.({ at: 'second', site: this.site });
    return Math.floor(this.world.now / 1000);
  }
  get profile(): Profile {
    return this.world.read(this.home).profile;
  }
  get ssrc(): number {
    return mix(this.world.seed, this.home.hash) >>> 0;
  }

  get senderProfile(): Profile {
    const sender = this.world.scenario.nodesById.get(this.sender ?? '');
    return sender ? this.world.read(this.world.sites.home(sender)).profile : {};
  }

  get otherCalls(): number {
    this.world.onLook?.({ at: 'other-calls', site: this.site });
    return this.world.otherCalls(this.site);
  }

  stateOf(machine: Machine): State {
    return this.world.stateOf(this.site, machine);
  }

  isAnywhereIn(state: State): boolean {
    this.world.onLook?.({ at: 'anywhere', site: this.site, state });
    return this.world.sitesOf(this.site.node).some((site) => this.world.stateOf(site, state.machine) === state);
  }

  isRunning(timer: Timer): boolean {
    return this.call.timers.some((running) => running.timer === timer);
  }

  durationOf(timer: Timer): number | undefined {
    return this.site.node.timers.get(timer.name) ?? (timer.formula ? undefined : timer.default);
  }

  limitOf(counter: CounterRecord): number {
    return this.site.node.limits.get(counter.name) ?? counter.limit;
  }

  draw(purpose: string): number {
    this.world.onLook?.({ at: 'draw', site: this.site, purpose });
    return this.world.drawAt(this.site, purpose, this.countDraw(purpose));
  }

  private countDraw(purpose: string): number {
    const { draws } = this.call;
    // A guard may reach a draw through a term, and must change nothing.
    if (this.clause !== undefined) this.call.draws = withDraws(draws, purpose, 1);
    return drawsMade(draws, purpose);
  }

  store({ index, name }: Slot, value: Value): void {
    const { call, world, site, clause } = this;
    if (call.values[index] === value) return;
    call.values[index] = value;
    world.sink?.({ t: world.now, kind: 'stored', ue: site.node.name, clause, name, value }, site);
  }

  generate(message: Message): void {
    if (this.generated) (this.drafts ??= new Map()).set(this.generated, this.included);
    this.generated = message;
    this.included = NOTHING;
  }

  takeIncluded(message: Message): Ies {
    const { included, generated } = this;
    if (generated) return generated === message ? included : (this.drafts?.get(message) ?? NOTHING);
    this.included = NOTHING;
    return included;
  }

  include(key: string, value: Value): void {
    this.included = { ...this.included, [key]: value ?? undefined };
  }

  send(message: Message, ies: Ies, to: Value | undefined): void {
    if (message.last) this.call.values[message.last.index] = ies as Value;
    // Later steps may read back what was sent.
    if (this.generated === message) this.included = ies;
    if (!Array.isArray(to)) this.sendOne(message, ies, to);
    else for (const user of to as readonly Value[]) this.sendOne(message, ies, user);
  }

  private sendOne({ name, protocol }: Message, ies: Ies, user: Value | undefined): void {
    const { world, site, clause } = this;
    const { node, group, family } = site;

    try {
      const named = user === undefined ? undefined : this.nodeOf(user);
      if (protocol === 'sip') return this.layers.sendSip(site, name, ies, named, clause);
      const to = named ?? (group ? undefined : (site.peer ?? this.nodeOf(world.valueFor(site, 'peer'))));
      const octets = CODECS[protocol].encode(name, ies, node.spec.coding);
      const priority = world.sink && Number(world.valueFor(site, 'priority') ?? this.profile.ppppBasic);
      transmit(world, makePacket(world, name, protocol, octets, node, group, family), to, { site, clause, priority });
    } catch (error) {
      if (!(error instanceof CannotEncode)) throw error;
      const reason = `cannot be sent: ${error.message}`;
      world.sink?.({ t: world.now, kind: 'ignored', ue: node.name, clause, what: name, reason }, site);
    }
  }

  private nodeOf(id: Value | undefined): Node {
    const found = typeof id === 'string' ? this.world.scenario.nodesById.get(id) : undefined;
    if (!found) throw new CannotEncode(`there is no user ${show(id)} to send it to`);
    return found;
  }

  start(timer: Timer, duration: number, key: string): void {
    this.world.startTimer(this.site, timer, duration, key, this.clause);
  }

  startByLot(timer: Timer, lottery: Lottery, key: string): void {
    const { world, site, values } = this;
    const position = this.countDraw(timer.name);
    this.start(timer, lottery.duration(values, site.group, world.drawAt(site, timer.name, position)), key);
    world.onLot?.({ running: this.call.timers.at(-1)!, lottery, values: values.slice(), position });
  }

  stop(timer: Timer, key: string): void {
    this.world.stopTimer(this.site, timer, key, this.clause);
  }

  enter(to: State): void {
    const from = this.stateOf(to.machine);
    if (from === to) return;
    this.move(from, this.dispatcher.enter(from, to), this.clause);
    this.raise(to.entered);
  }

  private move({ machine, name: from }: State, next: State | null, clause: string | undefined): void {
    const { world, site } = this;
    const { name: to } = next ?? machine.states[0]!;
    (machine.shared ? world.write(this.home) : this.call).states[machine.index] = next;
    if (from === to) return;
    world.sink?.({ t: world.now, kind: 'state', ue: site.node.name, clause, machine: machine.name, from, to }, site);
  }

  private reset(machine: Machine, next: State | null, clause: string | undefined): void {
    const outer = this.clause;
    this.clause = clause;
    for (let i = 0; i < machine.stores.length; i++) this.store(machine.stores[i]!, null);
    this.move(this.stateOf(machine), next, clause);
    this.clause = outer;
  }

  create(machine: Machine): void {
    const start = machine.states[0]!;
    if (this.call.states[machine.index]) this.reset(machine, start, this.clause);
    else this.move(this.stateOf(machine), start, this.clause);
    this.recreated = machine;
    this.released = this.released?.filter((release) => release.machine !== machine);
    const procedure = this.dispatcher.select(start, this.event.trigger, this);
    if (procedure) this.run(procedure, this.event.trigger);
    this.raise(machine.createdSignal);
  }

  release(machine: Machine): void {
    (this.released ??= []).push({ machine, clause: this.clause });
  }

  raise(trigger: string): void {
    if (this.site.family.listeners.has(trigger)) this.signal(this.site, makeEvent(trigger, this.sender));
  }

  private signal(site: Site, event: Event): void {
    this.later(() => this.handle(site, event));
  }

  ask(indication: Indication, args: Ies): void {
    const { site, clause } = this;
    this.later(() => this.layers.ask(site, indication, args, clause));
  }

  notify(words: () => string): void {
    const { world, site, clause } = this;
    world.sink?.(
      { t: world.now, kind: 'notice', ue: site.node.name, clause, text: withNames(world.scenario, words()) },
      site,
    );
  }

  follow(procedure: Procedure): boolean {
    return this.run(procedure);
  }

  reach({ label = '', sentence }: Step): void {
    const { world, site, clause } = this;
    world.sink?.({ t: world.now, kind: 'step', ue: site.node.name, clause, label, sentence: sentence! }, site);
  }

  reachUnread({ label = '' }: Step, text: string): void {
    const { world, site, clause } = this;
    const place = `${clause} ${label}`.trim();
    if (!world.unread.includes(place)) world.unread = [...world.unread, place];
    world.sink?.({ t: world.now, kind: 'unread', ue: site.node.name, clause, label, text }, site);
  }
}
