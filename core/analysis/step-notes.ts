import type { MessageEvent, ProcedureEvent, Site, TraceEvent } from '../sim/index.ts';
import type { Machine } from '../spec/index.ts';
import type { Culprit } from './findings.ts';
import type { Rivals } from './rivals.ts';

export type Ran = Culprit & { readonly machine: string; readonly trigger?: string | undefined };

export const roleOf = ({ node }: Site, { machine }: Ran): Machine['role'] => node.spec.machines.get(machine).role;

/** What the trace has said during one step. */
export class StepNotes {
  readonly sites: Site[] = [];
  readonly ran: [Site, Ran][] = [];
  /** Every procedure, those of floor control and SIP too, and the clause of every change of state. */
  readonly all: ProcedureEvent[] = [];
  readonly movers: (string | undefined)[] = [];
  readonly moves: [Site, string, string][] = [];
  readonly rivals: Rivals[] = [];
  discard: [Site, MessageEvent] | undefined;
  received: [Site, MessageEvent] | undefined;
  indicated: [Site, TraceEvent & { kind: 'indication' }] | undefined;
  readonly started: string[] = [];
  hasSent = false;
  byUser = false;

  note(site: Site, procedure: Ran): void {
    if (!this.sites.includes(site)) this.sites.push(site);
    this.ran.push([site, procedure]);
  }

  /** Popping keeps the arrays' room, which a search would otherwise allocate millions of times. */
  clear(): void {
    while (this.sites.pop());
    while (this.ran.pop());
    while (this.all.pop());
    while (this.movers.length > 0) this.movers.pop();
    while (this.moves.pop());
    while (this.rivals.pop());
    this.discard = this.received = this.indicated = undefined;
    this.byUser = this.hasSent = false;
    while (this.started.pop());
  }

  /** The first procedure that changed a state, or else the first of all. */
  prime(): Culprit[] {
    const first = this.all.find(({ clause }) => this.movers.includes(clause)) ?? this.all[0];
    return first ? [first] : [];
  }

  culprits(site: Site): Culprit[] {
    return this.ran.flatMap(([at, procedure]) =>
      at === site && roleOf(site, procedure) !== 'emergency' ? procedure : [],
    );
  }
}
