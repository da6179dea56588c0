// An author's cover sheet, field by field, and what a mended request makes of it.
import { textOf } from '../../document/file/lines.ts';
import type { Paper } from '../../document/index.ts';
import { isWithin } from '../../document/outline/clauses.ts';
import { compareClauses } from '../../spec/index.ts';
import { BENCH_REMARK, type CoverSheet } from '../cover.ts';
import type { Section } from '../section.ts';

type Field = Exclude<keyof CoverSheet, 'more' | 'isPseudo'>;
export type OwnCover = Partial<CoverSheet>;

const LABELS: readonly (readonly [RegExp, Field])[] = [
  [/^(ts|(3gpp )?spec(ification)?)$/, 'spec'],
  [/^cr$/, 'cr'],
  [/^rev$/, 'rev'],
  [/^current version$/, 'version'],
  [/^(title|subject)$/, 'title'],
  [/^source( to wg)?$/, 'source'],
  [/^source to \w+$/, 'group'],
  [/^work item( code| ?\/ ?release)?$/, 'workItem'],
  [/^date$/, 'date'],
  [/^category$/, 'category'],
  [/^release$/, 'release'],
  [/^proposed change affects$/, 'affects'],
  [/^reason for change$/, 'reason'],
  [/^summary of change$/, 'summary'],
  [/^consequences if not approved$/, 'consequences'],
  [/^clauses affected$/, 'clauses'],
  [/^other specs( affected)?$/, 'otherSpecs'],
  [/^other comments$/, 'comments'],
  [/^this cr.s revision history$/, 'history'],
  [/^test bench revision$/, 'base'],
];

const TITLE = /^(3g |draft |pseudo[ -]?)?change request$/;
/** The form's own help. */
const PRINTED = /^(CR-Form|For HELP on using|Use one of the following|Detailed explanations of|[YN]$)/i;
/** What the bench has left for the author to fill in. */
const BLANK = /^\[(number|version|your company|work item|date|release|why the change is needed)\]$/;
const TICK = /^[x☒✓✔]$/i;
const RELATED = /^(other (3g )?core|(\w+ )?test|o&m) specifications$/i;
const UNLABELLED = 'Also on the cover sheet';

const fold = (text: string): string => text.replace(/\s+/g, ' ').replace(/ ?:$/, '').toLowerCase();
const fieldOf = (text: string): Field | undefined => LABELS.find(([label]) => label.test(fold(text)))?.[1];

/** Its rows, with the empty cells. A line outside a table is a row too. */
function rowsOf({ paragraphs, cover }: Paper): { cells: string[]; isLine: boolean }[] {
  const rows: { cells: string[]; isLine: boolean }[] = [];
  for (const [index, paragraph] of paragraphs.slice(0, cover!.end).entries()) {
    const [{ cell }, last] = [paragraph, paragraphs[index - 1]?.cell];
    // Older forms put a help symbol beside each label.
    const text = textOf(paragraph, 'after')
      .replace(/[\uE000-\uF8FF⌘]/g, '')
      .trim();
    if (!cell || cell.table !== last?.table || cell.row !== last.row) rows.push({ cells: [], isLine: !cell });
    const { cells } = rows.at(-1)!;
    if (cell && cells.length > 0 && cell.column === last?.column)
      cells.push([cells.pop(), text].filter(Boolean).join('\n'));
    else cells.push(...(cell ? [text] : (/^([^:\t]{2,30}:)(?!\/)\s*(.*)$/s.exec(text)?.slice(1) ?? [text])));
  }
  return rows.filter(({ cells }) => cells.some(Boolean));
}

