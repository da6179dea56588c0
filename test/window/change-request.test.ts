// From a search to a change request in Word, in the desktop app and in a browser.
import { readFileSync } from 'node:fs';
import { afterEach, expect } from 'vitest';
import { readPaper } from '../../core/document/index.ts';
import { testNeeding, testNeedingOutside } from '../tools.ts';
import { chromePath, electronPath, launchApp, launchPage } from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const MOST_CLICKS = 8;
let bench;

afterEach(async () => {
  const errors = bench?.errors ?? [];
  await bench?.close();
  bench = undefined;
  expect(errors).toEqual([]);
});

/** `outside` is how many clicks the host's own dialog takes. */
async function fromExploreToRequest(launcher, outside) {
  bench = await launcher();
  const { page } = bench;
  const { click } = user(page);
  page.setDefaultTimeout(200_000);
  await page.evaluate(() =>
    addEventListener('pointerdown', () => (globalThis.clicks = (globalThis.clicks ?? 0) + 1), true),
  );

  await click('Explore');
  await click('Search');
  await page.getByText('The search is complete').waitFor();
  await click('Mend', page.getByRole('article', { name: /^TFP\d is running/ }).first());
  const best = page.getByRole('article', { name: 'Repair 1' });
  await best.waitFor();
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  await click('Apply', best);
  await best.getByText('Applied').waitFor();
  expect(await faultsOfAccess(page)).toEqual([]);
  await click('Change request…', best);
  const title = await page.getByLabel('Title').inputValue();
  const file = await bench.saved('request.docx', () => click('Save…'));
  expect((await page.evaluate(() => globalThis.clicks)) + outside).toBeLessThanOrEqual(MOST_CLICKS);

  expect(readPaper(readFileSync(file), 'request.docx')).toMatchObject({ tracked: true, cover: { title } });
  await click('Done');
  await click('Undo');
  await best.getByRole('button', { name: 'Apply' }).waitFor();
}

testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath)(
  'the desktop app goes from Explore to a saved change request in at most eight clicks',
  () => fromExploreToRequest(launchApp, 1),
  600_000,
);

testNeeding('Chrome', chromePath)('so does the page in a browser', () => fromExploreToRequest(launchPage, 0), 600_000);
