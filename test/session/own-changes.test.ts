import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { applied, shortForm } from '../../core/spec/short-form.ts';
import { definitionsOf, printProcedure } from '../../core/spec/index.ts';
import { openBench } from './harness.ts';

const CANCEL = '11.2.3.4.6.1';
let editor = 0;

async function editing(text) {
  const bench = await openBench(text);
  const sourceOf = async (clause) => (await bench.send('procedures')).find(({ id }) => id === clause).source;
  const edit = async (clause, alter) =>
    bench.send('editProcedure', { text: alter(await sourceOf(clause)), editor: ++editor });
  return { ...bench, sourceOf, edit, entries: () => parse(bench.view.document.text).revision?.changes };
}
const adding = (step) => (source) => source.replace(/^ {2}- start TFP6.*\n/m, (line) => `${line}  - ${step}\n`);

describe('an edit is saved in its short form', () => {
  test.each([
    [adding('stop TFP3'), [{ after: 'start TFP6', insert: ['stop TFP3'] }]],
    [adding('shall stop timer TFP3'), [{ after: 'start TFP6', insert: ['shall stop timer TFP3'] }]],
    [(source) => source.replace(/.*- start TFP6.*\n/, ''), [{ remove: 'start TFP6' }]],
    [(source) => source.replace(/start TFP6.*/, 'stop TFP3'), [{ replace: 'start TFP6', with: ['stop TFP3'] }]],
    [(source) => source.replace(/^if: .*\n/m, ''), [{ if: 'always' }]],
    [(source) => source.replace('[Q2]', '[Q1, Q2]'), [{ in: ['Q1', 'Q2'] }]],
  ])('%#: %j', async (alter, expected) => {
    const { edit, entries } = await editing();
    expect(await edit(CANCEL, alter)).toEqual([]);
    expect(entries()).toEqual(expected.map((entry) => ({ clause: CANCEL, ...entry })));
  });

  test('a second edit of a clause is told from the base again, and comments stay', async () => {
    const { edit, entries, view } = await editing();
    await edit(CANCEL, (source) => source);
    expect(view.document.edited).toBe(false);
    await edit(CANCEL, adding('stop TFP3 # or it repeats the request'));
    await edit(CANCEL, (source) => source.replace('stop TFP3', 'stop TFP2'));
    expect(entries()).toEqual([{ clause: CANCEL, after: 'start TFP6', insert: ['stop TFP2'] }]);
    expect(view.document.text).toContain('# or it repeats the request');
  });

  test('whatever is done to the steps of any procedure, the entries make just that', () => {
    const base = definitionsOf('published');
    const records = base.procedures.filter(({ steps, on }) => steps.length > 1 && on.length > 0);
    const lists = (steps) => [steps, ...steps.flatMap(({ body }) => (body ? lists(body) : []))];
    let short = 0;
    const edits = fc.array(fc.tuple(fc.constantFrom('add', 'remove', 'move'), fc.nat(), fc.nat(), fc.nat()), {
      minLength: 1,
      maxLength: 3,
    });
    const holds = fc.property(fc.constantFrom(...records), edits, (record, done) => {
      const steps = structuredClone(record.steps);
      for (const [kind, which, from, to] of done) {
        const list = lists(steps)[which % lists(steps).length];
        const taken = kind === 'add' ? [{ text: `notify ${from}` }] : list.splice(from % (list.length || 1), 1);
        if (kind !== 'remove') list.splice(to % (list.length + 1), 0, ...taken);
      }
      const entries = shortForm(base, {
        ...record,
        basis: undefined,
        note: undefined,
        unconfirmed: undefined,
        departs: undefined,
        steps,
        kind: 'clause',
      });
      // A record without a part cannot always be named apart from the others of its clause.
      if (!entries) return base.procedures.some((other) => other !== record && other.clause === record.clause);
      const made = applied(base, entries).procedures[base.procedures.indexOf(record)];
      expect(printProcedure(made)).toBe(printProcedure({ ...record, steps }));
      if (!entries.some((entry) => entry.steps)) short++;
      return true;
    });
    fc.assert(holds, { seed: 1, numRuns: 150 });
    expect(short).toBeGreaterThan(130);
  });
});

test('a change gets a name, and stays among the revisions when another is chosen', async () => {
  const { edit, send, view, sourceOf } = await editing();
  await edit(CANCEL, adding('stop TFP3'));
  expect(view.document.change).toBe('');
  await expect(send('nameChange', { title: ' ' })).rejects.toThrow('needs a name');
  await send('nameChange', { title: 'Cancel: stop #1' });
  await send('set', { path: ['revision'], value: 'draft' });
  await send('new');
  const [{ name, title }] = view.document.changes;
  expect([title, view.document.change]).toEqual(['Cancel: stop #1', undefined]);
  const redline = await send('procedures', { revision: name, against: '' });
  expect(redline.filter((one) => one.redline !== 'same').map(({ id }) => id)).toEqual([CANCEL]);
  expect(await send('compare', { revisions: ['', name] })).toMatchObject({ differences: [] });
  await send('set', { path: ['revision'], value: name });
  expect(view.document).toMatchObject({ revision: title, changes: [] });
  expect(await sourceOf(CANCEL)).toContain('stop TFP3');
});

test('two changes without a name are both kept', async () => {
  const { edit, send, view } = await editing();
  for (const step of ['stop TFP3', 'stop TFP2']) {
    await edit(CANCEL, adding(step));
    await send('set', { path: ['revision'], value: 'published' });
  }
  expect(view.document.changes.map(({ title }) => title)).toEqual(['published, edited', 'published, edited (2)']);
});

test('the Explore pane follows a mark that is undone, redone or typed', async () => {
  const { send, view } = await openBench(
    'ues: { a: {}, b: {} }\nscript: [{ at: 0s, ue: a, do: private.call, to: b }]\n',
  );
  await send('explore', { indications: 1, drops: 0 });
  const [{ id }] = view.job.defects;
  const isKnown = () => view.job.defects.find((one) => one.id === id).known;
  await send('markDefect', { defect: { id }, known: true });
  const marked = view.document.text;
  await send('markDefect', { defect: { id }, known: false });
  const seen = [];
  for (const way of ['undo', 'undo', 'redo', 'undo']) await send(way).then(() => seen.push(isKnown()));
  await send('text', { text: marked });
  expect([...seen, isKnown()]).toEqual([true, false, true, false, true]);
});

test('a change that is written on one line is saved as a change file that loads', async () => {
  const { send, view } = await openBench(
    'ues: { a: {}, b: {} }\nrevision: { title: Mine, changes: [{ clause: 11.2.2.4.5.1, remove: start TFP3 }] }\n',
  );
  await send('saveChanges');
  await send('new');
  await send('open');
  expect([view.document.name, view.document.revision]).toEqual(['untitled.yaml', 'Mine']);
});
