// An author's clause with an edit made in it, and all else as they wrote it.
import type { ProcedureRecord } from '../../spec/index.ts';
import { emphasisedOn } from '../file/emphasis.ts';
import { linesOf } from '../file/index.ts';
import { plainly, type Block, type Clause } from '../outline/clauses.ts';
import { everyItem, passagesOf, type Item } from '../outline/passages.ts';
import { PART_HEADING } from '../procedures/read-clause.ts';
import type { Reading } from '../reading.ts';
import { conditionInWords } from './conditions.ts';
import { isLiteral, print } from './expressions.ts';
import { inLongForm, withoutOurs } from './messages.ts';
import { headOf, openingOf, statedHead, type Head } from './openings.ts';
import { asItWas, parasOf, type Entry, type Manner, type Para } from './outline.ts';
import { addedTo, areSame, halvesOf, ownEntry, OwnSteps } from './own-steps.ts';
import { StepWriter, type Failed } from './steps.ts';
import { listOf, type Voice } from './voice.ts';

/** A clause of a loaded document, with the records that it gave. */
export interface Original {
  readonly reading: Reading;
  readonly clause: Clause;
  readonly records: readonly ProcedureRecord[];
}

export interface Editing {
  readonly voice: Voice;
  readonly manner: Manner;
  readonly keepsOpenings: boolean;
  /** The steps and conditions that the reader would add are written out too. */
  readonly isComplete: boolean;
  readonly failed: Failed;
}

const blocksOf = (passage: Item): Block[] => everyItem(passage).map(({ block }) => block);

export class OwnClause {
  private readonly original: Original;
  private readonly editing: Editing;
  /** The number of the sentence in the document's first paragraph. */
  private readonly firstId: number;

  constructor(original: Original, editing: Editing) {
    this.original = original;
    this.editing = editing;
    const { id, paragraphs } = original.reading.sentences.find((one) => one.paragraphs.length > 0)!;
    this.firstId = id - paragraphs[0]!;
  }

  /** Its body, for those of these records that it has a passage for. */
  body(records: readonly ProcedureRecord[]): Para[] {
    const { reading, clause } = this.original;
    const passages = passagesOf(clause.body).filter((passage) => this.recordsOf(passage).length > 0);
    const paras = passages.flatMap((passage) => this.passage(passage, records));
    const taken = new Set(passages.flatMap(blocksOf));
    const isOrphan = ({ text }: Block): boolean =>
      PART_HEADING.test(text) && !records.some(({ part }) => part === PART_HEADING.exec(text)![1]);
    // NOTEs, tables and prose stay behind the paragraph that they followed.
    clause.body.forEach((block, index) => {
      if (taken.has(block) || isOrphan(block)) return;
      const anchor = clause.body.slice(0, index).findLast((one) => paras.some(({ source }) => source === one));
      paras.splice(anchor ? paras.findLastIndex(({ source }) => source === anchor) + 1 : 0, 0, asItWas(block));
    });
    return asTyped(paras, reading);
  }

  private idOf({ paragraphs }: Block): number {
    return this.firstId + (paragraphs[0] ?? 0);
  }

  private recordsOf({ block }: Item): ProcedureRecord[] {
    return this.original.records.filter(({ sentence }) => sentence === this.idOf(block));
  }

  private wantedHead(record: ProcedureRecord): Head {
    return (this.editing.isComplete ? headOf : statedHead)(record, this.editing.voice);
  }

  /** One opening may give several records. If an edit sets them apart, each gets a passage of its own. */
  private passage(passage: Item, records: readonly ProcedureRecord[]): Para[] {
    const { voice, manner, keepsOpenings, isComplete } = this.editing;
    const olds = this.recordsOf(passage);
    const heirs = olds.map((old) => records.find(({ part }) => part === old.part));
    const isShared =
      keepsOpenings &&
      heirs.every(
        (heir, index) =>
          heir &&
          areSame(heir.steps, heirs[0]!.steps) &&
          printHead(statedHead(olds[index]!, voice)) === printHead(this.wantedHead(heir)),
      );
    if (isShared && !isComplete && areSame(olds[0]!.steps, heirs[0]!.steps)) return blocksOf(passage).map(asItWas);
    const opening = isShared ? 'same' : keepsOpenings && olds.length === 1 ? 'mended' : 'new';
    return (isShared ? heirs.slice(0, 1) : heirs).flatMap((heir, index) =>
      heir ? parasOf(this.entry(passage, olds[index]!, heir, opening), manner) : [],
    );
  }

  private entry(
    passage: Item,
    old: ProcedureRecord,
    record: ProcedureRecord,
    opening: 'same' | 'mended' | 'new',
  ): Entry {
    const { voice, isComplete, failed } = this.editing;
    const whole = ownEntry(passage);
    const isInline = old.steps.some(({ sentence }) => sentence === old.sentence);
    const [head, action] = (isInline && halvesOf(whole)) || [whole];
    const steps = inLongForm(isComplete ? record.steps : withoutOurs(record.steps), voice.naming);
    const writer = new StepWriter(voice, failed);
    const own = new OwnSteps(steps, writer, voice, failed);
    own.learn(action ? [action] : whole.items, withoutOurs(old.steps), ({ block }) => this.idOf(block));
    const wanted = this.wantedHead(record);
    const worded = openingOf(wanted, writer.block(steps), voice, failed);
    const text =
      opening === 'same' ? head.text : opening === 'mended' && mended(head, statedHead(old, voice), wanted, voice);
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

/** With the no-break spaces and hyphens that the reader has made plain, and the emphasis that it has passed over. */
export function asTyped(paras: readonly Para[], { paper, side }: Reading): Para[] {
  return paras.map((para) => {
    const paragraphs = (para.source?.paragraphs ?? []).map((index) => paper.paragraphs[index]!);
    const runs = linesOf(paragraphs, side)
      .flatMap(({ text }) => text.match(/[^ \t]*[\u00A0\u2011][^ \t]*/g) ?? [])
      .map((run) => run.replace(/[;,.:]+$/, ''));
    const text = runs.reduce((soFar, run) => soFar.replace(plainly(run), () => run), para.text);
    return { ...para, text, typed: emphasisedOn(paragraphs, side) };
  });
}
