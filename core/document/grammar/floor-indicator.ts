// The bits of the Floor Indicator, which the text calls by their letters.
import { FLOOR_INDICATOR } from '../../wire/index.ts';
import { choice, named, type Rule } from './parsing.ts';

/** 8.2.3.15 of TS 24.380. */
const BITS = {
  a: FLOOR_INDICATOR.normal,
  b: FLOOR_INDICATOR.broadcast,
  c: 0x2000,
  d: FLOOR_INDICATOR.emergency,
  e: FLOOR_INDICATOR.imminentPeril,
  f: FLOOR_INDICATOR.queueing,
  g: 0x200,
  h: 0x100,
  i: 0x80,
};

export const bit: Rule<number> = named(() => choice(Object.entries(BITS)));

export const hasBit = (code: string, mask: number): string =>
  mask === FLOOR_INDICATOR.queueing ? `supportsQueueing(${code})` : `modulo(floor(${code} / ${mask}), 2) == 1`;
