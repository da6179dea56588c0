// Takes a datagram off the bus and hands it to the call that it is for. Only what the decoder gives is acted on.
import { MESSAGES, type Message } from '../spec/index.ts';
import type { Ies } from '../wire/index.ts';
import type { Packet } from './agenda.ts';
import { decodePacket, messageEvent } from './bus.ts';
import { unexpectedClause, type Site } from './calls.ts';
import { makeEvent, type Executor } from './executor.ts';
import type { Node } from './scenario.ts';
import type { SipLayer } from './sip/layer.ts';
import type { World } from './world.ts';

export function receive(
  world: World,
  executor: Executor,
  sip: () => SipLayer,
  packet: Packet,
  node: Node,
  injected?: true,
): void {
  world.deliveries++;
  const decoding = decodePacket(packet, node.spec.dialect);
  const message = decoding.error === undefined ? MESSAGES.find(decoding.message) : undefined;
  const target =
    decoding.error !== undefined
      ? `malformed: ${decoding.error}`
      : message
        ? route(world, packet, node, message, decoding.ies)
        : `the bench has no procedure for ${decoding.message}`;
  const site = typeof target === 'string' ? undefined : target;
  world.sink?.(messageEvent(world, 'receive', packet, node, injected && { injected }), site);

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

function route(world: World, packet: Packet, node: Node, { protocol, family }: Message, ies: Ies): Site | string {
  const { sites, scenario } = world;
  if (protocol === 'sip') return sites.home(node);
  if (node.isServer) return 'the server speaks only SIP';
  // A private call is found by the sender's address: the user IEs can both name the same user (11.2.3.4.6.5).
  const kind = family ?? packet.family ?? (packet.group ? 'group' : 'private');
  if (kind === 'private') return sites.private(node, packet.from);
  const group = protocol === 'monp' ? scenario.groupsById.get(ies.mcpttGroupId as string) : packet.group;
  return group && node.groups.includes(group) ? sites.get(node, kind, undefined, group) : 'not a member of that group';
}

function whyUnexpected(world: World, site: Site, { trigger }: Message): string {
  let states = '';
  let unmet = '';
  for (const machine of site.listeners.get(trigger) ?? []) {
    if (machine.shared) continue;
    const { name, procedures } = world.stateOf(site, machine);
    states += states ? `, ${name}` : name;
    for (const { id } of procedures.get(trigger) ?? []) unmet += unmet ? `, ${id}` : id;
  }
  return unmet ? `no procedure applies in ${states} (not met: ${unmet})` : `no procedure in ${states || 'any state'}`;
}
