// What the UEs hold: states, stored values and timers, for each call.
import type { Profile, State } from '../spec/index.ts';
import type { Value } from '../wire/index.ts';
import type { RunningTimer } from './agenda.ts';
import { copySipState, type SipState } from './sip/state.ts';
import type { Site } from './sites.ts';

/** How many draws each purpose has made. A list never changes, so forks share it. */
export type Draws = { readonly purpose: string; readonly count: number; readonly others: Draws } | undefined;

export interface Call {
  /** The run that may change it in place; any other copies it first. */
  readonly owner: object | undefined;
  /** By machine index; null for a machine that does not exist just now. */
  readonly states: (State | null)[];
  readonly values: Value[];
  readonly timers: RunningTimer[];
  draws: Draws;
  pressed: boolean;
  /** Only a UE's home has these: the user family's site, which holds what is one per UE. */
  profile: Profile;
  sip: SipState | undefined;
}

export function copyCall(call: Call, owner: object): Call {
  return {
    owner,
    states: call.states.slice(),
    values: call.values.slice(),
    timers: call.timers.slice(),
    draws: call.draws,
    pressed: call.pressed,
    profile: call.profile,
    sip: call.sip && copySipState(call.sip),
  };
}

export function drawsMade(draws: Draws, purpose: string): number {
  return !draws ? 0 : draws.purpose === purpose ? draws.count : drawsMade(draws.others, purpose);
}

export function withDraws(draws: Draws, purpose: string, more: number): Draws {
  if (!draws || draws.purpose === purpose) return { purpose, count: (draws?.count ?? 0) + more, others: draws?.others };
  return { purpose: draws.purpose, count: draws.count, others: withDraws(draws.others, purpose, more) };
}

/** A call to which nothing has happened yet. */
export function blankCall({ node, family, peer }: Site): Call {
  const { machines, slots } = node.spec;
  const values: Value[] = slots.all.map(() => null);
  if (peer && family.slots.peer) values[family.slots.peer.index] = peer.id;
  return {
    owner: undefined,
    states: machines.all.map((machine) => (machine.created ? null : machine.states[0]!)),
    values,
    timers: [],
    draws: undefined,
    pressed: false,
    profile: node.profile,
    sip: undefined,
  };
}
