// The search within one family. It goes breadth first by the number of choices made (indications and faults), and keeps
// the shortest run for each cause. Between choices a run simply goes on, until it meets a state seen before.
import { Bench, type Delivery, type RunningTimer, type Scenario, type World } from '../../sim/index.ts';
import { findingOf } from '../findings.ts';
import { QUIET_MS } from '../settling.ts';
import { NO_STEP, type StepNotes } from '../step-notes.ts';
import { Watcher, type Report } from '../watcher.ts';
import type { Crew } from './board.ts';
import type { Budget, Choice, Faulted, Held, Path } from './choices.ts';
import { Fingerprinter, SOON_MS } from './fingerprint.ts';
import { checkIndependence, type Cast } from './independence.ts';
import { HORIZON_MS, Offers, type Run } from './offers.ts';
import { routeOf } from './replay.ts';
import { shareOut } from './shares.ts';
import { Stepper } from './stepper.ts';
import { likeUes } from './symmetry.ts';
import type { Tally } from './tally.ts';
import { Visited } from './visited.ts';

/** Each way of saving work can be turned off, to show that it loses nothing. */
export interface Bounds extends Budget {
  /** States that differ only in which of two like UEs is which count as one. */
  readonly symmetry?: boolean;
  /** Calls that cannot affect each other are searched one at a time. */
  readonly independence?: boolean;
  /** A step that has been run once is repeated from memory. */
  readonly memory?: boolean;
  readonly crew?: Crew | undefined;
}

/** Narrows a search to one call. */
export interface Focus {
  readonly cast: Pick<Cast, 'nodes' | 'group'>;
  /** Choices are made only while this holds. Without it, the search throws `Dependent` if the call is not independent. */
  readonly isLive?: (world: World) => boolean;
}

export class Stop extends Error {}

const MOST_REPEATS = 500;
const LONG_CHAIN = 8;
const NONE: readonly never[] = [];

function overtake(held: readonly Held[], ue: string): readonly Held[] {
  let result = held;
  for (let i = 0; i < held.length; i++) {
    const { delivery, overtaken } = held[i]!;
    if (!overtaken && delivery.to.name === ue) result = result.with(i, { delivery, overtaken: true });
  }
  return result;
}

const without = (held: readonly Held[], released: Delivery): Held[] =>
  held.filter(({ delivery }) => delivery !== released);

/** A run as it stood, and the choices that are still to be tried on it. */
interface Branch {
  readonly run: Run;
  readonly choices: readonly Choice[];
  /** Something else has the same run, so not even the last choice may go on with it. */
  readonly isShared: boolean;
}

export class Search {
  progress = 0;

  private readonly scenario: Scenario;
  private readonly budget: Bounds;
  private readonly tally: Tally;
  private readonly interrupt: () => string | undefined;
  private readonly focus: Focus | undefined;
  private readonly stepper: Stepper;
  private readonly fingerprinter: Fingerprinter;
  private readonly visited = new Visited();
  private readonly offers: Offers;
  /** Branches of the next level, and those that are tried at once. */
  private postponed: Branch[] = [];
  private readonly urgent: Branch[] = [];
  private counted = 0;
  private current: Run;
  /** The states that the current run has gone through since its last choice. */
  private readonly passed: number[] = [];

  constructor(
    scenario: Scenario,
    families: readonly string[],
    budget: Bounds,
    tally: Tally,
    interrupt: () => string | undefined,
    focus?: Focus,
  ) {
    this.scenario = scenario;
    this.budget = budget;
    this.tally = tally;
    this.interrupt = interrupt;
    this.focus = focus;
    this.stepper = new Stepper(
      scenario,
      {
        lose: (loss) => this.current.watcher.lose(loss),
        reach: (id) => tally.reached.add(id),
        examine: focus && !focus.isLive ? (novelty) => checkIndependence(families[0]!, novelty) : undefined,
      },
      budget.memory ?? true,
    );
    const bench = new Bench(scenario, this.stepper.options);
    const { indications, drops, symmetry = true } = budget;
    this.current = { bench, watcher: new Watcher(), indications, drops, path: undefined, held: [] };
    this.fingerprinter = new Fingerprinter(bench.world, symmetry ? likeUes(scenario, families, focus?.cast.nodes) : []);
    this.offers = new Offers(bench.world, families, this.stepper, focus?.cast);
  }

