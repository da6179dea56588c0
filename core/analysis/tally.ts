// What a search has found so far: the best run for each cause.
import type { Scenario } from '../sim/index.ts';
import { replayOf, type Path, type Recipe } from './choices.ts';
import type { Discovery } from './defects/defects.ts';
import { diagnose } from './defects/diagnosis.ts';
import type { Finding } from './findings.ts';

export interface Found {
  readonly finding: Finding;
  readonly base: Scenario;
  readonly path: Path | undefined;
  readonly length: number;
  /** A user answers a call that was never presented, so any other run is a better one. */
  readonly isOdd: boolean;
}

export interface Examined {
  readonly discovery: Discovery;
  /** It runs into the finding. */
  readonly scenario: Scenario;
}

export class Tally {
  readonly reached = new Set<string>();
  states = 0;
  transitions = 0;
  private readonly found = new Map<string, Found>();
  private readonly examined = new WeakMap<Found, Examined>();

  wants(cause: string, length: number, isOdd: boolean): boolean {
    const best = this.found.get(cause);
    return !best || (best.isOdd === isOdd ? length < best.length : best.isOdd);
  }

  add(found: Found): void {
    this.found.set(found.finding.cause, found);
  }

  /** Shortest first, and the unavoidable ones last. */
  list(test: (finding: Finding) => boolean = () => true): Examined[] {
    return [...this.found.values()]
      .filter(({ finding }) => test(finding))
      .sort((a, b) => Number(a.finding.unavoidable) - Number(b.finding.unavoidable) || a.length - b.length)
      .map((found) => this.examined.get(found) ?? this.examined.set(found, examine(found)).get(found)!);
  }
}

function examine({ finding, base, path, length }: Found): Examined {
  const { scenario, recipe }: { scenario: Scenario; recipe: Recipe } = replayOf(base, path);
  const inferred = base.nodes.some(({ spec }) =>
    spec.procedures.some(
      ({ record: { clause, part, basis } }) => basis === 'inferred' && !part && finding.clauses.includes(clause),
    ),
  );
  return { scenario, discovery: { ...finding, ...diagnose(scenario, finding), recipe, length, inferred } };
}
