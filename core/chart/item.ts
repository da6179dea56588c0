// What a figure is made of, as plain data that can cross to the window: a row in words is an item, and items that
// stand side by side are a line.
import type { Tone } from '../spec/index.ts';
import type { Fate } from './rows.ts';
import { listWords } from './wording.ts';

export const LAYERS = ['states', 'timers', 'clauses', 'times', 'priority', 'notices', 'checks', 'numbers'] as const;
export type Layer = (typeof LAYERS)[number];

export type Mood = 'plain' | 'notice' | 'warning' | 'pass' | 'fail' | 'finding';

/** Each mood has a sign of its own, so that colour is never the only one. */
export const SIGNS: Readonly<Record<Mood, string>> = {
  plain: '',
  notice: 'To user: ',
  warning: '⊘ ',
  pass: '✓ ',
  fail: '✗ ',
  finding: '⚠ ',
};

export type Drawing =
  | {
      readonly kind: 'arrow';
      readonly style: 'message' | 'arrival' | 'talk';
      readonly from: number;
      readonly ends: readonly { readonly to: number; readonly fate: Fate }[];
      readonly detail: string;
      /** The time of a talk burst's last packet. */
      readonly until?: number;
    }
  | { readonly kind: 'state'; readonly at: number; readonly full: string }
  | { readonly kind: 'timers'; readonly at: number; readonly marks: readonly TimerMark[] }
  | { readonly kind: 'user'; readonly at: number }
  /** `also`: further lifelines on which the same happens. */
  | { readonly kind: 'note'; readonly at: number | null; readonly also?: readonly number[]; readonly mood: Mood }
  /** A bar that stands for many rows. Only the window has open ones, with their rows below. */
  | { readonly kind: 'fold'; readonly detail: string; readonly open?: boolean };

export interface TimerMark {
  readonly action: 'start' | 'stop' | 'expire';
  readonly label: string;
}

export type Item = Drawing & {
  readonly row: number;
  readonly step: number;
  readonly t: number;
  readonly label: string;
  readonly tone?: Tone | undefined;
  readonly clause?: string | undefined;
  readonly number?: number;
  /** Of a finding: the name by which a scenario's `holds` knows its property. */
  readonly property?: string;
  /** The other side of a comparison lacks it. */
  readonly differs?: boolean;
};

export type ItemOf<Kind extends Item['kind']> = Item & { readonly kind: Kind };

/** One instant at several UEs, each of which handles one event; or a bar, or a note across the chart. */
export interface Line<Own extends Item = Item> {
  readonly t: number;
  readonly items: readonly Own[];
}

/** It belongs to no one lifeline, or is too long for one. */
export const isWide = (item: Item): boolean =>
  item.kind === 'fold' || (item.kind === 'note' && (item.at === null || item.mood === 'finding'));

/** The lifelines on which it is part of a block. */
export function lanesOf(item: Item): number[] {
  if (item.kind === 'arrow' || item.kind === 'fold' || item.at === null) return [];
  return item.kind === 'note' ? [item.at, ...(item.also ?? [])] : [item.at];
}

/** A line is read from the top: what arrives, what each UE does, and what it sends. */
export function inReadingOrder<Own extends Item>(items: readonly Own[]): Own[] {
  const rank = (item: Item): number => (item.kind !== 'arrow' ? 1 : item.style === 'arrival' ? 0 : 2);
  return items.toSorted((a, b) => rank(a) - rank(b));
}

/** Its words as they are drawn, with its number and its sign. */
export function wordsOf(item: Item, label = item.kind === 'state' ? item.full : item.label): string {
  return `${item.number === undefined ? '' : `${item.number}. `}${item.kind === 'note' ? SIGNS[item.mood] : ''}${label}`;
}

/** One row in a sentence: for the list of steps, and for those who cannot see the chart. */
export function describeItem(item: Item, lanes: readonly string[]): string {
  const named = (all: readonly number[]): string =>
    all.length > 6 ? `${all.length} UEs` : listWords(all.map((lane) => lanes[lane]!));
  if (item.kind === 'fold') return `${item.label} (${item.detail})`;
  if (item.kind !== 'arrow') {
    const who = named(lanesOf(item));
    if (item.kind === 'user')
      return item.label.replace(
        /^User|(?<=^Implied: )user/,
        (word) => `${word === 'User' ? 'The' : 'the'} user at ${who}`,
      );
    if (item.kind === 'state') return `${who} enters ${item.full}`;
    if (item.kind === 'note' && (item.mood === 'pass' || item.mood === 'fail')) {
      return `Expectation ${item.mood === 'pass' ? 'met' : 'failed'} at ${who}: ${item.label}`;
    }
    if (item.kind === 'note' && item.mood === 'warning' && /^[a-z]+s /.test(item.label))
      return `${who} ${item.also ? item.label.replace('s ', ' ') : item.label}`;
    return who && !item.property ? `${who}: ${item.label}` : item.label;
  }
  const names = (ends: typeof item.ends): string => named(ends.map(({ to }) => to));
  const what = item.detail ? `${item.label} (${item.detail})` : item.label;
  if (item.style === 'arrival') return `${names(item.ends)} receives ${what} from ${lanes[item.from]}`;
  const lost = item.ends.filter(({ fate }) => fate === 'lost');
  const fate =
    lost.length === 0 ? '' : lost.length === item.ends.length ? '; it is lost' : `; it is lost for ${names(lost)}`;
  return `${lanes[item.from]} sends ${what} to ${names(item.ends)}${fate}`;
}
