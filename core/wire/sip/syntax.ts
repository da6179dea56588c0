// The syntax that SIP and MIME header fields share: RFC 3261 sections 7.3 and 25.
// Messages are cut up as strings of one character to an octet, so that a binary body comes through whole.
import { readText } from '../octets.ts';
import type { Header } from './names.ts';

/** What is wrong with a message that cannot be read. */
export class Unreadable extends Error {}

export type Warn = (warning: string) => void;

export function toBinary(octets: Uint8Array): string {
  let text = '';
  for (let at = 0; at < octets.length; at += 8192)
    text += String.fromCharCode.apply(null, octets.subarray(at, at + 8192) as unknown as number[]);
  return text;
}

export const fromBinary = (text: string): Uint8Array => Uint8Array.from(text, (sign) => sign.charCodeAt(0));

/** Undefined if the octets are not UTF-8. */
export const asUtf8 = (binary: string): string | undefined =>
  /[\x80-\xff]/.test(binary) ? readText(fromBinary(binary), 0, binary.length) : binary;

export const percentDecoded = (binary: string): string =>
  binary.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const COMPACT_FORMS: Readonly<Record<string, string>> = {
  a: 'Accept-Contact',
  b: 'Referred-By',
  c: 'Content-Type',
  d: 'Request-Disposition',
  e: 'Content-Encoding',
  f: 'From',
  i: 'Call-ID',
  j: 'Reject-Contact',
  k: 'Supported',
  l: 'Content-Length',
  m: 'Contact',
  o: 'Event',
  r: 'Refer-To',
  s: 'Subject',
  t: 'To',
  u: 'Allow-Events',
  v: 'Via',
  x: 'Session-Expires',
  y: 'Identity',
};

export const fullName = (name: string): string => (name.length === 1 && COMPACT_FORMS[name.toLowerCase()]) || name;

/** Cuts at each separator that is outside quotes and angle brackets. */
export function split(text: string, separator: ',' | ';'): string[] {
  const parts: string[] = [];
  let start = 0;
  let closer = '';
  for (let at = 0; at < text.length; at++) {
    const sign = text[at];
    if (closer === '"' && sign === '\\') at++;
    else if (closer) closer = sign === closer ? '' : closer;
    else if (sign === '"' || sign === '<') closer = sign === '<' ? '>' : sign;
    else if (sign === separator) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim());
}

const unquoted = (text: string): string => (/^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text);

export interface Parameterised {
  readonly value: string;
  /** By lower-case name; empty for one that has no value. */
  readonly parameters: ReadonlyMap<string, string>;
}

export function withParameters(text: string): Parameterised {
  const [value = '', ...rest] = split(text, ';');
  const pairs = rest.map((pair) => {
    const [name = '', ...given] = pair.split('=');
    return [name.trim().toLowerCase(), unquoted(given.join('=').trim())] as const;
  });
  return { value, parameters: new Map(pairs) };
}

/** 20.10: the URI of a From, To or Contact. Without angle brackets, its parameters are the header field's. */
export function address(text: string): Parameterised {
  const { value, parameters } = withParameters(text);
  return { value: value.endsWith('>') ? value.slice(value.lastIndexOf('<') + 1, -1).trim() : value, parameters };
}

/** 19.1.4: one spelling for the URIs that name the same user at the same host. */
export function plainUri(uri: string): string {
  const [, scheme, user, host] = /^(sips?):(?:([^@]*)@)?([^;?]*)/i.exec(uri) ?? [];
  if (!scheme) return uri;
  const name = user && asUtf8(percentDecoded(user));
  return `${scheme.toLowerCase()}:${name ? `${encodeURIComponent(name)}@` : ''}${host!.toLowerCase()}`;
}

export class Headers {
  readonly all: readonly Header[];
  private readonly warn: Warn;

  constructor(all: readonly Header[], warn: Warn) {
    this.all = all;
    this.warn = warn;
  }

  static read(binary: string, warn: Warn): Headers {
    const text = asUtf8(binary);
    if (text === undefined) warn('the header is not UTF-8, and is read as Latin-1');
    const lines = (text ?? binary).replace(/\r?\n[ \t]+/g, ' ').split(/\r?\n/);
    const all = lines.filter(Boolean).map((line): Header => {
      const [start, name] = /^([\w.!%*+`'~-]+)[ \t]*:/.exec(line) ?? [];
      if (!name) throw new Unreadable(`${JSON.stringify(line.slice(0, 60))} is no header field`);
      return [fullName(name), line.slice(start!.length).trim()];
    });
    return new Headers(all, warn);
  }

  private lines(name: string): string[] {
    const wanted = name.toLowerCase();
    return this.all.flatMap(([other, value]) =>
      other.length === wanted.length && other.toLowerCase() === wanted ? value : [],
    );
  }

  /** A field that may stand once only. */
  one(name: string): string | undefined {
    const [first, ...others] = this.lines(name);
    if (others.length > 0) this.warn(`${name} is repeated; the first counts, and not ${others.join(' or ')}`);
    return first;
  }

  /** 7.3.1: several lines and one line with commas are the same. */
  list(name: string): string[] {
    return this.lines(name).flatMap((line) => split(line, ',').filter(Boolean));
  }
}
