// The properties that the scenario's author has stated, as they stand.
import type { Node, World } from '../sim/index.ts';
import { formatDuration } from '../text/index.ts';
import type { Lapse } from './lasting.ts';

const MOST_NAMED = 4;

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
    const standing = ues.slice(0, MOST_NAMED).map((node) => spellUe(world, node));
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
