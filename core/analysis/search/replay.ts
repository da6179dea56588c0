// A search's choices as the script and faults of an ordinary scenario.
import { runScenario, spellAction, varied, type Fault, type Scenario } from '../../sim/index.ts';
import { roundTime, spellDuration } from '../../text/index.ts';
import { entryOf, type Move, type Path } from './choices.ts';

/** A path as plain data, which can pass between threads. Moves and UEs go by their places. */
export interface Route {
  readonly indications: readonly { readonly at: number; readonly move: number }[];
  /** In the order of their transmissions. */
  readonly faults: readonly (Pick<Fault, 'kind' | 'by'> & {
    readonly id: number;
    readonly sentAt: number;
    readonly message: string;
    readonly from: number;
    readonly to: number;
  })[];
}

/** What to add to the scenario's file so that it takes the same path. */
export interface Recipe {
  readonly script: readonly object[];
  readonly faults: readonly object[];
}

export function routeOf(path: Path | undefined, moves: readonly Move[]): Route {
  const choices: Path['choice'][] = [];
  for (let at = path; at; at = at.before) choices.unshift(at.choice);
  const released = choices.flatMap((choice) => (choice.kind === 'release' ? choice.delivery : []));
  const faults = choices.flatMap((choice): Route['faults'] => {
    if (!('delivery' in choice) || (choice.kind === 'hold' && released.includes(choice.delivery))) return [];
    const { packet, to, t } = choice.delivery;
    const { id, sentAt, message, from } = packet;
    // A message that is still held when the finding is made replays as a lost one.
    const kind = choice.kind === 'release' ? 'delay' : choice.kind === 'duplicate' ? 'duplicate' : 'drop';
    const by = choice.kind === 'release' ? roundTime(choice.at - t) : 0;
    return [{ kind, by, id, sentAt, message, from: from.index, to: to.index }];
  });
  return {
    indications: choices.flatMap((one) =>
      one.kind === 'indicate' ? { at: one.at, move: moves.indexOf(one.move) } : [],
    ),
    faults: faults.sort((a, b) => a.id - b.id),
  };
}

export function replayOf(base: Scenario, moves: readonly Move[], route: Route): { scenario: Scenario; recipe: Recipe } {
  const indications = route.indications.map(({ at, move }) => ({ at, move: moves[move]! }));
  const script = [...base.script, ...indications.map(({ at, move }) => entryOf(move, at))];

  // Rules count transmissions, so each is found by running the ones that were sent before it.
  const faults: Fault[] = [];
  for (const { kind, by, id, sentAt, message, ...ends } of route.faults) {
    const [from, to] = [base.nodes[ends.from]!, base.nodes[ends.to]!];
    let nth = 0;
    runScenario(varied(base, { script, faults: [...base.faults, ...faults], until: sentAt }), {
      sink(event, site) {
        if (event.kind !== 'send' || event.id > id || event.message !== message || event.from !== from.name) return;
        if (event.multicast ? to.groups.includes(site!.group!) : event.to === to.name) nth++;
      },
    });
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
  return { scenario: varied(base, { script, faults: [...base.faults, ...faults] }), recipe };
}
