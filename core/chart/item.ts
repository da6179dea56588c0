// One row of a figure, as plain data that can cross to the window.
import type { Tone } from '../spec/index.ts';
import type { Fate } from './rows.ts';

export const LAYERS = ['states', 'timers', 'clauses', 'times', 'priority', 'notices', 'checks', 'numbers'] as const;
export type Layer = (typeof LAYERS)[number];

export type Mood = 'plain' | 'notice' | 'warning' | 'pass' | 'fail' | 'finding';

export type Drawing =
  | {
      readonly kind: 'arrow';
      readonly style: 'message' | 'arrival' | 'talk';
      readonly from: number;
      readonly ends: readonly { readonly to: number; readonly fate: Fate }[];
      readonly detail: string;
    }
  | { readonly kind: 'state'; readonly at: number; readonly title: string }
  | { readonly kind: 'timers'; readonly at: number; readonly marks: readonly TimerMark[] }
  | { readonly kind: 'user'; readonly at: number }
  | { readonly kind: 'note'; readonly at: number | null; readonly mood: Mood };

export interface TimerMark {
  readonly action: 'start' | 'stop' | 'expire';
  readonly label: string;
}

export type Item = Drawing & {
  readonly row: number;
  readonly t: number;
  readonly label: string;
  readonly tone?: Tone | undefined;
  readonly clause?: string | undefined;
  readonly number?: number;
};

/** One row in a sentence: for the list of steps, and for those who cannot see the chart. */
export function describeItem(item: Item, lanes: readonly string[]): string {
  if (item.kind !== 'arrow') {
    const who = item.at === null ? '' : lanes[item.at];
    if (item.kind === 'user') return `The user of ${who} indicates ${item.label}`;
    if (item.kind === 'state') return `${who} enters ${item.label} ${item.title}`.trim();
    if (item.kind === 'note' && (item.mood === 'pass' || item.mood === 'fail')) {
      return `Expectation ${item.mood === 'pass' ? 'met' : 'failed'} at ${who}: ${item.label}`;
    }
    return who ? `${who}: ${item.label}` : item.label;
  }
  const names = (ends: typeof item.ends): string =>
    ends.length > 6 ? `${ends.length} UEs` : ends.map(({ to }) => lanes[to]).join(', ');
  const what = item.detail ? `${item.label} (${item.detail})` : item.label;
  if (item.style === 'arrival') return `${names(item.ends)} receives ${what} from ${lanes[item.from]}`;
  const lost = item.ends.filter(({ fate }) => fate === 'lost');
  const fate =
    lost.length === 0 ? '' : lost.length === item.ends.length ? '; it is lost' : `; it is lost for ${names(lost)}`;
  return `${lanes[item.from]} sends ${what} to ${names(item.ends)}${fate}`;
}
