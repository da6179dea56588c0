// An author's own tables, in place of the bench's, with only the rows that a change concerns altered.
import { both, type Both } from '../analysis/change/index.ts';
import { joinEmphasised, plain, type Emphasised } from '../document/file/emphasis.ts';
import { definitionsAfter, type Reading, type Side } from '../document/index.ts';
import { isWithin, type Clause } from '../document/outline/clauses.ts';
import { clausesOfSide } from '../document/read-document.ts';
import { asItWas, asTyped, type Para } from '../document/wording/index.ts';
import type { Name } from './names.ts';
import { isTable, numberOf, row, type Piece, type Row, type Section, type Table } from './section.ts';
import type { Revision } from './sides.ts';

function typedCell(lines: readonly Para[]): Emphasised | undefined {
  if (!lines.some(({ typed }) => typed)) return undefined;
  return joinEmphasised(lines.flatMap(({ text, typed }) => [plain('\n'), typed ?? plain(text)]).slice(1));
}

/** Paragraphs that stand in cells become tables. */
export function withTables(paras: readonly Para[]): Piece[] {
  const pieces: Piece[] = [];
  for (let start = 0, end = 1; start < paras.length; start = end++) {
    const { cell } = paras[start]!;
    while (cell && paras[end]?.cell?.table === cell.table) end++;
    const own = paras.slice(start, end);
    const length = Math.max(...own.map((one) => (one.cell?.column ?? 0) + 1));
    const rows = [...new Set(own.map((one) => one.cell?.row))].map((index) => {
      const cells = Array.from({ length }, (_, column) =>
        own.filter((one) => one.cell?.row === index && one.cell?.column === column),
      );
      const texts = cells.map((lines) => lines.map(({ text }) => text).join('\n'));
      return { ...row(String(index), ...texts), typed: cells.map(typedCell) };
    });
    pieces.push(cell ? { rows, own: cell.table } : paras[start]!);
  }
  return pieces;
}

