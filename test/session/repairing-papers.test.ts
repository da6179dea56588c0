// A repair to an author's document: how it is shown, and that it stays with that document.
import { expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { declarationWords } from '../../core/session/views/declaration-words.ts';
import { makeDocx } from '../document/make-docx.ts';
import { openBench } from './harness.ts';

const CALL = 'ues: { alice: {}, bob: {} }\nscript:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
const opening = (verb) =>
  `While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to ${verb} the call, the MCPTT client:`;
const inserted = (verb, ...steps) =>
  makeDocx([
    ['Heading 6', '{+11.2.2.4.7.1\tA new indication+}'],
    `{+${opening(verb)}+}`,
    ...steps.map((step, index) => ['B1', `{+${index + 1})\t${step}.+}`]),
  ]);
const HOLD = inserted('hold', 'shall stop timer TFP5');
const PARK = inserted('park', 'shall stop timer TFP5');
const EDIT = 'clause: 11.2.2.4.7.1\nin: [P4]\non: user private.hold\nsteps: [stop TFP5, start TFP5]\n';

async function bench(text, disk) {
  const opened = await openBench(text, disk);
  const { send, view } = opened;
  const drop = async (name, bytes) => {
    await send('openDropped', { name, base64: Buffer.from(bytes).toString('base64') });
    await vi.waitFor(() => expect(view.document.scripted && !view.paperStatus.search).toBe(true), 60_000);
  };
  return { ...opened, drop };
}

test('a defect of a study is mended in one click; the repair is shown, and stays behind with its document', async () => {
  const { send, view, user, disk, drop, alter } = await bench();
  await drop('hold.docx', HOLD);
  await send('studyChange');
  expect(view.job.cases.filter(({ kind, canMend }) => kind === 'run' && canMend)).toEqual([]);
  const { id } = view.job.cases.find(({ kind, canMend }) => kind === 'introduces' && canMend);
  await send('mendCase', { id });
  const { finding, blamed } = await send('detail', { row: view.moment.row });
  expect([finding, blamed]).toEqual([expect.anything(), expect.anything()]);
  const kinds = () => view.moment.checks.map(({ kind }) => kind);
  expect([new Set(kinds()), await send('paperEdits')]).toEqual([new Set(['finding']), undefined]);
  await send('applyRepair', { id: view.job.repairs[0].id });
  expect(kinds()).not.toContain('fail');
  const edits = await send('paperEdits');
  expect(edits[0].lines[0]).toMatchObject({ text: expect.stringContaining('TFP5'), change: expect.any(String) });

  const { title, staleCaptions } = view.document;
  expect(title).toMatch(/\(altered\)$/);

  user.unsaved = 'cancel';
  await drop('park.docx', PARK);
  expect([await send('paperEdits'), user.asked]).toEqual([edits, 1]);
  user.unsaved = 'discard';
  await drop('park.docx', PARK);
  expect(view.document).toMatchObject({ dirty: false, text: expect.stringContaining('do: private.park') });
  expect([await send('paperEdits'), view.toast, user.asked]).toEqual([undefined, expect.stringContaining('Undo'), 2]);
  await send('undo');
  expect([view.document.paper.name, await send('paperEdits')]).toEqual(['hold.docx', edits]);
  expect(view.document).toMatchObject({ name: 'hold.yaml', dirty: true, title, staleCaptions });
  await send('redo');
  expect(view.document).toMatchObject({ name: 'park.yaml', dirty: false, staleCaptions: 0 });
  await send('undo');

  // Saved at the question, it comes back as that file.
  user.unsaved = 'save';
  await drop('park.docx', PARK);
  expect([parse(disk['saved.yaml']).title, view.document.file]).toEqual([title, undefined]);
  expect(JSON.stringify(parse(disk['saved.yaml']).notes ?? [])).not.toMatch(/blame/);
  await send('undo');
  expect(view.document).toMatchObject({ file: 'saved.yaml', dirty: false, title });
  alter('saved.yaml', CALL);
  expect(view.host.staleFiles).toMatchObject([{ file: 'saved.yaml', own: true }]);
}, 300_000);

test('the author’s scenario runs under the next document without the edits to the last', async () => {
  const { send, view, user, drop } = await bench(CALL);
  await drop('hold.docx', HOLD);
  await send('editProcedure', { editor: 1, text: EDIT });
  expect(await send('paperEdits')).toMatchObject([
    { id: '11.2.2.4.7.1', lines: [{ change: 'added', text: expect.stringMatching(/^shall start timer TFP5/) }] },
  ]);
  await drop('hold.docx', HOLD);
  expect([await send('paperEdits'), user.asked]).toEqual([[expect.anything()], 0]);
  await drop('park.docx', PARK);
  expect(user.asked).toBe(1);
  expect([view.document.name, view.document.paper.name, await send('paperEdits')]).toEqual([
    'test.yaml',
    'park.docx',
    undefined,
  ]);
  await send('undo');
  await send('dropEdits');
  expect([view.document.paper.name, await send('paperEdits')]).toEqual(['hold.docx', undefined]);
});

test('so does one that names its document by a path', async () => {
  const { send, view, drop } = await bench(`${CALL}revision: hold.docx\n`, { 'hold.docx': HOLD });
  await send('editProcedure', { editor: 1, text: EDIT });
  expect(await send('paperEdits')).toHaveLength(1);
  await drop('park.docx', PARK);
  expect([view.document.paper.base, view.document.text]).toEqual(['published', expect.not.stringContaining('hold')]);
});

test('a scenario that does not fit the next document gives way, once its author agrees', async () => {
  const { send, view, user, drop } = await bench(CALL);
  await drop('hold.docx', HOLD);
  await send('seek', { time: 1000 });
  await send('act', { entry: { ue: 'alice', do: 'private.hold' } });
  user.unsaved = 'cancel';
  await drop('park.docx', PARK);
  expect([view.document.paper.name, user.asked]).toEqual(['hold.docx', 1]);
  user.unsaved = 'discard';
  await drop('park.docx', PARK);
  expect([view.document.text, view.toast]).toEqual([
    expect.stringContaining('do: private.park'),
    expect.stringMatching(/private.hold.*test.yaml has given way/),
  ]);
}, 120_000);

test('a save that an edit no longer fits is taken without the edit', async () => {
  const { send, view, user, alter } = await bench(CALL, { 'cr.docx': HOLD });
  user.target = 'cr.docx';
  await send('open');
  await send('editProcedure', { editor: 1, text: EDIT });
  alter('cr.docx', inserted('hold', 'shall stop timer TFP8'));
  await vi.waitFor(() => expect(view.toast).toMatch(/was saved.*left out/));
  expect([await send('paperEdits'), view.paperStatus.trouble]).toEqual([undefined, undefined]);
});

test('a document that is dropped on a defect’s run goes to the scenario that was searched', async () => {
  const { send, view, drop } = await bench(CALL);
  await send('explore', { indications: 1, drops: 0 });
  await send('openFinding', { index: 0 });
  expect(view.moment.expectations).toBe(0);
  await drop('hold.docx', HOLD);
  expect(view.document).toMatchObject({ name: 'test.yaml', behind: undefined, paper: { name: 'hold.docx' } });
});

test('an edit in a defect’s run leaves the scenario’s document named by its path', async () => {
  const { send, view } = await bench(`${CALL}revision: hold.docx\n`, { 'hold.docx': HOLD });
  await send('explore', { indications: 1, drops: 0 });
  await send('openFinding', { index: 0 });
  await send('editProcedure', { editor: 1, text: EDIT });
  await send('openSearched');
  expect([parse(view.document.text).revision.base, await send('paperEdits')]).toEqual([
    'hold.docx',
    [expect.anything()],
  ]);
});

test('a study names a new IE and its values in the specification’s words', async () => {
  const revision = `revision:
  changes:
    - { ie: Release cause, format: code, iei: 0x21, values: [NORMAL] }
    - { message: PRIVATE CALL RELEASE, optional: [releaseCause] }
    - { clause: 11.2.2.4.5.1, replace: send PRIVATE CALL RELEASE, with: ['send PRIVATE CALL RELEASE with releaseCause = "NORMAL"'] }\n`;
  const { send, view } = await bench(CALL + revision);
  await send('studyChange');
  const said = view.job.steps
    .filter(({ clause }) => !clause)
    .map(({ words }) => words.map(({ text }) => text).join(''));
  const { differences } = await send('compareCase', { id: view.job.cases[0].id });
  expect(said).toContain('The value "NORMAL" of the Release cause IE, coded 0');
  expect([...said, ...differences.map(({ detail }) => detail)].join('\n')).not.toMatch(/releaseCause|^(ie|message) /m);
  expect(declarationWords('timer TFP10: default 20s')).toBe('The timer TFP10: default 20s');
}, 300_000);
