// The steps below an opening, read one by one and put together as the steps of a record.
import { quote } from '../../text/index.ts';
import { HOLE, type Draft, fill, hasHole } from '../grammar/drafts.ts';
import type { Lexicon } from '../grammar/lexicon.ts';
import { type Frame } from '../grammar/scene.ts';
import { step } from '../grammar/steps.ts';
import { CLOSE, OPEN } from '../grammar/tokens.ts';
import { withoutEnding } from '../grammar/understand.ts';
import { value } from '../grammar/values.ts';
import { ordinalOf } from '../outline/labels.ts';
import { everyItem, isList, labelOf, type Item } from '../outline/passages.ts';
import { areExclusive, conditionOf, jointOf, mayAlter } from './alternatives.ts';
import { inOneLine, type Ledger, type Spot } from './ledger.ts';

/** A sentence with a list inside it, as one text; the items of that list; and the steps that follow it. */
export interface Flat {
  readonly text: string;
  readonly parts: readonly Item[];
  readonly steps: readonly Item[];
}

export function flatten(item: Item, isInside = false): Flat {
  if (!(item.sequel ?? (isInside && isList(item)))) return { text: item.text, parts: [], steps: item.items };
  const listed = item.items.map((one) => {
    // After a list within the list, the joint stands at the end of that one's last item.
    const joint = /\b(and|or)[,;.]?\s*$/.exec(everyItem(one).at(-1)!.text)?.[1] ?? '';
    return `${OPEN}${withoutEnding(flatten(one, true).text).replace(/\s+or$/, '')}${CLOSE} ${joint}`;
  });
  const rest = item.sequel && flatten(item.sequel);
  return {
    text: `${item.text} ${listed.join(' ')} ${rest?.text ?? ''}`.trim(),
    parts: [...item.items.flatMap(everyItem), ...(item.sequel ? [item.sequel] : []), ...(rest?.parts ?? [])],
    steps: rest?.steps ?? [],
  };
}

const tie = (draft: Draft, label: string, sentence: number): Draft =>
  draft.hole === 'steps'
    ? draft
    : { ...draft, ...(label && { label }), sentence, body: draft.body?.map((inner) => tie(inner, label, sentence)) };

const withoutHoles = (drafts: readonly Draft[]): Draft[] =>
  drafts.flatMap((draft) => (draft.hole === 'steps' ? [] : { ...draft, body: draft.body && withoutHoles(draft.body) }));

const leaves = (drafts: readonly Draft[]): Draft[] =>
  drafts.flatMap((draft) => (draft.body ? leaves(draft.body) : draft));
export const everyDraft = (drafts: readonly Draft[]): Draft[] =>
  drafts.flatMap((draft) => [draft, ...everyDraft(draft.body ?? [])]);

const isConditional = (draft: Draft | undefined): boolean => /^(else )?if /.test(draft?.text ?? '');

const ADDRESSEE =
  /\b(the (?:(originating|terminating|calling|called) (?:MCPTT )?(?:client|UE|floor participant)|(?:MCPTT |floor control )?server))(?: (?:shall|may|should)\b|\s*:\s*$)/i;

/** A step of a list, with its position among the ledger's sentences, and that of its first draft. */
interface Taken {
  readonly item: Item;
  readonly position: number;
  from: number;
  readonly joint: string | undefined;
  isChoice?: boolean;
}

export class StepReader {
  private readonly clause: string;
  private readonly ledger: Ledger;
  private readonly lexicon: Lexicon;
  private frame: Frame;

  constructor(clause: string, ledger: Ledger, lexicon: Lexicon, frame: Frame) {
    this.clause = clause;
    this.ledger = ledger;
    this.lexicon = lexicon;
    this.frame = frame;
  }

  spotOf(item: Item): Spot {
    return {
      clause: this.clause,
      label: labelOf(item),
      text: item.text,
      paragraphs: item.block.paragraphs,
      runs: this.frame.machine !== undefined,
    };
  }

  /** `mark` is the "may" of an opening that ends in it. */
  read(items: readonly Item[], mark?: Draft['mark']): Draft[] {
    if (this.frame.machine) this.checkLabels(items);
    const drafts: Draft[] = [];
    const taken: Taken[] = [];
    for (const [index, item] of items.entries()) {
      const position = this.ledger.sentences.length;
      const own = this.item(item, drafts.at(-1));
      if (/^else\b/.test(own[0]?.text ?? '')) this.settleOtherwise(item, drafts, taken);
      else if (this.frame.machine) this.checkDiscard(item, own, drafts.at(-1));
      taken.push({ item, position, from: drafts.length, joint: jointOf(item, items[index + 1]) });
      drafts.push(...own);
      if (this.frame.machine && taken.at(-2)?.joint === 'or') this.settleOr(taken, drafts);
    }
    return mark ? drafts.map((draft) => ({ ...draft, mark })) : drafts;
  }

