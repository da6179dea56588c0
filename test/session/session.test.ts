import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { fire, load, play, run, script, yamlIn } from '../helpers.ts';
import { openBench } from './harness.ts';

const PAIR = 'ues: { alice: {}, bob: {} }\n';
const call = { entry: { ue: 'alice', do: 'private.call', to: 'bob' } };

describe('the cursor', () => {
  test('playback slows for 40 ms, runs at full speed between, and stops at the end', async () => {
    const { send, play: watch, view, states } = await openBench();
    await send('play');
    watch(200);
    expect(view.clock.time).toBeLessThan(5);
    expect(watch(20_000)).toBeGreaterThan(4000);
    expect([view.clock.time, view.clock.playing, states('bob')]).toEqual([1500, false, 'P4 Q2']);
  });

  test('selecting a row shows that moment, with what has just changed', async () => {
    const { send, view, rowOf, states } = await openBench();
    await send('end');
    await send('select', { row: await rowOf('upgrades the call') });
    const [{ timers, values, machines }] = view.ues.alice.calls;
    expect([view.clock.time, states('alice'), states('bob')]).toEqual([1000, 'P4 Q2', 'P4 Q1']);
    expect(timers[0]).toMatchObject({ name: 'TFP1', deadline: 1040, counter: 'CFP1 1/3', fresh: true });
    expect(values.filter(({ fresh }) => fresh).map(({ name }) => name)).toEqual([
      'callType',
      'priority',
      'emergencyOffer',
    ]);
    expect(machines[1].taken).toMatchObject({ procedure: '11.2.3.4.5.1', from: 'Q1', to: 'Q2', fresh: true });
    await send('back');
    expect([view.clock.time, states('alice')]).toEqual([15, 'P4 Q1']);
  });

  test('any moment of a long run looks the same from behind as on the way', async () => {
    const { send, view } = await openBench(
      stringify({
        ...fire({ floorControl: true }),
        link: { loss: 0.1 },
        until: '200s',
        script: script('0s alice group.call', '40s bob floor.press', '90s bob group.upgrade'),
      }),
    );
    const seen = new Map();
    const look = () =>
      JSON.stringify(
        Object.values(view.ues).map(({ calls: [{ timers, values, machines }] }) => [
          timers,
          values,
          machines.slice(0, 2),
        ]),
      );
    for (const time of [7000, 41_000, 95_500, 200_000]) await send('seek', { time }).then(() => seen.set(time, look()));
    for (const time of [41_000, 200_000, 7000, 95_500])
      await send('seek', { time }).then(() => expect(look()).toBe(seen.get(time)));
  });

  test.each([
    [{ kind: 'state', value: 'q2', ue: 'bob' }, 1045],
    [{ kind: 'clause', value: '11.2.2.4.2.8' }, 10],
    [{ kind: 'message', value: 'PRIVATE CALL ACCEPT' }, 5],
    [{ kind: 'timer', value: 'TFP1' }, 1040],
    [{ kind: 'discard', value: '' }, 1055],
  ])('a run stops at the breakpoint %j', async (breakpoint, time) => {
    const { send, view } = await openBench();
    await send('breakpoints', { breakpoints: [breakpoint] });
    await send('end');
    expect(view.clock).toMatchObject({ time, stop: expect.stringContaining('Breakpoint') });
  });

  test('stepping stops at the end; skipping goes on, until a reset', async () => {
    const { send, view, states } = await openBench();
    for (let press = 0; press < 30; press++) await send('step');
    expect(view.clock).toMatchObject({ time: 1500, reached: 1500, stop: 'End of the scenario' });
    await send('skip');
    expect([view.clock.time, states('bob')]).toEqual([181_045, 'P4 Q1']);
    await send('reset');
    expect(view.clock).toMatchObject({ time: 0, reached: 1500 });
  });

  test('the chart can be searched and filtered', async () => {
    const { send, view, rows } = await openBench();
    await send('end');
    await send('find', { text: 'expires', backwards: false });
    expect(view.clock.time).toBe(1040);
    await send('filter', { ues: ['bob'], layers: ['states'], text: 'enters' });
    expect((await rows()).map(({ label }) => label)).toEqual(['P5', 'P4', 'Q1', 'Q2']);
  });

  test('a run whose clock never advances stops with its cause, and can still be rewound', async () => {
    const { send, view } = await openBench(
      stringify({ ...fire(), defaults: { timers: { TFG3: 0 } }, script: script('0s alice group.call') }),
    );
    await send('end');
    expect(view.clock.stop).toContain('the clock never advances');
    await send('select', { row: 3 });
    expect(view.moment.step).toBe(1);
  });
});

