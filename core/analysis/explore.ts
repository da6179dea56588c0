// Searches on from the end of a scenario's script, one family of indications after another.
// Families meet only in the emergency state, whose one effect on a call is that of asking for an emergency call.
// So searching them apart finds what searching them together would, at the sum of their costs and not the product.
import { Bench, type Scenario } from '../sim/index.ts';
import { Names } from '../text/index.ts';
import { searchedFamilies } from './choices.ts';
import { Search, Stop, type Budget, type Discovery, type Tally } from './search.ts';

export interface ExploreOptions extends Budget {
  /** Whose indications to try; by default, every family's. */
  readonly families?: readonly string[];
  /** Called every few thousand transitions; a reason stops the search. */
  readonly interrupt?: (progress: () => Exploration) => string | undefined;
}

export interface Exploration extends Budget {
  readonly findings: readonly Discovery[];
  readonly states: number;
  readonly transitions: number;
  readonly complete: boolean;
  readonly stopped?: string | undefined;
  readonly families: readonly string[];
  /** Roughly how much of the search is done, from 0 to 1. */
  readonly progress: number;
  readonly unreached: readonly string[];
}

export function explore(whole: Scenario, options: ExploreOptions): Exploration {
  const scenario: Scenario = { ...whole, expectations: [] };
  const scripted = (family: string): boolean =>
    scenario.script.some((entry) => entry.kind === 'do' && entry.indication.family.name === family);
  const searched = searchedFamilies(scenario);
  const named = options.families?.map((name) => Names.of('family', searched).get(name));
  const families = (named ?? searched.filter(({ per }) => per !== 'group' || scenario.groups.length > 0))
    .map(({ name }) => name)
    .sort((a, b) => Number(scripted(b)) - Number(scripted(a)));
  const tally: Tally = { found: new Map(), reached: new Set(), states: 0, transitions: 0 };
  let done = 0;
  let search: Search | undefined;

  const result = (complete: boolean, stopped?: string): Exploration => {
    const unreached = [...new Set(scenario.nodes.map(({ spec }) => spec))]
      .flatMap(({ procedures }) => procedures)
      .filter(
        ({ machine, id }) =>
          families.some((family) => family === machine.families[0]) &&
          machine.role !== 'floor' &&
          !tally.reached.has(id),
      );
    return {
      findings: [...tally.found.values()].sort(
        (a, b) => Number(a.unavoidable) - Number(b.unavoidable) || a.length - b.length,
      ),
      states: tally.states,
      transitions: tally.transitions,
      complete,
      stopped,
      indications: options.indications,
      drops: options.drops,
      families,
      progress: complete ? 1 : (done + (search?.progress ?? 0)) / families.length,
      unreached: [...new Set(unreached.map(({ id }) => id))],
    };
  };

  try {
    for (const family of families) {
      const start = scripted(family) ? scenario : withoutOtherCalls(scenario);
      search = new Search(start, family, options, tally, () => options.interrupt?.(() => result(false)));
      search.run();
      done++;
    }
  } catch (error) {
    if (error instanceof Stop) return result(false, error.message);
    throw error;
  }
  return result(true);
}

/** The script's calls make no difference to another family, unless they leave a user in the emergency state. */
function withoutOtherCalls(scenario: Scenario): Scenario {
  const end = scenario.script.at(-1)?.at;
  if (end === undefined) return scenario;
  const { world } = new Bench(scenario).runUntil(end);
  const inEmergency = scenario.nodes.some((node) =>
    world.read(world.sites.home(node)).states.some((state) => state?.type),
  );
  if (inEmergency || scenario.script.some(({ kind }) => kind === 'inject')) return scenario;
  const settings = scenario.script.filter(({ kind }) => kind !== 'do');
  return { ...scenario, script: [...settings, { kind: 'link', at: end, index: -1, link: {} }] };
}
