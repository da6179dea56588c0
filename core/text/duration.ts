import { LIMITS } from './limits.ts';
import { Mistake, quote } from './problem.ts';

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000 };

/** Times are kept to the microsecond, so that sums of fractions compare equal. */
export const roundTime = (ms: number): number => (Number.isInteger(ms) ? ms : Math.round(ms * 1000) / 1000);

export function refuseDecimalComma(text: string): void {
  if (/^\d+,\d/.test(text)) {
    throw new Mistake(`${quote(text)} has a comma; write a decimal point, and no thousands separator`);
  }
}

/** `40ms`, `1.5 s`, `2min`, or a bare number of milliseconds. */
export function parseDuration(value: string | number): number {
  let ms = value;
  if (typeof ms === 'string') {
    const text = ms.trim();
    refuseDecimalComma(text);
    const match = /^(-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(ms|s|min|h)?$/i.exec(text);
    if (!match) throw new Mistake(`${quote(text)} is not a duration; write, for example, 40ms, 1.5s or 2min`);
    ms = Number(match[1]) * UNITS[match[2]?.toLowerCase() ?? 'ms']!;
  }
  if (ms < 0) throw new Mistake('a duration cannot be negative');
  if (ms > LIMITS.durationMs) throw new Mistake('a duration is limited to 1000 days');
  return roundTime(ms);
}

/** For people: `40 ms`, `1.5 s`. */
export function formatDuration(ms: number): string {
  return ms < 1000 ? `${roundTime(ms)} ms` : `${Number((ms / 1000).toFixed(6))} s`;
}

/** For files: `40ms`, `1.5s`. */
export const spellDuration = (ms: number): string => (ms === 0 ? '0s' : formatDuration(ms).replace(' ', ''));

/** A moment of the run, in seconds. */
export const formatTime = (ms: number): string => (ms / 1000).toFixed(Number.isInteger(ms) ? 3 : 6);
