// What a change is for: the defects that it mends, and a run that shows it.
import {
  both,
  changedSteps,
  chosen,
  knownTo,
  RunFinder,
  SIDES,
  Texts,
  titleOf,
  treeOf,
} from '../analysis/change/index.ts';
import type { Both, FoundRun, Plan, ScenarioTree } from '../analysis/change/index.ts';
import { compare, compareDefects, explore, searchableFamilies, WatchedRun } from '../analysis/index.ts';
import type { Defect, Discovery, Finding } from '../analysis/index.ts';
import type { Side } from '../document/index.ts';
import { loadScenario, readScenario, runScenario, type Scenario, type Sink } from '../sim/index.ts';
import type { Spec } from '../spec/index.ts';
import { BadInput, treeSource } from '../text/index.ts';
import type { Sides } from './sides.ts';

export type Mended = Pick<Defect, 'severity' | 'detail' | 'trigger' | 'clauses'> & {
  readonly witness?: Pick<Discovery, 'harm'>;
  readonly partly?: boolean;
};

export interface Evidence {
  readonly mends: readonly Mended[];
  readonly introduces: readonly Mended[];
  /** One scenario on each side. */
  readonly run: Both<Scenario> | undefined;
  /** How the scenario's own expectations fail before the change, of those that hold after it. */
  readonly expectations: readonly string[];
  /** The two texts behave alike in the scenario that was given, so the run is another. */
  readonly isReplaced: boolean;
  /** The time ran out before every search was finished. */
  readonly isCutShort: boolean;
}

interface Start {
  readonly load: (side: Side, more?: Discovery['recipe']) => Scenario;
  readonly families: readonly string[] | undefined;
  readonly indications: number;
  readonly drops: number;
  /** Its script may leave the two texts in different states, from where each reaches old defects that the other does not. */
  readonly isUneven?: boolean;
}

/** The share of the time that finding the runs may take: once one tells the two texts apart, and until then. */
const FOR_RUNS = { enough: 0.25, most: 0.8 };
const MOST_RUNS = 4;
/** How long a defect's run goes on after it is seen. */
const RUN_ON_MS = 1000;

function expectationsMet(run: Both<Scenario>): string[] {
  const { before, after } = both((side) => {
    const checks: { ok: boolean; detail: string }[] = [];
    try {
      const sink: Sink = (event) => {
        if (event.kind === 'expect') checks.push(event);
      };
      if (run[side].expectations.length > 0) runScenario(run[side], { sink });
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
    }
    return checks;
  });
  return before.flatMap(({ ok, detail }, index) => (!ok && after[index]?.ok ? detail : []));
}

function areAlike({ before, after }: Both<Scenario>): boolean {
  try {
    return compare(before, after).length === 0;
  } catch (error) {
    if (error instanceof BadInput) return false;
    throw error;
  }
}

export class EvidenceFinder {
  private readonly sides: Sides;
  /** The share of the time that has been used. */
  private readonly spent: () => number;
  private readonly found = both(() => new Map<string, Discovery>());
  private readonly starts = new Map<Discovery, Start>();
  private readonly shared = new Map<Discovery, boolean>();
  /** The causes that say something of the change, if only one side has them. */
  private readonly telling = new Set<string>();
  private readonly changed: ReadonlySet<string>;
  /** The revisions whose names a scenario may use. */
  private readonly alongside: readonly Spec[];
  private readonly isAmending: boolean;
  private isCutShort = false;

  /** `between` is an author's draft, where the sides are the text before it and the mended one. */
  constructor(sides: Sides, changed: Iterable<string>, spent: () => number, between?: Spec) {
    this.alongside = [sides.before.spec, sides.after.spec, ...(between ? [between] : [])];
    this.isAmending = between !== undefined;
    this.changed = new Set(changed);
    this.sides = sides;
    this.spent = spent;
  }

  /** Throws `BadInput` for a mistake in the scenario. */
  find(scenario: string | undefined, known: readonly Mended[] | undefined): Evidence {
    const { sides, alongside } = this;
    const given =
      scenario === undefined
        ? undefined
        : both((side) => loadScenario('the scenario', scenario, { revision: sides[side].spec, alongside }));
    if (given && !known) this.search({ load: (side) => given[side], families: undefined, indications: 0, drops: 0 });
    const expectations = given ? expectationsMet(given) : [];
    const isSettled = given && (known ?? this.defects('mends')[0] ?? expectations[0]);
    const texts = new Texts(sides);
    const runs = isSettled ? [] : this.runs(texts);
    for (const start of known || isSettled ? [] : this.startsFrom(runs)) this.search(start);
    const [mends, introduces] = [this.defects('mends'), this.defects('introduces')];
    // The run of a defect that only the draft had goes alike before it and once it is mended.
    const isIdle = given && this.isAmending && runs[0]?.differences[0] !== undefined && areAlike(given);
    const run = (isIdle ? undefined : given) ?? this.showing(mends[0]) ?? this.differing(runs[0], texts);
    return {
      mends: known ?? mends,
      introduces,
      run,
      expectations,
      isReplaced: given !== undefined && run !== given,
      isCutShort: this.isCutShort,
    };
  }

  private runs(texts: Texts): FoundRun[] {
    const finder = new RunFinder(texts, changedSteps(texts));
    let differs = false;
    for (const gained of finder.search()) {
      differs ||= gained && finder.runs[0]!.differences.length > 0;
      if (this.spent() > (differs ? FOR_RUNS.enough : FOR_RUNS.most)) break;
    }
    return finder.runs.slice(0, MOST_RUNS);
  }

