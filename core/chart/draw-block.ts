// Draws what UEs do at one instant, as a block on each lifeline. Neighbours that do the same share one.
import {
  centred,
  isInView,
  middleOf,
  laneX,
  LEADING,
  moved,
  SIZE,
  SMALL,
  type Geometry,
  type Piece,
  type Spot,
} from './geometry.ts';
import { lanesOf, wordsOf, type Item, type ItemOf, type Mood, type TimerMark } from './item.ts';
import { longestWord, textLines, textWidth, widest, wrap } from './measure.ts';
import { box, cross, polygon, type Ink, type Shape } from './shapes.ts';

const PADDING = 4;
const GAP = 7;
const WIDEST = 330;
const ICON = 12;

export const MOOD_INKS: Readonly<Record<Mood, readonly [ink: Ink, fill: Ink]>> = {
  plain: ['text', 'panel'],
  notice: ['text', 'panel'],
  warning: ['text', 'panel'],
  pass: ['pass', 'pass-fill'],
  fail: ['finding', 'finding-fill'],
  finding: ['finding', 'finding-fill'],
};

/** What one lifeline has in a line. */
interface Cell {
  readonly lane: number;
  readonly items: Item[];
  readonly clauses: Set<string>;
}

/** Part of a block, drawn from its top left corner. */
interface Chip {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  readonly item?: Item;
}

/** Chips in centred rows, as many to a row as fit. */
interface Paragraph extends Piece {
  readonly width: number;
  readonly height: number;
}

const isExpiry = (item: Item): boolean => item.kind === 'timers' && item.marks[0]?.action === 'expire';
const isTimer = (item: Item): item is ItemOf<'timers'> => item.kind === 'timers' && !isExpiry(item);

function textChip(text: string, room: number, size: number, ink: Ink, item?: Item): Chip {
  const lines = wrap(text, room, size, item?.differs);
  const width = widest(lines, size, item?.differs);
  return {
    width,
    height: lines.length * (size + 3),
    shapes: textLines(lines, width / 2, 0, size, ink, item?.differs),
    item,
  };
}

function stateChip(item: ItemOf<'state'>, text: string, room: number): Chip {
  const lines = wrap(text, room - 14, SIZE, item.differs);
  const [width, height] = [widest(lines, SIZE, item.differs) + 14, lines.length * LEADING + 4];
  const [top, middle, bottom] = [1, height / 2, height - 1];
  const d = polygon([0, middle], [6, top], [width - 6, top], [width, middle], [width - 6, bottom], [6, bottom]);
  const ink = item.tone ?? 'text';
  const outline: Shape = { kind: 'path', d, stroke: ink, fill: item.tone ? `${item.tone}-fill` : 'paper' };
  return { width, height, shapes: [outline, ...textLines(lines, width / 2, 2, SIZE, ink, item.differs)], item };
}

/** The signs of ITU-T Z.120: an hourglass starts, a cross stops, and a full hourglass expires. */
function timerChip(item: Item, { action, label }: TimerMark, room: number): Chip {
  const bold = item.differs;
  const ink = action === 'expire' || bold ? 'text' : 'muted';
  const fits = (text: string): boolean => ICON + textWidth(text, SMALL, bold) <= room;
  // Where room is short, a drawn duration loses its milliseconds before it takes a second line.
  const rounded = label.replace(/\d+\.\d+(?= s$)/, (seconds) => String(Number(Number(seconds).toFixed(1))));
  const [, name = label, duration] = /^(.*) ([\d.]+ m?s)$/.exec(label) ?? [];
  const oneLine = [label, ...(bold ? [] : [rounded])].find(fits);
  const lines = oneLine ? [oneLine] : [...wrap(name, room - ICON, SMALL, bold), ...(duration ? [duration] : [])];
  const d = action === 'stop' ? cross(4.5, 7.5, 3.5) : polygon([1, 2.5], [8, 2.5], [1, 12.5], [8, 12.5]);
  const shapes: Shape[] = [
    { kind: 'path', d, stroke: ink, fill: action === 'expire' ? ink : undefined },
    ...lines.map((text, i): Shape => ({ kind: 'text', x: ICON, y: 11.5 + i * 14, text, size: SMALL, ink, bold })),
  ];
  return { width: ICON + widest(lines, SMALL, bold), height: lines.length * 14, shapes, item };
}

