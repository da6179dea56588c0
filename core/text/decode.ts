import { LIMITS } from './limits.ts';
import { refuse } from './problem.ts';

// Spelt out because some Node versions decode the label windows-1252 as Latin-1.
const WINDOWS_1252_FROM_0X80 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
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
    for (const byte of bytes) text += WINDOWS_1252_FROM_0X80[byte - 0x80] ?? String.fromCharCode(byte);
  }
  if (text.includes('\0')) refuse({ file }, 'this is not a text file');
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function refuseLargeFile(file: string): never {
  refuse({ file }, `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
}
