// Reads SIP in any spelling that RFC 3261 allows. `ies` is what the bench acts on; `headers` and `bodies` are the whole.
import type { Decoded, Decoding, Ies, Value } from '../types.ts';
import { ICSI, ICSI_TAG, isSessionUri, MCPTT_TAG, PRE_ESTABLISHED_URI } from './names.ts';
import { BodyReader } from './read-bodies.ts';
import { address, Headers, percentDecoded, plainUri, toBinary, Unreadable, withParameters } from './syntax.ts';
import type { Warn } from './syntax.ts';

const START_LINE = /^(?:SIP\/2\.0 +([1-6]\d\d)(?: [^\r\n]*)?|([\w.!%*+`'~-]+) +(\S+) +SIP\/2\.0 *)\r?\n/i;
/** A byte-order mark, and the empty lines that 7.5 allows. */
const LEAD = /^(?:\xef\xbb\xbf|\uFEFF)?[\r\n]*/;

export const startsLikeSip = (text: string): boolean => START_LINE.test(text.replace(LEAD, ''));

export function decodeSip(octets: Uint8Array): Decoding {
  const messages: Decoded[] = [];
  try {
    for (let rest = toBinary(octets); rest || messages.length === 0;) {
      const [message, after] = readMessage(rest.replace(LEAD, ''));
      messages.push(message);
      rest = after;
    }
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (messages.length === 0) return { error: error.message };
    return { ...messages[0]!, more: [...messages.slice(1), { error: error.message }] };
  }
  return messages.length > 1 ? { ...messages[0]!, more: messages.slice(1) } : messages[0]!;
}

/** Also returns the messages that follow, as they do in a TCP stream or a log. */
function readMessage(binary: string): [Decoded, string] {
  const warnings = new Set<string>();
  const warn: Warn = (warning) => void warnings.add(warning);
  const [start, code, method, requestUri] = START_LINE.exec(binary) ?? [];
  if (!start) throw new Unreadable('not a SIP message');
  const blank = /\n\r?\n/.exec(binary);
  if (!blank) throw new Unreadable('the SIP header does not end');
  const head = binary.slice(0, blank.index + blank[0].length);
  const hasBareLf = /(?<!\r)\n/.test(head);
  if (hasBareLf) warn('lines end in LF, where SIP has CRLF');
  const headers = Headers.read(head.slice(start.length), warn);

  const rest = binary.slice(head.length);
  const body = rest.slice(0, bodyLength(headers.one('Content-Length'), rest, hasBareLf));
  const after = rest.slice(body.length);
  const follows = startsLikeSip(after);
  if (!follows && /[^\r\n]/.test(after)) warn(`${after.length} octets beyond Content-Length are ignored: ${after}`);

  const reader = new BodyReader(warn);
  if (body) reader.read(headers, body);
  const embedded = new Headers(reader.embedded, warn);
  const listed = (reader.ies.resourceList ?? []) as readonly Value[];
  const fields: Ies = {
    ...transactionFields(headers, method, code, requestUri),
    ...serviceFields(headers, embedded, method, requestUri),
    location: false,
    implicitFloor: false,
    // TS 24.379 10.1.1.2.2.1: a REFER names its group as the one entry of a list.
    mcpttRequestUri: method === 'REFER' && listed.length === 1 ? listed[0] : undefined,
    ...reader.ies,
    featureTags: hasFeatureTags([...headers.list('Accept-Contact'), ...embedded.list('Accept-Contact')]) || undefined,
  };
  const message: Decoded = {
    message: `SIP ${code ?? (method === 'INVITE' && fields.toTag ? 're-INVITE' : method)}`,
    ies: Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
    headers: headers.all,
    bodies: reader.bodies,
    ...(warnings.size > 0 && { warnings: [...warnings] }),
  };
  return [message, follows ? after : ''];
}

function bodyLength(given: string | undefined, rest: string, hasBareLf: boolean): number {
  if (given === undefined) return rest.length;
  if (!/^\d+$/.test(given)) throw new Unreadable(`Content-Length is not a number: ${given}`);
  const length = Number(given);
  if (length <= rest.length && !(hasBareLf && /[^\r\n]/.test(rest.slice(length)))) return length;
  // An editor that took the CRs out of a message has left its Content-Length as it was.
  if (hasBareLf && length > 0) {
    let counted = 0;
    let at = 0;
    for (; counted < length && at < rest.length; at++) counted += rest[at] === '\n' && rest[at - 1] !== '\r' ? 2 : 1;
    if (counted === length && (length > rest.length || !startsLikeSip(rest.slice(length)))) return at;
  }
  if (length <= rest.length) return length;
  throw new Unreadable(`the body is cut short: Content-Length is ${length}, and ${rest.length} octets follow`);
}

const leadingNumber = (text: string | undefined): number | undefined =>
  text && /^\d/.test(text) ? parseInt(text, 10) : undefined;
const unlessEmpty = (list: string[]): string[] | undefined => (list.length > 0 ? list : undefined);

function transactionFields(headers: Headers, method?: string, code?: string, requestUri?: string): Ies {
  const needed = (name: string, value = headers.one(name)): string => {
    if (!value) throw new Unreadable(`no ${name} header field`);
    return value;
  };
  const party = (name: string): ReturnType<typeof address> => {
    const read = address(needed(name));
    if (!/^[a-z][a-z\d+.-]*:\S+$/i.test(read.value)) throw new Unreadable(`${name} holds no URI`);
    return read;
  };
  const vias = headers.list('Via');
  const via = withParameters(needed('Via', vias[0] ?? ''));
  const sentBy = /^SIP\s*\/\s*2\.0\s*\/\s*\S+\s+(.+)/i.exec(via.value)?.[1];
  if (!sentBy) throw new Unreadable('Via names no protocol and host');
  const [from, to] = [party('From'), party('To')];
  const [, cseq, counted] = /^(\d{1,20})\s+(\S+)$/.exec(needed('CSeq')) ?? [];
  if (!counted) throw new Unreadable('CSeq is not a number and a method');
  if (method && method !== counted) throw new Unreadable(`CSeq names ${counted}, and the request is ${method}`);
  const [contact] = headers.list('Contact');
  return {
    method: counted,
    status: leadingNumber(code),
    requestUri,
    callId: needed('Call-ID'),
    cseq: Number(cseq),
    via: sentBy.replace(/\s/g, ''),
    branch: via.parameters.get('branch'),
    vias,
    from: from.value,
    fromTag: from.parameters.get('tag'),
    to: to.value,
    toTag: to.parameters.get('tag'),
    contact: contact && address(contact).value,
    recordRoute: unlessEmpty(headers.list('Record-Route')),
  };
}

function serviceFields(headers: Headers, embedded: Headers, method?: string, requestUri = ''): Ies {
  const tokens = (name: string, of = headers): string[] => of.list(name).map((token) => token.toLowerCase());
  const priorities = unlessEmpty(tokens('Resource-Priority')) ?? unlessEmpty(tokens('Resource-Priority', embedded));
  const referSub = headers.one('Refer-Sub');
  const hasTimer = [...tokens('Supported'), ...tokens('Require')].includes('timer');
  return {
    targetDialog: headers.one('Target-Dialog'),
    resourcePriority: priorities?.join(', '),
    resourcePriorities: priorities,
    // TS 24.379 4.4: the code opens the text of the warning.
    warning: leadingNumber(headers.list('Warning').flatMap((one) => /^[^"]*"\s*(\d+)/.exec(one)?.[1] ?? [])[0]),
    retryAfter: leadingNumber(headers.one('Retry-After')),
    sessionExpires: hasTimer ? leadingNumber(headers.one('Session-Expires')) : undefined,
    referSub: referSub && withParameters(referSub).value.toLowerCase() !== 'false',
    preEstablished: plainUri(requestUri) === PRE_ESTABLISHED_URI || undefined,
    toSession: method === 'INFO' ? isSessionUri(plainUri(requestUri)) : undefined,
    leave: /[;?&]\s*method\s*=\s*BYE\b/i.test(percentDecoded(headers.one('Refer-To') ?? '')) || undefined,
  };
}

/** RFC 3841: the two tags may stand in one value or in two, and the second may list several services. */
function hasFeatureTags(values: readonly string[]): boolean {
  const all = values.map((value) => withParameters(value).parameters);
  const services = all.flatMap((tags) => percentDecoded(tags.get(ICSI_TAG) ?? '').split(','));
  return (
    all.some((tags) => /^(true)?$/i.test(tags.get(MCPTT_TAG) ?? 'absent')) &&
    services.some((service) => service.trim().toLowerCase() === ICSI)
  );
}
