// The words for a revision's names, and for values.
import { definitionsOf, type Definitions, type Expression, type Machine, type Message } from '../../spec/index.ts';
import { inWords } from '../grammar/lexicon.ts';
import { sayingOf, SAYINGS, SIP_HOLDERS } from '../grammar/sayings.ts';
import { wordsOf } from '../grammar/tokens.ts';
import { childrenOf, print, type Naming } from './expressions.ts';

/** What has no words stays in the procedure language, which the reader takes as it stands. */
export const notation = (code: string): string => `\`${code}\``;

export const listOf = (words: readonly string[], joint: string): string =>
  words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${joint} ${words.at(-1)!}`;

export const withArticle = (words: string): string =>
  `${/^([aeio]|un|ur|SDP|MCPTT|RTP)/i.test(words) ? 'an' : 'a'} ${words}`;

const spaced = (key: string): string =>
  inWords(key).replace(/\b(id|sdp|ssrc|rtp|sip|mcptt)\b/g, (word) => word.toUpperCase());

/** A title that would end its brackets or its quotes, or pass for a condition, is left out. */
const isPlain = (title: string): boolean =>
  /^[\p{L}\d][\p{L}\d ,/-]*$/u.test(title) && !/^(if|unless|when|or|and|only|except)\b/i.test(title);

const ARITHMETIC: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'multiplied by',
  '/': 'divided by',
};

const GROUP_LEAVES: Readonly<Record<string, string>> = {
  allowEmergency: 'AllowedEmergencyCall',
  allowImminentPeril: 'AllowedImminentPerilCall',
  allowAlert: 'AllowedEmergencyAlert',
  emergencyCallCancel: 'EmergencyCallCancel',
  imminentPerilCallCancel: 'ImminentPerilCallCancel',
};

export function lengthInWords(ms: number): string {
  const [amount, unit] = ms > 0 && ms % 1000 === 0 ? [ms / 1000, 'second'] : [ms, 'millisecond'];
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`;
}

export class Voice {
  readonly definitions: Definitions;
  readonly naming: Naming;
  readonly machine: Machine;
  /** The revisions in which the words will be read. */
  private readonly readers: readonly Definitions[];

  constructor(definitions: Definitions, naming: Naming, machine: Machine, readers: readonly Definitions[]) {
    this.definitions = definitions;
    this.naming = naming;
    this.machine = machine;
    this.readers = [definitionsOf('published'), ...readers];
  }

  get isOnNetwork(): boolean {
    return /client|server/.test(this.naming.vocabulary.families.get(this.machine.families[0]!).role ?? '');
  }

  get actor(): string {
    const { role } = this.naming.vocabulary.families.get(this.machine.families[0]!);
    return this.machine.role === 'floor'
      ? 'the floor participant'
      : role === 'server'
        ? 'the MCPTT server'
        : 'the MCPTT client';
  }

  /** Its terms mean here, and to every reader, what they did when a saying was made for them. */
  isUsual(expression: Expression): boolean {
    const term = this.naming.termOf(expression);
    const textIn = ({ terms }: Definitions): string | undefined => terms.get(print(expression))?.text;
    if (!term) return childrenOf(expression).every((child) => this.isUsual(child));
    return this.readers.every((reader) => textIn(reader) === textIn(this.definitions)) && this.isUsual(term);
  }

  readonly hasSaying = (expression: Expression): boolean => {
    const code = print(expression);
    return (
      (sayingOf(SAYINGS.values, code) ?? sayingOf(SAYINGS.conditions, code)) !== undefined && this.isUsual(expression)
    );
  };

  /** With its terms written out, but for those that have words of their own. */
  opened(expression: Expression): Expression {
    return this.naming.expanded(expression, this.hasSaying);
  }

  /** For the notation: with the terms written out that a reader may lack. */
  portable(expression: Expression): Expression {
    return this.naming.expanded(expression, (part) => this.isUsual(part));
  }

  state(name: string): string {
    const { title } = this.naming.vocabulary.states.get(name);
    const [letters, rest] = name.split(':');
    if (rest === undefined) return `the "${isPlain(title) ? `${name}: ${title}` : name}" state`;
    return `the "${letters}: ${wordsOf(title).join('-') === rest ? title : rest}" state`;
  }

  timer(name: string): string {
    return this.titled('timer', name, this.naming.vocabulary.timers.get(name).title);
  }

  counter(name: string): string {
    return this.titled('counter', name, this.naming.vocabulary.counters.get(name).title);
  }

  stateMachine({ name, title }: Machine): string {
    return `the ${title ? title[0]!.toLowerCase() + title.slice(1) : name} state machine`;
  }

  message({ name, protocol }: Message): string {
    if (protocol === 'sip') return `${name} ${/\d/.test(name) ? 'response' : 'request'}`;
    return `${protocol === 'floor' ? name.replace(/\B\w+/g, (rest) => rest.toLowerCase()) : name} message`;
  }

