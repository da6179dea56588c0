// A scenario file, with the options that override it.
import { HeldFiles } from '../core/session/files/held-files.ts';
import { readScenarioText } from '../core/session/files/scenario-text.ts';
import { loadScenario, type Scenario } from '../core/sim/index.ts';
import { loadRevision, type Spec } from '../core/spec/index.ts';
import { formatProblem } from '../core/text/index.ts';
import { disk, readBytes } from '../host/files.ts';
import { complain } from './output.ts';

export interface Input {
  readonly file: string;
  readonly text: string;
  /** One for each revision that was asked for, or else the file's own. */
  readonly scenarios: readonly [Scenario, ...Scenario[]];
}

/** A command reads each change file once, so all that it prints and writes comes from one text. */
export const files = new HeldFiles(disk);

/** Stands for the file in which a path on the command line is written, which makes it relative to the working folder. */
export const REVISION_FLAG = '--revision';

export const revisionNamed = (name: string): Spec =>
  loadRevision({ target: name, place: { file: REVISION_FLAG } }, files);

/** An undefined revision is the file's own. */
export function readInput(file: string, revisions: readonly (string | undefined)[], seed?: number): Input {
  const { text } = readScenarioText(readBytes(file), file);
  const specs = (revisions.length > 0 ? revisions : [undefined]).map((name) =>
    name === undefined ? undefined : revisionNamed(name),
  );
  const alongside = specs.filter((spec) => spec !== undefined);
  const [first, ...others] = specs.map((revision) => loadScenario(file, text, { files, revision, alongside, seed }));
  for (const warning of first!.warnings) complain(formatProblem({ ...warning, cause: `warning: ${warning.cause}` }));
  return { file, text, scenarios: [first!, ...others] };
}
