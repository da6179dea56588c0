// When two states of a search count as equal. Machine states, and the order of what is due soon, are compared exactly.
// The rest is compared by what can still matter, so merging may hide a defect but can never invent one:
//  - how soon something is due counts to the next 50 ms up to SOON_MS, then as before or after the call settles;
//    of the timers after that, only which is first;
//  - a counter counts while its timer runs, and a value while some procedure of this call can still read it;
//  - call identifiers and UTC times count by their order, and an SDP body by whether it is there;
//  - RTP counts by its sender, and SIP by its flags and the transactions that are open, without their identifiers;
//  - two UEs with the same settings may swap roles.
import {
  decodePacket,
  hashText,
  mix,
  type Call,
  type Delivery,
  type Node,
  type Packet,
  type Scenario,
  type Site,
  type World,
} from '../sim/index.ts';
import { EPOCH_SECONDS, hasPeer, type Slot, type State } from '../spec/index.ts';
import type { Ies, Value } from '../wire/index.ts';
import { endlessCount } from './call-properties.ts';
import { isFaulted, type Held } from './choices.ts';
import { QUIET_MS } from './settling.ts';
import type { Watcher } from './watcher.ts';

/** Past the retransmissions, and short of the wait before a call is forgotten. */
export const SOON_MS = 250;

/** An SSRC may be larger still. */
const isTime = (value: number): boolean => value >= EPOCH_SECONDS && value < EPOCH_SECONDS + 1e7;

/** Two independent 32-bit hashes, and the numbers met on the way that count only by their order. */
class Digest {
  high = 1;
  low = 2;
  readonly ordinals: number[] = [];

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
  addValue(isIdentifier: boolean, value: Value | undefined, own?: string, other?: string): void {
    if (typeof value === 'string')
      this.add(value === own ? 1 : value === other ? 2 : value.startsWith('v=0') ? 0 : hashText(value));
    else if (typeof value === 'number') {
      if (isIdentifier || isTime(value)) this.ordinals.push(value);
      else this.add(value);
    } else if (typeof value === 'object' && value) for (const item of Object.values(value)) this.addValue(false, item);
    else this.add(value ? -2 : -3);
  }

  addDigest(other: Digest): void {
    this.add(other.high);
    this.add(other.low);
    for (const ordinal of other.ordinals) this.ordinals.push(ordinal);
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

function digestOfCall(site: Site, call: Call): Digest {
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
    if (counter) digest.add(Math.min(Number(value), endlessCount(site, name)));
    else digest.addValue(index === family.slots['call-identifier']?.index, value, site.node.id, site.peer?.id);
  }
  return digest;
}

function digestOfPacket(packet: Packet, to: Node): Digest {
  const digest = new Digest();
  const { spec } = packet.from;
  const decoding = decodePacket(packet, spec.coding);
  const ies = decoding.error === undefined ? decoding.ies : {};
  const identifier = spec.ies.find(packet.family?.slots['call-identifier']?.name ?? '')?.key;
  digest.add(hashText(packet.message));
  if (packet.protocol === 'sip') addSipFields(digest, ies);
  else if (packet.protocol !== 'rtp')
    for (const key in ies)
      digest.addValue(key === identifier, ies[key], packet.from.id, packet.group ? undefined : to.id);
  return digest;
}

/** Whether a scenario has just two UEs, and treats them alike from the end of its script. */
export function areTwins(
  { nodes, faults, script, properties }: Scenario,
  [family = '', ...more]: readonly string[],
): boolean {
  const settings = nodes.map(({ spec, timers, limits, profile }) =>
    JSON.stringify([spec.name, [...timers], [...limits], profile]),
  );
  const onlyThese = script.every(
    (entry) => entry.kind === 'link' || (entry.kind === 'do' && entry.indication.family.name === family),
  );
  const searched = nodes[0]!.spec.families.find(family);
  return (
    searched !== undefined &&
    hasPeer(searched) &&
    nodes.length === 2 &&
    settings[0] === settings[1] &&
    faults.length + properties.length + more.length === 0 &&
    onlyThese
  );
}

const REMEMBERED_PACKETS = 64;

/** Most of a state is as it was in the last one, so the latest digest of each call and packet is kept. */
export class Fingerprinter {
  private readonly twins: boolean;
  private readonly calls: ({ call: Call | undefined; digest: Digest; readonly blank: number } | undefined)[] = [];
  private readonly packets = Array.from<{ packet: Packet; digest: Digest } | undefined>({ length: REMEMBERED_PACKETS });
  private readonly digests = [new Digest(), new Digest(), new Digest()] as const;

  constructor(twins: boolean) {
    this.twins = twins;
  }

  private addDelivery(digest: Digest, delivery: Delivery, swap: number): void {
    const { packet, to } = delivery;
    const slot = packet.id % REMEMBERED_PACKETS;
    if (this.packets[slot]?.packet !== packet) this.packets[slot] = { packet, digest: digestOfPacket(packet, to) };
    digest.addDigest(this.packets[slot]!.digest);
    digest.add(((packet.from.index ^ swap) << 16) + 2 * (to.index ^ swap) + (isFaulted(delivery) ? 1 : 0));
  }

  private ofNode(digest: Digest, world: World, node: Node): Digest {
    digest.reset();
    for (const site of world.sites.of(node)) {
      const call = world.read(site);
      if (call === world.blank(site)) continue;
      const last = (this.calls[site.index] ??= {
        call: undefined,
        digest,
        blank: digestOfCall(site, world.blank(site)).high,
      });
      if (last.call !== call) {
        last.digest = digestOfCall(site, call);
        last.call = world.isShared(call) ? call : undefined;
      }
      if (last.digest.high === last.blank) continue;
      if (!this.twins) digest.add(site.hash);
      digest.addDigest(last.digest);
    }
    return digest;
  }

  /** The result holds until the next call. */
  of(world: World, held: readonly Held[], watcher: Watcher): Digest {
    const { twins } = this;
    const [digest, first, second] = this.digests;
    digest.reset();
    const { nodes } = world.scenario;
    let swap = 0;
    if (twins) {
      swap = this.ofNode(first, world, nodes[0]!).high > this.ofNode(second, world, nodes[1]!).high ? 1 : 0;
      digest.addDigest(swap ? second : first);
      digest.addDigest(swap ? first : second);
    } else {
      for (const node of nodes) digest.addDigest(this.ofNode(first, world, node));
    }
    const label = (site: Site): number => (twins ? site.node.index ^ swap : site.hash);
    digest.add(watcher.digest(label));

    let later = 0;
    for (const entry of world.pending()) {
      const wait = entry.t - world.now;
      if (entry.kind === 'delivery') {
        this.addDelivery(digest, entry, swap);
      } else {
        const timer = mix(
          label(entry.site),
          hashText(entry.timer.name) ^ (entry.key && entry.timer.role !== 'sip' ? hashText(entry.key) : 0),
        );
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
      this.addDelivery(digest, delivery, swap);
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
