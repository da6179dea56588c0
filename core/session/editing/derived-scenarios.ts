// Scenarios that the bench writes itself: a finding's replay, a sweep's failing run, a run with other settings.
import type { Discovery } from '../../analysis/index.ts';
import { loadScenario, runScenario } from '../../sim/index.ts';
import { shape, spellDuration } from '../../text/index.ts';
import { ScenarioDocument } from './scenario-document.ts';
import { expectationsOf } from './state-expectations.ts';

export interface Overrides {
  /** A built-in name or a path, or the text of a change file that stands alone. */
  readonly revision?: { readonly name: string } | { readonly text: string } | undefined;
  readonly seed?: number | undefined;
  readonly loss?: number | undefined;
  readonly until?: number | undefined;
}

export function withOverrides(source: string, { revision, seed, loss, until }: Overrides): string {
  if ([revision, seed, loss, until].every((override) => override === undefined)) return source;
  const document = new ScenarioDocument(source);
  if (revision)
    document
      .delete(['defaults', 'revision'])
      .set(['revision'], 'name' in revision ? revision.name : document.foreign(revision.text));
  if (seed !== undefined) document.set(['seed'], seed);
  if (loss !== undefined) document.set(['link', 'loss'], loss);
  if (until !== undefined) document.set(['until'], spellDuration(until));
  return document.toString();
}

/** An ordinary scenario that runs into the finding, and expects the states in which it is seen. */
export function findingScenario(source: string, { recipe, property, detail, t, ue }: Discovery): string {
  const document = new ScenarioDocument(source)
    .set(['format'], shape.FORMAT)
    .set(['title'], `${property}: ${detail}`)
    .set(['until'], spellDuration(Math.ceil(t) + 1000))
    .delete(['story'])
    .delete(['expect'])
    .delete(['notes'])
    .append(['script'], ...recipe.script)
    .append(['faults'], ...recipe.faults);
  const { world } = runScenario({ ...loadScenario('finding', document.toString()), until: t });
  const names = world.scenario.nodes.map(({ name }) => name);
  return document
    .append(['expect'], ...expectationsOf(world, t, names.length > 8 ? [ue] : names))
    .append(['notes'], { at: spellDuration(t), ue, text: detail })
    .toString();
}
