// How the desktop app meets its system: files from outside, the dialogs' folder, and the menus of macOS.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { afterEach, expect } from 'vitest';
import { root } from '../helpers.ts';
import { testNeedingOutside, workspace } from '../tools.ts';
import { electronPath, launchApp } from '../window/launch.ts';

const test = testNeedingOutside('Electron with a display (see docs/testing.md)', electronPath);
const scenario = (title) => `title: ${title}\nues: { alice: {}, bob: {} }\n`;
let bench;

afterEach(() => bench?.close().catch(() => {}));

const shows = (title) => bench.page.getByText(title).first().waitFor();
const fromFinder = (file) =>
  bench.app.evaluate(({ app }, path) => void app.emit('open-file', { preventDefault() {} }, path), file);

/** What the dialog of this menu item is given, when the user then cancels it. */
const dialogOf = (id) =>
  bench.app.evaluate(
    ({ dialog, Menu }, item) =>
      new Promise((resolve) => {
        dialog.showOpenDialog = dialog.showSaveDialog = async (_, options) => {
          resolve(options);
          return { filePaths: [], filePath: '' };
        };
        Menu.getApplicationMenu().getMenuItemById(item).click();
      }),
    id,
  );

test('files come from the command line, a second start and Finder; macOS has a Window menu', async () => {
  const { folder, path } = workspace({
    one: scenario('Aleph'),
    'two.yaml': scenario('Beth'),
    'é.yaml': scenario('Gimel'),
  });
  bench = await launchApp({ file: `--open=${path('one')}` });
  await shows('Aleph');
  const args = ['--no-sandbox', `--user-data-dir=${bench.userData}`, root, 'two.yaml'];
  await once(spawn(electronPath, args, { cwd: folder, stdio: 'ignore' }), 'exit');
  await shows('Beth');

  await bench.app.evaluate(({ Menu }) => {
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    // Electron would call a function that it has only on macOS.
    Menu.setApplicationMenu = (menu) => void (globalThis.menu = menu);
  });
  await fromFinder(path('é.yaml'));
  await shows('Gimel');
  const menus = () => bench.app.evaluate(() => globalThis.menu?.items.map(({ label }) => label));
  await expect.poll(menus, { timeout: 20_000 }).toContain('Window');
});

test('dialogs start in the last folder used, also after a restart, while it is there', async () => {
  const { folder, path } = workspace({ 'mine.yaml': scenario('Aleph') });
  bench = await launchApp({ file: path('mine.yaml') });
  await shows('Aleph');
  await bench.close();

  bench = await launchApp({ userData: bench.userData });
  const { defaultPath, filters } = await dialogOf('open');
  expect(defaultPath).toBe(folder);
  expect(filters[0].extensions).toEqual(expect.arrayContaining(['docx', 'doc', 'zip', 'txt', 'yaml']));
  expect((await dialogOf('saveAs')).defaultPath).toContain(folder);
  rmSync(folder, { recursive: true });
  expect((await dialogOf('open')).defaultPath).toBe(await bench.app.evaluate(({ app }) => app.getPath('documents')));
});
