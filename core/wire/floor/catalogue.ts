// The messages and fields of TS 24.380 8.2 that a revision need not have, since they are used on-network only.
// They are read and shown, and no procedure acts on them. A revision's own record of a number comes first.
import { readText, readUnsigned, toHex } from '../octets.ts';
import type { Ies, Value } from '../types.ts';

export const OTHER_MESSAGES: Readonly<Record<number, string>> = {
  5: 'FLOOR IDLE',
  6: 'FLOOR REVOKE',
  7: 'FLOOR REVOKE REQUEST',
  10: 'FLOOR ACK',
  11: 'UNICAST MEDIA FLOW CONTROL',
  14: 'QUEUED FLOOR REQUESTS',
  15: 'FLOOR RELEASE MULTI TALKER',
};

/** RFC 3550 12.1: what else a compound packet may hold. */
export const RTCP_PACKETS: Readonly<Record<number, string>> = {
  200: 'RTCP SR',
  201: 'RTCP RR',
  202: 'RTCP SDES',
  203: 'RTCP BYE',
};

export const [REJECT_CAUSE, QUEUED_USERS] = [2, 22];

class Short extends Error {}

/** Takes a field's value apart, from the front. */
class Cursor {
  private readonly octets: Uint8Array;
  private at = 0;

  constructor(octets: Uint8Array) {
    this.octets = octets;
  }

  get left(): number {
    return this.octets.length - this.at;
  }

  take(size = this.left): Uint8Array {
    if (size > this.left) throw new Short();
    return this.octets.subarray(this.at, (this.at += size));
  }

  number(size: number, spare = 0): number {
    return readUnsigned(this.take(size + spare), 0, size);
  }

  text(size = this.left): string {
    const text = readText(this.take(size), 0, size);
    if (text === undefined) throw new Short();
    return text;
  }

  list(count: number, item: () => Value): Value[] {
    return Array.from({ length: count }, item);
  }

  texts(lengthSize = 1): Value[] {
    return this.list(this.number(1), () => this.text(this.number(lengthSize)));
  }
}

/** 8.2.3.21: each type with the size of its value. */
const LOCATIONS: readonly (readonly [string, number])[] = [
  ['Not provided', 0],
  ['ECGI', 7],
  ['Tracking Area', 5],
  ['PLMN ID', 3],
  ['MBMS Service Area', 2],
  ['MBSFN Area ID', 1],
  ['Geographic coordinates', 6],
];

function location(value: Cursor, isAlone: boolean): string {
  const type = value.number(1);
  const [name, size] = LOCATIONS[type] ?? [`type ${type}`, value.left];
  return `${name} ${toHex(value.take(isAlone ? value.left : size))}`.trim();
}

function trackInfo(value: Cursor): Ies {
  const queueingCapability = value.number(1);
  const size = value.number(1);
  const participantType = value.text(size);
  value.take(-size & 3);
  const floorParticipantReferences = value.list(value.left >> 2, () => value.number(4));
  return { queueingCapability, participantType, floorParticipantReferences };
}

/** 8.2.3, by field ID. */
const FIELDS: Readonly<Record<number, (value: Cursor, lengthSize: number) => Ies>> = {
  4: (value) => ({ grantedPartysIdentity: value.text() }),
  5: (value) => ({ permissionToRequestTheFloor: value.number(2) }),
  8: (value) => ({ messageSequenceNumber: value.number(2) }),
  10: (value) => ({ source: value.number(2) }),
  11: trackInfo,
  12: (value) => ({ messageType: value.number(1, 1) }),
  15: (value) => ({ listOfGrantedUsers: value.texts() }),
  16: (value) => ({ listOfSsrcs: value.list(value.number(1, 1), () => value.number(4)) }),
  17: (value) => ({ functionalAlias: value.text() }),
  18: (value) => ({ listOfFunctionalAliases: value.texts() }),
  19: (value) => ({ location: location(value, true) }),
  20: (value) => ({ listOfLocations: value.list(value.number(1), () => location(value, false)) }),
  21: (value) => ({ queuedFloorRequestsPurpose: value.number(2) }),
  [QUEUED_USERS]: (value, lengthSize) => ({ listOfQueuedUsers: value.texts(lengthSize) }),
  23: (value) => ({ queuedFloorRequestsResult: value.number(2) }),
  24: (value) => ({ mediaFlowControlIndicator: value.number(1, 1) }),
  25: (value) => ({ floorRevokeRequestUserIdentity: value.text() }),
};

export const isCatalogued = (id: number): boolean => id in FIELDS;

/** Undefined unless the field is known, and all of its value fits the coding. */
export function readCatalogued(id: number, octets: Uint8Array, lengthSize: number): Ies | undefined {
  const value = new Cursor(octets);
  try {
    const ies = FIELDS[id]?.(value, lengthSize);
    return value.take().some((octet) => octet !== 0) ? undefined : ies;
  } catch (error) {
    if (error instanceof Short) return undefined;
    throw error;
  }
}
