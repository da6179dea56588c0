// A document's paragraphs as the window sets them: labels apart, rows together, each sentence with what became of it.
import {
  readingsOf,
  type ClauseSummary,
  type Paragraph,
  type Reading,
  type Sentence,
  type Span,
} from '../../document/index.ts';
import { stepLines, type ProcedureRecord, type Spec } from '../../spec/index.ts';
import type { Block, Flag, PaperView, SentenceView } from '../protocol/paper-views.ts';

const TABBED_LABEL = /^[^\t]{1,24}\t+/;
const TYPED_LABEL = /^\s*(\w{1,5}\)|\d{1,2}\.|-|NOTE\s*\d*:)\s+/;
const NOTE = /^\s*(NOTE\s*\d*|Editor['’]s\s+note)\s*:/i;

const wordsOf = (spans: readonly Span[]): string => spans.map(({ text }) => text).join('');

function slice(spans: readonly Span[], from: number, to = Infinity): Span[] {
  let at = 0;
  return spans.flatMap((span) => {
    const text = span.text.slice(Math.max(0, from - at), Math.max(0, to - at));
    at += span.text.length;
    return text ? { ...span, text } : [];
  });
}

const joined = (paragraphs: readonly Paragraph[], joint: string): Span[] =>
  paragraphs.flatMap(({ spans }, index) => (index === 0 ? spans : [{ text: joint }, ...spans]));

function sentenceViews({ sentences }: Reading, { procedures }: Spec): Map<Sentence, SentenceView> {
  const lines = procedures.flatMap(({ record }) => (record.sentence === undefined ? [] : stepLines(record.steps)));
  const tied = new Set([...procedures.map(({ record }) => record.sentence), ...lines.map(({ sentence }) => sentence)]);
  const optional = new Set(lines.flatMap(({ mark, sentence }) => (mark === 'may' ? [sentence] : [])));
  const ours = new Map<number | undefined, string[]>();
  for (const { record } of procedures) {
    const added = stepLines(record.steps).flatMap(({ mark, text }) => (mark === 'ours' ? text : []));
    ours.set(record.sentence, [...new Set([...(ours.get(record.sentence) ?? []), ...added])]);
  }
  let host: Sentence | undefined;
  return new Map(
    sentences.map((sentence) => {
      const { id, clause, label, text, status, as, why, runs } = sentence;
      if (tied.has(id)) host = sentence;
      else if (host?.clause !== clause || status === 'unread' || host.status === 'unread') host = undefined;
      const view = { id, clause, label, text, status, as, why, runs, runsAs: host?.id };
      return [sentence, { ...view, may: optional.has(id), ours: ours.get(id) ?? [] }];
    }),
  );
}

/** A change file has written it, or has altered what a document says. */
export const isUsersEdit = ({ edited, sentence, place }: ProcedureRecord, spec: Spec): boolean =>
  edited === true && (sentence === undefined || !readingsOf(spec).some(({ name }) => name === place.file));

function asideOn({ number, kind }: ClauseSummary, spec: Spec): string | undefined {
  if (kind === 'foreign') return 'not run: the bench lacks this machine';
  const isReplaced = spec.procedures.some(({ record }) => record.clause === number && isUsersEdit(record, spec));
  return kind === 'procedure' && isReplaced ? 'your edit runs in its place' : undefined;
}

/** The paragraphs that are set as one: those of a row, of a sentence or of a heading. */
function groupsOf({ paper, sentences, clauses }: Reading): number[][] {
  const { paragraphs, cover, format } = paper;
  const ends = new Map(sentences.map((one) => [one.paragraphs[0], one.paragraphs.at(-1)!]));
  // In plain text a clause's number may stand on a line of its own.
  for (const { number, paragraphs: [first = 0, second = first] = [] } of format === 'text' ? clauses : [])
    if (wordsOf(paragraphs[first]?.spans ?? []).trim() === number) ends.set(first, second);
  const groups: number[][] = [];
  for (let at = cover?.end ?? 0; at < paragraphs.length;) {
    const { cell, spans } = paragraphs[at]!;
    const isInRow = (next: Paragraph['cell']): boolean => next?.table === cell?.table && next?.row === cell?.row;
    const isLabel = TYPED_LABEL.exec(`${wordsOf(spans)} `)?.[0].trim() === wordsOf(spans).trim();
    let last = cell ? at : (ends.get(at) ?? (isLabel && !ends.has(at + 1) ? at + 1 : at));
    while (cell && isInRow(paragraphs[last + 1]?.cell)) last++;
    const group: number[] = [];
    for (; at <= last && at < paragraphs.length; at++) group.push(at);
    if (group.some((index) => wordsOf(paragraphs[index]!.spans).trim())) groups.push(group);
  }
  return groups;
}

function layOut(group: readonly Paragraph[], isHeading: boolean, label = ''): Omit<Block, 'comments' | 'remarks'> {
  const { cell, style = '' } = group.at(-1)!;
  if (cell) {
    const columns = [...new Set(group.map((one) => one.cell?.column))];
    const within = (column: number | undefined): Paragraph[] => group.filter((one) => one.cell?.column === column);
    return { kind: 'row', depth: 0, label: [], cells: columns.map((column) => joined(within(column), '\n')) };
  }
  const spans = joined(group, ' ');
  const words = wordsOf(spans);
  if (isHeading || style.startsWith('Heading')) return { kind: 'heading', depth: 0, label: [], cells: [spans] };
  const cut = (TYPED_LABEL.exec(words) ?? TABBED_LABEL.exec(words))?.[0].length ?? 0;
  const kind = NOTE.test(words) ? 'note' : 'text';
  const depth = Number(/^B(\d)$/.exec(style)?.[1] ?? (cut > 0 && kind === 'text' ? label.split(' ').length : 0));
  return { kind, depth, label: slice(spans, 0, cut), cells: [slice(spans, cut)] };
}

export function paperView(reading: Reading, spec: Spec): PaperView {
  const { paper, clauses, sentences, remarks } = reading;
  const views = sentenceViews(reading, spec);
  const openings = new Set(spec.procedures.map(({ record }) => record.sentence));
  const starting = new Map(sentences.map((one) => [one.paragraphs[0], one]));
  const headings = new Map(clauses.flatMap((clause) => (clause.number ? [[clause.paragraphs[0], clause]] : [])));
  const firstId = sentences[0] && sentences[0].id - sentences[0].paragraphs[0]!;
  const blockOfParagraph = new Map<number, number>();
  let opening: number | undefined;

  const blocks = groupsOf(reading).map((group, position) => {
    const own = group.flatMap((index) => starting.get(index) ?? []);
    const sentence = own.find(({ status }) => status === 'unread') ?? own[0];
    const clause = group.map((index) => headings.get(index)).find(Boolean);
    const paragraphs = group.map((index) => paper.paragraphs[index]!);
    const laid = layOut(paragraphs, clause !== undefined, sentence?.label);
    const view = sentence && views.get(sentence);
    if (sentence && openings.has(sentence.id)) opening = sentence.id;
    else if (clause || (view && !view.label && view.runsAs === undefined)) opening = undefined;
    for (const index of group) blockOfParagraph.set(index, position);
    const comments = paragraphs.flatMap((paragraph) => paragraph.comments ?? []);
    return {
      ...laid,
      comments,
      remarks: [] as string[],
      sentence: view,
      opening,
      aside: clause && asideOn(clause, spec),
    };
  });

  const unread = sentences.flatMap(({ status, runs, clause, label, why = '', paragraphs }): Flag[] =>
    status === 'unread' && runs
      ? [{ kind: 'unread', clause, label, detail: why, block: blockOfParagraph.get(paragraphs[0]!) }]
      : [],
  );
  const headingOf = new Map(clauses.map(({ number, paragraphs }) => [number, paragraphs[0]]));
  const remarked = remarks.map(({ clause, label, detail, sentence }): Flag => {
    const paragraph =
      sentence === undefined || firstId === undefined ? clause && headingOf.get(clause) : sentence - firstId;
    const block = typeof paragraph === 'number' ? blockOfParagraph.get(paragraph) : undefined;
    blocks[block ?? -1]?.remarks.push(detail);
    return { kind: 'remark', clause, label, detail, block };
  });
  return { cover: paper.cover, warnings: paper.warnings, blocks, flags: [...unread, ...remarked] };
}
