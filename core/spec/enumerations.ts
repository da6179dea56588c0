import { Names } from '../text/index.ts';
import { SIP_KEYS } from './messages.ts';
import { GROUP_FIELDS } from './settings.ts';
import type { Vocabulary } from './spec.ts';

/** The closed sets of texts, by the lower-case name of the IE, argument or stored value that holds one. */
export function enumerations({ ies, indications, families }: Vocabulary): ReadonlyMap<string, Names<string>> {
  const words = new Map<string, string[]>();
  const add = (name: string, more: readonly string[]): unknown =>
    words.set(name, [...(words.get(name) ?? []), ...more]);
  add('family', families.names);
  add('kind', GROUP_FIELDS.kind.schema.enum as string[]);
  for (const { format, key, stored = key, values, former } of new Set(ies.all)) {
    if (format === 'code')
      for (const name of new Set([key, stored])) add(name, [...values.filter((value) => value !== null), ...former]);
  }
  for (const [key, kind] of indications.all.flatMap(({ args }) => Object.entries(args))) {
    if (kind === 'flag') continue;
    add(`user.${key}`, kind);
    // An IE of the same name has values of its own.
    if (!ies.find(key) && !SIP_KEYS.includes(key)) add(key, kind);
  }
  return new Map(
    [...words].map(([name, all]) => [name.toLowerCase(), Names.words(`value of ${name.replace('user.', '')}`, all)]),
  );
}
