// A clause's records as its paragraphs: in the author's own words as far as they go, and otherwise in the bench's.
import type { Definitions, ProcedureRecord } from '../../spec/index.ts';
import { linesOf } from '../file/index.ts';
import { COMPLETE } from '../grammar/sayings.ts';
import { definitionsAfter } from '../load-revision.ts';
import { plainly, type Block, type Clause } from '../outline/clauses.ts';
import { passagesOf, type Item } from '../outline/passages.ts';
import { PART_HEADING } from '../procedures/read-clause.ts';
import { clausesOfSide } from '../read-document.ts';
import type { Reading } from '../reading.ts';
import { conditionInWords } from './conditions.ts';
import { allOf, conjunctsOf, isLiteral, print, type Naming } from './expressions.ts';
import { inLongForm, type LongStep } from './messages.ts';
import { headOf, openingOf, type Head } from './openings.ts';
import { asItWas, parasOf, type Entry, type Manner, type Para } from './outline.ts';
import { addedTo, areSame, blocksOf, halvesOf, ownEntry, OwnSteps } from './own-steps.ts';
import { StepWriter, type Failed } from './steps.ts';
import { listOf, Voice } from './voice.ts';

/** From the nearest to the author's words, to the surest to be read back. */
export const STRICTNESS = ['own', 'own steps', 'worded', 'complete'] as const;
export type Strictness = (typeof STRICTNESS)[number];

/** A clause of a loaded document, with the records that it gave. */
export interface Original {
  readonly reading: Reading;
  readonly clause: Clause;
  readonly records: readonly ProcedureRecord[];
}

const withoutOurs = (steps: readonly LongStep[]): LongStep[] =>
  steps.flatMap((step) => (step.mark === 'ours' ? [] : { ...step, body: step.body && withoutOurs(step.body) }));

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

  clausesIn(reading: Reading): readonly Clause[] {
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
    if (original) return this.ownBody(records, original, strictness === 'own', failed);
    const isComplete = strictness === 'complete';
    const paras = records.flatMap((record, index) => [
      ...this.partHeading(records, index),
      ...this.worded(record, isComplete, failed),
    ]);
    return isComplete ? [...paras, { style: 'NO', text: `NOTE:\t${COMPLETE}` }] : paras;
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
    const head = isComplete ? headOf(record, voice) : this.stated(record, voice);
    return parasOf(openingOf(head, new StepWriter(voice, failed).block(steps), voice, failed), this.mannerOf(record));
  }

  /** Without the conditions and triggers that the reader adds to any text. */
  private stated(record: ProcedureRecord, voice: Voice): Head {
    const { states, triggers, guard } = headOf(record, voice);
    const implied = [...this.definitions.implied.values()].filter(
      (one) =>
        one.on.some((trigger) => triggers.includes(trigger)) &&
        (one.in.length === 0 || one.in.some((state) => states.includes(state))),
    );
    const given = implied.flatMap((one) => conjunctsOf(this.naming.parse(one.if ?? 'true')).map((part) => print(part)));
    return {
      states,
      triggers: triggers.filter((trigger) => !implied.some(({ also }) => also.includes(trigger))),
      guard: allOf(conjunctsOf(guard).filter((part) => !given.includes(print(part)))),
    };
  }

  private ownBody(
    records: readonly ProcedureRecord[],
    original: Original,
    keepsOpenings: boolean,
    failed: Failed,
  ): Para[] {
    const { reading, clause } = original;
    const first = reading.sentences.find(({ paragraphs }) => paragraphs.length > 0)!;
    const idOf = ({ paragraphs }: Block): number => first.id - first.paragraphs[0]! + (paragraphs[0] ?? 0);
    const heirOf = (old: ProcedureRecord): ProcedureRecord | undefined => records.find(({ part }) => part === old.part);
    const passages = passagesOf(clause.body).filter(({ block }) =>
      original.records.some(({ sentence }) => sentence === idOf(block)),
    );
    const paras = passages.flatMap((passage) => {
      const olds = original.records.filter(({ sentence }) => sentence === idOf(passage.block));
      const heirs = olds.map(heirOf);
      const isWhole = heirs.every((heir) => heir && areSame(heir.steps, heirs[0]!.steps));
      const isSame = (old: ProcedureRecord, index: number): boolean =>
        printHead(this.stated(old, this.voiceOf(heirs[index]!))) ===
        printHead(this.stated(heirs[index]!, this.voiceOf(heirs[index]!)));
      const isShared = isWhole && keepsOpenings && olds.every(isSame);
      if (isShared && areSame(olds[0]!.steps, heirs[0]!.steps)) return blocksOf(passage).map(asItWas);
      return (isShared ? heirs.slice(0, 1) : heirs).flatMap((heir, index) => {
        const opening = isShared ? 'same' : keepsOpenings && olds.length === 1 ? 'mended' : 'new';
        return heir
          ? parasOf(this.ownPassage(passage, olds[index]!, heir, opening, idOf, failed), this.mannerOf(heir, original))
          : [];
      });
    });
    const added = records.flatMap((record, index) =>
      original.records.some((old) => heirOf(old) === record)
        ? []
        : [...this.partHeading(records, index), ...this.worded(record, false, failed)],
    );
    const taken = new Set(passages.flatMap(blocksOf));
    const isOrphan = ({ text }: Block): boolean =>
      PART_HEADING.test(text) && !records.some(({ part }) => part === PART_HEADING.exec(text)![1]);
    // NOTEs, tables and prose stay behind the paragraph that they followed.
    clause.body.forEach((block, index) => {
      if (taken.has(block) || isOrphan(block)) return;
      const anchor = clause.body.slice(0, index).findLast((one) => paras.some(({ source }) => source === one));
      paras.splice(anchor ? paras.findLastIndex(({ source }) => source === anchor) + 1 : 0, 0, asItWas(block));
    });
    return asTyped([...paras, ...added], reading);
  }

  private ownPassage(
    passage: Item,
    old: ProcedureRecord,
    record: ProcedureRecord,
    opening: 'same' | 'mended' | 'new',
    idOf: (block: Block) => number,
    failed: Failed,
  ): Entry {
    const voice = this.voiceOf(record);
    const whole = ownEntry(passage);
    const isInline = old.steps.some(({ sentence }) => sentence === old.sentence);
    const [head, action] = (isInline && halvesOf(whole)) || [whole];
    const steps = inLongForm(withoutOurs(record.steps), this.naming);
    const writer = new StepWriter(voice, failed);
    new OwnSteps(steps, writer, voice, failed).learn(
      action ? [action] : whole.items,
      withoutOurs(old.steps),
      ({ block }) => idOf(block),
    );
    const worded = openingOf(this.stated(record, voice), writer.block(steps), voice, failed);
    const text =
      opening === 'same'
        ? head.text
        : opening === 'mended' && mended(head, this.stated(old, voice), this.stated(record, voice), voice);
    if (!text || (text !== head.text && failed(text))) return worded;
    return { text, items: worded.items, own: { ...head.own!, isAltered: text !== head.text } };
  }
}

