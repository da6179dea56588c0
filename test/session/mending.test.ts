// From a defect, by way of a repair, to a change request.
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { linesOf, readPaper } from '../../core/document/index.ts';
import { makeDocx } from '../document/make-docx.ts';
import { openBench } from './harness.ts';

const CALL = 'ues: { alice: {}, bob: {} }\nscript:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
const RELEASED = `${CALL}  - { at: 1s, ue: alice, do: private.release }\n`;
const QUICK_CANCEL = `${CALL}  - { at: 1s, ue: alice, do: private.upgrade }
  - { at: 1.01s, ue: alice, do: private.downgrade }
faults: [{ drop: PRIVATE CALL SETUP REQUEST, nth: 2 }]
revision: stored-call-type\n`;
const defect = { id: 'private-timers-outlive-call' };
const REQUEST = { title: 'Stop the call timer', figure: 'run', date: '2026-01-02T03:04:05Z' };

const findings = ({ moment }) =>
  moment.checks.filter(({ kind, text }) => kind === 'finding' && /TFP1|never/.test(text));
const textOf = (bytes, side) =>
  linesOf(readPaper(bytes, 'cr.docx').paragraphs, side)
    .map(({ text }) => text)
    .join('\n');

test('a defect is mended with one click, undone, and carried back to the scenario that was searched', async () => {
  const { send, view, user } = await openBench(CALL);
  await send('explore', { indications: 1, drops: 0 });
  await send('mendDefect', { defect });
  const [best] = view.job.repairs;
  expect(best).toMatchObject({
    mends: expect.arrayContaining([expect.objectContaining(defect)]),
    introduces: [],
    isApplied: false,
  });
  expect(findings(view)).not.toEqual([]);

  await send('applyRepair', { id: best.id });
  expect([findings(view), view.document.revision, view.job.repairs[0].isApplied]).toEqual([[], best.title, true]);
  expect(view.document.story).toBe('');
  await send('undo');
  expect([view.document.edited, view.job.repairs[0].isApplied]).toEqual([false, false]);
  await send('redo');

  // A wider repair takes its place, and does not stand on top of it.
  await send('mendEverywhere');
  const wider = view.job.repairs.find(({ isApplied }) => !isApplied);
  await send('applyRepair', { id: wider.id });
  expect(view.job.repairs.filter(({ isApplied }) => isApplied)).toMatchObject([{ id: wider.id }]);
  const changes = parse(view.document.text).revision.changes.map((entry) => JSON.stringify(entry));
  expect(new Set(changes).size).toBe(changes.length);

  await send('explore', { indications: 1, drops: 0 });
  expect([view.document.name, view.document.revision, user.asked]).toEqual(['test.yaml', wider.title, 0]);
  expect(view.document.dirty).toBe(true);
});

test('a finding of any run is mended, and the repair fits no other procedures', async () => {
  const { send, view } = await openBench(QUICK_CANCEL);
  await send('end');
  await expect(send('mendFinding', { row: 0 })).rejects.toThrow('not a finding');
  await send('mendFinding', { row: findings(view)[0].row });
  const [first] = view.job.repairs;
  await send('applyRepair', { id: first.id });
  await send('nameChange', { title: 'Mine' });
  expect([findings(view), view.job.repairs[0].isApplied]).toEqual([[], true]);
  await send('set', { path: ['revision'], value: 'draft' });
  expect(view.job.isOutdated).toBe(true);
  await expect(send('applyRepair', { id: first.id })).rejects.toThrow('mend again');
});

test('mending can be cancelled, and leaves the scenario as it was', async () => {
  const { send, view } = await openBench(QUICK_CANCEL);
  await send('end');
  const { text } = view.document;
  const mending = send('mendFinding', { row: findings(view)[0].row });
  while (!view.job?.running) await Promise.resolve();
  await send('cancelMend');
  await mending;
  expect(view.job).toMatchObject({ running: false, summary: expect.stringContaining('Stopped at your request') });
  expect(view.document.text).toBe(text);
});

test('where no edit will do, it says so', async () => {
  const { send, view } = await openBench(`${CALL}properties: [{ name: never, holds: "false" }]\n`);
  await send('end');
  await send('mendFinding', { row: findings(view)[0].row });
  expect(view.job).toMatchObject({ running: false, repairs: [], summary: expect.stringMatching(/\w+ \w+/) });
});

test('a change request needs a change, and keeps the words of the user’s document', async () => {
  const paper = makeDocx([
    ['Heading 6', '11.2.2.4.5.1\tHanging up'],
    'While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to release the call, the MCPTT client:',
    ['B1', '1)\tshall send a PRIVATE CALL RELEASE message to the peer; and'],
    ['B1', '2)\tshall move to the "P3: waiting for release response" state.'],
  ]);
  const { send, disk, user } = await openBench(RELEASED, { 'mine.docx': paper });
  await expect(send('saveRequest', REQUEST)).rejects.toThrow('no change to request');
  user.target = 'mine.docx';
  await send('open');
  const { source } = (await send('procedures')).find(({ id }) => id === '11.2.2.4.5.1');
  await send('editProcedure', { editor: 1, text: source.replace(/^ {2}- enter P3/m, '  - stop TFP5\n$&') });
  user.target = 'cr.docx';
  expect(await send('saveRequest', REQUEST)).toMatchObject({ name: 'cr.docx', clauses: ['11.2.2.4.5.1'] });
  expect(textOf(disk['cr.docx'], 'after')).toMatch(
    /Stop the call timer[^]*While in the[^]*stop timer TFP5[^]*shall move to/,
  );
  expect(textOf(disk['cr.docx'], 'before')).not.toMatch(/shall stop timer TFP5.*\n.*shall move to/);
});

test('edits to a request with tracked changes are written as part of it, or as a further request', async () => {
  const paper = makeDocx(
    [
      ['Heading 6', '11.2.2.4.5.1\tHanging up'],
      'While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to release the call, the MCPTT client:',
      ['B1', '1)\tshall send a PRIVATE CALL RELEASE message{+ to the peer+}; and'],
      ['B1', '2)\tshall move to the "P3: waiting for release response" state.'],
    ],
    { cover: { spec: '24.379', cr: '0007', title: 'Mine' } },
  );
  const { send, disk, user } = await openBench(RELEASED, { 'mine.docx': paper });
  expect(await send('ownRequest')).toBeUndefined();
  user.target = 'mine.docx';
  await send('open');
  expect(await send('ownRequest')).toEqual({ name: 'mine.docx', title: 'Mine', isEdited: false });
  const { source } = (await send('procedures')).find(({ id }) => id === '11.2.2.4.5.1');
  await send('editProcedure', { editor: 1, text: source.replace(/^ {2}- enter P3/m, '  - stop TFP5\n$&') });
  expect(await send('ownRequest')).toMatchObject({ isEdited: true });
  for (const amends of [true, false]) {
    user.target = `${amends}.docx`;
    await send('saveRequest', { ...REQUEST, title: '', amends });
    const [before, after] = ['before', 'after'].map((side) => textOf(disk[user.target], side));
    expect([before.includes('0007'), before.includes('to the peer;')]).toEqual([amends, !amends]);
    expect(after).toMatch(/to the peer;\n.*stop timer TFP5/);
  }
  await send('paperSide', { side: 'before' });
  expect(await send('ownRequest')).toBeUndefined();
});
