import { procedureId, type ProcedureRecord } from './definitions.ts';
import type { Effects, Machine, Procedure, State } from './spec.ts';

export type Body = Pick<Procedure, 'guard' | 'run' | 'effects'>;
type Head = Omit<Procedure, keyof Body | 'id' | 'clause'>;

/** Compiles its guard and steps when they are first needed, and from then on calls them directly. */
export class LazyProcedure implements Procedure {
  readonly id: string;
  readonly clause: string;
  readonly record: ProcedureRecord;
  readonly machine: Machine;
  readonly states: readonly State[];
  readonly triggers: readonly string[];
  readonly atLimit: boolean;
  guard: Procedure['guard'];
  run: Procedure['run'];
  private readonly compileBody: () => Body;
  private body: Body | undefined;

  constructor(head: Head, compileBody: () => Body) {
    this.id = procedureId(head.record);
    this.clause = head.record.clause;
    this.record = head.record;
    this.machine = head.machine;
    this.states = head.states;
    this.triggers = head.triggers;
    this.atLimit = head.atLimit;
    this.guard = head.record.if && ((runtime) => this.complete().guard!(runtime));
    this.run = (runtime) => this.complete().run(runtime);
    this.compileBody = compileBody;
  }

  get effects(): Effects {
    return this.complete().effects;
  }

  complete(): Body {
    if (!this.body) {
      this.body = this.compileBody();
      ({ guard: this.guard, run: this.run } = this.body);
    }
    return this.body;
  }
}
