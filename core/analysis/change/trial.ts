// One plan, run on both texts side by side, an instant at a time, until nothing new happens.
import type { Side } from '../../document/index.ts';
import { Bench, hashText, mix } from '../../sim/index.ts';
import type { MessageEvent, Site, TraceEvent } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import type { PlanLoader } from './plan-loader.ts';
import { chosen, type Plan } from './plan.ts';
import { both, SIDES, type Both, type Mark, type Texts } from './texts.ts';

/** What a trial looks out for. Aims are known by their positions. */
export interface Watch {
  /** By mark, the aims that it reaches. */
  readonly marks: Both<ReadonlyMap<Mark, readonly number[]>>;
  /** Steps that may do nothing, such as stopping a timer that does not run. */
  readonly idleSteps: ReadonlySet<number>;
  /** Aims that only one side has. */
  readonly oneSided: ReadonlySet<number>;
}

/** A time at which a user could act, with both runs as they stand. */
export interface Lull {
  readonly from: number;
  readonly to: number;
  /** Nothing is going on but media and periodic messages. */
  readonly settled: boolean;
  readonly benches: Both<Bench>;
}

/** Timers that are further off than this are shortened, and not waited for. */
const HORIZON_MS = 15 * 60_000;
/** Periodic messages never end. A run ends after this many instants that bring nothing new. */
const DULL_INSTANTS = 45;
const SETTLED = { ms: 400, instants: 12 };
const MOST_INSTANTS = 1500;

/** What one UE meets and does within an instant, on one side. */
class Moment {
  stimuli = 0;
  effects = 0;
  /** The aims that it reaches, but for steps that turn out to do nothing. */
  aims: number[] = [];
}

export class Trial {
  readonly plan: Plan;
  /** Everything that tells this run from others, as hashes: first the steps, then the states that they meet in. */
  readonly steps = new Set<number>();
  readonly situations = new Set<number>();
  /** By aim, when it is first reached; and when the two sides first differ there. */
  readonly reached = new Map<number, number>();
  readonly differs = new Map<number, number>();
  firstDifference: number | undefined;

  /** What there is to vary. */
  readonly lulls: Lull[] = [];
  readonly sent: MessageEvent[] = [];
  readonly timers = new Map<string, { readonly t: number; readonly duration: number }>();
  readonly profileReads = new Map<string, Set<string>>();
  /** The states that it enters, the procedures that run, and the expiries that it could lead to. */
  readonly visited = new Set<string>();

  private readonly texts: Texts;
  private readonly watch: Watch;
  private readonly moments = both(() => new Map<string, Moment>());
  /** Aims that stored a value which only one side has, and which shows through what it causes later. */
  private readonly latent = new Set<number>();
  private idle: readonly number[] = [];
  private isStirred = true;
  private lastStep = 0;
  private now = 0;

  /** Throws `BadInput` if a run can never get on. */
  constructor(texts: Texts, loader: PlanLoader, watch: Watch, plan: Plan, withLulls = false) {
    this.texts = texts;
    this.watch = watch;
    this.plan = plan;
    const lastAct = chosen(plan, 'act').at(-1)?.at ?? -1;
    const scenarios = loader.load(plan, (side, ue, key) => {
      if (withLulls && this.now >= lastAct)
        this.profileReads.set(ue, (this.profileReads.get(ue) ?? new Set<string>()).add(key));
      this.meet(side, ue, `profile ${key}`);
    });
    const benches = both((side) => {
      const sink = (event: TraceEvent, site?: Site): void => site && this.hear(side, event, site);
      return new Bench(scenarios[side], { sink });
    });
    const nextTime = (): number => Math.min(benches.before.nextTime(), benches.after.nextTime());
    const [seen, rested] = [new Set<number>(), new Set<number>()];
    if (withLulls && lastAct < 0) this.lulls.push({ from: -1, to: 1, settled: true, benches });
    let situation = 0;
    for (let instants = 0, dull = 0; dull < DULL_INSTANTS && instants < MOST_INSTANTS; instants++) {
      const t = nextTime();
      if (t > lastAct && t - this.now > HORIZON_MS) break;
      const known = this.steps.size;
      this.now = t;
      for (const side of SIDES) benches[side].runUntil(t);
      this.judge();
      // Most instants of a call with media only pass that on.
      if (this.isStirred) situation = mix(this.situationOf(benches.before), this.situationOf(benches.after));
      this.isStirred = false;
      const isNew = t >= lastAct && !seen.has(situation);
      if (isNew) seen.add(situation);
      dull = t <= lastAct || isNew || this.steps.size > known ? 0 : dull + 1;
      if (!withLulls || t < lastAct) continue;
      const to = nextTime();
      const settled = to - t >= SETTLED.ms || dull === SETTLED.instants;
      if (isNew || (settled && !rested.has(situation)))
        this.lulls.push({ from: t, to, settled, benches: both((side) => benches[side].fork()) });
      if (settled) rested.add(situation);
    }
  }

  private momentOf(side: Side, ue: string): Moment {
    return this.moments[side].get(ue) ?? this.moments[side].set(ue, new Moment()).get(ue)!;
  }

  private meet(side: Side, ue: string, mark: Mark, mayIdle = false): void {
    const aims = this.watch.marks[side].get(mark);
    if (!aims) return;
    for (const aim of aims) if (!this.reached.has(aim)) this.reached.set(aim, this.now);
    if (mayIdle) this.idle = aims;
    else this.momentOf(side, ue).aims.push(...aims);
  }

