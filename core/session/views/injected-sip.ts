// A SIP message to inject. Its header fields are those that the receiver expects, so that it is the content that is tried.
import { ieWords } from '../../chart/index.ts';
import type { Node, World } from '../../sim/index.ts';
import { PARTICIPATING_URI, PORTS, sessionUri, writeSdp, type Ies, type Value } from '../../wire/index.ts';
import { ABSENT, type Drafted } from './injected-fields.ts';

type End = Pick<Node, 'id' | 'address' | 'isServer'> | Node;

/** A scenario has a server only once its script names one, as the injection will. */
export const ABSENT_SERVER: End = { id: PARTICIPATING_URI, address: '198.51.100.1', isServer: true };

const ELEMENT = [ABSENT, 'true', 'false'];

function headOf(world: World, name: string, sender: End, receiver: End): Ies {
  const state = 'spec' in receiver ? world.read(world.sites.home(receiver)).sip : undefined;
  const unique = `inject${world.transmissions}`;
  const via = `${sender.address}:${PORTS.sip}`;
  const contact = sender.isServer ? sessionUri(1) : `sip:ue@${via}`;
  const transactions = [...(state?.transactions.values() ?? [])].filter(({ peer }) => peer === sender);
  const dialogs = [...(state?.dialogs.values() ?? [])].filter(({ peer }) => peer === sender);
  const fresh = { callId: `${unique}@${sender.address}`, cseq: 1, fromTag: unique, branch: `z9hG4bK${unique}`, via };
  if (/^SIP \d/.test(name)) {
    const asked = transactions.filter(({ role }) => role === 'client');
    const { request } = asked.findLast(({ phase }) => phase !== 'done') ?? asked.at(-1) ?? {};
    const {
      method,
      callId,
      cseq,
      from,
      fromTag,
      to,
      toTag = unique,
      branch,
      via: path,
    } = request ?? ({ ...fresh, method: 'INVITE', from: receiver.id, to: sender.id } as Ies);
    return { method, callId, cseq, from, fromTag, to, toTag, branch, via: path, contact };
  }
  const method = name.replace(/^SIP (re-)?/, '');
  const head = { ...fresh, method, contact, from: sender.id, to: receiver.id, requestUri: receiver.id };
  if (name === 'SIP INVITE' || name === 'SIP MESSAGE') return head;
  const isRefer = name === 'SIP REFER';
  const dialog = dialogs.findLast(({ preEstablished }) => preEstablished === isRefer) ?? dialogs.at(-1);
  const { callId = fresh.callId, local, remote, remoteCseq = 1 } = dialog ?? {};
  const [toTag, fromTag] = [local?.tag ?? unique, remote?.tag ?? unique];
  if (isRefer)
    return { ...head, targetDialog: `${callId};local-tag=${toTag};remote-tag=${fromTag}`, referTo: sessionUri(1) };
  const cseq = remoteCseq + (method === 'ACK' ? 0 : 1);
  const ends = { from: remote?.uri ?? sender.id, to: local?.uri ?? receiver.id };
  return { ...head, ...ends, callId, cseq, toTag, fromTag, contact: dialog?.target ?? contact };
}

export function sipMessage(
  world: World,
  name: string,
  sender: End,
  receiver: End,
  typed: Readonly<Record<string, string>>,
): Drafted {
  const { scenario } = world;
  const { spec, groups, nodes } = scenario;
  const ue = (sender.isServer ? receiver : sender) as Node;
  const head = headOf(world, name, sender, receiver);
  const isResponse = /^SIP \d/.test(name);
  const opens = name === 'SIP INVITE' || name === 'SIP REFER';
  const hasBody = !['SIP ACK', 'SIP BYE'].includes(name) && !name.startsWith('SIP 1');
  const hasSdp = head.method === 'INVITE' ? !isResponse || name.startsWith('SIP 2') : name === 'SIP REFER';
  const first = (usual: string | undefined, all: readonly string[]): string[] => [
    ...new Set([usual ?? ABSENT, ABSENT, ...all]),
  ];
  const users = nodes.flatMap((node) => (node.isServer ? [] : node.name));
  const group = first(
    opens || name === 'SIP MESSAGE' ? (ue.groups[0] ?? groups[0])?.name : undefined,
    groups.map((one) => one.name),
  );
  const ofRequest = {
    ...(opens && { sessionType: first(ue.groups[0]?.kind, ['prearranged', 'chat']) }),
    ...(sender.isServer
      ? {
          mcpttCallingGroupId: group,
          mcpttCallingUserId: first(
            users.find((user) => user !== ue.name),
            users,
          ),
        }
      : { mcpttRequestUri: group }),
    resourcePriority: '',
    location: [ABSENT, 'true'],
  };
  const offered: Record<string, string | readonly string[]> = {
    ...(hasBody && { emergencyInd: ELEMENT, alertInd: ELEMENT, imminentperilInd: ELEMENT }),
    ...(hasBody && (isResponse ? { warning: '' } : ofRequest)),
    ...(hasSdp && { sdp: writeSdp({ origin: sender.address, version: 1, port: PORTS.speech, floor: [] }) }),
  };
  const fields = Object.entries(offered).map(([key, offer]) => {
    const options = typeof offer === 'string' ? undefined : offer;
    return { key, name: ieWords(spec, key), value: typed[key] ?? options?.[0] ?? String(offer), options };
  });
  const valueOf = ({ key, value, options }: (typeof fields)[number]): Value | undefined => {
    if (value === (options ? ABSENT : '')) return undefined;
    if (key.startsWith('mcptt'))
      return (key === 'mcpttCallingUserId' ? nodes : groups).find((one) => one.name === value)?.id;
    return options?.includes('true') ? value === 'true' : value.replace(/\r?\n/g, '\r\n');
  };
  const content = Object.fromEntries(fields.map((field) => [field.key, valueOf(field)]));
  const addressee = sender.isServer && hasBody && !isResponse && { mcpttRequestUri: receiver.id };
  return { fields, ies: { ...addressee, ...content, ...head, fromServer: sender.isServer } };
}
