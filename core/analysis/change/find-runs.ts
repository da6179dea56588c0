// Finds short runs that reach the changed steps, and in which the two texts differ there.
// It starts from an empty script and adds one choice at a time. A plan is varied further only if its run did something
// that no other had; first the short ones, those that went where few have, and those that came near a wanted step.
import { procedureId, stepLines, type ProcedureRecord } from '../../spec/index.ts';
import { BadInput } from '../../text/index.ts';
import { compare, type Difference } from '../compare.ts';
import { castsFor, machinesOf } from './casts.ts';
import type { Aim, Target } from './changed-steps.ts';
import { chosen, costOf, type Cast, type Plan } from './plan.ts';
import { both, everyStep, SIDES, type Mark, type Texts } from './texts.ts';
import { PlanLoader, readPlan } from './plan-loader.ts';
import { Trial, type Watch } from './trial.ts';
import { Variations } from './variations.ts';

export interface FoundRun {
  readonly plan: Plan;
  readonly until: number;
  /** Positions among the targets. */
  readonly reaches: readonly number[];
  readonly differsAt: readonly number[];
  readonly differences: readonly Difference[];
}

/** The search gives up after this many plans that get no further. A count, so that every machine finds the same runs. */
const PATIENCE = 5000;
/** How much sooner a plan is varied if it entered a wanted step's state, started its timer or ran its procedure. */
const NEARNESS = { state: 2, timer: 3, procedure: 3 };
/** A run that never gets on takes as long as this many others. */
const STUCK_COST = 200;
const MOST_CHOICES = 8;
/** How long a run goes on after what it is meant to show, so that the effects are seen. */
const RUN_ON_MS = { quiet: 1500, talking: 150 };

function watchFor(texts: Texts, aims: readonly Aim[]): Watch {
  const steps = SIDES.flatMap((side) => texts.sides[side].definitions.procedures).flatMap((one) =>
    everyStep(one.steps),
  );
  const idle = steps.filter(({ text }) => /^(stop|set|store|clear|enter|increment|end|notify|nothing)\b/.test(text));
  const marks = both((side) => {
    const own = new Map<Mark, number[]>();
    aims.forEach((aim, index) => {
      for (const mark of aim.marks[side]) own.set(mark, [...(own.get(mark) ?? []), index]);
    });
    return own;
  });
  const oneSided = aims.flatMap((aim, index) => (SIDES.some((side) => aim.marks[side].length === 0) ? index : []));
  return { marks, idleSteps: new Set(idle.map((step) => texts.markOf(step))), oneSided: new Set(oneSided) };
}

/** Of two procedures that claim an event the first wins, so their order is a change too. */
function isReordered({ sides }: Texts): boolean {
  const { before, after } = both((side) => sides[side].definitions.procedures.map(({ on }) => on[0]?.text).join());
  return before !== after;
}

/** A run passes over an unread step, so a change that adds nothing else is not worth a search for a difference. */
function addsOnlyUnread({ sides }: Texts, targets: readonly Target[]): boolean {
  const spell = ({ in: states, on, if: guard, steps }: ProcedureRecord): unknown => [
    [...states, ...on, guard].map((phrase) => phrase?.text),
    stepLines(steps).flatMap(({ text, depth }) => (text.startsWith('unread ') ? [] : [depth, text])),
  ];
  const isStep = ({ step }: Target): boolean => step.what === 'step' && step.why !== undefined;
  if (!targets.every((target) => target.isEditorial || isStep(target))) return false;
  const { before, after } = both((side) => JSON.stringify(sides[side].definitions.procedures.map(spell)));
  return before === after;
}

interface Waiting {
  readonly plan: Plan;
  readonly rank: number;
  /** Its plain variations have been tried. */
  readonly again?: boolean;
  readonly visited: ReadonlySet<string>;
}

export class RunFinder {
  readonly casts: readonly Cast[];
  /** Why some runs could not be finished, such as a clock that never advances. */
  readonly failures = new Set<string>();
  /** The change is to a machine that the search for defects leaves out. */
  readonly touchesUnsearched: boolean;
  /** The two texts have the same procedures, in other words at most. */
  readonly isEditorial: boolean;
  private tried = 0;

