// The rows of the tables of timers and counters, for those that a change adds or alters.
import { both, SIDES, type Both } from '../analysis/change/index.ts';
import type { Side } from '../document/index.ts';
import { lengthInWords, listOf } from '../document/wording/index.ts';
import { stepLines, type Procedure, type Spec } from '../spec/index.ts';
import { EXCERPT } from './coding-sections.ts';
import type { Name } from './names.ts';
import type { OwnTables } from './own-tables.ts';
import { caption, heading, headRow, row, type Row, type Section } from './section.ts';

type Kind = 'timer' | 'counter';

/** By machine, the subclauses that list its timers and its counters, and what they are about. */
const PLACES: Readonly<Record<string, readonly [timers: string, counters: string, about: string]>> = {
  S: ['B.3.1.1', 'C.2.x', 'basic call control of the off-network group call'],
  T: ['B.3.1.2', 'C.2.x', 'call type control of the off-network group call'],
  P: ['B.3.2', 'C.2.2', 'the off-network private call'],
  Q: ['B.3.2', 'C.2.2', 'the off-network private call'],
  B: ['B.3.3', 'C.2.y', 'the off-network broadcast group call'],
  E: ['B.3.4', 'C.2.z', 'the off-network emergency alert'],
  O: ['11.1.2', '11.2.2', 'the off-network floor participant'],
};
const ELSEWHERE = ['B.x', 'C.x', 'the procedures of this change'] as const;

const HEADS = {
  timer: headRow('Timer', 'Timer value', 'Cause of start', 'Normal stop', 'On expiry'),
  counter: headRow('Counter', 'Upper limit', 'Associated timer', 'Upon reaching the upper limit'),
};

const naming = (name: string): RegExp => new RegExp(`\\b${name}\\b`, 'i');
const usersOf = ({ procedures }: Spec, name: string): Procedure[] =>
  procedures.filter(({ record }) =>
    [...record.on, ...stepLines(record.steps), record.if].some((one) => naming(name).test(one?.text ?? '')),
  );

function cited(procedures: readonly Procedure[], lead: string, otherwise: string): string {
  const clauses = [...new Set(procedures.map(({ record }) => record.clause))];
  return clauses.length === 0
    ? otherwise
    : `${lead} subclause${clauses.length > 1 ? 's' : ''} ${listOf(clauses, 'and')}.`;
}

function settingRow(kind: Kind, name: string, spec: Spec): Row {
  const users = usersOf(spec, name);
  const { title } = spec[`${kind}s`].get(name);
  const first = title ? `${name}\n(${title})` : name;
  if (kind === 'counter') {
    const timers = spec.timers.all.filter(({ counter = '' }) => naming(name).test(counter)).map((timer) => timer.name);
    const testing = users.filter(({ record }) => /Limit\(/i.test(JSON.stringify([record.if, record.steps])));
    const limited = testing.filter(({ atLimit }) => atLimit);
    const upon = cited(limited.length > 0 ? limited : testing, 'As specified in', 'No action.');
    return row(
      name,
      first,
      `Default value: ${spec.counters.get(name).limit}.\nConfigurable.`,
      timers.join(', ') || 'None',
      upon,
    );
  }
  const { default: usual, formula, maximum } = spec.timers.get(name);
  const value = [
    formula ? 'Calculated when it is started.' : `Default value: ${lengthInWords(usual!)}.`,
    maximum !== undefined && `Maximum value: ${lengthInWords(maximum)}.`,
    !formula && 'Configurable.',
  ];
  return row(
    name,
    first,
    value.filter(Boolean).join('\n'),
    cited(
      users.filter(({ effects }) => effects.starts.has(name)),
      'Started in',
      'Not started.',
    ),
    cited(
      users.filter(({ effects }) => effects.stops.has(name)),
      'Stopped in',
      'Not stopped.',
    ),
    cited(
      users.filter(({ triggers }) => triggers.includes(`expiry ${name}`)),
      'As specified in',
      'No action.',
    ),
  );
}

export function settingSections(specs: Both<Spec>, names: readonly Name[], tables: OwnTables): Section[] {
  const settings = names.flatMap(({ kind, name }) => {
    if (kind !== 'timer' && kind !== 'counter') return [];
    const [user] = SIDES.toReversed().flatMap((side) => usersOf(specs[side], name));
    const [timers, counters, about] =
      (user && Object.hasOwn(PLACES, user.machine.name) && PLACES[user.machine.name]) || ELSEWHERE;
    return { kind, name, about, number: tables.numberOf({ kind, name }) ?? (kind === 'timer' ? timers : counters) };
  });
  return [...new Set(settings.map(({ number }) => number))].flatMap((number) => {
    const own = settings.filter((one) => one.number === number);
    const [{ kind, about }] = own as [(typeof own)[number]];
    const rowsOn = (side: Side): Row[] =>
      own.flatMap(({ name }) => {
        const [old, fresh] = SIDES.map(
          (one) => specs[one][`${kind}s`].find(name) && settingRow(kind, name, specs[one]),
        );
        // One that keeps its value is here only because the base has it, so its row does not change.
        return (side === 'before' || old?.cells[1] === fresh?.cells[1] ? old : fresh) ?? [];
      });
    const title = `${kind === 'timer' ? 'Timers' : 'Counters'} in ${about}`;
    const isNew = /\.[x-z]$/.test(number) && rowsOn('before').length === 0;
    const pieces = both((side) =>
      isNew && side === 'before'
        ? []
        : [
            heading(number, title),
            ...(isNew ? [] : [EXCERPT]),
            caption(`Table ${number}-1: ${title}`),
            { rows: [HEADS[kind], ...rowsOn(side)] },
          ],
    );
    const numbers = { before: isNew ? undefined : number, after: number };
    return SIDES.some((side) => rowsOn(side).length > 0)
      ? { ...pieces, numbers, spec: number.startsWith('11.') ? '24.380' : '24.379', isReconstructed: !isNew }
      : [];
  });
}
