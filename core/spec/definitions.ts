// A revision as data: what its change files add up to, before anything is compiled.
import type { Phrase, Place } from '../text/index.ts';
import type { FamilyRecord, IeRecord, IndicationRecord, MessageRecord, StoredRecord } from './vocabulary-records.ts';

export type { Phrase };

export const BASES = ['text', 'published', 'inferred'] as const;
export type Basis = (typeof BASES)[number];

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
  /** `talking`: its user has the floor. */
  readonly role?: 'talking';
}

export interface MachineRecord {
  readonly name: string;
  readonly title: string;
  readonly families: readonly Phrase[];
  /** `floor`: floor control. `emergency`: the user's own emergency state. */
  readonly role?: 'floor' | 'emergency';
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
  procedures: ProcedureRecord[];
  readonly families: Map<string, FamilyRecord>;
  /** By key. */
  readonly ies: Map<string, IeRecord>;
  readonly messages: Map<string, MessageRecord>;
  readonly indications: Map<string, IndicationRecord>;
  readonly stored: Map<string, StoredRecord>;
  readonly machines: Map<string, MachineRecord>;
  /** A machine starts in the first of its states. */
  readonly states: Map<string, StateRecord>;
  readonly timers: Map<string, TimerRecord>;
  readonly counters: Map<string, CounterRecord>;
  readonly profile: Map<string, ProfileRecord>;
  readonly terms: Map<string, Phrase>;
  /** Where each deleted name was deleted, so that a procedure that still needs it can blame that line. */
  readonly deleted: Map<string, Place>;
  /** Likewise, where a name was added to a message or taken out of a message or an IE. */
  readonly altered: Map<string, Place>;
}

export function copyDefinitions(base?: Definitions): Definitions {
  return {
    title: base?.title ?? '',
    procedures: [...(base?.procedures ?? [])],
    families: new Map(base?.families),
    ies: new Map(base?.ies),
    messages: new Map(base?.messages),
    indications: new Map(base?.indications),
    stored: new Map(base?.stored),
    machines: new Map(base?.machines),
    states: new Map(base?.states),
    timers: new Map(base?.timers),
    counters: new Map(base?.counters),
    profile: new Map(base?.profile),
    terms: new Map(base?.terms),
    deleted: new Map(base?.deleted),
    altered: new Map(base?.altered),
  };
}

export function procedureId({ clause, part }: { clause: string; part?: string }): string {
  return part ? `${clause} (${part})` : clause;
}
