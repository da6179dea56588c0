// Starts the real thing for a test: the desktop app in Electron, or the one-file page in Chrome.
import { existsSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { _electron, chromium } from 'playwright-core';

const root = resolve(import.meta.dirname, '../..');
const firstThatExists = (paths) => paths.find((path) => path && existsSync(path));

const electronFolder = process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(root, 'node_modules/electron/dist');
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
export const electronPath = hasDisplay
  ? firstThatExists(
      ['electron', 'electron.exe', 'Electron.app/Contents/MacOS/Electron'].map((name) => join(electronFolder, name)),
    )
  : undefined;

export const chromePath = firstThatExists([
  process.env.CHROME_PATH,
  ...process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  ),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]);

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'mcptt-bench-test-'));

async function ready(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.setDefaultTimeout(20_000);
  await page.getByRole('group', { name: 'Playback' }).waitFor();
  return errors;
}

/** Native dialogs cannot be clicked, so the app's are answered from `answers`, and what they asked is kept. */
export async function launchApp({ file, width = 1440, height = 900, userData = scratchFolder(), answer = 1 } = {}) {
  const args = [
    '-r',
    join(import.meta.dirname, 'dialogs.cjs'),
    `--user-data-dir=${userData}`,
    root,
    ...(file ? [file] : []),
  ];
  const app = await _electron.launch({
    executablePath: electronPath,
    args,
    env: { ...process.env, DIALOG_ANSWER: String(answer) },
  });
  const page = await app.firstWindow();
  const errors = await ready(page);
  await app.evaluate(
    ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
    [width, height],
  );
  await page.waitForFunction((wanted) => innerWidth === wanted, width);
  const prepare = (answers) => app.evaluate((_, given) => void Object.assign(globalThis.answers, given), answers);
  return {
    app,
    page,
    errors,
    userData,
    prepare,
    asked: () => app.evaluate(() => globalThis.asked),
    /** Runs `click`, which saves a file, and returns that file's path. */
    async saved(name, click) {
      const path = join(scratchFolder(), name);
      await prepare({ save: path });
      await click();
      await page.getByText(new RegExp(`(Saved|Exported) ${name}`)).waitFor();
      return path;
    },
    close: async () => {
      await prepare({ message: 1 });
      await app.close();
    },
  };
}

export async function launchPage({ html = join(root, 'dist/page/index.html'), width = 1440, height = 900 } = {}) {
  const browser = await chromium.launch({ executablePath: chromePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await (await browser.newContext({ viewport: { width, height } })).newPage();
  const requests = [];
  page.context().on('request', (request) => requests.push(request.url()));
  page.on('dialog', (dialog) => dialog.accept());
  await page.goto(pathToFileURL(html).href);
  return {
    page,
    errors: await ready(page),
    requests,
    async saved(name, click) {
      const [download] = await Promise.all([page.waitForEvent('download'), click()]);
      const path = join(scratchFolder(), name);
      await download.saveAs(path);
      return path;
    },
    close: () => browser.close(),
  };
}

/** The desktop app where there is one, and otherwise the same bench in Chrome. */
export const launch = (options) => (electronPath ? launchApp(options) : launchPage(options));

/** Fails if its page has had an error. */
export async function closeWithoutErrors(bench) {
  await bench?.close();
  if (bench?.errors.length > 0) throw new Error(`the page had errors: ${bench.errors.join('\n')}`);
}
