// What a sentence means depends on where it stands: in which machine, on which trigger, within which message.
// So parsing gives a function of the scene, and a sentence that parses in several ways is tried in each.
import type { Family, Machine } from '../../spec/index.ts';
import type { Lexicon } from './lexicon.ts';

export interface Note {
  readonly rule: string;
  readonly detail: string;
}

/** The words are known, and do not make sense here. It is no `Error`, since a stack would cost more than the parse. */
export class Unread {
  readonly why: string;
  readonly note: Note | undefined;

  constructor(why: string, rule?: string) {
    this.why = why;
    this.note = rule ? { rule, detail: why } : undefined;
  }
}

export function unread(why: string, rule?: string): never {
  // oxlint-disable-next-line typescript/only-throw-error
  throw new Unread(why, rule);
}

/** What holds throughout a procedure, and what its earlier steps have done. */
export interface Frame {
  /** Absent in a clause of a machine that the bench lacks. There, any name of the right form will do. */
  readonly machine: Machine | undefined;
  readonly family: Family | undefined;
  /** Whom the opening addresses, such as "terminating floor participant". */
  actor: string;
  triggers: readonly string[];
  /** The message that was generated last, and all that have been. */
  draft: string | undefined;
  generated: readonly string[];
  /** The step is about each entry of the floor queue in turn. */
  each: boolean;
  /** The term that the procedure decides, where it does that in place of handling an event. */
  decides: string | undefined;
  /** It is a timer's formula, which is worked out whatever is being handled. */
  formula: boolean;
  /** The state that the clause's heading names. */
  here?: string | undefined;
  /** The one timer that the sentence before has named, which "the timer" then means. */
  timer?: string | undefined;
}

export const frameFor = (machine: Machine | undefined, family: Family | undefined): Frame => ({
  machine,
  family,
  actor: '',
  triggers: [],
  draft: undefined,
  generated: [],
  each: false,
  decides: undefined,
  formula: false,
});

/** A name that a sentence brings into being, or merely uses. */
export interface Use {
  readonly kind:
    | 'state'
    | 'timer'
    | 'counter'
    | 'stored'
    | 'indication'
    | 'value'
    | 'ie'
    | 'message'
    | 'repeats'
    | 'single'
    | 'cites';
  readonly name: string;
  /** A title, a label, the IE of a value, the message of an IE, or the clause that is cited. */
  readonly about?: string | undefined;
}

export class Scene {
  readonly lexicon: Lexicon;
  readonly frame: Frame;
  readonly notes: Note[] = [];
  readonly uses: Use[] = [];
  /** Of several readings, the one that assumes least wins. */
  cost = 0;
  /** What "it", "if running" and "if requested" refer to. */
  timer: string | undefined;
  /** The value in brackets after that timer, where it is not the timer's own. */
  length: string | undefined;
  counter: string | undefined;
  state: string | undefined;
  readonly earlierTimer: string | undefined;
  target: { readonly name: string; readonly code?: string; readonly isIe?: boolean } | undefined;

  constructor(lexicon: Lexicon, frame: Frame) {
    this.lexicon = lexicon;
    this.frame = { ...frame, timer: undefined };
    this.earlierTimer = frame.timer;
  }

  get isForeign(): boolean {
    return this.frame.machine === undefined;
  }

  get isOnNetwork(): boolean {
    return this.frame.family?.role === 'client' || this.frame.family?.role === 'server';
  }

  /** The messages that the procedure is for. */
  get heard(): string[] {
    return this.frame.triggers.flatMap((trigger) =>
      trigger.startsWith('receive ') ? trigger.slice('receive '.length) : [],
    );
  }

  remark(rule: string, detail: string, cost = 0): void {
    this.notes.push({ rule, detail });
    this.cost += cost;
  }
}

export type Sense<Meaning> = (scene: Scene) => Meaning;

/** An expression. A literal's spelling is settled once it is known what holds it. */
export interface Value {
  readonly code: string;
  readonly literal?: string;
  /** A literal in capitals and without quotes, which may as well be an abbreviation. */
  readonly isBare?: boolean;
  /** The IE or stored value that it is. */
  readonly name?: string;
  /** Of the message received. */
  readonly isIe?: boolean;
  readonly isFlag?: boolean;
  readonly isDuration?: boolean;
}
