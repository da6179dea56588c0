// Where calls live. A site never changes, so the forks of a run share it.
import { familyWith, type Family } from '../spec/index.ts';
import { hashText, mix } from './random.ts';
import type { Group, Node } from './scenario.ts';

/** A UE, a family of its own revision, and a peer or group. */
export interface Site {
  readonly index: number;
  readonly node: Node;
  readonly family: Family;
  readonly peer: Node | undefined;
  readonly group: Group | undefined;
  /** The name of the peer or group, if any. */
  readonly key: string;
  readonly hash: number;
}

/** The error clause of the first machine that would have listened, or else of the call's own. */
export function unexpectedClause({ family }: Site, trigger: string): string | undefined {
  return family.listeners.get(trigger)?.[0]?.unexpected ?? family.control?.unexpected;
}

/** Hands out sites as they are first needed. */
export class Sites {
  private count = 0;
  private readonly byNode: Map<Family, Map<Node | Group | undefined, Site>>[];
  /** By node. Most events are for the same call as its last. */
  private readonly latest: (Site | undefined)[];
  private readonly lists: Site[][];
  private readonly homes: Site[];
  private readonly groupCalls = new Map<Site, readonly Site[]>();

  constructor(nodes: readonly Node[]) {
    this.byNode = nodes.map(() => new Map());
    this.latest = nodes.map(() => undefined);
    this.lists = nodes.map(() => []);
    this.homes = nodes.map((node) => this.get(node, familyWith(node.spec, 'user')));
  }

  home(node: Node): Site {
    return this.homes[node.index]!;
  }

  /** Every site of this UE that any fork has asked for, in no meaningful order. */
  of(node: Node): readonly Site[] {
    return this.lists[node.index]!;
  }

  /** For a family of any revision, since a fleet may mix them. Undefined if this UE's has none of that name. */
  find(node: Node, { name }: Family, peer?: Node, group?: Group): Site | undefined {
    const family = node.spec.families.find(name);
    return family && this.get(node, family, peer, group);
  }

  /** Each member's side of this site's group call. */
  inGroup(site: Site): readonly Site[] {
    const { family, group } = site;
    let sides = this.groupCalls.get(site);
    if (sides) return sides;
    sides = group!.members.flatMap((member) => this.find(member, family, undefined, group) ?? []);
    for (const side of [site, ...sides]) this.groupCalls.set(side, sides);
    return sides;
  }

  /** Of the peer and the group, only what the family has a context for counts. */
  get(node: Node, family: Family, anyPeer?: Node, anyGroup?: Group): Site {
    const peer = family.per === 'peer' ? anyPeer : undefined;
    const group = family.per === 'group' ? anyGroup : undefined;
    const latest = this.latest[node.index];
    if (latest?.family === family && latest.peer === peer && latest.group === group) return latest;
    const families = this.byNode[node.index]!;
    let sites = families.get(family);
    if (!sites) families.set(family, (sites = new Map()));
    let site = sites.get(peer ?? group);
    if (!site) {
      const key = (peer ?? group)?.name ?? '';
      const hash = mix(mix(hashText(node.name), hashText(family.name)), hashText(key));
      sites.set(peer ?? group, (site = { index: this.count++, node, family, peer, group, key, hash }));
      this.lists[node.index]!.push(site);
    }
    return (this.latest[node.index] = site);
  }
}
