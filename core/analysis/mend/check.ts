// A draft made into a repair: written as a change file, compiled in the ordinary way, run, and searched.
import type { Scenario } from '../../sim/index.ts';
import { compile, procedureId, type Definitions, type Spec } from '../../spec/index.ts';
import { compareDefects, defectsOf, type Defect, type Discovery } from '../defects/defects.ts';
import { textAfter, sizeOf } from './edits.ts';
import { applied, entriesOf } from './entries.ts';
import { sightingsOf, type Goal, type Sighting } from './goal.ts';
import { costOf, MOST_EDITS, type Draft } from './hunt.ts';
import { play, type Effort } from './play.ts';
import type { DefectNote, Repair } from './repair.ts';
import type { Searched, Searches } from './searches.ts';
import { sentencesOf } from './sentences.ts';
import type { Trials } from './trials.ts';
import { unlessRefused } from './workbench.ts';

export interface Subject {
  readonly definitions: Definitions;
  /** The scenario, with this in the place of its revision. */
  readonly on: (spec: Spec) => Scenario;
  readonly sightings: readonly Sighting[];
  readonly searches: Searches;
  readonly effort: Effort;
}

export interface Checked {
  readonly draft: Draft;
  readonly repair: Repair;
  /** The lower, the better. */
  readonly score: number;
  /** The same, if what it introduces is left aside. */
  readonly merit: number;
  /** It introduces nothing, except where the text never got to before. */
  readonly isClean: boolean;
  /** The runs in which it does new harm, or in which the fault is still there. */
  readonly objections: readonly (readonly [Searched, Discovery])[];
  /** It only puts this one run right, and no search finds anything better than before. */
  readonly isDodge: boolean;
}

const PENALTY = { harmful: 3, latent: 1.2, editorial: 1, unavoidable: 0.3 };
const COMPILING_EFFORT = 4000;

export const noteOf = ({ id, severity, detail, clauses, partly = false }: Defect): DefectNote => ({
  id,
  severity,
  detail,
  clauses,
  partly,
});

/** Before any search. */
export function scoreOf(
  { edits, verdict: { fresh, mended, differences, remains } }: Draft,
  countsFresh = true,
): number {
  const harm = fresh.reduce((sum, { isHarm }) => sum + (isHarm ? 0.8 : 0.3), 0);
  const doubts =
    Math.min(1.5, 0.3 * differences) + (remains.length > 0 ? 0.8 : 0) + (countsFresh ? Math.min(2, harm) : 0);
  return costOf(edits) + doubts - 0.5 * Math.log2(1 + mended);
}

/** The families whose search can tell of this draft. */
export function familiesOf({ edits }: Draft, spec: Spec, families: readonly string[]): string[] {
  const machines = edits.map(({ after }) => spec.procedures.find(({ id }) => id === procedureId(after))!.machine);
  const floor = spec.families.all.find(({ role }) => role === 'floor')?.name;
  const touchesFloor = machines.some(({ role }) => role === 'floor');
  if (!touchesFloor || !floor) return [...families];
  return [...new Set([...families, floor])];
}

