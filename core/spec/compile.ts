// Compiles a revision's records. One procedure runs per machine and event: where two match, the one for a counter's
// limit beats the repeat, and otherwise the first wins.
import { at, BadInput, LIMITS, Mistake, Names, quote, refuse, unknown, type Problem } from '../text/index.ts';
import { ExpressionCompiler } from './compile-expression.ts';
import { StepCompiler } from './compile-steps.ts';
import { procedureId, type Definitions, type Phrase, type ProcedureRecord } from './definitions.ts';
import { parseExpression, type Expression } from './expression.ts';
import { LazyProcedure, type Body } from './lazy-procedure.ts';
import { ieNames } from './messages.ts';
import { narrow, needsLimit, type Possible } from './possible-states.ts';
import type { Effects, Message, Procedure, Spec, State, Vocabulary } from './spec.ts';
import { buildVocabulary } from './vocabulary.ts';

/** The SIP transaction layer raises this when a time-out or a 481 ends a dialog. */
export const DIALOG_LOST = 'signal sip.lost';
export const TRIGGER_KINDS = ['user', 'receive', 'expiry', 'signal', 'entered'];

/**
 * With `lazy`, steps are compiled when first used. That halves the start-up, but only suits records known to be right,
 * so `unedited` still compiles a user's at once.
 */
export function compile(name: string, definitions: Definitions, lazy: boolean | 'unedited' = false): Spec {
  const problems: Problem[] = [];
  const attempt = <Result>(user: string, work: () => Result): Result[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      problems.push(...error.problems.map((problem) => blameDeletion(problem, user, definitions)));
      return [];
    }
  };
  const fail = (): never => {
    const distinct = new Map(problems.map((problem) => [`${problem.file}:${problem.line}`, problem]));
    throw new BadInput([...distinct.values()].slice(0, 20));
  };

  const vocabulary = attempt('another record', () => buildVocabulary(definitions))[0] ?? fail();
  const compiler = new ProcedureCompiler(definitions, vocabulary, lazy);
  const check = (user: string, { text, place }: Phrase): unknown =>
    attempt(user, () => at(place, () => compiler.expressions.compile(parseExpression(text), { purpose: user })));
  if (lazy !== true)
    for (const [term, { place }] of definitions.terms) check(`the term ${term}`, { text: term, place });
  for (const { name: timer, formula } of vocabulary.timers.all) if (formula) check(timer, formula);
  const procedures = definitions.procedures.flatMap((record) =>
    attempt(procedureId(record), () => compiler.procedure(record)),
  );
  if (problems.length === 0 && lazy !== 'unedited') attempt('a procedure', () => compiler.checkSignals());
  if (problems.length > 0) fail();

  register(procedures, vocabulary);
  const reasons = new Map([...definitions.implied].map(([key, { reason = key }]) => [key, reason]));
  return { ...vocabulary, name, title: definitions.title, procedures, unread: [...definitions.unread.keys()], reasons };
}

