// Octets as other tools print them: plain, as a dump with offsets, or as a literal of C.
import { fromHex } from './octets.ts';

const OFFSET = /^(?:0x)?([\da-f]{4,16}):?$/i;
const GROUP = /^(?:[\da-f]{2})+$/i;
/** In words and in octets. A longer row has no column of characters. */
const LONGEST_ROW = 128;
const MOST_REPEATED = 2 ** 20;

/** Undefined if the text is none of these, or if a dump's offsets disagree with its octets. */
export function fromDump(text: string): Uint8Array | undefined {
  const lines = text.split(/[\r\n]+/).flatMap((line) => (line.trim() ? [line.trim().split(/\s+/)] : []));
  const start = lines.findIndex(opensDump);
  // tshark and tcpdump put a line of their own above the dump.
  if (start === 0 || (start > 0 && !fromHex(lines[start - 1]!.join('')) && !/[{}]/.test(lines[0]!.join('')))) {
    const rows = lines.length - start === 1 ? rowsOfOneLine(lines[start]!) : lines.slice(start);
    const isSure = rows.length > 1 || /^(0x)?0+$|:$/.test(rows[0]![0]!);
    const octets = isSure ? (fromRows(rows, 16) ?? fromRows(rows, 8) ?? fromRows(rows, 10)) : undefined;
    // Every message opens with an octet other than 0, so that is an offset, whatever follows.
    if (octets || /^(0x)?00/.test(rows[0]![0]!)) return octets;
  }
  return fromHex(text) ?? fromLiteral(text);
}

/** An offset stands out by its colon, by its width, or by both. */
function opensDump([first = '', second = '']: readonly string[]): boolean {
  const digits = OFFSET.exec(first)?.[1];
  return digits !== undefined && GROUP.test(second) && (first.endsWith(':') || digits.length > second.length);
}

const offsetOf = (word: string, radix: number): number => parseInt(OFFSET.exec(word)?.[1] ?? '', radix);

/** A shell has joined the lines: a row starts at each word that is the offset of the next. */
function rowsOfOneLine([first = '', ...words]: readonly string[]): string[][] {
  const rows = [[first]];
  for (const word of words) {
    const row = rows.at(-1)!;
    const step = word.length === first.length ? offsetOf(word, 16) - offsetOf(row[0]!, 16) : 0;
    const size = step > 0 && row.length <= LONGEST_ROW ? (octetsOfRow(row.slice(1))?.length ?? NaN) : NaN;
    if (step === size || (step === size - 1 && first.length === 7)) rows.push([word]);
    else row.push(word);
  }
  return rows;
}

const letters = (text: string): string => text.replace(/[^\da-z]/gi, '');

/** The column of characters may look like octets, so it is known by what it spells. */
function octetsOfRow(words: readonly string[]): number[] | undefined {
  const octets: number[] = [];
  for (const [at, word] of words.entries()) {
    const isColumn =
      at > 0 &&
      Math.max(words.length, octets.length) <= LONGEST_ROW &&
      letters(words.slice(at).join('')) === letters(String.fromCharCode(...octets));
    if (isColumn) break;
    if (!GROUP.test(word)) return undefined;
    for (const octet of fromHex(word)!) octets.push(octet);
  }
  return octets;
}

function fromRows(rows: readonly string[][], radix: number): Uint8Array | undefined {
  const [origin, group] = rows[0] as [string, string];
  // hexdump and od, left to themselves, print little-endian words after an offset of seven digits.
  const isSwapped = /^\w{7}$/.test(origin) && group.length === 4;
  const octets: number[] = [];
  let last: number[] = [];
  let repeats = false;
  for (const [word = '', ...words] of rows) {
    if (word === '*') {
      repeats = last.length > 0;
      continue;
    }
    const at = offsetOf(word, radix) - offsetOf(origin, radix);
    while (repeats && octets.length < Math.min(at, MOST_REPEATED)) for (const octet of last) octets.push(octet);
    if (isSwapped && words.length === 0 && at === octets.length - 1) octets.pop();
    const row = octetsOfRow(words);
    if (!row || at !== octets.length) return undefined;
    last = isSwapped ? row.map((_, index) => row[index ^ 1] ?? 0) : row;
    for (const octet of last) octets.push(octet);
    repeats = false;
  }
  return Uint8Array.from(octets);
}

/** One array in braces or brackets, or strings of `\x` escapes, or pairs joined by hyphens. */
function fromLiteral(text: string): Uint8Array | undefined {
  const code = text.replace(/\/\*[^]*?(?:\*\/|$)|(?:\/\/|#).*/g, ' ').trim();
  const list = (/^[^{}]*\{([^{}]*)\}[^{}]*$/.exec(code) ?? /^\[([^\]]*)\]$/.exec(code))?.[1] ?? code;
  const items = list.split(/[\s,]+/).filter(Boolean);
  if (items.length > 0 && items.every((item) => /^0x[\da-f]{1,2}$/i.test(item))) return Uint8Array.from(items, Number);
  if (/^[\da-f]{2}(?:-[\da-f]{2})+$/i.test(code)) return fromHex(code.replaceAll('-', ''));
  const escapes = code.replace(/^[^"=]*=|^b(?=["'])|\\(?!x)|["';\s]/g, '');
  if (/^(?:\\x[\da-f]{2})+$/i.test(escapes)) return fromHex(escapes.replace(/\\x/gi, ''));
  return code && code !== text.trim() ? fromHex(code) : undefined;
}
