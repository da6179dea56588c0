// Turns steps into closures, and notes what they may do so that graphs can be drawn without running them.
import { at, Mistake, Names, unknown } from '../text/index.ts';
import { show, type Value } from '../wire/index.ts';
import type { Context, ExpressionCompiler } from './compile-expression.ts';
import type { Step } from './definitions.ts';
import { parseExpression, Tokens, type Expression } from './expression.ts';
import { asDuration, lotteryOf } from './lottery.ts';
import { ieNames, SENDER_SSRC } from './messages.ts';
import { narrow, type Possible } from './possible-states.ts';
import type { Action, Effects, Evaluate, Lottery, Machine, Procedure, Runtime, Slot, State, Timer } from './spec.ts';

/** Every kind of step, as completion and the docs spell it. */
export const STEP_FORMS: Readonly<Record<string, string>> = {
  send: 'send MESSAGE [to USERS] [with IE = VALUE, …]',
  resend: 'resend MESSAGE [to USERS] [with IE = VALUE, …]',
  generate: 'generate MESSAGE',
  include: 'include IE = VALUE, …',
  start: 'start TIMER [= DURATION] [for USER]',
  stop: 'stop TIMER, … [for USER]',
  set: 'set NAME = VALUE',
  store: 'store NAME, …',
  increment: 'increment COUNTER',
  clear: 'clear NAME, …',
  enter: 'enter STATE',
  create: 'create MACHINE',
  release: 'release MACHINE',
  establish: 'establish media from SDP',
  end: 'end media',
  raise: 'raise SIGNAL',
  request: 'request INDICATION [with ARGUMENT = VALUE, …]',
  follow: 'follow CLAUSE [steps FIRST to LAST]',
  notify: 'notify TEXT',
  skip: 'skip',
  nothing: 'nothing',
  unread: 'unread WORDS',
};

export interface Surroundings {
  readonly expressions: ExpressionCompiler;
  readonly ies: Context['ies'];
  readonly effects: Effects;
  readonly signal: (name: string) => string;
  readonly referenced: (clause: string) => Procedure;
}

type Assignment = readonly [key: string, value: Evaluate];

export class StepCompiler {
  private readonly around: Surroundings;
  /** What earlier steps have generated and included, which may give a `send` the IEs that it lacks. */
  private readonly prepared = new Set<string>();

  constructor(around: Surroundings) {
    this.around = around;
  }

