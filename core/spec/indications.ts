import { at, Names } from '../text/index.ts';
import type { Value } from '../wire/index.ts';
import type { Definitions } from './definitions.ts';
import type { Family, Indication } from './spec.ts';

export function buildIndications({ indications }: Definitions, families: Names<Family>): Names<Indication> {
  return Names.of(
    'indication',
    [...indications.values()].map((record): Indication => {
      const family = at(record.family.place, () => families.get(record.family.text));
      const args = Object.entries(record.args);
      const { name, label, role, button, also } = record;
      return {
        name,
        label,
        role,
        button,
        also,
        args: record.args,
        family,
        defaults: Object.fromEntries(args.map(([key, kind]) => [key, kind === 'flag' ? false : kind[0]!])),
        searched: [...new Set(record.searched ?? Object.keys(record.args))],
        callee: role === 'start' && hasPeer(family),
        trigger: `user ${name}`,
      };
    }),
  );
}

/** Its calls are with one other UE: each in a context of its own, or all in one that stores the peer. */
export const hasPeer = ({ per, control, slots }: Family): boolean =>
  per === 'peer' ||
  (per === 'ue' && slots.peer !== undefined && control !== undefined && control.stores.includes(slots.peer));

/** The indication with each combination of the arguments that a search varies, the others at their defaults. */
export function variantsOf({ args, defaults, searched }: Indication): Readonly<Record<string, Value>>[] {
  return searched.reduce(
    (variants, key) => {
      const values: readonly Value[] = args[key] === 'flag' ? [false, true] : args[key]!;
      return variants.flatMap((variant) => values.map((value) => ({ ...variant, [key]: value })));
    },
    [defaults],
  );
}
