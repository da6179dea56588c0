// A condition in words: within its sentence if "and" and "or" cannot be misread there, and otherwise as a list.
import type { Expression } from '../../spec/index.ts';
import { SIP_KEY_KINDS } from '../../wire/index.ts';
import { sayingOf, SAYINGS, SIP_HOLDERS } from '../grammar/sayings.ts';
import { firstChoice, isComparison, isLiteral, print } from './expressions.ts';
import type { Entry } from './outline.ts';
import { listOf, notation, type Voice } from './voice.ts';

interface Junction {
  readonly joint: 'and' | 'or';
  readonly parts: readonly Formula[];
}

/** Every "not" is within the words of a single condition. */
type Formula = boolean | string | Junction;

function junction(joint: Junction['joint'], all: readonly Formula[]): Formula {
  const settles = joint === 'or';
  const flat = all.flatMap((part) => (typeof part === 'object' && part.joint === joint ? part.parts : part));
  const parts = [...new Set(flat)].filter((part) => part !== !settles);
  return parts.includes(settles) ? settles : parts.length > 1 ? { joint, parts } : (parts[0] ?? !settles);
}

const RELATIONS: Readonly<Record<string, readonly [words: string, opposite: string]>> = {
  '==': ['is equal to', '!='],
  '!=': ['is not equal to', '=='],
  '<': ['is less than', '>='],
  '>': ['is greater than', '<='],
  '<=': ['is not greater than', '>'],
  '>=': ['is not less than', '<'],
};

function formulaOf(expression: Expression, holds: boolean, voice: Voice): Formula {
  const inner = (part: Expression, truth = holds): Formula => formulaOf(part, truth, voice);
  const saying = (one: Expression): readonly string[] | undefined =>
    voice.isUsual(one) ? sayingOf(SAYINGS.conditions, print(one)) : undefined;
  const said = saying(expression);
  if (said) return said[holds ? 0 : 1]!;
  if (expression.kind === 'literal') return Boolean(expression.value) === holds;
  if (expression.kind === 'not') return inner(expression.operand, !holds);
  if (expression.kind === 'binary' && (expression.operator === 'and' || expression.operator === 'or'))
    return junction((expression.operator === 'and') === holds ? 'and' : 'or', [
      inner(expression.left),
      inner(expression.right),
    ]);
  const choice = firstChoice(expression, voice.hasSaying);
  if (choice) {
    const { test, yes, no } = choice;
    return junction('or', [
      junction('and', [inner(test, true), inner(yes)]),
      junction('and', [inner(test, false), inner(no)]),
    ]);
  }
  if (expression.kind === 'binary' && isComparison(expression.operator)) {
    const { left, right } = expression;
    const opposite = RELATIONS[expression.operator]![1];
    const contrary = saying({ ...expression, operator: opposite });
    return contrary ? contrary[holds ? 1 : 0]! : comparison(left, holds ? expression.operator : opposite, right, voice);
  }
  return (
    test(expression, holds, voice) ??
    notation(print(voice.portable(holds ? expression : { kind: 'not', operand: expression })))
  );
}

/** That a message has an IE, or a SIP message some content. */
function contains(expression: Expression, holds: boolean, voice: Voice, tail = ''): string | undefined {
  const [space = '', key = ''] = expression.kind === 'name' ? expression.name.split('.') : [];
  if (voice.isOnNetwork ? !Object.hasOwn(SIP_HOLDERS, space) : space !== 'msg') return undefined;
  const holder = voice.isOnNetwork ? SIP_HOLDERS[space as keyof typeof SIP_HOLDERS] : 'the received message';
  return `${holder} ${holds ? 'contains' : 'does not contain'} the ${voice.ie(key)}${tail}`;
}

const keyOf = (expression: Expression): string => print(expression).replace(/^\w+\./, '');

