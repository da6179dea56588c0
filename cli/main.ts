// The command line. Each command loads only when it is used, which keeps the start short.
import { Command, CommanderError, Option } from 'commander';
import { version } from '../package.json';
import { BadInput, Mistake } from '../core/text/index.ts';
import { addCrFlags } from './cr-flags.ts';
import { addExportFlags } from './export-flags.ts';
import { between, commas, json, repeated, REVISION, seed } from './flags.ts';
import { addMendFlags } from './mend-flags.ts';
import { complain, EXIT, flush } from './output.ts';

const program = new Command('mcptt-bench')
  .description('A test bench for 3GPP MCPTT procedures.')
  .version(version)
  .exitOverride()
  .addHelpText(
    'after',
    '\nExit status: 0 all well; 1 an expectation failed, the revisions differ or a finding was made; 2 bad input.',
  );

function command<First, Flags>(
  name: string,
  description: string,
  load: () => Promise<(first: First, flags: Flags) => number | Promise<number>>,
): Command {
  return program
    .command(name)
    .description(description)
    .action(async (first: First, flags: Flags & { base?: string }) => {
      if (flags.base !== undefined && !name.startsWith('read ')) (await import('./input.ts')).useBase(flags.base);
      process.exitCode = await (await load())(first, flags);
    });
}

command('run <files...>', 'run scenarios, and check their expectations', async () => (await import('./run.ts')).run)
  .addOption(json())
  .option('--quiet', 'print the verdict only')
  .option('--revision <R>', REVISION)
  .addOption(seed())
  .addOption(
    new Option('--engine <name>', 'what picks the procedures; the trace is the same')
      .choices(['xstate', 'direct'])
      .default('xstate'),
  );

addExportFlags(
  command(
    'export <file>',
    'write the chart, or another view of the run',
    async () => (await import('./export.ts')).exportFile,
  ),
);

command(
  'compare <file>',
  'show what a document or a change file does; or, given a scenario, where two revisions part ways on it',
  async () => (await import('./compare.ts')).compare,
)
  .option('--revision <R>', `with a scenario: ${REVISION}; give it twice`, repeated)
  .option('--out <DIR>', 'with a change: where to write the scenarios (default: a temporary folder)')
  .option(
    '--time-limit <SECONDS>',
    'with a change: stop, incomplete, after this long (default: 60)',
    between(0.01, 1e6, false),
  )
  .addOption(seed())
  .addOption(json());

command(
  'explore <file>',
  "search for defects, on from the end of the scenario's script",
  async () => (await import('./explore.ts')).explore,
)
  .option('--revision <R>', `${REVISION}; twice to see what a change mends, keeps and introduces`, repeated)
  .option('--indications <N>', 'the most user indications in a run', between(0, 9), 2)
  .option('--drops <N>', 'the most drops, duplicates and delays in a run', between(0, 9), 1)
  .option(
    '--families <LIST>',
    "of private, group, broadcast, alert and the revision's own (the default), floor and sip; A+B tries two together",
    commas,
  )
  .option('--out <DIR>', 'where to write the scenario of each finding (default: a temporary folder)')
  .option('--time-limit <SECONDS>', 'stop, incomplete, after this long (default: 60)', between(0.01, 1e6, false))
  .option('--memory-limit <MB>', 'stop, incomplete, above this size (default: 1000)', between(1, 1e6))
  .option('--cores <N>', 'use at most this many; the result is the same (default: all)', between(1, 1024))
  .addOption(seed())
  .addOption(json());

addMendFlags(
  command(
    'mend <file>',
    "propose repairs for what goes wrong in a scenario's run",
    async () => (await import('./mend.ts')).mend,
  ),
);

command('sweep <file>', 'measure how a scenario fares under loss', async () => (await import('./sweep.ts')).sweep)
  .option(
    '--loss <LIST>',
    'loss rates from 0 to 1',
    (text) => commas(text).map(between(0, 1, false)),
    [0, 0.1, 0.2, 0.3],
  )
  .option('--runs <N>', "runs for each rate, with seeds counting up from the scenario's", between(1, 1e6), 200)
  .option('--revision <R>', REVISION)
  .option('-o, --output <OUT>', 'also write the plot, as .svg or .png')
  .addOption(seed())
  .addOption(json());

command(
  'decode [message...]',
  'decode a message: hexadecimal, a hex dump, SIP text, a file of these or of octets, or standard input',
  async () => (await import('./decode.ts')).decode,
)
  .option('--revision <R>', 'whose messages, IEs and values to know')
  .addOption(
    new Option('--protocol <name>', 'by default monp, unless it looks like floor or sip').choices([
      'monp',
      'floor',
      'rtp',
      'sip',
    ]),
  )
  .addOption(json());

command(
  'schema <kind>',
  'print the JSON Schema of a scenario or of a change file',
  async () => (await import('./schema.ts')).schema,
).option('--revision <R>', "whose indications a scenario's script may use");

command(
  'read <file>',
  'report how a Word document or a plain text is read',
  async () => (await import('./read.ts')).read,
)
  .option('--base <R>', 'the revision that it changes (default: the one that its cover sheet names, or published)')
  .option('-o, --output <CHANGE>', 'also write it as a change file')
  .addOption(
    new Option('--text <SIDE>', 'print its plain text, before or after the tracked changes').choices([
      'before',
      'after',
    ]),
  )
  .addOption(json());

addCrFlags(command('cr <change>', 'write a change request in Word', async () => (await import('./cr.ts')).cr));

command('open [file]', 'open the bench itself', async () => (await import('./open.ts')).open).option(
  '--browser',
  'in a browser, not in the desktop app',
);

for (const one of program.commands)
  if (one.options.some(({ long }) => long === '--revision'))
    one.option('--base <R>', 'the revision on which a document applies (default: published)');

program.parseAsync().then(flush, (error: Error) => {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.well : EXIT.badInput;
  if (error instanceof BadInput) complain(error.message);
  else if (error instanceof Mistake) complain(`mcptt-bench: ${error.message}`);
  else if (!(error instanceof CommanderError))
    complain(
      `mcptt-bench: internal error: ${process.env.DEBUG ? error.stack : `${error.message} (set DEBUG=1 to see where)`}`,
    );
});
