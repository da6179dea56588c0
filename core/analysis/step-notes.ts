// What the properties need to know of one step. Nothing here depends on the time or on earlier steps,
// so a search can use the same notes wherever the same step is taken.
import type { Bench, MessageEvent, ProcedureEvent, Site, TraceEvent, World } from '../sim/index.ts';
import type { Machine, State, Timer } from '../spec/index.ts';
import { callViolations, ignoredAnswer } from './call-properties.ts';
import { charge, type Charge, type Culprit, type Violation } from './findings.ts';
import { countedTimers } from './habits.ts';
import { Presentation } from './presentation.ts';
import type { Rivals } from './rivals.ts';
import { missingTimers, nothingToRepeat, repeatsCutShort, strayFloorTimers } from './timer-properties.ts';

type Ran = Culprit & { readonly machine: string; readonly trigger?: string | undefined };

const roleOf = ({ node }: Site, { machine }: Ran): Machine['role'] => node.spec.machines.get(machine).role;

export interface StepNotes {
  /** The UE at which procedures have run, if any has; and the first that changed a state, or else the first of all. */
  readonly ue: string | undefined;
  readonly prime: Culprit | undefined;
  /** The calls at which call control has run, each with what is wrong with it afterwards. */
  readonly calls: readonly { readonly site: Site; readonly charges: readonly Charge[] }[];
  /** Likewise for floor control. */
  readonly floors: StepNotes['calls'];
  /** The timer whose expiry has set procedures off. */
  readonly expired: { readonly site: Site; readonly timer: string; readonly duration: number } | undefined;
  /** What has gone wrong in the step itself. */
  readonly charges: readonly Charge[];
  /** The changes of call type, each with the last procedure that ran there. */
  readonly moves: readonly {
    readonly site: Site;
    readonly from: State;
    readonly to: State;
    readonly by: Culprit | undefined;
  }[];
  /** The procedures that have brought a call somewhere new, off-network and on-network. */
  readonly news: readonly { readonly site: Site; readonly by: Culprit | undefined }[];
  readonly sipMoves: readonly (readonly [Site, Culprit])[];
  readonly servers: readonly Site[];
  readonly floorMoved: Site | undefined;
  readonly received: { readonly site: Site; readonly message: string; readonly from: string } | undefined;
  readonly indicated: readonly [Site, TraceEvent & { kind: 'indication' }] | undefined;
  readonly byUser: boolean;
  /** No state or stored value has changed, and every timer that ran still runs. */
  readonly isRoutine: boolean;
  readonly answersUnpresented: boolean;
}

export const NO_STEP: StepNotes = {
  ue: undefined,
  prime: undefined,
  calls: [],
  floors: [],
  expired: undefined,
  charges: [],
  moves: [],
  news: [],
  sipMoves: [],
  servers: [],
  floorMoved: undefined,
  received: undefined,
  indicated: undefined,
  byUser: false,
  isRoutine: true,
  answersUnpresented: false,
};

function blame(violation: Violation, culprits: readonly Culprit[], site: Site): Charge {
  // The notes outlive this moment of the run.
  const sentence = violation.detail();
  return charge({ ...violation, detail: () => sentence }, culprits, [site]);
}

/** Hears the trace of one step. */
export class NoteTaker {
  readonly rivals: Rivals[] = [];
  private readonly sites: Site[] = [];
  /** Every procedure, and those of call control. */
  private readonly all: ProcedureEvent[] = [];
  private readonly moves: [Site, string, string][] = [];
  private readonly news: StepNotes['news'][number][] = [];
  private readonly sipMoves: [Site, ProcedureEvent][] = [];
  private readonly servers: Site[] = [];
  private floorMoved: Site | undefined = undefined;
  private received: StepNotes['received'] = undefined;
  private indicated: StepNotes['indicated'] = undefined;
  private byUser = false;
  private answersUnpresented = false;
  private readonly ran: [Site, Ran][] = [];
  /** The clause of every change of state. */
  private readonly movers: (string | undefined)[] = [];
  private readonly floorsRan: [Site, Ran][] = [];
  private readonly started: [Site, string, string | undefined][] = [];
  /** The timers whose counters have been set. */
  private readonly counted: [Site, Timer][] = [];
  private expired: StepNotes['expired'] = undefined;
  private readonly presentation = new Presentation();
  private discard: [Site, MessageEvent] | undefined = undefined;
  private hasSent = false;
  private hasStored = false;
  private stopped: string[] = [];

  hear(world: World, event: TraceEvent, site?: Site): void {
    if (event.kind === 'procedure') this.all.push(event);
    else if (event.kind === 'state') this.movers.push(event.clause);
    if (site?.family.searched) this.hearCallControl(world, event, site);
    if (!site) return;
    const { role, floor } = site.family;
    if (role === 'server' && site.group && !this.servers.includes(site)) this.servers.push(site);
    // The button matters even where it changes no state.
    if (event.kind === 'indication' && floor && event.do.startsWith('floor.')) this.floorMoved = site;
    if (event.kind !== 'state') return;
    if (event.machine === floor?.name) this.floorMoved = site;
    const by = (role === 'client' || role === 'server') && this.all.findLast(({ clause }) => clause === event.clause);
    if (by) this.sipMoves.push([site, by]);
  }

