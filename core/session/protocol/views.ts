// What a host sends to its window: plain data, ready to draw.
import type { Defect, Discovery, Exploration, SweepPoint } from '../../analysis/index.ts';
import type { Comparison, Fate, Line, Picture, StateGraph } from '../../chart/index.ts';
import type { Argument, Basis, Tone } from '../../spec/index.ts';
import type { JsonSchema, Problem } from '../../text/index.ts';
import type { TakenView } from './graph-query.ts';
import type { ClockView, MomentView, RowItem } from './moment-views.ts';
import type { Block, Lit, PaperStatus, PaperSummary, PaperView, StudyView } from './paper-views.ts';
import type { MendView, OwnRequestView, RequestView, SavedRequest } from './repair-views.ts';

export type * from './moment-views.ts';
export type * from './repair-views.ts';

export interface Setting {
  readonly key: string;
  readonly title: string;
  readonly value: string | boolean;
  /** What it would be without this UE's or group's own entry. */
  readonly inherited: string | boolean;
  readonly options?: readonly string[];
}

export interface ScenarioView {
  readonly title: string;
  readonly story: string;
  /** The script has an entry, so there is something to play. */
  readonly scripted: boolean;
  readonly warnings: readonly Problem[];
  readonly revision: string;
  readonly edited: boolean;
  readonly change: string | undefined;
  readonly seed: number;
  readonly until: number;
  readonly nodes: readonly {
    readonly name: string;
    readonly isServer: boolean;
    readonly revision: string | undefined;
    /** The title of its change, if it runs one; empty until the user has named that. */
    readonly change: string | undefined;
  }[];
  readonly groups: readonly {
    readonly name: string;
    readonly members: readonly string[];
    readonly settings: readonly Setting[];
  }[];
  readonly faults: readonly { readonly index: number; readonly text: string }[];
}

