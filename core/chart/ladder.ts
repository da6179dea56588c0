// A figure as text for a terminal.
import { formatTime } from '../text/index.ts';
import type { Figure } from './figure.ts';
import { describeItem, lanesOf, wordsOf, type Item } from './item.ts';

const MOST_LANES = 8;
const END_SIGNS = { lost: '✕', late: '○', flying: '○', held: '□' };

/** A user's text must not steer the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function words(item: Item, lanes: readonly string[]): string {
  if (item.property) return wordsOf(item, item.property + item.label.slice(item.property.length));
  if (item.kind === 'note' && item.also) return wordsOf(item, describeItem(item, lanes));
  return item.kind === 'state' ? `<${item.full}>` : item.kind === 'user' ? `▸ ${item.label}` : wordsOf(item);
}

/** A terminal has room for every row, in the order of the trace. */
export function ladder({ title, subtitle, lanes, ...figure }: Figure, columns: number): string[] {
  const items = figure.everyItem();
  const timeWidth = items.reduce((widest, { t }) => Math.max(widest, formatTime(t).length), 5);
  const gutter = ({ t, clause = '' }: Item): string => `${formatTime(t).padStart(timeWidth)}  ${clause.padEnd(15)}`;
  const heading = [title, subtitle, ''].filter((line, index) => line || index > 0);
  if (lanes.length > MOST_LANES)
    return [...heading, ...items.map((item) => gutter(item) + describeItem(item, lanes))].map(printable);

  const pitch = Math.max(24, Math.min(52, Math.floor((columns - timeWidth - 17) / Math.max(1, lanes.length))));
  const blank = (): string[] =>
    Array.from({ length: pitch * (lanes.length - 1) + 1 }, (_, x) => (x % pitch === 0 ? '│' : ' '));
  const write = (cells: string[], at: number, text: string): string[] => {
    Array.from(text).forEach((character, i) => (cells[at + i] = character));
    return cells;
  };
  const line = (left: string, cells: string[]): string =>
    printable(left + Array.from(cells, (cell) => cell ?? ' ').join('')).trimEnd();
  const margin = ' '.repeat(timeWidth + 17);

  const lines = items.flatMap((item) => {
    if (item.kind !== 'arrow')
      return line(gutter(item), write(blank(), (lanesOf(item)[0] ?? 0) * pitch + 2, words(item, lanes)));
    const cells = blank();
    const from = item.from * pitch;
    const ends = item.ends.map(({ to, fate }) => ({ fate, side: Math.sign(to - item.from), x: to * pitch }));
    for (const { fate, side, x } of ends) {
      const stop = x - side * (fate === 'delivered' ? 1 : 3);
      for (let at = from + side; at !== stop; at += side)
        cells[at] = item.style === 'talk' ? '═' : item.style === 'arrival' ? '┄' : '─';
    }
    for (const { fate, side, x } of ends) {
      if (fate === 'delivered') cells[x - side] = side > 0 ? '▶' : '◀';
      else cells[x - 3 * side] = END_SIGNS[fate];
    }
    const label = item.detail ? `${item.label} (${item.detail})` : item.label;
    const start = ends.some(({ side }) => side > 0) ? from : from - pitch;
    if (label.length + 9 <= pitch)
      return line(gutter(item), write(cells, start + Math.floor((pitch - label.length) / 2), ` ${label} `));
    return [line(gutter(item), write(blank(), start + 2, label)), line(margin, cells)];
  });
  const short = (name: string): string =>
    Array.from(name).length < pitch
      ? name
      : `${Array.from(name)
          .slice(0, pitch - 2)
          .join('')}…`;
  const names = lanes.reduce((cells: string[], name, lane) => write(cells, lane * pitch, short(name)), []);
  return [...heading.map(printable), line(`${'t / s'.padStart(timeWidth)}  ${'clause'.padEnd(15)}`, names), ...lines];
}
