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
import { goalsOf, sightingsOf, type Goal } from './goal.ts';
import { Surveyor } from './path.ts';
import { Effort, play } from './play.ts';
import { Pursuit, type Setting } from './pursuit.ts';
import type { Mending, MendOptions } from './repair.ts';
import { Searches } from './searches.ts';
import { hasFloor, usesOf, type Use } from './service.ts';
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
/** Long enough for any retransmission, so that a text which only puts the fault off does not pass. */
const MARGIN_MS = 5000;

class Stop extends Error {}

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
      sightings.every(({ finding }) => finding.unavoidable) &&
      'Every copy of a message is lost in this run.',
    apart.length > 0 &&
      `A repair changes only the scenario's revision, and not the one that is set for ${listWords(apart.map(({ name }) => name))}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** `source` is a scenario that needs no other file. Throws `BadInput` for a mistake in it. */
export function mend(source: string, options: MendOptions = {}): Mending {
  const parsed = parseSource('scenario', source);
  const file = shape.readShape(parsed, scenarioFile);
  const ref = file.defaults?.revision ?? file.revision ?? { target: 'published', place: { file: parsed.file } };
  const definitions = definitionsAt(ref, NO_FILES);
  const on = (revision: Spec): Scenario => readScenario(parsed, { revision });
  const workbench = new Workbench(definitions.title, definitions);
  const effort = new Effort();
  const witness = witnessOf(on(workbench.spec), effort);
  const { scenario, before } = witness;
  const sightings = sightingsOf(scenario, before.seen);
  const inRun = sightings.filter(({ finding }) => finding.t <= scenario.until);
  const goals = goalsOf(scenario, before, inRun, options.defect).slice(0, MOST_GOALS);
  if (options.defect !== undefined && goals.length === 0) {
    const ids = [...new Set(inRun.map(({ discovery }) => discovery.defect))];
    throw new Mistake(`this run does not have the defect ${quote(options.defect)}; it has ${listWords(ids) || 'none'}`);
  }

  const pursuits: Pursuit[] = [];
  let [goal] = goals;
  let furthest = 0;
  const result = (summary: string, complete: boolean, stopped?: string): Mending => ({
    defects: defectsOf((goal?.sightings ?? []).map(({ discovery }) => discovery)).map(noteOf),
    repairs: pursuits.at(-1)?.best.map(({ repair }) => repair) ?? [],
    tried: tried(),
    progress: complete ? 1 : (furthest = Math.max(furthest, pursuits.at(-1)?.progress ?? 0)),
    complete,
    stopped,
    summary,
  });
  const tried = (): number => pursuits.reduce((sum, { hunt }) => sum + hunt.tried, 0);
  if (!goal) return result('There is nothing to mend: the run has no finding, and its expectations hold.', true);

  const tick = (): void => {
    const reason = options.interrupt?.(() => result('', false));
    if (reason) throw new Stop(reason);
  };
  const allowance = (key: keyof typeof ALLOWANCES): number => ALLOWANCES[key] * (options.thorough ? THOROUGH[key] : 1);
  const isHarm = harmJudge();
  const setting: Setting = {
    definitions,
    on,
    sightings,
    effort,
    workbench,
    witness,
    isHarm,
    tick,
    everywhere: options.everywhere ?? false,
    surveyor: new Surveyor(workbench, effort),
    searches: new Searches(on(compile(definitions.title, definitions, 'unedited')), effort, allowance('search'), tick),
    allowances: {
      further: allowance('further'),
      hunting: allowance('hunting') * (options.everywhere ? 3 : 1),
      replaying: allowance('replaying'),
      checking: allowance('checking'),
    },
  };
  const services = new Map<string, Use[]>();
  try {
    for (goal of goals) {
      const { searched, used } = familiesFor(scenario, goal);
      workbench.use(new Map());
      if (!services.has(used.join()))
        services.set(used.join(), usesOf(scenario, { families: used, isHarm, effort, budget: allowance('service') }));
      const pursuit = new Pursuit(setting, goal, searched, services.get(used.join())!);
      pursuits.push(pursuit);
      pursuit.run(goal === goals[0] ? 1 : 0.4);
      const { length } = pursuit.best;
      if (length > 0)
        return result(
          `${length === 1 ? '1 repair' : `${length} repairs`}, out of ${tried().toLocaleString('en')} edits tried.`,
          true,
        );
    }
  } catch (error) {
    if (error instanceof Stop)
      return result(
        `It stopped at ${error.message}, after ${tried().toLocaleString('en')} edits.`,
        false,
        error.message,
      );
    throw error;
  }
  [goal] = goals;
  return result(whyNone(scenario, goals, pursuits, tried()), true);
}
