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
import type { Both, FoundRun, ScenarioTree } from '../analysis/change/index.ts';
import { compare, compareDefects, explore, searchableFamilies, WatchedRun } from '../analysis/index.ts';
import type { Defect, Discovery, Finding } from '../analysis/index.ts';
import type { Side } from '../document/index.ts';
import { loadScenario, readScenario, type Scenario } from '../sim/index.ts';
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
  /** How many searches were finished on both sides, and whether the time ran out before the rest. */
  readonly searches: number;
  readonly isCutShort: boolean;
}

interface Start {
  readonly load: (side: Side, more?: Discovery['recipe']) => Scenario;
  readonly families: readonly string[] | undefined;
  readonly indications: number;
  readonly drops: number;
}

/** The share of the time that finding the runs may take. */
const FOR_RUNS = 0.4;
const MOST_RUNS = 4;
/** How long a defect's run goes on after it is seen. */
const RUN_ON_MS = 1000;

export class EvidenceFinder {
  private readonly sides: Sides;
  /** The share of the time that has been used. */
  private readonly spent: () => number;
  private readonly found = both((): Discovery[] => []);
  private readonly starts = new Map<Discovery, Start>();
  private readonly shared = new Map<Discovery, boolean>();
  private searches = 0;
  private isCutShort = false;

  constructor(sides: Sides, spent: () => number) {
    this.sides = sides;
    this.spent = spent;
  }

  /** Throws `BadInput` for a mistake in the scenario. */
  find(scenario: string | undefined, known: readonly Mended[] | undefined): Evidence {
    const { sides } = this;
    const alongside = SIDES.map((side) => sides[side].spec);
    const given =
      scenario === undefined
        ? undefined
        : both((side) => loadScenario('the scenario', scenario, { revision: sides[side].spec, alongside }));
    if (given && !known) this.search({ load: (side) => given[side], families: undefined, indications: 0, drops: 0 });
    const isSettled = given && (known ?? this.defects('mends')[0]);
    const texts = new Texts(sides);
    const runs = isSettled ? [] : this.runs(texts);
    for (const start of known || isSettled ? [] : this.startsFrom(runs)) this.search(start);
    const [mends, introduces] = [this.defects('mends'), this.defects('introduces')];
    const run = given ?? this.showing(mends[0]) ?? this.differing(runs[0], texts);
    return { mends: known ?? mends, introduces, run, searches: this.searches, isCutShort: this.isCutShort };
  }

  private get altersTimers(): boolean {
    const { before, after } = this.sides;
    return [...before.definitions.timers].some(([name, timer]) => after.definitions.timers.get(name) !== timer);
  }

  private runs(texts: Texts): FoundRun[] {
    const finder = new RunFinder(texts, changedSteps(texts));
    for (const _ of finder.search()) if (this.spent() > FOR_RUNS) break;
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
          alongside: SIDES.map((one) => this.sides[one].spec),
        });
      try {
        return load(longer);
      } catch (error) {
        if (error instanceof BadInput) return load(knownTo(spec, longer));
        throw error;
      }
    };
  }

  /** The cheap searches first: the runs themselves, then on from each, then from a call that is up. */
  private startsFrom(runs: readonly FoundRun[]): Start[] {
    const floor = this.sides.after.spec.families.all.find(({ role }) => role === 'floor')?.name;
    const from = (indications: number, drops: number, acts = Infinity): [string, Start][] =>
      runs.map(({ plan }) => {
        const { cast } = plan;
        const tree = treeOf(acts === Infinity ? plan : { cast, choices: chosen(plan, 'act').slice(0, acts) });
        const families = [(cast.floor && floor) || cast.families[0]!];
        return [JSON.stringify([tree, indications]), { load: this.loader(tree), families, indications, drops }];
      });
    // With another length of a timer, a late script finds the call in another state, and every defect there would look mended.
    const later = this.altersTimers ? [] : from(1, 1);
    return [...new Map([...from(0, 0), ...later, ...from(2, 1, 1), ...from(2, 1, 0)]).values()];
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
    this.searches++;
    for (const side of SIDES) {
      const fresh = found[side].filter(({ cause }) => !this.found[side].some((one) => one.cause === cause));
      for (const finding of fresh) this.starts.set(finding, start);
      this.found[side].push(...fresh);
    }
  }

  private replay(finding: Discovery, side: Side): Scenario {
    return { ...this.starts.get(finding)!.load(side, finding.recipe), until: Math.ceil(finding.t) + RUN_ON_MS };
  }

  /** A cause names its clauses, which a change may alter; so the finding's own run is tried on the other side. */
  private isShared(finding: Discovery): boolean {
    if (!this.shared.has(finding)) {
      const seen: Finding[] = [];
      const scenario = this.replay(finding, this.found.before.includes(finding) ? 'after' : 'before');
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
    const { before, after } = both((side) => ({ findings: this.found[side] }));
    return compareDefects(before, after, (finding) => this.isShared(finding)).filter(
      (one) => one.change === change && one.severity !== 'unavoidable',
    );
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
