// Rows as a figure shows them: the chosen UEs, range and layers, in words.
import { brief } from '../analysis/index.ts';
import { spellValue, type MessageEvent, type Scenario, type TraceEvent } from '../sim/index.ts';
import { REVISIONS, UNTITLED, isReason, toneOf, type Spec, type Tone } from '../spec/index.ts';
import { formatDuration, formatTime } from '../text/index.ts';
import { describeItem, type Item, type Layer, type Mood, type TimerMark } from './item.ts';
import type { Row } from './rows.ts';

export interface FigureOptions {
  /** Every lifeline if absent. */
  readonly ues?: readonly string[] | undefined;
  readonly from?: number | undefined;
  readonly to?: number | undefined;
  readonly layers: readonly Layer[];
  /** IEs to print beside the messages that have them. */
  readonly ies?: readonly string[] | undefined;
}

export const DEFAULT_LAYERS: readonly Layer[] = ['states', 'timers', 'clauses', 'times', 'notices', 'checks'];

export interface Figure {
  readonly title: string;
  /** Says what the figure rests on: the revision and the seed. */
  readonly subtitle: string;
  readonly lanes: readonly string[];
  readonly layers: readonly Layer[];
  readonly items: readonly Item[];
  /** One sentence for each numbered step. */
  readonly steps: readonly string[];
}

const LAYER_OF: Partial<Record<Row['kind'], Layer>> = {
  state: 'states',
  timer: 'timers',
  procedure: 'clauses',
  notice: 'notices',
  expect: 'checks',
  finding: 'checks',
};

const TONE_WORDS: Readonly<Record<Tone, string>> = {
  basic: '',
  'imminent-peril': 'imminent peril',
  emergency: 'emergency',
};

function messageTone({ message, ies }: MessageEvent, spec: Spec): Tone | undefined {
  if (ies.callType ?? ies.floorIndicator) return toneOf(ies.callType ?? ies.floorIndicator);
  if (spec.messages.find(message)?.role === 'alert' || ies.emergencyInd === true) return 'emergency';
  return ies.imminentperilInd === true ? 'imminent-peril' : undefined;
}

/** Turns rows into items for one choice of lifelines and layers. */
export class Framer {
  readonly lanes: readonly string[];
  private readonly scenario: Scenario;
  private readonly options: FigureOptions;
  private readonly laneOf: ReadonlyMap<string | undefined, number>;

  constructor(scenario: Scenario, options: FigureOptions) {
    this.scenario = scenario;
    this.options = options;
    this.lanes = scenario.nodes.map(({ name }) => name).filter((name) => options.ues?.includes(name) ?? true);
    this.laneOf = new Map(this.lanes.map((name, index) => [name, index]));
  }

  shows({ t, kind, ue, ends, events }: Row): boolean {
    const { from = 0, to = Infinity, layers } = this.options;
    const layer = LAYER_OF[kind];
    if (t < from || t > to || (layer && !layers.includes(layer))) return false;
    if (kind === 'discard') return events.some((event) => this.laneOf.has(event.ue));
    return ue === undefined || this.laneOf.has(ue) || (ends !== undefined && this.lanes.some((name) => ends.has(name)));
  }

  item(row: Row): Item {
    const [event] = row.events;
    const clause = (event && 'clause' in event ? event.clause : undefined) ?? row.procedure?.clause;
    const base = { row: row.index, t: row.t, clause };
    const at = this.laneOf.get(row.ue);
    const note = (label: string, mood: Mood): Item => ({ ...base, kind: 'note', at: at ?? null, label, mood });
    if (row.finding) return note(`${row.finding.property}: ${row.finding.detail}`, 'finding');
    if (!event) return note(row.remark ?? '', 'finding');
    switch (event.kind) {
      case 'indication': {
        const args = Object.entries(event.args).map(([key, value]) =>
          value === true ? key : `${key} ${spellValue(this.scenario, value)}`,
        );
        const group = row.site?.group && row.site.node.groups.length > 1 ? [row.site.group.name] : [];
        return { ...base, kind: 'user', at: at!, label: `${event.do} ${[...args, ...group].join(', ')}`.trim() };
      }
      case 'state': {
        const { title = '', type } = row.site?.node.spec.states.find(event.to) ?? {};
        return {
          ...base,
          kind: 'state',
          at: at!,
          label: event.to,
          title: event.to.includes(':') ? '' : title,
          tone: type,
        };
      }
      case 'timer': {
        const marks = row.events.flatMap((timer) => (timer.kind === 'timer' ? timerMark(timer) : []));
        return { ...base, kind: 'timers', at: at!, marks, label: marks.map(spellMark).join(', ') };
      }
      case 'procedure':
        return note(event.title, 'plain');
      case 'notice':
        // Without a clause, it is the decoder that speaks, and to the author.
        return note(event.text, event.clause === undefined ? 'plain' : 'notice');
      case 'ignored':
        return note(
          event.reason.startsWith('cannot') ? `${event.what} ${event.reason}` : `ignores ${event.what}`,
          'warning',
        );
      case 'discard': {
        const what = `${event.message}${/^(malformed|unknown)/.test(event.reason ?? '') ? ` (${/^\w+/.exec(event.reason!)![0]})` : ''}`;
        const names = row.events.flatMap(({ ue }) => (this.laneOf.has(ue) ? ue : []));
        if (names.length === 1)
          return { ...base, kind: 'note', at: this.laneOf.get(names[0])!, label: `discards ${what}`, mood: 'warning' };
        return {
          ...base,
          kind: 'note',
          at: null,
          label: `${names.length > 3 ? `${names.length} UEs` : names.join(', ')} discard ${what}`,
          mood: 'warning',
        };
      }
      case 'expect':
        return note(event.detail.slice(event.detail.indexOf(': ', event.ue.length) + 2), event.ok ? 'pass' : 'fail');
      case 'setting':
        return note(event.detail, 'plain');
      case 'unread':
        return note(
          `passes over ${event.label ? `step ${event.label}` : 'a sentence'}, which is unread: ${event.text}`,
          'warning',
        );
      case 'step':
        return note(event.label, 'plain');
      case 'stored':
        return note(event.name, 'plain');
      default:
        return this.message(row, event, base);
    }
  }

