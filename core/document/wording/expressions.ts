// Expressions as trees: their spelling, their names as the revision has them, and their choices.
import { BUILT_INS, GROUP_FIELDS, OPERATIONS, parseExpression, SIP_KEYS, TESTS } from '../../spec/index.ts';
import type { Expression, Vocabulary } from '../../spec/index.ts';
import { SIP_KEY_KINDS, type Value } from '../../wire/index.ts';

export const literal = (value: Value): Expression => ({ kind: 'literal', value });
export const nameOf = (name: string): Expression => ({ kind: 'name', name });
export const isLiteral = (expression: Expression, value: Value): boolean =>
  expression.kind === 'literal' && expression.value === value;

const LEVELS = [['or'], ['and'], ['not'], ['==', '!=', '<', '<=', '>', '>='], ['+', '-'], ['*', '/']];
const levelOf = (operator: string): number => LEVELS.findIndex((level) => level.includes(operator));
export const isComparison = (operator: string): boolean => levelOf(operator) === levelOf('==');

/** With no more brackets than it needs beside an operator of this level. */
export function print(expression: Expression, beside = -1): string {
  const within = (level: number, code: string): string => (level < beside ? `(${code})` : code);
  switch (expression.kind) {
    case 'literal':
      return typeof expression.value === 'string'
        ? `"${expression.value}"`
        : JSON.stringify(expression.value).replace('null', 'none');
    case 'name':
      return expression.name;
    case 'call':
      return `${expression.name}(${expression.args.map((arg) => print(arg)).join(', ')})`;
    case 'not':
      return within(levelOf('not'), `not ${print(expression.operand, levelOf('not'))}`);
    case 'binary': {
      const level = levelOf(expression.operator);
      return within(
        level,
        `${print(expression.left, level)} ${expression.operator} ${print(expression.right, level + 1)}`,
      );
    }
    case 'choice':
      return within(-1, `${print(expression.yes, 0)} if ${print(expression.test, 0)} else ${print(expression.no)}`);
  }
}

export function childrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'call') return expression.args;
  if (expression.kind === 'not') return [expression.operand];
  if (expression.kind === 'binary') return [expression.left, expression.right];
  return expression.kind === 'choice' ? [expression.test, expression.yes, expression.no] : [];
}

export function mapChildren(expression: Expression, change: (child: Expression) => Expression): Expression {
  if (expression.kind === 'call') return { ...expression, args: expression.args.map(change) };
  const [first, second, third] = childrenOf(expression).map(change) as [Expression, Expression, Expression];
  if (expression.kind === 'not') return { ...expression, operand: first };
  if (expression.kind === 'binary') return { ...expression, left: first, right: second };
  return expression.kind === 'choice' ? { ...expression, test: first, yes: second, no: third } : expression;
}

export const conjunctsOf = (expression: Expression): Expression[] =>
  expression.kind === 'binary' && expression.operator === 'and'
    ? [expression.left, expression.right].flatMap(conjunctsOf)
    : [expression];

export const allOf = (parts: readonly Expression[]): Expression =>
  parts.length === 0
    ? literal(true)
    : parts.reduce((left, right) => ({ kind: 'binary', operator: 'and', left, right }));

export interface Choice {
  readonly test: Expression;
  readonly yes: Expression;
  readonly no: Expression;
}

/** More cases than this are left as they are, since choices side by side multiply. */
const MOST_CASES = 64;

function casesOf(expression: Expression): number {
  if (expression.kind === 'choice') return casesOf(expression.yes) + casesOf(expression.no);
  return childrenOf(expression).reduce((product, child) => product * casesOf(child), 1);
}

export const areTooMany = (all: readonly Expression[]): boolean =>
  all.reduce((product, one) => product * casesOf(one), 1) > MOST_CASES;

/** The whole expression for each outcome of its first choice. */
export function firstChoice(
  whole: Expression,
  isClosed: (part: Expression) => boolean = () => false,
): Choice | undefined {
  const find = (part: Expression): (Expression & Choice) | undefined =>
    isClosed(part) ? undefined : part.kind === 'choice' ? part : childrenOf(part).map(find).find(Boolean);
  const found = areTooMany([whole]) ? undefined : find(whole);
  const put = (part: Expression, taken: Expression): Expression =>
    part === found ? taken : mapChildren(part, (child) => put(child, taken));
  return found && { test: found.test, yes: put(whole, found.yes), no: put(whole, found.no) };
}

const among = (names: Iterable<string>, typed: string): string | undefined =>
  [...names].find((name) => name.toLowerCase() === typed.toLowerCase());

