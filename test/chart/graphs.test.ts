import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { numberBoxes } from '../../core/chart/draw-graph.ts';
import { changedGraphs, comparedGraph, graphDifferences, markOf } from '../../core/chart/graph-change.ts';
import { contains, grown, overlap } from '../../core/chart/graph-geometry.ts';
import { graphPicture } from '../../core/chart/graph-picture.ts';
import { seatings } from '../../core/chart/seat-states.ts';
import { textsOf } from '../../core/chart/shapes.ts';
import { stateGraph } from '../../core/chart/state-graph.ts';
import { stretchGraph } from '../../core/chart/stretch-graph.ts';
import { builtInRevision } from '../../core/spec/index.ts';
import { arrange } from '../../renderer/graphs/arrange.ts';
import { load, memoryFiles } from '../helpers.ts';

const spec = builtInRevision('published');
const graphOf = (name) => stateGraph(spec, spec.machines.get(name));
const scenario = (revision = 'published') => load({ revision, ues: { alice: {} } });
const changed = (changes) =>
  load({ revision: 'c.yaml', ues: { alice: {} } }, { files: memoryFiles({ 'c.yaml': JSON.stringify({ changes }) }) });
const covering = (boxes) => boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)));
const flat = (shapes) => shapes.flatMap((shape) => (shape.kind === 'group' ? flat(shape.shapes) : shape));
const NO_ROOM = { width: 0, height: 0 };

describe.each(spec.machines.names)('the graph of %s', (name) => {
  const graph = graphOf(name);
  const triggers = [...graph.edges.flatMap((edge) => edge.triggers), ...graph.states.flatMap(({ loops }) => loops)];

  test('has no word of the code', () => {
    const words = [
      ...graph.states.map(({ label }) => label),
      ...triggers.flatMap(({ text, procedures }) => [text, ...procedures.map(({ clause }) => clause)]),
    ];
    expect(words.filter((text) => /[a-z]\.[a-z]|[a-z][A-Z]|:\S|\.x\b|\+\d/.test(text))).toEqual([]);
  });

  test('exports with every trigger, and no type under 8 pt at the width of a page', async () => {
    const { width, shapes } = await graphPicture(name, scenario());
    const text = textsOf(shapes).join(' ');
    const count = (words, among) => among.split(words).length - 1;
    const wanted = triggers.map((trigger) => trigger.text).join('\n');
    for (const trigger of triggers) expect(count(trigger.text, text)).toBe(count(trigger.text, wanted));
    // The heading's second line is the same small print as on every figure.
    const sizes = flat(shapes).flatMap(({ size, text: own }) => (size && !own.startsWith('Revision') ? size : []));
    expect((Math.min(...sizes) * 482) / width).toBeGreaterThanOrEqual(8);
  });

  test('is seated so that no state covers another, and no edge passes behind one', () => {
    for (const seating of seatings(graph)) {
      for (const room of [NO_ROOM, { width: 900, height: 700 }]) {
        const { states, edges } = stretchGraph(graph, seating, room, 12);
        expect(covering(states)).toEqual([]);
        const hidden = edges.filter(({ points }) =>
          points.some((point) => states.some((state) => contains(grown(state, -1), point))),
        );
        expect(hidden.map(({ from, to }) => `${from} ${to} in ${seating.columns}×${seating.rows}`)).toEqual([]);
      }
    }
  });
});

test('a procedure that leaves a state under a test of that state is not listed within it', () => {
  const draft = builtInRevision('draft');
  const pending = stateGraph(draft, draft.machines.get('P')).states.find(({ name }) => name === 'P5');
  expect(pending.loops.map(({ text }) => text)).toEqual(['TFP4 expires', 'User accepts the call']);
});

test('the numbers on the edges of floor control cover nothing', () => {
  const graph = graphOf('O');
  const placed = stretchGraph(graph, seatings(graph)[0], { width: 690, height: 320 }, 12);
  expect(covering([...placed.states, ...numberBoxes(placed)])).toEqual([]);
});

test('any machine that a user adds gets a place for each state, inside its pane or alone and overflowing', () => {
  const machines = fc.integer({ min: 1, max: 24 }).chain((count) => {
    const state = fc.nat(count - 1);
    return fc.tuple(fc.constant(count), fc.array(fc.tuple(state, state), { maxLength: 30 }), fc.string({ size: '+1' }));
  });
  const panes = fc.record({ width: fc.integer({ min: 1, max: 1200 }), height: fc.integer({ min: 0, max: 900 }) });
  const check = ([count, pairs, title], pane) => {
    const graph = {
      states: Array.from({ length: count }, (_, n) => ({ name: `X${n}`, label: `X${n}`, title, loops: [] })),
      edges: pairs.flatMap(([a, b]) => (a === b ? [] : { from: `X${a}`, to: `X${b}`, triggers: [] })),
    };
    const { type, places } = arrange([seatings(graph)], pane, 12);
    const { states, edges, width, height } = stretchGraph(graph, places[0].seating, NO_ROOM, type);
    expect(type).toBeGreaterThanOrEqual(12);
    expect(covering(states)).toEqual([]);
    expect(states.filter((s) => s.x < 0 || s.y < 0 || s.x + s.width > width || s.y + s.height > height)).toEqual([]);
    expect(edges.flatMap(({ points }) => points.flat()).every(Number.isFinite)).toBe(true);
  };
  fc.assert(fc.property(machines, panes, check), { seed: 1, numRuns: 25 });
});

describe('a comparison', () => {
  const after = changed([
    { state: 'Q3', machine: 'Q', title: 'held' },
    { clause: '20.1', title: 'Hold', in: ['Q1'], on: 'expiry TFP5', steps: ['enter Q3'] },
    { clause: '11.2.3.4.6A', delete: true },
  ]);
  const marks = ({ edges }) => edges.flatMap((edge) => (markOf(edge) ? `${edge.from} ${edge.to} ${markOf(edge)}` : []));

  test('marks the states, edges and triggers that come and go', () => {
    const [graph, ...others] = changedGraphs(spec, after.spec);
    expect(others).toEqual([]);
    expect(marks(graph).sort()).toEqual(['Q1 Q3 added', 'Q2 Q1 changed']);
    expect(graphDifferences(graph).map(({ text }) => text)).toEqual([
      'Adds the state Q3',
      'Removes, on the edge Q2 → Q1: TFP8 expires',
      'Adds the edge Q1 → Q3: TFP5 expires',
    ]);
    expect(marks(comparedGraph(after.spec, spec, 'Q')).sort()).toEqual(['Q1 Q3 removed', 'Q2 Q1 changed']);
  });

  test('exports with signs and dashes, which need no colour', async () => {
    const { shapes } = await graphPicture('Q', after, scenario());
    expect(textsOf(shapes).join(' ')).toMatch(/\+ TFP8 expires.*− TFP5 expires.*− Q3/);
    expect(flat(shapes).filter(({ dashed }) => dashed)).toHaveLength(2);
  });

  test('says so where nothing differs, and refuses a machine that neither has', async () => {
    expect(textsOf((await graphPicture('P', scenario(), after)).shapes).join(' ')).toContain(
      'No state, edge or trigger',
    );
    expect(() => comparedGraph(spec, after.spec, 'Z')).toThrow(/Z/);
  });
});
