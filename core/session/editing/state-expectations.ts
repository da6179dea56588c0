import { spellValue, type World } from '../../sim/index.ts';
import { spellDuration } from '../../text/index.ts';

/** Entries for an `expect` list that hold of the bench as it stands, once every event at `at` has run. */
export function expectationsOf(world: World, at: number, ues: readonly string[]): object[] {
  return world.scenario.nodes
    .filter(({ name }) => ues.includes(name))
    .flatMap((node) => {
      const sites = world.sitesOf(node).filter(({ family }) => family.role !== 'user');
      return sites.flatMap((site) => {
        const machines = node.spec.machines.all.filter((machine) => machine.families.includes(site.family.name));
        const states = machines.map((machine) => world.stateOf(site, machine));
        const telling = states.filter(
          (state) => state.machine === site.family.control || state !== state.machine.states[0],
        );
        const running = world
          .read(site)
          .timers.filter(({ timer }) => !timer.role)
          .map(({ timer }) => timer.name);
        const callType = world.valueFor(site, 'call-type');
        return {
          at: spellDuration(at),
          ue: node.name,
          ...(sites.length > 1 && { peer: site.peer?.name, group: site.group?.name }),
          state: telling.map(({ name }) => name),
          running: running.length > 0 ? [...new Set(running)].sort() : undefined,
          stored:
            callType === null
              ? undefined
              : { [site.family.slots['call-type']!.name]: spellValue(world.scenario, callType) },
        };
      });
    });
}
