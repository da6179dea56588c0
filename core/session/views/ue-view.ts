// A UE as the window shows it at the cursor: its calls, with their machines, timers and values, and its buttons.
import { brief } from '../../analysis/index.ts';
import { shortTrigger } from '../../chart/index.ts';
import { spellAction, spellValue, type Node, type Site, type UserAction } from '../../sim/index.ts';
import { INDICATIONS, variantsOf, type Family, type Indication, type Machine } from '../../spec/index.ts';
import { lastWhere, type Timeline } from '../playback/timeline.ts';
import type { ActionView, CallView, MachineView, TimerView, UeView } from '../protocol/views.ts';

const TALKING = 'O:has-permission';
const STARTERS: Readonly<Record<string, string>> = {
  'private.call': 'Private call',
  'group.call': 'Group call',
  'broadcast.call': 'Broadcast',
  'alert.send': 'Alert',
  'sip.call': 'On-network call',
};
const FAMILY_WORDS: Readonly<Record<Family, string>> = {
  private: 'Private call',
  group: 'Group call',
  broadcast: 'Broadcast',
  alert: 'Alert',
  sip: 'On-network',
  server: 'Group',
  user: 'User',
};

export class UeViewer {
  private readonly timeline: Timeline;
  /** The calls that the script is going to use, so that their graphs are there before anything happens. */
  private readonly expected = new Set<Site>();

  constructor(timeline: Timeline) {
    this.timeline = timeline;
    const { sites } = timeline.cursor.world;
    const { script, nodes, groups, server } = timeline.scenario;
    const add = (family: Family, node: Node, { peer, group }: Partial<UserAction>): void => {
      if (family === 'private' && peer) this.expected.add(sites.private(node, peer)).add(sites.private(peer, node));
      if (family === 'private' || !group || this.expected.has(sites.get(node, family, undefined, group))) return;
      for (const member of [node, ...group.members]) this.expected.add(sites.get(member, family, undefined, group));
      if (family === 'sip' && server) this.expected.add(sites.get(server, 'server', undefined, group));
    };
    for (const entry of script)
      if (entry.kind === 'do' && STARTERS[entry.indication.name])
        add(entry.indication.family as Family, entry.node, entry);
    if (this.expected.size > 0) return;
    const [first, second] = nodes;
    if (groups[0]?.members[0]) add('group', groups[0].members[0], { group: groups[0] });
    else if (second) add('private', first!, { peer: second });
  }

  view(node: Node): UeView {
    const { world } = this.timeline.cursor;
    const home = world.sites.home(node);
    const used = (site: Site): boolean =>
      this.expected.has(site) || this.timeline.historyOf(site, site.control?.name ?? '').length > 0;
    const sites = world.sites.of(node).filter((site) => site !== home && used(site) && (site.group || !node.isServer));
    const onNetwork = sites.some(({ family }) => family === 'sip');
    const calls = [...sites.map((site) => this.call(site, onNetwork)), this.call(home, onNetwork)].filter(
      ({ machines }) => machines.length > 0,
    );
    const listed = sites.flatMap((site) => (world.stored(site, 'usersInEmergency') ?? []) as string[]);
    const states = calls.flatMap(({ machines }) => machines.map(({ state }) => state));
    return {
      name: node.name,
      isServer: node.isServer,
      inRange: !outOfRangeRules(this.timeline, node).length,
      talking: states.includes(TALKING),
      inEmergency: states.includes('ES:set') || states.includes('MES:set'),
      usersInEmergency: [...new Set(listed)].map((id) => spellValue(world.scenario, id)),
      calls,
      actions: node.isServer ? [] : this.starters(node),
    };
  }

  private call(site: Site, onNetwork: boolean): CallView {
    const { cursor, heard, scenario } = this.timeline;
    const { world } = cursor;
    const { node, family } = site;
    const inUse = (machine: Machine): boolean => {
      if (machine.shared !== (family === 'user') || !machine.families.includes(family)) return false;
      if (machine.families.includes('sip')) return onNetwork;
      return (
        (!machine.shared && machine.families.length === 1) ||
        this.timeline.historyOf(site, machine.name).some(({ to }) => to)
      );
    };
    const machines = node.spec.machines.all.filter(inUse).map((machine) => this.machine(site, machine));
    const call = world.read(site);
    const changed = new Set(heard.flatMap(([event, at]) => (at === site && event.kind === 'stored' ? event.name : [])));
    const values = node.spec.slots.all.flatMap(({ name, index }) => {
      const value = call.values[index];
      return value === null && !changed.has(name)
        ? []
        : { name, value: brief(spellValue(scenario, value)), fresh: changed.has(name) };
    });
    const timers = this.timers(site);
    const raised = machines.some(({ tone }) => tone && tone !== 'basic');
    const active =
      family === 'alert' || family === 'user'
        ? raised || timers.length > 0
        : world.isEngaged(site) || raised || timers.length > 0;
    const peer = site.peer ?? scenario.nodesById.get(world.stored(site, 'peer') as string);
    const label = [FAMILY_WORDS[family], (site.group ?? peer)?.name].filter(Boolean).join(' · ');
    const indications = INDICATIONS.all.filter(
      (indication) => indication.family === family && !STARTERS[indication.name],
    );
    const floor = world.stored(site, 'floorSession') ? this.floor(site) : undefined;
    const extras = floor ? ['floor.accept', 'floor.position'].map((name) => INDICATIONS.get(name)) : [];
    const actions = active
      ? [...indications, ...extras].map((indication) => this.action(node, indication, [site]))
      : [];
    return { id: site.index, family, label, active, machines, timers, values, actions, floor };
  }

