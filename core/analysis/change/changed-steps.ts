// The steps, openings and rows that a change touches, each with the marks by which a run is seen to reach it.
// The records of the two texts say what has changed; a document's sentences add their words, and what only rewords.
import type { Reading, Sentence, Side } from '../../document/index.ts';
import { compareClauses, procedureId, type ProcedureRecord, type Step } from '../../spec/index.ts';
import { rowsOf, type Row } from './declarations.ts';
import { procedureEdits, type Edit } from './procedure-edits.ts';
import { both, everyStep, SIDES, type Both, type Mark, type Texts } from './texts.ts';
import { isReworded, pairSentences } from './tracked.ts';

export interface ChangedStep {
  /** Empty for a declaration in a change file. */
  readonly clause: string;
  /** `1 a ii`; empty for an opening sentence, and `table` for a document's row. */
  readonly label: string;
  /** The author's words. */
  readonly text: string;
  /** The words that an altered step had. */
  readonly was?: string | undefined;
  readonly change: 'inserted' | 'deleted' | 'altered';
  /** `row`: a timer, a counter, a message, an IE or another declaration. */
  readonly what: 'opening' | 'step' | 'row';
  /** It is neither an opening nor a step of its own, so no run reaches it. */
  readonly isProse?: boolean | undefined;
  /** The text that has it: `before` for a deleted step. */
  readonly side: Side;
  /** Its `Sentence.id` in that side's reading, if it comes from a document. */
  readonly sentence?: number | undefined;
  /** Why no run can reach it, where that is known. */
  readonly why?: string | undefined;
  /** It could not be read, on one side of the change or on both. */
  readonly isUnread?: boolean | undefined;
}

/** Where runs have to go. */
export interface Aim {
  readonly marks: Both<readonly Mark[]>;
  /** The procedures in which it lies, or that use it. */
  readonly records: readonly ProcedureRecord[];
  /** It cannot itself alter behaviour, so that reaching it is all there is to do. */
  readonly isEditorial?: boolean;
}

export interface Target extends Aim {
  readonly step: ChangedStep;
}

type Sentences = Partial<Both<Sentence>>;

const NOWHERE: Aim = { marks: { before: [], after: [] }, records: [] };
const joined = (aims: readonly Aim[]): Aim => ({
  marks: both((side) => [...new Set(aims.flatMap(({ marks }) => marks[side]))]),
  records: [...new Set(aims.flatMap(({ records }) => records))],
});
const aimAt = (side: Side, record: ProcedureRecord, mark: Mark = `procedure ${procedureId(record)}`): Aim => ({
  marks: { ...NOWHERE.marks, [side]: [mark] },
  records: [record],
});

/** The fields that every changed thing has, from what it is on each side. */
function described<Item>(
  { before, after }: Partial<Both<Item>>,
  spell: (item: Item) => string,
): Pick<ChangedStep, 'text' | 'was' | 'change' | 'side'> {
  if (!after) return { text: spell(before!), change: 'deleted', side: 'before' };
  const [text, was] = [spell(after), before && spell(before)];
  return { text, was: was === text ? undefined : was, change: before ? 'altered' : 'inserted', side: 'after' };
}

function spellOpening({ in: states, on, if: guard, title }: ProcedureRecord): string {
  const [where, when] = [states, on].map((phrases) => phrases.map(({ text }) => text).join(', '));
  return when ? `in ${where} on ${when}${guard ? ` if ${guard.text}` : ''}` : title;
}

export const changedSteps = (texts: Texts): Target[] => new Changes(texts).targets();

class Changes {
  private readonly texts: Texts;
  /** The document that is the change, on each side that has it. */
  private readonly readings: Partial<Both<Reading>>;
  private readonly sentences: readonly Sentences[];
  private readonly byId: Both<Map<number | undefined, Sentences>>;
  private readonly rows: Both<Map<string, Row>>;
  private readonly ofSentences = new Map<Sentences, { change: ChangedStep['change']; aims: Aim[] }>();
  private readonly others: Target[] = [];

  constructor(texts: Texts) {
    this.texts = texts;
    const { before, after } = both((side) => texts.sides[side].readings);
    const own = after.at(-1);
    const isTracked = before.length === after.length && before.at(-1)?.side !== own?.side;
    this.readings = isTracked
      ? { before: before.at(-1), after: own }
      : after.length > before.length
        ? { after: own }
        : {};
    this.sentences = isTracked
      ? pairSentences(this.readings as Both<Reading>)
      : (this.readings.after?.sentences.map((sentence) => ({ after: sentence })) ?? []);
    this.byId = both((side) => new Map(this.sentences.flatMap((pair) => (pair[side] ? [[pair[side].id, pair]] : []))));
    this.rows = both((side) => rowsOf(texts.sides[side].definitions));
  }

