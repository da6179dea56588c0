// A trace as rows, one thing to a row. The window and every export gather these into lines.
import { WatchedRun, type Finding } from '../analysis/index.ts';
import type {
  Dispatcher,
  MessageEvent,
  ProcedureEvent,
  Scenario,
  ScriptEntry,
  Sink,
  Site,
  TraceEvent,
} from '../sim/index.ts';
import { refuse } from '../text/index.ts';

/** `late`: it arrives in a row of its own, because it was delayed or the receiver did something else first. */
export type Fate = 'flying' | 'delivered' | 'late' | 'lost' | 'held';

export interface Row {
  readonly index: number;
  readonly step: number;
  readonly t: number;
  readonly kind: TraceEvent['kind'] | 'talk' | 'finding' | 'remark';
  readonly ue: string | undefined;
  readonly site: Site | undefined;
  /** Up to two timers, or everyone's discard of one multicast; none for a finding or a remark; one otherwise. */
  readonly events: TraceEvent[];
  readonly procedure: ProcedureEvent | undefined;
  /** The row that led to this one. */
  readonly cause: number | undefined;
  /** For a message or a talk burst: what became of it at each receiver. */
  ends?: Map<string, Fate>;
  talk?: { packets: number; lost: number; last: number };
  finding?: Finding;
  remark?: string;
  /** In a comparison: what this message has otherwise than its counterpart. */
  telling?: { readonly ies: readonly string[]; readonly priority: boolean };
}

const MOST_ROWS = 1_000_000;
const BURST_GAP_MS = 100;

type Heard = readonly [TraceEvent, Site | undefined];

export class RowBuilder {
  readonly rows: Row[] = [];

