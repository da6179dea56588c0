// A UE as the window shows it at the cursor: its calls, with their machines, timers and values, and its buttons.
import { brief } from '../../analysis/index.ts';
import { indicationWords, stateLabel, storedWords } from '../../chart/index.ts';
import { spellAction, spellValue, type Node, type Site, type UserAction } from '../../sim/index.ts';
import { familyWith, hasPeer, variantsOf, type Family, type Indication, type Machine } from '../../spec/index.ts';
import type { Timeline } from '../playback/timeline.ts';
import type { ActionView, CallView, MachineView, TimerView, UeView } from '../protocol/views.ts';
import { takenView } from './graph-view.ts';
import { worded } from './words.ts';

export class UeViewer {
  private readonly timeline: Timeline;
  /** The calls that the script is going to use, so that their graphs are there before anything happens. */
  private readonly expected = new Set<Site>();

  constructor(timeline: Timeline) {
    this.timeline = timeline;
    const { sites } = timeline.cursor.world;
    const { script, nodes, groups, server } = timeline.scenario;
    const add = (family: Family, node: Node, { peer, group }: Partial<UserAction>): void => {
      const own = sites.find(node, family, peer, group);
      if (!own || (group && this.expected.has(own))) return;
      const others = (peer ? [peer] : (group?.members ?? [])).map((other) => sites.find(other, family, node, group));
      if (family.role === 'client' && server)
        others.push(sites.get(server, familyWith(server.spec, 'server'), undefined, group));
      for (const site of [own, ...others]) if (site) this.expected.add(site);
    };
    for (const entry of script)
      if (entry.kind === 'do' && entry.indication.role === 'start') add(entry.indication.family, entry.node, entry);
    if (this.expected.size > 0) return;
    const [group] = groups;
    const first = group?.members[0] ?? nodes[0]!;
    const target = group?.members[0] ? { group } : nodes[1] && { peer: nodes[1] };
    const family =
      target && first.spec.families.all.find((known) => known.searched && hasPeer(known) === 'peer' in target);
    if (family) add(family, first, target);
  }

  view(node: Node): UeView {
    const { world } = this.timeline.cursor;
    const home = world.sites.home(node);
    const used = (site: Site): boolean =>
      this.expected.has(site) || this.timeline.historyOf(site, site.family.control?.name ?? '').length > 0;
    const sites = world.sites.of(node).filter((site) => site !== home && used(site) && (site.group || !node.isServer));
    const onNetwork = sites.some(({ family }) => family.role === 'client');
    const calls = [...sites.map((site) => this.call(site, onNetwork)), this.call(home, onNetwork)].filter(
      ({ machines }) => machines.length > 0,
    );
    const listed = sites.flatMap((site) => (world.valueFor(site, 'users-in-emergency') ?? []) as string[]);
    const states = calls.flatMap(({ machines }) => machines.map(({ state }) => node.spec.states.get(state)));
    return {
      name: node.name,
      isServer: node.isServer,
      inRange: !outOfRangeRules(this.timeline, node).length,
      talking: states.some(({ role }) => role === 'talking'),
      inEmergency: states.some(({ machine, type }) => machine.role === 'emergency' && type === 'emergency'),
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
      if (machine.shared !== (family.role === 'user') || !machine.families.includes(family.name)) return false;
      if (machine.families.includes(familyWith(node.spec, 'client').name)) return onNetwork;
      return (
        (!machine.shared && machine.families.length === 1) ||
        this.timeline.historyOf(site, machine.name).some(({ to }) => to)
      );
    };
    const machines = node.spec.machines.all.filter(inUse).map((machine) => this.machine(site, machine));
    const call = world.read(site);
    const changed = new Set(heard.flatMap(([event, at]) => (at === site && event.kind === 'stored' ? event.name : [])));
    const values = node.spec.slots.all.flatMap(({ name, index, hidden }) => {
      const value = hidden ? null : call.values[index];
      return value === null && !changed.has(name)
        ? []
        : { name, label: storedWords(name), value: brief(spellValue(scenario, value)), fresh: changed.has(name) };
    });
    const timers = this.timers(site);
    const raised = machines.some(({ tone }) => tone && tone !== 'basic');
    const isCall = family.role !== 'alert' && family.role !== 'user';
    const active = (isCall && world.isEngaged(site)) || raised || timers.length > 0;
    const label = [family.title, (site.group ?? world.peerOf(site))?.name].filter(Boolean).join(' · ');
    const floor = world.valueFor(site, 'floor-session') ? this.floor(site) : undefined;
    const indications = node.spec.indications.all.filter(({ family: own, role, button }) =>
      own.role === 'floor' ? floor && !button : own === family && role !== 'start',
    );
    const actions = active ? indications.map((indication) => this.action(node, indication, [site])) : [];
    return {
      id: site.index,
      isCall,
      label,
      active,
      machines,
      timers,
      values,
      actions,
      floor,
      floorSwitch: floor ? undefined : this.floorSwitch(site),
    };
  }

