// Rows as a figure shows them: the chosen UEs, range and layers, in the specification's words.
import { brief } from '../analysis/index.ts';
import { spellValue, type MessageEvent, type Node, type Scenario, type TraceEvent } from '../sim/index.ts';
import { isReason, toneOf, type Spec, type Tone } from '../spec/index.ts';
import { formatDuration, formatTime } from '../text/index.ts';
import { inReadingOrder, type Item, type Layer, type Line, type Mood, type TimerMark } from './item.ts';
import type { Entry } from './outline.ts';
import type { Fold } from './routine.ts';
import type { Row } from './rows.ts';
import { capitalised, clauseWords, ieWords, indicationWords, inWords, listWords } from './wording.ts';
import { messageWords, stateLabel, stateWords, timerWords } from './wording.ts';

export interface FigureOptions {
  /** Every lifeline if absent. */
  readonly ues?: readonly string[] | undefined;
  readonly from?: number | undefined;
  readonly to?: number | undefined;
  readonly layers: readonly Layer[];
  /** IEs to print beside the messages that have them. */
  readonly ies?: readonly string[] | undefined;
  /** Lifelines are "MCPTT client 1" and so on, whatever the scenario calls them. */
  readonly roles?: boolean | undefined;
  /** Routine is shown in full. */
  readonly unfold?: boolean | undefined;
  /** As in a stage 2 flow: plain boxes, each a numbered step, and nothing about messages that need no handling. */
  readonly flow?: boolean | undefined;
  /** The other run of a comparison, for the words of what only its revision has. */
  readonly counterpart?: Scenario | undefined;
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

/** In the file's order, with the server in the middle of its clients. */
function inLaneOrder(nodes: readonly Node[]): Node[] {
  const ues = nodes.filter(({ isServer }) => !isServer);
  const clients = ues.filter(({ groups }) => groups.length > 0);
  const before = clients[Math.max(1, Math.floor(clients.length / 2))];
  return ues.toSpliced(before ? ues.indexOf(before) : ues.length, 0, ...nodes.filter(({ isServer }) => isServer));
}

const MOST_NAMED = 4;

/** Turns rows into items for one choice of lifelines and layers. */
export class Framer {
  /** The lifelines by the scenario's names, and as they are headed. */
  readonly lanes: readonly string[];
  readonly titles: readonly string[];
  private readonly scenario: Scenario;
  private readonly options: FigureOptions;
  private readonly laneOf: ReadonlyMap<string | undefined, number>;
  private readonly roles: ReadonlyMap<string, string>;
  private readonly names: readonly string[];

  constructor(scenario: Scenario, options: FigureOptions) {
    this.scenario = scenario;
    this.options = options;
    const { nodes, groups } = scenario;
    this.lanes = inLaneOrder(nodes.filter(({ name }) => options.ues?.includes(name) ?? true)).map(({ name }) => name);
    this.laneOf = new Map(this.lanes.map((name, index) => [name, index]));
    this.names = [...nodes, ...groups].map(({ name }) => name);
    this.roles = new Map(
      (options.roles ? nodes : []).map(({ name, index, isServer }) => [
        name,
        isServer ? 'MCPTT server' : `MCPTT client ${index + 1}`,
      ]),
    );
    this.titles = this.lanes.map((name) => this.titleOf(name));
  }

  titleOf(name: string): string {
    return this.roles.get(name) ?? name;
  }

  /** A sentence of the bench's, without code words, and with each UE as its lifeline is headed. */
  words(text: string, spec: Spec = this.scenario.spec): string {
    return this.byRole(inWords(spec, text, this.names));
  }

  shows({ t, kind, ue, ends, events }: Row): boolean {
    const { from = 0, to = Infinity, layers, flow } = this.options;
    const layer = LAYER_OF[kind];
    if (t < from || t > to || (layer && !layers.includes(layer))) return false;
    if (kind === 'discard')
      return events.some((event) => this.laneOf.has(event.ue)) && (!flow || faultOf(events[0] as MessageEvent) !== '');
    return ue === undefined || this.laneOf.has(ue) || (ends !== undefined && this.lanes.some((name) => ends.has(name)));
  }

