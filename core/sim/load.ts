// Reads a scenario file. Every mistake comes back as `BadInput`, with its file, line and cause.
import { loadRevision, otherSideOf, readingsOf } from '../document/index.ts';
import { EARLIER, NO_FILES, type Files, type RevisionRef, type Spec } from '../spec/index.ts';
import { BadInput, Mistake, Names, parseSource, refuse, shape, type Problem, type Source } from '../text/index.ts';
import { SESSION_SECONDS } from '../wire/index.ts';
import { expectation } from './load-expectations.ts';
import { fault, KeyMistake, scriptEntry, type Cast } from './load-entries.ts';
import { KnownNames, loadGroups, loadNodes, type FleetSource } from './load-fleet.ts';
import { ownProperty, propertyExpectation } from './load-properties.ts';
import { withoutRepeats } from './repeated-entries.ts';
import { scenarioFile, scriptShape, type ScenarioFile, type ScriptFileEntry } from './scenario-shape.ts';
import { SERVER, type Note, type OwnProperty, type Scenario } from './scenario.ts';

export interface LoadOptions {
  readonly files?: Files;
  /** Replaces the scenario's revision. A UE that names its own keeps it. */
  readonly revision?: Spec;
  /** More revisions whose names the file may use. */
  readonly alongside?: readonly Spec[];
  readonly seed?: number;
}

const DEFAULT_LINK = { delay: 5, jitter: 0, loss: 0 };
const RUN_ON = 5000;

export function loadScenario(file: string, text: string, options: LoadOptions = {}): Scenario {
  return readScenario(parseSource(file, text), options);
}

