// Finds the stretches of a run that are routine: the set-up of an ordinary call, and messages that a timer repeats
// without changing anything. A loss, a warning, a finding or a check is never routine.
import type { Scenario, TraceEvent } from '../sim/index.ts';
import { procedureId, toneOf, type Spec } from '../spec/index.ts';
import type { Row } from './rows.ts';

/** Whole instants, from the row `first` up to but without the row `end`. */
export interface Fold {
  readonly kind: 'set-up' | 'periodic';
  readonly first: number;
  readonly end: number;
}

/** One repeat is shown; it takes two to be routine. */
const FEWEST_MESSAGES = 2;

/** What a reader must not miss. */
export function isTrouble({ kind, ends, talk, events: [event] }: Row): boolean {
  if (kind === 'finding' || kind === 'unread' || (event?.kind === 'expect' && !event.ok)) return true;
  if (talk) return talk.lost > 0;
  if (event?.kind === 'discard') return /^(malformed|unknown)/.test(event.reason ?? '');
  for (const fate of ends?.values() ?? []) if (fate === 'lost' || fate === 'held') return true;
  return false;
}

const isExpiry = (event: TraceEvent | undefined): event is TraceEvent & { kind: 'timer' } =>
  event?.kind === 'timer' && event.action === 'expire';

const editedOf = new WeakMap<Spec, ReadonlySet<string>>();

/** The user has changed its procedure, or loaded it from a document, and so wants to see it. */
function isEdited({ site, procedure }: Row): boolean {
  if (!site || !procedure) return false;
  const { spec } = site.node;
  if (!editedOf.has(spec))
    editedOf.set(spec, new Set(spec.procedures.flatMap(({ id, record }) => (record.edited ? id : []))));
  return editedOf.get(spec)!.has(procedureId(procedure));
}

function hasPriority({ site, events: [event] }: Row): boolean {
  if (event?.kind === 'state') return (site?.node.spec.states.find(event.to)?.type ?? 'basic') !== 'basic';
  return event?.kind === 'send' && event.ies.callType !== undefined && toneOf(event.ies.callType) !== 'basic';
}

interface SetUp {
  readonly start: Row;
  established: boolean;
  sends: number;
  lastSend: number;
}

/** Hears a run one finished instant at a time. Its latest fold may still grow, or lose its end. */
export class Routine {
  private readonly scenario: Scenario;
  private readonly rows: readonly Row[];
  private readonly done: Fold[] = [];
  private readonly noted: ReadonlySet<number>;
  /** The longest that a message takes on an undisturbed link. */
  private readonly flight: number;
  private setUp: SetUp | undefined;
  /** The first row of each instant at which the present stretch of repeats sends. */
  private repeats: number[] = [];
  private heard = 0;

  constructor(scenario: Scenario, rows: readonly Row[]) {
    this.scenario = scenario;
    this.rows = rows;
    this.noted = new Set(scenario.notes.map(({ at }) => at));
    this.flight = scenario.link.delay + scenario.link.jitter + 0.001;
  }

  get folds(): readonly Fold[] {
    return [...this.done, ...this.periodicUpTo(this.heard)];
  }

  /** The rows from the last instant's end up to `end` are the next instant. */
  hear(end: number): void {
    const instant = this.rows.slice(this.heard, end);
    if (this.setUp) this.continueSetUp(this.setUp, instant);
    if (!this.setUp) {
      this.continueRepeats(instant);
      this.startSetUp(instant);
    }
    this.heard = end;
  }

  private startSetUp(instant: readonly Row[]): void {
    const start = instant[0];
    const [event] = start?.events ?? [];
    if (!start?.site || event?.kind !== 'indication') return;
    if (start.site.node.spec.indications.find(event.do)?.role !== 'start') return;
    this.setUp = { start, established: false, sends: 0, lastSend: start.t };
    this.addToSetUp(this.setUp, instant.slice(1));
  }

