import { CODECS, type Coding, type Decoding } from '../wire/index.ts';
import type { Packet } from './agenda.ts';

export function decodePacket(packet: Packet, coding: Coding): Decoding {
  if (packet.decodedBy !== coding) {
    packet.decoded = CODECS[packet.protocol].decode(packet.octets, coding);
    packet.decodedBy = coding;
  }
  return packet.decoded!;
}
