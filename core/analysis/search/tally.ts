// What a search has found so far: the best run for each cause.
import type { Scenario } from '../../sim/index.ts';
import type { Discovery } from '../defects/defects.ts';
import { diagnose } from '../defects/diagnosis.ts';
import type { Finding } from '../findings.ts';
import type { Move } from './choices.ts';
import { replayOf, type Route } from './replay.ts';

/** Where the routes of one search start, and what they choose from. */
export interface Origin {
  readonly base: Scenario;
  readonly moves: readonly Move[];
}

export interface Found {
  readonly finding: Finding;
  readonly route: Route;
  readonly length: number;
  /** A user answers a call that was never presented, so any other run is a better one. */
  readonly isOdd: boolean;
}

/** With the share of the work that found it, and how far into that. */
type Dated = Found & { readonly share: number; readonly transition: number };
type Kept = Dated & { readonly origin: Origin };

interface News {
  readonly found: readonly Dated[];
  readonly reached: readonly string[];
  readonly transitions: number;
}

export interface Examined {
  readonly discovery: Discovery;
  /** It runs into the finding. */
  readonly scenario: Scenario;
}

export class Tally {
  states = 0;
  transitions = 0;
  origin!: Origin;
  reached = new Set<string>();
  private found = new Map<string, Kept>();
  private readonly examined = new WeakMap<Kept, Examined>();
  private shares = 0;
  private share = 0;
  private begunAt = 0;

  /** Gives the number of the first. The one after the last is for the work that follows. */
  reserveShares(count: number): number {
    const first = this.shares + 1;
    this.shares = first + count;
    return first;
  }

  begin(share: number): void {
    this.share = share;
    this.begunAt = this.transitions;
  }

  wants(cause: string, length: number, isOdd: boolean, share = this.share): boolean {
    const best = this.found.get(cause);
    if (!best || best.isOdd !== isOdd) return !best || best.isOdd;
    return length < best.length || (length === best.length && share < best.share);
  }

  add(found: Found): void {
    const { share, origin } = this;
    this.found.set(found.finding.cause, { ...found, share, transition: this.transitions - this.begunAt, origin });
  }

  /** What the share at hand has added, for another thread to `merge`. */
  news(): string {
    const found = [...this.found.values()].flatMap((one) =>
      one.share === this.share ? { ...one, origin: undefined } : [],
    );
    return JSON.stringify({
      found,
      reached: [...this.reached],
      transitions: this.transitions - this.begunAt,
    } satisfies News);
  }

  merge(text: string): void {
    const { found, reached, transitions } = JSON.parse(text) as News;
    for (const one of found) {
      const { cause } = one.finding;
      if (this.wants(cause, one.length, one.isOdd, one.share)) this.found.set(cause, { ...one, origin: this.origin });
    }
    for (const id of reached) this.reached.add(id);
    this.transitions += transitions;
  }

  /** Gives a function that takes back all that is added from now on. */
  mark(): () => void {
    const { states, transitions } = this;
    const [found, reached] = [new Map(this.found), new Set(this.reached)];
    return () => {
      Object.assign(this, { states, transitions, found, reached });
      this.begin(this.shares);
    };
  }

  /** Shortest first, and the unavoidable ones last. */
  list(test: (finding: Finding) => boolean = () => true): Examined[] {
    return [...this.found.values()]
      .filter(({ finding }) => test(finding))
      .sort(
        (a, b) =>
          a.length - b.length ||
          a.share - b.share ||
          a.transition - b.transition ||
          (a.finding.cause < b.finding.cause ? -1 : 1),
      )
      .map((found) => this.examined.get(found) ?? this.examined.set(found, examine(found)).get(found)!)
      .sort((a, b) => Number(a.discovery.unavoidable) - Number(b.discovery.unavoidable));
  }
}

function examine({ finding, origin: { base, moves }, route, length }: Kept): Examined {
  const { scenario, recipe } = replayOf(base, moves, route);
  const inferred = base.nodes.some(({ spec }) =>
    spec.procedures.some(
      ({ record: { clause, part, basis } }) => basis === 'inferred' && !part && finding.clauses.includes(clause),
    ),
  );
  return { scenario, discovery: { ...finding, ...diagnose(scenario, finding), recipe, length, inferred } };
}
