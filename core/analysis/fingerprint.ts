// When two states of a search count as equal. Everything is compared exactly, except that:
//  - the clock is left out, and what is due within QUIET_MS is compared by how soon;
//  - timers that are further off are compared by their order alone;
//  - stored UTC times are compared by their order among themselves and the present second.
import { decodePacket, hashText, mix, type Call, type Delivery, type World } from '../sim/index.ts';
import { EPOCH_SECONDS } from '../spec/index.ts';
import type { Value } from '../wire/index.ts';
import { QUIET_MS } from './watcher.ts';

/** Two independent 32-bit hashes, and the UTC times met on the way. */
class Digest {
  high = 1;
  low = 2;
  readonly times: number[] = [];

  add(value: number): void {
    this.high = mix(this.high, value);
    this.low = (Math.imul(this.low ^ value, 0x01000193) + (this.low >>> 15)) | 0;
  }

  addValue(value: Value | undefined): void {
    if (typeof value === 'string') this.add(hashText(value));
    else if (typeof value === 'number') {
      const isTime = value >= EPOCH_SECONDS && value < EPOCH_SECONDS + 1e8;
      if (isTime) this.times.push(value);
      this.add(isTime ? -1 : value | 0);
    } else if (typeof value === 'object' && value) for (const item of Object.values(value)) this.addValue(item);
    else this.add(value ? -2 : -3);
  }

  addDigest(other: Digest): void {
    this.add(other.high);
    this.add(other.low);
    for (const time of other.times) this.times.push(time);
  }
}

function digestOfCall(call: Call): Digest {
  if (call.memo) return call.memo as Digest;
  const digest = new Digest();
  let states = 0;
  for (const state of call.states) states = (Math.imul(states, 67) + (state ? state.index + 1 : 0)) | 0;
  digest.add(states);
  const { values } = call;
  for (let slot = 0; slot < values.length; slot++) {
    if (values[slot] === null) continue;
    digest.add(slot);
    digest.addValue(values[slot]);
  }
  return (call.memo = digest);
}

const packetDigests = new WeakMap<object, Digest>();

function addDelivery(digest: Digest, { packet, to, order }: Delivery): void {
  let own = packetDigests.get(packet);
  if (!own) {
    packetDigests.set(packet, (own = new Digest()));
    const decoding = decodePacket(packet, 'published');
    own.add(hashText(packet.message) + packet.from.index);
    if (decoding.error === undefined) own.addValue(decoding.ies as Value);
  }
  digest.addDigest(own);
  digest.add(2 * to.index + (Number.isInteger(order) ? 0 : 1));
}

export function fingerprint(world: World, held: readonly Delivery[], history: number): Digest {
  const digest = new Digest();
  digest.add(history);
  for (const node of world.scenario.nodes) {
    for (const site of world.sites.of(node)) {
      const own = digestOfCall(world.read(site));
      if (own.high === digestOfCall(site.blank).high) continue;
      digest.add(site.hash);
      digest.addDigest(own);
    }
  }
  for (const entry of world.pending()) {
    const wait = entry.t - world.now;
    digest.add(wait > QUIET_MS ? -1 : Math.round(wait * 1000));
    if (entry.kind === 'delivery') addDelivery(digest, entry);
    else digest.add(entry.site.hash ^ hashText(entry.timer.name) ^ (entry.key ? hashText(entry.key) : 0));
  }
  for (const delivery of held) addDelivery(digest, delivery);
  const { times } = digest;
  if (times.length > 0) {
    const order = [...new Set([...times, EPOCH_SECONDS + Math.floor(world.now / 1000)])].sort((a, b) => b - a);
    for (const time of times) digest.add(order.indexOf(time));
  }
  return digest;
}

/** The states seen so far, each with the budgets that were left on reaching it. Typed arrays keep millions small. */
export class Visited {
  size = 0;
  private slots = new Int32Array(3 << 16);

  /** False if the state was reached before with at least as much of each budget left. */
  visit({ high, low }: Pick<Digest, 'high' | 'low'>, indications: number, drops: number): boolean {
    const budget = 1 + (indications << 8) + drops;
    let known = false;
    let at = this.start(high);
    for (; this.slots[at + 2] !== 0; at = (at + 3) % this.slots.length) {
      if (this.slots[at] !== high || this.slots[at + 1] !== low) continue;
      const before = this.slots[at + 2]! - 1;
      if (before >> 8 >= indications && (before & 0xff) >= drops) return false;
      known = true;
    }
    this.put(at, high, low, budget);
    if (!known) this.size++;
    if (++this.used * 6 > this.slots.length) this.grow();
    return true;
  }

  private used = 0;

  private start(high: number): number {
    return 3 * (high & (this.slots.length / 3 - 1));
  }

  private put(at: number, high: number, low: number, budget: number): void {
    this.slots[at] = high;
    this.slots[at + 1] = low;
    this.slots[at + 2] = budget;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 2] === 0) continue;
      let at = this.start(old[from]!);
      while (this.slots[at + 2] !== 0) at = (at + 3) % this.slots.length;
      this.put(at, old[from]!, old[from + 1]!, old[from + 2]!);
    }
  }
}
