import { describe, expect, test } from 'vitest';
import { numbered, readingOf } from './readings.ts';

const HEARS = 'In state P4, on receipt of a PRIVATE CALL REJECT message, the MCPTT client:';
const stepsOf = (...steps) => readingOf(['11.2.2.4.9.1\tTrial', HEARS, ...numbered(...steps)]).sentences.slice(1);
const openingOf = (text, clause = '11.2.2.4.9.1') =>
  readingOf([`${clause}\tTrial`, text, '1)\tshall take no action.']).sentences[0];

describe('a step', () => {
  test.each([
    ['shall restart TFP21 (nap) with a value of 0,5 seconds', 'start TFP21 = 0.5s'],
    ['shall stop timers TFP1, TFP3 and TFP4, if running', 'stop TFP1; stop TFP3; stop TFP4'],
    ['shall stop whichever of TFP3 and TFP4 is running', 'stop TFP3; stop TFP4'],
    ['stops timer TFP3', 'stop TFP3'],
    ['timer TFP3 shall be started', 'start TFP3'],
    ['shall start TFP3, unless it is already running', 'if not running(TFP3): start TFP3'],
    ['if TFP3 is running, shall stop the timer and enter state P1', 'if running(TFP3): stop TFP3; enter P1'],
    ['shall add 1 to counter CFP3', 'increment CFP3'],
    ['shall reset counter CFP21 (naps) to zero', 'set CFP21 = 0'],
    ['shall store the Reason IE as the last cause', 'set lastCause = msg.reason'],
    ['shall set the stored call type back to "PRIVATE CALL"', 'set callType = "PRIVATE CALL"'],
    [
      'shall set the stored caller ID to own MCPTT user ID and the stored call type to "PRIVATE CALL"',
      'set callerId = self; set callType = "PRIVATE CALL"',
    ],
    ['shall update the location of the user with the current location', 'set userLocation = currentLocation'],
    ['shall set the emergency state as false', 'enter ES:clear'],
    ['shall move to state P1, if not already in that state', 'if not in(P1): enter P1'],
    [
      'if the Reason IE is neither "BUSY" nor "FAILED", shall skip the remaining steps',
      'if msg.reason != "BUSY" and msg.reason != "FAILED": skip',
    ],
    [
      'shall start TFP3 if the Reason IE is "BUSY". Otherwise, shall start TFP4',
      'if msg.reason == "BUSY": start TFP3; else: start TFP4',
    ],
    [
      'shall answer with a PRIVATE CALL RELEASE message containing the stored caller ID and the stored callee ID',
      'generate PRIVATE CALL RELEASE; include callerId = callerId; include calleeId = calleeId; send PRIVATE CALL RELEASE',
    ],
    ['shall retransmit the PRIVATE CALL ACCEPT message', 'generate PRIVATE CALL ACCEPT; resend PRIVATE CALL ACCEPT'],
    ['may show the value of the Reason IE to the user', 'notify Reason: {msg.reason}'],
    ['shall not restart timer TFP5', 'nothing'],
    ['shall carry out the procedure described in clause 11.2.2.4.5.1', 'follow 11.2.2.4.5.1'],
  ])('%s', (text, meaning) => {
    expect(stepsOf(text)[0]).toMatchObject({ status: 'read', as: meaning });
  });

  test.each([
    [
      'shall set the MCPTT user ID of the caller IE and the MCPTT user ID of the callee IE to the stored callee ID and the stored caller ID respectively',
      'include callerId = calleeId; include calleeId = callerId',
    ],
    ['the Call identifier IE is set as in the received message', 'include callIdentifier = msg.callIdentifier'],
    ['shall set the Call identifier IE to the stored value', 'include callIdentifier = callIdentifier'],
  ])('within a message: %s', (text, meaning) => {
    expect(stepsOf('shall generate a PRIVATE CALL RELEASE message', text)[1].as).toBe(meaning);
  });

  test.each(['shall discard the message', 'shall stop rendering RTP media', 'void'])('"%s" is inert', (text) => {
    expect(stepsOf(text)[0].status).toBe('inert');
  });

  test.each([
    ['shall start timer TFP3 when the moon is up', 'the reader stops at'],
    ['shall start timer TFP3 twice', 'the reader stops at "twice"'],
    ['shall stop the timer', 'it is not clear which timer is meant'],
    ['shall start TFP3 with a value of 7', 'does not know the unit'],
    ['shall send a PRIVATE CALL WHISPER message', 'there is no message'],
    ['shall store the SDP offer IE as the offer SDP', 'has no SDP offer IE'],
    ['if the Reason IE is "ASLEEP", shall start TFP3', 'has no value "ASLEEP"'],
    ['if the stored caller ID is ID, shall start TFP3', 'is not a value'],
    ['if TFP1 is running and TFP3 is running or TFP4 is running, shall stop TFP5', 'two ways'],
    ['otherwise, shall start TFP3', 'follows no condition'],
    ['shall notify the user of the zorblat', 'the word "zorblat" is not known'],
    ['shall set the current time to "TRUE"', ''],
    ['shall perform steps 7) to 9) of clause 11.2.2.4.9.1', 'following itself'],
  ])('"%s" is unread', (text, why) => {
    expect(stepsOf(text)[0]).toMatchObject({ status: 'unread', as: '', why: expect.stringContaining(why) });
  });
});

