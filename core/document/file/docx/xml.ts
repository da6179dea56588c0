import { Parser } from 'saxen';
import { LIMITS, Mistake, quote } from '../../../text/index.ts';
import { damaged, megabytes } from '../mistakes.ts';
import type { Progress } from '../paper.ts';
import type { Entry, Zip } from '../zip.ts';

/** Transitional and strict namespaces get the same prefixes, whichever the file chose. */
const PREFIXES = {
  'http://schemas.openxmlformats.org/wordprocessingml/2006/main': 'w',
  'http://purl.oclc.org/ooxml/wordprocessingml/main': 'w',
  'http://schemas.openxmlformats.org/officeDocument/2006/math': 'm',
  'http://purl.oclc.org/ooxml/officeDocument/math': 'm',
  'http://schemas.openxmlformats.org/markup-compatibility/2006': 'mc',
  'http://schemas.openxmlformats.org/package/2006/relationships': 'rel',
};

/** Parses the attributes of the tag just opened. Most tags are never asked, which saves most of the time. */
export type Attributes = () => Record<string, string>;

export interface Listener {
  /** Returns false to pass over the element: neither its content nor its end is then reported. */
  open(name: string, attributes: Attributes): boolean;
  close(name: string): void;
  text(text: string): void;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

// saxen's own decoder cuts characters beyond U+FFFF down to 16 bits.
function unescaped(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (whole, name?: string, code = '') => {
    if (name) return ENTITIES[name]!;
    const point = Number(`0${code as string}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

/** The attribute `w:name` or `m:name`; saxen drops the prefix where it is that of the default namespace. */
export function attribute(attributes: Attributes, name: string = 'val'): string | undefined {
  const all = attributes();
  const value = all[`w:${name}`] ?? all[`m:${name}`] ?? all[name];
  return value && unescaped(value);
}

/** A switch such as `<w:vanish/>` is on unless it says otherwise. */
export const isOn = (value: string | undefined): boolean => value !== '0' && value !== 'false' && value !== 'off';

type Decode = (piece: Uint8Array) => string;

function decoderFor([first, second]: Uint8Array): Decode {
  const wide = first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : undefined;
  if (wide) {
    const decoder = new TextDecoder(wide);
    return (piece) => decoder.decode(piece, { stream: true });
  }
  // Node decodes several times faster when not streaming, so a character cut in two is carried over here.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let carried: Uint8Array = new Uint8Array();
  return (piece) => {
    let bytes = piece;
    if (carried.length) {
      bytes = new Uint8Array(carried.length + piece.length);
      bytes.set(carried);
      bytes.set(piece, carried.length);
    }
    const lead = bytes.subarray(-3).findLastIndex((octet) => octet >= 0xc0);
    const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
    carried = bytes.slice(end);
    return decoder.decode(bytes.subarray(0, end));
  };
}

/** Tells the listener of a part's elements while it is unpacked, so that the whole of it is never held. */
export function parsePart(zip: Zip, entry: Entry, listener: Listener, progress?: Progress): void {
  const part = quote(entry.name);
  let [depth, passedOver, sinceTag] = [0, 0, 0];
  const parser = new Parser()
    .ns(PREFIXES)
    .on('openTag', (name, attributes) => {
      sinceTag = 0;
      if (++depth > LIMITS.xmlNesting) {
        throw new Mistake(`${part} is nested deeper than the limit of ${LIMITS.xmlNesting} levels`);
      }
      if (passedOver || !listener.open(name, attributes)) passedOver++;
    })
    .on('closeTag', (name) => {
      depth--;
      if (passedOver) passedOver--;
      else listener.close(name);
    })
    .on('text', (text) => passedOver || listener.text(unescaped(text)))
    .on('cdata', (text) => passedOver || listener.text(text))
    .on('attention', () => {
      throw new Mistake(`${part} declares a document type or entities, which Word never writes and the bench refuses`);
    })
    .on('error', () => damaged(`${part} is not well-formed XML`));

  let decode: Decode | undefined;
  let held = '';
  zip.stream(entry, (piece, share) => {
    decode ??= decoderFor(piece);
    const text = decode(piece);
    // Cut only before a "<": saxen would end a tag at a ">" inside a value whose closing quote is yet to come.
    const cut = text.lastIndexOf('<');
    if (cut < 0) held += text;
    else {
      // Joining makes a flat string, which is scanned much faster than the rope that "+" makes.
      parser.write([held, text.slice(0, cut)].join(''));
      held = text.slice(cut);
    }
    if (sinceTag > LIMITS.xmlPieceBytes) {
      throw new Mistake(`${part} has a tag or a text longer than the limit of ${megabytes(LIMITS.xmlPieceBytes)}`);
    }
    sinceTag += text.length;
    progress?.(share);
  });
  parser.write(held).end();
}

export interface Element {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: Element[];
}

/** The root of a small part that has no text, such as the styles. */
export function readTree(zip: Zip, entry: Entry | undefined): Element | undefined {
  if (!entry) return undefined;
  if (entry.size > LIMITS.xmlPieceBytes) {
    throw new Mistake(`${quote(entry.name)} is larger than the limit of ${megabytes(LIMITS.xmlPieceBytes)}`);
  }
  const open: Element[] = [{ name: '', attributes: {}, children: [] }];
  parsePart(zip, entry, {
    open(name, attributes) {
      const element = { name, attributes: attributes(), children: [] };
      // Word wraps number formats newer than 2007 in alternatives; the last of them is the plain one.
      const parent = open.at(-1)!;
      if (!name.startsWith('mc:')) parent.children.push(element);
      open.push(name.startsWith('mc:') ? parent : element);
      return true;
    },
    close: () => open.pop(),
    text() {},
  });
  return open[0]!.children[0];
}

export const childrenOf = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.name === name) ?? [];

export const childOf = (parent: Element | undefined, ...path: string[]): Element | undefined =>
  path.reduce((element, name) => element?.children.findLast((child) => child.name === name), parent);

export const valueOf = (element: Element | undefined, name?: string): string | undefined =>
  element && attribute(() => element.attributes, name);
