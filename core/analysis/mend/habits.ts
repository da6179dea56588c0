// What the text itself tends to write. All that a repair may insert comes from here: the steps and conditions of the
// machines concerned, and the plainest ones that their timers, states, messages and stored values allow.
import {
  parseExpression,
  SENDER_SSRC,
  stepLines,
  type Machine,
  type Message,
  type Procedure,
  type ProcedureRecord,
} from '../../spec/index.ts';
import type { Spec, Step } from '../../spec/index.ts';
import { blockAt, conditionOf, everyPath, operandsOf, phrase, spellStep, stepAt, type Path } from './edits.ts';

export const verbOf = ({ text }: Pick<Step, 'text'>): string => text.split(' ', 1)[0]!.toLowerCase();

/** Steps that change nothing that a property could see. */
export const isInert = (step: Step): boolean => ['notify', 'nothing', 'unread'].includes(verbOf(step));

/** Machines that share their timers and stored values have the same. */
export const circleOf = ({ role, name, families, shared }: Machine): string =>
  role === 'floor' ? name : (families[shared ? 1 : 0] ?? name);

export const wordsIn = (text: string): string[] => text.match(/[A-Za-z]\w*(?::[\w-]+|\.\w+)?/g) ?? [];

const isUser = (name: string): boolean => /user(?!s|Location)|caller|callee/i.test(name);

const bare = ({ text, body }: Step): Step => ({ ...phrase(text), ...(body && { body: body.map(bare) }) });

function negated(condition: string): string {
  if (/^not [\w.]+(\([^()]*\))?$/.test(condition)) return condition.slice('not '.length);
  if (/^[\w.]+(\([^()]*\))?$/.test(condition)) return `not ${condition}`;
  const [, left, sign, right] = /^([\w.]+) ([=!])= ([\w.]+|"[^"]*")$/.exec(condition) ?? [];
  return left ? `${left} ${sign === '=' ? '!' : '='}= ${right}` : `not (${condition})`;
}

function partsOf(condition: string): string[] {
  const inner = /^\((.*)\)$/.exec(condition)?.[1];
  if (inner && !/^[^(]*\)/.test(inner)) return partsOf(inner);
  const parts = [operandsOf(condition, 'or'), operandsOf(condition, 'and')].find(({ length }) => length > 1);
  return [condition, ...(parts && !/ if /.test(condition) ? parts.flatMap(partsOf) : [])];
}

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

export const blocksOf = ({ steps }: ProcedureRecord): Path[] => [
  [],
  ...everyPath(steps).filter((path) => stepAt(steps, path).body),
];

export class Habits {
  /** By its spelling. */
  readonly steps = new Map<string, Step>();
  private readonly spec: Spec;
  private readonly machines: readonly Machine[];
  private readonly procedures: readonly Procedure[];
  private readonly words: ReadonlySet<string>;
  private readonly writtenSteps = new Set<string>();
  private readonly writtenConditions = new Set<string>();
  private elsewhere: ReadonlySet<string> | undefined;
  private readonly ownWords = new Map<Machine, ReadonlySet<string>>();
  /** By `MACHINE NAME`, the states that each machine's procedures enter, and the values that they write. */
  private readonly entries = new Set<string>();
  /** Of the whole revision. */
  private readonly everyStep: readonly string[];
  private readonly lacking = new Map<string, boolean>();
  private readonly company = new Company();
  private readonly guards = new Company();
  private readonly orders = new Map<string, number>();

  /** `spec` has to stand unedited just now. */
  constructor(spec: Spec, circle: string) {
    this.spec = spec;
    this.machines = spec.machines.all.filter((machine) => circleOf(machine) === circle);
    this.procedures = spec.procedures.filter(({ machine }) => this.machines.includes(machine));
    this.words = this.wordsOf(this.procedures);
    this.everyStep = spec.procedures.flatMap(({ record }) => stepLines(record.steps).map(({ text }) => text));
    for (const { record, machine } of this.procedures) {
      this.learn(record);
      for (const { text } of stepLines(record.steps))
        for (const name of /^(?:enter|set|store) ([^=]*?)(?: =|$)/.exec(text)?.[1]!.split(', ') ?? [])
          this.entries.add(`${machine.name} ${name}`);
    }
    for (const text of this.plainSteps()) if (!this.steps.has(text)) this.steps.set(text, phrase(text));
  }

