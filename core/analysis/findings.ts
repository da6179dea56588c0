/** One of `PROPERTIES`, or the name of one of the scenario's own. */
export type Property = string;

/** A procedure as the trace names it. */
export interface Culprit {
  readonly clause: string;
  readonly title: string;
}

/** A property that does not hold. The sentence is made only on demand, since a search meets each cause many times. */
export interface Violation {
  readonly property: Property;
  /** The timer, message or states concerned, without the names of UEs. */
  readonly subject: string;
  readonly ue: string;
  readonly detail: () => string;
  /** Procedures that share the blame, but do not make it a different cause. */
  readonly also?: string | undefined;
}

export interface Finding {
  readonly property: Property;
  readonly subject: string;
  readonly family: string;
  readonly t: number;
  readonly ue: string;
  readonly detail: string;
  readonly clauses: readonly string[];
  /** The same for every run with this cause, and under any numbering of the clauses. */
  readonly cause: string;
  /** Every copy of some message was lost, which no protocol could survive. */
  readonly unavoidable: boolean;
}
