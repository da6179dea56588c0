// Every message that a procedure can send or wait for, whatever its protocol.
import { Names } from '../text/index.ts';
import { FLOOR_MESSAGES, MONP_MESSAGES, SIP_CONTENT_KEYS, SIP_METHODS, SIP_READ_ONLY_KEYS } from '../wire/index.ts';
import type { Protocol } from '../wire/index.ts';
import type { Family } from './indications.ts';

export interface Message {
  readonly name: string;
  readonly protocol: Protocol;
  /** MONP messages belong to one family; the others go by their address. */
  readonly family?: Family;
  /** IEs that take the stored value or term of the same name, unless the step says otherwise. */
  readonly mandatory: readonly string[];
  readonly optional: readonly string[];
  readonly trigger: string;
}

/** The stored values that the procedures name differently from the IE that carries them. Either name finds the IE. */
export const STORED_NAMES: Readonly<Record<string, string>> = {
  mcpttUserIdOfTheCaller: 'callerId',
  mcpttUserIdOfTheCallee: 'calleeId',
  mcpttGroupId: 'groupId',
  originatingMcpttUserId: 'originatingUserId',
  sendingMcpttUserId: 'sendingUserId',
};

/** IEs that say who is sending. */
export const OWN_IDENTITY: Readonly<Record<string, string>> = {
  sendingMcpttUserId: 'self',
  userId: 'self',
  senderSsrc: 'ownSsrc',
  ssrc: 'ownSsrc',
};

const SIP_SUCCESS = 'SIP 2xx';
const SIP_FAILURE = 'SIP 4xx-6xx';

function message(name: string, protocol: Protocol, mandatory: readonly string[], optional: readonly string[]): Message {
  const status = protocol === 'sip' ? Number(name.slice('SIP '.length)) : NaN;
  const heardAs = status >= 400 ? SIP_FAILURE : status >= 200 ? SIP_SUCCESS : name;
  return { name, protocol, mandatory, optional, trigger: `receive ${heardAs}` };
}

function monpFamily(name: string): Family {
  if (name.startsWith('PRIVATE')) return 'private';
  return name.includes('BROADCAST') ? 'broadcast' : name.includes('ALERT') ? 'alert' : 'group';
}

const keys = (ies: readonly { key: string }[]): string[] => ies.map(({ key }) => key);
const sip = (name: string | number): Message =>
  message(`SIP ${name}`, 'sip', [], [...SIP_CONTENT_KEYS, ...SIP_READ_ONLY_KEYS]);
const FAILURE_CODES = Array.from({ length: 300 }, (_, index) => 400 + index);

const ALL: Message[] = [
  ...MONP_MESSAGES.map(({ name, mandatory, optional }) => ({
    ...message(name, 'monp', keys(mandatory), keys(optional)),
    family: monpFamily(name),
  })),
  ...FLOOR_MESSAGES.map(({ name, keys: fields }) => message(name, 'floor', fields, [])),
  message('RTP', 'rtp', ['senderSsrc', 'sequenceNumber', 'timestamp'], ['marker', 'payloadType']),
  ...[...SIP_METHODS, 100, 200, ...FAILURE_CODES].map(sip),
];

export const MESSAGES: Names<Message> = Names.of('message', ALL);

/** What `receive` may name: SIP responses are heard by class. */
export const HEARD_MESSAGES: Names<Message> = Names.of('message', [
  ...ALL.filter(({ name }) => !/^SIP \d/.test(name)),
  { ...sip(200), name: SIP_SUCCESS },
  { ...sip(400), name: SIP_FAILURE },
]);

/** For menus and completion, which should not list three hundred status codes. */
export const COMMON_MESSAGES: readonly string[] = ALL.map(({ name }) => name).filter(
  (name) => !/^SIP [4-6]/.test(name) || /403|404|480|486|491/.test(name),
);

/** The IE keys of these messages, found by their own name or by the stored value's. */
export function ieNames(messages: readonly Message[]): Names<string> {
  const all = messages.flatMap(({ mandatory, optional }) => [...mandatory, ...optional]);
  return new Names(
    'IE',
    all.flatMap((key) => [key, STORED_NAMES[key] ?? key].map((name) => [name, key] as const)),
  );
}

export const ANY_IE: Names<string> = ieNames(HEARD_MESSAGES.all);
