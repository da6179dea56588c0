// Steps that are joined by "or". They can run only where their conditions leave no choice.
import { parseExpression, type Expression } from '../../spec/index.ts';
import { Mistake } from '../../text/index.ts';
import type { Draft } from '../grammar/drafts.ts';
import { everyItem, type Item } from '../outline/passages.ts';

/** The word between a step and the next. It stands at the end of the last step below it, or begins the next. */
export function jointOf(item: Item, next: Item | undefined): string | undefined {
  if (/^(or|alternatively)\b/i.test(next?.text ?? '')) return 'or';
  return /\b(and|or)[\s,;.]*$/i.exec(everyItem(item).at(-1)!.text)?.[1]?.toLowerCase();
}

/** When a step does anything. */
export function conditionOf(drafts: readonly Draft[]): string {
  return drafts.map(({ text }) => `(${/^(?:else )?if (.*)/.exec(text)?.[1] ?? 'true'})`).join(' or ');
}

const OTHER = Symbol('any other value');
const MOST_CASES = 50_000;

/** A test of one subject, and the values of that subject which tell its outcomes apart. */
interface Atom {
  readonly subject: string;
  readonly values: readonly unknown[];
  readonly holds: (value: unknown) => boolean;
}

const COMPARISONS: Readonly<Record<string, (a: number, b: number) => boolean>> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function atomOf(expression: Expression): Atom {
  const is = (subject: string, wanted: unknown): Atom => ({
    subject,
    values: [wanted, OTHER],
    holds: (value) => value === wanted,
  });
  if (expression.kind === 'call') {
    const [first] = expression.args;
    const name = first?.kind === 'name' ? first.name : '';
    // The letters of a state name its machine.
    if (expression.name === 'in') return is(name.replace(/[\d:].*/, ''), name);
    if (/^(at|below)Limit$/.test(expression.name)) return is(`limit ${name}`, expression.name);
  }
  const compare = expression.kind === 'binary' && COMPARISONS[expression.operator];
  if (!compare) return is(JSON.stringify(expression), true);
  const [left, right] = [JSON.stringify(expression.left), JSON.stringify(expression.right)];
  if (expression.right.kind !== 'literal') {
    const sign = left < right ? 1 : -1;
    return {
      subject: [left, right].sort().join(),
      values: [-1, 0, 1],
      holds: (order) => compare(sign * (order as number), 0),
    };
  }
  const { value: given } = expression.right;
  return typeof given === 'number'
    ? {
        subject: left,
        values: [given - 0.5, given, given + 0.5],
        holds: (value) => compare(typeof value === 'number' ? value : NaN, given),
      }
    : { subject: left, values: [given, OTHER], holds: (value) => compare(value === given ? 0 : 1, 0) };
}

/** False also where that cannot be told. */
export function areExclusive(first: string, second: string): boolean {
  type Case = Map<string, unknown>;
  const subjects = new Map<string, Set<unknown>>();
  const testOf = (expression: Expression): ((given: Case) => boolean) => {
    if (expression.kind === 'literal') return () => expression.value !== false;
    if (expression.kind === 'not') {
      const inner = testOf(expression.operand);
      return (given) => !inner(given);
    }
    if (expression.kind === 'binary' && /^(and|or)$/.test(expression.operator)) {
      const sides = [expression.left, expression.right].map(testOf);
      return (given) => sides[expression.operator === 'and' ? 'every' : 'some']((side) => side(given));
    }
    const { subject, values, holds } = atomOf(expression);
    subjects.set(subject, new Set([...(subjects.get(subject) ?? []), ...values]));
    return (given) => holds(given.get(subject));
  };
  try {
    const both = testOf(parseExpression(`(${first}) and (${second})`));
    const all = [...subjects];
    const given: Case = new Map();
    const canHold = (index: number): boolean => {
      const [subject, values] = all[index] ?? [];
      return values ? [...values].some((value) => (given.set(subject!, value), canHold(index + 1))) : both(given);
    };
    return all.reduce((cases, [, { size }]) => cases * size, 1) <= MOST_CASES && !canHold(0);
  } catch (error) {
    if (error instanceof Mistake) return false;
    throw error;
  }
}

/** These steps may alter what the condition tests. One of the `terms` may stand for anything. */
export function mayAlter(drafts: readonly Draft[], condition: string, terms: ReadonlyMap<string, unknown>): boolean {
  const names: readonly string[] = condition.replace(/"[^"]*"/g, '').match(/[A-Za-z][\w.]*/g) ?? [];
  return drafts.some(({ text, body }) => {
    if (body) return mayAlter(body, condition, terms);
    if (/^(generate|include|send|resend|notify|nothing|skip|unread)\b/.test(text)) return false;
    if (names.some((name) => terms.has(name))) return true;
    if (text.startsWith('enter ')) return names.includes('in') || names.includes('anywhere');
    const [, targets] = /^(?:set|store|clear|increment|start|stop) ([\w, ]+)/.exec(text) ?? [];
    return targets?.split(/[, ]+/).some((name) => names.includes(name)) ?? true;
  });
}