  private continueSetUp(setUp: SetUp, instant: readonly Row[]): void {
    const { t, index } = instant[0]!;
    if (!setUp.established || t - setUp.lastSend <= this.flight) {
      if (this.noted.has(t)) this.setUp = undefined;
      else this.addToSetUp(setUp, instant);
      return;
    }
    this.setUp = undefined;
    // A set-up that is all the story, or that a finding or a straggler refers to, stays in sight.
    const goesOn = (this.scenario.script.at(-1)?.at ?? 0) > setUp.lastSend;
    const referred = instant.some(({ kind }) => kind === 'receive') || instant[0]!.kind === 'finding';
    if (goesOn && !referred && setUp.sends >= FEWEST_MESSAGES)
      this.done.push({ kind: 'set-up', first: setUp.start.index, end: index });
  }

  private addToSetUp(setUp: SetUp, rows: readonly Row[]): void {
    for (const row of rows) {
      const [event] = row.events;
      const isFloor = event !== undefined && 'protocol' in event && event.protocol === 'floor';
      const fits =
        ['state', 'notice', 'talk'].includes(row.kind) || (isFloor && row.kind === 'discard') || this.isPlain(row);
      // A group call waits out its probes; anywhere else, an expiry means that something went unanswered.
      const retries = isExpiry(event) && (!row.site?.group || row.site.family.role !== undefined);
      if (!fits || retries || isTrouble(row) || isEdited(row) || hasPriority(row)) {
        this.setUp = undefined;
        return;
      }
      if (row.kind === 'send') [setUp.sends, setUp.lastSend] = [setUp.sends + (isFloor ? 0 : 1), row.t];
      if (event?.kind === 'state' && row.site === setUp.start.site)
        setUp.established ||= row.site!.node.spec.states.find(event.to)?.call === 'up';
    }
  }

  private continueRepeats(instant: readonly Row[]): void {
    const { t, index } = instant[0]!;
    const sends = instant.filter(({ kind }) => kind === 'send');
    const isQuiet =
      !this.noted.has(t) &&
      instant.every((row) => this.isPlain(row) && !isTrouble(row)) &&
      instant.every((row) => (row.kind === 'send' || isExpiry(row.events[0]) ? this.isRepeat(row) : true));
    if (isQuiet) {
      if (sends.length > 0) this.repeats.push(index);
      return;
    }
    // A repeat that has an effect is no routine, so the fold ends before it.
    let end = index;
    for (const { kind, cause = Infinity } of instant) {
      if (kind === 'finding' || this.rows[cause]?.kind === 'send')
        end = Math.min(end, this.repeats.findLast((first) => first <= cause) ?? end);
    }
    this.done.push(...this.periodicUpTo(end));
    this.repeats = [];
  }

  private periodicUpTo(end: number): Fold[] {
    const enough = (this.repeats[FEWEST_MESSAGES - 1] ?? Infinity) < end;
    return enough ? [{ kind: 'periodic', first: this.repeats[0]!, end }] : [];
  }

  /** It changes no state, and is nobody's doing but the protocol's. */
  private isPlain({ kind, t, cause, ue, site, events: [event] }: Row): boolean {
    if (kind === 'timer' || kind === 'send' || kind === 'procedure') return true;
    // Members that have no use for what is sent to the whole group are no news.
    if (event?.kind === 'discard') return site?.group !== undefined && event.protocol !== 'sip' && !event.injected;
    const sent = kind === 'receive' ? this.rows[cause ?? -1] : undefined;
    return sent?.ends?.get(ue!) === 'late' && t - sent.t <= this.flight;
  }

  /** Its step is the expiry of a timer without a counter, which sends to a group and starts again. */
  private isRepeat({ index, step }: Row): boolean {
    const { rows } = this;
    let [first, end] = [index, index];
    while (rows[first - 1]?.step === step) first--;
    while (rows[end]?.step === step) end++;
    const [expiry, ...rest] = rows.slice(first, end).flatMap(({ events }) => events);
    return (
      isExpiry(expiry) &&
      rows[first]!.site?.node.spec.timers.find(expiry.timer)?.counter === undefined &&
      rest.some((event) => event.kind === 'send' && event.multicast) &&
      rest.some((event) => event.kind === 'timer' && event.timer === expiry.timer && event.action === 'start')
    );
  }
}
