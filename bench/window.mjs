// The real window: how soon it is ready, and how fast it answers under a long chart.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { electronPath, launchApp, scratchFolder } from '../test/window/launch.ts';
import { median, round, scenarioFile, table } from './measure.mjs';
import { groupCall } from './workloads.mjs';

/** Runs in the page: milliseconds from a click, or a jump back along the timeline, to the first frame after the page has changed in answer. */
function timeClick(target, watched) {
  return new Promise((resolve) => {
    const state = () => document.querySelector(watched)?.outerHTML;
    const [before, started] = [state(), performance.now()];
    const look = () =>
      state() === before ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - started));
    if (target.matches('input[type=range]')) {
      target.stepDown(Math.floor(target.max / 11 / (target.step || 1)));
      target.dispatchEvent(new Event('input', { bubbles: true }));
    } else {
      target.dispatchEvent(new MouseEvent('click', { bubbles: true }));
    }
    requestAnimationFrame(look);
  });
}

/** Runs in the page: the length of each frame while the chart scrolls a row at a time. */
async function timeScroll(row) {
  let scroller = row;
  while (scroller.scrollHeight <= scroller.clientHeight + 1) scroller = scroller.parentElement;
  const frames = [];
  for (let last = await new Promise(requestAnimationFrame); frames.length < 120;) {
    scroller.scrollTop -= 30;
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}

/** The app's own account, from the start of its process to its first state graph. A driver would add its own delays. */
function startUp() {
  const root = fileURLToPath(new URL('..', import.meta.url));
  const flags = ['--no-sandbox', `--user-data-dir=${scratchFolder()}`];
  const { stdout } = spawnSync(electronPath, [...flags, root, '--smoke'], { encoding: 'utf8' });
  return Number(/ready in (\d+) ms/.exec(stdout)[1]);
}

export async function benchWindow() {
  if (!electronPath) return console.log('\nThe window is not timed: there is no Electron binary or no display.');
  const times = { ready: Array.from({ length: 5 }, startUp), selection: [], 'step back': [], rewind: [], pause: [] };
  const { page, close } = await launchApp({ file: scenarioFile('window', groupCall(50, 7000)) });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const rows = page.locator('.chart-row');
  const settle = () => page.waitForTimeout(400);
  await button('Run to the end').click();
  await button('Choose UEs and layers').click();
  await page.getByLabel('Fold what is routine').uncheck();
  await page.keyboard.press('Escape');
  await page.waitForFunction(() => Number(document.querySelector('.chart').dataset.rows) > 100_000);
  await page.waitForTimeout(5000);
  const size = await page.locator('.chart').getAttribute('data-rows');
  times['frame while scrolling'] = await rows.last().evaluate(timeScroll);
  for (let trial = 0; trial < 9; trial++) {
    await settle();
    times.selection.push(await rows.nth(8 + trial).evaluate(timeClick, '.chart-row[aria-selected=true]'));
    await settle();
    times['step back'].push(await button('Step back').evaluate(timeClick, '.chart-row[aria-selected=true]'));
  }
  for (let trial = 0; trial < 9; trial++) {
    await settle();
    times.rewind.push(await page.getByLabel('Timeline').evaluate(timeClick, '.chart-row[aria-selected=true]'));
  }
  for (let trial = 0; trial < 9; trial++) {
    await button('Play').click();
    await settle();
    times.pause.push(await button('Pause').evaluate(timeClick, 'button[aria-label=Play]'));
  }
  await close();
  const spread = (values) => ({ 'median ms': round(median(values)), 'worst ms': round(Math.max(...values)) });
  table(
    `The window, with 50 UEs and ${size} chart rows`,
    Object.fromEntries(Object.entries(times).map(([name, values]) => [name, spread(values)])),
  );
}