  line(entry: Entry, rows: readonly Row[]): Line {
    const items = entry.fold ? [this.bar(entry.fold, rows)] : inReadingOrder(entry.rows.map((row) => this.item(row)));
    return { t: items[0]!.t, items };
  }

  item(row: Row): Item {
    const [event] = row.events;
    const clause = (event && 'clause' in event ? event.clause : undefined) ?? row.procedure?.clause;
    const base = { row: row.index, step: row.step, t: row.t, clause: clause && clauseWords(clause) };
    const at = this.laneOf.get(row.ue);
    const { spec } = row.site?.node ?? this.scenario.nodes.find(({ name }) => name === row.ue) ?? this.scenario;
    const note = (text: string, mood: Mood, label = this.words(text, spec)): Item => ({
      ...base,
      kind: 'note',
      at: at ?? null,
      label,
      mood,
    });
    if (row.finding) {
      const { property, detail } = row.finding;
      const isOwn = this.scenario.properties.some(({ name }) => name === property);
      const name = isOwn ? property : capitalised(property.replaceAll('-', ' '));
      return { ...note('', 'finding', `${name}: ${this.words(detail, spec)}`), property };
    }
    if (!event) return note(row.remark ?? '', 'plain');
    switch (event.kind) {
      case 'indication': {
        const { to } = event.args;
        const args = typeof to === 'string' ? { ...event.args, to: this.titleOf(to) } : event.args;
        const group = row.site?.group && row.site.node.groups.length > 1 ? ` (${row.site.group.name})` : '';
        // With a clause, it is a procedure that asks, and not the user.
        const subject = event.clause === undefined ? 'User' : 'Implied: user';
        return {
          ...base,
          kind: 'user',
          at: at!,
          label: indicationWords(this.knowing(event.do, spec), event.do, args, { subject }) + group,
        };
      }
      case 'state': {
        const [label, full] = [stateLabel(spec, event.to), stateWords(spec, event.to)];
        return { ...base, kind: 'state', at: at!, label, full, tone: spec.states.find(event.to)?.type };
      }
      case 'timer': {
        const marks = row.events.flatMap((timer) => (timer.kind === 'timer' ? this.timerMark(timer, spec) : []));
        return { ...base, kind: 'timers', at: at!, marks, label: marks.map(spellMark).join(', ') };
      }
      case 'procedure':
        return note('', 'plain', inWords(spec, event.title));
      case 'notice':
        // Without a clause, it is the decoder that speaks, and to the author.
        return note(event.text, event.clause === undefined ? 'plain' : 'notice');
      case 'ignored': {
        const { what, reason } = event;
        if (what.includes('.')) {
          const order = indicationWords(this.knowing(what, spec), what, {}, { subject: null, anyType: true });
          return note('', 'warning', `ignores “${order}”`);
        }
        if (reason.startsWith('cannot')) return note(`${what} ${reason}`, 'warning');
        return note(`ignores ${spec.timers.find(what) ? `the expiry of ${timerWords(what)}` : what}`, 'warning');
      }
      case 'discard': {
        const [first, ...also] = row.events.flatMap(({ ue }) => this.laneOf.get(ue) ?? []);
        const label = `discards ${messageWords(event.message)}${faultOf(event)}`;
        return { ...base, kind: 'note', at: first!, ...(also.length > 0 && { also }), label, mood: 'warning' };
      }
      case 'expect':
        return note(event.detail.slice(event.detail.indexOf(': ', event.ue.length) + 2), event.ok ? 'pass' : 'fail');
      case 'setting':
        return note(event.detail.replace(/(?<=request with )\d{3}$/, 'SIP $&'), 'plain');
      case 'unread': {
        const what = event.label ? `step ${event.label}` : 'a sentence';
        return note('', 'warning', `passes over ${what}, which is unread: ${event.text}`);
      }
      case 'step':
        return note(event.label, 'plain');
      case 'stored':
        return note(event.name, 'plain');
      default:
        return this.message(row, event, base);
    }
  }

