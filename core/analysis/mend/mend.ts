// Proposes repairs for what goes wrong in a scenario's run. docs/mending.md tells the method.
import { definitionsAt } from '../../document/index.ts';
import { readScenario, scenarioFile, type Scenario } from '../../sim/index.ts';
import { compile, NO_FILES, type Spec } from '../../spec/index.ts';
import { listWords } from '../../spec/wording.ts';
import { Mistake, parseSource, quote, shape } from '../../text/index.ts';
import { defectsOf } from '../defects/defects.ts';
import { diagnose } from '../defects/diagnosis.ts';
import { searchableFamilies } from '../families.ts';
import { WatchedRun } from '../watched-run.ts';
import { noteOf } from './check.ts';
import type { Use } from './demands.ts';
import { goalsOf, isCaptioned, sightingsOf, type Goal } from './goal.ts';
import { Surveyor } from './path.ts';
import { Effort, play } from './play.ts';
import { Pursuit, type Setting } from './pursuit.ts';
import type { Mending, MendOptions } from './repair.ts';
import { Searches } from './searches.ts';
import { hasFloor, usesOf } from './service.ts';
import type { IsHarm, Trial } from './trials.ts';
import { Workbench } from './workbench.ts';

/** In units of `Effort`. */
const ALLOWANCES = {
  further: 60_000,
  hunting: 250_000,
  replaying: 5000,
  checking: 130_000,
  search: 60_000,
  service: 25_000,
};
const THOROUGH = { further: 6, hunting: 8, replaying: 4, checking: 100, search: 100, service: 4 };
const MOST_GOALS = 3;
const MOST_FURTHER_STEPS = 4000;
const LATER_GOALS_SHARE = 0.4;
const PREPARING_SHARE = 0.2;
/** Long enough for any retransmission, so that a text which only puts the fault off does not pass. */
const MARGIN_MS = 5000;

class Stop extends Error {}

/** A scenario that a search wrote may end before a group has had its time to heal, and so before its finding. */
function untilItsCaption(scenario: Scenario, effort: Effort): Scenario {
  const { groups, notes, until } = scenario;
  if (groups.length === 0 || notes.length === 0) return scenario;
  const healing = Math.max(...groups.map(({ refreshInterval }) => 4 * refreshInterval), 4 * MARGIN_MS);
  const outcome = play({ scenario, marks: [until + healing] }, effort, { mostSteps: MOST_FURTHER_STEPS });
  const captioned = sightingsOf(scenario, outcome?.seen ?? [], effort).find((one) => isCaptioned(scenario, one));
  return { ...scenario, until: Math.max(until, captioned?.finding.t ?? 0) };
}

/** The scenario's own run, and a little more. */
function witnessOf(whole: Scenario, effort: Effort): Trial {
  const scenario = { ...whole, script: whole.script.filter(({ at }) => at <= whole.until) };
  const run = { scenario, marks: [scenario.until] };
  const plain = play(run, effort);
  // It says why the run cannot get to its end.
  if (!plain) new WatchedRun(scenario).runUntil(scenario.until);
  const ends = plain!.seen.map(({ finding: { t, property }, sites: [site] }) => {
    const heals = property === 'agreement' ? site?.family.heals : undefined;
    return t + MARGIN_MS + (heals === 'refresh' ? 3 * (site?.group?.refreshInterval ?? 0) : (heals ?? 0));
  });
  const longer = { scenario, marks: [Math.max(scenario.until, ...ends)] };
  const before = play(longer, effort);
  return before ? { ...longer, before } : { ...run, before: plain! };
}

/** A property is as serious in one run as in another. */
function harmJudge(): IsHarm {
  const known = new Map<string, boolean>();
  return (finding, scenario) => {
    if (!known.has(finding.property))
      known.set(
        finding.property,
        diagnose({ ...scenario, expectations: [] }, { ...finding, unavoidable: false }, false).severity === 'harmful',
      );
    return known.get(finding.property)!;
  };
}

/** The families that a search has to try in order to meet the goal's findings, and those that its users may use. */
function familiesFor(scenario: Scenario, { sightings }: Goal): { searched: string[]; used: string[] } {
  const { spec, script } = scenario;
  const named = (role: string): string[] =>
    spec.families.all.flatMap((family) => (family.role === role ? family.name : []));
  const scripted = script.flatMap((entry) => (entry.kind === 'do' ? entry.indication.family.name : []));
  const concerned = sightings.flatMap(({ sites, finding, discovery }) => {
    const clauses = discovery.blame ? [discovery.blame.clause] : finding.clauses;
    const isFloor = spec.procedures.some(
      ({ record, machine }) => machine.role === 'floor' && clauses.includes(record.clause),
    );
    const own = sites.flatMap(({ family }) => (family.role === 'server' ? named('client') : family.name));
    return isFloor ? named('floor') : own;
  });
  const able = searchableFamilies(scenario);
  const [searched = []] = [concerned, scripted]
    .map((names) => able.filter((name) => names.includes(name)))
    .filter(({ length }) => length > 0);
  const calls = searched.some((name) => named('floor').includes(name)) ? scripted : [];
  return { searched, used: [...new Set([...searched, ...calls, ...(hasFloor(scenario) ? named('floor') : [])])] };
}

