// A run holds every file that it was loaded from, whatever becomes of them on the disk.
import { describe, expect, test } from 'vitest';
import { run } from '../helpers.ts';
import { openBench } from './harness.ts';

/** A change file that shows itself in the chart when an automatic private call is set up. */
const saying = (word, base = 'published') =>
  `base: ${base}\nchanges:\n  - { clause: 11.2.2.4.2.8, after: stop TFP1, insert: [notify said ${word}] }\n`;

const SCENARIO = `revision: changes/top.yaml # the proposal
ues:
  alice: {}
  bob: { revision: draft 2.yaml }
  carol: {}
script:
  - { at: 0s, ue: alice, do: private.call, to: carol }
  - { at: 1s, ue: bob, do: private.call, to: carol }
`;
const FILES = {
  '/cr/changes/top.yaml': saying('top', 'base.yaml'),
  '/cr/changes/base.yaml': saying('base'),
  '/cr/draft 2.yaml': saying('bob'),
};
const AS_LOADED = ['top', 'base', 'bob'];

const wordsIn = (text) => [...text.matchAll(/said (\w+)/g)].map(([, word]) => word);
const wordsOfRun = (text) => wordsIn(JSON.stringify(run(text).lines('notice')));

async function start(scenario = SCENARIO) {
  const bench = await openBench(undefined, { ...FILES, '/cr/mine.yaml': scenario });
  const { send, user, view, disk } = bench;
  const choosing = (target, type, fields) => ((user.target = target), send(type, fields));
  await choosing('/cr/mine.yaml', 'open');
  return {
    ...bench,
    choosing,
    edit: () => send('set', { path: ['seed'], value: 7 }),
    stale: () => view.host.staleFiles.map(({ name, gone }) => `${name} ${gone ? 'gone' : 'changed'}`),
    async onScreen() {
      await send('end');
      return wordsIn(JSON.stringify((await bench.rows()).map(({ label }) => label)));
    },
    async exported() {
      await choosing('/out.puml', 'export', {
        options: { format: 'puml', style: 'mono', layers: ['notices'] },
        to: 'file',
      });
      return wordsIn(disk['/out.puml']);
    },
  };
}

describe.each(Object.keys(FILES))('%s', (file) => {
  const name = file.split('/').at(-1);

  test('has gone: edits, undo, export, Save and New still work', async () => {
    const { send, alter, edit, stale, onScreen, exported, disk, user, view } = await start();
    alter(file);
    await edit();
    await send('undo');
    await send('redo');
    expect(await send('editProcedure', { text: '- { clause: 11.2.3.4.6A, delete: true }', editor: 1 })).toEqual([]);
    await send('undo');
    expect([stale(), await onScreen(), await exported()]).toEqual([[`${name} gone`], AS_LOADED, AS_LOADED]);
    await send('save');
    expect(disk['/cr/mine.yaml']).toBe(`${SCENARIO}seed: 7\n`);
    await send('undo');
    user.unsaved = 'save';
    await send('new');
    expect([disk['/cr/mine.yaml'], view.document.name, stale()]).toEqual([SCENARIO, 'untitled.yaml', []]);
  });

  test('has gone: Save As in another folder takes it along, and undo goes back past that', async () => {
    const { send, alter, edit, choosing, disk, onScreen, stale } = await start();
    alter(file);
    await edit();
    await choosing('/elsewhere/copy.yaml', 'saveAs');
    expect([wordsOfRun(disk['/elsewhere/copy.yaml']), stale()]).toEqual([AS_LOADED, []]);
    await send('undo');
    expect(await onScreen()).toEqual(AS_LOADED);
    await send('save');
    expect(wordsOfRun(disk['/elsewhere/copy.yaml'])).toEqual(AS_LOADED);
  });

  test('has gone: the work can be recovered, and the file copied into the scenario', async () => {
    const { alter, edit, gateway, disk } = await start();
    await edit();
    alter(file);
    const next = await openBench(undefined, disk);
    await next.gateway.files.recover(await gateway.files.work());
    expect(next.view.host.staleFiles).toMatchObject([{ file, gone: true }]);
    expect(next.view.document).toMatchObject({ name: 'mine.yaml', seed: 7, dirty: true });
    await next.send('writeInChanges');
    expect([wordsOfRun(next.view.document.text), next.view.host.staleFiles]).toEqual([AS_LOADED, []]);
  });

  test('is edited: nothing changes until Reload, which keeps unsaved edits and can be undone', async () => {
    const { send, alter, edit, stale, onScreen, exported, view, user } = await start();
    const [word] = wordsIn(FILES[file]);
    alter(file, FILES[file].replace(`said ${word}`, 'said anew'));
    await edit();
    expect([stale(), await onScreen(), await exported()]).toEqual([[`${name} changed`], AS_LOADED, AS_LOADED]);
    await send('reload');
    const reloaded = AS_LOADED.map((one) => (one === word ? 'anew' : one));
    expect([stale(), await onScreen(), await exported()]).toEqual([[], reloaded, reloaded]);
    expect([view.document.seed, view.document.dirty, user.asked]).toEqual([7, true, 0]);
    await send('undo');
    expect([stale(), await onScreen(), view.document.seed]).toEqual([[`${name} changed`], AS_LOADED, 7]);
  });
});

