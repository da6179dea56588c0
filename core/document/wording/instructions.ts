// A step of the procedure language, taken apart.
import { Tokens } from '../../spec/expression.ts';
import type { BareStep, Expression, Message } from '../../spec/index.ts';
import { literal, nameOf, print, type Naming } from './expressions.ts';

export interface Assignment {
  readonly key: string;
  readonly value: Expression;
}

export type Instruction =
  | {
      readonly verb: 'send' | 'resend';
      readonly message: Message;
      readonly to?: Expression;
      readonly given: Assignment[];
    }
  | { readonly verb: 'generate'; readonly message: Message }
  | ({ readonly verb: 'include' | 'set' } & Assignment)
  | { readonly verb: 'clear'; readonly names: string[] }
  | {
      readonly verb: 'start' | 'stop';
      readonly timer: string;
      readonly duration?: Expression;
      readonly user?: Expression;
    }
  | { readonly verb: 'request'; readonly name: string; readonly given: Assignment[] }
  | { readonly verb: 'notify'; readonly pieces: Expression[] }
  | {
      readonly verb: 'increment' | 'enter' | 'create' | 'release' | 'raise' | 'follow' | 'unread' | 'skip';
      readonly name: string;
    };

/** The revision has been compiled, so every step is known to be right. One that names several things gives several. */
export function instructionsOf(text: string, naming: Naming): Instruction[] {
  const { messages, slots, timers, states, machines, indications, stored } = naming.vocabulary;
  const verb = text.split(' ', 1)[0]!.toLowerCase();
  const rest = text.slice(verb.length + 1);
  if (verb === 'follow' || verb === 'unread' || verb === 'skip') return [{ verb, name: rest }];
  if (verb === 'generate') return [{ verb, message: messages.get(rest) }];
  if (verb === 'notify') {
    const pieces = rest
      .split(/\{([^}]*)\}/)
      .map((piece, index) => (index % 2 === 0 ? literal(piece) : naming.parse(piece)));
    return [{ verb, pieces }];
  }
  // A message's own name may have "to" or "with" in it.
  const ends = verb.endsWith('send')
    ? [...Array.from(rest.matchAll(/ (?:with|to)(?= )/gi), ({ index }) => index), rest.length]
    : [];
  const end = ends.findLast((at) => messages.find(rest.slice(0, at))) ?? 0;
  const tokens = new Tokens(rest.slice(end));
  const after = (word: string, holder?: string): Expression | undefined =>
    tokens.accept(word) ? naming.resolved(tokens.expression(), holder) : undefined;
  const assignment = (keyOf: (typed: string) => string): Assignment => {
    const key = keyOf(tokens.name('a name'));
    return { key, value: after('=', key)! };
  };
  const ies = (): Assignment[] => tokens.several(() => assignment((typed) => naming.ie(typed)));
  const slot = (): string => slots.get(tokens.name('a stored value')).name;
  const timer = (): string => timers.get(tokens.name('a timer')).name;
  const media = [...stored.values()].find(({ role }) => role === 'media')?.name ?? 'media';

  switch (verb) {
    case 'send':
    case 'resend':
      return [
        { verb, message: messages.get(rest.slice(0, end)), to: after('to'), given: tokens.accept('with') ? ies() : [] },
      ];
    case 'include':
      return ies().map((one) => ({ verb, ...one }));
    case 'set':
      return [{ verb, ...assignment((typed) => slots.get(typed).name) }];
    case 'store':
      return tokens.several(slot).map((key) => ({ verb: 'set', key, value: nameOf(`msg.${naming.ie(key)}`) }));
    case 'clear':
      return [{ verb, names: tokens.several(slot) }];
    case 'establish':
      return [{ verb: 'set', key: media, value: (tokens.expect('media'), after('from')!) }];
    case 'end':
      return [{ verb: 'clear', names: [media] }];
    case 'start':
      return [{ verb, timer: timer(), duration: after('='), user: after('for') }];
    case 'stop': {
      const [all, user] = [tokens.several(timer), after('for')];
      return all.map((name) => ({ verb, timer: name, user }));
    }
    case 'increment':
      return [{ verb, name: slot() }];
    case 'enter':
      return [{ verb, name: states.get(rest).name }];
    case 'create':
    case 'release':
      return [{ verb, name: machines.get(rest).name }];
    case 'raise':
      return [{ verb, name: rest.toLowerCase() }];
    case 'request': {
      const { name } = indications.get(tokens.name('an indication'));
      return [{ verb, name, given: tokens.accept('with') ? tokens.several(() => assignment((typed) => typed)) : [] }];
    }
    default:
      return [];
  }
}

/** The same instruction with each of its expressions changed. */
export function mapValues(instruction: Instruction, change: (value: Expression) => Expression): Instruction {
  const maybe = (value: Expression | undefined): Expression | undefined => value && change(value);
  const each = (given: readonly Assignment[]): Assignment[] =>
    given.map(({ key, value }) => ({ key, value: change(value) }));
  if ('value' in instruction) return { ...instruction, value: change(instruction.value) };
  if ('pieces' in instruction) return { ...instruction, pieces: instruction.pieces.map(change) };
  if ('timer' in instruction)
    return { ...instruction, duration: maybe(instruction.duration), user: maybe(instruction.user) };
  if (instruction.verb === 'request') return { ...instruction, given: each(instruction.given) };
  return 'given' in instruction
    ? { ...instruction, to: maybe(instruction.to), given: each(instruction.given) }
    : instruction;
}

export function spell(instruction: Instruction): string {
  const part = (word: string, value: Expression | undefined): string => (value ? ` ${word} ${print(value)}` : '');
  const listed = (given: readonly Assignment[]): string =>
    given.length > 0 ? ` with ${given.map(({ key, value }) => `${key} = ${print(value)}`).join(', ')}` : '';
  const { verb } = instruction;
  if ('value' in instruction) return `${verb} ${instruction.key}${part('=', instruction.value)}`;
  if ('names' in instruction) return `${verb} ${instruction.names.join(', ')}`;
  if ('timer' in instruction)
    return `${verb} ${instruction.timer}${part('=', instruction.duration)}${part('for', instruction.user)}`;
  if ('pieces' in instruction) {
    const isText = (piece: Expression): boolean => piece.kind === 'literal' && typeof piece.value === 'string';
    return `${verb} ${instruction.pieces.map((piece) => (isText(piece) ? print(piece).slice(1, -1) : `{${print(piece)}}`)).join('')}`;
  }
  if (verb === 'generate') return `${verb} ${instruction.message.name}`;
  if ('message' in instruction)
    return `${verb} ${instruction.message.name}${part('to', instruction.to)}${listed(instruction.given)}`;
  return `${verb} ${instruction.name}`.trim() + (verb === 'request' ? listed(instruction.given) : '');
}

/** Of `if`, `else if` or `else`. */
export function branchOf({ text }: BareStep, naming: Naming): { isElse: boolean; test: Expression | undefined } {
  const [, otherwise, test] = /^(else ?)?(?:if (.*))?$/is.exec(text)!;
  return { isElse: otherwise !== undefined, test: test === undefined ? undefined : naming.parse(test) };
}
