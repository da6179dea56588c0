import { describe, expect, test } from 'vitest';
import { chartRows, DEFAULT_LAYERS, ladder, makeFigure, stateGraph } from '../../core/chart/index.ts';
import { drawFigure, picturesOf } from '../../core/chart/draw-figure.ts';
import { layoutGraph } from '../../core/chart/layout-graph.ts';
import { textWidth } from '../../core/chart/measure.ts';
import { builtInRevision } from '../../core/spec/index.ts';
import { fire, load, pair, script } from '../helpers.ts';
import { AWKWARD } from './awkward.ts';

const CALL = '0s alice private.call to=bob';
function figureOf(scenario, options) {
  const loaded = load(scenario);
  const figure = makeFigure(loaded, chartRows(loaded), { layers: DEFAULT_LAYERS, ...options });
  return { ...figure, items: figure.lines.flatMap(({ items }) => items) };
}
const arrows = ({ items }) => items.filter(({ kind }) => kind === 'arrow');

test('messages that cross arrive in rows of their own, in the true order', () => {
  const figure = figureOf(
    { ...pair, script: script(CALL, '1s alice private.upgrade', '1s bob private.upgrade') },
    { from: 1000, to: 1005 },
  );
  const requests = arrows(figure).filter(({ label }) => label.endsWith('REQUEST'));
  expect(requests.map(({ style, from, ends }) => [style, from, ends[0].fate])).toEqual([
    ['message', 0, 'late'],
    ['message', 1, 'delivered'],
    ['arrival', 0, 'delivered'],
  ]);
});

test('every row leads back to a user indication', () => {
  const rows = chartRows(load({ ...pair, faults: [{ drop: 'any', nth: 1 }], script: script(CALL) }));
  const chain = (row) => (row.cause === undefined ? [row.kind] : [row.kind, ...chain(rows[row.cause])]);
  expect(chain(rows.findLast(({ kind }) => kind === 'state'))).toEqual([
    'state',
    'send',
    'send',
    'send',
    'timer',
    'timer',
    'indication',
  ]);
});

test('an hour of talking is one bar', () => {
  const scenario = {
    ues: { alice: { timers: { T206: '2h' } }, bob: {} },
    defaults: { timers: { TFP5: '2h' } },
    until: '1h',
    script: script(`${CALL} floorControl=true`),
  };
  const { items } = figureOf(scenario);
  expect(items.length).toBeLessThan(30);
  expect(items.filter(({ style }) => style === 'talk')).toMatchObject([
    { label: 'RTP × 180000', ends: [{ fate: 'delivered' }] },
  ]);
});

test('a figure shows the chosen UEs, layers and IEs, and numbers its steps', () => {
  const options = {
    ues: ['alice', 'bob'],
    layers: ['numbers', 'priority'],
    ies: ['originatingUserId'],
    from: 150,
    steps: true,
  };
  const { lanes, items, steps } = figureOf(
    { ...fire(), script: script('0s alice group.call', '1s carol group.upgrade') },
    options,
  );
  expect(lanes).toEqual(['alice', 'bob']);
  expect(items).toMatchObject([
    {
      number: 1,
      label: 'GROUP CALL ANNOUNCEMENT',
      detail: 'Originating MCPTT user ID = alice · PPPP 5',
      ends: [{ to: 1 }],
    },
    { kind: 'note', number: 2, label: 'GROUP CALL ANNOUNCEMENT from carol' },
  ]);
  expect(steps[0]).toMatch(/^alice sends GROUP CALL ANNOUNCEMENT .* to bob \(10\.2\.2\.4\.3\.1\), at 0\.150 s\.$/);
});

test('no text leaves its picture, and every page repeats the names', () => {
  const texts = (shapes, x = 0, y = 0) =>
    shapes.flatMap((shape) =>
      shape.kind === 'group'
        ? texts(shape.shapes, x + shape.x, y + shape.y)
        : shape.kind === 'text'
          ? { ...shape, x: x + shape.x, y: y + shape.y }
          : [],
    );
  for (const ues of [undefined, ['end'], Object.keys(AWKWARD.ues).slice(-2)]) {
    const figure = figureOf(AWKWARD, { ues });
    const pages = picturesOf(drawFigure(figure), 300);
    expect(pages.length).toBeGreaterThan(1);
    for (const { width, height, shapes } of pages) {
      const outside = texts(shapes).filter(({ x, y, text, size, bold, anchor }) => {
        const wide = textWidth(text, size, bold);
        const left = x - wide * ({ middle: 0.5, end: 1 }[anchor] ?? 0);
        return left < 0 || left + wide > width || y > height;
      });
      expect(outside).toEqual([]);
      expect(
        texts(shapes)
          .map(({ text }) => text)
          .join('')
          .replaceAll(' ', ''),
      ).toContain(figure.lanes.at(-1).replaceAll(' ', ''));
    }
  }
});

test("the terminal's ladder marks a lost message, and lets no control character through", () => {
  const lines = ladder(
    figureOf({ ...pair, title: 'a\u001b[2Jb', faults: [{ drop: 'any', nth: 1 }], script: script(CALL) }),
    120,
  );
  expect(lines[0]).toBe('a [2Jb');
  expect(lines.filter((line) => line.includes('SETUP REQUEST')).map((line) => /[✕▶]/.exec(line)[0])).toEqual([
    '✕',
    '▶',
  ]);
});

describe('state graphs', () => {
  const spec = builtInRevision('published');

  test('join the procedures between two states, and keep the rest inside the state', () => {
    const { edges, states } = stateGraph(spec, spec.machines.get('Q'));
    expect(edges.find(({ from, to }) => from === 'Q2' && to === 'Q1').procedures).toEqual([
      '11.2.3.4.5.4',
      '11.2.3.4.6.1',
      '11.2.3.4.6.5',
      '11.2.3.4.6A',
    ]);
    expect(states[2].loops.map(({ text }) => text)).toEqual([
      'TFP1 expires',
      'PRIVATE CALL ACCEPT received',
      'PRIVATE CALL SETUP REQUEST received',
    ]);
  });

  test.each(spec.machines.names)('no label or state of %s covers another', async (name) => {
    const { states, edges } = await layoutGraph(stateGraph(spec, spec.machines.get(name)));
    const boxes = [...states, ...edges.map(({ label }) => label)];
    const overlap = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  });
});
