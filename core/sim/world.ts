// All that changes during a run. A fork shares each call with its original until one of them writes to it.
import type { Family, Lottery, Machine, State, StoredRole, Timer } from '../spec/index.ts';
import { LIMITS, refuse, roundTime } from '../text/index.ts';
import type { Value } from '../wire/index.ts';
import { Agenda, type Delivery, type Packet, type RunningTimer, type Scheduled } from './agenda.ts';
import { blankCall, copyCall, type Call } from './calls.ts';
import { hashText, mix, seedHash, uniform } from './random.ts';
import type { Link, Node, Scenario } from './scenario.ts';
import { Sites, type Site } from './sites.ts';
import type { Sink } from './trace.ts';

/** What a step reads besides its event, its own call and the profiles and states of UEs' homes. */
export type Look = { readonly site: Site } & (
  | { readonly at: 'time' | 'second' | 'other-calls' | 'every-call' }
  | { readonly at: 'anywhere'; readonly state: State }
  | { readonly at: 'draw'; readonly purpose: string }
);

/** A timer that a step has started for a time drawn by lot. The draw has no other effect on the step. */
export interface Lot {
  readonly running: RunningTimer;
  readonly lottery: Lottery;
  /** The call's, as they stood. */
  readonly values: readonly Value[];
  /** The draw's place in its stream. */
  readonly position: number;
}

const copyOf = (counts: number[]): number[] => (counts.length > 0 ? counts.slice() : counts);

function inOrder(sites: Site[], { groups }: Scenario): Site[] {
  const rank = ({ peer, group }: Site): number => peer?.index ?? (group ? groups.indexOf(group) : -1);
  return sites.sort((a, b) => rank(a) - rank(b) || (a.family.name < b.family.name ? -1 : 1));
}

export class World {
  readonly scenario: Scenario;
  readonly sites: Sites;
  readonly seed: number;
  readonly agenda: Agenda;
  sink: Sink | undefined = undefined;
  onLook: ((look: Look) => void) | undefined;
  onLot: ((lot: Lot) => void) | undefined = undefined;

  now = 0;
  /** The length of the chain of events, within this instant, that led to the one being handled. */
  chain = 0;
  link: Link;
  transmissions = 0;
  deliveries = 0;
  /** That of the next entry of the agenda. */
  order = 0;
  /** The steps of a document that have been reached, and passed over since they could not be read. */
  unread: readonly string[] = [];
  /** Per fault rule, the transmissions that it has matched; per expectation, the messages that it has counted. */
  readonly faultCounts: number[];
  readonly sentCounts: number[];
  /** Per stream of the link, the draws that it has made. */
  linkDraws: Map<number, number> | undefined;

  private readonly calls: (Call | undefined)[];
  /** By site; the forks of a run share them. */
  private readonly blanks: (Call | undefined)[];
  private owner: object = {};
  /** The agenda may still have timers that were stopped. */
  private hasStopped = false;

  constructor(scenario: Scenario, original?: World) {
    this.scenario = scenario;
    this.seed = original?.seed ?? seedHash(scenario.seed);
    this.sites = original?.sites ?? new Sites(scenario.nodes);
    this.link = original?.link ?? scenario.link;
    this.calls = original?.calls.slice() ?? [];
    this.blanks = original?.blanks ?? [];
    this.faultCounts = original ? copyOf(original.faultCounts) : scenario.faults.map(() => 0);
    this.sentCounts = original ? copyOf(original.sentCounts) : scenario.expectations.map(() => 0);
    this.linkDraws = original?.linkDraws && new Map(original.linkDraws);
    this.agenda = new Agenda(original?.pending().slice());
    if (!original) return;
    original.owner = {};
    this.now = original.now;
    this.unread = original.unread;
    this.order = original.order;
    this.transmissions = original.transmissions;
    this.deliveries = original.deliveries;
  }

  read(site: Site): Call {
    return this.calls[site.index] ?? this.blank(site);
  }

  blank(site: Site): Call {
    return (this.blanks[site.index] ??= blankCall(site));
  }

  /** Another fork has this very call, so it will never change. */
  isShared(call: Call): boolean {
    return call.owner !== this.owner;
  }

  write(site: Site): Call {
    const call = this.read(site);
    if (call.owner === this.owner) return call;
    return this.put(site, copyCall(call, this.owner));
  }

  put(site: Site, call: Call): Call {
    while (this.calls.length < site.index) this.calls.push(undefined);
    return (this.calls[site.index] = call);
  }

  /** The sites of this UE at which something has happened, in the order of the scenario's UEs and groups. */
  sitesOf(node: Node, family?: Family): Site[] {
    const used = this.sites.of(node).filter((site) => this.calls[site.index] && (!family || site.family === family));
    return used.length > 1 ? inOrder(used, this.scenario) : used;
  }

  /** A machine that does not exist counts as in its start state. */
  stateOf(site: Site, machine: Machine): State {
    return this.read(machine.shared ? this.sites.home(site.node) : site).states[machine.index] ?? machine.states[0]!;
  }

  stored(site: Site, name: string): Value {
    return this.read(site).values[site.node.spec.slots.find(name)?.index ?? -1] ?? null;
  }

