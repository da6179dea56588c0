// The built-in records of a text are the reader's reading of it. `npx vitest run test/spec -u` writes them anew, and
// keeps their titles, notes and words to the user, which are ours.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Document, isSeq, parse, visit } from 'yaml';
import { readDocument, readPaper } from '../../core/document/index.ts';
import {
  applyChanges,
  change,
  compile,
  definitionsOf,
  procedureId,
  REVISIONS,
  stepLines,
  stepTree,
} from '../../core/spec/index.ts';
import { shape, treeSource } from '../../core/text/index.ts';
import { load, pair, root, run, script } from '../helpers.ts';
import { shared, testWithShared } from '../tools.ts';

const EVERYWHERE = /^10\.2\.3\.4\.(5|6|7\.2|8\.[3678])$/;
const FILES = {
  'floor-control': { source: 6, revision: 'published', about: 'TS 24.380 clause 7, Release 20' },
  'group-call-type': {
    source: 2,
    revision: 'implicit-downgrade',
    takes: (clause) => EVERYWHERE.test(clause),
    about: 'The clauses of 10.2.3.4 that have not changed since the implicit downgrade was added',
  },
  'implicit-downgrade': {
    source: 2,
    revision: 'implicit-downgrade',
    takes: (clause) => !EVERYWHERE.test(clause),
    about: 'The other clauses of the change request that adds the implicit downgrade',
  },
  'stored-call-type': {
    source: 3,
    revision: 'stored-call-type',
    about: 'The change request that keeps the stored call type',
  },
  draft: { source: 1, revision: 'draft', about: 'The draft of the private call procedures' },
};
const pathOf = (name) => join(root, 'core/spec/revisions/read', `${name}.yaml`);

function entriesOf({ source, revision, takes = () => true }) {
  const folder = join(shared, 'spec/sources');
  const file = readdirSync(folder).find((name) => name.startsWith(`${source}-`));
  const paper = readPaper(readFileSync(join(folder, file)), file);
  const { reading } = readDocument(paper, { name: file, side: 'after', base: definitionsOf(revision) });
  return reading.changes.filter((entry) => (entry.steps ? takes(entry.clause) : 'term' in entry));
}

function inOurWords(entry, { procedures }) {
  if (!entry.steps) return entry;
  const ofClause = procedures.filter(({ clause }) => clause === entry.clause);
  const old = ofClause.find(({ part }) => part === entry.part) ?? ofClause[0];
  const told = stepLines(old?.steps ?? []).filter(({ text }) => text.startsWith('notify '));
  const reword = (step) => {
    if (typeof step !== 'string')
      return Object.fromEntries(Object.entries(step).map(([test, body]) => [test, body.map(reword)]));
    const [, tags] = /^notify .* (§.*)$/.exec(step) ?? [];
    const own = tags && told.find(({ label }) => tags.split(' ')[0] === `§${label?.replaceAll(' ', '.')}`);
    return own ? `${own.text} ${tags}` : step;
  };
  const { clause, part, title, basis, ...rest } = entry;
  return { clause, part, title: old?.title ?? title, basis, note: old?.note, ...rest, steps: entry.steps.map(reword) };
}

function fileOf(text) {
  const document = new Document({
    changes: entriesOf(text).map((entry) => inOurWords(entry, definitionsOf(text.revision))),
  });
  visit(document, {
    Pair(_, { key, value }) {
      if (/^(in|on|departs)$/.test(key.value) && isSeq(value)) value.flow = true;
    },
  });
  document.get('changes').items.forEach((item, index) => (item.spaceBefore = index > 0));
  const head = `# ${text.about}, as the reader reads it.\n# Written by test/spec/texts.test.ts. Only titles, notes and the words of a "notify" may be edited here.\n`;
  return head + document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

testWithShared.each(Object.keys(FILES))('read/%s.yaml is the reading of its text', (name) =>
  expect(fileOf(FILES[name])).toMatchFileSnapshot(pathOf(name)),
);

test.each(REVISIONS.names)('in %s, a record of a text is one of those, or is listed as transcribed', (name) => {
  const content = ({ clause, part }, guard, steps) => JSON.stringify([clause, part, guard, steps]);
  const read = Object.keys(FILES).flatMap((file) => parse(readFileSync(pathOf(file), 'utf8')).changes);
  const known = new Set(read.map((entry) => content(entry, entry.if, entry.steps)));
  const others = definitionsOf(name).procedures.filter(
    (record) =>
      record.basis === 'text' &&
      !record.departs?.includes('transcribed') &&
      !known.has(
        content(
          record,
          record.if?.text,
          record.steps.map((step) => stepTree(step)),
        ),
      ),
  );
  expect(others.map(procedureId)).toEqual([]);
});

test.each(REVISIONS.names)('in %s, a step of ours has its reason beside it', (name) => {
  const { procedures, implied } = definitionsOf(name);
  const withOurs = procedures.filter(({ steps }) => stepLines(steps).some(({ mark }) => mark === 'ours'));
  expect(withOurs).not.toEqual([]);
  for (const { departs } of withOurs)
    expect(departs?.map((key) => implied.get(key).reason)).toEqual(expect.arrayContaining([expect.any(String)]));
});

test('no built-in revision edits the steps of another, so each clause stands whole in one file', () => {
  const folder = join(root, 'core/spec/revisions');
  const entries = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.yaml'))
    .flatMap((name) => parse(readFileSync(join(folder, name), 'utf8'), { maxAliasCount: -1 }).changes ?? []);
  expect(
    entries.filter((entry) => entry.clause && !entry.delete && !(entry.steps && (entry.on || entry.machine))),
  ).toEqual([]);
});

test.each(REVISIONS.names)('a change file may still edit %s by the steps that it was released with', (name) => {
  const base = definitionsOf(name);
  const flat = (steps) =>
    steps.flatMap((step) =>
      typeof step === 'string' ? step : Object.entries(step).flatMap(([words, body]) => [words, ...flat(body)]),
    );
  for (const { clause, part, steps } of base.released) {
    const tree = [
      ...flat(steps).flatMap((before) =>
        before.startsWith('else') ? [] : { clause, part, before, insert: ['notify Here'] },
      ),
      ...(clause === '10.2.3.4.6' ? [] : [{ clause, if: 'true' }]),
    ];
    const changes = shape.readShape(treeSource('mine.yaml', JSON.parse(JSON.stringify(tree))), shape.list(change));
    const changed = applyChanges(base, changes, false);
    const edited = compile(name, changed, true).procedures.filter(({ record }) => record.edited);
    expect(edited.map(({ record, effects }) => [record.clause, effects !== undefined])).toContainEqual([clause, true]);
  }
});

test('a value that an edit sets before a message is sent goes into that message', () => {
  const changes = [
    { clause: '11.2.3.4.6.1', before: 'send PRIVATE CALL EMERGENCY CANCEL', insert: ['set callIdentifier = 7'] },
  ];
  const { sent } = run({
    ...pair,
    revision: { base: 'stored-call-type', changes },
    script: script('0s alice private.call to=bob type=emergency', '1s alice private.downgrade'),
  });
  expect(sent('alice', 'PRIVATE CALL EMERGENCY CANCEL')[0].ies.callIdentifier).toBe(7);
});

test('a run on a released record warns of it', () => {
  const warningsOf = (remove) => load({ ...pair, revision: { changes: [{ clause: '7.2.3.5.7', remove }] } }).warnings;
  expect(warningsOf('set grantee')).toMatchObject([{ cause: expect.stringMatching(/^7.2.3.5.7: .*earlier record/) }]);
  expect(warningsOf('stop T206')).toEqual([]);
});
