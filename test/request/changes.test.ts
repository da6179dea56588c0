// What each kind of change looks like in a request. `{+…+}` is inserted, and `{-…-}` deleted.
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { summaryOf } from '../../core/request/summary.ts';
import { docxOf } from '../document/readings.ts';
import { yamlIn } from '../helpers.ts';
import { drafted } from './requests.ts';

async function redlineOf(change, files) {
  const { redline, differences } = await drafted(Array.isArray(change) ? { changes: change } : change, files);
  expect(differences).toEqual([]);
  return redline;
}
const marked = (redline) => redline.filter((line) => /\{[+-]/.test(line));

describe('a clause that is worded from its record', () => {
  test('says that it is a reconstruction, and has only the edit marked', async () => {
    const redline = await redlineOf([{ clause: '11.2.2.4.5.7', after: 'enter P0', insert: ['stop TFP8'] }]);
    expect(redline).toEqual([
      '11.2.2.4.5.7\tForget the call',
      expect.stringMatching(/^Editor's note: The unchanged text of this subclause is a reconstruction/),
      'When in the "P1: ignoring same call id" state, upon expiry of timer TFP7 (ignoring the call identifier), the MCPTT client:',
      '1)\tshall clear the stored call identifier;{- and-}',
      '2)\tshall enter the "P0: start-stop" state{-.-}{+; and+}',
      '{+3)\tshall stop timer TFP8 (implicit downgrade).+}',
    ]);
  });

  test('is voided when it is deleted, and keeps its text when it is renumbered', async () => {
    const redline = await redlineOf([
      { clause: '11.2.2.4.2.5', delete: true },
      { clause: '11.2.2.4.5.9', renumber: '11.2.2.4.5.10' },
      { clause: '11.2.2.4.5.8', renumber: '11.2.2.4.5.9' },
    ]);
    expect(marked(redline).filter((line) => line.includes('11.2.2'))).toEqual([
      '11.2.2.4.2.5\t{-No response yet, manual mode-}{+Void+}',
      '{-11.2.2.4.5.8-}{+11.2.2.4.5.9+}\tUpgrade unanswered, call ends',
      '{-11.2.2.4.5.9-}{+11.2.2.4.5.10+}\tCancel unanswered, call ends',
    ]);
    expect(marked(redline)).toHaveLength(5);
  });

  test('has all its parts, by name, so that other clauses can still follow them', async () => {
    const redline = await redlineOf([{ clause: '6.2.6', part: 'reset', remove: 'enter MIGC1' }]);
    expect(redline.filter((line) => line.startsWith('Procedure '))).toEqual([
      'Procedure "BYE": The session ends',
      'Procedure "reset": Drop the requests of a call that has ended',
    ]);
    expect(redline.join('\n')).toContain('shall perform the procedure "reset" of subclause 6.2.6');
  });

  test('says so if it lacks a step that the reader takes any text to imply', async () => {
    const redline = await redlineOf([{ clause: '11.2.2.4.2.8', remove: 'store sdpAnswer' }]);
    expect(redline.at(-1)).toBe('NOTE:\tNothing beyond these steps is implied.');
  });

  test('changes wherever a changed term is used', async () => {
    const redline = await redlineOf([{ term: 'roomForGroupCall', means: 'otherCalls < 2' }]);
    expect(redline.filter((line) => /^10\.2\.\S+\t/.test(line))).toHaveLength(5);
  });

  test('has in the procedure language just the step that has no words', async () => {
    const redline = await redlineOf([
      { clause: '11.2.2.4.5.7', after: 'enter P0', insert: ['set CFP1 = max(CFP1, 2)'] },
    ]);
    expect(redline.filter((line) => line.includes('`'))).toEqual([
      '{+3)\tshall set counter CFP1 (requests sent) to `max(CFP1, 2)`.+}',
    ]);
  });

  test('does not spell out every case of many choices side by side', async () => {
    const sum = Array.from({ length: 24 }, (_, index) => `(1 if CFP1 > ${index} else 0)`).join(' + ');
    const redline = await redlineOf([{ clause: '11.2.2.4.5.7', after: 'enter P0', insert: [`set CFP3 = ${sum}`] }]);
    expect(redline.filter((line) => line.includes('CFP3'))).toHaveLength(1);
  });

  test('is reported if the text would let another procedure win', async () => {
    const early = {
      clause: '11.2.2.4.5.0',
      in: ['P4'],
      on: 'user private.release',
      if: 'running(TFP8)',
      steps: ['stop TFP8'],
    };
    expect((await drafted({ changes: [early] })).differences).toEqual([
      expect.stringContaining('11.2.2.4.5.1 and 11.2.2.4.5.0 may both claim one event'),
    ]);
  });
});

describe("an author's own clause", () => {
  const files = {
    'mine.docx': docxOf([
      '11.2.2.4.5.6\tTime is up',
      'In the "P4: part of ongoing call" state, on expiry of TFP5, the MCPTT client:',
      ['B1', '1)\tshall end the media session;'],
      ['NO', 'NOTE:\tNobody is told.'],
      ['B1', '2)\tif TFP1 is running, shall restart\u00A0TFP7;'],
      ['B1', '3)\tshall stop TFP3 and stop TFP4; and'],
      ['B1', '4)\tshall move to state P1.'],
      'B.3.2\tMy timers',
      { row: ['Timer', 'Value', 'Start', 'Stop', 'Expiry'], style: 'TAH' },
      { row: ['TFP7 (my pause)', 'Default value: 2 s. Our choice.', 'At the end', 'Never', 'Forget'] },
    ]),
  };
  const edited = (...edits) =>
    redlineOf({ base: 'mine.docx', changes: edits.map((edit) => ({ clause: '11.2.2.4.5.6', ...edit })) }, files);
  const own = (redline) => redline.slice(0, redline.indexOf('Text on which this request builds') >>> 0);

  test('keeps its words and its NOTE, and gets its labels and its "and" put right', async () => {
    expect(own(await edited({ after: 'end media', insert: ['stop TFP8'] }, { remove: 'enter P1' }))).toEqual([
      '11.2.2.4.5.6\tTime is up',
      'In the "P4: part of ongoing call" state, on expiry of TFP5, the MCPTT client:',
      '1)\tshall end the media session;',
      'NOTE:\tNobody is told.',
      '{+2)\tshall stop timer TFP8 (implicit downgrade);+}',
      '{-2-}{+3+})\tif TFP1 is running, shall restart\u00A0TFP7;{+ and+}',
      '{-3-}{+4+})\tshall stop TFP3 and stop TFP4{-; and-}{+.+}',
      '{-4)\tshall move to state P1.-}',
    ]);
  });

  test('gets a state and a condition added to its opening', async () => {
    expect(marked(await edited({ in: ['P4', 'P3'], if: 'not running(TFP8)' }))).toEqual([
      'In the "P4: part of ongoing call" state{+ or in the "P3: waiting for release response" state+}, on expiry of TFP5{+, if timer TFP8 (implicit downgrade) is not running+}, the MCPTT client:',
    ]);
  });

  test('has a sentence taken apart where a step goes into it', async () => {
    const changes = [
      { after: 'start TFP7', insert: ['stop TFP1'] },
      { after: 'stop TFP3', insert: ['stop TFP6'] },
    ].map((edit) => ({ clause: '11.2.2.4.5.6', ...edit }));
    const { text } = await drafted({ base: 'mine.docx', changes }, files);
    expect(text('after').slice(5, 12)).toEqual([
      '2)\tif TFP1 is running:',
      'a)\tshall restart\u00A0TFP7; and',
      'b)\tshall stop timer TFP1 (request retransmission);',
      '3)\tshall stop TFP3;',
      '4)\tshall stop timer TFP6 (cancel retransmission);',
      '5)\tshall stop TFP4; and',
      '6)\tshall move to state P1.',
    ]);
  });

  test('keeps the words of a step that is moved, even where all the steps are given anew', async () => {
    const steps = [{ 'if running(TFP1)': ['start TFP7'] }, 'stop TFP3', 'stop TFP4', 'enter P1', 'end media'];
    expect(marked(await edited({ steps }))).toContain('{+4)\tshall end the media session.+}');
  });

  test('keeps the numbers of steps that another clause cites', async () => {
    const citing = { clause: '11.2.2.4.9', in: ['P3'], on: 'expiry TFP5', steps: ['follow 11.2.2.4.5.6 steps 3 to 4'] };
    const { text, differences } = await drafted(
      { base: 'mine.docx', changes: [citing, { clause: '11.2.2.4.5.6', after: 'end media', insert: ['stop TFP8'] }] },
      files,
    );
    expect(differences).toEqual([]);
    expect(text('after').flatMap((line) => /^(\d\w?)\)/.exec(line)?.[1] ?? [])).toEqual([
      '1',
      '1A',
      '2',
      '3',
      '4',
      '1',
    ]);
  });

  test('keeps a phrase that the author has taught, and teaches it in turn', async () => {
    const lines = [
      '11.2.2.4.5.6\tTime is up',
      'In state P4, on expiry of TFP5, the MCPTT client:',
      '1)\tshall silence the ringer.',
    ];
    const changes = [
      { phrase: 'silence the ringer', means: 'stop TFP2' },
      { clause: '11.2.2.4.5.6', after: 'stop TFP2', insert: ['enter P1'] },
    ];
    const redline = await redlineOf({ base: 'mine.docx', changes }, { 'mine.docx': docxOf(lines) });
    expect(redline).toEqual(
      expect.arrayContaining(['1)\tshall silence the ringer{-.-}{+; and+}', 'means: [ stop TFP2 ]']),
    );
  });

  test('keeps its words where the edit takes out what the reader implies', async () => {
    const lines = [
      '11.2.2.4.2.8\tAnswered',
      'In state P2, on receipt of a PRIVATE CALL ACCEPT message, the MCPTT client:',
      '1)\tshall move to state P4.',
    ];
    const change = { base: 'mine.docx', changes: [{ clause: '11.2.2.4.2.8', remove: 'store sdpAnswer' }] };
    expect(await redlineOf(change, { 'mine.docx': docxOf(lines) })).toEqual([
      ...lines,
      '{+NOTE:\tNothing beyond these steps is implied.+}',
    ]);
  });

  test('keeps its row of a timer', async () => {
    const redline = await redlineOf({ base: 'mine.docx', changes: [{ timer: 'TFP7', default: '5s' }] }, files);
    expect(redline).toContain('B.3.2\tMy timers');
    expect(marked(redline)).toEqual(['Default value: {-2-}{+5+} s. Our choice.']);
  });
});

describe('new names', () => {
  const rowsOf = ({ paragraphs }) => {
    const rows = new Map();
    for (const { cell, spans, mark } of paragraphs.filter((one) => one.cell)) {
      const key = `${cell.table} ${cell.row}`;
      rows.set(key, [...(rows.get(key) ?? [mark ?? 'kept']), spans.map(({ text }) => text).join('')]);
    }
    return [...rows.values()].map((cells) => cells.join(' | ').replaceAll('\n', ' '));
  };

  test('messages, IEs, values, timers and counters get their rows, which say all there is to say', async () => {
    const { changes } = parse(yamlIn('vocabulary.md')[0]);
    const request = await drafted({
      changes: [
        ...changes,
        { counter: 'CFP10', title: 'holds sent', limit: 4 },
        { timer: 'TFP10', title: 'hold retransmission', default: '60ms', counter: 'CFP10' },
        {
          clause: '11.2.2.4.7.x',
          in: ['P4'],
          on: 'user private.hold',
          steps: ['send PRIVATE CALL HOLD with holdReason = "OTHER"', 'set CFP10 = 1', 'start TFP10'],
        },
      ],
    });
    expect(request.differences).toEqual([]);
    expect(request.body.appendix).toEqual([]);
    expect(rowsOf(request)).toEqual(
      expect.arrayContaining([
        'inserted |  | Hold reason | Hold reason 15.2.x | M | V | 1',
        'inserted | 8A | Urgent | Urgent 15.2.y | O | T | 1',
        'kept |  | Call identifier | Call identifier 15.2.3 | M | V | 2',
        'inserted | 0 0 1 1 0 0 0 0 | PRIVATE CALL HOLD',
        'inserted | 0 0 0 0 0 1 0 1 | ON HOLD',
        'inserted | TFP10 (hold retransmission) | Default value: 60 milliseconds. Configurable. | Started in subclause 11.2.2.4.7.x. | Not stopped. | No action.',
        'inserted | CFP10 (holds sent) | Default value: 4. Configurable. | TFP10 | No action.',
      ]),
    );
    expect(request.read('before').messages.find('PRIVATE CALL HOLD')).toBeUndefined();
    expect(request.read('after').messages.get('PRIVATE CALL HOLD').optional).toEqual(['urgent']);
  });

  test('what no clause can say of a new machine stands in a table after the changes', async () => {
    const request = await drafted(parse(yamlIn('adding-a-machine.md')[0]));
    expect(request.differences).toEqual([]);
    expect(rowsOf(request)).toContain('inserted | family | check | title: Radio check, per: peer');
    expect(request.read('after').procedures.filter(({ machine }) => machine.name === 'R')).toHaveLength(5);
    expect(request.read('before').machines.find('R')).toBeUndefined();
  });
});

test('of a chain of change files only the last is marked, and the rest is carried so that the request stands alone', async () => {
  const files = {
    'first.yaml':
      'base: stage-2\nchanges: [{ clause: 11.2.2.4.5.6, remove: end media }, { clause: 11.2.3.4.6A, delete: true }]',
  };
  const { redline, read } = await drafted(
    { base: 'first.yaml', changes: [{ clause: '7.2.3.3.2', remove: 'enter' }] },
    files,
  );
  expect(marked(redline).join('\n')).not.toMatch(/media|Void/);
  for (const side of ['before', 'after']) {
    const { procedures, ies } = read(side);
    expect(ies.find('alertIndicator')).toBeDefined();
    expect(procedures.map(({ id }) => id)).not.toContain('11.2.3.4.6A');
    expect(procedures.find(({ id }) => id === '11.2.2.4.5.6').record.steps[0].text).toBe('start TFP7');
  }
});

test.each([
  [
    { after: 'end media', insert: ['send PRIVATE CALL RELEASE'] },
    'a new step 2) is added: “shall generate a PRIVATE CALL RELEASE message as specified in subclause 15.1.9”; a new step 3) is added: “shall send the PRIVATE CALL RELEASE message”',
  ],
  [
    { remove: 'release Q' },
    'the former step 3), “shall release the private call type control state machine”, is deleted',
  ],
  [
    { steps: ['start TFP7', 'release Q', 'enter P1', 'end media'] },
    'the step “shall terminate the media session” is moved, and becomes step 4)',
  ],
  [{ in: ['P4', 'P3'] }, 'the opening gains the words “or the "P3: waiting for release response" state”'],
])('the summary tells the edit %j', async (edit, words) => {
  const { body } = await drafted({ changes: [{ clause: '11.2.2.4.5.6', ...edit }] });
  expect(summaryOf(body.changes[0])).toBe(`In 11.2.2.4.5.6 (Maximum duration reached), ${words}.`);
});