  private machine(site: Site, machine: Machine): MachineView {
    const { cursor, step } = this.timeline;
    const { name: state, title, type: tone } = cursor.world.stateOf(site, machine);
    const history = this.timeline.historyOf(site, machine.name);
    const last = history[lastWhere(history, (taken) => taken.step <= step)];
    const taken = last && {
      procedure: last.procedure,
      trigger: shortTrigger(last.trigger),
      from: last.from ?? state,
      to: last.to ?? state,
      fresh: last.step === step,
    };
    return { name: machine.name, state, title, tone, taken };
  }

  private timers(site: Site): TimerView[] {
    const { cursor, heard } = this.timeline;
    const { world } = cursor;
    const { node } = site;
    const started = heard.flatMap(([event, at]) =>
      at === site && event.kind === 'timer' && event.action === 'start' ? event.timer : [],
    );
    const shown = world.read(site).timers.filter(({ timer }) => timer.role !== 'hidden');
    return shown
      .sort((a, b) => a.timer.name.localeCompare(b.timer.name, 'en', { numeric: true }) || a.order - b.order)
      .slice(0, 12)
      .map(({ timer, key, duration, t }) => {
        const counter = node.spec.counters.find(timer.counter ?? '');
        const count =
          counter &&
          `${counter.name} ${Number(world.stored(site, counter.name))}/${node.limits.get(counter.name) ?? counter.limit}`;
        const user = world.scenario.nodesById.get(key)?.name;
        return {
          name: timer.name,
          title: timer.title,
          duration,
          deadline: t,
          counter: count ?? user,
          fresh: started.includes(timer.name),
        };
      });
  }

  private floor(site: Site): CallView['floor'] {
    const { world } = this.timeline.cursor;
    const { node, group, family } = site;
    const machine = node.spec.machines.get('O');
    const peer = site.peer ?? world.scenario.nodesById.get(world.stored(site, 'peer') as string);
    const sides = group
      ? group.members.map((member) => world.sites.get(member, family, undefined, group))
      : peer
        ? [site, world.sites.private(peer, node)]
        : [];
    const talker = sides.find(
      (side) => world.stateOf(side, side.node.spec.machines.find('O') ?? machine).name === TALKING,
    );
    const [press, release] = ['floor.press', 'floor.release'].map((name) =>
      this.action(node, INDICATIONS.get(name), [site]),
    ) as [ActionView, ActionView];
    return { press, release, held: world.read(site).pressed && !release.refusal, talker: talker?.node.name };
  }

  private starters(node: Node): ActionView[] {
    const { nodes } = this.timeline.scenario;
    const peers = nodes.filter((peer) => peer !== node && !peer.isServer).slice(0, 60);
    return Object.entries(STARTERS).flatMap(([name, label]) => {
      const targets =
        name === 'private.call' ? peers.map((peer) => ({ peer })) : node.groups.map((group) => ({ group }));
      return targets.length > 0 ? { ...this.action(node, INDICATIONS.get(name), targets), label } : [];
    });
  }

  /** The button makes the first target and type that would be accepted; its options offer the others. */
  private action(
    node: Node,
    indication: Indication,
    targets: readonly Pick<UserAction, 'peer' | 'group'>[],
  ): ActionView {
    const { users } = this.timeline.cursor;
    const make = ({ peer, group }: Pick<UserAction, 'peer' | 'group'>, given: UserAction['args']): UserAction => ({
      indication,
      peer,
      group,
      args: indication.name === 'private.call' ? { ...given, to: peer!.id } : given,
    });
    const variants = variantsOf(indication, ['type']);
    const accepted = (action: UserAction): boolean => users.refusal(node, action) === undefined;
    const willing = targets.find((target) => variants.some((args) => accepted(make(target, args))));
    const action =
      (willing && variants.map((args) => make(willing, args)).find(accepted)) ?? make(targets[0]!, indication.defaults);
    const { sessionType: _, ...args } = indication.args;
    const choice = targets.length > 1 && {
      [action.peer ? 'to' : 'group']: targets.map(({ peer, group }) => (peer ?? group)!.name),
    };
    const entry = { ue: node.name, ...spellAction(action) } as ActionView['entry'];
    return { label: indication.label, entry, fields: { ...choice, ...args }, refusal: users.refusal(node, action) };
  }
}

/** The time at which a click takes effect. A script entry goes first at its instant, so it takes the next one. */
export const clickTime = ({ step, time }: Timeline): number => (step === 0 && time === 0 ? 0 : Math.floor(time) + 1);

/** The fault rules that cut this UE off just now. */
export function outOfRangeRules(timeline: Timeline, node: Node): number[] {
  const at = clickTime(timeline);
  return timeline.scenario.faults.flatMap(({ kind, message, nth, probability, from, to, after, before, index }) => {
    const total = kind === 'drop' && !message && !nth && probability === undefined && after <= at && at < before;
    return total && (from ?? to) === node && !(from && to) ? index : [];
  });
}

export function holdRules(timeline: Timeline): number[] {
  const at = clickTime(timeline);
  return timeline.scenario.faults.flatMap(({ kind, after, before, index }) =>
    kind === 'hold' && after <= at && at < before ? index : [],
  );
}
