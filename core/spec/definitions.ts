// A revision as data: what its change files add up to, before anything is compiled.
import type { Phrase, Place } from '../text/index.ts';
import type { FamilyRecord, IeRecord, IndicationRecord, MessageRecord, StoredRecord } from './vocabulary-records.ts';

export type { Phrase };

export const BASES = ['text', 'published', 'inferred'] as const;
export type Basis = (typeof BASES)[number];

/** `if`, `else if` and `else` have a body. */
export interface Step extends Phrase {
  readonly body?: readonly Step[];
  /** Its label in the clause, such as `1 a ii`. */
  readonly label?: string;
  /** `may`: the text leaves it optional. `ours`: the bench needs it, and the text does not say it. */
  readonly mark?: 'may' | 'ours';
  /** The sentence of a loaded document that it was read from. */
  readonly sentence?: number;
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
  /** The names of the implied records by which it departs from its text. */
  readonly departs?: readonly string[];
  /** A user's change file wrote or altered it. */
  readonly edited?: boolean;
  /** The opening sentence of a loaded document that it was read from. */
  readonly sentence?: number;
}

/** What every text takes for granted. The reader of documents adds it, as ours, to each procedure that it fits. */
export interface ImpliedRecord {
  readonly name: string;
  readonly reason?: string | undefined;
  /** It also fits a procedure whose guard or steps have one of these pieces, and a record of a text within one of these clauses. */
  readonly using?: readonly string[] | undefined;
  readonly clauses?: readonly string[] | undefined;
  /** It does not fit a procedure that has this among its conditions. */
  readonly unless?: string | undefined;
  /** It fits only where this value is stored. */
  readonly beside?: string | undefined;
  /** Any state if empty. */
  readonly in: readonly string[];
  readonly on: readonly string[];
  /** Further triggers, and a further guard. */
  readonly also: readonly string[];
  readonly if?: string | undefined;
  readonly first: readonly Step[];
  readonly last: readonly Step[];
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
  /** The specification that has its clauses, and what that calls the machine. */
  readonly spec?: string;
  readonly also?: readonly string[];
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
  /** By clause, another value that a text may cite. */
  readonly cited?: ReadonlyMap<string, string>;
  /** For a timer that runs once per user: the user whom a text means. */
  readonly for?: string;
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
  /** The ends of the paths of the leaf nodes that it stands for. */
  readonly leaves?: readonly string[] | undefined;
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
  readonly implied: Map<string, ImpliedRecord>;
  /** As entries of a change file, the records that some clauses had in the first release. */
  readonly released: readonly { readonly clause: string }[];
  /** By clause, the opening sentences that could not be read, so that their procedures do not run. */
  readonly unread: Map<string, string>;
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
    implied: new Map(base?.implied),
    released: base?.released ?? [],
    unread: new Map(base?.unread),
    deleted: new Map(base?.deleted),
    altered: new Map(base?.altered),
  };
}

export function procedureId({ clause, part }: { clause: string; part?: string }): string {
  return part ? `${clause} (${part})` : clause;
}

/** In the order of a specification: 6 before 6A before 10. */
export const compareClauses: (a: string, b: string) => number = (a, b) => {
  const pad = (clause: string): string => clause.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(6, '0'));
  return pad(a) < pad(b) ? -1 : pad(a) > pad(b) ? 1 : 0;
};
