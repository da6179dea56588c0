// When two states of a search count as equal. Machine states, and the order of what is due soon, are compared exactly.
// The rest is compared by what can still matter, so merging may hide a defect but can never invent one:
//  - how soon something is due counts to the next 50 ms up to SOON_MS, then as before or after the call settles;
//    of the timers after that, only which is first;
//  - a counter counts while its timer runs, and a value while some procedure of this call can still read it;
//  - call identifiers and UTC times count by their order, and an SDP body by whether it is there;
//  - RTP counts by its sender, and SIP by its flags and the transactions that are open, without their identifiers;
//  - in a search of private calls, UEs with the same settings and groups may change places.
import {
  decodePacket,
  hashText,
  mix,
  type Call,
  type Delivery,
  type Node,
  type Packet,
  type Scenario,
  type Scheduled,
  type Site,
  type World,
} from '../sim/index.ts';
import { EPOCH_SECONDS, type Slot, type State } from '../spec/index.ts';
import type { Ies, Value } from '../wire/index.ts';
import { isEndless } from './call-properties.ts';
import { isFaulted, type Held } from './choices.ts';
import { QUIET_MS } from './settling.ts';
import type { Watcher } from './watcher.ts';

/** Past the retransmissions, and short of the wait before a call is forgotten. */
export const SOON_MS = 250;

/** An SSRC may be larger still. */
const isTime = (value: number): boolean => value >= EPOCH_SECONDS && value < EPOCH_SECONDS + 1e7;

type Ues = Scenario['nodesById'];

/** Two independent 32-bit hashes, and the numbers met on the way that count only by their order. */
class Digest {
  high = 1;
  low = 2;
  readonly ordinals: number[] = [];
  /** The UEs that are named, which count by their places. */
  readonly users: number[] = [];

  reset(): void {
    this.high = 1;
    this.low = 2;
    while (this.ordinals.length > 0) this.ordinals.pop();
  }

  add(value: number): void {
    this.high = mix(this.high, value);
    this.low = (Math.imul(this.low ^ value, 0x01000193) + (this.low >>> 15)) | 0;
  }

  /** `own` and `other` are the user IDs of a private call, which count by their roles. */
  addValue(isIdentifier: boolean, value: Value | undefined, ues?: Ues, own?: string, other?: string): void {
    if (typeof value === 'string') {
      const user = value === own || value === other ? undefined : ues?.get(value);
      if (user) this.users.push(user.index);
      this.add(value === own ? 1 : value === other ? 2 : user ? 3 : value.startsWith('v=0') ? 0 : hashText(value));
    } else if (typeof value === 'number') {
      if (isIdentifier || isTime(value)) this.ordinals.push(value);
      else this.add(value);
    } else if (typeof value === 'object' && value)
      for (const item of Object.values(value)) this.addValue(false, item, ues);
    else this.add(value ? -2 : -3);
  }

  addDigest(other: Digest, places: Int32Array): void {
    this.add(other.high);
    this.add(other.low);
    for (let i = 0; i < other.ordinals.length; i++) this.ordinals.push(other.ordinals[i]!);
    for (let i = 0; i < other.users.length; i++) this.add(places[other.users[i]!]!);
  }
}

/** The values that can still be read, from this state of the call until the call is over. */
function findRelevantSlots({ node: { spec }, family }: Site, from: State): readonly Slot[] {
  const { slots } = family;
  const reads = new Set([slots.media?.index, slots['call-identifier']?.index]);
  const over = from.call === 'none';
  const others = spec.machines.all.filter(
    (machine) => machine !== from.machine && (machine.families[0] === family.name || machine === family.floor),
  );
  const states = new Set([from, ...(over ? [] : others.flatMap((machine) => machine.states))]);
  for (const state of states) {
    for (const { effects } of [...state.procedures.values()].flat()) {
      for (const index of effects.reads) if (!over || !effects.writes.has(index)) reads.add(index);
      for (const move of over ? [] : effects.moves)
        if (move.from === state && move.to.call !== 'none') states.add(move.to);
    }
  }
  if (!over) reads.add(slots['call-type']?.index).add(slots.peer?.index);
  return spec.slots.all.filter(({ index, name }) => reads.has(index) && name !== 'sequenceNumber');
}

const relevant = new WeakMap<State, readonly Slot[]>();

function relevantSlots(site: Site, from: State): readonly Slot[] {
  return relevant.get(from) ?? relevant.set(from, findRelevantSlots(site, from)).get(from)!;
}

function isCounting({ timers }: Call, counter: string): boolean {
  for (const { timer } of timers) if (timer.counter === counter) return true;
  return false;
}

function addSipFields(digest: Digest, ies: Ies): void {
  for (const key in ies) {
    const value = ies[key];
    if (typeof value === 'boolean' || key === 'status' || key === 'method' || key === 'resourcePriority') {
      digest.add(hashText(key));
      digest.addValue(false, value);
    }
  }
}

function addSip(digest: Digest, { dialogs, transactions, forcedStatus = 0 }: NonNullable<Call['sip']>): void {
  if (forcedStatus) digest.add(forcedStatus);
  for (const { site, peer, preEstablished, waiting } of dialogs.values()) {
    digest.add(mix(site.hash, 2 * peer.index + Number(preEstablished)));
    for (const { name, ies } of waiting) {
      digest.add(hashText(name));
      addSipFields(digest, ies);
    }
  }
  for (const { site, peer, role, name, phase, request, repeat } of transactions.values()) {
    if (phase === 'done') continue;
    digest.add(mix(mix(site.hash, peer.index), hashText(`${role} ${name} ${phase} ${repeat?.name}`)));
    addSipFields(digest, request);
  }
}

