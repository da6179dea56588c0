// An author's own sentences, for the steps of theirs that an edit has left as they were.
import type { Expression } from '../../spec/index.ts';
import { withoutEnding } from '../grammar/understand.ts';
import { everyItem, type Item } from '../outline/passages.ts';
import { flatten } from '../procedures/step-tree.ts';
import { conditionInWords } from './conditions.ts';
import { allOf, conjunctsOf, print } from './expressions.ts';
import { branchOf } from './instructions.ts';
import { everyStep, isFilling, type LongStep } from './messages.ts';
import { endingOf, jointOf, type Entry, type Own } from './outline.ts';
import type { Failed, StepWriter, Worded } from './steps.ts';
import type { Voice } from './voice.ts';

/** Where the steps of the items below a sentence go. */
const BELOW: LongStep = { text: '' };

/** A sentence, or the condition or the action of one. */
interface Piece {
  readonly id: number;
  readonly entry: Entry;
  /** The steps that it gave, with all below it; and the same with `BELOW` for those. */
  readonly steps: readonly LongStep[];
  readonly frame: readonly LongStep[];
  /** Itself and the sentences below it. */
  readonly ids: ReadonlySet<number | undefined>;
  readonly isHalf?: boolean;
}

export const areSame = (a: readonly LongStep[], b: readonly LongStep[]): boolean =>
  a.length === b.length &&
  a.every((step, index) => step.text === b[index]!.text && areSame(step.body ?? [], b[index]!.body ?? []));

/** The conditions that `test` has beyond `old`, if it has all of those. */
export function addedTo(old: Expression, test: Expression): Expression | undefined {
  const had = conjunctsOf(old)
    .map((part) => print(part))
    .filter((code) => code !== 'true');
  const parts = conjunctsOf(test);
  const hasAll = had.every((code) => parts.some((part) => print(part) === code));
  return hasAll ? allOf(parts.filter((part) => !had.includes(print(part)))) : undefined;
}

export function ownEntry(item: Item, depth = 0, due = '.', place: Own['place'] = [0, 1]): Entry {
  const { parts, steps } = flatten(item);
  const text = withoutEnding(item.text);
  const texts = steps.map((step) => step.text);
  const own: Own = {
    block: item.block,
    more: parts.map(({ block }) => block),
    ending: item.block.text.slice(item.block.text.lastIndexOf(text) + text.length),
    due: parts.length + steps.length > 0 ? ':' : due,
    depth,
    numbering: item.numbering,
    joint: jointOf(everyItem(item).at(-1)!.block.text),
    place,
  };
  return {
    text,
    own,
    items: steps.map((step, index) => ownEntry(step, depth + 1, endingOf(index, texts, due), [index, steps.length])),
  };
}

/** A part of the entry's words, which may not stand alone. */
const partOf = (entry: Entry, text: string): Entry => ({ ...entry, text, own: { ...entry.own!, depth: -1 } });

/** An opening or a condition, and the step that it has in the same sentence. */
export function halvesOf(entry: Entry): readonly [head: Entry, action: Entry] | undefined {
  if (entry.own!.more.length > 0) return undefined;
  const [, step, tail] = /^((?:shall|may) .*?),? (if .*)$/s.exec(entry.text) ?? [];
  if (step) return entry.items.length > 0 ? undefined : [partOf(entry, tail!), partOf(entry, step)];
  const [, head, action] = /^(.+?),?(?: then)?,? ((?:shall|may) .*)$/s.exec(entry.text) ?? [];
  return head ? [{ ...entry, text: head, items: [] }, partOf(entry, action!)] : undefined;
}

export class OwnSteps {
  private readonly pieces: Piece[] = [];
  private readonly used = new Set<Piece>();
  /** The sentences that some step still says it comes from. */
  private readonly claimed: ReadonlySet<number | undefined>;
  private readonly writer: StepWriter;
  private readonly voice: Voice;
  private readonly failed: Failed;

  constructor(edited: readonly LongStep[], writer: StepWriter, voice: Voice, failed: Failed) {
    this.claimed = new Set(everyStep(edited).map(({ sentence }) => sentence));
    this.writer = writer;
    this.voice = voice;
    this.failed = failed;
    writer.reuse = (steps, index) => this.reuse(steps, index);
  }

