// Every message that a procedure can send or wait for. MONP and floor control come from the revision's records;
// RTP and SIP are the IETF's, and the same in every revision.
import { at, Mistake, Names, refuse, unknown } from '../text/index.ts';
import { CARRIERS, Layouts, SIP_CONTENT_KEYS, SIP_METHODS, SIP_READ_ONLY_KEYS } from '../wire/index.ts';
import type { Coding, IeLayout, MessageLayout } from '../wire/index.ts';
import type { Definitions } from './definitions.ts';
import type { Family, Message, Slot, Vocabulary } from './spec.ts';
import type { IeRecord, MessageRecord } from './vocabulary-records.ts';

/** The SSRC in the header of RTP and of floor control. */
export const SENDER_SSRC = 'senderSsrc';

const SIP_SUCCESS = 'SIP 2xx';
const SIP_FAILURE = 'SIP 4xx-6xx';
export const SIP_KEYS: readonly string[] = [...SIP_CONTENT_KEYS, ...SIP_READ_ONLY_KEYS];

function sip(what: string | number): Message {
  const name = `SIP ${what}`;
  const heardAs = Number(what) >= 400 ? SIP_FAILURE : Number(what) >= 200 ? SIP_SUCCESS : name;
  return { name, protocol: 'sip', mandatory: [], optional: SIP_KEYS, trigger: `receive ${heardAs}` };
}

const RTP: Message = {
  name: 'RTP',
  protocol: 'rtp',
  mandatory: [SENDER_SSRC, 'sequenceNumber', 'timestamp'],
  optional: ['marker', 'payloadType'],
  trigger: 'receive RTP',
};
const REQUESTS = SIP_METHODS.map(sip);
const RESPONSES = [100, 180, 181, 182, 183, 200, 202, ...Array.from({ length: 300 }, (_, index) => 400 + index)].map(
  sip,
);
const RESPONSE_CLASSES = [
  { ...sip(200), name: SIP_SUCCESS },
  { ...sip(400), name: SIP_FAILURE },
];

export function buildMessages(
  definitions: Definitions,
  families: Names<Family>,
  slots: Names<Slot>,
): Pick<Vocabulary, 'ies' | 'messages' | 'heard' | 'coding'> {
  const records = [...definitions.messages.values()];
  const ies = [...definitions.ies.values()];
  const own = records.map(({ name, protocol, role, family, mandatory, optional, former }): Message => ({
    name,
    role,
    protocol,
    family: family && at(family.place, () => homeOf(families.get(family.text))),
    mandatory: protocol === 'floor' ? [SENDER_SSRC, ...mandatory] : mandatory,
    optional: [...new Set([...optional, ...former])],
    groupKey: mandatory.find((key) => definitions.ies.get(key)?.role === 'group'),
    last: slots.find(`last ${name}`),
    trigger: `receive ${name}`,
  }));
  const layouts = (protocol: MessageRecord['protocol']): Layouts => {
    const ofProtocol = records.filter((record) => record.protocol === protocol);
    return new Layouts(ofProtocol.map((record) => layoutOf(record, ofProtocol, definitions.ies)));
  };
  return {
    ies: new Names('IE', [
      ...ies.map((ie) => [ie.stored ?? ie.key, ie] as const),
      ...ies.map((ie) => [ie.key, ie] as const),
    ]),
    messages: Names.of('message', [...own, RTP, ...REQUESTS, ...RESPONSES]),
    heard: Names.of('message', [...own, RTP, ...REQUESTS, ...RESPONSE_CLASSES]),
    coding: { monp: layouts('monp'), floor: layouts('floor'), fields: fieldsOf(ies) },
  };
}

function homeOf(family: Family): Family {
  if (family.role === 'floor') throw new Mistake('a floor control message has "protocol: floor", and no family');
  if (family.role === 'client' || family.role === 'server')
    throw new Mistake(`the family ${family.name} speaks only SIP`);
  return family;
}

const hex = (code: number): string => `0x${code.toString(16).padStart(2, '0')}`;