  private readonly report: Report = (charge) => {
    const { bench, indications, drops, path, watcher } = this.current;
    const length = this.budget.indications - indications + this.budget.drops - drops;
    const { isOdd } = watcher;
    if (this.tally.wants(charge.cause, length, isOdd))
      this.tally.add({
        finding: findingOf(charge, bench.world),
        route: routeOf(path, this.offers.moves),
        length,
        isOdd,
      });
  };

  /** Throws `Stop` if it is interrupted. It yields now and then, so that its thread can attend to something else. */
  *run(): Generator<void> {
    const { tally, visited } = this;
    const { bench } = this.current;
    const earlier = tally.transitions;
    tally.origin = { base: this.scenario, moves: this.offers.moves };
    while (!bench.scriptDone) {
      const next = bench.world.next();
      this.afterStep(this.stepper.run(bench), next?.kind === 'delivery' ? next.packet.id : Infinity);
    }
    this.goOn();
    this.tryUrgent();
    const tryBranch = (branch: Branch): void => {
      this.urgent.push(branch);
      this.tryUrgent();
    };
    for (let left = this.budget.indications + this.budget.drops; left > 1; left--) {
      const branches = this.postponed;
      this.postponed = [];
      // Each level takes several times as long as the one before.
      const tell = (done: number): void => {
        this.progress = 5 ** (2 - left) * (0.2 + 0.8 * done);
        this.heedInterrupt();
      };
      if (left === 2)
        yield* shareOut(branches, {
          soFar: tally.transitions - earlier,
          visited,
          tally,
          crew: this.budget.crew,
          tryBranch,
          tell,
        });
      else for (const branch of branches) yield tryBranch(branch);
      tell(1);
    }
    this.count();
  }

  private count(): void {
    this.tally.states += this.visited.size - this.counted;
    this.counted = this.visited.size;
  }

  private heedInterrupt(): void {
    this.count();
    const reason = this.interrupt();
    if (reason) throw new Stop(reason);
  }

  private tryUrgent(): void {
    for (let branch; (branch = this.urgent.pop());) {
      const { run, choices, isShared } = branch;
      for (let i = 0; i < choices.length; i++) this.take(run, choices[i]!, !isShared && i === choices.length - 1);
    }
  }

  private fork(
    { bench, watcher }: Run,
    indications: number,
    drops: number,
    path: Path | undefined,
    held: readonly Held[],
  ): Run {
    return { bench: bench.fork(this.stepper.options), watcher: new Watcher(watcher), indications, drops, path, held };
  }

  private take(from: Run, choice: Choice, isLast: boolean): void {
    const { kind } = choice;
    const indications = from.indications - (kind === 'indicate' ? 1 : 0);
    const drops = from.drops - (kind === 'drop' || kind === 'duplicate' || kind === 'hold' ? 1 : 0);
    let { held } = from;
    if (kind === 'hold') held = [...held, { delivery: choice.delivery, overtaken: false }];
    if (kind === 'release') held = without(held, choice.delivery);
    const path = { choice, before: from.path };
    const { bench } = (this.current = isLast
      ? { bench: from.bench, watcher: from.watcher, indications, drops, path, held }
      : this.fork(from, indications, drops, path, held));
    const { world } = bench;
    if (drops < from.drops) this.current.watcher.lapses.disturb();
    if (kind === 'indicate') {
      this.afterStep(this.stepper.indicate(bench, choice.at, choice.move), 0);
    } else if (kind === 'wait') {
      this.wait(choice.timers, choice.until);
    } else if (kind === 'release' || kind === 'duplicate') {
      // The copy has the original's order, and so keeps its place among the events of its instant.
      const t = kind === 'release' ? choice.at : choice.delivery.t;
      const { order, chain, packet, to } = choice.delivery;
      const copy: Faulted = { kind: 'delivery', t, order, chain, packet, to, faulted: true };
      world.agenda.add(copy);
      this.step();
    } else {
      world.next();
      world.agenda.removeFirst();
      if (kind === 'drop') this.lose(choice.delivery);
      this.afterStep(NO_STEP, 0);
    }
    this.goOn();
  }

