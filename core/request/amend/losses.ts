// What of an author's document its mended request does not have. None of it is left out in silence.
import { textOf } from '../../document/file/lines.ts';
import { linesOf, type Paper, type Reading } from '../../document/index.ts';
import { isAside } from '../../document/outline/clauses.ts';
import { listOf, type Para } from '../../document/wording/index.ts';
import { quote } from '../../text/index.ts';
import { AUTHOR, type Body } from '../body.ts';
import type { Marked } from '../redline.ts';
import { isTable, numberOf } from '../section.ts';
import { isOurCaption, type Edit } from './own-request.ts';
import { endOf, startOf, type OwnText } from './own-text.ts';

const MOST_NAMED = 12;
const PICTURES = /^(\d+) pictures? or embedded/;
const EXCERPT = /^Of a document this long/;
const NOT_CARRIED = 'If this figure was a picture, copy it here from your own document.';

const named = (names: readonly string[]): string =>
  listOf(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names,
    'and',
  );

/** The name in a figure's caption. */
function figureIn(paragraph: Marked): string | undefined {
  const text = (textOf(paragraph, 'after').trim() || textOf(paragraph, 'before')).trim();
  const name = /^Figure\s+[^\s:]+(?=\s*:)/i.exec(text)?.[0] ?? (paragraph.style === 'TF' && text && quote(text));
  return name && !isOurCaption(paragraph) ? name.replace(/\s/g, ' ') : undefined;
}

/** Those of a figure that the bench drew for an earlier request are not missed. */
function picturesIn({ warnings, paragraphs }: Paper): number {
  const all = warnings.reduce((sum, warning) => sum + Number(PICTURES.exec(warning)?.[1] ?? 0), 0);
  return all - paragraphs.filter(isOurCaption).length;
}

/** With a comment at each caption that has lost its picture. */
export function withPicturesMissed(body: Body, paper: Paper): Body {
  const noted = (one: Marked): Marked =>
    figureIn(one) && !one.comments?.some(({ text }) => text === NOT_CARRIED)
      ? { ...one, comments: [...(one.comments ?? []), { author: AUTHOR, text: NOT_CARRIED }] }
      : one;
  return picturesIn(paper) > 0 ? { ...body, main: body.main.map(noted) } : body;
}

export function lossesOf({ name, paper }: Reading, text: OwnText, edits: readonly Edit[]): string[] {
  const { paragraphs, warnings } = paper;
  const pictures = picturesIn(paper);
  const figures = paragraphs.flatMap((one) => figureIn(one) ?? []);
  const cover = paragraphs.slice(0, text.main[0]);
  const clausesWith = (isWanted: (one: Marked) => boolean): string[] =>
    text.clauses.after.flatMap((one) =>
      paragraphs.slice(startOf(one), endOf(one)).some(isWanted) ? one.number || 'the text without a heading' : [],
    );
  const annotated = clausesWith(({ comments = [] }) => comments.some(({ author }) => /^(Foot|End)note$/.test(author)));
  // An excerpt keeps the heading of any clause, and the last paragraph before a separator.
  const marked = clausesWith(({ spans }) => spans.some(({ change }) => change));
  const bare = text.clauses.after.flatMap(({ number, body, change }, index, all) => {
    const next = all[index + 1];
    const isCut =
      body.length === 0 ? !next?.number.startsWith(`${number}.`) : body.length === 1 && next?.change !== change;
    return number && isCut && !marked.includes(number) ? number : [];
  });
  const sought =
    figures.length === 0
      ? `${pictures === 1 ? 'it' : 'them'} (no caption gives a name)`
      : `${named(figures)}${pictures > figures.length ? ', and any that has no caption,' : ''}`;
  const losses = [
    pictures > 0 &&
      `${pictures === 1 ? 'a picture or embedded object' : `${pictures} pictures or embedded objects`} of ${name} cannot be carried over; copy ${sought} from there`,
    annotated.length > 0 && `the footnotes and endnotes of ${named(annotated)} have become comments`,
    cover.some(({ comments }) => comments) && `the comments on the cover sheet of ${name} are not carried over`,
    cover.some(({ spans }) => spans.some(({ change }) => change)) &&
      `the tracked changes on the cover sheet of ${name} are accepted`,
    warnings.some((warning) => EXCERPT.test(warning)) &&
      bare.length > 0 &&
      `${name} is too long to be kept whole, so these unchanged clauses may lack their text: ${named(bare)}`,
    ...warnings.map(
      (warning) =>
        ![PICTURES, EXCERPT, /struck through/].some((known) => known.test(warning)) &&
        `when ${name} was read, ${warning}`,
    ),
    ...edits.flatMap((edit) =>
      droppedBy(edit).map((one) => `${numberOf(edit)} has lost ${quote(one.text.replace(/\s+/g, ' '))}`),
    ),
  ];
  return losses.filter((one) => typeof one === 'string');
}

/** The NOTEs and captions that rewording has cost a clause. */
function droppedBy({ before, after, range, table }: Edit): Para[] {
  if (!range || table !== undefined || after.length < 2) return [];
  const [theirs, kept] = [before, after].map((pieces) => pieces.flatMap((one) => (isTable(one) ? [] : one)));
  return theirs!.filter((one) => isAside(one.source!) && !kept!.some(({ text }) => text === one.text));
}

/** The first line that their document has before its changes, and the written one lacks. */
export function lostLine(text: OwnText, written: Paper): string | undefined {
  const lines = linesOf(written.paragraphs.slice(written.cover?.end), 'before').map((line) => line.text.trim());
  let at = 0;
  return text.linesOn('before', text.main).find(({ text: line, source }) => {
    const [first] = source!.paragraphs as [number];
    if (text.separators.has(first) || isOurCaption(text.paragraphs[first]!)) return false;
    at = lines.indexOf(line.trim(), at) + 1;
    return at === 0;
  })?.text;
}