  private message(row: Row, event: MessageEvent, base: Pick<Item, 'row' | 't' | 'clause'>): Item {
    const { talk } = row;
    const style = talk ? 'talk' : event.kind === 'receive' ? 'arrival' : 'message';
    const { spec } = row.site?.node ?? this.scenario;
    const tone = messageTone(event, spec);
    const all = [...(row.ends ?? [[event.ue, 'delivered'] as const])];
    const ends = all.flatMap(([name, fate]) => (this.laneOf.has(name) ? { to: this.laneOf.get(name)!, fate } : []));
    const from = this.laneOf.get(event.from);
    const label = talk ? `RTP × ${talk.packets}` : event.message;
    const details = talk
      ? [formatDuration(talk.last - row.t + 20), talk.lost > 0 ? `${talk.lost} lost` : '']
      : [...this.details(event, tone, spec), style === 'arrival' ? (event.injected ? 'injected' : 'arrives') : ''];
    const detail = details.filter(Boolean).join(' · ');
    if (from !== undefined && ends.length > 0)
      return { ...base, kind: 'arrow', style, from, ends, label, detail, tone };
    // The other party has no lifeline here.
    const lost = (from === undefined ? ends.map(({ fate }) => fate) : all.map(([, fate]) => fate)).every(
      (fate) => fate === 'lost',
    );
    const words = `${label} ${from === undefined ? `from ${event.from}` : `to ${event.to}`}${lost && all.length > 0 ? ' (lost)' : ''}`;
    return { ...base, kind: 'note', at: from ?? ends[0]!.to, label: words, mood: 'plain', tone };
  }

  private details({ message, ies, priority }: MessageEvent, tone: Tone | undefined, spec: Spec): string[] {
    const { layers, ies: chosen = [] } = this.options;
    const wanted = (key: string): boolean =>
      chosen.some((name) => [key, spec.ies.find(key)?.stored].some((own) => own?.toLowerCase() === name.toLowerCase()));
    const fields = Object.keys(ies)
      .filter(wanted)
      .map((key) => `${key} = ${brief(spellValue(this.scenario, ies[key]))}`);
    return [
      tone && !message.includes('EMERGENCY') ? TONE_WORDS[tone] : '',
      ...Object.keys(ies).map((key) =>
        isReason(spec, key) && !wanted(key) ? spellValue(this.scenario, ies[key]) : '',
      ),
      typeof ies.warning === 'number' && !wanted('warning') ? `warning ${ies.warning}` : '',
      ...fields,
      layers.includes('priority') && priority !== undefined ? `PPPP ${priority}` : '',
    ];
  }
}

function timerMark({ action, timer, duration, for: user }: TraceEvent & { kind: 'timer' }): TimerMark {
  const name = `${timer.length === 1 ? 'Timer ' : ''}${timer}${user ? ` (${user})` : ''}`;
  return {
    action,
    label: action === 'start' ? `${name} ${formatDuration(duration)}` : action === 'expire' ? `${name} expires` : name,
  };
}

const spellMark = ({ action, label }: TimerMark): string => (action === 'expire' ? label : `${action} ${label}`);

/** A change file goes by its title, since its path means nothing to the reader of a figure. */
export function revisionLabel({ spec }: Pick<Scenario, 'spec'>): string {
  if (!REVISIONS.find(spec.name) && spec.title !== UNTITLED) return spec.title;
  return spec.name === 'published' ? 'published (reconstructed)' : spec.name;
}

export function makeFigure(scenario: Scenario, rows: readonly Row[], options: FigureOptions): Figure {
  const framer = new Framer(scenario, options);
  const steps: string[] = [];
  const items = rows
    .filter((row) => framer.shows(row))
    .map((row): Item => {
      const item = framer.item(row);
      const counts = item.kind === 'user' || item.kind === 'arrow' || row.kind === 'send';
      if (!counts) return item;
      const clause = item.clause ? ` (${item.clause})` : '';
      const number = steps.push(`${describeItem(item, framer.lanes)}${clause}, at ${formatTime(item.t)} s.`);
      return options.layers.includes('numbers') ? { ...item, number, label: `${number}. ${item.label}` } : item;
    });
  const mixed = scenario.nodes
    .filter(({ spec }) => spec !== scenario.spec)
    .map((node) => `${node.name}: ${revisionLabel(node)}`);
  const subtitle = [`Revision: ${revisionLabel(scenario)}`, ...mixed.slice(0, 4), `seed ${scenario.seed}`].join(' · ');
  return { title: scenario.title, subtitle, lanes: framer.lanes, layers: options.layers, items, steps };
}
