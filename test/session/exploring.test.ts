// Browsing a search's defects, with the scenario that was searched waiting behind them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { explore } from '../../core/analysis/index.ts';
import { listDefects } from '../../core/session/jobs/studies.ts';
import { makeDocx } from '../document/make-docx.ts';
import { load } from '../helpers.ts';
import { openBench } from './harness.ts';

const CALL = '# Mine\nues: { alice: {}, bob: {} }\nscript:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
const FILE = '/mine/w.yaml';
const edit = (clause) => ({ editor: 1, text: `{ clause: ${clause}, before: enter, insert: [stop TFP2] }` });
const clausesIn = (text) => parse(text).revision.changes.map(({ clause }) => clause);

/** `prepare` acts between the opening and the search. */
async function searched({ text = CALL, disk = {}, search = {}, prepare } = {}) {
  const bench = await openBench(undefined, { [FILE]: text, ...disk });
  const { send, view, user } = bench;
  user.target = FILE;
  await send('open');
  await prepare?.(bench);
  await send('explore', { indications: 1, drops: 0, ...search });
  return {
    ...bench,
    keys: view.job.defects.map(({ id }) => ({ id })),
    known: () => view.job.defects.flatMap(({ id, known }) => (known ? id : [])),
    marks: (source = view.document.text) => (parse(source).known ?? []).map(({ defect }) => defect),
  };
}

describe('the scenario that was searched', () => {
  test('keeps its marks, its undo and its file while defects and findings are browsed', async () => {
    const { send, view, user, disk, keys, known, marks } = await searched();
    const [first, second] = keys;
    await send('markDefect', { defect: first, known: true });
    expect(view.toast).toMatch(/Save w.yaml/);
    await send('openDefect', { defect: second });
    await send('openFinding', { index: 0 });
    expect([view.document.behind, known()]).toEqual([{ name: 'w.yaml', dirty: true }, [first.id]]);
    await send('markDefect', { defect: second, known: true });
    await Promise.all(keys.map((defect) => send('openDefect', { defect })));
    await send('openSearched');
    expect(view.document).toMatchObject({ file: FILE, dirty: true, behind: undefined });
    expect([marks(), known(), user.asked, disk[FILE]]).toEqual([[first.id, second.id], [first.id, second.id], 0, CALL]);
    await send('undo');
    expect(known()).toEqual([first.id]);
  });

  test('keeps text that has a mistake', async () => {
    const { send, view, keys } = await searched();
    await send('text', { text: `${CALL}oops` });
    await send('openDefect', { defect: keys[0] });
    await send('openSearched');
    expect(view.document).toMatchObject({ text: `${CALL}oops`, problems: [expect.anything()] });
  });

  test('is asked about before it is lost, and saved to its own file', async () => {
    const { send, view, user, disk, keys, marks, gateway } = await searched();
    await send('markDefect', { defect: keys[0], known: true });
    await send('openDefect', { defect: keys[1] });
    user.unsaved = 'cancel';
    expect([await gateway.files.mayDiscard(), await send('new'), user.asked]).toEqual([false, false, 2]);
    Object.assign(user, { unsaved: 'save', target: '/elsewhere.yaml' });
    await send('new');
    expect([marks(disk[FILE]), view.document.name, view.document.behind]).toEqual([
      [keys[0].id],
      'untitled.yaml',
      undefined,
    ]);
  });

  test('takes its marks off the list when they are given up', async () => {
    const { send, keys, known } = await searched();
    await send('markDefect', { defect: keys[0], known: true });
    await send('openDefect', { defect: keys[1] });
    await send('open');
    expect(known()).toEqual([]);
  });

  test('still waits after the defect’s run is saved, and notices what happened to its file', async () => {
    const { send, view, user, keys, alter } = await searched();
    await send('openDefect', { defect: keys[0] });
    user.target = '/run.yaml';
    await send('save');
    alter(FILE, `${CALL}seed: 7\n`);
    await send('openSearched');
    expect([view.document.text, view.host.staleFiles]).toMatchObject([CALL, [{ file: FILE, own: true }]]);
  });

  test('comes back after a crash, behind a run that was edited too', async () => {
    const { send, keys, marks, gateway } = await searched();
    await send('markDefect', { defect: keys[0], known: true });
    await send('openDefect', { defect: keys[1] });
    expect(await gateway.files.workToKeep()).toMatchObject([{ file: FILE }]);
    await send('set', { path: ['seed'], value: 9 });
    const [own, inFront] = await gateway.files.workToKeep();
    const next = await openBench();
    await next.gateway.files.recover(own);
    await next.gateway.files.recover(inFront, true);
    expect(next.view.document.seed).toBe(9);
    await next.send('openSearched');
    expect([marks(next.view.document.text), next.user.asked]).toEqual([[keys[0].id], 1]);
  });

  test('gives a change that came back with a mark to the next run', async () => {
    const { send, view, keys, user } = await searched();
    await send('openDefect', { defect: keys[0] });
    await send('editProcedure', edit('11.2.2.4.5.1'));
    await send('markDefect', { defect: keys[0], known: true });
    await send('openDefect', { defect: keys[1] });
    expect([clausesIn(view.document.text), user.asked]).toEqual([['11.2.2.4.5.1'], 0]);
  });
});