  /** The stored value that the site's family has for this purpose. */
  valueFor(site: Site, role: StoredRole): Value {
    const slot = site.family.slots[role];
    return slot ? this.read(site).values[slot.index]! : null;
  }

  /** Uniform in [0, 1). */
  drawAt(site: Site, purpose: string, position: number): number {
    return uniform(mix(mix(this.seed, site.hash), hashText(purpose)), position);
  }

  /** The other UE of a call that has just one. */
  peerOf(site: Site): Node | undefined {
    return site.peer ?? this.scenario.nodesById.get(this.valueFor(site, 'peer') as string);
  }

  /** Every UE's side of the call that this site belongs to. */
  sidesOf(site: Site): readonly Site[] {
    const { node, family, group } = site;
    if (group) return this.sites.inGroup(site);
    const peer = this.peerOf(site);
    const other = peer && this.sites.find(peer, family, node);
    return other ? [site, other] : [site];
  }

  /** The UE is in a call here, or on its way into or out of one. */
  isEngaged(site: Site): boolean {
    const { control } = site.family;
    return control !== undefined && this.stateOf(site, control).call !== 'none';
  }

  otherCalls(site: Site): number {
    let count = 0;
    for (const other of this.sites.of(site.node)) {
      if (other !== site && other.family === site.family && this.isEngaged(other)) count++;
    }
    return count;
  }

  /** What is still due, earliest first. */
  pending(): readonly Scheduled[] {
    if (this.hasStopped || !this.agenda.isSorted) this.agenda.tidy(this);
    this.hasStopped = false;
    return this.agenda.entries;
  }

  next(): Scheduled | undefined {
    const { agenda } = this;
    while (this.hasStopped && agenda.first && !this.isLive(agenda.first)) agenda.removeFirst();
    return agenda.first;
  }

  deliverAfter(delay: number, packet: Packet, to: Node): void {
    const t = roundTime(this.now + delay);
    this.schedule({ kind: 'delivery', t, order: this.order++, chain: this.chainAt(t), packet, to } satisfies Delivery);
  }

  /** Starting a timer that runs restarts it. */
  startTimer(site: Site, timer: Timer, duration: number, key: string, startedBy: string | undefined): void {
    this.removeTimer(site, timer, key);
    const running = this.scheduleTimer(site, timer, duration, key, startedBy);
    this.write(site).timers.push(running);
    if (this.sink) this.traceTimer(running, 'start', startedBy);
  }

  /** For its call to list. */
  scheduleTimer(site: Site, timer: Timer, duration: number, key: string, startedBy: string | undefined): RunningTimer {
    const t = roundTime(this.now + duration);
    const order = this.order++;
    const running: RunningTimer = {
      kind: 'timer',
      t,
      order,
      chain: this.chainAt(t),
      site,
      timer,
      key,
      duration,
      startedBy,
    };
    this.schedule(running);
    return running;
  }

  /** On a long agenda it stays until it comes first, since taking it out at once would cost more. */
  unschedule(running: RunningTimer): void {
    if (!this.agenda.remove(running)) this.hasStopped = true;
  }

  stopTimer(site: Site, timer: Timer, key: string, clause: string | undefined): void {
    const running = this.removeTimer(site, timer, key);
    if (running && this.sink) this.traceTimer(running, 'stop', clause);
  }

  expireTimer(running: RunningTimer): void {
    this.removeTimer(running.site, running.timer, running.key);
    if (this.sink) this.traceTimer(running, 'expire', undefined);
  }

  private removeTimer(site: Site, timer: Timer, key: string): RunningTimer | undefined {
    const running = this.read(site).timers;
    for (let i = 0; i < running.length; i++) {
      const found = running[i]!;
      if (found.timer !== timer || found.key !== key) continue;
      const { timers } = this.write(site);
      timers[i] = timers[timers.length - 1]!;
      timers.pop();
      this.unschedule(found);
      return found;
    }
    return undefined;
  }

  private traceTimer(
    { site, timer, key, duration }: RunningTimer,
    action: 'start' | 'stop' | 'expire',
    clause?: string,
  ): void {
    if (timer.role === 'hidden') return;
    const user = this.scenario.nodesById.get(key)?.name;
    const { name: ue } = site.node;
    this.sink?.({ t: this.now, kind: 'timer', ue, clause, timer: timer.name, action, duration, for: user }, site);
  }

  isLive(entry: Scheduled): boolean {
    return entry.kind === 'delivery' || this.read(entry.site).timers.includes(entry);
  }

  private chainAt(t: number): number {
    return t === this.now ? this.chain + 1 : 0;
  }

  private schedule(entry: Scheduled): void {
    const { file } = this.scenario;
    if (entry.chain > LIMITS.instantChain || this.agenda.entries.length > LIMITS.pendingEvents) {
      const cause =
        entry.kind === 'timer'
          ? `${entry.site.node.name} keeps starting ${entry.timer.name} with ${entry.duration} ms${entry.startedBy ? ` in ${entry.startedBy}` : ''}`
          : `${entry.packet.from.name} keeps sending ${entry.packet.message}`;
      const effect = entry.chain > 0 ? 'the clock never advances' : `over ${LIMITS.pendingEvents} events are waiting`;
      refuse({ file }, `at ${this.now} ms ${effect}: ${cause}`);
    }
    this.agenda.add(entry);
  }
}