  private floorSwitch(site: Site): CallView['floorSwitch'] {
    const { cursor, scenario } = this.timeline;
    const { world } = cursor;
    const { family, group, node } = site;
    if (!family.floor || !family.control || world.stateOf(site, family.control).call !== 'up') return undefined;
    if (group) return group.floorControl ? undefined : ['groups', group.name, 'floorControl'];
    const ends = [node, world.peerOf(site)];
    const start = scenario.script.findLast(
      (entry) =>
        entry.kind === 'do' &&
        entry.at <= world.now &&
        entry.args.floorControl !== undefined &&
        ends.includes(entry.node) &&
        ends.includes(entry.peer),
    );
    return start?.kind === 'do' && !start.args.floorControl ? ['script', start.index, 'floorControl'] : undefined;
  }

  private machine(site: Site, machine: Machine): MachineView {
    const { cursor } = this.timeline;
    const { name: state, title, type: tone } = cursor.world.stateOf(site, machine);
    const taken = takenView(this.timeline, site, machine);
    // The on-network call has five more variables; those that have never moved say nothing.
    const { role, control } = site.family;
    const telling = taken !== undefined || (role === 'client' ? machine === control : role !== 'user');
    const label = stateLabel(site.node.spec, state);
    return { name: machine.name, state, label, title, tone, telling, taken };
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
    const { node } = site;
    const talker = world
      .sidesOf(site)
      .find((side) => side.family.floor && world.stateOf(side, side.family.floor).role === 'talking');
    const [press, release] = ['down', 'up'].map((way) => {
      const indication = node.spec.indications.all.find(
        ({ family, button }) => family.role === 'floor' && button === way,
      );
      return indication && this.action(node, indication, [site]);
    });
    if (!press || !release) return undefined;
    return { press, release, held: world.read(site).pressed && !release.refusal, talker: talker?.node.name };
  }

  private starters(node: Node): ActionView[] {
    const { nodes } = this.timeline.scenario;
    const peers = nodes.filter((peer) => peer !== node && !peer.isServer).slice(0, 60);
    return node.spec.indications.all
      .filter(({ role }) => role === 'start')
      .flatMap((indication) => {
        const inGroups = indication.family.per === 'group' ? node.groups.map((group) => ({ group })) : [{}];
        const targets = indication.callee ? peers.map((peer) => ({ peer })) : inGroups;
        return targets.length > 0 ? this.action(node, indication, targets) : [];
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
      args: indication.callee ? { ...given, to: peer!.id } : given,
    });
    const variants = variantsOf(indication);
    const accepted = (action: UserAction): boolean => users.refusal(node, action) === undefined;
    const willing = targets.find((target) => variants.some((args) => accepted(make(target, args))));
    const action =
      (willing && variants.map((args) => make(willing, args)).find(accepted)) ?? make(targets[0]!, indication.defaults);
    const choice = targets.length > 1 && {
      [action.peer ? 'to' : 'group']: targets.map(({ peer, group }) => (peer ?? group)!.name),
    };
    const entry = { ue: node.name, ...spellAction(action) } as ActionView['entry'];
    const refusal = users.refusal(node, action);
    return {
      label: indication.label,
      about: indicationWords(node.spec, indication.name, { ...action.args, to: entry.to }, { subject: null }),
      entry,
      fields: { ...choice, ...indication.args },
      refusal: refusal && worded(this.timeline.scenario, refusal, node.spec),
    };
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
