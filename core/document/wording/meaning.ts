// What a record does, as a text that is the same however the record spells it. Equal texts mean equal behaviour;
// the reverse need not hold.
import { buildVocabulary, procedureId } from '../../spec/index.ts';
import type { Definitions, Expression, ProcedureRecord } from '../../spec/index.ts';
import { needsLimit } from '../../spec/possible-states.ts';
import { SIP_KEY_KINDS } from '../../wire/index.ts';
import { forkOf, leavesOut } from './branching.ts';
import { firstChoice, isComparison, isLiteral, literal, mapChildren, nameOf, Naming, print } from './expressions.ts';
import { branchOf, instructionsOf, mapValues, spell, type Instruction } from './instructions.ts';
import { inLongForm, type LongStep } from './messages.ts';
import { ALWAYS, NEVER, type Truth, type Truths } from './truth.ts';

/** What is done under each of some conditions that exclude one another. */
type Cases = readonly (readonly [when: Truth, does: string])[];

export class Meanings {
  readonly definitions: Definitions;
  readonly naming: Naming;
  private readonly truths: Truths;
  private readonly known = new Map<ProcedureRecord, string>();

  /** Only meanings that share their `truths` can be compared. */
  constructor(definitions: Definitions, truths: Truths) {
    this.definitions = definitions;
    this.naming = new Naming(buildVocabulary(definitions));
    this.truths = truths;
  }

  of(record: ProcedureRecord): string {
    if (!this.known.has(record)) {
      const head = [
        this.occasionsOf(record).sort(),
        this.machineOf(record),
        this.guardOf(record),
        this.isForLimit(record),
      ];
      this.known.set(record, `${head.join('|')}|${this.text(this.block(inLongForm(record.steps, this.naming)))}`);
    }
    return this.known.get(record)!;
  }

  /** Each state with each trigger. */
  private occasionsOf(record: ProcedureRecord): string[] {
    const { states } = this.naming.vocabulary;
    const all = record.in.flatMap(({ text }) =>
      record.on.map((on) => `${states.get(text).name} ${on.text.toLowerCase()}`),
    );
    return [...new Set(all)];
  }

  private guardOf({ if: guard }: ProcedureRecord): Truth {
    return guard ? this.truth(this.full(this.naming.parse(guard.text))) : ALWAYS;
  }

  /** They may both claim one event, and neither wins for being the procedure for a counter's limit. */
  areRivals(a: ProcedureRecord, b: ProcedureRecord): boolean {
    const { truths } = this;
    const theirs = this.occasionsOf(b);
    if (!this.occasionsOf(a).some((one) => theirs.includes(one)) || this.isForLimit(a) !== this.isForLimit(b))
      return false;
    const { states } = this.naming.vocabulary;
    // A machine is in one state, and a name has one value.
    const subjectOf = (atom: string): string | undefined =>
      states.find(/^in\((.*)\)$/.exec(atom)?.[1] ?? '')?.machine.name ?? /^(?:"[^"]*"|\d+) == (.*)$/.exec(atom)?.[1];
    return truths.canHold(truths.and(this.guardOf(a), this.guardOf(b)), subjectOf);
  }

  private isForLimit({ if: guard }: ProcedureRecord): boolean {
    return guard !== undefined && needsLimit(this.naming.parse(guard.text));
  }

  private machineOf({ machine }: ProcedureRecord): string {
    return machine ? this.naming.vocabulary.machines.get(machine.text).name : '';
  }

  /** A term that stays is told from another of its name by what it stands for. */
  private full(expression: Expression): Expression {
    const marked = (part: Expression): Expression => {
      const term = this.naming.termOf(part);
      return term ? { kind: 'call', name: print(part), args: [this.full(term)] } : mapChildren(part, marked);
    };
    return marked(this.naming.expanded(expression));
  }

  private truth(expression: Expression): Truth {
    const { truths } = this;
    if (expression.kind === 'literal') return expression.value ? ALWAYS : NEVER;
    if (expression.kind === 'not') return truths.not(this.truth(expression.operand));
    if (expression.kind === 'binary' && (expression.operator === 'and' || expression.operator === 'or'))
      return truths[expression.operator](this.truth(expression.left), this.truth(expression.right));
    const choice = firstChoice(expression);
    if (choice) return truths.choose(this.truth(choice.test), this.truth(choice.yes), this.truth(choice.no));
    if (expression.kind === 'binary' && isComparison(expression.operator))
      return this.comparison(expression.left, expression.operator, expression.right);
    if (expression.kind === 'call' && expression.name === 'belowLimit')
      return truths.not(this.truth({ ...expression, name: 'atLimit' }));
    if (expression.kind === 'call' && expression.name === 'in')
      return expression.args.map((state) => truths.atom(`in(${print(state)})`)).reduce((a, b) => truths.or(a, b));
    return truths.atom(print(expression));
  }

