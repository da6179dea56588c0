// A finding's run played again and kept whole, a moment for each step, so that it can be read backwards.
import type { MessageEvent, Scenario, Site, TraceEvent, World } from '../../sim/index.ts';
import type { Machine, Procedure, State } from '../../spec/index.ts';
import type { Finding } from '../findings.ts';
import { Presentation } from '../presentation.ts';
import { WatchedRun } from '../watched-run.ts';

type Of<Kind> = TraceEvent & { readonly kind: Kind };

export interface Heard<Event = TraceEvent> {
  readonly event: Event;
  readonly site: Site | undefined;
  /** The number of its step. */
  readonly moment: number;
}

/** One procedure's turn, with what it did. */
export interface Turn {
  readonly procedure: Procedure;
  readonly site: Site;
  readonly moment: number;
  readonly t: number;
  /** The state of its machine before it, and what set it off. */
  readonly from: string;
  readonly trigger: string;
  readonly events: TraceEvent[];
  readonly answersUnpresented: boolean;
}

export interface Seen {
  readonly finding: Finding;
  readonly sites: readonly Site[];
  readonly moment: number;
  /** The bench as it stood. */
  readonly world: World;
}

export const did = <Kind extends TraceEvent['kind']>({ events }: Turn, kind: Kind): Of<Kind>[] =>
  events.filter((event): event is Of<Kind> => event.kind === kind);

export class Story {
  readonly scenario: Scenario;
  readonly heard: Heard[] = [];
  readonly turns: Turn[] = [];
  readonly seen: Seen[] = [];
  private readonly byKind = new Map<TraceEvent['kind'], Heard[]>();

  constructor(scenario: Scenario, until: number) {
    this.scenario = scenario;
    const presentation = new Presentation();
    const run: WatchedRun = new WatchedRun(scenario, {
      sink: (event, site) => {
        const { steps: moment, world } = run.bench;
        this.heard.push({ event, site, moment });
        if (!site) return;
        const answersUnpresented = presentation.hear(world, event, site);
        if (event.kind !== 'procedure') {
          const isIts = (turn: Turn): boolean =>
            turn.moment < moment || ('clause' in event && turn.procedure.record.clause === event.clause);
          const turn = this.turns.findLast(isIts);
          if (turn?.moment === moment) turn.events.push(event);
          return;
        }
        const { clause, part, t, trigger = this.turns.at(-1)?.trigger ?? '' } = event;
        const procedure = site.node.spec.procedures.find(
          ({ record }) => record.clause === clause && record.part === part,
        );
        if (!procedure) return;
        const from = world.stateOf(site, procedure.machine).name;
        this.turns.push({ procedure, site, moment, t, from, trigger, events: [], answersUnpresented });
      },
      onFinding: (finding, sites) =>
        this.seen.push({ finding, sites, moment: run.bench.steps, world: run.bench.fork().world }),
    });
    run.runUntil(until);
  }

  /** This finding of a search, as the run itself has it. */
  find({ cause, property, subject, t }: Finding): Seen | undefined {
    const same = this.seen.filter(({ finding }) => finding.cause === cause);
    return (
      same.find(({ finding }) => finding.t === t) ??
      same.at(-1) ??
      this.seen.findLast(({ finding }) => finding.property === property && finding.subject === subject)
    );
  }

  events<Kind extends TraceEvent['kind']>(kind: Kind): Heard<Of<Kind>>[] {
    if (!this.byKind.has(kind))
      this.byKind.set(
        kind,
        this.heard.filter((one) => one.event.kind === kind),
      );
    return this.byKind.get(kind) as Heard<Of<Kind>>[];
  }

  messages(kind: MessageEvent['kind']): Heard<MessageEvent>[] {
    return this.events(kind) as Heard<MessageEvent>[];
  }

  turnsAt(moment: number, site?: Site): Turn[] {
    return this.turns.filter((turn) => turn.moment === moment && (!site || turn.site === site));
  }

  /** As that step finds it. */
  stateAt(site: Site, machine: Machine, moment: number): State {
    const last = this.events('state').findLast(
      (one) => one.site === site && one.moment < moment && one.event.machine === machine.name,
    );
    return last ? site.node.spec.states.get(last.event.to) : machine.states[0]!;
  }

  /** How a message came to arrive out of its time, if it did. */
  faultOf({ event, moment }: Heard<MessageEvent>): 'delay' | 'duplicate' | undefined {
    const isCopy = (other: Heard<MessageEvent>): boolean => other.event.id === event.id && other.event.ue === event.ue;
    if (this.messages('receive').some((other) => other.moment < moment && isCopy(other))) return 'duplicate';
    const sent = this.messages('send').find((other) => other.event.id === event.id);
    const { link, faults } = this.scenario;
    const isRuled = faults.some(({ kind, message }) => kind === 'delay' && (!message || message === event.message));
    return isRuled && sent && event.t - sent.event.t > link.delay + link.jitter + 1e-6 ? 'delay' : undefined;
  }
}
