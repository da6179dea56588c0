// A revision's names as entries of a change file: to tell which of them differ, and to define those that no clause can.
import { stringify } from 'yaml';
import { DEFINED_KINDS, type DefinedKind } from '../document/procedures/bench-definitions.ts';
import type { Meanings } from '../document/wording/index.ts';
import { stepTree, type ChangeOf, type Definitions } from '../spec/index.ts';
import { spellDuration } from '../text/index.ts';

export interface Name {
  readonly kind: DefinedKind;
  readonly name: string;
}

type Fields = Readonly<Record<string, unknown>>;

const TABLES = {
  family: 'families',
  machine: 'machines',
  state: 'states',
  stored: 'stored',
  profile: 'profile',
  counter: 'counters',
  timer: 'timers',
  term: 'terms',
  indication: 'indications',
  ie: 'ies',
  message: 'messages',
} as const satisfies Record<DefinedKind, keyof Definitions>;

const length = (ms: number | string | undefined): string | undefined =>
  typeof ms === 'number' ? spellDuration(ms) : ms;

/** A term is written out where a clause uses it, unless it draws a number; but a formula or a default keeps its terms. */
function isKept(term: string, { terms, timers, ies }: Definitions): boolean {
  const texts = [...[...timers.values()].map(({ formula }) => formula), ...[...ies.values()].map((ie) => ie.default)];
  const names = new Set(texts.flatMap((one) => one?.text.toLowerCase().match(/\w+/g) ?? []));
  const folded = new Map([...terms].map(([name, { text }]) => [name.toLowerCase(), text.toLowerCase()]));
  for (const name of names) for (const word of folded.get(name)?.match(/\w+/g) ?? []) names.add(word);
  return names.has(term.toLowerCase()) || terms.get(term)!.text.includes('random()');
}

/** What bears on a run, and what only names or shows it. Undefined if the revision lacks it. */
function fieldsOf({ kind, name }: Name, meanings: Meanings): readonly [essential: Fields, more?: Fields] | undefined {
  const { definitions: all, naming } = meanings;
  if (!all[TABLES[kind]].has(name)) return undefined;
  switch (kind) {
    case 'family': {
      const { title, per, role, heals } = all.families.get(name)!;
      return [{ per, role, heals: length(heals) }, { title }];
    }
    case 'machine': {
      const { title, role, created, unexpected, stores, spec } = all.machines.get(name)!;
      const { families } = naming.vocabulary.machines.get(name);
      return [
        { families, role, created, unexpected, stores: [...new Set(stores)].sort() },
        { title, spec },
      ];
    }
    case 'state': {
      const { title, type, call, role, machine } = naming.vocabulary.states.get(name);
      return [{ machine: machine.name, type, call, role }, { title }];
    }
    case 'stored': {
      const { role, generated, requested } = all.stored.get(name)!;
      return role && [{ role }, { generated, requested }];
    }
    case 'profile': {
      const { title, default: given, leaves } = all.profile.get(name)!;
      return [{ default: given }, { title, leaves }];
    }
    case 'counter':
      return [{ limit: all.counters.get(name)!.limit }, { title: all.counters.get(name)!.title }];
    case 'timer': {
      const { title, formula, maximum, role, counter, for: user, default: given } = all.timers.get(name)!;
      return [
        { default: formula ? undefined : length(given), formula: formula?.text, maximum: length(maximum), role },
        { title, counter, for: user },
      ];
    }
    case 'term':
      return isKept(name, all) ? [{ means: all.terms.get(name)!.text }] : undefined;
    case 'indication': {
      const { label, role, button, args, searched, family } = naming.vocabulary.indications.get(name);
      return [
        { family: family.name, role, button, args },
        { label, searched: all.indications.get(name)!.searched && searched },
      ];
    }
    case 'ie': {
      const { format, size, values, iei, field, spare, stored, role, former, default: given } = all.ies.get(name)!;
      const codes = values.includes(null)
        ? Object.fromEntries([...values.entries()].filter(([, value]) => value))
        : values;
      const sized = format === 'number' || (format === 'code' && size > 1) ? size : undefined;
      return [
        {
          format,
          size: sized,
          values: codes,
          iei,
          field,
          spare: spare || undefined,
          stored,
          role,
          default: given?.text,
        },
        { former },
      ];
    }
    case 'message': {
      const { protocol, type, family, role, mandatory, optional, former } = all.messages.get(name)!;
      return [{ protocol, type, family: family?.text.toLowerCase(), role, mandatory, optional }, { former }];
    }
  }
}

/** The names that do not mean in `b` what they do in `a`, each kind before those that may need it. */
export function differingNames(a: Meanings, b: Meanings): Name[] {
  return DEFINED_KINDS.flatMap((kind) => {
    const [ours, theirs] = [a, b].map(({ definitions }) => definitions[TABLES[kind]]);
    return [...new Set([...ours!.keys(), ...theirs!.keys()])]
      .map((name) => ({ kind, name }))
      .filter((name) => {
        const [wanted, found] = [a, b].map((side) => JSON.stringify(fieldsOf(name, side)?.[0]));
        return wanted !== found && (kind !== 'term' || wanted !== undefined);
      });
  });
}

const inOneLine = (fields: Fields): string =>
  stringify(fields, { collectionStyle: 'flow', lineWidth: 0, aliasDuplicateObjects: false }).trim().slice(1, -1).trim();

export const phraseCells = ({ phrase, means, if: guard }: ChangeOf<'phrase'>): string[] => [
  'phrase',
  phrase.text,
  inOneLine({ means: means.map((step) => stepTree(step)), if: guard }),
];

/** The cells of its row among the definitions for the test bench. Undefined if there is nothing to say. */
export function definitionOf(one: Name, meanings: Meanings, ground: Definitions): string[] | undefined {
  const { kind, name } = one;
  const [essential, more] = fieldsOf(one, meanings) ?? [];
  const isGone = !meanings.definitions[TABLES[kind]].has(name) && ground[TABLES[kind]].has(name);
  if (!essential && !isGone) return undefined;
  const had = kind === 'machine' ? (ground.machines.get(name)?.stores ?? []) : [];
  const stores = (essential?.stores as string[] | undefined)?.filter((stored) => !had.includes(stored));
  const isEmpty = (key: string, value: unknown): boolean =>
    !/^(mandatory|optional)$/.test(key) &&
    (value === '' || JSON.stringify(value)?.length === 2) &&
    typeof value !== 'number';
  const fields = Object.entries(essential ? { ...more, ...essential, stores } : { delete: true });
  const shown = kind === 'ie' ? (meanings.definitions.ies.get(name)?.name ?? name) : name;
  return [
    kind === 'ie' ? 'IE' : kind,
    shown,
    inOneLine(Object.fromEntries(fields.filter(([key, value]) => !isEmpty(key, value)))),
  ];
}
