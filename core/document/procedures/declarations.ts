// The states, timers, counters, stored values and indications that a document brings into being by using them.
import { quote, spellDuration } from '../../text/index.ts';
import { inWords, type Lexicon } from '../grammar/lexicon.ts';
import { stateName } from '../grammar/machine-names.ts';
import type { Ledger, PlacedUse } from './ledger.ts';
import type { ReadProcedure } from './read-clause.ts';
import { settingsIn, type TabledSetting } from './setting-tables.ts';
import type { Tabled } from './tabled.ts';

/** What a timer and a counter get where the document gives no value. The remark says so. */
const ASSUMED = { timer: { default: '5s' }, counter: { limit: 3 } } as const;

function firstUses({ uses }: Ledger, kind: PlacedUse['kind']): PlacedUse[] {
  const first = new Map<string, PlacedUse>();
  for (const use of uses)
    if (use.kind === kind && (!first.has(use.name) || (use.about && !first.get(use.name)!.about)))
      first.set(use.name, use);
  return [...first.values()];
}

function settings(
  kind: 'timer' | 'counter',
  tables: readonly Tabled[],
  ledger: Ledger,
  { vocabulary, lengths }: Lexicon,
): [entries: Record<string, unknown>[], rows: TabledSetting[]] {
  const known = vocabulary[`${kind}s`];
  const fresh = firstUses(ledger, kind).filter(({ name }) => name !== '*' && !known.find(name));
  // A whole specification also has the timers of machines that the bench lacks.
  const rows = settingsIn(tables, kind).filter(
    ({ name }) => (known.find(name) && !vocabulary.timers.find(name)?.role) || fresh.some((use) => use.name === name),
  );
  const entries = new Map<string, Record<string, unknown>>();
  for (const { name, title, fields, spot } of rows) {
    const isGiven = fields && Object.keys(fields).length > 0;
    if (!fields) ledger.note(spot, 'unread', '', 'its value is not a number with a unit');
    else
      ledger.note(
        spot,
        isGiven ? 'read' : 'inert',
        isGiven
          ? `${kind} ${name}: ${Object.entries(fields)
              .map((pair) => pair.join(' '))
              .join(', ')}`
          : 'nothing',
      );
    ledger.uses.push({ kind, name, about: title, spot, machine: undefined });
    if (isGiven || !known.find(name))
      entries.set(name, { [kind]: name, ...(!known.find(name) && { title }), ...fields });
  }
  for (const { name, about, spot } of fresh) {
    const length = kind === 'timer' ? lengths.get(name) : undefined;
    const entry = {
      [kind]: name,
      title: about,
      ...(length !== undefined && { default: spellDuration(length) }),
      ...entries.get(name),
    };
    const [[key, assumed]] = Object.entries(ASSUMED[kind]) as [[string, string]];
    if (!(key in entry))
      ledger.remark(
        'no-value',
        spot,
        `No table gives the new ${kind} ${name} a value, so it has ${assumed} unless the scenario sets it.`,
      );
    entries.set(name, { [key]: assumed, ...entry });
  }
  return [[...entries.values()].map(({ [kind]: name, ...rest }) => ({ [kind]: name, ...rest })), rows];
}

export function declarations(
  procedures: readonly ReadProcedure[],
  tables: readonly Tabled[],
  ledger: Ledger,
  lexicon: Lexicon,
): object[] {
  const { vocabulary } = lexicon;
  const [counters, counterRows] = settings('counter', tables, ledger, lexicon);
  const [timers] = settings('timer', tables, ledger, lexicon);
  const counterNames = [...vocabulary.counters.names, ...counters.map(({ counter }) => counter)];
  for (const entry of timers) {
    const name = entry.timer as string;
    const counter =
      counterRows.find(({ timer }) => timer === name)?.name ??
      counterNames.find((other) => other === name.replace(/^T/, 'C'));
    if (counter && !vocabulary.timers.find(name)) entry.counter = counter;
  }

  const states = firstUses(ledger, 'state').flatMap(({ name, about }) =>
    vocabulary.states.find(name)
      ? []
      : { state: name, machine: stateName(name, vocabulary.machines.all)!.machine!.name, title: about },
  );
  const stored = firstUses(ledger, 'stored').map(({ name, machine, spot }) => {
    if (!lexicon.definitions.stored.has(name))
      ledger.remark('new-name', spot, `${quote(inWords(name))} is taken for a new stored value.`);
    // A machine that is created and released would take the value with it.
    const own = vocabulary.machines.get(machine!);
    return {
      machine: own.created ? vocabulary.families.get(own.families[0]!).control!.name : own.name,
      stores: [name],
    };
  });
  const indications = firstUses(ledger, 'indication').flatMap(({ name }) => {
    const taking = procedures.filter(({ on }) => on.includes(`user ${name}`));
    const starts =
      taking.length > 0 &&
      taking.every((one) => one.in.every((state) => vocabulary.states.find(state)?.call === 'none'));
    return vocabulary.indications.find(name) ? [] : { indication: name, ...(starts && { role: 'start' }) };
  });
  const values = firstUses(ledger, 'value').map(({ name, about, spot }) => {
    ledger.remark(
      'chosen-code',
      spot,
      `${quote(name)} is not a value of ${vocabulary.ies.get(about!).name} in the base, so it takes the next free code.`,
    );
    return { ie: about, add: [name] };
  });
  const ies = [
    ...new Map(
      ledger.uses.filter(({ kind }) => kind === 'ie').map((use) => [`${use.about} ${use.name}`, use]),
    ).values(),
  ].map(({ name, about }) => ({ message: about, add: [name] }));
  const singles = firstUses(ledger, 'single').flatMap(({ name, spot }) => {
    if (vocabulary.families.get(name).per !== 'peer') return [];
    ledger.remark(
      'one-machine',
      spot,
      "A machine that hears another client's request during a call serves every peer, so each UE has just one.",
    );
    return { family: name, per: 'ue' };
  });
  return [...singles, ...values, ...ies, ...states, ...counters, ...timers, ...stored, ...indications];
}
