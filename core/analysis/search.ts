// The search within one family. It goes breadth first by the number of choices made (indications and faults), and keeps
// the shortest run for each cause. Between choices a run simply goes on, until it meets a state seen before.
import { Bench, directDispatcher, messageEvent, type RunningTimer, type Scenario } from '../sim/index.ts';
import type { Packet, Sink, World } from '../sim/index.ts';
import { procedureId } from '../spec/index.ts';
import { isFaulted, movesOf } from './choices.ts';
import type { Choice, Faulted, Held, Move, Path } from './choices.ts';
import { Fingerprinter, SOON_MS } from './fingerprint.ts';
import { Visited } from './visited.ts';
import { noticingRivals } from './rivals.ts';
import { QUIET_MS } from './settling.ts';
import { likeUes } from './symmetry.ts';
import type { Tally } from './tally.ts';
import { Watcher, type Report } from './watcher.ts';

export interface Budget {
  readonly indications: number;
  /** A duplicate or a delay counts as a drop. */
  readonly drops: number;
}

export interface Bounds extends Budget {
  /** Whether states that differ only in which of two like UEs is which count as one; true by default. */
  readonly symmetry?: boolean;
}

/** Narrows a search to the indications that pass `allows`, made while `isLive`. */
export interface Focus {
  readonly allows: (move: Move) => boolean;
  readonly isLive: (world: World) => boolean;
}

export class Stop extends Error {}

/** Timers that are further off than this, such as a group call's 18 hours, are not waited for. */
const HORIZON_MS = 15 * 60_000;
const LONG_TIMER_MS = 1000;
const MOST_REPEATS = 500;

const overtake = (held: readonly Held[], ue: string): Held[] =>
  held.map((one) => (one.overtaken || one.delivery.to.name !== ue ? one : { delivery: one.delivery, overtaken: true }));

/** Its budget is what is left. */
interface Run extends Budget {
  readonly bench: Bench;
  readonly watcher: Watcher;
  readonly path: Path | undefined;
  held: readonly Held[];
}

/** A run as it stood, and the choices that are still to be tried on it. */
interface Branch {
  readonly run: Run;
  readonly choices: readonly Choice[];
}

export class Search {
  progress = 0;

  private readonly scenario: Scenario;
  private readonly families: readonly string[];
  private readonly budget: Bounds;
  private readonly tally: Tally;
  private readonly interrupt: () => string | undefined;
  private readonly fingerprinter: Fingerprinter;
  private readonly visited = new Visited();
  private focus: Focus | undefined;
  private moves: readonly Move[] = [];
  /** Branches of the next level, and those that are tried at once. */
  private postponed: Branch[] = [];
  private readonly urgent: Branch[] = [];
  private current!: Run;
  /** The states that the current run has gone through since its last choice. */
  private readonly passed: number[] = [];

  constructor(
    scenario: Scenario,
    families: readonly string[],
    budget: Bounds,
    tally: Tally,
    interrupt: () => string | undefined,
  ) {
    this.scenario = scenario;
    this.families = families;
    this.budget = budget;
    this.tally = tally;
    this.interrupt = interrupt;
    this.fingerprinter = new Fingerprinter(scenario, budget.symmetry === false ? [] : likeUes(scenario, families));
  }

  // One sink and one dispatcher serve every run, and pass things on to the watcher of the one that is moving.
  private readonly sink: Sink = (event, site) => {
    const { current } = this;
    if (event.kind === 'procedure') {
      this.tally.reached.add(event.part ? procedureId(event) : event.clause);
      if (current.held.length > 0) current.held = overtake(current.held, event.ue);
    }
    current.watcher.hear(event, site);
  };
  private readonly benchOptions = {
    sink: this.sink,
    dispatcher: noticingRivals(directDispatcher, (pair) => this.current.watcher.noteRivals(pair)),
  };

  private readonly report: Report = (cause, describe) => {
    const { indications, drops, path, watcher } = this.current;
    const length = this.budget.indications - indications + this.budget.drops - drops;
    const isOdd = watcher.presentation.breached;
    if (this.tally.wants(cause, length, isOdd))
      this.tally.add({ finding: describe(), base: this.scenario, path, length, isOdd });
  };

