// A scenario file, with the options that override it.
import { readScenarioText } from '../core/session/hosting/read-file.ts';
import { loadScenario, type Scenario } from '../core/sim/index.ts';
import { loadRevision, type Spec } from '../core/spec/index.ts';
import { formatProblem } from '../core/text/index.ts';
import { diskFiles, readBytes } from '../host/files.ts';
import { complain } from './output.ts';

export interface Input {
  readonly file: string;
  readonly text: string;
  /** One for each revision that was asked for, or else the file's own. */
  readonly scenarios: readonly [Scenario, ...Scenario[]];
}

/** A path on the command line is relative to the working folder. */
export const revisionNamed = (name: string): Spec =>
  loadRevision({ target: name, place: { file: '--revision' } }, diskFiles);

/** An undefined revision is the file's own. */
export function readInput(file: string, revisions: readonly (string | undefined)[], seed?: number): Input {
  const { text } = readScenarioText(readBytes(file), file);
  const specs = (revisions.length > 0 ? revisions : [undefined]).map((name) =>
    name === undefined ? undefined : revisionNamed(name),
  );
  const alongside = specs.filter((spec) => spec !== undefined);
  const [first, ...others] = specs.map((revision) =>
    loadScenario(file, text, { files: diskFiles, revision, alongside, seed }),
  );
  for (const warning of first!.warnings) complain(formatProblem({ ...warning, cause: `warning: ${warning.cause}` }));
  return { file, text, scenarios: [first!, ...others] };
}
