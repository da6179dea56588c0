// Which sentences of a document ran at each step, and which of them made each event.
import type { Site, TraceEvent } from '../../sim/index.ts';
import { procedureId, type Spec } from '../../spec/index.ts';

/** One step's way through a document. */
export interface Passage {
  readonly step: number;
  readonly t: number;
  readonly ue: string;
  readonly spec: Spec;
  readonly ran: number[];
}

const openings = new WeakMap<Spec, ReadonlyMap<string, number | undefined>>();

/** The sentence that this event says has run: a step, or the opening of a procedure. */
export function sentenceOf(event: TraceEvent, spec: Spec): number | undefined {
  if (event.kind === 'step') return event.sentence;
  if (event.kind !== 'procedure') return undefined;
  if (!openings.has(spec)) openings.set(spec, new Map(spec.procedures.map(({ id, record }) => [id, record.sentence])));
  return openings.get(spec)!.get(procedureId(event));
}

export class Passages {
  readonly all: Passage[] = [];
  private readonly makers = new WeakMap<TraceEvent, number>();

  hear(step: number, heard: readonly (readonly [TraceEvent, Site | undefined])[]): void {
    // A procedure that follows another goes on afterwards, so each clause has a latest sentence of its own.
    const latest = new Map<string | undefined, number | undefined>();
    for (const [event, site] of heard) {
      if (!site) continue;
      const clause = 'clause' in event ? event.clause : undefined;
      const sentence = sentenceOf(event, site.node.spec);
      if (event.kind === 'procedure' || event.kind === 'step') latest.set(clause, sentence);
      const maker = latest.get(clause);
      if (maker !== undefined) this.makers.set(event, maker);
      if (sentence === undefined) continue;
      if (this.all.at(-1)?.step !== step)
        this.all.push({ step, t: event.t, ue: site.node.name, spec: site.node.spec, ran: [] });
      this.all.at(-1)!.ran.push(sentence);
    }
  }

  /** What sets a procedure off, such as an expiry, is made by no step, and leads to the opening. */
  behind(events: readonly TraceEvent[], procedure: TraceEvent | undefined): number | undefined {
    return [...events, ...(procedure ? [procedure] : [])]
      .map((event) => this.makers.get(event))
      .find((sentence) => sentence !== undefined);
  }
}
