// Takes a datagram off the bus and hands it to the call that it is for. Only what the decoder gives is acted on.
import { hasPeer, type Family, type Message, type Spec } from '../spec/index.ts';
import type { Ies } from '../wire/index.ts';
import type { Packet } from './agenda.ts';
import { messageEvent } from './bus.ts';
import { decodePacket } from './packets.ts';
import { unexpectedClause, type Site } from './sites.ts';
import { makeEvent, type Executor } from './executor.ts';
import type { Node } from './scenario.ts';
import type { SipLayer } from './sip/layer.ts';
import type { World } from './world.ts';

/** The name of injected octets that are no message. */
export const MALFORMED = 'MALFORMED';

export function receive(
  world: World,
  executor: Executor,
  sip: () => SipLayer,
  packet: Packet,
  node: Node,
  injected?: true,
): void {
  world.deliveries++;
  const decoding = decodePacket(packet, node.spec.coding);
  receiveOne(world, executor, sip, packet, node, injected);
  // TS 24.380 8.1.1: a datagram may hold several messages. Each is finished before the next.
  if (!decoding.more) return;
  for (const decoded of decoding.more) {
    executor.drain();
    const message = decoded.error === undefined ? decoded.message : MALFORMED;
    receiveOne(world, executor, sip, { ...packet, message, decoded, decodedBy: node.spec.coding }, node, injected);
  }
}

function receiveOne(
  world: World,
  executor: Executor,
  sip: () => SipLayer,
  packet: Packet,
  node: Node,
  injected: true | undefined,
): void {
  const decoding = decodePacket(packet, node.spec.coding);
  const message = decoding.error === undefined ? node.spec.messages.find(decoding.message) : undefined;
  const target =
    decoding.error !== undefined
      ? whyUndecoded(packet, node, decoding.error)
      : message
        ? route(world, packet, node, message, decoding.ies)
        : decoding.message === packet.message
          ? `the bench has no procedure for ${decoding.message}`
          : `unknown in this revision, which reads it as ${decoding.message}`;
  const site = typeof target === 'string' ? undefined : target;
  const warnings = decoding.error === undefined ? decoding.warnings : undefined;
  world.sink?.(
    messageEvent(world, 'receive', packet, node, warnings ? { injected, warnings } : injected && { injected }),
    site,
  );
  // Whoever injects a message is asking how it is read.
  if (injected)
    for (const warning of warnings ?? [])
      world.sink?.({ t: world.now, kind: 'notice', ue: node.name, text: `Warning: ${warning}` }, site);

  let reason = typeof target === 'string' ? target : undefined;
  if (site && message && decoding.error === undefined) {
    if (message.protocol === 'sip') reason = sip().receive(node, packet.from, message, decoding.ies);
    else if (!executor.handle(site, makeEvent(message.trigger, packet.from.id, decoding.ies))) reason = '';
  }
  if (reason === undefined || !world.sink) return;
  const clause = site && message && unexpectedClause(site, message.trigger);
  if (site && message) reason ||= whyUnexpected(world, site, message);
  world.sink(messageEvent(world, 'discard', packet, node, { clause, reason }), site);
}

/** The call that would get this datagram, if it is one message that the UE can read. */
export function receivingSite(world: World, packet: Packet, node: Node): Site | undefined {
  const decoding = decodePacket(packet, node.spec.coding);
  if (decoding.error !== undefined || decoding.more) return undefined;
  const message = node.spec.messages.find(decoding.message);
  const target = message && route(world, packet, node, message, decoding.ies);
  return typeof target === 'string' ? undefined : target;
}

function whyUndecoded({ message }: Packet, { spec }: Node, error: string): string {
  const isNew = message !== MALFORMED && !spec.messages.find(message);
  return `${isNew ? 'unknown in this revision' : 'malformed'}: ${error}`;
}

/** Media and floor control go by their ports, and injected ones to the first kind of call that has a floor. */
const familyByPort = ({ family, group }: Packet, { families }: Spec): Family | undefined =>
  family ? families.find(family.name) : families.all.find((known) => known.floor && hasPeer(known) === !group);

function route(world: World, packet: Packet, node: Node, message: Message, ies: Ies): Site | string {
  const { sites, scenario } = world;
  if (message.protocol === 'sip') return sites.home(node);
  if (node.isServer) return 'the server speaks only SIP';
  const family = message.family ?? familyByPort(packet, node.spec);
  if (!family) return 'this revision has no such call';
  // A call with a peer is found by the sender's address: the user IEs can both name the same user (11.2.3.4.6.5).
  if (family.per !== 'group') return sites.get(node, family, packet.from);
  const group = message.groupKey ? scenario.groupsById.get(ies[message.groupKey] as string) : packet.group;
  return group && node.groups.includes(group)
    ? sites.get(node, family, undefined, group)
    : 'not a member of that group';
}

function whyUnexpected(world: World, site: Site, { trigger }: Message): string {
  let states = '';
  let unmet = '';
  for (const machine of site.family.listeners.get(trigger) ?? []) {
    if (machine.shared) continue;
    const { name, procedures } = world.stateOf(site, machine);
    states += states ? `, ${name}` : name;
    for (const { id } of procedures.get(trigger) ?? []) unmet += unmet ? `, ${id}` : id;
  }
  return unmet ? `no procedure applies in ${states} (not met: ${unmet})` : `no procedure in ${states || 'any state'}`;
}