  private readonly canDiffer: boolean;
  private readonly texts: Texts;
  private readonly targets: number;
  /** The targets, then the expiry of each timer whose value has changed. */
  private readonly aims: readonly Aim[];
  private readonly loader: PlanLoader;
  private readonly watch: Watch;
  private readonly variations: Variations;
  private readonly found: (FoundRun & { readonly shows: ReadonlySet<string> })[] = [];
  private readonly shown = new Set<string>();
  private readonly doubted = new Set<string>();
  private readonly steps = new Set<number>();
  private readonly situations = new Map<Cast, Set<number>>();
  /** By state and by procedure, how many plans that met it have been varied. */
  private readonly varied = new Map<Cast, Map<string, number>>();
  private readonly waiting: Waiting[];
  private lastGain = 0;
  private turns = 0;

  constructor(texts: Texts, targets: readonly Target[]) {
    this.texts = texts;
    this.targets = targets.length;
    const timers = targets.flatMap(({ marks }) =>
      marks.after.flatMap((mark) => /^start (.+)/.exec(String(mark))?.[1] ?? []),
    );
    this.aims = [
      ...targets,
      ...timers.map((name): Aim => ({ marks: both(() => [`expire ${name}`]), records: [], isEditorial: true })),
    ];
    this.loader = new PlanLoader(texts);
    this.watch = watchFor(texts, this.aims);
    this.variations = new Variations(texts, new Set(timers));
    this.isEditorial = targets.every(({ isEditorial }) => isEditorial) && !isReordered(texts);
    this.canDiffer = !this.isEditorial && !addsOnlyUnread(texts, targets);
    this.casts = this.isEditorial && this.wanted.length === 0 ? [] : castsFor(texts, targets);
    this.touchesUnsearched = targets
      .flatMap(({ records }) => records.flatMap((record) => machinesOf(texts, record)))
      .some(
        ({ role, shared, families }) =>
          !(role === 'floor' || shared || texts.specs.after.families.find(families[0]!)?.searched),
      );
    this.waiting = this.casts.map((cast) => ({ plan: { cast, choices: [] }, rank: -Infinity, visited: new Set() }));
  }

  get progress(): number {
    return Math.min(1, this.tried / (this.lastGain + PATIENCE));
  }

  /** The fewest that show all there is to show: those that differ first, and the short before the long. */
  get runs(): FoundRun[] {
    const kept = this.found.toSorted((a, b) => costOf(b.plan) - costOf(a.plan));
    for (const run of kept.slice()) {
      const others = kept.filter((other) => other !== run);
      if ([...run.shows].every((one) => others.some(({ shows }) => shows.has(one)))) kept.splice(kept.indexOf(run), 1);
    }
    const rank = ({ differences, plan }: FoundRun): number => (differences.length > 0 ? 0 : 100) + costOf(plan);
    return kept.sort((a, b) => rank(a) - rank(b));
  }

  /** Yields after each plan: true if `runs` has changed. */
  *search(): Generator<boolean> {
    for (let next; (next = this.takeNext());) {
      if (!next.again && next.plan.choices.length > 0) this.waiting.push({ ...next, again: true, rank: next.rank });
      const parent = this.attempt(next.plan, true);
      for (const plan of parent ? this.variations.of(parent, next.again ? 'awkward' : 'plain') : []) {
        const trial = this.attempt(plan);
        if (trial) this.keepIfNew(trial);
        const gained = trial !== undefined && this.harvest(trial);
        if (gained) this.lastGain = this.tried;
        yield gained;
      }
    }
  }

  private get wanted(): Aim[] {
    const isReachable = ({ marks }: Aim): boolean => marks.before.length + marks.after.length > 0;
    return this.aims.filter(
      (aim, index) => isReachable(aim) && !this.shown.has(`${aim.isEditorial ? 'reaches' : 'differs'} ${index}`),
    );
  }

  private takeNext(): Waiting | undefined {
    const { waiting, wanted } = this;
    if (this.progress === 1 || (wanted.length === 0 && (!this.canDiffer || this.shown.has('difference'))))
      return undefined;
    const near = new Map<string, number>();
    for (const aim of wanted) {
      // A step that has been reached may well make no difference anywhere.
      const weight = this.shown.has(`reaches ${this.aims.indexOf(aim)}`) ? 0.6 : 1;
      const draw = (name: string, by: number): unknown => near.set(name, Math.max(near.get(name) ?? 0, weight * by));
      for (const record of aim.records) {
        for (const { text } of record.in) draw(text, NEARNESS.state);
        for (const { text } of record.on) draw(text, NEARNESS.timer);
        draw(procedureId(record), NEARNESS.procedure);
      }
    }
    // Every other turn goes to a short plan, so that a plain run is never kept waiting by deep ones.
    const isBroad = this.turns++ % 2 === 0;
    const ranks = waiting.map(({ plan, rank, visited }) => {
      const varied = isBroad ? undefined : this.varied.get(plan.cast);
      let least = visited.size > 0 ? Infinity : 0;
      for (const name of visited)
        least = Math.min(least, Math.log2(1 + (varied?.get(name) ?? 0)) - (near.get(name) ?? 0));
      return isBroad ? 2 * rank + least / 2 : rank + least;
    });
    const [next] = waiting.splice(ranks.indexOf(ranks.reduce((a, b) => Math.min(a, b), Infinity)), 1);
    if (!next) return undefined;
    const varied = this.varied.get(next.plan.cast) ?? new Map<string, number>();
    for (const name of next.visited) varied.set(name, (varied.get(name) ?? 0) + 1);
    this.varied.set(next.plan.cast, varied);
    return next;
  }

