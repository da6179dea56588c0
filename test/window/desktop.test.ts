// What only the desktop app does: its walls, its menu, its files, and its recovery from a crash.
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect } from 'vitest';
import { testNeedingOutside, workspace } from '../tools.ts';
import { electronPath, launchApp } from './launch.ts';
import { user } from './user.ts';

const test = testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath);
const SCENARIO = '# Mine\ntitle: First\nues: { alice: {}, bob: {} }\n';
let bench;

async function start(options) {
  bench = await launchApp(options);
  const choose = (id) =>
    bench.app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id);
  return { ...bench, ...user(bench.page), choose };
}

async function crash(app) {
  const pid = await app.evaluate(() => process.pid);
  await Promise.all([app.waitForEvent('close'), process.kill(pid, 'SIGKILL')]);
}

afterEach(() => bench?.close().catch(() => {}));

test('the window has no Node, no way out, and no say over files', async () => {
  const { app, page } = await start();
  const preferences = await app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ contextIsolation: true, sandbox: true, nodeIntegration: false });
  expect(
    await page.evaluate(() => [typeof require, typeof process, Object.keys(window.bench), window.open('about:blank')]),
  ).toEqual(['undefined', 'undefined', ['request', 'subscribe'], null]);
  expect(
    await page.evaluate(() =>
      fetch('data:,x').then(
        () => 'allowed',
        () => 'refused',
      ),
    ),
  ).toBe('refused');
  expect(
    await page.evaluate(() => window.bench.request({ type: 'saved', file: 'elsewhere.yaml', name: 'a', text: '' })),
  ).toHaveProperty('error');
  const { path } = workspace({ 'other.html': 'other' });
  const shown = () => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getURL());
  const before = await shown();
  const tried = app.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) =>
        BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      ),
  );
  await page.evaluate((url) => void setTimeout(() => (location.href = url), 200), `file://${path('other.html')}`);
  expect([await tried, await shown()]).toEqual([true, before]);
});

test('the native menu opens and saves; a failed save says why; a change on disk is offered', async () => {
  const { path } = workspace({ 'mine.yaml': SCENARIO });
  const { page, click, menu, ue, choose, prepare, asked } = await start();
  await prepare({ open: path('mine.yaml'), save: path('missing/other.yaml') });
  await choose('open');
  await page.getByRole('heading', { name: 'First' }).waitFor();
  await click('Private call', ue('alice'));
  await choose('saveAs');
  await expect
    .poll(asked)
    .toEqual([expect.stringMatching(/cannot write .*other.yaml: there is no such file or folder/)]);
  await choose('save');
  await expect.poll(() => readFileSync(path('mine.yaml'), 'utf8')).toMatch(/^# Mine\n[^]*private.call/);

  writeFileSync(path('mine.yaml'), SCENARIO.replace('First', 'Second'));
  await click('Reload it');
  await page.getByRole('heading', { name: 'Second' }).waitFor();
  await menu('Scenario', 'New');
  await menu('Scenario', 'mine.yaml');
  await page.getByRole('heading', { name: 'Second' }).waitFor();
});

test('a change file that is edited is offered, and one that is renamed costs no work, even in a crash', async () => {
  const change = (title) => `title: ${title}\nchanges: [{ clause: 11.2.3.4.6A, delete: true }]\n`;
  const { path } = workspace({ 'mine.yaml': `${SCENARIO}revision: cr.yaml\n`, 'cr.yaml': change('Old text') });
  const first = await start({ file: path('mine.yaml') });
  const revision = ({ page }) => page.getByRole('button', { name: 'Revision' }).first().innerText();
  await first.click('Add UE');
  await first.click('Add');

  // As a word processor saves.
  writeFileSync(path('cr.tmp'), change('New text'));
  renameSync(path('cr.tmp'), path('cr.yaml'));
  await first.page.getByText('cr.yaml has changed on disk.').waitFor();
  expect(await revision(first)).toContain('Old text');
  await first.click('Reload it');
  await expect.poll(() => revision(first)).toContain('New text');
  await first.ue('carol').waitFor();

  renameSync(path('cr.yaml'), path('cr-r1.yaml'));
  await first.page.getByText('cr.yaml is no longer on disk.').waitFor();
  const kept = () => Object.values(JSON.parse(readFileSync(join(first.userData, 'recovery.json'), 'utf8')).held.files);
  await expect.poll(kept).toEqual([btoa(change('New text'))]);
  await crash(first.app);

  const second = await start({ userData: first.userData, answer: 0 });
  await second.page.getByText('cr.yaml is no longer on disk.').waitFor();
  expect(await revision(second)).toContain('New text');
  await second.prepare({ message: 0 });
  await Promise.all([
    second.app.waitForEvent('close'),
    second.app.evaluate(({ app }) => void setTimeout(() => app.quit())),
  ]);
  expect(readFileSync(path('mine.yaml'), 'utf8')).toMatch(/carol[^]*revision: cr.yaml/);
});

test('a chart goes to the clipboard, and an exported one dropped on the window restores its run', async () => {
  const { app, page, click, menu, sees, saved } = await start();
  await click('Export');
  await click('Copy as picture');
  await page.getByText('Copied as a picture').waitFor();
  const svg = readFileSync(await saved('chart.svg', () => click('Save…')), 'utf8');
  await page.getByLabel('Format').selectOption('puml');
  await click('Copy as text');
  await expect
    .poll(() => app.evaluate(({ clipboard }) => clipboard.readText()), { timeout: 20_000 })
    .toContain('@startuml');
  await click('Close');
  await menu('Scenario', 'New');
  await page.evaluate((content) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'chart.svg'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, svg);
  await sees('bob', 'Q2');
});

test('closing with unsaved work asks first', async () => {
  const { app, page, click, ue, prepare, asked } = await start();
  await click('Private call', ue('bob'));
  await prepare({ message: 2 });
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await expect.poll(asked).toEqual(['Save your changes to private-upgrade-lost.yaml?']);
  expect(await page.title()).toMatch(/^• /);
});

test('work survives a crash of the window, and is offered back after a crash of the app', async () => {
  const first = await start();
  await first.click('Dark theme');
  await first.click('Add UE');
  await first.click('Add');
  await first.ue('carol').waitFor();
  const shown = await first.app.evaluate(async ({ BrowserWindow, session }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    session.defaultSession.flushStorageData();
    webContents.forcefullyCrashRenderer();
    await new Promise((resolve) => webContents.once('did-finish-load', resolve));
    return webContents.executeJavaScript(
      `new Promise((resolve) => setInterval(() => document.querySelector('.ue-list') && resolve(document.body.innerText), 50))`,
    );
  });
  expect(shown).toContain('carol');

  await expect.poll(() => existsSync(join(first.userData, 'recovery.json'))).toBe(true);
  await crash(first.app);
  const second = await start({ userData: first.userData, answer: 0 });
  await second.ue('carol').waitFor();
  expect(await second.asked()).toEqual([expect.stringContaining('Restore your unsaved work')]);
  expect(await second.page.evaluate(() => document.documentElement.dataset.theme)).toBe('dark');
});
