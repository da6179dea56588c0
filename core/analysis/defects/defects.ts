// Findings grouped by their root, and ranked.
import { SEVERITIES, type KnownDefect, type Severity } from '../../sim/index.ts';
import { compareClauses } from '../../spec/index.ts';
import type { Finding } from '../findings.ts';
import type { Recipe } from '../search/replay.ts';
import type { Blame } from './blame.ts';
import type { Diagnosis } from './diagnosis.ts';
import { listOf } from './words.ts';

export interface Discovery extends Finding, Diagnosis {
  readonly recipe: Recipe;
  /** How many indications and faults it takes. */
  readonly length: number;
  /** One of its clauses has the basis `inferred`. */
  readonly inferred: boolean;
}

export type Change = 'introduces' | 'mends' | 'keeps';

export interface Defect<Witness extends Discovery = Discovery> {
  /** The same in every search and revision, and under any numbering of the clauses. */
  readonly id: string;
  readonly severity: Severity;
  /** What provokes it, what goes wrong, and which step is to blame. */
  readonly detail: string;
  /** The first of those sentences. */
  readonly trigger: string;
  readonly blame?: Blame | undefined;
  /** The clauses to blame, that of `blame` first. */
  readonly clauses: readonly string[];
  readonly unpresented: boolean;
  /** The scenario marks it as known. */
  readonly known: boolean;
  /** The run that shows it best: the worst, and of those the shortest. */
  readonly witness: Witness;
  /** How many findings have this root. */
  readonly findings: number;
  /** Against the revision before, if one was given. */
  readonly change?: Change;
  /** The change mends or introduces it in some places, and keeps it in others. */
  readonly partly?: boolean;
}

const worstFirst = (a: Discovery, b: Discovery): number =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  Number(a.unpresented) - Number(b.unpresented) ||
  a.rank - b.rank ||
  a.length - b.length;

/** A mark covers a defect until it spreads to another clause, or turns out worse. */
const covers = (mark: KnownDefect, id: string, severity: Severity, clauses: readonly string[]): boolean =>
  mark.defect.toLowerCase() === id &&
  SEVERITIES.indexOf(severity) >= SEVERITIES.indexOf(mark.severity ?? 'harmful') &&
  clauses.every((clause) => mark.clauses?.includes(clause) ?? true);

/** Most serious first. `harms` are further runs, which show what a left-over of the findings can do. */
export function defectsOf<Witness extends Discovery>(
  findings: readonly Witness[],
  marks: readonly KnownDefect[] = [],
  harms: readonly Witness[] = [],
): Defect<Witness>[] {
  const all = [...findings, ...harms].sort(worstFirst);
  return [...new Set(all.map(({ defect }) => defect))].map((id) => {
    const group = all.filter(({ defect }) => defect === id);
    const witness = group[0]!;
    const { severity, trigger, harm, blame, unpresented } = witness;
    const blamed = group.flatMap((one) => one.blame?.clause ?? []).sort(compareClauses);
    const clauses = [...new Set(blame ? [blame.clause, ...blamed] : witness.clauses)];
    const others = blame ? clauses.slice(1) : [];
    const also = others.length > 0 ? ` (likewise ${listOf(others)});` : ';';
    const verdict = blame
      ? blame.sentence.replace(/;(?=[^;]*$)/, also)
      : severity === 'unavoidable' && 'No step is to blame, since no copy of that message arrives.';
    return {
      id,
      severity,
      detail: [trigger, harm, verdict].filter(Boolean).join(' '),
      trigger,
      blame,
      clauses,
      unpresented,
      known: marks.some((mark) => covers(mark, id, severity, blame ? clauses : [])),
      witness,
      findings: group.filter((one) => findings.includes(one)).length,
    };
  });
}

export interface Sided<Witness> {
  readonly findings: readonly Witness[];
  readonly harms?: readonly Witness[];
  readonly known?: readonly KnownDefect[];
  /** Whether the run of the other side's finding has it here too. Asked where this side has its cause from another root. */
  readonly repeats?: ((finding: Witness) => boolean) | undefined;
}

/**
 * What a change introduces, mends and keeps. A place of a defect is on both sides if the other side has that place,
 * or one of its shortest findings; `isShared` may know of further such findings. A longer run may have the finding on
 * the other side for another reason.
 */
export function compareDefects<Witness extends Discovery>(
  before: Sided<Witness>,
  after: Sided<Witness>,
  isShared: (finding: Witness) => boolean = () => false,
): Defect<Witness>[] {
  const placeOf = ({ defect, place }: Discovery): string => `${defect}|${place}`;
  const listed = (own: Sided<Witness>, other: Sided<Witness>, change: Change): Defect<Witness>[] => {
    const there = new Set(other.findings.map(placeOf));
    const roots = new Map(other.findings.map(({ cause, defect }) => [cause, defect]));
    const hasCause = (one: Witness): boolean =>
      roots.has(one.cause) && (roots.get(one.cause) === one.defect || (other.repeats?.(one) ?? true));
    const isShortest = (one: Witness): boolean =>
      own.findings.every((rival) => rival.length >= one.length || placeOf(rival) !== placeOf(one));
    const kept = own.findings.filter(
      (one) => there.has(placeOf(one)) || (isShortest(one) && (hasCause(one) || isShared(one))),
    );
    const places = new Set(kept.map(placeOf));
    const findings = own.findings.filter((one) => places.has(placeOf(one)) === (change === 'keeps'));
    const harms = own.harms?.filter((harm) => findings.some((one) => placeOf(one) === placeOf(harm)));
    return defectsOf(findings, own.known, harms).map((defect) => ({
      ...defect,
      change,
      ...(change !== 'keeps' &&
        [...kept, ...other.findings].some((one) => one.defect === defect.id) && { partly: true }),
    }));
  };
  return [...listed(after, before, 'introduces'), ...listed(before, after, 'mends'), ...listed(after, before, 'keeps')];
}
