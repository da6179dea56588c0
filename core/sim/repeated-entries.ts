// A generated script says the same few things thousands of times. Each is read once, and its repeats take only their times.
import { LIMITS, shape } from '../text/index.ts';
import type { ScriptEntry } from './scenario.ts';

const FEWEST = 1000;

/** A tree over an entry's keys and values. Entries that agree so far mostly go on with the same key. */
interface Seen {
  first: number | undefined;
  key: string | undefined;
  readonly byValue: Map<unknown, Seen>;
  /** For another key. */
  other: Seen | undefined;
}

const unseen = (): Seen => ({ first: undefined, key: undefined, byValue: new Map(), other: undefined });

/** Undefined for a caption, which has to be read wherever it stands. */
function follow(from: Seen, key: string, value: unknown): Seen | undefined {
  let seen = from;
  while (seen.key !== key) {
    if (seen.key !== undefined) seen = seen.other ??= unseen();
    else if (/note/i.test(key)) return undefined;
    else seen.key = key;
  }
  let next = seen.byValue.get(value);
  if (!next) seen.byValue.set(value, (next = unseen()));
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
  const root = unseen();
  const firsts = new Int32Array(script.length);
  // Its gaps are passed over.
  const distinct: unknown[] = [];
  distinct.length = script.length;
  for (let index = 0; index < script.length; index++) {
    const entry: unknown = script[index];
    let seen: Seen | undefined;
    if (isPlain(entry)) {
      seen = root;
      for (const key in entry) if (key !== 'at') seen &&= follow(seen, key, entry[key]);
    }
    firsts[index] = seen ? (seen.first ??= index) : index;
    if (firsts[index] === index) distinct[index] = entry;
  }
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