  /** From 0 to 1: how much this step belongs among those of that block. */
  stepLikeness(spelling: string, record: ProcedureRecord, block: Path, isThere = false): number {
    const known = this.writtenSteps.has(spelling) ? 0.25 : 0;
    const usual = known + 0.75 * this.company.likelihood(spelling, settingsOf(record, block), isThere);
    return Math.min(1, Math.max(usual, this.isLacking(spelling) ? 0.6 : 0) + this.timeliness(spelling, record, block));
  }

  /** The stored values that a step reads, as far as its words and its message tell. */
  readsOf(step: Step): string[] {
    const text = spellStep(step);
    const message = this.spec.messages.find(/^send (.*?)(?: with .*| to .*)?$/.exec(step.text)?.[1] ?? '');
    const carried = (message?.mandatory ?? []).map((key) => this.spec.ies.find(key)?.stored ?? key);
    const given = Array.from(text.matchAll(/(\w+) = /g), ([, name]) => name!);
    const words = /^(store|clear) /.test(text) ? [] : wordsIn(text.replace(/\w+ = /g, ''));
    return [...words, ...carried.filter((name) => !given.includes(name))];
  }

  /** A machine keeps to its own states, values and timers, unless the text has it do otherwise. */
  isForeign({ text, body }: Step, machine: Machine): boolean {
    if (body) return body.some((step) => this.isForeign(step, machine));
    if (!this.ownWords.has(machine))
      this.ownWords.set(machine, this.wordsOf(this.procedures.filter((one) => one.machine === machine)));
    const words = this.ownWords.get(machine)!;
    const [verb, name = ''] = text.split(/,? /);
    const entered = verb === 'enter' ? this.spec.states.find(name)?.machine : undefined;
    if (entered)
      return entered !== machine && !entered.states.some((state) => this.entries.has(`${machine.name} ${state.name}`));
    const isStored = /^(set|store|clear)$/.test(verb!);
    return isStored
      ? !machine.stores.some((slot) => slot.name === name) && !this.entries.has(`${machine.name} ${name}`)
      : verb === 'start' && !words.has(name);
  }

