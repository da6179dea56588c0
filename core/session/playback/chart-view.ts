// The rows that pass the window's filter, and the one that is selected.
import { PROVOCATION } from '../../analysis/index.ts';
import { DEFAULT_LAYERS, describeItem, Framer, type Layer, type Row } from '../../chart/index.ts';
import { lastWhere, type Timeline } from './timeline.ts';
import type { MomentView, RowItem } from '../protocol/views.ts';

export interface Filter {
  readonly ues?: readonly string[] | undefined;
  readonly layers: readonly Layer[];
  readonly text: string;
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

  constructor(timeline: Timeline, { ues, layers, text }: Filter) {
    const names = timeline.scenario.nodes.map(({ name }) => name);
    const chosen = names.filter((name) => ues?.includes(name));
    this.timeline = timeline;
    this.text = text;
    this.framer = new Framer(timeline.scenario, {
      ues: chosen.length > 0 ? chosen : names.slice(0, MOST_LANES),
      layers,
    });
  }

  get rows(): readonly Row[] {
    const { rows } = this.timeline;
    for (; this.seen < rows.length; this.seen++) {
      const row = rows[this.seen]!;
      if (this.framer.shows(row) && this.matches(row, this.text)) this.passing.push(row);
      this.note(row);
    }
    return this.passing;
  }

  items(start: number, count: number): RowItem[] {
    return this.rows
      .slice(start, start + count)
      .map((row) => ({ ...this.framer.item(row), ...(this.provokes(row) && { provokes: true }) }));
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
        fate === 'held' && event?.kind === 'send' ? { row: index, to, text: `${event.message}, ${ue} → ${to}` } : [],
      ),
    );
    return { checks: this.checks, held };
  }

  /** The row is the act, the loss or the late arrival that a defect's caption tells of. */
  private provokes({ t, kind, ue: own, ends }: Row): boolean {
    return this.timeline.scenario.notes.some(
      ({ at, ue = '', text }) =>
        at === t &&
        text.startsWith(PROVOCATION) &&
        (kind === 'indication' || kind === 'receive' ? own === ue : kind === 'send' && ends?.get(ue) === 'lost'),
    );
  }

  private matches(row: Row, text: string): boolean {
    if (!text) return true;
    const item = this.framer.item(row);
    return `${describeItem(item, this.framer.lanes)} ${item.clause ?? ''}`.toLowerCase().includes(text.toLowerCase());
  }

  private note(row: Row): void {
    const [event] = row.events;
    if (row.kind === 'send' && [...row.ends!.values()].includes('held')) this.holding.push(row);
    if (this.checks.length >= MOST_LISTED) return;
    if (event?.kind === 'expect')
      this.checks.push({ row: row.index, t: row.t, kind: event.ok ? 'pass' : 'fail', text: event.detail });
    if (row.finding)
      this.checks.push({
        row: row.index,
        t: row.t,
        kind: 'finding',
        text: `${row.finding.property}: ${row.finding.detail}`,
      });
  }
}
