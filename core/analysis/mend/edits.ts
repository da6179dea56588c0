// The edits of which a repair is made, and the text that they add up to.
import { procedureId, stepLines, type Phrase, type ProcedureRecord, type Step } from '../../spec/index.ts';

/** A step's position in each list on the way down to it. */
export type Path = readonly number[];

export type Action =
  | { readonly kind: 'insert'; readonly at: Path; readonly step: Step }
  | { readonly kind: 'delete'; readonly at: Path }
  | { readonly kind: 'replace'; readonly at: Path; readonly step: Step }
  /** `to` counts the steps without the one that moves. */
  | { readonly kind: 'move'; readonly at: Path; readonly to: Path }
  /** For a step, or else for the opening. */
  | { readonly kind: 'condition'; readonly at?: Path; readonly join: 'and' | 'or'; readonly condition: string }
  | { readonly kind: 'state'; readonly state: string };

export interface Edit {
  readonly action: Action;
  readonly before: ProcedureRecord;
  readonly after: ProcedureRecord;
  /** From 1 up: the less it is like the text's own habits, the more. */
  readonly cost: number;
}

/** By identifier, the procedures that some edits have changed. */
export type EditedText = ReadonlyMap<string, ProcedureRecord>;

export const textAfter = (edits: readonly Edit[]): EditedText =>
  new Map(edits.map(({ after }) => [procedureId(after), after]));

export const phrase = (text: string): Phrase => ({ text, place: { file: 'repair' } });

export const blockAt = (steps: readonly Step[], path: Path): readonly Step[] =>
  path.reduce((block, index) => block[index]!.body!, steps);

export const stepAt = (steps: readonly Step[], path: Path): Step => blockAt(steps, path.slice(0, -1))[path.at(-1)!]!;

export const everyPath = (steps: readonly Step[], above: Path = []): Path[] =>
  steps.flatMap(({ body = [] }, index) => [[...above, index], ...everyPath(body, [...above, index])]);

function spliced(steps: readonly Step[], [index, ...rest]: Path, count: number, ...put: Step[]): Step[] {
  if (rest.length === 0) return steps.toSpliced(index!, count, ...put);
  const step = steps[index!]!;
  return steps.with(index!, { ...step, body: spliced(step.body!, rest, count, ...put) });
}

/** The parts of a condition that this word joins at its top. */
export function operandsOf(condition: string, word: 'and' | 'or'): string[] {
  const parts = [''];
  let depth = 0;
  for (const token of condition.match(/"[^"]*"|[()]|[^\s"()]+|\s+/g) ?? []) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0 && token === word) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim());
}

function joined(old: string | undefined, join: 'and' | 'or', added: string): string {
  const isLoose = (text: string): boolean => / if /.test(text) || (join === 'and' && operandsOf(text, 'or').length > 1);
  return old === undefined ? added : [old, added].map((text) => (isLoose(text) ? `(${text})` : text)).join(` ${join} `);
}

/** The condition of an `if` or an `else if`. */
export const conditionOf = ({ text, body }: Step): string | undefined => body && /^(?:else )?if (.+)$/i.exec(text)?.[1];

function conditioned(step: Step, join: 'and' | 'or', condition: string): Step {
  const old = conditionOf(step);
  if (!step.body) return { ...phrase(`if ${condition}`), label: step.label, body: [step] };
  return { ...step, text: `${/^else/i.test(step.text) ? 'else ' : ''}if ${joined(old, join, condition)}` };
}

export function acted(record: ProcedureRecord, action: Action): ProcedureRecord {
  const { steps } = record;
  switch (action.kind) {
    case 'insert':
      return { ...record, steps: spliced(steps, action.at, 0, action.step) };
    case 'delete':
      return { ...record, steps: spliced(steps, action.at, 1) };
    case 'replace':
      return { ...record, steps: spliced(steps, action.at, 1, action.step) };
    case 'move':
      return { ...record, steps: spliced(spliced(steps, action.at, 1), action.to, 0, stepAt(steps, action.at)) };
    case 'state':
      return { ...record, in: [...record.in, phrase(action.state)] };
    case 'condition': {
      const { at, join, condition } = action;
      if (!at) return { ...record, if: phrase(joined(record.if?.text, join, condition)) };
      return { ...record, steps: spliced(steps, at, 1, conditioned(stepAt(steps, at), join, condition)) };
    }
  }
}

export const spellStep = (step: Step): string =>
  step.body
    ? stepLines([step])
        .map(({ text }) => text)
        .join(' ')
    : step.text;

/** What an edit does, wherever it does it. */
export function gistOf({ action, before }: Edit): string {
  const old = 'at' in action && action.at && action.kind !== 'insert' ? spellStep(stepAt(before.steps, action.at)) : '';
  const put = 'step' in action ? spellStep(action.step) : 'state' in action ? action.state : '';
  return [action.kind, old, action.kind === 'condition' ? `${action.join} ${action.condition}` : put].join('|');
}

/** A replacement is a deletion and an insertion. */
export const sizeOf = (edits: readonly Edit[]): number =>
  edits.reduce((sum, { action }) => sum + (action.kind === 'replace' ? 2 : 1), 0);

/** The same edit in several clauses is one decision of the author's, so here it counts once. */
export const distinctSizeOf = (edits: readonly Edit[]): number =>
  sizeOf([...new Map(edits.map((edit) => [gistOf(edit), edit])).values()]);
