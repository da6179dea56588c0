// The terminal. Output is gathered and written in large pieces, since a trace can have millions of lines.
import { writeSync } from 'node:fs';
import { printable } from '../core/chart/ladder.ts';

export const EXIT = { well: 0, found: 1, badInput: 2 } as const;

let pending = '';
let closed = false;

export function print(line: string): void {
  pending += `${line}\n`;
  if (pending.length > 1 << 16) flush();
}

export const say = (line: string): void => print(printable(line));
export const printJson = (value: unknown): void => print(JSON.stringify(value));

export function flush(): void {
  const bytes = Buffer.from(pending);
  pending = '';
  for (let at = 0; at < bytes.length && !closed;) {
    try {
      at += writeSync(1, bytes, at);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // The reader has gone, as `head` does; or it has not caught up yet.
      if (code === 'EPIPE') closed = true;
      else if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else throw error;
    }
  }
}

export function complain(text: string): void {
  flush();
  process.stderr.write(`${text.split('\n').map(printable).join('\n')}\n`);
}

/** Only on a terminal; `undefined` takes the bar away. */
export function showProgress(share: number | undefined, label = ''): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round(30 * (share ?? 0));
  const bar = `${'█'.repeat(filled)}${'░'.repeat(30 - filled)} ${Math.floor(100 * (share ?? 0))} % ${label}`;
  process.stderr.write(`\r\x1b[K${share === undefined ? '' : bar}`);
}

export const plural = (count: number, thing: string): string => `${count} ${thing}${count === 1 ? '' : 's'}`;
