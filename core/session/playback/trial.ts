import { Bench, type Scenario, type Sink } from '../../sim/index.ts';
import { BadInput } from '../../text/index.ts';

/** Runs a scenario aside, only to listen to it. One that cannot go on is heard as far as it gets. */
export function listenTo(scenario: Scenario, until: number, sink: Sink): void {
  try {
    new Bench(scenario, { sink }).runUntil(until);
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
  }
}
