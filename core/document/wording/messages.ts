// A record may just send a message, where a text generates it, sets each IE, and then sends it.
import type { BareStep, Message } from '../../spec/index.ts';
import { nameOf, type Naming } from './expressions.ts';
import { instructionsOf, spell, type Assignment, type Instruction } from './instructions.ts';

export interface LongStep extends BareStep {
  readonly body?: readonly LongStep[] | undefined;
  /** Nothing has included this IE yet, so to leave it out takes no step. */
  readonly isFirst?: boolean;
}

export const everyStep = (steps: readonly LongStep[]): LongStep[] =>
  steps.flatMap((step) => [step, ...everyStep(step.body ?? [])]);

/** It does nothing but fill in a message. */
export const isFilling = ({ text, body }: LongStep): boolean =>
  body ? body.length > 0 && body.every(isFilling) : /^(include |nothing$)/i.test(text);

const isGenerated = ({ protocol }: Message): boolean => protocol === 'monp' || protocol === 'floor';

/** The same steps, with a `generate` for each message, an `include` for each IE, and no `with`. */
export function inLongForm(steps: readonly BareStep[], naming: Naming): LongStep[] {
  const { ies, slots, terms } = naming.vocabulary;
  const parsed = (step: LongStep): Instruction[] => (step.body ? [] : instructionsOf(step.text, naming));
  const within = (some: readonly LongStep[]): Instruction[] => everyStep(some).flatMap(parsed);
  const isSend = ({ verb }: Instruction): boolean => verb === 'send' || verb === 'resend';
  const keysOf = (keys: readonly string[]): string[] =>
    keys.flatMap((key) => (key === 'senderSsrc' ? [] : naming.ie(key)));
  const defaultOf = (key: string): Assignment[] => {
    const own = ies.find(key)?.default;
    return own
      ? [{ key, value: naming.parse(own.text) }]
      : slots.find(key) || terms.has(key)
        ? [{ key, value: nameOf(key) }]
        : [];
  };
  /** The message that is being filled in. */
  let draft: { readonly message: Message; readonly included: Set<string> } | undefined;
  const generated = new Set<Message>();
  const generate = (message: Message): LongStep => {
    draft = { message, included: new Set() };
    return { text: `generate ${message.name}` };
  };
  const include = ({ key, value }: Assignment, isGiven = false): LongStep => {
    const isOptional = !keysOf(draft?.message.mandatory ?? []).includes(key);
    const isFirst = isOptional && (isGiven || draft?.included.has(key) === false);
    draft?.included.add(key);
    return { text: spell({ verb: 'include', key, value }), isFirst };
  };

  const send = (step: LongStep, instruction: Instruction & { verb: 'send' | 'resend' }, done: LongStep[]): void => {
    const { verb, message, given } = instruction;
    if (message.protocol === 'rtp') return void done.push(step);
    const isNew = isGenerated(message) && !generated.has(message);
    if (isNew && draft?.message !== message) done.push(generate(message));
    const usual = isNew && verb === 'send' ? keysOf(message.mandatory).filter((key) => !draft!.included.has(key)) : [];
    const ordered = usual.flatMap((key) => given.find((one) => one.key === key) ?? defaultOf(key));
    // The mandatory IEs stand first, as in the message.
    const start = done.findLastIndex((one) => !isFilling(one));
    done.splice(
      done[start]?.text.startsWith('generate ') ? start + 1 : done.length,
      0,
      ...ordered.map((one) => include(one)),
    );
    done.push(...given.filter((one) => !ordered.includes(one)).map((one) => include(one, true)));
    done.push(given.length > 0 ? { ...step, text: spell({ ...instruction, given: [] }) } : step);
    if (isNew) draft = undefined;
  };

  const block = (own: readonly LongStep[]): LongStep[] => {
    const done: LongStep[] = [];
    own.forEach((step, index) => {
      const inner = draft ? [] : within([step]);
      if (inner.some(({ verb }) => verb === 'include') && !inner.some((one) => 'message' in one)) {
        const next = within(own.slice(index + 1)).find((one) => 'message' in one);
        if (next && isSend(next) && isGenerated(next.message)) done.push(generate(next.message));
      }
      const all = parsed(step);
      const [first] = all;
      if (step.body) done.push({ ...step, body: block(step.body) });
      else if (first?.verb === 'send' || first?.verb === 'resend') send(step, first, done);
      else if (first?.verb === 'include')
        done.push(
          ...all.map((one) => ({
            ...step,
            ...include(one as Assignment),
            ...(all.length === 1 && { text: step.text }),
          })),
        );
      else {
        if (first?.verb === 'generate') generated.add((generate(first.message), first.message));
        done.push(step);
      }
    });
    return done;
  };
  return block(steps);
}
