// All that the package promises a program. It is stated by hand so that no inner type can leak; index.ts is checked against it.

export interface Problem {
  readonly file: string;
  readonly line?: number | undefined;
  readonly cause: string;
}

/** A mistake in a scenario, a change file or an option. Its message has a line `file:line: cause` for each problem. */
export declare class InputError extends Error {
  readonly problems: readonly Problem[];
  constructor(problems: readonly Problem[]);
}

export interface Options {
  /** The file that the text came from. Errors name it, and its change files are found beside it. */
  readonly file?: string | undefined;
  /** Replaces the scenario's seed. */
  readonly seed?: number | undefined;
  /** The revision on which a document applies; `published` by default. */
  readonly base?: string | undefined;
}

export interface RunOptions extends Options {
  /** Replaces the scenario's revision: a built-in name, or the path of a change file or a document from the working folder. */
  readonly revision?: string | undefined;
}

/** A line of `run --json`. docs/trace.md says which fields each kind has. */
export interface TraceLine {
  /** Milliseconds from the start. */
  readonly t: number;
  readonly kind: string;
  readonly ue?: string;
  readonly clause?: string;
  readonly message?: string;
  readonly from?: string;
  readonly to?: string;
  readonly ies?: Readonly<Record<string, unknown>>;
  readonly hex?: string;
  readonly machine?: string;
  readonly timer?: string;
  readonly action?: string;
  readonly ok?: boolean;
  readonly detail?: string;
  readonly [field: string]: unknown;
}

export interface RunResult {
  /** Every expectation held. */
  readonly ok: boolean;
  /** The run passed over no text of a document that could not be read. */
  readonly complete: boolean;
  readonly unread: readonly string[];
  /** The clauses that ran: the user's own, the bench's reading of a 3GPP text, and the bench's reconstruction. */
  readonly ran: Readonly<Record<'document' | 'change' | 'text' | 'reconstructed', readonly string[]>>;
  readonly trace: TraceLine[];
  /** What is odd about the scenario, but does not keep it from running. */
  readonly warnings: Problem[];
}

/** Runs a scenario, given as YAML or JSON text. */
export declare function run(text: string, options?: RunOptions): RunResult;

export interface ExploreOptions extends RunOptions {
  /** The most user indications in a run; 2 by default. */
  readonly indications?: number | undefined;
  /** The most drops, duplicates and delays in a run; 1 by default. */
  readonly drops?: number | undefined;
  /** Whose indications to try; by default, those of off-network call control. Also `floor`, `sip` and `group+alert`. */
  readonly families?: readonly string[] | undefined;
  /** In seconds; 60 by default. */
  readonly timeLimit?: number | undefined;
  /** The megabytes by which the process may grow; 1000 by default. */
  readonly memoryLimit?: number | undefined;
}

export interface Finding {
  readonly property: string;
  readonly detail: string;
  readonly clauses: readonly string[];
  /** The text of a scenario that replays it, and needs no other file. */
  readonly scenario: string;
  /** How many indications and faults it takes. */
  readonly length: number;
  /** Every copy of some message is lost, which any protocol would suffer from. */
  readonly unavoidable: boolean;
  /** It rests on a procedure that is inferred, and not taken from a text. */
  readonly inferred: boolean;
  /** The `id` of its defect. */
  readonly defect: string;
}

/** The findings that have one root. */
export interface Defect {
  /** The same in every search; a scenario's `known` list names it. */
  readonly id: string;
  readonly severity: 'harmful' | 'latent' | 'editorial' | 'unavoidable';
  /** What provokes it, what goes wrong, and which step is to blame. */
  readonly detail: string;
  /** The first of those sentences. */
  readonly trigger: string;
  /** The clauses to blame. `label` is the step's in the first, and `trust` says whose words that clause is. */
  readonly clauses: readonly string[];
  readonly label?: string | undefined;
  readonly trust?: 'document' | 'change' | 'text' | 'reconstructed' | 'inferred' | undefined;
  /** A user answers a call that was never presented. */
  readonly unpresented: boolean;
  /** The scenario marks it as known. */
  readonly known: boolean;
  /** The text of a scenario that replays it, and of one that fails until it is mended. */
  readonly scenario: string;
  readonly test: string;
}

export interface ExploreResult {
  /** Most serious first. */
  readonly defects: Defect[];
  /** Shortest first, and the unavoidable ones last. */
  readonly findings: Finding[];
  readonly states: number;
  readonly transitions: number;
  readonly complete: boolean;
  /** The limit at which an incomplete search stopped. */
  readonly stopped?: string | undefined;
  /** The procedures that no run reached. */
  readonly unreached: readonly string[];
}

/** Searches for defects, on from the end of the scenario's script. It blocks its thread until it is done. */
export declare function explore(text: string, options?: ExploreOptions): ExploreResult;

export interface Side {
  /** What happens under this revision, in words. */
  readonly value: string;
  readonly clause?: string | undefined;
}

export interface Difference {
  readonly t: number;
  readonly ue: string;
  readonly what: 'message' | 'state' | 'timer' | 'stored';
  /** The message, machine, timer or stored value. */
  readonly subject: string;
  readonly a: Side;
  readonly b: Side;
  readonly detail: string;
}

export interface CompareResult {
  readonly same: boolean;
  /** Earliest first. */
  readonly differences: Difference[];
}

/** Where the revisions `a` and `b` part ways on one scenario. */
export declare function compare(text: string, a: string, b: string, options?: Options): CompareResult;