function layoutOf(record: MessageRecord, all: readonly MessageRecord[], ies: Definitions['ies']): MessageLayout {
  const { name, protocol, type } = record;
  const rival = all.find((other) => other !== record && other.type === type);
  // Of two that clash, the one in a user's file has a line to blame.
  return at(rival && !record.place.line ? rival.place : record.place, () => {
    if (rival) throw new Mistake(`${rival.name} and ${name} both have the type ${hex(type)}`);
    if (protocol === 'monp' && CARRIERS[type]) throw new Mistake(`the type ${hex(type)} belongs to ${CARRIERS[type]}`);
    if (protocol === 'floor' && type > 15) throw new Mistake('a floor control subtype runs from 0 to 15');
    const [mandatory, optional] = [record.mandatory, record.optional].map((keys) =>
      keys.map((key) => {
        if (!ies.has(key)) throw new Mistake(unknown('IE', key, ies.keys()));
        return ies.get(key)!;
      }),
    ) as [IeRecord[], IeRecord[]];
    const every = [...mandatory, ...optional];
    for (const ie of every) {
      if (every.indexOf(ie) !== every.lastIndexOf(ie)) throw new Mistake(`${name} has ${ie.name} twice`);
      if (protocol === 'floor' && ie.field === undefined)
        throw new Mistake(`${ie.name} needs "field" to be in ${name}`);
      const absent =
        protocol === 'floor' && [...ies.values()].find((other) => other.field === ie.field && !every.includes(other));
      if (absent)
        refuse(
          absent.place.line ? absent.place : record.place,
          `${absent.name} shares the field ID ${ie.field} with ${ie.name}, so ${name} needs both`,
        );
      if (protocol === 'monp' && ie.format === 'queue') throw new Mistake(`MONP cannot carry ${ie.name}`);
      if (ie.format === 'flag' && mandatory.includes(ie))
        throw new Mistake(
          `${ie.name} is a flag, so it is optional in ${name}${protocol === 'monp' ? ', and needs "iei"' : ''}`,
        );
    }
    for (const ie of protocol === 'monp' ? optional : []) {
      if (ie.iei === undefined) throw new Mistake(`${ie.name} needs "iei" to be optional in ${name}`);
      const twin = optional.find((other) => other !== ie && other.iei === ie.iei);
      if (twin) throw new Mistake(`in ${name}, ${ie.name} and ${twin.name} both have the IEI ${hex(ie.iei)}`);
    }
    return { name, type, mandatory, optional };
  });
}

function fieldsOf(ies: readonly IeRecord[]): Coding['fields'] {
  const fields = new Map<number, IeLayout[]>();
  for (const ie of ies) {
    if (ie.field === undefined) continue;
    const [first] = fields.get(ie.field) ?? [];
    if (first && ![first, ie].every(({ format }) => format === 'number' || format === 'code'))
      refuse(
        ie.place,
        `${first.name} and ${ie.name} both have the field ID ${ie.field}; only numbers and codes can share one`,
      );
    fields.set(ie.field, [...(fields.get(ie.field) ?? []), ie]);
  }
  return fields;
}

/** For menus and completion, which should not list three hundred status codes. */
export const commonMessages = ({ messages }: Vocabulary): string[] =>
  messages.names.filter((name) => !/^SIP \d/.test(name) || /100|200|403|404|480|486|491/.test(name));

/** The IE keys of these messages, found by their own name or by the stored value's. */
export function ieNames(messages: readonly Message[], { ies }: Vocabulary): Names<string> {
  const all = messages.flatMap(({ mandatory, optional }) => [...mandatory, ...optional]);
  return new Names(
    'IE',
    all.flatMap((key) => [key, ies.find(key)?.stored ?? key].map((name) => [name, key] as const)),
  );
}

/** The IE says why, so it belongs with the message's name. */
export const isReason = ({ ies }: Vocabulary, key: string): boolean => ies.find(key)?.role === 'reason';
