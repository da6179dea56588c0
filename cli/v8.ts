// V8's defaults suit programs that run for long. These were measured with `npm run bench`, and change no result.
import { setFlagsFromString } from 'node:v8';

/** A later V8 may have dropped a flag, and would complain of it. */
function setFlags(...flags: string[]): void {
  if (parseInt(process.versions.node) <= 24) flags.forEach(setFlagsFromString);
}

/** Heavy inlining costs more to compile than a run or a search wins back. */
const LIGHT_INLINING = ['--max-inlined-bytecode-size=30', '--max-inlined-bytecode-size-cumulative=200'];

/** A small young space stays in the processor's cache, and needs no helper threads. */
export const tuneForRun = (): void =>
  setFlags(
    ...LIGHT_INLINING,
    '--semi-space-growth-factor=1',
    '--no-parallel-scavenge',
    '--no-concurrent-array-buffer-sweeping',
  );

/** A search keeps its first forks, so V8 would put all the later, short-lived ones in the old space too. */
export const tuneForSearch = (): void =>
  setFlags(...LIGHT_INLINING, '--no-allocation-site-pretenuring', '--no-parallel-scavenge');
