// User indications: which call one is meant for, and why it would be ignored.
import { hasPeer, type Indication } from '../spec/index.ts';
import type { Ies } from '../wire/index.ts';
import { unexpectedClause, type Site } from './sites.ts';
import { NOTHING, userEvent, type Executor } from './executor.ts';
import type { Node, UserAction } from './scenario.ts';
import type { World } from './world.ts';

const NO_PROCEDURE = 'this revision has no procedure for it';

export class Users {
  private readonly world: World;
  private readonly executor: Executor;

  constructor(world: World, executor: Executor) {
    this.world = world;
    this.executor = executor;
  }

  /** Why the UE would ignore this now; undefined if it would act. */
  refusal(node: Node, action: UserAction): string | undefined {
    const site = this.route(node, action);
    if (typeof site === 'string') return site;
    return this.accepts(site, action) ? undefined : this.explain(site, action.indication);
  }

  accepts(site: Site, { indication, args }: UserAction): boolean {
    return this.executor.select(site, userEvent(indication, args)).length > 0;
  }

  indicate(node: Node, action: UserAction): void {
    this.indicateAt(node, this.route(node, action), action.indication, action.args, undefined);
  }

  /** A `request` step: to the same call, or what starts something to the first group, or else to every call that accepts it. */
  ask(from: Site, indication: Indication, args: Ies, clause: string | undefined): void {
    const { node } = from;
    const { family, role, callee } = indication;
    const { sites } = this.world;
    if (family.role === 'floor' || family === from.family) return this.indicateAt(node, from, indication, args, clause);
    if (family.role === 'user') return this.indicateAt(node, sites.home(node), indication, args, clause);
    this.world.onLook?.({ at: 'every-call', site: from });
    const [first] = node.groups;
    const opens = role === 'start' && !callee;
    if (opens && family.per === 'group' && !first)
      return this.indicateAt(node, `${node.name} is in no group`, indication, args, clause);
    const candidates = opens ? [sites.get(node, family, undefined, first)] : this.world.sitesOf(node);
    for (const site of candidates) {
      if (site.family === family && this.accepts(site, { indication, args }))
        this.indicateAt(node, site, indication, args, clause);
    }
  }

  private indicateAt(node: Node, target: Site | string, indication: Indication, args: Ies, clause?: string): void {
    const { world } = this;
    const site = typeof target === 'string' ? undefined : target;
    const { name: ue } = node;
    world.sink?.(
      { t: world.now, kind: 'indication', ue, clause, do: indication.name, args: this.spell(indication, args) },
      site,
    );
    // The button moves whether or not the machine has a use for it.
    if (site && indication.family.role === 'floor' && indication.button)
      world.write(site).pressed = indication.button === 'down';
    if (site && this.executor.handle(site, userEvent(indication, args))) {
      if (indication.button === 'down') world.write(site).pressed = true;
    } else if (world.sink) {
      const reason = typeof target === 'string' ? target : this.explain(target, indication);
      world.sink(
        {
          t: world.now,
          kind: 'ignored',
          ue,
          clause: site && unexpectedClause(site, indication.trigger),
          what: indication.name,
          reason,
        },
        site,
      );
    }
  }

  /** The arguments as a script would give them. */
  private spell({ defaults }: Indication, args: Ies): Ies {
    if (args === defaults) return NOTHING;
    const given = Object.entries(args).filter(([key, value]) => value !== defaults[key]);
    const nameOf = (id: unknown): string | undefined => this.world.scenario.nodesById.get(id as string)?.name;
    return Object.fromEntries(given.map(([key, value]) => [key, key === 'to' ? nameOf(value) : value]));
  }

  /** The call that is meant, or why there is none. */
  route(node: Node, action: UserAction): Site | string {
    const { indication, peer, group } = action;
    const { world } = this;
    const family = node.spec.families.find(indication.family.name);
    if (!family) return NO_PROCEDURE;
    if (family.role === 'floor') return this.routeFloor(node, action);
    if (peer || family.per !== 'peer') return world.sites.get(node, family, peer, group);
    const calls = world.sitesOf(node, family);
    if (calls.length === 1) return calls[0]!;
    const willing = calls.filter((site) => this.accepts(site, action));
    const kind = family.title.toLowerCase();
    if (willing.length > 1) return `${node.name} has several ${kind}s; "peer" must pick one`;
    return willing[0] ?? calls.find((site) => world.isEngaged(site)) ?? calls[0] ?? `there is no ${kind}`;
  }

  private routeFloor(node: Node, action: UserAction): Site | string {
    const { world } = this;
    const { peer, group } = action;
    const engaged = world.sitesOf(node).filter((site) => site.family.floor && world.isEngaged(site));
    const privateCalls = engaged.filter((site) => hasPeer(site.family) && (!peer || !site.peer || site.peer === peer));
    const groupCalls = engaged.filter((site) => site.group && (!group || site.group === group));
    const calls = group || (!peer && privateCalls.length === 0) ? groupCalls : privateCalls;
    return calls.find((site) => this.accepts(site, action)) ?? calls[0] ?? 'there is no call to talk in';
  }

  private explain(site: Site, { trigger }: Indication): string {
    const machines = site.family.listeners.get(trigger) ?? [];
    const machine = machines.find(({ shared }) => !shared) ?? machines[0];
    if (!machine) return NO_PROCEDURE;
    const state = this.world.stateOf(site, machine);
    const guarded = (state.procedures.get(trigger) ?? []).filter(({ record }) => record.if);
    if (guarded.length > 0) return guarded.map(({ id, record }) => `${id} requires: ${record.if!.text}`).join('; ');
    const where = machine.states.filter(({ procedures }) => procedures.has(trigger)).map(({ name }) => name);
    return `no procedure in ${state.name}; it needs ${where.join(' or ')}`;
  }
}
