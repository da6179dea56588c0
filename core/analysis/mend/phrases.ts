// The little that the hunt has to know of how steps and conditions are spelt.
import type { ProcedureRecord, Step } from '../../spec/index.ts';
import { everyPath, operandsOf, stepAt, type Path } from './edits.ts';

export const verbOf = ({ text }: Pick<Step, 'text'>): string => text.split(' ', 1)[0]!.toLowerCase();

/** Steps that change nothing that a property could see. */
export const isInert = (step: Step): boolean => ['notify', 'nothing', 'unread'].includes(verbOf(step));

export const wordsIn = (text: string): string[] => text.match(/[A-Za-z]\w*(?::[\w-]+|\.\w+)?/g) ?? [];

export const blocksOf = ({ steps }: ProcedureRecord): Path[] => [
  [],
  ...everyPath(steps).filter((path) => stepAt(steps, path).body),
];

export function negated(condition: string): string {
  if (/^not [\w.]+(\([^()]*\))?$/.test(condition)) return condition.slice('not '.length);
  if (/^[\w.]+(\([^()]*\))?$/.test(condition)) return `not ${condition}`;
  const [, left, sign, right] = /^([\w.]+) ([=!])= ([\w.]+|"[^"]*")$/.exec(condition) ?? [];
  return left ? `${left} ${sign === '=' ? '!' : '='}= ${right}` : `not (${condition})`;
}

/** The condition, and all that it joins with "and" and "or". */
export function partsOf(condition: string): string[] {
  const inner = /^\((.*)\)$/.exec(condition)?.[1];
  if (inner && !/^[^(]*\)/.test(inner)) return partsOf(inner);
  const parts = [operandsOf(condition, 'or'), operandsOf(condition, 'and')].find(({ length }) => length > 1);
  return [condition, ...(parts && !/ if /.test(condition) ? parts.flatMap(partsOf) : [])];
}
