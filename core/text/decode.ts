import { LIMITS } from './limits.ts';
import { refuse, type Problem } from './problem.ts';

// Spelt out because some Node versions decode the label windows-1252 as Latin-1.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const fromWindows1252 = (byte: number): string => WINDOWS_1252_FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte);

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** UTF-8 wherever the bytes are that, since one pasted quotation mark should not garble the rest; else Windows-1252. */
function mixedText(bytes: Uint8Array): { text: string; strays: number[] } {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  const strays: number[] = [];
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at]!;
    const size = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc2 ? 2 : 1;
    const read = size > 1 ? decoder.decode(bytes.subarray(at, at + size)) : '\uFFFD';
    const isUtf8 = !read.includes('\uFFFD') || (byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd);
    if (!isUtf8 && byte >= 0x80) strays.push(at);
    text += isUtf8 ? read : fromWindows1252(byte);
    at += isUtf8 ? size : 1;
  }
  return { text: text.replace(/^\uFEFF/, ''), strays };
}

/** Says where `decodeFile` has to assume an encoding, if it has to. */
export function encodingWarning(bytes: Uint8Array, file: string): Problem | undefined {
  if (bytes.includes(0) || !new TextDecoder().decode(bytes).includes('\uFFFD')) return undefined;
  const [first, ...others] = mixedText(bytes).strays;
  if (first === undefined) return undefined;
  const line = new TextDecoder().decode(bytes.subarray(0, first)).split(/\r\n?|\n/).length;
  const more = others.length > 0 ? `; the same goes for ${others.length} more in this file` : '';
  const read = `it is taken for Windows-1252, and read as ${fromWindows1252(bytes[first]!)}`;
  return { file, line, cause: `the byte 0x${bytes[first]!.toString(16)} is not UTF-8, so ${read}${more}` };
}

/** The text of a file as editors save it: UTF-8 or UTF-16, with or without a BOM, or else Windows-1252. */
export function decodeFile(bytes: Uint8Array, file: string): string {
  if (bytes.length > LIMITS.fileBytes) refuseLargeFile(file);
  const encoding = encodingOf(bytes);
  let text = '';
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') refuse({ file }, 'this is not a text file');
    text = mixedText(bytes).text;
  }
  if (text.includes('\0')) refuse({ file }, 'this is not a text file');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function refuseLargeFile(file: string): never {
  refuse({ file }, `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
}
