// Applies the entries of a change file, in order, to a copy of its base.
import { at, Mistake, quote, shape, treeSource } from '../text/index.ts';
import { changeClause } from './change-clause.ts';
import { change as changeShape, type Change } from './change-shape.ts';
import { changeFamily, changeIe, changeIndication, changeMessage } from './change-vocabulary.ts';
import { definer } from './define.ts';
import { copyDefinitions, type Definitions } from './definitions.ts';
import dialects from './revisions/dialects.yaml';

export function applyChanges(base: Definitions | undefined, changes: readonly Change[], builtIn: boolean): Definitions {
  const definitions = copyDefinitions(base);
  for (const change of changes) at(change.place, () => apply(definitions, change, builtIn));
  return definitions;
}

function apply(definitions: Definitions, change: Change, builtIn: boolean): void {
  const { define, needs } = definer(definitions, change);
  const { machines, states, timers, counters, profile, terms } = definitions;

  switch (change.kind) {
    case 'clause':
      return changeClause(definitions, change, builtIn);
    case 'dialect':
      for (const edit of editsOf(change.dialect)) apply(definitions, { ...edit, place: change.place }, builtIn);
      return;
    case 'ie':
      return changeIe(definitions, change);
    case 'message':
      return changeMessage(definitions, change);
    case 'indication':
      return changeIndication(definitions, change);
    case 'family':
      return changeFamily(definitions, change);
    case 'stored':
      return define(definitions.stored, change.stored, (name, old) => ({
        ...old,
        ...change,
        name,
        also: [...(old?.also ?? []), ...(change.also ?? [])],
      }));
    case 'implied':
      return define(definitions.implied, change.implied, (name, old) => ({
        in: [],
        on: [],
        also: [],
        first: [],
        last: [],
        ...old,
        ...change,
        name,
      }));
    case 'phrase':
      // The reader of documents has taken it already.
      return;
    case 'timer':
      return define(timers, change.timer, (name, old) => {
        if (!old && change.default === undefined && !change.formula) needs('default', timers, name);
        const formula = change.formula ?? (change.default === undefined ? old?.formula : undefined);
        return { title: '', ...old, ...change, name, formula };
      });
    case 'counter':
      return define(counters, change.counter, (name, old) => ({
        name,
        title: change.title ?? old?.title ?? '',
        limit: change.limit ?? old?.limit ?? needs('limit', counters, name),
      }));
    case 'state':
      return define(states, change.state, (name, old) => ({
        title: '',
        ...old,
        ...change,
        name,
        machine: change.machine ?? old?.machine ?? needs('machine', states, name),
      }));
    case 'machine':
      return define(machines, change.machine, (name, old) => {
        const families = change.families ?? old?.families ?? needs('families', machines, name);
        const family = definitions.families.get(families[0]?.text.toLowerCase() ?? '');
        if (change.per && family && family.per !== 'group' && !family.role)
          definitions.families.set(family.name, { ...family, per: change.per });
        return {
          title: '',
          ...old,
          ...change,
          name,
          families,
          stores: [...(old?.stores ?? []), ...(change.stores ?? [])],
        };
      });
    case 'profile':
      return define(profile, change.profile, (name, old) => ({
        name,
        title: change.title ?? old?.title ?? '',
        leaves: change.leaves ?? old?.leaves,
        default: profileDefault(change.default) ?? old?.default ?? needs('default', profile, name),
      }));
    case 'term':
      return define(terms, change.term, (name) => change.means ?? needs('means', terms, name));
  }
}

const editsOf = (dialect: string): Change[] =>
  shape.readShape(treeSource(dialect, (dialects as Record<string, unknown>)[dialect]), shape.list(changeShape));

function profileDefault(typed: string | undefined): boolean | number | undefined {
  if (typed === undefined) return undefined;
  if (/^(true|false)$/i.test(typed)) return typed.toLowerCase() === 'true';
  if (/^\d+$/.test(typed)) return Number(typed);
  throw new Mistake(`default: expected true, false or a whole number, found ${quote(typed)}`);
}
