// The rows that pass the window's filter, and the lines that they make.
import { DEFAULT_LAYERS, describeItem, Framer, inReadingOrder, messageWords, Outline } from '../../chart/index.ts';
import type { Entry, Fold, Layer, Line, Row } from '../../chart/index.ts';
import { provokes } from './defect-rows.ts';
import { lastWhere, type Timeline } from './timeline.ts';
import type { MomentView, RowItem } from '../protocol/views.ts';

export interface Filter {
  readonly ues?: readonly string[] | undefined;
  readonly layers: readonly Layer[];
  readonly text: string;
  readonly roles?: boolean | undefined;
  readonly unfold?: boolean | undefined;
}

/** What decides which folds are open. */
export interface Opening {
  /** By its first row, each fold that the user has opened or closed. */
  readonly chosen: ReadonlyMap<number, boolean>;
  /** The cursor's row, and whether the user went there on purpose; playing does not open what is periodic. */
  readonly row: number | undefined;
  readonly aimed: boolean;
}

export const DEFAULT_FILTER: Filter = { layers: [...DEFAULT_LAYERS, 'priority'], text: '' };

/** More lifelines than this have to be asked for by name. */
const MOST_LANES = 60;
const MOST_LISTED = 300;

export class ChartView {
  readonly framer: Framer;
  private readonly timeline: Timeline;
  private readonly text: string;
  private readonly passing: Row[] = [];
  private readonly checks: MomentView['checks'][number][] = [];
  private readonly holding: Row[] = [];
  private seen = 0;
  private readonly outline: Outline;
  private readonly folding: boolean;
  private readonly opening: () => Opening;
  private laidOut = { key: '', entries: [] as readonly Entry[] };

  constructor(timeline: Timeline, { ues, layers, text, roles, unfold }: Filter, opening: () => Opening) {
    const names = timeline.scenario.nodes.map(({ name }) => name);
    const chosen = names.filter((name) => ues?.includes(name));
    this.timeline = timeline;
    this.text = text;
    this.framer = new Framer(timeline.scenario, {
      ues: chosen.length > 0 ? chosen : names.slice(0, MOST_LANES),
      layers,
      roles,
    });
    this.outline = new Outline(timeline.scenario, timeline.rows, (row) => this.passes(row));
    // What a search has found is all to be seen.
    this.folding = !unfold && !text;
    this.opening = opening;
  }

  get rows(): readonly Row[] {
    const { rows } = this.timeline;
    for (; this.seen < rows.length; this.seen++) {
      const row = rows[this.seen]!;
      if (this.passes(row)) this.passing.push(row);
      this.note(row);
    }
    return this.passing;
  }

  items(start: number, count: number): RowItem[] {
    return this.rows.slice(start, start + count).map((row) => this.itemOf(row));
  }

  lines(start: number, count: number): Line<RowItem>[] {
    return this.entries.slice(start, start + count).map((entry) => {
      if (!entry.fold) return { t: entry.rows[0]!.t, items: inReadingOrder(entry.rows.map((row) => this.itemOf(row))) };
      const { t, items } = this.framer.line(entry, this.timeline.rows);
      return { t, items: items.map((bar) => ({ ...bar, open: entry.open })) };
    });
  }

  /** How many lines there are, how many of them the cursor has reached, and which one has its row. */
  extent(): Pick<MomentView, 'lineCount' | 'pastLines' | 'position' | 'linesVersion'> {
    const { entries, timeline } = this;
    const { row } = this.opening();
    let position = lastWhere(entries, ({ first }) => first <= (row ?? -1));
    // The talk that a closed set-up leaves in sight stands between its bar and some of its rows.
    const holds = ({ rows }: Entry): boolean => rows === undefined || rows.some(({ index }) => index === row);
    const bar = entries.slice(Math.max(0, position - 1), position).find(({ fold }) => fold && row! < fold.end);
    if (bar?.fold && !bar.open && !holds(entries[position]!)) position--;
    return {
      lineCount: entries.length,
      pastLines: lastWhere(entries, ({ first }) => timeline.rows[first]!.step <= timeline.step) + 1,
      position: position < 0 ? undefined : position,
      // Messages arrive and talk goes on without new rows, but only where the run is still growing.
      linesVersion: `${this.laidOut.key} ${timeline.reached} ${timeline.isInPast ? '' : timeline.step}`,
    };
  }

  /** How many of the rows are not after this step. */
  countUpTo(step: number): number {
    return lastWhere(this.rows, (row) => row.step <= step) + 1;
  }

  /** The position of a row, or of the nearest one before it. */
  positionOf(index: number): number {
    return lastWhere(this.rows, (row) => row.index <= index);
  }

  /** The next row after that position that holds the text, going round at the end. */
  find(text: string, from: number, direction: 1 | -1): Row | undefined {
    const { rows } = this;
    for (let offset = 1; offset <= rows.length; offset++) {
      const row = rows.at((Math.max(from, -direction) + direction * offset) % rows.length)!;
      if (this.matches(row, text)) return row;
    }
    return undefined;
  }

  lists(): Pick<MomentView, 'checks' | 'held'> {
    const { step } = this.timeline;
    const waiting = this.holding.filter((row) => row.step <= step).slice(0, MOST_LISTED);
    const held = waiting.flatMap(({ index, ends, events: [event], ue }) =>
      [...ends!].flatMap(([to, fate]) =>
        fate === 'held' && event?.kind === 'send'
          ? { row: index, to, text: `${messageWords(event.message)}, ${ue} → ${to}` }
          : [],
      ),
    );
    return { checks: this.checks, held };
  }

  private get entries(): readonly Entry[] {
    const { rows, reached } = this.timeline;
    const { chosen, row = -1, aimed } = this.opening();
    const { folds } = this.outline.update(reached);
    const isOpen = ({ kind, first, end }: Fold): boolean =>
      chosen.get(first) ?? (first <= row && row < end && (aimed || kind === 'set-up'));
    const open = folds.flatMap((fold) => (isOpen(fold) ? fold.first : []));
    const key = [rows.length, rows.at(-1)?.events.length, folds.length, folds.at(-1)?.end, ...open].join();
    if (key !== this.laidOut.key) {
      const entries = this.outline.entries((fold) => (!this.folding ? 'none' : isOpen(fold) ? 'open' : 'closed'));
      this.laidOut = { key, entries };
    }
    return this.laidOut.entries;
  }

  private passes(row: Row): boolean {
    return this.framer.shows(row) && this.matches(row, this.text);
  }

  private itemOf(row: Row): RowItem {
    return { ...this.framer.item(row), ...(provokes(this.timeline.scenario, row) && { provokes: true }) };
  }

  private matches(row: Row, text: string): boolean {
    if (!text) return true;
    const item = this.framer.item(row);
    return `${describeItem(item, this.framer.titles)} ${item.clause ?? ''}`.toLowerCase().includes(text.toLowerCase());
  }

  private note(row: Row): void {
    const [event] = row.events;
    if (row.kind === 'send' && [...row.ends!.values()].includes('held')) this.holding.push(row);
    if (this.checks.length >= MOST_LISTED) return;
    if (event?.kind === 'expect')
      this.checks.push({
        row: row.index,
        t: row.t,
        kind: event.ok ? 'pass' : 'fail',
        text: this.framer.words(event.detail),
      });
    if (row.finding)
      this.checks.push({
        row: row.index,
        t: row.t,
        kind: 'finding',
        text: this.framer.item(row).label,
      });
  }
}
