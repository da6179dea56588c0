// The properties that the scenario's author has stated, as they stand.
import type { Node, World } from '../sim/index.ts';
import { formatDuration } from '../text/index.ts';
import { show } from '../wire/index.ts';
import type { Lapse } from './lasting.ts';

const MOST_NAMED = 4;

/** The words of a condition, in small letters. */
export const namesIn = (condition: string): string[] =>
  condition
    .toLowerCase()
    .replace(/"[^"]*"/g, '')
    .match(/[\w:-]+/g) ?? [];

/** The stored values that the condition names, from the call in which the UE is engaged if there is one. */
function spellValues(world: World, node: Node, condition: string): string {
  const sites = world.sitesOf(node).sort((a, b) => Number(world.isEngaged(b)) - Number(world.isEngaged(a)));
  const names = namesIn(condition);
  const values = node.spec.slots.all.flatMap(({ name }) => {
    if (!names.includes(name.toLowerCase())) return [];
    return `${name} ${show(sites.map((site) => world.stored(site, name)).find((value) => value !== null) ?? null)}`;
  });
  return values.length > 0 ? ` (${values.join(', ')})` : '';
}

function spellUe(world: World, node: Node): string {
  const states = world
    .sitesOf(node)
    .flatMap((site) => world.read(site).states)
    .flatMap((state) => (state && state !== state.machine.states[0] ? state.name : []));
  return `${node.name} is ${states.length > 0 ? `in ${[...new Set(states)].join(' and ')}` : 'idle'}`;
}

export function ownLapses(world: World, acting: string | undefined): Lapse[] {
  const { properties, nodes } = world.scenario;
  return properties.flatMap(({ name, condition, within, brokenAt }) => {
    const at = brokenAt(world);
    if (!at) return [];
    const ues = at.length > 0 ? at : nodes.filter(({ isServer }) => !isServer);
    const standing = ues.slice(0, MOST_NAMED).map((node) => spellUe(world, node) + spellValues(world, node, condition));
    const long = within > 0 ? ` for over ${formatDuration(within)}` : '';
    const detail = (): string => `The condition ${condition} is false${long}: ${standing.join(', ')}.`;
    const ue = at[0]?.name ?? acting ?? ues[0]!.name;
    // Each UE has its own time to recover.
    const each = at.length > 0 ? at.map((node) => [world.sites.home(node)]) : [[]];
    return each.map((sites) => ({
      violation: { property: name, subject: '', ue: sites[0]?.node.name ?? ue, detail },
      sites,
      patience: within,
      needsDelivery: within > 0,
    }));
  });
}
