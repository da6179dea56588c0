// From a message's body to the single bodies in it: RFC 2045 and RFC 2046.
import { decompressSync } from 'fflate';
import { toHex } from '../octets.ts';
import type { ShownBody } from '../types.ts';
import { asUtf8, fromBinary, Headers, toBinary, Unreadable, withParameters, type Warn } from './syntax.ts';

const DEEPEST = 8;
const MOST_UNPACKED = 2 ** 20;

function unpacked(binary: string): string {
  const octets = decompressSync(fromBinary(binary), { out: new Uint8Array(MOST_UNPACKED) });
  if (octets.length === MOST_UNPACKED) throw new Unreadable('too long');
  return toBinary(octets);
}

const unquotePrintable = (binary: string): string =>
  binary.replace(/=(?:[ \t]*\r?\n|([\da-f]{2}))/gi, (_, code?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : '',
  );

const same = (binary: string): string => binary;
const DECODERS = new Map<string, (binary: string) => string>([
  ...['identity', '7bit', '8bit', 'binary'].map((name) => [name, same] as const),
  ...['gzip', 'deflate'].map((name) => [name, unpacked] as const),
  ['base64', (binary) => atob(binary)],
  ['quoted-printable', unquotePrintable],
]);

/** Undefined, after a warning, if the content is in a coding that cannot be undone. */
function decoded(headers: Headers, binary: string, type: string, warn: Warn): string | undefined {
  let content = binary;
  for (const coding of [...headers.list('Content-Encoding'), ...headers.list('Content-Transfer-Encoding')].reverse()) {
    try {
      content = DECODERS.get(coding.toLowerCase())!(content);
    } catch {
      warn(`the ${type} body is not read, since its coding ${coding} cannot be undone`);
      return undefined;
    }
  }
  return content;
}

function textOf(binary: string, charset: string | undefined): string | undefined {
  const marked = binary.startsWith('\xff\xfe') ? 'utf-16le' : binary.startsWith('\xfe\xff') ? 'utf-16be' : undefined;
  const label = marked ?? charset ?? /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(binary)?.[1] ?? 'utf-8';
  if (/^utf-?8$/i.test(label)) return asUtf8(binary)?.replace(/^\uFEFF/, '');
  try {
    return new TextDecoder(label, { fatal: true }).decode(fromBinary(binary));
  } catch {
    return undefined;
  }
}

function partsOf(binary: string, boundary: string, warn: Warn): string[] {
  const escaped = boundary.replace(/\W/g, '\\$&');
  const delimiters = [...binary.matchAll(new RegExp(`(?:^|\\r?\\n)--${escaped}(--)?[ \\t]*(?=\\r?\\n|\\r?$)`, 'g'))];
  if (delimiters.length === 0) throw new Unreadable(`the boundary ${boundary} is not in the multipart body`);
  const closing = delimiters.findIndex(([, closes]) => closes);
  const between = delimiters.map(({ 0: { length }, index }, at) =>
    binary.slice(index + length, delimiters[at + 1]?.index),
  );
  if (closing < 0) warn('the multipart body is not closed');
  const outside = `${binary.slice(0, delimiters[0]!.index)} ${closing < 0 ? '' : between.slice(closing).join(' ')}`;
  if (outside.trim()) warn(`text outside the parts of the multipart body is ignored: ${outside.trim()}`);
  return closing < 0 ? between : between.slice(0, closing);
}

/** `type` is in lower case, without its parameters. A body that is not text is given as `hex`. */
export function leafBodies(headers: Headers, binary: string, warn: Warn, depth = 0): ShownBody[] {
  if (depth > DEEPEST) throw new Unreadable('bodies are nested too deeply');
  const given = headers.one('Content-Type');
  if (given === undefined) warn('a body has no Content-Type, so it counts as plain text');
  const { value, parameters } = withParameters(given ?? 'text/plain');
  const type = value.replace(/\s/g, '').toLowerCase();
  const content = decoded(headers, binary, type, warn);
  if (content !== undefined && type.startsWith('multipart/')) {
    const boundary = parameters.get('boundary');
    if (!boundary) throw new Unreadable('the multipart body has no boundary');
    // Each part begins with the line end of its delimiter.
    return partsOf(content, boundary, warn).flatMap((part) => {
      const blank = /\n\r?\n/.exec(part);
      const [head, rest] = blank ? [part.slice(0, blank.index + 1), part.slice(blank.index + blank[0].length)] : [part];
      return leafBodies(Headers.read(head, warn), rest ?? '', warn, depth + 1);
    });
  }
  const text = content === undefined ? undefined : textOf(content, parameters.get('charset'));
  const own = depth > 0 && headers.all.length > 1 ? { headers: headers.all } : {};
  return text === undefined || /[^\P{Cc}\t\r\n]/u.test(text)
    ? [{ type, ...own, hex: toHex(fromBinary(content ?? binary)) }]
    : [{ type, ...own, text }];
}
