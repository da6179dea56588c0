// Builds a message field by field, starting from what its sender and its receiver hold at the cursor.
import { SERVER, type Scenario, type World } from '../../sim/index.ts';
import { commonMessages } from '../../spec/index.ts';
import { Mistake, Names, quote } from '../../text/index.ts';
import { CannotEncode, CODECS, toHex } from '../../wire/index.ts';
import type { QueryCommand } from '../protocol/commands.ts';
import type { EncodedView, VocabularyView } from '../protocol/views.ts';
import { laidOut } from './injected-fields.ts';
import { ABSENT_SERVER, sipMessage } from './injected-sip.ts';

export function injectable({ spec, nodes }: Scenario): VocabularyView['injectable'] {
  const specs = [...new Set([spec, ...nodes.map((node) => node.spec)])];
  const protocols = new Map(
    specs.flatMap((one) => commonMessages(one).map((name) => [name, one.messages.get(name).protocol])),
  );
  return [...protocols].flatMap(([message, protocol]) => (protocol === 'rtp' ? [] : { message, protocol }));
}

export function encodeInjection(
  world: World,
  { ue, from, message: name, ies: typed = {} }: QueryCommand & { type: 'encode' },
): EncodedView {
  const { scenario } = world;
  const nodes = Names.of('UE', scenario.nodes);
  const [receiver, sender] = [ue, from].map((end) => (end === SERVER ? nodes.find(end) : nodes.get(end)));
  // The sender's revision lays it out, so that a new message can be handed to an old UE.
  const { spec } = [sender, receiver].find((holder) => holder?.spec.messages.find(name)) ?? scenario;
  const message = spec.messages.find(name);
  if (!message || message.protocol === 'rtp') throw new Mistake(`these UEs have no message ${quote(name)} to inject`);
  const { protocol } = message;
  const servers = [sender, receiver].filter((end) => end?.isServer ?? true).length;
  if (protocol === 'sip' && servers !== 1) throw new Mistake('SIP goes between a UE and the server');
  if (protocol !== 'sip' && servers > 0) throw new Mistake('the server speaks only SIP');
  const { fields, ies, group } =
    protocol === 'sip'
      ? sipMessage(world, message.name, sender ?? ABSENT_SERVER, receiver ?? ABSENT_SERVER, typed)
      : laidOut(world, spec, message, sender!, receiver!, typed);
  const entry = { ue, from, ...(group && { group: group.name }) };
  try {
    return { fields, entry, hex: toHex(CODECS[protocol].encode(message.name, ies, spec.coding)) };
  } catch (error) {
    if (!(error instanceof CannotEncode)) throw error;
    return { fields, entry, hex: '', error: error.message };
  }
}
