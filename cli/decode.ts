import { Mistake } from '../core/text/index.ts';
import { CODECS, fromHex, show, type Protocol } from '../core/wire/index.ts';
import { revisionNamed } from './input.ts';
import { EXIT, printJson, say } from './output.ts';

export interface DecodeOptions {
  readonly json?: boolean;
  readonly revision?: string;
  readonly protocol: Protocol;
}

export function decode(hex: readonly string[], { json, revision, protocol }: DecodeOptions): number {
  const octets = fromHex(hex.join(' '));
  if (!octets) throw new Mistake('expected pairs of hexadecimal digits');
  const decoding = CODECS[protocol].decode(octets, revisionNamed(revision ?? 'published').coding);
  if (decoding.error !== undefined) throw new Mistake(`malformed message: ${decoding.error}`);
  if (json) {
    printJson(decoding);
    return EXIT.well;
  }
  say(decoding.message);
  const width = Math.max(...Object.keys(decoding.ies).map((key) => key.length));
  for (const [key, value] of Object.entries(decoding.ies)) {
    const lines = typeof value === 'string' ? value.trimEnd().split(/\r?\n/) : [show(value)];
    lines.forEach((line, index) => say(`  ${(index === 0 ? key : '').padEnd(width)}  ${line}`));
  }
  return EXIT.well;
}
