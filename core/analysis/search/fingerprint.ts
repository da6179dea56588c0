// When two states of a search count as equal. Machine states, and the order of what is due soon, are compared exactly.
// The rest is compared by what can still matter, so merging may hide a defect but can never invent one:
//  - how soon something is due counts to the next 50 ms up to SOON_MS, then as before or after the call settles;
//    of the timers after that, only which is first, and which is first of those that are not periodic;
//  - a counter counts while its timer runs, and a value while some procedure of this call can still read it;
//  - call identifiers and UTC times count by their order, and an SDP body by whether it is there;
//  - RTP counts by its sender, and SIP by its flags and the transactions that are open, without their identifiers;
//  - in a search of private calls, UEs with the same settings and groups may change places.
import { hashText, mix, type Call, type Delivery, type Node, type Packet } from '../../sim/index.ts';
import type { RunningTimer, Scheduled, Site, World } from '../../sim/index.ts';
import { EPOCH_SECONDS, type Timer } from '../../spec/index.ts';
import { QUIET_MS } from '../settling.ts';
import type { Watcher } from '../watcher.ts';
import { isFaulted, type Held } from './choices.ts';
import { Digest, digestOfCall, digestOfPacket, type Ues } from './digest.ts';
import { knownDatagram, knownSide } from './sides.ts';

/** Past the retransmissions, and short of the wait before a call is forgotten. */
export const SOON_MS = 250;

const REMEMBERED_PACKETS = 64;

/** What is kept of one site from state to state. */
interface Known {
  readonly site: Site;
  /** Stands for its family and group. */
  readonly kind: number;
  readonly blank: number;
  call: Call | undefined;
  digest: Digest;
  /** Its place among the sites of the state at hand. */
  rank: number;
}

/** Most of a state is as it was in the last one, so the latest digest of each call and packet is kept. */
export class Fingerprinter {
  private readonly world: World;
  private readonly ues: Ues;
  private readonly like: readonly (readonly Node[])[];
  private readonly known: (Known | undefined)[] = [];
  private readonly packets = Array.from<{ packet: Packet; digest: Digest } | undefined>({ length: REMEMBERED_PACKETS });
  private readonly timers = new Map<Timer, { readonly hash: number; readonly isPeriodic: boolean }>();
  private readonly digest = new Digest();
  private readonly used: Known[] = [];
  /** By node: what it is like, whoever it is; and the place that this gives it among its like. */
  private readonly looks: Int32Array;
  private readonly places: Int32Array;

  /** For this world and its forks. */
  constructor(world: World, like: readonly (readonly Node[])[]) {
    const { nodes, nodesById } = world.scenario;
    this.world = world;
    this.ues = nodesById;
    this.like = like;
    this.looks = new Int32Array(nodes.length);
    this.places = Int32Array.from(nodes, ({ index }) => index);
  }

  private describe({ site, timer }: RunningTimer): { readonly hash: number; readonly isPeriodic: boolean } {
    const { name, trigger } = timer;
    const isPeriodic = site.node.spec.procedures.some(
      (one) => one.triggers.includes(trigger) && one.effects.starts.has(name),
    );
    return this.timers.set(timer, { hash: hashText(name), isPeriodic }).get(timer)!;
  }

  private digestOf(packet: Packet, to: Node): Digest {
    const datagram = knownDatagram(packet);
    if (datagram) return (datagram.digests[to.index] ??= digestOfPacket(packet, to, this.ues));
    const slot = packet.id % REMEMBERED_PACKETS;
    if (this.packets[slot]?.packet !== packet)
      this.packets[slot] = { packet, digest: digestOfPacket(packet, to, this.ues) };
    return this.packets[slot]!.digest;
  }

  private addDelivery(delivery: Delivery): void {
    const { digest, places } = this;
    const { packet, to } = delivery;
    digest.addDigest(this.digestOf(packet, to), places);
    digest.add((places[packet.from.index]! << 16) + 2 * places[to.index]! + (isFaulted(delivery) ? 1 : 0));
  }

  private knownAt(site: Site): Known {
    const found = this.known[site.index];
    if (found) return found;
    const digest = digestOfCall(site, this.world.blank(site), this.ues);
    const kind = mix(hashText(site.family.name), hashText(site.group?.name ?? ''));
    while (this.known.length < site.index) this.known.push(undefined);
    return (this.known[site.index] = { site, kind, blank: digest.high, call: undefined, digest, rank: 0 });
  }

  private labelOf({ site: { node, peer }, kind }: Known): number {
    return (kind + (this.places[node.index]! << 16) + (peer ? this.places[peer.index]! + 1 : 0)) | 0;
  }

  private readonly label = (site: Site): number => this.labelOf(this.knownAt(site));

