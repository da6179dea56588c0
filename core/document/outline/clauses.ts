// Cuts a document's lines into clauses, by their headings.
import type { Line } from '../file/index.ts';
import { splitLabel } from './labels.ts';

/** A paragraph, with its label or its heading's number joined to it where plain text has them on two lines. */
export interface Block {
  readonly text: string;
  readonly style?: string | undefined;
  readonly cell?: Line['cell'] | undefined;
  /** The paragraphs of the document that it is made of. */
  readonly paragraphs: readonly number[];
}

export interface Clause {
  readonly number: string;
  readonly title: string;
  readonly heading: Block;
  readonly body: Block[];
  /** Which of a change request's changes it is in. */
  readonly change: number;
}

const NUMBER = String.raw`(?:\d{1,2}[A-Z]{0,2}|[A-Z])(?:\.(?:\d{1,3}[A-Za-z]{0,2}|[a-zA-Z]{1,2}\d?))`;
const HEADING = new RegExp(String.raw`^\s*(${NUMBER}+)\.?(?:\s+(\S.*))?$`, 's');
const TOP_HEADING = /^(\d{1,2}[A-Z]?)\s+(\S.*)$|^Annex ([A-Z]{1,2})\b[^:]*:?\s*(.*)$/s;
const SEPARATOR =
  /^[\s*=<>/#_~-]*(?:[\w']+\s+){0,4}(?:changes?|modifications?|modified (?:sub)?(?:clause|section)s?)(?:\s+\w+){0,3}[\s*=<>/#_~-]*$/i;
const NOTE = /^\s*(?:note\s*\w{0,3}\s*:|editor['’]s note)/i;
const ASIDE = /^\s*(?:example\s*\d*\s*:|figure\s+\S+\s*:|\[(?:passage|image))/i;

/** Word's no-break spaces and hyphens, and its soft hyphens, as a reader sees them. */
export const plainly = (text: string): string =>
  /[\u00A0\u00AD\u2007-\u2011\u202F\n\v]/.test(text)
    ? text
        .replace(/[\u00A0\u2007-\u200A\u202F\n\v]/g, ' ')
        .replace(/[\u2010\u2011]/g, '-')
        .replace(/[\u00AD\u200B]/g, '')
    : text;

const isSeparator = (text: string): boolean =>
  text.length < 200 &&
  (/[*=<>#~-]\s*[*=<>#~-]/.test(text) || /^\s*(first|next|end of|start of|\d+\w\w|second|third|last)\b/i.test(text)) &&
  SEPARATOR.test(text);

export const isNote = ({ text }: Pick<Block, 'text'>): boolean => NOTE.test(text);

/** NOTEs, editor's notes and captions are shown, and not run. */
export const isAside = ({ text, style }: Block): boolean =>
  NOTE.test(text) || ASIDE.test(text) || /^(NO|NW|EditorsNote|EX|TF|TH|PL)$/.test(style ?? '');

function headingOf(text: string, { style, cell }: Line, isPlain: boolean): [number: string, title: string] | undefined {
  if (cell) return undefined;
  const styled = /^(Heading \d|H[6-9])/i.test(style ?? '');
  if (!styled && (text.length > 250 || /^(B\d|NO|TOC)/.test(style ?? ''))) return undefined;
  const [, number, title = ''] = HEADING.exec(text) ?? [];
  // A line of prose may begin with a number too; a title does not end like a sentence, or in a page number.
  const isTitle = !/[,;]\s*$|\t\d+\s*$|^[a-z]/.test(title);
  if (number && (styled || (isTitle && (isPlain || /\..*\./.test(number))))) return [number, title.trim()];
  const top =
    styled || (isPlain && /^(\d+\t[A-Z][^.;:]*|Annex [A-Z] \(.*)$/.test(text) && !/\t\d+$/.test(text))
      ? TOP_HEADING.exec(text.trim())
      : null;
  if (top) return [top[1] ?? top[3]!, (top[2] ?? top[4]!).trim()];
  // A placeholder, or the number of another document's clause.
  const [, free, rest] = (styled && /^(\w[^\t:]{0,39})\t(.*)$/s.exec(text)) || [];
  return free ? [free.trim(), rest!.trim()] : undefined;
}

/** Plain text may put a label, a clause number or "NOTE:" on a line of its own, and the "and" after a step too. */
function blocksOf(lines: readonly Line[], isPlain: boolean): Block[] {
  const blocks: Block[] = [];
  let open = false;
  for (const line of lines) {
    const text = plainly(line.text);
    const last = blocks.at(-1);
    const joins: boolean | undefined =
      last && !line.cell && ((open && !isSeparator(text)) || /^\s*(and|or)[,;.]?\s*$/.test(text));
    if (last && joins)
      blocks[blocks.length - 1] = {
        ...last,
        text: `${last.text.trimEnd()}${open ? '\t' : ' '}${text.trim()}`,
        paragraphs: [...last.paragraphs, ...line.paragraphs],
      };
    else blocks.push(text === line.text ? line : { ...line, text });
    const isBare = text.length < 24 && !text.startsWith('\t');
    open =
      isPlain &&
      !joins &&
      isBare &&
      (splitLabel(text)?.rest === '' ||
        (HEADING.exec(text.trim())?.[2] === undefined && HEADING.test(text.trim())) ||
        /^NOTE\s*\w*:\s*$/.test(text));
  }
  return blocks;
}

/** What comes before the first heading, or between a separator and the next one, is in a clause without a number. */
export function clausesOf(lines: readonly Line[], isPlain: boolean): Clause[] {
  const clauses: Clause[] = [];
  let change = 0;
  let current: Clause | undefined;
  for (const block of blocksOf(lines, isPlain)) {
    if (block.style?.startsWith('TOC')) continue;
    const heading = headingOf(block.text, block as Line, isPlain);
    if (heading) {
      clauses.push((current = { number: heading[0], title: heading[1], heading: block, body: [], change }));
    } else if (isSeparator(block.text)) {
      change++;
      current = undefined;
    } else {
      if (!current)
        clauses.push((current = { number: '', title: '', heading: { text: '', paragraphs: [] }, body: [], change }));
      current.body.push(block);
    }
  }
  return clauses;
}

export const parentOf = (number: string): string => number.slice(0, Math.max(0, number.lastIndexOf('.')));
export const isWithin = (number: string, section: string): boolean =>
  number === section || number.startsWith(`${section}.`);

export const isVoid = ({ title, body }: Clause): boolean =>
  /^void\.?$/i.test(title) || (body.length === 1 && /^\s*void\.?\s*$/i.test(body[0]!.text));
