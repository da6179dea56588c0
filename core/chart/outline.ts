// Gathers rows into lines, and folds what is routine. It grows with the run, so a long chart is never gone through twice.
import type { Scenario } from '../sim/index.ts';
import { Routine, type Fold } from './routine.ts';
import type { Row } from './rows.ts';

/** The bar of a fold, or the rows of one line. `first` is the index of its first row, by which entries are in order. */
export type Entry =
  | { readonly first: number; readonly fold: Fold; readonly open: boolean; readonly rows?: undefined }
  | { readonly first: number; readonly fold?: undefined; readonly rows: readonly Row[] };

type RowLine = Entry & { readonly rows: readonly Row[] };

/** A line must fit a page and a window. */
const MOST_ARROWS = 8;
/** A bar in place of fewer lines would save nothing. */
const FEWEST_LINES = 2;

const isArrow = ({ kind }: Row): boolean => kind === 'send' || kind === 'talk' || kind === 'receive';
const standsAlone = ({ kind, ue }: Row): boolean => kind === 'finding' || ue === undefined;
const actorsOf = ({ kind, ue, events }: Row): (string | undefined)[] =>
  kind === 'discard' ? events.map((event) => event.ue) : [ue];

/** The lines of one instant. A step joins the line before it, unless its UE is there already or that line caused it. */
function linesOf(instant: readonly Row[], shows: (row: Row) => boolean): RowLine[] {
  const lines: { first: number; rows: Row[] }[] = [];
  const actors = new Map<string | undefined, number>();
  const sent = new Set<number>();
  let [arrows, step, cause] = [0, NaN, -1];
  for (const row of instant) {
    if (row.step !== step) [step, cause] = [row.step, row.cause ?? -1];
    if (!shows(row)) continue;
    let line = lines.at(-1);
    const last = line?.rows.at(-1);
    const [event] = row.events;
    const joins =
      last !== undefined &&
      !standsAlone(row) &&
      !standsAlone(last) &&
      (row.kind === 'expect') === (last.kind === 'expect') &&
      (row.kind === 'expect' || actorsOf(row).every((ue) => (actors.get(ue) ?? step) === step)) &&
      (last.step === step || cause < line!.first) &&
      !(event?.kind === 'discard' && sent.has(event.id)) &&
      !(isArrow(row) && arrows >= MOST_ARROWS);
    if (!line || !joins) {
      lines.push((line = { first: row.index, rows: [] }));
      actors.clear();
      sent.clear();
      arrows = 0;
    }
    line.rows.push(row);
    for (const ue of actorsOf(row)) actors.set(ue, step);
    if (event?.kind === 'send') sent.add(event.id);
    if (isArrow(row)) arrows++;
  }
  return lines;
}

export class Outline {
  private readonly rows: readonly Row[];
  private readonly shows: (row: Row) => boolean;
  private readonly routine: Routine;
  private readonly lines: RowLine[] = [];
  /** How many rows and lines belong to instants that are over. */
  private settled = { rows: 0, lines: 0 };

  constructor(scenario: Scenario, rows: readonly Row[], shows: (row: Row) => boolean) {
    this.rows = rows;
    this.shows = shows;
    this.routine = new Routine(scenario, rows);
  }

  /** Takes in the new rows. The instant `now` may yet get more, so its lines are made again next time. */
  update(now = Infinity): this {
    const { rows, lines } = this;
    lines.length = this.settled.lines;
    for (let first = this.settled.rows, end = first; first < rows.length; first = end) {
      const { t } = rows[first]!;
      while (rows[end]?.t === t) end++;
      for (const line of linesOf(rows.slice(first, end), this.shows)) lines.push(line);
      if (t >= now && end === rows.length) break;
      this.routine.hear(end);
      this.settled = { rows: end, lines: lines.length };
    }
    return this;
  }

  get folds(): readonly Fold[] {
    return this.routine.folds;
  }

  /** The chart from top to bottom. `state` says of each fold whether it is a bar, a bar above its lines, or only lines. */
  entries(state: (fold: Fold) => 'closed' | 'open' | 'none'): Entry[] {
    const { lines } = this;
    const entries: Entry[] = [];
    let at = 0;
    for (const fold of this.folds) {
      const wanted = state(fold);
      if (wanted === 'none') continue;
      while (at < lines.length && lines[at]!.first < fold.first) entries.push(lines[at++]!);
      if ((lines[at + FEWEST_LINES - 1]?.first ?? Infinity) >= fold.end) continue;
      entries.push({ first: fold.first, fold, open: wanted === 'open' });
      for (; wanted === 'closed' && at < lines.length && lines[at]!.first < fold.end; at++) {
        // Talk that starts with the call goes on after its set-up, and may yet lose packets.
        const talk = fold.kind === 'set-up' ? lines[at]!.rows.filter(({ kind }) => kind === 'talk') : [];
        if (talk.length > 0) entries.push({ first: talk[0]!.index, rows: talk });
      }
    }
    while (at < lines.length) entries.push(lines[at++]!);
    return entries;
  }
}
