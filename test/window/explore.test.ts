// The Explore pane, as a newcomer clicks through it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect } from 'vitest';
import { testNeeding, testNeedingOutside } from '../tools.ts';
import { chromePath, closeWithoutErrors, electronPath, launchApp, launchPage, scratchFolder } from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const CALL = 'ues: { alice: {}, bob: {} }\nscript:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
let bench;

afterEach(() => closeWithoutErrors(bench).finally(() => (bench = undefined)));

function scenarioFile() {
  const file = join(scratchFolder(), 'mine.yaml');
  writeFileSync(file, CALL);
  return file;
}

/** It ends with one defect marked, and another's run on the chart. */
async function markAndBrowse(page) {
  const { click } = user(page);
  const cards = page.locator('article.defect');
  await click('Explore');
  await click('Search');
  await page.getByText(/^mine.yaml under published.*The search is complete/).waitFor({ timeout: 120_000 });
  const names = () => cards.locator('.identifier').allInnerTexts();
  const listed = await names();
  await cards.first().getByRole('button', { name: 'Mark as known' }).dblclick({ delay: 150 });
  await click('Show the step to blame', cards.nth(1));
  await page.locator('.procedure').first().getByText('to blame').waitFor();
  await page.getByRole('button', { name: 'Back to mine.yaml (unsaved)' }).waitFor();
  await page.getByRole('button', { name: 'known 1' }).waitFor();
  expect(await names()).toEqual(listed);
  return { click, names, listed };
}

testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath)(
  'a double click marks one defect, browsing asks nothing, and the mark is saved before it would be lost',
  async () => {
    const file = scenarioFile();
    bench = await launchApp({ file });
    const { page } = bench;
    const { names, listed } = await markAndBrowse(page);
    expect(await bench.asked()).toEqual([]);

    const filter = page.getByLabel('Filter the defects');
    await filter.fill(listed[2]);
    await expect.poll(names).toContain(listed[2]);
    await filter.fill('never presented');
    await expect.poll(async () => (await names()).length).toBe(1);

    await bench.prepare({ message: 0 });
    await user(page).menu('Scenario', 'New');
    await page.getByText(/Out of date.*untitled.yaml, is open now/).waitFor();
    expect([await bench.asked(), readFileSync(file, 'utf8')]).toEqual([
      ['Save your changes to mine.yaml?'],
      expect.stringContaining(listed[0]),
    ]);
    expect(await faultsOfAccess(page)).toEqual([]);
  },
  300_000,
);

testNeeding('Chrome', chromePath)(
  'a browser holds on to the page while a mark waits behind a run',
  async () => {
    bench = await launchPage();
    const { page } = bench;
    await user(page).drop(scenarioFile());
    await expect.poll(() => page.title()).toContain('mine.yaml');
    await markAndBrowse(page);
    expect(await page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })))).toBe(false);
  },
  300_000,
);
