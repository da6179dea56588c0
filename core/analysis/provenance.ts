// Whose words a run rested on, and whether it passed over any that could not be read.
import type { Scenario, TraceEvent } from '../sim/index.ts';
import type { ProcedureRecord } from '../spec/index.ts';

/** `document` and `change` are the user's own; `text` and `reconstructed` are the bench's records. */
export type Origin = 'document' | 'change' | 'text' | 'reconstructed';

export function originOf({ sentence, edited, basis }: ProcedureRecord): Origin {
  if (edited) return sentence === undefined ? 'change' : 'document';
  return basis === 'text' ? 'text' : 'reconstructed';
}

export interface Provenance {
  /** The clauses that ran, each once, in the order in which they first did. */
  readonly ran: Readonly<Record<Origin, readonly string[]>>;
  /** Unread steps that the run reached, and clauses that cannot run since their opening is unread. */
  readonly unread: readonly string[];
}

export const unreadOpenings = ({ nodes }: Scenario): string[] => [
  ...new Set(
    nodes.flatMap(({ spec }) =>
      spec.unread.map(
        (clause) =>
          `${spec.procedures.some(({ record }) => record.clause === clause) ? 'a sentence' : 'the opening'} of ${clause}`,
      ),
    ),
  ),
];

export class ProvenanceMeter {
  private readonly scenario: Scenario;
  private readonly seen = new Set<string>();
  private readonly ran: Record<Origin, Set<string>> = {
    document: new Set(),
    change: new Set(),
    text: new Set(),
    reconstructed: new Set(),
  };
  private readonly unread: Set<string>;

  constructor(scenario: Scenario) {
    this.scenario = scenario;
    this.unread = new Set(unreadOpenings(scenario));
  }

  hear(event: TraceEvent): void {
    if (event.kind === 'unread') this.unread.add(`${event.clause} ${event.label}`.trim());
    if (event.kind !== 'procedure') return;
    const { ue, clause, part } = event;
    const key = `${ue} ${clause} ${part}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const { procedures } = this.scenario.nodes.find(({ name }) => name === ue)!.spec;
    const procedure = procedures.find(({ record }) => record.clause === clause && record.part === part);
    if (procedure) this.ran[originOf(procedure.record)].add(clause);
  }

  get result(): Provenance {
    const { document, change, text, reconstructed } = this.ran;
    return {
      ran: { document: [...document], change: [...change], text: [...text], reconstructed: [...reconstructed] },
      unread: [...this.unread],
    };
  }
}

const WORDS: Readonly<Record<Origin, string>> = {
  document: 'from your document',
  change: 'from your change',
  text: "from the bench's reading of a 3GPP text",
  reconstructed: "from the bench's reconstruction",
};

export function describeProvenance({ ran }: Provenance): string {
  const counts = Object.entries(WORDS).map(([origin, words]) => [ran[origin as Origin].length, words] as const);
  const total = counts.reduce((sum, [count]) => sum + count, 0);
  const parts = counts.flatMap(([count, words]) => (count > 0 ? `${count} ${words}` : []));
  return total === 0 ? 'No clause ran.' : `${total} ${total === 1 ? 'clause' : 'clauses'} ran: ${parts.join(', ')}.`;
}

export const describeUnread = (unread: readonly string[]): string =>
  `The run is incomplete, since it passed over unread text: ${unread.slice(0, 12).join(', ')}${unread.length > 12 ? `, and ${unread.length - 12} more` : ''}.`;