test('a reload that meets a mistake names its line, and leaves the run as it was', async () => {
  const { send, alter, onScreen, stale } = await start();
  alter('/cr/changes/base.yaml', saying('base').replace('stop TFP1', 'stop TFP99'));
  await expect(send('reload')).rejects.toThrow(/^\/cr\/changes\/base.yaml:3: /);
  expect([stale(), await onScreen()]).toEqual([['base.yaml changed'], AS_LOADED]);
});

test('a reload keeps text that has a mistake, and runs it once the new file mends that', async () => {
  const { send, alter, view, onScreen } = await start();
  const text = `${SCENARIO}defaults: { timers: { TNEW: 1s } }\n`;
  await send('text', { text });
  alter('/cr/draft 2.yaml', saying('anew'));
  await send('reload');
  expect([view.document.text, view.document.problems[0].cause, await onScreen()]).toEqual([
    text,
    expect.stringContaining('TNEW'),
    ['top', 'base', 'anew'],
  ]);
  alter('/cr/draft 2.yaml', `${saying('anew')}  - { timer: TNEW, title: New, default: 2s }\n`);
  await send('reload');
  expect(view.document).toMatchObject({ text, problems: [] });
});

test('a base that a reload brings in is watched, and the one that it replaces is not', async () => {
  const { send, alter, stale } = await start();
  alter('/cr/changes/other.yaml', saying('other'));
  alter('/cr/changes/top.yaml', saying('top', 'other.yaml'));
  await send('reload');
  alter('/cr/changes/base.yaml');
  alter('/cr/changes/other.yaml');
  expect(stale()).toEqual(['other.yaml gone']);
});

test('a notice that was dismissed returns only when its file changes again', async () => {
  const { send, alter, edit, stale } = await start();
  alter('/cr/draft 2.yaml', saying('one'));
  await send('keepFiles');
  await edit();
  alter('/cr/changes/base.yaml', FILES['/cr/changes/base.yaml']);
  expect(stale()).toEqual([]);
  alter('/cr/draft 2.yaml', saying('two'));
  expect(stale()).toEqual(['draft 2.yaml changed']);
});

test("reloading the scenario's own file asks about unsaved edits", async () => {
  const { send, alter, edit, stale, user, view } = await start();
  await edit();
  alter('/cr/mine.yaml', `${SCENARIO}seed: 9\n`);
  user.unsaved = 'cancel';
  await send('reload');
  expect([view.document.seed, stale()]).toEqual([7, ['mine.yaml changed']]);
  user.unsaved = 'discard';
  await send('reload');
  expect([view.document.seed, stale()]).toEqual([9, []]);
});

test('a change file that is opened as the revision is watched with its base, before and after a first save', async () => {
  const { send, choosing, alter, stale, onScreen, disk } = await start();
  await send('openExample', { name: 'private-upgrade-lost' });
  await choosing('/cr/changes/top.yaml', 'open');
  alter('/cr/changes/base.yaml', saying('anew'));
  expect([stale(), await onScreen()]).toEqual([['base.yaml changed'], ['top', 'base']]);
  await choosing('/cr/new.yaml', 'save');
  expect(disk['/cr/new.yaml']).toContain('revision: changes/top.yaml');
  await send('reload');
  alter('/cr/changes/top.yaml');
  expect([stale(), await onScreen()]).toEqual([['top.yaml gone'], ['top', 'anew']]);
});

test('a change file that is dropped on the window has no path, and is written in', async () => {
  const { send, view } = await openBench();
  await send('openDropped', { name: 'cr.yaml', base64: btoa(saying('dropped')) });
  expect(wordsOfRun(view.document.text)).toEqual(['dropped']);
});

test('a path that is named through an alias is exported too', async () => {
  const { exported, onScreen } = await start(
    SCENARIO.replace('changes/top.yaml', '&r changes/top.yaml').replace('draft 2.yaml', '*r'),
  );
  const twice = ['top', 'base', 'top', 'base'];
  expect([await onScreen(), await exported()]).toEqual([twice, twice]);
});