  private item(item: Item, before: Draft | undefined): readonly Draft[] {
    const { ledger } = this;
    const { text, parts, steps } = flatten(item);
    const spot = this.spotOf(item);
    const { each } = this.frame;
    const outcome = ledger.read(step, text, spot, this.lexicon, this.frame, (drafts) => {
      if (/^else\b/.test(drafts[0]?.text ?? '') && !isConditional(before))
        return 'this "otherwise" follows no condition that was read';
      const stranger = this.strangerIn(text);
      if (stranger) return `it is for ${quote(stranger)}, and the opening is not`;
      if (steps.length > 0 && !hasHole(drafts)) return 'it has steps below it, and does not lead into them';
      const isEmpty = ({ body }: Draft): boolean => body?.length === 1 && body[0] === HOLE;
      return steps.length === 0 && everyDraft(drafts).some((draft) => isEmpty(draft) || draft.hole === 'values')
        ? 'nothing follows it'
        : undefined;
    });
    if (!('scene' in outcome)) {
      for (const one of [item, ...parts]) ledger.note(this.spotOf(one), 'unread', '', outcome.why);
      // What is below it cannot run, and is still reported as far as it can be read.
      this.frame = {
        ...this.frame,
        draft: /\b(generate|send)\b/.test(text) && steps.length > 0 ? undefined : this.frame.draft,
      };
      this.read(steps);
      return [this.passedOver(item)];
    }

    this.frame = outcome.scene.frame;
    const drafts = spot.runs
      ? outcome.meaning.map((draft) => tie(draft, spot.label, ledger.idOf(spot)))
      : outcome.meaning;
    const own = withoutHoles(drafts);
    const status =
      own.length > 0 && leaves(own).length > 0 && leaves(own).every(({ inert }) => inert) && steps.length === 0
        ? 'inert'
        : 'read';
    for (const one of [item, ...parts]) ledger.note(this.spotOf(one), status, inOneLine(own) || 'nothing');
    const chooser = everyDraft(drafts).find(({ hole }) => hole === 'values');
    const below = chooser ? [this.choice(chooser, steps)] : this.read(steps);
    this.frame = { ...this.frame, each };
    const whole = withoutHoles(hasHole(drafts) ? fill(drafts, below) : drafts);
    // A step that only leads into others is still lit when they run.
    return own.length > 0 ? whole : [tie({ text: 'nothing' }, spot.label, ledger.idOf(spot)), ...whole];
  }

  /** Whom a step addresses, if that is not just whoever runs the procedure. */
  private strangerIn(text: string): string | undefined {
    const { machine, family, actor } = this.frame;
    const [, who, role] = ADDRESSEE.exec(text) ?? [];
    const isOwn = role ? actor.includes(role.toLowerCase()) : family?.role === 'server';
    return machine && !isOwn ? who : undefined;
  }

