// The runs that sift a draft before any search: the scenario's own, the ordinary uses, and those that searches found.
import type { Scenario } from '../../sim/index.ts';
import type { Finding } from '../findings.ts';
import type { Clues } from './candidates.ts';
import type { Goal, Sighting } from './goal.ts';
import { wordsIn } from './phrases.ts';
import { play, type Effort, type Outcome, type Run, type Seen } from './play.ts';
import { judgeUse, type Use } from './demands.ts';
import type { Workbench } from './workbench.ts';

export interface Trial extends Run {
  /** How it goes on the text as it stands. */
  readonly before: Outcome;
}

/** Something that is wrong with a draft, and the run that shows it. */
export interface Flaw {
  readonly trial: Trial;
  readonly key: string;
  readonly kind: 'finding' | 'expectation' | 'service';
  readonly clues: Clues;
  readonly isHarm: boolean;
}

export interface Verdict {
  /** The first ordinary use that it spoils. */
  readonly loss?: Flaw;
  /** Findings whose cause the text did not have, one for each. */
  readonly fresh: readonly Flaw[];
  /** How many causes are gone, and how many runs are the better for it. */
  readonly mended: number;
  readonly bettered: number;
  /** How many more procedures come to run; negative if fewer do. */
  readonly revived: number;
  /** In how many uses that went well it ends otherwise, and how many wishes it does not meet. */
  readonly differences: number;
  /** A cause of the goal is there in some other run. */
  readonly remains: readonly Flaw[];
}

export type IsHarm = (finding: Finding, scenario: Scenario) => boolean;

export interface Grounds {
  readonly workbench: Workbench;
  /** The scenario's own run. */
  readonly witness: Trial;
  readonly effort: Effort;
  readonly isHarm: IsHarm;
}

export class Trials {
  readonly witness: Trial;
  readonly uses: Use[];
  /** Runs that a search has found. */
  readonly found: Trial[] = [];
  /** The runs in which the goal has to be reached, each with the findings that may stay. */
  private readonly aims = new Map<Trial, ReadonlySet<string>>();
  private readonly workbench: Workbench;
  private readonly goal: Goal;
  private readonly effort: Effort;
  private readonly isHarm: IsHarm;
  private readonly causes = new Set<string>();
  private readonly wanted = new Map<string, Finding>();
  private readonly blamed = new Map<string, string>();

  constructor({ workbench, witness, effort, isHarm }: Grounds, goal: Goal, uses: readonly Use[]) {
    this.workbench = workbench;
    this.witness = witness;
    this.goal = goal;
    this.uses = [...uses];
    this.effort = effort;
    this.isHarm = isHarm;
    for (const { finding, discovery } of goal.sightings) this.want(finding, discovery.blame?.clause);
    for (const trial of [witness, ...uses]) this.know(trial);
    this.aimAt(witness);
  }

  want(finding: Finding, blamed: string | undefined): void {
    this.wanted.set(finding.cause, finding);
    if (blamed) this.blamed.set(finding.cause, blamed);
  }

  add(trial: Trial, isAim = false): void {
    this.found.push(trial);
    this.know(trial);
    if (isAim) this.aimAt(trial);
  }

  private know({ before }: Trial): void {
    for (const { finding } of before.seen) this.causes.add(finding.cause);
  }

  private aimAt(trial: Trial): void {
    const others = trial.before.seen.filter(({ finding }) => !this.wanted.has(finding.cause));
    this.aims.set(trial, new Set(others.map(({ key }) => key)));
  }

  play(trial: Trial, giveUpAt?: string): Outcome | undefined {
    if (giveUpAt === undefined && !this.workbench.touches(trial.before.ran)) return trial.before;
    return play(trial, this.effort, { mostSteps: 200 + 4 * trial.before.bench.steps, giveUpAt });
  }

  /** Whether the text on the workbench is rid of this one flaw. */
  isRidOf({ trial, key, kind }: Flaw): boolean {
    const outcome = this.play(trial, key);
    if (!outcome || kind === 'finding') return outcome !== undefined;
    return !this.flawsOf(trial, outcome).some((flaw) => flaw.key === key);
  }

  /** What still stands between the text on the workbench and the goal, the earliest first. Undefined if a run breaks. */
  open(): Flaw[] | undefined {
    const flaws: Flaw[] = [];
    for (const trial of this.aims.keys()) {
      const outcome = this.play(trial);
      if (!outcome) return undefined;
      flaws.push(...this.flawsOf(trial, outcome));
    }
    return flaws;
  }

  flawsOf(trial: Trial, outcome: Outcome): Flaw[] {
    const end = trial.marks.at(-1)!;
    const plain = (kind: Flaw['kind'], key: string, t: number, words: string[] = []): Flaw => ({
      trial,
      kind,
      key,
      clues: { t, clauses: [], words },
      isHarm: true,
    });
    if ('stages' in trial) {
      const { lostAt } = judgeUse(trial as Use, outcome);
      return lostAt === undefined ? [] : [plain('service', 'service', lostAt)];
    }
    const tolerated = this.aims.get(trial);
    const findings = outcome.seen.filter((seen) => !tolerated?.has(seen.key) && this.isInTheWay(trial, seen));
    const failures = trial.scenario.expectations.flatMap(({ index, at }) => {
      const detail = this.goal.required.has(index) && outcome.failed.get(index);
      return detail ? plain('expectation', `expect ${index}`, at, wordsIn(detail)) : [];
    });
    const loss = trial === this.witness && this.failsItsUsers(outcome) ? [plain('service', 'service', end)] : [];
    return [...loss, ...findings.map((seen) => this.flawOf(trial, seen)), ...failures];
  }

