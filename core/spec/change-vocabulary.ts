// Changes to families, IEs, messages and indications. What spans several records is checked when they are compiled.
import { Mistake, quote, refuse, unknown, type Phrase } from '../text/index.ts';
import type { ChangeOf } from './change-shape.ts';
import { definer, findKey } from './define.ts';
import type { Definitions } from './definitions.ts';
import { KEYWORDS } from './expression.ts';
import { camelCase, type IeRecord } from './vocabulary-records.ts';

/** The keys of a script entry, which an argument would hide. */
const SCRIPT_KEYS = ['at', 'ue', 'do', 'to', 'peer', 'group', 'set', 'link', 'answer', 'inject', 'protocol', 'note'];

const isReserved = (key: string): boolean => KEYWORDS.includes(key.toLowerCase()) || key in {};

export function changeFamily(definitions: Definitions, change: ChangeOf<'family'>): void {
  const { define, needs } = definer(definitions, change);
  const { families } = definitions;
  define(families, change.family, (name, old) => ({
    title: name[0]!.toUpperCase() + name.slice(1),
    ...old,
    ...change,
    name,
    per: change.per ?? old?.per ?? needs('per', families, name),
  }));
}

export function changeIe(definitions: Definitions, change: ChangeOf<'ie'>): void {
  const { define, needs } = definer(definitions, change);
  const { ies } = definitions;
  define(ies, findIe(ies, change.ie) ?? camelCase(change.ie), (key, old) => {
    if (isReserved(key)) throw new Mistake(`${quote(key)} is a reserved word, so it cannot be the key of an IE`);
    const format = change.format ?? old?.format ?? needs('format', ies, key);
    const values = changedValues(old?.values ?? [], change);
    for (const value of old?.values ?? [])
      if (value && !values.includes(value)) definitions.altered.set(value, change.place);
    const size = change.size ?? old?.size ?? (format === 'number' ? needs('size', ies, key) : 1);
    const former = [...(old?.former ?? []), ...(change.former ?? [])];
    const name = old?.name ?? change.ie;
    const { spare = 0, iei, field, stored, also, default: preset, role, place } = { ...old, ...change };
    const ie = {
      name,
      key,
      format,
      size,
      values,
      spare,
      iei,
      field,
      former,
      stored,
      also,
      default: preset,
      role,
      place,
    };
    checkIe(ie);
    return ie;
  });
}

function changedValues(old: IeRecord['values'], { values, add = [] }: ChangeOf<'ie'>): (string | null)[] {
  const changed: (string | null)[] = [...(Array.isArray(values) ? values : old)];
  if (values instanceof Map) for (const [code, name] of values) changed[code] = name;
  return [...Array.from(changed, (name) => name ?? null), ...add];
}

function checkIe({ name, format, values, size, iei, field }: IeRecord): void {
  const names = values.flatMap((value) => value?.toLowerCase() ?? []);
  const repeated = values.find(
    (value) => value && names.indexOf(value.toLowerCase()) !== names.lastIndexOf(value.toLowerCase()),
  );
  if (repeated) throw new Mistake(`${name} has the value ${quote(repeated)} twice`);
  if (format === 'code' && names.length === 0) throw new Mistake(`${name} is a code, so it needs "values"`);
  if (format !== 'code' && names.length > 0) throw new Mistake(`${name} has values, so its format must be "code"`);
  if (values.length > 256 ** size) throw new Mistake(`${name} has more codes than fit its size; raise "size"`);
  if (values.some((value) => value?.includes('"'))) throw new Mistake('a value cannot have a double quote in it');
  if (iei !== undefined && iei >= 0x80 !== (format === 'flag')) {
    // Otherwise a UE that does not know the IE would skip the wrong number of octets.
    const range =
      format === 'flag' ? 'A flag is its IEI alone, from 0x80 to 0xff' : 'An IE with a value has an IEI below 0x80';
    throw new Mistake(`${range} (annex I); ${name} has 0x${iei.toString(16)}`);
  }
  if (format === 'queue' && field === undefined) throw new Mistake('only a floor control field can be a queue');
}

