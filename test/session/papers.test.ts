// An author's document in a session: opening it, its lit words, teaching, saves in Word, and what a scenario keeps.
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { longDocument } from '../../bench/long-document.mjs';
import { exampleDocument } from '../../build/example-document.mjs';
import { embeddedScenario } from '../../core/chart/index.ts';
import { readPaper } from '../../core/document/index.ts';
import { makeDocx } from '../document/make-docx.ts';
import { openBench } from './harness.ts';

const CALL = `ues: { alice: {}, bob: {} }
until: 2s
script:
  - { at: 0s, ue: alice, do: private.call, to: bob }
  - { at: 1s, ue: alice, do: private.release }
`;

const request = (...steps) =>
  makeDocx([
    ['Heading 6', '11.2.2.4.5.1\tHanging up'],
    'While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to release the call, the MCPTT client:',
    ['B1', '1)\tshall send a PRIVATE CALL RELEASE message to the peer;', { comment: 'Why first?' }],
    ['B1', '2)\tif timer TFP8 is running, shall stop timer TFP8;'],
    ...steps.map((step) => ['B1', step]),
    ['B1', `${steps.length + 3})\tmay move to the "P3: waiting for release response" state.`],
    ['NO', 'NOTE:\tThe client shall stop timer TFP7.'],
  ]);
const STOPS = request('{+3)\tshall stop timer TFP5;+}');
const UNREAD = request('3)\tshall silence the long clock;');

async function withPaper(bytes, scenario = CALL) {
  const bench = await openBench(scenario, { 'cr.docx': bytes });
  bench.user.target = 'cr.docx';
  await bench.send('open');
  const sentence = async (label) =>
    (await bench.send('paper')).blocks.find((block) => block.sentence?.label === label).sentence;
  return { ...bench, sentence };
}

test('a document runs under the present scenario, which stands where its words are lit', async () => {
  const { view, send, sentence, rowOf } = await withPaper(STOPS);
  expect(view.document.paper).toMatchObject({ name: 'cr.docx', base: 'published', tally: { steps: 5, unread: 0 } });
  const [opening, first, branch, stop, last] = await Promise.all(['', '1', '2', '3', '4'].map(sentence));
  expect(view.moment.lit).toMatchObject({ ue: 'alice', t: 1000, sentence: opening.id });
  expect([...new Set(view.moment.lit.ran)]).toEqual([opening.id, first.id, stop.id, last.id]);
  expect([branch.may, last.may]).toEqual([false, true]);
  expect(view.moment.provenance).toMatchObject({ counts: { document: 1 }, incomplete: undefined });

  const row = await rowOf('P3');
  await send('select', { row });
  const { procedures, lit } = await send('detail', { row });
  expect(lit.sentence).toBe(last.id);
  expect(procedures[0].words.map(({ kind }) => kind)).toEqual([...Array(5).fill('text'), 'note']);
  expect(procedures[0].words[1].comments[0].text).toBe('Why first?');
  expect(procedures[0].words[3].cells).toEqual([[{ text: 'shall stop timer TFP5;', change: 'inserted' }]]);
});

test('the side and the base can be chosen, and the document closed', async () => {
  const { view, send } = await withPaper(STOPS);
  await send('seek', { time: 1001 });
  const running = () => view.ues.alice.calls[0].timers.map(({ name }) => name);
  expect(running()).not.toContain('TFP5');
  await send('paperSide', { side: 'before' });
  await send('seek', { time: 1001 });
  expect([view.document.revision, running()]).toEqual(['cr.docx, before', expect.arrayContaining(['TFP5'])]);
  expect((await send('compare', { revisions: ['#before', '#after'] })).differences[0].detail).toMatch(/TFP5/);
  await send('paperBase', { name: 'stored-call-type' });
  expect(view.document.paper).toMatchObject({ base: 'stored-call-type', side: 'before' });
  await send('closePaper');
  expect([view.document.paper, view.document.revision]).toEqual([undefined, 'stored-call-type']);
});

test('another document can be the base', async () => {
  const { view, send, user, disk } = await withPaper(exampleDocument());
  expect(view.moment.provenance.counts.document).toBe(0);
  disk['whole.docx'] = STOPS;
  user.target = 'whole.docx';
  await send('openBase');
  expect(view.document.paper).toMatchObject({ name: 'cr.docx', base: 'whole.docx' });
  expect(view.moment.provenance.counts.document).toBe(1);
});

