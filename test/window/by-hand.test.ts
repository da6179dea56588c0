// Playing the UEs and editing a procedure by hand, in the real window.
import { afterEach, expect } from 'vitest';
import { testNeeding, testNeedingOutside } from '../tools.ts';
import { chromePath, electronPath, launch, launchApp } from './launch.ts';
import { user } from './user.ts';

const test = testNeeding('Electron with a display, or Chrome (see docs/testing.md)', electronPath ?? chromePath);
let bench;

async function start(launcher = launch) {
  bench = await launcher();
  return { page: bench.page, ...user(bench.page) };
}

afterEach(async () => {
  const errors = bench?.errors ?? [];
  await bench?.close();
  bench = undefined;
  expect(errors).toEqual([]);
});

test('Done keeps a mistake, then asks for a name, which is listed among the revisions', async () => {
  const { page, click, row } = await start();
  await click('Run to the end');
  await row(/TFP1 expires/).click();
  await click('Edit');
  const editor = page.getByRole('textbox', { name: 'Procedure' });
  await editor.getByText('start TFP1').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\n- stop TFP55');
  await click('Done');
  await page.getByRole('button', { name: 'Discard this text' }).waitFor();
  await editor.getByText('stop TFP55').click();
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await click('Done');
  await page.getByRole('dialog', { name: 'Name this change' }).waitFor();
  await page.keyboard.type('Repeating stops the call timer');
  await page.keyboard.press('Enter');
  const revision = page.getByRole('button', { name: /^Revision/ });
  await revision.click();
  await page.getByRole('menuitem', { name: /^draft/ }).click();
  await revision.filter({ hasText: 'draft' }).click();
  await page.getByRole('menuitem', { name: /^Repeating stops/ }).click();
  await revision.filter({ hasText: 'Repeating stops the call timer' }).waitFor();
});

test('each list opens with its search box ready, a lost arrow can be delivered, and an error goes with its cause', async () => {
  const { page, click, menu, row } = await start();
  const searched = async (words) => {
    await expect.poll(() => page.evaluate(() => document.activeElement.type)).toBe('search');
    await page.keyboard.type(words);
  };
  await click('Procedures');
  await searched('11.2.3.4.5.2');
  await page.getByText('1 procedure;').waitFor();
  await click('Close');
  await menu('Scenario', 'Examples…');
  await searched('upgrade lost packet');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await click('Drop next…');
  await searched('accept ack');
  await page.keyboard.press('Enter');
  await click('Run to the end');
  await row(/ACCEPT ACK.*it is lost/).click();
  await page.getByRole('tab', { name: 'Findings' }).click();
  await page.getByText(/; 1 finding$/).waitFor();
  await click('Deliver it after all');
  await page.getByRole('button', { name: '1 fault rule' }).waitFor();

  await click('Settings of alice');
  const timer = page.getByRole('textbox', { name: /^TFP8/ });
  await timer.fill('soon');
  await timer.press('Enter');
  await page.getByText('is not a duration').waitFor();
  await timer.fill('60');
  await timer.press('Enter');
  await expect.poll(() => timer.inputValue()).toBe('60s');
  expect(await page.getByText('is not a duration').count()).toBe(0);
  await click('Close');
});

test('six talking UEs fit the window, and the clock waits behind a dialog', async () => {
  const { page, click, menu, ue, sees } = await start();
  const overflow = () => page.locator('.ue-list').evaluate((list) => list.scrollHeight - list.clientHeight);
  await menu('Scenario', 'New: six UEs queueing for the floor');
  await ue('frank').waitFor();
  expect(await overflow()).toBe(0);
  // Playing six talkers would only keep a slow machine busy.
  const act = async (name, within, shown) => {
    await click(name, within);
    await page.locator('button[aria-label=Pause]').waitFor();
    await page.keyboard.press('End');
    await page.locator('button[aria-label=Play]').waitFor();
    await sees('frank', shown);
  };
  await act('Group call', ue('alice'), 'O: has no permission');
  await act('Upgrade', ue('bob'), 'T1');
  await click('Another call or an alert from carol');
  await act('Alert', page, 'TFE1');
  expect(await overflow()).toBe(0);
  await click('Play');
  await click('Inject…');
  await page.locator('button[aria-label=Play]').waitFor();
  await click('Close');
  await page.locator('button[aria-label=Pause]').waitFor();
});

testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath)(
  'Present from the native menu goes full screen',
  async () => {
    const { page } = await start(launchApp);
    // Whatever the test does in the page counts as a click there, so it only listens.
    const heard = page.waitForEvent('console', (message) => message.text() === 'full screen');
    await bench.app.evaluate(async ({ BrowserWindow, Menu }) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      await webContents.executeJavaScript(`new Promise((resolve) => {
        document.addEventListener('fullscreenchange', () => console.log('full screen'));
        setInterval(() => navigator.userActivation.isActive || resolve(), 100);
      })`);
      Menu.getApplicationMenu().getMenuItemById('present').click();
    });
    await heard;
    expect(await page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  },
);
