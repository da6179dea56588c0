// Steps in the specification's English.
import type { Expression, Message } from '../../spec/index.ts';
import { sayingOf, SAYINGS } from '../grammar/sayings.ts';
import { forkOf, leavesOut } from './branching.ts';
import { conditionInWords } from './conditions.ts';
import { isLiteral, print } from './expressions.ts';
import { branchOf, instructionsOf, mapValues, spell, type Instruction } from './instructions.ts';
import { isFilling, type LongStep } from './messages.ts';
import { keyOf, type Entry } from './outline.ts';
import { listOf, notation, withArticle, type Voice } from './voice.ts';

/** The entries for some steps from here on, and how many steps that is. */
export interface Worded {
  readonly entries: readonly Entry[];
  readonly count: number;
}

/** Says whether these words have failed to be read back, so that the notation must stand in. */
export type Failed = (words: string) => boolean;

const leaf = (text: string): Entry => ({ text, items: [] });

const SEVERAL = Object.entries(SAYINGS.steps).map(([codes, words]) => ({ codes: codes.split('; '), words }));

export class StepWriter {
  /** Offers an author's own words for the steps from here on. */
  reuse: ((steps: readonly LongStep[], index: number) => Worded | undefined) | undefined;
  private readonly voice: Voice;
  private readonly failed: Failed;

  constructor(voice: Voice, failed: Failed) {
    this.voice = voice;
    this.failed = failed;
  }

  block(steps: readonly LongStep[]): Entry[] {
    const entries: Entry[] = [];
    for (let index = 0; index < steps.length;) {
      const worded =
        this.reuse?.(steps, index) ??
        this.said(steps, index) ??
        this.message(steps, index) ??
        this.single(steps[index]!);
      entries.push(...worded.entries);
      index += worded.count;
    }
    return entries;
  }

  /** "If …", "otherwise, if …" or "otherwise", with its steps. */
  branch(isElse: boolean, test: Expression | undefined, body: readonly Entry[]): Entry {
    const { voice } = this;
    const items = body.length > 0 ? body : [leaf('shall take no action')];
    const headed = (condition: string | Entry['list']): Entry => {
      const words = [isElse && 'otherwise', test && (typeof condition === 'string' ? `if ${condition}` : 'if')];
      return {
        text: words.filter(Boolean).join(', '),
        items,
        ...(typeof condition === 'object' && { list: condition, sequel: 'then' }),
      };
    };
    const plain = headed(test && (conditionInWords(test, voice) ?? notation('true')));
    const entry = test && this.failed(keyOf(plain)) ? headed(notation(print(voice.portable(test)))) : plain;
    return this.joined(entry);
  }

  /** A condition and its only step make one sentence. */
  joined(entry: Entry): Entry {
    const { items } = entry;
    const [only] = items as [Entry];
    const own = entry.own ?? only.own;
    const joined = { ...only, text: `${entry.text}, ${only.text}`, own: own && { ...own, isAltered: true } };
    const fits =
      items.length === 1 &&
      !entry.list &&
      /^(shall|may) /.test(only.text) &&
      only.items.length === 0 &&
      !only.own?.more.length;
    return fits && !this.failed(joined.text) ? joined : entry;
  }

  private said(steps: readonly LongStep[], index: number): Worded | undefined {
    const { voice } = this;
    const isUsual = ({ text }: LongStep): boolean =>
      instructionsOf(text, voice.naming).every(
        (one) => spell(one) === spell(mapValues(one, (value) => voice.portable(value))),
      );
    const found = SEVERAL.find(({ codes }) => codes.every((code, offset) => steps[index + offset]?.text === code));
    const text = found && `${steps[index]!.mark === 'may' ? 'may' : 'shall'} ${found.words}`;
    if (!text || this.failed(text) || !steps.slice(index, index + found.codes.length).every(isUsual)) return undefined;
    return { entries: [leaf(text)], count: found.codes.length };
  }