  /** Takes in these sentences, which gave the `original` steps. */
  learn(entries: readonly Entry[], original: readonly LongStep[], idOf: (own: Own) => number): void {
    const idsOf = ({ own, items }: Entry): number[] => [idOf(own!), ...items.flatMap(idsOf)];
    for (const entry of entries) {
      const [id, ids] = [idOf(entry.own!), new Set<number | undefined>(idsOf(entry))];
      const blocks = [original, ...everyStep(original).map(({ body = [] }) => body)];
      const steps =
        blocks
          .find((block) => block.some(({ sentence }) => sentence === id))
          ?.filter(({ sentence }) => ids.has(sentence)) ?? [];
      const framed = (some: readonly LongStep[]): LongStep[] =>
        some.flatMap((step, index) =>
          step.sentence === id
            ? { ...step, body: step.body && framed(step.body) }
            : index > 0 && some[index - 1]!.sentence !== id
              ? []
              : BELOW,
        );
      const add = (one: Entry, own: readonly LongStep[]): void => {
        this.pieces.push({ id, entry: one, steps: own, frame: framed(own), ids });
        // "Shall do this and do that" comes apart where a step goes between the two.
        const [, modal, first, second] = /^(shall|may) (.*) and (?:then )?(?:shall )?(.*)$/s.exec(one.text) ?? [];
        if (!modal || own.length !== 2 || one.items.length > 0) return;
        [first, second].forEach((words, index) => {
          const single = own.slice(index, index + 1);
          this.pieces.push({
            id,
            entry: partOf(one, `${modal} ${words!}`),
            steps: single,
            frame: single,
            ids: new Set(),
          });
        });
      };
      if (steps.length > 0) add(entry, steps);
      const [branch] = steps;
      const halves = steps.length === 1 && branch!.body && halvesOf(entry);
      if (halves) {
        this.pieces.push({
          id,
          entry: halves[0],
          steps: [],
          frame: [{ ...branch!, body: [BELOW] }],
          ids,
          isHalf: true,
        });
        add(halves[1], branch!.body!);
      }
      this.learn(entry.items, steps, idOf);
    }
  }

  private reuse(steps: readonly LongStep[], index: number): Worded | undefined {
    const { sentence } = steps[index]!;
    const free = this.pieces.filter(
      (piece) =>
        !this.used.has(piece) &&
        (piece.id === sentence || !this.claimed.has(piece.id)) &&
        !(piece.entry.own!.depth < 0 && this.failed(piece.entry.text)),
    );
    const whole = free.find(
      (piece) => piece.steps.length > 0 && areSame(piece.steps, steps.slice(index, index + piece.steps.length)),
    );
    const grows = whole?.frame.at(-1) === BELOW && this.isBelow(whole, steps[index + whole.steps.length]);
    if (whole && !grows) {
      for (const piece of this.pieces)
        if (whole.ids.has(piece.id) && (piece.id !== whole.id || !piece.isHalf)) this.used.add(piece);
      return { entries: [whole.entry], count: whole.steps.length };
    }
    for (const piece of free) {
      const fit = piece.frame[0] === BELOW ? undefined : this.fit(piece, piece.frame, steps.slice(index), false);
      const entry = fit?.below && this.withCondition(piece.entry, fit.added);
      if (!entry || !fit.below) continue;
      this.used.add(piece);
      const worded = this.writer.block(fit.below);
      const items = worded.length > 0 || !piece.frame[0]!.body ? worded : [{ text: 'shall take no action', items: [] }];
      return {
        entries: [piece.isHalf ? this.writer.joined({ ...entry, items }) : { ...entry, items }],
        count: fit.count,
      };
    }
    return undefined;
  }

  private isBelow({ ids }: Piece, step: LongStep | undefined): boolean {
    return (
      step !== undefined &&
      (step.sentence === undefined ? step.text !== 'nothing' && isFilling(step) : ids.has(step.sentence))
    );
  }

  /** How many of these steps the frame takes, and those of them that stand below its sentence. */
  private fit(
    piece: Piece,
    frame: readonly LongStep[],
    steps: readonly LongStep[],
    takesAll: boolean,
  ): { count: number; below?: readonly LongStep[]; added?: Expression } | undefined {
    let [count, found]: [number, { below?: readonly LongStep[]; added?: Expression }] = [0, {}];
    for (const [index, wanted] of frame.entries()) {
      const rest = steps.slice(count);
      const next = frame[index + 1];
      if (wanted === BELOW) {
        const end = next
          ? rest.findIndex(({ text }) => text === next.text)
          : takesAll
            ? rest.length
            : [...rest, undefined].findIndex((step) => !this.isBelow(piece, step));
        if (end < 0) return undefined;
        [count, found] = [count + end, { ...found, below: rest.slice(0, end) }];
        continue;
      }
      const [step] = rest;
      const added =
        step && step.text !== wanted.text && frame === piece.frame && frame.length === 1
          ? this.narrowing(wanted, step)
          : undefined;
      if (!step || (step.text !== wanted.text && !added)) return undefined;
      const inner = this.fit(piece, wanted.body ?? [], step.body ?? [], true);
      if (!inner) return undefined;
      [count, found] = [count + 1, { below: inner.below ?? found.below, added }];
    }
    return takesAll && count < steps.length ? undefined : { count, ...found };
  }

  private narrowing(old: LongStep, step: LongStep): Expression | undefined {
    if (!old.body || !step.body) return undefined;
    const [a, b] = [old, step].map((one) => branchOf(one, this.voice.naming));
    return a!.test && b!.test && a!.isElse === b!.isElse ? addedTo(a!.test, b!.test) : undefined;
  }

  private withCondition(entry: Entry, added: Expression | undefined): Entry | undefined {
    if (!added) return entry;
    const words = conditionInWords(added, this.voice);
    const text = typeof words === 'string' && entry.text.replace(/(,? then)?$/, (then) => `, and if ${words}${then}`);
    return text && entry.own!.more.length === 0 && !this.failed(text)
      ? { ...entry, text, own: { ...entry.own!, isAltered: true } }
      : undefined;
  }
}
