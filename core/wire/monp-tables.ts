// The MONP messages and information elements of TS 24.379 clause 15.
import type { Dialect } from './types.ts';

interface Named {
  readonly key: string;
  readonly name: string;
}

export type MonpIe =
  | (Named & { readonly format: 'number'; readonly size: number })
  | (Named & { readonly format: 'code'; readonly names: Readonly<Record<Dialect, readonly (string | null)[]>> })
  | (Named & { readonly format: 'text' });

/** An IE with an IEI: `flag` is format T, `octets` is TLV-E and is kept as hex. */
export interface OptionalMonpIe extends Named {
  readonly format: 'flag' | 'octets';
  readonly iei: number;
  readonly only?: Dialect;
}

export interface MonpMessage {
  readonly type: number;
  readonly name: string;
  readonly mandatory: readonly MonpIe[];
  readonly optional: readonly OptionalMonpIe[];
}

const number = (key: string, name: string, size: number): MonpIe => ({ format: 'number', key, name, size });
const text = (key: string, name: string): MonpIe => ({ format: 'text', key, name });
const code = (key: string, name: string, published: (string | null)[], draft = published): MonpIe => ({
  format: 'code',
  key,
  name,
  names: { published, draft },
});

export const CALL_TYPES = [
  'BASIC GROUP CALL',
  'BROADCAST GROUP CALL',
  'EMERGENCY GROUP CALL',
  'IMMINENT PERIL GROUP CALL',
  'PRIVATE CALL',
  'EMERGENCY PRIVATE CALL',
];
export const COMMENCEMENT_MODES = ['AUTOMATIC COMMENCEMENT MODE', 'MANUAL COMMENCEMENT MODE'];
export const REASONS = ['REJECT', 'MEDIA FAILURE', 'BUSY', 'E2E SECURITY CONTEXT FAILURE', 'FAILED'];
export const DRAFT_REASONS = REASONS.with(1, 'NO ANSWER');

const callIdentifier = number('callIdentifier', 'Call identifier', 2);
const refreshInterval = number('refreshInterval', 'Refresh interval', 2);
const startTime = number('callStartTime', 'Call start time', 5);
const changeTime = number('lastCallTypeChangeTime', 'Last call type change time', 5);
const callType = code('callType', 'Call type', [null, ...CALL_TYPES]);
const mode = code('commencementMode', 'Commencement mode', COMMENCEMENT_MODES);
const reason = code('reason', 'Reason', REASONS, DRAFT_REASONS);
const group = text('mcpttGroupId', 'MCPTT group ID');
const sdp = text('sdp', 'SDP');
const offer = text('sdpOffer', 'SDP offer');
const answer = text('sdpAnswer', 'SDP answer');
const originator = text('originatingMcpttUserId', 'Originating MCPTT user ID');
const sender = text('sendingMcpttUserId', 'Sending MCPTT user ID');
const lastUser = text('lastUserToChangeCallType', 'Last user to change call type');
const caller = text('mcpttUserIdOfTheCaller', 'MCPTT user ID of the caller');
const callee = text('mcpttUserIdOfTheCallee', 'MCPTT user ID of the callee');
const organization = text('organizationName', 'Organization name');

const flag = (key: string, name: string, iei: number): OptionalMonpIe => ({ format: 'flag', key, name, iei });
const location: OptionalMonpIe = { format: 'octets', key: 'userLocation', name: 'User location', iei: 0x78 };
const confirmMode = flag('confirmModeIndication', 'Confirm mode indication', 0x80);
const probeResponse = flag('probeResponse', 'Probe response', 0x81);
// The draft's coding is not known. A published receiver skips this IEI.
const useFloorControl: OptionalMonpIe = {
  ...flag('useFloorControlIndication', 'Use floor control indication', 0x82),
  only: 'draft',
};

const ids = [callIdentifier, caller, callee];
const priorityEnd = [callIdentifier, changeTime, lastUser, group, originator];
const alertIds = [group, originator, sender];

const LAYOUTS: [name: string, mandatory: MonpIe[], optional?: OptionalMonpIe[]][] = [
  ['GROUP CALL PROBE', [group]],
  [
    'GROUP CALL ANNOUNCEMENT',
    [callIdentifier, callType, refreshInterval, startTime, changeTime, group, sdp, originator, lastUser],
    [confirmMode, probeResponse],
  ],
  ['GROUP CALL ACCEPT', [callIdentifier, callType, group, sender]],
  ['GROUP CALL EMERGENCY END', priorityEnd],
  ['GROUP CALL IMMINENT PERIL END', priorityEnd],
  ['GROUP CALL BROADCAST', [callIdentifier, callType, originator, group, sdp]],
  ['GROUP CALL BROADCAST END', [callIdentifier, group, originator]],
  ['PRIVATE CALL SETUP REQUEST', [callIdentifier, mode, callType, caller, callee, offer], [location, useFloorControl]],
  ['PRIVATE CALL RINGING', ids],
  ['PRIVATE CALL ACCEPT', [...ids, answer], [useFloorControl]],
  ['PRIVATE CALL REJECT', [callIdentifier, reason, caller, callee]],
  ['PRIVATE CALL RELEASE', ids],
  ['PRIVATE CALL RELEASE ACK', ids],
  ['PRIVATE CALL ACCEPT ACK', ids],
  ['PRIVATE CALL EMERGENCY CANCEL', ids],
  ['PRIVATE CALL EMERGENCY CANCEL ACK', ids],
  ['GROUP EMERGENCY ALERT', [group, originator, organization], [location]],
  ['GROUP EMERGENCY ALERT ACK', alertIds],
  ['GROUP EMERGENCY ALERT CANCEL', alertIds],
  ['GROUP EMERGENCY ALERT CANCEL ACK', alertIds],
];

/** In the order of table 15.2.2-1, whose type values run from 1. */
export const MONP_MESSAGES: readonly MonpMessage[] = LAYOUTS.map(([name, mandatory, optional = []], index) => ({
  type: index + 1,
  name,
  mandatory,
  optional,
}));

/** These carry another service's message, which the bench leaves as octets. */
export const CARRIERS: Readonly<Record<number, string>> = {
  0x15: 'MCDATA MESSAGE CARRIER',
  0x16: 'MCVIDEO MESSAGE CARRIER',
};