function whyNone(scenario: Scenario, goals: readonly Goal[], pursuits: readonly Pursuit[], tried: number): string {
  const sum = (kind: 'service' | 'expectation'): number =>
    pursuits.reduce((total, { hunt }) => total + hunt.spoilt[kind], 0);
  const { sightings } = goals[0]!;
  const apart = scenario.nodes.filter(
    (node) => node.spec !== scenario.spec && sightings.some(({ sites }) => sites.some((site) => site.node === node)),
  );
  const reasons = [
    sum('service') > 0 && `${sum('service')} would cure it only by taking away something that works`,
    sum('expectation') > 0 && `${sum('expectation')} would cure it and fail an expectation of the scenario`,
    pursuits.some(({ hunt }) => hunt.drafts.length > 0) && 'those that put this run right did not stand up to a search',
  ].filter((reason) => reason !== false);
  return [
    `There is no repair within the bounds: ${tried.toLocaleString('en')} edits were tried, alone and up to three together${reasons.length > 0 ? `; ${listWords(reasons)}` : ''}.`,
    sightings.length > 0 &&
      sightings.every(({ discovery }) => discovery.unavoidable) &&
      'Every copy of a message is lost in this run.',
    apart.length > 0 &&
      `A repair changes only the scenario's revision, and not the one that is set for ${listWords(apart.map(({ name }) => name))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const counted = (amount: number, thing: string): string =>
  `${amount.toLocaleString('en')} ${thing}${amount === 1 ? '' : 's'}`;

class Mender {
  private readonly options: MendOptions;
  private readonly effort: Effort;
  private readonly pursuits: Pursuit[] = [];
  private goal: Goal | undefined;
  private progress = 0;

  constructor(options: MendOptions) {
    this.options = options;
    this.effort = new Effort(() => {
      const reason = options.interrupt?.(() => this.result('', false));
      if (reason) throw new Stop(reason);
    });
  }

  get tried(): number {
    return this.pursuits.reduce((sum, { hunt }) => sum + hunt.tried, 0);
  }

  result(summary: string, complete: boolean, stopped?: string): Mending {
    const pursuit = this.pursuits.at(-1);
    const prepared = Math.min(1, this.effort.spent / (this.allowance('search') + this.allowance('service')));
    this.progress = Math.max(
      this.progress,
      PREPARING_SHARE * prepared + (1 - PREPARING_SHARE) * (pursuit?.progress ?? 0),
    );
    return {
      defects: defectsOf((this.goal?.sightings ?? []).map(({ discovery }) => discovery)).map(noteOf),
      repairs: pursuit?.best.map(({ repair }) => repair) ?? [],
      tried: this.tried,
      progress: complete ? 1 : this.progress,
      complete,
      stopped,
      summary,
    };
  }

  /** Says how it came out. */
  run(source: string): string {
    const setting = this.settingOf(source);
    const { workbench, witness, sightings, isHarm, effort } = setting;
    const { scenario, before } = witness;
    const { defect } = this.options;
    const inRun = sightings.filter(({ finding }) => finding.t <= scenario.until);
    const goals = goalsOf(scenario, before, inRun, defect).slice(0, MOST_GOALS);
    if (goals.length === 0) {
      if (defect === undefined) return 'There is nothing to mend: the run has no finding, and its expectations hold.';
      const ids = [...new Set(inRun.map(({ discovery }) => discovery.defect))];
      throw new Mistake(`this run does not have the defect ${quote(defect)}; it has ${listWords(ids) || 'none'}`);
    }
    const services = new Map<string, Use[]>();
    for (const goal of goals) {
      this.goal = goal;
      const { searched, used: families } = familiesFor(scenario, goal);
      workbench.use(new Map());
      const uses =
        services.get(families.join()) ??
        usesOf(scenario, { families, isHarm, effort, budget: this.allowance('service') });
      services.set(families.join(), uses);
      const pursuit = new Pursuit(setting, goal, searched, uses);
      this.pursuits.push(pursuit);
      pursuit.run(goal === goals[0] ? 1 : LATER_GOALS_SHARE);
      if (pursuit.best.length > 0)
        return `${counted(pursuit.best.length, 'repair')}, out of ${counted(this.tried, 'edit')} tried.`;
    }
    [this.goal] = goals;
    return whyNone(scenario, goals, this.pursuits, this.tried);
  }

  private allowance(key: keyof typeof ALLOWANCES): number {
    return ALLOWANCES[key] * (this.options.thorough ? THOROUGH[key] : 1);
  }

  private settingOf(source: string): Setting {
    const { effort } = this;
    const { everywhere = false } = this.options;
    const parsed = parseSource('scenario', source);
    const file = shape.readShape(parsed, scenarioFile);
    const ref = file.defaults?.revision ?? file.revision ?? { target: 'published', place: { file: parsed.file } };
    const definitions = definitionsAt(ref, NO_FILES);
    const on = (revision: Spec): Scenario => readScenario(parsed, { revision });
    const workbench = new Workbench(definitions.title, definitions);
    const witness = witnessOf(untilItsCaption(on(workbench.spec), effort), effort);
    return {
      definitions,
      on,
      effort,
      workbench,
      witness,
      everywhere,
      sightings: sightingsOf(witness.scenario, witness.before.seen, effort),
      isHarm: harmJudge(),
      surveyor: new Surveyor(workbench, effort),
      searches: new Searches(on(compile(definitions.title, definitions, 'unedited')), effort, this.allowance('search')),
      allowances: {
        further: this.allowance('further'),
        hunting: this.allowance('hunting') * (everywhere ? 3 : 1),
        replaying: this.allowance('replaying'),
        checking: this.allowance('checking'),
      },
    };
  }
}

/** `source` is a scenario that needs no other file. Throws `BadInput` for a mistake in it. */
export function mend(source: string, options: MendOptions = {}): Mending {
  const mender = new Mender(options);
  try {
    return mender.result(mender.run(source), true);
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    return mender.result(
      `It stopped at ${error.message}, after ${counted(mender.tried, 'edit')}.`,
      false,
      error.message,
    );
  }
}
