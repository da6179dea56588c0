// Every draw is a pure function of the seed, the name of its stream and its place in that stream.
// So a draw that one revision makes and another does not leaves all the others as they were.
import { memoize } from '../wire/index.ts';

export const hashText: (text: string) => number = memoize((text: string) => {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash | 0;
});

/** Folds one more 32-bit number into a hash, with MurmurHash3's finaliser. */
export function mix(hash: number, value: number): number {
  let x = (Math.imul(hash, 0x9e3779b1) + value + 0x7f4a7c15) | 0;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

export const seedHash = (seed: number): number => mix(mix(0, seed | 0), Math.floor(seed / 2 ** 32) | 0);

/** Uniform in [0, 1). */
export const uniform = (stream: number, position: number): number => (mix(stream, position) >>> 0) / 2 ** 32;
