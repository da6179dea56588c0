// What the readers of both Word formats gather, and how it becomes paragraphs.
import { LIMITS, Mistake } from '../../text/index.ts';
import { EMPHASES, stressesOf, type Emphasis } from './emphasis.ts';
import { joined, linesOf, sameCell } from './lines.ts';
import { Counter, type Numbered } from './numbering.ts';
import type { Omissions } from './omissions.ts';
import type { Paper, Paragraph, Side, Span } from './paper.ts';

/** The sides that something is on, as bits. A change upon a change is then `&`: inserted and deleted is on neither. */
export type Sides = number;
export const [NEITHER, BEFORE, AFTER, BOTH] = [0, 1, 2, 3];

export interface Look {
  readonly style: string;
  readonly numbered?: Numbered | undefined;
}

export type Comment = NonNullable<Paragraph['comments']>[number];

export interface Piece {
  text: string;
  sides: Sides;
  emphasis: Emphasis;
}

export interface Draft {
  readonly pieces: Piece[];
  mark: Sides;
  before: Look;
  after: Look;
  cell: Paragraph['cell'];
  comments: Comment[] | undefined;
}

const PLAIN: Look = { style: 'Normal' };

export function newDraft(): Draft {
  return { pieces: [], mark: BOTH, before: PLAIN, after: PLAIN, cell: undefined, comments: undefined };
}

/** Word cuts a sentence into many runs; those that are alike are one piece again. */
export function append(pieces: Piece[], text: string, sides: Sides, emphasis: Emphasis = ''): void {
  if (!text || sides === NEITHER) return;
  const last = pieces.at(-1);
  if (last?.sides === sides && last.emphasis === emphasis) last.text += text;
  else if (pieces.push({ text, sides, emphasis }) > LIMITS.spans) refuseSpans();
}

function refuseSpans(): never {
  throw new Mistake(`the document has more than the limit of ${LIMITS.spans.toLocaleString('en')} spans of text`);
}

/** Takes a paragraph off the sides that its row or its anchor is not on. */
export function confine(draft: Draft, sides: Sides): void {
  if (sides === BOTH) return;
  draft.mark &= sides;
  for (const piece of draft.pieces.splice(0)) append(draft.pieces, piece.text, piece.sides & sides, piece.emphasis);
}

/** A mark that was inserted and then deleted parts nothing on either side. */
function withoutVoidMarks(drafts: readonly Draft[]): Draft[] {
  const kept: Draft[] = [];
  for (const draft of drafts) {
    const open = kept.at(-1);
    if (open?.mark !== NEITHER || !sameCell(open.cell, draft.cell)) {
      kept.push(draft);
      continue;
    }
    if (draft.pieces.length || !open.pieces.length) [open.before, open.after] = [draft.before, draft.after];
    for (const { text, sides, emphasis } of draft.pieces) append(open.pieces, text, sides, emphasis);
    for (const comment of draft.comments ?? []) (open.comments ??= []).push(comment);
    open.mark = draft.mark;
  }
  return kept.filter((draft) => draft.mark !== NEITHER || draft.pieces.length || draft.comments);
}

const CHANGES = [undefined, 'deleted', 'inserted', undefined] as const;

function spanOf({ text, sides }: Piece): Span {
  const change = CHANGES[sides];
  return change ? { text, change } : { text };
}

type Open<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/** Emphasis parts no spans. */
function wordsOf(pieces: readonly Piece[]): Pick<Paragraph, 'spans' | 'stresses'> {
  if (!pieces.some(({ emphasis }) => emphasis)) return { spans: pieces.map(spanOf) };
  const plain: Piece[] = [];
  for (const { text, sides } of pieces) append(plain, text, sides);
  return { spans: plain.map(spanOf), stresses: stressesOf(pieces) };
}

function paragraphOf({ pieces, mark, before, after, cell, comments }: Draft): Open<Paragraph> {
  const paragraph: Open<Paragraph> = { ...wordsOf(pieces), style: after.style };
  if (CHANGES[mark]) paragraph.mark = CHANGES[mark];
  if (before.style !== after.style) paragraph.styleBefore = before.style;
  if (cell) paragraph.cell = cell;
  if (comments) paragraph.comments = comments;
  return paragraph;
}

/** The automatic numbers of one side, by the index of the paragraph that each stands in front of. */
function numbersOf(drafts: Draft[], paragraphs: Paragraph[], side: Side, omissions: Omissions): Map<number, string> {
  const numbers = new Map<number, string>();
  if (!drafts.some((draft) => draft[side].numbered)) return numbers;
  const counter = new Counter();
  for (const { first, last } of joined(paragraphs, side)) {
    const { numbered } = drafts[last]![side];
    const number = numbered && counter.next(numbered);
    if (number) numbers.set(first, `${number}\t`);
  }
  if (counter.unknownFormats.size) {
    omissions.note(`automatic numbers of the format ${[...counter.unknownFormats].join(', ')} are written in digits`);
  }
  return numbers;
}

export type Content = Pick<Paper, 'paragraphs' | 'tracked' | 'warnings'>;

export function finish(all: readonly Draft[], omissions: Omissions): Content {
  const drafts = withoutVoidMarks(all);
  if (drafts.reduce((sum, { pieces }) => sum + pieces.length, 0) > LIMITS.spans) refuseSpans();
  const paragraphs = drafts.map(paragraphOf);
  const before = numbersOf(drafts, paragraphs, 'before', omissions);
  const after = numbersOf(drafts, paragraphs, 'after', omissions);
  for (const index of new Set([...before.keys(), ...after.keys()])) {
    const [old = '', now = ''] = [before.get(index), after.get(index)];
    const pieces: Piece[] = [];
    if (old !== now) append(pieces, old, BEFORE);
    append(pieces, now, old === now ? BOTH : AFTER);
    for (const { text, sides, emphasis } of drafts[index]!.pieces) append(pieces, text, sides, emphasis);
    Object.assign(paragraphs[index]!, wordsOf(pieces));
  }
  for (const { pieces } of drafts)
    for (const { text, sides, emphasis } of pieces)
      if (sides & AFTER && emphasis.includes(EMPHASES.struck)) omissions.noteStruck(text);
  const tracked = paragraphs.some(
    ({ mark, styleBefore, spans }) => mark ?? styleBefore ?? spans.some((span) => span.change),
  );
  return { paragraphs, tracked, warnings: omissions.warnings };
}

/** The words of a comment or a footnote, as they stand after its own tracked changes. */
export function noteText(drafts: readonly Draft[]): string {
  return linesOf(withoutVoidMarks(drafts).map(paragraphOf), 'after')
    .map(({ text }) => text.trim())
    .join('\n');
}
