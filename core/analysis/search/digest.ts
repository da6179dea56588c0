// The part that one call or one packet has in the fingerprint of a state.
import {
  decodePacket,
  hashText,
  mix,
  type Call,
  type Node,
  type Packet,
  type Scenario,
  type Site,
} from '../../sim/index.ts';
import { EPOCH_SECONDS, type Slot, type State } from '../../spec/index.ts';
import type { Ies, Value } from '../../wire/index.ts';
import { isEndless } from '../call-properties.ts';

/** An SSRC may be larger still. */
const isTime = (value: number): boolean => value >= EPOCH_SECONDS && value < EPOCH_SECONDS + 1e7;

export type Ues = Scenario['nodesById'];

/** Two independent 32-bit hashes, and the numbers met on the way that count only by their order. */
export class Digest {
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
    const high = Math.imul(this.high ^ value, 0x9e3779b1);
    const low = Math.imul((this.low + value) | 0, 0x85ebca6b);
    this.high = high ^ (high >>> 15);
    this.low = low ^ (low >>> 13);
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

export function digestOfCall(site: Site, call: Call, ues: Ues): Digest {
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

export function digestOfPacket(packet: Packet, to: Node, ues: Ues): Digest {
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