  private wait(timers: readonly RunningTimer[], until: number): void {
    const { bench } = this.current;
    const { world } = bench;
    for (const timer of timers) {
      while (world.isLive(timer) && bench.nextTime() < timer.t) this.step();
      if (world.isLive(timer)) return;
    }
    while (bench.nextTime() < until) this.step();
  }

  private lose({ packet: { message, protocol, from }, to }: Delivery): void {
    this.current.watcher.lose({ message, protocol, from: from.name, to: to.name });
  }

  private step(): void {
    const { bench } = this.current;
    const next = bench.world.next();
    this.afterStep(this.stepper.step(bench), next?.kind === 'delivery' ? next.packet.id : 0);
  }

  private afterStep(notes: StepNotes, arrival: number): void {
    const { current } = this;
    const isHolding = current.held.length > 0;
    if (isHolding && notes.ue !== undefined) current.held = overtake(current.held, notes.ue);
    current.watcher.afterStep(current.bench, notes, arrival, this.report, isHolding);
    if (++this.tally.transitions % 4096 === 0) this.heedInterrupt();
  }

  /** Lets the run go on by itself, noting each choice that it passes. */
  private goOn(): void {
    const run = this.current;
    const { bench, watcher, indications, drops } = run;
    const { world } = bench;
    const { passed } = this;
    while (passed.length > 0) passed.pop();
    this.offers.begin();
    for (let repeats = 0; ;) {
      const { held } = run;
      const gap = (world.next()?.t ?? Infinity) - world.now;
      // Within an instant, only a fault can be chosen.
      if (gap === 0 && drops === 0 && world.chain < LONG_CHAIN) {
        this.step();
        continue;
      }
      const digest = this.fingerprinter.of(world, held, watcher);
      if (!this.visited.visit(digest.high, digest.low, run, watcher.isOdd)) {
        const isLoop = passed.includes(digest.high);
        const wait = gap > QUIET_MS && held.length === 0 && passed.length > 0 && this.offers.wait(run, isLoop);
        if (wait)
          this.urgent.push({
            run: this.fork(run, indications, drops, run.path, held),
            choices: [wait],
            isShared: false,
          });
        if (!isLoop) return;
        // A quick repeat without a counter looks like a loop, while the timer that will end it runs down.
        // So does a lapse, while its time runs out.
        const isLapsing = watcher.lapses.lasting.isWaiting && held.length === 0;
        if (!isLapsing && (gap > SOON_MS || ++repeats > MOST_REPEATS)) return;
        this.step();
        continue;
      }
      passed.push(digest.high);
      const isLive = this.focus?.isLive?.(world) ?? true;
      if (!isLive && gap > QUIET_MS && !watcher.settling.suspectUntil) return;
      const costly = isLive && indications + drops > 0 ? this.offers.costly(run, gap) : NONE;
      const free = this.offers.releases(run, gap);
      if (costly.length + free.length > 0) {
        const here = this.fork(run, indications, drops, run.path, held);
        if (free.length > 0) this.urgent.push({ run: here, choices: free, isShared: costly.length > 0 });
        // The last level is by far the widest, so it is never kept.
        if (costly.length > 0)
          (indications + drops > 1 ? this.postponed : this.urgent).push({
            run: here,
            choices: costly,
            isShared: free.length > 0,
          });
      }
      // A message that is still held when everything has gone quiet is as good as dropped.
      if (gap > (held.length > 0 ? QUIET_MS : HORIZON_MS)) return;
      // Where two delays overlap, one of them ends in the first lull.
      if (held.length > 1 && free.length > 0) return;
      this.step();
    }
  }
}
