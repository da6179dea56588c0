// The hunt for edits that reach the goal. It goes best first: an edit that rids the run of one flaw is kept as a draft,
// and the next flaw is hunted from there. So a repair of several edits is found if each of them does some good.
import { procedureId } from '../../spec/index.ts';
import { candidatesOf, editOf, type Candidate, type Usage } from './candidates.ts';
import { distinctSizeOf, gistOf, sizeOf, textAfter, type Edit } from './edits.ts';
import type { Surveyor, Truths } from './path.ts';
import type { Effort } from './play.ts';
import type { Flaw, Trials, Verdict } from './trials.ts';
import type { Workbench } from './workbench.ts';

export const MOST_EDITS = 3;
/** Where the same edit in several clauses counts once. */
const MOST_PLACES = 16;

export interface Draft {
  readonly edits: readonly Edit[];
  verdict: Verdict;
}

interface Branch {
  readonly edits: readonly Edit[];
  readonly flaw: Flaw;
  /** How many flaws it has. */
  readonly flaws: number;
  /** Added to the order of each of its candidates. */
  readonly handicap: number;
  /** Those still to try, the next one last; made when the branch first has its turn. */
  candidates?: Candidate[];
}

export const costOf = (edits: readonly Edit[]): number => edits.reduce((sum, { cost }) => sum + cost, 0);
/** Its edits, whatever their positions in their clauses. */
export const signatureOf = (edits: readonly Edit[]): string[] =>
  edits.map((edit) => `${procedureId(edit.after)}|${gistOf(edit)}`).sort();

/** It is so like the text that it may be right even where the evidence is mixed. */
export const isPlausible = (edits: readonly Edit[]): boolean => edits.every(({ cost }) => cost <= PLAUSIBLE);

/**
 * It may stand although the fault can still be reached in another way: it tidies up, or changes when something applies.
 * One more message or timer would only move the fault.
 */
export const mayBePartial = (edits: readonly Edit[]): boolean =>
  isPlausible(edits) &&
  edits.every(
    ({ action }) => !('step' in action) || /^(stop|end|enter) /.test((action.step.body?.[0] ?? action.step).text),
  );

const PLAUSIBLE = 1.9;
const FIRST_ORDER = 0.7;
/** A draft that has only edits as promising as this is pursued before any other is begun. */
const LIKELY_ORDER = 1.3;
const SURVEY_EFFORT = 400;
const MOST_SURVEYED_USES = 40;
const COMPILING_EFFORT = 8;
/** Of conditions that do the same in the run, this many are enough. */
const MOST_ALIKE = 2;

const turnOf = ({ handicap, candidates }: Branch): number => handicap + (candidates?.at(-1)?.order ?? FIRST_ORDER);

export class Hunt {
  /** Those that reach the goal and keep the service. */
  readonly drafts: Draft[] = [];
  tried = 0;
  /** The effort that has gone into verdicts. */
  judging = 0;
  /** How many reached the goal only by taking something away. */
  readonly spoilt = { service: 0, expectation: 0 };
  /** The same edit in several clauses counts once. */
  countsTwinsOnce = false;

  private readonly workbench: Workbench;
  private readonly surveyor: Surveyor;
  private readonly trials: Trials;
  private readonly effort: Effort;
  private branches: Branch[] = [];
  /** Those that only the bound holds back. */
  private readonly full: Branch[] = [];
  private readonly met = new Set<string>();
  private usual: Map<string, Truths> | undefined;

  constructor(workbench: Workbench, surveyor: Surveyor, trials: Trials, effort: Effort) {
    this.workbench = workbench;
    this.surveyor = surveyor;
    this.trials = trials;
    this.effort = effort;
    workbench.use(new Map());
    this.branch([], trials.open() ?? [], 0);
  }

  get isExhausted(): boolean {
    return this.branches.length === 0;
  }

  /** No edit that is still to try is more promising than this. */
  get prospect(): number {
    return Math.min(...this.branches.map(turnOf));
  }

  /** Goes on from a draft, to rid it of these flaws too. All else waits. */
  improve({ edits }: Draft, flaws: readonly Flaw[]): void {
    this.branches = [];
    this.branch(edits, flaws, 0);
  }

  /** Lets the drafts that are at the bound go on with edits that they already have elsewhere. */
  allowTwins(): void {
    this.countsTwinsOnce = true;
    this.branches.push(...this.full.splice(0));
  }

