// The state graphs in the real window.
import { afterEach, expect } from 'vitest';
import { testNeeding } from '../tools.ts';
import { chromePath, electronPath, launch } from './launch.ts';
import { faultsOfAccess, user } from './user.ts';

const test = testNeeding('Electron with a display, or Chrome (see docs/testing.md)', electronPath ?? chromePath);
let bench;

async function start(example) {
  bench = await launch();
  const { page } = bench;
  const actions = user(page);
  if (example) await actions.openExample(example);
  const state = (machine, name) => actions.graph(machine).getByRole('button', { name: new RegExp(`^${name}`) });
  const markers = (machine, name) => expect.poll(() => state(machine, name).locator('.marker').allInnerTexts(), SOON);
  return { page, state, markers, ...actions };
}

const SOON = { timeout: 20_000 };

afterEach(async () => {
  const errors = bench?.errors ?? [];
  await bench?.close();
  bench = undefined;
  expect(errors).toEqual([]);
});

test('a marker travels along its edge, and the edge opens its procedures to mouse and keyboard', async () => {
  const { page, click, graph, state, markers } = await start();
  await markers('P', 'P0').toEqual(['alice', 'bob']);
  await page.evaluate(() =>
    addEventListener('animationstart', ({ target }) => {
      if (target.matches('.travelling')) globalThis.trip = [target.textContent, target.style.offsetPath];
    }),
  );
  await click('Step');
  await markers('P', 'P2').toEqual(['alice']);
  const [who, path] = await page.evaluate(() => globalThis.trip);
  const line = await graph('P').locator('[data-edge="P0 P2"].lit .line').getAttribute('d');
  const numbers = (text) => text.match(/[\d.]+/g).join(' ');
  expect(who).toBe('alice');
  expect(numbers(path)).toContain(numbers(line.split('L').slice(0, -1).join(' ')));

  const point = await graph('Q')
    .locator('[data-edge="Q2 Q1"] .line')
    .evaluate((edge) => {
      const { x, y } = edge.getPointAtLength(edge.getTotalLength() / 2).matrixTransform(edge.getScreenCTM());
      return [x, y];
    });
  await page.mouse.click(...point);
  const pop = page.getByRole('dialog', { name: 'Procedures' });
  await pop.waitFor();
  expect(await pop.locator('dt').count()).toBe(4);
  await pop.getByText('11.2.3.4.6A').click();
  await pop.getByText(/shall enter the "Q1/).waitFor();
  expect(await faultsOfAccess(page)).toEqual([]);
  await page.keyboard.press('Escape');

  await state('Q', 'Q1').press('Enter');
  await pop.getByText('User upgrades the call to emergency').waitFor();
  expect(await pop.locator('section > h3').allInnerTexts()).toEqual(['Q1 → Q2', 'Q1 → Q0', 'Within Q1']);
  await page.keyboard.press('Escape');
  await state('Q', 'Q1').and(page.locator(':focus')).waitFor();
});

test('six UEs share one graph as a count, and one UE can be chosen', async () => {
  const { page, click, markers } = await start('Six UEs, one of them late');
  await markers('S', 'S1').toEqual(['6 UEs']);
  await click('Run to the end');
  await markers('T', 'T3').toEqual(['6 UEs']);
  await page.getByLabel('Whose graphs').selectOption('frank');
  await markers('T', 'T3').toEqual(['frank']);
});

test('the machine that changes comes into view, unless one was chosen', async () => {
  const { page, click, graph, markers, openExample } = await start('On-network upgrade with an alert');
  await graph('C').waitFor();
  expect(await graph('GS').count()).toBe(0);
  await page.getByLabel('Timeline').fill('1005');
  await markers('GS', 'GS:.*in-progress emergency').toEqual(['server']);
  await page.getByLabel('Timeline').fill('1010');
  await click('MEGC');
  await graph('MEGC').getByText('SIP 200 (OK) received').waitFor();
  expect(await page.locator('.tile').count()).toBe(1);

  await openExample('An old UE meets a new one');
  await click('Run to the end');
  await click('Q');
  await graph('Q, draft').locator('.marker', { hasText: 'bob' }).waitFor();
  await graph('Q, published (reconstructed)').locator('.marker', { hasText: 'alice' }).waitFor();
});

test('a comparison marks the edges that a revision adds', async () => {
  const { page, click } = await start();
  await click('Compare');
  await page.getByLabel('Before').selectOption('draft');
  await page.getByRole('tab', { name: /changes in P, Q, T/ }).click();
  await page.getByRole('button', { name: /Adds the edge Q1 → Q0/ }).click();
  const added = page.getByRole('figure', { name: 'Machine Q, compared' }).locator('.graph-edge.added');
  await expect
    .poll(() => added.evaluateAll((all) => all.map((edge) => edge.dataset.edge)), SOON)
    .toEqual(['Q2 Q0', 'Q1 Q0']);
  expect(await faultsOfAccess(page)).toEqual([]);
});
