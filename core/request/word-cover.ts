// The cover sheet in Word: the fields of 3GPP's form, in a layout of our own.
import {
  AlignmentType,
  BorderStyle,
  Paragraph,
  ShadingType,
  Table,
  TableCell,
  TableLayoutType,
  TableRow,
  TabStopType,
  TextRun,
  WidthType,
} from 'docx';
import type { CoverSheet } from './cover.ts';
import { PAGE_WIDTH, textChildren } from './word-text.ts';

const RULE = { style: BorderStyle.SINGLE, size: 4, color: 'A0A0A0' };
const BORDERS = { top: RULE, bottom: RULE, left: RULE, right: RULE, insideHorizontal: RULE, insideVertical: RULE };
/** The labels' column, and five more. */
const COLUMNS = [2240, 1400, 1200, 1400, 1700, PAGE_WIDTH - 7940];

const style = 'CRCoverPage';

/** What the delegate has to fill in stands out. */
const blank = (what: string): TextRun =>
  new TextRun({ text: `[${what}]`, shading: { type: ShadingType.CLEAR, fill: 'FFFF99' } });

interface Cell {
  readonly text: string;
  readonly span?: number;
  readonly isLabel?: boolean;
  /** What belongs there, if the text is empty. */
  readonly missing?: string;
}

function cellOf({ text, span = 1, isLabel = false, missing }: Cell): TableCell {
  const paragraph = (line: string): Paragraph =>
    new Paragraph({
      style,
      ...(/^\d\)\t/.test(line) && { indent: { left: 284, hanging: 284 } }),
      children: [line || !missing ? new TextRun({ children: textChildren(line), bold: isLabel }) : blank(missing)],
    });
  return new TableCell({
    columnSpan: span,
    ...(isLabel && { shading: { type: ShadingType.CLEAR, fill: 'F0F0F0' } }),
    children: text.split('\n').map(paragraph),
  });
}

const tableOf = (columnWidths: readonly number[], rows: readonly (readonly Cell[])[]): Table =>
  new Table({
    width: { size: PAGE_WIDTH, type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    columnWidths,
    borders: BORDERS,
    margins: { left: 90, right: 90 },
    rows: rows.map(
      (cells) =>
        new TableRow({ cantSplit: cells.every(({ text }) => !text.includes('\n')), children: cells.map(cellOf) }),
    ),
  });

const HEAD = '3GPP TSG-CT WG1 Meeting [number, place and dates]\t[document number]';

const headLine = (line: string): Paragraph =>
  new Paragraph({
    style,
    tabStops: [{ type: TabStopType.RIGHT, position: PAGE_WIDTH }],
    children: line
      .split(/\[(number, place and dates|document number)\]/)
      .map((text, index) => (index % 2 ? blank(text) : new TextRun({ children: textChildren(text), bold: true }))),
  });

export function coverSheet(cover: CoverSheet): (Paragraph | Table)[] {
  const label = (text: string): Cell => ({ text, isLabel: true });
  const field = (name: string, text: string, missing?: string): Cell[] => [
    label(`${name}:`),
    { text, span: COLUMNS.length - 1, missing },
  ];
  const gap = (): Paragraph => new Paragraph({ style });
  return [
    ...(cover.head || HEAD).split('\n').map(headLine),
    new Paragraph({
      style,
      alignment: AlignmentType.CENTER,
      spacing: { before: 240, after: 160 },
      children: [new TextRun({ text: `${cover.isPseudo ? 'PSEUDO ' : ''}CHANGE REQUEST`, bold: true, size: 32 })],
    }),
    tableOf(
      [900, 1340, 700, 1400, 700, 700, 2199, 1700],
      [
        [
          label('TS'),
          { text: cover.spec, missing: 'number' },
          label('CR'),
          { text: cover.cr ?? '', missing: cover.isPseudo ? undefined : 'number' },
          label('rev'),
          { text: cover.rev ?? '-' },
          label('Current version:'),
          { text: cover.version, missing: 'version' },
        ],
      ],
    ),
    gap(),
    tableOf(COLUMNS, [
      field('Title', cover.title),
      field('Source to WG', cover.source ?? '', 'your company'),
      field('Source to TSG', cover.group ?? 'C1'),
      [
        label('Work item code:'),
        { text: cover.workItem ?? '', span: 3, missing: 'work item' },
        label('Date:'),
        { text: cover.date, missing: 'date' },
      ],
      [
        label('Category:'),
        { text: cover.category, span: 3 },
        label('Release:'),
        { text: cover.release, missing: 'release' },
      ],
      field('Proposed change affects', cover.affects),
    ]),
    gap(),
    tableOf(COLUMNS, [
      field('Reason for change', cover.reason, 'why the change is needed'),
      field('Summary of change', cover.summary),
      field('Consequences if not approved', cover.consequences),
    ]),
    gap(),
    tableOf(COLUMNS, [
      field('Clauses affected', cover.clauses),
      field('Other specs affected', cover.otherSpecs ?? 'None identified'),
      field('Other comments', cover.comments),
      field("This CR's revision history", cover.history ?? ''),
      ...(cover.more ?? []).map(([name, text]) => field(name, text)),
      ...(cover.base ? [field('Test bench revision', cover.base)] : []),
    ]),
  ];
}