  private hearCallControl(world: World, event: TraceEvent, site: Site): void {
    if (this.presentation.hear(world, event, site)) this.answersUnpresented = true;
    const { typed, control, role, slots } = site.family;
    if (event.kind === 'procedure') {
      if (roleOf(site, event) === 'floor') return void this.floorsRan.push([site, event]);
      if (!this.sites.includes(site)) this.sites.push(site);
      this.ran.push([site, event]);
    } else if (event.kind === 'state') {
      if (event.machine === typed?.name) this.moves.push([site, event.from, event.to]);
      // Forgetting a call that is over is no news.
      const { states } = site.node.spec;
      const isNews =
        event.machine === control?.name
          ? role === 'alert' || states.get(event.from).call !== states.get(event.to).call
          : event.machine === typed?.name;
      if (isNews) this.noteNews(site, event.clause);
    } else if (event.kind === 'stored') {
      this.hasStored = true;
      const timer = countedTimers(site.node.spec, site.node.spec).get(event.name);
      if (timer && event.value !== null) this.counted.push([site, timer]);
      // A receiver of an alert stays in E1; only its list changes.
      if (event.name === slots['users-in-emergency']?.name) this.noteNews(site, event.clause);
    } else if (event.kind === 'receive') {
      this.received = { site, message: event.message, from: event.from };
    } else if (event.kind === 'send' || event.kind === 'ignored') {
      // A message that cannot be encoded is told of by the trace itself.
      this.hasSent = true;
    } else if (event.kind === 'timer') {
      if (event.action === 'start') this.started.push([site, event.timer, event.clause]);
      this.stopped =
        event.action === 'start' ? this.stopped.filter((name) => name !== event.timer) : [...this.stopped, event.timer];
      if (event.action === 'expire') this.expired = { site, timer: event.timer, duration: event.duration };
    } else if (event.kind === 'discard') {
      this.discard = [site, event];
    } else if (event.kind === 'indication') {
      this.byUser = true;
      if (!event.do.startsWith('floor.')) this.indicated = [site, event];
    }
  }

  private noteNews(site: Site, by: string | undefined): void {
    this.news.push({ site, by: this.ran.findLast(([, { clause }]) => clause === by)?.[1] });
  }

  /** Checks the properties that one UE can break on its own, once the step is over. */
  close(bench: Bench): StepNotes {
    const { all, movers, news, sipMoves, servers, floorMoved, received, indicated, byUser, answersUnpresented } = this;
    const calls = this.sites.map((site) => ({
      site,
      charges: callViolations(bench, site).map((violation) => blame(violation, this.culprits(site), site)),
    }));
    const floors = [...new Set(this.floorsRan.map(([site]) => site))].map((site) => {
      const violations = [missingTimers, strayFloorTimers].flatMap((check) =>
        check(bench.world, site, site.family.floor!),
      );
      const culprits = this.floorsRan.flatMap(([at, procedure]) => (at === site ? procedure : []));
      return { site, charges: violations.map((violation) => blame(violation, culprits, site)) };
    });
    const moves = this.moves.map(([site, from, to]) => {
      const { states } = site.node.spec;
      return { site, from: states.get(from), to: states.get(to), by: this.culprits(site).at(-1) };
    });
    const prime = all.find(({ clause }) => movers.includes(clause)) ?? all[0];
    const charges = this.charges(bench.world);
    return {
      ue: prime?.ue,
      prime,
      calls,
      floors,
      expired: prime && this.expired,
      charges,
      moves,
      news,
      sipMoves,
      servers,
      floorMoved,
      received,
      indicated,
      byUser,
      isRoutine: !this.hasStored && movers.length === 0 && this.stopped.length === 0,
      answersUnpresented,
    };
  }

  private charges(world: World): Charge[] {
    const charges: Charge[] = [];
    const { expired, all } = this;
    for (const [site, name, by] of this.hasSent ? [] : this.started) {
      const idle = nothingToRepeat(site, site.node.spec.timers.get(name), name === expired?.timer);
      // A rival's message puts the next request for the floor off.
      const isPutOff = this.received && this.floorsRan.length > 0 && this.movers.length === 0;
      if (idle && !isPutOff)
        charges.push(
          blame(
            idle,
            all.filter(({ clause }) => clause === by),
            site,
          ),
        );
    }
    for (const [site, timer] of this.hasSent && this.movers.length === 0 ? this.counted : []) {
      const short = repeatsCutShort(world, site, timer);
      if (short) charges.push(blame(short, all, site));
    }
    for (const [chosen, rival] of this.rivals) {
      const [site, event] = this.ran.find(([, { clause }]) => clause === chosen.record.clause) ?? [];
      if (!site || !event) continue;
      const { name: ue } = site.node;
      const detail = (): string =>
        `At ${ue}, both ${chosen.id} and ${rival.id} claim "${event.trigger}", with different steps.`;
      charges.push(blame({ property: 'ambiguous', subject: '', ue, detail }, [chosen.record, rival.record], site));
    }
    const [ignored, procedures = []] = (this.discard && ignoredAnswer(world, ...this.discard)) ?? [];
    if (ignored)
      charges.push(
        blame(
          ignored,
          procedures.map(({ record }) => record),
          this.discard![0],
        ),
      );
    return charges;
  }

  private culprits(site: Site): Culprit[] {
    return this.ran.flatMap(([at, procedure]) =>
      at === site && roleOf(site, procedure) !== 'emergency' ? procedure : [],
    );
  }
}
