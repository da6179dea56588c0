// An author's change request in the real window.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect } from 'vitest';
import { makeDocx } from '../document/make-docx.ts';
import { testNeeding, testNeedingOutside } from '../tools.ts';
import {
  chromePath,
  closeWithoutErrors,
  electronPath,
  launch,
  launchApp,
  launchPage,
  scratchFolder,
} from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const test = testNeeding('Electron with a display, or Chrome (see docs/testing.md)', electronPath ?? chromePath);
const desktopTest = testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath);
const pageTest = testNeeding('Chrome (see docs/testing.md)', chromePath);
const EXAMPLE = join(import.meta.dirname, '../../scenarios/example-cr.docx');
const SEARCH = { timeout: 90_000 };
let bench;

afterEach(() => closeWithoutErrors(bench).finally(() => (bench = undefined)));

const hangingUp = (step) =>
  makeDocx([
    ['Heading 6', '11.2.2.4.5.1\tHanging up'],
    'While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to release the call, the MCPTT client:',
    ['B1', `{+1)\t${step}; and+}`],
    ['B1', '{-1-}{+2+})\tshall move to the "P3: waiting for release response" state.'],
  ]);

function saveAsWordDoes(file, bytes) {
  writeFileSync(`${file}.tmp`, bytes);
  renameSync(`${file}.tmp`, file);
}

test('a dropped change request is lit in a run, and one click shows before beside after', async () => {
  const { page } = (bench = await launch());
  const { drop, click, row, sees } = user(page);
  const paper = page.getByRole('region', { name: 'Document' });
  await drop(EXAMPLE);
  await paper.getByText('All 9 steps read').waitFor();
  await paper.locator('[data-light=ran] ins', { hasText: 'shall end the media session' }).waitFor(SEARCH);
  await paper.locator('[data-light=passed]', { hasText: 'shall stop timers TFP1 and TFP9' }).waitFor();
  await page.getByRole('group', { name: 'Whose words ran' }).getByText('1 from your document').waitFor();

  await row(/alice enters P1/)
    .first()
    .click();
  const clause = page.getByRole('article', { name: /The called user says no/ });
  await clause.locator('[data-light=made]', { hasText: 'shall move to the "P1' }).waitFor();
  await paper.getByRole('switch', { name: 'Stop at 11.2.2.4.2.7 2 b' }).click();
  await click('Reset');
  await click('Run to the end');
  await page.getByText('Breakpoint: sentence 11.2.2.4.2.7 2 b at alice').waitFor();

  expect(await faultsOfAccess(page)).toEqual([]);

  await click('Export');
  await page.getByText('This export will carry the text of example-cr.docx').waitFor();
  await page.keyboard.press('Escape');

  await click('What does this change do?');
  await page.getByRole('button', { name: /bob rejects.*difference/ }).click(SEARCH);
  await page.getByRole('heading', { name: 'Before: the old text' }).waitFor(SEARCH);
  await page
    .locator('.pair.differs')
    .getByRole('img', { name: /alice enters P1/ })
    .waitFor();
  expect(await faultsOfAccess(page)).toEqual([]);
  await click('Open it before');
  await paper.getByRole('button', { name: 'Before', pressed: true }).waitFor();
  await sees('alice', 'P4');
}, 240_000);

pageTest('in a browser, a phrase is taught, a bad file refused, and a save in Word rerun', async () => {
  const { page } = (bench = await launchPage());
  const { drop, click } = user(page);
  const paper = page.getByRole('region', { name: 'Document' });
  const file = join(scratchFolder(), 'cr.docx');
  writeFileSync(file, hangingUp('shall silence the long clock'));
  await drop(file);
  await paper.getByText('2 of 3 steps read').waitFor();
  await page.getByText('The run is incomplete').waitFor(SEARCH);
  await click('Teach…', paper);
  await page.getByLabel('mean').fill('stop TFP5');
  await click('Teach');
  await paper.getByText('All 3 steps read').waitFor();
  expect(await page.getByText('The run is incomplete').count()).toBe(0);

  writeFileSync(`${file}.pdf`, '%PDF-1.7');
  await drop(`${file}.pdf`);
  await page.getByText(/this is a PDF/).waitFor();
  saveAsWordDoes(file, hangingUp('shall start timer TFP7'));
  await paper.locator('[data-light=ran]', { hasText: 'shall start timer TFP7' }).waitFor();
});

desktopTest('the app starts on a document, and a half-written save keeps the run', async () => {
  const file = join(scratchFolder(), 'cr.docx');
  writeFileSync(file, hangingUp('shall stop timer TFP5'));
  const { page } = (bench = await launchApp({ file }));
  const paper = page.getByRole('region', { name: 'Document' });
  const lit = (words) => paper.locator('[data-light]', { hasText: words }).waitFor(SEARCH);
  await lit('shall stop timer TFP5');
  writeFileSync(file, readFileSync(file).subarray(0, 800));
  await paper.getByText('The last save was not taken').waitFor();
  await lit('shall stop timer TFP5');
  saveAsWordDoes(file, hangingUp('shall start timer TFP7'));
  await lit('shall start timer TFP7');
  expect(await bench.asked()).toEqual([]);
});
