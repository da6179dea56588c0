// A compiled revision, and what its closures need from whoever runs them.
import type { Names } from '../text/index.ts';
import type { Coding, Ies, Protocol, Value } from '../wire/index.ts';
import type { CounterRecord, MachineRecord, ProcedureRecord, ProfileRecord } from './definitions.ts';
import type { Phrase, StateRecord, Step, TimerRecord } from './definitions.ts';
import type { GroupSettings } from './settings.ts';
import type { FamilyRecord, IeRecord, IndicationRecord, StoredRecord, StoredRole } from './vocabulary-records.ts';

export type Evaluate = (runtime: Runtime) => Value;

/** Returns true if the remaining steps are to be skipped. */
export type Action = (runtime: Runtime) => boolean | void;

export interface Family extends FamilyRecord {
  /** Its first machine, which says whether there is a call. */
  readonly control: Machine | undefined;
  /** Its machine whose states stand for call types. */
  readonly typed: Machine | undefined;
  readonly floor: Machine | undefined;
  /** Its stored value for each purpose. */
  readonly slots: Readonly<Record<StoredRole, Slot | undefined>>;
  /** The machines that have some procedure for a trigger, in the order in which they run. */
  readonly listeners: Map<string, Machine[]>;
  /** It is off-network call control, which the properties watch and a search tries. */
  readonly searched: boolean;
}

export interface Message {
  readonly name: string;
  readonly protocol: Protocol;
  readonly role?: 'alert' | undefined;
  /** MONP messages belong to one family; the others go by their address. */
  readonly family?: Family | undefined;
  /** The keys of the IEs that take their default, unless the step says otherwise. */
  readonly mandatory: readonly string[];
  readonly optional: readonly string[];
  /** The key of the IE that names its group. */
  readonly groupKey?: string | undefined;
  /** Where a call keeps the last one that it sent, if some step sends it again. */
  readonly last?: Slot | undefined;
  readonly trigger: string;
}

export interface Indication extends Omit<IndicationRecord, 'family' | 'searched'> {
  readonly family: Family;
  readonly defaults: Readonly<Record<string, Value>>;
  readonly searched: readonly string[];
  /** It starts something with the peer that `to` names. */
  readonly callee: boolean;
  readonly trigger: string;
}

export interface Machine extends Omit<MachineRecord, 'stores' | 'families'> {
  readonly index: number;
  /** By name; the first is its own. */
  readonly families: readonly string[];
  /** One per UE, seen from all of its calls. */
  readonly shared: boolean;
  /** The trigger that `create` raises. */
  readonly createdSignal: string;
  readonly states: State[];
  readonly stores: Slot[];
}

export interface State extends Omit<StateRecord, 'machine'> {
  readonly index: number;
  readonly machine: Machine;
  /** By trigger, in order of precedence. */
  readonly procedures: Map<string, Procedure[]>;
  /** The trigger that entering this state raises. */
  readonly entered: string;
}

export interface Timer extends TimerRecord {
  readonly trigger: string;
}

/** A stored value or a counter, by its position in a call's values. */
export interface Slot {
  readonly name: string;
  readonly index: number;
  readonly counter?: CounterRecord;
  /** It holds a message that was sent, and no step names it. */
  readonly hidden?: boolean;
}

/** What a procedure's steps may do, found without running them. */
export interface Effects {
  readonly moves: { readonly from: State; readonly to: State }[];
  readonly sends: Set<string>;
  readonly starts: Set<string>;
  readonly stops: Set<string>;
  /** Stored values, by position. */
  readonly reads: Set<number>;
  readonly writes: Set<number>;
}

export interface Procedure {
  readonly id: string;
  readonly clause: string;
  readonly record: ProcedureRecord;
  readonly machine: Machine;
  readonly states: readonly State[];
  readonly triggers: readonly string[];
  /** It is the procedure for a counter's limit, which beats the repeat. */
  readonly atLimit: boolean;
  readonly guard?: Evaluate;
  readonly run: Action;
  readonly effects: Effects;
}