  /** Tries one edit. Drafts that cost `ceiling` already are passed over. */
  step(ceiling: number): void {
    const branch = this.branches.reduce((best, one) => (turnOf(one) < turnOf(best) ? one : best));
    if (costOf(branch.edits) + 1 > ceiling) branch.candidates = [];
    const candidate = branch.candidates?.pop();
    if (candidate) this.attempt(branch, candidate);
    branch.candidates ??= this.candidatesFor(branch);
    if (branch.candidates.length === 0) this.branches.splice(this.branches.indexOf(branch), 1);
  }

  private fits(edits: readonly Edit[]): boolean {
    return this.countsTwinsOnce
      ? distinctSizeOf(edits) <= MOST_EDITS && edits.length <= MOST_PLACES
      : sizeOf(edits) <= MOST_EDITS;
  }

  private branch(edits: readonly Edit[], flaws: readonly Flaw[], handicap: number): void {
    const [flaw] = flaws;
    if (!flaw) return;
    const isFull = !this.countsTwinsOnce && sizeOf(edits) >= MOST_EDITS;
    (isFull ? this.full : this.branches).push({ edits, flaw, flaws: flaws.length, handicap });
  }

  private readonly usage: Usage = ({ procedure }, condition) => {
    const letters = this.usual?.get(procedure.id)?.get(condition);
    return letters ? letters.replaceAll('n', '').length / letters.length : 0.7;
  };

  private candidatesFor({ edits, flaw }: Branch): Candidate[] {
    const { surveyor, trials } = this;
    const plain = trials.uses.filter(({ scenario }) => scenario.faults.length === 0).slice(0, MOST_SURVEYED_USES);
    this.usual ??= new Map(surveyor.survey(plain, new Map()).map((visit) => [visit.procedure.id, visit.truths('ran')]));
    const text = textAfter(edits);
    this.workbench.use(text);
    const isLoss = flaw.kind === 'service';
    if (edits.length > 0 && !isLoss && trials.loss()) return [];
    const path = surveyor.survey([{ scenario: flaw.trial.scenario, marks: [flaw.clues.t] }], text);
    // An edit that spoils some use may only be in want of a condition.
    const visits = isLoss ? path.filter(({ procedure }) => text.has(procedure.id)) : path;
    this.effort.spent += SURVEY_EFFORT * visits.length;
    return candidatesOf(visits, flaw.clues, this.usage, isLoss).reverse();
  }

  private attempt(branch: Branch, candidate: Candidate): void {
    if (this.follow(branch, candidate) === 'useless') return;
    let kept = 0;
    for (const other of candidate.alike?.() ?? [])
      if (kept < MOST_ALIKE && this.follow(branch, other) === 'kept') kept++;
  }

  private follow(branch: Branch, candidate: Candidate): 'useless' | 'helps' | 'kept' {
    const { trials } = this;
    const edits = [...branch.edits, editOf(candidate)];
    if (!this.fits(edits)) return 'useless';
    this.tried++;
    this.effort.spent += COMPILING_EFFORT;
    if (!this.workbench.use(textAfter(edits)) || !trials.isRidOf(branch.flaw)) return 'useless';
    const blocks = edits.map(({ action }) => (action.kind === 'insert' ? action.at.slice(0, -1).join('.') : '')).sort();
    const key = [...signatureOf(edits), ...blocks].join('\n');
    const open = this.met.has(key) ? undefined : trials.open();
    if (!open) return 'helps';
    const handicap = branch.handicap + Math.max(0, candidate.order - LIKELY_ORDER);
    if (open.length > 0) {
      const [first] = open as [Flaw];
      if (first.kind !== 'finding' && !open.some(({ kind }) => kind === 'finding')) this.spoilt[first.kind]++;
      // An omission that is made good may bring to light the same in the next clause.
      const isOn = candidate.order <= LIKELY_ORDER && first.clues.words.join() === branch.flaw.clues.words.join();
      const isBetter = open.length < branch.flaws && first.kind !== 'service';
      this.branch(edits, open, handicap + (isBetter ? -0.05 : first.kind === 'service' ? 1.5 : isOn ? 0.1 : 0.9));
      return isBetter ? 'kept' : 'helps';
    }
    const { spent } = this.effort;
    const verdict = trials.verdict();
    this.judging += this.effort.spent - spent;
    if (verdict.loss) {
      this.spoilt.service++;
      if (branch.flaw.kind !== 'service') this.branch(edits, [verdict.loss], handicap + 1.1);
      return 'helps';
    }
    this.met.add(key);
    const { remains } = verdict;
    if (remains.length === 0 || mayBePartial(edits)) this.drafts.push({ edits, verdict });
    this.branch(edits, remains, handicap + 0.8);
    return remains.length === 0 ? 'kept' : 'helps';
  }
}
