// What a root is, and the words for the turn that it accuses.
import type { Site } from '../../sim/index.ts';
import type { Accusation } from './blame.ts';
import { did, type Seen, type Story, type Turn } from './story.ts';
import { slug } from './words.ts';

export interface Root {
  readonly id: string;
  /** Tells apart the places of a root that is the same omission in several. */
  readonly place?: string;
  readonly accused?: Accusation | undefined;
  /** How the root leads to the harm, where that takes a further event. */
  readonly link?: string;
}

/** The same under any numbering and wording of the clauses. */
export const signature = ({ procedure: { machine }, site, from, trigger }: Turn): string =>
  `${machine === site.family.control || machine.role === 'floor' ? from : machine.name} ${trigger.replace(/^(receive|user) /, '')}`;

export const entered = (turn: Turn): string | undefined =>
  (
    did(turn, 'state').findLast(({ machine }) => machine === turn.procedure.machine.name) ??
    (turn.site.family.searched ? undefined : did(turn, 'state')[0])
  )?.to;

export function accuse(turn: Turn, fault: string, step = entered(turn) && `enter ${entered(turn)}`): Accusation {
  return { procedure: turn.procedure, turn, step, fault };
}

export const moves = (turn: Turn): string => (entered(turn) ? `enters ${entered(turn)}` : 'acts');

export function occasion({ trigger }: Turn): string {
  const [kind, ...rest] = trigger.split(' ');
  if (kind === 'expiry') return `when ${rest.join(' ')} expires`;
  return kind === 'receive' ? `on the ${rest.join(' ')}` : kind === 'user' ? "at the user's request" : 'here';
}

export const idOf = (site: Site, ...words: string[]): string => slug(site.family.name, ...words);

/** A procedure that applies in several states is one root, which goes by the first of them. */
export function byProcedure(turn: Turn, accused: Accusation): Root {
  const { procedure, trigger } = turn;
  const first = procedure.machine.states.find(({ procedures }) => procedures.get(trigger)?.includes(procedure));
  return { id: idOf(turn.site, signature({ ...turn, from: first?.name ?? turn.from })), accused };
}

/** Of the procedures that ran at that moment, the one of this machine, or else the first. */
export function turnOf(
  story: Story,
  { moment, sites: [site] }: Seen,
  isMeant: (turn: Turn) => boolean,
): Turn | undefined {
  const turns = story.turnsAt(moment, site);
  return turns.find((turn) => isMeant(turn) && entered(turn)) ?? turns.find(entered) ?? turns[0];
}
