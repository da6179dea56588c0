// What there is to mend in a scenario's run, and which of its expectations a repair has to keep.
import { SEVERITIES, type Expectation, type Scenario } from '../../sim/index.ts';
import type { State } from '../../spec/index.ts';
import type { Discovery } from '../defects/defects.ts';
import { diagnose } from '../defects/diagnosis.ts';
import type { Effort, Outcome, Seen } from './play.ts';

export interface Sighting extends Seen {
  readonly discovery: Discovery;
}

export interface Goal {
  readonly sightings: readonly Sighting[];
  /** The expectations that have to hold afterwards, by index. */
  readonly required: ReadonlySet<number>;
  /** Those that describe the faulty run, and should hold if they can. Any other states the fault itself. */
  readonly wished: ReadonlySet<number>;
}

/** The most that are diagnosed; a large fleet may have each at every UE. */
const MOST_SIGHTINGS = 60;
const SAME_TIME_MS = 0.01;

export function sightingsOf(scenario: Scenario, seen: readonly Seen[], effort: Effort): Sighting[] {
  const bare = { ...scenario, expectations: [] };
  const byCause = new Map<string, Discovery>();
  return seen.flatMap((one, index) => {
    const { finding } = one;
    effort.tick();
    const diagnosis = index < MOST_SIGHTINGS ? diagnose(bare, finding) : byCause.get(finding.cause);
    if (!diagnosis) return [];
    const discovery = {
      ...diagnosis,
      ...finding,
      unavoidable: diagnosis.unavoidable,
      recipe: { script: [], faults: [] },
      length: 0,
      inferred: false,
    };
    byCause.set(finding.cause, discovery);
    return { ...one, discovery };
  });
}

const covers = ({ holds, at }: Expectation, { finding: { property, ue, subject, t } }: Seen): boolean =>
  holds?.property === property && (holds.ue ?? ue) === ue && (holds.timer ?? subject) === subject && t <= at;

/** A scenario that a search wrote has what goes wrong as a caption. A group's may show only after it has had time to heal. */
export const isCaptioned = ({ notes }: Scenario, { discovery: { t, detail, harm }, sites }: Sighting): boolean =>
  notes.some(
    ({ at, text }) =>
      (Math.abs(at - t) < SAME_TIME_MS || (sites[0]?.group && at < t)) && (text === detail || text === harm),
  );

/** When the step to blame ran. */
const onsetOf = ({ discovery: { t, marks } }: Sighting): number => Math.min(t, marks.at(-1)?.at ?? t);

/** It expects the very thing that the finding names. */
function states(scenario: Scenario, expectation: Expectation, sighting: Sighting): boolean {
  const { at, node, running, states: expected, stored, holds } = expectation;
  const { property, subject, ue, t } = sighting.finding;
  if (holds || at < onsetOf(sighting) - SAME_TIME_MS) return false;
  if (scenario.notes.some((note) => note.at === at) && at <= t + SAME_TIME_MS && isCaptioned(scenario, sighting))
    return true;
  if (node.name !== ue) return false;
  const { slots } = sighting.sites[0]?.family ?? {};
  if (property === 'stored-type')
    return stored.has(slots?.['call-type']?.name ?? '') && expected.every((name) => isNear(name, subject));
  if (property === 'media-left-up') return stored.has(slots?.media?.name ?? '');
  return running.includes(subject) || expected.includes(subject);

  function isNear(name: string, other: string): boolean {
    return name === other || node.spec.states.find(name)?.machine !== node.spec.states.find(other)?.machine;
  }
}

