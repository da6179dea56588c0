// The lines that a window is given, as its user plays, steps and opens folds.
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { Cursor } from '../../core/session/control/cursor.ts';
import { Timeline } from '../../core/session/playback/timeline.ts';
import { fire, load, script } from '../helpers.ts';

function open() {
  const cursor = new Cursor();
  const steps = script('0s alice group.call', '1s bob group.upgrade');
  cursor.attach(new Timeline(load(stringify({ ...fire(), until: '60s', script: steps }))), true);
  cursor.handle({ type: 'seek', time: 60_000 });
  const lines = () => cursor.chart.lines(0, 500);
  return {
    cursor,
    lines,
    bars: () => lines().flatMap(({ items }) => items.filter(({ kind }) => kind === 'fold')),
    current: () => lines()[cursor.moment().position].items,
  };
}

test('a bar opens and closes, and stands for the cursor while that is inside it', () => {
  const { cursor, lines, bars, current } = open();
  const folded = lines().length;
  expect(bars().map((bar) => bar.open)).toEqual([false, false]);
  expect(current()).toMatchObject([{ kind: 'fold', label: expect.stringMatching(/^Periodic/) }]);
  cursor.handle({ type: 'fold', row: bars()[0].row, open: true });
  expect([bars()[0].open, lines().length > folded, cursor.moment().lineCount]).toEqual([true, true, lines().length]);
  cursor.handle({ type: 'fold', row: bars()[0].row, open: false });
  expect(lines()).toHaveLength(folded);
});

test.each([[{ type: 'back' }], [{ type: 'find', text: 'PROBE', backwards: false }], [{ type: 'select', row: 2 }]])(
  '%j into a fold shows the row',
  (command) => {
    const { cursor, bars, current } = open();
    for (const { row } of bars()) cursor.handle({ type: 'fold', row, open: false });
    cursor.handle(command);
    expect(current().filter(({ kind, row }) => kind !== 'fold' && row === cursor.moment().row)).toHaveLength(1);
    expect(bars().filter((bar) => bar.open)).toHaveLength(1);
  },
);

test('without folding, and in a search, the lines hold every row', () => {
  const { cursor, lines } = open();
  for (const filter of [{ text: '', unfold: true }, { text: 'TFG2' }]) {
    cursor.handle({ type: 'filter', layers: ['timers'], ...filter });
    expect(lines().flatMap(({ items }) => items)).toHaveLength(cursor.moment().rowCount);
  }
});
