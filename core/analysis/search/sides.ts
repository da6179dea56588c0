// One UE's side of a call, and a datagram, without what makes each occurrence of them different: deadlines, draws and
// transmission numbers. A search meets the same few thousand again and again, and keeps one object for each.
import { decodePacket, type Call, type Packet, type RunningTimer, type Site, type World } from '../../sim/index.ts';
import type { Value } from '../../wire/index.ts';
import type { Charge, Culprit } from '../findings.ts';
import type { StepNotes } from '../step-notes.ts';
import type { Digest } from './digest.ts';
import type { Recall } from './recall.ts';

export interface Side {
  /** One occurrence. Nothing writes to it. */
  readonly call: Call;
  digest: Digest | undefined;
  /** By event, what it does here; and by list of moves, those that are accepted. */
  readonly events: Map<unknown, Recall<unknown>>;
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
  const { states, values, pressed, profile } = side.call;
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

export class Catalogue {
  private readonly sides = new Map<string, Side>();
  private readonly datagrams = new Map<string, Datagram>();
  private readonly blanks: (Side | undefined)[] = [];
  private readonly numbers = new Map<unknown, number>();
  private readonly objects = new WeakMap<object, number>();
  private readonly notes = new Map<string, StepNotes>();
  private readonly lists = new Map<string, readonly number[]>();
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
    return knownSide(call) ?? this.enter(world, site, call);
  }

  private enter(world: World, site: Site, call: Call): Side {
    if (call.owner === undefined) return (this.blanks[site.index] ??= { call, digest: undefined, events: new Map() });
    const { states, values, pressed, profile, draws } = call;
    const timers = call.timers.toSorted(byName);
    const codes = [site.index, Number(pressed), this.numberOf(profile), timers.length];
    for (const { timer, key } of timers) codes.push(this.numberOf(timer.name), this.numberOf(key));
    for (const state of states) codes.push(state ? state.index + 1 : 0);
    for (let i = 0; i < values.length; i++) if (values[i] !== null) codes.push(i, this.numberOf(values[i]!));
    const key = codes.join();
    let side = this.sides.get(key);
    if (!side) this.sides.set(key, (side = { call, digest: undefined, events: new Map() }));
    world.put(site, callOf(side, timers, draws));
    return side;
  }

  datagramOf(packet: Packet): Datagram {
    const known = knownDatagram(packet) ?? this.strangers.get(packet);
    return known ?? this.strangers.set(packet, this.datagramLike(packet)).get(packet)!;
  }

  datagramLike(packet: Packet): Datagram {
    const { message, from, group, family, octets } = packet;
    const key = `${message}|${from.index}|${group?.name}|${family?.name}|${String.fromCharCode.apply(null, octets as never)}`;
    let datagram = this.datagrams.get(key);
    if (datagram) return datagram;
    decodePacket(packet, from.spec.coding);
    this.datagrams.set(key, (datagram = { packet, sites: [], digests: [] }));
    return datagram;
  }

  /** Most steps have the same notes as many others. */
  like(notes: StepNotes): StepNotes {
    const { prime, calls, floors, expired, charges, moves, news, floorMoved, received, indicated, byUser } = notes;
    if (indicated) return notes;
    const name = (culprit: Culprit | undefined): string => `${culprit?.clause} ${culprit?.title}`;
    const spell = ({ cause, violation, culprits }: Charge): string =>
      `${cause} ${violation.detail()} ${culprits.map(name).join()}`;
    const parts = [
      notes.ue,
      name(prime),
      byUser,
      notes.isRoutine,
      floorMoved?.index,
      received?.site.index,
      received?.message,
      received?.from,
    ];
    for (const call of calls) parts.push(call.site.index, ...call.charges.map(spell));
    for (const floor of floors) parts.push('floor', floor.site.index, ...floor.charges.map(spell));
    if (floors.length > 0) parts.push(expired?.timer, expired?.duration);
    for (const { site, from, to, by } of moves) parts.push('move', site.index, from.name, to.name, name(by));
    for (const { site, by } of news) parts.push('news', site.index, name(by));
    const key = [...parts, '', ...charges.map(spell)].join('|');
    return this.notes.get(key) ?? this.notes.set(key, notes).get(key)!;
  }

  list(places: readonly number[]): readonly number[] {
    const key = places.join();
    return this.lists.get(key) ?? this.lists.set(key, places).get(key)!;
  }

  /** What is known already stays right, and is only no longer shared with what comes. */
  clear(): void {
    for (const side of [...this.sides.values(), ...this.blanks]) side?.events.clear();
    this.sides.clear();
    this.datagrams.clear();
    this.numbers.clear();
  }
}
