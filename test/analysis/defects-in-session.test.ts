import { expect, test } from 'vitest';
import { runChecked } from '../../core/analysis/index.ts';
import { load } from '../helpers.ts';
import { openBench } from '../session/harness.ts';

const CALL = '# Mine\nues: { alice: {}, bob: {} }\nscript:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
const defect = { id: 'private-media-left-up' };

async function searched() {
  const bench = await openBench(CALL);
  await bench.send('explore', { indications: 1, drops: 0 });
  return { ...bench, listed: () => bench.view.job.defects.find(({ id }) => id === defect.id) };
}

test('a defect opens at the moment at which it goes wrong, and the next search starts where the first did', async () => {
  const { send, view, listed, rows } = await searched();
  const { summary } = view.job;
  await send('openDefect', { defect });
  const items = await rows();
  expect(view.document.title).toBe(listed().harm);
  expect(items.find(({ row }) => row === view.moment.row).label).toMatch(/^Media left up/);
  expect(items.filter(({ provokes }) => provokes)).toMatchObject([{ label: 'User releases the call' }]);
  await send('explore', { indications: 1, drops: 0 });
  expect([view.document.name, view.job.summary]).toEqual(['test.yaml', summary]);
});

test('a defect is marked as known in the scenario that was searched, even while its run is shown', async () => {
  const { send, view, listed, disk } = await searched();
  await send('save');
  await send('openDefect', { defect });
  await send('markDefect', { defect, known: true });
  expect([listed().known, view.document.name]).toEqual([true, 'saved.yaml']);
  await send('save');
  expect(disk['saved.yaml']).toMatch(/^# Mine[^]*known:\n {2}- \{ defect: private-media-left-up, severity: latent/);
  await send('markDefect', { defect, known: false });
  expect(listed().known).toBe(false);
});

test('a mark never goes into another scenario', async () => {
  const { send } = await searched();
  await send('new');
  await expect(send('markDefect', { defect, known: true })).rejects.toThrow(/this search was of test.yaml/);
});

test('a defect is saved as a test that fails', async () => {
  const { send, disk } = await searched();
  await send('saveDefectTest', { defect });
  expect(runChecked(load(disk['saved.yaml'])).failures).toEqual([expect.stringContaining('media-left-up')]);
});