  /** The same fault under another cause counts too, and so does any new harm. */
  private isInTheWay({ scenario }: Trial, { finding }: Seen): boolean {
    const isLike = ({ property, subject }: Finding): boolean =>
      property === finding.property && (subject === finding.subject || !scenario.spec.timers.find(subject));
    return [...this.wanted.values()].some(isLike) || (!finding.unavoidable && this.isHarm(finding, scenario));
  }

  private flawOf(trial: Trial, { key, finding, sites: [site] }: Seen): Flaw {
    const { t, clauses, subject, cause, property } = finding;
    const stored = property === 'stored-type' ? site?.family.slots['call-type']?.name : undefined;
    const blamed = this.blamed.get(cause);
    const clues = { t, clauses: [...clauses, ...(blamed ? [blamed] : [])], words: stored ? [stored] : [subject] };
    return { trial, key, kind: 'finding', clues, isHarm: this.isHarm(finding, trial.scenario) };
  }

  /** In the scenario's own run, a user who was heard is refused, or a call is gone whose existence was not in dispute. */
  private failsItsUsers({ acts, stands }: Outcome): boolean {
    const { before, scenario } = this.witness;
    const { sightings } = this.goal;
    if (sightings.some(({ discovery }) => discovery.unpresented)) return false;
    const first = Math.min(
      ...sightings.map(({ finding, discovery }) => Math.min(finding.t, discovery.marks.at(-1)?.at ?? Infinity)),
    );
    if (
      before.acts.some(
        ({ t, from, accepted }, index) =>
          t <= first && accepted && acts[index]?.from === from && !acts[index]?.accepted,
      )
    )
      return true;
    const mayEndACall = ({ finding: { property, subject }, discovery }: Sighting): boolean =>
      discovery.severity !== 'harmful' ||
      /existence|identity|^stuck/.test(`${property} ${subject}`) ||
      scenario.properties.some(({ name }) => name === property);
    if (
      sightings.length === 0 ||
      sightings.some((one) => one.discovery.severity === 'harmful' && mayEndACall(one)) ||
      sightings.every(mayEndACall)
    )
      return false;
    const isUp = (name: string | undefined): boolean => scenario.spec.states.find(name ?? '')?.call === 'up';
    return [...before.stands[0]!].some(([key, name]) => isUp(name) && !isUp(stands[0]!.get(key)));
  }

  /** The first ordinary use that the text on the workbench spoils. It is tried first from then on. */
  loss(hear?: (trial: Use, outcome: Outcome) => void): Flaw | undefined {
    for (const [index, use] of this.uses.entries()) {
      const outcome = this.play(use);
      const broken: Flaw = {
        trial: use,
        key: 'service',
        kind: 'service',
        isHarm: true,
        clues: { t: 0, clauses: [], words: [] },
      };
      const [flaw] = outcome ? this.flawsOf(use, outcome) : [broken];
      if (flaw) {
        this.uses.unshift(...this.uses.splice(index, 1));
        return flaw;
      }
      hear?.(use, outcome!);
    }
    return undefined;
  }

  verdict(): Verdict {
    const outcomes: [Trial, Outcome | undefined][] = [];
    let differences = 0;
    const loss = this.loss((use, outcome) => {
      differences += judgeUse(use, outcome).differences;
      outcomes.push([use, outcome]);
    });
    if (loss) return { loss, fresh: [], mended: 0, bettered: 0, revived: 0, differences, remains: [] };
    const own = this.play(this.witness);
    differences += [...this.goal.wished].filter((index) => own?.failed.has(index)).length;
    outcomes.push([this.witness, own]);
    for (const trial of this.found) outcomes.push([trial, this.play(trial)]);
    const left = new Set(outcomes.flatMap(([, outcome]) => outcome?.seen.map(({ finding }) => finding.cause) ?? []));
    const mended = [...this.causes].filter((cause) => !left.has(cause)).length;
    const bettered = outcomes.filter(
      ([{ before }, outcome]) => outcome && outcome.seen.length < before.seen.length,
    ).length;
    const [ranBefore, ranAfter] = [outcomes.map(([{ before }]) => before), outcomes.map(([, outcome]) => outcome)].map(
      (some) => new Set(some.flatMap((outcome) => [...(outcome?.ran ?? [])])).size,
    );
    return this.heard(
      { fresh: [], mended, bettered, revived: ranAfter! - ranBefore!, differences, remains: [] },
      outcomes,
    );
  }

  /** The verdict on the text on the workbench, in the light of further runs. */
  amended(verdict: Verdict, trials: readonly Trial[]): Verdict {
    return this.heard(
      verdict,
      trials.map((trial) => [trial, this.play(trial)]),
    );
  }

  flawOfCause(trial: Trial, cause: string): Flaw | undefined {
    const seen = this.play(trial)?.seen.find(({ finding }) => finding.cause === cause);
    return seen && this.flawOf(trial, seen);
  }

  private heard(verdict: Verdict, outcomes: readonly (readonly [Trial, Outcome | undefined])[]): Verdict {
    const [fresh, remains] = [[...verdict.fresh], [...verdict.remains]];
    for (const [trial, outcome] of outcomes)
      for (const one of outcome?.seen ?? []) {
        const { cause, unavoidable } = one.finding;
        const list = this.wanted.has(cause) ? remains : this.causes.has(cause) || unavoidable ? undefined : fresh;
        if (list && !list.some(({ key }) => key.startsWith(`${cause}|`))) list.push(this.flawOf(trial, one));
      }
    const broken = outcomes.filter(([, outcome]) => !outcome).length;
    return { ...verdict, fresh, remains, differences: verdict.differences + 3 * broken };
  }
}
