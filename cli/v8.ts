// V8's defaults suit programs that run for long. These were measured with `npm run bench`, and change no result.
import { setFlagsFromString } from 'node:v8';

/** A later V8 may have dropped a flag, and would complain of it. */
function setFlags(...flags: string[]): void {
  if (parseInt(process.versions.node) <= 24) flags.forEach(setFlagsFromString);
}

/** A run is over before heavy inlining pays, and a small young space stays in the processor's cache and needs no helper threads. */
export const tuneForRun = (): void =>
  setFlags(
    '--max-inlined-bytecode-size=30',
    '--max-inlined-bytecode-size-cumulative=200',
    '--semi-space-growth-factor=1',
    '--no-parallel-scavenge',
  );

/** A search keeps its first forks, so V8 would put all the later, short-lived ones in the old space too. */
export const tuneForSearch = (): void => setFlags('--no-allocation-site-pretenuring');