  /** The text counts on it, and has it nowhere: a timer that nothing starts, a message that nobody sends. */
  private isLacking(spelling: string): boolean {
    const head = /^(start \w+|increment \w+|(?:enter|raise|create|release|send) .*?(?= with |$))/.exec(spelling)?.[1];
    const written = /^(?:set|store) (\w+)/.exec(spelling)?.[1];
    if (written)
      return this.words.has(written) && !this.machines.some(({ name }) => this.entries.has(`${name} ${written}`));
    if (!head || this.writtenSteps.has(spelling)) return false;
    if (this.machines.some(({ states }) => head === `enter ${states[0]!.name}`)) return false;
    if (!this.lacking.has(head))
      this.lacking.set(
        head,
        !this.everyStep.some(
          (text) =>
            `${text.replace(/^resend/, 'send')} `.startsWith(`${head} `) && !/^ [A-Z]/.test(text.slice(head.length)),
        ),
      );
    return this.lacking.get(head)!;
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
    const isWritten = this.writtenConditions.has(condition) || this.spec.terms.has(condition);
    const known = isWritten ? 0.35 : this.writtenConditions.has(negated(condition)) ? 0.2 : 0;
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

  /** Those that a procedure with these IEs might test. Some will not compile there. */
  conditions(ies: readonly string[]): string[] {
    const { spec, machines } = this;
    const slots = machines.flatMap(({ stores }) => stores.map(({ name }) => name));
    const compared = ies.flatMap((key) => (key === SENDER_SSRC ? [] : (spec.ies.find(key)?.stored ?? key)));
    const plain = [
      ...machines.flatMap(({ states }) => states.map(({ name }) => `in(${name})`)),
      ...this.timers().map((name) => `running(${name})`),
      ...this.counters().flatMap((name) => [`atLimit(${name})`, `belowLimit(${name})`]),
      ...slots.map((name) => `${name} == none`),
      ...slots.filter(isUser).flatMap((name) => [`${name} == self`, `${name} == sender`]),
      ...slots.filter((name) => compared.includes(name)).map((name) => `msg.${name} == ${name}`),
      ...slots.flatMap((name) => this.valuesOf(name).map((value) => `${name} == ${value}`)),
      ...compared.flatMap((name) => this.valuesOf(name).map((value) => `msg.${name} == ${value}`)),
      ...[...spec.terms.keys()].filter((term) => this.isFree(term) && this.isTest(term)),
    ];
    const ordered = slots
      .filter((name) => compared.includes(name) && /time$/i.test(name))
      .flatMap((name) => [`msg.${name} > ${name}`, `msg.${name} >= ${name}`]);
    const written = [...this.writtenConditions];
    const simple = written.filter((one) => partsOf(one).length === 1);
    return [
      ...new Set([
        ...written,
        ...plain,
        ...ordered,
        ...[...simple, ...plain].filter((one) => !/^(at|below)Limit/.test(one)).map(negated),
      ]),
    ];
  }

  /** A counter is tested where its timer expires, and the opening has settled which states are possible. */
  suits(condition: string, { triggers, machine }: Procedure, record: ProcedureRecord): boolean {
    const states = record.in.map(({ text }) => this.spec.states.get(text));
    const counters = wordsIn(condition).filter((word) => this.spec.counters.find(word));
    const isCounted = (counter: string): boolean =>
      this.spec.timers.all.some((timer) => timer.counter === counter && triggers.includes(timer.trigger)) ||
      stepLines(record.steps).some(({ text }) => text === `increment ${counter}`);
    const named = /^(?:not )?in\(([^()]*)\)$/.exec(condition)?.[1]!.split(', ') ?? [];
    const isOwn = states.length > 0 && machine.states.some(({ name }) => name === named[0]);
    const possible = states.filter(({ name }) => named.includes(name)).length;
    return counters.every(isCounted) && (!isOwn || (possible > 0 && possible < states.length));
  }

  /** The authorisations that no other machine tests, of which one may let a user do more. */
  permissions(): string[] {
    const keys = this.spec.profile.all.filter((key) => key.default === true);
    return keys.map(({ name }) => `profile.${name}`).filter((name) => this.isFree(name));
  }

  /** From 0 to 1: how much of a procedure's title the title of a permission shares. */
  aptness(permission: string, { title }: ProcedureRecord): number {
    const stems = (text: string): string[] => text.toLowerCase().match(/\b[a-z]{5}/g) ?? [];
    const own = stems(this.spec.profile.get(permission.slice('profile.'.length)).title);
    return stems(title).filter((stem) => own.includes(stem)).length / Math.max(1, stems(title).length);
  }

  /** It is true or false, and not a value. */
  private isTest(term: string): boolean {
    const meaning = parseExpression(this.spec.terms.get(term)!.text);
    return meaning.kind === 'not' || (meaning.kind === 'binary' && !'+-*/'.includes(meaning.operator));
  }

  private isFree(name: string): boolean {
    this.elsewhere ??= this.wordsOf(this.spec.procedures.filter((one) => !this.procedures.includes(one)));
    return this.words.has(name) || !this.elsewhere.has(name);
  }

  private wordsOf(procedures: readonly Procedure[]): Set<string> {
    const texts = procedures.flatMap(({ record: { on, if: guard, steps } }) => [
      ...on.map(({ text }) => text),
      guard?.text ?? '',
      ...steps.map(spellStep),
    ]);
    const words = new Set(texts.flatMap(wordsIn));
    for (const word of words) for (const inner of wordsIn(this.spec.terms.get(word)?.text ?? '')) words.add(inner);
    return words;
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
        const isShort = step.body ? verbOf(step) === 'if' && everyPath(step.body).length === 1 : !isInert(step);
        // To act for the user is no repair.
        if (isShort && !/\b(generate|request) /.test(spellings[index]!)) this.steps.set(spellings[index]!, bare(step));
        this.writtenSteps.add(spellings[index]!);
        for (const later of steps.slice(index + 1))
          for (const key of [`${step.text}\n${later.text}`, `${verbOf(step)}\n${verbOf(later)}`])
            this.orders.set(key, (this.orders.get(key) ?? 0) + 1);
      });
    }
  }

  private learnCondition(condition: string, settings: readonly string[]): void {
    const parts = partsOf(condition);
    for (const part of parts) this.writtenConditions.add(part);
    this.guards.add(parts, settings);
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

  private timers(): string[] {
    return this.spec.timers.all.flatMap(({ name, role }) => (this.words.has(name) && role !== 'sip' ? name : []));
  }

  private counters(): string[] {
    return this.spec.counters.names.filter((name) => this.words.has(name));
  }

  private valuesOf(name: string): string[] {
    const written = [...this.writtenSteps, ...this.writtenConditions].join();
    const values = this.spec.ies.find(name)?.values ?? [];
    return values.map((value) => `"${value}"`).filter((value) => written.includes(value));
  }

  private isOwnAndUnsent({ name, family }: Message): boolean {
    return this.machines.some(({ families }) => families[0] === family?.name) && this.isLacking(`send ${name}`);
  }

  /** With the stored values; as an answer, with those of the message received; and in the user's own name. */
  private sendings({ name, mandatory }: Message): string[] {
    const { ies, slots, terms } = this.spec;
    const open = mandatory.flatMap((key) => (ies.find(key)?.default ? [] : (ies.find(key)?.stored ?? key)));
    const isStored = (key: string): boolean =>
      terms.has(key) || this.machines.some(({ stores }) => stores.includes(slots.find(key)!));
    const lists = [
      [],
      open.filter((key) => !terms.has(key)).map((key) => `${key} = msg.${key}`),
      open.filter((key) => isUser(key) && !isStored(key)).map((key) => `${key} = self`),
    ];
    return lists.map((list) => `send ${name}${list.length > 0 ? ` with ${list.join(', ')}` : ''}`);
  }

  private plainSteps(): string[] {
    const { spec, machines, procedures } = this;
    const slots = machines.flatMap(({ stores }) => stores.map(({ name }) => name));
    const media = [...spec.stored.values()].find(({ role }) => role === 'media')?.name;
    const triggers = procedures.flatMap((procedure) => procedure.triggers);
    const named = (kind: string): string[] =>
      triggers.flatMap((trigger) => (trigger.startsWith(`${kind} `) ? trigger.slice(kind.length + 1) : []));
    const isOwnMessage = (name: string): boolean => (spec.messages.find(name)?.protocol ?? 'sip') !== 'sip';
    const keyOf = (name: string): string => {
      const { for: user } = spec.timers.get(name);
      return user ? `${name} for ${user}` : name;
    };
    return [
      ...this.timers().flatMap((name) => [`stop ${keyOf(name)}`, `start ${keyOf(name)}`]),
      ...this.counters().flatMap((name) => [`set ${name} = 1`, `increment ${name}`]),
      ...machines.flatMap(({ states }) => states.map(({ name }) => `enter ${name}`)),
      ...machines.flatMap(({ name, created }) => (created ? [`create ${name}`, `release ${name}`] : [])),
      ...named('receive').flatMap((name) => (isOwnMessage(name) ? `send ${name}` : [])),
      ...spec.messages.all.flatMap((message) => (this.isOwnAndUnsent(message) ? this.sendings(message) : [])),
      ...named('signal').flatMap((name) => (name.startsWith('created.') ? [] : `raise ${name}`)),
      ...slots.flatMap((name) => {
        if (name === media) return 'end media';
        const { generated } = spec.stored.get(name) ?? {};
        const own = isUser(name) ? 'self' : /time$/i.test(name) && 'now';
        const values = [...this.valuesOf(name), generated, own].filter(Boolean);
        return [`clear ${name}`, `store ${name}`, ...values.map((value) => `set ${name} = ${value}`)];
      }),
    ];
  }
}