describe('every click is an edit to the scenario', () => {
  test('buttons say what a state accepts, and why the rest would be ignored', async () => {
    const { send, view } = await openBench();
    await send('end');
    expect(view.ues.bob.calls[0].actions.map(({ label, refusal }) => [label, refusal])).toEqual([
      ['Accept', 'no procedure in P4; it needs P5'],
      ['Reject', 'no procedure in P4; it needs P5'],
      ['Upgrade', 'no procedure in Q2; it needs Q1'],
      ['Downgrade', undefined],
      ['Release', undefined],
    ]);
  });

  test('acting in the past branches the run, and undo brings the old one back', async () => {
    const { send, view, states } = await openBench();
    const before = view.document.text;
    await send('end');
    await send('seek', { time: 500 });
    await send('act', { entry: { ue: 'bob', do: 'private.release' } });
    await send('seek', { time: 1200 });
    expect([states('alice'), view.document.text.includes('private.upgrade')]).toEqual(['P1 Q0', false]);
    await send('undo');
    expect(view.document).toMatchObject({ text: before, dirty: false });
    await send('redo');
    expect(view.document.text).toContain('{ at: 501ms, ue: bob, do: private.release }');
  });

  test('knobs, faults from arrows and injected messages all replay from the text', async () => {
    const { send, view, rowOf } = await openBench(PAIR);
    await send('link', { key: 'delay', value: '2ms' });
    await send('dropNext', { message: 'any' });
    await send('act', call);
    await send('seek', { time: 100 });
    await send('arrow', { row: await rowOf('PRIVATE CALL ACCEPT'), action: 'delay', by: '10ms' });
    await send('seek', { time: 200 });
    await send('range', { ue: 'bob', inRange: false });
    expect(view.ues.bob.inRange).toBe(false);
    await send('act', { entry: { ue: 'alice', do: 'private.upgrade' } });
    await send('seek', { time: 220 });
    await send('range', { ue: 'bob', inRange: true });
    await send('seek', { time: 300 });
    const { hex } = await send('encode', { ue: 'bob', from: 'alice', message: 'PRIVATE CALL RELEASE' });
    await send('act', { entry: { ue: 'bob', from: 'alice', inject: hex } });
    const moves = run(view.document.text)
      .lines('state', 'bob')
      .map(({ t, to }) => `${t} ${to}`);
    expect(moves).toEqual(['42 P5', '56 P4', '56 Q1', '243 Q2', '301 P1', '301 Q0', '1301 P0']);
  });

  test('held messages are delivered in any order, and replay in it', async () => {
    const { send, view } = await openBench(PAIR);
    await send('holdMode', { on: true });
    await send('act', call);
    await send('seek', { time: 85 });
    const [first, second, third] = view.moment.held;
    await send('arrow', { row: third.row, to: 'bob', action: 'deliver' });
    await send('arrow', { row: second.row, to: 'bob', action: 'drop' });
    await send('arrow', { row: first.row, to: 'bob', action: 'deliver' });
    expect(view.moment.held.map(({ text }) => text)).toEqual(['PRIVATE CALL ACCEPT, bob → alice']);
    expect(
      run(view.document.text)
        .lines('receive')
        .map(({ t, id }) => [t, id]),
    ).toEqual([
      [86, 3],
      [87, 1],
    ]);
  });

  test('the present state becomes an expectation that holds', async () => {
    const { send, view } = await openBench(PAIR);
    await send('act', call);
    await send('seek', { time: 7 });
    await send('expectState');
    expect(view.document.text).toContain('ue: bob, state: [ P5 ], running: [ TFP4 ]');
    expect(view.moment.checks.map(({ kind }) => kind)).toEqual(['pass', 'pass']);
  });

  test('UEs and groups can be added, renamed and removed, with all that mentions them', async () => {
    const { send, view } = await openBench();
    await send('add', { cast: 'ues', name: '007' });
    await send('add', { cast: 'groups', name: 'fire' });
    for (const to of ['null', 'R&D: <"2">, #1'])
      await send('rename', { cast: 'ues', from: view.document.nodes[1].name, to });
    await send('set', { path: ['ues', '007', 'timers', 'TFP1'], value: '1s' });
    expect(view.document.groups[0].members).toEqual(['alice', 'R&D: <"2">, #1', '007']);
    expect(run(view.document.text).failures).toEqual([]);
    await expect(send('add', { cast: 'ues', name: 'alice' })).rejects.toThrow('is taken');
    await expect(send('set', { path: ['ues', '007', 'timers', 'TFP1'], value: 'soon' })).rejects.toThrow(
      /^"soon" is not a duration/,
    );
    await send('set', { path: ['ues', '007', 'timers', 'TFP1'], value: null });
    await send('remove', { cast: 'ues', name: 'alice' });
    await send('remove', { cast: 'groups', name: 'fire' });
    expect(load(view.document.text)).toMatchObject({
      script: [],
      groups: [],
      nodes: [{}, { name: '007', timers: new Map() }],
    });
  });

  test("saving keeps the user's comments, and JSON stays JSON", async () => {
    const text = '# Why this matters\nues:\n  alice: {} # the caller\n  bob: {}\nseed: 007 # lucky\n';
    const { send, disk } = await openBench(text);
    await send('act', call);
    await send('save');
    expect(disk['saved.yaml']).toBe(`${text}script:\n  - { at: 0s, ue: alice, do: private.call, to: bob }\n`);
    const json = await openBench('{ "seed": 2, "ues": { "alice": {}, "bob": {} } }');
    await json.send('act', call);
    expect(JSON.parse(json.view.document.text)).toMatchObject({ seed: 2, script: [call.entry] });
  });

  test('text with a mistake leaves the run alone, and is not lost', async () => {
    const { send, view, disk } = await openBench(PAIR);
    expect(await send('text', { text: `${PAIR}sede: 2` })).toMatchObject([
      { line: 2, cause: expect.stringContaining('"seed"') },
    ]);
    await expect(send('act', call)).rejects.toThrow('has a mistake');
    await send('save');
    expect(disk['saved.yaml']).toContain('sede');
    await send('undo');
    expect(view.document).toMatchObject({ text: PAIR, problems: [] });
  });
});

