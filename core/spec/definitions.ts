// A revision as data: what its change files add up to, before anything is compiled.
import type { Place } from '../text/index.ts';
import type { Dialect } from '../wire/index.ts';
import type { Family } from './indications.ts';

export const BASES = ['text', 'published', 'inferred'] as const;
export type Basis = (typeof BASES)[number];

/** Words from a file, with their place for error messages. */
export interface Phrase {
  readonly text: string;
  readonly place: Place;
}

/** `if`, `else if` and `else` have a body. */
export interface Step extends Phrase {
  readonly body?: readonly Step[];
}

export interface ProcedureRecord {
  readonly clause: string;
  /** Tells apart the records of a clause that has several triggers. */
  readonly part?: string;
  readonly title: string;
  readonly basis: Basis;
  /** The clause number is recalled, not confirmed. */
  readonly unconfirmed?: boolean;
  readonly note?: string;
  /** Only for a procedure without `in` and `on`, which others follow. */
  readonly machine?: Phrase;
  readonly in: readonly Phrase[];
  readonly on: readonly Phrase[];
  readonly if?: Phrase;
  readonly steps: readonly Step[];
  readonly place: Place;
  /** A user's change file wrote or altered it. */
  readonly edited?: boolean;
}

export const TONES = ['basic', 'imminent-peril', 'emergency'] as const;
export type Tone = (typeof TONES)[number];

export interface StateRecord {
  readonly name: string;
  readonly machine: Phrase;
  readonly title: string;
  /** The call type that the state stands for. */
  readonly type?: Tone;
  /** Whether the UE takes itself to be in a call, or in none. Unset while it is on its way. */
  readonly call?: 'up' | 'none';
}

export interface MachineRecord {
  readonly name: string;
  readonly title: string;
  readonly families: readonly Family[];
  /** `ue`: a private call machine that serves every peer. */
  readonly per?: 'peer' | 'ue';
  /** It exists only between `create` and `release`. */
  readonly created?: boolean;
  /** The clause that discards what no procedure handles. */
  readonly unexpected?: string;
  readonly stores: readonly string[];
  readonly place: Place;
}

export interface TimerRecord {
  readonly name: string;
  readonly title: string;
  readonly default?: number;
  /** An expression, for a timer that is computed whenever it starts. */
  readonly formula?: Phrase;
  readonly maximum?: number;
  readonly counter?: string;
  /** `hidden` paces the bench itself and is not traced; `sip` belongs to the transaction layer. */
  readonly role?: 'hidden' | 'sip';
}

export interface CounterRecord {
  readonly name: string;
  readonly title: string;
  readonly limit: number;
}

export interface ProfileRecord {
  readonly name: string;
  readonly title: string;
  readonly default: boolean | number;
}

export interface Definitions {
  title: string;
  dialect: Dialect;
  procedures: ProcedureRecord[];
  readonly machines: Map<string, MachineRecord>;
  /** A machine starts in the first of its states. */
  readonly states: Map<string, StateRecord>;
  readonly timers: Map<string, TimerRecord>;
  readonly counters: Map<string, CounterRecord>;
  readonly profile: Map<string, ProfileRecord>;
  readonly terms: Map<string, Phrase>;
  /** Where each deleted name was deleted, so that a procedure that still needs it can blame that line. */
  readonly deleted: Map<string, Place>;
}

export function copyDefinitions(base?: Definitions): Definitions {
  return {
    title: base?.title ?? '',
    dialect: base?.dialect ?? 'published',
    procedures: [...(base?.procedures ?? [])],
    machines: new Map(base?.machines),
    states: new Map(base?.states),
    timers: new Map(base?.timers),
    counters: new Map(base?.counters),
    profile: new Map(base?.profile),
    terms: new Map(base?.terms),
    deleted: new Map(base?.deleted),
  };
}

export function procedureId({ clause, part }: { clause: string; part?: string }): string {
  return part ? `${clause} (${part})` : clause;
}
