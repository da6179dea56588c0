// A procedure's opening sentence: its states, its triggers, its condition, and whom it addresses.
import type { Expression, ProcedureRecord } from '../../spec/index.ts';
import { conditionInWords } from './conditions.ts';
import { allOf, conjunctsOf, isLiteral, print } from './expressions.ts';
import { keyOf, type Entry } from './outline.ts';
import type { Failed } from './steps.ts';
import { listOf, notation, type Voice } from './voice.ts';

export interface Head {
  readonly states: readonly string[];
  readonly triggers: readonly string[];
  readonly guard: Expression;
}

/** With every name as the revision spells it. */
export function headOf(record: ProcedureRecord, { naming }: Voice): Head {
  const { states, timers, heard, indications } = naming.vocabulary;
  const tables = { user: indications, expiry: timers, entered: states, receive: heard };
  const triggers = record.on.map(({ text }) => {
    const kind = text.split(' ', 1)[0]!.toLowerCase();
    const name = text.slice(kind.length + 1);
    return `${kind} ${kind === 'signal' ? name.toLowerCase() : tables[kind as keyof typeof tables].get(name).name}`;
  });
  return {
    states: [...new Set(record.in.map(({ text }) => states.get(text).name))],
    triggers: [...new Set(triggers)],
    guard: naming.parse(record.if?.text ?? 'true'),
  };
}

/** Without the conditions and triggers that the reader adds to any text. */
export function statedHead(record: ProcedureRecord, voice: Voice): Head {
  const { states, triggers, guard } = headOf(record, voice);
  const implied = [...voice.definitions.implied.values()].filter(
    (one) =>
      one.on.some((trigger) => triggers.includes(trigger)) &&
      (one.in.length === 0 || one.in.some((state) => states.includes(state))),
  );
  const given = implied.flatMap((one) => conjunctsOf(voice.naming.parse(one.if ?? 'true')).map((part) => print(part)));
  return {
    states,
    triggers: triggers.filter((trigger) => !implied.some(({ also }) => also.includes(trigger))),
    guard: allOf(conjunctsOf(guard).filter((part) => !given.includes(print(part)))),
  };
}

export function openingOf(
  { states, triggers, guard }: Head,
  items: readonly Entry[],
  voice: Voice,
  failed: Failed,
): Entry {
  const steps = items.length > 0 ? items : [{ text: 'shall remain in the current state', items: [] }];
  const sentence = (events: readonly string[], condition: string | Entry['list']): Entry => {
    const occasion =
      events.length > 0
        ? `When in ${listOf(
            states.map((name) => voice.state(name)),
            'or',
          )}, upon ${events.join(' or upon ')}`
        : `When invoked by another procedure of ${voice.stateMachine(voice.machine)}`;
    const lead = `${occasion}, ${events.length > 1 ? 'in either case ' : ''}if`;
    if (typeof condition === 'object') return { text: lead, list: condition, sequel: voice.actor, items: steps };
    return { text: `${condition ? `${lead} ${condition}` : occasion}, ${voice.actor}`, items: steps };
  };
  const events = triggers.map((trigger) => voice.trigger(trigger)!);
  const code = isLiteral(guard, true) ? undefined : notation(print(voice.portable(guard)));
  const attempts = [
    sentence(events, conditionInWords(guard, voice)),
    sentence(triggers.map(notation), conditionInWords(guard, voice)),
    sentence(events, code),
  ];
  return attempts.find((entry) => !failed(keyOf(entry))) ?? sentence(triggers.map(notation), code);
}
