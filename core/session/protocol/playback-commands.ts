// The commands that move through a run, and choose what its chart shows.
import * as z from 'zod/mini';
import { between, command, index, layers, name, names, time, whole } from './fields.ts';

const { optional } = z;

const breakpoint = z.strictObject({
  kind: z.enum(['state', 'clause', 'message', 'timer', 'discard', 'sentence']),
  value: name,
  /** A sentence of the paper, for which `value` is only its clause and label. */
  sentence: optional(index),
  ue: optional(name),
});
export type Breakpoint = z.infer<typeof breakpoint>;

export const PLAYBACK = [
  command('play'),
  command('pause'),
  command('step'),
  command('back'),
  command('skip'),
  command('reset'),
  command('end'),
  command('seek', { time }),
  command('select', { row: index }),
  command('showSentence', { sentence: index }),
  command('move', { by: whole(-1000, 1000) }),
  command('find', { text: name, backwards: z.boolean() }),
  command('speed', { speed: between(0.01, 10_000), slowing: z.boolean() }),
  command('breakpoints', { breakpoints: z.array(breakpoint).check(z.maxLength(200)) }),
  command('filter', {
    ues: optional(names),
    layers,
    text: name,
    roles: optional(z.boolean()),
    unfold: optional(z.boolean()),
  }),
  command('fold', { row: index, open: z.boolean() }),
] as const;
