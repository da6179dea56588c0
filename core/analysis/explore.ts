// Searches on from the end of a scenario's script, one family of indications after another.
// Families meet only in the emergency state, so searching them apart finds nearly all that searching them together
// would, at the sum of their costs and not the product.
import { Bench, varied, type KnownDefect, type Scenario } from '../sim/index.ts';
import type { Family, Machine, Spec } from '../spec/index.ts';
import { defectsOf, type Defect, type Discovery } from './defects/defects.ts';
import { plannedSearches } from './families.ts';
import type { Budget } from './search/choices.ts';
import { findHarms } from './search/follow-up.ts';
import { castsOf, Dependent, type Cast } from './search/independence.ts';
import { Search, Stop, type Bounds } from './search/search.ts';
import { Tally } from './search/tally.ts';

export interface ExploreOptions extends Bounds {
  /** Whose indications to try; by default, those of each family of off-network call control. */
  readonly families?: readonly string[];
  /** Whether to search on from each stray timer, for the harm that it may do; by default, with two indications or more. */
  readonly followUp?: boolean;
  /** Called every few thousand transitions; a reason stops the search. */
  readonly interrupt?: (progress: () => Exploration) => string | undefined;
}

export interface Exploration extends Budget {
  /** Most serious first. */
  readonly defects: readonly Defect[];
  readonly findings: readonly Discovery[];
  /** Runs beyond the bounds, in which a finding's stray timer does harm. */
  readonly harms: readonly Discovery[];
  readonly known: readonly KnownDefect[];
  readonly states: number;
  readonly transitions: number;
  readonly complete: boolean;
  readonly stopped?: string | undefined;
  readonly families: readonly string[];
  /** Roughly how much of the search is done, from 0 to 1. */
  readonly progress: number;
  readonly unreached: readonly string[];
}

type Interrupt = () => string | undefined;

/** The searches of one exploration, in the same order on every thread. */
class Searches {
  readonly tally = new Tally();
  readonly planned: readonly (readonly Family[])[];
  private readonly scenario: Scenario;
  private readonly options: ExploreOptions;
  private done = 0;
  private search: Search | undefined;

  constructor(scenario: Scenario, options: ExploreOptions) {
    this.scenario = varied(scenario, { expectations: [] });
    this.options = options;
    this.planned = plannedSearches(scenario, options.families).sort(
      (a, b) => Number(this.isScripted(b)) - Number(this.isScripted(a)),
    );
  }

  get progress(): number {
    return (this.done + (this.search?.progress ?? 0)) / this.planned.length;
  }

  private isScripted(together: readonly Family[]): boolean {
    const isInScript = (name: string): boolean =>
      this.scenario.script.some((entry) => entry.kind === 'do' && entry.indication.family.name === name);
    return together.length > 1 || together.some(({ name, searched }) => !searched || isInScript(name));
  }

  *run(interrupt: Interrupt): Generator<void> {
    const { scenario, options } = this;
    for (const together of this.planned) {
      const names = together.map(({ name }) => name);
      const casts = options.independence === false ? undefined : castsOf(scenario, together);
      if (!casts || !(yield* this.runApart(names, casts, interrupt)))
        yield* this.runOne(names, this.isScripted(together), interrupt);
      this.done++;
      this.search = undefined;
    }
  }

  private runOne(names: readonly string[], isScripted: boolean, interrupt: Interrupt, cast?: Cast): Generator<void> {
    const start = isScripted ? this.scenario : withoutOtherCalls(this.scenario);
    this.search = new Search(start, names, this.options, this.tally, interrupt, cast && { cast });
    return this.search.run();
  }

  /** False, with nothing kept, if the calls turn out to affect each other. */
  private *runApart(names: readonly string[], casts: readonly Cast[], interrupt: Interrupt): Generator<void, boolean> {
    const takeBack = this.tally.mark();
    try {
      for (const cast of casts) yield* this.runOne(names, cast.isScripted, interrupt, cast);
      return true;
    } catch (error) {
      if (!(error instanceof Dependent)) throw error;
      takeBack();
      return false;
    }
  }

  /** The procedures of the families searched that no run has reached. */
  unreached(): string[] {
    const isTried = ({ role, families: [own] }: Machine, spec: Spec): boolean =>
      this.planned
        .flat()
        .some((family) =>
          role === 'floor'
            ? family.role === role
            : family.name === own || (family.role === 'client' && spec.families.find(own!)?.role === 'server'),
        );
    const procedures = [...new Set(this.scenario.nodes.map(({ spec }) => spec))].flatMap((spec) =>
      spec.procedures.filter(({ machine, id }) => isTried(machine, spec) && !this.tally.reached.has(id)),
    );
    return [...new Set(procedures.map(({ id }) => id))];
  }
}

function finish<Result>(work: Generator<void, Result>): Result {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}

export const explore = (scenario: Scenario, options: ExploreOptions): Exploration =>
  finish(exploring(scenario, options));

/** As `explore`, a piece at a time. */
export function* exploring(scenario: Scenario, options: ExploreOptions): Generator<void, Exploration> {
  const searches = new Searches(scenario, options);
  const { tally } = searches;
  const harms: Discovery[] = [];

  const result = (complete: boolean, stopped?: string): Exploration => {
    const findings = tally.list().map(({ discovery }) => discovery);
    return {
      defects: defectsOf(findings, scenario.known, harms),
      findings,
      harms: [...harms],
      known: scenario.known,
      states: tally.states,
      transitions: tally.transitions,
      complete,
      stopped,
      indications: options.indications,
      drops: options.drops,
      families: searches.planned.map((together) => together.map(({ name }) => name).join('+')),
      progress: complete ? 1 : searches.progress,
      unreached: searches.unreached(),
    };
  };

  const interrupt = (): string | undefined => options.interrupt?.(() => result(false));
  try {
    yield* searches.run(interrupt);
    if (options.followUp ?? options.indications > 1) yield* findHarms(tally.list(), interrupt, harms);
  } catch (error) {
    if (error instanceof Stop) return result(false, error.message);
    throw error;
  }
  return result(true);
}

/** Takes shares of the exploration that another thread of `options.crew` makes with the same scenario and options. */
export const assist = (scenario: Scenario, options: ExploreOptions): void =>
  finish(new Searches(scenario, options).run(() => undefined));

/** The script's calls make no difference to another family, unless they leave a user in the emergency state. */
function withoutOtherCalls(scenario: Scenario): Scenario {
  const end = scenario.script.at(-1)?.at;
  if (end === undefined || scenario.properties.length > 0) return scenario;
  const { world } = new Bench(scenario).runUntil(end);
  const inEmergency = scenario.nodes.some((node) =>
    world.read(world.sites.home(node)).states.some((state) => state?.type),
  );
  if (inEmergency || scenario.script.some(({ kind }) => kind === 'inject')) return scenario;
  const settings = scenario.script.filter(({ kind }) => kind !== 'do');
  return varied(scenario, { script: [...settings, { kind: 'link', at: end, index: -1, link: {} }] });
}
