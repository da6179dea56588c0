// The real texts, which stay outside the repository.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { Lexicon } from '../../core/document/grammar/lexicon.ts';
import { loadRevision, readDocument, readPaper, tallyOf } from '../../core/document/index.ts';
import { Ledger } from '../../core/document/procedures/ledger.ts';
import { Settings } from '../../core/document/procedures/machines.ts';
import { ClauseReader } from '../../core/document/procedures/read-clause.ts';
import { clausesOfSide } from '../../core/document/read-document.ts';
import { HeldFiles } from '../../core/session/files/held-files.ts';
import { buildVocabulary, definitionsOf } from '../../core/spec/index.ts';
import { disk } from '../../host/files.ts';
import { loadFile, play } from '../helpers.ts';

import { shared, testWithShared } from '../tools.ts';

const within = (folder, pattern) =>
  readdirSync(join(shared, folder)).flatMap((name) => (pattern.test(name) ? join(shared, folder, name) : []));
const sourceFile = (number) => within('spec/sources', new RegExp(`^${number}-`))[0];
const revisionOf = (target) => loadRevision({ target, place: { file: 'test' } }, new HeldFiles(disk));
const failuresOf = (file, revision) => play(loadFile(file, { revision })).failures;

function readSource(number) {
  const paper = readPaper(readFileSync(sourceFile(number)), 'source.txt');
  return readDocument(paper, { name: 'source.txt', side: 'after', base: definitionsOf('published') });
}

testWithShared.each([1, 2, 3, 6])('source %i has no unread step', (number) => {
  const { steps, unread } = tallyOf(readSource(number).reading.sentences);
  expect([steps > 80, unread]).toEqual([true, 0]);
});

testWithShared('the repeated label of 10.2.3.4.7.1 is remarked on', () => {
  expect(readSource(2).reading.remarks).toContainEqual(
    expect.objectContaining({ rule: 'step-label', clause: '10.2.3.4.7.1' }),
  );
});

testWithShared.each([
  [1, 'draft'],
  [2, 'implicit-downgrade'],
  [3, 'stored-call-type'],
])('source %i passes the cases of %s', (number, name) => {
  const cases = within('cases', /yaml$/).filter((file) => readFileSync(file, 'utf8').includes(`revision: ${name}\n`));
  expect(cases).not.toEqual([]);
  for (const base of [name, 'published']) {
    const revision = revisionOf({
      base: { target: base, place: {} },
      document: { text: sourceFile(number), place: { file: 'test' } },
    });
    expect(cases.flatMap((file) => failuresOf(file, revision))).toEqual([]);
  }
});

testWithShared('source 6 passes the floor cases', () => {
  const cases = [...within('faults/text', /^floor-/), ...within('cases', /^stage2-override/)];
  const revision = revisionOf(sourceFile(6));
  expect([cases.length > 5, cases.flatMap((file) => failuresOf(file, revision))]).toEqual([true, []]);
});

testWithShared('each invented change request does what its scenario says, after and not before', () => {
  const documents = within('documents/made', /docx$/);
  expect(documents.length).toBeGreaterThan(2);
  for (const document of documents) {
    const failures = (side) => failuresOf(document.replace(/docx$/, 'yaml'), revisionOf(`${document}#${side}`));
    expect([failures('after'), failures('before').length > 0]).toEqual([[], true]);
  }
});

testWithShared('real contributions on other subjects have no procedure to run', () => {
  for (const file of within('documents/real', /./)) {
    const paper = readPaper(readFileSync(file), file);
    expect(
      readDocument(paper, { name: file, side: 'after', base: definitionsOf('published') }).reading.changes,
    ).toEqual([]);
  }
});

