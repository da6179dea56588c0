// One UE's side of a call, and a datagram, without what makes each occurrence of them different: deadlines, draws and
// transmission numbers. A search meets the same few thousand again and again, and keeps one object for each.
import {
  decodePacket,
  mix,
  type Call,
  type Packet,
  type RunningTimer,
  type Site,
  type World,
} from '../../sim/index.ts';
import type { Value } from '../../wire/index.ts';
import type { Digest } from './digest.ts';
import { areSame, Buckets } from './interning.ts';
import type { Recall } from './recall.ts';

/** Nothing writes to its lists. */
export interface Side extends Pick<Call, 'states' | 'values' | 'pressed' | 'profile'> {
  /** What tells it from others. */
  readonly codes: readonly number[];
  /** Nothing has happened to its call. */
  readonly isBlank: boolean;
  digest: Digest | undefined;
  /** By event, what it does here; and by list of moves, those that are accepted. */
  events: Map<unknown, Recall<unknown>> | undefined;
}

export interface KnownCall extends Call {
  readonly side: Side;
}

export interface Datagram {
  /** One occurrence. */
  readonly packet: Packet;
  /** By receiver: the call that gets it, or null if none does; and its digest. */
  readonly sites: (Site | null | undefined)[];
  readonly digests: (Digest | undefined)[];
}

export interface KnownPacket extends Packet {
  readonly datagram: Datagram;
}

/** No run owns such a call, so any step that does run copies it first, and the copy is no longer known. */
const NOBODY = {};

export function callOf(side: Side, timers: Call['timers'], draws: Call['draws']): KnownCall {
  const { states, values, pressed, profile } = side;
  return { owner: NOBODY, states, values, timers, draws, pressed, profile, sip: undefined, side };
}

export function packetOf(datagram: Datagram, id: number, sentAt: number): KnownPacket {
  const { message, protocol, octets, from, group, family, decoded, decodedBy } = datagram.packet;
  return { id, message, protocol, octets, from, group, family, sentAt, decoded, decodedBy, datagram };
}

export const knownSide = (call: Call): Side | undefined => (call as Partial<KnownCall>).side;

/** A fault rule may have damaged the copy. */
export function knownDatagram(packet: Packet): Datagram | undefined {
  const { datagram } = packet as Partial<KnownPacket>;
  return datagram && datagram.packet.octets === packet.octets ? datagram : undefined;
}

const byName = (a: RunningTimer, b: RunningTimer): number =>
  (a.timer === b.timer ? a.key < b.key : a.timer.name < b.timer.name) ? -1 : 1;

const sideOf = ({ states, values, pressed, profile }: Call, codes: readonly number[]): Side => ({
  states,
  values,
  pressed,
  profile,
  codes,
  isBlank: codes.length === 0,
  digest: undefined,
  events: undefined,
});

function hashOf(numbers: ArrayLike<number>): number {
  let hash = 0;
  for (let i = 0; i < numbers.length; i++) hash = (Math.imul(hash, 1021) + numbers[i]!) | 0;
  return mix(0, hash);
}

export class Catalogue {
  private readonly sides = new Buckets<Side>();
  private readonly datagrams = new Buckets<Datagram>();
  private readonly blanks: (Side | undefined)[] = [];
  private readonly numbers = new Map<unknown, number>();
  private readonly objects = new WeakMap<object, number>();
  /** The packets that procedures have sent themselves, such as those of the script. */
  private readonly strangers = new WeakMap<Packet, Datagram>();
  private count = 0;

  private numberOf(value: Value | Call['profile']): number {
    const isObject = typeof value === 'object' && value !== null;
    let number = isObject ? this.objects.get(value) : this.numbers.get(value);
    if (number !== undefined) return number;
    number = isObject ? this.numberOf(`\0${JSON.stringify(value)}`) : ++this.count;
    if (isObject) this.objects.set(value, number);
    else this.numbers.set(value, number);
    return number;
  }

  /** Leaves the call known in this world, with its timers in the order of their names. */
  sideAt(world: World, site: Site): Side {
    const call = world.read(site);
    if (call.owner === undefined) return (this.blanks[site.index] ??= sideOf(call, []));
    return knownSide(call) ?? this.enter(world, site, call);
  }

  private enter(world: World, site: Site, call: Call): Side {
    const { states, values, pressed, profile, draws } = call;
    const timers = call.timers.length > 1 ? call.timers.toSorted(byName) : call.timers;
    const codes = [site.index, Number(pressed), this.numberOf(profile), timers.length];
    for (let i = 0; i < timers.length; i++)
      codes.push(this.numberOf(timers[i]!.timer.name), this.numberOf(timers[i]!.key));
    for (let i = 0; i < states.length; i++) if (states[i]) codes.push(-1 - states[i]!.index);
    for (let i = 0; i < values.length; i++) if (values[i] !== null) codes.push(i, this.numberOf(values[i]!));
    const side = this.sides.intern(
      hashOf(codes),
      (other) => areSame(other.codes, codes),
      () => sideOf(call, codes.slice()),
    );
    world.put(site, callOf(side, timers, draws));
    return side;
  }

  datagramOf(packet: Packet): Datagram {
    const known = knownDatagram(packet) ?? this.strangers.get(packet);
    return known ?? this.strangers.set(packet, this.datagramLike(packet)).get(packet)!;
  }

  datagramLike(packet: Packet): Datagram {
    const { message, from, group, family, octets } = packet;
    const isIt = ({ packet: other }: Datagram): boolean =>
      other.message === message &&
      other.from === from &&
      other.group === group &&
      other.family === family &&
      areSame(other.octets, octets);
    return this.datagrams.intern(hashOf(octets) + 2 * from.index, isIt, () => {
      decodePacket(packet, from.spec.coding);
      return { packet, sites: [], digests: [] };
    });
  }

  /** What is known already stays right, and is only no longer shared with what comes. */
  clear(): void {
    for (const side of [...this.sides.values(), ...this.blanks]) if (side) side.events = undefined;
    this.sides.clear();
    this.datagrams.clear();
    this.numbers.clear();
  }
}