/** Every name that a revision gives. */
export interface Vocabulary {
  readonly families: Names<Family>;
  /** By key, and by the name of the stored value that each carries. */
  readonly ies: Names<IeRecord>;
  readonly messages: Names<Message>;
  /** What `receive` may name: SIP responses are heard by class. */
  readonly heard: Names<Message>;
  readonly indications: Names<Indication>;
  readonly coding: Coding;
  readonly stored: ReadonlyMap<string, StoredRecord>;
  readonly machines: Names<Machine>;
  readonly states: Names<State>;
  readonly timers: Names<Timer>;
  readonly counters: Names<CounterRecord>;
  readonly profile: Names<ProfileRecord>;
  readonly slots: Names<Slot>;
  readonly terms: ReadonlyMap<string, Phrase>;
}

export interface Spec extends Vocabulary {
  /** A built-in name, a file name or a title. */
  readonly name: string;
  readonly title: string;
  readonly procedures: readonly Procedure[];
  /** The clauses of a document that do not run, since their opening could not be read. */
  readonly unread: readonly string[];
  /** By the name of an implied record, why the bench departs from a text in that way. */
  readonly reasons: ReadonlyMap<string, string>;
}

export type Profile = Readonly<Record<string, boolean | number>>;

export interface GroupView extends GroupSettings {
  readonly id: string;
  readonly address: string;
  readonly memberIds: readonly string[];
}

/** A timer's formula that reads nothing but stored values, the group's settings and one random number. */
export interface Lottery {
  /** The stored values, by position. */
  readonly reads: readonly number[];
  duration(values: readonly Value[], group: GroupView | undefined, drawn: number): number;
}

/** One call of one UE while it handles one event. */
export interface Runtime {
  readonly values: readonly Value[];
  readonly family: Family;
  readonly self: string;
  readonly address: string;
  readonly ssrc: number;
  readonly profile: Profile;
  readonly group: GroupView | undefined;
  readonly pressed: boolean;
  readonly otherCalls: number;
  /** Milliseconds since the run began, and whole seconds. */
  readonly time: number;
  readonly second: number;

  /** The message received, the request that it answers, the indication's arguments, and the next message's IEs. */
  readonly ies: Ies;
  readonly request: Ies;
  readonly args: Ies;
  readonly included: Ies;
  readonly indication: string | null;
  readonly trigger: string;
  /** Whom the message came from, or for whom the timer ran. */
  readonly sender: string | null;
  readonly senderProfile: Profile;

  stateOf(machine: Machine): State;
  /** In any call of this UE. */
  isAnywhereIn(state: State): boolean;
  isRunning(timer: Timer): boolean;
  /** Undefined for a computed timer that the scenario has not fixed. */
  durationOf(timer: Timer): number | undefined;
  limitOf(counter: CounterRecord): number;
  /** Uniform in [0, 1). Each purpose has a stream of its own, so that one draw never shifts another. */
  draw(purpose: string): number;

  store(slot: Slot, value: Value): void;
  generate(message: Message): void;
  include(key: string, value: Value): void;
  /** What has been included for this message, for its `send`. */
  takeIncluded(message: Message): Ies;
  send(message: Message, ies: Ies, to: Value | undefined): void;
  start(timer: Timer, duration: number, key: string): void;
  startByLot(timer: Timer, lottery: Lottery, key: string): void;
  stop(timer: Timer, key: string): void;
  enter(state: State): void;
  create(machine: Machine): void;
  release(machine: Machine): void;
  raise(trigger: string): void;
  ask(indication: Indication, args: Ies): void;
  notify(text: () => string): void;
  follow(procedure: Procedure): boolean;
  /** A step that was read from a document runs, or its branch is taken. */
  reach(step: Step): void;
  reachUnread(step: Step, words: string): void;
}