export interface DocumentView extends ScenarioView {
  readonly name: string;
  readonly file: string | undefined;
  readonly text: string;
  readonly dirty: boolean;
  /** The user's scenario, while a defect's run stands in front of it. */
  readonly behind: { readonly name: string; readonly dirty: boolean } | undefined;
  /** What is wrong with the text, while the run still shows the last one that was right. */
  readonly problems: readonly Problem[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** Rises whenever the run is made anew, and whenever its procedures may have changed. */
  readonly runVersion: number;
  readonly specVersion: number;
  readonly paper: PaperSummary | undefined;
  /** How many of its story and notes were written for another run, and are not shown. */
  readonly staleCaptions: number;
  /** The user's other changes, which can be chosen as the built-in revisions can. */
  readonly changes: readonly { readonly name: string; readonly title: string }[];
}

export interface ActionView {
  readonly label: string;
  /** What it does, in a sentence. */
  readonly about: string;
  /** The script entry that it makes, less the time. */
  readonly entry: Readonly<Record<string, string | boolean>>;
  readonly fields: Readonly<Record<string, Argument>>;
  readonly refusal?: string | undefined;
}

export interface MachineView {
  readonly name: string;
  readonly state: string;
  /** The state as the specification writes it, without the title of one that has a number. */
  readonly label: string;
  readonly title: string;
  readonly tone: Tone | undefined;
  /** Its state is worth a line on the UE's card. */
  readonly telling: boolean;
  readonly taken?: TakenView | undefined;
}

export interface TimerView {
  readonly name: string;
  readonly title: string;
  readonly duration: number;
  readonly deadline: number;
  readonly counter: string | undefined;
  readonly fresh: boolean;
}

export interface CallView {
  readonly id: number;
  /** It is a call, and not an alert or the user's own state. */
  readonly isCall: boolean;
  readonly label: string;
  /** Something is going on in it, so its UE's card shows it. */
  readonly active: boolean;
  readonly machines: readonly MachineView[];
  readonly timers: readonly TimerView[];
  readonly values: readonly {
    readonly name: string;
    readonly label: string;
    readonly value: string;
    readonly fresh: boolean;
  }[];
  readonly actions: readonly ActionView[];
  readonly floor?:
    | {
        readonly press: ActionView;
        readonly release: ActionView;
        readonly held: boolean;
        readonly talker: string | undefined;
      }
    | undefined;
  /** Where floor control is off in a call that is up: the scenario's key that switches it on. */
  readonly floorSwitch?: readonly (string | number)[] | undefined;
}

export interface UeView {
  readonly name: string;
  readonly isServer: boolean;
  readonly inRange: boolean;
  readonly talking: boolean;
  readonly inEmergency: boolean;
  readonly usersInEmergency: readonly string[];
  readonly calls: readonly CallView[];
  /** What starts something new. */
  readonly actions: readonly ActionView[];
}

export interface ProcedureView {
  readonly id: string;
  readonly clause: string;
  readonly title: string;
  readonly machine: string;
  readonly basis: Basis;
  readonly unconfirmed: boolean;
  readonly edited: boolean;
  readonly note: string;
  /** Why it departs from its text, where it does. */
  readonly departures: readonly string[];
  /** Its states, triggers and guard, then its steps. */
  readonly lines: readonly {
    readonly text: string;
    readonly depth: number;
    readonly head?: boolean;
    readonly label?: string | undefined;
    readonly mark?: 'may' | 'ours' | undefined;
    readonly change?: 'added' | 'removed';
  }[];
  /** The same as sentences. They take a moment to make, so a list of all procedures has them only where they differ. */
  readonly english?: ProcedureView['lines'] | undefined;
  /** The author's own, if it was read from a document. */
  readonly words?: readonly Block[] | undefined;
  readonly source: string;
  readonly covered: boolean;
  /** How it stands against another revision. */
  readonly redline?: 'same' | 'changed' | 'added' | 'removed' | undefined;
  readonly formerly?: string | undefined;
}

export interface DetailView {
  readonly row: number;
  readonly ue: string | undefined;
  readonly text: string;
  readonly reason: string | undefined;
  readonly finding: (Pick<Discovery, 't' | 'detail'> & { readonly words: string }) | undefined;
  readonly cause: { readonly row: number; readonly text: string } | undefined;
  readonly procedures: readonly ProcedureView[];
  /** Which of those are to blame for the defect whose run this is, and whether the chart has their step. */
  readonly blamed: { readonly ids: readonly string[]; readonly hasRow: boolean } | undefined;
  readonly lit: Lit | undefined;
  readonly message?: {
    readonly name: string;
    readonly summary: string;
    readonly fields: readonly (readonly [name: string, value: string])[];
    readonly hex: string;
    readonly text: string | undefined;
    /** What the decoder passed over. */
    readonly warnings: readonly string[];
    /** Empty unless this row is the message's own arrow. */
    readonly ends: readonly { readonly to: string; readonly fate: Fate }[];
  };
}

export interface VocabularyView {
  readonly revisions: readonly { readonly name: string; readonly title: string }[];
  readonly messages: readonly string[];
  readonly monpMessages: readonly string[];
  readonly injectable: readonly { readonly message: string; readonly protocol: 'monp' | 'floor' | 'sip' }[];
  readonly machines: readonly string[];
  readonly states: readonly string[];
  /** In the specification's words. */
  readonly stateLabels: Readonly<Record<string, string>>;
  readonly timers: readonly string[];
  readonly clauses: readonly string[];
  readonly indications: readonly string[];
  /** The words that each argument of an indication takes. */
  readonly args: Readonly<Record<string, readonly string[]>>;
  /** Those that a search can try. */
  readonly families: readonly string[];
  readonly words: readonly { readonly label: string; readonly detail: string }[];
  readonly steps: Readonly<Record<string, string>>;
  /** Whole steps in the specification's English. */
  readonly english: readonly string[];
  readonly schema: JsonSchema;
  readonly settings: Readonly<Record<string, Readonly<Record<'timers' | 'counters' | 'profile', readonly Setting[]>>>>;
}

export interface EncodedView {
  readonly fields: readonly {
    readonly key: string;
    readonly name: string;
    readonly value: string;
    readonly options?: readonly string[] | undefined;
  }[];
  /** The script entry that injects it, less the time and the octets. */
  readonly entry: Readonly<Record<string, string>>;
  readonly hex: string;
  readonly error?: string;
}

export interface InspectionView {
  readonly events: readonly { readonly t: number; readonly type: string; readonly detail: string }[];
}

export interface FindingView extends Discovery {
  /** Against the revision before, if one was given. */
  readonly change?: 'mends' | 'keeps' | 'introduces';
}

export interface DefectView extends Omit<Defect, 'witness' | 'blame' | 'detail'> {
  readonly property: string;
  /** With `trigger`, its three sentences. */
  readonly harm: string;
  readonly blame: string;
  /** A user's act or a fault of the link provokes it. */
  readonly isProvoked: boolean;
  readonly isBlamed: boolean;
}

/** How a search stands to what is open now. */
export interface SearchedView {
  readonly name: string;
  readonly revision: string;
  /** What differs, in a sentence, if a search of what is open would not be this search. */
  readonly outdated?: string | undefined;
  /** The scenario is still open, edited or not, and so it can take a mark. */
  readonly isOpen: boolean;
}

export type JobView =
  | StudyView
  | MendView
  | RequestView
  | ({
      readonly kind: 'explore';
      readonly running: boolean;
      readonly summary: readonly string[];
      readonly findings: readonly FindingView[];
      readonly defects: readonly DefectView[];
      readonly searched: SearchedView;
      /** The revision that it is searched against. */
      readonly before?: string | undefined;
      /** The defect whose run is on the chart. */
      readonly shown?: Pick<Defect, 'id' | 'change'> | undefined;
    } & Pick<Exploration, 'progress' | 'unreached'>)
  | {
      readonly kind: 'sweep';
      readonly running: boolean;
      readonly progress: number;
      readonly points: readonly SweepPoint[];
      readonly plot?: Picture;
      readonly note?: string;
    };

/** A file that is no longer on the disk as the run has it. */
export interface StaleFile {
  readonly file: string;
  readonly name: string;
  /** It is the scenario's own, and not a change file. */
  readonly own: boolean;
  readonly gone: boolean;
}

export interface HostView {
  readonly recent: readonly string[];
  readonly examples: readonly {
    readonly name: string;
    readonly title: string;
    readonly story: string;
    readonly family: string;
  }[];
  readonly casts: readonly { readonly name: string; readonly title: string }[];
  readonly staleFiles: readonly StaleFile[];
  readonly nativeMenu: boolean;
}

/** Only what has changed is sent; for `ues`, only the UEs that have. */
export interface Update {
  readonly document?: DocumentView;
  readonly clock?: ClockView;
  readonly moment?: MomentView;
  readonly ues?: readonly UeView[];
  readonly host?: HostView;
  readonly job?: JobView;
  readonly paperStatus?: PaperStatus;
  /** A document has just been opened. */
  readonly opened?: string;
  readonly toast?: string;
  /** An item of the native menu that is the window's to carry out. */
  readonly menu?: string;
}

/** What each question is answered with. */
export interface Answers {
  rows: readonly RowItem[];
  lines: readonly Line<RowItem>[];
  detail: DetailView | undefined;
  graph: StateGraph;
  procedures: readonly ProcedureView[];
  english: ProcedureView['english'];
  vocabulary: VocabularyView;
  paper: PaperView | undefined;
  /** The sentences that edits on top of the paper add and remove; undefined if there is no such edit. */
  paperEdits: readonly Pick<ProcedureView, 'id' | 'lines'>[] | undefined;
  encode: EncodedView;
  inspection: InspectionView;
  text: readonly Problem[];
  editProcedure: readonly Problem[];
  compare: Comparison & { readonly cut: boolean; readonly graphs: readonly StateGraph[] };
  ownRequest: OwnRequestView | undefined;
  saveRequest: SavedRequest | undefined;
  compareCase: Answers['compare'];
  export: { readonly preview?: string; readonly warnings: readonly string[] };
}

export type Reply<Value = unknown> = { readonly value: Value; readonly error?: undefined } | { readonly error: string };

/** All that a window has of its host. */
export interface Bridge {
  request(command: unknown): Promise<Reply>;
  /** Returns a function that cancels the subscription. */
  subscribe(listener: (update: Update) => void): () => void;
}
