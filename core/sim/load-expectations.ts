// The `expect` list of a scenario file. A check that no run could fail is refused. One that only this cast or this
// revision keeps from failing draws a warning, since one file serves several of them.
import { hasPeer, type Family, type Machine, type Message } from '../spec/index.ts';
import { formatDuration, Mistake } from '../text/index.ts';
import { ExpectedValue } from './expected-values.ts';
import { KeyMistake, lookUp, optional, type Cast } from './load-entries.ts';
import type { ExpectationEntry } from './scenario-shape.ts';
import type { Expectation } from './scenario.ts';

export function expectation(
  entry: ExpectationEntry,
  index: number,
  until: number,
  cast: Cast,
  warn: (cause: string) => void,
): Expectation {
  const { known } = cast;
  const node = lookUp('ue', cast.nodes, entry.ue);
  const { spec } = node;
  const at = entry.at ?? until;
  if (at > until) throw new KeyMistake('at', `this is after the run ends, at ${formatDuration(until)}`);
  if (entry.sent === undefined && (entry.with || entry.count !== undefined)) {
    throw new Mistake('"with" and "count" go together with "sent"');
  }
  const timers = (key: 'running' | 'stopped'): string[] =>
    (entry[key] ?? []).map((typed) => lookUp(key, { get: (name) => known.get('timers', name, spec) }, typed));
  const pairs = (
    key: 'with' | 'stored',
    nameOf: (typed: string) => string,
    valueOf: (name: string, typed: string) => string,
  ): Map<string, string> => {
    const read = new Map<string, string>();
    for (const [typed, value] of entry[key] ?? []) {
      const name = lookUp(key, { get: nameOf }, typed);
      if (read.has(name)) throw new KeyMistake(key, `${name} is given twice`);
      read.set(name, lookUp(key, { get: (word) => valueOf(name, word) }, value));
    }
    return read;
  };
  const name = optional('sent', { get: (typed) => known.message(typed) }, entry.sent);
  const message = [spec, ...known.specs].flatMap(({ messages }) => messages.find(name ?? '') ?? [])[0];
  const read: Expectation = {
    index,
    at,
    node,
    peer: optional('peer', cast.nodes, entry.peer),
    group: optional('group', cast.groups, entry.group),
    states: (entry.state ?? []).map((typed) => lookUp('state', { get: (word) => known.state(word, spec) }, typed)),
    running: timers('running'),
    stopped: timers('stopped'),
    stored: pairs(
      'stored',
      (typed) => known.stored(typed, spec),
      (slot, typed) => new ExpectedValue(slot, spec, cast).ofStored(typed),
    ),
    sent: message && {
      message: message.name,
      ies: pairs(
        'with',
        (typed) => known.ie(message.name, typed, spec),
        (key, typed) => new ExpectedValue(key, spec, cast).ofIe(message, typed),
      ),
      count: entry.count,
    },
  };
  checkCanFail(read, message, warn);
  return read;
}

function checkCanFail(read: Expectation, message: Message | undefined, warn: (cause: string) => void): void {
  const { node, peer, group, states, running, stopped, stored, sent } = read;
  const claims = states.length + running.length + stopped.length + stored.size + (sent ? 1 : 0);
  if (claims === 0) throw new Mistake('an expectation needs one of: state, running, stopped, stored, sent');
  if (peer === node || peer?.isServer || (peer && node.isServer))
    throw new KeyMistake('peer', `"peer" picks a call between two UEs, and ${node.name} has none with ${peer.name}`);
  if (peer && group) throw new KeyMistake('group', 'no call has both a peer and a group');

  const idle = idleClaims(read, message);
  const never = idle.filter(({ always }) => always);
  if (never.length === claims) throw new Mistake(`this check cannot fail: ${never[0]!.reason}`);
  for (const { claim, reason } of idle) warn(`the check of ${claim} cannot fail: ${reason}`);
}

interface Obstacle {
  readonly reason: string;
  /** In any revision, and whoever is in the groups. */
  readonly always: boolean;
}

