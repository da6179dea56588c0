// A run's path through the text: the procedures that it ran or nearly ran, the steps that it reached, and how every
// condition that might be added stood each time. Edits off the path cannot change the run, and are never tried.
import { directDispatcher, type Dispatcher } from '../../sim/index.ts';
import { procedureId } from '../../spec/index.ts';
import type { Evaluate, Procedure, ProcedureRecord, Runtime, State, Step } from '../../spec/index.ts';
import type { EditedText } from './edits.ts';
import { Habits } from './habits.ts';
import { play, type Effort, type Run } from './play.ts';
import { circleOf } from './stock.ts';
import type { Parts, Workbench } from './workbench.ts';

/** By condition, a letter for each occasion that differs from those before: `y` if it held, and `n` if not. */
export type Truths = ReadonlyMap<string, string>;

export interface Visit {
  readonly procedure: Procedure;
  readonly record: ProcedureRecord;
  readonly habits: Habits;
  /** When it was last run, or came into question. */
  last: number;
  readonly reached: Set<Step>;
  /** States in which its event found no procedure. */
  readonly missed: Set<State>;
  /** On the occasions when it ran, when its opening fitted, and when only its condition did not. */
  readonly truths: (occasion: Occasion) => Truths;
}

type Occasion = 'ran' | 'fitted' | 'barred';
type Tests = readonly (readonly [condition: string, test: Evaluate])[];

const MOST_SAMPLES = 40;

export class Surveyor {
  private readonly workbench: Workbench;
  private readonly effort: Effort;
  private readonly habits = new Map<string, Habits>();
  private readonly tests = new Map<string, Tests>();

  constructor(workbench: Workbench, effort: Effort) {
    this.workbench = workbench;
    this.effort = effort;
  }

  /** Leaves the workbench with `text` on it. */
  survey(runs: readonly Run[], text: EditedText): Visit[] {
    const visits = this.visitsOf(runs, text);
    const steps: [Step, Visit][] = [];
    const numbered = (block: readonly Step[], visit: Visit): Step[] =>
      block.map((step) => ({
        ...step,
        sentence: -steps.push([step, visit]),
        body: step.body && numbered(step.body, visit),
      }));
    const marked = [...visits].map(
      ([id, { visit }]) => [id, { ...visit.record, steps: numbered(visit.record.steps, visit) }] as const,
    );
    this.workbench.use(
      new Map([...text, ...marked]),
      (parts) => visits.get(procedureId(parts.record))?.listen(parts) ?? parts,
    );
    for (const run of runs)
      play(run, this.effort, {
        sink(event) {
          const [step, visit] = (event.kind === 'step' && steps[-event.sentence - 1]) || [];
          visit?.reached.add(step!);
        },
      });
    this.workbench.use(text);
    return [...visits.values()].map(({ visit }) => visit);
  }

  private visitsOf(
    runs: readonly Run[],
    text: EditedText,
  ): Map<string, { visit: Visit; listen: (parts: Parts) => Parts }> {
    const { workbench } = this;
    const { spec } = workbench;
    const met = new Map<Procedure, Pick<Visit, 'record' | 'last' | 'missed'>>();
    const meet = (procedure: Procedure, last: number): Set<State> => {
      const { missed = new Set<State>() } = met.get(procedure) ?? {};
      met.set(procedure, { record: procedure.record, last, missed });
      return missed;
    };
    const dispatcher: Dispatcher = {
      enter: (from, to) => directDispatcher.enter(from, to),
      select(state, trigger, runtime) {
        const chosen = directDispatcher.select(state, trigger, runtime);
        if (spec.states.find(state.name) !== state) return chosen;
        for (const procedure of state.procedures.get(trigger) ?? [])
          if (!chosen || !met.has(procedure)) meet(procedure, runtime.time);
        for (const other of chosen ? [] : state.machine.states)
          for (const procedure of other.procedures.get(trigger) ?? [])
            if (!procedure.states.includes(state)) meet(procedure, runtime.time).add(state);
        return chosen;
      },
    };
    workbench.use(text);
    for (const run of runs)
      play(run, this.effort, {
        dispatcher,
        sink(event, site) {
          if (event.kind === 'procedure' && site?.node.spec === spec)
            meet(workbench.procedure(procedureId(event)), event.t);
        },
      });
    workbench.use(new Map());
    return new Map([...met].map(([procedure, fields]) => [procedure.id, this.visit(procedure, fields)]));
  }