/** What a row is about: an IE, a value, a message, a timer or a counter. */
export const subjectOf = ({ cells }: Row): string =>
  cells
    .find((cell) => /[A-Za-z]{3}|^[TC]\w*\d/.test(cell))
    ?.split(/\s*[\n(]/)[0]!
    .trim() ?? cells[0]!;

const fold = (text: string): string =>
  text
    .replace(/[\s"“”]+/g, ' ')
    .trim()
    .toLowerCase();
export const isAbout = (one: Row, other: Row): boolean => fold(subjectOf(one)) === fold(subjectOf(other));

const AMOUNT = String.raw`\d+(?:[.,]\d+)?(?:\s*(?:ms|milli-?seconds?|seconds?|sec|s|minutes?|min|hours?)\b)?`;

/** Our amount, with their abbreviation if it is of the same unit. */
function inTheirUnit(ours: string, theirs: string): string {
  const short = /\s*(?:ms|sec|s|min)$/i.exec(theirs.replace(/[a-z]{4,}$/i, ''))?.[0] ?? '';
  const unit = { ms: 'milli', s: 'second', sec: 'second', min: 'minute' }[short.trim().toLowerCase()];
  return unit && ours.includes(` ${unit}`) ? ours.split(' ')[0]! + short : ours;
}

/** Their cell of a timer's or a counter's value, with the amounts of ours. */
function withAmounts(theirs: string, ours: string): string {
  return ['Default', 'Maximum'].reduce((cell, word) => {
    const pattern = new RegExp(
      `(${word === 'Default' ? '^|' : ''}${word}(?: value)?(?: is)?\\s*:?\\s*)(${AMOUNT})`,
      'i',
    );
    const [whole, , amount] = pattern.exec(ours) ?? [];
    if (!amount) return cell;
    return pattern.test(cell)
      ? cell.replace(pattern, (_, lead: string, old: string) => lead + inTheirUnit(amount, old))
      : `${cell}\n${whole!}.`;
  }, theirs);
}

/** Our row in their columns. A table of values may have a column for each bit. */
function fitted({ key, cells }: Row, { rows }: Table): Row {
  const { length } = rows[0]!.cells;
  const spread =
    length > 8 && /^[01]( [01]){7}$/.test(cells[0]!)
      ? [...cells[0]!.split(' '), ...Array<string>(length - 9).fill(''), cells[1]!]
      : cells;
  return row(
    `new ${key}`,
    ...Array.from({ length }, (_, column) =>
      column === length - 1 ? spread.slice(column).join('\n') : (spread[column] ?? ''),
    ),
  );
}

function altered(theirs: Table, { before, after }: Both<readonly Row[]>, isSetting: boolean): Table {
  const rows = theirs.rows.flatMap((own): Row[] => {
    const old = before.find((one) => isAbout(one, own));
    const fresh = old && after.find(({ key }) => key === old.key);
    if (!old || !fresh) return old ? [] : [own];
    const ours = fitted(fresh, theirs).cells;
    const cellAt = (cell: string, column: number): string =>
      fitted(old, theirs).cells[column] === ours[column]
        ? cell
        : !isSetting
          ? ours[column]!
          : column === 1
            ? withAmounts(cell, ours[1]!)
            : cell;
    return [{ ...own, cells: own.cells.map(cellAt) }];
  });
  after.forEach((fresh, index) => {
    if (before.some(({ key }) => key === fresh.key)) return;
    const next = isSetting ? -1 : rows.findIndex((own) => after.slice(index + 1).some((one) => isAbout(one, own)));
    // A NOTE, or the word on reserved values, stays last.
    const end = rows.findLastIndex(({ cells }) => !/^(NOTE|All other)/.test(cells.join('').trim())) + 1;
    rows.splice(next < 0 ? end : next, 0, fitted(fresh, theirs));
  });
  return { ...theirs, rows };
}

const isOfSettings = ({ cells }: Row): boolean => /^(Timer|Counter)/.test(cells[0]!);

const TABLED = ['messages', 'ies', 'timers', 'counters'] as const;

export class OwnTables {
  private readonly readings: Both<Reading | undefined>;
  private readonly clauses: Both<readonly Clause[]>;

  constructor(sides: Both<Revision>) {
    const last = sides.before.readings.at(-1);
    // Where another change file has altered them since, the author's tables are not the text before this change.
    const isCurrent = TABLED.every((table) =>
      [...sides.before.definitions[table]].every(
        ([name, one]) => !last || definitionsAfter(last)[table].get(name) === one,
      ),
    );
    this.readings = both((side) => (isCurrent ? sides[side].readings.at(-1) : undefined));
    this.clauses = both((side) => {
      const reading = this.readings[side];
      return reading ? clausesOfSide(reading.paper, reading.side).filter(({ number }) => number) : [];
    });
  }

  /** The author's clause that has the row of this timer or counter, or the coding of this IE. */
  numberOf({ kind, name }: Name): string | undefined {
    if (kind === 'ie') return this.clauses.after.find(({ title }) => fold(title) === fold(name))?.number;
    return (
      this.readings.after?.sentences.find(({ as, label }) => label === 'table' && as.startsWith(`${kind} ${name}:`))
        ?.clause || undefined
    );
  }

  /** A timer or a counter that their excerpt of a table lacks keeps a section of the bench's. */
  inOwnWords(section: Section): Section[] {
    const theirs = this.piecesOf('before', numberOf(section)).filter(isTable);
    const [head, ...old] = section.before.find(isTable)?.rows ?? [];
    const lacking = old.filter((one) => !theirs.some(({ rows }) => rows.some((own) => isAbout(own, one))));
    if (!head || !isOfSettings(head) || theirs.length === 0 || lacking.length === 0) return [this.worded(section)];
    const part = (isLacking: boolean): Section => ({
      ...section,
      ...both((side) =>
        section[side].map((piece) =>
          isTable(piece)
            ? {
                rows: piece.rows.filter(
                  (one, at) => at === 0 || lacking.some(({ key }) => key === one.key) === isLacking,
                ),
              }
            : piece,
        ),
      ),
    });
    return [this.worded(part(false)), part(true)];
  }

  private worded(section: Section): Section {
    const theirs = both((side) => this.piecesOf(side, numberOf(section)));
    const ours = both((side) =>
      section[side]
        .find(isTable)
        ?.rows.slice(1)
        .filter(({ key }) => key !== 'identity'),
    );
    const own = { ...section, isReconstructed: false };
    if (!theirs.after.some(isTable) || !ours.after) return section;
    // The change is the document itself.
    if (
      this.readings.before?.side !== this.readings.after!.side ||
      this.readings.before.name !== this.readings.after!.name
    )
      return { ...own, before: theirs.before.length > 0 ? theirs.before : section.before, after: theirs.after };
    const tables = theirs.before.filter(isTable);
    const table =
      tables.find(({ rows }) => rows.some((one) => ours.before?.some((old) => isAbout(old, one)))) ?? tables.at(-1)!;
    const isSetting = isOfSettings(table.rows[0]!);
    const after = theirs.before.map((piece) =>
      piece === table ? altered(table, { before: ours.before ?? [], after: ours.after! }, isSetting) : piece,
    );
    return { ...own, before: theirs.before, after };
  }

  private piecesOf(side: Side, number: string): Piece[] {
    const blocks = this.clauses[side]
      .filter((one) => isWithin(one.number, number))
      .flatMap(({ heading, body }) => [heading, ...body]);
    return blocks.length > 0 ? withTables(asTyped(blocks.map(asItWas), this.readings[side]!)) : [];
  }
}
