// How long something took over many runs.

export interface Timing {
  readonly count: number;
  readonly mean: number;
  /** The 95 % confidence interval of the mean. */
  readonly low: number;
  readonly high: number;
  readonly median: number;
  readonly p95: number;
}

export const Z = 1.96;
export const round = (value: number): number => Number(value.toFixed(4));

export function timing(all: readonly (number | null)[]): Timing | null {
  const times = all.filter((time) => time !== null).sort((a, b) => a - b);
  const count = times.length;
  if (count === 0) return null;
  const mean = times.reduce((sum, time) => sum + time, 0) / count;
  const variance = times.reduce((sum, time) => sum + (time - mean) ** 2, 0) / Math.max(1, count - 1);
  const margin = Z * Math.sqrt(variance / count);
  const quantile = (share: number): number => round(times[Math.ceil(share * count) - 1]!);
  return {
    count,
    mean: round(mean),
    low: round(Math.max(0, mean - margin)),
    high: round(mean + margin),
    median: quantile(0.5),
    p95: quantile(0.95),
  };
}

export const spellTiming = (times: Timing | null): string =>
  times ? `${times.mean.toFixed(1)} (${times.low.toFixed(1)}–${times.high.toFixed(1)}), n = ${times.count}` : '–';
