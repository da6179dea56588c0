// The searches that check a repair: the same ones on the text before and after it, narrowed to the family concerned.
// One goes on from the scenario's first call, and another from just before the end of its script.
import type { Fault, FaultKind, Scenario, ScriptEntry } from '../../sim/index.ts';
import { parseDuration } from '../../text/index.ts';
import type { Discovery } from '../defects/defects.ts';
import { explore, type Exploration } from '../explore.ts';
import { Effort } from './play.ts';
import { unlessRefused } from './workbench.ts';

export interface Plan {
  readonly family: string;
  /** How many entries of the script it keeps. */
  readonly entries: number;
  readonly indications: number;
  readonly drops: number;
}

export interface Searched {
  readonly plan: Plan;
  readonly exploration: Exploration;
}

/** The scenario up to that entry, with the faults that strike before it. */
export function startOf(scenario: Scenario, { entries }: Plan): Scenario {
  const script = scenario.script.slice(0, entries);
  const end = script.at(-1)?.at ?? 0;
  const faults = scenario.faults.flatMap((fault) =>
    fault.after < end ? { ...fault, before: Math.min(fault.before, end) } : [],
  );
  return { ...scenario, script, faults, link: { ...scenario.link, loss: 0 }, expectations: [], known: [] };
}

/** The run that leads to a finding of a search from `start`. */
export function runInto(start: Scenario, { recipe }: Discovery): Scenario {
  const nodeOf = (name: string | undefined): Scenario['nodes'][number] | undefined =>
    start.nodes.find((node) => node.name === name);
  const script = (recipe.script as Record<string, string>[]).map(
    ({ at, ue, do: name, to, peer, group, ...given }): ScriptEntry => {
      const [node, callee] = [nodeOf(ue)!, nodeOf(to)];
      const indication = node.spec.indications.get(name!);
      const args = { ...indication.defaults, ...given, ...(callee && { to: callee.id }) };
      const target = { peer: callee ?? nodeOf(peer), group: start.groups.find((one) => one.name === group) };
      return { kind: 'do', at: parseDuration(at!), index: -1, node, indication, args, ...target };
    },
  );
  const faults = (recipe.faults as Record<string, string>[]).map(({ by, from, to, nth, ...rule }): Fault => {
    const [[kind, message]] = Object.entries(rule) as [[FaultKind, string]];
    const route = { from: nodeOf(from), to: nodeOf(to), nth: [nth].flat().map(Number) };
    return { index: -1, kind, message, by: by ? parseDuration(by) : 0, ...route, after: 0, before: Infinity };
  });
  return { ...start, script: [...start.script, ...script], faults: [...start.faults, ...faults] };
}

export class Searches {
  private readonly scenario: Scenario;
  private readonly effort: Effort;
  private readonly allowance: number;

  private readonly before = new Map<string, Searched[]>();

  /** `scenario` is on the text as it stands. `allowance` is the effort that the searches of one text may take. */
  constructor(scenario: Scenario, effort: Effort, allowance: number) {
    this.scenario = scenario;
    this.effort = effort;
    this.allowance = allowance;
  }

  /** The deepest that the allowance permits. */
  baseline(family: string): Searched[] {
    if (!this.before.has(family)) this.before.set(family, this.deepest(family));
    return this.before.get(family)!;
  }

  /** Where a repair opens up so much that the search outgrows its allowance, a shallower one is made of both texts. */
  again(mended: Scenario, before: Searched): [before: Searched, after: Searched] | undefined {
    const { plan, exploration } = before;
    const after = this.run(mended, plan, Math.max(this.allowance, 2 * this.effortOf(exploration)));
    if (after) return [before, after];
    if (plan.indications === 0) return undefined;
    const shallower =
      plan.indications === 1 && plan.drops > 0 ? { ...plan, drops: 0 } : { ...plan, indications: plan.indications - 1 };
    const less = this.run(this.scenario, shallower, Infinity);
    return less && this.again(mended, less);
  }

  private effortOf({ transitions }: Exploration): number {
    return transitions * Effort.weightOf(this.scenario);
  }

  private run(scenario: Scenario, plan: Plan, most: number): Searched | undefined {
    const { family, indications, drops } = plan;
    let [calls, perCall] = [0, Infinity];
    const exploration = explore(startOf(scenario, plan), {
      families: [family],
      indications,
      drops,
      followUp: false,
      interrupt: (progress) => {
        this.effort.tick();
        // To look at a search's progress is to diagnose all that it has found, so it is done only when it may matter.
        if (++calls * perCall <= most) return undefined;
        const spent = this.effortOf(progress());
        perCall = spent / calls;
        return spent > most ? 'its allowance' : undefined;
      },
    });
    this.effort.spent += this.effortOf(exploration);
    return exploration.complete ? { plan, exploration } : undefined;
  }

  private deepest(family: string): Searched[] {
    const { script, spec } = this.scenario;
    const acts = script.flatMap((entry, index) => (entry.kind === 'do' ? index + 1 : []));
    const isFloor = spec.families.find(family)?.role === 'floor';
    const opens = (entry: ScriptEntry): boolean =>
      entry.kind === 'do' &&
      (isFloor ? entry.indication.family.floor !== undefined : entry.indication.family.name === family);
    const opening = script.findIndex(opens) + 1;
    const searched: Searched[] = [];
    let left = this.allowance;
    const attempt = (entries: number, indications: number, drops: number, guess = 0): number | undefined => {
      const one =
        guess > left
          ? undefined
          : unlessRefused(() => this.run(this.scenario, { family, entries, indications, drops }, left));
      if (!one) return undefined;
      // It has all that a shallower one from the same start has.
      const isCovered = ({ plan }: Searched): boolean =>
        plan.entries === entries && plan.indications <= indications && plan.drops <= drops;
      for (const old of searched.filter(isCovered))
        left += this.effortOf(searched.splice(searched.indexOf(old), 1)[0]!.exploration);
      searched.push(one);
      left -= this.effortOf(one.exploration);
      return this.effortOf(one.exploration);
    };
    const plain = attempt(opening, 1, 0);
    if (plain === undefined) attempt(opening, 0, 0);
    const lossy = plain && attempt(opening, 1, 1, plain * 4);
    const [lastButOne = 0, lastButTwo = 0] = [acts.at(-2), acts.at(-3)];
    const isLong = lastButTwo > opening;
    const longer = plain && attempt(opening, 2, 0, plain * 4);
    const near = (): unknown => attempt(lastButOne, 1, 1, lossy) ?? attempt(lastButOne, 1, 0);
    if (isLong) near();
    const whole = plain && lossy && longer && attempt(opening, 2, 1, (lossy * longer) / plain);
    if (!whole && !isLong && lastButOne > opening) near();
    if (whole && isLong) attempt(lastButTwo, 2, 1, whole);
    return searched;
  }
}