const timerChips = (items: readonly Item[], room: number): Chip[] =>
  items.flatMap((item) => (item.kind === 'timers' ? item.marks.map((mark) => timerChip(item, mark, room)) : []));

/** Centred on x = 0. */
function paragraph(chips: readonly Chip[], room: number): Paragraph {
  const rows: Chip[][] = [];
  const widthOf = (row: readonly Chip[]): number => row.reduce((sum, { width }) => sum + width + GAP, -GAP);
  for (const chip of chips) {
    if (rows.length > 0 && widthOf([...rows.at(-1)!, chip]) <= room) rows.at(-1)!.push(chip);
    else rows.push([chip]);
  }
  const shapes: Shape[] = [];
  const spots: Spot[] = [];
  let y = 0;
  for (const row of rows) {
    let x = -widthOf(row) / 2;
    for (const { width, height, item, shapes: own } of row) {
      shapes.push({ kind: 'group', x, y, shapes: own });
      if (item) spots.push({ row: item.row, x: x - 2, y, width: width + 4, height });
      x += width + GAP;
    }
    y += Math.max(...row.map(({ height }) => height));
  }
  return { width: Math.max(0, ...rows.map(widthOf)), height: y, shapes, spots };
}

/** Neighbouring cells that differ in nothing but their timers. */
interface Group {
  readonly cells: Cell[];
  readonly sign: string;
}

function groupsOf(cells: readonly Cell[]): Group[] {
  const groups: Group[] = [];
  for (const cell of cells) {
    const said = cell.items.flatMap((item) => (isTimer(item) ? [] : [wordsOf(item), item.differs]));
    const sign = JSON.stringify([said, [...cell.clauses]]);
    const last = groups.at(-1);
    if (last?.sign === sign && last.cells.at(-1)!.lane === cell.lane - 1) last.cells.push(cell);
    else groups.push({ cells: [cell], sign });
  }
  return groups;
}

/** The least width at which no word of a block is broken. */
function leastWidth({ items, clauses }: Cell): number {
  const own = items.map((item) => {
    if (item.kind === 'timers') return longestWord(item.label, SMALL, item.differs) + ICON;
    if (item.kind === 'state') return longestWord(item.label, SIZE, item.differs) + 14;
    // A long sentence in a sliver would be a tower.
    const size = item.kind === 'note' ? SMALL : SIZE;
    return Math.max(longestWord(wordsOf(item), size, item.differs), textWidth(wordsOf(item), size) / 5);
  });
  return Math.min(WIDEST, Math.max(...own, longestWord([...clauses].join(', '), SMALL))) + 2 * PADDING;
}

interface Block extends Piece {
  readonly low: number;
  readonly high: number;
  readonly height: number;
}