  private loader(tree: ScenarioTree): Start['load'] {
    return (side, more) => {
      const { spec } = this.sides[side];
      const longer = {
        ...tree,
        script: [...tree.script, ...(more?.script ?? [])],
        faults: [...(tree.faults ?? []), ...(more?.faults ?? [])],
      } as ScenarioTree;
      const load = (own: ScenarioTree): Scenario =>
        readScenario(treeSource('the change', own), {
          revision: spec,
          alongside: this.alongside,
        });
      try {
        return load(longer);
      } catch (error) {
        if (error instanceof BadInput) return load(knownTo(spec, longer));
        throw error;
      }
    };
  }

  /** The cheap searches first: the runs themselves, then on from each, then from a call that is up, and from nothing. */
  private startsFrom(runs: readonly FoundRun[]): Start[] {
    const floor = this.sides.after.spec.families.all.find(({ role }) => role === 'floor')?.name;
    const from = (indications: number, choose: (plan: Plan) => Plan['choices']): [string, Start][] =>
      runs.map(({ plan }) => {
        const { cast } = plan;
        const tree = treeOf({ cast, choices: choose(plan) });
        const families = [(cast.floor && floor) || cast.families[0]!];
        const start = { load: this.loader(tree), families, indications, drops: Math.min(indications, 1) };
        return [JSON.stringify([tree, indications]), { ...start, isUneven: indications === 1 }];
      });
    const first = (plan: Plan): Plan['choices'] => chosen(plan, 'act').slice(0, 1);
    const plain = (plan: Plan): Plan['choices'] =>
      chosen(plan, 'act')
        .slice(0, 1)
        .map((act) => ({
          ...act,
          fields: Object.fromEntries(Object.entries(act.fields).filter(([key]) => !/^(type|mode|alert)$/.test(key))),
        }));
    const whole = ({ choices }: Plan): Plan['choices'] => choices;
    return [
      ...new Map([
        ...from(0, whole),
        ...from(1, whole),
        ...from(2, plain),
        ...from(2, first),
        ...from(2, () => []),
      ]).values(),
    ];
  }

  /** A search counts only if it is finished on both sides, so that a limit never makes a defect look mended. */
  private search(start: Start): void {
    const { families, indications, drops } = start;
    const interrupt = (): string | undefined => (indications > 0 && this.spent() > 1 ? 'the time limit' : undefined);
    const found = both((): readonly Discovery[] => []) as Record<Side, readonly Discovery[]>;
    try {
      for (const side of SIDES) {
        const scenario = start.load(side);
        if (families && !searchableFamilies(scenario).includes(families[0]!)) continue;
        const result = interrupt()
          ? undefined
          : explore(scenario, { families, indications, drops, followUp: false, interrupt });
        if (!result || result.stopped) return void (this.isCutShort = true);
        found[side] = result.findings;
      }
    } catch (error) {
      // A run that never gets on shows nothing.
      if (error instanceof BadInput) return;
      throw error;
    }
    for (const side of SIDES) {
      const { script, faults } = start.load(side);
      for (const one of found[side]) {
        const finding = { ...one, length: one.length + script.length + faults.length };
        const known = this.found[side].get(finding.cause);
        const isBlamed = [...finding.clauses, finding.blame?.clause ?? ''].some((clause) => this.changed.has(clause));
        if (!start.isUneven || isBlamed) this.telling.add(finding.cause);
        // The shortest story makes the best reason.
        if (known && (known.length - finding.length || known.t - finding.t) <= 0) continue;
        this.found[side].set(finding.cause, finding);
        this.starts.set(finding, start);
      }
    }
  }

  private replay(finding: Discovery, side: Side): Scenario {
    return { ...this.starts.get(finding)!.load(side, finding.recipe), until: Math.ceil(finding.t) + RUN_ON_MS };
  }

  /** A cause names its clauses, which a change may alter; so the finding's own run is tried on the other side. */
  private isShared(finding: Discovery): boolean {
    if (!this.shared.has(finding)) {
      const seen: Finding[] = [];
      const scenario = this.replay(finding, this.found.before.get(finding.cause) === finding ? 'after' : 'before');
      try {
        new WatchedRun(scenario, { onFinding: (one) => seen.push(one) }).runUntil(scenario.until);
      } catch (error) {
        if (!(error instanceof BadInput)) throw error;
      }
      this.shared.set(
        finding,
        seen.some(
          ({ property, subject, ue }) =>
            property === finding.property && subject === finding.subject && ue === finding.ue,
        ),
      );
    }
    return this.shared.get(finding)!;
  }

  private defects(change: Defect['change']): Defect[] {
    const { before, after } = both((side) => ({ findings: [...this.found[side].values()] }));
    return compareDefects(
      before,
      after,
      (finding) => !this.telling.has(finding.cause) || this.isShared(finding),
    ).filter((one) => one.change === change && one.severity !== 'unavoidable');
  }

  private showing(defect: Defect | undefined): Both<Scenario> | undefined {
    const run = defect && both((side) => ({ ...this.replay(defect.witness, side), title: '' }));
    return run && compare(run.before, run.after).length > 0 ? run : undefined;
  }

  private differing(run: FoundRun | undefined, texts: Texts): Both<Scenario> | undefined {
    return (
      run &&
      both((side) => ({
        ...this.loader(treeOf(run.plan))(side),
        until: run.until,
        title: titleOf(texts, run.plan, run.until),
      }))
    );
  }
}