/** Whatever has no field of the form is kept under its own label. */
export function ownCoverOf(paper: Paper): OwnCover {
  const { cover } = paper;
  if (!cover) return {};
  const rows = rowsOf(paper);
  const start = rows.findIndex(({ cells, isLine }) => !isLine || cells.length > 1 || TITLE.test(fold(cells[0]!)));
  const head = rows.splice(0, start).map(({ cells }) => cells[0]!.replace(/\s*\t\s*/g, '\t'));
  const values: Partial<Record<Field, string>> = { head: head.join('\n') };
  const [more, related]: [[string, string][], string[]] = [[], []];
  for (const { cells } of rows) {
    const kind = cells.findIndex((text) => RELATED.test(text));
    if (kind > 1) {
      const cited = cells.slice(kind + 1).filter((text) => /\d/.test(text));
      if (TICK.test(cells[kind - 2]!) || cited.length > 0) related.push([cells[kind]!, ...cited].join(': '));
      if (related.length > 0 || TICK.test(cells[kind - 1]!)) values.otherSpecs = related.join('\n') || 'None';
      continue;
    }
    const left = cells.filter((text) => text && !PRINTED.test(text) && !TITLE.test(fold(text)));
    for (let text = left.shift(); text !== undefined; text = left.shift()) {
      const field = fieldOf(text);
      const isLabel = field !== undefined || (text.length < 40 && text.endsWith(':'));
      const value = isLabel && left[0] !== undefined && !fieldOf(left[0]) ? left.shift()! : '';
      if (field === 'affects' && left.length > 0) {
        const boxes = [value, ...left.splice(0)];
        values.affects = boxes.filter((_, at) => TICK.test(boxes[at + 1] ?? '')).join(', ');
      } else if (field && !values[field]) values[field] = BLANK.test(value) ? '' : value;
      else more.push(isLabel ? [text.replace(/\s*:$/, ''), value] : [UNLABELLED, text]);
    }
  }
  // The reader knows more layouts of these, but folds their tabs and spaces.
  const { spec, cr, version, title, reason, summary, clausesAffected: clauses, base } = cover;
  for (const [field, read] of Object.entries({ spec, cr, version, title, reason, summary, clauses, base }))
    if (read && !BLANK.test(read) && !fold(values[field as Field] ?? '').startsWith(fold(read)))
      values[field as Field] = read;
  const said = fold(Object.values(values).join(' '));
  return {
    ...Object.fromEntries(Object.entries(values).filter(([, value]) => value)),
    isPseudo: !paper.paragraphs
      .slice(0, cover.end)
      .some((one) => /^(3g |draft )?change request$/.test(fold(textOf(one, 'after').trim()))),
    more: more.filter(([label, text]) => text && (label !== UNLABELLED || !said.includes(fold(text)))),
  };
}

const NUMBER = /\b(?:\d+[A-Z]?|[A-Z](?=\.(?:\d|[x-z]\b)))(?:\.\w+)*|(?<=Annex )[A-Z]\b/g;
const numbersOf = (sections: readonly Section[]): string[] =>
  sections.flatMap(({ numbers }) => Object.values(numbers).filter(Boolean));

function covers(entry: string, number: string): boolean {
  const named = entry.match(NUMBER) ?? [];
  const isRange = named.length === 2 && /\w\s*(-|–|to)\s*[\dA-Z]/.test(entry);
  return (
    named.some((one) => isWithin(number, one)) ||
    (isRange && compareClauses(named[0], number) < 0 && compareClauses(number, named[1]!) < 0)
  );
}

/** Their list, without the clauses whose marks are gone, and with those of `drafted` that it lacks. */
function clausesAffected(theirs: string, drafted: string, was: readonly Section[], is: readonly Section[]): string {
  const split = (list: string): string[] =>
    list.split(/\s*(?:[,;\n](?![^(]*\))|\band\b(?![^(]*\)))\s*/).filter(Boolean);
  const has = (entry: string, sections: readonly Section[]): boolean =>
    numbersOf(sections).some((number) => covers(entry, number));
  const entries = split(theirs).filter((entry) => has(entry, is) || !has(entry, was));
  const missing = split(drafted).filter((one) => !entries.some((entry) => covers(entry, one.split(' ')[0]!)));
  if (missing.length === 0 && entries.length === split(theirs).length) return theirs;
  for (const one of missing) {
    const next = entries.findIndex((entry) => compareClauses(entry.match(NUMBER)?.[0] ?? '', one) > 0);
    entries.splice(next < 0 ? entries.length : next, 0, one);
  }
  return entries.join(', ');
}

export interface Amending {
  /** The clauses with marks, in their request and in the mended one. */
  readonly was: readonly Section[];
  readonly is: readonly Section[];
  /** What the edits do, a line for each clause. */
  readonly summary: readonly string[];
  readonly figure: string | undefined;
}

/** Their fields, and the bench's draft where they have left one empty. */
export function amendedCover(
  theirs: OwnCover,
  drafted: CoverSheet,
  { was, is, summary, figure }: Amending,
): CoverSheet {
  const linesOf = (text = ''): string[] => text.split('\n').filter((line) => line && !BENCH_REMARK.test(line));
  const reason = linesOf(theirs.reason);
  const comments = [...linesOf(theirs.comments), drafted.comments, reason.length > 0 && figure];
  return {
    ...drafted,
    ...(theirs.version && { release: `Rel-${theirs.version.split('.')[0]!}` }),
    ...theirs,
    base: drafted.base,
    reason: reason.join('\n') || drafted.reason,
    summary: theirs.summary ? [theirs.summary, ...summary].join('\n') : drafted.summary,
    clauses: clausesAffected(theirs.clauses ?? '', drafted.clauses, was, is),
    comments: [...new Set(comments.flatMap((text) => (text ? text.split('\n') : [])))].join('\n'),
  };
}
