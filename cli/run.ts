import { describeProvenance, describeUnread, ProvenanceMeter, unreadOpenings } from '../core/analysis/provenance.ts';
import { closingLines, traceRun, verdictLine, type Outcome } from '../core/analysis/trace-run.ts';
import { chartRows, DEFAULT_LAYERS, ladder, makeFigure } from '../core/chart/index.ts';
import { runChecked } from '../core/analysis/watched-run.ts';
import { directDispatcher, XStateDispatcher, type Scenario } from '../core/sim/index.ts';
import { BadInput } from '../core/text/index.ts';
import { readInput } from './input.ts';
import { complain, EXIT, plural, print, printJson, say } from './output.ts';
import { tuneForRun } from './v8.ts';
import { expanded } from './wildcards.ts';

export interface RunOptions {
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly revision?: string;
  readonly seed?: number;
  readonly engine: 'xstate' | 'direct';
}

type Verdict = Pick<Outcome, 'failures' | 'unread'>;

function playQuietly(scenario: Scenario): Verdict {
  const { failures, world } = runChecked(scenario);
  return { failures, unread: [...unreadOpenings(scenario), ...world.unread] };
}

function play(scenario: Scenario, { json, engine }: RunOptions, file: string | undefined): Verdict {
  const dispatcher = engine === 'xstate' ? new XStateDispatcher() : directDispatcher;
  if (json) {
    const outcome = traceRun(scenario, (line) => printJson({ ...line, file }), dispatcher);
    closingLines(scenario, outcome, file).forEach(printJson);
    return outcome;
  }
  const meter = new ProvenanceMeter(scenario);
  const rows = chartRows(scenario, dispatcher, (event) => meter.hear(event));
  for (const line of ladder(makeFigure(scenario, rows, { layers: DEFAULT_LAYERS }), process.stdout.columns || 120))
    print(line);
  print('');
  say(describeProvenance(meter.result));
  const failures = rows.flatMap(({ events: [event] }) => (event?.kind === 'expect' && !event.ok ? event.detail : []));
  return { failures, unread: meter.result.unread };
}

/** A bad file does not keep the others from running. */
export function run(paths: readonly string[], options: RunOptions): number {
  const files = paths.flatMap(expanded);
  tuneForRun();
  let status: number = EXIT.well;
  for (const file of files) {
    try {
      const [scenario] = readInput(file, [options.revision], options.seed).scenarios;
      const { failures, unread } = options.quiet
        ? playQuietly(scenario)
        : play(scenario, options, files.length > 1 ? file : undefined);
      const incomplete = unread.length > 0;
      const total = plural(scenario.expectations.length, 'expectation');
      if (failures.length > 0) status = Math.max(status, EXIT.found);
      if (options.json && options.quiet) printJson(verdictLine(scenario, { failures, unread }, file));
      if (options.json) continue;
      if (failures.length > 0) say(`FAIL ${file} (${failures.length} of ${total} failed)`);
      else say(`${incomplete ? 'INCOMPLETE' : 'PASS'} ${file} (${total}${incomplete ? ' held' : ''})`);
      if (incomplete) say(`  ${describeUnread(unread)}`);
      for (const failure of failures) say(`  ${failure}`);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      complain(error.message);
      status = EXIT.badInput;
    }
  }
  return status;
}
