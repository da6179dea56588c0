// Adds what the bench needs and no text says. Each such step is marked as ours.
import type { BareStep, ImpliedRecord } from '../../spec/index.ts';
import type { Draft } from '../grammar/drafts.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { all, conjunctsOf } from '../grammar/logic.ts';
import { parentOf, type Clause } from '../outline/clauses.ts';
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
  const limited = procedures.filter((one) => one.if.includes('atLimit('));
  const used = new Set(uses.map(({ kind, name }) => `${kind} ${name}`));
  return procedures.map((procedure) =>
    procedure.isComplete ? procedure : withImplied(withCounting(procedure, counters, limited), lexicon, used),
  );
}

/** The sections on automatic and on manual commencement have clauses whose openings are word for word the same. */
export function withModes(procedures: readonly ReadProcedure[], clauses: readonly Clause[]): ReadProcedure[] {
  const titles = new Map(clauses.map(({ number, title }) => [number, title]));
  const modeOf = ({ clause }: ReadProcedure): string | undefined =>
    /\b(automatic|manual) commencement mode/i.exec(titles.get(parentOf(clause)) ?? '')?.[0].toUpperCase();
  const openingOf = ({ in: states, on, if: guard }: ReadProcedure): string => JSON.stringify([states, on, guard]);
  const known = new Set(procedures.map((one) => `${openingOf(one)} ${modeOf(one)?.startsWith('MANUAL')}`));
  return procedures.map((one) => {
    const mode = modeOf(one);
    if (!mode || !known.has(`${openingOf(one)} ${!mode.startsWith('MANUAL')}`)) return one;
    const holder = one.on.includes('receive PRIVATE CALL SETUP REQUEST') ? 'msg.commencementMode' : 'commencementMode';
    return { ...one, if: all([one.if, `${holder} == "${mode}"`]), departs: [...one.departs, 'modeOfSection'] };
  });
}

function withImplied(procedure: ReadProcedure, lexicon: Lexicon, used: ReadonlySet<string>): ReadProcedure {
  const { definitions, vocabulary } = lexicon;
  const texts = [procedure.if, ...everyDraft(procedure.steps).map(({ text }) => text)];
  const fits = ({ on, in: states, using = [], unless = '' }: ImpliedRecord): boolean =>
    using.some((piece) => texts.some((text) => text.includes(piece))) ||
    (on.some((trigger) => procedure.on.includes(trigger)) &&
      (states.length === 0 || states.some((state) => procedure.in.includes(state))) &&
      !conjunctsOf(procedure.if).includes(unless));
  const isStored = (name: string): boolean => vocabulary.slots.find(name) !== undefined || used.has(`stored ${name}`);
  const records = [...definitions.implied.values()].filter((one) => fits(one) && (!one.beside || isStored(one.beside)));
  const written = new Set(everyDraft(procedure.steps).map(targetOf));
  const family = vocabulary.families.get(procedure.machine.families[0]!);
  const isSingle = used.has(`single ${family.name}`) || family.per === 'ue';
  const isNeeded = (step: BareStep): boolean => {
    const target = targetOf(step) ?? /^clear (\w+)$/.exec(step.text)?.[1];
    if (!target) return true;
    // Where there is a context for each peer, it knows its peer already.
    if (target === definitions.stored.get(target)?.name && definitions.stored.get(target)?.role === 'peer' && !isSingle)
      return false;
    return (step.text.startsWith('clear ') || !written.has(target)) && isStored(target);
  };
  const added = (key: 'first' | 'last'): Draft[] => records.flatMap((record) => record[key].filter(isNeeded).map(ours));
  // With several triggers, a guard is only for its own.
  const guardOf = ({ on, if: guard }: ImpliedRecord): string | undefined => {
    const others = procedure.on.filter((trigger) => !on.includes(trigger));
    return guard && others.length > 0
      ? [guard, ...others.map((trigger) => `trigger == "${trigger}"`)].join(' or ')
      : guard;
  };
  const applies = ({ first, last, if: guard }: ImpliedRecord): boolean =>
    guard !== undefined || first.length + last.length === 0 || [...first, ...last].some(isNeeded);
  return {
    ...procedure,
    departs: [...procedure.departs, ...records.filter(applies).map(({ name }) => name)],
    on: [...new Set([...procedure.on, ...records.flatMap(({ also }) => also)])],
    if: all([...records.map(guardOf), procedure.if]),
    steps: [...added('first'), ...procedure.steps, ...added('last')],
  };
}

/** A text that lets a timer expire "a configurable number of times" has no steps that count them. */
function withCounting(
  procedure: ReadProcedure,
  counters: ReadonlyMap<string, string>,
  limited: readonly ReadProcedure[],
): ReadProcedure {
  if (counters.size === 0) return procedure;
  const guards: string[] = [];
  const count = (drafts: readonly Draft[]): Draft[] =>
    drafts.flatMap((draft) => {
      const timer = /^start (\w+)/.exec(draft.text)?.[1] ?? '';
      const counter = counters.get(timer);
      if (!counter) return { ...draft, body: draft.body && count(draft.body) };
      const repeats = procedure.on.includes(`expiry ${timer}`);
      // Within one machine the procedure for the limit wins anyway, and the overlap is the text's own.
      const yields = limited.some(
        (one) =>
          one.machine === procedure.machine &&
          one.on.includes(`expiry ${timer}`) &&
          one.in.some((state) => procedure.in.includes(state)),
      );
      if (repeats && !yields) guards.push(`belowLimit(${counter})`);
      return [ours({ text: repeats ? `increment ${counter}` : `set ${counter} = 1` }), draft];
    });
  const steps = count(procedure.steps);
  const isCounted =
    everyDraft(steps).some(({ mark }) => mark === 'ours') ||
    [...counters.values()].some((name) => procedure.if.includes(`(${name})`));
  const departs = isCounted ? [...procedure.departs, 'counting'] : procedure.departs;
  return { ...procedure, steps, if: all([procedure.if, ...guards]), departs };
}
