// A compiled revision of the hunt's own, whose procedures are exchanged in place. Compiling a whole revision takes far
// longer than a run does, and thousands of edits are to be tried. What is derived from the steps without running them
// stays as it was, so this only sifts: a repair is compiled in the ordinary way before it is believed.
import { ExpressionCompiler } from '../../spec/compile-expression.ts';
import { StepCompiler } from '../../spec/compile-steps.ts';
import { compile, ieNames, parseExpression, procedureId } from '../../spec/index.ts';
import type { Definitions, Evaluate, Procedure, ProcedureRecord, Spec, State } from '../../spec/index.ts';
import { needsLimit } from '../../spec/possible-states.ts';
import { BadInput, Mistake, Names } from '../../text/index.ts';
import type { EditedText } from './edits.ts';

export type Parts = Pick<Procedure, 'record' | 'guard' | 'run' | 'states' | 'atLimit'>;

/** Undefined if the work meets a mistake in its input. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadInput || error instanceof Mistake) return undefined;
    throw error;
  }
}

export class Workbench {
  readonly spec: Spec;
  private readonly procedures: Names<Procedure>;
  private readonly expressions: ExpressionCompiler;
  private readonly originals = new Map<Procedure, Parts>();
  private readonly compiled = new WeakMap<ProcedureRecord, Parts | undefined>();
  private exchanged: readonly Procedure[] = [];

  constructor(name: string, definitions: Definitions) {
    this.spec = compile(name, definitions);
    this.procedures = new Names(
      'clause',
      this.spec.procedures.map((procedure) => [procedure.id, procedure]),
    );
    this.expressions = new ExpressionCompiler(this.spec);
    for (const procedure of this.spec.procedures) {
      const { record, guard, run, states, atLimit } = procedure;
      this.originals.set(procedure, { record, guard, run, states, atLimit });
    }
  }

  procedure(id: string): Procedure {
    return this.procedures.get(id);
  }

  /** False, and nothing is changed, if one of the records does not compile. `adapt` may listen in on each. */
  use(text: EditedText, adapt = (parts: Parts): Parts => parts): boolean {
    const wanted = [...text].map(([id, record]) => [this.procedure(id), this.partsOf(record)] as const);
    if (wanted.some(([, parts]) => !parts)) return false;
    for (const procedure of this.exchanged) this.fit(procedure, this.originals.get(procedure)!);
    for (const [procedure, parts] of wanted) this.fit(procedure, adapt(parts!));
    this.exchanged = wanted.map(([procedure]) => procedure);
    return true;
  }

  /** Whether the text that is on it now may change a run in which these procedures ran. */
  touches(ran: ReadonlySet<string>): boolean {
    return this.exchanged.some((procedure) => {
      const { record } = this.originals.get(procedure)!;
      return ran.has(procedure.id) || procedure.record.if !== record.if || procedure.record.in !== record.in;
    });
  }

  /** The IEs that a procedure's steps may read; any, if others only follow it. */
  iesOf({ triggers }: Procedure): Names<string> | undefined {
    const heard = this.spec.heard.all.filter(({ trigger }) => triggers.includes(trigger));
    return triggers.length > 0 ? ieNames(heard, this.spec) : undefined;
  }

  /** Undefined if it makes no sense in this procedure. */
  condition(text: string, ies: Names<string> | undefined): Evaluate | undefined {
    return unlessRefused(() => this.expressions.compile(parseExpression(text), { ies, purpose: '' }));
  }

  private fit(procedure: Procedure, parts: Parts): void {
    const { states, atLimit, triggers } = procedure;
    Object.assign(procedure, parts);
    if (atLimit === parts.atLimit && states.length === parts.states.length) return;
    for (const state of new Set([...states, ...parts.states]))
      for (const trigger of triggers) state.procedures.set(trigger, this.listeners(state, trigger));
  }

  private listeners(state: State, trigger: string): Procedure[] {
    return this.spec.procedures
      .filter(({ states, triggers }) => states.includes(state) && triggers.includes(trigger))
      .sort((a, b) => Number(b.atLimit) - Number(a.atLimit));
  }

  private partsOf(record: ProcedureRecord): Parts | undefined {
    if (!this.compiled.has(record))
      this.compiled.set(
        record,
        unlessRefused(() => this.build(record)),
      );
    return this.compiled.get(record);
  }

  private build(record: ProcedureRecord): Parts {
    const { expressions } = this;
    const procedure = this.procedure(procedureId(record));
    const original = this.originals.get(procedure)!;
    const ies = this.iesOf(procedure);
    const condition = record.if && parseExpression(record.if.text);
    const steps = new StepCompiler({
      expressions,
      ies,
      effects: {
        moves: [],
        sends: new Set(),
        starts: new Set(),
        stops: new Set(),
        reads: new Set(),
        writes: new Set(),
      },
      signal: (name) => `signal ${name.toLowerCase()}`,
      referenced: (clause) => this.procedure(clause),
    });
    return {
      record,
      states: record.in.map(({ text }) => this.spec.states.get(text)),
      atLimit: condition !== undefined && needsLimit(condition),
      guard: condition && expressions.compile(condition, { ies, purpose: '' }),
      run: record.steps === original.record.steps ? original.run : steps.block(record.steps, new Map()),
    };
  }
}
