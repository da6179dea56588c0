// The flags of `cr`, apart from its code, which loads only when it is used.
import type { Command } from 'commander';
import { between } from './flags.ts';

export const addCrFlags = (command: Command): Command =>
  command
    .requiredOption('-o, --output <OUT>', 'the .docx to write')
    .option('--amend', 'write the request on which the change rests, with its tracked changes and these together')
    .option(
      '--scenario <FILE>',
      'the run for the figure, and whose defects are the reason (default: one is looked for)',
    )
    .option('--title <TEXT>', "replace the change's title")
    .option(
      '--time-limit <SECONDS>',
      'processor time for finding a run and the defects mended (default: 15)',
      between(0.01, 1e6, false),
    );
