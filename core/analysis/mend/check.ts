// A draft made into a repair: written as a change file, compiled in the ordinary way, run, and searched.
import type { Scenario } from '../../sim/index.ts';
import { compile, procedureId, type Definitions, type Spec } from '../../spec/index.ts';
import { compareDefects, defectsOf, type Defect, type Discovery } from '../defects/defects.ts';
import { textAfter, sizeOf } from './edits.ts';
import { applied, entriesOf } from './entries.ts';
import { sightingsOf, type Goal, type Sighting } from './goal.ts';
import { costOf, isPlausible, mayBePartial, MOST_EDITS, type Draft } from './hunt.ts';
import { play, type Effort } from './play.ts';
import type { DefectNote, Repair } from './repair.ts';
import type { Searched, Searches } from './searches.ts';
import { wordsFor } from './sentences.ts';
import type { Trials, Verdict } from './trials.ts';
import { unlessRefused } from './workbench.ts';

export interface Subject {
  readonly definitions: Definitions;
  /** The scenario, with this in the place of its revision. */
  readonly on: (spec: Spec) => Scenario;
  readonly sightings: readonly Sighting[];
  readonly searches: Searches;
  readonly effort: Effort;
  readonly everywhere: boolean;
}

export interface Checked {
  readonly draft: Draft;
  readonly repair: Repair;
  /** The lower, the better. */
  readonly score: number;
  /** The same, if what else it mends and introduces is left aside. */
  readonly plainness: number;
  /** It introduces nothing, except where the text never got to before. */
  readonly isClean: boolean;
  /** The runs in which it does new harm, or in which the fault is still there. */
  readonly objections: readonly (readonly [Searched, Discovery])[];
  /** It is unlike the text, and either only dodges this one run or does more harm than good. */
  readonly isDoubtful: boolean;
}

const PENALTY = { harmful: 3, latent: 1.2, editorial: 0.6, unavoidable: 0.3 };
const MANY_RUNS = 12;
const COMPILING_EFFORT = 4000;

export const noteOf = ({
  id,
  severity,
  detail,
  trigger,
  witness: { harm },
  clauses,
  partly = false,
}: Defect): DefectNote => ({ id, severity, detail, trigger, harm, clauses, partly });

/** An answer to a call that was never presented may well lead to the same harm, and is another fault. */
const isSameFault = (a: Discovery, b: Discovery): boolean =>
  (a.cause === b.cause && (a.unpresented || !b.unpresented)) ||
  (a.defect === b.defect && a.place === b.place && a.property === b.property && !a.unpresented);

const rewardFor = ({ mended, bettered, revived }: Verdict, gone = 0): number =>
  0.25 * Math.max(-1, Math.min(2, revived)) +
  0.3 * Math.log2(1 + Math.max(mended, gone)) +
  0.15 * Math.log2(1 + bettered);

const doubtsOf = ({ differences, remains }: Verdict, stays = false): number =>
  Math.min(1.5, 0.3 * differences) + (stays || remains.length > 0 ? 0.8 : 0);

/** Before any search. */
export function scoreOf({ edits, verdict }: Draft, countsFresh = true): number {
  const harm = verdict.fresh.reduce((sum, { isHarm }) => sum + (isHarm ? 0.8 : 0.3), 0);
  return costOf(edits) + doubtsOf(verdict) + (countsFresh ? Math.min(2, harm) : 0) - rewardFor(verdict);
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
    const pair = unlessRefused(() => searches.again(scenario, before));
    if (!pair) return undefined;
    pairs.push(pair);
  }
  const left = sightingsOf(scenario, outcome.seen, effort).map(({ discovery }) => discovery);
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
  // Where the fault has cut short nearly every run, all that lies beyond it is news.
  const [statesBefore = 0, statesAfter = 0] = [0, 1].map((side) =>
    pairs.reduce((sum, pair) => sum + pair[side]!.exploration.states, 0),
  );
  const opensUp = reachedAfter.size > reachedBefore.size + 2 && statesAfter > 1.5 * statesBefore;
  const caused = opensUp ? [] : introduces.filter((defect) => !isUncovered(defect));
  const dead = [...reachedBefore].filter((id) => !reachedAfter.has(id)).length;

  const causesAfter = new Set(searchedAfter.map(({ cause }) => cause));
  const causesBefore = new Set(before.map(({ cause }) => cause));
  const gone = new Set(searchedBefore.flatMap(({ cause }) => (causesAfter.has(cause) ? [] : cause))).size;
  const staying = searchedAfter.filter((one) => goal.sightings.some(({ discovery }) => isSameFault(discovery, one)));
  if (left.some((one) => goal.sightings.some(({ discovery }) => isSameFault(discovery, one)))) return undefined;
  const objected = [
    ...caused.map(({ witness: one }) => one).filter(({ cause }) => !causesBefore.has(cause)),
    ...staying,
  ];
  const doubts = doubtsOf(draft.verdict, staying.length > 0) + Math.min(1.2, 0.3 * dead);
  const isPartial = [...mends, ...inPart].some(({ id, partly }) => partly && aimed.some((one) => one.id === id));
  const plainness = costOf(draft.edits) + doubts + (subject.everywhere && isPartial ? 4 : 0);
  const harm = caused.reduce((sum, { severity }) => sum + PENALTY[severity], 0) + 0.1 * introduces.length;

  // What puts much of ordinary use right may well bring to light some rarer fault.
  const outweighs = draft.verdict.bettered >= MANY_RUNS && Math.max(gone, draft.verdict.mended) >= 2 * caused.length;
  const worsens = !outweighs && caused.some(({ severity }) => severity !== 'editorial');
  const isSameCause = staying.some(({ cause }) => goal.sightings.some(({ finding }) => finding.cause === cause));
  const isUnavoidable = goal.sightings.some(({ discovery }) => discovery.unavoidable);
  const mayStay =
    !worsens &&
    !isUnavoidable &&
    ((outweighs && isPlausible(draft.edits)) ||
      mayBePartial(draft.edits) ||
      (isPlausible(draft.edits) && !isSameCause && gone > 1));
  const inRun = left.filter(({ t }) => t <= scenario.until);
  return {
    draft,
    plainness,
    score: plainness + harm - rewardFor(draft.verdict, gone),
    isClean: caused.length === 0,
    isDoubtful:
      (staying.length > 0 && !mayStay) ||
      (isPartial && !outweighs && caused.some(({ severity }) => severity === 'harmful')) ||
      (!isPlausible(draft.edits) && worsens),
    objections: objected.flatMap((one) =>
      pairs.flatMap(([, after]) => (after.exploration.findings.includes(one) ? [[after, one] as const] : [])),
    ),
    repair: {
      ...wordsFor(draft.edits, scenario.spec, definitions, sizeOf(draft.edits) > MOST_EDITS),
      changes,
      clauses: [...new Set(changes.map(({ clause }) => clause as string))],
      mends: [...mends, ...inPart].map(noteOf),
      introduces: introduces.map(noteOf),
      leaves: defectsOf(inRun).map(noteOf),
      outdates: [...outcome.failed].flatMap(([index, detail]) => (witness.before.failed.has(index) ? [] : detail)),
      searches: pairs.map(([, { plan, exploration }]) => ({ ...plan, states: exploration.states })),
    },
  };
}