test('an unread step makes the run incomplete, until its words are taught', async () => {
  const { view, send, sentence } = await withPaper(UNREAD);
  expect(view.moment.provenance.incomplete).toMatch(/incomplete.*11.2.2.4.5.1 3/);
  expect((await send('paper')).flags).toContainEqual(expect.objectContaining({ kind: 'unread', label: '3', block: 4 }));
  const { id } = await sentence('3');
  const teach = (phrase, means) => send('teach', { sentence: id, phrase, means });
  await expect(teach('silence the short clock', 'stop TFP5')).rejects.toThrow(/still be unread/);
  await expect(teach('silence the long clock', 'stop TFP55')).rejects.toThrow(/TFP55/);
  expect(view.document.paper.taught).toEqual([]);
  await teach('shall silence the long clock', 'stop TFP5; stop TFP7');
  expect(await sentence('3')).toMatchObject({ status: 'read', as: 'stop TFP5; stop TFP7' });
  expect([view.moment.provenance.incomplete, view.document.dirty]).toEqual([undefined, true]);
  await send('forget', { phrase: view.document.paper.taught[0].phrase });
  expect(view.document.paper.tally.unread).toBe(1);
});

test('a sentence is a breakpoint, and stays one when a save moves it', async () => {
  const { view, send, sentence, alter } = await withPaper(STOPS);
  await send('breakpoints', { breakpoints: [{ kind: 'sentence', value: '', sentence: (await sentence('3')).id }] });
  alter('cr.docx', request('3)\tshall stop timer TFP7;', '4)\tshall stop timer TFP5;'));
  await vi.waitFor(() => expect(view.document.paper.tally.steps).toBe(6));
  await send('reset');
  await send('end');
  expect(view.clock).toMatchObject({ time: 1000, stop: 'Breakpoint: sentence 11.2.2.4.5.1 4 at alice' });
});

test.each([
  ['was opened', () => withPaper(STOPS)],
  ['the scenario names by its path', () => openBench(`revision: cr.docx\n${CALL}`, { 'cr.docx': STOPS })],
])('each save reruns a document that %s; a missing or half-written file loses nothing', async (_, start) => {
  const { view, alter, send } = await start();
  alter('cr.docx', undefined);
  alter('cr.docx', UNREAD.subarray(0, 900));
  await vi.waitFor(() => expect(view.paperStatus.trouble).toMatch(/cr.docx.*damaged/));
  expect(view.document.paper.tally).toMatchObject({ steps: 5, unread: 0 });
  alter('cr.docx', UNREAD);
  await vi.waitFor(() => expect(view.toast).toMatch(/cr.docx was saved/));
  expect([view.document.paper.tally.unread, view.paperStatus.trouble]).toEqual([1, undefined]);
  expect(view.host.staleFiles).toEqual([]);
  await send('undo');
  expect(view.document.paper.tally.unread).toBe(0);
  await send('paperSide', { side: 'before' });
  expect(view.document.paper.tally.steps).toBe(4);
});

test('a saved scenario opens without the document, and still follows it meanwhile', async () => {
  const { view, send, user, disk, alter } = await withPaper(STOPS);
  user.target = 'saved.yaml';
  await send('save');
  const other = await openBench(disk['saved.yaml']);
  expect(await other.send('paper')).toEqual(await send('paper'));
  alter('cr.docx', UNREAD);
  await vi.waitFor(() => expect(view.document).toMatchObject({ dirty: true, paper: { tally: { unread: 1 } } }));
});

test('a picture can be exported without the words', async () => {
  const { send } = await withPaper(STOPS);
  const carried = async (bare) => {
    const options = { format: 'svg', style: 'colour', layers: [], bare };
    return embeddedScenario(Buffer.from((await send('export', { options, to: 'preview' })).preview));
  };
  expect(await carried(false)).toContain('Why first?');
  await expect(carried(true)).rejects.toThrow(/carries no scenario/);
});

test.each([
  ['cr.docx', '', /cr.docx: the file is empty/],
  ['cr.pdf', '%PDF-1.7', /this is a PDF/],
  ['~$cr.docx', 'someone', /lock file/],
  ['cr.docx', STOPS.subarray(0, 700), /damaged/],
])('%s is refused with its cause, and the run stays', async (name, content, cause) => {
  const { view, send } = await withPaper(STOPS);
  await expect(send('openDropped', { name, base64: Buffer.from(content).toString('base64') })).rejects.toThrow(cause);
  expect([view.document.paper.tally.steps, view.paperStatus.reading]).toEqual([5, undefined]);
});

