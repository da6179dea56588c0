// One procedure in the specification's English, to be shown beside its record.
import { definitionsOf, type ProcedureRecord, type Spec } from '../../spec/index.ts';
import { splitLabel } from '../outline/labels.ts';
import { ClauseWriter } from './clauses.ts';
import { Naming } from './expressions.ts';

export interface WordedLine {
  /** `a)`; empty for the opening, and for the words that go on after a list of conditions. */
  readonly label: string;
  readonly text: string;
  readonly depth: number;
}

/** With every step, the bench's own too. The record need not be the revision's, but must compile in it. */
export function procedureInWords(spec: Spec, record: ProcedureRecord): WordedLine[] {
  const definitions = { ...definitionsOf('published'), terms: new Map(spec.terms) };
  return new ClauseWriter(definitions, new Naming(spec), [], [])
    .worded(record, true, () => false)
    .map(({ style, text }) => {
      const depth = Number(style[1]) || 0;
      const words = (depth > 0 && splitLabel(text)?.rest) || text.trim();
      return { label: text.slice(0, -words.length).trim(), text: words, depth };
    });
}
