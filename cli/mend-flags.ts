// The flags of `mend`, apart from its code, which loads only when it is used.
import type { Command } from 'commander';
import { between, json, REVISION, seed } from './flags.ts';

export const addMendFlags = (command: Command): Command =>
  command
    .option('--revision <R>', REVISION)
    .option('--out <DIR>', 'where to write the change files (default: a temporary folder)')
    .option('--defect <ID>', 'the defect to mend, of those that the run has')
    .option('--everywhere', 'also mend the other places of the defect; the same edit in several clauses counts once')
    .option('--thorough', 'try many more edits, and check each repair by searches of the full depth')
    .option(
      '--time-limit <SECONDS>',
      'stop then, with the repairs so far (default: 60; 600 if thorough)',
      between(0.1, 86_400, false),
    )
    .addOption(seed())
    .addOption(json());
