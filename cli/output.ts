// The terminal. Output is gathered and written in large pieces, since a trace can have millions of lines.
import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { printable } from '../core/chart/ladder.ts';
import { pause } from '../host/pause.ts';

export const EXIT = { well: 0, found: 1, badInput: 2 } as const;

let pending = '';
let closed = false;

export function print(line: string): void {
  pending += `${line}\n`;
  if (pending.length > 1 << 16) flush();
}

export const say = (line: string): void => print(printable(line));
export const printJson = (value: unknown): void => print(JSON.stringify(value));

/** The reader has gone, as `head` does. Windows has its own name for that. */
const isReaderGone = ({ code }: NodeJS.ErrnoException): boolean => code === 'EPIPE' || code === 'EOF';

function writeBytes(bytes: Buffer): void {
  for (let at = 0; at < bytes.length && !closed;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (isReaderGone(failure)) closed = true;
      // The reader has not caught up yet.
      else if (failure.code === 'EAGAIN') pause(1);
      else throw error;
    }
  }
}

export function flush(): void {
  const text = pending;
  pending = '';
  if (text === '') return;
  // A Windows console reads bytes in its own code page; the stream hands it characters.
  // Pipes and files get bytes at once, where the stream might keep the whole output in memory.
  if (isatty(1)) process.stdout.write(text);
  else writeBytes(Buffer.from(text));
}

export function complain(text: string): void {
  flush();
  // Unlike the bare stream, the console bears a reader that has gone.
  console.error('%s', text.split('\n').map(printable).join('\n'));
}

/** Only on a terminal; `undefined` takes the bar away. */
export function showProgress(share: number | undefined, label = ''): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round(30 * (share ?? 0));
  const bar = `${'█'.repeat(filled)}${'░'.repeat(30 - filled)} ${Math.floor(100 * (share ?? 0))} % ${label}`;
  process.stderr.write(`\r\x1b[K${share === undefined ? '' : bar}`);
}

export const plural = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;
