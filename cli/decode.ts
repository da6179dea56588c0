import { existsSync } from 'node:fs';
import { decodeFile, Mistake, quote } from '../core/text/index.ts';
import { CODECS, NOT_PASTED, readPasted, readText, show } from '../core/wire/index.ts';
import type { Coding, Decoded, Pasted, Protocol } from '../core/wire/index.ts';
import { readBytes } from '../host/files.ts';
import { revisionNamed } from './input.ts';
import { complain, EXIT, printJson, say } from './output.ts';

export interface DecodeOptions {
  readonly json?: boolean;
  readonly revision?: string;
  readonly protocol?: Protocol;
}

const MOST_BYTES = 2 ** 20;
const CAPTURES = ['0a0d0d0a', 'a1b2c3d4', 'd4c3b2a1', 'a1b23c4d', '4d3cb2a1'];

async function standardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    if ((size += chunk.length) > MOST_BYTES) break;
  }
  return Buffer.concat(chunks);
}

/** A file holds the message's own octets, or text as an editor saves it. */
function fromBytes(bytes: Uint8Array, name: string, coding: Coding): Pasted {
  if (bytes.length > MOST_BYTES) throw new Mistake(`${name} is larger than 1 MB, which no message is`);
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (CAPTURES.includes(start))
    throw new Mistake(
      `${name} is a capture; give one packet of it, as "tshark -r FILE -x -Y frame.number==1" prints it`,
    );
  const isUtf16 = /^(fffe|feff)/.test(start);
  const text = isUtf16 ? decodeFile(bytes, name) : readText(bytes, 0, bytes.length);
  const isText = text !== undefined && !/[^\P{Cc}\t\r\n]/u.test(text);
  // A dump's column of characters may be in any encoding.
  const pasted = readPasted(text ?? Buffer.from(bytes).toString('latin1'), coding);
  if (pasted && (isText || (text === undefined && pasted.protocol !== 'sip'))) return pasted;
  if (isText) throw new Mistake(`${name}: ${NOT_PASTED}`);
  return readPasted(bytes, coding)!;
}

async function read(words: readonly string[], coding: Coding): Promise<Pasted[]> {
  const typed = words.join(' ');
  if (words.length === 0 && process.stdin.isTTY) throw new Mistake('give a message, a file, or - for standard input');
  if (words.length === 0 || typed === '-') return [fromBytes(await standardInput(), 'standard input', coding)];
  const pasted = readPasted(typed, coding);
  if (pasted) return [pasted];
  if (words.every((word) => existsSync(word))) return words.map((file) => fromBytes(readBytes(file), file, coding));
  throw new Mistake(`${NOT_PASTED}${words.length === 1 ? `, and there is no file ${quote(typed)}` : ''}`);
}

function sayFields(fields: readonly (readonly [string, string])[]): void {
  const width = fields.reduce((widest, [name]) => Math.max(widest, Math.min(name.length, 40)), 0);
  for (const [name, value] of fields) {
    const lines = value.trimEnd().split(/\r?\n/);
    lines.forEach((line, index) => say(`  ${(index === 0 ? name : '').padEnd(width)}  ${line}`));
  }
}

function sayMessage({ message, ies, headers, bodies = [] }: Decoded): void {
  say(message);
  sayFields(Object.entries(ies).map(([key, value]) => [key, typeof value === 'string' ? value : show(value)]));
  if (headers) say('Header fields');
  sayFields(headers ?? []);
  for (const body of bodies) {
    const isAbove = body.text !== undefined && body.text === ies.sdp;
    say(`Body: ${body.type}${isAbove ? ', as sdp above' : ''}`);
    sayFields(body.headers ?? []);
    if (!isAbove) sayFields([['', body.text ?? body.hex!]]);
  }
}

export async function decode(words: readonly string[], { json, revision, protocol }: DecodeOptions): Promise<number> {
  const { coding } = revisionNamed(revision ?? 'published');
  let status: number = EXIT.well;
  for (const pasted of await read(words, coding)) {
    if (pasted.framing > 0)
      complain(`warning: the first ${pasted.framing} octets are the frame's headers, and are left out`);
    const first = CODECS[protocol ?? pasted.protocol].decode(pasted.octets, coding);
    for (const decoding of [first, ...(first.more ?? [])]) {
      if (decoding.error !== undefined) {
        complain(`mcptt-bench: malformed message: ${decoding.error}`);
        status = EXIT.badInput;
        continue;
      }
      if (json) printJson({ ...decoding, more: undefined });
      else sayMessage(decoding);
      for (const warning of decoding.warnings ?? []) complain(`warning: ${warning}`);
    }
  }
  return status;
}
