// The search for defects. It goes breadth first by the number of choices made (indications and faults), so the first
// run to show a cause is a shortest one. Between choices a run simply goes on, until it meets a state seen before.
import { Bench, directDispatcher, messageEvent, type Delivery, type RunningTimer, type Scenario } from '../sim/index.ts';
import type { Sink } from '../sim/index.ts';
import { procedureId } from '../spec/index.ts';
import { movesOf, recipeOf, SEARCHED_FAMILIES, type Choice, type Move, type Path, type Recipe } from './choices.ts';
import type { SearchedFamily } from './choices.ts';
import type { Finding } from './findings.ts';
import { fingerprint, Visited } from './fingerprint.ts';
import { QUIET_MS, Watcher, type Report } from './watcher.ts';

export interface ExploreOptions {
  readonly indications: number;
  /** A duplicate or a delay counts as a drop. */
  readonly drops: number;
  /** Whose indications to try. */
  readonly families?: readonly SearchedFamily[];
  /** Called every few thousand transitions; a reason stops the search. */
  readonly interrupt?: (progress: () => Exploration) => string | undefined;
}

export interface Discovery extends Finding {
  readonly recipe: Recipe;
  /** How many indications and faults it takes. */
  readonly length: number;
  /** It passes through a procedure whose basis is `inferred`. */
  readonly inferred: boolean;
}

export interface Exploration {
  readonly findings: readonly Discovery[];
  readonly states: number;
  readonly transitions: number;
  readonly complete: boolean;
  readonly stopped?: string;
  /** Runs with up to this many choices have all been searched, out of `indications + drops`. */
  readonly depth: number;
  readonly indications: number;
  readonly drops: number;
  readonly families: readonly SearchedFamily[];
  readonly unreached: readonly string[];
}

/** Timers that are further off than this, such as a group call's 18 hours, are not waited for. */
const HORIZON_MS = 15 * 60_000;
const LONG_TIMER_MS = 1000;

interface Run {
  readonly bench: Bench;
  readonly watcher: Watcher;
  readonly indications: number;
  readonly drops: number;
  readonly path: Path | undefined;
  /** Messages that are being delayed; each may be released at any later moment. */
  readonly held: readonly Held[];
}

interface Held {
  readonly delivery: Delivery;
  /** Something has happened at the receiver since, so that the delay makes a difference. */
  overtaken: boolean;
}

/** A run as it stood, and the choices that are still to be tried on it. */
interface Branch {
  readonly run: Run;
  readonly choices: readonly Choice[];
}

class Stop extends Error {}

export function explore(scenario: Scenario, options: ExploreOptions): Exploration {
  return new Search({ ...scenario, expectations: [] }, options).run();
}

class Search {
  private readonly scenario: Scenario;
  private readonly options: ExploreOptions;
  private readonly families: readonly SearchedFamily[];
  private readonly visited = new Visited();
  private readonly found = new Map<string, Discovery>();
  private readonly reached = new Set<string>();
  private moves: readonly Move[] = [];
  /** By the number of choices made, counting the one that is about to be. */
  private readonly levels: Branch[][] = [];
  private current!: Run;
  private transitions = 0;
  private depth = 0;

  constructor(scenario: Scenario, options: ExploreOptions) {
    this.scenario = scenario;
    this.options = options;
    this.families = options.families ?? SEARCHED_FAMILIES.filter((family) => family === 'private' || scenario.groups.length > 0);
  }

  // One sink and one dispatcher serve every run, and pass things on to the watcher of the one that is moving.
  private readonly sink: Sink = (event, site) => {
    if (event.kind === 'procedure') this.reached.add(event.part ? procedureId(event) : event.clause);
    if (event.kind === 'procedure' || event.kind === 'receive') {
      for (const held of this.current.held) if (held.delivery.to.name === event.ue) held.overtaken = true;
    }
    this.current.watcher.hear(event, site);
  };
  private readonly benchOptions = { sink: this.sink, dispatcher: Watcher.dispatcher(directDispatcher, () => this.current.watcher) };

  private readonly report: Report = (cause, describe) => {
    if (this.found.has(cause)) return;
    const { indications, drops, path } = this.current;
    const finding = describe();
    const records = this.scenario.nodes.flatMap(({ spec }) => spec.procedures.map(({ record }) => record));
    this.found.set(cause, {
      ...finding,
      recipe: recipeOf(this.scenario, path),
      length: this.options.indications - indications + this.options.drops - drops,
      inferred: records.some(({ clause, part, basis }) => basis === 'inferred' && !part && finding.clauses.includes(clause)),
    });
  };

  run(): Exploration {
    const { indications, drops } = this.options;
    const bench = new Bench(this.scenario, this.benchOptions);
    this.current = { bench, watcher: new Watcher(), indications, drops, path: undefined, held: [] };
    this.moves = movesOf(this.scenario, bench.world.sites, this.families);
    try {
      while (!bench.scriptDone) this.step();
      this.goOn();
      for (let level = 0; level <= indications + drops; level++) {
        const branches = this.levels[level] ?? [];
        // Choices that cost nothing add to the level that is being searched.
        for (let i = 0; i < branches.length; i++) {
          const { run, choices } = branches[i]!;
          branches[i] = undefined!;
          for (const choice of choices) this.take(run, choice);
        }
        this.depth = level;
      }
    } catch (error) {
      if (error instanceof Stop) return this.result(false, error.message);
      throw error;
    }
    return this.result(true);
  }