  private attempt(plan: Plan, withLulls = false): Trial | undefined {
    this.tried++;
    return this.unlessStuck(() => new Trial(this.texts, this.loader, this.watch, plan, withLulls));
  }

  private unlessStuck<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      this.tried += STUCK_COST;
      this.failures.add(error.problems[0]!.cause);
      return undefined;
    }
  }

  private keepIfNew({ plan, steps, situations, visited }: Trial): void {
    const addAll = (known: Set<number>, more: ReadonlySet<number>): boolean => {
      const { size } = known;
      for (const one of more) known.add(one);
      return known.size > size;
    };
    if (!this.situations.has(plan.cast)) this.situations.set(plan.cast, new Set());
    const own = this.situations.get(plan.cast)!;
    const novelty = [addAll(this.steps, steps), addAll(own, steps), addAll(own, situations)].indexOf(true);
    if (novelty === 0) this.lastGain = this.tried;
    if (novelty >= 0 && plan.choices.length < MOST_CHOICES)
      this.waiting.push({ plan, visited, rank: (costOf(plan) + novelty) / 2 + (plan.cast.isAside ? 1.5 : 0) });
  }

  /** What a run shows, each with its time. */
  private showsOf({ reached, differs, firstDifference }: Trial): Map<string, number> {
    return new Map([
      ...[...reached].map(([aim, t]) => [`reaches ${aim}`, t] as const),
      ...[...differs].filter(([aim]) => !this.aims[aim]!.isEditorial).map(([aim, t]) => [`differs ${aim}`, t] as const),
      ...(firstDifference === undefined ? [] : [['difference', firstDifference] as const]),
    ]);
  }

  private harvest(first: Trial): boolean {
    const fresh = [...this.showsOf(first).keys()].filter((one) => !this.shown.has(one));
    // A trial's hashes may differ where a reader would see no difference.
    const doubt = `${fresh.join()} ${first.steps.size}`;
    if (fresh.length === 0 || this.doubted.has(doubt)) return false;
    const trial = this.shortened(first, fresh);
    const { plan } = trial;
    const times = this.showsOf(trial);
    const last = Math.max(chosen(plan, 'act').at(-1)?.at ?? 0, ...fresh.map((one) => times.get(one)!));
    const until = Math.ceil((last + RUN_ON_MS[plan.cast.floor ? 'talking' : 'quiet']) / 50) * 50;
    const { before, after } = both((side) => ({ ...readPlan(this.texts, plan, side), until }));
    const differences = this.unlessStuck(() => compare(before, after)) ?? [];
    const instants = new Set(differences.map(({ t }) => t));
    const shows = new Set(
      [...times].flatMap(([one, t]) => ((one.startsWith('reaches') ? t <= until : instants.has(t)) ? one : [])),
    );
    if (differences.length > 0) shows.add('difference');
    if (!fresh.some((one) => shows.has(one))) return (this.doubted.add(doubt), false);
    for (const one of shows) this.shown.add(one);
    const among = (verb: string): number[] =>
      Array.from({ length: this.targets }, (_, index) => index).filter((index) => shows.has(`${verb} ${index}`));
    this.found.push({ plan, until, differences, shows, reaches: among('reaches'), differsAt: among('differs') });
    return true;
  }

  /** Without each choice that is not needed to show these things. */
  private shortened(trial: Trial, needed: readonly string[]): Trial {
    const { cast, choices } = trial.plan;
    for (let index = choices.length - 1; index >= 0 && choices.length > 1; index--) {
      const shorter = this.attempt({ cast, choices: choices.toSpliced(index, 1) });
      const shows = shorter && this.showsOf(shorter);
      if (shows && needed.every((one) => shows.has(one))) return this.shortened(shorter, needed);
    }
    return trial;
  }
}
