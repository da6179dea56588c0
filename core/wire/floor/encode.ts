// Writes floor control messages as RTCP APP packets: TS 24.380 clause 8.
import type { Coding, IeLayout } from '../coding.ts';
import { isFixed, isGiven, numberOf, octetsOf } from '../ie-values.ts';
import { utf8, Writer } from '../octets.ts';
import { CannotEncode, type Ies } from '../types.ts';

/** 8.2.3.15 */
export const FLOOR_INDICATOR = {
  normal: 0x8000,
  broadcast: 0x4000,
  emergency: 0x1000,
  imminentPeril: 0x0800,
  queueing: 0x0400,
} as const;

export const RTCP_APP = 204;
export const NAME = 'MCPT';
/** 8.2.5: an IE of the format `queue` is its size, then for each entry the fields SSRC, Queued User ID and Queue Info. */
export const QUEUE_ENTRY = [14, 9, 3];

export const lengthSizeOf = (field: number): number => (field >= 192 ? 2 : 1);

/** `senderSsrc` is the header's SSRC. A queue lists `{ ssrc, queuedUserId, queuePriority }`, head first. */
export function encodeFloor(name: string, ies: Ies, { floor, fields }: Coding): Uint8Array {
  const layout = floor.byName.get(name);
  if (!layout) throw new CannotEncode(`${name} is not a floor control message`);
  const writer = new Writer().unsigned(0x80 + layout.type, 1).unsigned(RTCP_APP, 1);
  writer.unsigned(0, 2).unsigned(ies.senderSsrc, 4, 'senderSsrc').octets(utf8(NAME));
  const present = [...layout.mandatory, ...layout.optional.filter(({ key }) => isGiven(ies[key]))];
  for (const id of new Set(present.map(({ field }) => field!))) {
    const parts = fields.get(id)!;
    const value = ies[parts[0]!.key];
    if (parts[0]!.format !== 'queue') {
      writeField(writer, parts, ies);
    } else if (Array.isArray(value) && value.length > 0) {
      writer.unsigned(id, 1).unsigned(2, 1).unsigned(value.length, 2);
      value.forEach((entry: Ies, index) => {
        const placed = { ...entry, queuePosition: index + 1 };
        for (const part of QUEUE_ENTRY) if (fields.has(part)) writeField(writer, fields.get(part)!, placed);
      });
    }
  }
  const octets = writer.finish();
  const words = octets.length / 4 - 1;
  octets.set([words >> 8, words & 0xff], 2);
  return octets;
}

function writeField(writer: Writer, parts: readonly IeLayout[], ies: Ies): void {
  const first = parts[0]!;
  const lengthSize = lengthSizeOf(first.field!);
  writer.unsigned(first.field, 1);
  if (isFixed(first)) {
    const length = parts.reduce((sum, { size, spare }) => sum + size + spare, 0);
    writer.unsigned(length, lengthSize);
    for (const ie of parts) writer.unsigned(numberOf(ie, ies[ie.key]), ie.size, ie.key).unsigned(0, ie.spare);
  } else {
    const octets = first.format === 'flag' ? new Uint8Array() : octetsOf(first, ies[first.key], first.key);
    writer.unsigned(octets.length, lengthSize, `the length of ${first.key}`).octets(octets);
  }
  while (writer.length % 4 !== 0) writer.unsigned(0, 1);
}
