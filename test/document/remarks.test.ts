import { expect, test } from 'vitest';
import { numbered, readingOf } from './readings.ts';

const HEAD = ['11.2.2.4.9.1\tTrial', 'In state P4, on receipt of a PRIVATE CALL REJECT message, the MCPTT client:'];
const remarksOf = (lines, options) =>
  readingOf([...HEAD, ...lines], options).remarks.map(({ rule, label, detail }) => `${rule} ${label}: ${detail}`);

test('a sound clause has no remark', () => {
  expect(remarksOf(numbered('shall stop TFP5', 'shall enter state P1'))).toEqual([]);
});

test.each([
  [['1)\tshall stop TFP5;', '1)\tshall stop TFP3.'], 'step-label 1: The label 1) is repeated.'],
  [['1)\tshall stop TFP5;', '3)\tshall stop TFP3.'], 'step-label 3: The labels skip from 1) to 3).'],
  [
    numbered('shall stop TFP5 (long wait)', 'shall stop TFP5 (long wait)', 'shall start TFP5 (short wait)'),
    'two-names 3',
  ],
  [
    numbered('shall stop TFP5 (implicit downgrade)'),
    'wrong-title 1: "implicit downgrade" is the title of the timer TFP8',
  ],
  [numbered('shall stop TFP3 (private call accept retransmission)'), 'the title of the timer TFP4'],
  [numbered('shall increment CFP3 (accept retransmission)'), 'the title of the counter CFP4'],
  [numbered('shall start TFP21 (maximum duration)'), 'the title of the timer TFP5'],
  [numbered('shall stop TFP4 (reminder)', 'shall start TFP21 (reminder)'), 'wrong-title 1'],
  [numbered('shall enter the "P1: pending" state'), 'the title of the state P5'],
  [numbered('shall enter the "P1: in-progress private call" state'), 'the title of the state Q1'],
  [numbered('shall stop TFP7 (30 seconds)'), 'wrong-value 1: The value of TFP7 is 1s, not "30 seconds"'],
  [numbered('shall stop timer TPF5'), 'two-names 1: TPF5 is read as the timer TFP5.'],
  [numbered('if the Reason IE is "MEDIA FAILUER", shall stop TFP5'), 'misspelt-value 1'],
  [numbered('shall send a PRIVATE CALL WHISPER message'), 'unknown-message 1'],
  [numbered('shall generate a PRIVATE CALL RELEASE message', 'shall set the Reason IE to "BUSY"'), 'unknown-ie 2'],
  [numbered('shall generate a PRIVATE CALL RELEASE message'), 'never-sent 1'],
  [numbered('shall start timer TFP21'), 'timer-not-handled 1'],
  [numbered('shall generate a PRIVATE CALL RELEASE message as defined in clause 15.1.7'), 'wrong-reference 1'],
  [numbered('shall enter the "P9: asleep" state'), 'state-not-left 1'],
  [numbered('if in the "P9: asleep" state, shall stop TFP5'), 'state-not-entered 1'],
  [numbered('shall remain in state P1'), 'wrong-state 1'],
  [numbered('if the Reason IE is "BUSY", shall discard the message', 'shall stop TFP5'), 'goes-on 2'],
  [
    numbered(
      'if TFP1 is running, shall stop TFP3',
      'if TFP4 is running, shall stop TFP5',
      'otherwise, shall stop TFP7',
    ),
    'ambiguous 3: This is read as the alternative to step 2 alone',
  ],
])('%j gets a remark', (lines, remark) => {
  expect(remarksOf(lines)).toContainEqual(expect.stringContaining(remark));
});

test('"Clauses affected" is held against the tracked changes', () => {
  const cover = { spec: '24.379', cr: '0001', title: 'Trial', clausesAffected: '11.2.2.4.9.2' };
  expect(remarksOf(numbered('shall {-stop-}{+start+} TFP5'), { cover })).toEqual([
    expect.stringContaining('"Clauses affected" lists 11.2.2.4.9.2, but it is not changed'),
    expect.stringContaining('11.2.2.4.9.1 is changed, but'),
  ]);
});

test.each(['TFP5 (max duration)', 'TFP5 (call release)', 'TFP2 (waiting for call response)', 'TFP7 (1 second)'])(
  '%s is no slip',
  (timer) => expect(remarksOf(numbered(`shall stop ${timer}`))).toEqual([]),
);

test('a value in brackets is that of the start, or of a new timer, and is held against the tables', () => {
  const table = ['B.3.2\tTimers', { row: ['TFP3', 'Default value: 2 s'] }];
  const steps = numbered('shall start TFP7 (30 seconds)', 'shall start TFP3 (2 s)', 'shall start TFP21 (0,5 s)');
  const { sentences, remarks, changes } = readingOf([...HEAD, ...steps, ...table]);
  expect(sentences.slice(1, 4).map(({ as }) => as)).toEqual(['start TFP7 = 30s', 'start TFP3', 'start TFP21']);
  expect(remarks.map(({ rule, label }) => `${rule} ${label}`)).toEqual(['wrong-value 1', 'timer-not-handled 3']);
  expect(changes).toContainEqual({ timer: 'TFP21', default: '500ms' });
});

test('an opening for one side of the call gets a remark', () => {
  const { remarks } = readingOf([HEAD[0], HEAD[1].replace('the MCPTT', 'the calling MCPTT'), '1)\tshall stop TFP5.']);
  expect(remarks).toMatchObject([{ detail: expect.stringContaining('read as holding for any client') }]);
});

test("the table of a new IE's values is reported, with any row that is not read", () => {
  const { sentences, clauses } = readingOf([
    '15.1.30\tPRIVATE CALL NAP message',
    { row: ['IEI', 'Information Element', 'Type/Reference', 'Presence', 'Format', 'Length'] },
    { row: ['', 'Nap cause', 'Nap cause 15.2.30', 'M', 'V', '1'] },
    '15.2.30\tNap cause',
    { row: ['0 0 0 0 0 0 0 0', 'Reserved'] },
    { row: ['0 0 0 0 0 0 0 1', 'TIRED'] },
    { row: ['0 0 0 0 0 0 1 0', 'Bored'] },
  ]);
  expect(clauses.at(-1).kind).toBe('vocabulary');
  expect(sentences.slice(-2).map(({ as, status }) => as || status)).toEqual(['ie Nap cause: TIRED', 'unread']);
});

test('a state without a number is known by the title that the window shows', () => {
  const { sentences, remarks } = readingOf([
    '10.1.1.4.99\tRelease',
    'When in the "CF: session running" state, upon expiry of timer TNG3, the controlling MCPTT function:',
    '1)\tshall enter the "CF: idle" state.',
  ]);
  expect(sentences[0]).toMatchObject({ status: 'read', as: expect.stringContaining('CF:in-call') });
  expect(remarks.filter(({ rule }) => rule === 'two-names')).toEqual([]);
});