test('the editor takes English, and every step that it offers is read', async () => {
  const { send, view } = await withPaper(STOPS);
  const edit = (...steps) =>
    send('editProcedure', {
      editor: 1,
      text: `clause: 11.2.2.4.5.1\nin: [P4]\non: user private.release\nsteps:\n${steps.map((step) => `  - ${step}\n`).join('')}`,
    });
  expect(await edit('stop TFP5', 'shall polish timer TFP5')).toMatchObject([{ line: 6, cause: /cannot be read/ }]);
  const { english } = await send('vocabulary');
  const ofPrivateCalls = english.filter((step) => /TFP|CFP|"P\d|PRIVATE CALL RELEASE|media|remain/.test(step));
  expect(ofPrivateCalls.length).toBeGreaterThan(30);
  for (const step of ofPrivateCalls) expect(await edit(step), step).toEqual([]);
  await edit('shall enter the "P1: ignoring same call id" state');
  await send('seek', { time: 1001 });
  expect(view.ues.alice.calls[0].machines[0].state).toBe('P1');
  expect((await send('paper')).blocks[0].aside).toMatch(/your edit/);
});

test('a newcomer gets a run that reaches the change, and one click gives before, after and the defects', async () => {
  const { view, send, user } = await openBench();
  await send('openExample', { name: 'example-cr.docx' });
  await vi.waitFor(() => expect(view.moment.lit?.ue).toBe('alice'), 60_000);
  expect(view.document).toMatchObject({ dirty: false, title: expect.stringContaining('bob rejects') });

  await send('studyChange');
  const { steps, cases, running } = view.job;
  expect([running, steps.filter(({ reached }) => !reached)]).toEqual([false, []]);
  const titles = (kind) => cases.flatMap((one) => (one.kind === kind ? one.title : [])).join();
  expect(titles('mends')).toMatch(/disagree on whether the call exists/);
  expect(titles('introduces')).toMatch(/TFP6 is running/);
  const { id } = cases[0];
  expect((await send('compareCase', { id })).names).toEqual(['the old text', 'the new text']);
  for (const [side, state] of [
    ['before', 'P4'],
    ['after', 'P1'],
  ]) {
    await send('openCase', { id, side });
    await send('seek', { time: 100 });
    expect([view.document.paper.side, view.ues.alice.calls[0].machines[0].state]).toEqual([side, state]);
    await send('studyChange');
    expect(view.job.cases[0].id).toBe(id);
  }
  expect(user.asked).toBe(0);
});

test('a run that the bench chose gives way when a save takes its indication away', async () => {
  const { view, send } = await openBench();
  const dropped = (verb, step) => {
    const bytes = makeDocx([
      ['Heading 6', '{+11.2.2.4.7.1\tParking+}'],
      `{+While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to ${verb} the call, the MCPTT client:+}`,
      ['B1', `{+1)\t${step}.+}`],
    ]);
    return { name: 'cr.docx', base64: Buffer.from(bytes).toString('base64') };
  };
  await send('openDropped', dropped('hold', 'shall stop timer TFP5'));
  await send('followDropped', { name: 'cr.docx' });
  await vi.waitFor(() => expect(view.document.text).toContain('do: private.hold'), 60_000);
  await send('droppedSaved', dropped('park', 'shall stop timer TFP5'));
  await vi.waitFor(() => expect(view.document.text).toContain('do: private.park'), 60_000);
  expect([view.paperStatus.trouble, view.document.dirty]).toEqual([undefined, false]);
});

test('a document whose only change is unread still gets a run, and what is taught there is not lost', async () => {
  const { view, send, user } = await openBench();
  const base64 = Buffer.from(request('{+3)\tshall silence the long clock;+}')).toString('base64');
  await send('openDropped', { name: 'cr.docx', base64 });
  await vi.waitFor(() => expect(view.moment.provenance.incomplete).toMatch(/11.2.2.4.5.1 3/), 60_000);
  await send('teach', { sentence: view.moment.lit.ran.at(-2), phrase: 'silence the long clock', means: 'stop TFP5' });
  await send('findRun');
  expect(view.document).toMatchObject({ dirty: true, scripted: true, paper: { tally: { unread: 0 } } });
  expect(user.asked).toBe(0);
}, 300_000);

test('of a long specification, a scenario keeps only the headings of what cannot run', async () => {
  const { view, send } = await withPaper(longDocument(150));
  const { warnings, blocks } = await send('paper');
  expect(warnings.at(-1)).toMatch(/only the clauses about the bench/);
  expect(blocks.filter(({ kind }) => kind === 'heading').length).toBeGreaterThan(500);
  expect(view.document.text.length).toBeLessThan(200_000);
});

test('the example that ships is what its script makes', () => {
  const shipped = readFileSync(new URL('../../scenarios/example-cr.docx', import.meta.url));
  expect(readPaper(shipped, 'a.docx')).toEqual(readPaper(exampleDocument(), 'a.docx'));
});
