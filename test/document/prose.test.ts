// What stands in a procedure's clause beside its steps, and what joins them.
import { describe, expect, test } from 'vitest';
import { unreadOpenings } from '../../core/analysis/provenance.ts';
import { studyChange } from '../../core/session/jobs/change-study.ts';
import { sourceOf } from '../analysis/change-requests.ts';
import { load } from '../helpers.ts';
import { docxOf, filesOf, numbered, readingOf } from './readings.ts';

const HEADING = '11.2.3.4.6A\tTime is up';
const OPENING = 'In state Q2, when TFP8 runs out, the MCPTT client:';
const [FIRST, LAST] = ['1)\tshall stop TFP1; and', '2)\tshall enter state Q1.'];
const CLAUSE = [HEADING, OPENING, FIRST, LAST];
const EXCEPTION = 'None of this holds for the caller.';

const unreadIn = (lines) => readingOf(lines).sentences.flatMap(({ status, text }) => (status === 'unread' ? text : []));
const stepsOf = (...steps) =>
  readingOf([HEADING, OPENING, ...steps.map((step, at) => (step.includes('\t') ? step : `${at + 1})\t${step}`))])
    .sentences.slice(1)
    .map(({ status, as }) => as || status);

describe('a sentence beside the steps', () => {
  test.each([1, 2, 3, 4])('is unread at position %i, and the steps are still read', (at) => {
    const lines = CLAUSE.toSpliced(at, 0, EXCEPTION);
    expect(unreadIn(lines)).toEqual([EXCEPTION]);
    expect(readingOf(lines).changes).toMatchObject([
      { steps: [expect.stringContaining('stop TFP1'), expect.stringContaining('enter Q1')] },
      { clause: '11.2.3.4.6A', unread: EXCEPTION },
    ]);
  });

  test.each([
    'The same goes for state Q1.',
    'The client may leave out step 1.',
    'This subclause describes what is done, but only by the callee.',
    'This subclause describes the downgrade. The timer keeps running.',
    '…',
    ['NO', '3)\tshall stop TFP6.'],
    ['EX', EXCEPTION],
    { row: ['Caller', 'exempt'] },
  ])('%j is unread', (line) => {
    expect(unreadIn([...CLAUSE, line])).toHaveLength(1);
  });

  test.each([
    'This subclause describes what happens when the time is up.',
    'Figure 11.2-1 shows the flow.',
    'Figure 11.2-1: The flow',
    `NOTE:\t${EXCEPTION}`,
    '-----',
  ])('%j is harmless, wherever it stands', (line) => {
    for (const at of [1, 2, 3, 4])
      expect(readingOf(CLAUSE.toSpliced(at, 0, line)).sentences.map(({ status }) => status)).toEqual(
        Array(3).fill('read'),
      );
  });

  test('a second sentence leaves its opening or step unread', () => {
    expect(unreadIn(CLAUSE.with(1, `${EXCEPTION} ${OPENING}`))).toHaveLength(1);
    expect(unreadIn(CLAUSE.with(3, `${LAST} ${EXCEPTION}`))).toHaveLength(1);
  });

  test('a procedure that is all prose is unread, and other prose is left', () => {
    const prose = 'Once TFP8 has run out, the call is an ordinary one.';
    expect(unreadIn([HEADING, prose])).toEqual([prose]);
    const opening = `${EXCEPTION} In the "Q2: urgent" state, upon expiry of TFP6, the client shall stop TFP8.`;
    expect(unreadIn(['11.2.3.4.9\tNew', opening])).toEqual([opening]);
    expect(unreadIn(['11.2.3.1\tGeneral', prose])).toEqual([]);
  });

  test('it makes a run incomplete, until the user teaches that it means nothing', () => {
    const taught = `{ base: cr.docx, changes: [{ phrase: "${EXCEPTION}", means: nothing }] }`;
    const files = filesOf({ 'cr.docx': docxOf([...CLAUSE, EXCEPTION]), 'taught.yaml': taught });
    const unread = (revision) => unreadOpenings(load({ revision, ues: { alice: {} } }, { files }));
    expect([unread('cr.docx'), unread('taught.yaml')]).toEqual([['a sentence of 11.2.3.4.6A'], []]);
  });
});

