// From a search to a change request in Word, in the desktop app and in a browser.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect } from 'vitest';
import { linesOf, readPaper } from '../../core/document/index.ts';
import { example } from '../request/requests.ts';
import { testNeeding, testNeedingOutside } from '../tools.ts';
import { chromePath, closeWithoutErrors, electronPath, launchApp, launchPage, scratchFolder } from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const MOST_CLICKS = 8;
let bench;

afterEach(() => closeWithoutErrors(bench).finally(() => (bench = undefined)));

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

testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath)(
  'where the edits rest on a request with tracked changes, that request is what is written',
  async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'mine.docx'), example);
    writeFileSync(
      join(folder, 'run.yaml'),
      `revision:
  base: mine.docx
  changes: [{ clause: 11.2.2.4.5.1, before: enter, insert: [stop TFP5] }]
ues: { alice: {}, bob: {} }
script: [{ at: 0s, ue: alice, do: private.call, to: bob }]`,
    );
    bench = await launchApp({ file: join(folder, 'run.yaml') });
    const { page } = bench;
    const { click } = user(page);
    await click('Export');
    await click('Change request…');
    expect(await page.getByRole('radio', { name: /^Your request, mended/ }).isChecked()).toBe(true);
    expect(await faultsOfAccess(page)).toEqual([]);
    await page.getByLabel('Before-and-after figure').selectOption('This run');
    page.setDefaultTimeout(200_000);
    const file = await bench.saved('mended.docx', () => click('Save…'));
    await page.getByText('is made from your request mine.docx').waitFor();

    const [theirs, ours] = [example, readFileSync(file)].map((bytes) => readPaper(bytes, 'cr.docx'));
    const { cr, title, reason } = theirs.cover;
    expect(ours.cover).toMatchObject({ cr, title, reason, clausesAffected: '11.2.2.4.2.7, 11.2.2.4.5.1' });
    const before = ({ paragraphs, cover }) => linesOf(paragraphs.slice(cover.end), 'before').map(({ text }) => text);
    expect(before(ours)).toEqual(expect.arrayContaining(before(theirs)));
  },
  600_000,
);
