// The indications with which the service is tried.
import type { Node, Scenario, ScriptEntry } from '../../sim/index.ts';
import { variantsOf } from '../../spec/index.ts';

export type Doing = ScriptEntry & { readonly kind: 'do' };

/** What the script has its users do, and then all that the first two or three of them could. */
export function movesOf(scenario: Scenario, families: readonly string[]): Doing[] {
  const isTried = ({ family }: Doing['indication']): boolean => families.includes(family.name);
  const scripted = scenario.script.filter((entry): entry is Doing => entry.kind === 'do' && isTried(entry.indication));
  const group = scripted.find((entry) => entry.group)?.group ?? scenario.groups[0];
  const ues = scenario.nodes.filter(({ isServer }) => !isServer);
  const cast = [
    ...new Set([...scripted.flatMap(({ node, peer }) => [node, ...(peer ? [peer] : [])]), ...(group?.members ?? ues)]),
  ];
  const users = cast.slice(0, families.some((name) => scenario.spec.families.find(name)?.role === 'floor') ? 3 : 2);
  const possible = (node: Node): Doing[] =>
    node.spec.indications.all.filter(isTried).flatMap((indication) => {
      const peer = indication.callee ? users.find((other) => other !== node) : undefined;
      const own = indication.family.per === 'group' ? node.groups.find((one) => one === group) : undefined;
      if ((indication.callee && !peer) || (indication.family.per === 'group' && !own)) return [];
      return variantsOf(indication).map((args) => {
        return {
          kind: 'do',
          at: 0,
          index: -1,
          node,
          indication,
          args: peer ? { ...args, to: peer.id } : args,
          peer,
          group: own,
        };
      });
    });
  const spell = ({ node, indication, args }: Doing): string =>
    JSON.stringify([
      node.name,
      indication.name,
      Object.entries({ ...indication.defaults, ...args }).sort(([a], [b]) => (a < b ? -1 : 1)),
    ]);
  const all = [...scripted, ...users.flatMap(possible)];
  return all.filter((move, index) => all.findIndex((other) => spell(other) === spell(move)) === index);
}