  private passedOver(item: Item): Draft {
    const spot = this.spotOf(item);
    const words =
      withoutEnding(flatten(item).text)
        .replace(/[§\s]+/g, ' ')
        .slice(0, 300) || '…';
    // A request that the bench has written may carry such a step as it is.
    const carried = /^shall perform `(unread [^`]*)`/.exec(item.text)?.[1];
    return tie({ text: carried ?? `unread ${words}` }, spot.label, this.ledger.idOf(spot));
  }

  /** The last step is joined to the one before it by "or". */
  private settleOr(taken: Taken[], drafts: Draft[]): void {
    const { ledger } = this;
    const draftsOf = (one: Taken): Draft[] => drafts.slice(one.from, taken[taken.indexOf(one) + 1]?.from);
    const isUnread = ({ position }: Taken): boolean => ledger.sentences[position]!.status === 'unread';
    const last = taken.at(-1)!;
    const others = taken.slice(taken.findLastIndex((one) => one !== last && one.joint !== 'or') + 1, -1);
    const own = draftsOf(last);
    const condition = conditionOf(own);
    const excludes = (one: Taken): boolean => {
      const other = conditionOf(draftsOf(one));
      // An unread step is reported anyway, and its condition is not known.
      if (isUnread(one) || isUnread(last)) return !one.isChoice && (isUnread(one) ? condition : other) !== '(true)';
      return areExclusive(other, condition);
    };
    if (/^else\b/.test(own[0]?.text ?? '') || others.every((one) => isUnread(one) && !one.isChoice && isUnread(last)))
      return;
    if (others.every(excludes)) {
      // Just one of them runs, even if it makes the condition of the next one hold.
      const isChain = others.every((one) => draftsOf(one).every(isConditional)) && own[0]!.text.startsWith('if ');
      if (!isChain || !mayAlter(others.flatMap(draftsOf), condition, this.lexicon.definitions.terms)) return;
      for (const { from, position } of [...others.slice(1), last].filter((one) =>
        drafts[one.from]!.text.startsWith('if '),
      )) {
        drafts[from] = { ...drafts[from]!, text: `else ${drafts[from]!.text}` };
        ledger.amend(position, { as: `else ${ledger.sentences[position]!.as}` });
      }
      return;
    }
    // In "A; B; or C" all three are alternatives.
    const choice = taken.slice(taken.findLastIndex((one) => one !== last && one.joint === 'and') + 1);
    const [first, final] = [choice[0]!, last].map(({ item }) => item.path.at(-1));
    const why = `"or" leaves a choice among steps ${first} to ${final}, and no conditions settle it`;
    drafts.length = choice[0]!.from;
    for (const one of choice) {
      if (one.isChoice || !isUnread(one)) ledger.amend(one.position, { status: 'unread', as: '', why });
      Object.assign(one, { from: drafts.push(this.passedOver(one.item)) - 1, isChoice: true });
    }
  }

  /** After several conditional steps, "in all other cases" excludes them all, and "otherwise" only the last. */
  private settleOtherwise(item: Item, drafts: Draft[], taken: readonly Taken[]): void {
    const first = drafts.findLastIndex((draft) => !isConditional(draft)) + 1;
    const heads = drafts.flatMap(({ text }, index) => (index >= first && text.startsWith('if ') ? index : []));
    if (heads.length < 2) return;
    const [from, last] = [drafts[heads[0]!]!.label, drafts[heads.at(-1)!]!.label];
    const areCases = taken.slice(0, -1).every((one) => one.from < heads[0]! || one.joint === 'or');
    const isAll = areCases || /^(in|for) (all|any) other\b/i.test(item.text);
    if (isAll)
      for (const index of heads.slice(1)) drafts[index] = { ...drafts[index]!, text: `else ${drafts[index]!.text}` };
    if (!this.frame.machine || from === last || areCases) return;
    this.ledger.remark(
      'ambiguous',
      this.spotOf(item),
      isAll
        ? `Steps ${from} to ${last} are read as cases that exclude one another.`
        : `This is read as the alternative to step ${last} alone, whatever step ${from} did.`,
    );
  }

  private checkDiscard(item: Item, [next]: readonly Draft[], before: Draft | undefined): void {
    const discards = ({ sentence }: Draft): boolean =>
      /\b(discard|ignore) /.test(this.ledger.sentences.findLast(({ id }) => id === sentence)?.text ?? '');
    if (!isConditional(before) || !next || next.body || next.remains || next.text === 'nothing') return;
    if (before!.body!.every(({ inert }) => inert) && before!.body!.some(discards))
      this.ledger.remark(
        'goes-on',
        this.spotOf(item),
        `Step ${before!.label} discards without skipping the rest, so this step still runs.`,
      );
  }

  /** "By choosing the lowest value from the following inputs". */
  private choice({ text, label, sentence }: Draft, items: readonly Item[]): Draft {
    const [, head, pick] = /^(.* = )(\w+)$/.exec(text)!;
    const codes = items.map((item) => {
      const outcome = this.ledger.read(value, item.text, this.spotOf(item), this.lexicon, this.frame);
      if ('scene' in outcome) this.ledger.note(this.spotOf(item), 'read', outcome.meaning.code);
      else this.ledger.note(this.spotOf(item), 'unread', '', outcome.why);
      return outcome.meaning?.code;
    });
    if (codes.includes(undefined)) return { text: 'unread an input of this choice', label, sentence };
    return { text: head! + codes.reduce((a, b) => `${pick}(${a}, ${b})`)!, label, sentence };
  }

  private checkLabels(items: readonly Item[]): void {
    let last = 0;
    for (const [index, item] of items.entries()) {
      if (!item.numbering || item.numbering === 'dash') continue;
      const label = item.path.at(-1)!;
      const ordinal = ordinalOf(label, item.numbering);
      const previous = items[index - 1]?.path.at(-1);
      if (items.slice(0, index).some(({ path }) => path.at(-1) === label))
        this.ledger.remark('step-label', this.spotOf(item), `The label ${label}) is repeated.`);
      else if (Number.isInteger(ordinal) && ordinal !== Math.floor(last) + 1) {
        this.ledger.remark(
          'step-label',
          this.spotOf(item),
          previous ? `The labels skip from ${previous}) to ${label}).` : `The labels start at ${label}).`,
        );
      }
      last = ordinal;
    }
  }
}