  private readonly scenario: Scenario;
  private readonly linkChanges: (ScriptEntry & { kind: 'link' })[];
  private heard: Heard[] = [];
  private findings: Finding[] = [];
  private readonly sends = new Map<number, Row>();
  private readonly bursts = new Map<string, Row>();
  private readonly timerStarts = new Map<string, number>();
  /** Per UE, the latest row that it has acted on. An arrow above that row would show the wrong order. */
  private readonly actedOn = new Map<string, number>();

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.linkChanges = scenario.script.filter((entry) => entry.kind === 'link');
  }

  readonly sink = (event: TraceEvent, site?: Site): void => void this.heard.push([event, site]);
  readonly onFinding = (finding: Finding): void => void this.findings.push(finding);

  /** Turns what was heard since the last call into rows, and returns it. */
  endStep(step: number): readonly Heard[] {
    const { heard, findings, rows } = this;
    this.heard = [];
    const first = heard[0]?.[0];
    if (first && !this.foldMedia(heard)) this.addStep(step, first, heard);
    for (const finding of findings.splice(0)) {
      const cause = rows.findLast(({ kind }) => kind !== 'finding' && kind !== 'expect')?.index;
      this.add({
        step,
        t: finding.t,
        kind: 'finding',
        ue: finding.ue,
        site: undefined,
        events: [],
        procedure: undefined,
        cause,
        finding,
      });
    }
    if (rows.length > MOST_ROWS)
      refuse(this.scenario, `the chart passes the limit of ${MOST_ROWS} rows; shorten the run`);
    return heard;
  }

  private add(row: Omit<Row, 'index'>): Row {
    const added = { index: this.rows.length, ...row };
    this.rows.push(added);
    return added;
  }

  /** Counts RTP into its burst. True if the step was nothing but the steady flow of media. */
  private foldMedia(heard: readonly Heard[]): boolean {
    let media = false;
    let more = false;
    for (const [event] of heard) {
      if (!('octets' in event)) {
        more ||=
          event.kind !== 'procedure' && event.kind !== 'stored' && event.kind !== 'timer' && event.kind !== 'step';
        continue;
      }
      const burst = event.message === 'RTP' && !event.injected ? this.bursts.get(event.from) : undefined;
      if (!burst?.talk || (event.kind === 'send' && (event.ies.marker || event.t - burst.talk.last > BURST_GAP_MS)))
        return false;
      media = true;
      if (event.kind === 'send') burst.talk = { ...burst.talk, packets: burst.talk.packets + 1, last: event.t };
      if (event.kind === 'drop') burst.talk.lost++;
      if (event.kind === 'receive') burst.ends!.set(event.ue, 'delivered');
    }
    return media && !more;
  }

  private addStep(step: number, first: TraceEvent, heard: readonly Heard[]): void {
    const start = this.rows.length;
    const procedures = heard.flatMap(([event]) => (event.kind === 'procedure' ? event : []));
    let ran = 0;
    let head: number | undefined;
    for (const [event, site] of heard) {
      const clause = 'clause' in event ? event.clause : undefined;
      if (event.kind === 'procedure') ran++;
      // A row without a clause of its own, such as an expiry, shows the procedure that it sets off.
      const own = procedures.findLast((procedure, index) => index < ran && procedure.clause === clause);
      const procedure = own ?? (event === first ? procedures[0] : undefined);
      const add = (kind: Row['kind'], cause = head): Row =>
        this.add({ step, t: event.t, kind, ue: event.ue, site, events: [event], procedure, cause });

      if (event.kind === 'timer') this.addTimer(event, site, step, procedure, add);
      else if ('octets' in event) head = this.addMessage(event, site, add) ?? head;
      else if (event.kind !== 'procedure' && event.kind !== 'stored' && event.kind !== 'step') add(event.kind);
      if (event === first && this.rows.length > start) head = start;
    }
    const [procedure] = procedures;
    if (procedure && this.rows.length === start) {
      const site = heard[0]![1];
      this.add({
        step,
        t: first.t,
        kind: 'procedure',
        ue: first.ue,
        site,
        events: [procedure],
        procedure,
        cause: head,
      });
    }
    if (procedure && head !== undefined)
      this.actedOn.set(procedure.ue, Math.max(head, this.actedOn.get(procedure.ue) ?? 0));
  }

  private addTimer(
    event: TraceEvent & { kind: 'timer' },
    site: Site | undefined,
    step: number,
    procedure: ProcedureEvent | undefined,
    add: (kind: 'timer', cause?: number) => Row,
  ): void {
    const key = `${site?.index} ${event.timer} ${event.for}`;
    if (event.action === 'expire') return void add('timer', this.timerStarts.get(key));
    const last = this.rows.at(-1);
    // The transaction layer starts and stops timers around every SIP message; only their expiries tell a story.
    if (site?.node.spec.timers.find(event.timer)?.role !== 'sip') {
      const previous = last?.step === step && last.procedure === procedure ? last.events.at(-1) : undefined;
      const open = previous?.kind === 'timer' && previous.action !== 'expire' ? previous : undefined;
      if (open?.action === 'stop' && open.timer === event.timer && event.action === 'start')
        last!.events.splice(-1, 1, event);
      else if (open && last!.events.length < 2) last!.events.push(event);
      else add('timer');
    }
    if (event.action === 'start') this.timerStarts.set(key, this.rows.length - 1);
  }

  /** For a reception, returns the row that stands for it. */
  private addMessage(
    event: MessageEvent,
    site: Site | undefined,
    add: (kind: Row['kind'], cause?: number) => Row,
  ): number | undefined {
    const isMedia = event.message === 'RTP' && !event.injected;
    const sent = isMedia ? this.bursts.get(event.from) : this.sends.get(event.id);
    if (event.kind === 'send') {
      const receivers = event.multicast
        ? site!.group!.members.flatMap(({ name }) => (name === event.from ? [] : name))
        : [event.to];
      const row = add(isMedia ? 'talk' : 'send');
      row.ends = new Map(receivers.map((name) => [name, 'flying']));
      if (isMedia) this.bursts.set(event.from, Object.assign(row, { talk: { packets: 1, lost: 0, last: event.t } }));
      else this.sends.set(event.id, row);
    } else if (event.kind === 'drop' || event.kind === 'hold') {
      sent?.ends?.set(event.ue, event.kind === 'drop' ? 'lost' : 'held');
      if (sent?.talk) sent.talk.lost++;
    } else if (event.kind === 'discard') {
      const last = this.rows.at(-1);
      const [earlier] = last?.kind === 'discard' && last.t === event.t ? last.events : [];
      if (earlier?.kind === 'discard' && earlier.id === event.id && earlier.ue !== event.ue) last!.events.push(event);
      else if (!isMedia) add('discard');
    } else if (sent && (isMedia || this.isInOrder(sent, event))) {
      sent.ends!.set(event.ue, 'delivered');
      return sent.index;
    } else {
      if (sent?.ends?.get(event.ue) === 'flying') sent.ends.set(event.ue, 'late');
      return add('receive', sent?.index).index;
    }
    return undefined;
  }

  private isInOrder(sent: Row, { ue, t }: MessageEvent): boolean {
    const { delay, jitter } = this.linkChanges.reduce(
      (link, entry) => (entry.at <= sent.t ? { ...link, ...entry.link } : link),
      this.scenario.link,
    );
    return (
      sent.ends!.get(ue) === 'flying' &&
      (this.actedOn.get(ue) ?? -1) < sent.index &&
      t - sent.t <= delay + jitter + 0.001
    );
  }
}

/** The rows of a whole run, with the properties watching. */
export function chartRows(scenario: Scenario, dispatcher?: Dispatcher, onEvent?: Sink): Row[] {
  const builder = new RowBuilder(scenario);
  const sink: Sink = (event, site) => (builder.sink(event, site), onEvent?.(event, site));
  const run = new WatchedRun(scenario, { sink, onFinding: builder.onFinding, dispatcher });
  while (run.bench.nextTime() <= scenario.until) {
    run.step();
    builder.endStep(run.bench.steps);
  }
  return builder.rows;
}
