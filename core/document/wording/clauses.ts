// A clause's records as its paragraphs: in the author's own words as far as they go, and otherwise in the bench's.
import type { Definitions, ProcedureRecord } from '../../spec/index.ts';
import { COMPLETE } from '../grammar/sayings.ts';
import { definitionsAfter } from '../load-revision.ts';
import type { Clause } from '../outline/clauses.ts';
import { clausesOfSide } from '../read-document.ts';
import type { Reading } from '../reading.ts';
import type { Naming } from './expressions.ts';
import { inLongForm, withoutOurs } from './messages.ts';
import { headOf, openingOf, statedHead } from './openings.ts';
import { parasOf, type Manner, type Para } from './outline.ts';
import { OwnClause, type Original } from './own-clause.ts';
import { StepWriter, type Failed } from './steps.ts';
import { Voice } from './voice.ts';

/** From the nearest to the author's words, to the surest to be read back. */
export const STRICTNESS = ['own', 'own steps', 'own and complete', 'worded', 'complete'] as const;
export type Strictness = (typeof STRICTNESS)[number];

export class ClauseWriter {
  private readonly definitions: Definitions;
  private readonly naming: Naming;
  private readonly readings: readonly Reading[];
  private readonly readers: readonly Definitions[];
  private readonly clauses = new Map<Reading, readonly Clause[]>();

  /** `readers` are the revisions on which the words will be read. */
  constructor(definitions: Definitions, naming: Naming, readings: readonly Reading[], readers: readonly Definitions[]) {
    this.definitions = definitions;
    this.naming = naming;
    this.readings = readings;
    this.readers = readers;
  }

  voiceOf({ in: [state], machine }: ProcedureRecord): Voice {
    const { states, machines } = this.naming.vocabulary;
    return new Voice(
      this.definitions,
      this.naming,
      state ? states.get(state.text).machine : machines.get(machine!.text),
      this.readers,
    );
  }

  private clausesIn(reading: Reading): readonly Clause[] {
    if (!this.clauses.has(reading)) this.clauses.set(reading, clausesOfSide(reading.paper, reading.side));
    return this.clauses.get(reading)!;
  }

  /** The author's clause that these records come from, under whatever number they have now. */
  originalOf(records: readonly ProcedureRecord[]): Original | undefined {
    for (const reading of this.readings.toReversed()) {
      const ids = new Set(reading.sentences.map(({ id }) => id));
      const read = definitionsAfter(reading).procedures.filter(({ sentence = 0 }) => ids.has(sentence));
      const { clause: number } =
        read.find((old) => records.some(({ sentence }) => sentence === old.sentence)) ??
        read.find(({ clause }) => clause === records[0]?.clause) ??
        {};
      const own = read.filter(({ clause }) => clause === number);
      const clause = this.clausesIn(reading).find((one) => one.number === number && one.body.length > 0);
      if (clause) return { reading, clause, records: own };
    }
    return undefined;
  }

  /** Without its heading. */
  body(records: readonly ProcedureRecord[], strictness: Strictness, failed: Failed): Para[] {
    const original = strictness.startsWith('own') ? this.originalOf(records) : undefined;
    const isComplete = strictness.endsWith('complete');
    const [voice, manner] = [this.voiceOf(records[0]!), this.mannerOf(records[0]!, original)];
    const editing = { voice, manner, keepsOpenings: strictness !== 'own steps', isComplete, failed };
    const paras = [
      ...(original ? new OwnClause(original, editing).body(records) : []),
      ...records.flatMap((record, index) =>
        original?.records.some(({ part }) => part === record.part)
          ? []
          : [...this.partHeading(records, index), ...this.worded(record, isComplete, failed)],
      ),
    ];
    const isUnsaid = isComplete && !paras.some(({ text }) => text.includes(COMPLETE));
    return isUnsaid ? [...paras, { style: 'NO', text: `NOTE:\t${COMPLETE}` }] : paras;
  }

  private partHeading(records: readonly ProcedureRecord[], index: number): Para[] {
    const { part, title } = records[index]!;
    const isNumbered = (some: readonly ProcedureRecord[]): boolean =>
      some.every((one, at) => (one.part ?? '1') === String(at + 1));
    return !part || isNumbered(records.slice(0, index + 1))
      ? []
      : [{ style: 'H6', text: `Procedure "${part}"${title && `: ${title}`}` }];
  }

  private mannerOf(record: ProcedureRecord, original?: Original): Manner {
    const typed = original?.clause.body.map(({ text }) => /^\s*\w{1,3}([.)])\s/.exec(text)?.[1]).find(Boolean);
    const cited = `"follow ${record.clause} steps `;
    return {
      mark: typed ?? (this.voiceOf(record).machine.role === 'floor' ? '.' : ')'),
      keepsNumbers: original && this.definitions.procedures.some(({ steps }) => JSON.stringify(steps).includes(cited)),
    };
  }

  worded(record: ProcedureRecord, isComplete: boolean, failed: Failed): Para[] {
    const voice = this.voiceOf(record);
    const steps = inLongForm(isComplete ? record.steps : withoutOurs(record.steps), this.naming);
    const head = isComplete ? headOf(record, voice) : statedHead(record, voice);
    return parasOf(openingOf(head, new StepWriter(voice, failed).block(steps), voice, failed), this.mannerOf(record));
  }
}
