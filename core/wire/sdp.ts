// The SDP of TS 24.379 6.2.1, 10.2.1.1.2 and 11.2.1.1.2: one speech stream and one floor control entity.
import { parse, write, type SessionDescription } from 'sdp-transform';
import { memoize } from './octets.ts';
import { SPEECH_PAYLOAD_TYPE } from './rtp.ts';

export const PORTS = { monp: 8809, sip: 5060, speech: 5000, broadcastSpeech: 5004 } as const;

/** The floor control entity sits above the speech stream's RTP and RTCP ports. */
export const floorPort = (speechPort: number): number => speechPort + 2;

export interface SdpOptions {
  readonly origin: string;
  /** The multicast address of a group; the origin's own address if absent. */
  readonly multicast?: string;
  readonly version: number;
  readonly port: number;
  /** The `fmtp` parameters of the floor control entity; null disables it with port 0 (RFC 3264). */
  readonly floor: readonly string[] | null;
}

export interface SdpSummary {
  readonly speech: boolean;
  readonly floor: readonly string[] | null;
}

const FLOOR_FMTP = 'fmtp:MCPTT';

export function writeSdp({ origin, multicast, version, port, floor }: SdpOptions): string {
  const session = {
    version: 0,
    origin: { username: '-', sessionId: 1, sessionVersion: version, netType: 'IN', ipVer: 4, address: origin },
    name: '-',
    connection: { version: 4, ip: multicast ? `${multicast}/255` : origin },
    timing: { start: 0, stop: 0 },
    media: [
      {
        type: 'audio',
        port,
        protocol: 'RTP/AVP',
        payloads: String(SPEECH_PAYLOAD_TYPE),
        description: 'speech',
        rtp: [{ payload: SPEECH_PAYLOAD_TYPE, codec: 'AMR-WB', rate: 16000 }],
        fmtp: [],
      },
      {
        type: 'application',
        port: floor ? floorPort(port) : 0,
        protocol: 'udp',
        payloads: 'MCPTT',
        rtp: [],
        fmtp: [],
        // The library's own fmtp takes numeric formats only.
        invalid: floor?.length ? [{ value: `${FLOOR_FMTP} ${floor.join(';')}` }] : [],
      },
    ],
  };
  return write(session as SessionDescription);
}

export const readSdp: (sdp: string) => SdpSummary = memoize((sdp: string) => {
  const { media } = parse(sdp);
  const speech = media.find(({ type, port }) => type === 'audio' && port > 0);
  const entity = media.find(({ type, port, payloads }) => type === 'application' && port > 0 && payloads === 'MCPTT');
  const fmtp = entity?.invalid?.find(({ value }) => String(value).startsWith(FLOOR_FMTP))?.value ?? '';
  return {
    speech: speech?.rtp.some(({ codec }) => String(codec).toUpperCase() === 'AMR-WB') ?? false,
    floor: entity
      ? fmtp
          .slice(FLOOR_FMTP.length)
          .split(/[;\s]+/)
          .filter(Boolean)
      : null,
  };
});
