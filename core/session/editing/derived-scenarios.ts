// Scenarios that the bench writes itself: a finding's replay, a sweep's failing run, a run with other settings.
import { runChecked, WatchedRun, type Defect, type Discovery } from '../../analysis/index.ts';
import { readScenario, runScenario, varied, type Scenario, type ScriptEntry } from '../../sim/index.ts';
import { BadInput, shape, spellDuration } from '../../text/index.ts';
import { pairOf, ScenarioDocument, textOf } from './scenario-document.ts';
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

/** The scenario as far as it has been played. What it counts over the whole run is still counted where that used to end. */
export function lasting(source: string, until: number, reached: number): string {
  if (reached <= until) return source;
  const document = new ScenarioDocument(source).set(['until'], spellDuration(Math.ceil(reached)));
  for (const [index, entry] of document.entries(['expect']).entries())
    if (!pairOf(entry, 'at')) document.set(['expect', index, 'at'], spellDuration(until));
  return document.toString();
}

function withRecipe(source: string, { recipe }: Discovery, title: string, until: number): ScenarioDocument {
  return new ScenarioDocument(source)
    .set(['format'], shape.FORMAT)
    .set(['title'], title)
    .set(['until'], spellDuration(until))
    .delete(['story'])
    .delete(['expect'])
    .delete(['notes'])
    .delete(['opensAt'])
    .append(['script'], ...recipe.script)
    .append(['faults'], ...recipe.faults);
}

/** Whether the finding's run, on this scenario and its revision, has the same finding. */
export function repeatsIn(source: string, finding: Discovery): boolean {
  const { t, property, subject, ue } = finding;
  let isSeen = false;
  try {
    const scenario = readScenario(withRecipe(source, finding, property, Math.ceil(t) + 1000).asSource('finding'));
    new WatchedRun(scenario, {
      onFinding: (one) => (isSeen ||= one.property === property && one.subject === subject && one.ue === ue),
    }).runUntil(scenario.until);
  } catch (error) {
    // The run may need an indication or a message that this revision lacks.
    if (!(error instanceof BadInput)) throw error;
  }
  return isSeen;
}

/** Longer than a group is given to mend itself. */
const MOST_WAIT_MS = 120_000;

/** A finding is made at the last step before its time runs out, which comes later beside a group's periodic messages. */
function runningInto(source: string, finding: Discovery, title: string, runOn = 1000): [ScenarioDocument, Scenario] {
  const { t, property, subject } = finding;
  const document = withRecipe(source, finding, title, Math.ceil(t) + runOn);
  const scenario = readScenario(document.asSource('finding'));
  const isOther = (entry: ScriptEntry): boolean =>
    entry.kind === 'do' && entry.indication.family.name !== finding.family;
  if (scenario.groups.length === 0 || !scenario.script.some(isOther)) return [document, scenario];
  let seen: number | undefined;
  const run = new WatchedRun(scenario, {
    onFinding: (one) =>
      (seen ??= one.t >= t && one.property === property && one.subject === subject ? one.t : undefined),
  });
  while (seen === undefined && run.bench.nextTime() <= t + MOST_WAIT_MS) run.step();
  return [document.set(['until'], spellDuration(Math.ceil(seen ?? t) + runOn)), scenario];
}

/** An ordinary scenario that runs into the finding, and expects the states in which it is seen. */
export function findingScenario(source: string, finding: Discovery): string {
  const { property, detail, t, ue } = finding;
  const [document, scenario] = runningInto(source, finding, `${property}: ${detail}`);
  const { world } = runScenario(varied(scenario, { until: t }));
  const names = world.scenario.nodes.map(({ name }) => name);
  return document
    .append(['expect'], ...expectationsOf(world, t, names.length > 8 ? [ue] : names))
    .append(['notes'], { at: spellDuration(t), ue, text: detail })
    .toString();
}

/** The scenario as being about this finding alone, which its one caption says. */
export function aboutFinding(source: string, { t, detail }: Pick<Discovery, 't' | 'detail'>): string {
  return new ScenarioDocument(source)
    .delete(['notes'])
    .append(['notes'], { at: spellDuration(t), text: detail })
    .toString();
}

/** The captions of a defect: its provocation, the step to blame, and what goes wrong. */
export function defectNotes({ marks, t, ue, harm, blame }: Discovery): object[] {
  // A procedure that never ran has no row of its own.
  const unmarked =
    blame && !marks.some(({ text }) => text === blame.sentence) ? [{ at: t, ue, text: blame.sentence }] : [];
  return [...marks, ...unmarked, { at: t, ue, text: harm }].map((note) => ({ ...note, at: spellDuration(note.at) }));
}

const told = (document: ScenarioDocument, { detail, witness }: Defect): ScenarioDocument =>
  document
    .set(['story'], detail)
    .set(['opensAt'], spellDuration(witness.t))
    .append(['notes'], ...defectNotes(witness));

/** Longer than a lapse is borne with, so that the chart shows that it lasts. */
const SEEN_TO_LAST_MS = 2500;

/** A scenario that runs into the defect. It opens at the moment at which it goes wrong, with the provocation marked. */
export const defectScenario = (source: string, defect: Defect): string =>
  told(runningInto(source, defect.witness, defect.witness.harm, SEEN_TO_LAST_MS)[0], defect).toString();

/** Long enough for any retransmission, so that a text which only puts the fault off does not pass. */
const TEST_MARGIN_MS = 5000;
const MOST_DOUBLINGS = 8;

/**
 * The defect's run as a test. It expects only that the property holds, so any text that mends the defect passes.
 * `linked` is `source` with the paths of its change files in place of their copies, so that the test follows them.
 */
export function defectTest(source: string, defect: Defect, linked = source): string {
  const { witness, id } = defect;
  const { property, subject, ue, t } = witness;
  const holds = { holds: property, ...(property === 'stray-timer' && { ue, timer: subject }) };
  const write = (text: string, margin: number): ScenarioDocument =>
    told(withRecipe(text, witness, `Mended: ${id}`, Math.ceil(t) + margin).append(['expect'], holds), defect);
  // A group is given time to mend itself, and the test has to outlast that.
  for (let doublings = 0; ; doublings++) {
    const margin = TEST_MARGIN_MS * 2 ** doublings;
    const test = write(source, margin);
    if (doublings === MOST_DOUBLINGS || runChecked(readScenario(test.asSource('test'))).failures.length > 0)
      return (linked === source ? test : write(linked, margin)).toString();
  }
}

/** The entry of a scenario's `known` list that covers the defect as it is now. */
export const knownEntry = ({ id, severity, blame, clauses }: Defect): object => ({
  defect: id,
  severity,
  clauses: blame && clauses,
});

/** The scenario with the defect marked as known, or no longer so. */
export function withKnown(source: string, defect: Defect, isKnown = true): string {
  const names = (entry: unknown): boolean =>
    (textOf(pairOf(entry, 'defect')?.value) ?? textOf(entry))?.toLowerCase() === defect.id;
  const document = new ScenarioDocument(source).prune(['known'], names);
  return (isKnown ? document.append(['known'], knownEntry(defect)) : document).toString();
}
