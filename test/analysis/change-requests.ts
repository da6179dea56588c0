// Change requests in our own words, at least one for each machine. Their clause numbers are those that the bench has.
import { asChangeFile } from '../../core/document/index.ts';
import { makeDocx } from '../document/make-docx.ts';

export const clause = (heading, opening, ...steps) => [
  ['Heading 6', heading],
  opening,
  ...steps.map((step) => [/^(\{[+-])?\d/.test(step) ? 'B1' : 'B2', step]),
];

export const inserted = (heading, ...rest) => clause(`{+${heading}+}`, ...rest.map((text) => `{+${text}+}`));

export const sourceOf = (lines, side = 'after') => asChangeFile(makeDocx(lines), 'cr.docx', side);

const timeUp = (...steps) =>
  clause(
    '11.2.2.4.5.6\tThe call has lasted too long',
    'When in the "P4: part of ongoing call" state, upon expiry of timer TFP5, the MCPTT client:',
    ...steps,
  );

export const REQUESTS = {
  'P, an inserted step': timeUp(
    '1)\tshall terminate the media session;',
    '{+2)\tshall stop timer TFP8, if running;+}',
    '{-2-}{+3+})\tshall start timer TFP7;',
    '{-3-}{+4+})\tshall release the call type control state machine; and',
    '{-4-}{+5+})\tshall enter the "P1: ignoring same call id" state.',
  ),
  'P, a deleted step': timeUp(
    '{-1)\tshall terminate the media session;-}',
    '2)\tshall start timer TFP7;',
    '3)\tshall release the call type control state machine; and',
    '4)\tshall enter the "P1: ignoring same call id" state.',
  ),
  'P, a timer and a counter': [
    ['Heading 2', 'B.3.2\tTimers of the private call'],
    { row: ['Timer', 'Timer value'], style: 'TAH' },
    { row: ['TFP1', 'Default value: {-40-}{+55+} ms'] },
    { row: ['TFP4', 'Default value: 40 ms'] },
    ['Heading 2', 'C.2.1\tCounters of the private call'],
    { row: ['Counter', 'Upper limit'], style: 'TAH' },
    { row: ['CFP3', 'Default value: {-3-}{+5+}'] },
  ],
  'Q, a voided clause': [
    ['Heading 6', '11.2.3.4.6A\t{-The emergency lapses-}{+Void+}'],
    '{-When in the "Q2: in-progress emergency private call" state, upon expiry of timer TFP8, the MCPTT client:-}',
    ['B1', '{-1)\tshall enter the "Q1: in-progress private call" state.-}'],
  ],
  'S, a user who has to answer': inserted(
    '10.2.2.4.3.9\tAn announcement while the user decides',
    'When in the "S4: pending user action without confirm indication" state, upon receiving a GROUP CALL ANNOUNCEMENT message, the MCPTT client:',
    '1)\tshall stop timer TFG4; and',
    '2)\tshall enter the "S1: start-stop" state.',
  ),
  'T, imminent peril': inserted(
    '10.2.3.4.8.9\tA probe during imminent peril',
    'When in the "T3: in-progress imminent peril group call" state, upon receiving a GROUP CALL PROBE message, the MCPTT client:',
    '1)\tshall stop timer TFG14; and',
    '2)\tshall enter the "T2: in-progress basic group call" state.',
  ),
  'B, a new clause': inserted(
    '10.3.2.4.19\tA repeat while the user decides',
    'When in the "B3: pending user action" state, upon receiving a GROUP CALL BROADCAST message, the MCPTT client:',
    '1)\tshall restart timer TFB3.',
  ),
  'E, a new clause': inserted(
    '12.2.3.19\tSending the alert once more',
    'When in the "E2: Emergency state" state, upon an indication from the MCPTT user to send an emergency alert, the MCPTT client:',
    '1)\tshall restart timer TFE2.',
  ),
  'O, a queued request': inserted(
    '7.2.3.8.19\tAnother request while queued',
    'When in the "O: queued" state, upon receiving a Floor Request message, the floor participant:',
    '1)\tshall start timer T204.',
  ),
};

export const REWORDED = timeUp(
  '1)\tshall {-terminate-}{+release+} the media session;',
  '2)\tshall start timer TFP7;',
  '3)\tshall release the call type control state machine; and',
  '4)\tshall enter the "P1: ignoring same call id" state.',
);
