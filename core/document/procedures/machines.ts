// Which machine a clause belongs to, and in which states it applies if its opening does not say.
import type { Machine, ProcedureRecord } from '../../spec/index.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { stateName } from '../grammar/machine-names.ts';
import { isWithin, parentOf, type Clause } from '../outline/clauses.ts';

export interface Setting {
  /** Absent if the bench lacks it. */
  readonly machine: Machine | undefined;
  readonly states: readonly string[];
  /** The clause names its machine's states, or stands under a heading that does. */
  readonly isCertain: boolean;
  /** The state that the heading above it names. */
  readonly here?: string | undefined;
}

const QUOTED =
  /["“‘']\s*([A-Z]{1,4} ?\d{0,2}[A-Za-z]?\s*:[^"”’']{1,80}|Start-stop)\s*["”’']|\bstate ([A-Z]{1,4}\d{1,2})\b|\b([A-Z]{1,4}\d{1,2}) state\b/g;
const STATE_HEADING = /^State\s*:?\s*["“‘']([^"”’']+)["”’']/i;
const ANY_STATE = /^In any state/i;
const EXCEPTION = /\b(?:exception of|except(?: for| in)?) (?:the )?["“‘']([^"”’']+)["”’']/;

/** How the bench itself opens a procedure. No specification has its on-network procedures in this form. */
const OWN_OPENING = /^When (?:in the ["“]([^"”]+)["”] state|invoked by another procedure of the (.+?) state machine)/;

const statesIn = (text: string): string[] =>
  Array.from(text.matchAll(QUOTED), (match) => (match[1] ?? match[2] ?? match[3])!.trim());

/** A part of the bench's own, for what no text provides for. */
export const fillsGap = ({ part, basis, on }: ProcedureRecord): boolean =>
  part !== undefined && basis === 'inferred' && on.some(({ text }) => text.startsWith('signal '));

/** The on-network procedures are not written as state machines, so the bench's own records stay. */
const isUnwritten = ({ shared, families }: Machine, { vocabulary }: Lexicon): boolean =>
  shared || /client|server/.test(vocabulary.families.get(families[0]!).role ?? '');

export class Settings {
  readonly machines: readonly Machine[];
  private readonly lexicon: Lexicon;
  private readonly byNumber: ReadonlyMap<string, Clause>;
  /** The states that have a heading, by the section that holds them. */
  private readonly headed = new Map<string, string[]>();
  private readonly named = new Map<Clause['body'], string[]>();
  /** The base's procedures of those machines. */
  readonly records: readonly {
    readonly clause: string;
    readonly machine: Machine;
    readonly states: readonly string[];
  }[];

  constructor(clauses: readonly Clause[], lexicon: Lexicon, spec: string | undefined) {
    const { vocabulary, definitions } = lexicon;
    this.lexicon = lexicon;
    this.machines = vocabulary.machines.all.filter(
      (machine) => !isUnwritten(machine, lexicon) && (!spec || !machine.spec || spec.includes(machine.spec)),
    );
    this.byNumber = new Map(clauses.map((clause) => [clause.number, clause]));
    for (const { number, title } of clauses) {
      const state = STATE_HEADING.exec(title)?.[1];
      if (state) this.headed.set(parentOf(number), [...(this.headed.get(parentOf(number)) ?? []), state]);
    }
    this.records = definitions.procedures.flatMap((record) => {
      const { clause, in: states, machine: named } = record;
      const machine =
        vocabulary.states.find(states[0]?.text ?? '')?.machine ?? vocabulary.machines.find(named?.text ?? '');
      return machine && this.machines.includes(machine) && !fillsGap(record)
        ? { clause, machine, states: states.map(({ text }) => text) }
        : [];
    });
  }

  /** The machine of an opening that the bench has written, where no other opening could name that machine. */
  spelt(opening: string): Machine | undefined {
    const [, state, invoker] = OWN_OPENING.exec(opening) ?? [];
    const { machines, states } = this.lexicon.vocabulary;
    if (invoker) return machines.all.find(({ name, title }) => (title || name).toLowerCase() === invoker.toLowerCase());
    if (!state) return undefined;
    const { machine } = states.find(stateName(state, machines.all)?.name ?? '') ?? {};
    const isFreelyNamed = statesIn(`"${state}"`).length === 0 && states.find(state.split(':')[0]!);
    return machine && (isUnwritten(machine, this.lexicon) || isFreelyNamed) ? machine : undefined;
  }

  of(clause: Clause, opening: string, actor: string): Setting {
    const spelt = this.spelt(opening);
    if (spelt) return { machine: spelt, states: [], isCertain: true };
    const resolve = (text: string): ReturnType<typeof stateName> => stateName(text, this.machines);
    const parent = this.byNumber.get(parentOf(clause.number));
    const heading = STATE_HEADING.exec(parent?.title ?? '')?.[1];
    const section = parentOf(parentOf(clause.number));
    const beside = heading || ANY_STATE.test(parent?.title ?? '') ? (this.headed.get(section) ?? []) : [];
    // Many machines begin in a state called Start-stop, so that name tells nothing.
    if (!this.named.has(clause.body))
      this.named.set(clause.body, statesIn(clause.body.map(({ text }) => text).join(' ')));
    const named = [
      ...statesIn(opening),
      ...(heading ? [heading] : []),
      ...this.named.get(clause.body)!,
      ...beside,
    ].filter((text) => /[:\d]/.test(text));
    const near = this.nearest(clause.number);
    const fits = (machine: Machine | undefined): boolean =>
      !actor || (machine?.role === 'floor') === /floor/i.test(actor);
    const machine =
      named.length > 0
        ? resolve(named[0]!)?.machine
        : near.length > 0 && fits(near[0]!.machine)
          ? near[0]!.machine
          : undefined;
    const isCertain = named.length > 0 || heading !== undefined;
    const here = heading && stateName(heading, machine ? [machine] : [])?.name;
    if (!machine) return { machine, states: [], isCertain, here };

    const all = machine.states.map(({ name }) => name);
    if (here) return { machine, states: [here], isCertain, here };
    const general = this.byNumber
      .get(`${parentOf(clause.number)}.1`)
      ?.body.map(({ text }) => EXCEPTION.exec(text)?.[1])
      .find(Boolean);
    if (ANY_STATE.test(parent?.title ?? ''))
      return { machine, states: all.filter((name) => name !== stateName(general ?? '', [machine])?.name), isCertain };
    // A change request may leave out the heading that names the state; the base's neighbouring clauses still have it.
    const siblings =
      machine.role === 'floor' ? near.filter((record) => parentOf(record.clause) === parentOf(clause.number)) : [];
    const shared = siblings[0]?.states.filter((name) => siblings.every(({ states }) => states.includes(name)));
    return { machine, states: machine.role === 'floor' ? (shared ?? []) : all, isCertain };
  }

  /** The base's records in the smallest section around this number that has any, if they are all of one machine. */
  private nearest(number: string): Settings['records'] {
    for (let section = number; section.includes('.'); section = parentOf(section)) {
      const within = this.records.filter(({ clause }) => isWithin(clause, section));
      if (within.length > 0) return within.every(({ machine }) => machine === within[0]!.machine) ? within : [];
    }
    return [];
  }

  /** A heading such as "P6: on hold" defines a state. */
  stateDefinedBy({ title }: Clause): ReturnType<typeof stateName> {
    const text =
      STATE_HEADING.exec(title)?.[1] ??
      (/^["“‘']?[A-Z]{1,4}\d{1,2}\s*:/.test(title) ? title.replace(/["“”‘’']/g, '') : undefined);
    const found = text === undefined ? undefined : stateName(text.trim(), this.machines);
    return found?.machine && this.lexicon.vocabulary.machines.find(found.machine.name) ? found : undefined;
  }
}
