// A capture of every transmission, as raw IPv4 with UDP, taken at the sender.
import { runScenario, type MessageEvent, type Scenario, type Site } from '../../sim/index.ts';
import { EPOCH_SECONDS, speechPort } from '../../spec/index.ts';
import { floorPort, PORTS } from '../../wire/index.ts';
import type { FigureOptions } from '../framer.ts';
import { concat } from './embedded.ts';

const LINKTYPE_RAW = 101;
const UDP = 17;

const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [value >>> 24, value >>> 16, value >>> 8, value]));
const halves = (...values: number[]): Uint8Array => Uint8Array.from(values.flatMap((value) => [value >>> 8, value]));
const padded = (bytes: Uint8Array): Uint8Array => concat([bytes, new Uint8Array(-bytes.length & 3)]);

function block(type: number, ...body: Uint8Array[]): Uint8Array {
  const length = words(body.reduce((sum, part) => sum + part.length, 12));
  return concat([words(type), length, ...body, length]);
}

function comment(text: string): Uint8Array {
  const bytes = new TextEncoder().encode(text.slice(0, 4000));
  return concat([halves(1, bytes.length), padded(bytes), words(0)]);
}

/** RFC 1071 */
function checksum(bytes: Uint8Array): number {
  let sum = bytes.reduce((total, byte, at) => total + (at % 2 === 0 ? byte << 8 : byte), 0);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return ~sum & 0xffff;
}

function datagram(source: string, destination: string, port: number, id: number, payload: Uint8Array): Uint8Array {
  const addresses = Uint8Array.from(`${source}.${destination}`.split('.'), Number);
  const udp = concat([halves(port, port, payload.length + 8, 0), payload]);
  udp.set(halves(checksum(concat([addresses, halves(UDP, udp.length), udp])) || 0xffff), 6);
  const ip = concat([halves(0x4500, udp.length + 20, id & 0xffff, 0, (255 << 8) | UDP, 0), addresses]);
  ip.set(halves(checksum(ip)), 10);
  return concat([ip, udp]);
}

function portOf({ protocol }: MessageEvent, site: Site | undefined): number {
  if (protocol === 'monp' || protocol === 'sip') return PORTS[protocol];
  const speech = site ? speechPort(site.family) : PORTS.speech;
  return protocol === 'rtp' ? speech : floorPort(speech);
}

interface Transmission {
  readonly event: MessageEvent;
  /** An injected message may belong to no call. */
  readonly site: Site | undefined;
  readonly drop: string[];
  readonly hold: string[];
}

function fateOf({ event, drop, hold }: Transmission): string {
  const spelt = (fate: string, ues: string[]): string[] =>
    ues.length === 0 ? [] : [event.multicast ? `${fate} for ${ues.join(', ')}` : fate];
  return [...spelt('lost', drop), ...spelt('held', hold)].join('; ') || 'delivered';
}

export function toPcapng(scenario: Scenario, { ues, from = 0, to = Infinity }: FigureOptions): Uint8Array {
  const sent = new Map<number, Transmission>();
  runScenario(scenario, {
    sink(event, site) {
      if (event.t < from || event.t > to || !('octets' in event)) return;
      if (event.kind === 'drop' || event.kind === 'hold') sent.get(event.id)?.[event.kind].push(event.ue);
      // The messages of one injected datagram share its number.
      if ((event.kind !== 'send' && !event.injected) || sent.has(event.id)) return;
      const parties = [event.from, ...(event.multicast ? site!.group!.members.map(({ name }) => name) : [event.to])];
      if (!ues || parties.some((name) => ues.includes(name))) sent.set(event.id, { event, site, drop: [], hold: [] });
    },
  });
  const addresses = new Map(scenario.nodes.map(({ name, address }) => [name, address]));
  const packets = Array.from(sent.values(), (transmission) => {
    const { event, site } = transmission;
    const destination = event.multicast ? site!.group!.address : addresses.get(event.to)!;
    const packet = datagram(addresses.get(event.from)!, destination, portOf(event, site), event.id, event.octets);
    const microseconds = EPOCH_SECONDS * 1e6 + Math.round(event.t * 1000);
    const origin = event.clause ? `clause ${event.clause}` : event.injected ? 'injected' : 'SIP transaction layer';
    const head = words(0, Math.floor(microseconds / 2 ** 32), microseconds % 2 ** 32, packet.length, packet.length);
    return block(
      6,
      head,
      padded(packet),
      comment(`${event.message}, ${event.from} to ${event.to}; ${origin}; ${fateOf(transmission)}`),
    );
  });
  const section = block(
    0x0a0d0d0a,
    words(0x1a2b3c4d),
    halves(1, 0),
    words(-1, -1),
    comment(scenario.title || 'mcptt-bench'),
  );
  return concat([section, block(1, halves(LINKTYPE_RAW, 0), words(0)), ...packets]);
}
