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