test.each([
  ['shall restart TFG2 with the value defined in clause 10.2.2.4.1.1.2', 'start TFG2 = afterProbe'],
  ['shall restart TFG2 with the value defined in clause 10.2.2.4.1.1.1', 'start TFG2'],
  ['may add the Confirm mode indication IE', 'include confirmModeIndication = profile.confirmMode'],
  ['shall add the Confirm mode indication IE', 'include confirmModeIndication = true'],
  ['shall reset the stored probe response to "false", if set to "true"', 'if probeResponse: set probeResponse = false'],
])('in a group call: %s', (text, meaning) => {
  const steps = numbered('shall build a GROUP CALL ANNOUNCEMENT message', text);
  const { sentences } = readingOf([
    '10.2.2.4.9.1\tTrial',
    'In state S3, when TFG6 runs out, the MCPTT client:',
    ...steps,
  ]);
  expect(sentences[2].as).toBe(meaning);
});

describe('an opening', () => {
  test.each([
    ['In state P2 or P3, when TFP3 runs out, the MCPTT client:', 'in P2, P3; on expiry TFP3'],
    [
      'If a PRIVATE CALL RINGING message with a matching Call identifier IE arrives in state P4, the MCPTT client shall:',
      'in P4; on receive PRIVATE CALL RINGING; if msg.callIdentifier == callIdentifier',
    ],
    [
      'The MCPTT client, on receiving a PRIVATE CALL RINGING message for the ongoing call while in state P4:',
      'in P4; on receive PRIVATE CALL RINGING; if msg.callIdentifier == callIdentifier',
    ],
    ['In state P4, upon a request from the user to mute the call, the MCPTT client:', 'in P4; on user private.mute'],
    [
      'In state P4, upon a request from the called user to put the call on hold, the MCPTT client:',
      'in P4; on user private.hold; if callerId != self',
    ],
    [
      'In state P3, each time TFP3 expires, provided that counter CFP3 has not reached its limit, the MCPTT client:',
      'in P3; on expiry TFP3; if belowLimit(CFP3)',
    ],
  ])('%s', (text, meaning) => {
    expect(openingOf(text)).toMatchObject({ label: '', status: 'read', as: meaning });
  });

  test('a group that matches the stored one is no literal', () => {
    const text =
      'In state S6, on a request from the user to start a group call for a group ID matching the stored group ID, the MCPTT client:';
    expect(openingOf(text, '10.2.2.4.9.1').as).toBe('in S6; on user group.call');
  });

  test('a last condition that may hold for one alternative or for all leaves it unread', () => {
    const text =
      'In state P2, on expiry of TFP1, or in state P4, on expiry of TFP5, if TFP3 is running, the MCPTT client:';
    expect(openingOf(text)).toMatchObject({ status: 'unread', why: expect.stringContaining('every alternative') });
  });

  test('a request to start something that is nearly a call is no new indication', () => {
    expect(openingOf('In state P0, on a request from the user to start a call test, the MCPTT client:').status).toBe(
      'unread',
    );
  });

  test('one with strange words is unread', () => {
    expect(openingOf('In state P4, at dawn, the MCPTT client:').status).toBe('unread');
  });
});

test('the steps of a machine that the bench lacks are read, and do not run', () => {
  const { sentences, changes, clauses } = readingOf([
    "6.9.1\tState: 'Z: dozing'",
    '6.9.1.2\tWaking',
    'When entering this state, the floor control server:',
    '1.\tshall start timer T77 (Yawn) for the granted participant;',
    '2.\tshall stop T78 for the participant for which T77 expired, if running;',
    "3.\tif the list of absent talkers is empty, shall enter the 'Start-stop' state.",
  ]);
  expect(sentences.map(({ as }) => as)).toEqual([
    'on entered Z:dozing',
    'start T77 for granted',
    'stop T78 for expired',
    'if count(listOfAbsentTalkers) == 0: enter start-stop',
  ]);
  expect([sentences.some(({ runs }) => runs), changes, clauses.at(-1).kind]).toEqual([false, [], 'foreign']);
});
