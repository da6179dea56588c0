import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadRevision, readPaper } from '../../core/document/index.ts';
import { sidesOf } from '../../core/request/sides.ts';
import { BadInput } from '../../core/text/index.ts';
import { filesOf } from '../document/readings.ts';
import { filesIn, loadFile, play } from '../helpers.ts';
import { editOf } from './random-edits.ts';
import { amended, drafted, example, sourceOf, textOn } from './requests.ts';

const SCENARIOS = filesIn('scenarios', /^(private|emergency|group|broadcast|floor|sip)-.*\.yaml$/);
/** More runs, and other seeds, are for measuring. */
const [RUNS, SEED] = [Number(process.env.MCPTT_RUNS ?? 12), Number(process.env.MCPTT_SEED ?? 1)];

/** All that happens, down to the octets; or why the run cannot go on. */
function behaviour(file, revision) {
  try {
    const scenario = loadFile(file, { revision });
    const { trace } = play({ ...scenario, until: Math.min(scenario.until, 400_000) });
    return trace.filter(({ kind }) => kind !== 'step').map((line) => JSON.stringify({ ...line, title: undefined }));
  } catch (error) {
    if (error instanceof BadInput) return [error.problems[0].cause];
    throw error;
  }
}

/** The procedures that some example runs, each with the shortest such example. */
function reached(spec) {
  const runs = SCENARIOS.map((file) => ({ file, lines: behaviour(file, spec) })).sort(
    (a, b) => a.lines.length - b.lines.length,
  );
  return spec.procedures.flatMap((procedure) => {
    const run = runs.find(({ lines }) => lines.some((line) => line.includes(`"clause":"${procedure.record.clause}"`)));
    return run ? { procedure, file: run.file } : [];
  });
}

/** A request for the edits alone. */
async function marking(change, files) {
  const { sides, differences, read } = await drafted(change, files);
  expect(differences, JSON.stringify(change)).toEqual([]);
  return { wanted: (side) => sides[side].spec, read };
}

/** The request that the edits rest on, with them in it. */
async function amending(change, files) {
  const theirs = files[change.base];
  const { bytes, paper, readsBack, warnings } = await amended(theirs, change);
  expect(readsBack, JSON.stringify([change, warnings])).toBe(true);
  const [old, kept] = [readPaper(theirs, change.base), paper].map((one) => textOn(one, 'before'));
  expect(kept).toEqual(expect.arrayContaining(old));
  const load = (target) =>
    loadRevision(
      { target, place: { file: 'test' } },
      filesOf({ ...files, 'cr.docx': bytes, 'all.yaml': JSON.stringify(change) }),
    );
  return {
    wanted: (side) => load(side === 'before' ? `${change.base}#before` : 'all.yaml'),
    read: (side) => load(`cr.docx#${side}`),
  };
}

async function holdsOn(base, files, isWanted = () => true, write = marking) {
  const spec = loadRevision({ target: base, place: { file: 'test' } }, filesOf(files));
  const targets = reached(spec).filter(({ procedure }) => isWanted(procedure.record));
  const edit = fc.tuple(fc.constantFrom(...targets), fc.array(fc.nat(), { minLength: 9, maxLength: 9 }));
  const property = fc.asyncProperty(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 3 })), async (picked) => {
    const changes = picked.flatMap(([{ procedure }, numbers]) => editOf(spec, procedure, numbers) || []);
    const change = JSON.parse(JSON.stringify({ base, changes }));
    try {
      sidesOf(sourceOf(change, files));
    } catch (error) {
      fc.pre(!(error instanceof BadInput));
    }
    fc.pre(changes.length > 0);
    const { wanted, read } = await write(change, files);
    for (const side of ['before', 'after']) {
      const revision = read(side);
      for (const [{ file }] of picked)
        expect(behaviour(file, revision), `${side} ${JSON.stringify(change)}`).toEqual(behaviour(file, wanted(side)));
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
}

test.each(['published', 'stored-call-type'])('random edits to %s read back, before and after', (base) =>
  holdsOn(base, {}),
);

test("random edits to an author's document read back, before and after", () =>
  holdsOn('theirs.docx', { 'theirs.docx': example }, ({ sentence }) => sentence !== undefined));

test("random edits to an author's request read back as part of it", async () => {
  const changes = [
    { clause: '11.2.3.4.6.5', remove: 'stop TFP8' },
    { clause: '11.2.3.4.5.1', after: 'start TFP1', insert: [{ 'if CFP1 > 1': ['stop TFP8', 'stop TFP6'] }] },
    { clause: '11.2.2.4.5.1', if: 'CFP1 < 9' },
  ];
  const isNear = ({ sentence, clause }) => sentence !== undefined || clause === '11.2.3.4.6.1';
  for (const theirs of [example, (await drafted({ changes })).bytes])
    await holdsOn('theirs.docx', { 'theirs.docx': theirs }, isNear, amending);
}, 300_000);
