// SIP text (RFC 3261) with the header fields that TS 24.379 adds.
import { Parser } from 'sip.js/lib/core/messages/parser.js';
import type { IncomingMessage } from 'sip.js/lib/core/messages/incoming-message.js';
import { getReasonPhrase } from 'sip.js/lib/core/messages/utils.js';
import { readText, utf8, Writer } from './octets.ts';
import { INFO_KEYS, readBodies, writeBodies, writeResourceList, type Body } from './sip-bodies.ts';
import type { Decoding, Ies, Value } from './types.ts';

export const DOMAIN = 'mcptt.example';
export const PARTICIPATING_URI = `sip:participating@server.${DOMAIN}`;
export const PRE_ESTABLISHED_URI = `sip:pre-established@server.${DOMAIN}`;
export const SIP_METHODS = ['INVITE', 're-INVITE', 'ACK', 'BYE', 'REFER', 'INFO', 'MESSAGE'];

/** What a procedure may put into a SIP message. The transaction layer adds the rest. */
export const SIP_CONTENT_KEYS: readonly string[] = [
  ...INFO_KEYS,
  'resourcePriority',
  'location',
  'reportType',
  'sdp',
  'warning',
  'preEstablished',
  'leave',
];
export const SIP_READ_ONLY_KEYS: readonly string[] = [
  'method',
  'status',
  'implicitFloor',
  'featureTags',
  'toTag',
  'callId',
  'cseq',
];

const ICSI = 'urn:urn-7:3gpp-service.ims.icsi.mcptt';
const FEATURE_TAGS = ['+g.3gpp.mcptt', `+g.3gpp.icsi-ref="${encodeURIComponent(ICSI)}"`];
const ACCEPT_CONTACT = FEATURE_TAGS.map((tag): Header => ['Accept-Contact', `*;${tag};require;explicit`]);
const INFO_PACKAGE = 'g.3gpp.mcptt-info';

/** 4.4 */
const WARNINGS: Readonly<Record<string, string>> = {
  116: 'user is not part of the MCPTT group',
  117: 'the group identity indicated in the request is a prearranged group',
  118: 'the group identity indicated in the request is a chat group',
  122: 'too many participants',
  149: 'SIP INFO request pending',
  150: 'invalid combinations of data received in MIME body',
};

type Header = [name: string, value: string];

/** One line, whatever an edited procedure has put into the value. */
const line = (value: Value | undefined): string =>
  value === undefined || typeof value === 'object' ? '' : String(value).replace(/[\r\n]+/g, ' ');
const when = (condition: unknown, ...headers: Header[]): Header[] => (condition ? headers : []);
const tagged = (uri: Value | undefined, tag: Value | undefined): string =>
  `<${line(uri)}>${tag ? `;tag=${line(tag)}` : ''}`;

function serviceHeaders(message: string, ies: Ies): Header[] {
  const service: Header = [ies.fromServer ? 'P-Asserted-Service' : 'P-Preferred-Service', ICSI];
  const tags = [...FEATURE_TAGS, ...(ies.fromServer ? ['isfocus'] : [])].join(';');
  const contact: Header = ['Contact', `<${line(ies.contact)}>;${tags}`];
  const offer: Header[] = [contact, ['Supported', 'timer'], ['Session-Expires', '1800'], ['Recv-Info', INFO_PACKAGE]];
  switch (message) {
    case 'SIP INVITE':
      return [...offer, ...ACCEPT_CONTACT, service, ...when(ies.fromServer, ['Answer-Mode', 'Auto'])];
    case 'SIP re-INVITE':
      return offer;
    case 'SIP MESSAGE':
      return [...ACCEPT_CONTACT, service, ['P-Asserted-Identity', tagged(ies.from, null)]];
    case 'SIP INFO':
      return [
        ['Info-Package', INFO_PACKAGE],
        ['Content-Disposition', 'Info-Package'],
      ];
    case 'SIP REFER':
      return [
        contact,
        service,
        ['Target-Dialog', line(ies.targetDialog)],
        ['Refer-Sub', 'false'],
        ['Supported', 'norefersub'],
        ['Refer-To', ies.leave ? `<${line(ies.requestUri)};method=BYE>` : `<cid:list@${DOMAIN}>`],
        ...when(!ies.leave, ['Require', 'multiple-refer'], ['Content-ID', `<list@${DOMAIN}>`]),
      ];
    default:
      return when(
        message === 'SIP 200' && ies.method === 'INVITE',
        contact,
        ['Require', 'timer'],
        ['Session-Expires', `1800;refresher=${ies.fromServer ? 'uac' : 'uas'}`],
        ...when(ies.fromServer, ['Supported', 'norefersub, tdialog']),
      );
  }
}

function bodyOf(message: string, ies: Ies): Body | undefined {
  if (message !== 'SIP REFER') return writeBodies(ies);
  if (ies.leave) return undefined;
  return writeResourceList(line(ies.mcpttRequestUri), ACCEPT_CONTACT, writeBodies({ ...ies, mcpttRequestUri: null }));
}