  targets(): Target[] {
    const { texts, byId, readings } = this;
    const isSame = (before?: number, after?: number): boolean =>
      !readings.before || byId.before.get(before) === byId.after.get(after);
    for (const pair of this.sentences) {
      const isChanged = readings.before ? isReworded(pair) : pair.after!.status === 'unread' && pair.after!.runs;
      if (isChanged) this.ofSentences.set(pair, { change: described(pair, String).change, aims: [] });
    }
    const definitions = both((side) => texts.sides[side].definitions);
    for (const edit of procedureEdits(definitions, isSame)) this.noteEdit(edit);
    for (const subject of new Set(SIDES.flatMap((side) => [...this.rows[side].keys()])))
      this.noteRow(both((side) => this.rows[side].get(subject)));

    const position = ({ step }: Target): number => step.sentence ?? Number.MAX_SAFE_INTEGER;
    const sentences = [...this.ofSentences].map(([pair, { change, aims }]) => this.targetOf(pair, change, aims));
    return [...sentences, ...this.others, ...this.leftAlone()].sort(
      (a, b) => compareClauses(a.step.clause, b.step.clause) || position(a) - position(b),
    );
  }

  /** Tracked changes to harmless prose, captions and titles, which are only named. */
  private leftAlone(): Target[] {
    const { before, after } = this.readings;
    if (!before || !after) return [];
    const pairs = pairSentences({
      before: { ...before, sentences: before.left },
      after: { ...after, sentences: after.left },
    });
    // A clause that comes or goes as a whole is told by its steps.
    const isTold = ({ before: old, after: now }: Sentences): boolean =>
      !(old && now) && (now ?? old)!.label === 'heading';
    return pairs.flatMap((pair): Target[] => {
      if (!isReworded(pair) || isTold(pair)) return [];
      const words = described(pair, ({ text }) => text);
      const { clause, label, id } = pair[words.side]!;
      const why = 'the bench leaves it, as saying nothing of what is done';
      return [
        {
          ...NOWHERE,
          isEditorial: true,
          step: { clause, label, what: 'step', isProse: true, ...words, sentence: id, why },
        },
      ];
    });
  }

  private noteSentence(pair: Sentences, change: ChangedStep['change'], aim: Aim): void {
    const known = this.ofSentences.get(pair);
    if (known) known.aims.push(aim);
    else this.ofSentences.set(pair, { change: this.readings.before ? 'altered' : change, aims: [aim] });
  }

  private noteEdit({ records, steps, enclosed = [] }: Edit): void {
    const { texts } = this;
    const items: Partial<Both<ProcedureRecord | Step>> = steps ?? records;
    const words = steps ? described(steps, ({ text }) => text) : described(records, spellOpening);
    const { side } = words;
    const other = side === 'after' ? 'before' : 'after';
    const aim = joined([
      ...SIDES.flatMap((one) => (items[one] ? aimAt(one, records[one]!, steps && texts.markOf(steps[one]!)) : [])),
      ...enclosed.map((step) => aimAt(other, records[other]!, texts.markOf(step))),
    ]);
    const pairs = new Set(SIDES.flatMap((one) => this.byId[one].get(items[one]?.sentence) ?? []));
    // Between two sides of a document, each sentence has its own steps to go by.
    for (const pair of pairs) this.noteSentence(pair, words.change, pairs.size > 1 ? NOWHERE : aim);
    const step = steps?.[side];
    if (pairs.size > 0 || (step?.mark === 'ours' && this.readings.after)) return;
    const { clause } = records.after ?? records.before!;
    const what = step ? 'step' : 'opening';
    this.others.push({ ...aim, step: { clause, label: step?.label ?? '', what, ...words } });
  }

  private noteRow(rows: Both<Row | undefined>): void {
    const { before, after } = rows;
    const row = (after ?? before)!;
    if (before?.value === after?.value || (row.isIdle && !(before && after))) return;
    const words = described(rows, ({ subject, value }) => (value ? `${subject}: ${value}` : subject));
    const aim = this.aimOfRow(row);
    const pair = this.sentences.find((one) => SIDES.some((side) => one[side] && isAbout(one[side], row)));
    // A document that is not tracked has each of its tables and terms, changed or not.
    if (pair && (!this.readings.before || !this.isExplained(pair))) this.noteSentence(pair, words.change, aim);
    else if (!pair)
      this.others.push({ ...aim, step: { clause: this.clauseOf(row, words.side), label: '', what: 'row', ...words } });
  }

