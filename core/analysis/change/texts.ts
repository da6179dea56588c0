// The two texts of a change, compiled so that every step says when it is reached.
import type { Reading, Side } from '../../document/index.ts';
import { compile, stepLines, type Definitions, type ProcedureRecord, type Spec, type Step } from '../../spec/index.ts';

export const SIDES = ['before', 'after'] as const satisfies readonly Side[];
export type Both<Value> = Readonly<Record<Side, Value>>;
export const both = <Value>(make: (side: Side) => Value): Both<Value> => ({
  before: make('before'),
  after: make('after'),
});

export interface Text {
  readonly name: string;
  readonly definitions: Definitions;
  /** The documents in it, the base's first. */
  readonly readings: readonly Reading[];
}

/** Something that a run may meet: a step by its number, or words such as `procedure 7.2.3` and `expiry T201`. */
export type Mark = number | string;

export const everyStep = (steps: readonly Step[]): Step[] =>
  steps.flatMap((step) => [step, ...everyStep(step.body ?? [])]);

export class Texts {
  readonly sides: Both<Text>;
  readonly specs: Both<Spec>;
  private readonly numbers = new Map<Step, number>();
  private readonly named = new Map<ProcedureRecord, ReadonlySet<string>>();

  constructor(sides: Both<Text>) {
    this.sides = sides;
    const numbered = (steps: readonly Step[]): Step[] =>
      steps.map((step) => ({ ...step, sentence: this.markOf(step), body: step.body && numbered(step.body) }));
    this.specs = both((side) => {
      const { definitions } = sides[side];
      // The text has been checked already. A trigger with a line would be checked again, which needs every step compiled.
      const procedures = definitions.procedures.map((record) => ({
        ...record,
        on: record.on.map(({ text, place: { file } }) => ({ text, place: { file } })),
        steps: numbered(record.steps),
      }));
      return compile(side === 'before' ? 'the old text' : 'the new text', { ...definitions, procedures }, true);
    });
  }

  markOf(step: Step): number {
    if (!this.numbers.has(step)) this.numbers.set(step, this.numbers.size);
    return this.numbers.get(step)!;
  }

  /** The names in these phrases, and in the terms that they use on either side. */
  namesIn(phrases: readonly string[]): Set<string> {
    const words = (text = ''): string[] => text.match(/[A-Za-z]\w*(?::[\w-]+|\.\w+)?/g) ?? [];
    const names = new Set(phrases.flatMap((phrase) => words(phrase)));
    for (const name of names)
      for (const side of SIDES)
        for (const word of words(this.sides[side].definitions.terms.get(name)?.text)) names.add(word);
    return names;
  }

  namesOf(record: ProcedureRecord): ReadonlySet<string> {
    if (!this.named.has(record))
      this.named.set(record, this.namesIn([record.if?.text ?? '', ...stepLines(record.steps).map(({ text }) => text)]));
    return this.named.get(record)!;
  }
}
