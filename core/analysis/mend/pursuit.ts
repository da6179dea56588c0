// One goal pursued: drafts are hunted, the best few are checked by searching, and what a search objects to is hunted in turn.
import type { Scenario } from '../../sim/index.ts';
import type { Discovery } from '../defects/defects.ts';
import { check, familiesOf, scoreOf, type Checked, type Subject } from './check.ts';
import { textAfter } from './edits.ts';
import type { Goal } from './goal.ts';
import { costOf, Hunt, isPlausible, signatureOf, type Draft } from './hunt.ts';
import { neighboursOf } from './neighbours.ts';
import type { Surveyor } from './path.ts';
import { play } from './play.ts';
import { runInto, startOf, type Searched } from './searches.ts';
import type { Use } from './demands.ts';
import { Trials, type Grounds, type Trial } from './trials.ts';

/** In units of `Effort`. */
export interface Allowances {
  /** For the hunt once it has a draft, and while it has none. */
  readonly further: number;
  readonly hunting: number;
  /** For playing again the runs that the searches of the unmended text found. */
  readonly replaying: number;
  /** For all the checks; the first is made in any case. */
  readonly checking: number;
}

export interface Setting extends Subject, Grounds {
  readonly surveyor: Surveyor;
  readonly allowances: Allowances;
}

const MOST_REPAIRS = 3;
const MOST_CHECKS = 8;
/** A draft that costs this much more than the cheapest is not worth having. */
const MARGIN = 1.3;
const HUNTING_SHARE = 0.5;

/** By how much a repair may be worse than the best, and still be worth showing. */
const marginFor = ({ edits }: Draft): number => (isPlausible(edits) ? MARGIN : MARGIN / 2);

const includes = (draft: Draft, other: Draft): boolean =>
  other.edits.length < draft.edits.length &&
  signatureOf(other.edits).every((part) => signatureOf(draft.edits).includes(part));

export class Pursuit {
  readonly hunt: Hunt;
  progress = 0;

  private readonly setting: Setting;
  private readonly goal: Goal;
  private readonly families: readonly string[];
  private readonly trials: Trials;
  private readonly checked: Checked[] = [];
  private readonly examined = new Set<Draft>();
  /** Drafts that answer an objection to a smaller one. */
  private readonly improved = new Set<Draft>();

  constructor(setting: Setting, goal: Goal, families: readonly string[], uses: readonly Use[]) {
    const { workbench, surveyor, witness, effort, searches, allowances, everywhere } = setting;
    this.setting = setting;
    this.goal = goal;
    this.families = families;
    this.trials = new Trials(setting, goal, uses);
    const isMeant = ({ defect }: Discovery): boolean =>
      goal.sightings.some(({ discovery }) => discovery.defect === defect);
    const found = families
      .flatMap((family) => searches.baseline(family))
      .flatMap((searched) => searched.exploration.findings.map((one) => [searched, one] as const))
      .sort(([, a], [, b]) => Number(isMeant(b)) - Number(isMeant(a)));
    if (everywhere) for (const [, one] of found) if (isMeant(one)) this.trials.want(one, one.blame?.clause);
    const limit = effort.spent + allowances.replaying;
    const causes = new Set<string>();
    for (const [searched, one] of found) {
      const isAim = everywhere && isMeant(one);
      if (!causes.has(one.cause) && (isAim || effort.spent < limit)) this.keep(searched, one, isAim);
      causes.add(one.cause);
    }
    for (const trial of neighboursOf(witness, goal, effort, allowances.replaying)) this.trials.add(trial);
    this.hunt = new Hunt(workbench, surveyor, this.trials, effort);
    if (everywhere) this.hunt.allowTwins();
  }

  /** The best so far, best first. */
  get best(): Checked[] {
    const sound = this.checked.filter(({ isDoubtful }) => !isDoubtful);
    const byScore = sound.toSorted((a, b) => Number(b.isClean) - Number(a.isClean) || a.score - b.score);
    const [plainest] = sound.toSorted((a, b) => a.plainness - b.plainness);
    const harms = ({ repair, isClean }: Checked): boolean =>
      !isClean && repair.introduces.some(({ severity }) => severity === 'harmful');
    // The plainest is shown whatever it introduces, which may be a fault that the first one hid.
    const shown = byScore.filter(
      (one) =>
        one === plainest ||
        (one.score <= byScore[0]!.score + marginFor(one.draft) && (!harms(one) || harms(byScore[0]!))),
    );
    const first = shown.slice(0, MOST_REPAIRS);
    return !plainest || first.includes(plainest) ? first : first.with(-1, plainest);
  }

