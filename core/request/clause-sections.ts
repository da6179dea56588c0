// The procedures' clauses that a change alters, adds, deletes or renumbers.
import { both, type Both } from '../analysis/change/index.ts';
import type { Side } from '../document/index.ts';
import { fillsGap } from '../document/procedures/machines.ts';
import {
  asTyped,
  asItWas,
  type ClauseWriter,
  type Meanings,
  type Para,
  type Strictness,
} from '../document/wording/index.ts';
import { compareClauses, type ProcedureRecord } from '../spec/index.ts';
import { differingClauses, recordsOf } from './comparing.ts';
import { withTables } from './own-tables.ts';
import { gistOf } from './redline.ts';
import { editorsNote, heading, type Piece, type Section } from './section.ts';

/** It says how far the text before the change can be trusted. */
function reconstructionNote(records: readonly ProcedureRecord[]): Para {
  const sentences = [
    "The unchanged text of this subclause is a reconstruction from the test bench's record, and not the wording of the specification.",
    records.some(({ basis, edited }) => basis === 'inferred' && !edited) &&
      'That record is inferred, so the steps themselves may differ.',
    records.some(({ unconfirmed }) => unconfirmed) && 'The number of the subclause is not confirmed.',
    'Replace the unchanged text with that of the current version before submission.',
  ];
  return editorsNote(sentences.filter(Boolean).join(' '));
}

/** A clause by its number on each side. */
export type Numbers = Partial<Both<string>>;

/** How a clause is to be worded, as far as reading it back has shown. */
export interface Wording {
  readonly strictness: Strictness;
  /** An author's words stand before the change, whatever it takes to say what comes after. */
  readonly keepsBefore: boolean;
  readonly failed: (words: string) => boolean;
}

export function changedClauses(meanings: Both<Meanings>): Numbers[] {
  const all = both((side) => meanings[side].definitions.procedures);
  // A record that is renumbered keeps its very list of states.
  const moved = new Map<string, string>();
  for (const record of all.after) {
    const old = all.before.includes(record)
      ? undefined
      : all.before.find(({ in: states, machine }) =>
          states.length > 0 ? states === record.in : machine === record.machine,
        );
    if (old && old.clause !== record.clause && !all.after.includes(old) && ![...moved.values()].includes(old.clause))
      moved.set(record.clause, old.clause);
  }
  const titlesOf = (side: Side, number: string): string =>
    recordsOf(meanings[side], number)
      .map(({ title }) => title)
      .join();
  const retitled = all.after.flatMap(({ clause, edited }) =>
    edited && titlesOf('before', clause) !== titlesOf('after', clause) ? clause : [],
  );
  const numbers = [...new Set([...differingClauses(meanings.before, meanings.after), ...retitled])];
  const isIn = (side: Side, number: string): string | undefined =>
    all[side].some(({ clause }) => clause === number) ? number : undefined;
  const inPlace = numbers.map((number) => ({
    before: [...moved.values()].includes(number) ? undefined : isIn('before', number),
    after: moved.has(number) ? undefined : isIn('after', number),
  }));
  return [
    ...[...moved].map(([after, before]) => ({ before, after })),
    ...inPlace.filter(({ before, after }) => before ?? after),
  ].sort((a, b) => compareClauses(a.after ?? a.before!, b.after ?? b.before!));
}

/** A condition that had its steps below it keeps them there, even if only one is left. */
function keepingShape(before: readonly Para[], failed: Wording['failed']): Wording['failed'] {
  const gists = before.map(gistOf);
  const heads = gists.filter((_, index) => before[index]!.text.endsWith(':'));
  return (words) =>
    (!gists.includes(words) && heads.includes(words.split(/, (?:shall|may) /)[0]!) && !heads.includes(words)) ||
    failed(words);
}

export class ClauseSections {
  private readonly meanings: Both<Meanings>;
  private readonly writers: Both<ClauseWriter>;
  /** The revision on which the request will be read. */
  private readonly ground: Meanings;

  constructor(meanings: Both<Meanings>, writers: Both<ClauseWriter>, ground: Meanings) {
    this.meanings = meanings;
    this.writers = writers;
    this.ground = ground;
  }

  section(numbers: Numbers, { strictness, keepsBefore, failed }: Wording): Section {
    const records = this.shownRecords(numbers);
    const [side] = (['before', 'after'] as const).filter((one) => records[one].length > 0);
    const original = side && this.writers[side].originalOf(records[side]);
    const isTheirs = original && keepsBefore && records.before.every((record) => original.records.includes(record));
    const isReworded = original !== undefined && strictness !== 'own';
    const isReconstructed = side === 'before' && (!original || (isReworded && !isTheirs));
    const note = isReconstructed ? [reconstructionNote(records.before)] : [];
    const before =
      records.before.length > 0 ? this.writers.before.body(records.before, isTheirs ? 'own' : strictness, failed) : [];
    const after =
      records.after.length > 0 ? this.writers.after.body(records.after, strictness, keepingShape(before, failed)) : [];
    const pieces = both((one): Piece[] => {
      const head = records[one].length > 0 ? this.heading(one, records[one], numbers) : this.voidOn(one, numbers);
      return head ? [head, ...note, ...withTables({ before, after }[one])] : [];
    });
    const spec = original?.reading.paper.cover?.spec ?? (side && this.specOf(side, records[side][0]!));
    return { ...pieces, numbers, spec, isReconstructed, isReworded };
  }

  /** A part that fills a gap of the text is no part of that text, and the reader leaves it in place. */
  private shownRecords(numbers: Numbers): Both<ProcedureRecord[]> {
    const all = both((side) => recordsOf(this.meanings[side], numbers[side]));
    const isIdle = (record: ProcedureRecord): boolean =>
      fillsGap(record) &&
      [all.before, all.after, this.ground.definitions.procedures].every((some) => some.includes(record));
    const isText = (records: readonly ProcedureRecord[]): boolean =>
      records.length > 0 && records.every(({ part = '1' }) => /^\d+$/.test(part));
    const shown = both((side) => all[side].filter((record) => !isIdle(record)));
    return isText(shown.before) && isText(shown.after) ? shown : all;
  }

  private voidOn(side: Side, numbers: Numbers): Para | undefined {
    const number = numbers.before ?? numbers.after!;
    const wasThere = recordsOf(this.ground, number).length > 0 || (side === 'after' && numbers.before !== undefined);
    const isTaken = recordsOf(this.meanings[side], number).length > 0;
    return wasThere && !isTaken ? heading(number, 'Void') : undefined;
  }

  private heading(side: Side, records: readonly ProcedureRecord[], numbers: Numbers): Para {
    const [writer, number] = [this.writers[side], numbers[side]!];
    const original = writer.originalOf(records);
    const record = records.find(({ on }) => on.length > 0) ?? records[0]!;
    if (original && original.records.some(({ title }) => title === record.title)) {
      const [typed] = asTyped([asItWas(original.clause.heading)], original.reading) as [Para];
      const style = typed.style.startsWith('H') ? typed.style : heading(number, '').style;
      return { style, text: typed.text.replace(original.clause.number, () => number), typed: typed.typed };
    }
    const trigger = record.on[0] && writer.voiceOf(record).trigger(record.on[0].text);
    return heading(number, record.title || `Procedure${trigger ? ` upon ${trigger}` : ''}`);
  }

  /** The machines that every call shares are those of stage 2, which the bench has from no one specification. */
  private specOf(side: Side, record: ProcedureRecord): string | undefined {
    const { machine } = this.writers[side].voiceOf(record);
    return machine.spec ?? (machine.shared ? undefined : '24.379');
  }
}