describe('procedures', () => {
  test('an edit replays at once, saves as a change file, and comes back with the scenario', async () => {
    const { send, view, disk, user, rows, states } = await openBench();
    await send('end');
    const { source } = (await send('procedures')).find(({ id }) => id === '11.2.3.4.5.6');
    const edit = (text) => send('editProcedure', { text, editor: 1 });
    expect(await edit(source.replace('TFP8', 'TFP88'))).toMatchObject([{ file: 'procedure', line: 14 }]);
    await edit(source.replace('enter Q2', 'notify first try'));
    await edit(source.replace('enter Q2', 'enter Q1'));
    expect([states('bob'), (await rows()).some(({ label }) => label === 'first try')]).toEqual(['P4 Q1', false]);
    expect(
      (await send('graph', { ue: 'bob', machine: 'Q' })).edges.find(({ from, to }) => from === 'Q2' && to === 'Q1')
        .procedures,
    ).toContain('11.2.3.4.5.6');
    await send('save');
    expect(play(load(disk['saved.yaml'])).states('bob', 'Q')).toEqual(['Q1']);
    user.target = 'change.yaml';
    await send('saveChanges');
    await send('undo');
    expect([states('bob'), view.document.edited]).toEqual(['P4 Q2', false]);
    await send('open');
    expect([states('bob'), view.document.edited]).toEqual(['P4 Q1', true]);
  });

  test('the browser shows coverage, and a redline that follows a renumbered clause', async () => {
    const { send } = await openBench();
    await send('end');
    const all = await send('procedures', { against: 'implicit-downgrade' });
    expect(all.find(({ id }) => id === '11.2.3.4.5.2')).toMatchObject({ covered: true, basis: 'published' });
    const { lines, ...downgrade } = all.find(({ id }) => id === '11.2.3.4.6A');
    expect(downgrade).toMatchObject({ covered: false, redline: 'changed', formerly: '11.2.3.4.7' });
    expect(lines.filter(({ change }) => change)).toMatchObject([
      { text: 'set callType = "PRIVATE CALL"', change: 'added' },
    ]);
  });

  test("XState's inspection events follow the machine, and can go to Stately's viewer", async () => {
    const { send, view, disk } = await openBench();
    await send('end');
    const choice = { ue: 'bob', call: view.ues.bob.calls[0].id, machine: 'Q' };
    const { events } = await send('inspection', choice);
    expect(new Set(events.map(({ type }) => type))).toEqual(
      new Set(['actor', 'event', 'microstep', 'action', 'snapshot'].map((type) => `@xstate.${type}`)),
    );
    expect(events.at(-1)).toMatchObject({ t: 1045, detail: 'enter Q2 → Q2' });
    await send('stately', choice);
    expect(disk['inspector.html']).toMatch(/stately\.ai\/inspect[^]*"type":"@xstate.actor"[^]*"value":"Q2"/);
  });
});

