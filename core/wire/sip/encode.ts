// Writes SIP (RFC 3261) with the header fields that TS 24.379 adds.
import { getReasonPhrase } from 'sip.js/lib/core/messages/utils.js';
import { utf8, Writer } from '../octets.ts';
import type { Ies, Value } from '../types.ts';
import { DOMAIN, ICSI, ICSI_TAG, MCPTT_TAG, SESSION_SECONDS, type Header } from './names.ts';
import { writeBodies, writeResourceList, type Body } from './write-bodies.ts';

const FEATURE_TAGS = [MCPTT_TAG, `${ICSI_TAG}="${encodeURIComponent(ICSI)}"`];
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

/** One line, whatever an edited procedure has put into the value. */
const line = (value: Value | undefined): string =>
  value === undefined || typeof value === 'object' ? '' : String(value).replace(/[\r\n]+/g, ' ');
const when = (condition: unknown, ...headers: Header[]): Header[] => (condition ? headers : []);
const each = (name: string, values: Value | undefined): Header[] =>
  Array.isArray(values) ? values.map((value: Value) => [name, line(value)]) : [];
const tagged = (uri: Value | undefined, tag: Value | undefined): string =>
  `<${line(uri)}>${tag ? `;tag=${line(tag)}` : ''}`;

function serviceHeaders(message: string, ies: Ies): Header[] {
  const service: Header = [ies.fromServer ? 'P-Asserted-Service' : 'P-Preferred-Service', ICSI];
  const tags = [...FEATURE_TAGS, ...(ies.fromServer ? ['isfocus'] : [])].join(';');
  const contact: Header = ['Contact', `<${line(ies.contact)}>;${tags}`];
  const offer: Header[] = [
    contact,
    ['Supported', 'timer'],
    ['Session-Expires', String(SESSION_SECONDS)],
    ['Recv-Info', INFO_PACKAGE],
  ];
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
        ['Refer-To', ies.leave ? `<${line(ies.referTo)};method=BYE>` : `<cid:list@${DOMAIN}>`],
        ['Require', ies.leave ? 'tdialog' : 'tdialog, multiple-refer'],
        ...when(!ies.leave, ['Content-ID', `<list@${DOMAIN}>`], ['Content-Disposition', 'recipient-list']),
      ];
    case 'SIP 200':
    case 'SIP 202':
      // RFC 4488 4: only the echo tells the sender that no NOTIFY will come.
      if (ies.method !== 'INVITE') return when(ies.referSub === false, ['Refer-Sub', 'false']);
      return [
        contact,
        // RFC 4028 9: the answer may not lengthen the interval, nor require a timer that was not offered.
        ...when(
          ies.sessionExpires,
          ['Require', 'timer'],
          ['Session-Expires', `${line(ies.sessionExpires)};refresher=${ies.fromServer ? 'uac' : 'uas'}`],
        ),
        ['Recv-Info', INFO_PACKAGE],
        ...when(ies.fromServer, ['Supported', 'norefersub, tdialog']),
      ];
    default:
      return when(ies.method === 'INVITE' && message.startsWith('SIP 18'), contact);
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
    ...each('Via', ies.vias ?? [`SIP/2.0/UDP ${line(ies.via)};branch=${line(ies.branch)}`]),
    ...each('Record-Route', ies.recordRoute),
    ...each('Route', ies.route),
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