  /** A message's IEs are set in the steps below the one that generates it; those of SIP, below the one that sends it. */
  private message(steps: readonly LongStep[], index: number): Worded | undefined {
    const { voice } = this;
    const first = (step: LongStep | undefined): Instruction | undefined =>
      !step || step.body ? undefined : instructionsOf(step.text, voice.naming)[0];
    const head = first(steps[index]);
    const start = head?.verb === 'generate' ? index + 1 : index;
    let end = start;
    while (steps[end] && isFilling(steps[end]!)) end++;
    // A branch stays with those of its chain.
    while (end > start && steps[end]?.body && /^else\b/i.test(steps[end]!.text)) end--;
    const next = first(steps[end]);
    const isOneStep =
      head?.verb === 'generate'
        ? next?.verb === 'resend' && next.message === head.message
        : next?.verb === 'send' && next.message.protocol === 'sip';
    if (head?.verb !== 'generate' && (!isOneStep || end === start || /^else\b/i.test(steps[index]!.text)))
      return undefined;
    const action = this.action(isOneStep ? next! : head!);
    const items = this.block(steps.slice(start, end));
    const text = `shall ${action}${isOneStep && items.length > 0 ? `, in which ${voice.actor}` : ''}`;
    if (this.failed(text) || (isOneStep && forkOf(next!, voice.naming))) return undefined;
    return { entries: [{ text, items }], count: end - index + Number(isOneStep) };
  }

  private single(step: LongStep): Worded {
    const { voice } = this;
    if (step.body) {
      const { isElse, test } = branchOf(step, voice.naming);
      return { entries: [this.branch(isElse, test, this.block(step.body))], count: 1 };
    }
    const opened = instructionsOf(step.text, voice.naming).map((one) => mapValues(one, (value) => voice.opened(value)));
    return { entries: opened.flatMap((one) => this.instruction(one, step)), count: 1 };
  }

  private instruction(instruction: Instruction, step: LongStep, isElse = false): Entry[] {
    const { voice } = this;
    const fork = forkOf(instruction, voice.naming, voice.hasSaying);
    if (fork) {
      const yes = this.instruction(fork.yes, step);
      const no = this.instruction(fork.no, step, true);
      if (yes.length > 0 || no.length === 0) return [this.branch(isElse, fork.test, yes), ...no];
      return [this.branch(isElse, { kind: 'not', operand: fork.test }, this.instruction(fork.no, step))];
    }
    if (step.isFirst && leavesOut(instruction, voice.naming)) return [];
    // The reader takes "may include" of a flag for "as it is configured to".
    const modal = step.mark === 'may' && instruction.verb !== 'include' ? 'may' : 'shall';
    const action = this.action(instruction);
    const code = spell(mapValues(instruction, (value) => voice.portable(value)));
    const entry = leaf(
      action && !this.failed(`${modal} ${action}`) ? `${modal} ${action}` : `${modal} perform ${notation(code)}`,
    );
    return [isElse ? this.branch(true, undefined, [entry]) : entry];
  }

  private action(instruction: Instruction): string | undefined {
    const { voice } = this;
    const { machines, stored, counters } = voice.naming.vocabulary;
    const isMedia = (name: string): boolean => stored.get(name)?.role === 'media';
    const code = spell(instruction);
    if (code === spell(mapValues(instruction, (value) => voice.portable(value))) && sayingOf(SAYINGS.steps, code))
      return SAYINGS.steps[code];
    switch (instruction.verb) {
      case 'generate':
        return `generate ${withArticle(voice.message(instruction.message))}${this.citation(instruction.message)}`;
      case 'send':
      case 'resend': {
        const { message, to } = instruction;
        const name = message.protocol === 'sip' ? withArticle(voice.message(message)) : `the ${voice.message(message)}`;
        const words = `${instruction.verb === 'send' ? 'send' : 'retransmit'} ${name}${to ? ` addressed to ${voice.value(to)}` : ''}`;
        return message.protocol === 'rtp' ? undefined : words;
      }
      case 'include': {
        const { key, value } = instruction;
        if (leavesOut(instruction, voice.naming)) return `not include the ${voice.ie(key)}`;
        if (voice.naming.isFlag(key)) return `include the ${voice.ie(key)}`;
        return voice.isOnNetwork
          ? `include the ${voice.ie(key)} set to ${voice.value(value)}`
          : `set the ${voice.ie(key)} to ${voice.value(value)}`;
      }
      case 'set':
        if (isLiteral(instruction.value, null)) return this.action({ verb: 'clear', names: [instruction.key] });
        if (isMedia(instruction.key)) return `establish a media session based on ${voice.value(instruction.value)}`;
        return this.assignment(instruction.key, instruction.value);
      case 'clear':
        if (instruction.names.length === 1 && isMedia(instruction.names[0]!)) return SAYINGS.steps['end media'];
        return `clear ${listOf(
          instruction.names.map((name) => voice.stored(name)),
          'and',
        )}`;
      case 'increment':
        return `increment ${counters.find(instruction.name) ? 'the value of ' : ''}${voice.stored(instruction.name)} by 1`;
      case 'start':
      case 'stop':
        return `${instruction.verb} ${this.timer(instruction)}`;
      case 'enter':
        return `enter ${voice.state(instruction.name)}`;
      case 'create':
      case 'release':
        return `${instruction.verb} ${voice.stateMachine(machines.get(instruction.name))}`;
      case 'raise':
        return `raise the internal event "${instruction.name}"`;
      case 'request': {
        const wish = sayingOf(SAYINGS.requests, instruction.name);
        const given = instruction.given.map(({ key, value }) => `the "${key}" parameter set to ${voice.value(value)}`);
        return (
          wish &&
          `act as if the MCPTT user had asked to ${wish}${given.length > 0 ? `, with ${listOf(given, 'and')}` : ''}`
        );
      }
      case 'follow':
        return `perform ${reference(instruction.name)}`;
      case 'notify':
        return this.notification(instruction.pieces);
      default:
        return undefined;
    }
  }

