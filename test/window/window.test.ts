// The real window, driven as a person would drive it.
import { readFileSync } from 'node:fs';
import { afterEach, expect } from 'vitest';
import { hasShared, testNeeding } from '../tools.ts';
import { chromePath, electronPath, launch, launchPage } from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const test = testNeeding('Electron with a display, or Chrome (see docs/testing.md)', electronPath ?? chromePath);
let bench;

async function start(example, launcher = launch, options) {
  // Where CI is given an Electron, it must not fall back to Chrome unnoticed.
  if (process.env.CI && hasShared) expect(electronPath).toBeDefined();
  bench = await launcher(options);
  const actions = user(bench.page);
  if (example) await actions.openExample(example);
  return { page: bench.page, ...actions };
}

afterEach(async () => {
  const errors = bench?.errors ?? [];
  await bench?.close();
  bench = undefined;
  expect(errors).toEqual([]);
});

test('one click shows an emergency upgrade with a lost packet', async () => {
  const { page, click, row, sees, graph } = await start();
  await click('Play this scenario');
  await row(/SETUP REQUEST \(emergency.*it is lost/).waitFor();
  await sees('bob', 'Q2');
  await click('Q');
  await graph('Q')
    .locator('.graph-state.current', { hasText: /Q2.*bob/ })
    .waitFor();
  await row(/it is lost/).click();
  await graph('Q').locator('.last-taken', { hasText: 'User upgrades the call' }).waitFor();
  await page.getByRole('article', { name: /11.2.3.4.5.1 User upgrades/ }).waitFor();
  await page.getByRole('tab', { name: 'Message' }).click();
  await page.getByText(/^0000 {2}08 /).waitFor();
});

test('place a call, drop a packet, upgrade, join a group call, and export the chart', async () => {
  const { page, click, menu, ue, row, sees } = await start();
  await menu('Scenario', 'New');
  await click('Private call', ue('alice'));
  await sees('bob', 'P4');
  await menu('Drop next…', 'PRIVATE CALL SETUP REQUEST');
  await click('Upgrade', ue('alice'));
  await row(/SETUP REQUEST \(emergency.*it is lost/).waitFor();
  for (const name of ['alice', 'bob']) await sees(name, 'Q2');
  await click('Options: Group call', ue('carol'));
  await page.getByRole('dialog').getByLabel('Type').selectOption('emergency');
  await click('Group call', page.getByRole('dialog'));
  for (const name of ['alice', 'bob', 'carol']) await sees(name, 'T1');
  await click('Export');
  await page.getByRole('img', { name: 'Preview of the export' }).waitFor();
  expect(readFileSync(await bench.saved('chart.svg', () => click('Save…')), 'utf8')).toMatch(
    /Q2: in-progress[^]*GROUP CALL ANNOUNCEMENT/,
  );
  await page.getByLabel('Format').selectOption('png');
  expect(
    readFileSync(await bench.saved('chart.png', () => click('Save…')))
      .subarray(1, 4)
      .toString(),
  ).toBe('PNG');
});

test('editing a step changes the chart, with completion and an inline error on the way', async () => {
  const { page, click, row } = await start();
  await click('Run to the end');
  await row(/TFP1 expires/).click();
  await click('Edit');
  await page.getByRole('textbox', { name: 'Procedure' }).getByText('start TFP1').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\n- stop TFP');
  await page.getByRole('alert').filter({ hasText: 'unknown timer "TFP"' }).waitFor();
  await page.getByRole('option', { name: 'TFP5', exact: true }).click();
  await row(/start TFP1 40 ms, stop TFP5/).waitFor();
  expect(readFileSync(await bench.saved('mine.yaml', () => click('Save as change file…')), 'utf8')).toMatch(
    /base: published[^]*after: start TFP1, insert: \[ ?stop TFP5/,
  );
});

test('a user in emergency overrides the talker with a held button', async () => {
  const { page, click, ue, sees } = await start('An upgrade that overrides the talker');
  await page.getByLabel('Timeline').fill('900');
  await ue('bob').getByText('Talking', { exact: true }).waitFor();
  await click('Run to the end');
  // Until the slider has moved, setting it to where it was is no change.
  await page.getByText('End of the scenario').waitFor();
  await page.getByLabel('Timeline').fill('900');
  await click('Upgrade', ue('alice'));
  await sees('bob', 'Q2');
  await ue('alice').getByRole('button', { name: 'Push to talk' }).hover();
  await page.mouse.down();
  await ue('alice').getByText('Talking', { exact: true }).waitFor();
  await sees('bob', 'O: has no permission');
  await page.mouse.up();
  await sees('alice', 'O: silence');
});

test('an on-network upgrade reaches MEG 2 at every member', async () => {
  const { click, menu, ue, sees } = await start();
  await menu('Scenario', 'New');
  await click('On-network call', ue('alice'));
  await sees('alice', 'C: in the group session');
  await click('Upgrade', ue('alice'));
  for (const name of ['alice', 'bob', 'carol']) await sees(name, 'MEG2');
});

test('rewind and branch; drop from an arrow; undo; stop at a breakpoint', async () => {
  const { page, click, ue, row, sees } = await start();
  await click('Run to the end');
  await row(/set-up by alice/).click();
  await row(/bob enters Q1/).click();
  await sees('alice', 'Q1');
  await click('Release', ue('bob'));
  await sees('alice', 'P1');
  expect(await row(/upgrades the call/).count()).toBe(0);
  await click('Undo');

  await row(/bob sends PRIVATE CALL ACCEPT /)
    .first()
    .click();
  await click('Drop, delay…');
  await click('Drop');
  await row(/bob sends PRIVATE CALL ACCEPT .*it is lost/).waitFor();
  await row(/TFP4 expires/).waitFor();
  await click('Undo');

  await click('Reset');
  await page.getByRole('tab', { name: 'Breakpoints' }).click();
  await page.getByLabel('Which', { exact: true }).selectOption('Q2');
  await click('Add breakpoint');
  await click('Play');
  await page.getByText('Breakpoint: state Q2 at alice').waitFor();
  await sees('bob', 'Q1');
});

test('a presentation steps with the keys of a clicker, with a caption for each step', async () => {
  const { page, click, row } = await start();
  await click('Present');
  const caption = async (key, text) => {
    await page.keyboard.press(key);
    await page.locator('.big-caption', { hasText: text }).waitFor();
  };
  await caption('PageDown', 'Alice calls Bob');
  await caption('ArrowRight', 'bob receives PRIVATE CALL SETUP REQUEST. Answer automatically (11.2.2.4.3.2)');
  await caption('PageUp', 'Alice calls Bob');
  await row(/bob enters P5/).waitFor({ state: 'detached' });
  expect(
    await page.locator('.big-caption').evaluate((element) => parseFloat(getComputedStyle(element).fontSize)),
  ).toBeGreaterThan(18);
  await click('Stop presenting');
  await page.getByRole('region', { name: 'Network' }).waitFor();
});

test('a search can be cancelled, and its finding opens as a run', async () => {
  const { page, click, row } = await start();
  await click('Explore');
  await page.getByLabel('Indications', { exact: false }).last().selectOption('4');
  await page.getByLabel('Drops').selectOption('3');
  await click('Search');
  await page.locator('.finding-row').first().waitFor();
  await click('Cancel');
  await page.getByText('The search is incomplete').waitFor();
  await page.locator('.finding-row', { hasText: 'stray timer' }).first().click();
  await row(/Stray timer/)
    .first()
    .waitFor();
});

testNeeding('Chrome', chromePath)('the exported page is the whole bench, offline', async () => {
  const exporter = await start('A group call becomes an emergency');
  await exporter.click('Export');
  await exporter.page.getByLabel('Format').selectOption('html');
  const html = await bench.saved('demo.html', () => exporter.click('Save…'));
  await bench.close();

  const { page, click, ue, sees } = await start(undefined, launchPage, { html });
  await click('Run to the end');
  await sees('carol', 'T2');
  await click('Upgrade', ue('carol'));
  await sees('alice', 'T1');
  await click('Compare');
  await page.getByRole('group', { name: 'Aligned charts' }).waitFor();
  await click('Close');
  await click('Export');
  for (const [format, start] of [
    ['pdf', '%PDF'],
    ['docx', 'PK'],
    ['html', '<!doctype'],
  ]) {
    await page.getByLabel('Format').selectOption(format);
    expect(
      readFileSync(await bench.saved(`out.${format}`, () => click('Save…'))).toString('latin1', 0, start.length),
    ).toBe(start);
  }
  expect(bench.requests.filter((url) => !/^(blob:|data:)/.test(url) && !url.endsWith('/demo.html'))).toEqual([]);
});

test('an accessibility check finds nothing serious, in either theme', async () => {
  const { page, click, row } = await start();
  const check = async (where) => expect(await faultsOfAccess(page), where).toEqual([]);
  await check('at the start');
  await click('Run to the end');
  await row(/TFP1 expires/).click();
  for (const tab of await page.getByRole('tab').all()) await tab.click().then(() => check('a tab'));
  await click('Dark theme');
  await check('dark');
  for (const name of [
    'Procedures',
    'Compare',
    'Explore',
    'Sweep',
    'Export',
    'Settings of alice',
    'Inject…',
    'Keyboard shortcuts',
  ]) {
    await click(name);
    await check(name);
    await click('Close');
  }
  await click('Present');
  await check('presenting');
});