export function readScenario(source: Source, options: LoadOptions = {}): Scenario {
  if (shape.isMapping(source.tree) && 'changes' in source.tree && !('ues' in source.tree))
    refuse(source.place(['changes']), "this is a change file, not a scenario; give it as a scenario's revision");
  const file = shape.readShape(source, scenarioFile);
  const reader = new shape.Reader(source);
  const warnings: Problem[] = [];

  const specs = new Map<unknown, Spec>();
  const specOf = (ref: RevisionRef): Spec => {
    if (!specs.has(ref.target)) specs.set(ref.target, loadRevision(ref, options.files ?? NO_FILES));
    return specs.get(ref.target)!;
  };
  const own = specOf(file.defaults?.revision ?? file.revision ?? { target: 'published', place: { file: source.file } });
  for (const { revision } of file.ues.values()) if (revision) specOf(revision);
  const spec = options.revision ?? own;
  const atHand = [spec, ...specs.values(), ...(options.alongside ?? [])];
  // A scenario for a change request may use what the change adds, and still runs on the text before it.
  const known = new KnownNames([
    ...atHand,
    ...atHand.flatMap((one) => (readingsOf(one).some(({ side }) => side === 'before') ? (otherSideOf(one) ?? []) : [])),
  ]);

  const repeats = withoutRepeats(file.script);
  const entries =
    file.script === undefined ? [] : (reader.child('script', repeats.distinct, scriptShape(known.indications)) ?? []);
  reader.finish();

  const fleet: FleetSource = { file, reader, spec, specOf, known, warnings, needsServer: needsServer(file, entries) };
  const nodes = loadNodes(fleet);
  const nodeNames = Names.of('UE', nodes);
  const groups = loadGroups(fleet, nodeNames);
  reader.finish();

  const cast: Cast = { reader, known, nodes: nodeNames, groups: Names.of('group', groups), injected: [] };
  const each = <Entry, Result>(
    key: string,
    entries: readonly shape.Item<Entry>[] | undefined,
    read: (entry: Entry, index: number) => Result,
  ): Result[] => {
    const results: Result[] = [];
    entries?.forEach(({ value, index }) => {
      try {
        results.push(read(value, index));
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        reader.report(error instanceof KeyMistake ? [key, index, error.key] : [key, index], error.message);
      }
    });
    return results;
  };
  const byTime = <Timed extends { at: number }>(entries: Timed[]): Timed[] =>
    entries.every(({ at }, i) => i === 0 || entries[i - 1]!.at <= at) ? entries : entries.sort((a, b) => a.at - b.at);

  const script = byTime(repeats.restore(each('script', entries, (entry, index) => scriptEntry(entry, index, cast))));
  const lastExpected = (file.expect ?? []).reduce((latest, { value }) => Math.max(latest, value.at ?? 0), 0);
  const until = file.until ?? Math.max(script.at(-1)?.at ?? 0, lastExpected) + RUN_ON;
  const faults = each('faults', file.faults, (entry, index) => fault(entry, index, cast));
  const properties: OwnProperty[] = [];
  each('properties', file.properties, (entry) => properties.push(ownProperty(entry, properties, cast)));
  const expectations = byTime(
    each('expect', file.expect, (entry, index) => {
      const { ue, holds, timer } = entry;
      if (holds !== undefined) return propertyExpectation(entry, index, until, properties, cast);
      if (timer !== undefined) throw new KeyMistake('timer', '"timer" goes with "holds"; write "running" or "stopped"');
      if (ue === undefined) throw new Mistake('the key "ue" is missing');
      const warn = (cause: string): number => warnings.push({ ...source.place(['expect', index]), cause });
      return expectation({ ...entry, ue }, index, until, cast, warn);
    }),
  );
  const ueName = (ue?: string): string | undefined => (ue === undefined ? undefined : nodeNames.get(ue).name);
  const notes = each('notes', file.notes, (note): Note => ({ ...note, ue: ueName(note.ue) }));
  if (reader.problems.length > 0) throw new BadInput(reader.problems);

  entries.forEach(({ value }) => {
    if (value.note) notes.push({ at: value.at, ue: ueName(value.ue), text: value.note });
  });
  const earlier = [...new Set(nodes.map((node) => node.spec))].flatMap(({ procedures }) =>
    procedures.flatMap(({ record }) => (record.note === EARLIER ? record.clause : [])),
  );
  for (const clause of new Set(earlier)) warnings.push({ file: source.file, cause: `${clause}: ${EARLIER}` });
  const late = (script.at(-1)?.at ?? 0) > until && script.find(({ at }) => at > until);
  if (late)
    warnings.push({
      ...source.place(['script', late.index]),
      cause: 'this entry comes after "until", so it never runs',
    });
  const firstSip =
    fleet.needsServer && script.find((entry) => entry.kind === 'do' && entry.indication.family.role === 'client');
  if (firstSip && until - firstSip.at > (SESSION_SECONDS / 2) * 1000)
    warnings.push({
      ...source.place(['script', firstSip.index]),
      cause: `a SIP session is due to be refreshed after ${SESSION_SECONDS / 2} s (RFC 4028), which is not modelled`,
    });

  return {
    file: source.file,
    title: file.title ?? '',
    story: file.story ?? '',
    spec,
    seed: options.seed ?? file.seed ?? 1,
    until,
    link: { ...DEFAULT_LINK, ...file.link },
    nodes,
    nodesById: new Map(nodes.map((node) => [node.id, node])),
    groups,
    groupsById: new Map(groups.map((group) => [group.id, group])),
    server: nodes.find(({ isServer }) => isServer),
    script,
    expectations,
    notes: byTime(notes),
    faults,
    properties,
    known: file.known ?? [],
    opensAt: file.opensAt,
    warnings,
  };
}

function needsServer(
  { expect = [], faults = [], ues }: ScenarioFile,
  script: readonly shape.Item<ScriptFileEntry>[],
): boolean {
  const means = (name?: string): boolean =>
    name?.length === SERVER.length && name.toLowerCase() === SERVER && !ues.has(name);
  return (
    script.some(({ value }) => value.do?.family.role === 'client' || means(value.ue) || means(value.from)) ||
    expect.some(({ value }) => means(value.ue)) ||
    faults.some(({ value }) => means(value.from) || means(value.to))
  );
}
