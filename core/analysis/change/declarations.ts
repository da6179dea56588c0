// What a revision declares besides its procedures, one fact to a row, and how a run meets each.
import type { Definitions } from '../../spec/index.ts';
import { spellDuration } from '../../text/index.ts';
import type { Mark } from './texts.ts';

export interface Row {
  /** Such as `timer TFP1`. A sentence that became the row starts with it. */
  readonly subject: string;
  readonly value: string;
  readonly marks?: readonly Mark[];
  /** A run meets it in the steps and guards that have this name. */
  readonly name?: string;
  /** It acts only through steps that use it, so that adding or deleting it is no change in itself. */
  readonly isIdle?: boolean;
}

const spelt = (fields: object): string =>
  Object.entries(fields)
    .flatMap(([key, value]) => (value === undefined ? [] : `${key} ${String(value)}`))
    .join(', ');
const duration = (length: number | undefined): string | undefined =>
  length === undefined ? undefined : spellDuration(length);

export function rowsOf(definitions: Definitions): Map<string, Row> {
  const { timers, counters, messages, ies, terms, profile, states, indications, families } = definitions;
  const rows: Row[] = [];
  for (const { name, formula, ...timer } of timers.values()) {
    const value = spelt({ default: duration(timer.default), maximum: duration(timer.maximum), formula: formula?.text });
    rows.push({ subject: `timer ${name}`, value, marks: [`start ${name}`] });
  }
  for (const { name, limit } of counters.values())
    rows.push({ subject: `counter ${name}`, value: `limit ${limit}`, name });
  for (const message of messages.values()) {
    const [subject, marks] = [`message ${message.name}`, [`send ${message.name}`]];
    rows.push({ subject: `${subject}: type`, value: String(message.type), marks });
    for (const list of ['mandatory', 'optional'] as const)
      for (const key of message[list]) rows.push({ subject: `${subject}: ${list} ${key}`, value: '', marks });
  }
  for (const { name, key, format, size, iei, values, default: given } of ies.values()) {
    const value = spelt({ format, size, iei, default: given?.text });
    rows.push({ subject: `ie ${name}`, value, marks: [`ie ${key}`], isIdle: true });
    values.forEach((word, code) => {
      if (word) rows.push({ subject: `ie ${name}: ${word}`, value: `code ${code}`, marks: [`ie ${key} ${word}`] });
    });
  }
  for (const [name, { text }] of terms) rows.push({ subject: `term ${name}`, value: text, name, isIdle: true });
  for (const { name, default: given } of profile.values())
    rows.push({ subject: `profile ${name}`, value: `default ${given}`, marks: [`profile ${name}`], isIdle: true });
  for (const { name, type, call, role } of states.values())
    rows.push({ subject: `state ${name}`, value: spelt({ type, call, role }), marks: [`enter ${name}`], isIdle: true });
  for (const { name, button, args } of indications.values()) {
    const value = spelt({ button, ...args });
    rows.push({ subject: `indication ${name}`, value, marks: [`user ${name}`], isIdle: true });
  }
  for (const { name, per } of families.values())
    rows.push({ subject: `family ${name}`, value: `per ${per}`, marks: [`family ${name}`], isIdle: true });
  return new Map(rows.map((row) => [row.subject, row]));
}
