// What a search may do to a run, and the same choices as the script and faults of an ordinary scenario.
import { runScenario, spellAction, type Delivery, type Fault, type Node, type Scenario } from '../sim/index.ts';
import type { ScriptEntry, Site, Sites, UserAction } from '../sim/index.ts';
import { variantsOf, type Indication } from '../spec/index.ts';
import { roundTime, spellDuration } from '../text/index.ts';

export interface Move extends UserAction {
  readonly node: Node;
  readonly site: Site;
}

export type Choice =
  | { readonly kind: 'indicate'; readonly at: number; readonly move: Move }
  | { readonly kind: 'drop' | 'duplicate' | 'hold'; readonly delivery: Delivery }
  | { readonly kind: 'release'; readonly at: number; readonly delivery: Delivery }
  | { readonly kind: 'wait'; readonly until: number };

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

/** What to add to the scenario's file so that it takes the same path. */
export interface Recipe {
  readonly script: readonly object[];
  readonly faults: readonly object[];
}

export function replayOf(base: Scenario, path: Path | undefined): { scenario: Scenario; recipe: Recipe } {
  const choices: Choice[] = [];
  for (let at = path; at; at = at.before) choices.unshift(at.choice);
  const indications = choices.filter((choice) => choice.kind === 'indicate');
  const script = [
    ...base.script,
    ...indications.map(({ at, move }): ScriptEntry => ({ ...move, kind: 'do', at, index: -1 })),
  ];

  // Rules count transmissions, so each is found by running the ones that were sent before it.
  const faults: Fault[] = [];
  // A message that is still held when the finding is made replays as a lost one.
  const released = choices.flatMap((choice) => (choice.kind === 'release' ? choice.delivery : []));
  const faulty = choices.filter(
    (choice) => 'delivery' in choice && !(choice.kind === 'hold' && released.includes(choice.delivery)),
  );
  for (const choice of faulty.sort((a, b) => deliveryOf(a).packet.id - deliveryOf(b).packet.id)) {
    const { packet, to, t } = deliveryOf(choice);
    const { message, from } = packet;
    let nth = 0;
    runScenario(
      { ...base, script, faults: [...base.faults, ...faults], until: packet.sentAt },
      {
        sink(event, site) {
          if (event.kind !== 'send' || event.id > packet.id || event.message !== message || event.from !== from.name)
            return;
          if (event.multicast ? to.groups.includes(site!.group!) : event.to === to.name) nth++;
        },
      },
    );
    const [kind, by] =
      choice.kind === 'release'
        ? (['delay', roundTime(choice.at - t)] as const)
        : ([choice.kind === 'duplicate' ? 'duplicate' : 'drop', 0] as const);
    faults.push({ index: -1, kind, by, message, from, to, nth: [nth], after: 0, before: Infinity });
  }
  const recipe = {
    script: indications.map(({ at, move }) => ({ at: spellDuration(at), ue: move.node.name, ...spellAction(move) })),
    faults: faults.map(({ kind, message, by, from, to, nth }) => ({
      [kind]: message,
      ...(kind === 'delay' && { by: spellDuration(by) }),
      from: from!.name,
      to: to!.name,
      nth: nth![0],
    })),
  };
  return { scenario: { ...base, script, faults: [...base.faults, ...faults] }, recipe };
}

const deliveryOf = (choice: Choice): Delivery => (choice as { delivery: Delivery }).delivery;
