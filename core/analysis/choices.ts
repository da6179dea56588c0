// What a search may do to a run, and the same choices as the script and faults of an ordinary scenario.
import { runScenario, spellAction, type Delivery, type Fault, type Node, type Scenario } from '../sim/index.ts';
import type { ScriptEntry, Site, Sites, UserAction } from '../sim/index.ts';
import { INDICATIONS, variantsOf, type Family } from '../spec/index.ts';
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

export interface Path {
  readonly choice: Choice;
  readonly before: Path | undefined;
}

export const SEARCHED_FAMILIES = ['private', 'group', 'broadcast', 'alert'] as const satisfies readonly Family[];
export type SearchedFamily = (typeof SEARCHED_FAMILIES)[number];

/** Every indication of this family that some user could make, with each type and mode. */
export function movesOf(scenario: Scenario, sites: Sites, family: SearchedFamily): Move[] {
  const ues = scenario.nodes.filter(({ isServer }) => !isServer);
  return ues.flatMap((node) =>
    INDICATIONS.all.flatMap((indication) => {
      return variantsOf(indication, ['type', 'mode']).flatMap((args): Move[] => {
        if (indication.family === 'user') return [{ node, indication, args, site: sites.home(node) }];
        if (indication.family !== family) return [];
        if (family !== 'private') {
          return node.groups.map((group) => ({
            node,
            indication,
            args,
            group,
            site: sites.get(node, family, undefined, group),
          }));
        }
        const calls = indication.name === 'private.call';
        const peers = node.spec.singlePrivateCall && !calls ? [undefined] : ues.filter((peer) => peer !== node);
        return peers.map((peer) => ({
          node,
          indication,
          args: calls ? { ...args, to: peer!.id } : args,
          peer,
          site: sites.private(node, peer),
        }));
      });
    }),
  );
}

/** What to add to the scenario's file so that it takes the same path. */
export interface Recipe {
  readonly script: readonly object[];
  readonly faults: readonly object[];
}

export function recipeOf(base: Scenario, path: Path | undefined): Recipe {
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
  return {
    script: indications.map(({ at, move }) => ({ at: spellDuration(at), ue: move.node.name, ...spellAction(move) })),
    faults: faults.map(({ kind, message, by, from, to, nth }) => ({
      [kind]: message,
      ...(kind === 'delay' && { by: spellDuration(by) }),
      from: from!.name,
      to: to!.name,
      nth: nth![0],
    })),
  };
}

const deliveryOf = (choice: Choice): Delivery => (choice as { delivery: Delivery }).delivery;
