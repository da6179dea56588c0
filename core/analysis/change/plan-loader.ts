// Plans as scenarios. Reading a scenario costs more than a short run, so each fleet is read once and then reused.
import type { Side } from '../../document/index.ts';
import {
  readScenario,
  type Fault,
  type FaultKind,
  type Node,
  type Scenario,
  type ScriptEntry,
} from '../../sim/index.ts';
import { parseDuration, treeSource } from '../../text/index.ts';
import type { Ies } from '../../wire/index.ts';
import { chosen, faultKindOf, treeOf, type Fields, type Plan } from './plan.ts';
import { both, type Both, type Texts } from './texts.ts';

/** As its file would be read. */
export const readPlan = ({ specs }: Texts, plan: Plan, side: Side): Scenario =>
  readScenario(treeSource('the change', treeOf(plan)), {
    revision: specs[side],
    alongside: [specs.before, specs.after],
  });

const MOST_FLEETS = 500;

export class PlanLoader {
  private readonly texts: Texts;
  private readonly fleets = new Map<string, Both<Scenario>>();
  private onRead: (side: Side, ue: string, key: string) => void = () => {};

  constructor(texts: Texts) {
    this.texts = texts;
  }

  /** Until the next plan is loaded, `onRead` hears of each profile key that a run reads. */
  load(plan: Plan, onRead: PlanLoader['onRead']): Both<Scenario> {
    this.onRead = onRead;
    const fleets = this.fleetsOf(plan);
    return both((side) => ({
      ...fleets[side],
      script: chosen(plan, 'act').map(({ at, fields }, index) => this.entryOf(fleets[side], at, fields, index)),
      faults: chosen(plan, 'fault').map(({ fields }, index) => faultOf(fleets[side], fields, index)),
    }));
  }

  private fleetsOf(plan: Plan): Both<Scenario> {
    // The script decides whether there is a server.
    const acts = chosen(plan, 'act').map(({ fields }) => String(fields.do).split('.')[0]);
    const settings = plan.choices.filter((choice) => !('fields' in choice));
    const key = JSON.stringify([plan.cast, settings, [...new Set(acts)]]);
    if (!this.fleets.has(key)) {
      if (this.fleets.size === MOST_FLEETS) this.fleets.clear();
      this.fleets.set(
        key,
        both((side) => this.watched(readPlan(this.texts, plan, side), side)),
      );
    }
    return this.fleets.get(key)!;
  }

  private watched(scenario: Scenario, side: Side): Scenario {
    for (const node of scenario.nodes) {
      const get = (profile: Node['profile'], key: string): unknown => (this.onRead(side, node.name, key), profile[key]);
      Object.assign(node, { profile: new Proxy(node.profile, { get }) });
    }
    return scenario;
  }

  private entryOf(fleet: Scenario, at: number, fields: Fields, index: number): ScriptEntry {
    const { ue, do: name, to, peer: other, answer, ...given } = fields;
    const [node, peer] = [nodeOf(fleet, ue)!, nodeOf(fleet, to ?? other)];
    if (typeof name !== 'string') return { kind: 'answer', at, index, node, status: Number(answer) };
    const { before, after } = this.texts.specs;
    const indication = node.spec.indications.find(name) ?? before.indications.find(name) ?? after.indications.get(name);
    const known = Object.entries(given).filter(([key]) => key in indication.args);
    const args = {
      ...indication.defaults,
      ...(to !== undefined && { to: peer!.id }),
      ...Object.fromEntries(known),
    } as Ies;
    const group = indication.family.per === 'group' ? node.groups[0] : undefined;
    return { kind: 'do', at, index, node, indication, args, peer, group };
  }
}

const nodeOf = ({ nodes }: Scenario, name: unknown): Node | undefined => nodes.find((node) => node.name === name);

function faultOf(fleet: Scenario, fields: Fields, index: number): Fault {
  const kind = faultKindOf(fields) as FaultKind;
  const { [kind]: message, by = '0', after = '0', nth } = fields as Record<string, string>;
  return {
    index,
    kind,
    message: message === 'any' ? undefined : message,
    by: parseDuration(by),
    from: nodeOf(fleet, fields.from),
    to: nodeOf(fleet, fields.to),
    after: parseDuration(after),
    before: Infinity,
    nth: nth === undefined ? undefined : [Number(nth)],
  };
}
