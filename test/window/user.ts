import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** What an accessibility check finds serious. */
export async function faultsOfAccess(page) {
  if (await page.evaluate(() => !globalThis.axe))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

/** What a person does in the window, in their own words. */
export function user(page) {
  const click = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const ue = (name) => page.getByRole('region', { name, exact: true });
  const menu = async (button, item) => {
    await click(button);
    await page.getByRole('menuitem', { name: item, exact: true }).click();
  };
  return {
    click,
    menu,
    ue,
    row: (name) => page.getByRole('option', { name }),
    graph: (machine) => page.getByRole('figure', { name: `Machine ${machine}`, exact: true }),
    async sees(name, state) {
      await ue(name).scrollIntoViewIfNeeded();
      await ue(name).getByText(state, { exact: true }).waitFor();
    },
    /** Drags a file from the disk onto the window. */
    async drop(path) {
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: [path], dragOperationsMask: 1 };
      const drag = (type) => session.send('Input.dispatchDragEvent', { type, x: 600, y: 400, data });
      // A page takes no input until it has been painted.
      do await drag('dragEnter').then(() => drag('dragOver'));
      while ((await page.locator('.drop-zone').count()) === 0);
      await drag('drop');
    },
    async openExample(title) {
      await menu('Scenario', 'Examples…');
      await page.getByRole('button', { name: title }).click();
      await page.getByRole('heading', { name: title }).waitFor();
    },
  };
}