  /** The clause that has an IE's name as its title. */
  private clauseOf({ subject }: Row, side: Side): string {
    return this.readings[side]?.clauses.find(({ title }) => `${subject}:`.startsWith(`ie ${title}:`))?.number ?? '';
  }

  private isExplained({ before, after = before }: Sentences): boolean {
    return [...this.ofSentences.keys()].some((pair) => (pair.after ?? pair.before)!.clause === after!.clause);
  }

  private aimOfRow({ name, marks = [] }: Row): Aim {
    const { texts } = this;
    const has = (text = ''): boolean => texts.namesIn([text]).has(name!);
    const uses = (side: Side, record: ProcedureRecord): Aim[] => {
      if (name === undefined)
        return marks.some((mark) => causes(record, mark)) ? [{ ...NOWHERE, records: [record] }] : [];
      if (has(record.if?.text)) return [aimAt(side, record)];
      if (!texts.namesOf(record).has(name)) return [];
      // A counter's limit is not met where the counter is only set.
      const steps = everyStep(record.steps).filter(({ text }) => has(text.replace(/^(set|increment) \w+/, '')));
      return steps.map((step) => aimAt(side, record, step.body ? undefined : texts.markOf(step)));
    };
    const causes = (record: ProcedureRecord, mark: Mark): boolean => {
      const [kind, word] = String(mark).split(' ');
      if (kind === 'ie' || kind === 'profile')
        return texts.namesOf(record).has(kind === 'ie' ? word! : `profile.${word}`);
      return [...record.on, ...everyStep(record.steps)].some(({ text }) => `${text} `.startsWith(`${mark} `));
    };
    return joined([
      { marks: both(() => marks), records: [] },
      ...SIDES.flatMap((side) => texts.sides[side].definitions.procedures.flatMap((record) => uses(side, record))),
    ]);
  }

  /** The steps that a sentence became. One that became none is part of the sentence or the table that it stands in. */
  private aimOfSentence(side: Side, sentence: Sentence): Aim {
    const { texts } = this;
    if (sentence.isProse) return NOWHERE;
    const row = [...this.rows[side].values()].findLast((one) => isAbout(sentence, one));
    if (row) return this.aimOfRow(row);
    const records = texts.sides[side].definitions.procedures.filter(({ clause }) => clause === sentence.clause);
    const own = records.flatMap((record) => {
      if (record.sentence === sentence.id) return aimAt(side, record);
      const steps = everyStep(record.steps).filter((step) => step.sentence === sentence.id);
      const acting = steps.filter(({ body, text }) => !body && !/^(nothing|generate)\b/.test(text));
      return (acting.length > 0 ? acting : steps).map((step) => aimAt(side, record, texts.markOf(step)));
    });
    if (own.length > 0) return joined(own);
    const above = this.readings[side]!.sentences.findLast(
      ({ id, clause, label }) =>
        id < sentence.id && clause === sentence.clause && (label === '' || sentence.label.startsWith(`${label} `)),
    );
    return above && sentence.label !== 'table' ? this.aimOfSentence(side, above) : NOWHERE;
  }

  private targetOf(pair: Sentences, change: ChangedStep['change'], aims: readonly Aim[]): Target {
    const words = described(pair, ({ text }) => text);
    const { id, clause, label, status, runs, isProse, why: cause } = pair[words.side]!;
    const own = SIDES.flatMap((side) => (pair[side] ? this.aimOfSentence(side, pair[side]) : []));
    const aim = joined([...own, ...aims]);
    const why = !runs
      ? 'the bench lacks its machine'
      : status === 'unread'
        ? `it is unread${cause ? `: ${cause}` : ''}`
        : SIDES.every((side) => aim.marks[side].length === 0)
          ? 'no procedure that runs depends on it'
          : undefined;
    const what = label === 'table' && !isProse ? 'row' : label || isProse ? 'step' : 'opening';
    const isUnread = (runs && SIDES.some((side) => pair[side]?.status === 'unread')) || undefined;
    const readAs = both((side) =>
      pair[side]?.status === 'read' ? pair[side].as : pair[side]?.status === 'unread' ? pair[side].text : '',
    );
    const isIdle = SIDES.every((side) => !pair[side] || pair[side].status === 'inert');
    const isEditorial = !runs || (readAs.before === readAs.after && (isIdle || aims.length === 0));
    return {
      ...aim,
      ...(why && { marks: NOWHERE.marks }),
      isEditorial,
      step: { clause, label, what, ...words, change, sentence: id, why, isUnread, isProse },
    };
  }
}

const isAbout = ({ as }: Sentence, { subject }: Row): boolean =>
  as === subject || as.startsWith(`${subject}:`) || (subject.endsWith(': type') && as.startsWith(`${subject} `));
