import { chartRows, DEFAULT_LAYERS, ladder, makeFigure } from '../core/chart/index.ts';
import { directDispatcher, runScenario, XStateDispatcher, type Scenario } from '../core/sim/index.ts';
import { BadInput } from '../core/text/index.ts';
import { traceRun } from '../host/trace.ts';
import { readInput } from './input.ts';
import { complain, EXIT, plural, print, printJson, say } from './output.ts';
import { tuneForRun } from './v8.ts';

export interface RunOptions {
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly revision?: string;
  readonly seed?: number;
  readonly engine: 'xstate' | 'direct';
}

/** Returns the details of the expectations that failed. */
function play(scenario: Scenario, { json, quiet, engine }: RunOptions, file: string | undefined): readonly string[] {
  if (quiet) return runScenario(scenario).failures;
  const dispatcher = engine === 'xstate' ? new XStateDispatcher() : directDispatcher;
  if (json) return traceRun(scenario, (line) => printJson({ ...line, file }), dispatcher);
  const rows = chartRows(scenario, dispatcher);
  for (const line of ladder(makeFigure(scenario, rows, { layers: DEFAULT_LAYERS }), process.stdout.columns || 120))
    print(line);
  print('');
  return rows.flatMap(({ events: [event] }) => (event?.kind === 'expect' && !event.ok ? event.detail : []));
}

/** A bad file does not keep the others from running. */
export function run(files: readonly string[], options: RunOptions): number {
  tuneForRun();
  let status: number = EXIT.well;
  for (const file of files) {
    try {
      const [scenario] = readInput(file, [options.revision], options.seed).scenarios;
      const failures = play(scenario, options, files.length > 1 ? file : undefined);
      const total = plural(scenario.expectations.length, 'expectation');
      if (failures.length > 0) status = Math.max(status, EXIT.found);
      if (options.json && options.quiet)
        printJson({ t: scenario.until, kind: 'verdict', file, ok: failures.length === 0, failures });
      if (options.json) continue;
      say(failures.length === 0 ? `PASS ${file} (${total})` : `FAIL ${file} (${failures.length} of ${total} failed)`);
      for (const failure of failures) say(`  ${failure}`);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      complain(error.message);
      status = EXIT.badInput;
    }
  }
  return status;
}