  private hear(side: Side, event: TraceEvent, site: Site): void {
    const ue = site.node.name;
    this.isStirred ||=
      'protocol' in event
        ? event.protocol !== 'rtp'
        : event.kind === 'timer'
          ? event.action !== 'start' || !this.timers.has(event.timer)
          : event.kind === 'state' || event.kind === 'indication';
    const stimulus = (name: string): void => {
      this.idle = [];
      this.momentOf(side, ue).stimuli += hashText(name);
    };
    const effect = (name: string, value = 0): void => {
      const moment = this.momentOf(side, ue);
      moment.effects += mix(hashText(name), value);
      moment.aims.push(...this.idle);
      this.steps.add(mix(this.lastStep, hashText(name)));
    };
    switch (event.kind) {
      case 'step':
        this.idle = [];
        this.steps.add((this.lastStep = event.sentence));
        return this.meet(side, ue, event.sentence, this.watch.idleSteps.has(event.sentence));
      case 'procedure': {
        const id = procedureId(event);
        this.idle = [];
        this.visited.add(id);
        this.steps.add(mix(hashText(id), hashText(event.trigger ?? '')));
        this.meet(side, ue, `family ${site.family.name}`);
        return this.meet(side, ue, `procedure ${id}`);
      }
      case 'indication':
        stimulus(event.do);
        return this.meet(side, ue, `user ${event.do}`);
      case 'receive':
        return stimulus(event.message);
      case 'discard':
      case 'ignored': {
        const name = event.kind === 'ignored' ? event.what : event.message;
        this.idle = [];
        this.lastStep = hashText(side);
        if (event.kind === 'discard') return effect(`discard ${name}`);
        return void this.steps.add(mix(this.lastStep, hashText(name)));
      }
      case 'state':
        this.visited.add(event.to);
        this.meet(side, ue, `enter ${event.to}`);
        return effect(event.to);
      case 'timer':
        if (event.action === 'expire') stimulus(event.timer);
        if (event.action === 'start' && !this.timers.has(event.timer)) this.visited.add(`expiry ${event.timer}`);
        if (event.action === 'start') this.timers.set(event.timer, event);
        this.meet(side, ue, `${event.action} ${event.timer}`);
        return effect(`${event.action} ${event.timer}`, event.action === 'start' ? event.duration : 0);
      case 'stored': {
        const { name, value } = event;
        if (SIDES.every((one) => this.texts.specs[one].slots.find(name))) return effect(name, hashOf(value));
        for (const aim of this.idle) this.latent.add(aim);
        return;
      }
      case 'send': {
        if (event.protocol !== 'rtp' || this.sent.length < 50) this.sent.push(event);
        this.meet(side, ue, `send ${event.message}`);
        let content = event.priority ?? 0;
        if (event.protocol === 'rtp') return effect(event.message, content);
        for (const key in event.ies) {
          const value = event.ies[key];
          content += mix(hashText(key), hashOf(value));
          const isWord = typeof value === 'boolean' || (typeof value === 'string' && /^[A-Z]/.test(value));
          this.steps.add(mix(mix(this.lastStep, hashText(key)), isWord ? hashOf(value) : 0));
          this.meet(side, ue, `ie ${key}`);
          if (isWord) this.meet(side, ue, `ie ${key} ${String(value)}`);
        }
        return effect(event.message, content);
      }
    }
  }

  /** An aim that both sides have is not blamed for what follows from an earlier difference. */
  private judge(): void {
    const { before, after } = this.moments;
    for (const ue of new Set([...before.keys(), ...after.keys()])) {
      const [a = new Moment(), b = new Moment()] = [before.get(ue), after.get(ue)];
      if (a.effects === b.effects) continue;
      this.firstDifference ??= this.now;
      const isAlike = this.firstDifference === this.now || a.stimuli === b.stimuli;
      const aims = [...a.aims, ...b.aims].filter((aim) => isAlike || this.watch.oneSided.has(aim));
      for (const aim of [...aims, ...this.latent]) if (!this.differs.has(aim)) this.differs.set(aim, this.now);
    }
    before.clear();
    after.clear();
  }

  /** The states and timers of all UEs, whichever UE has which, and the messages on their way. */
  private situationOf({ world }: Bench): number {
    let [all, states] = [0, 0];
    for (const node of world.scenario.nodes) {
      let [own, timers] = [0, 0];
      for (const site of world.sites.of(node)) {
        const [call, blank] = [world.read(site), world.blank(site)];
        if (call === blank) continue;
        call.states.forEach((state, index) => (own += state === blank.states[index] ? 0 : hashText(state?.name ?? '')));
        for (const { timer } of call.timers) timers += hashText(timer.name);
        for (const value of call.values) if (Array.isArray(value)) timers += value.length;
      }
      this.situations.add(mix(own, timers));
      states += mix(own, 1);
      all += mix(own, timers);
    }
    this.situations.add(states);
    const isQuiet = !world.pending().some((entry) => entry.kind === 'delivery' && entry.packet.protocol !== 'rtp');
    return mix(all, Number(isQuiet));
  }
}

const hashOf = (value: unknown): number =>
  typeof value === 'number' ? value | 0 : hashText(typeof value === 'string' ? value : JSON.stringify(value ?? null));
