import type { MessageEvent, Site } from '../sim/index.ts';
import type { Machine } from '../spec/index.ts';
import type { Culprit } from './findings.ts';
import type { Rivals } from './rivals.ts';

export type Ran = Culprit & { readonly machine: string; readonly trigger?: string | undefined };

export const roleOf = ({ node }: Site, { machine }: Ran): Machine['role'] => node.spec.machines.get(machine).role;

/** What the trace has said during one step. */
export class StepNotes {
  readonly sites: Site[] = [];
  readonly ran: [Site, Ran][] = [];
  readonly moves: [Site, string, string][] = [];
  readonly rivals: Rivals[] = [];
  discard: [Site, MessageEvent] | undefined;
  received: [Site, MessageEvent] | undefined;
  byUser = false;

  note(site: Site, procedure: Ran): void {
    if (!this.sites.includes(site)) this.sites.push(site);
    this.ran.push([site, procedure]);
  }

  /** Popping keeps the arrays' room, which a search would otherwise allocate millions of times. */
  clear(): void {
    while (this.sites.pop());
    while (this.ran.pop());
    while (this.moves.pop());
    while (this.rivals.pop());
    this.discard = this.received = undefined;
    this.byUser = false;
  }

  culprits(site: Site): Culprit[] {
    return this.ran.flatMap(([at, procedure]) =>
      at === site && roleOf(site, procedure) !== 'emergency' ? procedure : [],
    );
  }
}
