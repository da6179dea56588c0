// What a search is asked to try: each entry is one family, or several joined by "+", which are tried together.
import type { Scenario } from '../sim/index.ts';
import type { Family } from '../spec/index.ts';
import { Mistake, Names } from '../text/index.ts';

function familiesOf({ nodes }: Scenario, test: (family: Family) => boolean): Family[] {
  const all = [...new Set(nodes.map(({ spec }) => spec))].flatMap(({ families }) => families.all);
  return all.filter((one, index) => test(one) && all.findIndex(({ name }) => name === one.name) === index);
}

/** The families that a search tries unless it is told otherwise, in any revision of the fleet. */
export const searchedFamilies = (scenario: Scenario): Family[] => familiesOf(scenario, ({ searched }) => searched);

/** Why the scenario gives this family nothing to do. */
function obstacleTo({ role }: Family, { server, groups, script }: Scenario): string | undefined {
  if (role === 'client' && !server) return 'the scenario has no server; begin its script with sip.call';
  const hasFloor =
    groups.some(({ floorControl }) => floorControl) ||
    script.some((entry) => entry.kind === 'do' && entry.args.floorControl === true);
  return role === 'floor' && !hasFloor ? 'no group and no call of the script has floorControl: true' : undefined;
}

const known = (scenario: Scenario): Family[] =>
  familiesOf(scenario, ({ searched, role }) => searched || role === 'floor' || role === 'client');

/** What is worth offering for this scenario. */
export function searchableFamilies(scenario: Scenario): string[] {
  const able = known(scenario).filter((family) => !obstacleTo(family, scenario));
  const alert = scenario.groups.length > 0 ? able.find(({ role }) => role === 'alert') : undefined;
  const beside = alert ? able.filter(({ searched, role }) => searched && !role) : [];
  return [...able.map(({ name }) => name), ...beside.map(({ name }) => `${name}+${alert!.name}`)];
}

export function plannedSearches(scenario: Scenario, asked: readonly string[] | undefined): Family[][] {
  if (!asked) {
    const usual = searchedFamilies(scenario).filter(({ per }) => per !== 'group' || scenario.groups.length > 0);
    return usual.map((family) => [family]);
  }
  const names = Names.of('family', known(scenario));
  return asked.map((entry) =>
    [...new Set(entry.split('+').map((name) => names.get(name.trim())))].map((family) => {
      const obstacle = obstacleTo(family, scenario);
      if (obstacle) throw new Mistake(`cannot search ${family.name}: ${obstacle}`);
      return family;
    }),
  );
}