/** A built-in procedure has no line to blame when a change deletes or alters something that it uses. */
function blameDeletion(problem: Problem, user: string, { deleted, altered }: Definitions): Problem {
  const name = /^unknown [^"]+"([^"]+)"|^this step must give (\w+)/.exec(problem.cause)?.slice(1).join('') ?? '';
  const place = deleted.get(name);
  if (place) return { ...place, cause: `${name} is deleted here, but ${user} still uses it` };
  const edit = problem.line ? undefined : altered.get(name);
  return edit ? { ...edit, cause: `this change breaks ${user}: ${problem.cause}` } : problem;
}

function register(procedures: readonly Procedure[], { families }: Vocabulary): void {
  for (const procedure of procedures.toSorted((a, b) => Number(b.atLimit) - Number(a.atLimit))) {
    const { machine } = procedure;
    for (const trigger of procedure.triggers) {
      for (const state of procedure.states) {
        state.procedures.set(trigger, [...(state.procedures.get(trigger) ?? []), procedure]);
      }
      for (const family of machine.families) {
        const { listeners } = families.get(family);
        const machines = new Set([...(listeners.get(trigger) ?? []), machine]);
        listeners.set(
          trigger,
          [...machines].sort((a, b) => a.index - b.index),
        );
      }
    }
  }
}

class ProcedureCompiler {
  readonly expressions: ExpressionCompiler;
  private readonly vocabulary: Vocabulary;
  private readonly lazy: boolean | 'unedited';
  private readonly referable: Names<ProcedureRecord>;
  private readonly done = new Map<ProcedureRecord, Procedure>();
  private readonly open = new Set<ProcedureRecord>();
  private readonly raised = new Set([DIALOG_LOST]);
  private readonly awaited: Phrase[] = [];

  constructor(definitions: Definitions, vocabulary: Vocabulary, lazy: boolean | 'unedited') {
    this.vocabulary = vocabulary;
    this.lazy = lazy;
    this.expressions = new ExpressionCompiler(vocabulary);
    this.referable = new Names(
      'clause to follow',
      definitions.procedures.map((record) => [procedureId(record), record]),
    );
  }

  procedure(record: ProcedureRecord): Procedure {
    if (this.open.has(record)) throw new Mistake(`${procedureId(record)} ends up following itself`);
    if (this.open.size > LIMITS.nesting) throw new Mistake('clauses follow one another too deeply');
    this.open.add(record);
    try {
      if (!this.done.has(record))
        this.done.set(
          record,
          at(record.place, () => this.build(record)),
        );
      return this.done.get(record)!;
    } finally {
      this.open.delete(record);
    }
  }

  /** A user's misspelt signal would otherwise never arrive. */
  checkSignals(): void {
    for (const { text, place } of this.awaited) {
      const names = [...this.raised].map((trigger) => trigger.slice('signal '.length));
      if (place.line && !names.includes(text)) refuse(place, unknown('signal', text, names));
    }
  }

  private build(record: ProcedureRecord): Procedure {
    const { states: stateNames, machines } = this.vocabulary;
    const states = [...new Set(record.in.map(({ text, place }) => at(place, () => stateNames.get(text))))];
    const named = record.machine && at(record.machine.place, () => machines.get(record.machine!.text));
    const machine = states[0]?.machine ?? named;
    if (!machine || (states.length === 0) !== (record.on.length === 0)) {
      throw new Mistake('a procedure needs both "in" and "on", or else "machine" if others only follow it');
    }
    const stranger = states.find((state) => state.machine !== machine);
    if (stranger) throw new Mistake(`${stranger.name} is not a state of ${machine.name}; test it with in(…) in "if"`);

    const heard: Message[] = [];
    const triggers = [...new Set(record.on.map((on) => at(on.place, () => this.trigger(on, heard))))];
    const { if: test } = record;
    const condition = test && at(test.place, () => parseExpression(test.text));
    const head = { record, machine, states, triggers, atLimit: condition !== undefined && needsLimit(condition) };
    const procedure = new LazyProcedure(head, () =>
      this.body(record, condition, states, triggers.length === 0 ? undefined : ieNames(heard, this.vocabulary)),
    );
    if (!this.lazy || (this.lazy === 'unedited' && record.edited)) procedure.complete();
    return procedure;
  }

  private body(
    record: ProcedureRecord,
    condition: Expression | undefined,
    states: readonly State[],
    ies: Names<string> | undefined,
  ): Body {
    let possible: Possible = new Map(states.length > 0 ? [[states[0]!.machine, states]] : []);
    const effects: Effects = {
      moves: [],
      sends: new Set(),
      starts: new Set(),
      stops: new Set(),
      reads: new Set(),
      writes: new Set(),
    };
    let guard: Procedure['guard'];
    if (condition) {
      at(record.if!.place, () => {
        guard = this.expressions.compile(condition, { ies, purpose: '', reads: effects.reads });
        possible = narrow(possible, condition, true, this.expressions);
      });
    }

    const run = new StepCompiler({
      expressions: this.expressions,
      ies,
      effects,
      signal: (name) => {
        const trigger = `signal ${name.toLowerCase()}`;
        this.raised.add(trigger);
        return trigger;
      },
      referenced: (clause) => this.procedure(this.referable.get(clause)),
    }).block(record.steps, possible);
    const moves = new Map(effects.moves.map((move) => [`${move.from.index} ${move.to.index}`, move]));
    return { guard, run, effects: { ...effects, moves: [...moves.values()] } };
  }

  private trigger({ text, place }: Phrase, heard: Message[]): string {
    const [kind = '', ...words] = text.split(' ');
    const name = words.join(' ');
    switch (kind.toLowerCase()) {
      case 'user':
        return this.vocabulary.indications.get(name).trigger;
      case 'expiry':
        return this.vocabulary.timers.get(name).trigger;
      case 'entered':
        return this.vocabulary.states.get(name).entered;
      case 'receive':
        heard.push(this.vocabulary.heard.get(name));
        return heard.at(-1)!.trigger;
      case 'signal':
        this.awaited.push({ text: name.toLowerCase(), place });
        return `signal ${name.toLowerCase()}`;
      default:
        throw new Mistake(`a trigger starts with one of ${TRIGGER_KINDS.join(', ')}; not with ${quote(kind)}`);
    }
  }
}
