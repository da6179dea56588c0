// What a search may do to a run.
import type { Delivery, Node, RunningTimer, Scenario, ScriptEntry, Site, Sites, UserAction } from '../../sim/index.ts';
import { variantsOf, type Indication } from '../../spec/index.ts';

export interface Budget {
  readonly indications: number;
  /** A duplicate or a delay counts as a drop. */
  readonly drops: number;
}

export interface Move extends UserAction {
  readonly node: Node;
  readonly site: Site;
}

export const entryOf = ({ node, indication, args, peer, group }: Move, at: number): ScriptEntry => ({
  kind: 'do',
  at,
  index: -1,
  node,
  indication,
  args,
  peer,
  group,
});

export type Choice =
  | { readonly kind: 'indicate'; readonly at: number; readonly move: Move }
  | { readonly kind: 'drop' | 'duplicate' | 'hold'; readonly delivery: Delivery }
  | { readonly kind: 'release'; readonly at: number; readonly delivery: Delivery }
  /** For the first of these timers that is not stopped or restarted meanwhile; or else until that time. */
  | { readonly kind: 'wait'; readonly timers: readonly RunningTimer[]; readonly until: number };

/** A message that is being delayed. */
export interface Held {
  readonly delivery: Delivery;
  /** Something has happened at the receiver since, so that the delay makes a difference. */
  readonly overtaken: boolean;
}

/** The copy that a duplicate or a delay leaves on the agenda. It has had its fault, and gets no other. */
export interface Faulted extends Delivery {
  readonly faulted: true;
}

export const isFaulted = (delivery: Delivery): delivery is Faulted => 'faulted' in delivery;

export interface Path {
  readonly choice: Choice;
  readonly before: Path | undefined;
}

/** The floor has no call of its own: it is that of any call that the user may be in. */
function floorMoves(node: Node, ues: readonly Node[], sites: Sites, indication: Indication): Move[] {
  return node.spec.families.all.flatMap((family) => {
    const targets: Pick<Move, 'peer' | 'group'>[] =
      family.per === 'group'
        ? node.groups.map((group) => ({ group }))
        : ues.flatMap((peer) => (peer === node ? [] : { peer }));
    return (family.floor ? targets : []).flatMap(({ peer, group }) =>
      variantsOf(indication).map((args) => ({
        node,
        indication,
        args,
        peer,
        group,
        site: sites.get(node, family, peer, group),
      })),
    );
  });
}

/** Every indication of these families that some user could make, with each choice of its arguments. */
export function movesOf(scenario: Scenario, sites: Sites, searched: readonly string[]): Move[] {
  const ues = scenario.nodes.filter(({ isServer }) => !isServer);
  return ues.flatMap((node) =>
    node.spec.indications.all.flatMap((indication) => {
      const { family, callee } = indication;
      if (!searched.includes(family.name) && family.role !== 'user') return [];
      if (family.role === 'floor') return floorMoves(node, ues, sites, indication);
      const targets: Pick<Move, 'peer' | 'group'>[] =
        family.per === 'group'
          ? node.groups.map((group) => ({ group }))
          : family.per === 'peer' || callee
            ? ues.flatMap((peer) => (peer === node ? [] : { peer }))
            : [{}];
      return variantsOf(indication).flatMap((args) =>
        targets.map(({ peer, group }): Move => ({
          node,
          indication,
          args: callee ? { ...args, to: peer!.id } : args,
          peer,
          group,
          site: sites.get(node, family, peer, group),
        })),
      );
    }),
  );
}
