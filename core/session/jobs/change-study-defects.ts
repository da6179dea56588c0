// The defects on each side of a change. Both sides are searched from the same starts, and a search counts only if it
// is finished on both, so that a limit never makes a defect look mended or new.
import { diagnose } from '../../analysis/defects/diagnosis.ts';
import { both, chosen, SIDES, treeOf } from '../../analysis/change/index.ts';
import type { Both, Cast, FoundRun, ScenarioTree } from '../../analysis/change/index.ts';
import {
  compareDefects,
  explore,
  searchableFamilies,
  WatchedRun,
  type Defect,
  type Discovery,
  type Finding,
} from '../../analysis/index.ts';
import type { Side } from '../../document/index.ts';
import { runScenario } from '../../sim/index.ts';
import type { Spec } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';
import { defectNotes } from '../editing/derived-scenarios.ts';
import { expectationsOf } from '../editing/state-expectations.ts';
import type { FindingView } from '../protocol/views.ts';
import { loadTree, scenarioTexts, treeFor } from './change-study-scenarios.ts';

export interface StudiedFinding extends FindingView {
  readonly change: 'mends' | 'introduces' | 'keeps';
  /** The text in which it is seen: `before` for one that is mended. */
  readonly side: Side;
  /** Without a revision; `scenarioOf` adds it. */
  readonly scenario: Both<string>;
}

export interface Defects {
  /** What the change introduces, mends and keeps; within each, the most serious first. */
  readonly defects: readonly Defect[];
  /** The run that shows each of them. */
  readonly findings: readonly StudiedFinding[];
  /** Every finding, whatever its root. */
  readonly causes: readonly StudiedFinding[];
}

export interface Start {
  readonly tree: ScenarioTree;
  readonly family: string;
  readonly indications: number;
  readonly drops: number;
}

const MOST_RUNS = 6;

/** The cheap searches first: on from each run, from nothing, and from a call that is up. */
export function startsFor({ families }: Spec, casts: readonly Cast[], runs: readonly FoundRun[]): Start[] {
  const isSearched = ({ families: [name = ''] }: Cast): boolean => !!families.find(name)?.searched;
  const floor = families.all.find(({ role }) => role === 'floor')?.name;
  const start = (cast: Cast, tree: ScenarioTree, indications: number): Start => ({
    tree,
    family: (cast.floor && floor) || cast.families[0]!,
    indications,
    drops: 1,
  });
  const plans = runs.flatMap(({ plan }) => (isSearched(plan.cast) ? plan : [])).slice(0, MOST_RUNS);
  // It takes a third user to contend for a floor that another gives up.
  const pairs = casts.filter((cast) => isSearched(cast) && (cast.ues === 2 || (cast.floor && !cast.isAside)));
  const firstActs = pairs.flatMap((cast) => {
    const plan = plans.find((one) => one.cast === cast);
    return plan ? { cast, choices: chosen(plan, 'act').slice(0, 1) } : [];
  });
  const starts = [
    ...plans.map((plan) => start(plan.cast, treeOf(plan), 1)),
    ...pairs.filter((cast) => !cast.floor).map((cast) => start(cast, treeOf({ cast, choices: [] }), 2)),
    ...firstActs.map((plan) => start(plan.cast, treeOf(plan), 2)),
  ];
  return [...new Map(starts.map((one) => [JSON.stringify(one), one])).values()];
}

interface Seen {
  readonly finding: Discovery;
  readonly tree: ScenarioTree;
  /** The cause of the same finding on the other side, where its run has it there too. */
  replayed?: { readonly twin: string | undefined };
  /** That, or the twin of a longer run with its cause. */
  twin?: string | undefined;
  scenario?: Both<string>;
  judged?: Discovery;
}

function seenFrom(start: ScenarioTree, found: Discovery): Seen {
  const script = [...start.script, ...found.recipe.script] as ScenarioTree['script'];
  const faults = [...(start.faults ?? []), ...found.recipe.faults] as ScenarioTree['script'];
  return { finding: { ...found, length: script.length + faults.length }, tree: { ...start, faults, script } };
}

const other = (side: Side): Side => (side === 'before' ? 'after' : 'before');

export class DefectFinder {
  private readonly specs: Both<Spec>;
  /** By start, each side's findings. */
  private readonly searched = new Map<string, Both<readonly Seen[]>>();
  /** By cause, the best finding from the starts at hand. */
  private seen = both(() => new Map<string, Seen>());

  constructor(specs: Both<Spec>) {
    this.specs = specs;
  }

  hasSearched(start: Start): boolean {
    return this.searched.has(JSON.stringify(start));
  }

  /** One whose findings cannot be replayed on the other side must not fail every later result. */
  forget(start: Start): void {
    this.searched.delete(JSON.stringify(start));
  }

