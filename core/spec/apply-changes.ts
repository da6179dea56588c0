// Applies the entries of a change file, in order, to a copy of its base.
import { at, BadInput, Mistake, quote, shape, treeSource } from '../text/index.ts';
import { changeClause } from './change-clause.ts';
import { change as changeShape, type Change } from './change-shape.ts';
import { changeFamily, changeIe, changeIndication, changeMessage } from './change-vocabulary.ts';
import { definer } from './define.ts';
import { copyDefinitions, type Definitions } from './definitions.ts';
import dialects from './revisions/dialects.yaml';

export function applyChanges(base: Definitions | undefined, changes: readonly Change[], builtIn: boolean): Definitions {
  const definitions = copyDefinitions(base);
  for (const change of changes) {
    try {
      at(change.place, () => apply(definitions, change, builtIn));
    } catch (error) {
      const earlier = error instanceof BadInput && base && change.kind === 'clause' && asReleased(base, change.clause);
      if (!earlier) throw error;
      try {
        return applyChanges(earlier, changes, builtIn);
      } catch (again) {
        // Where the edit fits neither, the mistake is told against today's record.
        throw again instanceof BadInput && isSameLine(again, error) ? error : again;
      }
    }
  }
  return definitions;
}

const isSameLine = (a: BadInput, b: BadInput): boolean => a.problems[0]?.line === b.problems[0]?.line;

export const EARLIER =
  "A change file's edits fit only the bench's earlier record of this clause, so that is what runs.";

/** The base with a clause as it was first released, for a change file that names the steps that it had then. */
function asReleased(base: Definitions, clause: string): Definitions | undefined {
  const isOwn = (one: { clause: string }): boolean => one.clause.toLowerCase() === clause.toLowerCase();
  const [entries, present] = [base.released.filter(isOwn), base.procedures.filter(isOwn)];
  if (entries.length === 0 || present.length === 0 || present.some(({ edited }) => edited)) return undefined;
  const tree = entries.map((entry) => ({ ...entry, title: present[0]!.title, note: EARLIER }));
  const { procedures } = applyChanges(
    undefined,
    shape.readShape(treeSource('published', tree), shape.list(changeShape)),
    true,
  );
  return {
    ...base,
    procedures: base.procedures.flatMap((record) => (record === present[0] ? procedures : isOwn(record) ? [] : record)),
    released: base.released.filter((entry) => !isOwn(entry)),
  };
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