function comparison(left: Expression, operator: string, right: Expression, voice: Voice): Formula {
  const isEquality = /^[=!]=$/.test(operator);
  if (isEquality && left.kind === 'literal')
    return right.kind === 'literal'
      ? (left.value === right.value) === (operator === '==')
      : comparison(right, operator, left, voice);
  const fallback = notation(print(voice.portable({ kind: 'binary', operator, left, right })));
  if (!isEquality || right.kind !== 'literal')
    return `${voice.value(left)} ${RELATIONS[operator]![0]} ${voice.value(right)}`;
  const [holds, { naming }] = [operator === '==', voice];
  if (/^(indication|trigger)$/.test(print(left)) && typeof right.value === 'string') {
    const event = voice.trigger(print(left) === 'trigger' ? right.value : `user ${right.value}`);
    return event ? `the procedure was ${holds ? '' : 'not '}triggered by ${event}` : fallback;
  }
  if (isLiteral(right, null)) {
    const isStored = naming.vocabulary.slots.find(print(left));
    if (isStored) return `there is ${holds ? 'no' : 'a'} stored ${voice.storedName(print(left))}`;
    return SIP_KEY_KINDS[keyOf(left)] === 'flag' ? fallback : (contains(left, !holds, voice) ?? fallback);
  }
  if (typeof right.value !== 'boolean')
    return `${voice.value(left)} is ${holds ? '' : 'not '}set to ${voice.value(right)}`;
  if (
    naming.isTest(left) ||
    (right.value && naming.isFlag(keyOf(left)) && left.kind === 'name' && left.name.includes('.'))
  )
    return formulaOf(left, holds === right.value, voice);
  // To be false is not the same as never to have been set.
  return (
    (voice.isOnNetwork ? contains(left, holds, voice, ` set to "${right.value}"`) : undefined) ??
    `${voice.value(left)} has ${holds ? '' : 'not '}been explicitly set to "${right.value}"`
  );
}

function test(expression: Expression, holds: boolean, voice: Voice): string | undefined {
  const is = holds ? 'is' : 'is not';
  if (expression.kind === 'name') {
    const key = keyOf(expression);
    const tail = SIP_KEY_KINDS[key] === 'boolean' ? ' set to "true"' : voice.naming.isFlag(key) ? '' : undefined;
    return (
      (tail !== undefined && contains(expression, holds, voice, tail)) ||
      `${voice.value(expression)} ${is} set to "true"`
    );
  }
  if (expression.kind !== 'call') return undefined;
  const { name, args } = expression;
  const [first = ''] = args.map((arg) => print(arg));
  if (name === 'in')
    return `${voice.actor} ${is} in ${listOf(
      args.map((arg) => voice.state(print(arg))),
      'or',
    )}`;
  if (name === 'running') return `${voice.timer(first)} ${is} running`;
  if (name === 'has') return `${voice.value(args[1]!)} ${is} among ${voice.value(args[0]!)}`;
  if (name !== 'atLimit' && name !== 'belowLimit') return undefined;
  return `the value of ${voice.counter(first)} is ${(name === 'atLimit') === holds ? 'equal to' : 'less than'} the upper limit`;
}

const isJunction = (formula: Formula): formula is Junction => typeof formula === 'object';
const depthOf = (formula: Formula): number => (isJunction(formula) ? 1 + Math.max(...formula.parts.map(depthOf)) : 0);
const sizeOf = (formula: Formula): number =>
  isJunction(formula) ? formula.parts.reduce<number>((sum, part) => sum + sizeOf(part), 0) : 1;

/** A comma and a second "if" bind more loosely than a bare "and" or "or". */
function inline(formula: Formula, isInner = false): string {
  if (!isJunction(formula)) return typeof formula === 'string' ? formula : notation(String(formula));
  const isLoose = formula.parts.some((part) => isJunction(part) || (!isInner && / (and|or) /.test(String(part))));
  return formula.parts
    .map((part) => inline(part, true))
    .join(isLoose ? `, ${formula.joint} if ` : ` ${formula.joint} `);
}

/** More conditions than this are easier to take in as a list. */
const MOST_INLINE = 3;

function listed({ joint, parts }: Junction): Entry['list'] {
  const item = (part: Formula): Entry => {
    if (depthOf(part) <= 1) return { text: inline(part), items: [] };
    const { joint: own } = part as Junction;
    return {
      text: own === 'or' ? 'one of the following is true' : 'all of the following are true',
      list: listed(part as Junction),
      items: [],
    };
  };
  return { joint, items: parts.map(item) };
}

/** What follows "if": the words, or else a list. Undefined if it always holds. */
export function conditionInWords(expression: Expression, voice: Voice): string | Entry['list'] {
  const formula = formulaOf(voice.opened(expression), true, voice);
  if (formula === true) return undefined;
  return isJunction(formula) && (depthOf(formula) > 2 || sizeOf(formula) > MOST_INLINE)
    ? listed(formula)
    : inline(formula);
}