describe('the comparison', () => {
  function study(lines) {
    let now = 0;
    const gauges = { milliseconds: () => (now += 100), megabytes: () => 0 };
    const styled = lines.map((line) => (/^\d+\.\d/.test(line) ? ['Heading 5', line] : line));
    const job = { source: sourceOf(styled), seconds: 60, megabytes: 1000 };
    return studyChange(job, gauges, ({ phase }) => phase === 'defects' && (now = 1e9));
  }

  test.each([
    [`{+${EXCEPTION}+}`, 'inserted'],
    [`{-${EXCEPTION}-}`, 'deleted'],
    ['None of this holds for the {-caller-}{+callee+}.', 'altered'],
  ])('is incomplete for %s', (line, change) => {
    const { steps, verdict } = study([...CLAUSE, line]);
    expect(steps).toMatchObject([{ isProse: true, change, isUnread: true }]);
    expect(verdict).toContain('1 changed paragraph could not be read, so the comparison is incomplete');
    expect(verdict).not.toMatch(/alters? (no behaviour|only words)/);
  });

  test('is incomplete for an unchanged sentence in a changed clause', () => {
    const { verdict } = study([...CLAUSE.with(2, '1)\tshall {-stop-}{+cancel+} TFP1; and'), EXCEPTION]);
    expect(verdict).toContain('1 unchanged sentence of 11.2.3.4.6A could not be read');
  });

  test('names a changed title, harmless prose and a clause of prose, and no NOTE', () => {
    const { steps, verdict } = study([
      '11.2.3.1\tGeneral',
      'A call has {-one type-}{+two types+}.',
      '11.2.3.4.6A\tTime is {-up-}{+over+}',
      '{+This subclause describes the downgrade.+}',
      ...CLAUSE.slice(1),
      '{+NOTE:\tIt is quick.+}',
    ]);
    expect(steps.map(({ text }) => text)).toEqual(['Time is over', 'This subclause describes the downgrade.']);
    expect(verdict).toMatch(/alters only words.* changes to 11\.2\.3\.1 are in text that the bench does not run/);
  });
});

describe('steps that are joined by "or"', () => {
  test.each([
    [['shall stop TFP1; or', 'shall stop TFP3.']],
    [['shall stop TFP1;', 'shall stop TFP4; and/or', 'shall stop TFP3.']],
    [['shall stop TFP1; or', 'shall stop TFP4; or', 'shall stop TFP3.']],
    [['shall stop TFP1;', 'alternatively, shall stop TFP3.']],
    [['shall stop TFP1; or', 'shall wibble.']],
    [['if TFP1 is running, shall stop TFP4; or', 'shall stop TFP3.']],
    [['if TFP1 is running, shall stop TFP4; or', 'if TFP6 is running, shall stop TFP3.']],
    [['if `CFP1 > 1`, shall stop TFP4; or', 'if `CFP1 < 3`, shall stop TFP3.']],
    [['if in state Q1, shall stop TFP4; or', 'if in state P4, shall stop TFP3.']],
  ])('%j are a choice, and unread', (steps) => {
    expect(stepsOf(...steps)).toEqual(steps.map(() => 'unread'));
  });

  test('the steps around the choice run, and it does not', () => {
    const steps = numbered('shall stop TFP1; and', 'shall stop TFP3; or', 'shall stop TFP4; and', 'shall stop TFP6');
    expect(readingOf([HEADING, OPENING, ...steps]).changes[0].steps.map((step) => step.split(' ')[0])).toEqual([
      'stop',
      'unread',
      'unread',
      'stop',
    ]);
  });

  test('an "or" at the end of a list within a step joins that step to the next', () => {
    expect(stepsOf('if TFP1 is running:', 'a)\tshall stop TFP4; or', '2)\tshall stop TFP3.')).toEqual([
      'unread',
      'stop TFP4',
      'unread',
    ]);
  });

  test.each([
    ['TFP1 is running', 'TFP1 is not running'],
    ['the stored call type is "PRIVATE CALL"', 'the stored call type is "EMERGENCY PRIVATE CALL"'],
    ['in state P4', 'in state P5'],
    ['`CFP1 > 1`', '`CFP1 <= 1 and running(TFP1)`'],
    ['`callerId == self`', '`self != callerId`'],
  ])('"if %s" and "if %s" leave no choice', (first, second) => {
    expect(stepsOf(`if ${first}, shall stop TFP4; or`, `if ${second}, shall stop TFP3.`)).toEqual([
      expect.stringMatching(/^if .*: stop TFP4/),
      expect.stringMatching(/^if .*: stop TFP3/),
    ]);
  });

  test('one case does not lead into the next', () => {
    expect(stepsOf('if TFP1 is running, shall stop TFP1; or', 'if TFP1 is not running, shall start TFP1.')[1]).toBe(
      'else if not running(TFP1): start TFP1',
    );
  });

  test('"otherwise" excludes all the cases', () => {
    const steps = [
      'if in state P4, shall stop TFP4; or',
      'if in state P5, shall stop TFP3',
      'otherwise, shall stop TFP1',
    ];
    const { changes, remarks } = readingOf([HEADING, OPENING, ...numbered(...steps)]);
    expect([JSON.stringify(changes).includes('else if in(P5)'), remarks]).toEqual([true, []]);
  });
});

test.each([
  'shall not stop TFP1 and start TFP3',
  'the terminating MCPTT client shall stop TFP1',
  'the MCPTT server shall stop TFP1',
  'shall perform `unread shall wibble`',
  'shall stop TFP1 (not for the caller)',
  'shall stop TFP1 (optional)',
  'shall start TFP21 (caller only)',
  'shall set the stored call type to "PRIVATE CALL" (i.e. for the callee)',
  'shall enter the "Q1: in-progress private call (not the caller)" state',
  'shall start TFP7 (30)',
  'shall start TFP21 (nap, 3 s)',
  'shall start TFP7 (3 s) with a value of 4 s',
  'shall increment CFP1 (5 times)',
])('no word of "%s" is dropped', (step) => {
  expect(stepsOf(step)).toEqual(['unread']);
});