describe('what comes back from a defect’s run', () => {
  const MINE = 'title: My change\nchanges: [{ clause: 11.2.2.4.5.4, remove: stop TFP5 }]\n';
  const INLINE = `${CALL}revision:\n${MINE.replace(/^(?=.)/gm, '  ')}`;
  const choose = (value) => ['set', { path: ['revision'], value }];
  const inRun = async (text, ...steps) => {
    const bench = await searched({ text, disk: { '/mine/mine.yaml': MINE } });
    await bench.send('openDefect', { defect: bench.keys[0] });
    for (const step of steps) await bench.send(...step);
    return bench;
  };

  test.each([
    ['another revision', choose('published')],
    ['a change file', ['openDropped', { name: 'x.yaml', base64: btoa(MINE.replace('5.4', '5.1')) }]],
    ['an edit that was undone', ['editProcedure', edit('11.2.2.4.5.1')], ['undo']],
  ])('is nothing after a look at %s', async (_, ...steps) => {
    const { send, view, user, keys } = await inRun(INLINE, ...steps);
    expect(view.job.searched.outdated).toBeUndefined();
    await send('openDefect', { defect: keys[1] });
    for (const [type, fields] of steps) await send(type, fields);
    await send('openSearched');
    expect([view.document.text, view.document.dirty, user.asked]).toEqual([INLINE, false, 0]);
  });

  test('is the edit, whatever was looked at afterwards', async () => {
    const { send, view } = await inRun(INLINE, ['editProcedure', edit('11.2.2.4.5.1')], choose('draft'));
    await send('openSearched');
    expect(clausesIn(view.document.text)).toEqual(['11.2.2.4.5.4', '11.2.2.4.5.1']);
    expect(view.toast).toBe('w.yaml now runs with your change');
  });

  test('says what an edit to another revision takes the place of', async () => {
    const { send, view, keys } = await inRun(INLINE, choose('draft'), ['editProcedure', edit('11.2.2.4.5.1')]);
    await send('openDefect', { defect: keys[1] });
    await send('openSearched');
    expect(view.toast).toMatch(/in place of My change. Undo/);
    await send('undo');
    expect(view.document.text).toBe(INLINE);
  });

  test.each(['mine.yaml', '{ base: mine.yaml }'])('stands on top of the file in `revision: %s`', async (revision) => {
    const { send, view, keys, disk } = await inRun(`${CALL}revision: ${revision}\n`);
    await send('mendDefect', { defect: keys[0] });
    await send('applyRepair', { id: view.job.repairs[0].id });
    const repaired = clausesIn(view.document.text).slice(revision === 'mine.yaml' ? 1 : 0);
    await send('openSearched');
    await send('openDefect', { defect: keys[1] });
    await send('editProcedure', edit('11.2.2.4.5.5'));
    await send('openSearched');
    await send('save');
    expect([parse(disk[FILE]).revision.base, clausesIn(disk[FILE])]).toEqual([
      'mine.yaml',
      [...repaired, '11.2.2.4.5.5'],
    ]);
  });

  test('says so when it has rewritten the file’s own entries, and so is a copy', async () => {
    const { send, view } = await inRun(`${CALL}revision: mine.yaml\n`);
    await send('text', { text: view.document.text.replace('remove: stop TFP5', 'remove: start TFP7') });
    await send('openSearched');
    expect(view.toast).toMatch(/no longer follows mine.yaml/);
  });
});