  /** `share` is that of the allowance for hunting which this goal may take. */
  run(share: number): void {
    const { hunt, setting } = this;
    const { effort, allowances } = setting;
    this.seek(allowances.hunting * share, allowances.further, (done) => (this.progress = HUNTING_SHARE * done));
    if (hunt.drafts.length === 0 && !hunt.countsTwinsOnce) {
      hunt.allowTwins();
      this.seek(allowances.further, 0);
    }
    const start = effort.spent;
    for (let checks = 0; checks < MOST_CHECKS; checks++) {
      const spent = (effort.spent - start) / allowances.checking;
      this.progress = HUNTING_SHARE + (1 - HUNTING_SHARE) * Math.min(1, Math.max(spent, checks / MOST_CHECKS));
      const draft = this.next();
      const { best } = this;
      const isEnough = best.length === MOST_REPAIRS && best.every(({ isClean }) => isClean);

      if (!draft || isEnough || spent > (best.length > 0 ? 1 : 2)) return;
      this.examine(draft);
    }
  }

  /** Hunts until there is a new draft and `further` is spent, or else until `most` is. */
  private seek(most: number, further: number, report?: (share: number) => void): void {
    const { hunt, setting } = this;
    const { effort } = setting;
    // Or else a few early drafts would leave nothing for the edits that come after them.
    const spent = (): number => effort.spent - 0.6 * hunt.judging;
    const [start, known] = [spent(), hunt.drafts.length];
    while (!hunt.isExhausted) {
      const drafts = hunt.drafts.slice(known);
      const sound = drafts.filter(({ verdict: { remains, fresh } }) => remains.length === 0 && fresh.length <= 1);
      const cheapest = Math.min(...sound.map(({ edits }) => costOf(edits)));
      // A likely draft is soon enough; beside an unlikely one, a better may yet turn up.
      const limit =
        drafts.some(({ edits }) => isPlausible(edits)) && sound.length > 0
          ? further
          : drafts.length > 0
            ? Math.min(most, 3 * further)
            : most;
      if (spent() - start >= limit || hunt.prospect > cheapest + MARGIN) return;
      report?.((spent() - start) / most);
      hunt.step(cheapest + MARGIN);
    }
  }

  private next(): Draft | undefined {
    const { drafts } = this.hunt;
    const isNeeded = (draft: Draft): boolean =>
      this.improved.has(draft) || !drafts.some((other) => includes(draft, other));
    const [best] = this.best;
    const isOutdone = (draft: Draft): boolean =>
      best !== undefined && scoreOf(draft, false) > best.score + marginFor(draft);
    const open = drafts.filter((draft) => !this.examined.has(draft) && isNeeded(draft) && !isOutdone(draft));
    // New findings may only be those that the fault hid, so the plainest is checked too.
    const countsFresh = this.examined.size !== 1;
    return open.sort((a, b) => scoreOf(a, countsFresh) - scoreOf(b, countsFresh))[0];
  }

  private examine(draft: Draft): void {
    const { setting, trials, hunt } = this;
    const { workbench, allowances } = setting;
    this.examined.add(draft);
    const checked = check(draft, familiesOf(draft, workbench.spec, this.families), setting, this.goal, trials);
    if (!checked) return;
    const isTwin = ({ repair }: Checked): boolean => repair.edits.join() === checked.repair.edits.join();
    if (this.checked.some(isTwin)) return;
    this.checked.push(checked);
    const against = checked.objections.flatMap(([searched, one]) => {
      const trial = this.keep(searched, one);
      return trial ? [[trial, one.cause] as const] : [];
    });
    if (against.length === 0) return;
    // The same runs may tell against the drafts that wait.
    const waiting = hunt.drafts.filter((one) => !this.examined.has(one));
    for (const other of waiting) {
      workbench.use(textAfter(other.edits));
      other.verdict = trials.amended(
        other.verdict,
        against.map(([trial]) => trial),
      );
    }
    if (this.checked.some(({ isClean, objections }) => isClean && objections.length === 0)) return;
    workbench.use(textAfter(draft.edits));
    const known = hunt.drafts.length;
    hunt.improve(
      draft,
      against.flatMap(([trial, cause]) => trials.flawOfCause(trial, cause) ?? []),
    );
    this.seek(allowances.further / 2, allowances.further / 5);
    for (const better of hunt.drafts.slice(known)) this.improved.add(better);
  }

  /** Keeps a search's run as a trial. */
  private keep({ plan }: Searched, discovery: Discovery, isAim = false): Trial | undefined {
    const { workbench, witness, effort } = this.setting;
    const scenario: Scenario = runInto(startOf(witness.scenario, plan), discovery);
    const run = { scenario, marks: [discovery.t + AFTERMATH_MS] };
    workbench.use(new Map());
    const before = play(run, effort);
    const trial = before && { ...run, before };
    if (trial) this.trials.add(trial, isAim);
    return trial;
  }
}

const AFTERMATH_MS = 500;
