import { expect, test } from 'vitest';
import { clauseWords, ieWords, indicationWords, inWords } from '../../core/chart/index.ts';
import { messageWords, stateWords, triggerWords } from '../../core/chart/index.ts';
import { builtInRevision } from '../../core/spec/index.ts';
import { load, memoryFiles, pair } from '../helpers.ts';

const spec = builtInRevision('published');

test.each([
  ['private.upgrade', {}, 'User upgrades the call to emergency'],
  ['private.call', { to: 'bob', type: 'emergency' }, 'User starts an emergency private call to bob'],
  ['private.call', { to: 'bob', mode: 'manual' }, 'User starts a private call to bob, with manual commencement mode'],
  ['group.call', { type: 'imminent-peril' }, 'User starts an imminent peril group call'],
  ['sip.upgrade', { alert: true }, 'User upgrades the call to emergency, with an alert'],
  ['private.accept', {}, 'User accepts the call'],
  ['alert.send', {}, 'User sends an emergency alert'],
  ['emergency.cancel', {}, 'User cancels the emergency state'],
  ['floor.press', {}, 'User pushes to talk'],
  ['floor.release', {}, 'User stops talking'],
  ['floor.position', {}, 'User requests the queue position'],
])('%s %j is a sentence', (name, args, words) => expect(indicationWords(spec, name, args)).toBe(words));

test('what a change file adds has words too', () => {
  const files = memoryFiles({
    'new.yaml': `changes:
      - { indication: private.hold }
      - { indication: private.xfer, label: Call transfer, args: { keepMedia: flag } }
      - { indication: private.amb, label: Ambient, also: ["(monitor|hear) [remote] surroundings"] }
      - { ie: Hold reason, format: code, values: [OTHER] }`,
  });
  const own = load({ ...pair, revision: 'new.yaml' }, { files }).spec;
  expect(indicationWords(own, 'private.hold')).toBe('User holds the call');
  expect(indicationWords(own, 'private.xfer', { keepMedia: true })).toBe(
    'User asks for “Call transfer”, with keep media',
  );
  expect(indicationWords(own, 'private.amb')).toBe('User monitors the surroundings');
  expect(ieWords(own, 'holdReason')).toBe('Hold reason');
});

test('messages, states, triggers and clauses are spelt as in the specification', () => {
  expect(['SIP 200', 'SIP 403', 'SIP BYE'].map(messageWords)).toEqual([
    'SIP 200 (OK)',
    'SIP 403 (Forbidden)',
    'SIP BYE',
  ]);
  expect(stateWords(spec, 'O:has-no-permission', true)).toBe('O: has no permission');
  expect([stateWords(spec, 'P5'), stateWords(spec, 'P5', true)]).toEqual(['P5: pending', 'P5']);
  expect(triggerWords(spec, 'user group.upgrade')).toBe('User upgrades the call');
  expect(triggerWords(spec, 'expiry TFP1')).toBe('TFP1 expires');
  expect(['10.9.3.x.1', '11.2.3.4.X', '11.2.3.4.6A', 'G.1', 'RFC 3261 14.1'].map(clauseWords)).toEqual([
    '10.9.3 (new)',
    '11.2.3.4 (new)',
    '11.2.3.4.6A',
    'G.1',
    'RFC 3261 14.1',
  ]);
});

test('a sentence loses its code words, and keeps the names of its users', () => {
  expect(inWords(spec, 'callerId ignores private.accept in O:has-permission; callType, SIP 486', ['callerId'])).toBe(
    'callerId ignores “Accept the call” in O: has permission; call type, SIP 486 (Busy Here)',
  );
});
