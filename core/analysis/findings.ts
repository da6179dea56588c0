export const PROPERTIES = {
  agreement: 'Once the exchange has settled, the UEs of a call agree that it exists, and on its type',
  'stored-type': 'The stored call type fits the state',
  'stray-timer': 'No timer outlives its call, or runs in a state that cannot use it',
  'ignored-answer': 'An answer to a request that is still pending is not discarded',
  'cannot-cancel': 'Some user is able to end an emergency',
  'unrequested-upgrade': 'An emergency that was ended does not return unless a user asks',
  ambiguous: 'Two procedures with different effects never claim one event',
  'media-left-up': 'No media session outlives its call',
} as const;

export type Property = keyof typeof PROPERTIES;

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
  readonly t: number;
  readonly ue: string;
  readonly detail: string;
  readonly clauses: readonly string[];
  /** The same for every run with this cause, and under any numbering of the clauses. */
  readonly cause: string;
  /** Every copy of some message was lost, which no protocol could survive. */
  readonly unavoidable: boolean;
}
