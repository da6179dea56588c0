// One UE's side of a call, and a datagram, without what makes each occurrence of them different: deadlines, draws and
// transmission numbers. A search meets the same few thousand again and again, and keeps one object for each.
import type { Call, Packet, Site, World } from '../../sim/index.ts';
import type { Value } from '../../wire/index.ts';
import type { Digest } from './digest.ts';

export interface Side {
  readonly id: number;
  /** One occurrence. Nothing writes to it. */
  readonly call: Call;
  digest: Digest | undefined;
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
  return datagram?.packet.octets === packet.octets ? datagram : undefined;
}

export class Catalogue {
  private sides = new Map<string, Side>();
  private datagrams = new Map<string, Datagram>();
  private readonly blanks: (Side | undefined)[] = [];
  private readonly numbers = new Map<unknown, number>();
  private readonly objects = new WeakMap<object, number>();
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

  /** Leaves the call known in this world. */
  sideAt(world: World, site: Site): Side {
    const call = world.read(site);
    const known = knownSide(call);
    if (known) return known;
    if (call.owner === undefined) return (this.blanks[site.index] ??= { id: ++this.count, call, digest: undefined });
    const { states, values, timers, pressed, profile, draws } = call;
    let key = `${site.index} ${pressed} ${this.numberOf(profile)}`;
    for (const state of states) key += state ? `,${state.index}` : ',';
    for (let i = 0; i < values.length; i++) if (values[i] !== null) key += ` ${i}=${this.numberOf(values[i]!)}`;
    for (const running of timers) key += `|${running.timer.name} ${running.key} ${running.startedBy}`;
    let side = this.sides.get(key);
    if (!side) this.sides.set(key, (side = { id: ++this.count, call, digest: undefined }));
    world.put(site, callOf(side, timers, draws));
    return side;
  }

  datagramOf(packet: Packet): Datagram {
    const known = knownDatagram(packet);
    if (known) return known;
    const { message, from, group, family, octets } = packet;
    const key = `${message}|${from.index}|${group?.name}|${family?.name}|${String.fromCharCode.apply(null, octets as never)}`;
    let datagram = this.datagrams.get(key);
    if (!datagram) this.datagrams.set(key, (datagram = { packet, sites: [], digests: [] }));
    return datagram;
  }

  /** What is known already stays right, and is only no longer shared with what comes. */
  clear(): void {
    this.sides = new Map();
    this.datagrams = new Map();
    this.numbers.clear();
  }
}
