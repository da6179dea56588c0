// A generated script says the same few things thousands of times. Each is read once, and its repeats take only their times.
import { LIMITS, shape } from '../text/index.ts';
import type { ScriptEntry } from './scenario.ts';

const FEWEST = 1000;

/** A tree over an entry's keys and values. */
interface Seen {
  first: number | undefined;
  readonly next: Map<unknown, Seen>;
}

function follow(seen: Seen, step: unknown): Seen {
  let next = seen.next.get(step);
  if (!next) seen.next.set(step, (next = { first: undefined, next: new Map() }));
  return next;
}

/** Anything that could be a mistake, or needs converting, is left to the reader. */
const isPlain = (entry: unknown): entry is Record<string, unknown> & { at: number } =>
  shape.isMapping(entry) &&
  typeof entry.do === 'string' &&
  Number.isInteger(entry.at) &&
  (entry.at as number) >= 0 &&
  (entry.at as number) <= LIMITS.durationMs;

export interface Repeats {
  /** The script with its repeats left empty. */
  readonly distinct: unknown;
  /** Puts them back among the entries that were read from it. */
  readonly restore: (read: ScriptEntry[]) => ScriptEntry[];
}

export function withoutRepeats(script: unknown): Repeats {
  if (!Array.isArray(script) || script.length < FEWEST) return { distinct: script, restore: (read) => read };
  const root: Seen = { first: undefined, next: new Map() };
  const firsts = new Int32Array(script.length);
  const distinct = script.map((entry: unknown, index) => {
    firsts[index] = index;
    if (!isPlain(entry)) return entry;
    let seen = root;
    for (const key in entry) {
      if (key.length >= 4 && /note/i.test(key)) return entry;
      if (key !== 'at') seen = follow(follow(seen, key), entry[key]);
    }
    firsts[index] = seen.first ??= index;
    return seen.first === index ? entry : null;
  });
  const restore = (read: ScriptEntry[]): ScriptEntry[] => {
    const byIndex = new Map(read.map((entry) => [entry.index, entry]));
    const all: ScriptEntry[] = [];
    firsts.forEach((first, index) => {
      const entry = byIndex.get(first);
      if (first === index && entry) all.push(entry);
      if (first === index || entry?.kind !== 'do') return;
      const { node, indication, args, peer, group } = entry;
      all.push({ kind: 'do', at: (script[index] as { at: number }).at, index, node, indication, args, peer, group });
    });
    return all;
  };
  return { distinct, restore };
}
