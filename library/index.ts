// The package as a library. api.d.cts says what each function promises.
import { compare as differencesOf, traceRun, type Defect, type Discovery } from '../core/analysis/index.ts';
import { defectScenario, defectTest, findingScenario } from '../core/session/editing/derived-scenarios.ts';
import { HeldFiles } from '../core/session/files/held-files.ts';
import { searchWithin } from '../core/session/jobs/limits.ts';
import { EXPLORE_LIMITS } from '../core/session/jobs/studies.ts';
import { Mistake } from '../core/text/index.ts';
import { disk } from '../host/files.ts';
import { loadInput, withBase, type Input } from '../host/input.ts';
import { sourceOf } from '../host/source.ts';
import type * as Api from './api.d.cts';
import { InputError, withInputErrors } from './errors.ts';
import { compareOptions, exploreOptions, readOptions, runOptions } from './options.ts';

export { InputError };

function withInput<Result>(
  text: unknown,
  revisions: readonly (string | undefined)[],
  { file = 'scenario', seed, base }: Api.Options,
  work: (input: Input) => Result,
): Result {
  return withInputErrors(file, () => {
    if (typeof text !== 'string') throw new Mistake("expected the scenario's text, as a string");
    return work(loadInput({ file, text, files: withBase(new HeldFiles(disk), base) }, revisions, seed));
  });
}

/** As `--json` would print it. It shares nothing with the bench, so the caller may do as it likes with it. */
const plain = <Value>(value: unknown): Value => JSON.parse(JSON.stringify(value)) as Value;

export const run: typeof Api.run = (text, given) => {
  const options = readOptions(given, runOptions);
  return withInput(text, [options.revision], options, ({ scenarios: [scenario] }) => {
    const trace: Api.TraceLine[] = [];
    const { failures, ran, unread } = traceRun(scenario, (line) => trace.push(plain(line)));
    const warnings = [...scenario.warnings];
    return { ok: failures.length === 0, complete: unread.length === 0, unread, ran, trace, warnings };
  });
};

export const explore: typeof Api.explore = (text, given) => {
  const options = readOptions(given, exploreOptions);
  const { revision, seed, families, indications = 2, drops = 1 } = options;
  const { timeLimit: seconds = EXPLORE_LIMITS.seconds, memoryLimit: megabytes = EXPLORE_LIMITS.megabytes } = options;
  // The process is the caller's, so only what the search adds to it counts.
  const before = process.memoryUsage.rss();
  const gauges = {
    milliseconds: () => performance.now(),
    megabytes: () => (process.memoryUsage.rss() - before) / 2 ** 20,
  };
  return withInput(text, [revision], options, (input) => {
    const search = { indications, drops, families, seconds, megabytes };
    const { defects, findings, states, transitions, complete, stopped, unreached } = searchWithin(
      input.scenarios[0],
      search,
      gauges,
    );
    const source = sourceOf(input, revision, seed);
    const describe = (finding: Discovery): Api.Finding => {
      const { property, detail, clauses, length, unavoidable, inferred, defect } = finding;
      return {
        property,
        detail,
        clauses,
        length,
        unavoidable,
        inferred,
        defect,
        scenario: findingScenario(source, finding),
      };
    };
    const report = (defect: Defect): Api.Defect => {
      const { id, severity, detail, trigger, clauses, blame, unpresented, known } = defect;
      const [scenario, test] = [defectScenario(source, defect), defectTest(source, defect)];
      return {
        id,
        severity,
        detail,
        trigger,
        clauses,
        label: blame?.label,
        trust: blame?.trust,
        unpresented,
        known,
        scenario,
        test,
      };
    };
    return {
      defects: defects.map(report),
      findings: findings.map(describe),
      states,
      transitions,
      complete,
      stopped,
      unreached,
    };
  });
};

export const compare: typeof Api.compare = (text, a, b, given) => {
  if (typeof a !== 'string' || typeof b !== 'string')
    throw new InputError([{ file: 'options', cause: 'expected two revisions to compare' }]);
  return withInput(text, [a, b], readOptions(given, compareOptions), ({ scenarios: [first, second] }) => {
    const differences = differencesOf(first, second!);
    return { same: differences.length === 0, differences };
  });
};
