// Turns expressions into closures, checking every name on the way.
import { at, Mistake, Names, quote, unknown } from '../text/index.ts';
import type { Value } from '../wire/index.ts';
import { enumerations } from './enumerations.ts';
import { parseExpression, type Expression } from './expression.ts';
import { ieNames } from './messages.ts';
import { BUILT_INS, OPERATIONS } from './operations.ts';
import { GROUP_DEFAULTS } from './settings.ts';
import type { Evaluate, GroupView, State, Vocabulary } from './spec.ts';

export interface Context {
  /** The IEs that `msg.` may name; any message's if the trigger is not known. */
  readonly ies?: Names<string>;
  /** Names the stream of any `random()` inside. */
  readonly purpose: string;
  /** The values that a text literal here may have. */
  readonly words?: Names<string>;
  /** Gathers the positions of the stored values that are read. */
  readonly reads?: Set<number>;
}

const GROUP_KEYS = Names.words('group key', ['id', 'memberIds', ...Object.keys(GROUP_DEFAULTS)] as (keyof GroupView)[]);
const OPERATION_NAMES = new Names('function', Object.entries(OPERATIONS));
const BUILT_IN_NAMES = new Names('name', Object.entries(BUILT_INS));
export const TESTS = ['in', 'anywhere', 'running', 'atLimit', 'belowLimit', 'duration', 'random'];
const NAMESPACES = ['msg', 'request', 'included', 'user', 'profile', 'sender', 'group', 'limit'];

const OPERATORS: Readonly<Record<string, (left: Evaluate, right: Evaluate) => Evaluate>> = {
  or: (left, right) => (runtime) => Boolean(left(runtime) || right(runtime)),
  and: (left, right) => (runtime) => Boolean(left(runtime) && right(runtime)),
  '==': (left, right) => (runtime) => left(runtime) === right(runtime),
  '!=': (left, right) => (runtime) => left(runtime) !== right(runtime),
  '<': (left, right) => (runtime) => Number(left(runtime)) < Number(right(runtime)),
  '<=': (left, right) => (runtime) => Number(left(runtime)) <= Number(right(runtime)),
  '>': (left, right) => (runtime) => Number(left(runtime)) > Number(right(runtime)),
  '>=': (left, right) => (runtime) => Number(left(runtime)) >= Number(right(runtime)),
  '+': (left, right) => (runtime) => Number(left(runtime)) + Number(right(runtime)),
  '-': (left, right) => (runtime) => Number(left(runtime)) - Number(right(runtime)),
  '*': (left, right) => (runtime) => Number(left(runtime)) * Number(right(runtime)),
  '/': (left, right) => (runtime) => Number(left(runtime)) / Number(right(runtime)),
};

const MOST_TERM_USES = 1000;

export class ExpressionCompiler {
  readonly vocabulary: Vocabulary;
  private readonly termNames: Names<string>;
  private readonly terms = new Map<string, { evaluate: Evaluate; uses: number; reads: Set<number> } | 'compiling'>();
  private termUses = 0;
  private readonly words: ReadonlyMap<string, Names<string>>;
  private everyIe: Names<string> | undefined;

  constructor(vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
    this.termNames = Names.words('term', vocabulary.terms.keys());
    this.words = enumerations(vocabulary);
  }

  /** The closed set of texts that a value of this name holds, so that a misspelt one is caught. */
  wordsFor(name: string): Names<string> | undefined {
    const folded = name.toLowerCase();
    return this.words.get(folded) ?? this.words.get(folded.slice(folded.indexOf('.') + 1));
  }

  get anyIe(): Names<string> {
    return (this.everyIe ??= ieNames(this.vocabulary.heard.all, this.vocabulary));
  }

  compile(expression: Expression, context: Context): Evaluate {
    const inner = context.words ? { ...context, words: undefined } : context;
    switch (expression.kind) {
      case 'literal': {
        const typed = expression.value;
        const value = typeof typed === 'string' && context.words ? context.words.get(typed) : typed;
        return () => value;
      }
      case 'name':
        return this.name(expression.name, context);
      case 'call':
        return this.call(expression.name, expression.args, inner);
      case 'not': {
        const operand = this.compile(expression.operand, inner);
        return (runtime) => !operand(runtime);
      }
      case 'choice': {
        const test = this.compile(expression.test, inner);
        const [yes, no] = [this.compile(expression.yes, context), this.compile(expression.no, context)];
        return (runtime) => (test(runtime) ? yes(runtime) : no(runtime));
      }
      case 'binary': {
        const { operator, left, right } = expression;
        const side = (own: Expression, other: Expression): Evaluate =>
          this.compile(own, other.kind === 'name' ? { ...inner, words: this.wordsFor(other.name) } : inner);
        return OPERATORS[operator]!(side(left, right), side(right, left));
      }
    }
  }

  /** The states that the arguments of `in(…)` name. */
  statesOf(args: readonly Expression[]): State[] {
    return args.map((arg) => this.vocabulary.states.get(bareName('in', arg)));
  }