  /** Throws `Stop` if it is interrupted. */
  run(focus?: Focus): void {
    this.focus = focus;
    const { indications, drops } = this.budget;
    const bench = new Bench(this.scenario, this.benchOptions);
    this.current = { bench, watcher: new Watcher(), indications, drops, path: undefined, held: [] };
    this.moves = movesOf(this.scenario, bench.world.sites, this.families).filter((move) => focus?.allows(move) ?? true);
    while (!bench.scriptDone) this.step();
    this.goOn();
    this.tryUrgent();
    for (let level = 1; this.postponed.length > 0; level++) {
      const branches = this.postponed.reverse();
      const total = branches.length;
      this.postponed = [];
      for (let branch; (branch = branches.pop());) {
        this.urgent.push(branch);
        this.tryUrgent();
        // Each level takes several times as long as the one before.
        const weight = 5 ** (level - (indications + drops - 1));
        this.progress = Math.min(1, weight * (0.2 + 0.8 * (1 - branches.length / total)));
      }
    }
  }

  private tryUrgent(): void {
    for (let branch; (branch = this.urgent.pop());) for (const choice of branch.choices) this.take(branch.run, choice);
  }

  private fork(
    { bench, watcher }: Run,
    indications: number,
    drops: number,
    path: Path | undefined,
    held: readonly Held[],
  ): Run {
    return { bench: bench.fork(this.benchOptions), watcher: new Watcher(watcher), indications, drops, path, held };
  }

  private take(from: Run, choice: Choice): void {
    const { kind } = choice;
    const indications = from.indications - (kind === 'indicate' ? 1 : 0);
    const drops = from.drops - (kind === 'drop' || kind === 'duplicate' || kind === 'hold' ? 1 : 0);
    let { held } = from;
    if (kind === 'hold') held = [...held, { delivery: choice.delivery, overtaken: false }];
    if (kind === 'release') held = held.filter(({ delivery }) => delivery !== choice.delivery);
    const { bench } = (this.current = this.fork(from, indications, drops, { choice, before: from.path }, held));
    const { world } = bench;
    if (drops < from.drops) this.current.watcher.lapses.disturb();
    if (kind === 'indicate') {
      const { node, indication, args, peer, group } = choice.move;
      bench.perform({ kind: 'do', at: choice.at, index: -1, node, indication, args, peer, group });
      this.afterStep();
    } else if (kind === 'wait') {
      while (bench.nextTime() < choice.until) this.step();
    } else if (kind === 'release' || kind === 'duplicate') {
      // The copy has the original's order, and so keeps its place among the events of its instant.
      const t = kind === 'release' ? choice.at : choice.delivery.t;
      const copy: Faulted = { ...choice.delivery, t, faulted: true };
      world.agenda.add(copy);
      this.step();
    } else {
      world.next();
      world.agenda.removeFirst();
      if (kind === 'drop') this.sink(messageEvent(world, 'drop', choice.delivery.packet, choice.delivery.to));
      this.afterStep();
    }
    this.goOn();
  }

  private step(): void {
    this.current.bench.step();
    this.afterStep();
  }

  private afterStep(): void {
    const { bench, watcher, held } = this.current;
    watcher.afterStep(bench, this.report, held.length > 0);
    const reason = ++this.tally.transitions % 4096 === 0 && this.interrupt();
    if (reason) throw new Stop(reason);
  }