  /** A revision that has this indication: the UE's own, or else another one in the figure. */
  private knowing(indication: string, own: Spec): Spec {
    const has = (spec: Spec): boolean => spec.indications.find(indication) !== undefined;
    if (has(own)) return own;
    const runs = [this.scenario, this.options.counterpart ?? this.scenario];
    return runs.flatMap(({ spec, nodes }) => [spec, ...nodes.map((node) => node.spec)]).find(has) ?? own;
  }

  private byRole(text: string): string {
    const present = [...this.roles.keys()].filter((name) => text.includes(name)).sort((a, b) => b.length - a.length);
    if (present.length === 0) return text;
    const any = present.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
    return text.replace(new RegExp(`(?<![\\p{L}\\d])(?:${any})(?![\\p{L}\\d])`, 'gu'), (name) => this.titleOf(name));
  }

  /** Says what a fold holds: what is sent, and where that leaves the UEs. */
  private bar({ kind, first, end }: Fold, rows: readonly Row[]): Item {
    const [start, last] = [rows[first]!, rows[end - 1]!];
    const sent = new Map<string, number>();
    const [senders, discarding, timers] = [new Set<string>(), new Set<string>(), new Set<string>()];
    const states = new Map<string, Map<string, string>>();
    for (let index = first; index < end; index++) {
      const row = rows[index]!;
      for (const event of row.events) {
        if (event.kind === 'timer' && event.action === 'start')
          timers.add(timerWords(event.timer, row.site?.node.spec));
        else if (event.kind === 'discard') discarding.add(event.ue);
        else if (event.kind === 'state' && this.laneOf.has(event.ue)) {
          const own = states.get(event.ue) ?? new Map<string, string>();
          states.set(event.ue, own.set(event.machine, stateLabel(row.site!.node.spec, event.to)));
        } else if (event.kind === 'send' && row.kind === 'send') {
          sent.set(event.message, (sent.get(event.message) ?? 0) + 1);
          senders.add(event.ue);
        }
      }
    }
    const named = (ues: readonly string[]): string =>
      ues.length > MOST_NAMED ? `${ues.length} UEs` : listWords(ues.map((name) => this.titleOf(name)));
    const { layers, flow } = this.options;
    const until = layers.includes('times') ? [`until ${formatTime(last.t)} s`] : [];
    const base = { kind: 'fold', row: first, step: start.step, t: start.t } as const;
    if (kind === 'periodic') {
      const label = `Periodic ${listWords([...sent].map(([message, count]) => `${message} × ${count}`))}`;
      const restarts = layers.includes('timers') ? [`with restarts of ${listWords([...timers])}`] : [];
      const discards = discarding.size > 0 ? [`discarded by ${named([...discarding])}`] : [];
      return {
        ...base,
        label,
        detail: [`from ${named([...senders])}`, ...restarts, ...discards, ...until].join(' · '),
      };
    }
    const alike = new Map<string, string[]>();
    for (const [ue, own] of layers.includes('states') ? states : []) {
      const reached = [...own.values()]
        .sort()
        .map((state) => (state.includes(':') ? `“${state}”` : state))
        .join(', ');
      alike.set(reached, [...(alike.get(reached) ?? []), ue]);
    }
    const { family, peer } = start.site!;
    const call = /call|broadcast/i.test(family.title) ? family.title : `${family.title} call`;
    const label = `${call} set-up by ${this.titleOf(start.ue!)}${peer ? ` to ${this.titleOf(peer.name)}` : ''}`;
    const messages = `${[...sent.values()].reduce((sum, count) => sum + count, 0)} messages`;
    const outcome = [...alike].map(
      ([reached, ues]) => `${named(ues)} ${ues.length > 1 ? 'enter' : 'enters'} ${reached}`,
    );
    return { ...base, label, detail: flow ? '' : [messages, ...outcome].join(' · ') };
  }

