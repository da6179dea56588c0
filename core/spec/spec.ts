// A compiled revision, and what its closures need from whoever runs them.
import type { Names } from '../text/index.ts';
import type { Dialect, Ies, Value } from '../wire/index.ts';
import type { CounterRecord, MachineRecord, ProcedureRecord, ProfileRecord } from './definitions.ts';
import type { Phrase, StateRecord, TimerRecord } from './definitions.ts';
import type { Family, Indication } from './indications.ts';
import type { Message } from './messages.ts';
import type { GroupSettings } from './settings.ts';

export type Evaluate = (runtime: Runtime) => Value;

/** Returns true if the remaining steps are to be skipped. */
export type Action = (runtime: Runtime) => boolean | void;

export interface Machine extends Omit<MachineRecord, 'stores'> {
  readonly index: number;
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

export interface Spec {
  /** A built-in name, a file name or a title. */
  readonly name: string;
  readonly title: string;
  readonly dialect: Dialect;
  /** One private call machine serves every peer, as in the draft. */
  readonly singlePrivateCall: boolean;
  readonly machines: Names<Machine>;
  readonly states: Names<State>;
  readonly timers: Names<Timer>;
  readonly counters: Names<CounterRecord>;
  readonly profile: Names<ProfileRecord>;
  readonly slots: Names<Slot>;
  readonly terms: ReadonlyMap<string, Phrase>;
  readonly procedures: readonly Procedure[];
  /** The machines of a family that have some procedure for a trigger, in the order in which they run. */
  readonly listeners: Readonly<Record<Family, ReadonlyMap<string, readonly Machine[]>>>;
}

export type Profile = Readonly<Record<string, boolean | number>>;

export interface GroupView extends GroupSettings {
  readonly id: string;
  readonly address: string;
  readonly memberIds: readonly string[];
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
  /** Milliseconds since the run began. */
  readonly time: number;

  /** The message received, the request that it answers, the indication's arguments, and the next message's IEs. */
  readonly ies: Ies;
  readonly request: Ies;
  readonly args: Ies;
  readonly included: Ies;
  readonly indication: string | null;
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
  include(key: string, value: Value): void;
  send(message: Message, ies: Record<string, Value>, to: Value | undefined): void;
  start(timer: Timer, duration: number, key: string): void;
  stop(timer: Timer, key: string): void;
  enter(state: State): void;
  create(machine: Machine): void;
  release(machine: Machine): void;
  raise(trigger: string): void;
  ask(indication: Indication, args: Ies): void;
  notify(text: () => string): void;
  follow(procedure: Procedure): boolean;
}
