// The flags of `export`, apart from its code, which loads only when it is used.
import { Option, type Command } from 'commander';
import { PRESETS } from '../core/chart/presets.ts';
import { parseDuration } from '../core/text/index.ts';
import { commas, repeated, REVISION, seed } from './flags.ts';

export const addExportFlags = (command: Command): Command =>
  command
    .requiredOption(
      '-o, --output <OUT>',
      '.svg .png .pdf .docx .html .puml .mmd .signalling .pcapng .lua .csv, or .json with --graph',
    )
    .option('--revision <R>', `${REVISION}; twice for a before-and-after figure`, repeated)
    .addOption(seed())
    .option('--ue <NAME>', 'show this lifeline; repeat it for others (default: all)', repeated)
    .option('--from <TIME>', 'start of the range, such as 1s', parseDuration)
    .option('--to <TIME>', 'end of the range', parseDuration)
    .addOption(
      new Option(
        '--preset <NAME>',
        'a ready choice of the options below; stage-2 is a numbered flow with its steps in prose',
      )
        .choices(Object.keys(PRESETS))
        .default('standard'),
    )
    .option('--layers <LIST>', 'of states, timers, clauses, times, priority, notices, checks, numbers; or none', commas)
    .option('--ies <LIST>', 'IEs to print beside the messages, such as callType,reason', commas)
    .addOption(new Option('--style <STYLE>', 'mono is the look of a 3GPP figure').choices(['colour', 'mono']))
    .option('--roles', 'name the lifelines MCPTT client 1, 2 and so on')
    .option('--no-roles', "keep the scenario's names")
    .option('--unfold', 'show routine, and what before and after have in common, in full')
    .option('--title <TEXT>', "replace the scenario's title")
    .option('--figure <N>', 'the number in a DOCX caption (default: 1)')
    .option('--steps', 'list the numbered steps below the chart')
    .option('--no-steps', 'leave that list out')
    .option('--graph <MACHINE>', 'the state graph of a machine, such as P, in place of the chart');