/** The claims that nothing has happened, where nothing can. */
function idleClaims(read: Expectation, message: Message | undefined): (Obstacle & { claim: string })[] {
  const { node, states, stopped, stored, sent } = read;
  const { spec } = node;
  const lacking = (what: string): Obstacle => ({
    reason: `the revision of ${node.name} has no ${what}`,
    always: false,
  });
  const among = (what: string, families: readonly Family[]): Obstacle | undefined => {
    const obstacles = families.map((family) => obstacleTo(what, family, read));
    return obstacles.includes(undefined) ? undefined : (obstacles.find((one) => !one!.always) ?? obstacles[0]);
  };
  const ofMachines = (what: string, machines: readonly Machine[]): Obstacle | undefined =>
    machines.some(({ shared }) => shared) && !node.isServer
      ? undefined
      : among(
          what,
          machines.flatMap(({ families }) => families.map((name) => spec.families.get(name))),
        );

  const ofState = (name: string): Obstacle | undefined => {
    const state = spec.states.find(name);
    return state && state === state.machine.states[0] ? ofMachines(name, [state.machine]) : undefined;
  };
  const ofTimer = (name: string): Obstacle | undefined => {
    if (!spec.timers.find(name)) return lacking(name);
    // Finding who starts a timer compiles every procedure, so it is left to the checks that narrow the calls.
    if (!read.peer && !read.group && !node.isServer) return undefined;
    const starters = spec.procedures.filter(({ effects }) => effects.starts.has(name));
    return ofMachines(name, [...new Set(starters.map(({ machine }) => machine))]);
  };
  const ofStored = (name: string): Obstacle | undefined => {
    const slot = spec.slots.find(name);
    return slot
      ? ofMachines(
          name,
          spec.machines.all.filter(({ stores }) => stores.includes(slot)),
        )
      : lacking(name);
  };
  const ofSent = ({ name, protocol, family }: Message, ies: ReadonlyMap<string, string>): Obstacle | undefined => {
    const own = spec.messages.find(name);
    const layout = spec.coding.monp.byName.get(name) ?? spec.coding.floor.byName.get(name);
    const absent = (value: string): boolean => value === 'none' || value === 'false';
    for (const [key, value] of layout ? ies : []) {
      const needed = layout!.mandatory.find((ie) => ie.key === key && ie.format !== 'queue');
      if (needed && value === 'none') return { reason: `every ${name} has ${needed.name}`, always: true };
    }
    const senders = spec.families.all.filter((one) =>
      protocol === 'sip'
        ? one.role === 'client' || one.role === 'server'
        : family
          ? one.name === family.name
          : one.floor,
    );
    const obstacle = among(name, senders);
    if (obstacle || !own) return obstacle ?? lacking(name);
    const carried = layout && [...layout.mandatory, ...layout.optional];
    for (const [key, value] of carried ? ies : []) {
      const ie = carried!.find((one) => one.key === key);
      if (!ie && key !== 'senderSsrc' && !absent(value)) return lacking(`${key} in ${name}`);
      if (ie?.format === 'code' && !absent(value) && !ie.values.includes(value)) return lacking(`${ie.name} ${value}`);
    }
    return undefined;
  };

  const found: (readonly [string, Obstacle | undefined])[] = [
    ...states.map((name) => [name, ofState(name)] as const),
    ...stopped.map((name) => [name, ofTimer(name)] as const),
    ...[...stored].flatMap(([name, value]) => (/^none$/i.test(value) ? [[name, ofStored(name)] as const] : [])),
    ...(message && sent?.count === 0 ? [[message.name, ofSent(message, sent.ies)] as const] : []),
  ];
  return found.flatMap(([claim, obstacle]) => (obstacle ? { claim, ...obstacle } : []));
}

/** Why no call of this family is among those that the expectation looks at. */
function obstacleTo(what: string, family: Family, { node, peer, group }: Expectation): Obstacle | undefined {
  const always = (reason: string): Obstacle => ({ reason, always: true });
  if (node.isServer !== (family.role === 'server'))
    return always(`${what} is ${node.isServer ? "a UE's, and not the server's" : "the server's, and not a UE's"}`);
  if (peer && !hasPeer(family)) return always(`${what} belongs to no call with a peer`);
  if (group && family.per !== 'group') return always(`${what} belongs to no call of a group`);
  // On-network, a stranger may try.
  if (family.per !== 'group' || family.role === 'client' || family.role === 'server') return undefined;
  if (group ? node.groups.includes(group) : node.groups.length > 0) return undefined;
  return { reason: `${node.name} is ${group ? `not a member of ${group.name}` : 'in no group'}`, always: false };
}
