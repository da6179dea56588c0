// Two runs side by side, as much of them as a window can show.
import { changedGraphs } from '../../chart/graph-change.ts';
import { makeComparison } from '../../chart/index.ts';
import type { Scenario } from '../../sim/index.ts';
import { DEFAULT_FILTER } from '../playback/chart-view.ts';
import type { Answers } from '../protocol/views.ts';

const MOST_PAIRS = 20_000;

export function comparison(scenario: Scenario, against: Scenario): Answers['compare'] {
  const { pairs, differences, ...rest } = makeComparison(scenario, against, DEFAULT_FILTER);
  return {
    ...rest,
    pairs: pairs.slice(0, MOST_PAIRS),
    differences: differences.slice(0, MOST_PAIRS),
    cut: Math.max(pairs.length, differences.length) > MOST_PAIRS,
    graphs: changedGraphs(scenario.spec, against.spec),
  };
}