  /** Lets the run go on by itself, noting each choice that it passes. */
  private goOn(): void {
    const run = this.current;
    const { bench, watcher, indications, drops } = run;
    const { world } = bench;
    const { passed } = this;
    while (passed.length > 0) passed.pop();
    for (let repeats = 0; ;) {
      const { held } = run;
      const digest = this.fingerprinter.of(world, held, watcher);
      const gap = (world.next()?.t ?? Infinity) - world.now;
      const known = this.visited.size;
      if (!this.visited.visit(digest, indications, drops)) {
        // A quick repeat without a counter looks like a loop, while the timer that will end it runs down.
        // So does a lapse, while its time runs out.
        if (!passed.includes(digest.high)) return;
        const isLapsing = watcher.lapses.lasting.isWaiting && held.length === 0;
        if (!isLapsing && (gap > SOON_MS || ++repeats > MOST_REPEATS)) return;
        this.step();
        continue;
      }
      passed.push(digest.high);
      this.tally.states += this.visited.size - known;
      const isLive = this.focus?.isLive(world) ?? true;
      if (!isLive && gap > QUIET_MS && !watcher.settling.suspectUntil) return;
      const costly = isLive && indications + drops > 0 ? this.costlyChoices(run, gap) : [];
      const free = gap > 0 ? this.freeChoices(run, gap) : [];
      if (costly.length + free.length > 0) {
        const here = this.fork(run, indications, drops, run.path, held);
        if (free.length > 0) this.urgent.push({ run: here, choices: free });
        // The last level is by far the widest, so it is never kept.
        if (costly.length > 0)
          (indications + drops > 1 ? this.postponed : this.urgent).push({ run: here, choices: costly });
      }
      // A message that is still held when everything has gone quiet is as good as dropped.
      if (gap > (held.length > 0 ? QUIET_MS : HORIZON_MS)) return;
      // Where two delays overlap, one of them ends in the first lull.
      if (held.length > 1 && free.length > 0) return;
      this.step();
    }
  }

  private costlyChoices({ bench, indications, drops, held }: Run, gap: number): Choice[] {
    const { world } = bench;
    const next = world.next();
    const choices: Choice[] = [];
    // A script entry goes first at its instant, so a user can act only between two instants.
    if (indications > 0 && gap > 0 && held.length < 2) {
      const late =
        next?.kind === 'timer' && next.duration >= LONG_TIMER_MS && gap > 2 && gap <= HORIZON_MS && held.length === 0;
      for (const move of this.moves) {
        if (!bench.users.accepts(move.site, move)) continue;
        choices.push({ kind: 'indicate', at: world.now + Math.min(gap, 1), move });
        if (late) choices.push({ kind: 'indicate', at: next.t - 1, move });
      }
    }
    const fresh = next?.kind === 'delivery' && !isFaulted(next);
    if (drops > 0 && fresh && this.isSearched(next.packet)) {
      for (const kind of ['drop', 'duplicate', 'hold'] as const) choices.push({ kind, delivery: next });
    }
    return choices;
  }

  /** Media is never tampered with: the next packet follows at once. */
  private isSearched({ protocol, family, from }: Packet): boolean {
    if (protocol === 'monp') return this.families.includes(family?.name ?? '');
    const role = protocol === 'floor' ? 'floor' : protocol === 'sip' && 'client';
    return this.families.some((name) => from.spec.families.find(name)?.role === role);
  }

  private freeChoices(run: Run, gap: number): Choice[] {
    const { world } = run.bench;
    if (run.held.length === 0) {
      const until = gap > QUIET_MS ? this.worthWaiting(run) : undefined;
      return until ? [{ kind: 'wait', until }] : [];
    }
    // A delayed message arrives in a lull, once the traffic that overtook it has landed.
    if (world.pending().some(({ kind }) => kind === 'delivery')) return [];
    const at = world.now + Math.min(gap, 1);
    return run.held.flatMap(({ delivery, overtaken }) =>
      overtaken && at > delivery.t ? { kind: 'release', at, delivery } : [],
    );
  }

  /** Periodic messages bring a run back to a known state before a long timer expires, so it needs a push to get there. */
  private worthWaiting({ bench, watcher }: Run): number | undefined {
    const timers = bench.world.pending().filter((entry) => entry.kind === 'timer');
    const periodic = (running: RunningTimer): boolean =>
      bench.proceduresFor(running).some(({ effects }) => effects.starts.has(running.timer.name));
    if (!timers.some(periodic)) return undefined;
    const long = timers.find((timer) => !periodic(timer) && timer.t - bench.world.now <= HORIZON_MS);
    return long?.t ?? (watcher.settling.suspectUntil || undefined);
  }
}
