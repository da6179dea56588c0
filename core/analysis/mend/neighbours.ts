// Runs that differ from the scenario's only in their timing, or in which copy a fault strikes. An edit that merely shifts
// a message past the fault puts the one run right, and not these.
import type { Scenario } from '../../sim/index.ts';
import type { Goal } from './goal.ts';
import { play, type Effort } from './play.ts';
import type { Trial } from './trials.ts';

const SHIFTS_MS = [-2, 3, -12, 14, -45, 50, 300];
const MOST_SHIFTED_ENTRIES = 3;
const MOST_NEIGHBOURS = 8;

function* variationsOf(scenario: Scenario): Generator<Scenario> {
  const { script, faults, link } = scenario;
  yield { ...scenario, seed: scenario.seed + 1 };
  yield { ...scenario, link: { ...link, delay: link.delay * 1.5 } };
  for (const shift of SHIFTS_MS) {
    for (let from = Math.max(1, script.length - MOST_SHIFTED_ENTRIES); from < script.length; from++)
      if (script[from]!.at + shift > script[from - 1]!.at)
        yield {
          ...scenario,
          script: script.map((entry, index) => (index < from ? entry : { ...entry, at: entry.at + shift })),
        };
    if (shift > 0 && faults.some(({ by }) => by > 0))
      yield { ...scenario, faults: faults.map((fault) => (fault.by > 0 ? { ...fault, by: fault.by + shift } : fault)) };
  }
}

export function neighboursOf(witness: Trial, { sightings }: Goal, effort: Effort, allowance: number): Trial[] {
  const limit = effort.spent + allowance;
  const marks = [Math.max(0, ...sightings.map(({ finding }) => finding.t)) + 2 * Math.max(...SHIFTS_MS)];
  const neighbours: Trial[] = [];
  for (const scenario of variationsOf({ ...witness.scenario, expectations: [] })) {
    if (effort.spent > limit || neighbours.length === MOST_NEIGHBOURS) break;
    const before = play({ scenario, marks }, effort);
    if (before?.seen.some(({ key }) => sightings.some((one) => one.key === key)))
      neighbours.push({ scenario, marks, before });
  }
  // A message that is sent once more takes the place of the one that a rule counted on.
  const { faults } = witness.scenario;
  for (const by of faults.some(({ nth }) => nth) ? [1, 2, -1] : []) {
    const recounted = faults.map((fault) => (fault.nth ? { ...fault, nth: fault.nth.map((nth) => nth + by) } : fault));
    const run = { scenario: { ...witness.scenario, expectations: [], faults: recounted }, marks };
    const before = play(run, effort);
    const isQuiet =
      before && !before.seen.some(({ finding }) => sightings.some((one) => one.finding.cause === finding.cause));
    if (isQuiet) neighbours.push({ ...run, before });
  }
  return neighbours;
}
