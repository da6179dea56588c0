// What a procedure's clause has beside its openings and steps. Any of it may bear on what is done, so it is unread
// unless it is known to be harmless.
import type { Lexicon } from '../grammar/lexicon.ts';
import { phraseOf } from '../grammar/parsing.ts';
import { frameFor } from '../grammar/scene.ts';
import { understand } from '../grammar/understand.ts';
import { isAside, isNote, type Block } from '../outline/clauses.ts';
import { splitLabel } from '../outline/labels.ts';
import { RULED_LINE } from '../outline/passages.ts';
import type { Sentence } from '../reading.ts';
import type { Ledger, Spot } from './ledger.ts';
import { PART_HEADING, type ReadClause } from './read-clause.ts';
import { spotOf, type Tabled } from './tabled.ts';

const THIS = String.raw`(?:this|the present) (?:(?:sub-?)?clause|section|procedure)`;
const PICTURE = String.raw`(?:the )?(?:figure|annex|table) \S+`;

/** Sentences that tell what the clause is about, or point to a picture. */
const DESCRIBES = new RegExp(
  `^(?:${[
    `${THIS} (?:describes|specifies|defines|covers|contains|explains|deals with) `,
    `${THIS} is (?:referenced|referred to) (?:from|by) other `,
    `the purpose of ${THIS} is `,
    `${PICTURE} (?:shows|illustrates|depicts|gives an (?:example|overview)) `,
    String.raw`(?:an example(?: \w+){0,4}|this|(?:this|the) (?:procedure|flow|transition)) is (?:shown|illustrated|depicted|given) in ${PICTURE}$`,
    `see ${PICTURE} for an (?:example|overview)$`,
    'void$',
  ].join('|')})`,
  'i',
);
const BEARS =
  /\b(?:only|solely|not|no|never|cannot|unless|except|excluding|if|but|provided|instead|also|optional(?:ly)?|appl(?:y|ies|icable)|shall|may|should|must|caller|callee|calling|called)\b|;/i;
const CAPTION = /^(?:Figure|Table)\s+\S+\s*:/;
const ELLIPSIS = /^\W*(?:…|\.\s?\.\s?\.)\W*$/;

const sentencesOf = (text: string): string[] =>
  text
    .trim()
    .split(/(?<=[.!?])\s+(?=[A-Z])/)
    .map((sentence) => sentence.replace(/\s+/g, ' ').replace(/\.$/, ''));

function isHarmless(block: Block, above: Block | undefined): boolean {
  const { text } = block;
  if (CAPTION.test(text) || PART_HEADING.test(text) || RULED_LINE.test(text)) return true;
  // A paragraph that is typed below a NOTE gets its style, be it a step or the rest of the NOTE.
  if (isAside(block)) {
    const isMeant =
      isAside({ ...block, style: undefined }) || block.style === 'EditorsNote' || (above && isAside(above));
    return !/\bshall\b/.test(text) && (isMeant || (block.style !== 'NO' && !BEARS.test(text)));
  }
  return sentencesOf(text).every((sentence) => DESCRIBES.test(sentence) && !BEARS.test(sentence));
}

const taughtSteps = phraseOf(({ taught }) => taught.steps);

/** The user has taught that it means nothing. */
function isDismissed(text: string, lexicon: Lexicon): boolean {
  const { meaning } = understand(taughtSteps, text, lexicon, frameFor(undefined, undefined));
  return meaning?.every(({ inert }) => inert) ?? false;
}

const whyUnread = ({ text, style }: Block): string =>
  ELLIPSIS.test(text)
    ? 'it stands for text that is left out'
    : style === 'NO'
      ? 'it has the style of a NOTE, and is none'
      : 'it is no opening and no step, and may bear on what the procedure does';

/** Notes what is unread, in the ledger and on its clause. Gives what is left: headings, and harmless paragraphs. */
export function readProse(
  read: readonly ReadClause[],
  tables: readonly Tabled[],
  ledger: Ledger,
  lexicon: Lexicon,
): Sentence[] {
  const labels = new Map(ledger.sentences.flatMap(({ paragraphs, label }) => paragraphs.map((at) => [at, label])));
  const left: Sentence[] = [];
  const leave = (spot: Spot): unknown => left.push({ ...spot, id: ledger.idOf(spot), status: 'inert', as: 'nothing' });
  for (const one of read.filter(({ kind }) => kind === 'procedure' || kind === 'vocabulary')) {
    const { number, title, heading, body } = one.clause;
    const doubt = (spot: Spot, why: string): void => {
      const isInert = isDismissed(spot.text, lexicon);
      ledger.note(
        { ...spot, isProse: true },
        isInert ? 'inert' : 'unread',
        isInert ? 'nothing' : '',
        isInert ? undefined : why,
      );
      if (!isInert) one.unread ??= spot.text;
    };
    if (title) leave({ clause: number, label: 'heading', text: title, paragraphs: heading.paragraphs, runs: true });

    const tabled = new Set<number>();
    const cells = new Set(body.flatMap(({ cell, paragraphs }) => (cell ? paragraphs : [])));
    for (const { table } of tables.filter(({ clause }) => clause.body === body)) {
      const isRead = table.rows.some(({ paragraphs }) => labels.get(paragraphs[0]!) === 'table');
      // In plain text, tabs may as well indent steps.
      if (!isRead && !cells.has(table.rows[0]!.paragraphs[0]!)) continue;
      for (const row of table.rows) {
        const spot = spotOf(one.clause, row);
        for (const at of row.paragraphs) tabled.add(at);
        if (!spot.text || labels.has(row.paragraphs[0]!) || isNote(spot)) continue;
        if (isRead) leave(spot);
        else doubt(spot, 'its table is not one of timers, counters or IEs');
      }
    }

    body.forEach((block, index) => {
      const { paragraphs } = block;
      if (labels.has(paragraphs[0]!) || tabled.has(paragraphs[0]!) || isNote(block) || !block.text.trim()) return;
      const { label = '', rest = block.text } = splitLabel(block.text) ?? {};
      const spot = { clause: number, label, text: rest.trim() || block.text.trim(), paragraphs, runs: true };
      if (isHarmless(block, body[index - 1])) leave(spot);
      else doubt(spot, whyUnread(block));
    });
  }
  return left;
}