describe('the gateway', () => {
  test.each([
    [null],
    ['play'],
    [{ type: 'load', name: 'a', file: 'other.yaml', text: PAIR }],
    [{ type: 'seek', time: -1 }],
    [{ type: 'save', file: 'other.yaml' }],
    [{ type: 'rows', start: 0, count: 1e9 }],
  ])('refuses %j', async (message) => {
    const { gateway, disk } = await openBench();
    expect(await gateway.request(message)).toEqual({ error: 'the window sent a message that is not a command' });
    expect(disk).toEqual({});
  });

  test('asks before unsaved work is replaced', async () => {
    const { send, view, user, disk } = await openBench(PAIR);
    await send('act', call);
    user.unsaved = 'cancel';
    await send('new');
    expect(view.document.name).toBe('test.yaml');
    user.unsaved = 'save';
    await send('new');
    expect([view.document.name, disk['saved.yaml']]).toEqual([
      'untitled.yaml',
      expect.stringContaining('private.call'),
    ]);
  });

  test('opens every example, a finding and a failing seed as runs', async () => {
    const { send, view } = await openBench();
    await send('sweep', { losses: [0.5], runs: 40 });
    const [seed] = view.job.points[0].failingSeeds;
    await send('explore', { indications: 1, drops: 0 });
    const [{ detail }] = view.job.findings;
    await send('openFinding', { index: 0 });
    expect(view.moment.checks).toContainEqual(
      expect.objectContaining({ kind: 'finding', text: expect.stringContaining(detail) }),
    );
    await send('openSeed', { seed, loss: 0.5 });
    expect(view.moment.checks.map(({ kind }) => kind)).toContain('fail');
    for (const { name, title } of view.host.examples) {
      await send('openExample', { name });
      await send('end');
      expect([view.document.title, view.moment.checks.filter(({ kind }) => kind === 'fail')]).toEqual([title, []]);
    }
  });
});

test('a family of the user’s own gets its buttons, its place in Inject, its completion and its search', async () => {
  const [change] = yamlIn('adding-a-machine.md');
  const { send, view, states } = await openBench(`${PAIR}revision:\n${change.replace(/^(?=.)/gm, '  ')}`);
  await send('act', { entry: view.ues.alice.actions.find(({ label }) => label === 'Radio check').entry });
  await send('seek', { time: 100 });
  expect(view.ues.bob.calls.find(({ active }) => active)).toMatchObject({
    label: 'Radio check · alice',
    actions: [{ label: 'Report', fields: { heard: ['clear', 'broken'] } }],
  });
  const { hex } = await send('encode', { ue: 'alice', from: 'bob', message: 'RADIO CHECK REPORT' });
  await send('act', { entry: { ue: 'alice', from: 'bob', inject: hex } });
  expect([hex, states('alice')]).toEqual(['4100', 'R0']);
  const { monpMessages, indications, families, args } = await send('vocabulary');
  expect([monpMessages.at(-1), indications.at(-1), families.at(-1), args.heard[0]]).toEqual([
    'RADIO CHECK REPORT',
    'check.report',
    'check',
    'clear',
  ]);
});