/** Between them, the expectations tell of a harm: UEs out of step, two talkers, or what follows a user's vain request. */
function describes(held: readonly Expectation[], sighting: Sighting, { acts }: Outcome): boolean {
  const { finding, discovery, sites } = sighting;
  if (discovery.severity === 'latent') return false;
  const later = held.filter(({ at, holds }) => !holds && at >= onsetOf(sighting));
  const expected = later.flatMap(({ node, at, states: names }) =>
    names.flatMap((name) => ({ node, at, state: node.spec.states.find(name) })),
  );
  const isAtOdds = (a: State | undefined, b: State | undefined): boolean =>
    a !== undefined &&
    b !== undefined &&
    (a.machine.role === 'floor'
      ? a.role === 'talking' && b.role === 'talking'
      : a.machine.name === b.machine.name && (a.call !== b.call || a.type !== b.type));
  const { slots } = sites[0]?.family ?? {};
  const disputed = [slots?.['users-in-emergency'], slots?.['call-identifier'], slots?.originator].map(
    (slot) => slot?.name ?? '',
  );
  const refusal = acts.find(({ t, accepted }) => t >= finding.t && !accepted);
  return (
    expected.some((a) => expected.some((b) => a.node !== b.node && a.at === b.at && isAtOdds(a.state, b.state))) ||
    later.some(({ node, stored }) => node.name === finding.ue && disputed.some((name) => stored.has(name))) ||
    (finding.property === 'cannot-cancel' && refusal !== undefined && later.some(({ at }) => at >= refusal.t))
  );
}

function goalOf(scenario: Scenario, outcome: Outcome, sightings: readonly Sighting[], all: readonly Sighting[]): Goal {
  const { failed } = outcome;
  const held = scenario.expectations.filter(({ index }) => !failed.has(index));
  const stating = held.filter((expectation) => sightings.some((one) => states(scenario, expectation, one)));
  const told = sightings.filter(
    (one) => describes(held, one, outcome) || stating.some((other) => states(scenario, other, one)),
  );
  const from = Math.min(...told.map(onsetOf));
  const isOthers = (expectation: Expectation): boolean =>
    sightings.length < all.length && !sightings.some((one) => covers(expectation, one));
  const wished = scenario.expectations.filter((expectation) =>
    failed.has(expectation.index) ? isOthers(expectation) : !expectation.holds && expectation.at >= from,
  );
  const indices = (some: readonly Expectation[]): Set<number> => new Set(some.map(({ index }) => index));
  return {
    sightings,
    required: indices(scenario.expectations.filter((one) => !wished.includes(one))),
    wished: indices(wished.filter((one) => !stating.includes(one))),
  };
}

/** The goals to try, one after another until one is reached. With `defect`, that one alone. */
export function goalsOf(scenario: Scenario, outcome: Outcome, all: readonly Sighting[], defect?: string): Goal[] {
  const ofDefect = (id: string): Sighting[] => all.filter(({ discovery }) => discovery.defect === id);
  const captioned = all.filter(
    (one) => isCaptioned(scenario, one) && (defect ?? one.discovery.defect) === one.discovery.defect,
  );
  const tested = all.filter((one) => scenario.expectations.some((expectation) => covers(expectation, one)));
  const meant = defect === undefined ? [...captioned, ...tested] : captioned.length > 0 ? captioned : ofDefect(defect);
  // What a harm follows from goes with it, and so does the same thing at the other end.
  const isKin = ({ discovery: a }: Sighting, { discovery: b }: Sighting): boolean =>
    a.defect === b.defect && (!scenario.spec.timers.find(a.subject) || b.harm.includes(a.subject));
  const kin = all.filter((one) => meant.includes(one) || meant.some((other) => isKin(one, other)));

  const isKnown = (id: string): boolean => scenario.known.some((mark) => mark.defect.toLowerCase() === id);
  const open = all.filter(({ discovery }) => !isKnown(discovery.defect) && discovery.severity !== 'unavoidable');
  const unsaid = (open.length > 0 ? open : all).toSorted(
    (a, b) => SEVERITIES.indexOf(a.discovery.severity) - SEVERITIES.indexOf(b.discovery.severity),
  );
  const lists =
    meant.length > 0 || defect !== undefined
      ? [kin, kin.filter((one) => meant.includes(one) || one.discovery.severity === 'harmful')]
      : [unsaid, ...[...new Set(unsaid.map(({ discovery }) => discovery.defect))].map(ofDefect)];
  const sets = lists.map((list) => all.filter((one) => list.includes(one)));
  const distinct = sets.filter(
    (set, index) =>
      sets.findIndex((other) => other.length === set.length && other.every((one) => set.includes(one))) === index,
  );
  const wanted = distinct.filter((set) => set.length > 0 || (defect === undefined && outcome.failed.size > 0));
  return wanted.map((sightings) => goalOf(scenario, outcome, sightings, all));
}
