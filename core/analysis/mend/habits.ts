// What the text itself tends to write where: the measure by which one edit is likelier than another.
import type { ProcedureRecord, Spec, Step } from '../../spec/index.ts';
import { blockAt, conditionOf, spellStep, stepAt, type Path } from './edits.ts';
import { blocksOf, negated, partsOf, verbOf, wordsIn } from './phrases.ts';
import { Stock } from './stock.ts';

/** How often each thing is written in each setting. */
class Company {
  private readonly settings = new Map<string, number>();
  private readonly together = new Map<string, number>();

  add(things: readonly string[], settings: readonly string[]): void {
    for (const setting of new Set(settings)) {
      this.settings.set(setting, (this.settings.get(setting) ?? 0) + 1);
      for (const thing of new Set(things))
        this.together.set(`${setting}\n${thing}`, (this.together.get(`${setting}\n${thing}`) ?? 0) + 1);
    }
  }

  /** From 0 to 1, by the two settings that speak most for it. The place itself is left out of the count. */
  likelihood(thing: string, settings: readonly string[], isThere = false): number {
    const [first = 0, second = 0] = settings
      .filter((setting) => setting !== thing)
      .map((setting) => {
        const others = (this.together.get(`${setting}\n${thing}`) ?? 0) - Number(isThere);
        return Math.max(0, others) / (Math.max(others + 1, this.settings.get(setting) ?? 0) + 0.3);
      })
      .sort((a, b) => b - a);
    return (2 * first + second) / 3;
  }
}

const openingOf = (record: ProcedureRecord): string[] => [
  ...record.on.flatMap(({ text }) => [`on ${text}`, `on ${verbOf({ text })} in ${record.in[0]?.text}`]),
  ...record.in.map(({ text }) => `in ${text}`),
];

function settingsOf(record: ProcedureRecord, block: Path): string[] {
  const head = block.length > 0 ? [stepAt(record.steps, block).text] : [];
  return [...openingOf(record), ...head, ...blockAt(record.steps, block).map(spellStep)];
}

export class Habits {
  readonly stock: Stock;
  private readonly spec: Spec;
  private readonly company = new Company();
  private readonly guards = new Company();
  private readonly orders = new Map<string, number>();

  /** `spec` has to stand unedited just now. */
  constructor(spec: Spec, circle: string) {
    this.spec = spec;
    this.stock = new Stock(spec, circle);
    for (const { record } of this.stock.procedures) this.learn(record);
  }

  /** From 0 to 1: how much this step belongs among those of that block. */
  stepLikeness(spelling: string, record: ProcedureRecord, block: Path, isThere = false): number {
    const known = this.stock.writtenSteps.has(spelling) ? 0.25 : 0;
    const usual = known + 0.75 * this.company.likelihood(spelling, settingsOf(record, block), isThere);
    return Math.min(
      1,
      Math.max(usual, this.stock.isLacking(spelling) ? 0.6 : 0) + this.timeliness(spelling, record, block),
    );
  }

  /** A timer is started on the way into a state that waits for it, and stopped on the way out. */
  private timeliness(spelling: string, record: ProcedureRecord, block: Path): number {
    const state = this.spec.states.find(/^enter (.*)/.exec(spelling)?.[1] ?? '');
    if (state) {
      const started = blockAt(record.steps, block).flatMap(({ text }) => /^start (\w+)/.exec(text)?.[1] ?? []);
      const isAwaited = (timer: string): boolean =>
        state.procedures.has(`expiry ${timer}`) &&
        !record.in.some(({ text }) => this.spec.states.find(text)?.procedures.has(`expiry ${timer}`));
      return started.some(isAwaited) ? 0.4 : 0.1;
    }
    const [, verb, name] = /^(start|stop) (\w+)/.exec(spelling) ?? [];
    if (!name) return 0;
    const waits = (state: string): boolean => this.spec.states.find(state)?.procedures.has(`expiry ${name}`) ?? false;
    const from = record.in.map(({ text }) => text);
    const entered = blockAt(record.steps, block).flatMap(({ text }) => /^enter (.*)/.exec(text)?.[1] ?? []);
    const isAwaited = (entered.length > 0 ? entered : from).some(waits);
    if (verb === 'start') return isAwaited ? 0.1 : -0.2;
    return from.some(waits) && !isAwaited ? 0.25 : 0;
  }

  /** Likewise, for the opening or for one step. */
  conditionLikeness(condition: string, record: ProcedureRecord, step?: Step): number {
    const settings = step ? (step.body ?? [step]).map(spellStep) : settingsOf(record, []);
    const isWritten = this.stock.writtenConditions.has(condition) || this.spec.terms.has(condition);
    const known = isWritten ? 0.35 : this.stock.writtenConditions.has(negated(condition)) ? 0.2 : 0;
    return known + 0.65 * this.guards.likelihood(condition, settings) - 0.03 * (wordsIn(condition).length - 1);
  }

  /** The positions in a list at which the text would put this step, the likeliest first. */
  positions(step: Step, others: readonly Step[]): number[] {
    const leanings = others.map((other) => this.leaning(other, step));
    // In a text, the IEs of a message are items of the step that generates it.
    const isInDraft = (position: number): boolean =>
      verbOf(step) !== 'include' &&
      /^(generate|include) /.test(others[position - 1]?.text ?? '') &&
      (others[position]?.text ?? '').startsWith('include ');
    const fit = (position: number): number =>
      leanings.reduce((sum, leaning, index) => sum + (index < position ? leaning : -leaning), 0);
    return Array.from({ length: others.length + 1 }, (_, index) => others.length - index)
      .filter((position) => !/^else\b/i.test(others[position]?.text ?? '') && !isInDraft(position))
      .sort((a, b) => fit(b) - fit(a));
  }

  /** From 0 to 1: how much of a procedure's title the title of a permission shares. */
  aptness(permission: string, { title }: ProcedureRecord): number {
    const stems = (text: string): string[] => text.toLowerCase().match(/\b[a-z]{5}/g) ?? [];
    const own = stems(this.spec.profile.get(permission.slice('profile.'.length)).title);
    return stems(title).filter((stem) => own.includes(stem)).length / Math.max(1, stems(title).length);
  }

  private learn(record: ProcedureRecord): void {
    if (record.if) this.learnCondition(record.if.text, settingsOf(record, []));
    for (const block of blocksOf(record)) {
      const steps = blockAt(record.steps, block);
      const spellings = steps.map(spellStep);
      this.company.add(spellings, settingsOf(record, block));
      steps.forEach((step, index) => {
        const condition = conditionOf(step);
        if (condition) this.learnCondition(condition, step.body!.map(spellStep));
        for (const later of steps.slice(index + 1))
          for (const key of [`${step.text}\n${later.text}`, `${verbOf(step)}\n${verbOf(later)}`])
            this.orders.set(key, (this.orders.get(key) ?? 0) + 1);
      });
    }
  }

  private learnCondition(condition: string, settings: readonly string[]): void {
    this.guards.add(partsOf(condition), settings);
  }

  /** Positive if the text tends to write these two in this order. */
  private leaning(first: Step, second: Step): number {
    const share = (a: string, b: string): number => {
      const [forth, back] = [this.orders.get(`${a}\n${b}`) ?? 0, this.orders.get(`${b}\n${a}`) ?? 0];
      return (forth - back) / (forth + back + 1);
    };
    const isLast = (step: Step): number => Number(verbOf(step) === 'enter');
    const usual = share(verbOf(first), verbOf(second)) + isLast(second) - isLast(first);
    return 3 * share(first.text, second.text) + usual;
  }
}
