// The in-process bus: it carries octets, and the link and the fault rules decide each copy's fate.
import type { Family } from '../spec/index.ts';
import type { Protocol } from '../wire/index.ts';
import type { Packet } from './agenda.ts';
import type { Site } from './sites.ts';
import { countSent } from './expectations.ts';
import { decodePacket } from './packets.ts';
import { hashText, mix, uniform } from './random.ts';
import type { Fault, Group, Node } from './scenario.ts';
import type { MessageEvent } from './trace.ts';
import type { World } from './world.ts';

export function makePacket(
  world: World,
  message: string,
  protocol: Protocol,
  octets: Uint8Array,
  from: Node,
  group: Group | undefined,
  family: Family | undefined,
): Packet {
  return {
    id: ++world.transmissions,
    message,
    protocol,
    octets,
    from,
    group,
    family,
    sentAt: world.now,
    decoded: undefined,
    decodedBy: undefined,
  };
}

export function messageEvent(
  world: World,
  kind: MessageEvent['kind'],
  packet: Packet,
  node: Node,
  more?: Partial<MessageEvent>,
): MessageEvent {
  const { message, from, octets, protocol, id } = packet;
  const decoding = decodePacket(packet, node.spec.coding);
  const ies = decoding.error === undefined ? decoding.ies : {};
  const { name } = node;
  return { t: world.now, kind, ue: name, message, from: from.name, to: name, ies, octets, protocol, id, ...more };
}

export interface Sending {
  readonly site: Site;
  readonly clause: string | undefined;
  readonly priority?: number;
}

const NO_RULES: readonly Fault[] = [];

/** Sends to one node, or to the packet's group if `to` is undefined. */
export function transmit(
  world: World,
  packet: Packet,
  to: Node | undefined,
  { site, clause, priority }: Sending,
): void {
  const { from, group } = packet;
  const multicast = to ? undefined : true;
  world.sink?.(
    messageEvent(world, 'send', packet, from, { clause, to: (to ?? group!).name, multicast, priority }),
    site,
  );
  if (world.scenario.expectations.length > 0) countSent(world, packet, site);
  const rules = world.scenario.faults.length > 0 ? matchingRules(world, packet, to) : NO_RULES;
  if (to) carry(world, packet, to, rules);
  else for (const member of group!.members) if (member !== from) carry(world, packet, member, rules);
}

/** A multicast is one transmission, and each rule counts for itself. */
function matchingRules(world: World, { message, from, group }: Packet, to: Node | undefined): Fault[] {
  const { now, faultCounts } = world;
  return world.scenario.faults.filter((rule, index) => {
    if ((rule.message && rule.message !== message) || (rule.from && rule.from !== from)) return false;
    if (now < rule.after || now >= rule.before) return false;
    if (rule.to && (to ? rule.to !== to : rule.to === from || !rule.to.groups.includes(group!))) return false;
    const count = ++faultCounts[index]!;
    if (rule.nth && !rule.nth.includes(count)) return false;
    return rule.probability === undefined || draw(world, `fault ${index}`, message, from, to) < rule.probability;
  });
}

function draw(world: World, purpose: string, message: string, from: Node, to: Node | undefined): number {
  const route = mix(hashText(from.name), to ? hashText(to.name) : 0);
  const stream = mix(mix(mix(world.seed, hashText(purpose)), hashText(message)), route);
  const draws = (world.linkDraws ??= new Map());
  const position = draws.get(stream) ?? 0;
  draws.set(stream, position + 1);
  return uniform(stream, position);
}

function carry(world: World, sent: Packet, to: Node, rules: readonly Fault[]): void {
  const { link } = world;
  let { delay } = link;
  if (link.jitter > 0) delay += drawJitter(link.jitter, draw(world, 'jitter', sent.message, sent.from, to));
  let lost = link.loss > 0 && draw(world, 'loss', sent.message, sent.from, to) < link.loss ? 'link loss' : undefined;
  let packet = sent;
  let copies = 1;
  let heldUntil = 0;
  let delayed = false;
  let spared = false;
  for (const rule of rules) {
    if (rule.to && rule.to !== to) continue;
    if (rule.kind === 'drop') lost = 'fault rule';
    else if (rule.kind === 'duplicate') copies++;
    else if (rule.kind === 'corrupt') packet = damaged(sent);
    else if (rule.kind === 'deliver') spared = true;
    else if (rule.kind === 'delay') [delay, delayed] = [delay + rule.by, true];
    else if (rule.message !== undefined || sent.protocol !== 'rtp')
      heldUntil = Math.max(heldUntil, rule.until ?? Infinity);
  }
  if (heldUntil > 0 && !delayed) delay = Math.max(delay, heldUntil - world.now);
  if (lost && !spared) world.sink?.(messageEvent(world, 'drop', sent, to, { reason: lost }));
  else if (delay === Infinity) world.sink?.(messageEvent(world, 'hold', sent, to));
  else while (copies-- > 0) world.deliverAfter(delay, packet, to);
}

/** Whole milliseconds where the jitter is given in them, so that the chart's times stay short. */
function drawJitter(jitter: number, share: number): number {
  return Number.isInteger(jitter) ? Math.floor(share * (jitter + 1)) : share * jitter;
}

/** Cuts the datagram short, since MONP has no checksum that would reveal a flipped bit. */
function damaged(packet: Packet): Packet {
  const octets = packet.octets.subarray(0, packet.octets.length >> 1);
  return { ...packet, octets, decoded: undefined, decodedBy: undefined };
}
