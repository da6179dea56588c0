// The names that the writing and the reading of SIP share.

export const DOMAIN = 'mcptt.example';
export const PARTICIPATING_URI = `sip:participating@server.${DOMAIN}`;
export const PRE_ESTABLISHED_URI = `sip:pre-established@server.${DOMAIN}`;
export const sessionUri = (name: number | string): string => `sip:session-${name}@server.${DOMAIN}`;
export const isSessionUri = (uri: string): boolean => uri === sessionUri(/\d+/.exec(uri)?.[0] ?? 0);

export const SESSION_SECONDS = 1800;

export const SIP_METHODS = ['INVITE', 're-INVITE', 'ACK', 'BYE', 'REFER', 'INFO', 'MESSAGE'];

export const ICSI = 'urn:urn-7:3gpp-service.ims.icsi.mcptt';
export const [MCPTT_TAG, ICSI_TAG] = ['+g.3gpp.mcptt', '+g.3gpp.icsi-ref'];

export const SDP = 'application/sdp';
export const INFO = 'application/vnd.3gpp.mcptt-info+xml';
export const LOCATION = 'application/vnd.3gpp.mcptt-location-info+xml';
export const RESOURCE_LISTS = 'application/resource-lists+xml';

/** The root element of each XML body, and its namespace. */
export const ROOTS = {
  [INFO]: ['mcpttinfo', 'urn:3gpp:ns:mcpttInfo:1.0'],
  [LOCATION]: ['location-info', 'urn:3gpp:ns:mcpttLocationInfo:1.0'],
  [RESOURCE_LISTS]: ['resource-lists', 'urn:ietf:params:xml:ns:resource-lists'],
} as const;

/** TS 24.379 annex F.1, in the order that the schema enforces. */
export const INFO_ELEMENTS: readonly [key: string, element: string, wrapper?: string][] = [
  ['sessionType', 'session-type'],
  ['mcpttRequestUri', 'mcptt-request-uri', 'mcpttURI'],
  ['mcpttCallingUserId', 'mcptt-calling-user-id', 'mcpttURI'],
  ['mcpttCallingGroupId', 'mcptt-calling-group-id', 'mcpttURI'],
  ['emergencyInd', 'emergency-ind', 'mcpttBoolean'],
  ['alertInd', 'alert-ind', 'mcpttBoolean'],
  ['imminentperilInd', 'imminentperil-ind', 'mcpttBoolean'],
  ['originatedBy', 'originated-by', 'mcpttURI'],
  ['mcpttClientId', 'mcptt-client-id', 'mcpttString'],
];

/** What a procedure may put into a SIP message. The transaction layer adds the rest. */
export const SIP_CONTENT_KEYS: readonly string[] = [
  ...INFO_ELEMENTS.map(([key]) => key),
  'resourcePriority',
  'location',
  'reportType',
  'sdp',
  'warning',
  'preEstablished',
  'leave',
  'toSession',
  'withdraw',
];
export const SIP_READ_ONLY_KEYS: readonly string[] = [
  'method',
  'status',
  'implicitFloor',
  'featureTags',
  'toTag',
  'callId',
  'cseq',
  'requestUri',
  'resourcePriorities',
];

/** A `flag` is false where it is absent; a `boolean` is an element, which may be absent. A `party` is a UE or a group. */
const KEYS_BY_KIND = {
  flag: ['location', 'implicitFloor', 'featureTags', 'preEstablished', 'leave', 'toSession'],
  boolean: ['emergencyInd', 'alertInd', 'imminentperilInd'],
  number: ['warning', 'status', 'cseq'],
  UE: ['mcpttCallingUserId', 'originatedBy'],
  group: ['mcpttCallingGroupId'],
  party: ['mcpttRequestUri'],
  priority: ['resourcePriority', 'resourcePriorities'],
  session: ['sessionType'],
  report: ['reportType'],
  sdp: ['sdp'],
};
export type SipKeyKind = keyof typeof KEYS_BY_KIND;
export const SIP_KEY_KINDS: Readonly<Record<string, SipKeyKind | undefined>> = Object.fromEntries(
  Object.entries(KEYS_BY_KIND).flatMap(([kind, keys]) => keys.map((key) => [key, kind as SipKeyKind])),
);

export type Header = readonly [name: string, value: string];