const printHead = ({ states, triggers, guard }: Head): string =>
  [states.toSorted(), triggers.toSorted(), print(guard)].join('|');

/** The author's opening with further states and conditions, if that is all that has changed. */
function mended({ text, own }: Entry, old: Head, head: Head, voice: Voice): string | undefined {
  const guard = addedTo(old.guard, head.guard);
  const condition = guard && conditionInWords(guard, voice);
  const isWider = old.states.every((name) => head.states.includes(name));
  if (!guard || !isWider || typeof condition === 'object' || old.triggers.join() !== head.triggers.join())
    return undefined;
  const states = head.states
    .flatMap((name) => (old.states.includes(name) ? [] : ` or in ${voice.state(name)}`))
    .join('');
  const named = /^(.*?["“‘'][A-Z]{1,4} ?\d{0,2}:[^"”’']*["”’'](?: states?)?)(?=,? (?:up)?on\b|,? when\b|,? if\b)/s.exec(
    text,
  )?.[1];
  const actor = /,? (?:then )?the (?:\w+ ){0,3}(?:client|participant|arbitrator|UE)$/i.exec(text);
  // In TS 24.380 the heading above a clause names its state.
  const isStateless = !/\bstates?\b/.test(text) && /^(On|Upon|When) /.test(text);
  if ((states && !named && !isStateless) || (condition && (!actor || own!.more.length > 0))) return undefined;
  const joint = isLiteral(old.guard, true) ? ', if' : ', and if';
  const guarded = condition ? `${text.slice(0, actor!.index)}${joint} ${condition}${actor![0]}` : text;
  if (!states) return guarded;
  if (named) return named + states + guarded.slice(named.length);
  const all = head.states.map((name) => voice.state(name));
  return `When in ${listOf(all, 'or')}, ${guarded[0]!.toLowerCase()}${guarded.slice(1)}`;
}

/** With the no-break spaces and hyphens that the reader has made plain. */
export function asTyped(paras: readonly Para[], { paper, side }: Reading): Para[] {
  return paras.map((para) => {
    const typed = linesOf(
      (para.source?.paragraphs ?? []).map((index) => paper.paragraphs[index]!),
      side,
    );
    const runs = typed
      .flatMap(({ text }) => text.match(/[^ \t]*[\u00A0\u2011][^ \t]*/g) ?? [])
      .map((run) => run.replace(/[;,.:]+$/, ''));
    return { ...para, text: runs.reduce((text, run) => text.replace(plainly(run), () => run), para.text) };
  });
}