  private comparison(left: Expression, operator: string, right: Expression): Truth {
    const { truths, naming } = this;
    if (operator === '!=') return truths.not(this.comparison(left, '==', right));
    if (operator === '>' || operator === '>=') return this.comparison(right, operator.replace('>', '<'), left);
    if (operator === '<=') return truths.not(this.comparison(right, '<', left));
    const isCount = (one: Expression): boolean => one.kind === 'call' && one.name === 'count';
    if (operator === '<' && isLiteral(left, 0) && isCount(right)) return this.comparison(right, '!=', left);
    if (operator === '<') return truths.atom(`${print(left, 4)} < ${print(right, 4)}`);
    if (left.kind === 'literal') {
      if (right.kind === 'literal') return left.value === right.value ? ALWAYS : NEVER;
      return this.comparison(right, operator, left);
    }
    const key = /^(?:msg|request)\.(\w+)$/.exec(print(left))?.[1] ?? '';
    if (isLiteral(right, true) && (naming.isTest(left) || naming.isFlag(key) || SIP_KEY_KINDS[key] === 'boolean'))
      return this.truth(left);
    if (
      isLiteral(right, false)
        ? naming.isTest(left)
        : isLiteral(right, null) && naming.vocabulary.ies.find(key)?.format === 'flag'
    )
      return truths.not(this.truth(left));
    return truths.atom([print(left, 4), print(right, 4)].sort().join(' == '));
  }

  private block(steps: readonly LongStep[]): Cases[] {
    const all: Cases[] = [];
    let rest = ALWAYS;
    for (const step of steps) {
      if (step.isDoubtful) all.push([[ALWAYS, 'perhaps']]);
      if (!step.body) {
        all.push(...instructionsOf(step.text, this.naming).flatMap((one) => this.instruction(one, step)));
        continue;
      }
      const { isElse, test = literal(true) } = branchOf(step, this.naming);
      const [before, truth] = [isElse ? all.pop()! : [], this.truth(this.full(test))];
      if (!isElse) rest = ALWAYS;
      all.push([...before, ...this.under(this.truths.and(rest, truth), this.block(step.body))]);
      rest = this.truths.and(rest, this.truths.not(truth));
    }
    return all.filter((cases) => this.text([cases]) !== '');
  }

  private under(when: Truth, body: readonly Cases[]): Cases {
    const cases: Cases = body.length === 1 ? body[0]! : [[ALWAYS, this.text(body)]];
    return cases.map(([inner, does]) => [this.truths.and(when, inner), does]);
  }

  private instruction(given: Instruction, step: LongStep): Cases[] {
    const { naming, truths } = this;
    if (given.verb === 'clear')
      return given.names.flatMap((key) => this.instruction({ verb: 'set', key, value: literal(null) }, step));
    if (given.verb === 'increment') {
      const value: Expression = { kind: 'binary', operator: '+', left: nameOf(given.name), right: literal(1) };
      return this.instruction({ verb: 'set', key: given.name, value }, step);
    }
    if (given.verb === 'follow') return this.follow(given.name);
    const cases = (one: Instruction): Cases => {
      const fork = forkOf(one, naming);
      if (!fork)
        return [
          [
            ALWAYS,
            !leavesOut(one, naming) ? spell(one) : step.isFirst ? '' : spell(mapValues(one, () => literal(null))),
          ],
        ];
      const truth = this.truth(fork.test);
      return [...this.under(truth, [cases(fork.yes)]), ...this.under(truths.not(truth), [cases(fork.no)])];
    };
    return [cases(mapValues(given, (value) => this.full(value)))];
  }

  /** Steps that are borrowed by their labels count for what they are, since labels move. */
  private follow(target: string): Cases[] {
    const [, clause = '', first, last] = /^(\S+) steps (\w+) to (\w+)$/.exec(target) ?? [];
    const { steps = [] } = this.definitions.procedures.find((one) => procedureId(one) === clause) ?? {};
    const labels = steps.map(({ label }) => label?.split(' ')[0]);
    return steps.length > 0
      ? this.block(inLongForm(steps.slice(labels.indexOf(first), labels.lastIndexOf(last) + 1), this.naming))
      : [[[ALWAYS, `follow ${target.toLowerCase()}`]]];
  }

  private text(block: readonly Cases[]): string {
    const { truths } = this;
    const texts = block.map((cases) => {
      const merged = new Map<string, Truth>();
      for (const [when, does] of cases)
        if (does && when !== NEVER) merged.set(does, truths.or(merged.get(does) ?? NEVER, when));
      // To stop a timer that is not running does nothing.
      const isIdle = (does: string, when: Truth): boolean =>
        merged.size === 1 && /^stop \w+$/.test(does) && when === truths.atom(`running(${does.slice('stop '.length)})`);
      return [...merged]
        .map(([does, when]) => (when === ALWAYS || isIdle(does, when) ? does : `[${when}: ${does}]`))
        .sort()
        .join('');
    });
    return texts.filter(Boolean).join('; ');
  }
}