const PREDICATES =
  'in anywhere running atLimit belowLimit mediaPossible hasFloorControl hasQueueing supportsQueueing has';

/** What one revision's names stand for. A change file may have them in any letter case. */
export class Naming {
  readonly vocabulary: Vocabulary;

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
  }

  parse(text: string): Expression {
    return this.resolved(parseExpression(text));
  }

  /** `holder` is the IE or stored value that it goes into, or is compared with. */
  resolved(expression: Expression, holder = ''): Expression {
    if (expression.kind === 'name') return nameOf(this.name(expression.name));
    if (expression.kind === 'literal')
      return typeof expression.value === 'string'
        ? literal(among(this.wordsOf(holder), expression.value) ?? expression.value)
        : expression;
    if (expression.kind === 'call') {
      const { states, timers, counters } = this.vocabulary;
      const name = among([...TESTS, ...Object.keys(OPERATIONS)], expression.name) ?? expression.name;
      const table = /^(in|anywhere)$/.test(name) ? states : name.endsWith('Limit') ? counters : timers;
      const arg = (one: Expression): Expression =>
        TESTS.includes(name) ? nameOf(table.find(print(one))?.name ?? print(one)) : this.resolved(one);
      return { kind: 'call', name, args: expression.args.map(arg) };
    }
    if (expression.kind === 'binary') {
      const { left, right } = expression;
      const side = (own: Expression, other: Expression): Expression =>
        this.resolved(own, other.kind === 'name' ? this.name(other.name) : '');
      return { ...expression, left: side(left, right), right: side(right, left) };
    }
    return mapChildren(expression, (child) => this.resolved(child, holder));
  }

  /** By the name of the stored value that it carries, as the reader has it. */
  ie(typed: string): string {
    const { key, stored = key } = this.vocabulary.ies.find(typed) ?? {};
    return stored ?? among([...SIP_KEYS, 'senderSsrc'], typed) ?? typed;
  }

  /** The values of a code, or of an argument. */
  wordsOf(holder: string): readonly string[] {
    const { ies, indications, families } = this.vocabulary;
    const key = holder.slice(holder.indexOf('.') + 1);
    if (key === 'family') return families.names;
    if (holder.startsWith('user.'))
      return indications.all.flatMap(({ args }) => (Array.isArray(args[key]) ? (args[key] as string[]) : []));
    const { values = [], former = [] } = ies.find(key) ?? {};
    return [...values.filter((value) => value !== null), ...former];
  }

  termOf(expression: Expression): Expression | undefined {
    const { terms, slots } = this.vocabulary;
    const term = expression.kind === 'name' && !slots.find(expression.name) && terms.get(expression.name);
    return term ? this.parse(term.text) : undefined;
  }

  /** A term that draws a number has a stream of its own, so it always stays. */
  expanded(expression: Expression, stays: (part: Expression) => boolean = () => false): Expression {
    if (stays(expression)) return expression;
    const term = this.termOf(expression);
    if (term) return print(term).includes('random()') ? expression : this.expanded(term, stays);
    return mapChildren(expression, (child) => this.expanded(child, stays));
  }

  /** It is there or not, and has no value. */
  isFlag(key: string): boolean {
    return (this.vocabulary.ies.find(key)?.format ?? SIP_KEY_KINDS[key]) === 'flag';
  }

  /** It is true or false, and never none. */
  isTest(expression: Expression): boolean {
    if (expression.kind === 'binary') return levelOf(expression.operator) <= levelOf('==');
    if (expression.kind === 'call') return PREDICATES.split(' ').includes(expression.name);
    if (expression.kind !== 'name') return expression.kind === 'not';
    const [space, key = ''] = expression.name.split('.');
    const term = this.termOf(expression);
    if (space === 'profile') return typeof this.vocabulary.profile.find(key)?.default === 'boolean';
    return term ? this.isTest(term) : space === 'pressed';
  }

  private name(typed: string): string {
    const { slots, terms, profile, counters, indications } = this.vocabulary;
    const [first = '', key] = typed.split('.');
    if (key === undefined)
      return slots.find(typed)?.name ?? among([...terms.keys(), ...Object.keys(BUILT_INS)], typed) ?? typed;
    const space = first.toLowerCase();
    const names: Readonly<Record<string, () => Iterable<string>>> = {
      profile: () => profile.names,
      sender: () => profile.names,
      limit: () => counters.names,
      group: () => ['id', 'memberIds', ...Object.keys(GROUP_FIELDS)],
      user: () => ['to', ...indications.all.flatMap(({ args }) => Object.keys(args))],
    };
    return `${space}.${names[space] ? (among(names[space](), key) ?? key) : this.ie(key)}`;
  }
}