  /** Gives the reason, if it was interrupted. Throws `BadInput` if a run can never get on. */
  search(start: Start, interrupt: () => string | undefined): string | undefined {
    const { tree, family, indications, drops } = start;
    const found: Record<Side, readonly Discovery[]> = { before: [], after: [] };
    for (const side of SIDES) {
      const spec = this.specs[side];
      if (!spec.families.find(family)) continue;
      const scenario = loadTree(treeFor(spec, tree), spec);
      if (!searchableFamilies(scenario).includes(family)) continue;
      const { findings, stopped } = explore(scenario, {
        families: [family],
        indications,
        drops,
        followUp: false,
        interrupt,
      });
      if (stopped) return stopped;
      found[side] = findings;
    }
    this.searched.set(
      JSON.stringify(start),
      both((side) => found[side].map((finding) => seenFrom(tree, finding))),
    );
    return undefined;
  }

  private note(side: Side, one: Seen): void {
    const { finding, tree } = one;
    const known = this.seen[side].get(finding.cause);
    const rankOf = ({ unpresented, length }: Discovery): number => length + (unpresented ? 1000 : 0);
    if (known && rankOf(known.finding) <= rankOf(finding)) return;
    one.replayed ??= { twin: this.twinOf(other(side), finding, tree) };
    one.twin = one.replayed.twin ?? known?.twin;
    this.seen[side].set(finding.cause, one);
  }

  /** A cause names its clauses by their titles, which a change may reword; and a search may just fall short of it. */
  private twinOf(side: Side, { cause, t, ue, property }: Finding, tree: ScenarioTree): string | undefined {
    const spec = this.specs[side];
    const findings: Finding[] = [];
    const subjectOf = (text: string): string => text.split('|', 2).join();
    new WatchedRun(loadTree(treeFor(spec, tree), spec), { onFinding: (one) => findings.push(one) }).runUntil(t + 1000);
    const isTwin = (one: Finding): boolean =>
      one.cause === cause || (one.property === property && one.ue === ue && subjectOf(one.cause) === subjectOf(cause));
    return findings.find(isTwin)?.cause;
  }

  /** Of those of these starts that have been searched, in whatever order that was. */
  resultOf(starts: readonly Start[]): Defects {
    this.seen = both(() => new Map());
    for (const found of starts.flatMap((start) => this.searched.get(JSON.stringify(start)) ?? []))
      for (const side of SIDES) for (const one of found[side]) this.note(side, one);
    const isShared = (side: Side, { finding: { cause, defect }, twin }: Seen): boolean =>
      twin !== undefined || this.seen[other(side)].get(cause)?.finding.defect === defect;
    const listed = (side: Side, change: StudiedFinding['change']): StudiedFinding[] =>
      [...this.seen[side].values()]
        .filter((seen) => isShared(side, seen) === (change === 'keeps'))
        .map((seen) => ({ ...seen.finding, change, side, scenario: (seen.scenario ??= this.scenarioOf(side, seen)) }))
        .sort((a, b) => Number(a.unavoidable) - Number(b.unavoidable) || a.length - b.length);
    const causes = [...listed('after', 'introduces'), ...listed('before', 'mends'), ...listed('after', 'keeps')];
    const sides = both((side) => ({
      findings: [...this.seen[side].values()].map((seen) =>
        isShared(side, seen) ? seen.finding : this.judged(side, seen),
      ),
      // Each run has been tried on the other side already.
      repeats: () => false,
    }));
    const shared = new Set(
      SIDES.flatMap((side) =>
        [...this.seen[side].values()].flatMap((seen) => (isShared(side, seen) ? seen.finding : [])),
      ),
    );
    const defects = compareDefects(sides.before, sides.after, (finding) => shared.has(finding));
    const findings = defects.map(({ witness, clauses, change = 'keeps' }): StudiedFinding => {
      const side = change === 'mends' ? 'before' : 'after';
      const seen = this.seen[side].get(witness.cause)!;
      return { ...witness, clauses, change, side, scenario: (seen.scenario ??= this.scenarioOf(side, seen)) };
    });
    return { defects, findings, causes };
  }

  /** Both texts let a user answer a call that was never presented, so what comes of it only afterwards is the change's doing. */
  private judged(side: Side, seen: Seen): Discovery {
    const [{ finding, tree }, spec] = [seen, this.specs[side]];
    if (side === 'before' || !finding.unpresented) return finding;
    return (seen.judged ??= { ...finding, ...diagnose(loadTree(treeFor(spec, tree), spec), finding, false) });
  }

  /** On its own side it expects the states in which it is seen. */
  private scenarioOf(side: Side, { finding, tree }: Seen): Both<string> {
    const { property, detail, t } = finding;
    const spec = this.specs[side];
    const bare = { title: `${property}: ${detail}`, until: spellDuration(Math.ceil(t) + 1000), ...tree };
    const { world } = runScenario({ ...loadTree(treeFor(spec, tree), spec), until: t });
    const expect = expectationsOf(world, t, Object.keys(tree.ues as object));
    const [notes, opensAt] = [defectNotes(finding), spellDuration(t)];
    const own = JSON.parse(JSON.stringify({ ...bare, expect, notes, opensAt })) as ScenarioTree;
    return scenarioTexts(
      this.specs,
      both((one) => (one === side ? own : bare)),
    );
  }
}