/** Undefined if it does not stand up. */
export function check(
  draft: Draft,
  families: readonly string[],
  subject: Subject,
  goal: Goal,
  trials: Trials,
): Checked | undefined {
  const { definitions, searches, effort } = subject;
  const { witness } = trials;
  const text = textAfter(draft.edits);
  const changes = entriesOf(definitions, text);
  const mended = applied(definitions, changes);
  const scenario = mended && unlessRefused(() => subject.on(compile('the repair', mended)));
  effort.spent += COMPILING_EFFORT;
  const outcome = scenario && play({ scenario, marks: witness.marks }, effort);
  if (!outcome || trials.flawsOf(witness, outcome).length > 0) return undefined;

  const pairs: [Searched, Searched][] = [];
  for (const before of families.flatMap((family) => searches.baseline(family))) {
    const after = unlessRefused(() => searches.again(scenario, before));
    if (!after) return undefined;
    pairs.push([before, after]);
  }
  const left = sightingsOf(scenario, outcome.seen).map(({ discovery }) => discovery);
  const [searchedBefore, searchedAfter] = [0, 1].map((side) =>
    pairs.flatMap((pair) => pair[side]!.exploration.findings),
  ) as [Discovery[], Discovery[]];
  const before = [...subject.sightings.map(({ discovery }) => discovery), ...searchedBefore];
  const compared = compareDefects({ findings: before }, { findings: [...left, ...searchedAfter] });
  const aimed = defectsOf(goal.sightings.map(({ discovery }) => discovery));
  const mends = compared.filter(({ change }) => change === 'mends');
  const introduces = compared.filter(({ change }) => change === 'introduces');
  // Its run is put right, even where a search comes to the same place by another way.
  const inPart = aimed.filter(({ id }) => !mends.some((one) => one.id === id)).map((one) => ({ ...one, partly: true }));

  const reached = (side: 0 | 1): Set<string> =>
    new Set(
      scenario.spec.procedures.flatMap(({ id }) =>
        pairs.some((pair) => !pair[side].exploration.unreached.includes(id)) ? id : [],
      ),
    );
  const [reachedBefore, reachedAfter] = [reached(0), reached(1)];
  const isUncovered = ({ blame }: Defect): boolean =>
    scenario.spec.procedures.some(
      ({ id, record }) => record.clause === blame?.clause && !reachedBefore.has(id) && reachedAfter.has(id),
    );
  const caused = introduces.filter((defect) => !isUncovered(defect));
  const dead = [...reachedBefore].filter((id) => !reachedAfter.has(id)).length;

  const causesAfter = new Set(searchedAfter.map(({ cause }) => cause));
  const causesBefore = new Set(before.map(({ cause }) => cause));
  const gone = new Set(searchedBefore.flatMap(({ cause }) => (causesAfter.has(cause) ? [] : cause))).size;
  const staying = searchedAfter.filter(({ cause }) => goal.sightings.some(({ finding }) => finding.cause === cause));
  const objected = [
    ...caused.map(({ witness: one }) => one).filter(({ cause }) => !causesBefore.has(cause)),
    ...staying,
  ];
  const merit =
    scoreOf(
      { ...draft, verdict: { ...draft.verdict, mended: Math.max(gone, draft.verdict.mended), remains: [] } },
      false,
    ) +
    (staying.length > 0 || draft.verdict.remains.length > 0 ? 0.8 : 0) +
    Math.min(1.2, 0.3 * dead);
  const edits = sentencesOf(scenario.spec, draft.edits, sizeOf(draft.edits) > MOST_EDITS);
  const inRun = left.filter(({ t }) => t <= scenario.until);
  return {
    draft,
    merit,
    score: merit + caused.reduce((sum, { severity }) => sum + PENALTY[severity], 0) + 0.1 * introduces.length,
    isClean: caused.length === 0,
    isDodge: staying.length > 0 && gone === 0 && draft.verdict.mended === 0,
    objections: objected.flatMap((one) =>
      pairs.flatMap(([, after]) => (after.exploration.findings.includes(one) ? [[after, one] as const] : [])),
    ),
    repair: {
      title: edits.join(' ').replace(/\.$/, ''),
      changes,
      edits,
      clauses: [...new Set(changes.map(({ clause }) => clause as string))],
      mends: [...mends, ...inPart].map(noteOf),
      introduces: introduces.map(noteOf),
      leaves: defectsOf(inRun).map(noteOf),
      outdates: [...outcome.failed].flatMap(([index, detail]) => (witness.before.failed.has(index) ? [] : detail)),
      searches: pairs.map(([, { plan, exploration }]) => ({ ...plan, states: exploration.states })),
    },
  };
}