  private name(name: string, context: Context): Evaluate {
    const [space = '', key] = name.split('.');
    if (key !== undefined) return this.member(space, key, context);
    const index = this.vocabulary.slots.find(name)?.index;
    if (index !== undefined) {
      context.reads?.add(index);
      return (runtime) => runtime.values[index]!;
    }
    const term = this.termNames.find(name);
    if (term) return this.term(term, context);
    const builtIn = BUILT_IN_NAMES.find(name);
    if (builtIn) return builtIn[1];
    if (this.vocabulary.states.find(name)) throw new Mistake(`${name} is a state; test it with in(${name})`);
    const known = [...this.vocabulary.slots.names, ...this.termNames.names, ...BUILT_IN_NAMES.names];
    throw new Mistake(unknown('name', name, known));
  }

  private member(space: string, typed: string, context: Context): Evaluate {
    const { profile, counters, messages, indications } = this.vocabulary;
    switch (space.toLowerCase()) {
      case 'msg': {
        const key = (context.ies ?? this.anyIe).get(typed);
        return (runtime) => runtime.ies[key] ?? null;
      }
      case 'request': {
        const key = ieNames([messages.get('SIP INVITE')], this.vocabulary).get(typed);
        return (runtime) => runtime.request[key] ?? null;
      }
      case 'included': {
        const key = this.anyIe.get(typed);
        return (runtime) => runtime.included[key] ?? null;
      }
      case 'user': {
        const key = Names.words('argument', ['to', ...indications.all.flatMap(({ args }) => Object.keys(args))]).get(
          typed,
        );
        return (runtime) => runtime.args[key] ?? null;
      }
      case 'profile': {
        const key = profile.get(typed).name;
        return (runtime) => runtime.profile[key]!;
      }
      case 'sender': {
        const key = profile.get(typed).name;
        return (runtime) => runtime.senderProfile[key] ?? null;
      }
      case 'group': {
        const key = GROUP_KEYS.get(typed);
        const fallback = (GROUP_DEFAULTS as Record<string, Value>)[key] ?? null;
        return (runtime) => (runtime.group ? runtime.group[key] : fallback);
      }
      case 'limit': {
        const counter = counters.get(typed);
        return (runtime) => runtime.limitOf(counter);
      }
      default:
        throw new Mistake(unknown('prefix', space, NAMESPACES));
    }
  }

  private term(name: string, context: Context): Evaluate {
    let term = this.terms.get(name);
    if (term === 'compiling') throw new Mistake(`the term ${name} is defined by itself`);
    if (!term) {
      const { text, place } = this.vocabulary.terms.get(name)!;
      const outer = this.termUses;
      this.termUses = 1;
      this.terms.set(name, 'compiling');
      try {
        term = at(place, () => {
          const reads = new Set<number>();
          const evaluate = this.compile(parseExpression(text), { purpose: name, reads });
          // Terms that each use the last one twice would take for ever to evaluate.
          if (this.termUses > MOST_TERM_USES) throw new Mistake(`${name} expands to over ${MOST_TERM_USES} terms`);
          return { evaluate, uses: this.termUses, reads };
        });
      } finally {
        this.terms.delete(name);
        this.termUses = outer;
      }
      this.terms.set(name, term);
    }
    this.termUses += term.uses;
    for (const index of term.reads) context.reads?.add(index);
    return term.evaluate;
  }

  private call(name: string, args: readonly Expression[], context: Context): Evaluate {
    const { timers, counters, slots } = this.vocabulary;
    const only = (): string => {
      if (args.length !== 1) throw new Mistake(`${name}(…) takes one name`);
      return bareName(name, args[0]!);
    };
    switch (name.toLowerCase()) {
      case 'in': {
        const states = this.statesOf(args);
        if (states.length === 0) throw new Mistake('in(…) needs a state');
        return (runtime) => {
          for (const state of states) if (runtime.stateOf(state.machine) === state) return true;
          return false;
        };
      }
      case 'anywhere': {
        const state = this.vocabulary.states.get(only());
        return (runtime) => runtime.isAnywhereIn(state);
      }
      case 'running': {
        const timer = timers.get(only());
        return (runtime) => runtime.isRunning(timer);
      }
      case 'duration': {
        const timer = timers.get(only());
        if (timer.formula) throw new Mistake(`${timer.name} is computed, so it has no fixed duration`);
        return (runtime) => runtime.durationOf(timer) ?? null;
      }
      case 'atlimit':
      case 'belowlimit': {
        const counter = counters.get(only());
        const { index } = slots.get(counter.name);
        context.reads?.add(index);
        const wanted = name.toLowerCase() === 'atlimit';
        return (runtime) => Number(runtime.values[index]) >= runtime.limitOf(counter) === wanted;
      }
      case 'random': {
        const { purpose } = context;
        if (args.length > 0 || !purpose) throw new Mistake('random() takes nothing, and cannot stand in a guard');
        return (runtime) => runtime.draw(purpose);
      }
    }
    const operation = OPERATION_NAMES.find(name);
    if (!operation) throw new Mistake(unknown('function', name, [...TESTS, ...OPERATION_NAMES.names]));
    const { parameters, apply } = operation;
    if (args.length !== parameters.length) throw new Mistake(`write ${quote(`${name}(${parameters.join(', ')})`)}`);
    const [a, b, c, d] = args.map((arg) => this.compile(arg, context));
    return (runtime) =>
      apply(runtime, a!(runtime), b ? b(runtime) : null, c ? c(runtime) : null, d ? d(runtime) : null);
  }
}

function bareName(test: string, arg: Expression): string {
  if (arg.kind !== 'name') throw new Mistake(`${test}(…) takes names, not values`);
  return arg.name;
}
