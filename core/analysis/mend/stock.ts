// All that a repair may insert: the steps and conditions that the machines concerned have already, and the plainest
// ones that their timers, states, messages and stored values allow.
import { parseExpression, SENDER_SSRC, stepLines } from '../../spec/index.ts';
import type { Machine, Message, Procedure, ProcedureRecord, Spec, Step } from '../../spec/index.ts';
import { conditionOf, everyPath, phrase, spellStep, stepAt } from './edits.ts';
import { isInert, negated, partsOf, verbOf, wordsIn } from './phrases.ts';

/** Machines that share their timers and stored values have the same. */
export const circleOf = ({ role, name, families, shared }: Machine): string =>
  role === 'floor' ? name : (families[shared ? 1 : 0] ?? name);

const isUser = (name: string): boolean => /user(?!s|Location)|caller|callee/i.test(name);

const bare = ({ text, body }: Step): Step => ({ ...phrase(text), ...(body && { body: body.map(bare) }) });

const OPPOSITES = [
  ['= plus(', '= minus('],
  ['= true', '= false'],
] as const;

/** What undoes a `set`. */
const opposites = (step: string): string[] =>
  step.startsWith('set ')
    ? OPPOSITES.flatMap(([a, b]) =>
        step.includes(a) ? step.replace(a, b) : step.includes(b) ? step.replace(b, a) : [],
      )
    : [];

export class Stock {
  /** By its spelling. */
  readonly steps = new Map<string, Step>();
  readonly procedures: readonly Procedure[];
  readonly writtenSteps = new Set<string>();
  readonly writtenConditions = new Set<string>();
  private readonly spec: Spec;
  private readonly machines: readonly Machine[];
  /** The names that these machines use, that the others do, and that each of these does. */
  private readonly words: ReadonlySet<string>;
  private elsewhere: ReadonlySet<string> | undefined;
  private readonly ownWords = new Map<Machine, ReadonlySet<string>>();
  /** By `MACHINE NAME`, the states that each machine's procedures enter, and the values that they write. */
  private readonly entries = new Set<string>();
  /** Of the whole revision. */
  private readonly everyStep: readonly string[];
  private readonly lacking = new Map<string, boolean>();

  constructor(spec: Spec, circle: string) {
    this.spec = spec;
    this.machines = spec.machines.all.filter((machine) => circleOf(machine) === circle);
    this.procedures = spec.procedures.filter(({ machine }) => this.machines.includes(machine));
    this.words = this.wordsOf(this.procedures);
    this.everyStep = spec.procedures.flatMap(({ record }) => stepLines(record.steps).map(({ text }) => text));
    for (const procedure of this.procedures) this.learn(procedure);
    for (const text of this.plainSteps()) if (!this.steps.has(text)) this.steps.set(text, phrase(text));
  }

  private learn({ record, machine }: Procedure): void {
    const steps = everyPath(record.steps).map((path) => stepAt(record.steps, path));
    for (const condition of [record.if?.text, ...steps.map(conditionOf)])
      for (const part of condition ? partsOf(condition) : []) this.writtenConditions.add(part);
    for (const step of steps) {
      const spelling = spellStep(step);
      const isShort = step.body ? verbOf(step) === 'if' && everyPath(step.body).length === 1 : !isInert(step);
      // To act for the user is no repair.
      if (isShort && !/\b(generate|request) /.test(spelling)) this.steps.set(spelling, bare(step));
      this.writtenSteps.add(spelling);
      for (const name of /^(?:enter|set|store) ([^=]*?)(?: =|$)/.exec(step.text)?.[1]!.split(', ') ?? [])
        this.entries.add(`${machine.name} ${name}`);
    }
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

  /** What a step decides, if another could decide it otherwise: a stored value, or the state of a machine. */
  subjectOf({ text }: Step): string | undefined {
    return text.startsWith('enter ')
      ? this.spec.states.find(text.slice('enter '.length))?.machine.name
      : /^set \w+/.exec(text)?.[0];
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
  isLacking(spelling: string): boolean {
    const head = /^(start \w+|increment \w+|(?:enter|raise|create|release|send) .*?(?= with |$))/.exec(spelling)?.[1];
    const written = /^(?:set|store) (\w+)/.exec(spelling)?.[1];
    if (written)
      return this.words.has(written) && !this.machines.some(({ name }) => this.entries.has(`${name} ${written}`));
    if (!head || this.writtenSteps.has(spelling)) return false;
    if (this.machines.some(({ states, created }) => created && head === `enter ${states[0]!.name}`)) return false;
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

  private timers(): string[] {
    return this.spec.timers.all.flatMap(({ name, role }) => (this.words.has(name) && role !== 'sip' ? name : []));
  }

  private counters(): string[] {
    return this.spec.counters.names.filter((name) => this.words.has(name));
  }

  private valuesOf(name: string): string[] {
    const written = [...this.writtenSteps, ...this.writtenConditions].join();
    const values = this.spec.ies.find(name)?.values ?? [];
    const all = values.flatMap((value) => (value === null ? [] : `"${value}"`));
    const used = all.filter((value) => written.includes(value));
    const own = all.filter((value) => this.machines.some(({ families }) => value.toLowerCase().includes(families[0]!)));
    return used.length > 0 ? used : own.length > 0 ? own : all;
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

  /** The same message with another stored value of the kind that an IE has, such as another SDP answer. */
  private withKindredValue(step: string, slots: readonly string[]): string[] {
    const kindOf = (name: string): string | undefined => /[A-Z][a-z]{3,}$/.exec(name)?.[0];
    const { mandatory = [] } = (step.startsWith('send ') && this.spec.messages.find(step.slice('send '.length))) || {};
    return mandatory.flatMap((key) =>
      slots.flatMap((name) =>
        name !== key && kindOf(key) && kindOf(name) === kindOf(key) && !mandatory.includes(name)
          ? `${step} with ${key} = ${name}`
          : [],
      ),
    );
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
      ...[...this.writtenSteps].flatMap((text) => [...opposites(text), ...this.withKindredValue(text, slots)]),
      ...named('signal').flatMap((name) => (name.startsWith('created.') ? [] : `raise ${name}`)),
      ...slots.flatMap((name) => {
        if (name === media) return 'end media';
        const { generated, requested } = spec.stored.get(name) ?? {};
        const own = isUser(name) ? 'self' : /time$/i.test(name) && 'now';
        const values = [...this.valuesOf(name), generated, requested?.startsWith('group.') && requested, own].filter(
          Boolean,
        );
        return [`clear ${name}`, `store ${name}`, ...values.map((value) => `set ${name} = ${value}`)];
      }),
    ];
  }
}
