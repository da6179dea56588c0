// Present, measured as it is rendered: every example of the gallery, at several moments, in one launch.
import { afterAll, expect } from 'vitest';
import { listExamples } from '../../core/session/hosting/examples.ts';
import { testNeedingOutside } from '../tools.ts';
import { electronPath, launchApp } from './launch.ts';
import { faultsOfPresent } from './legibility.ts';
import { user } from './user.ts';

const test = testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath);
const EXAMPLES = [...listExamples().map(({ name }) => name), 'example-cr.docx'];
let bench;

async function presenting(width, height) {
  if (!bench) {
    bench = await launchApp();
    // Without a graphics card, painting the markers' travels would take most of the time.
    await bench.page.emulateMedia({ reducedMotion: 'reduce' });
    await user(bench.page).click('Present');
    await bench.page.evaluate(() =>
      globalThis.bench.subscribe(({ moment, document }) => {
        globalThis.moment = moment ?? globalThis.moment;
        globalThis.scripted = document?.scripted ?? globalThis.scripted;
      }),
    );
  }
  await bench.page.setViewportSize({ width, height });
  return bench;
}

afterAll(() => bench?.close());

/** Runs in the page. Answers come in the order of their questions, so one more shows that the window's own have come. */
async function carryOut(command) {
  const { error } = await globalThis.bench.request(command);
  if (error) throw new Error(error);
  const settle = () => globalThis.bench.request({ type: 'detail', row: 0 });
  await settle();
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  await settle();
  await settle();
  return globalThis.moment;
}

// The smaller screen is the larger one scaled down, so it is looked at less often.
test.each([
  [1920, 1080, 18, [0.35, 0.7]],
  [1280, 720, 12, []],
])(
  'at %i×%i no text is under %i px, and graph, chart and caption are in sight',
  async (width, height, least, shares) => {
    const { page, errors } = await presenting(width, height);
    const faults = new Set();
    const look = async (name, command) => {
      const moment = await page.evaluate(carryOut, command);
      for (const fault of (await page.evaluate(faultsOfPresent, least)).slice(0, 3)) faults.add(`${name}: ${fault}`);
      return moment;
    };
    for (const name of EXAMPLES) {
      await look(name, { type: 'openExample', name });
      // A document gets its run a little later.
      await page.waitForFunction(() => globalThis.scripted);
      const { row } = await look(name, { type: 'end' });
      for (const share of shares) await look(name, { type: 'select', row: Math.round(share * row) });
    }
    expect(EXAMPLES.length).toBeGreaterThan(50);
    expect([...faults]).toEqual([]);
    expect(errors).toEqual([]);
  },
  300_000,
);

test('the measure sees through a transform', async () => {
  const { page } = await presenting(1280, 720);
  await page.locator('.tiles').evaluate((tiles) => (tiles.style.transform = 'scale(0.6)'));
  expect((await page.evaluate(faultsOfPresent, 12)).join()).toMatch(/ is \d+\.\d px/);
});
