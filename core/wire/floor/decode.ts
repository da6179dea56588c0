// Reads a datagram of floor control: TS 24.380 clause 8. It may hold several RTCP packets (8.1.1).
import type { Coding, IeLayout } from '../coding.ts';
import { isFixed, readValue } from '../ie-values.ts';
import { readText, readUnsigned, toHex } from '../octets.ts';
import type { Decoding, Ies, Value } from '../types.ts';
import { isCatalogued, OTHER_MESSAGES, QUEUED_USERS, readCatalogued, REJECT_CAUSE, RTCP_PACKETS } from './catalogue.ts';
import { lengthSizeOf, NAME, QUEUE_ENTRY, RTCP_APP } from './encode.ts';

const [PADDED, ACK_REQUIRED] = [0x20, 0x10];

export const startsLikeRtcp = (octets: Uint8Array): boolean =>
  octets.length >= 4 && octets[0]! >> 6 === 2 && octets[1]! >= 200 && octets[1]! <= 207;

export function decodeFloor(octets: Uint8Array, coding: Coding): Decoding {
  const all: Decoding[] = [];
  let rest = octets;
  do {
    const length = (readUnsigned(rest, 2, 2) + 1) * 4;
    if (startsLikeRtcp(rest) && length <= rest.length) all.push(readPacket(rest.subarray(0, length), coding));
    else return joined([...all, { error: whyNoPacket(rest, all.length > 0) }]);
    rest = rest.subarray(length);
  } while (rest.length > 0);
  return joined(all);
}

const joined = ([first, ...more]: Decoding[]): Decoding => (more.length === 0 ? first! : { ...first!, more });

function whyNoPacket(octets: Uint8Array, follows: boolean): string {
  if (follows) return `what follows the last message is no whole RTCP packet: ${toHex(octets)}`;
  if (octets.length < 12) return 'shorter than an RTCP APP header';
  return startsLikeRtcp(octets) ? 'the RTCP length overruns the datagram' : 'not an RTCP APP packet';
}

function readPacket(packet: Uint8Array, coding: Coding): Decoding {
  const [first, type] = [packet[0]!, packet[1]!];
  const octets = first & PADDED ? packet.subarray(0, Math.max(0, packet.length - packet.at(-1)!)) : packet;
  if (type !== RTCP_APP)
    return { message: RTCP_PACKETS[type] ?? `RTCP ${type}`, ies: { payload: toHex(octets.subarray(4)) } };
  if (octets.length < 12) return { error: 'shorter than an RTCP APP header' };
  const senderSsrc = readUnsigned(octets, 4, 4);
  const name = readText(octets, 8, 12);
  if (name !== NAME) {
    if (!name || !/^[\x21-\x7e]{4}$/.test(name)) return { error: `RTCP APP name is not ${NAME}` };
    const ies = { senderSsrc, subtype: first & 0x1f, payload: toHex(octets.subarray(12)) };
    return { message: `RTCP APP ${name}`, ies, warnings: [`only the fields of ${NAME} packets are read`] };
  }
  const subtype = first & 0x0f;
  const layout = coding.floor.byType.get(subtype);
  const known = layout?.name ?? OTHER_MESSAGES[subtype];
  const reader = new FieldReader(coding, layout?.mandatory ?? []);
  reader.ies.senderSsrc = senderSsrc;
  if (first & ACK_REQUIRED) reader.ies.ackRequired = true;
  if (!known) reader.warnings.push(`the subtype ${subtype} is unknown`);
  const error = reader.read(octets);
  if (error) return { error };
  const { ies, warnings } = reader;
  return { message: known ?? `FLOOR SUBTYPE ${subtype}`, ies, ...(warnings.length > 0 && { warnings }) };
}

class FieldReader {
  readonly ies: Record<string, Value> = {};
  readonly warnings: string[] = [];
  private readonly coding: Coding;
  private readonly mandatory: readonly IeLayout[];
  private queue: { readonly size: number; readonly entries: Record<string, Value>[] } | undefined;

  constructor(coding: Coding, mandatory: readonly IeLayout[]) {
    this.coding = coding;
    this.mandatory = mandatory;
  }

  /** Returns what is wrong, if the message cannot be read. */
  read(octets: Uint8Array): string | undefined {
    for (let at = 12; at < octets.length;) {
      const id = octets[at]!;
      const parts = this.coding.fields.get(id);
      // The figure of 8.2.3.24 gives that field lengths of two octets, against 8.1.3. No list has a length of 0.
      const lengthSize = id === QUEUED_USERS && !parts && octets[at + 1] === 0 ? 2 : lengthSizeOf(id);
      const valueAt = at + 1 + lengthSize;
      const end = valueAt + readUnsigned(octets, at + 1, lengthSize);
      if (!(end <= octets.length)) return `field ${id} overruns the message`;
      const value = octets.subarray(valueAt, end);
      const read = parts ? this.readOwn(id, parts, value) : readCatalogued(id, value, lengthSize);
      if (read) this.keep(id, read);
      // 8.1.4: only an optional field may be passed over.
      else if (parts && this.mandatory.includes(parts[0]!)) return `field ${id} is malformed`;
      else {
        this.warnings.push(`field ${id} is ${parts || isCatalogued(id) ? 'malformed' : 'unknown'}, and is ignored`);
        this.keep(id, { [`field${id}`]: toHex(value) });
      }
      at = Math.ceil(end / 4) * 4;
    }
    const { queue } = this;
    if (queue && queue.size !== queue.entries.length)
      this.warnings.push(`Queue Size is ${queue.size}, and ${queue.entries.length} entries follow`);
    return undefined;
  }

  private readOwn(id: number, parts: readonly IeLayout[], value: Uint8Array): Ies | undefined {
    const first = parts[0]!;
    if (first.format === 'queue') {
      if (value.length !== 2) return undefined;
      this.queue = { size: readUnsigned(value, 0, 2), entries: [] };
      return { [first.key]: this.queue.entries };
    }
    const ies: Record<string, Value> = {};
    let at = 0;
    for (const ie of parts) {
      if ((isFixed(ie) && at + ie.size + ie.spare > value.length) || readValue(ie, value, at, value.length, ies))
        return undefined;
      at += isFixed(ie) ? ie.size + ie.spare : ie.format === 'flag' ? 0 : value.length;
    }
    if (at === value.length) return ies;
    const phrase = id === REJECT_CAUSE && readText(value, at, value.length);
    if (phrase) ies.rejectPhrase = phrase;
    else this.warnings.push(`octets beyond the value of ${first.name} are ignored: ${toHex(value.subarray(at))}`);
    return ies;
  }

  private keep(id: number, read: Ies): void {
    const into = (QUEUE_ENTRY.includes(id) && this.entryFor(read)) || this.ies;
    for (const key in read) {
      if (into[key] === undefined) into[key] = read[key]!;
      else this.warnings.push(`a second ${key} is ignored: ${JSON.stringify(read[key])}`);
    }
  }

  /** 8.2.5: the entries stay together, and an SSRC after the last of them is the granted participant's. */
  private entryFor(read: Ies): Record<string, Value> | undefined {
    if (!this.queue) return undefined;
    const { size, entries } = this.queue;
    const last = entries.at(-1);
    if (last && Object.keys(read).every((key) => last[key] === undefined)) return last;
    return entries.length < size ? entries[entries.push({}) - 1] : undefined;
  }
}
