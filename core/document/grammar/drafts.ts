// The steps that a sentence gives, before its own list has been read.
import type { BareStep } from '../../spec/index.ts';

/** Steps, and the place among them where a sentence's own list goes. */
export interface Draft extends BareStep {
  readonly body?: readonly Draft[] | undefined;
  readonly hole?: 'steps' | 'values';
  /** It is understood, and has nothing to act on here. */
  readonly inert?: boolean;
  /** It enters a state in which the text says that the machine remains. */
  readonly remains?: boolean;
  /** It says what is not done. */
  readonly forbids?: boolean;
}

export const HOLE: Draft = { text: '', hole: 'steps' };
export const INERT: Draft = { text: 'nothing', inert: true };

export const hasHole = (drafts: readonly Draft[]): boolean =>
  drafts.some(({ hole, body }) => hole || (body && hasHole(body)));

/** Puts these steps where the last hole is. */
export function fill(drafts: readonly Draft[], steps: readonly Draft[]): readonly Draft[] {
  const index = drafts.findLastIndex((draft) => hasHole([draft]));
  const holder = drafts[index]!;
  return drafts.toSpliced(index, 1, ...(holder.hole ? steps : [{ ...holder, body: fill(holder.body!, steps) }]));
}

export const steps = (...texts: string[]): Draft[] => texts.map((text) => ({ text }));
