// What the UEs hold: states, stored values and timers, for each call.
import type { Family, Machine, Profile, State } from '../spec/index.ts';
import type { Value } from '../wire/index.ts';
import type { RunningTimer } from './agenda.ts';
import { hashText, mix } from './random.ts';
import type { Group, Node } from './scenario.ts';
import { copySipState, type SipState } from './sip/state.ts';

/** Where one call lives: a UE, a family, and a peer or group. It never changes, so forks of a run share it. */
export interface Site {
  readonly index: number;
  readonly node: Node;
  readonly family: Family;
  readonly peer: Node | undefined;
  readonly group: Group | undefined;
  /** The name of the peer or group, if any. */
  readonly key: string;
  readonly hash: number;
  /** The family's first machine, which says whether there is a call. */
  readonly control: Machine | undefined;
  /** The family's machine whose states stand for call types. */
  readonly typed: Machine | undefined;
  /** The machines that listen to each trigger here. */
  readonly listeners: ReadonlyMap<string, readonly Machine[]>;
  readonly blank: Call;
}

export interface Call {
  /** The run that may change it in place; any other copies it first. */
  readonly owner: object | undefined;
  /** By machine index; null for a machine that does not exist just now. */
  readonly states: (State | null)[];
  readonly values: Value[];
  readonly timers: RunningTimer[];
  /** How many draws each purpose has made. */
  draws: Readonly<Record<string, number>>;
  pressed: boolean;
  /** Only a UE's home has these: the user family's site, which holds what is one per UE. */
  profile: Profile;
  sip: SipState | undefined;
  /** What a search has worked out about this call; every write drops it. */
  memo: object | undefined;
}

export function copyCall(call: Call, owner: object): Call {
  return {
    owner,
    states: call.states.slice(),
    values: call.values.slice(),
    timers: call.timers.slice(),
    draws: call.draws,
    pressed: call.pressed,
    profile: call.profile,
    sip: call.sip && copySipState(call.sip),
    memo: undefined,
  };
}

/** The error clause of the first machine that would have listened, or else of the call's own. */
export function unexpectedClause({ listeners, control }: Site, trigger: string): string | undefined {
  return listeners.get(trigger)?.[0]?.unexpected ?? control?.unexpected;
}

/** Hands out sites as they are first needed. */
export class Sites {
  private count = 0;
  private readonly byNode: Map<Family, Map<Node | Group | undefined, Site>>[];
  private readonly lists: Site[][];
  private readonly homes: Site[];

  constructor(nodes: readonly Node[]) {
    this.byNode = nodes.map(() => new Map());
    this.lists = nodes.map(() => []);
    this.homes = nodes.map((node) => this.get(node, 'user'));
  }

  home(node: Node): Site {
    return this.homes[node.index]!;
  }

  /** Every site of this UE that any fork has asked for, in no meaningful order. */
  of(node: Node): readonly Site[] {
    return this.lists[node.index]!;
  }

  private(node: Node, peer: Node | undefined): Site {
    return this.get(node, 'private', node.spec.singlePrivateCall ? undefined : peer);
  }

  get(node: Node, family: Family, peer?: Node, group?: Group): Site {
    const families = this.byNode[node.index]!;
    let sites = families.get(family);
    if (!sites) families.set(family, (sites = new Map()));
    let site = sites.get(peer ?? group);
    if (!site) {
      sites.set(peer ?? group, (site = makeSite(this.count++, node, family, peer, group)));
      this.lists[node.index]!.push(site);
    }
    return site;
  }
}

function makeSite(index: number, node: Node, family: Family, peer?: Node, group?: Group): Site {
  const { machines, slots } = node.spec;
  const key = (peer ?? group)?.name ?? '';
  const values: Value[] = slots.all.map(() => null);
  const peerSlot = slots.find('peer');
  if (peer && peerSlot) values[peerSlot.index] = peer.id;
  const blank: Call = {
    owner: undefined,
    states: machines.all.map((machine) => (machine.created ? null : machine.states[0]!)),
    values,
    timers: [],
    draws: {},
    pressed: false,
    profile: node.profile,
    sip: undefined,
    memo: undefined,
  };
  const control = machines.all.find((machine) => machine.families[0] === family);
  const typed = machines.all.find(
    (machine) => machine.families[0] === family && machine.states.some(({ type }) => type),
  );
  const hash = mix(mix(hashText(node.name), hashText(family)), hashText(key));
  return { index, node, family, peer, group, key, hash, control, typed, listeners: node.spec.listeners[family], blank };
}