  private visit(
    procedure: Procedure,
    fields: Pick<Visit, 'record' | 'last' | 'missed'>,
  ): { visit: Visit; listen: (parts: Parts) => Parts } {
    const circle = circleOf(procedure.machine);
    if (!this.habits.has(circle)) this.habits.set(circle, new Habits(this.workbench.spec, circle));
    const habits = this.habits.get(circle)!;
    const tests = this.testsFor(procedure, habits).filter(([text]) =>
      habits.stock.suits(text, procedure, fields.record),
    );
    const samples: Record<Occasion, string[]> = { ran: [], fitted: [], barred: [] };
    const unfit = new Set<number>();
    const counts = { ran: 0, fitted: 0, barred: 0 };
    const sample = (occasion: Occasion, runtime: Runtime): void => {
      // Of what happens very often, such as the next media packet, ever fewer are looked at.
      const count = ++counts[occasion];
      if (count > MOST_SAMPLES && count % Math.ceil(count / 10) !== 0) return;
      const letters = tests.map(([, test], index) => {
        const value = test(runtime);
        if (typeof value !== 'boolean' && value !== null) unfit.add(index);
        return value ? 'y' : 'n';
      });
      samples[occasion].push(letters.join(''));
    };
    const truths = (occasion: Occasion): Truths => {
      const rows = [...new Set(samples[occasion])];
      const fit = rows.length > 0 ? [...tests.entries()].filter(([index]) => !unfit.has(index)) : [];
      return new Map(fit.map(([index, [condition]]) => [condition, rows.map((row) => row[index]).join('')]));
    };
    const listen = (parts: Parts): Parts => ({
      ...parts,
      guard(runtime) {
        const holds = !parts.guard || parts.guard(runtime);
        sample(holds ? 'fitted' : 'barred', runtime);
        return holds;
      },
      run(runtime) {
        sample('ran', runtime);
        return parts.run(runtime);
      },
    });
    return { visit: { ...fields, procedure, habits, reached: new Set(), truths }, listen };
  }

  private testsFor(procedure: Procedure, habits: Habits): Tests {
    const { workbench } = this;
    const key = [circleOf(procedure.machine), ...procedure.triggers.filter((one) => one.startsWith('receive '))].join();
    const ies = workbench.iesOf(procedure);
    const whole = ies ? key : `${key} followed`;
    if (!this.tests.has(whole)) {
      const conditions = [...habits.stock.conditions(ies?.all ?? []), ...habits.stock.permissions()];
      const sensible = [...new Set(conditions)].filter((text) => isAbout(text, ies, workbench));
      const tests = sensible.map((text) => [text, workbench.condition(text, ies)] as const);
      this.tests.set(
        whole,
        tests.filter((pair): pair is [string, Evaluate] => pair[1] !== undefined),
      );
    }
    return this.tests.get(whole)!;
  }
}

/** It reads no IE that the message lacks, not even through a term, and draws no random number. */
function isAbout(text: string, ies: ReturnType<Workbench['iesOf']>, workbench: Workbench, depth = 0): boolean {
  return (text.match(/[A-Za-z][\w.]*/g) ?? []).every((word) => {
    const term = depth < 8 && workbench.spec.terms.get(word);
    if (term) return isAbout(term.text, ies, workbench, depth + 1);
    return word !== 'random' && (!ies || !word.startsWith('msg.') || ies.find(word.slice('msg.'.length)));
  });
}