describe('the results are out of date', () => {
  test('not for a mark, a title, a save or one of their own runs', async () => {
    const { send, view, user, keys } = await searched();
    await send('markDefect', { defect: keys[0], known: true });
    await send('text', { text: `title: Another\n${view.document.text}# more\n` });
    user.target = '/mine/v.yaml';
    await send('saveAs');
    await send('openDefect', { defect: keys[1] });
    expect(view.job.searched).toEqual({ name: 'v.yaml', revision: view.document.revision, isOpen: true });
    expect(view.job.shown).toEqual(keys[1]);
  });

  test('after another revision or an edit, until that is undone', async () => {
    const { send, view, keys } = await searched();
    await send('set', { path: ['revision'], value: 'draft' });
    await send('openDefect', { defect: keys[0] });
    expect(view.job.searched).toMatchObject({
      revision: expect.stringMatching(/^published/),
      outdated: 'the revision is now draft',
    });
    await send('openSearched');
    await send('undo');
    expect(view.job.searched.outdated).toBeUndefined();
    await send('add', { cast: 'ues', name: 'carol' });
    expect(view.job.searched).toMatchObject({ isOpen: true, outdated: 'w.yaml has been edited since' });
  });

  test('after a change file is reloaded', async () => {
    const change = (timer) => `changes: [{ clause: 11.2.2.4.5.1, remove: start ${timer} }]\n`;
    const { send, view, alter } = await searched({
      text: `${CALL}revision: cr.yaml\n`,
      disk: { '/mine/cr.yaml': change('TFP3') },
    });
    alter('/mine/cr.yaml', 'changes: []\n');
    await send('reload');
    expect(view.job.searched.outdated).toBe('cr.yaml has changed since');
  });

  test('when another scenario is open, even of the same name', async () => {
    const { send, view, keys } = await searched({
      prepare: (bench) => bench.send('new').then(() => bench.send('text', { text: CALL })),
    });
    await send('new');
    expect(view.job.searched).toMatchObject({
      name: 'untitled.yaml',
      isOpen: false,
      outdated: expect.stringContaining('another scenario'),
    });
    await expect(send('markDefect', { defect: keys[0], known: true })).rejects.toThrow('search again');
  });
});

test('against another revision, the list is the command line’s', async () => {
  const { view } = await searched({
    text: `${CALL}revision: draft\n`,
    search: { indications: 2, before: 'published' },
  });
  const sources = ['published', 'draft'].map((name) => `${CALL}revision: ${name}\n`);
  const sides = sources.map((source) => explore(load(source), { indications: 2, drops: 0 }));
  const gist = (defects) => defects.map(({ id, change, partly }) => [id, change, partly]);
  expect([view.job.before, gist(view.job.defects)]).toEqual([
    expect.stringMatching(/^published/),
    gist(listDefects(sides, sources)),
  ]);
});

const example = (name) => readFileSync(`scenarios/searches/${name}.yaml`, 'utf8');

test.each([
  ['private calls', CALL, { indications: 2, drops: 1 }],
  ['floor control', example('floor-of-three'), { indications: 2, drops: 1, families: ['floor'] }],
  ['on-network calls', example('on-network'), { indications: 2, drops: 1, families: ['sip'] }],
])(
  'each defect of %s leads to its provocation and to the clause to blame',
  async (_, text, search) => {
    const { send, view, keys, rows } = await searched({ text, search });
    const detail = () => send('detail', { row: view.moment.row });
    expect(keys).not.toEqual([]);
    for (const defect of keys) {
      const { clauses, blame, isBlamed, isProvoked } = view.job.defects.find(({ id }) => id === defect.id);
      await send('openDefect', { defect });
      const [harm, { time }] = [await detail(), view.clock];
      expect(harm.finding).toBeDefined();
      const shaded = (await rows()).flatMap(({ row, provokes }) => (provokes ? row : []));
      expect(shaded.length > 0).toBe(isProvoked);
      for (const row of shaded) {
        await send('openDefect', { defect, part: 'provocation' });
        expect([view.moment.row, view.moment.caption]).toEqual([row, expect.stringContaining('Provocation')]);
      }
      if (!isBlamed) continue;
      await send('openDefect', { defect, part: 'blame' });
      const step = await detail();
      for (const { blamed, procedures } of [harm, step]) {
        const [{ id, clause, title }] = procedures;
        expect([blamed.ids[0], clause, blame]).toEqual([id, clauses[0], expect.stringContaining(title)]);
      }
      // Where it did not run, the chart stays where it goes wrong.
      expect([step.row !== harm.row, view.clock.time <= time]).toEqual([step.blamed.hasRow, true]);
    }
  },
  120_000,
);