export function encodeSip(message: string, ies: Ies): Uint8Array {
  const status = Number(message.slice('SIP '.length));
  const body = bodyOf(message, ies);
  const warning = line(ies.warning);
  const headers: Header[] = [
    ['Via', `SIP/2.0/UDP ${line(ies.via)};branch=${line(ies.branch)}`],
    ...when(!status, ['Max-Forwards', '70']),
    ['From', tagged(ies.from, ies.fromTag)],
    ['To', tagged(ies.to, ies.toTag)],
    ['Call-ID', line(ies.callId)],
    ['CSeq', `${line(ies.cseq)} ${line(ies.method)}`],
    ...serviceHeaders(message, ies),
    ...when(ies.resourcePriority, ['Resource-Priority', line(ies.resourcePriority)]),
    ...when(warning, ['Warning', `399 ${DOMAIN} "${`${warning} ${WARNINGS[warning] ?? ''}`.trim()}"`]),
    ...when(ies.retryAfter !== undefined, ['Retry-After', line(ies.retryAfter)]),
    ...when(body, ['Content-Type', body?.type ?? '']),
    ['Content-Length', String(utf8(body?.text ?? '').length)],
  ];
  const start = status
    ? `SIP/2.0 ${status} ${getReasonPhrase(status) || 'Failure'}`
    : `${line(ies.method)} ${line(ies.requestUri)} SIP/2.0`;
  const text = [start, ...headers.map(([name, value]) => `${name}: ${value}`), '', body?.text ?? ''].join('\r\n');
  return new Writer().octets(utf8(text)).finish();
}

export function decodeSip(octets: Uint8Array): Decoding {
  const text = readText(octets, 0, octets.length);
  if (text === undefined) return { error: 'not UTF-8 text' };
  const blank = text.indexOf('\r\n\r\n');
  if (blank < 0) return { error: 'the SIP header does not end' };
  let complaint = 'not a SIP message';
  const complain = (cause: string): void => void (complaint = cause);
  try {
    const logger = { warn: complain, error: complain } as unknown as Parameters<typeof Parser.parseMessage>[1];
    // The library's grammar refuses the cid: URI that RFC 5368 puts in Refer-To, so it gets that field under another name.
    const parsed = Parser.parseMessage(text.slice(0, blank + 4).replace(/^Refer-To:/im, 'Referral:'), logger);
    return parsed ? summarise(parsed, text, text.slice(blank + 4)) : { error: complaint };
  } catch (error) {
    return { error: `malformed SIP message: ${(error as Error).message}` };
  }
}

function summarise(parsed: IncomingMessage, text: string, body: string): Decoding {
  const missing = ['Via', 'From', 'To', 'Call-ID', 'CSeq'].find((name) => !parsed.hasHeader(name));
  if (missing) return { error: `no ${missing} header field` };
  if (utf8(body).length < Number(parsed.getHeader('Content-Length'))) return { error: 'the body is cut short' };
  const capture = (name: string, pattern: RegExp): string | undefined =>
    pattern.exec(parsed.getHeader(name) ?? '')?.[1];
  const numeric = (digits?: string): number | undefined => (digits === undefined ? undefined : Number(digits));
  const status = numeric(/^SIP\/2\.0 (\d+)/.exec(text)?.[1]);
  const requestUri = status ? undefined : text.split(' ', 2)[1];
  const fields: Ies = {
    method: parsed.method,
    status,
    requestUri,
    callId: parsed.callId,
    cseq: parsed.cseq,
    via: capture('Via', / ([^;]*)/),
    branch: parsed.viaBranch,
    from: capture('From', /<([^>]*)>/),
    fromTag: parsed.fromTag,
    to: capture('To', /<([^>]*)>/),
    toTag: parsed.toTag,
    contact: capture('Contact', /<([^>]*)>/),
    targetDialog: parsed.getHeader('Target-Dialog'),
    resourcePriority: parsed.getHeader('Resource-Priority'),
    warning: numeric(capture('Warning', /"(\d+)/)),
    retryAfter: numeric(capture('Retry-After', /(\d+)/)),
    preEstablished: requestUri === PRE_ESTABLISHED_URI || undefined,
    leave: parsed.getHeader('Referral')?.includes('method=BYE') || undefined,
    location: false,
    implicitFloor: false,
  };
  const ies = Object.fromEntries(Object.entries(fields).filter(([, v]) => v !== undefined)) as Record<string, Value>;
  const embedded = body ? readBodies({ type: parsed.getHeader('Content-Type') ?? '', text: body }, ies) : [];
  const accepted = [...parsed.getHeaders('Accept-Contact'), ...embedded].join();
  if (FEATURE_TAGS.every((tag) => accepted.includes(tag))) ies.featureTags = true;
  const name = status ?? (parsed.method === 'INVITE' && parsed.toTag ? 're-INVITE' : parsed.method);
  return { message: `SIP ${name}`, ies };
}