/** By its name, its key, or the name of the stored value that it carries. */
function findIe(ies: Definitions['ies'], typed: string): string | undefined {
  const key = camelCase(typed);
  return findKey(ies, key) ?? [...ies.values()].find(({ stored }) => stored?.toLowerCase() === key.toLowerCase())?.key;
}

export function changeMessage(definitions: Definitions, change: ChangeOf<'message'>): void {
  const { define, needs } = definer(definitions, change);
  const { messages, ies, altered } = definitions;
  const keysOf = (names: readonly Phrase[] = []): string[] =>
    names.map(({ text, place }) => findIe(ies, text) ?? refuse(place, unknown('IE', text, ies.keys())));
  define(messages, change.message, (name, old) => {
    const protocol = change.protocol ?? old?.protocol ?? 'monp';
    const type = change.type ?? old?.type ?? needs('type', messages, name);
    const family = change.family ?? old?.family ?? (protocol === 'monp' ? needs('family', messages, name) : undefined);
    const mandatory = change.mandatory ? keysOf(change.mandatory) : [...(old?.mandatory ?? [])];
    const optional = change.optional ? keysOf(change.optional) : [...(old?.optional ?? [])];
    const former = [...(old?.former ?? []), ...keysOf(change.former)];
    const has = (key: string): boolean => mandatory.includes(key) || optional.includes(key);
    for (const key of keysOf(change.add)) {
      if (!has(key)) (protocol === 'floor' || ies.get(key)!.iei !== undefined ? optional : mandatory).push(key);
    }
    const removed = keysOf(change.remove);
    const stranger = removed.find((key) => !has(key) && !former.includes(key));
    if (stranger) throw new Mistake(`${name} has no IE ${stranger} to remove`);
    for (const key of [...mandatory, ...optional, ...(old?.mandatory ?? []), ...(old?.optional ?? [])]) {
      const before = old?.mandatory.includes(key) || old?.optional.includes(key);
      if (!before || !has(key) || removed.includes(key))
        altered.set(key, change.place).set(ies.get(key)?.stored ?? key, change.place);
    }
    const kept = (keys: string[]): string[] => keys.filter((key) => !removed.includes(key));
    return {
      name,
      protocol,
      type,
      family,
      role: change.role ?? old?.role,
      defined: change.defined ?? old?.defined,
      awaited: change.awaited ?? old?.awaited,
      mandatory: kept(mandatory),
      optional: kept(optional),
      former,
      place: change.place,
    };
  });
}

export function changeIndication(definitions: Definitions, change: ChangeOf<'indication'>): void {
  const { define } = definer(definitions, change);
  define(definitions.indications, change.indication, (name, old) => {
    const [prefix, verb] = name.split('.') as [string, string];
    for (const key of change.args?.keys() ?? []) {
      if (!/^[A-Za-z]\w*$/.test(key) || isReserved(key) || SCRIPT_KEYS.includes(key.toLowerCase()))
        throw new Mistake(`${quote(key)} cannot name an argument`);
    }
    const args = { ...old?.args, ...Object.fromEntries(change.args ?? []) };
    const stranger = change.searched?.find((key) => !Object.hasOwn(args, key));
    if (stranger) throw new Mistake(unknown('argument', stranger, Object.keys(args)));
    return {
      name,
      label:
        change.label ??
        old?.label ??
        verb[0]!.toUpperCase() + verb.slice(1).replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`),
      family: change.family ?? old?.family ?? { text: prefix, place: change.place },
      role: change.role ?? old?.role,
      button: change.button ?? old?.button,
      also: [...(old?.also ?? []), ...(change.also ?? [])],
      args,
      searched: change.searched ?? (old?.searched && [...old.searched, ...(change.args?.keys() ?? [])]),
    };
  });
}
