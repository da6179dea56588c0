// A scenario's cast with the settings that the text gives by default.
import type { Group, Node, Scenario, ScriptEntry } from '../../sim/index.ts';
import { GROUP_DEFAULTS, type Profile } from '../../spec/index.ts';

const profileOf = ({ spec }: Node): Profile =>
  Object.fromEntries(spec.profile.all.map((key) => [key.name, key.default]));

/** These say what kind of call it is, and not how it goes. */
const settingsOf = ({ floorControl, queueing, kind }: Group): typeof GROUP_DEFAULTS => ({
  ...GROUP_DEFAULTS,
  floorControl,
  queueing,
  kind,
});

const differs = (usual: object, own: object): boolean =>
  Object.entries(usual).some(([key, value]) => (own as Record<string, unknown>)[key] !== value);

/** Undefined if it has no others, and no properties of its own. Of the script, only the users' indications are kept. */
export function withUsualSettings(scenario: Scenario): Scenario | undefined {
  const isSpecial = (node: Node): boolean =>
    node.timers.size + node.limits.size > 0 || differs(profileOf(node), node.profile);
  if (
    scenario.properties.length === 0 &&
    !scenario.nodes.some(isSpecial) &&
    !scenario.groups.some((group) => differs(settingsOf(group), group))
  )
    return undefined;
  const nodes = scenario.nodes.map((node): Node => ({
    ...node,
    timers: new Map(),
    limits: new Map(),
    profile: profileOf(node),
    groups: [],
  }));
  const groups = scenario.groups.map((group): Group => ({
    ...group,
    ...settingsOf(group),
    members: group.members.map(({ index }) => nodes[index]!),
  }));
  for (const group of groups) for (const member of group.members) member.groups.push(group);
  const script = scenario.script.flatMap((entry): ScriptEntry | [] => {
    if (entry.kind !== 'do') return [];
    const { node, peer, group } = entry;
    return {
      ...entry,
      node: nodes[node.index]!,
      peer: peer && nodes[peer.index],
      group: group && groups[scenario.groups.indexOf(group)],
    };
  });
  return {
    ...scenario,
    nodes,
    nodesById: new Map(nodes.map((node) => [node.id, node])),
    groups,
    groupsById: new Map(groups.map((group) => [group.id, group])),
    server: nodes.find(({ isServer }) => isServer),
    script,
    faults: [],
    expectations: [],
    properties: [],
  };
}
