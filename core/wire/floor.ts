// Floor control messages as RTCP APP packets: TS 24.380 clause 8.
import { readText, readUnsigned, textOctets, utf8, Writer } from './octets.ts';
import { CannotEncode, type Decoding, type Ies, type Value } from './types.ts';

/** 8.2.3.15 */
export const FLOOR_INDICATOR = {
  normal: 0x8000,
  broadcast: 0x4000,
  emergency: 0x1000,
  imminentPeril: 0x0800,
  queueing: 0x0400,
} as const;

interface Field {
  readonly id: number;
  /** The numbers in the value, by key and size; a null key is spare. A text field has none. */
  readonly numbers?: readonly (readonly [key: string | null, size: number])[];
  readonly text?: string;
}

const spare = (size: number): [null, number] => [null, size];
const PRIORITY: Field = { id: 0, numbers: [['floorPriority', 1], spare(1)] };
const DURATION: Field = { id: 1, numbers: [['duration', 2]] };
const CAUSE: Field = { id: 2, numbers: [['rejectCause', 2]] };
const QUEUE_INFO: Field = {
  id: 3,
  numbers: [
    ['queuePosition', 1],
    ['queuePriority', 1],
  ],
};
const USER: Field = { id: 6, text: 'userId' };
const QUEUE_SIZE: Field = { id: 7, numbers: [['queueSize', 2]] };
const QUEUED_USER: Field = { id: 9, text: 'queuedUserId' };
const INDICATOR: Field = { id: 13, numbers: [['floorIndicator', 2]] };
const SSRC: Field = { id: 14, numbers: [['ssrc', 4], spare(2)] };
const FIELDS = [PRIORITY, DURATION, CAUSE, QUEUE_INFO, USER, QUEUE_SIZE, QUEUED_USER, INDICATOR, SSRC];
const QUEUE_ENTRY = [SSRC, QUEUED_USER, QUEUE_INFO];

const LAYOUTS: readonly { name: string; subtype: number; fields: readonly Field[] }[] = [
  { name: 'FLOOR REQUEST', subtype: 0, fields: [PRIORITY, USER, INDICATOR] },
  { name: 'FLOOR GRANTED', subtype: 1, fields: [DURATION, SSRC, PRIORITY, USER, QUEUE_SIZE, INDICATOR] },
  { name: 'FLOOR TAKEN', subtype: 2, fields: [USER, INDICATOR, SSRC] },
  { name: 'FLOOR DENY', subtype: 3, fields: [CAUSE, USER, INDICATOR] },
  { name: 'FLOOR RELEASE', subtype: 4, fields: [USER, INDICATOR] },
  { name: 'FLOOR QUEUE POSITION REQUEST', subtype: 8, fields: [USER] },
  { name: 'FLOOR QUEUE POSITION INFO', subtype: 9, fields: [USER, ...QUEUE_ENTRY, INDICATOR] },
];

function keysOf(field: Field): string[] {
  if (field === QUEUE_SIZE) return ['queue'];
  return field.text ? [field.text] : field.numbers!.flatMap(([key]) => key ?? []);
}

/** `senderSsrc` is the header's SSRC. `queue` lists `{ ssrc, queuedUserId, queuePriority }`, head first. */
export const FLOOR_MESSAGES: readonly { name: string; keys: string[] }[] = LAYOUTS.map(({ name, fields }) => ({
  name,
  keys: ['senderSsrc', ...fields.flatMap(keysOf)],
}));

const RTCP_APP = 204;
const NAME = 'MCPT';

export function encodeFloor(name: string, ies: Ies): Uint8Array {
  const layout = LAYOUTS.find((candidate) => candidate.name === name);
  if (!layout) throw new CannotEncode(`${name} is not a floor control message`);
  const writer = new Writer().unsigned(0x80 + layout.subtype, 1).unsigned(RTCP_APP, 1);
  writer.unsigned(0, 2).unsigned(ies.senderSsrc, 4, 'senderSsrc').octets(utf8(NAME));
  for (const field of layout.fields) {
    if (field !== QUEUE_SIZE) {
      writeField(writer, field, ies);
    } else if (Array.isArray(ies.queue) && ies.queue.length > 0) {
      writeField(writer, field, { queueSize: ies.queue.length });
      ies.queue.forEach((entry: Ies, index) => {
        for (const part of QUEUE_ENTRY) writeField(writer, part, { ...entry, queuePosition: index + 1 });
      });
    }
  }
  const octets = writer.finish();
  const words = octets.length / 4 - 1;
  octets.set([words >> 8, words & 0xff], 2);
  return octets;
}

function writeField(writer: Writer, field: Field, ies: Ies): void {
  writer.unsigned(field.id, 1);
  if (field.text) {
    const text = textOctets(ies[field.text], field.text);
    writer.unsigned(text.length, 1, `the length of ${field.text}`).octets(text);
  } else {
    const length = field.numbers!.reduce((sum, [, size]) => sum + size, 0);
    writer.unsigned(length, 1);
    for (const [key, size] of field.numbers!) writer.unsigned(key ? ies[key] : 0, size, key ?? 'spare');
  }
  while (writer.length % 4 !== 0) writer.unsigned(0, 1);
}

export function decodeFloor(octets: Uint8Array): Decoding {
  if (octets.length < 12) return { error: 'shorter than an RTCP APP header' };
  if (octets[0]! >> 6 !== 2 || octets[1] !== RTCP_APP) return { error: 'not an RTCP APP packet' };
  if ((readUnsigned(octets, 2, 2) + 1) * 4 !== octets.length) return { error: 'RTCP length differs from the datagram' };
  if (readText(octets, 8, 12) !== NAME) return { error: `RTCP APP name is not ${NAME}` };
  const layout = LAYOUTS.find(({ subtype }) => subtype === (octets[0]! & 0x0f));
  if (!layout) return { error: `floor control subtype ${octets[0]! & 0x0f} is not used off-network` };

  const ies: Record<string, Value> = { senderSsrc: readUnsigned(octets, 4, 4) };
  let queue: Record<string, Value>[] | undefined;
  for (let at = 12; at < octets.length;) {
    const id = octets[at]!;
    const valueAt = at + (id >= 192 ? 3 : 2);
    const end = valueAt + readUnsigned(octets, at + 1, valueAt - at - 1);
    if (end > octets.length) return { error: `field ${id} overruns the message` };
    const field = FIELDS.find((known) => known.id === id);
    if (field === QUEUE_SIZE) {
      ies.queue = queue = [];
    } else if (field) {
      // After the queue size, each SSRC field opens one entry.
      if (field === SSRC) queue?.push({});
      const into = (QUEUE_ENTRY.includes(field) && queue?.at(-1)) || ies;
      if (!readField(octets, valueAt, end, field, into)) return { error: `field ${id} is malformed` };
    }
    at = Math.ceil(end / 4) * 4;
  }
  return { message: layout.name, ies };
}

function readField(octets: Uint8Array, start: number, end: number, field: Field, ies: Record<string, Value>): boolean {
  if (field.text) {
    const text = readText(octets, start, end);
    if (text) ies[field.text] = text;
    return Boolean(text);
  }
  let at = start;
  for (const [key, size] of field.numbers!) {
    if (at + size > end) return false;
    if (key) ies[key] = readUnsigned(octets, at, size);
    at += size;
  }
  return true;
}