test('a state without a number is spelt one way in the title, the caption, the card, the graph and the chart', async () => {
  const script = 'script: [{ at: 0s, ue: a, do: sip.call, note: a leaves C:idle }]';
  const { send, view, rows } = await openBench(
    `title: "To C:in-call, re:a"\nues: { a: {}, b: {} }\ngroups: { g: { members: [a, b] } }\n${script}\n`,
  );
  await send('step');
  expect(view.moment.caption).toBe('a leaves C: in no call');
  await send('end');
  const { label, taken } = view.ues.a.calls.flatMap(({ machines }) => machines).find(({ name }) => name === 'C');
  const { states } = await send('graph', { ue: 'a', machine: 'C' });
  const row = (await rows()).findLast((item) => item.kind === 'state' && item.label.startsWith('C:'));
  const spellings = [label, taken.label, states.find(({ name }) => name === 'C:in-call').label, row.label, row.full];
  expect([new Set(spellings), view.document.title]).toEqual([new Set([label]), `To ${label}, re:a`]);
});

describe('a saved test', () => {
  const CHANGE = 'changes: [{ clause: 11.2.2.4.5.1, remove: start TFP3 }]\n';
  const saved = async ({ send, user, disk, keys }) => {
    user.target = '/tests/t.test.yaml';
    await send('saveDefectTest', { defect: keys[0] });
    return parse(disk[user.target]);
  };

  test('names the author’s change file, and passes once that is mended', async () => {
    const bench = await searched({
      text: `${CALL}revision: cr.yaml\nproperties: [{ name: timed, holds: running(TFP3) or not in(P3) }]\n`,
      disk: { '/mine/cr.yaml': CHANGE },
    });
    const { send, view, alter } = bench;
    const keys = view.job.defects.filter(({ property }) => property === 'timed').map(({ id }) => ({ id }));
    await send('openDefect', { defect: keys[0] });
    expect((await saved({ ...bench, keys })).revision).toBe('../mine/cr.yaml');
    expect(view.toast).toMatch(/runs under cr.yaml/);
    const verdicts = async () => {
      await send('open');
      await send('end');
      return view.moment.checks.flatMap(({ kind }) => (kind === 'finding' ? [] : kind));
    };
    expect(await verdicts()).toEqual(['fail']);
    alter('/mine/cr.yaml', 'changes: []\n');
    expect(await verdicts()).toEqual(['pass']);
  });

  test('names one UE’s change file, and the base of edits that it has to carry', async () => {
    const text = CALL.replace('bob: {}', 'bob: { revision: cr.yaml }');
    const edits =
      'revision: { base: cr.yaml, changes: [{ clause: 11.2.2.4.5.1, after: enter P3, insert: [stop TFP5] }] }\n';
    const bench = await searched({ text: text + edits, disk: { '/mine/cr.yaml': CHANGE } });
    expect(await saved(bench)).toMatchObject({
      revision: { base: '../mine/cr.yaml' },
      ues: { bob: { revision: '../mine/cr.yaml' } },
    });
    expect(bench.view.toast).toMatch(/own copy/);
  });

  const paper = makeDocx([
    ['Heading 6', '11.2.2.4.5.1\tHanging up'],
    'While in the "P4: part of ongoing call" state, upon an indication from the MCPTT user to release the call, the MCPTT client:',
    ['B1', '1)\tshall move to the "P3: waiting for release response" state.'],
  ]);

  test('names the document that was opened', async () => {
    const prepare = ({ user, send }) => ((user.target = '/word/cr.docx'), send('open'));
    const bench = await searched({ disk: { '/word/cr.docx': paper }, prepare });
    expect((await saved(bench)).revision).toEqual({ document: '../word/cr.docx' });
    await bench.send('open');
    expect(bench.view.document.paper.name).toBe('cr.docx');
  });

  test('says so when it carries a copy, of a file that was dropped or has gone', async () => {
    const prepare = ({ send }) =>
      send('openDropped', { name: 'cr.docx', base64: Buffer.from(paper).toString('base64') });
    const dropped = await searched({ prepare });
    const gone = await searched({ text: `${CALL}revision: cr.yaml\n`, disk: { '/mine/cr.yaml': CHANGE } });
    gone.alter('/mine/cr.yaml');
    expect((await saved(dropped)).revision.document.paragraphs).toContain('Hanging up');
    expect((await saved(gone)).revision.changes).toHaveLength(1);
    for (const { view } of [dropped, gone]) expect(view.toast).toMatch(/own copy[^]*run t.test.yaml --revision/);
  });
});
