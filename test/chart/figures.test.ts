// Figures that are fit for a contribution: short, in the specification's words, and legible on a page.
import { basename, join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { foldCommon } from '../../core/chart/common.ts';
import { drawLine } from '../../core/chart/draw-line.ts';
import { figureGeometry } from '../../core/chart/draw-figure.ts';
import { comparisonPages } from '../../core/chart/formats/pages.ts';
import { chartRows, describeItem, exportChart, LAYERS, makeComparison } from '../../core/chart/index.ts';
import { makeFigure, Outline, PRESETS, wordsOf } from '../../core/chart/index.ts';
import { isTrouble } from '../../core/chart/routine.ts';
import { filesIn, fire, load, loadFile, pair, root, script } from '../helpers.ts';

const CALL = '0s alice private.call to=bob';
const UPGRADE = { ...pair, script: script(CALL, '1s alice private.upgrade') };
const example = (name) => join(root, `scenarios/${name}.yaml`);
const figureOf = (scenario, options) => makeFigure(scenario, chartRows(scenario), { ...PRESETS.standard, ...options });
const itemsOf = ({ lines }) => lines.flatMap(({ items }) => items);
const bars = (figure) => itemsOf(figure).flatMap(({ kind, label }) => (kind === 'fold' ? label : []));
const exported = async (subject, options) =>
  (await exportChart({ source: '', ...subject }, { ...PRESETS.standard, format: 'svg', ...options })).bytes;
function measure(bytes) {
  const svg = strFromU8(bytes);
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(svg).slice(1).map(Number);
  return { svg, width, height, smallest: Math.min(...svg.match(/(?<=font-size=")[\d.]+/g).map(Number)) };
}

// The heights with a row for each timer and state, whose smallest type was 10.5.
test.each([
  ['private-upgrade-lost', 909],
  ['group-six-ues', 2400],
  ['sip-upgrade-with-alert', 1869],
])('%s is at least 30 %% lower than %i, with no smaller type', async (name, rowByRow) => {
  const { svg, height, smallest } = measure(await exported({ scenario: loadFile(example(name)) }));
  expect(height).toBeLessThanOrEqual(0.7 * rowByRow);
  expect(smallest).toBeGreaterThanOrEqual(10.5);
  expect(svg).toMatch(/font-size="12"[^>]*>(PRIVATE CALL|GROUP CALL|SIP) /);
});

describe('lines', () => {
  test('a procedure is one block, and UEs that act at one instant share a line', () => {
    const figure = figureOf(load({ ...fire(), script: script('0s alice group.call') }), { from: 155, to: 155 });
    expect(figure.lines).toHaveLength(1);
    expect(itemsOf(figure).filter(({ kind }) => kind === 'state')).toHaveLength(4);
    expect(drawLine(figure.lines[0], figureGeometry(figure, figure.lines)).pieces).toHaveLength(1);
  });

  test('on a link without delay, an answer still comes below its request', () => {
    const { lines } = figureOf(load({ ...pair, link: { delay: 0 }, script: script(CALL) }));
    expect(lines.map(({ items }) => items.filter(({ kind }) => kind === 'arrow').length)).toEqual([1, 1, 1, 0]);
  });

  test('the server stands between its clients, and roles replace the names everywhere', () => {
    const scenario = loadFile(example('sip-upgrade-with-alert'));
    expect(figureOf(scenario).lanes).toEqual(['alice', 'server', 'bob', 'carol']);
    const figure = figureOf(scenario, { roles: true, steps: true });
    expect(figure.lanes).toEqual(['MCPTT client 1', 'MCPTT server', 'MCPTT client 2', 'MCPTT client 3']);
    expect(JSON.stringify(figure)).not.toMatch(/alice|bob|carol/);
  });

  test('a chart that grows a step at a time is the one that is made at once', () => {
    const scenario = loadFile(example('group-defect-emergency-returns'));
    const [all, growing] = [chartRows(scenario), []];
    const outline = new Outline(scenario, growing, () => true);
    for (const row of all) if (growing.push(row) && all[row.index + 1]?.step !== row.step) outline.update(row.t);
    const whole = new Outline(scenario, all, () => true).update();
    expect(outline.update().entries(() => 'closed')).toEqual(whole.entries(() => 'closed'));
  });
});

describe('routine', () => {
  const GROUP = { ...fire(), until: '60s', script: script('0s alice group.call', '1s bob group.upgrade') };

  test('set-ups and periodic messages fold, unless they are asked for', () => {
    expect(bars(figureOf(load(UPGRADE)))).toEqual(['Private call set-up by alice to bob']);
    expect(bars(figureOf(load(GROUP)))).toEqual([
      'Group call set-up by alice',
      expect.stringMatching(/^Periodic GROUP CALL ANNOUNCEMENT × \d$/),
    ]);
    expect(bars(figureOf(load(GROUP), { unfold: true }))).toEqual([]);
    expect(bars(figureOf(load(UPGRADE), { from: 5 }))).toEqual([]);
    expect(bars(figureOf(load(UPGRADE), { to: 500 }))).toEqual([]);
  });

  test.each([
    ['is the whole story', { script: script(CALL) }],
    ['is an emergency', { script: script(`${CALL} type=emergency`, '1s alice private.downgrade') }],
    ['loses a message', { faults: [{ drop: 'PRIVATE CALL ACCEPT ACK', nth: 1 }] }],
    ['has a late message', { faults: [{ delay: 'PRIVATE CALL ACCEPT ACK', nth: 1, by: '10ms' }] }],
    ['has a message twice', { faults: [{ duplicate: 'PRIVATE CALL ACCEPT', nth: 1 }] }],
    ['fails a check', { expect: [{ at: '7ms', ue: 'bob', state: 'P4' }] }],
    ['was edited', { revision: { changes: [{ clause: '11.2.2.4.3.4', remove: 'start TFP5' }] } }],
  ])('a set-up that %s stays open', (_, change) => expect(bars(figureOf(load({ ...UPGRADE, ...change })))).toEqual([]));

  test('a lost announcement parts the bar, and one that has an effect stays out of it', () => {
    const faults = [{ drop: 'GROUP CALL ANNOUNCEMENT', nth: 6, to: 'carol' }];
    expect(bars(figureOf(load({ ...GROUP, until: '100s', faults })))).toHaveLength(3);
    const late = { ...GROUP, script: script('0s alice group.call', '40s carol group.release', '41s carol group.call') };
    const figure = figureOf(load(late), { from: 41_000 });
    const joins = itemsOf(figure).findIndex(({ label }) => label === 'S3');
    expect(
      itemsOf(figure)
        .slice(0, joins + 1)
        .map(({ kind }) => kind),
    ).not.toContain('fold');
  });

  test('talk that starts with the call stays in sight below its set-up', () => {
    const talking = { ...pair, script: script(`${CALL} floorControl=true`, '1s alice floor.release') };
    expect(itemsOf(figureOf(load(talking))).slice(0, 2)).toMatchObject([{ kind: 'fold' }, { style: 'talk' }]);
  });
});

const CODE_WORDS =
  /\b[a-z]+\.[a-z]{3,}\b|\b[a-z]+[A-Z][a-z]\w*|\b[A-Z]+:[a-z]|SIP \d{3}(?! \()|\d\.[xX]\b|sip:|"(expiry|receive|signal) |GLARE|RETRY|PTIME|undefined/g;

describe.each(filesIn('scenarios', /\.yaml$/).map((file) => [basename(file), file]))('%s', (_, file) => {
  test('has no code word, folds no trouble, and draws every row without overlap', () => {
    const scenario = loadFile(file);
    const rows = chartRows(scenario);
    const ies = [...new Set(rows.flatMap(({ events }) => events.flatMap((event) => Object.keys(event.ies ?? {}))))];
    const options = [PRESETS.standard, PRESETS['stage-2'], { ...PRESETS.full, layers: LAYERS, steps: true }];
    const figures = options.map((one) => makeFigure(scenario, rows, one));
    const words = figures.flatMap((figure) => [
      ...figure.steps,
      ...itemsOf(figure).flatMap((item) => [wordsOf(item), describeItem(item, figure.lanes), item.clause ?? '']),
    ]);
    const told = itemsOf(makeFigure(scenario, rows, { layers: [], ies, unfold: true })).map(
      ({ detail = '' }) => detail,
    );
    const names = told.flatMap((detail) => detail.split(' · ').map((field) => field.split(' = ')[0]));
    expect(
      [...words, ...names, scenario.title, scenario.story, ...scenario.notes.map(({ text }) => text)]
        .join('\n')
        .match(CODE_WORDS),
    ).toBeNull();

    const [standard] = figures;
    const shown = new Set(itemsOf(standard).flatMap(({ kind, row }) => (kind === 'fold' ? [] : row)));
    expect(rows.filter((row) => isTrouble(row) && !shown.has(row.index))).toEqual([]);

    const geometry = figureGeometry(standard, standard.lines);
    const overlap = (a, b) =>
      a.x + 1 < b.x + b.width && b.x + 1 < a.x + a.width && a.y + 1 < b.y + b.height && b.y + 1 < a.y + a.height;
    for (const line of standard.lines) {
      const { pieces } = drawLine(line, geometry);
      const spots = pieces.flatMap((piece, at) => piece.spots.map((spot) => ({ ...spot, at })));
      expect(new Set(spots.map(({ row }) => row))).toEqual(new Set(line.items.map(({ row }) => row)));
      expect(spots.filter((a) => spots.some((b) => a.at !== b.at && overlap(a, b)))).toEqual([]);
    }
  });
});

test('a stage 2 flow has only numbered messages and boxes, and tells each step below', async () => {
  const scenario = load({ ...UPGRADE, faults: [{ drop: 'PRIVATE CALL SETUP REQUEST', nth: 2 }] });
  const figure = figureOf(scenario, PRESETS['stage-2']);
  expect(itemsOf(figure).map(({ number }) => number)).toEqual([1, 2, 3, 4, 5, 6, 7]);
  expect(figure.steps.slice(1, 4)).toEqual([
    'The user at MCPTT client 1 upgrades the call to emergency.',
    expect.stringMatching(/^MCPTT client 1 sends a PRIVATE CALL SETUP REQUEST message .* It is lost\. .*“Q2: /),
    expect.stringMatching(/^When TFP1 expires, MCPTT client 1 sends/),
  ]);
  for (const format of ['svg', 'puml', 'mmd', 'signalling'])
    expect(strFromU8(await exported({ scenario }, { ...PRESETS['stage-2'], format }))).toContain('When TFP1 expires');
});

describe('before and after', () => {
  const both = (scenario) =>
    ['implicit-downgrade', 'stored-call-type'].map((revision) => load({ ...scenario, revision }));
  const crowd = (count) => Object.fromEntries(Array.from({ length: count - 2 }, (_, at) => [`ue${at}`, {}]));

  test('the common beginning is folded, but for a loss in it', () => {
    const shape = (scenario) =>
      foldCommon(makeComparison(...both(scenario), PRESETS.standard)).map((part) => part.bar?.items[0].label ?? part);
    expect(shape(UPGRADE).slice(0, 2)).toMatchObject(['The same beginning in both', { differs: true, a: { t: 1000 } }]);
    const lossy = shape({ ...UPGRADE, faults: [{ drop: 'any', nth: 1 }] });
    expect(lossy.slice(0, 3)).toMatchObject([{ troubled: true }, 'The same in both', { differs: true }]);
  });

  test('a message shows the IE in which it differs', () => {
    const [after, before] = ['sip-alert-ind-mended', 'sip-defect-missing-alert-ind'].map((name) =>
      loadFile(example(name)),
    );
    const { a, b } = makeComparison(before, after, { layers: [] }).pairs.find(({ differs }) => differs);
    expect([a, b].map(({ items }) => items.at(-1).detail)).toEqual([
      'emergency · no <alert-ind>',
      'emergency · <alert-ind> = false',
    ]);
  });

  test.each([2, 3, 4, 6, 8])('with %i lifelines, no type is under 8 pt at the width of a page', async (count) => {
    const [scenario, against] = both({ ...UPGRADE, ues: { ...pair.ues, ...crowd(count) } });
    const { width, smallest } = measure(await exported({ scenario, against }));
    // 16 cm, the narrowest text of a usual page.
    expect((smallest * 453) / width).toBeGreaterThanOrEqual(8);
    const { scale, landscape } = comparisonPages(makeComparison(scenario, against, PRESETS.standard), 0);
    expect([smallest * scale >= 8, landscape]).toEqual([true, false]);
  });

  test('an indication that only one side has is told in the same words on both', () => {
    const revision = { changes: [{ indication: 'private.hold', label: 'Put on hold' }] };
    const after = load({ ...pair, revision, script: script(CALL, '1s alice private.hold') });
    const [call, hold] = [load({ ...pair, script: script(CALL) }), after.script.at(-1)];
    const words = makeComparison({ ...call, script: [...call.script, { ...hold, node: call.nodes[0] }] }, after, {
      layers: [],
    })
      .pairs.at(-1)
      .a.items.map(({ label }) => label);
    expect(words).toEqual(['User puts on hold', 'ignores “Put on hold”']);
  });

  test('it exports to PDF and Word', async () => {
    const [scenario, against] = both(UPGRADE);
    expect(strFromU8((await exported({ scenario, against }, { format: 'pdf' })).subarray(0, 4))).toBe('%PDF');
    const files = unzipSync(await exported({ scenario, against }, { format: 'docx' }));
    const picture = strFromU8(Object.entries(files).find(([name]) => name.endsWith('.svg'))[1]);
    expect(picture).toMatch(/Before: implicit-downgrade[^]*After: stored-call-type[^]*The same beginning/);
    expect(strFromU8(files['word/document.xml'])).toContain('before and after');
  });
});
