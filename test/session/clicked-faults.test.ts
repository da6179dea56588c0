// A fault stays on its message, whatever is clicked afterwards.
import { expect, test } from 'vitest';
import { load, run } from '../helpers.ts';
import { openBench } from './harness.ts';

const PAIR = 'ues: { alice: {}, bob: {} }\n';
const CALL = '  - { at: 0s, ue: alice, do: private.call, to: bob }\n';
const UPGRADE = `${PAIR}script:\n${CALL}  - { at: 1s, ue: alice, do: private.upgrade }\n`;
const SETUP = 'PRIVATE CALL SETUP REQUEST';

async function start(text) {
  const bench = await openBench(text);
  const { send, view, rows } = bench;
  const arrow = async (action, label, nth = 0, more) => {
    await send('end');
    const arrows = (await rows()).filter((item) => item.style === 'message' && item.label.includes(label));
    await send('arrow', { row: arrows[nth].row, action, ...more });
  };
  const lines = (kind) => run(view.document.text).lines(kind);
  const lost = () => lines('drop').map(({ t, message, ue }) => `${t} ${message.replace(/^\w+ CALL /, '')} ${ue}`);
  return { ...bench, arrow, lines, lost };
}

test('dropping the first request leaves the loss of the upgrade where it was', async () => {
  const { send, rowOf, lost, view } = await start();
  const before = view.document.text;
  // The upgrade has not even been played yet.
  await send('step');
  await send('arrow', { row: await rowOf(SETUP), action: 'drop' });
  expect(lost()).toEqual(['0 SETUP REQUEST bob', '1000 SETUP REQUEST bob']);
  await send('undo');
  expect(view.document.text).toBe(before);
});

test.each([
  ['a drop', ({ arrow }) => arrow('drop', SETUP), 1005],
  ['a lost answer', ({ arrow }) => arrow('drop', 'ACCEPT ACK'), 1005],
  ['a delay', ({ arrow }) => arrow('delay', 'ACCEPT ACK', 0, { by: '90ms' }), 1005],
  ['a slower link', ({ send }) => send('reset').then(() => send('link', { key: 'delay', value: '25ms' })), 1025],
  ['a shorter timer', ({ send }) => send('set', { path: ['ues', 'bob', 'timers', 'TFP4'], value: '8ms' }), 1005],
])('a clicked loss stays on the answer to the upgrade after %s', async (_, click, time) => {
  const bench = await start(UPGRADE);
  await bench.arrow('drop', 'PRIVATE CALL ACCEPT', 2);
  await click(bench);
  expect(bench.lost().filter((line) => line.endsWith('ACCEPT alice'))).toEqual([`${time} ACCEPT alice`]);
});

test('a loss follows its message past a later indication', async () => {
  const { arrow, lost } = await start(`${UPGRADE}  - { at: 1020ms, ue: alice, set: { cancelPriority: true } }\n`);
  await arrow('drop', 'PRIVATE CALL ACCEPT', 2);
  await arrow('delay', SETUP, 1, { by: '30ms' });
  expect(lost()).toEqual(['1035 ACCEPT alice']);
});

test('a rule for several messages keeps each, and one whose message is gone falls on no other', async () => {
  const { arrow, lost } = await start(`${UPGRADE}faults: [{ drop: ${SETUP}, nth: [1, 2, 4] }]\n`);
  expect(lost()).toEqual(['0 SETUP REQUEST bob', '40 SETUP REQUEST bob', '1000 SETUP REQUEST bob']);
  await arrow('restore', SETUP);
  expect(lost()).toEqual(['1000 SETUP REQUEST bob']);
  await arrow('drop', SETUP);
  expect(lost()).toEqual(['0 SETUP REQUEST bob', '40 SETUP REQUEST bob', '1000 SETUP REQUEST bob']);
});

test('a branch takes the faults of the old future with it', async () => {
  const { send, lost, view } = await start();
  await send('end');
  await send('seek', { time: 500 });
  await send('act', { entry: { ue: 'alice', do: 'private.upgrade' } });
  expect([lost(), load(view.document.text).faults]).toEqual([[], []]);
});

test('"drop next" still means the next, whatever is done before it', async () => {
  const { send, lost } = await start(`${PAIR}script:\n${CALL.replace('0s', '2s')}`);
  await send('dropNext', { message: 'any' });
  await send('act', { entry: { ue: 'bob', do: 'private.call', to: 'alice' } });
  expect(lost()).toEqual(['0 SETUP REQUEST alice']);
});

test.each([
  ['its own rule', `faults: [{ drop: ${SETUP}, nth: 1 }]`, 0],
  ['a rule for all', 'faults: [{ drop: any, from: alice }]', 2],
  ['the link', 'link: { loss: 1 }', 1],
])('a message lost to %s is delivered after all, and can be dropped again', async (_, cause, rules) => {
  const { arrow, lines, view } = await start(`${PAIR}${cause}\nscript:\n${CALL}`);
  await arrow('restore', SETUP);
  expect([lines('receive')[0].t, view.document.faults.length]).toEqual([5, rules]);
  await arrow('drop', SETUP);
  expect(lines('drop')[0].t).toBe(0);
});

test('of a multicast that all have lost, one receiver can get it after all', async () => {
  const { arrow, lost } = await start(
    'ues: { a: {}, b: {}, c: {} }\ngroups: { g: { members: [a, b, c] } }\nscript: [{ at: 0s, ue: a, do: group.call }]\n',
  );
  await arrow('drop', 'ANNOUNCEMENT');
  await arrow('restore', 'ANNOUNCEMENT', 0, { to: 'b' });
  expect(lost()).toEqual(['150 ANNOUNCEMENT c']);
});

test('unticking Hold lets the held messages go, in their order', async () => {
  const { send, view, lines } = await start(PAIR);
  await send('holdMode', { on: true });
  await send('act', { entry: { ue: 'alice', do: 'private.call', to: 'bob' } });
  await send('seek', { time: 85 });
  await send('arrow', { row: view.moment.held[1].row, to: 'bob', action: 'drop' });
  await send('holdMode', { on: false });
  expect(view.moment.held).toEqual([]);
  const first = lines('receive').slice(0, 2);
  expect(first.map(({ t, id }) => `${t} ${id}`)).toEqual(['86 1', '86 3']);
});

test('"until" goes only with a hold', () => {
  expect(() => load(`${PAIR}faults: [{ drop: any, until: 1s }]`)).toThrow('"until" goes with "hold"');
});
