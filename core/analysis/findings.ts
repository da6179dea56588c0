import type { Site, World } from '../sim/index.ts';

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

/** A violation with the procedures to blame for it. */
export interface Charge {
  readonly violation: Violation;
  readonly culprits: readonly Culprit[];
  readonly sites: readonly Site[];
  /** Its property and subject. */
  readonly key: string;
  readonly cause: string;
  readonly unavoidable: boolean;
}

export const keyOf = ({ property, subject }: Violation): string => `${property}|${subject}`;

/** `shared`: it is between two UEs, so a loss of every copy of a message, if `isLost`, makes it unavoidable. */
export function charge(
  violation: Violation,
  culprits: readonly Culprit[],
  sites: readonly Site[],
  shared = false,
  isLost = false,
): Charge {
  const unavoidable = shared && isLost;
  // What brought each of two UEs to where it is; or, within one UE, the procedure that the event set off first.
  const blamed = culprits.slice(0, shared ? 2 : 1).map(({ title }) => title);
  const key = keyOf(violation);
  return { violation, culprits, sites, key, cause: [key, unavoidable, ...blamed.sort()].join('|'), unavoidable };
}

export function findingOf({ violation, culprits, sites, cause, unavoidable }: Charge, world: World): Finding {
  const { property, subject, ue } = violation;
  // What started a stray timer shares the blame, but does not make it a different cause.
  const timers = property === 'stray-timer' ? world.read(sites[0]!).timers : [];
  const also = timers.find(({ timer }) => timer.name === subject)?.startedBy;
  const clauses = [...new Set([...culprits.map(({ clause }) => clause), ...(also ? [also] : [])])];
  const family = sites[0]?.family.name ?? '';
  return { property, subject, family, t: world.now, ue, detail: violation.detail(), clauses, cause, unavoidable };
}
