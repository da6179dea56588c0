// A caller in JavaScript has no types, so its options are checked as a file's keys are.
import { shape, treeSource, type Shape } from '../core/text/index.ts';
import type * as Api from './api.d.cts';
import { withInputErrors } from './errors.ts';

const { entry, list, number, text } = shape;

const common = { file: text, base: text, seed: number(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) };

export const compareOptions: Shape<Api.Options> = entry(common);
export const runOptions: Shape<Api.RunOptions> = entry({ ...common, revision: text });
export const exploreOptions: Shape<Api.ExploreOptions> = entry({
  ...common,
  revision: text,
  indications: number(0, 9),
  drops: number(0, 9),
  families: list(text),
  timeLimit: number(0.01, 1e6, 'number'),
  memoryLimit: number(1, 1e6),
});

export function readOptions<Options>(given: unknown, known: Shape<Options>): Options {
  const tree = shape.isMapping(given)
    ? Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
    : (given ?? {});
  return withInputErrors('options', () => shape.readShape(treeSource('options', tree), known));
}
