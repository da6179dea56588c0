// A subclause for each state that a change adds.
import { both, type Both } from '../analysis/change/index.ts';
import { listOf, type ClauseWriter } from '../document/wording/index.ts';
import type { Spec } from '../spec/index.ts';
import { heading, prose, type Section } from './section.ts';

/** By machine, the section that describes its states. */
const SECTIONS: Readonly<Record<string, string>> = {
  P: '11.2.2.3',
  Q: '11.2.3.3',
  S: '10.2.2.3',
  T: '10.2.3.3',
  B: '10.3.2.3',
  E: '12.2.2',
};

export function stateSections({ before, after }: Both<Spec>, writer: ClauseWriter): Section[] {
  const counts = new Map<string, number>();
  return after.states.all.flatMap((state) => {
    const { name, title, machine } = state;
    const own = after.procedures.find((one) => one.machine === machine);
    if (before.states.find(name) || !own || machine.role === 'floor') return [];
    const section = Object.hasOwn(SECTIONS, machine.name)
      ? SECTIONS[machine.name]!
      : own.record.clause.replace(/\.[^.]*$/, '');
    const count = counts.set(section, (counts.get(section) ?? 0) + 1).get(section)!;
    const number = `${section}.${['x', 'y', 'z'][count - 1] ?? `x${count}`}`;
    const entering = after.procedures.filter(
      (one) => one.machine === machine && one.effects.moves.some(({ from, to }) => to === state && from !== to),
    );
    const clauses = [...new Set(entering.map(({ record }) => record.clause))];
    const how =
      state === machine.states[0]
        ? ', which starts in it'
        : clauses.length > 0
          ? `, which enters it as specified in subclause${clauses.length > 1 ? 's' : ''} ${listOf(clauses, 'and')}`
          : '';
    const text = [
      heading(number, title ? `${name}: ${title}` : `State ${name}`),
      prose(`This is a state of ${writer.voiceOf(own.record).stateMachine(machine)}${how}.`),
    ];
    return {
      ...both((side) => (side === 'after' ? text : [])),
      numbers: { after: number },
      spec: machine.spec ?? '24.379',
      isReconstructed: false,
    };
  });
}