  /** Lists the sites at which something is going on, and what that makes each UE look like. */
  private gather(world: World): void {
    const { used, looks } = this;
    const { nodes } = world.scenario;
    while (used.pop());
    for (let n = 0; n < nodes.length; n++) {
      const sites = world.sites.of(nodes[n]!);
      let look = 0;
      for (let i = 0; i < sites.length; i++) {
        const site = sites[i]!;
        const call = world.read(site);
        if (call.owner === undefined) continue;
        const known = this.knownAt(site);
        const side = knownSide(call);
        if (side) {
          known.digest = side.digest ??= digestOfCall(site, call, this.ues);
          known.call = undefined;
        } else if (known.call !== call) {
          known.digest = digestOfCall(site, call, this.ues);
          known.call = world.isShared(call) ? call : undefined;
        }
        if (known.digest.high === known.blank) continue;
        used.push(known);
        look = (look + mix(known.kind, known.digest.high)) | 0;
      }
      looks[n] = look;
    }
  }

  /** Like UEs take their places in the order of their looks. Where those tie, two equal states may be told apart, but no more. */
  private place(pending: readonly Scheduled[], far: number): void {
    const { looks, places } = this;
    for (let i = 0; i < pending.length; i++) {
      const entry = pending[i]!;
      const { index } = entry.kind === 'delivery' ? entry.to : entry.site.node;
      // Of the timers far off, only the first has its place in the fingerprint.
      looks[index] = Math.imul(looks[index]! + i + 1, 0x9e3779b1);
      if (entry.t > far) break;
    }
    for (const set of this.like) {
      for (let i = 0; i < set.length; i++) {
        const look = looks[set[i]!.index]!;
        let before = 0;
        for (let j = 0; j < set.length; j++) {
          const other = looks[set[j]!.index]!;
          if (other < look || (other === look && j < i)) before++;
        }
        places[set[i]!.index] = set[before]!.index;
      }
    }
  }

  private addCalls(): void {
    const { used, digest, places } = this;
    for (let i = 0; i < used.length; i++) {
      const known = used[i]!;
      known.rank = this.labelOf(known);
      let at = i;
      for (; at > 0 && used[at - 1]!.rank > known.rank; at--) used[at] = used[at - 1]!;
      used[at] = known;
    }
    for (let i = 0; i < used.length; i++) {
      digest.add(used[i]!.rank);
      digest.addDigest(used[i]!.digest, places);
    }
  }

  /** The result holds until the next call. */
  of(world: World, held: readonly Held[], watcher: Watcher): Digest {
    const { digest, places } = this;
    const pending = world.pending();
    digest.reset();
    this.gather(world);
    if (this.like.length > 0) this.place(pending, world.now + QUIET_MS);
    this.addCalls();
    digest.add(watcher.digest(this.label));

    let later = 0;
    let hasLong = false;
    for (let i = 0; i < pending.length; i++) {
      const entry = pending[i]!;
      const wait = entry.t - world.now;
      if (entry.kind === 'delivery') {
        this.addDelivery(entry);
      } else {
        const user = entry.key ? this.ues.get(entry.key) : undefined;
        const key = user ? places[user.index]! + 1 : entry.key && entry.timer.role !== 'sip' ? hashText(entry.key) : 0;
        const { hash, isPeriodic } = this.timers.get(entry.timer) ?? this.describe(entry);
        const timer = mix(this.label(entry.site), hash ^ key);
        if (wait <= QUIET_MS || later === 0 || !(hasLong || isPeriodic)) digest.add(timer);
        hasLong ||= wait > QUIET_MS && !isPeriodic;
        if (wait > QUIET_MS) {
          later = (later + timer) | 0;
          continue;
        }
      }
      digest.add(wait <= SOON_MS ? Math.ceil(wait / 50) : -1);
    }
    digest.add(later);
    for (let i = 0; i < held.length; i++) {
      this.addDelivery(held[i]!.delivery);
      digest.add(held[i]!.overtaken ? 1 : 0);
    }

    this.rankOrdinals(EPOCH_SECONDS + Math.floor(world.now / 1000));
    return digest;
  }

  /** Identifiers lie below 65536 and times far above, so one ranking serves both. */
  private rankOrdinals(thisSecond: number): void {
    const { digest } = this;
    const { ordinals } = digest;
    // A private call only ever asks whether two identifiers are equal.
    let isOrdered = false;
    for (let i = 0; i < ordinals.length; i++) isOrdered ||= ordinals[i]! >= EPOCH_SECONDS;
    for (let i = 0; i < ordinals.length; i++) {
      const ordinal = ordinals[i]!;
      let rank = 0;
      if (isOrdered) for (let j = 0; j < ordinals.length; j++) rank += ordinals[j]! < ordinal ? 1 : 0;
      else while (ordinals[rank] !== ordinal) rank++;
      digest.add(ordinal === thisSecond ? -1 : rank);
    }
  }
}
