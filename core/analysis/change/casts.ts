// Who should take part in the runs, from the machines that a change touches.
import { hasPeer, type Family, type Machine, type ProcedureRecord } from '../../spec/index.ts';
import type { Aim } from './changed-steps.ts';
import type { Cast } from './plan.ts';
import { SIDES, type Texts } from './texts.ts';

export function machinesOf(texts: Texts, { in: [state], machine }: ProcedureRecord): Machine[] {
  return SIDES.flatMap((side) => {
    const { states, machines } = texts.specs[side];
    return (state ? states.find(state.text)?.machine : machines.find(machine!.text)) ?? [];
  });
}

export function castsFor(texts: Texts, aims: readonly Aim[]): Cast[] {
  const specs = SIDES.map((side) => texts.specs[side]);
  const families = [...new Map(specs.flatMap((spec) => spec.families.all.map((one) => [one.name, one]))).values()];
  const calls = families.filter(({ searched, role }) => searched || role === 'client');
  const alerts = families.filter(({ role }) => role === 'alert');
  // The user's own state is set by an alert or a call; the server's is set by its clients.
  const callsOf = (names: readonly string[], forUser: readonly Family[]): Family[] =>
    families.flatMap((family) => {
      if (!names.includes(family.name)) return [];
      if (family.role === 'server') return calls.filter(({ role }) => role === 'client');
      return family.role === 'user' ? forUser : calls.filter((call) => call === family);
    });

  const wanted = new Map<string, { family: Family; floor: boolean; others: Set<Family> }>();
  const want = (family: Family, floor: boolean, others: readonly Family[]): void => {
    const key = `${family.name} ${floor}`;
    wanted.set(key, { family, floor, others: new Set([...(wanted.get(key)?.others ?? []), ...others]) });
  };
  for (const record of new Set(aims.flatMap(({ records }) => records))) {
    const names = [...texts.namesOf(record)];
    const named = specs.flatMap(({ states, machines }) =>
      names.flatMap((name) => (/^[A-Z]/.test(name) ? (states.find(name)?.machine ?? machines.find(name) ?? []) : [])),
    );
    const asked = specs.flatMap(({ indications }) =>
      names.flatMap((name) => indications.find(name)?.family.name ?? []),
    );
    const others = callsOf([...named.flatMap((one) => (one.role === 'floor' ? [] : one.families)), ...asked], alerts);
    const meetsFloor = named.some(({ role }) => role === 'floor') || names.some((name) => /floor/i.test(name));
    const prompting = specs.flatMap(({ indications }) =>
      record.on.flatMap(({ text }) => indications.find(text.replace(/^user /i, ''))?.family.name ?? []),
    );
    const own = callsOf(prompting, alerts);
    for (const machine of machinesOf(texts, record)) {
      for (const family of callsOf(machine.families, own.length > 0 ? own : calls)) {
        want(family, machine.role === 'floor', others);
        if (meetsFloor && family.floor) want(family, true, others);
      }
    }
  }
  // A change that no procedure is seen to use may act anywhere.
  if (wanted.size === 0 || aims.some(({ records, marks }) => records.length === 0 && marks.after.length > 0))
    for (const family of calls) want(family, false, []);

  const touchesFloor = aims.some(({ records }) => records.some((one) => machinesOf(texts, one)[0]?.role === 'floor'));
  return [...wanted.values()].flatMap(({ family, floor, others }): Cast[] => {
    const all = [...new Set([family, ...others])];
    const helpers = families.filter(({ role }) => role === 'user' || (floor && role === 'floor'));
    const cast = {
      families: [...all, ...helpers].map(({ name }) => name),
      hasGroup: all.some(({ per }) => per === 'group'),
      isPrivate: hasPeer(family),
    };
    if (!floor) return [2, 3].map((ues) => ({ ...cast, ues, isAside: ues > 2 && hasPeer(family) }));
    return (hasPeer(family) || family.role ? [2] : [2, 3]).flatMap((ues) =>
      (['plain', 'queueing'] as const).map((kind) => ({ ...cast, ues, floor: kind, isAside: !touchesFloor })),
    );
  });
}
