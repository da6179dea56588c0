import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { definitionsBehind, loadRevision, readDocument } from '../../core/document/index.ts';
import { ClauseWriter, Meanings, procedureInWords, Truths } from '../../core/document/wording/index.ts';
import { builtInRevision, definitionsOf, procedureId, REVISIONS } from '../../core/spec/index.ts';
import { memoryFiles } from '../helpers.ts';

/** The clauses that do not come back as their records, when all of these are worded and read as one document. */
function lost(definitions, numbers, strictness) {
  const truths = new Truths();
  const wanted = new Meanings(definitions, truths);
  const writer = new ClauseWriter(definitions, wanted.naming, [], []);
  const recordsOf = (number) => definitions.procedures.filter(({ clause }) => clause === number);
  const paras = numbers.flatMap((number) => [
    { style: 'Heading 5', text: `${number}\tTitle` },
    ...writer.body(recordsOf(number), strictness, () => false),
  ]);
  expect(paras.filter(({ text }) => text.includes('`'))).toEqual([]);
  const paragraphs = paras.map(({ style, text }) => ({ style, spans: [{ text }] }));
  const { reading, definitions: read } = readDocument(
    { format: 'docx', tracked: false, warnings: [], paragraphs },
    { name: 'all', side: 'after', base: definitions },
  );
  expect(reading.sentences.filter(({ status }) => status === 'unread')).toEqual([]);
  const found = new Meanings(read, truths);
  const isBack = (record) =>
    read.procedures.some(
      (one) => procedureId(one) === procedureId(record) && one !== record && found.of(one) === wanted.of(record),
    );
  return numbers.filter((number) => !recordsOf(number).every(isBack));
}

test.each(REVISIONS.names)('every procedure of %s is put into words, and read back as itself', (name) => {
  const definitions = definitionsOf(name);
  const inherited = name === 'published' ? [] : definitionsOf('published').procedures;
  const numbers = [
    ...new Set(definitions.procedures.flatMap((record) => (inherited.includes(record) ? [] : record.clause))),
  ];
  const incomplete = lost(definitions, numbers, 'worded');
  expect(incomplete.length).toBeLessThanOrEqual({ draft: 13, published: 3 }[name] ?? 0);
  expect(lost(definitions, incomplete, 'complete')).toEqual([]);
});

const revisionWith = (...changes) =>
  loadRevision({ target: 'c.yaml', place: { file: 'test' } }, memoryFiles({ 'c.yaml': stringify({ changes }) }));
const trial = (steps, guard) => ({ clause: '11.9.1', in: ['P4'], on: 'receive PRIVATE CALL REJECT', if: guard, steps });

test('a procedure has an opening, labelled steps, and an "and" before the last', () => {
  const spec = revisionWith(
    trial(['STOP tfp1', { 'if not running(TFP7)': ['start TFP7', 'clear callerId'] }, 'enter P1'], 'atLimit(CFP1)'),
  );
  expect(
    procedureInWords(spec, spec.procedures.at(-1).record).map(({ depth, label, text }) => `${depth} ${label} ${text}`),
  ).toEqual([
    '0  When in the "P4: part of ongoing call" state, upon receiving a PRIVATE CALL REJECT message, if the value of counter CFP1 (requests sent) is equal to the upper limit, the MCPTT client:',
    '1 1) shall stop timer TFP1 (request retransmission);',
    '1 2) if timer TFP7 (ignoring the call identifier) is not running:',
    '2 a) shall start timer TFP7 (ignoring the call identifier); and',
    '2 b) shall clear the stored caller ID; and',
    '1 3) shall enter the "P1: ignoring same call id" state.',
  ]);
});

test('every procedure can be shown in words', () => {
  const spec = builtInRevision('published');
  expect(spec.procedures.filter(({ record }) => procedureInWords(spec, record).length < 2)).toEqual([]);
});

describe('two records mean the same', () => {
  const areAlike = (a, b) => {
    const truths = new Truths();
    const [first, second] = [a, b].map((one) => {
      const definitions = definitionsBehind(revisionWith(Array.isArray(one) ? trial(one) : trial([], one)));
      return new Meanings(definitions, truths).of(definitions.procedures.at(-1));
    });
    return first === second;
  };
  test.each([
    ['sameCall and in(Q1, Q2)', 'not (not in(Q2) and not in(Q1)) and callIdentifier == msg.callIdentifier'],
    [['stop TFP1, TFP3'], ['stop tfp1', 'nothing', { 'if running(TFP3)': ['stop TFP3'] }]],
    [['set CFP1 = 1 if pressed else 2'], [{ 'if not pressed': ['set CFP1 = 2'] }, { else: ['set CFP1 = 1'] }]],
  ])('however they are spelt: %j', (a, b) => expect(areAlike(a, b)).toBe(true));

  test.each([
    ['sameCall and pressed', 'sameCall or pressed'],
    ['atLimit(CFP1)', 'not belowLimit(CFP1)'],
    [
      ['stop TFP1', 'start TFP1'],
      ['start TFP1', 'stop TFP1'],
    ],
    [['send PRIVATE CALL RELEASE'], ['send PRIVATE CALL RELEASE with callerId = self']],
    [
      [{ 'if in(P4)': ['enter P1'] }, { else: ['stop TFP1'] }],
      [{ 'if in(P4)': ['enter P1'] }, { 'if not in(P4)': ['stop TFP1'] }],
    ],
    [['set callIdentifier = newIdentifier'], ['set callIdentifier = floor(random() * 65536)']],
  ])('only if they behave alike: %j', (a, b) => expect(areAlike(a, b)).toBe(false));
});