/** Each step of a source, with a way to read its clause again once that step has other words, or none. */
function stepsOf(number) {
  const { reading, definitions } = readSource(number);
  const clauses = clausesOfSide(reading.paper, 'after');
  const lexicon = new Lexicon(definitions, buildVocabulary(definitions), [], []);
  const settings = new Settings(clauses, lexicon, undefined);
  return clauses.flatMap((clause) => {
    const read = (body) => {
      const ledger = new Ledger(1, new Map());
      const { procedures, entries } = new ClauseReader(ledger, lexicon, settings).read({ ...clause, body });
      const meaning = JSON.stringify([procedures, entries], (key, value) =>
        /^(spot|machine|label|sentence)$/.test(key) ? undefined : value,
      );
      return { meaning, sentences: ledger.sentences };
    };
    const original = read(clause.body);
    return original.sentences.flatMap((sentence) => {
      const index = clause.body.findIndex(({ paragraphs }) => paragraphs[0] === sentence.paragraphs[0]);
      const block = clause.body[index];
      const reread = (rewrite) =>
        read(clause.body.toSpliced(index, 1, ...(rewrite ? [{ ...block, text: rewrite(block.text) }] : [])));
      return sentence.label && sentence.runs && block ? { ...sentence, before: original.meaning, reread } : [];
    });
  });
}

const ALTERATIONS = {
  start: (text) => text.replace(/\bT[A-Z]*\d+/g, 'TX9'),
  stop: (text) => text.replace(/\bT[A-Z]*\d+/g, 'TX9'),
  send: (text) =>
    text.replace(/(PRIVATE|GROUP) CALL [A-Z ]*[A-Z]|Floor( [A-Z][a-z]+)+(?= message)/g, (name) =>
      name === 'GROUP CALL PROBE' ? 'GROUP CALL ACCEPT' : 'GROUP CALL PROBE',
    ),
  set: (text) =>
    text
      .replace(/(\b(?:set|initiali[sz]e)\b.*?\b(?:to|with|as)) .*/, '$1 77;')
      .replace(/\bstore .*? as\b/, 'store 77 as'),
  enter: (text) =>
    text.replace(/(["'‘“][A-Z])\d?:[^"'’”]*/g, (_, letter) =>
      letter.endsWith('O') ? `${letter}: waiting` : `${letter}9: waiting`,
    ),
};
const KINDS = {
  start: /\bstart T/,
  stop: /\bstop T/,
  send: /\b(re)?send [A-Z]{4}/,
  set: /\b(set|store|include) \w/,
  enter: /\benter \w/,
};

testWithShared.each([1, 2, 3, 6])('in source %i, no step can be deleted or altered unnoticed', (number) => {
  const unnoticed = [];
  const tried = new Set();
  for (const { clause, label, text, as, before, reread } of stepsOf(number)) {
    for (const [kind, pattern] of Object.entries(KINDS)) {
      // 7.2.1.2 has no such steps. It comes to a decision, and often says the same twice.
      if (clause === '7.2.1.2' || !pattern.test(as) || !/\b(shall|may)\b/.test(text)) continue;
      tried.add(kind);
      // Where the verb's usual alteration finds nothing to work on, the step is forbidden instead.
      const alter = (words) =>
        ALTERATIONS[kind](words) === words ? words.replace(/\b(shall|may)\b/g, 'shall not') : ALTERATIONS[kind](words);
      if (reread().meaning === before) unnoticed.push(`deleting ${clause} ${label}`);
      if (reread(alter).meaning === before) unnoticed.push(`altering ${clause} ${label}`);
    }
  }
  expect([unnoticed, tried.size]).toEqual([[], 5]);
});

testWithShared.each([1, 2, 3, 6])('in source %i, unknown words leave any step unread', (number) => {
  const draws = fc.sample(fc.nat(), { seed: number, numRuns: 3000 });
  const stillRead = stepsOf(number).flatMap(({ id, text, reread }) =>
    ['zorblat', 'on a Tuesday', 'unless grumpy'].flatMap((words) => {
      const gaps = Array.from(text.matchAll(/ |[;:.]$/g), ({ index }) => index);
      const at = gaps[draws.pop() % gaps.length] ?? text.length;
      const altered = `${text.slice(0, at)} ${words}${text.slice(at)}`;
      const { sentences } = reread((whole) => whole.replace(text, () => altered));
      return sentences.some((one) => one.id === id && one.status !== 'unread') ? altered : [];
    }),
  );
  expect(stillRead).toEqual([]);
});