function drawBlock({ cells }: Group, low: number, high: number, geometry: Geometry): Block {
  const { flow, laneWidth } = geometry;
  const [{ items, clauses, lane }, last] = [cells[0]!, cells.at(-1)!];
  const [from, to] = [laneX(geometry, lane), laneX(geometry, last.lane)];
  const room = Math.min(high - low, Math.max(flow ? 230 : WIDEST, to - from + laneWidth)) - 2 * PADDING;

  const [first] = items;
  const head =
    first?.kind === 'user' && !flow
      ? paragraph([textChip(wordsOf(first), room - 4, SIZE, 'paper', first)], room)
      : undefined;
  const states = items.filter((item) => item.kind === 'state');
  const inFull = states.every(
    ({ full, differs }) => longestWord(full, SIZE, differs) <= room - 14 && wrap(full, room - 14, SIZE).length <= 2,
  );
  const said = items.slice(head ? 1 : 0).filter(({ kind }) => kind === 'note' || kind === 'user');
  const sayings = said.map((item) => {
    const [size, ink] = item.kind === 'note' ? [flow ? SIZE : SMALL, MOOD_INKS[item.mood][0]] : [SIZE, 'text' as const];
    return [textChip(wordsOf(item), room, size, ink, item)];
  });
  const expiry = timerChips(items.filter(isExpiry), room);
  const middle = [states.map((state) => stateChip(state, inFull ? state.full : state.label, room)), ...sayings];
  // Timers that all have alike stand once; the others stand on their own lifelines.
  const marks = cells.map(({ items: own }) =>
    own.filter(isTimer).flatMap((item) => item.marks.map((mark) => ({ item, mark }))),
  );
  const isShared = ({ action, label }: TimerMark, at: number): boolean =>
    marks.every((own) => own[at]?.mark.action === action && own[at].mark.label === label);
  const differing = marks[0]!.findIndex(({ mark }, at) => !isShared(mark, at));
  const shared = differing < 0 ? marks[0]!.length : differing;
  const inColumns = marks.some(({ length }) => length > shared);
  const timers = marks[0]!.slice(0, shared).map(({ item, mark }) => timerChip(item, mark, room));
  const listed = [...clauses].join(', ');
  const cited = (textWidth(listed, SMALL) <= room && listed ? [listed] : [...clauses]).map((text) =>
    textChip(text, room, SMALL, 'muted'),
  );
  const lists = states.length + said.length > 0 ? [expiry, ...middle, timers] : [[...expiry, ...timers]];
  // The clauses follow the last small print.
  if (!inColumns) lists.at(timers.length === 0 && said.length > 0 ? -2 : -1)!.push(...cited);
  const paragraphs = lists.map((chips) => paragraph(chips, room));
  const footer = paragraph(inColumns ? cited : [], room);

  const span = cells.length > 1 ? to - from + (inColumns ? laneWidth - 4 : Math.min(60, laneWidth - 4)) : 0;
  const inner = Math.max((head?.width ?? 0) + 4, footer.width, ...paragraphs.map(({ width }) => width));
  const width = Math.max(span, inner + 2 * PADDING + (flow ? 8 : 0));
  const x = centred((from + to) / 2, width, low, high);
  const inSight = cells.filter((cell) => isInView(geometry, laneX(geometry, cell.lane), laneX(geometry, cell.lane)));
  const seen = inSight.length > 0 ? inSight : cells.slice(0, 1);
  const pieces: Piece[] = [];
  let y = 0;
  const add = (part: Paragraph): void => {
    const placed = moved(part, middleOf(geometry, x, x + width, inner + 2 * PADDING), y);
    const spots = placed.spots.flatMap((spot): Spot[] => {
      const rows = [...new Set(seen.map((cell) => twinOf(spot.row, cell)))];
      return rows.map((row, i) => ({ ...spot, row, share: [i, rows.length] }));
    });
    pieces.push({ shapes: part.height > 0 ? placed.shapes : [], spots });
    y += part.height;
  };
  const twinOf = (row: number, cell: Cell): number => {
    const own = items.find((item) => item.row === row)!;
    const alike = ({ items: all }: Cell): Item[] => all.filter((item) => isTimer(item) === isTimer(own));
    return (alike(cell)[alike(cells[0]!).indexOf(own)] ?? cell.items[0]!).row;
  };

  const padding = flow ? 6 : 3;
  if (head) {
    y = 3;
    add(head);
    y += 3;
  }
  const headHeight = y;
  const hasBody = inColumns || paragraphs.some(({ height }) => height > 0);
  if (hasBody) y += padding;
  paragraphs.forEach(add);
  if (inColumns) {
    const columns = marks.map((own) =>
      paragraph(
        own.slice(shared).map(({ item, mark }) => timerChip(item, mark, laneWidth - 4)),
        laneWidth - 4,
      ),
    );
    columns.forEach((column, i) => {
      const at = laneX(geometry, cells[i]!.lane);
      if (seen.includes(cells[i]!)) pieces.push(moved(column, at, y));
    });
    y += Math.max(...columns.map(({ height }) => height));
    add(footer);
  }
  if (hasBody) y += padding;

  const moods = items.map((item) => (item.kind === 'note' ? item.mood : 'plain'));
  const [ink, fill] = MOOD_INKS[moods.includes('fail') ? 'fail' : moods[0]!];
  const radius = flow ? 0 : 4;
  const stroke = head || flow ? 'text' : ink === 'text' ? 'line' : ink;
  const frame: Shape[] = [{ kind: 'path', d: box(x, 0, width, y, radius), stroke, fill }];
  if (head) frame.push({ kind: 'path', d: box(x, 0, width, headHeight, radius), fill: 'text' });
  return {
    low: x,
    high: x + width,
    height: y,
    shapes: [...frame, ...pieces.flatMap(({ shapes }) => shapes)],
    spots: pieces.flatMap(({ spots }) => spots),
  };
}

