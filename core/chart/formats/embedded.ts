// How a picture or a page carries the scenario that made it, so that opening it restores the run.
import { Mistake } from '../../text/index.ts';
import { readText } from '../../wire/index.ts';

const KEYWORD = 'mcptt-bench:scenario';
const encoder = new TextEncoder();

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

export function fromBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

export const svgMetadata = (source: string): string =>
  `<metadata><scenario xmlns="urn:${KEYWORD}">${toBase64(encoder.encode(source))}</scenario></metadata>\n`;

// Spelt in two parts, so that the page's own script never matches.
const PAGE_TAG = new RegExp(`(<meta name="${KEYWORD}" content=")([^"]*)`);

/** The one-file bench, set to open on this scenario. */
export const pageWith = (page: string, source: string): string =>
  page.replace(PAGE_TAG, (_, start: string) => start + toBase64(encoder.encode(source)));

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function pngChunk(type: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + 12);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  chunk.set(encoder.encode(type), 4);
  chunk.set(data, 8);
  view.setInt32(
    data.length + 8,
    ~chunk.subarray(4, -4).reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 0xff]! ^ (crc >>> 8), -1),
  );
  return chunk;
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

const PNG_HEADER_END = 33;
const TEXT_PREFIX = `${KEYWORD}\0\0\0\0\0`;

/** Adds the resolution, so that Word sizes the picture rightly, and the scenario as an iTXt chunk. */
export function annotatePng(png: Uint8Array, dotsPerInch: number, source: string | undefined): Uint8Array {
  const density = new Uint8Array(9).fill(1);
  for (const at of [0, 4]) new DataView(density.buffer).setUint32(at, Math.round(dotsPerInch / 0.0254));
  const text = source === undefined ? [] : [pngChunk('iTXt', encoder.encode(TEXT_PREFIX + source))];
  return concat([png.subarray(0, PNG_HEADER_END), pngChunk('pHYs', density), ...text, png.subarray(PNG_HEADER_END)]);
}

/** The scenario inside an SVG, PNG or HTML export; undefined for any other kind of file. */
export function embeddedScenario(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const isPng = start.startsWith('\x89PNG');
  if (!isPng && !/^(\xEF\xBB\xBF)?\s*<(\?xml|svg|!doctype)/i.test(start)) return undefined;
  const source = isPng ? fromPng(bytes) : fromMarkup(new TextDecoder().decode(bytes));
  if (!source) throw new Mistake('it carries no scenario; only a chart or page that mcptt-bench exported does');
  return source;
}

function fromPng(png: Uint8Array): string | undefined {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  for (let at = 8; at + 12 <= png.length; at += view.getUint32(at) + 12) {
    const end = at + 8 + view.getUint32(at);
    const text = readText(png, at + 4, at + 8) === 'iTXt' && end <= png.length ? readText(png, at + 8, end) : undefined;
    if (text?.startsWith(TEXT_PREFIX)) return text.slice(TEXT_PREFIX.length);
  }
  return undefined;
}

function fromMarkup(markup: string): string | undefined {
  const encoded = PAGE_TAG.exec(markup)?.[2] ?? new RegExp(`"urn:${KEYWORD}"\\s*>([^<]*)`).exec(markup)?.[1];
  try {
    return encoded && new TextDecoder().decode(fromBase64(encoded));
  } catch {
    return undefined;
  }
}
