// The paper that a run is shown with, and which of its words are lit.
import type { Row } from '../../chart/index.ts';
import { readingsOf, tallyOf, type Reading } from '../../document/index.ts';
import type { Scenario } from '../../sim/index.ts';
import type { Procedure, Spec } from '../../spec/index.ts';
import { lastWhere, type Timeline } from '../playback/timeline.ts';
import type { Snapshot } from '../protocol/host-commands.ts';
import type { Block, Lit, PaperSummary, PaperView } from '../protocol/paper-views.ts';
import { isUsersEdit, paperView } from './paper-blocks.ts';

/** The topmost document of the first revision that has one. */
export function paperOf({ spec, nodes }: Scenario): { reading: Reading; spec: Spec } | undefined {
  const holder = [spec, ...nodes.map((node) => node.spec)].find((one) => readingsOf(one).length > 0);
  return holder && { reading: readingsOf(holder).at(-1)!, spec: holder };
}

export const paperNames = ({ spec, nodes }: Scenario): string[] =>
  [...new Set([spec, ...nodes.map((node) => node.spec)])].flatMap((one) => readingsOf(one).map(({ name }) => name));

export function paperFacts(scenario: Scenario): Snapshot['paper'] {
  const found = paperOf(scenario);
  if (!found) return undefined;
  const { name, side, paper, changes } = found.reading;
  const ue = found.spec === scenario.spec ? undefined : scenario.nodes.find(({ spec }) => spec === found.spec)?.name;
  return { name, side, tracked: paper.tracked, runs: changes.length > 0, ue };
}

/** Why that sentence of the paper is unread, if it is. */
export const unreadIn = (scenario: Scenario, sentence: number): string | undefined =>
  paperOf(scenario)?.reading.sentences.find(({ id, status }) => id === sentence && status === 'unread')?.why;

const made = new WeakMap<Spec, Map<Reading, PaperView>>();

export function textOfPaper(reading: Reading, spec: Spec): PaperView {
  const views = made.get(spec) ?? made.set(spec, new Map()).get(spec)!;
  return views.get(reading) ?? views.set(reading, paperView(reading, spec)).get(reading)!;
}

/** The author's words for a procedure that runs as it was read from a document. */
export function wordsOf({ record }: Procedure, spec: Spec): Block[] | undefined {
  if (isUsersEdit(record, spec)) return undefined;
  const { sentence } = record;
  const reading = readingsOf(spec).find(({ sentences }) => sentences.some(({ id }) => id === sentence));
  return reading && textOfPaper(reading, spec).blocks.filter(({ opening }) => opening === sentence);
}

export function summaryOf(reading: Reading): Omit<PaperSummary, 'version' | 'base' | 'taught'> {
  const { name, side, paper, sentences, clauses, remarks } = reading;
  return {
    name,
    side,
    tracked: paper.tracked,
    changes: reading.changes.length > 0,
    tally: tallyOf(sentences.filter(({ runs }) => runs)),
    foreign: clauses.filter(({ kind }) => kind === 'foreign').length,
    remarks: remarks.length,
  };
}

/** The last way through a document that the cursor has passed. */
export function litAt({ passages, step }: Timeline, row: Row | undefined, reading?: Reading): Lit | undefined {
  const passage = passages.all[lastWhere(passages.all, (one) => one.step <= (row?.step ?? step))];
  if (
    !passage ||
    (reading && !readingsOf(passage.spec).some(({ name, side }) => name === reading.name && side === reading.side))
  )
    return undefined;
  const { ue, t, ran } = passage;
  return { ue, t, ran, sentence: row?.step === passage.step ? passages.behind(row.events, row.procedure) : undefined };
}

/** A save moves sentences about. One is known again by its words, or failing that by its label. */
export function sentenceAgain(id: number, from: Scenario, to: Scenario): Reading['sentences'][number] | undefined {
  const [before, after] = [from, to].map((scenario) => {
    const paper = paperOf(scenario);
    return paper ? readingsOf(paper.spec).flatMap(({ sentences }) => sentences) : [];
  });
  const old = before!.find((sentence) => sentence.id === id);
  const near = after!.filter(({ clause }) => clause === old?.clause);
  const worded = near.filter(({ text }) => text === old!.text);
  const labelled = ({ label }: { label: string }): boolean => label === old!.label;
  return worded.find(labelled) ?? worded[0] ?? near.find(labelled);
}