  private result(complete: boolean, stopped?: string): Exploration {
    const specs = [...new Set(this.scenario.nodes.map(({ spec }) => spec))];
    const unreached = specs
      .flatMap(({ procedures }) => procedures)
      .filter(({ machine, id }) => this.families.some((f) => f === machine.families[0]) && machine.name !== 'O' && !this.reached.has(id));
    const findings = [...this.found.values()].sort((a, b) => Number(a.unavoidable) - Number(b.unavoidable) || a.length - b.length);
    const { indications, drops } = this.options;
    const { transitions, depth, families } = this;
    return { findings, states: this.visited.size, transitions, complete, stopped, depth, indications, drops, families, unreached: [...new Set(unreached.map(({ id }) => id))] };
  }

  private fork(run: Run, change?: Partial<Run>): Run {
    const held = run.held.length > 0 ? run.held.map((one) => ({ ...one })) : run.held;
    return {
      bench: run.bench.fork(this.benchOptions),
      watcher: new Watcher(run.watcher),
      indications: change?.indications ?? run.indications,
      drops: change?.drops ?? run.drops,
      path: change?.path ?? run.path,
      held: change?.held ?? held,
    };
  }

  private take(from: Run, choice: Choice): void {
    const { kind } = choice;
    const copies = from.held.map((held) => ({ ...held }));
    const { bench } = (this.current = this.fork(from, {
      indications: from.indications - (kind === 'indicate' ? 1 : 0),
      drops: from.drops - (kind === 'drop' || kind === 'duplicate' || kind === 'hold' ? 1 : 0),
      path: { choice, before: from.path },
      held:
        kind === 'hold'
          ? [...copies, { delivery: choice.delivery, overtaken: false }]
          : copies.filter(({ delivery }) => kind !== 'release' || delivery !== choice.delivery),
    }));
    const { world } = bench;
    // A fractional order marks a copy that has had its fault already, and keeps its place among events of its instant.
    if (kind === 'indicate') {
      const { node, indication, args, peer, group } = choice.move;
      bench.perform({ kind: 'do', at: choice.at, index: -1, node, indication, args, peer, group });
      this.afterStep();
    } else if (kind === 'wait') {
      while (bench.nextTime() < choice.until) this.step();
    } else if (kind === 'release') {
      world.agenda.add({ ...choice.delivery, t: choice.at, order: choice.delivery.order + 0.5 });
      this.step();
    } else if (kind === 'duplicate') {
      world.agenda.add({ ...choice.delivery, order: choice.delivery.order + 0.5 });
      this.step();
    } else {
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
    if (++this.transitions % 4096 !== 0) return;
    const reason = this.options.interrupt?.(() => this.result(false));
    if (reason) throw new Stop(reason);
  }

  /** Lets the run go on by itself, noting each choice that it passes. */
  private goOn(): void {
    const run = this.current;
    const { bench, watcher, indications, drops, held } = run;
    const { world } = bench;
    const level = this.options.indications - indications + this.options.drops - drops;
    for (;;) {
      const history = held.reduce((digest, { overtaken }) => 2 * digest + Number(overtaken), watcher.digest);
      if (!this.visited.visit(fingerprint(world, held.map(({ delivery }) => delivery), history), indications, drops)) return;
      const next = world.next();
      const gap = (next?.t ?? Infinity) - world.now;
      const costly: Choice[] = [];
      const free: Choice[] = [];
      if (gap > 0) {
        // A script entry goes first at its instant, so a user can act only between two instants.
        const soon = world.now + Math.min(gap, 1);
        const late = next?.kind === 'timer' && next.duration >= LONG_TIMER_MS && gap > 2 && gap <= HORIZON_MS && held.length === 0;
        for (const move of indications > 0 ? this.moves : []) {
          if (!bench.users.accepts(move.site, move)) continue;
          costly.push({ kind: 'indicate', at: soon, move });
          if (late) costly.push({ kind: 'indicate', at: next.t - 1, move });
        }
        for (const { delivery, overtaken } of held) if (overtaken && soon > delivery.t) free.push({ kind: 'release', at: soon, delivery });
        const until = gap > QUIET_MS && held.length === 0 ? this.worthWaiting(run) : undefined;
        if (until) free.push({ kind: 'wait', until });
      }
      if (next?.kind === 'delivery' && drops > 0 && Number.isInteger(next.order) && next.packet.protocol === 'monp') {
        for (const kind of ['drop', 'duplicate', 'hold'] as const) costly.push({ kind, delivery: next });
      }
      if (costly.length + free.length > 0) {
        const here = this.fork(run);
        if (free.length > 0) (this.levels[level] ??= []).push({ run: here, choices: free });
        if (costly.length > 0) (this.levels[level + 1] ??= []).push({ run: here, choices: costly });
      }
      // A message that is still held when everything has gone quiet is as good as dropped.
      if (gap > (held.length > 0 ? QUIET_MS : HORIZON_MS)) return;
      this.step();
    }
  }

  /** Periodic messages bring a run back to a known state before a long timer expires, so it needs a push to get there. */
  private worthWaiting({ bench, watcher }: Run): number | undefined {
    const timers = bench.world.pending().filter((entry) => entry.kind === 'timer');
    const periodic = (running: RunningTimer): boolean =>
      bench.proceduresFor(running).some(({ effects }) => effects.starts.has(running.timer.name));
    if (!timers.some(periodic)) return undefined;
    const long = timers.find((timer) => !periodic(timer) && timer.t - bench.world.now <= HORIZON_MS);
    return long?.t ?? (watcher.suspectUntil || undefined);
  }
}