  private citation({ name }: Message): string {
    const { defined } = this.voice.definitions.messages.get(name) ?? {};
    return defined ? ` as specified in subclause ${defined}` : '';
  }

  private assignment(name: string, value: Expression): string {
    const { voice } = this;
    if (voice.naming.vocabulary.counters.find(name) && value.kind === 'literal')
      return `initialize ${voice.counter(name)} with the value set to ${voice.value(value)}`;
    if (value.kind === 'call' && /^(plus|minus)$/.test(value.name) && print(value.args[0]!) === name) {
      const item = voice.value(value.args[1]!);
      return value.name === 'plus'
        ? `add ${item} to ${voice.stored(name)}`
        : `remove ${item} from ${voice.stored(name)}`;
    }
    return print(value).startsWith('msg.')
      ? `store ${voice.value(value)} as the ${voice.storedName(name)}`
      : `set ${voice.stored(name)} to ${voice.value(value)}`;
  }

  private timer({ timer, duration, user }: Instruction & { verb: 'start' | 'stop' }): string {
    const { voice } = this;
    const { cited = [] } = voice.naming.vocabulary.timers.get(timer);
    const [clause] = [...cited].find(([, code]) => duration && code === print(duration)) ?? [];
    const length = clause
      ? ` with the value as specified in subclause ${clause}`
      : duration && ` with the value set to ${voice.value(duration, true)}`;
    return `${voice.timer(timer)}${user ? ` for the user identified by ${voice.value(user)}` : ''}${length ?? ''}`;
  }

  private notification(pieces: readonly Expression[]): string | undefined {
    const texts = pieces.map((piece) => (piece.kind === 'literal' ? String(piece.value as string) : undefined));
    if (texts.some((text) => /["“”„«»<>`]/.test(text ?? ''))) return undefined;
    const words = pieces
      .map((piece, index) => texts[index] ?? `<${this.voice.value(piece).replaceAll(/[<>]/g, '')}>`)
      .join('');
    return words.includes('"') ? undefined : `notify the MCPTT user with the text "${words}"`;
  }
}

/** Of what a step follows: a clause, one of its parts, or some of its steps. */
function reference(target: string): string {
  const [, whole = target, first, last] = /^(\S+) steps (\w+) to (\w+)$/.exec(target) ?? [];
  const [, clause = whole, part] = /^(.*) \((.*)\)$/.exec(whole) ?? [];
  const place = `subclause ${/^\d+(\.\w+)+$/.test(clause) ? clause : `"${clause}"`}`;
  if (first) return `${first === last ? `step ${first})` : `steps ${first}) to ${last})`} of ${place}`;
  return `the procedure ${part ? `"${part}" ` : ''}of ${place}`;
}
