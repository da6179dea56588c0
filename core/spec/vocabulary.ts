// Ties a revision's records to one another by name: everything but the procedures.
// Their fields are listed, not spread: a run reads objects far faster where all of one kind have the same layout.
import { at, Mistake, Names, refuse } from '../text/index.ts';
import type { Definitions, Step, TimerRecord } from './definitions.ts';
import { buildIndications } from './indications.ts';
import { buildMessages } from './messages.ts';
import type { Family, Machine, Slot, State, Timer, Vocabulary } from './spec.ts';
import { STORED_ROLES, type FamilyRecord, type FamilyRole } from './vocabulary-records.ts';

/** The bench itself needs one family for each of these. */
const SINGULAR = ['user', 'client', 'server'] as const satisfies readonly FamilyRole[];

export const familyWith = ({ families }: Vocabulary, role: (typeof SINGULAR)[number]): Family =>
  families.all.find((family) => family.role === role)!;

export function buildVocabulary(definitions: Definitions): Vocabulary {
  const slots = new Map<string, Slot>();
  const slot = (name: string): Slot => {
    if (!slots.has(name)) slots.set(name, { name, index: slots.size, counter: definitions.counters.get(name) });
    return slots.get(name)!;
  };
  for (const name of definitions.counters.keys()) slot(name);
  const machines = buildMachines(definitions, slot);
  const states = [...definitions.states.values()].map((record, index) => {
    const machine = at(record.machine.place, () => machines.get(record.machine.text));
    const { name, title, type, call, role } = record;
    const state: State = {
      name,
      title,
      type,
      call,
      role,
      index,
      machine,
      procedures: new Map(),
      entered: `entered ${name}`,
    };
    machine.states.push(state);
    return state;
  });
  for (const machine of machines.all) {
    if (machine.states.length === 0) refuse(machine.place, `the machine ${machine.name} has no state`);
  }
  const timers = [...definitions.timers.values()].map(timerOf);
  for (const name of sentAgain(definitions))
    slots.set(`last ${name}`, { name: `last ${name}`, index: slots.size, hidden: true });
  const slotNames = new Names('stored value', slots);
  const families = buildFamilies(definitions, machines.all, slotNames);
  return {
    ...buildMessages(definitions, families, slotNames),
    families,
    indications: buildIndications(definitions, families),
    machines,
    states: Names.of('state', states),
    timers: Names.of('timer', timers),
    counters: Names.of('counter', definitions.counters.values()),
    profile: Names.of('profile key', definitions.profile.values()),
    slots: slotNames,
    stored: definitions.stored,
    terms: definitions.terms,
  };
}

function timerOf(record: TimerRecord): Timer {
  const { name, title, formula, maximum, counter, cited, role } = record;
  const trigger = `expiry ${name}`;
  return { name, title, default: record.default, formula, maximum, counter, cited, for: record.for, role, trigger };
}

/** The messages that some step sends again, so that a call has to remember them. */
function sentAgain({ procedures, messages }: Definitions): string[] {
  const texts: string[] = [];
  const walk = (steps: readonly Step[]): void => {
    for (const { text, body } of steps) {
      if (body) walk(body);
      else if (/^resend /i.test(text)) texts.push(`${text.slice('resend '.length).toUpperCase()} `);
    }
  };
  for (const { steps } of procedures) walk(steps);
  return [...messages.keys()].filter((name) => texts.some((text) => text.startsWith(`${name.toUpperCase()} `)));
}

function buildMachines(definitions: Definitions, slot: (name: string) => Slot): Names<Machine> {
  const known = Names.of('family', definitions.families.values());
  const housing = (family: FamilyRecord): FamilyRecord => {
    if (family.role === 'floor')
      throw new Mistake(`${family.name} has no context of its own; name the calls that have this machine`);
    return family;
  };
  return Names.of(
    'machine',
    [...definitions.machines.values()].map((record, index): Machine => {
      const families = record.families.map((named) => at(named.place, () => housing(known.get(named.text))));
      const { name, title, role, created, spec, also, unexpected, place } = record;
      return {
        name,
        title,
        role,
        created,
        spec,
        also,
        unexpected,
        place,
        index,
        families: families.map((family) => family.name),
        shared: families.some((family) => family.role === 'user'),
        createdSignal: `signal created.${name.toLowerCase()}`,
        states: [],
        stores: record.stores.map(slot),
      };
    }),
  );
}

function buildFamilies(definitions: Definitions, machines: readonly Machine[], slots: Names<Slot>): Names<Family> {
  const records = [...definitions.families.values()];
  for (const role of SINGULAR) {
    if (records.filter((record) => record.role === role).length === 1) continue;
    const { place } = records.findLast((record) => record.place.line) ?? {
      place: [...definitions.deleted.values()].at(-1)!,
    };
    refuse(place, `exactly one family has the role ${role}`);
  }
  const stored = [...definitions.stored.values()].flatMap(({ name, role, place }) => {
    // A built-in record may outlive the machine that stored its value.
    const slot = place.line ? at(place, () => slots.get(name)) : slots.find(name);
    return slot ? { role, slot } : [];
  });
  return Names.of(
    'family',
    records.map((record): Family => {
      const { name, title, role, per, heals, place } = record;
      const needed = role === 'user' ? 'ue' : role && role !== 'floor' ? 'group' : per;
      if (per !== needed) refuse(place, `a family with the role ${role} is per ${needed}`);
      const own = machines.filter(({ families }) => families[0] === name);
      const stores = own.flatMap((machine) => machine.stores);
      const slotFor = (wanted: string): Slot | undefined => {
        const fitting = stored.flatMap((one) => (one.role === wanted ? one.slot : []));
        return fitting.findLast((slot) => stores.includes(slot)) ?? fitting[0];
      };
      return {
        name,
        title,
        role,
        per,
        heals,
        place,
        control: own[0],
        typed: own.find(({ states }) => states.some(({ type }) => type)),
        floor: machines.find((machine) => machine.role === 'floor' && machine.families.includes(name)),
        slots: Object.fromEntries(STORED_ROLES.map((wanted) => [wanted, slotFor(wanted)])) as Family['slots'],
        listeners: new Map(),
        searched: role === undefined || role === 'alert' || role === 'broadcast',
      };
    }),
  );
}
