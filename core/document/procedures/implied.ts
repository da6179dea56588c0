// Adds what the bench needs and no text says. Each such step is marked as ours.
import type { BareStep, ImpliedRecord } from '../../spec/index.ts';
import type { Draft } from '../grammar/drafts.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { all } from '../grammar/logic.ts';
import type { PlacedUse } from './ledger.ts';
import type { ReadProcedure } from './read-clause.ts';
import { everyDraft } from './step-tree.ts';

const ours = ({ text, body }: BareStep): Draft => ({ text, mark: 'ours', body: body?.map(ours) });
const targetOf = ({ text }: BareStep): string | undefined => /^(?:set|store|increment) (\w+)/.exec(text)?.[1];

export function withOurSteps(
  procedures: readonly ReadProcedure[],
  lexicon: Lexicon,
  uses: readonly PlacedUse[],
): ReadProcedure[] {
  const written = new Set(procedures.flatMap(({ steps }) => everyDraft(steps).map(targetOf)));
  const counters = new Map(
    uses.flatMap(({ kind, name, about }) =>
      kind === 'repeats' && !written.has(about) ? [[name, about!] as const] : [],
    ),
  );
  const used = new Set(uses.map(({ kind, name }) => `${kind} ${name}`));
  return procedures.map((procedure) => withImplied(withCounting(procedure, counters), lexicon, used));
}

function withImplied(procedure: ReadProcedure, lexicon: Lexicon, used: ReadonlySet<string>): ReadProcedure {
  const { definitions, vocabulary } = lexicon;
  const fits = ({ on, in: states }: ImpliedRecord): boolean =>
    on.some((trigger) => procedure.on.includes(trigger)) &&
    (states.length === 0 || states.some((state) => procedure.in.includes(state)));
  const records = [...definitions.implied.values()].filter(fits);
  const written = new Set(everyDraft(procedure.steps).map(targetOf));
  const family = vocabulary.families.get(procedure.machine.families[0]!);
  const isSingle = used.has(`single ${family.name}`) || family.per === 'ue';
  const isNeeded = (step: BareStep): boolean => {
    const target = targetOf(step);
    if (!target) return true;
    // Where there is a context for each peer, it knows its peer already.
    if (target === definitions.stored.get(target)?.name && definitions.stored.get(target)?.role === 'peer' && !isSingle)
      return false;
    return !written.has(target) && (vocabulary.slots.find(target) !== undefined || used.has(`stored ${target}`));
  };
  const added = (key: 'first' | 'last'): Draft[] => records.flatMap((record) => record[key].filter(isNeeded).map(ours));
  // With several triggers, a guard is only for its own.
  const guardOf = ({ on, if: guard }: ImpliedRecord): string | undefined => {
    const others = procedure.on.filter((trigger) => !on.includes(trigger));
    return guard && others.length > 0
      ? [guard, ...others.map((trigger) => `trigger == "${trigger}"`)].join(' or ')
      : guard;
  };
  return {
    ...procedure,
    on: [...new Set([...procedure.on, ...records.flatMap(({ also }) => also)])],
    if: all([...records.map(guardOf), procedure.if]),
    steps: [...added('first'), ...procedure.steps, ...added('last')],
  };
}

/** A text that lets a timer expire "a configurable number of times" has no steps that count them. */
function withCounting(procedure: ReadProcedure, counters: ReadonlyMap<string, string>): ReadProcedure {
  if (counters.size === 0) return procedure;
  const guards: string[] = [];
  const count = (drafts: readonly Draft[]): Draft[] =>
    drafts.flatMap((draft) => {
      const timer = /^start (\w+)/.exec(draft.text)?.[1] ?? '';
      const counter = counters.get(timer);
      if (!counter) return { ...draft, body: draft.body && count(draft.body) };
      const repeats = procedure.on.includes(`expiry ${timer}`);
      if (repeats && !procedure.if.includes(`(${counter})`)) guards.push(`belowLimit(${counter})`);
      return [ours({ text: repeats ? `increment ${counter}` : `set ${counter} = 1` }), draft];
    });
  const steps = count(procedure.steps);
  return { ...procedure, steps, if: all([procedure.if, ...guards]) };
}
