// What every kind of named record has in common: it is added, altered or deleted, in any letter case.
import { Mistake, quote, unknown } from '../text/index.ts';
import type { Change } from './change-shape.ts';
import type { Definitions } from './definitions.ts';

const WORD = [/^[A-Za-z]\w*$/, 'letters and digits, a letter first'] as const;
const SPELLINGS: Partial<Record<Change['kind'], readonly [pattern: RegExp, advice: string]>> = {
  state: [/^[A-Za-z][\w:-]*$/, WORD[1]],
  message: [/^(?!SIP\b|RTP$|any$)[A-Za-z][\w -]{0,79}$/i, 'up to 80 letters, digits and spaces; SIP and RTP are taken'],
  indication: [/^[A-Za-z]\w*\.[A-Za-z]\w*$/, 'a family, a dot and a verb, as in private.hold'],
};

export interface Definer {
  /** `make` gets the record that is there, if any. */
  define: <Item>(table: Map<string, Item>, typed: string, make: (name: string, old?: Item) => Item) => void;
  /** Refuses a new record that lacks this key. It may as well be a misspelt old one. */
  needs: (key: string, known: Map<string, unknown>, name: string) => never;
}

export const findKey = (table: ReadonlyMap<string, unknown>, typed: string): string | undefined =>
  table.has(typed) ? typed : [...table.keys()].find((key) => key.toLowerCase() === typed.toLowerCase());

export function definer({ deleted }: Definitions, change: Change): Definer {
  const kind = change.kind === 'ie' ? 'IE' : change.kind === 'stored' ? 'stored value' : change.kind;
  return {
    define(table, typed, make) {
      const name = findKey(table, typed);
      if ('delete' in change && change.delete) {
        if (name === undefined) throw new Mistake(unknown(kind, typed, table.keys()));
        table.delete(name);
        deleted.set(name, change.place);
        return;
      }
      const [pattern, advice] = SPELLINGS[change.kind] ?? WORD;
      if (!pattern.test(typed))
        throw new Mistake(`${quote(typed)} cannot name ${/^i/i.test(kind) ? 'an' : 'a'} ${kind}: use ${advice}`);
      table.set(name ?? typed, make(name ?? typed, table.get(name ?? typed)));
      deleted.delete(name ?? typed);
    },
    needs(key, known, name) {
      throw new Mistake(`${unknown(kind, name, known.keys())}. A new ${kind} needs ${quote(key)}`);
    },
  };
}