  ie(key: string): string {
    if (this.isOnNetwork) return sayingOf(SAYINGS.sip, key) ?? notation(key);
    const ie = this.naming.vocabulary.ies.find(key);
    if (key === 'senderSsrc') return 'SSRC of floor participant field';
    return ie ? `${ie.name} ${ie.field === undefined ? 'IE' : 'field'}` : notation(key);
  }

  /** Without "the stored". */
  storedName(name: string): string {
    return sayingOf(SAYINGS.stored, name) ?? spaced(name);
  }

  stored(name: string): string {
    return this.naming.vocabulary.counters.find(name) ? this.counter(name) : `the stored ${this.storedName(name)}`;
  }

  /** What follows "upon". Undefined if the revision has no such trigger. */
  trigger(trigger: string): string | undefined {
    const { heard, timers, states, indications } = this.naming.vocabulary;
    const [kind] = trigger.split(' ', 1) as [string];
    const name = trigger.slice(kind.length + 1);
    const saying = sayingOf(SAYINGS.triggers, trigger);
    if (saying) return saying;
    if (kind === 'receive') return heard.find(name) && `receiving ${withArticle(this.message(heard.get(name)))}`;
    if (kind === 'expiry') return timers.find(name) && `expiry of ${this.timer(name)}`;
    if (kind === 'entered') return states.find(name) && `entering ${this.state(name)}`;
    if (name === `created.${this.machine.name.toLowerCase()}`) return 'creation of the state machine';
    if (kind === 'signal') return `the internal event "${name}"`;
    const family = indications.find(name)?.family;
    if (!family) return undefined;
    const verb = inWords(name.split('.')[1]!);
    const object = /\bcall\b/i.test(family.title) && !verb.includes(' ') ? ' the call' : '';
    return `an indication from the MCPTT user to ${sayingOf(SAYINGS.requests, name) ?? verb + object}`;
  }

  value(expression: Expression, isDuration = false): string {
    const code = print(expression);
    const saying = sayingOf(SAYINGS.values, code);
    if (saying && this.isUsual(expression)) return saying;
    return this.compound(expression, isDuration) ?? notation(print(this.portable(expression)));
  }

  private titled(kind: string, name: string, title: string): string {
    return `${kind} ${name}${isPlain(title) ? ` (${title})` : ''}`;
  }

  private compound(expression: Expression, isDuration: boolean): string | undefined {
    if (expression.kind === 'name') return this.name(expression.name);
    if (expression.kind === 'literal') {
      const { value } = expression;
      if (typeof value === 'number') return isDuration ? lengthInWords(value) : String(value);
      if (typeof value === 'boolean') return `"${value}"`;
      if (typeof value !== 'string' || value === '') return undefined;
      const isCode = this.naming.vocabulary.ies.all.some(({ values, former }) =>
        [...values, ...former].includes(value),
      );
      return isCode ? `"${value}"` : `the string "${value}"`;
    }
    if (expression.kind === 'binary') {
      const { operator, left, right } = expression;
      const isSimple = operator in ARITHMETIC && [left, right].every((side) => side.kind !== 'binary');
      const isScaled = isDuration && /[-+]/.test(operator);
      return isSimple
        ? `${this.value(left, isDuration)} ${ARITHMETIC[operator]} ${this.value(right, isScaled)}`
        : undefined;
    }
    if (expression.kind !== 'call') return undefined;
    const [first, second] = expression.args as [Expression, Expression];
    if (expression.name === 'duration') return `the configured value of ${this.timer(print(first))}`;
    if (expression.name === 'count') return `the number of entries in ${this.value(first)}`;
    // The reader would group these from the right.
    if (first?.kind === 'call') return undefined;
    if (expression.name === 'plus') return `${this.value(first)} together with ${this.value(second)}`;
    return expression.name === 'minus' ? `${this.value(first)} apart from ${this.value(second)}` : undefined;
  }

  private name(name: string): string | undefined {
    const { slots, profile } = this.naming.vocabulary;
    const [space = '', key] = name.split('.');
    if (key === undefined) return slots.find(name) && this.stored(name);
    const leaf = (path: string, place: string): string =>
      `the value of the ".../${path}" leaf node present in the ${place}`;
    if (space === 'profile' || space === 'sender')
      return leaf(
        profile.get(key).leaves?.[0] ?? key[0]!.toUpperCase() + key.slice(1),
        `user profile${space === 'sender' ? ' of the sender' : ''}`,
      );
    if (space === 'group') return GROUP_LEAVES[key] && leaf(GROUP_LEAVES[key], 'group configuration');
    if (space === 'user') return `the "${key}" parameter of the user's request`;
    if (space === 'limit') return `the upper limit of ${this.counter(key)}`;
    if (this.isOnNetwork) return `the ${this.ie(key)} of ${SIP_HOLDERS[space as keyof typeof SIP_HOLDERS]}`;
    return space === 'msg' ? `the ${this.ie(key)} of the received message` : undefined;
  }
}