function cellsOf(items: readonly Item[], { clauses }: Geometry): Cell[] {
  const cells = new Map<number, Cell>();
  for (const item of items) {
    for (const lane of lanesOf(item)) {
      if (!cells.has(lane)) cells.set(lane, { lane, items: [], clauses: new Set() });
      cells.get(lane)!.items.push(item);
    }
  }
  for (const item of clauses ? items.toSorted((a, b) => a.row - b.row) : []) {
    const lanes = item.kind !== 'arrow' ? lanesOf(item) : item.style === 'arrival' ? [] : [item.from];
    for (const lane of lanes) if (item.clause) cells.get(lane)?.clauses.add(item.clause);
  }
  return [...cells.values()].sort((a, b) => a.lane - b.lane);
}

/** The blocks of a line, in tiers: those that are too wide to stand side by side go one below the other. */
export function drawBlocks(items: readonly Item[], geometry: Geometry): Block[][] {
  const { left, width, laneWidth } = geometry;
  const tiers: { group: Group; from: number; to: number; low: number; high: number }[][] = [];
  for (const group of groupsOf(cellsOf(items, geometry))) {
    const [from, to] = [laneX(geometry, group.cells[0]!.lane), laneX(geometry, group.cells.at(-1)!.lane)];
    const span = to > from ? to - from + laneWidth - 4 : 0;
    const least = Math.min(width - left - 2, Math.max(span, leastWidth(group.cells[0]!)));
    const low = centred((from + to) / 2, least, left + 1, width - 1);
    const wanted = { group, from, to, low, high: low + least };
    const tier = tiers.find((others) => others.at(-1)!.high + 3 <= low);
    if (tier) tier.push(wanted);
    else tiers.push([wanted]);
  }
  return tiers.map((tier) =>
    tier.map(({ group, from, to, low, high }, index) => {
      // A block may spread as far as its neighbour lets it, but stops short of the next lifeline.
      const border = (a = tier[index]!, b = tier[index]!): number =>
        Math.max(a.high + 1.5, Math.min((a.to + b.from) / 2, b.low - 1.5));
      const [before, after] = [tier[index - 1], tier[index + 1]];
      const reach = to > from ? laneWidth * 0.7 : laneWidth - 12;
      const lowest = Math.max(left + 1, from - reach, before ? border(before) + 1.5 : 0);
      const highest = Math.min(width - 1, to + reach, after ? border(undefined, after) - 1.5 : Infinity);
      return drawBlock(group, Math.min(low, lowest), Math.max(high, highest), geometry);
    }),
  );
}
