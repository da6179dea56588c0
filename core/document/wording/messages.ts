// A record may just send a message, where a text generates it, sets each IE, and then sends it.
import type { BareStep, Message } from '../../spec/index.ts';
import { nameOf, type Naming } from './expressions.ts';
import { instructionsOf, spell, type Assignment, type Instruction } from './instructions.ts';

export interface LongStep extends BareStep {
  readonly body?: readonly LongStep[] | undefined;
  /** Nothing has included this IE yet, so to leave it out takes no step. */
  readonly isFirst?: boolean;
  /** Which message it fills in, or what that holds already, depends on whether an earlier branch was taken. */
  readonly isDoubtful?: boolean;
}

export const everyStep = (steps: readonly LongStep[]): LongStep[] =>
  steps.flatMap((step) => [step, ...everyStep(step.body ?? [])]);

export const withoutOurs = (steps: readonly LongStep[]): LongStep[] =>
  steps.flatMap((step) => (step.mark === 'ours' ? [] : { ...step, body: step.body && withoutOurs(step.body) }));

/** It does nothing but fill in a message. */
export const isFilling = ({ text, body }: LongStep): boolean =>
  body ? body.length > 0 && body.every(isFilling) : /^(include |nothing$)/i.test(text);

type Send = Instruction & { readonly verb: 'send' | 'resend' };
const isSend = (instruction: Instruction | undefined): instruction is Send =>
  instruction?.verb === 'send' || instruction?.verb === 'resend';
const isGenerated = ({ protocol }: Message): boolean => protocol === 'monp' || protocol === 'floor';

/** How far the steps up to some point have got with their messages. */
interface Progress {
  /** The message that is being filled in. */
  readonly draft?: { readonly message: Message; readonly included: Set<string>; isSent?: boolean } | undefined;
  /** Those that the record itself generates: on every way here, and on some. */
  readonly surely: readonly Message[];
  readonly perhaps: readonly Message[];
}

class LongForm {
  private readonly naming: Naming;
  private progress: Progress = { surely: [], perhaps: [] };

  constructor(naming: Naming) {
    this.naming = naming;
  }

  block(steps: readonly LongStep[]): LongStep[] {
    const done: LongStep[] = [];
    let chainStart = this.progress;
    steps.forEach((step, index) => {
      const later = steps.slice(index + 1);
      const coming = this.progress.draft || /^else\b/i.test(step.text) ? undefined : this.filledBy(step, later);
      if (coming) done.push({ ...this.generate(coming), isDoubtful: this.progress.perhaps.length > 0 });
      if (step.body) {
        if (!/^else\b/i.test(step.text)) chainStart = this.progress;
        return void done.push({ ...step, body: this.branch(step.body, chainStart) });
      }
      const all = this.within([step]);
      const [first] = all;
      if (isSend(first)) this.send(step, first, done, later);
      else if (first?.verb === 'include') {
        const own = all.map((one) => ({ ...step, ...this.include(one as Assignment) }));
        done.push(...(own.length === 1 ? [{ ...own[0]!, text: step.text }] : own));
      } else {
        if (first?.verb === 'generate') {
          this.generate(first.message);
          this.progress = { ...this.progress, surely: [...this.progress.surely, first.message] };
        }
        done.push(step);
      }
    });
    return done;
  }

  /** A message that a branch generates and sends is that branch's own affair. */
  private branch(body: readonly LongStep[], start: Progress): LongStep[] {
    const { perhaps } = this.progress;
    this.progress = { ...start, draft: start.draft && { ...start.draft } };
    const done = this.block(body);
    const inner = this.progress;
    const isOpen = inner.draft && !inner.draft.isSent && inner.draft.message !== start.draft?.message;
    const fresh = inner.surely.slice(start.surely.length);
    this.progress = { ...(isOpen ? inner : start), perhaps: [...perhaps, ...inner.perhaps, ...fresh] };
    return done;
  }

  private within(steps: readonly LongStep[]): Instruction[] {
    return everyStep(steps).flatMap(({ text, body }) => (body ? [] : instructionsOf(text, this.naming)));
  }

  /** The message that this step includes an IE for, before anything has generated it. */
  private filledBy(step: LongStep, later: readonly LongStep[]): Message | undefined {
    const own = this.within([step]);
    if (!own.some(({ verb }) => verb === 'include') || own.some((one) => 'message' in one)) return undefined;
    const next = this.within(later).find((one) => 'message' in one);
    return isSend(next) && isGenerated(next.message) ? next.message : undefined;
  }

  private generate(message: Message): LongStep {
    this.progress = { ...this.progress, draft: { message, included: new Set() } };
    return { text: `generate ${message.name}` };
  }

  private mandatoryIn(message: Message | undefined): string[] {
    return (message?.mandatory ?? []).flatMap((key) => (key === 'senderSsrc' ? [] : this.naming.ie(key)));
  }

  private include({ key, value }: Assignment, isGiven = false): LongStep {
    const { draft } = this.progress;
    const isFirst = !this.mandatoryIn(draft?.message).includes(key) && (isGiven || draft?.included.has(key) === false);
    draft?.included.add(key);
    return { text: spell({ verb: 'include', key, value }), isFirst };
  }

  private usual(key: string): Assignment[] {
    const { ies, slots, terms } = this.naming.vocabulary;
    const own = ies.find(key)?.default;
    if (own) return [{ key, value: this.naming.parse(own.text) }];
    return slots.find(key) || terms.has(key) ? [{ key, value: nameOf(key) }] : [];
  }

  private send(step: LongStep, instruction: Send, done: LongStep[], later: readonly LongStep[]): void {
    const { verb, message, given } = instruction;
    const { draft: open, surely, perhaps } = this.progress;
    const isNew = isGenerated(message) && !surely.includes(message);
    // To generate it here would take the IEs that follow away from the message that they are for.
    const interrupts =
      isNew && open && open.message !== message && !open.isSent && !isSend(this.within(later.slice(0, 1))[0]);
    if (message.protocol === 'rtp' || interrupts) return void done.push(step);
    if (isNew && open?.message !== message)
      done.push({ ...this.generate(message), isDoubtful: perhaps.includes(message) });
    const { draft } = this.progress;
    const unset = isNew && verb === 'send' ? this.mandatoryIn(message).filter((key) => !draft!.included.has(key)) : [];
    const ordered = unset.flatMap((key) => given.find((one) => one.key === key) ?? this.usual(key));
    // The mandatory IEs stand first, as in the message.
    const start = done.findLastIndex((one) => !isFilling(one));
    done.splice(
      done[start]?.text.startsWith('generate ') ? start + 1 : done.length,
      0,
      ...ordered.map((one) => this.include(one)),
    );
    done.push(...given.filter((one) => !ordered.includes(one)).map((one) => this.include(one, true)));
    done.push(given.length > 0 ? { ...step, text: spell({ ...instruction, given: [] }) } : step);
    if (draft?.message === message) draft.isSent = true;
    if (isNew) this.progress = { ...this.progress, draft: open?.message === message ? undefined : open };
  }
}

/** The same steps, with a `generate` for each message, an `include` for each IE, and no `with`. */
export const inLongForm = (steps: readonly BareStep[], naming: Naming): LongStep[] => new LongForm(naming).block(steps);