function digestOfCall(site: Site, call: Call, ues: Ues): Digest {
  const digest = new Digest();
  let states = 0;
  for (const state of call.states) states = (Math.imul(states, 67) + (state ? state.index + 1 : 0)) | 0;
  digest.add(states);
  if (call.sip) addSip(digest, call.sip);
  const { family } = site;
  const control = family.control && call.states[family.control.index];
  for (const { name, index, counter } of control ? relevantSlots(site, control) : []) {
    const value = call.values[index];
    if (value === null || (counter && !isCounting(call, name))) continue;
    digest.add(index);
    if (counter) digest.add(isEndless(site, name, Number(value)) ? -1 : Number(value));
    else digest.addValue(index === family.slots['call-identifier']?.index, value, ues, site.node.id, site.peer?.id);
  }
  return digest;
}

function digestOfPacket(packet: Packet, to: Node, ues: Ues): Digest {
  const digest = new Digest();
  const { spec } = packet.from;
  const decoding = decodePacket(packet, spec.coding);
  const ies = decoding.error === undefined ? decoding.ies : {};
  const identifier = spec.ies.find(packet.family?.slots['call-identifier']?.name ?? '')?.key;
  digest.add(hashText(packet.message));
  if (packet.protocol === 'sip') addSipFields(digest, ies);
  else if (packet.protocol !== 'rtp')
    for (const key in ies)
      digest.addValue(key === identifier, ies[key], ues, packet.from.id, packet.group ? undefined : to.id);
  return digest;
}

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
  private readonly ues: Ues;
  private readonly like: readonly (readonly Node[])[];
  private readonly known: (Known | undefined)[] = [];
  private readonly packets = Array.from<{ packet: Packet; digest: Digest } | undefined>({ length: REMEMBERED_PACKETS });
  private readonly digest = new Digest();
  private readonly used: Known[] = [];
  /** By node: what it is like, whoever it is; and the place that this gives it among its like. */
  private readonly looks: Int32Array;
  private readonly places: Int32Array;

  constructor({ nodes, nodesById }: Scenario, like: readonly (readonly Node[])[]) {
    this.ues = nodesById;
    this.like = like;
    this.looks = new Int32Array(nodes.length);
    this.places = Int32Array.from(nodes, ({ index }) => index);
  }

  private addDelivery(delivery: Delivery): void {
    const { digest, places } = this;
    const { packet, to } = delivery;
    const slot = packet.id % REMEMBERED_PACKETS;
    if (this.packets[slot]?.packet !== packet)
      this.packets[slot] = { packet, digest: digestOfPacket(packet, to, this.ues) };
    digest.addDigest(this.packets[slot]!.digest, places);
    digest.add((places[packet.from.index]! << 16) + 2 * places[to.index]! + (isFaulted(delivery) ? 1 : 0));
  }

  private knownAt(world: World, site: Site): Known {
    const found = this.known[site.index];
    if (found) return found;
    const digest = digestOfCall(site, world.blank(site), this.ues);
    const kind = mix(hashText(site.family.name), hashText(site.group?.name ?? ''));
    while (this.known.length < site.index) this.known.push(undefined);
    return (this.known[site.index] = { site, kind, blank: digest.high, call: undefined, digest, rank: 0 });
  }

  private labelOf({ site: { node, peer }, kind }: Known): number {
    return mix(kind, (this.places[node.index]! << 16) + (peer ? this.places[peer.index]! + 1 : 0));
  }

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
        const known = this.knownAt(world, site);
        if (known.call !== call) {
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
      looks[index] = mix(looks[index]!, i);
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
    const label = (site: Site): number => this.labelOf(this.knownAt(world, site));
    digest.add(watcher.digest(label));

    let later = 0;
    for (const entry of pending) {
      const wait = entry.t - world.now;
      if (entry.kind === 'delivery') {
        this.addDelivery(entry);
      } else {
        const user = entry.key ? this.ues.get(entry.key) : undefined;
        const key = user ? places[user.index]! + 1 : entry.key && entry.timer.role !== 'sip' ? hashText(entry.key) : 0;
        const timer = mix(label(entry.site), hashText(entry.timer.name) ^ key);
        if (wait <= QUIET_MS || later === 0) digest.add(timer);
        if (wait > QUIET_MS) {
          later = (later + timer) | 0;
          continue;
        }
      }
      digest.add(wait <= SOON_MS ? Math.ceil(wait / 50) : -1);
    }
    digest.add(later);
    for (const { delivery, overtaken } of held) {
      this.addDelivery(delivery);
      digest.add(Number(overtaken));
    }

    // Identifiers lie below 65536 and times far above, so one ranking serves both.
    const { ordinals } = digest;
    // A private call only ever asks whether two identifiers are equal.
    const ordered = ordinals.some((ordinal) => ordinal >= EPOCH_SECONDS);
    const thisSecond = EPOCH_SECONDS + Math.floor(world.now / 1000);
    for (const ordinal of ordinals) {
      let rank = 0;
      if (ordered) for (const other of ordinals) rank += other < ordinal ? 1 : 0;
      else rank = ordinals.indexOf(ordinal);
      digest.add(ordinal === thisSecond ? -1 : rank);
    }
    return digest;
  }
}