  block(steps: readonly Step[], possible: Possible): Action {
    const actions: Action[] = [];
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index]!;
      if (!step.body) {
        actions.push(
          tied(
            step,
            at(step.place, () => this.step(step, possible)),
          ),
        );
        continue;
      }
      const chain = [step];
      while (steps[index + 1]?.body && /^else\b/i.test(steps[index + 1]!.text)) chain.push(steps[++index]!);
      actions.push(this.branches(chain, possible));
    }
    return all(actions);
  }

  private branches(chain: readonly Step[], possible: Possible): Action {
    let rest = possible;
    const branches = chain.map((step, index) =>
      at(step.place, () => {
        const { text, body = [] } = step;
        const match = (index === 0 ? /^if (.+)$/i : /^else(?: if (.+))?$/i).exec(text);
        if (!match || chain[index - 1]?.text.toLowerCase() === 'else') throw new Mistake('this "else" has no "if"');
        const condition = parseExpression(match[1] ?? 'true');
        const test = this.value(condition, 'if');
        const run = tied(step, this.block(body, narrow(rest, condition, true, this.around.expressions)));
        rest = narrow(rest, condition, false, this.around.expressions);
        return { test, run };
      }),
    );
    return (runtime) => {
      for (let i = 0; i < branches.length; i++) if (branches[i]!.test(runtime)) return branches[i]!.run(runtime);
      return false;
    };
  }

  private value(expression: Expression, purpose: string): Evaluate {
    const { expressions, ies, effects } = this.around;
    return expressions.compile(expression, {
      ies,
      purpose,
      words: expressions.wordsFor(purpose),
      reads: effects.reads,
    });
  }

  private assignments(tokens: Tokens, keys: Names<string>): Assignment[] {
    return tokens.several(() => {
      const key = keys.get(tokens.name('a name'));
      tokens.expect('=');
      return [key, this.value(tokens.expression(), key)];
    });
  }

  private step(step: Step, possible: Possible): Action {
    const [typed = '', ...words] = step.text.split(' ');
    const verb = typed.toLowerCase();
    const rest = words.join(' ');
    if (verb === 'if' || verb === 'else') throw new Mistake('end this line with a colon, and list its steps below');
    if (!Object.hasOwn(STEP_FORMS, verb)) throw new Mistake(unknown('step', typed, Object.keys(STEP_FORMS)));
    if (!rest && STEP_FORMS[verb] !== verb) throw new Mistake(`write "${STEP_FORMS[verb]}"`);
    if (verb === 'send' || verb === 'resend') return this.send(rest, verb === 'resend');
    if (verb === 'generate') return this.generate(rest);
    if (verb === 'unread') return (runtime) => runtime.reachUnread(step, rest);
    if (verb === 'notify') return this.notify(rest);
    if (verb === 'follow') return this.follow(rest, possible);
    const tokens = new Tokens(rest);
    const action = this.tokenStep(verb, tokens, possible);
    tokens.end();
    return action;
  }

  private tokenStep(verb: string, tokens: Tokens, possible: Possible): Action {
    const { slots, states, machines, indications, stored } = this.around.expressions.vocabulary;
    const slot = (): Slot => slots.get(tokens.name('a stored value'));
    const assign = (target: Slot, expression: Expression): Action => {
      const value = this.value(expression, target.name);
      this.around.effects.writes.add(target.index);
      return (runtime) => runtime.store(target, value(runtime));
    };
    const media = (): Slot => slots.get([...stored.values()].find(({ role }) => role === 'media')?.name ?? 'media');

    switch (verb) {
      case 'start':
        return this.start(tokens);
      case 'stop':
        return this.stop(tokens);
      case 'set': {
        const target = slot();
        tokens.expect('=');
        return assign(target, tokens.expression());
      }
      case 'store':
        return all(tokens.several(slot).map((target) => assign(target, { kind: 'name', name: `msg.${target.name}` })));
      case 'clear':
        return this.clear(tokens.several(slot));
      case 'increment': {
        const target = slot();
        return (runtime) => runtime.store(target, Number(runtime.values[target.index]) + 1);
      }
      case 'establish':
        tokens.expect('media');
        tokens.expect('from');
        return assign(media(), tokens.expression());
      case 'end':
        tokens.expect('media');
        return this.clear([media()]);
      case 'include': {
        const ies = this.assignments(tokens, this.around.expressions.anyIe);
        for (const [key] of ies) this.prepared.add(key);
        return (runtime) => ies.forEach(([key, value]) => runtime.include(key, value(runtime)));
      }
      case 'enter': {
        const state = states.get(tokens.name('a state'));
        this.noteMoves(possible, state);
        return (runtime) => runtime.enter(state);
      }
      case 'create':
      case 'release': {
        const machine = machines.get(tokens.name('a machine'));
        if (!machine.created) throw new Mistake(`${machine.name} always exists, so it cannot be ${verb}d`);
        if (verb === 'create') this.around.signal(`created.${machine.name}`);
        return verb === 'create' ? (runtime) => runtime.create(machine) : (runtime) => runtime.release(machine);
      }
      case 'raise': {
        const trigger = this.around.signal(tokens.name('a signal'));
        return (runtime) => runtime.raise(trigger);
      }
      case 'request': {
        const indication = indications.get(tokens.name('an indication'));
        const keys = Names.words('argument', Object.keys(indication.args));
        const args = tokens.accept('with') ? this.assignments(tokens, keys) : [];
        return (runtime) => runtime.ask(indication, { ...indication.defaults, ...evaluateAll(args, runtime) });
      }
      default:
        return () => verb === 'skip';
    }
  }

  private clear(targets: readonly Slot[]): Action {
    for (const { index } of targets) this.around.effects.writes.add(index);
    return (runtime) => {
      for (let i = 0; i < targets.length; i++) runtime.store(targets[i]!, null);
    };
  }

  private noteMoves(possible: Possible, to: State, among: readonly State[] = to.machine.states): void {
    const machine: Machine = to.machine;
    for (const from of possible.get(machine) ?? machine.states) {
      if (among.includes(from)) this.around.effects.moves.push({ from, to });
    }
  }

  private start(tokens: Tokens): Action {
    const timer = this.around.expressions.vocabulary.timers.get(tokens.name('a timer'));
    const given = tokens.accept('=') ? this.value(tokens.expression(), timer.name) : undefined;
    const key = this.timerKey(tokens);
    const [formula, lottery] = timer.formula ? at(timer.formula.place, () => this.formula(timer)) : [];
    this.around.effects.starts.add(timer.name);
    return (runtime) => {
      const set = given ? given(runtime) : runtime.durationOf(timer);
      if (set === undefined && lottery && !key) return runtime.startByLot(timer, lottery, '');
      const duration = asDuration(set === undefined ? formula?.(runtime) : set);
      runtime.start(timer, duration, key ? plain(key(runtime)) : '');
    };
  }

  private formula({ name, formula }: Timer): [Evaluate, Lottery | undefined] {
    const expression = parseExpression(formula!.text);
    const evaluate = this.value(expression, name);
    return [evaluate, lotteryOf(expression, evaluate, this.around.expressions.vocabulary)];
  }

  private stop(tokens: Tokens): Action {
    const timers = tokens.several(() => this.around.expressions.vocabulary.timers.get(tokens.name('a timer')));
    const key = this.timerKey(tokens);
    for (const timer of timers) this.around.effects.stops.add(timer.name);
    return (runtime) => {
      for (let i = 0; i < timers.length; i++) runtime.stop(timers[i]!, key ? plain(key(runtime)) : '');
    };
  }

  private timerKey(tokens: Tokens): Evaluate | undefined {
    return tokens.accept('for') ? this.value(tokens.expression(), 'for') : undefined;
  }

  private generate(name: string): Action {
    const message = this.around.expressions.vocabulary.messages.get(name);
    this.prepared.add(message.name);
    return (runtime) => runtime.generate(message);
  }

  /** An IE that the step gives beats an included one, which beats its value in the last such message, or its default. */
  private send(rest: string, again: boolean): Action {
    const { vocabulary } = this.around.expressions;
    // A message's own name may have "to" or "with" in it.
    const splits = [...Array.from(rest.matchAll(/ (?:with|to)(?= )/gi), ({ index }) => index), rest.length];
    const split = splits.findLast((end) => vocabulary.messages.find(rest.slice(0, end))) ?? splits[0]!;
    const message = vocabulary.messages.get(rest.slice(0, split));
    const tokens = new Tokens(rest.slice(split));
    const to = tokens.accept('to') ? this.value(tokens.expression(), 'to') : undefined;
    const given = tokens.accept('with') ? this.assignments(tokens, ieNames([message], vocabulary)) : [];
    tokens.end();
    const { effects } = this.around;
    const last = again ? message.last : undefined;
    if (again && !last)
      throw new Mistake(`only a MONP or floor control message can be sent again, and not ${message.name}`);
    const defaults = message.mandatory
      .filter((key) => !given.some(([name]) => name === key))
      .map((key): Assignment => [
        key,
        this.defaultOf(key, again || this.prepared.has(key) || this.prepared.has(message.name)),
      ]);
    effects.sends.add(message.name);
    if (last) effects.reads.add(last.index);
    return (runtime) => {
      const included = runtime.takeIncluded(message);
      const ies = evaluateAll(defaults, runtime);
      if (last) Object.assign(ies, runtime.values[last.index]);
      for (const key in included) {
        if (included[key] === undefined) delete ies[key];
        else ies[key] = included[key];
      }
      runtime.send(message, evaluateAll(given, runtime, ies), to?.(runtime));
    };
  }

  /** An IE that the step does not give carries its own default, or else the stored value or term of its name. */
  private defaultOf(key: string, mayLack: boolean): Evaluate {
    const { ies, slots, terms } = this.around.expressions.vocabulary;
    if (key === SENDER_SSRC) return (runtime) => runtime.ssrc;
    const { default: own, stored: name = key } = ies.find(key) ?? {};
    // A default may name an IE that this procedure's own message lacks.
    if (own)
      return at(own.place, () =>
        this.around.expressions.compile(parseExpression(own.text), { purpose: key, reads: this.around.effects.reads }),
      );
    if (!slots.find(name) && !terms.has(name)) {
      if (mayLack) return () => null;
      throw new Mistake(`this step must give ${name}, since nothing of that name is stored: add "with ${name} = …"`);
    }
    return this.value({ kind: 'name', name }, key);
  }

  /** Braces in the text hold expressions. */
  private notify(text: string): Action {
    const pieces = text
      .split(/\{([^}]*)\}/)
      .map((piece, index) => (index % 2 === 0 ? () => piece : this.value(parseExpression(piece), 'notify')));
    return (runtime) => runtime.notify(() => pieces.map((piece) => plain(piece(runtime))).join(''));
  }

  /** The steps run as this procedure's own, since they may use its message. */
  private borrow(clause: string, first: string, last: string, possible: Possible): Action {
    const { steps } = this.around.referenced(clause).record;
    const labels = steps.map(({ label }) => label?.split(' ')[0]);
    const [from, to] = [labels.indexOf(first), labels.lastIndexOf(last)];
    if (labels.every((label) => label === undefined))
      throw new Mistake(`the bench's own record of ${clause} has no step labels, so that clause must be given too`);
    if (from < 0 || to < from)
      throw new Mistake(`${clause} has no step ${from < 0 ? first : `${last} after step ${first}`}`);
    return this.block(steps.slice(from, to + 1), possible);
  }

  private follow(clause: string, possible: Possible): Action {
    const range = /^(\S+) steps (\w+) to (\w+)$/.exec(clause);
    if (range) return this.borrow(range[1]!, range[2]!, range[3]!, possible);
    const procedure = this.around.referenced(clause);
    const { effects } = this.around;
    for (const { from, to } of procedure.effects.moves) this.noteMoves(possible, to, [from]);
    for (const kind of ['sends', 'starts', 'stops'] as const) {
      for (const name of procedure.effects[kind]) effects[kind].add(name);
    }
    for (const kind of ['reads', 'writes'] as const) {
      for (const index of procedure.effects[kind]) effects[kind].add(index);
    }
    return (runtime) => runtime.follow(procedure);
  }
}

const plain = (value: Value): string => (typeof value === 'string' ? value : show(value));

/** A step from a document says when it is reached, so that its words can be lit. */
function tied(step: Step, action: Action): Action {
  return step.sentence === undefined ? action : (runtime) => (runtime.reach(step), action(runtime));
}

/** One after the other, until one skips the rest. */
function all(actions: readonly Action[]): Action {
  if (actions.length === 1) return actions[0]!;
  return (runtime) => {
    for (let i = 0; i < actions.length; i++) if (actions[i]!(runtime)) return true;
    return false;
  };
}

/** A value of none leaves its key out. */
function evaluateAll(
  assignments: readonly Assignment[],
  runtime: Runtime,
  values: Record<string, Value> = {},
): Record<string, Value> {
  for (let i = 0; i < assignments.length; i++) {
    const assignment = assignments[i]!;
    const value = assignment[1](runtime);
    if (value !== null) values[assignment[0]] = value;
  }
  return values;
}
