// What a user who plays the UEs by hand relies on: honest captions, a clock that waits, and casts that are ready.
import { describe, expect, test } from 'vitest';
import { withUnitOf } from '../../renderer/ui/units.ts';
import { load, run } from '../helpers.ts';
import { openBench } from './harness.ts';

const PAIR = 'ues: { alice: {}, bob: {} }\n';
const call = { entry: { ue: 'alice', do: 'private.call', to: 'bob' } };

describe('captions', () => {
  const captions = async ({ send, view }) => {
    await send('reset');
    const all = [view.moment.caption];
    for (let step = 0; step < 14; step++) await send('step').then(() => all.push(view.moment.caption));
    return all.join('\n');
  };
  const CHANGES = {
    'a rule is removed': ({ send }) => send('set', { path: ['faults', 0], value: null }),
    'the text is edited': ({ send, view }) => send('text', { text: view.document.text.replace('nth: 2', 'nth: 9') }),
    'a procedure is edited': ({ send }) =>
      send('editProcedure', { editor: 1, text: '{ clause: 11.2.3.4.5.1, remove: start TFP1 }' }),
  };

  test.each(Object.keys(CHANGES))('stop where the run has changed, when %s', async (how) => {
    const bench = await openBench();
    await CHANGES[how](bench);
    expect(await captions(bench)).toContain('Alice calls Bob');
    expect(await captions(bench)).not.toMatch(/request is lost|repeats/);
    expect(bench.view.document).toMatchObject({ story: '', title: expect.stringMatching(/\(altered\)$/) });
    await bench.send('undo');
    expect(await captions(bench)).toMatch(/her request is lost[^]*Alice repeats/);
  });

  test('stay when the run does, or when the user says so', async () => {
    const bench = await openBench();
    await bench.send('add', { cast: 'ues', name: 'carol' });
    await bench.send('end');
    await bench.send('act', { entry: { ue: 'bob', do: 'private.release' } });
    expect(bench.view.document.staleCaptions).toBe(0);
    await CHANGES['a rule is removed'](bench);
    await bench.send('keepCaptions');
    expect(await captions(bench)).toContain('her request is lost');
  });

  test('do not come back from a file or an export, and are not lost', async () => {
    const bench = await openBench();
    await CHANGES['a rule is removed'](bench);
    const { preview } = await bench.send('export', {
      to: 'preview',
      options: { format: 'puml', style: 'mono', layers: ['states'] },
    });
    expect(preview).toContain('(altered)');
    await bench.send('save');
    expect(load(bench.disk['saved.yaml'])).toMatchObject({
      story: '',
      notes: [{ at: 0 }],
      title: expect.stringMatching(/[^)] \(altered\)$/),
    });
    expect(bench.disk['saved.yaml']).toMatch(/^# .*TFP1 expires, so Alice repeats/m);
  });

  test('do not come back after a crash', async () => {
    const [bench, next] = [await openBench(), await openBench()];
    await CHANGES['a rule is removed'](bench);
    await next.gateway.files.recover((await bench.gateway.files.workToKeep())[0]);
    expect(await captions(next)).toContain('Alice calls Bob');
    expect(await captions(next)).not.toMatch(/request is lost|repeats/);
    expect(next.view.document.text).toMatch(/^# .*TFP1 expires, so Alice repeats/m);
  });

  test('a text that the user has typed is saved as typed', async () => {
    const bench = await openBench();
    await CHANGES['the text is edited'](bench);
    const { text } = bench.view.document;
    await bench.send('save');
    expect(bench.disk['saved.yaml']).toBe(text);
  });
});

describe('the clock', () => {
  test('runs in real time while push to talk is held, so the floor is won', async () => {
    const { send, view, play } = await openBench(`${PAIR}script:
  - { at: 0s, ue: alice, do: private.call, to: bob, floorControl: true }
  - { at: 100ms, ue: alice, do: floor.release }\n`);
    await send('seek', { time: 1000 });
    await send('act', { entry: view.ues.bob.calls[0].floor.press.entry });
    play(1500);
    expect([Math.round(view.clock.time), view.ues.bob.talking]).toEqual([2501, true]);
    await send('act', { entry: view.ues.bob.calls[0].floor.release.entry });
    play(100);
    expect(view.clock.time).toBeLessThan(2510);
  });

  test('waits while the user thinks, and goes on only if it was running', async () => {
    const { send, view, play } = await openBench(PAIR);
    await send('act', call);
    await send('wait', { on: true });
    expect([play(3000), view.clock.playing]).toEqual([0, false]);
    await send('wait', { on: false });
    expect(view.clock.playing).toBe(true);
    for (const [type, fields] of [['wait', { on: true }], ['step'], ['wait', { on: false }]]) await send(type, fields);
    expect(view.clock.playing).toBe(false);
  });

  test('waits behind the host’s own dialogs too', async () => {
    const { send, view, user } = await openBench(PAIR);
    let wasPlaying;
    await send('act', call);
    Object.defineProperty(user, 'target', { get: () => ((wasPlaying = view.clock.playing), 'saved.yaml') });
    await send('save');
    expect([wasPlaying, view.clock.playing]).toEqual([false, true]);
  });

  test('a saved run lasts as long as it was played, and its counts are of the same time', async () => {
    const { send, disk, view } = await openBench(`ues: { a: {}, b: {} }\ngroups: { g: { members: [a, b] } }
script: [{ at: 0s, ue: a, do: group.call }]\nexpect: [{ ue: a, sent: GROUP CALL ANNOUNCEMENT, count: 1 }]\n`);
    await send('seek', { time: 91_000 });
    await send('save');
    expect([load(disk['saved.yaml']).until, run(disk['saved.yaml']).failures]).toEqual([91_000, []]);
    expect(view.document.dirty).toBe(false);
  });
});

test.each([
  ['60', '180s', '60s'],
  [' 1.5 ', '2min', '1.5min'],
  ['60', '40ms', '60ms'],
  ['60ms', '180s', '60ms'],
  ['5', '3', '5'],
  ['', '180s', ''],
])('%j typed over %j is %j', (typed, shown, meant) => expect(withUnitOf(typed, shown)).toBe(meant));

describe('casts', () => {
  test('four UEs talk after one click on New and one on a call', async () => {
    const { send, view } = await openBench();
    for (const { name } of view.host.casts) await send('new', { cast: name });
    await send('new', { cast: 'four' });
    await send('act', { entry: view.ues.dave.actions.find(({ label }) => label === 'Group call').entry });
    await send('seek', { time: 500 });
    const talkers = view.moment.lanes.map((name) => view.ues[name].calls[0].floor.talker);
    expect(talkers).toEqual(['dave', 'dave', 'dave', 'dave']);
  });

  test('a new UE joins the group, unless the user says otherwise', async () => {
    const { send, view } = await openBench();
    await send('new');
    await send('add', { cast: 'ues', name: 'dave' });
    await send('add', { cast: 'ues', name: 'erin', groups: [] });
    expect(view.document.groups[0].members).toEqual(['alice', 'bob', 'carol', 'dave']);
  });

  test.each(['Private call', 'Group call'])('a %s without floor control offers to switch it on', async (label) => {
    const { send, view } = await openBench();
    await send('new');
    await send('act', { entry: view.ues.alice.actions.find((action) => action.label === label).entry });
    await send('seek', { time: 500 });
    await send('set', { path: view.ues.bob.calls[0].floorSwitch, value: true });
    expect([view.ues.bob.calls[0].floor.talker, view.ues.bob.calls[0].floorSwitch]).toEqual(['alice', undefined]);
  });
});

test('cards, buttons and clauses have the specification’s words, and none of the notation', async () => {
  const { send, view } = await openBench(`ues: { alice: {}, bob: { profile: { cancelPriority: false } } }
script: [{ at: 0s, ue: alice, do: private.call, to: bob, type: emergency, floorControl: true }]\n`);
  await send('seek', { time: 100 });
  const [{ actions, machines, values }] = view.ues.bob.calls;
  const { procedures } = await send('detail', { row: 1 });
  const shown = [
    ...actions.flatMap(({ about, refusal }) => [about, refusal]),
    ...[...machines, ...values].map(({ label }) => label),
    ...[...procedures[0].english, ...(await send('english', { id: '7.2.3.3.2' }))].map(({ text }) => text),
  ].join('\n');
  expect(shown).toMatch(/11.2.3.4.6.1 applies only if [^]*O: has no permission[^]*call type[^]*shall start timer TFP1/);
  expect(shown).not.toMatch(/[a-z]\.[a-z]{3}|\b[a-z]+[A-Z]|==|:[a-z]/);
});

describe('Inject', () => {
  const GROUP = 'ues: { alice: {}, bob: {} }\ngroups: { fire: { members: [alice, bob], floorControl: true } }\n';
  async function injecting(script, time) {
    const bench = await openBench(GROUP + script);
    await bench.send('seek', { time });
    const inject = async (from, ue, message, ies) => {
      const { hex, entry, error } = await bench.send('encode', { from, ue, message, ies });
      expect(error).toBeUndefined();
      await bench.send('act', { entry: { ...entry, inject: hex } });
      await bench.send('seek', { time: bench.view.clock.time + 100 });
    };
    return { ...bench, inject };
  }

  test('a floor control message comes from its sender, in the call that is up', async () => {
    const { inject, states } = await injecting('script: [{ at: 0s, ue: alice, do: group.call }]', 500);
    await inject('bob', 'alice', 'FLOOR REQUEST', { floorPriority: '255' });
    expect(states('alice')).not.toContain('O:has-permission');
  });

  test('a SIP request belongs to the dialog, and a response to the open request', async () => {
    const script = 'script: [{ at: 0s, ue: alice, do: sip.call }]\n';
    const { inject, states } = await injecting(script, 500);
    await inject('server', 'bob', 'SIP re-INVITE', { emergencyInd: 'true' });
    expect(states('bob')).toContain('MEG2');
    await inject('server', 'bob', 'SIP BYE');
    expect(states('bob')).not.toContain('C:in-call');
    const waiting = await injecting(`${script}faults: [{ drop: SIP INVITE }]`, 100);
    await waiting.inject('server', 'alice', 'SIP 403');
    expect(run(waiting.view.document.text).lines('send', 'alice').at(-1).message).toBe('SIP ACK');
  });

  test('an INVITE starts an on-network call where there has been no server', async () => {
    const { inject, states } = await injecting('', 0);
    await inject('server', 'bob', 'SIP INVITE');
    expect(states('bob')).toContain('C:in-call');
  });

  test('every message on offer is read by its receiver as what it is', async () => {
    const { send, view } = await injecting('', 0);
    for (const { message, protocol } of (await send('vocabulary')).injectable) {
      const from = protocol === 'sip' ? 'server' : 'alice';
      const { hex, entry } = await send('encode', { from, ue: 'bob', message });
      await send('act', { entry: { ...entry, inject: hex } });
      expect(run(view.document.text).lines('receive')[0].message).toBe(message);
      await send('undo');
    }
  });
});