  private message(row: Row, event: MessageEvent, base: Pick<Item, 'row' | 'step' | 't' | 'clause'>): Item {
    const { talk } = row;
    const style = talk ? 'talk' : event.kind === 'receive' ? 'arrival' : 'message';
    const { spec } = row.site?.node ?? this.scenario;
    const tone = messageTone(event, spec);
    const all = [...(row.ends ?? [[event.ue, 'delivered'] as const])];
    const ends = all.flatMap(([name, fate]) => (this.laneOf.has(name) ? { to: this.laneOf.get(name)!, fate } : []));
    const from = this.laneOf.get(event.from);
    const label = talk ? (this.options.flow ? 'RTP media' : `RTP × ${talk.packets}`) : messageWords(event.message);
    const details = talk
      ? [formatDuration(talk.last - row.t + 20), talk.lost > 0 ? `${talk.lost} lost` : '']
      : [
          ...this.details(event, tone, spec, row.telling),
          style === 'arrival' ? (event.injected ? 'injected' : 'arrives') : '',
        ];
    const detail = details.filter(Boolean).join(' · ');
    if (from !== undefined && ends.length > 0)
      return { ...base, kind: 'arrow', style, from, ends, label, detail, tone, ...(talk && { until: talk.last }) };
    // The other party has no lifeline here.
    const lost = (from === undefined ? ends.map(({ fate }) => fate) : all.map(([, fate]) => fate)).every(
      (fate) => fate === 'lost',
    );
    const party = from === undefined ? `from ${this.titleOf(event.from)}` : `to ${this.titleOf(event.to)}`;
    const words = `${label} ${party}${lost && all.length > 0 ? ' (lost)' : ''}`;
    return { ...base, kind: 'note', at: from ?? ends[0]!.to, label: words, mood: 'plain', tone };
  }

  private details(
    { message, ies, priority }: MessageEvent,
    tone: Tone | undefined,
    spec: Spec,
    telling: Row['telling'],
  ): string[] {
    const { layers, ies: chosen = [] } = this.options;
    const wanted = (key: string): boolean =>
      (telling?.ies.includes(key) ?? false) ||
      chosen.some((name) => [key, spec.ies.find(key)?.stored].some((own) => own?.toLowerCase() === name.toLowerCase()));
    const fields = [...new Set([...Object.keys(ies), ...(telling?.ies ?? [])])]
      .filter(wanted)
      .map((key) =>
        ies[key] === undefined
          ? `no ${ieWords(spec, key)}`
          : `${ieWords(spec, key)} = ${this.byRole(brief(spellValue(this.scenario, ies[key])))}`,
      );
    return [
      tone && !message.includes('EMERGENCY') ? TONE_WORDS[tone] : '',
      ...Object.keys(ies).map((key) =>
        isReason(spec, key) && !wanted(key) ? `reason ${spellValue(this.scenario, ies[key])}` : '',
      ),
      typeof ies.warning === 'number' && !wanted('warning') ? `warning ${ies.warning}` : '',
      ...fields,
      (layers.includes('priority') || telling?.priority) && priority !== undefined ? `PPPP ${priority}` : '',
    ];
  }

  private timerMark({ action, timer, duration, for: user }: TraceEvent & { kind: 'timer' }, spec: Spec): TimerMark {
    const name = `${timerWords(timer, spec)}${user ? ` (${this.titleOf(user)})` : ''}`;
    const label = { start: `${name} ${formatDuration(duration)}`, expire: `${name} expires`, stop: name }[action];
    return { action, label };
  }
}

const spellMark = ({ action, label }: TimerMark): string => (action === 'expire' ? label : `${action} ${label}`);

/** Says so if a message is discarded because it cannot be read. */
const faultOf = ({ reason = '' }: MessageEvent): string =>
  /^(malformed|unknown)/.exec(reason)?.[0].replace(/.+/, ' ($&)') ?? '';
