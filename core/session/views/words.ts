import { inWords } from '../../chart/index.ts';
import type { Scenario } from '../../sim/index.ts';
import type { Spec } from '../../spec/index.ts';

/** A sentence about this scenario in the specification's words, with the names of its UEs and groups as they were typed. */
export const worded = (scenario: Scenario, text: string, spec: Spec = scenario.spec): string =>
  inWords(
    spec,
    text,
    [...scenario.nodes, ...scenario.groups].flatMap(({ name }) => (text.includes(name) ? name : [])),
  );
